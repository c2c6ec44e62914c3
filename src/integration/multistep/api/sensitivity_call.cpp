// The work of the calls that state forward sensitivities and their options.
#include "core/stack.hpp"
#include "integration/multistep/api/group_call.hpp"

namespace gnomon::multistep {

int need_method(const GroupCall& call, int method, bool one_at_a_time) {
  const char* prefix = call.core.dialect.constant_prefix;
  const bool is_dae = call.core.point().is_dae;
  if (method == kSimultaneous || method == kStaggered ||
      (method == kStaggeredSingly && one_at_a_time))
    return 0;
  if (method == kStaggeredSingly && !is_dae)
    return call.refuse_input("Illegal ism = CV_STAGGERED1 for CVodeSensInit. Use CVodeSensInit1.");
  return call.reporter.report(
      flag::kIllegalInput, call.function,
      is_dae ? "Illegal value for ism. Legal values are: %s_SIMULTANEOUS and %s_STAGGERED."
             : "Illegal value for ism. Legal values are: %s_SIMULTANEOUS, %s_STAGGERED and "
               "CV_STAGGERED1.",
      prefix, prefix);
}

int create_sensitivities(const GroupCall& call, int count, int method, bool one_at_a_time,
                         N_Vector* values) {
  Analysis& analysis = call.analysis;
  const char* prefix = call.core.dialect.prefix;
  if (const int flag = call.need_init()) return flag;
  if (call.group.options.active)
    return call.reporter.report(
        flag::kIllegalInput, call.function,
        "Sensitivity analysis already initialized. Use %sSensReInit, or %sSensFree first.", prefix,
        prefix);
  if (count <= 0) return call.refuse_input("NS <= 0 illegal. There must be a parameter.");
  if (const int flag = need_method(call, method, one_at_a_time)) return flag;
  if (values == nullptr) return call.refuse_input("yS0 = NULL illegal.");
  for (int i = 0; i < count; ++i) {
    if (const int flag = call.need_vector("A vector of yS0", values[i])) return flag;
  }
  if (!analysis.allocate_sensitivities(count, method)) return call.out_of_memory();
  analysis.equations.callbacks.takes_one_at_a_time = one_at_a_time;
  analysis.equations.callbacks.all_sensitivities = nullptr;
  analysis.equations.callbacks.one_sensitivity = nullptr;
  call.group.assign(values);
  return 0;
}

int restart_sensitivities(const GroupCall& call, int method, N_Vector* values) {
  if (const int flag =
          need_method(call, method, call.analysis.equations.callbacks.takes_one_at_a_time))
    return flag;
  if (const int flag = call.need_vectors("y%s0", values)) return flag;
  return call.analysis.use_method(method) ? call.assign(values) : call.out_of_memory();
}

int create_quadrature_sensitivities(const GroupCall& call,
                                    CompanionCallbacks::QuadratureSensitivities function,
                                    N_Vector* values) {
  Equations& equations = call.analysis.equations;
  const GroupCall derived = {call, call.analysis, equations.quadrature_sensitivities};
  if (const int flag = derived.create(call.group.size(), values)) return flag;
  equations.callbacks.quadrature_sensitivities = function;
  return 0;
}

int switch_off_sensitivities(const GroupCall& call) {
  call.group.options.active = false;
  call.analysis.equations.quadrature_sensitivities.options.active = false;
  return 0;
}

int set_sensitivity_solver(const GroupCall& call, int method, SUNNonlinearSolver solver) {
  constexpr const char* kNames[] = {"SIMULTANEOUS", "STAGGERED", "STAGGERED1"};
  if (solver == nullptr) return call.refuse_input("NLS must be non-NULL");
  if (!call.group.options.active)
    return call.refuse_input("Forward sensitivity analysis not activated.");
  if (call.analysis.method != method)
    return call.reporter.report(flag::kIllegalInput, call.function,
                                "Sensitivity solution method is not %s_%s",
                                call.core.dialect.constant_prefix, kNames[method - kSimultaneous]);
  auto& corrector = call.analysis.corrector();
  N_Vector pattern = pattern_of(solver);
  if (pattern != nullptr && std::ssize(members_of(pattern)) != corrector.stack_size()) {
    return call.reporter.report(
        flag::kIllegalInput, call.function,
        corrector.stack_size() > 0
            ? "The solver must take %d vectors at once. Make it with that count by "
              "SUNNonlinSol_NewtonSens or SUNNonlinSol_FixedPointSens."
            : "The solver must take one plain vector. Make it by SUNNonlinSol_Newton or "
              "SUNNonlinSol_FixedPoint.",
        corrector.stack_size());
  }
  const char* objection = corrector.attach(solver);
  return objection == nullptr ? 0 : call.refuse_input(objection);
}

int set_differences(const GroupCall& call, int kind, double switch_ratio) {
  constexpr int kCentred = 1;
  constexpr int kForward = 2;
  const char* prefix = call.core.dialect.constant_prefix;
  if (kind != kCentred && kind != kForward)
    return call.reporter.report(
        flag::kIllegalInput, call.function,
        "Illegal value for DQtype. Legal values are: %s_CENTERED and %s_FORWARD.", prefix, prefix);
  if (!(switch_ratio >= 0))
    return call.refuse_input("DQrhomax < 0 illegal. It must be 0, or 1 and more.");
  DifferenceOptions& options = call.analysis.equations.differences.options;
  options.centred = kind == kCentred;
  options.switch_ratio = switch_ratio;
  return 0;
}

int set_parameters(const GroupCall& call, double* values, const double* scales,
                   const int* indices) {
  for (int i = 0; i < call.group.size(); ++i) {
    if (scales != nullptr && (scales[i] == 0 || !std::isfinite(scales[i]))) {
      return call.reporter.report(flag::kIllegalInput, call.function,
                                  "pbar has zero component(s) (illegal). pbar[%d] = %g; give the "
                                  "parameter's order of magnitude.",
                                  i, scales[i]);
    }
    if (indices != nullptr && indices[i] < 0) {
      return call.reporter.report(flag::kIllegalInput, call.function,
                                  "plist has negative component(s) (illegal). plist[%d] = %d.", i,
                                  indices[i]);
    }
  }
  Differences& differences = call.analysis.equations.differences;
  return differences.set_parameters(call.group.size(), values, scales, indices)
             ? 0
             : call.out_of_memory();
}

int set_sensitivity_iterations(const GroupCall& call, int count) {
  if (!call.group.is_allocated())
    return call.reporter.report(
        call.core.dialect.memory_failure, call.function,
        "Forward sensitivity analysis not activated. Call %sSensInit first.",
        call.core.dialect.prefix);
  if (count < 1) return call.refuse_input("At least one iteration must be allowed.");
  return call.analysis.corrector().set_max_iterations(count);
}

int compute_sensitivity(const GroupCall& call, int member, N_Vector correction, N_Vector result) {
  if (const int flag = call.need_members(member)) return flag;
  if (const int flag = call.need_vector("yScor", correction)) return flag;
  if (const int flag = call.need_vector("yS", result)) return flag;
  N_VLinearSum(1, call.core.prediction(call.group.history(member)), 1, correction, result);
  return 0;
}

int compute_sensitivities(const GroupCall& call, N_Vector* corrections, N_Vector* results) {
  if (corrections == nullptr || results == nullptr) return call.refuse_input(kNullArgument);
  for (int i = 0; i < call.group.size(); ++i) {
    if (const int flag = compute_sensitivity(call, i, corrections[i], results[i])) return flag;
  }
  return 0;
}

}  // namespace gnomon::multistep
