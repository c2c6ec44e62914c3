// The options of the step size.
#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

template <class T>
int set_limit(const Call& call, T ControlOptions::*limit, T value, bool in_range) {
  if (const int flag = call.need_number(static_cast<double>(value))) return flag;
  call.ark.control.options.*limit =
      in_range ? value : kGeneralControl[call.ark.frame.generation()].*limit;
  return ARK_SUCCESS;
}

int set_share(const Call& call, double ControlOptions::*limit, double value, const char* name) {
  const bool allows_more =
      call.ark.frame.generation() > 0 && (value == 1 || limit == &ControlOptions::stable_share);
  if (value < 1 || allows_more) return set_limit(call, limit, value, value > 0);
  return call.reporter.report(ARK_ILL_INPUT, call.function,
                              "Illegal %s. It is %g, and must be below 1.", name, value);
}

void set_failure_limit(const Call& call, int DriverOptions::*limit, int count) {
  call.ark.options.*limit =
      count > 0 ? count
                : DriverOptions{.max_error_failures = call.ark.stepper.max_error_failures}.*limit;
}

int set_step_range(const Call& call, double min_step, double inverse_max_step) {
  if (const int flag = call.need_step_range(min_step, inverse_max_step)) return flag;
  call.ark.control.options.min_step = min_step;
  call.ark.control.options.inverse_max_step = inverse_max_step;
  return ARK_SUCCESS;
}

// The settings that SUNDIALS recommends for the implicit orders 3, 4 and 5.
constexpr ControlOptions kImplicitControl[] = {
    {ARK_ADAPT_I, {0.58, 0.21, 0.1}, 0.957, 1.9, 17.6, 0.45},
    {ARK_ADAPT_PID, {0.535, 0.209, 0.148}, 0.988, 1.2, 31.5, 0.33},
    {ARK_ADAPT_PID, {0.56, 0.338, 0.14}, 0.937, 3.3, 22, 0.44}};
constexpr ControlOptions kAdditiveControl[] = {
    {ARK_ADAPT_PID, {0.54, 0.36, 0.14}, 0.965, 1.42, 28.7, 0.46},
    {ARK_ADAPT_PID, {0.543, 0.297, 0.14}, 0.97, 1.35, 25, 0.47},
    {ARK_ADAPT_PI, {0.8, 0.35, 0.1}, 0.993, 1.15, 28.5, 0.3}};
constexpr struct {
  double tolerance_share;
  double rate_memory;
  SetupSchedule schedule;
} kSolverSettings[] = {{0.22, 0.17, {60, 0.19}}, {0.24, 0.26, {31, 0.16}}, {0.25, 0.4, {31, 0.32}}};

void adopt(ControlOptions& options, const ControlOptions& tuned) {
  options.method = tuned.method;
  options.gains = tuned.gains;
  options.safety = tuned.safety;
  options.bias = tuned.bias;
  options.growth = tuned.growth;
  options.repeated_error_eta = tuned.repeated_error_eta;
}

int set_init_step(const Call& call, double hin) {
  if (!std::isfinite(hin)) return call.refuse(ARK_ILL_INPUT, "The first step is not finite.");
  call.ark.set_first_step(hin);
  return ARK_SUCCESS;
}

int set_fixed_step(const Call& call, double hfixed) {
  if (!std::isfinite(hfixed)) return call.refuse(ARK_ILL_INPUT, "The fixed step is not finite.");
  if (hfixed == 0 && call.is_multirate() && call.ark.frame.generation() == 0)
    return call.refuse(ARK_ILL_INPUT, "MRIStep does not support adaptive steps at this time.");
  if (const int flag = hfixed == 0 ? need_ability(call.function, &call.ark, kAdapts) : 0)
    return flag;
  call.ark.set_fixed_step(hfixed);
  return ARK_SUCCESS;
}

int set_min_step(const Call& call, double hmin) {
  if (const int flag = call.need_number(hmin)) return flag;
  return set_step_range(call, std::max(hmin, 0.0), call.ark.control.options.inverse_max_step);
}

int set_max_step(const Call& call, double hmax) {
  if (const int flag = call.need_number(hmax)) return flag;
  return set_step_range(call, call.ark.control.options.min_step,
                        hmax > 0 ? 1 / std::max(hmax, DBL_MIN) : 0);
}

