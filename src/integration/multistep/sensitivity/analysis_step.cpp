#include "integration/multistep/sensitivity/analysis.hpp"

namespace gnomon::multistep {

void Analysis::retract(int order) {
  for (const Group* group : equations.groups()) {
    for (int i = 0; i < group->size(); ++i) group->history(i).retract(order);
  }
}

// Estimated tolerances are those of the variables whose sensitivities these are.
inline const Tolerances& Analysis::tolerances_of(const Group& group, int member) const {
  if (!group.options.estimates_tolerances) return (*group.options.tolerances)[member];
  return &group == &equations.sensitivities ? core_.tolerances
                                            : (*equations.quadratures.options.tolerances)[0];
}

// False unless all are positive.
inline bool Analysis::compute_weights(const Group& group, int member) const {
  const Tolerances& tolerances = tolerances_of(group, member);
  const History& history = group.history(member);
  N_Vector y = history.state();
  const bool is_scaled = group.options.estimates_tolerances;
  const double scale = is_scaled ? (*equations.differences.options.parameters)[member].scale : 1;
  if (history.is_plain() && tolerances.compute_plain(scale, y, history.weights())) return true;
  void* user_data = core_.client.user_data;
  return is_scaled
             ? tolerances.compute_scaled(scale, y, history.weights(), group.spare(0), user_data)
             : tolerances.compute(y, history.weights(), user_data);
}

int Analysis::renew_weights(double& digits_needed) {
  equations.blame = largest_ = {};
  for (const Group* group : equations.groups()) {
    for (int i = 0; i < group->size() && needs_weights(*group); ++i) {
      const Tolerances& tolerances = tolerances_of(*group, i);
      N_Vector y = group->history(i).state();
      N_Vector weights = group->history(i).weights();
      if (!compute_weights(*group, i)) {
        Message message;
        Message name;
        name.add("ewt%s", group->kind.suffix);
        explain_weights(message, tolerances, name.text(),
                        core_.clock.steps > 0 ? &core_.clock.t : nullptr, y, weights,
                        group->spare(0));
        if (group->label(i) >= 0) message.add(" Here y is y%s[%d].", group->kind.suffix, i);
        return core_.fail(flag::kIllegalInput, message);
      }
      if (tolerances.are_safe() || !group->is_tested()) continue;
      const double digits = kRoundoff * N_VWrmsNorm(y, weights);
      if (digits > digits_needed) largest_ = {group, i};
      digits_needed = std::max(digits_needed, digits);
    }
  }
  return 0;
}

int Analysis::solve_states(const Corrector::Attempt& attempt) {
  equations.blame = largest_ = {};
  return is_simultaneous() ? corrector().solve_with_states(attempt)
                           : core_.corrector.solve(attempt);
}

// The error test of one member's correction.
inline void Analysis::test_error(Group& group, int member, double own_norm, bool counts_apart,
                                 const Corrector::Attempt& attempt, double& norm) {
  if (!group.is_tested() || own_norm <= norm) return;
  norm = own_norm;
  largest_ = {&group, member, counts_apart && norm * attempt.error_factor > 1};
  if (largest_.counts_apart) ++group.counts.error_failures;
}

// Their right-hand side does not depend on them, so one fixed-point iteration is exact. The norm
// shows NaN and infinity even where the weights are zero; but over ranks, it would take a reduction
// for that alone.
int Analysis::correct_quadratures(Group& group, const Corrector::Attempt& attempt, double& norm) {
  const NewtonPoint& point = core_.point();
  if (const int result = equations.evaluate(group, point.t, point.y, point.fy))
    return result < 0 ? flag::kRhsFailed : kRhsRecoverable;
  double greatest = 0;
  int worst = 0;
  for (int i = 0; i < group.size(); ++i) {
    History& history = group.history(i);
    N_Vector value = group.values()[i];
    history.predict(attempt.order, value);
    if (spans_ranks_ && !group.is_tested()) {
      history.integrate(core_.corrector.terms(), group.slopes()[i], value);
      continue;
    }
    const double own =
        history.iterate(core_.corrector.terms(), true, group.slopes()[i], value, group.spare(0))
            .total;
    if (group.is_empty()) continue;
    if (!std::isfinite(own)) {
      equations.blame = {&group, i};
      return kNonFiniteValues;
    }
    if (own > greatest) worst = i;
    greatest = std::max(greatest, own);
  }
  test_error(group, worst, greatest, true, attempt, norm);
  return 0;
}

int Analysis::correct_staggered(const Corrector::Attempt& attempt, double& norm) {
  Group& group = equations.sensitivities;
  SensitivityCorrector& solve = corrector();
  solve.open_after_states(attempt);
  const int batch = method == kStaggeredSingly ? 1 : group.size();
  double greatest = 0;
  int worst = 0;
  for (int first = 0; first < group.size(); first += batch) {
    if (const int result = solve.solve_after_states(first, first + batch)) return result;
    int member = 0;
    const double own = solve.greatest_norm(member);
    if (own > greatest) worst = member;
    greatest = std::max(greatest, own);
  }
  test_error(group, worst, greatest, true, attempt, norm);
  return 0;
}

int Analysis::correct(const Corrector::Attempt& attempt, double& norm) {
  if (is_simultaneous()) {
    int member = 0;
    const double own = corrector().greatest_norm(member);
    test_error(equations.sensitivities, member, own, false, attempt, norm);
  }
  for (Group* group : equations.groups()) {
    if (!(norm * attempt.error_factor <= 1)) break;
    if (!group->options.active) continue;
    int result = 0;
    if (group != &equations.sensitivities) {
      result = correct_quadratures(*group, attempt, norm);
    } else if (method != kSimultaneous) {
      result = correct_staggered(attempt, norm);
    }
    if (result == 0) continue;
    largest_ = {};
    return result;
  }
  return 0;
}

void Analysis::find_culprit(Culprit& culprit) const {
  const Blame& blame =
      equations.blame.group != nullptr || equations.blame.counts_apart ? equations.blame : largest_;
  culprit.counts_apart = blame.counts_apart;
  if (blame.group == nullptr) return;
  const int member = std::max(blame.member, 0);
  culprit = {&blame.group->kind, blame.group->label(blame.member), &blame.group->history(member),
             blame.group->slopes()[member], blame.counts_apart};
}

}  // namespace gnomon::multistep
