// Controllers, the gathering of errors and relaxation.
#include <cstring>

#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

int set_controller(const Call& call, SUNAdaptController controller) {
  const SUNAdaptController_Type type = SUNAdaptController_GetType(controller);
  if (controller != nullptr && type != SUN_ADAPTCONTROLLER_H &&
      !(type == SUN_ADAPTCONTROLLER_MRI_H_TOL && call.is_multirate()))
    return call.refuse(ARK_ILL_INPUT,
                       "The controller must be of the type SUN_ADAPTCONTROLLER_H, or for MRIStep "
                       "of SUN_ADAPTCONTROLLER_MRI_H_TOL.");
  Driver& ark = call.ark;
  ark.use_controller(controller, false);
  const ControlOptions& defaults = ark.stepper.control[ark.frame.generation()];
  ark.control.options.method = defaults.method;
  ark.control.options.gains = defaults.gains;
  return ARK_SUCCESS;
}

int set_named_controller(const Call& call, const char* name) {
  constexpr std::pair<const char*, SUNAdaptController (*)(SUNContext)> kMakers[] = {
      {"Soderlind", SUNAdaptController_Soderlind},
      {"PID", SUNAdaptController_PID},
      {"PI", SUNAdaptController_PI},
      {"I", SUNAdaptController_I},
      {"ExpGus", SUNAdaptController_ExpGus},
      {"ImpGus", SUNAdaptController_ImpGus},
      {"ImExGus", SUNAdaptController_ImExGus},
      {"H0211", SUNAdaptController_H0211},
      {"H0321", SUNAdaptController_H0321},
      {"H211", SUNAdaptController_H211},
      {"H312", SUNAdaptController_H312}};
  const long place = call.find_name("the controller", name, [&](size_t i) {
    return i < std::size(kMakers) ? kMakers[i].first : nullptr;
  });
  if (place < 0) return ARK_ILL_INPUT;
  SUNAdaptController controller = kMakers[place].second(call.reporter.context);
  if (controller == nullptr) return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  call.ark.use_controller(controller, true);
  return ARK_SUCCESS;
}

int set_gathering(const Call& call, ARKAccumError kind) {
  if (static_cast<unsigned>(kind) > ARK_ACCUMERROR_AVG)
    return call.refuse(ARK_ILL_INPUT, "The type is not an ARKAccumError.");
  Driver& ark = call.ark;
  ark.gathered = {kind};
  const bool gathers = kind != ARK_ACCUMERROR_NONE;
  if (std::exchange(ark.frame.gathers_errors, gathers) != gathers) ark.formula().reconsider();
  return ARK_SUCCESS;
}

int get_gathered(const Call& call, double* error) {
  const Driver& ark = call.ark;
  if (const int flag = call.answer(error, ark.gathered.value() * ark.tolerances.relative()))
    return flag;
  if (ark.gathered.kind != ARK_ACCUMERROR_NONE && ark.gathered.span > 0 &&
      !ark.frame.estimates_error())
    return call.refuse(ARK_STEPPER_UNSUPPORTED,
                       "The method has no embedding, and so no error estimate to accumulate.");
  return ark.gathered.kind != ARK_ACCUMERROR_NONE
             ? ARK_SUCCESS
             : call.refuse(ARK_WARNING,
                           "No errors are being gathered: call ARKodeSetAccumulatedErrorType.");
}

int set_relaxation(const Call& call, ARKRelaxFn function, ARKRelaxJacFn gradient) {
  Driver& ark = call.ark;
  if (ark.stepper.formula != FormulaKind::kRungeKutta)
    return call.refuse(ARK_STEPPER_UNSUPPORTED, "Only ARKStep and ERKStep have relaxation.");
  if ((function == nullptr) != (gradient == nullptr))
    return call.refuse(ARK_ILL_INPUT, "Relaxation needs both the function and its gradient.");
  if (function != nullptr && ark.state()->ops->nvdotprod == nullptr)
    return call.refuse(ARK_ILL_INPUT, "Relaxation needs a vector with N_VDotProd.");
  if (function != nullptr && ark.relaxation == nullptr) {
    ark.relaxation.reset(new Relaxation(ark.frame));
    if (ark.relaxation == nullptr) return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  }
  ark.frame.relaxes = function != nullptr;
  ark.frame.watcher = ark.frame.relaxes ? ark.relaxation.get() : nullptr;
  if (ark.relaxation != nullptr)
    std::tie(ark.relaxation->options.function, ark.relaxation->options.gradient) =
        std::pair(function, gradient);
  ark.formula().reconsider();
  return ARK_SUCCESS;
}

int need_relaxation(const Call& call) {
  return call.ark.relaxation != nullptr
             ? 0
             : call.refuse(ARK_RELAX_MEM_NULL, "Relaxation is off: call ARKodeSetRelaxFn first.");
}

template <class T>
int set_relaxation_option(const Call& call, T RelaxationOptions::*option, T value, bool in_range) {
  if (const int flag = need_relaxation(call)) return flag;
  call.ark.relaxation->options.*option = in_range ? value : RelaxationOptions{}.*option;
  return ARK_SUCCESS;
}

