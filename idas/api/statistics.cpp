// The state and the statistics of the integrator.
#include "idas/api/call.hpp"

namespace ms = gnomon::multistep;
using gnomon::idas::Bdf;
using gnomon::idas::Call;
using gnomon::idas::with_memory;

namespace {

template <class T, class Read>
int get(const char* function, void* memory, T* destination, Read read) {
  return with_memory(function, memory,
                     [&](const Call& call) { return call.answer(destination, read(call.ida)); });
}

}  // namespace

int IDAGetNumSteps(void* ida_mem, long* nsteps) {
  return get(__func__, ida_mem, nsteps, [](const Bdf& ida) { return ida.clock.steps; });
}

int IDAGetNumResEvals(void* ida_mem, long* nrevals) {
  return get(__func__, ida_mem, nrevals, [](const Bdf& ida) { return ida.rhs_evaluations(); });
}

int IDAGetNumLinSolvSetups(void* ida_mem, long* nlinsetups) {
  return get(__func__, ida_mem, nlinsetups,
             [](const Bdf& ida) { return ida.corrector.counts.set_ups; });
}

int IDAGetNumErrTestFails(void* ida_mem, long* netfails) {
  return get(__func__, ida_mem, netfails, [](const Bdf& ida) { return ida.counts.error_failures; });
}

int IDAGetNumBacktrackOps(void* ida_mem, long* nbacktr) {
  return get(__func__, ida_mem, nbacktr,
             [](const Bdf& ida) { return ida.initial_values.backtracks; });
}

int IDAGetNumGEvals(void* ida_mem, long* ngevals) {
  return get(__func__, ida_mem, ngevals, [](const Bdf& ida) { return ida.roots.evaluations(); });
}

int IDAGetNumNonlinSolvIters(void* ida_mem, long* nniters) {
  return get(__func__, ida_mem, nniters,
             [](const Bdf& ida) { return ida.corrector.counts.iterations; });
}

int IDAGetNumNonlinSolvConvFails(void* ida_mem, long* nnfails) {
  return get(__func__, ida_mem, nnfails,
             [](const Bdf& ida) { return ida.corrector.counts.failures; });
}

int IDAGetNumStepSolveFails(void* ida_mem, long* nncfails) {
  return get(__func__, ida_mem, nncfails, [](const Bdf& ida) { return ida.counts.solve_failures; });
}

int IDAGetLastOrder(void* ida_mem, int* klast) {
  return get(__func__, ida_mem, klast, [](const Bdf& ida) { return ida.last_order(); });
}

int IDAGetCurrentOrder(void* ida_mem, int* kcur) {
  return get(__func__, ida_mem, kcur, [](const Bdf& ida) { return ida.next_order(); });
}

int IDAGetCurrentCj(void* ida_mem, sunrealtype* cj) {
  return get(__func__, ida_mem, cj, [](const Bdf& ida) { return ida.point().cj; });
}

int IDAGetCurrentY(void* ida_mem, N_Vector* ycur) {
  return get(__func__, ida_mem, ycur, [](const Bdf& ida) { return ida.point().y; });
}

int IDAGetCurrentYp(void* ida_mem, N_Vector* ypcur) {
  return get(__func__, ida_mem, ypcur, [](const Bdf& ida) { return ida.point().yp; });
}

int IDAGetActualInitStep(void* ida_mem, sunrealtype* hinused) {
  return get(__func__, ida_mem, hinused, [](const Bdf& ida) { return ida.clock.first_h; });
}

int IDAGetLastStep(void* ida_mem, sunrealtype* hlast) {
  return get(__func__, ida_mem, hlast, [](const Bdf& ida) {
    return ida.clock.steps > 0 ? ida.clock.last_h : ida.initial_values.last_step;
  });
}

int IDAGetCurrentStep(void* ida_mem, sunrealtype* hcur) {
  return get(__func__, ida_mem, hcur, [](const Bdf& ida) { return ida.next_step(); });
}

int IDAGetCurrentTime(void* ida_mem, sunrealtype* tcur) {
  return get(__func__, ida_mem, tcur, [](const Bdf& ida) { return ida.clock.t; });
}

int IDAGetTolScaleFactor(void* ida_mem, sunrealtype* tolsfact) {
  return get(__func__, ida_mem, tolsfact, [](const Bdf& ida) { return ida.tolerance_factor(); });
}

int IDAGetUserData(void* ida_mem, void** user_data) {
  return get(__func__, ida_mem, user_data, [](const Bdf& ida) { return ida.client.user_data; });
}

int IDAGetWorkSpace(void* ida_mem, long* lenrw, long* leniw) {
  return with_memory(__func__, ida_mem, ms::get_workspace, lenrw, leniw);
}

int IDAGetErrWeights(void* ida_mem, N_Vector eweight) {
  return with_memory(__func__, ida_mem, ms::get_weights, eweight);
}

int IDAGetEstLocalErrors(void* ida_mem, N_Vector ele) {
  return with_memory(__func__, ida_mem, ms::get_local_errors, ele);
}

int IDAGetIntegratorStats(void* ida_mem, long* nsteps, long* nrevals, long* nlinsetups,
                          long* netfails, int* qlast, int* qcur, sunrealtype* hinused,
                          sunrealtype* hlast, sunrealtype* hcur, sunrealtype* tcur) {
  return with_memory(__func__, ida_mem, ms::get_statistics, nsteps, nrevals, nlinsetups, netfails,
                     qlast, qcur, hinused, hlast, hcur, tcur);
}

int IDAGetRootInfo(void* ida_mem, int* rootsfound) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    return get_crossings(call, call.ida.roots, rootsfound);
  });
}

int IDAGetNonlinSolvStats(void* ida_mem, long* nniters, long* nnfails) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    const gnomon::ImplicitCounts& counts = call.ida.corrector.counts;
    return call.answer(nniters, counts.iterations, nnfails, counts.failures);
  });
}

int IDAGetNonlinearSystemData(void* ida_mem, sunrealtype* tcur, N_Vector* yypred, N_Vector* yppred,
                              N_Vector* yyn, N_Vector* ypn, N_Vector* res, sunrealtype* cj,
                              void** user_data) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (const int flag = call.need_init()) return flag;
    Bdf& ida = call.ida;
    const gnomon::NewtonPoint& point = ida.point();
    N_Vector rate = ida.predicted_rate(0, ida.history());
    if (rate == nullptr) return call.out_of_memory();
    return call.answer(tcur, ida.clock.t, yypred, ida.prediction(ida.history()), yppred, rate, yyn,
                       point.y, ypn, point.yp, res, point.fy, cj, point.cj, user_data,
                       ida.client.user_data);
  });
}

int IDAPrintAllStats(void* ida_mem, FILE* outfile, SUNOutputFormat fmt) {
  const int format = fmt;  // a C program may pass any value
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (const int flag = call.need_output(outfile, format)) return flag;
    const Bdf& ida = call.ida;
    gnomon::StatisticsWriter writer(call.reporter.context, outfile, SUNOutputFormat(format));
    print_steps(ida, writer);
    writer.count("Residual fn evals", ida.rhs_evaluations());
    writer.count("IC linesearch backtrack ops", ida.initial_values.backtracks);
    print_solves(ida, writer);
    if (ida.companions != nullptr) ida.companions->print_statistics(writer);
    writer.finish();
    return IDA_SUCCESS;
  });
}
