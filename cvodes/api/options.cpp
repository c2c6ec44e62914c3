// The options of the integrator, its nonlinear solve and its step control.
#include "cvodes/api/call.hpp"

namespace ms = gnomon::multistep;
using gnomon::SetupSchedule;
using gnomon::cvodes::Call;
using gnomon::cvodes::Method;
using gnomon::cvodes::StepLimits;
using gnomon::cvodes::with_memory;
using gnomon::multistep::Corrector;

namespace {

// Sets a limit of the step control, or restores its default if the value is not in range.
template <class T>
int set_limit(const char* function, void* memory, T StepLimits::*limit,
              std::type_identity_t<T> value, bool in_range) {
  return with_memory(function, memory, [&](const Call& call) {
    if (const int flag = call.need_number(static_cast<double>(value))) return flag;
    call.cv.control.limits.*limit = in_range ? value : StepLimits{}.*limit;
    call.cv.control.prepare();
    return CV_SUCCESS;
  });
}

int set_growth(const char* function, void* memory, double StepLimits::*limit, double eta) {
  return set_limit(function, memory, limit, eta, eta > 1);
}

int set_shrink(const char* function, void* memory, double StepLimits::*limit, double eta) {
  return set_limit(function, memory, limit, eta, eta > 0 && eta < 1);
}

}  // namespace

int CVodeSetUserData(void* cvode_mem, void* user_data) {
  return with_memory(__func__, cvode_mem,
                     [&](const Call& call) { call.cv.client.user_data = user_data; });
}

int CVodeSetErrFile(void* cvode_mem, FILE* errfp) {
  return with_memory(__func__, cvode_mem,
                     [&](const Call& call) { call.cv.client.reporter.file = errfp; });
}

int CVodeSetErrHandlerFn(void* cvode_mem, CVErrHandlerFn ehfun, void* eh_data) {
  return with_memory(__func__, cvode_mem, ms::set_error_handler, ehfun, eh_data);
}

int CVodeSetMonitorFn(void* cvode_mem, CVMonitorFn fn) {
  return with_memory(__func__, cvode_mem,
                     [&](const Call& call) { call.cv.evolve_options.monitor = fn; });
}

int CVodeSetMonitorFrequency(void* cvode_mem, long nst) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (nst < 0) return call.refuse(CV_ILL_INPUT, "step interval must be >= 0");
    call.cv.evolve_options.monitor_interval = nst;
    return CV_SUCCESS;
  });
}

int CVodeSetMaxOrd(void* cvode_mem, int maxord) {
  return with_memory(__func__, cvode_mem, ms::set_max_order, maxord);
}

int CVodeSetMaxNumSteps(void* cvode_mem, long mxsteps) {
  return with_memory(__func__, cvode_mem, ms::set_max_steps, mxsteps);
}

int CVodeSetMaxHnilWarns(void* cvode_mem, int mxhnil) {
  return with_memory(__func__, cvode_mem,
                     [&](const Call& call) { call.cv.evolve_options.max_stall_warnings = mxhnil; });
}

int CVodeSetStabLimDet(void* cvode_mem, sunbooleantype stldet) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (stldet && call.cv.method() != Method::kBdf)
      return call.refuse(
          CV_ILL_INPUT,
          "Attempt to use stability limit detection with the CV_ADAMS method illegal.");
    call.cv.detects_stability_limit = stldet != 0;
    return CV_SUCCESS;
  });
}

int CVodeSetInitStep(void* cvode_mem, sunrealtype hin) {
  return with_memory(__func__, cvode_mem, ms::set_first_step, hin);
}

int CVodeSetMinStep(void* cvode_mem, sunrealtype hmin) {
  return with_memory(__func__, cvode_mem, ms::set_min_step, hmin);
}

int CVodeSetMaxStep(void* cvode_mem, sunrealtype hmax) {
  return with_memory(__func__, cvode_mem, ms::set_max_step, hmax);
}

int CVodeSetStopTime(void* cvode_mem, sunrealtype tstop) {
  return with_memory(__func__, cvode_mem,
                     [&](const Call& call) { return call.cv.set_stop_time(call.function, tstop); });
}

int CVodeSetMaxErrTestFails(void* cvode_mem, int maxnef) {
  return with_memory(__func__, cvode_mem, ms::set_failure_limit,
                     &ms::CoreOptions::max_error_failures, maxnef);
}

int CVodeSetMaxConvFails(void* cvode_mem, int maxncf) {
  return with_memory(__func__, cvode_mem, ms::set_failure_limit,
                     &ms::CoreOptions::max_solve_failures, maxncf);
}

int CVodeSetConstraints(void* cvode_mem, N_Vector constraints) {
  return with_memory(__func__, cvode_mem, ms::set_constraints, constraints);
}

