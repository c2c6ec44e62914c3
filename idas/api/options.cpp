// The options of the integrator, its nonlinear solve, its step control and IDACalcIC.
#include "idas/api/call.hpp"

namespace ms = gnomon::multistep;
using gnomon::idas::Bdf;
using gnomon::idas::Call;
using gnomon::idas::Callbacks;
using gnomon::idas::SearchOptions;
using gnomon::idas::StepLimits;
using gnomon::idas::with_memory;

namespace {

// Sets a limit of the step control, or restores its default if the value is not in range.
int set_limit(const char* function, void* memory, double StepLimits::*limit, double value,
              bool in_range) {
  return with_memory(function, memory, [&](const Call& call) {
    if (const int flag = call.need_number(value)) return flag;
    call.ida.limits.*limit = in_range ? value : StepLimits{}.*limit;
    return IDA_SUCCESS;
  });
}

int need_positive(const Call& call, double value) {
  if (value > 0) return 0;
  return call.reporter.report(IDA_ILL_INPUT, call.function,
                              "The value is %g, and must be positive.", value);
}

template <class T, class Options>
int set_search_option(const char* function, void* memory, T Options::*option, T value) {
  return with_memory(function, memory, [&](const Call& call) {
    if (const int flag = need_positive(call, value)) return flag;
    call.ida.initial_values.options.*option = value;
    return IDA_SUCCESS;
  });
}

}  // namespace

int IDASetUserData(void* ida_mem, void* user_data) {
  return with_memory(__func__, ida_mem,
                     [&](const Call& call) { call.ida.client.user_data = user_data; });
}

int IDASetErrFile(void* ida_mem, FILE* errfp) {
  return with_memory(__func__, ida_mem,
                     [&](const Call& call) { call.ida.client.reporter.file = errfp; });
}

int IDASetErrHandlerFn(void* ida_mem, IDAErrHandlerFn ehfun, void* eh_data) {
  return with_memory(__func__, ida_mem, ms::set_error_handler, ehfun, eh_data);
}

int IDASetMaxOrd(void* ida_mem, int maxord) {
  return with_memory(__func__, ida_mem, ms::set_max_order, maxord);
}

int IDASetMaxNumSteps(void* ida_mem, long mxsteps) {
  return with_memory(__func__, ida_mem, ms::set_max_steps, mxsteps);
}

int IDASetInitStep(void* ida_mem, sunrealtype hin) {
  return with_memory(__func__, ida_mem, ms::set_first_step, hin);
}

int IDASetMinStep(void* ida_mem, sunrealtype hmin) {
  return with_memory(__func__, ida_mem, ms::set_min_step, hmin);
}

int IDASetMaxStep(void* ida_mem, sunrealtype hmax) {
  return with_memory(__func__, ida_mem, ms::set_max_step, hmax);
}

int IDASetMaxErrTestFails(void* ida_mem, int maxnef) {
  return with_memory(__func__, ida_mem, ms::set_failure_limit, &ms::CoreOptions::max_error_failures,
                     maxnef);
}

int IDASetMaxConvFails(void* ida_mem, int maxncf) {
  return with_memory(__func__, ida_mem, ms::set_failure_limit, &ms::CoreOptions::max_solve_failures,
                     maxncf);
}

int IDASetConstraints(void* ida_mem, N_Vector constraints) {
  return with_memory(__func__, ida_mem, ms::set_constraints, constraints);
}

int IDASetNonlinearSolver(void* ida_mem, SUNNonlinearSolver NLS) {
  return with_memory(__func__, ida_mem, ms::set_nonlinear_solver, NLS);
}

int IDASetMaxNonlinIters(void* ida_mem, int maxcor) {
  return with_memory(__func__, ida_mem, ms::set_max_iterations, maxcor);
}

int IDASetStopTime(void* ida_mem, sunrealtype tstop) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    return call.ida.set_stop_time(call.function, tstop);
  });
}

int IDAClearStopTime(void* ida_mem) {
  return with_memory(__func__, ida_mem,
                     [](const Call& call) { call.ida.evolve_options.stop_time.reset(); });
}

int IDASetSuppressAlg(void* ida_mem, sunbooleantype suppressalg) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    call.ida.tests_only_differential = suppressalg != 0;
  });
}

