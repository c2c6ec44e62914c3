// What the integrator says when it gives up. The first sentence is the one that SUNDIALS prints,
// since programs and people search for it. The rest gives the place, the cause and a remedy.
#include "cvodes/multistep.hpp"
#include "integration/blame.hpp"

namespace gnomon::cvodes {
namespace {

// Each takes t and h.
const char* first_sentence(int flag) {
  switch (flag) {
    case CV_ERR_FAILURE:
      return "At t = %g and h = %g, the error test failed repeatedly or with |h| = hmin.";
    case CV_CONV_FAILURE:
      return "At t = %g and h = %g, the corrector convergence test failed repeatedly or with |h| = "
             "hmin.";
    case CV_TOO_MUCH_ACC: return "At t = %g, too much accuracy requested.";
    case CV_LSETUP_FAIL: return "At t = %g, the setup routine failed in an unrecoverable manner.";
    case CV_LSOLVE_FAIL: return "At t = %g, the solve routine failed in an unrecoverable manner.";
    case CV_RHSFUNC_FAIL:
      return "At t = %g, the right-hand side routine failed in an unrecoverable manner.";
    case CV_FIRST_RHSFUNC_ERR: return "The right-hand side routine failed at the first call.";
    case CV_REPTD_RHSFUNC_ERR:
      return "At t = %g repeated recoverable right-hand side function errors.";
    case CV_UNREC_RHSFUNC_ERR:
      return "At t = %g, the right-hand side failed in a recoverable manner, but no recovery is "
             "possible.";
    case CV_NLS_SETUP_FAIL: return "At t = %g, the nonlinear solver setup failed unrecoverably.";
    case CV_CONSTR_FAIL: return "At t = %g, unable to satisfy inequality constraints.";
    case CV_PROJFUNC_FAIL:
      return "At t = %g the projection function failed with an unrecoverable error.";
    case CV_REPTD_PROJFUNC_ERR:
      return "At t = %g the projection function had repeated recoverable errors.";
    default: return "At t = %g, the nonlinear solver failed in an unrecoverable manner.";
  }
}

// A setback this many steps back is no longer the likely cause of slow progress.
constexpr long kRecentSteps = 10;

}  // namespace

// The vectors that show a cause are overwritten by the next attempt, so only the most specific
// detail is put into words at once.
void Multistep::note_setback(Setback setback) {
  setback_ = setback;
  setback_step_ = clock.steps;
  if (setback != Setback::kNonFinite && setback != Setback::kConstraint &&
      setback != Setback::kNoConvergence)
    return;
  Message detail;
  const NewtonMatrix* matrix = corrector.matrix();
  if (setback == Setback::kConstraint) {
    Constraints::explain(detail, point_.y, point_.scratch);
  } else if (setback == Setback::kNoConvergence) {
    if (matrix != nullptr) matrix->explain(detail);
  } else if (!blame_non_finite(detail, "The right-hand side gave ydot", point_.fy) &&
             !(matrix != nullptr && matrix->saved_jacobian() != nullptr &&
               blame_non_finite(detail, "The Jacobian has J", matrix->saved_jacobian()))) {
    blame_non_finite(detail, "The solve for the step gave a correction", history_->correction());
  }
  if (corrector.matrix() != nullptr) corrector.matrix()->forget_trouble();
  std::snprintf(setback_detail_.data(), setback_detail_.size(), "%.*s",
                static_cast<int>(setback_detail_.size() - 1), detail.text());
}

void Multistep::explain_setback(Message& message) {
  const auto blame = [&] {
    blame_largest(message, history_->correction(), history_->weights(), history_->state());
  };
  switch (setback_) {
    case Setback::kNone:
    case Setback::kErrorTest:
      blame();
      message.add(
          " Look for a discontinuity or a blow-up there (stop at a discontinuity and call "
          "CVodeReInit), or loosen the tolerances of these components.");
      break;
    case Setback::kNoConvergence:
      message.add("%s", setback_detail_.data());
      blame();
      message.add(
          corrector.is_fixed_point()
              ? " The problem may be stiff: try CV_BDF with Newton's method and a linear solver."
              : " Check the Jacobian or the preconditioner, and that f is smooth there.");
      break;
    case Setback::kNonFinite:
      message.add(
          " The values became NaN or infinite.%s Check the callbacks; they can return a positive "
          "value to ask for a shorter step.",
          setback_detail_.data());
      break;
    case Setback::kRhs:
      message.add(
          " The right-hand side keeps returning a positive value: the solution may be leaving its "
          "domain.");
      break;
    case Setback::kConstraint:
      message.add(
          "%s Check that the exact solution keeps the constraint, or tighten the absolute "
          "tolerance.",
          setback_detail_.data());
      break;
    case Setback::kProjection:
      message.add(
          " The projection keeps failing or giving non-finite values: check it, and that y0 meets "
          "the invariant.");
      break;
  }
}

int Multistep::give_up(int flag) {
  Message message;
  message.add(first_sentence(flag), clock.t, clock.h);
  message.add(" This was step %ld, from t = %.16g with h = %g at order %d.", clock.steps + 1,
              clock.t, clock.h, order_);
  switch (flag) {
    case CV_TOO_MUCH_ACC:
      blame_largest(message, history_->state(), history_->weights(), history_->state());
      message.add(" The tolerances are below the round-off in y: multiply them by %.3g or more.",
                  tolerance_factor_);
      break;
    case CV_LSETUP_FAIL:
    case CV_LSOLVE_FAIL:
      if (corrector.matrix() != nullptr) corrector.matrix()->explain(message);
      break;
    case CV_REPTD_RHSFUNC_ERR: setback_ = Setback::kRhs; [[fallthrough]];
    case CV_ERR_FAILURE:
    case CV_CONV_FAILURE:
    case CV_CONSTR_FAIL:
    case CV_REPTD_PROJFUNC_ERR:
      if (control.limits.min_step > 0 && control.is_min_step(clock.h))
        message.add(" That is the least step allowed.");
      explain_setback(message);
      break;
    default: break;
  }
  return fail(flag, message);
}

int Multistep::give_up_on_weights() {
  Message message;
  const bool first = clock.steps == 0;
  if (tolerances.use_function()) {
    message.add(first ? "The user-provide EwtSet function failed."
                      : "At t = %g, the user-provide EwtSet function failed.",
                clock.t);
    blame_non_finite(message, "It gave ewt", history_->weights());
  } else {
    message.add(first ? "Initial ewt has component(s) equal to zero (illegal)."
                      : "At t = %g, a component of ewt has become <= 0.",
                clock.t);
    tolerances.explain(message, history_->state(), point_.scratch[0]);
  }
  return fail(CV_ILL_INPUT, message);
}

void Multistep::explain_slow_progress(Message& message) {
  const bool struggling = setback_ != Setback::kNone && setback_ != Setback::kErrorTest &&
                          clock.steps - setback_step_ <= kRecentSteps;
  if (struggling) {
    explain_setback(message);
  } else if (std::abs(clock.last_h) * control.limits.inverse_max_step > 0.99) {
    message.add(" The steps are held at the maximum step size.");
  } else {
    blame_largest(message, history_->correction(), history_->weights(), history_->state());
    if (method_ == Method::kAdams) message.add(" If the problem is stiff, use CV_BDF.");
  }
  message.add(" To go on, call CVode again or raise the limit with CVodeSetMaxNumSteps.");
}

}  // namespace gnomon::cvodes
