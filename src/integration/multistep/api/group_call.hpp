// The door to the calls on quadratures and sensitivities, and the work that their three groups
// share.
#pragma once

#include "integration/multistep/api/call.hpp"
#include "integration/multistep/sensitivity/analysis.hpp"

namespace gnomon::multistep {

struct GroupCall : Call {
  Analysis& analysis;
  Group& group;

  // Checks the user's vectors, one for each member. `name` is as in "y%s0", for the suffix.
  int need_vectors(const char* name, const N_Vector* vectors, int flag = flag::kIllegalInput) const;
  // That the members from `first` on are enough for `count` vectors.
  int need_members(int first, size_t count = 1) const;

  // Allocates the group for `count` vectors like the first, and assigns them.
  int create(int count, const N_Vector* values) const;
  // Gives the group new values at the time last returned.
  int assign(const N_Vector* values) const;

  // `absolute` has one entry for each member.
  int set_tolerances(double relative, const double* absolute) const;
  int set_tolerances(double relative, const N_Vector* absolute) const;

  // Of the members from `first` on, one for each of `results`.
  int get_derivatives(double t, int k, int first, std::span<const N_Vector> results) const;
  int get_values(double* t, int first, std::span<const N_Vector> results) const;
  int get_weights(const N_Vector* results) const;

  std::span<const N_Vector> all(const N_Vector* vectors) const {
    return {vectors, vectors != nullptr ? static_cast<size_t>(group.size()) : 0};
  }
};

// How far a group must have come for a call.
enum class Need { kNothing, kAllocated, kActive };

// Makes the companions if need be, and checks the group. Gives them, or null with `flag`.
Analysis* open_group(const Call& call, GroupSlot slot, Need need, int& flag);

// Runs action(group call, arguments), which gives a flag or nothing.
template <class Own, class Action, class... Arguments>
int with_group(const char* function, void* memory, GroupSlot slot, Need need, Action action,
               Arguments... arguments) {
  return with_memory<Own>(function, memory, [&](const Call& call) {
    int flag = 0;
    Analysis* analysis = open_group(call, slot, need, flag);
    if (analysis == nullptr) return flag;
    return flag_of(action, GroupCall{call, *analysis, analysis->equations.*slot}, arguments...);
  });
}

// For the calls that have no flag to give.
inline void free_group(void* memory, GroupSlot slot) {
  if (Analysis* analysis = memory != nullptr ? Analysis::of(*static_cast<Core*>(memory)) : nullptr)
    analysis->release(slot);
}

inline constexpr GroupSlot kQuadratureGroup = &Equations::quadratures;
inline constexpr GroupSlot kSensitivityGroup = &Equations::sensitivities;
inline constexpr GroupSlot kDerivedGroup = &Equations::quadrature_sensitivities;

// The work of the calls on any group.
inline int assign_values(const GroupCall& call, N_Vector* values) { return call.assign(values); }
inline int set_scalar_group_tolerances(const GroupCall& call, double relative,
                                       const double* absolute) {
  return call.set_tolerances(relative, absolute);
}
inline int set_vector_group_tolerances(const GroupCall& call, double relative,
                                       const N_Vector* absolute) {
  return call.set_tolerances(relative, absolute);
}
inline void estimate_tolerances(const GroupCall& call) {
  call.group.options.estimates_tolerances = true;
}
inline void set_error_test(const GroupCall& call, sunbooleantype is_in) {
  call.group.options.in_error_test = is_in != 0;
}
inline int get_all(const GroupCall& call, double* t, N_Vector* results) {
  return call.get_values(t, 0, call.all(results));
}
inline int get_one(const GroupCall& call, double* t, int member, N_Vector result) {
  return call.get_values(t, member, {&result, 1});
}
inline int get_all_derivatives(const GroupCall& call, double t, int k, N_Vector* results) {
  return call.get_derivatives(t, k, 0, call.all(results));
}
inline int get_one_derivative(const GroupCall& call, double t, int k, int member, N_Vector result) {
  return call.get_derivatives(t, k, member, {&result, 1});
}
inline int get_group_weights(const GroupCall& call, N_Vector* results) {
  return call.get_weights(results);
}
inline int get_evaluations(const GroupCall& call, long* count) {
  return call.answer(count, call.group.counts.rhs_evaluations);
}
inline int get_error_failures(const GroupCall& call, long* count) {
  return call.answer(count, call.group.counts.error_failures);
}
inline int get_group_counts(const GroupCall& call, long* evaluations, long* failures) {
  return call.answer(evaluations, call.group.counts.rhs_evaluations, failures,
                     call.group.counts.error_failures);
}

// And of those on the sensitivities, in sensitivity_call.cpp.
int need_method(const GroupCall& call, int method, bool one_at_a_time);
int create_sensitivities(const GroupCall& call, int count, int method, bool one_at_a_time,
                         N_Vector* values);
int restart_sensitivities(const GroupCall& call, int method, N_Vector* values);
int create_quadrature_sensitivities(const GroupCall& call,
                                    CompanionCallbacks::QuadratureSensitivities function,
                                    N_Vector* values);
int switch_off_sensitivities(const GroupCall& call);
int set_sensitivity_solver(const GroupCall& call, int method, SUNNonlinearSolver solver);
int set_differences(const GroupCall& call, int kind, double switch_ratio);
int set_parameters(const GroupCall& call, double* values, const double* scales, const int* indices);
int set_sensitivity_iterations(const GroupCall& call, int count);
int compute_sensitivity(const GroupCall& call, int member, N_Vector correction, N_Vector result);
int compute_sensitivities(const GroupCall& call, N_Vector* corrections, N_Vector* results);
inline int get_difference_evaluations(const GroupCall& call, long* count) {
  return call.answer(count, call.analysis.equations.evaluations_for_differences);
}
inline int get_solve_count(const GroupCall& call, long* count, long ImplicitCounts::*which) {
  return call.answer(count, call.analysis.corrector().counts.*which);
}
inline int get_solve_counts(const GroupCall& call, long* iterations, long* failures) {
  const ImplicitCounts& counts = call.analysis.corrector().counts;
  return call.answer(iterations, counts.iterations, failures, counts.failures);
}
inline int get_step_failures(const GroupCall& call, long* count) {
  return call.answer(count, call.analysis.corrector().step_failures);
}
inline int get_sensitivity_counts(const GroupCall& call, long* evaluations, long* differences,
                                  long* error_failures, long* set_ups) {
  return call.answer(evaluations, call.group.counts.rhs_evaluations, differences,
                     call.analysis.equations.evaluations_for_differences, error_failures,
                     call.group.counts.error_failures, set_ups,
                     call.analysis.corrector().counts.set_ups);
}

}  // namespace gnomon::multistep