int set_adaptivity_method(const Call& call, int imethod, int idefault, int pq,
                          const double* adapt_params) {
  if (imethod < ARK_ADAPT_PID || imethod > ARK_ADAPT_IMEX_GUS)
    return call.refuse(ARK_ILL_INPUT, "Illegal imethod. Use an ARK_ADAPT_* value from 0 to 5.");
  if (idefault != 1 && (adapt_params == nullptr ||
                        !std::isfinite(adapt_params[0] + adapt_params[1] + adapt_params[2])))
    return call.refuse(ARK_ILL_INPUT,
                       "adapt_params must hold three finite gains, unless idefault is 1.");
  ControlOptions& options = call.ark.control.options;
  options.choose(imethod);
  if (idefault != 1) std::copy_n(adapt_params, options.gains.size(), options.gains.begin());
  options.uses_method_order = pq != 0;
  call.ark.use_controller(nullptr, false);
  return ARK_SUCCESS;
}

void set_adaptivity_fn(const Call& call, ARKAdaptFn hfun, void* h_data) {
  call.ark.use_controller(nullptr, false);
  call.ark.options.adapt = hfun;
  call.ark.options.adapt_data = h_data;
}

void set_stability_fn(const Call& call, ARKExpStabFn EStab, void* estab_data) {
  call.ark.options.stable_step = EStab;
  call.ark.options.stable_step_data = estab_data;
}

int set_fixed_step_bounds(const Call& call, double lb, double ub) {
  const bool in_range = lb <= 1 && ub >= 1;
  if (const int flag = call.need_number(ub)) return flag;
  if (const int flag = set_limit(call, &ControlOptions::keep_above, lb, in_range)) return flag;
  return set_limit(call, &ControlOptions::keep_below, ub, in_range);
}

int set_error_bias(const Call& call, double bias) {
  if (const int flag = set_limit(call, &ControlOptions::bias, bias, bias >= 1)) return flag;
  SUNAdaptController controller = call.ark.options.controller;
  return controller == nullptr ||
                 SUNAdaptController_SetErrorBias(controller, bias >= 1 ? bias : 0) == 0
             ? ARK_SUCCESS
             : call.refuse(ARK_CONTROLLER_ERR, "The controller has refused the bias.");
}

int set_direction(const Call& call, double direction) {
  if (const int flag = call.need_number(direction)) return flag;
  if (call.ark.clock.steps > 0 && direction * call.ark.direction() < 0)
    return call.refuse(ARK_STEP_DIRECTION_ERR,
                       "The steps cannot turn round within a run: call ARKodeReset first.");
  call.ark.set_direction(direction);
  return ARK_SUCCESS;
}

void set_optimal_params(const Call& call) {
  const Formula& formula = call.ark.formula();
  ControlOptions& options = call.ark.control.options;
  StageSolver& solver = call.ark.solver;
  const int order = formula.order();
  if (!formula.has(kImplicit)) {
    adopt(options, kExplicitControl);
  } else if (order >= 3 && order <= 5) {
    adopt(options, (formula.has(kExplicit) ? kAdditiveControl : kImplicitControl)[order - 3]);
    const auto& tuned = kSolverSettings[order - 3];
    solver.tolerance_share = tuned.tolerance_share;
    solver.test.rate_memory = tuned.rate_memory;
    if (!solver.options.linear) solver.schedule = tuned.schedule;
  } else if (order == 2 && !formula.has(kExplicit)) {
    adopt(options, {});
    solver.tolerance_share = 0.001;
    solver.set_max_iterations(5);
  }
}

}  // namespace

int ARKodeSetInitStep(void* arkode_mem, sunrealtype hin) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_init_step, hin);
}
int ARKStepSetInitStep(void* arkode_mem, sunrealtype hin) {
  return run(__func__, arkode_mem, set_init_step, hin);
}
int ERKStepSetInitStep(void* arkode_mem, sunrealtype hin) {
  return run(__func__, arkode_mem, set_init_step, hin);
}

int ARKodeSetFixedStep(void* arkode_mem, sunrealtype hfixed) {
  return run(__func__, arkode_mem, set_fixed_step, hfixed);
}
int ARKStepSetFixedStep(void* arkode_mem, sunrealtype hfixed) {
  return run(__func__, arkode_mem, set_fixed_step, hfixed);
}
int ERKStepSetFixedStep(void* arkode_mem, sunrealtype hfixed) {
  return run(__func__, arkode_mem, set_fixed_step, hfixed);
}

int MRIStepSetFixedStep(void* arkode_mem, sunrealtype hsfixed) {
  return run(__func__, arkode_mem, set_fixed_step, hsfixed);
}

int ARKodeSetMinStep(void* arkode_mem, sunrealtype hmin) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_min_step, hmin);
}
int ARKStepSetMinStep(void* arkode_mem, sunrealtype hmin) {
  return run(__func__, arkode_mem, set_min_step, hmin);
}
int ERKStepSetMinStep(void* arkode_mem, sunrealtype hmin) {
  return run(__func__, arkode_mem, set_min_step, hmin);
}

