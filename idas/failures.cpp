// What the integrator says when it gives up. The first sentence of the commonest failures is the
// one that SUNDIALS prints, since programs and people search for it. The rest gives the place, the
// cause and a remedy.
#include "idas/bdf.hpp"
#include "idas/diagnosis.hpp"
#include "integration/blame.hpp"

namespace gnomon::idas {
namespace {

using multistep::Corrector;
using multistep::Culprit;

struct Verdict {
  int flag;
  const char* sentence;  // which takes t, and h or what has failed
};

Verdict verdict_on_function(int flag, const multistep::VariableKind& kind, bool is_residual) {
  if (flag == flag::kRhsFailed)
    return {kind.rhs_flag, "At t = %g, the %s%s function failed unrecoverably."};
  if (flag == flag::kFirstRhsFailed)
    return {kind.rhs_flag - 1, "At t = %g, the %s%s function failed at the first call."};
  return {kind.rhs_flag - (is_residual ? 1 : 2), "At t = %g, repeated recoverable %s%s errors."};
}

Verdict verdict_on(int flag) {
  switch (flag) {
    case flag::kConvergenceFailed:
      return {IDA_CONV_FAIL,
              "At t = %g and h = %g, the corrector convergence failed repeatedly or with |h| = "
              "hmin."};
    case flag::kConstraintsFailed:
      return {IDA_CONSTR_FAIL, "At t = %g, unable to satisfy inequality constraints."};
    case Corrector::kSetUpFailed:
      return {IDA_NLS_SETUP_FAIL, "At t = %g, the nonlinear solver setup failed unrecoverably."};
    case flag::kErrorTestFailed:
    case flag::kTooMuchAccuracy:
    case flag::kLinearSetUpFailed:
    case flag::kLinearSolveFailed: return {flag, shared_first_sentence(flag)};
    default:
      return {IDA_NLS_FAIL, "At t = %g, the nonlinear solver failed in an unrecoverable manner."};
  }
}

}  // namespace

bool Bdf::blame_function(Message& message, const Culprit& culprit) const {
  if (culprit.history->rate() == nullptr) return Core::blame_function(message, culprit);
  Message source;
  source.add("The %sresidual gave F%s", culprit.kind->adjective, culprit.kind->suffix);
  if (culprit.member >= 0) source.add("[%d]", culprit.member);
  return blame_non_finite(message, source.text(), culprit.slope);
}

// Whether it has found a likely cause in the equations themselves.
bool Bdf::diagnose(Message& message) {
  Diagnosis diagnosis(point_, clock.t, history_->state(), kinds(), numbers_);
  const bool is_inconsistent =
      pace_.is_first && diagnosis.find_inconsistency(message, pace_.first_h);
  return diagnosis.find_structure(message, true) || is_inconsistent;
}

void Bdf::explain_setback(Message& message) {
  const Setback kind = setback_.kind;
  if (kind == Setback::kRhs) {
    message.add(" It keeps returning a positive value: the solution may be leaving its domain.");
    return;
  }
  setback_.explain(message);
  if (kind == Setback::kNonFinite || kind == Setback::kConstraint) return;
  if (std::isfinite(N_VMaxNorm(find_culprit().history->correction()))) blame_largest_error(message);
  if (diagnose(message)) return;
  if (kind == Setback::kNoConvergence) {
    message.add(" Check the Jacobian or the preconditioner, and that F is smooth there.");
  } else if (struggle_.error_failures > 1 &&
             struggle_.last_error >
                 struggle_.first_error * std::sqrt(clock.h / struggle_.first_h)) {
    message.add(" The error does not fall with the step, so %s, or the index is above 1.",
                pace_.is_first
                    ? "the initial values may be inconsistent (call IDACalcIC)"
                    : "an algebraic variable may jump here (stop, then IDAReInit and IDACalcIC)");
  } else {
    message.add(
        " Look for a discontinuity or a blow-up there, or change the tolerances of these "
        "components.");
  }
}

int Bdf::give_up(int flag) {
  Message message;
  const Culprit culprit = find_culprit();
  const bool is_about_function = flag == flag::kRhsFailed || flag == flag::kFirstRhsFailed ||
                                 flag == flag::kRhsFailedRepeatedly;
  const bool is_residual = culprit.history->rate() != nullptr;
  const Verdict verdict =
      is_about_function ? verdict_on_function(flag, *culprit.kind, is_residual) : verdict_on(flag);
  is_about_function ? message.add(verdict.sentence, clock.t, culprit.kind->adjective,
                                  is_residual ? "residual" : "right-hand side")
                    : message.add(verdict.sentence, clock.t, clock.h);
  explain_failure(message, flag);
  if (flag == flag::kErrorTestFailed || flag == flag::kConvergenceFailed ||
      flag == flag::kConstraintsFailed || flag == flag::kRhsFailedRepeatedly)
    explain_setback(message);
  return fail(verdict.flag, message);
}

void Bdf::explain_slow_progress(Message& message) {
  if (setback_.explains_slow_progress(clock.steps)) {
    if (setback_.kind == Setback::kRhs) message.add(" A callback keeps failing.");
    explain_setback(message);
  } else if (std::abs(clock.last_h) * limits.inverse_max_step > 0.99) {
    message.add(" The steps are held at the maximum step size.");
  } else {
    blame_largest_error(message);
  }
  message.add(" To go on, call IDASolve again or raise the limit with IDASetMaxNumSteps.");
}

}  // namespace gnomon::idas