int CVodeSetUseIntegratorFusedKernels(void* cvode_mem, sunbooleantype /*onoff*/) {
  return with_memory(__func__, cvode_mem, [](const Call& call) { return call.need_init(); });
}

int CVodeSetRootDirection(void* cvode_mem, int* rootdir) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    return set_root_directions(call, call.cv.roots, rootdir);
  });
}

int CVodeSetNoInactiveRootWarn(void* cvode_mem) {
  return with_memory(__func__, cvode_mem, [](const Call& call) {
    call.cv.evolve_options.warn_of_inactive_roots = false;
  });
}

int CVodeSetNonlinearSolver(void* cvode_mem, SUNNonlinearSolver NLS) {
  return with_memory(__func__, cvode_mem, ms::set_nonlinear_solver, NLS);
}

int CVodeSetNlsRhsFn(void* cvode_mem, CVRhsFn f) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) { call.cv.corrector.own_rhs = f; });
}

int CVodeSetMaxNonlinIters(void* cvode_mem, int maxcor) {
  return with_memory(__func__, cvode_mem, ms::set_max_iterations, maxcor);
}

int CVodeSetNonlinConvCoef(void* cvode_mem, sunrealtype nlscoef) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (const int flag = call.need_number(nlscoef)) return flag;
    call.cv.corrector.tolerance_share = nlscoef > 0 ? nlscoef : Corrector::kDefaultToleranceShare;
    return CV_SUCCESS;
  });
}

int CVodeSetLSetupFrequency(void* cvode_mem, long msbp) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (msbp < 0) return call.refuse(CV_ILL_INPUT, "A negative setup frequency was provided");
    call.cv.corrector.schedule.interval = msbp > 0 ? msbp : SetupSchedule::kDefaultInterval;
    return CV_SUCCESS;
  });
}

int CVodeSetDeltaGammaMaxLSetup(void* cvode_mem, sunrealtype dgmax_lsetup) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (const int flag = call.need_number(dgmax_lsetup)) return flag;
    call.cv.corrector.schedule.gamma_change =
        dgmax_lsetup >= 0 ? dgmax_lsetup : SetupSchedule::kDefaultGammaChange;
    return CV_SUCCESS;
  });
}

int CVodeSetEtaFixedStepBounds(void* cvode_mem, sunrealtype eta_min_fx, sunrealtype eta_max_fx) {
  if (const int flag = set_limit(__func__, cvode_mem, &StepLimits::keep_above, eta_min_fx,
                                 eta_min_fx >= 0 && eta_min_fx < 1))
    return flag;
  return set_limit(__func__, cvode_mem, &StepLimits::keep_below, eta_max_fx, eta_max_fx >= 1);
}

int CVodeSetEtaMaxFirstStep(void* cvode_mem, sunrealtype eta_max_fs) {
  return set_growth(__func__, cvode_mem, &StepLimits::first_growth, eta_max_fs);
}

int CVodeSetEtaMaxEarlyStep(void* cvode_mem, sunrealtype eta_max_es) {
  return set_growth(__func__, cvode_mem, &StepLimits::early_growth, eta_max_es);
}

int CVodeSetNumStepsEtaMaxEarlyStep(void* cvode_mem, long small_nst) {
  return set_limit(__func__, cvode_mem, &StepLimits::early_steps, small_nst, small_nst >= 0);
}

int CVodeSetEtaMax(void* cvode_mem, sunrealtype eta_max_gs) {
  return set_growth(__func__, cvode_mem, &StepLimits::growth, eta_max_gs);
}

int CVodeSetEtaMin(void* cvode_mem, sunrealtype eta_min) {
  return set_shrink(__func__, cvode_mem, &StepLimits::shrink, eta_min);
}

int CVodeSetEtaMinErrFail(void* cvode_mem, sunrealtype eta_min_ef) {
  return set_shrink(__func__, cvode_mem, &StepLimits::error_shrink, eta_min_ef);
}

int CVodeSetEtaMaxErrFail(void* cvode_mem, sunrealtype eta_max_ef) {
  return set_shrink(__func__, cvode_mem, &StepLimits::repeated_error_eta, eta_max_ef);
}

int CVodeSetNumFailsEtaMaxErrFail(void* cvode_mem, int small_nef) {
  return set_limit(__func__, cvode_mem, &StepLimits::repeated_errors, small_nef, small_nef >= 0);
}

int CVodeSetEtaConvFail(void* cvode_mem, sunrealtype eta_cf) {
  return set_shrink(__func__, cvode_mem, &StepLimits::convergence_eta, eta_cf);
}

int CVodeClearStopTime(void* cvode_mem) {
  return with_memory(__func__, cvode_mem,
                     [](const Call& call) { call.cv.evolve_options.stop_time.reset(); });
}

int CVodeSetInterpolateStopTime(void* cvode_mem, sunbooleantype interp) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    call.cv.evolve_options.interpolates_stop_time = interp != 0;
  });
}
