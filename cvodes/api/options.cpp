// The options of the integrator, its nonlinear solve and its step control.
#include "cvodes/api/call.hpp"

using gnomon::SetupSchedule;
using gnomon::cvodes::Call;
using gnomon::cvodes::Corrector;
using gnomon::cvodes::Method;
using gnomon::cvodes::MultistepOptions;
using gnomon::cvodes::StepLimits;
using gnomon::cvodes::with_memory;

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

int set_failure_limit(const char* function, void* memory, int MultistepOptions::*limit, int count) {
  return with_memory(function, memory, [&](const Call& call) {
    call.cv.options.*limit = count > 0 ? count : MultistepOptions{}.*limit;
  });
}

int set_step_range(const Call& call, double min_step, double inverse_max_step) {
  if (const int flag = call.need_step_range(min_step, inverse_max_step)) return flag;
  call.cv.control.limits.min_step = min_step;
  call.cv.control.limits.inverse_max_step = inverse_max_step;
  return CV_SUCCESS;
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
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    call.cv.client.reporter.handler = ehfun;
    call.cv.client.reporter.handler_data = eh_data;
  });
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
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (maxord <= 0) return call.refuse(CV_ILL_INPUT, "maxord <= 0 illegal.");
    const int order = std::min(maxord, highest_order(call.cv.method()));
    if (call.cv.is_initialized() && order > call.cv.history().capacity()) {
      return call.reporter.report(
          CV_ILL_INPUT, call.function,
          "Illegal attempt to increase maximum method order. CVodeInit allocated for order %d.",
          call.cv.history().capacity());
    }
    call.cv.options.max_order = order;
    return CV_SUCCESS;
  });
}

int CVodeSetMaxNumSteps(void* cvode_mem, long mxsteps) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    call.cv.evolve_options.max_steps = mxsteps != 0 ? mxsteps : gnomon::kDefaultMaxSteps;
  });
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
    call.cv.options.detect_stability_limit = stldet != 0;
    return CV_SUCCESS;
  });
}

int CVodeSetInitStep(void* cvode_mem, sunrealtype hin) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (!std::isfinite(hin)) return call.refuse(CV_ILL_INPUT, "The first step is not finite.");
    call.cv.options.first_step = hin;
    return CV_SUCCESS;
  });
}

int CVodeSetMinStep(void* cvode_mem, sunrealtype hmin) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (!(hmin >= 0) || std::isinf(hmin))
      return call.refuse(CV_ILL_INPUT, "hmin < 0 illegal. It must be finite and not negative.");
    return set_step_range(call, hmin, call.cv.control.limits.inverse_max_step);
  });
}

int CVodeSetMaxStep(void* cvode_mem, sunrealtype hmax) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (!(hmax >= 0))
      return call.refuse(CV_ILL_INPUT, "hmax < 0 illegal. It must be positive, or 0 for no limit.");
    return set_step_range(call, call.cv.control.limits.min_step,
                          hmax > 0 ? 1 / std::max(hmax, DBL_MIN) : 0);
  });
}

int CVodeSetStopTime(void* cvode_mem, sunrealtype tstop) {
  return with_memory(__func__, cvode_mem,
                     [&](const Call& call) { return call.cv.set_stop_time(call.function, tstop); });
}

int CVodeSetMaxErrTestFails(void* cvode_mem, int maxnef) {
  return set_failure_limit(__func__, cvode_mem, &MultistepOptions::max_error_failures, maxnef);
}

int CVodeSetMaxConvFails(void* cvode_mem, int maxncf) {
  return set_failure_limit(__func__, cvode_mem, &MultistepOptions::max_solve_failures, maxncf);
}

int CVodeSetConstraints(void* cvode_mem, N_Vector constraints) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    return call.cv.constraints.set(call.reporter, call.function, constraints,
                                   call.cv.is_initialized() ? call.cv.history().state() : nullptr);
  });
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
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (NLS == nullptr) return call.refuse(CV_ILL_INPUT, "NLS must be non-NULL");
    if (const int flag = call.need_init(CV_ILL_INPUT)) return flag;
    const char* objection = call.cv.corrector.attach(NLS);
    return objection == nullptr ? CV_SUCCESS : call.refuse(CV_ILL_INPUT, objection);
  });
}

int CVodeSetNlsRhsFn(void* cvode_mem, CVRhsFn f) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) { call.cv.corrector.own_rhs = f; });
}

int CVodeSetMaxNonlinIters(void* cvode_mem, int maxcor) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (const int flag = call.need_init(CV_MEM_FAIL)) return flag;
    if (maxcor < 1) return call.refuse(CV_ILL_INPUT, "At least one iteration must be allowed.");
    if (call.cv.companions != nullptr && call.cv.companions->set_max_iterations_for_states(maxcor))
      return CV_SUCCESS;
    return call.cv.corrector.set_max_iterations(maxcor);
  });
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
