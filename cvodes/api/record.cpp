// The forward phase of an adjoint: recording a run, and looking into the record.
#include "cvodes/api/adjoint_call.hpp"

using gnomon::Interpolation;
using gnomon::Record;
using gnomon::Segment;
using gnomon::cvodes::Adjoint;
using gnomon::cvodes::Call;
using gnomon::cvodes::Multistep;
using gnomon::cvodes::with_adjoint;

namespace {

// Runs action(samples, point) for a point of the segment in memory.
template <class Action>
int with_point(const char* function, void* memory, Interpolation kind, int which, double* t,
               N_Vector y, Action action) {
  return with_adjoint(function, memory, [&](const Call& call, Adjoint& adjoint) {
    const gnomon::Samples& samples = adjoint.record().samples();
    if (samples.kind() != kind)
      return call.refuse(CV_ILL_INPUT,
                         "This function cannot be called for the specified interp type.");
    const Segment* segment = adjoint.record().selected();
    const size_t count = segment != nullptr ? segment->stretch.end - segment->stretch.start : 0;
    if (which < 0 || static_cast<size_t>(which) >= count) {
      return call.reporter.report(
          CV_ILL_INPUT, function,
          "Illegal value for which. It is %d, and %zu points are in memory.", which, count);
    }
    const size_t point = segment->stretch.start + which;
    if (const int flag = call.give(CV_ILL_INPUT, t, samples[point].t)) return flag;
    if (y != nullptr) {
      if (const int flag = call.need_vector("y", y)) return flag;
      N_VScale(1, samples.vector(point, 0, 0), y);
    }
    return action(call, samples, point);
  });
}

}  // namespace

int CVodeAdjInit(void* cvode_mem, long steps, int interp) {
  return gnomon::cvodes::with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (steps <= 0) return call.refuse(CV_ILL_INPUT, "Steps nonpositive illegal.");
    if (interp != CV_HERMITE && interp != CV_POLYNOMIAL)
      return call.refuse(CV_ILL_INPUT,
                         "Illegal value for interp. Use CV_HERMITE or CV_POLYNOMIAL.");
    CVodeAdjFree(cvode_mem);
    call.cv.recorder.reset(
        new Adjoint(call.cv, steps,
                    interp == CV_HERMITE ? Interpolation::kHermite : Interpolation::kPolynomial));
    return call.cv.recorder != nullptr ? CV_SUCCESS
                                       : call.refuse(CV_MEM_FAIL, gnomon::kOutOfMemory);
  });
}

int CVodeAdjReInit(void* cvode_mem) {
  return with_adjoint(__func__, cvode_mem,
                      [](const Call&, Adjoint& adjoint) { adjoint.record().clear(); });
}

void CVodeAdjFree(void* cvode_mem) {
  auto* cv = static_cast<Multistep*>(cvode_mem);
  if (cv == nullptr || cv->recorder == nullptr) return;
  cv->recorder->settle();
  cv->recorder.reset();
}

int CVodeSetAdjNoSensi(void* cvode_mem) {
  return with_adjoint(__func__, cvode_mem, [](const Call&, Adjoint& adjoint) {
    adjoint.record().keeps_sensitivities = false;
  });
}

int CVodeF(void* cvode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int itask,
           int* ncheckPtr) {
  return with_adjoint(__func__, cvode_mem, [&](const Call& call, Adjoint& adjoint) {
    if (ncheckPtr == nullptr) return call.refuse(CV_ILL_INPUT, "ncheck = NULL illegal.");
    Record& record = adjoint.record();
    record.open();
    const int flag = call.evolve(tout, yout, tret, itask, true);
    *ncheckPtr = static_cast<int>(std::max<size_t>(record.size(), 1) - 1);
    return flag;
  });
}

int CVodeGetAdjY(void* cvode_mem, sunrealtype t, N_Vector y) {
  return with_adjoint(__func__, cvode_mem, [&](const Call& call, Adjoint& adjoint) {
    if (const int flag = call.need_vector("y", y)) return flag;
    Record& record = adjoint.record();
    if (const Segment* segment = record.resident_at(t)) {
      gnomon::Samples::Formula formula = record.samples().formula(segment->stretch, t);
      record.samples().apply(formula, 0, y);
      return CV_SUCCESS;
    }
    gnomon::Message message;
    message.add("Bad t for interpolation. It is %g, and ", t);
    if (const Segment* segment = record.selected()) {
      message.add("the part of the forward run in memory goes from %g to %g.", segment->start(),
                  segment->end);
    } else {
      message.add("no part of a forward run is in memory.");
    }
    return call.reporter.send(CV_GETY_BADT, call.function, message);
  });
}

int CVodeGetAdjCheckPointsInfo(void* cvode_mem, CVadjCheckPointRec* ckpnt) {
  return with_adjoint(__func__, cvode_mem, [&](const Call& call, Adjoint& adjoint) {
    if (ckpnt == nullptr) return call.refuse(CV_ILL_INPUT, "ckpnt = NULL illegal.");
    const Record& record = adjoint.record();
    for (size_t i = record.size(); i-- > 0;) {
      gnomon::Checkpoint* checkpoint = record[i].checkpoint.get();
      *ckpnt++ = {checkpoint,
                  i > 0 ? record[i - 1].checkpoint.get() : nullptr,
                  record[i].start(),
                  record[i].end,
                  checkpoint->clock.steps,
                  checkpoint->order,
                  checkpoint->clock.h};
    }
    return CV_SUCCESS;
  });
}

int CVodeGetAdjCurrentCheckPoint(void* cvode_mem, void** addr) {
  return with_adjoint(__func__, cvode_mem, [&](const Call& call, Adjoint& adjoint) {
    const Segment* segment = adjoint.record().selected();
    return call.give(CV_ILL_INPUT, addr, segment != nullptr ? segment->checkpoint.get() : nullptr);
  });
}

int CVodeGetAdjDataPointHermite(void* cvode_mem, int which, sunrealtype* t, N_Vector y,
                                N_Vector yd) {
  return with_point(__func__, cvode_mem, Interpolation::kHermite, which, t, y,
                    [&](const Call& call, const gnomon::Samples& samples, size_t point) {
                      if (yd == nullptr) return CV_SUCCESS;
                      if (const int flag = call.need_vector("yd", yd)) return flag;
                      N_VScale(1, samples.vector(point, 0, 1), yd);
                      return CV_SUCCESS;
                    });
}

int CVodeGetAdjDataPointPolynomial(void* cvode_mem, int which, sunrealtype* t, int* order,
                                   N_Vector y) {
  return with_point(__func__, cvode_mem, Interpolation::kPolynomial, which, t, y,
                    [&](const Call& call, const gnomon::Samples& samples, size_t point) {
                      return call.give(CV_ILL_INPUT, order, samples[point].order);
                    });
}