int IDASetId(void* ida_mem, N_Vector id) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (id != nullptr) {
      if (const int flag = call.ida.is_initialized() ? call.need_vector("id", id)
                                                     : call.need_usable("id", id, true))
        return flag;
    }
    return call.ida.set_kinds(id) ? IDA_SUCCESS : call.out_of_memory();
  });
}

int IDASetRootDirection(void* ida_mem, int* rootdir) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    return set_root_directions(call, call.ida.roots, rootdir);
  });
}

int IDASetNoInactiveRootWarn(void* ida_mem) {
  return with_memory(__func__, ida_mem, [](const Call& call) {
    call.ida.evolve_options.warn_of_inactive_roots = false;
  });
}

int IDASetNlsResFn(void* ida_mem, IDAResFn res) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    call.ida.callbacks.solver_residual = res;
    call.ida.corrector.own_rhs =
        res != nullptr ? gnomon::idas::call_residual<&Callbacks::solver_residual> : nullptr;
  });
}

int IDASetNonlinConvCoef(void* ida_mem, sunrealtype epcon) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (const int flag = need_positive(call, epcon)) return flag;
    call.ida.corrector.tolerance_share = epcon;
    return IDA_SUCCESS;
  });
}

int IDASetDeltaCjLSetup(void* ida_mem, sunrealtype dcj) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (const int flag = call.need_number(dcj)) return flag;
    call.ida.corrector.schedule.gamma_change = dcj >= 0 && dcj < 1 ? dcj : Bdf::kDefaultCjChange;
    return IDA_SUCCESS;
  });
}

int IDASetEtaFixedStepBounds(void* ida_mem, sunrealtype eta_min_fx, sunrealtype eta_max_fx) {
  if (const int flag = set_limit(__func__, ida_mem, &StepLimits::keep_above, eta_min_fx,
                                 eta_min_fx >= 0 && eta_min_fx <= 1))
    return flag;
  return set_limit(__func__, ida_mem, &StepLimits::keep_below, eta_max_fx, eta_max_fx >= 1);
}

int IDASetEtaMax(void* ida_mem, sunrealtype eta_max) {
  return set_limit(__func__, ida_mem, &StepLimits::growth, eta_max, eta_max > 1);
}

int IDASetEtaMin(void* ida_mem, sunrealtype eta_min) {
  return set_limit(__func__, ida_mem, &StepLimits::shrink, eta_min, eta_min > 0 && eta_min < 1);
}

int IDASetEtaLow(void* ida_mem, sunrealtype eta_low) {
  return set_limit(__func__, ida_mem, &StepLimits::mildest_cut, eta_low,
                   eta_low > 0 && eta_low <= 1);
}

int IDASetEtaMinErrFail(void* ida_mem, sunrealtype eta_min_ef) {
  return set_limit(__func__, ida_mem, &StepLimits::error_shrink, eta_min_ef,
                   eta_min_ef > 0 && eta_min_ef < 1);
}

int IDASetEtaConvFail(void* ida_mem, sunrealtype eta_cf) {
  return set_limit(__func__, ida_mem, &StepLimits::convergence_eta, eta_cf,
                   eta_cf > 0 && eta_cf < 1);
}

int IDASetNonlinConvCoefIC(void* ida_mem, sunrealtype epiccon) {
  return set_search_option(__func__, ida_mem, &SearchOptions::tolerance, epiccon);
}

int IDASetMaxNumStepsIC(void* ida_mem, int maxnh) {
  return set_search_option(__func__, ida_mem, &SearchOptions::max_step_sizes, maxnh);
}

int IDASetMaxNumJacsIC(void* ida_mem, int maxnj) {
  return set_search_option(__func__, ida_mem, &SearchOptions::max_jacobians, maxnj);
}

int IDASetMaxNumItersIC(void* ida_mem, int maxnit) {
  return set_search_option(__func__, ida_mem, &SearchOptions::max_iterations, maxnit);
}

int IDASetMaxBacksIC(void* ida_mem, int maxbacks) {
  return set_search_option(__func__, ida_mem, &SearchOptions::max_backtracks, maxbacks);
}

int IDASetStepToleranceIC(void* ida_mem, sunrealtype steptol) {
  return set_search_option(__func__, ida_mem, &SearchOptions::least_move, steptol);
}

int IDASetLineSearchOffIC(void* ida_mem, sunbooleantype lsoff) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    call.ida.initial_values.options.backtracks = lsoff == 0;
  });
}