int ARKodeSetMaxStep(void* arkode_mem, sunrealtype hmax) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_max_step, hmax);
}
int ARKStepSetMaxStep(void* arkode_mem, sunrealtype hmax) {
  return run(__func__, arkode_mem, set_max_step, hmax);
}
int ERKStepSetMaxStep(void* arkode_mem, sunrealtype hmax) {
  return run(__func__, arkode_mem, set_max_step, hmax);
}

int ARKStepSetAdaptivityMethod(void* arkode_mem, int imethod, int idefault, int pq,
                               sunrealtype adapt_params[3]) {
  return run(__func__, arkode_mem, set_adaptivity_method, imethod, idefault, pq, adapt_params);
}
int ERKStepSetAdaptivityMethod(void* arkode_mem, int imethod, int idefault, int pq,
                               sunrealtype adapt_params[3]) {
  return run(__func__, arkode_mem, set_adaptivity_method, imethod, idefault, pq, adapt_params);
}

int ARKStepSetAdaptivityFn(void* arkode_mem, ARKAdaptFn hfun, void* h_data) {
  return run(__func__, arkode_mem, set_adaptivity_fn, hfun, h_data);
}
int ERKStepSetAdaptivityFn(void* arkode_mem, ARKAdaptFn hfun, void* h_data) {
  return run(__func__, arkode_mem, set_adaptivity_fn, hfun, h_data);
}

int ARKodeSetStabilityFn(void* arkode_mem, ARKExpStabFn EStab, void* estab_data) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_stability_fn, EStab, estab_data);
}
int ARKStepSetStabilityFn(void* arkode_mem, ARKExpStabFn EStab, void* estab_data) {
  return run(__func__, arkode_mem, set_stability_fn, EStab, estab_data);
}
int ERKStepSetStabilityFn(void* arkode_mem, ARKExpStabFn EStab, void* estab_data) {
  return run(__func__, arkode_mem, set_stability_fn, EStab, estab_data);
}

int ARKodeSetCFLFraction(void* arkode_mem, sunrealtype cfl_frac) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_share, &ControlOptions::stable_share, cfl_frac,
             "CFL fraction");
}
int ARKStepSetCFLFraction(void* arkode_mem, sunrealtype cfl_frac) {
  return run(__func__, arkode_mem, set_share, &ControlOptions::stable_share, cfl_frac,
             "CFL fraction");
}
int ERKStepSetCFLFraction(void* arkode_mem, sunrealtype cfl_frac) {
  return run(__func__, arkode_mem, set_share, &ControlOptions::stable_share, cfl_frac,
             "CFL fraction");
}

int ARKodeSetSafetyFactor(void* arkode_mem, sunrealtype safety) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_share, &ControlOptions::safety, safety, "safety factor");
}
int ARKStepSetSafetyFactor(void* arkode_mem, sunrealtype safety) {
  return run(__func__, arkode_mem, set_share, &ControlOptions::safety, safety, "safety factor");
}
int ERKStepSetSafetyFactor(void* arkode_mem, sunrealtype safety) {
  return run(__func__, arkode_mem, set_share, &ControlOptions::safety, safety, "safety factor");
}

int ARKodeSetErrorBias(void* arkode_mem, sunrealtype bias) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_error_bias, bias);
}
int ARKStepSetErrorBias(void* arkode_mem, sunrealtype bias) {
  return run(__func__, arkode_mem, set_error_bias, bias);
}
int ERKStepSetErrorBias(void* arkode_mem, sunrealtype bias) {
  return run(__func__, arkode_mem, set_error_bias, bias);
}

int ARKodeSetMaxGrowth(void* arkode_mem, sunrealtype mx_growth) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::growth, mx_growth,
             mx_growth > 1);
}
int ARKStepSetMaxGrowth(void* arkode_mem, sunrealtype mx_growth) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::growth, mx_growth,
             mx_growth > 1);
}
int ERKStepSetMaxGrowth(void* arkode_mem, sunrealtype mx_growth) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::growth, mx_growth,
             mx_growth > 1);
}

int ARKodeSetMaxFirstGrowth(void* arkode_mem, sunrealtype etamx1) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::first_growth, etamx1,
             etamx1 > 1);
}
int ARKStepSetMaxFirstGrowth(void* arkode_mem, sunrealtype etamx1) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::first_growth, etamx1,
             etamx1 > 1);
}
int ERKStepSetMaxFirstGrowth(void* arkode_mem, sunrealtype etamx1) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::first_growth, etamx1,
             etamx1 > 1);
}

