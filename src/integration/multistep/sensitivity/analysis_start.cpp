#include "integration/blame.hpp"
#include "integration/first_step.hpp"
#include "integration/multistep/sensitivity/analysis.hpp"

namespace gnomon::multistep {

SensitivityCorrector& SensitivityCorrector::of(void* handle) {
  return Analysis::of(*static_cast<Core*>(handle))->corrector();
}

Analysis::Analysis(Core& core)
    : equations(core),
      core_(core),
      correctors_{{{core, equations, kSimultaneous},
                   {core, equations, kStaggered},
                   {core, equations, kStaggeredSingly}}} {}

bool Analysis::allocate_sensitivities(int count, int first_method) {
  const History& states = core_.history();
  release(&Equations::sensitivities);
  if (equations.sensitivities.allocate(count, states.state(), states.capacity()) &&
      equations.differences.set_parameters(count, equations.differences.values(), nullptr,
                                           nullptr) &&
      use_method(first_method))
    return true;
  release(&Equations::sensitivities);
  return false;
}

bool Analysis::use_method(int new_method) {
  if (!correctors_[new_method - kSimultaneous].allocate()) return false;
  method = new_method;
  corrector().clear_counts();
  equations.evaluations_for_differences = 0;
  return true;
}

void Analysis::release(GroupSlot slot) {
  if (core_.recorder != nullptr) core_.recorder->settle();
  followers_.shrink(0);
  equations.blame = largest_ = {};
  (equations.*slot).release();
  if (slot != &Equations::sensitivities) return;
  equations.quadrature_sensitivities.release();
  for (SensitivityCorrector& each : correctors_) each.release();
}

bool Analysis::is_finite_everywhere(const Group& group, N_Vector v) const {
  const bool finite = group.is_empty() || is_finite(v, group.spare(0));
  if (N_VGetCommunicator(v) != nullptr) return finite;
  return greatest_over_ranks(finite ? 0 : 1, core_.point().scratch[0]) == 0;
}

int Analysis::check(Group& group) {
  const VariableKind& kind = group.kind;
  const GroupOptions& options = group.options;
  if (needs_weights(group) && !options.estimates_tolerances && !options.tolerances) {
    return core_.fail(flag::kIllegalInput,
                      "No integration tolerances for %svariables have been specified.",
                      kind.adjective);
  }
  if (core_.clock.steps > 0 && !group.is_in_step) {
    return core_.fail(flag::kIllegalInput,
                      "The %svariables were started in the middle of a run, at t = %g, and have no "
                      "past to step from. Call %sReInit first.",
                      kind.adjective, core_.clock.t, core_.dialect.prefix);
  }
  for (int i = 0; i < group.size() && core_.clock.steps == 0; ++i) {
    if (is_finite_everywhere(group, group.history(i).state())) continue;
    Message message;
    Message name;
    name.add(group.label(i) >= 0 ? "y%s0[%d]" : "y%s0", kind.suffix, i);
    message.add("%s is not finite.", name.text());
    blame_non_finite(message, name.text(), group.history(i).state());
    return core_.fail(flag::kIllegalInput, message);
  }
  return 0;
}

int Analysis::check_dependencies() {
  const Group& quadratures = equations.quadratures;
  const Group& derived = equations.quadrature_sensitivities;
  const bool differences_derived =
      derived.options.active && equations.callbacks.quadrature_sensitivities == nullptr;
  const bool estimates_derived = derived.is_tested() && derived.options.estimates_tolerances;
  const char* objection = nullptr;  // a format that may take the name
  const char* name = core_.dialect.constant_prefix;
  if (is_simultaneous() && core_.constraints.codes() != nullptr) {
    objection =
        "Constraints can not be enforced while forward sensitivity is used with simultaneous "
        "method. Use %s_STAGGERED.";
  } else if (derived.options.active && !equations.sensitivities.options.active) {
    objection = "Forward sensitivity analysis not activated. The quadrature sensitivities need it.";
  } else if (differences_derived && !quadratures.options.active) {
    objection =
        "%s is expected to use DQ to evaluate the RHS of quad. sensi., but quadratures were not "
        "initialized.";
    name = core_.dialect.module;
  } else if ((differences_derived ||
              (equations.sensitivities.options.active && equations.differences_sensitivities())) &&
             equations.differences.values() == nullptr) {
    objection =
        "p = NULL when using internal DQ for sensitivity RHS illegal. Give the parameters that f "
        "reads to %sSetSensParams.";
    name = core_.dialect.prefix;
  } else if (estimates_derived && !quadratures.options.tolerances) {
    objection =
        "No integration tolerances for quadrature variables have been specified. Those of their "
        "sensitivities are estimated from them.";
  } else if ((differences_derived || estimates_derived) &&
             length_if_known(derived.pattern()) != length_if_known(quadratures.pattern())) {
    objection = "yQS0 and yQ0 differ in length, so neither slopes nor tolerances carry over.";
  }
  return objection == nullptr ? 0 : core_.fail(flag::kIllegalInput, objection, name);
}

int Analysis::enter() {
  equations.differences.settle();
  equations.differences.choose_path();
  equations.blame = largest_ = {};
  followers_.shrink(0);
  spans_ranks_ = N_VGetCommunicator(core_.history().state()) != nullptr;
  if (const int flag = check_dependencies()) return flag;
  for (Group* group : equations.groups()) {
    if (!group->options.active) continue;
    if (const int flag = check(*group)) return flag;
    for (int i = 0; i < group->size(); ++i) {
      History& history = group->history(i);
      if (history.rate() != nullptr) history.mask = core_.history().mask;
      if (!followers_.append({&history, group->spare(0), group->is_tested(), group->values()[i],
                              group->slopes()[i]}))
        return core_.fail(core_.dialect.memory_failure, "%s", kOutOfMemory);
    }
  }
  for (Group* group : equations.groups()) group->is_in_step = group->options.active;
  if (!equations.sensitivities.options.active) return 0;
  Message message;
  const int flag = corrector().enter(message);
  return flag == 0 ? 0 : core_.fail(core_.dialect.solver_init_failed, message);
}

int Analysis::take_slopes() {
  const NewtonPoint& point = core_.point();
  equations.blame = largest_ = {};
  corrector().forget_rate();
  for (Group* group : equations.groups()) {
    if (!group->options.active) continue;
    for (int i = 0; i < group->size(); ++i)
      N_VScale(1, group->history(i).state(), group->values()[i]);
    // A DAE's sensitivities come with their rates.
    const bool has_rates = group->history(0).rate() != nullptr;
    if (const int result =
            has_rates ? 0 : equations.evaluate(*group, core_.clock.t, point.y, point.fy))
      return result;
    for (int i = 0; i < group->size(); ++i) {
      N_Vector slope = has_rates ? group->rates()[i] : group->slopes()[i];
      N_VScale(1, slope, group->history(i).column(1));
      if (is_finite_everywhere(*group, slope)) continue;
      equations.blame = {group, i};
      return kNonFiniteValues;
    }
  }
  return 0;
}

int Analysis::evaluate_sensitivities() {
  const NewtonPoint& point = core_.point();
  return equations.evaluate(equations.sensitivities, point.t, point.y, point.fy);
}

double Analysis::fastest_rate() {
  double fastest = 0;
  for (const Group* group : equations.groups()) {
    for (int i = 0; i < group->size() && group->is_tested(); ++i) {
      const History& history = group->history(i);
      fastest = std::max(fastest,
                         gnomon::fastest_rate(history.state(), history.column(1), history.weights(),
                                              group->spare(0), group->spare(1)));
    }
  }
  return fastest;
}

int Analysis::probe(double h, N_Vector y, N_Vector f, double& curvature) {
  equations.blame = {};
  const bool for_derived = equations.quadrature_sensitivities.is_tested();
  for (Group* group : equations.groups()) {
    if (!group->options.active) continue;
    for (int i = 0; i < group->size(); ++i) {
      const History& history = group->history(i);
      N_VLinearSum(h, history.column(1), 1, history.state(), group->values()[i]);
    }
    // The last group reads the slopes of the quadratures.
    if (!group->is_tested() && !(for_derived && group == &equations.quadratures)) continue;
    if (const int result = equations.evaluate(*group, core_.clock.t + h, y, f)) return result;
  }
  for (const Group* group : equations.groups()) {
    for (int i = 0; i < group->size() && group->is_tested(); ++i) {
      const History& history = group->history(i);
      curvature = greater_norm(
          curvature, curvature_of(h, history.column(1), group->slopes()[i], history.weights()));
    }
  }
  return 0;
}

bool Analysis::set_max_iterations_for_states(int count) {
  if (is_simultaneous()) corrector().set_max_iterations(count);
  return is_simultaneous();
}

void Analysis::print_statistics(StatisticsWriter& writer) const {
  using MemberCounts = SensitivityCorrector::MemberCounts;
  const bool is_dae = core_.point().is_dae;
  if (const Group& group = equations.quadratures; group.options.active) {
    writer.count("Quad fn evals", group.counts.rhs_evaluations);
    writer.count("Quad error test fails", group.counts.error_failures);
  }
  if (const Group& group = equations.sensitivities; group.options.active) {
    const SensitivityCorrector& solve = corrector();
    writer.count("Sens fn evals", group.counts.rhs_evaluations);
    writer.count(is_dae ? "Sens residual fn evals" : "Sens RHS fn evals",
                 equations.evaluations_for_differences);
    writer.count("Sens error test fails", group.counts.error_failures);
    if (method != kSimultaneous) {
      writer.count("Sens NLS iters", solve.counts.iterations);
      writer.count("Sens NLS fails", solve.counts.failures);
      writer.count("Sens NLS step fails", solve.step_failures);
    }
    if (method == kStaggeredSingly) {
      writer.counts("Sens stgr1", "NLS iters", solve.member_counts, &MemberCounts::iterations);
      writer.counts("Sens stgr1", "NLS fails", solve.member_counts, &MemberCounts::failures);
      writer.counts("Sens stgr1", "NLS step fails", solve.member_counts,
                    &MemberCounts::step_failures);
    }
    writer.count("Sens LS setups", solve.counts.set_ups);
  }
  if (const Group& group = equations.quadrature_sensitivities; group.options.active) {
    writer.count(is_dae ? "QuadSens residual evals" : "QuadSens fn evals",
                 group.counts.rhs_evaluations);
    writer.count("QuadSens error test fails", group.counts.error_failures);
  }
}

void Analysis::add_workspace(Workspace& total) const {
  for (const Group* group : equations.groups()) group->add_workspace(total);
}

}  // namespace gnomon::multistep
