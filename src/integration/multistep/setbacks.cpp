// What a multistep integrator notes of a failed attempt, and says of it.
#include "integration/blame.hpp"
#include "integration/multistep/core.hpp"

namespace gnomon::multistep {

Message name_of(const Culprit& culprit, const char* ending) {
  Message name;
  name.add("y%s%s", culprit.kind->suffix, ending);
  if (culprit.member >= 0) name.add("[%d]", culprit.member);
  return name;
}

Culprit Core::find_culprit() const {
  Culprit culprit = {&kStates, -1, history_.get(), point_.fy, false};
  if (following_ != nullptr) following_->find_culprit(culprit);
  return culprit;
}

void Core::blame_largest_error(Message& message) const {
  const Culprit culprit = find_culprit();
  const History& history = *culprit.history;
  N_Vector error = history.correction();
  if (history.mask != nullptr)
    N_VProd(history.mask, history.correction(), error = point_.scratch[0]);
  blame_largest(message, error, history.weights(), history.state(), name_of(culprit).text());
}

bool Core::blame_function(Message& message, const Culprit& culprit) const {
  Message source;
  source.add("The %sright-hand side gave %s", culprit.kind->adjective,
             name_of(culprit, "dot").text());
  return blame_non_finite(message, source.text(), culprit.slope);
}

void Core::note_setback(Setback setback) {
  const Culprit culprit = find_culprit();
  setback_kind_ = culprit.kind;
  setback_.kind = setback;
  setback_.step = clock.steps;
  if (setback != Setback::kNonFinite && setback != Setback::kConstraint &&
      setback != Setback::kNoConvergence)
    return;
  Message detail;
  const NewtonMatrix* matrix = corrector.matrix();
  if (setback == Setback::kConstraint) {
    Constraints::explain(detail, point_.y, point_.scratch);
  } else if (setback == Setback::kNoConvergence) {
    if (matrix != nullptr) matrix->explain(detail);
  } else if (!blame_function(detail, culprit) &&
             !(matrix != nullptr && matrix->saved_jacobian() != nullptr &&
               blame_non_finite(detail, "The Jacobian has J", matrix->saved_jacobian()))) {
    blame_non_finite(detail, "The solve for the step gave a correction",
                     culprit.history->correction());
  }
  if (corrector.matrix() != nullptr) corrector.matrix()->forget_trouble();
  setback_.keep_detail(detail);
}

int Core::flag_after(int result) {
  if (result > 0)
    return result == kConstraintBroken ? flag::kConstraintsFailed
           : result == kRhsRecoverable ? flag::kRhsFailedRepeatedly
                                       : flag::kConvergenceFailed;
  const bool is_known = result == flag::kRhsFailed || result == flag::kLinearSetUpFailed ||
                        result == flag::kLinearSolveFailed || result == Corrector::kSetUpFailed;
  return is_known ? result : Corrector::kSolverFailed;
}

double Core::after_failed_solve(int result, double convergence_eta) {
  double eta = convergence_eta;
  if (result == kConstraintBroken) {
    eta = std::max(0.9 * Constraints::admissible_share(history_->state(), point_.y, point_.scratch),
                   0.1);
    note_setback(Setback::kConstraint);
  } else if (result == kRhsRecoverable) {
    note_setback(Setback::kRhs);
  } else {
    note_setback(result == kNonFiniteValues || corrector.met_non_finite()
                     ? Setback::kNonFinite
                     : Setback::kNoConvergence);
  }
  eta = step_range().at_least_min_step(eta, clock.h);
  // Where f is undefined from some time on, ever shorter steps would creep up to it without end.
  const bool undefined = setback_.kind == Setback::kNonFinite ||
                         (setback_.kind == Setback::kRhs && evolve_options.max_steps < 0);
  const bool stalls =
      undefined && clock.t + clock.h != clock.t && clock.t + eta * clock.h == clock.t;
  return stalls || step_range().is_min_step(clock.h) ? 0 : eta;
}

void Core::explain_failure(Message& message, int flag) {
  message.add(" This was step %ld, from t = %.16g with h = %g at order %d.", clock.steps + 1,
              clock.t, clock.h, order_);
  if (flag == flag::kTooMuchAccuracy) {
    const Culprit culprit = find_culprit();
    explain_too_much_accuracy(message, culprit.history->state(), culprit.history->weights(),
                              tolerance_factor_, name_of(culprit).text());
  } else if (flag == flag::kLinearSetUpFailed || flag == flag::kLinearSolveFailed) {
    if (corrector.matrix() != nullptr) corrector.matrix()->explain(message);
  } else if (step_range().min_step > 0 && step_range().is_min_step(clock.h)) {
    message.add(" That is the least step allowed.");
  }
}

int Core::give_up_on_weights() {
  Message message;
  explain_weights(message, tolerances, "ewt", clock.steps > 0 ? &clock.t : nullptr,
                  history_->state(), history_->weights(), point_.scratch[0]);
  return fail(flag::kIllegalInput, message);
}

}  // namespace gnomon::multistep
