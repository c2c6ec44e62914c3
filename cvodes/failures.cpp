// What the integrator says when it gives up. The first sentence is the one that SUNDIALS prints,
// since programs and people search for it. The rest gives the place, the cause and a remedy.
#include <cstring>

#include "cvodes/multistep.hpp"
#include "cvodes/package.hpp"
#include "integration/blame.hpp"
#include "integration/give_up.hpp"

namespace gnomon::cvodes {
namespace {

// Each takes t and h.
const char* first_sentence(int flag) {
  if (const char* shared = shared_first_sentence(flag)) return shared;
  switch (flag) {
    case CV_CONV_FAILURE:
      return "At t = %g and h = %g, the corrector convergence test failed repeatedly or with |h| = "
             "hmin.";
    case CV_NLS_SETUP_FAIL: return "At t = %g, the nonlinear solver setup failed unrecoverably.";
    case CV_CONSTR_FAIL: return "At t = %g, unable to satisfy inequality constraints.";
    case CV_PROJFUNC_FAIL:
      return "At t = %g the projection function failed with an unrecoverable error.";
    case CV_REPTD_PROJFUNC_ERR:
      return "At t = %g the projection function had repeated recoverable errors.";
    default: return "At t = %g, the nonlinear solver failed in an unrecoverable manner.";
  }
}

bool is_about_rhs(int flag) { return flag <= CV_RHSFUNC_FAIL && flag >= CV_UNREC_RHSFUNC_ERR; }

// The integrator works with the flags that CVODE gives for the states.
int public_flag(int flag, const VariableKind& kind) {
  if (is_about_rhs(flag)) return kind.rhs_flag + (flag - CV_RHSFUNC_FAIL);
  if (flag == CV_PROJFUNC_FAIL) return kPackage.projection_failed;
  return flag == CV_REPTD_PROJFUNC_ERR ? kPackage.projection_failed_repeatedly : flag;
}

Message first_sentence_for(int flag, const VariableKind& kind) {
  const char* sentence = first_sentence(flag);
  const char* subject = is_about_rhs(flag) ? std::strstr(sentence, "right-hand") : sentence;
  Message format;
  format.add("%.*s%s%s", static_cast<int>(subject - sentence), sentence,
             is_about_rhs(flag) ? kind.adjective : "", subject);
  return format;
}

// As in "y", "yQdot" or "yS[2]".
Message name_of(const Culprit& culprit, const char* ending = "") {
  Message name;
  name.add("y%s%s", culprit.kind->suffix, ending);
  if (culprit.member >= 0) name.add("[%d]", culprit.member);
  return name;
}

void blame_largest_error(Message& message, const Culprit& culprit) {
  const History& history = *culprit.history;
  blame_largest(message, history.correction(), history.weights(), history.state(),
                name_of(culprit).text());
}

}  // namespace

Culprit Multistep::find_culprit() const {
  Culprit culprit = {&kStates, -1, history_.get(), point_.fy, false};
  if (following_ != nullptr) following_->find_culprit(culprit);
  return culprit;
}

void Multistep::note_setback(Setback setback) {
  const Culprit culprit = find_culprit();
  setback_kind_ = culprit.kind;
  setback_.kind = setback;
  setback_.step = clock.steps;
  if (setback != Setback::kNonFinite && setback != Setback::kConstraint &&
      setback != Setback::kNoConvergence)
    return;
  Message detail;
  Message source;
  source.add("The %sright-hand side gave %s", culprit.kind->adjective,
             name_of(culprit, "dot").text());
  const NewtonMatrix* matrix = corrector.matrix();
  if (setback == Setback::kConstraint) {
    Constraints::explain(detail, point_.y, point_.scratch);
  } else if (setback == Setback::kNoConvergence) {
    if (matrix != nullptr) matrix->explain(detail);
  } else if (!blame_non_finite(detail, source.text(), culprit.slope) &&
             !(matrix != nullptr && matrix->saved_jacobian() != nullptr &&
               blame_non_finite(detail, "The Jacobian has J", matrix->saved_jacobian()))) {
    blame_non_finite(detail, "The solve for the step gave a correction",
                     culprit.history->correction());
  }
  if (corrector.matrix() != nullptr) corrector.matrix()->forget_trouble();
  setback_.keep_detail(detail);
}

void Multistep::explain_setback(Message& message) {
  const auto blame = [&] { blame_largest_error(message, find_culprit()); };
  setback_.explain(message);
  switch (setback_.kind) {
    case Setback::kNone:
    case Setback::kErrorTest:
      blame();
      message.add(
          " Look for a discontinuity or a blow-up there (stop at a discontinuity and call "
          "CVodeReInit), change the tolerances of these components, or allow shorter steps with "
          "CVodeSetMaxErrTestFails.");
      break;
    case Setback::kNoConvergence:
      blame();
      message.add(
          " %s",
          corrector.is_fixed_point()
              ? "The problem may be stiff: try CV_BDF with Newton's method and a linear solver."
              : kNewtonAdvice);
      break;
    case Setback::kRhs:
      if (setback_kind_ != &kStates)
        message.add(" It is the %sright-hand side.", setback_kind_->adjective);
      break;
    default: break;
  }
}

int Multistep::give_up(int flag) {
  Message message;
  const Culprit culprit = find_culprit();
  message.add(first_sentence_for(flag, *culprit.kind).text(), clock.t, clock.h);
  message.add(" This was step %ld, from t = %.16g with h = %g at order %d.", clock.steps + 1,
              clock.t, clock.h, order_);
  switch (flag) {
    case CV_TOO_MUCH_ACC:
      explain_too_much_accuracy(message, culprit.history->state(), culprit.history->weights(),
                                tolerance_factor_, name_of(culprit).text());
      break;
    case CV_LSETUP_FAIL:
    case CV_LSOLVE_FAIL:
      if (corrector.matrix() != nullptr) corrector.matrix()->explain(message);
      break;
    case CV_REPTD_RHSFUNC_ERR:
      setback_.kind = Setback::kRhs;
      setback_kind_ = &kStates;  // the first sentence has said whose it is
      [[fallthrough]];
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
  return fail(public_flag(flag, *culprit.kind), message);
}

int Multistep::give_up_on_weights() {
  Message message;
  explain_weights(message, tolerances, "ewt", clock.steps > 0 ? &clock.t : nullptr,
                  history_->state(), history_->weights(), point_.scratch[0]);
  return fail(CV_ILL_INPUT, message);
}

void Multistep::explain_slow_progress(Message& message) {
  if (setback_.explains_slow_progress(clock.steps)) {
    explain_setback(message);
  } else if (std::abs(clock.last_h) * control.limits.inverse_max_step > 0.99) {
    message.add(" The steps are held at the maximum step size.");
  } else {
    blame_largest_error(message, find_culprit());
    if (method_ == Method::kAdams) message.add(" If the problem is stiff, use CV_BDF.");
  }
  message.add(" To go on, call CVode again or raise the limit with CVodeSetMaxNumSteps.");
}

}  // namespace gnomon::cvodes