int set_relaxation_solver(const Call& call, ARKRelaxSolver solver) {
  if (static_cast<unsigned>(solver) > ARK_RELAX_NEWTON)
    return call.refuse(ARK_ILL_INPUT, "The solver is not an ARKRelaxSolver.");
  return set_relaxation_option(call, &RelaxationOptions::solver, solver, true);
}

int get_relaxation_count(const Call& call, long* destination, long RelaxationCounts::*count) {
  if (const int flag = need_relaxation(call)) return flag;
  return call.answer(destination, call.ark.relaxation->counts.*count);
}

}  // namespace

int ARKodeSetAdaptController(void* arkode_mem, SUNAdaptController C) {
  return run_if(kAdapts, __func__, arkode_mem, set_controller, C);
}

int ARKodeSetAdaptControllerByName(void* arkode_mem, const char* cname) {
  return run_if(kAdapts, __func__, arkode_mem, set_named_controller, cname);
}

int ARKodeSetAdaptivityAdjustment(void* arkode_mem, int adjust) {
  return run_if(kAdapts, __func__, arkode_mem, [&](const Call& call) {
    call.ark.control.options.order_adjustment = std::clamp(adjust, -100, 100);
  });
}

int ARKodeSetAccumulatedErrorType(void* arkode_mem, ARKAccumError accum_type) {
  return run_if(kAdapts, __func__, arkode_mem, set_gathering, accum_type);
}

int ARKodeResetAccumulatedError(void* arkode_mem) {
  return run_if(kAdapts, __func__, arkode_mem,
                [](const Call& call) { return set_gathering(call, call.ark.gathered.kind); });
}

int ARKodeGetAccumulatedError(void* arkode_mem, sunrealtype* accum_error) {
  return run_if(kAdapts, __func__, arkode_mem, get_gathered, accum_error);
}

int ARKodeSetRelaxFn(void* arkode_mem, ARKRelaxFn rfn, ARKRelaxJacFn rjac) {
  return run(__func__, arkode_mem, set_relaxation, rfn, rjac);
}

int ARKodeSetRelaxSolver(void* arkode_mem, ARKRelaxSolver solver) {
  return run(__func__, arkode_mem, set_relaxation_solver, solver);
}

int ARKodeSetRelaxEtaFail(void* arkode_mem, sunrealtype eta_rf) {
  return run(__func__, arkode_mem, set_relaxation_option<double>, &RelaxationOptions::failure_eta,
             eta_rf, eta_rf > 0 && eta_rf < 1);
}

int ARKodeSetRelaxLowerBound(void* arkode_mem, sunrealtype lower) {
  return run(__func__, arkode_mem, set_relaxation_option<double>, &RelaxationOptions::least, lower,
             lower > 0 && lower < 1);
}

int ARKodeSetRelaxUpperBound(void* arkode_mem, sunrealtype upper) {
  return run(__func__, arkode_mem, set_relaxation_option<double>, &RelaxationOptions::greatest,
             upper, upper > 1);
}

int ARKodeSetRelaxMaxFails(void* arkode_mem, int max_fails) {
  return run(__func__, arkode_mem, set_relaxation_option<int>, &RelaxationOptions::max_failures,
             max_fails, max_fails > 0);
}

int ARKodeSetRelaxMaxIters(void* arkode_mem, int max_iters) {
  return run(__func__, arkode_mem, set_relaxation_option<int>, &RelaxationOptions::max_iterations,
             max_iters, max_iters > 0);
}

int ARKodeSetRelaxResTol(void* arkode_mem, sunrealtype res_tol) {
  return run(__func__, arkode_mem, set_relaxation_option<double>,
             &RelaxationOptions::residual_tolerance, res_tol, res_tol > 0);
}

int ARKodeSetRelaxTol(void* arkode_mem, sunrealtype rel_tol, sunrealtype abs_tol) {
  if (const int flag = run(__func__, arkode_mem, set_relaxation_option<double>,
                           &RelaxationOptions::relative_tolerance, rel_tol, rel_tol > 0))
    return flag;
  return run(__func__, arkode_mem, set_relaxation_option<double>,
             &RelaxationOptions::absolute_tolerance, abs_tol, abs_tol > 0);
}

int ARKodeGetNumRelaxFnEvals(void* arkode_mem, long* r_evals) {
  return run(__func__, arkode_mem, get_relaxation_count, r_evals, &RelaxationCounts::functions);
}

int ARKodeGetNumRelaxJacEvals(void* arkode_mem, long* J_evals) {
  return run(__func__, arkode_mem, get_relaxation_count, J_evals, &RelaxationCounts::gradients);
}

int ARKodeGetNumRelaxFails(void* arkode_mem, long* relax_fails) {
  return run(__func__, arkode_mem, get_relaxation_count, relax_fails, &RelaxationCounts::failures);
}

int ARKodeGetNumRelaxBoundFails(void* arkode_mem, long* fails) {
  return run(__func__, arkode_mem, get_relaxation_count, fails, &RelaxationCounts::bound_failures);
}

int ARKodeGetNumRelaxSolveFails(void* arkode_mem, long* fails) {
  return run(__func__, arkode_mem, get_relaxation_count, fails, &RelaxationCounts::solve_failures);
}

int ARKodeGetNumRelaxSolveIters(void* arkode_mem, long* iters) {
  return run(__func__, arkode_mem, get_relaxation_count, iters, &RelaxationCounts::iterations);
}
