#include "integration/give_up.hpp"

#include <cmath>

#include "integration/blame.hpp"

namespace gnomon {

const char* shared_first_sentence(int code) {
  switch (code) {
    case flag::kErrorTestFailed:
      return "At t = %g and h = %g, the error test failed repeatedly or with |h| = hmin.";
    case flag::kTooMuchAccuracy: return "At t = %g, too much accuracy requested.";
    case flag::kLinearSetUpFailed:
      return "At t = %g, the setup routine failed in an unrecoverable manner.";
    case flag::kLinearSolveFailed:
      return "At t = %g, the solve routine failed in an unrecoverable manner.";
    case flag::kRhsFailed:
      return "At t = %g, the right-hand side routine failed in an unrecoverable manner.";
    case flag::kFirstRhsFailed: return "The right-hand side routine failed at the first call.";
    case flag::kRhsFailedRepeatedly:
      return "At t = %g repeated recoverable right-hand side function errors.";
    case flag::kRhsFailedWithoutRemedy:
      return "At t = %g, the right-hand side failed in a recoverable manner, but no recovery is "
             "possible.";
    default: return nullptr;
  }
}

void explain_weights(Message& message, const Tolerances& tolerances, const char* name,
                     const double* t_unless_first, N_Vector y, N_Vector weights, N_Vector scratch) {
  if (t_unless_first != nullptr) message.add("At t = %g, ", *t_unless_first);
  if (tolerances.use_function()) {
    message.add("%che user-provide %cwtSet function failed.", t_unless_first != nullptr ? 't' : 'T',
                name[0] == 'e' ? 'E' : 'R');
    Message label;
    label.add("It gave %s", name);
    blame_non_finite(message, label.text(), weights);
    return;
  }
  message.add(t_unless_first != nullptr ? "a component of %s has become <= 0."
                                        : "Initial %s has component(s) equal to zero (illegal).",
              name);
  tolerances.explain(message, y, scratch);
}

void explain_too_much_accuracy(Message& message, N_Vector y, N_Vector weights, double factor,
                               const char* name) {
  blame_largest(message, y, weights, y, name);
  message.add(" The tolerances are below the round-off in %s: multiply them by %.3g or more.", name,
              factor);
}

void LastSetback::keep_detail(Message& detail) {
  std::snprintf(detail_.data(), detail_.size(), "%.*s", static_cast<int>(detail_.size() - 1),
                detail.text());
}

bool LastSetback::explains_slow_progress(long now) const {
  constexpr long kRecentSteps = 10;
  return kind != Setback::kNone && kind != Setback::kErrorTest && now - step <= kRecentSteps;
}

void LastSetback::explain(Message& message) const {
  switch (kind) {
    case Setback::kNone:
    case Setback::kErrorTest: break;
    case Setback::kNoConvergence: message.add("%s", detail_.data()); break;
    case Setback::kNonFinite:
      message.add(
          " The values became NaN or infinite.%s Check the callbacks; they can return a positive "
          "value to ask for a shorter step.",
          detail_.data());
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
          detail_.data());
      break;
    case Setback::kProjection:
      message.add(
          " The projection keeps failing or giving non-finite values: check it, and that y0 meets "
          "the invariant.");
      break;
  }
}

bool is_finite(N_Vector v, N_Vector scratch) {
  N_VConst(0, scratch);
  return !std::isnan(N_VWrmsNorm(v, scratch));
}

bool find_objection_to_start(Message& message, N_Vector y0, const Constraints& constraints,
                             const Scratch& scratch) {
  if (!is_finite(y0, scratch[0])) {
    message.add("y0 is not finite.");
    blame_non_finite(message, "y0", y0);
    return true;
  }
  if (constraints.codes() == nullptr || constraints.are_met(y0, scratch[0])) return false;
  message.add("y0 fails to satisfy constraints.");
  Constraints::explain(message, y0, scratch);
  return true;
}

}  // namespace gnomon