int ARKodeSetMinReduction(void* arkode_mem, sunrealtype eta_min) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::shrink, eta_min,
             eta_min > 0 && eta_min < 1);
}
int ARKStepSetMinReduction(void* arkode_mem, sunrealtype eta_min) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::shrink, eta_min,
             eta_min > 0 && eta_min < 1);
}
int ERKStepSetMinReduction(void* arkode_mem, sunrealtype eta_min) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::shrink, eta_min,
             eta_min > 0 && eta_min < 1);
}

int ARKodeSetMaxEFailGrowth(void* arkode_mem, sunrealtype etamxf) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::repeated_error_eta, etamxf,
             etamxf > 0 && etamxf <= 1);
}
int ARKStepSetMaxEFailGrowth(void* arkode_mem, sunrealtype etamxf) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::repeated_error_eta, etamxf,
             etamxf > 0 && etamxf <= 1);
}
int ERKStepSetMaxEFailGrowth(void* arkode_mem, sunrealtype etamxf) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::repeated_error_eta, etamxf,
             etamxf > 0 && etamxf <= 1);
}

int ARKodeSetSmallNumEFails(void* arkode_mem, int small_nef) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_limit<int>, &ControlOptions::repeated_errors, small_nef,
             small_nef > 0);
}
int ARKStepSetSmallNumEFails(void* arkode_mem, int small_nef) {
  return run(__func__, arkode_mem, set_limit<int>, &ControlOptions::repeated_errors, small_nef,
             small_nef > 0);
}
int ERKStepSetSmallNumEFails(void* arkode_mem, int small_nef) {
  return run(__func__, arkode_mem, set_limit<int>, &ControlOptions::repeated_errors, small_nef,
             small_nef > 0);
}

int ARKodeSetMaxCFailGrowth(void* arkode_mem, sunrealtype etacf) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::convergence_eta, etacf,
             etacf > 0 && etacf <= 1);
}
int ARKStepSetMaxCFailGrowth(void* arkode_mem, sunrealtype etacf) {
  return run(__func__, arkode_mem, set_limit<double>, &ControlOptions::convergence_eta, etacf,
             etacf > 0 && etacf <= 1);
}

int ARKodeSetFixedStepBounds(void* arkode_mem, sunrealtype lb, sunrealtype ub) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_fixed_step_bounds, lb, ub);
}
int ARKStepSetFixedStepBounds(void* arkode_mem, sunrealtype lb, sunrealtype ub) {
  return run(__func__, arkode_mem, set_fixed_step_bounds, lb, ub);
}
int ERKStepSetFixedStepBounds(void* arkode_mem, sunrealtype lb, sunrealtype ub) {
  return run(__func__, arkode_mem, set_fixed_step_bounds, lb, ub);
}

int ARKodeSetMaxErrTestFails(void* arkode_mem, int maxnef) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_failure_limit, &DriverOptions::max_error_failures, maxnef);
}
int ARKStepSetMaxErrTestFails(void* arkode_mem, int maxnef) {
  return run(__func__, arkode_mem, set_failure_limit, &DriverOptions::max_error_failures, maxnef);
}
int ERKStepSetMaxErrTestFails(void* arkode_mem, int maxnef) {
  return run(__func__, arkode_mem, set_failure_limit, &DriverOptions::max_error_failures, maxnef);
}

int ARKodeSetMaxConvFails(void* arkode_mem, int maxncf) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_failure_limit, &DriverOptions::max_solve_failures, maxncf);
}
int ARKStepSetMaxConvFails(void* arkode_mem, int maxncf) {
  return run(__func__, arkode_mem, set_failure_limit, &DriverOptions::max_solve_failures, maxncf);
}

int ARKodeSetMaxNumConstrFails(void* arkode_mem, int maxfails) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_failure_limit, &DriverOptions::max_constraint_failures,
             maxfails);
}
int ARKStepSetMaxNumConstrFails(void* arkode_mem, int maxfails) {
  return run(__func__, arkode_mem, set_failure_limit, &DriverOptions::max_constraint_failures,
             maxfails);
}
int ERKStepSetMaxNumConstrFails(void* arkode_mem, int maxfails) {
  return run(__func__, arkode_mem, set_failure_limit, &DriverOptions::max_constraint_failures,
             maxfails);
}

int ARKStepSetOptimalParams(void* arkode_mem) {
  return run(__func__, arkode_mem, set_optimal_params);
}

int ARKodeSetStepDirection(void* arkode_mem, sunrealtype stepdir) {
  return run(__func__, arkode_mem, set_direction, stepdir);
}

int ARKodeGetStepDirection(void* arkode_mem, sunrealtype* stepdir) {
  return run(__func__, arkode_mem,
             [&](const Call& call) { return call.answer(stepdir, call.ark.direction()); });
}
