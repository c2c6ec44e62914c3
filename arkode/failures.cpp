// What the integrator says when it gives up. The first sentence is the one that SUNDIALS prints,
// since programs and people search for it. The rest gives the place, the cause and a remedy.
#include "arkode/driver.hpp"
#include "integration/blame.hpp"
#include "integration/give_up.hpp"

namespace gnomon::arkode {
namespace {

// Each takes t and h.
const char* first_sentence(int flag) {
  if (const char* shared = shared_first_sentence(flag)) return shared;
  switch (flag) {
    case ARK_CONV_FAILURE:
      return "At t = %g and h = %g, the solver convergence test failed repeatedly or with |h| = "
             "hmin.";
    case ARK_CONSTR_FAIL: return "At t = %g, unable to satisfy inequality constraints.";
    case ARK_MASSSETUP_FAIL:
    case ARK_MASSMULT_FAIL:
    case ARK_MASSSOLVE_FAIL: return "The mass matrix solver failed.";
    case ARK_MEM_FAIL: return kOutOfMemory;
    case ARK_NLS_SETUP_FAIL: return "At t = %g the nonlinear solver setup failed unrecoverably.";
    case ARK_INNERSTEP_FAIL:
      return "At t = %g, the inner stepper failed in an unrecoverable manner.";
    case ARK_OUTERTOINNER_FAIL: return "At t = %g, the function before the inner stepper failed.";
    case ARK_INNERTOOUTER_FAIL: return "At t = %g, the function after the inner stepper failed.";
    case ARK_USER_PREDICT_FAIL:
      return "At t = %g the user-supplied predictor failed in an unrecoverable manner.";
    case ARK_POSTPROCESS_STEP_FAIL:
      return "At t = %g, the step postprocessing routine failed in an unrecoverable manner.";
    case ARK_POSTPROCESS_STAGE_FAIL:
      return "At t = %g, the stage postprocessing routine failed in an unrecoverable manner.";
    case ARK_RELAX_FAIL:
      return "At t = %g and h = %g, relaxation failed repeatedly, or with a fixed step.";
    case ARK_RELAX_FUNC_FAIL: return "At t = %g, the relaxation function failed unrecoverably.";
    case ARK_RELAX_JAC_FAIL: return "At t = %g, the relaxation Jacobian failed unrecoverably.";
    case ARK_CONTROLLER_ERR: return "At t = %g, the controller failed or gave NaN.";
    case ARK_DOMEIG_FAIL: return "At t = %g, there is no usable dominant eigenvalue.";
    case ARK_DEE_FAIL: return "At t = %g, the estimator of the dominant eigenvalue failed.";
    case ARK_MAX_STAGE_LIMIT_FAIL: return "At t = %g, a step of h = %g needs too many stages.";
    case ARK_SUNSTEPPER_ERR: return "At t = %g, a stepper failed.";
    case ARK_ADJ_CHECKPOINT_FAIL: return "At t = %g, the checkpoint scheme failed.";
    default: return "At t = %g the nonlinear solver failed in an unrecoverable manner.";
  }
}

}  // namespace

void Driver::note_setback(Setback setback) {
  setback_.kind = setback;
  setback_.step = counts.steps;
  if (setback == Setback::kErrorTest || setback == Setback::kRhs) return;
  Message detail;
  NewtonMatrix* matrix = formula_->has(kImplicit) ? solver.matrix() : nullptr;
  if (setback == Setback::kConstraint) {
    Constraints::explain(detail, frame.trajectory.next(), frame.point.scratch);
  } else if (setback == Setback::kNoConvergence) {
    if (matrix != nullptr) matrix->explain(detail);
    if (frame.mass != nullptr && frame.mass->last_flag != 0)
      detail.add(" %s", frame.mass->trouble());
  } else if (!attempting_) {
    blame_non_finite(detail, "The right-hand side gave ydot", frame.error);
  } else if (!formula_->blame_slopes(detail) &&
             !(solver.is_allocated() &&
               blame_non_finite(detail, "The right-hand side gave ydot", frame.point.fy)) &&
             !(matrix != nullptr && matrix->saved_jacobian() != nullptr &&
               blame_non_finite(detail, "The Jacobian has J", matrix->saved_jacobian()))) {
    blame_non_finite(detail, "The step gave y", frame.trajectory.next());
  }
  if (matrix != nullptr) matrix->forget_trouble();
  setback_.keep_detail(detail);
}

void Driver::explain_setback(Message& message) {
  setback_.explain(message);
  switch (setback_.kind) {
    case Setback::kNone:
    case Setback::kErrorTest:
      blame_largest(message, frame.error, frame.point.weights, state());
      message.add(
          " Look for a discontinuity or a blow-up there (stop at a discontinuity and call "
          "%sReset), or loosen the tolerances of these components.",
          frame.stepper);
      break;
    case Setback::kNoConvergence:
      if (!formula_->has(kImplicit)) break;
      blame_largest(message, solver.correction(), frame.point.weights, state());
      message.add(" %s",
                  solver.is_fixed_point()
                      ? "The implicit part may be stiff: try Newton's method with a linear solver."
                      : kNewtonAdvice);
      break;
    default: break;
  }
}

int Driver::give_up(int flag) {
  Message message;
  message.add(first_sentence(flag), current_time(), clock.h);
  if (flag == ARK_POSTPROCESS_STEP_FAIL)
    blame_non_finite(message, "It gave y", frame.trajectory.next());
  message.add(" This was step %ld, from t = %.16g with h = %g.", counts.steps + 1, clock.t,
              clock.h);
  switch (flag) {
    case ARK_TOO_MUCH_ACC:
      explain_too_much_accuracy(message, state(), frame.point.weights, tolerance_factor_);
      break;
    case ARK_LSETUP_FAIL:
    case ARK_LSOLVE_FAIL:
      if (solver.matrix() != nullptr) solver.matrix()->explain(message);
      break;
    case ARK_MASSSETUP_FAIL:
    case ARK_MASSMULT_FAIL:
    case ARK_MASSSOLVE_FAIL:
      if (frame.mass != nullptr) message.add(" %s", frame.mass->trouble());
      break;
    case ARK_REPTD_RHSFUNC_ERR: setback_.kind = Setback::kRhs; [[fallthrough]];
    case ARK_ERR_FAILURE:
    case ARK_CONV_FAILURE:
    case ARK_CONSTR_FAIL:
      if (!frame.adaptive) {
        message.add(" The step is fixed, and may be too long.");
      } else if (control.options.min_step > 0 && control.is_min_step(clock.h)) {
        message.add(" That is the least step allowed.");
      }
      explain_setback(message);
      break;
    default: formula_->explain(message, flag);
  }
  if (std::exchange(attempting_, false)) formula_->abandon();
  return fail(flag, message);
}

int Driver::give_up_on_slope(int result, int flag_if_recoverable) {
  if (result < 0) return give_up(result);
  return give_up(result == kRhsRecoverable ? flag_if_recoverable : ARK_MASSSOLVE_FAIL);
}

int Driver::give_up_on_control(const char* function) {
  attempting_ = false;
  return fail(ARK_ILL_INPUT, "Error in %s function. At t = %g it failed or gave NaN.", function,
              clock.t + clock.h);
}

void Driver::explain_slow_progress(Message& message) {
  if (setback_.explains_slow_progress(counts.steps)) {
    explain_setback(message);
  } else if (!frame.adaptive) {
    message.add(" The step is fixed.");
  } else if (std::abs(clock.last_h) * control.options.inverse_max_step > 0.99) {
    message.add(" The steps are held at the maximum step size.");
  } else if (std::abs(clock.last_h) > 0.6 * stable_h_) {
    message.add(" The steps are held by the stability function.");
  } else {
    blame_largest(message, frame.error, frame.point.weights, state());
    if (formula_->has(kExplicit))
      message.add(" If the explicit part is stiff, treat it implicitly.");
  }
  message.add(" To go on, call %sEvolve again or raise the limit with %sSetMaxNumSteps.",
              frame.stepper, frame.stepper);
}

}  // namespace gnomon::arkode
