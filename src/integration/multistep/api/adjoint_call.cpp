#include "integration/multistep/api/adjoint_call.hpp"

namespace gnomon::multistep {
namespace {

// Gives the time and the value of a point of the segment in memory, and its place.
int find_point(const Call& call, Adjoint& adjoint, Interpolation kind, int which, double* t,
               N_Vector y, size_t& point) {
  const Samples& samples = adjoint.record().samples();
  if (samples.kind() != kind)
    return call.refuse_input("This function cannot be called for the specified interp type.");
  const Segment* segment = adjoint.record().selected();
  const size_t count = segment != nullptr ? segment->stretch.end - segment->stretch.start : 0;
  if (which < 0 || static_cast<size_t>(which) >= count) {
    return call.reporter.report(flag::kIllegalInput, call.function,
                                "Illegal value for which. It is %d, and %zu points are in memory.",
                                which, count);
  }
  point = segment->stretch.start + which;
  if (const int flag = call.answer(t, samples[point].t)) return flag;
  if (const int flag = y != nullptr ? call.need_vector("y", y) : 0) return flag;
  if (y != nullptr) N_VScale(1, samples.vector(point, 0, 0), y);
  return 0;
}

}  // namespace

int refuse_without_record(const Call& call) {
  return call.reporter.report(flag::kNoRecord, call.function,
                              "Illegal attempt to call before calling %sAdjInit.",
                              call.core.dialect.prefix);
}

int refuse_which(const Call& call, const Adjoint& adjoint, int which, Flags flags) {
  return call.reporter.report(
      flags == Flags::kLinear ? linear_flag::kIllegalInput : flag::kIllegalInput, call.function,
      "Illegal value for which. It is %d, and %sCreateB has made %zu backward problems, numbered "
      "from 0.",
      which, call.core.dialect.prefix, adjoint.problems.size());
}

int start_record(const Call& call, long steps, int interpolation) {
  constexpr int kHermite = 1;
  constexpr int kPolynomial = 2;
  const char* prefix = call.core.dialect.constant_prefix;
  if (steps <= 0) return call.refuse_input("Steps nonpositive illegal.");
  if (interpolation != kHermite && interpolation != kPolynomial)
    return call.reporter.report(flag::kIllegalInput, call.function,
                                "Illegal value for interp. Use %s_HERMITE or %s_POLYNOMIAL.",
                                prefix, prefix);
  free_record(&call.core);
  call.core.recorder.reset(new Adjoint(
      call.core, steps,
      interpolation == kHermite ? Interpolation::kHermite : Interpolation::kPolynomial));
  return call.core.recorder != nullptr ? 0 : call.out_of_memory();
}

void free_record(void* memory) {
  auto* core = static_cast<Core*>(memory);
  if (core == nullptr || core->recorder == nullptr) return;
  core->recorder->settle();
  core->recorder.reset();
}

int get_recorded(const Call& call, Adjoint& adjoint, double t, int derivative, N_Vector result) {
  if (const int flag = call.need_vector(derivative == 0 ? "y" : "yp", result)) return flag;
  Record& record = adjoint.record();
  if (const Segment* segment = record.resident_at(t)) {
    Samples::Formula formula = record.samples().formula(segment->stretch, t, derivative);
    record.samples().apply(formula, 0, result);
    return 0;
  }
  Message message;
  message.add("Bad t for interpolation. It is %g, and ", t);
  if (const Segment* segment = record.selected()) {
    message.add("the part of the forward run in memory goes from %g to %g.", segment->start(),
                segment->end);
  } else {
    message.add("no part of a forward run is in memory.");
  }
  return call.reporter.send(flag::kBadRecordedTime, call.function, message);
}

int get_current_checkpoint(const Call& call, Adjoint& adjoint, void** address) {
  const Segment* segment = adjoint.record().selected();
  return call.answer(address, segment != nullptr ? segment->checkpoint.get() : nullptr);
}

int get_hermite_point(const Call& call, Adjoint& adjoint, int which, double* t, N_Vector y,
                      N_Vector slope) {
  size_t point = 0;
  if (const int flag = find_point(call, adjoint, Interpolation::kHermite, which, t, y, point))
    return flag;
  if (slope == nullptr) return 0;
  if (const int flag = call.need_vector("yd", slope)) return flag;
  N_VScale(1, adjoint.record().samples().vector(point, 0, 1), slope);
  return 0;
}

int get_polynomial_point(const Call& call, Adjoint& adjoint, int which, double* t, int* order,
                         N_Vector y) {
  size_t point = 0;
  if (const int flag = find_point(call, adjoint, Interpolation::kPolynomial, which, t, y, point))
    return flag;
  return call.answer(order, adjoint.record().samples()[point].order);
}

int add_problem(const Call& call, Adjoint& adjoint, Backward* problem, int* which) {
  if (which == nullptr) {
    delete problem;
    return call.refuse_input("which = NULL illegal.");
  }
  if (problem == nullptr || !adjoint.problems.append(std::unique_ptr<Backward>(problem)))
    return call.out_of_memory();
  problem->core.client = {call.reporter, &call.core};
  // Near the start of a stiff run t + h == t is common, and harmless.
  problem->core.evolve_options.max_stall_warnings = 0;
  *which = static_cast<int>(adjoint.problems.size()) - 1;
  return 0;
}

int keep_start(const Call& call, Backward& problem, N_Vector y0) {
  if (!clone_into(problem.y, y0)) return call.out_of_memory();
  N_VScale(1, y0, problem.y.get());
  return 0;
}

int need_problem(const Call& call, const Backward& problem) {
  if (problem.y != nullptr) return 0;
  return call.reporter.report(flag::kNotInitialized, call.function,
                              "Attempt to call before %sInitB.", call.core.dialect.prefix);
}

int solve_backward(const Call& call, Adjoint& adjoint, double tout, int task) {
  const Dialect& dialect = call.core.dialect;
  if (adjoint.problems.empty())
    return call.reporter.report(flag::kNoBackwardProblem, call.function,
                                "No backward problems have been defined yet. Call %sCreateB first.",
                                dialect.prefix);
  if (adjoint.record().size() == 0)
    return call.reporter.report(
        flag::kNoForwardRun, call.function,
        "Illegal attempt to call before calling %sF. No step has been recorded.", dialect.solve);
  if (task != kNormal && task != kOneStep)
    return call.reporter.report(
        flag::kIllegalInput, call.function,
        "Illegal value for itaskB. Legal values are %s_NORMAL and %s_ONE_STEP.",
        dialect.constant_prefix, dialect.constant_prefix);
  return adjoint.run_backward(tout, task == kOneStep);
}

int get_backward(const Call& call, const Backward& problem, double* t, N_Vector y) {
  if (const int flag = need_problem(call, problem)) return flag;
  if (const int flag = call.need_vector("yB", y)) return flag;
  N_VScale(1, problem.y.get(), y);
  return call.answer(t, call.core.returned_time());
}

}  // namespace gnomon::multistep
