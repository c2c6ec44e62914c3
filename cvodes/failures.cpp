// What the integrator says when it gives up. The first sentence is the one that SUNDIALS prints,
// since programs and people search for it. The rest gives the place, the cause and a remedy.
#include <cstring>

#include "cvodes/multistep.hpp"
#include "cvodes/package.hpp"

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
int public_flag(int flag, const multistep::VariableKind& kind) {
  if (is_about_rhs(flag)) return kind.rhs_flag + (flag - CV_RHSFUNC_FAIL);
  if (flag == CV_PROJFUNC_FAIL) return kPackage.projection_failed;
  return flag == CV_REPTD_PROJFUNC_ERR ? kPackage.projection_failed_repeatedly : flag;
}

Message first_sentence_for(int flag, const multistep::VariableKind& kind) {
  const char* sentence = first_sentence(flag);
  const char* subject = is_about_rhs(flag) ? std::strstr(sentence, "right-hand") : sentence;
  Message format;
  format.add("%.*s%s%s", static_cast<int>(subject - sentence), sentence,
             is_about_rhs(flag) ? kind.adjective : "", subject);
  return format;
}

}  // namespace

void Multistep::explain_setback(Message& message) {
  setback_.explain(message);
  switch (setback_.kind) {
    case Setback::kNone:
    case Setback::kErrorTest:
      blame_largest_error(message);
      message.add(
          " Look for a discontinuity or a blow-up there (stop at a discontinuity and call "
          "CVodeReInit), change the tolerances of these components, or allow shorter steps with "
          "CVodeSetMaxErrTestFails.");
      break;
    case Setback::kNoConvergence:
      blame_largest_error(message);
      message.add(
          " %s",
          corrector.is_fixed_point()
              ? "The problem may be stiff: try CV_BDF with Newton's method and a linear solver."
              : kNewtonAdvice);
      break;
    case Setback::kRhs:
      if (setback_kind_ != &multistep::kStates)
        message.add(" It is the %sright-hand side.", setback_kind_->adjective);
      break;
    default: break;
  }
}

int Multistep::give_up(int flag) {
  Message message;
  const Culprit culprit = find_culprit();
  message.add(first_sentence_for(flag, *culprit.kind).text(), clock.t, clock.h);
  explain_failure(message, flag);
  switch (flag) {
    case CV_REPTD_RHSFUNC_ERR:
      setback_.kind = Setback::kRhs;
      setback_kind_ = &multistep::kStates;  // the first sentence has said whose it is
      [[fallthrough]];
    case CV_ERR_FAILURE:
    case CV_CONV_FAILURE:
    case CV_CONSTR_FAIL:
    case CV_REPTD_PROJFUNC_ERR: explain_setback(message); break;
    default: break;
  }
  return fail(public_flag(flag, *culprit.kind), message);
}

void Multistep::explain_slow_progress(Message& message) {
  if (setback_.explains_slow_progress(clock.steps)) {
    explain_setback(message);
  } else if (std::abs(clock.last_h) * control.limits.inverse_max_step > 0.99) {
    message.add(" The steps are held at the maximum step size.");
  } else {
    blame_largest_error(message);
    if (method_ == Method::kAdams) message.add(" If the problem is stiff, use CV_BDF.");
  }
  message.add(" To go on, call CVode again or raise the limit with CVodeSetMaxNumSteps.");
}

}  // namespace gnomon::cvodes
