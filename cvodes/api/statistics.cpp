// The state and the statistics of the integrator.
#include "cvodes/api/call.hpp"

namespace ms = gnomon::multistep;
using gnomon::cvodes::Call;
using gnomon::cvodes::Multistep;
using gnomon::cvodes::with_memory;

namespace {

template <class T, class Read>
int get(const char* function, void* memory, T* destination, Read read) {
  return with_memory(function, memory, [&](const Call& call) {
    return call.give(CV_ILL_INPUT, destination, read(call.cv));
  });
}

void print_statistics(const Multistep& cv, gnomon::StatisticsWriter& writer) {
  print_steps(cv, writer);
  writer.count("Stab. lim. order reductions", cv.own_counts.stability_reductions);
  writer.count("RHS fn evals", cv.rhs_evaluations());
  print_solves(cv, writer);
  if (cv.projection.function != nullptr) {
    writer.count("Projection fn evals", cv.own_counts.projections);
    writer.count("Projection fails", cv.own_counts.projection_failures);
  }
  if (cv.companions != nullptr) cv.companions->print_statistics(writer);
  writer.finish();
}

}  // namespace

int CVodeGetNumSteps(void* cvode_mem, long* nsteps) {
  return get(__func__, cvode_mem, nsteps, [](const Multistep& cv) { return cv.clock.steps; });
}

int CVodeGetNumRhsEvals(void* cvode_mem, long* nfevals) {
  return get(__func__, cvode_mem, nfevals,
             [](const Multistep& cv) { return cv.rhs_evaluations(); });
}

int CVodeGetNumLinSolvSetups(void* cvode_mem, long* nlinsetups) {
  return get(__func__, cvode_mem, nlinsetups,
             [](const Multistep& cv) { return cv.corrector.counts.set_ups; });
}

int CVodeGetNumErrTestFails(void* cvode_mem, long* netfails) {
  return get(__func__, cvode_mem, netfails,
             [](const Multistep& cv) { return cv.counts.error_failures; });
}

int CVodeGetNumStabLimOrderReds(void* cvode_mem, long* nslred) {
  return get(__func__, cvode_mem, nslred,
             [](const Multistep& cv) { return cv.own_counts.stability_reductions; });
}

int CVodeGetNumGEvals(void* cvode_mem, long* ngevals) {
  return get(__func__, cvode_mem, ngevals,
             [](const Multistep& cv) { return cv.roots.evaluations(); });
}

int CVodeGetNumNonlinSolvIters(void* cvode_mem, long* nniters) {
  return get(__func__, cvode_mem, nniters,
             [](const Multistep& cv) { return cv.corrector.counts.iterations; });
}

int CVodeGetNumNonlinSolvConvFails(void* cvode_mem, long* nnfails) {
  return get(__func__, cvode_mem, nnfails,
             [](const Multistep& cv) { return cv.corrector.counts.failures; });
}

int CVodeGetNumStepSolveFails(void* cvode_mem, long* nncfails) {
  return get(__func__, cvode_mem, nncfails,
             [](const Multistep& cv) { return cv.counts.solve_failures; });
}

int CVodeGetLastOrder(void* cvode_mem, int* qlast) {
  return get(__func__, cvode_mem, qlast, [](const Multistep& cv) { return cv.last_order(); });
}

int CVodeGetCurrentOrder(void* cvode_mem, int* qcur) {
  return get(__func__, cvode_mem, qcur, [](const Multistep& cv) { return cv.next_order(); });
}

int CVodeGetCurrentGamma(void* cvode_mem, sunrealtype* gamma) {
  return get(__func__, cvode_mem, gamma, [](const Multistep& cv) { return cv.point().gamma; });
}

int CVodeGetActualInitStep(void* cvode_mem, sunrealtype* hinused) {
  return get(__func__, cvode_mem, hinused, [](const Multistep& cv) { return cv.clock.first_h; });
}

int CVodeGetLastStep(void* cvode_mem, sunrealtype* hlast) {
  return get(__func__, cvode_mem, hlast, [](const Multistep& cv) { return cv.clock.last_h; });
}

int CVodeGetCurrentStep(void* cvode_mem, sunrealtype* hcur) {
  return get(__func__, cvode_mem, hcur, [](const Multistep& cv) { return cv.next_step(); });
}

int CVodeGetCurrentState(void* cvode_mem, N_Vector* y) {
  return get(__func__, cvode_mem, y, [](const Multistep& cv) { return cv.point().y; });
}

int CVodeGetCurrentTime(void* cvode_mem, sunrealtype* tcur) {
  return get(__func__, cvode_mem, tcur, [](const Multistep& cv) { return cv.clock.t; });
}

int CVodeGetTolScaleFactor(void* cvode_mem, sunrealtype* tolsfac) {
  return get(__func__, cvode_mem, tolsfac,
             [](const Multistep& cv) { return cv.tolerance_factor(); });
}

int CVodeGetUserData(void* cvode_mem, void** user_data) {
  return get(__func__, cvode_mem, user_data,
             [](const Multistep& cv) { return cv.client.user_data; });
}

int CVodeGetWorkSpace(void* cvode_mem, long* lenrw, long* leniw) {
  return with_memory(__func__, cvode_mem, ms::get_workspace, lenrw, leniw);
}

int CVodeGetErrWeights(void* cvode_mem, N_Vector eweight) {
  return with_memory(__func__, cvode_mem, ms::get_weights, eweight);
}

int CVodeGetEstLocalErrors(void* cvode_mem, N_Vector ele) {
  return with_memory(__func__, cvode_mem, ms::get_local_errors, ele);
}

int CVodeGetRootInfo(void* cvode_mem, int* rootsfound) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    return get_crossings(call, call.cv.roots, rootsfound);
  });
}

int CVodeGetIntegratorStats(void* cvode_mem, long* nsteps, long* nfevals, long* nlinsetups,
                            long* netfails, int* qlast, int* qcur, sunrealtype* hinused,
                            sunrealtype* hlast, sunrealtype* hcur, sunrealtype* tcur) {
  return with_memory(__func__, cvode_mem, ms::get_statistics, nsteps, nfevals, nlinsetups, netfails,
                     qlast, qcur, hinused, hlast, hcur, tcur);
}

int CVodeGetNonlinSolvStats(void* cvode_mem, long* nniters, long* nnfails) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    return call.give(CV_ILL_INPUT, nniters, call.cv.corrector.counts.iterations, nnfails,
                     call.cv.corrector.counts.failures);
  });
}

int CVodeGetNonlinearSystemData(void* cvode_mem, sunrealtype* tcur, N_Vector* ypred, N_Vector* yn,
                                N_Vector* fn, sunrealtype* gamma, sunrealtype* rl1, N_Vector* zn1,
                                void** user_data) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (const int flag = call.need_init()) return flag;
    Multistep& cv = call.cv;
    return call.give(CV_ILL_INPUT, tcur, cv.clock.t, ypred, cv.prediction(cv.history()), yn,
                     cv.point().y, fn, cv.point().fy, gamma, cv.point().gamma, rl1,
                     cv.corrector.terms().slope_factor, zn1, cv.history().slope(), user_data,
                     cv.client.user_data);
  });
}

int CVodePrintAllStats(void* cvode_mem, FILE* outfile, SUNOutputFormat fmt) {
  const int format = fmt;  // a C program may pass any value
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (const int flag = call.need_output(outfile, format)) return flag;
    gnomon::StatisticsWriter writer(call.reporter.context, outfile, SUNOutputFormat(format));
    print_statistics(call.cv, writer);
    return CV_SUCCESS;
  });
}
