// The door that every C entry point of a multistep family goes through: it checks the handle, and
// carries the function's name for messages. The calls that are the same in both families are here
// too. They return a flag.
#pragma once

#include "core/solver_shortcuts.hpp"
#include "integration/entry.hpp"
#include "integration/multistep/core.hpp"

namespace gnomon::multistep {

inline constexpr int kNormal = 1;
inline constexpr int kOneStep = 2;

// Those of CVLS_* and IDALS_*.
inline constexpr int kLinearNullHandle = -1;
inline constexpr int kNoLinearSolver = -2;
inline constexpr LinearSystem::FamilyFlags kLinearFailures = {-6, -7, -8, -9};

struct Call : Entry {
  Core& core;

  int refuse_input(const char* reason) const { return refuse(flag::kIllegalInput, reason); }
  int out_of_memory() const { return refuse(core.dialect.memory_failure, kOutOfMemory); }
  template <class... Pairs>
  int answer(Pairs... pairs) const {
    return give(flag::kIllegalInput, pairs...);
  }

  int need_init(int code = flag::kNotInitialized) const {
    if (core.is_initialized()) return 0;
    return reporter.report(code, function, "Attempt to call before %sInit.", core.dialect.prefix);
  }
  int need_vector(const char* name, N_Vector v, int code = flag::kIllegalInput) const {
    if (const int missing = need_init()) return missing;
    return matches_pattern(reporter, code, function, name, v, core.history().state()) ? 0 : code;
  }
  // That the interpolant has a k-th derivative at t.
  int need_derivative(double t, int k) const;
  int need_task(int task) const;
};

int evolve(const Call& call, double tout, N_Vector y, double* t_reached, int task, bool recorded);
int get_derivative(const Call& call, double t, int k, N_Vector result);
int compute_state(const Call& call, N_Vector correction, N_Vector y);
int get_weights(const Call& call, N_Vector weights);
int get_local_errors(const Call& call, N_Vector errors);
int get_workspace(const Call& call, long* reals, long* integers);
int get_statistics(const Call& call, long* steps, long* evaluations, long* set_ups,
                   long* error_failures, int* last_order, int* next_order, double* first_h,
                   double* last_h, double* next_h, double* t);
// The lines that both families start with.
void print_steps(const Core& core, StatisticsWriter& writer);
void print_solves(const Core& core, StatisticsWriter& writer);

int set_scalar_tolerances(const Call& call, double relative, double absolute);
int set_vector_tolerances(const Call& call, double relative, N_Vector absolute);
int set_weight_function(const Call& call, Tolerances::WeightFunction function);
int set_error_handler(const Call& call, Reporter::Handler handler, void* data);
int set_max_order(const Call& call, int order);
int set_max_steps(const Call& call, long steps);
int set_first_step(const Call& call, double h);
int set_min_step(const Call& call, double h);
int set_max_step(const Call& call, double h);
int set_failure_limit(const Call& call, int CoreOptions::*limit, int count);
int set_constraints(const Call& call, N_Vector codes);
int set_nonlinear_solver(const Call& call, SUNNonlinearSolver solver);
int set_max_iterations(const Call& call, int count);
// This gives the linear solver's flags.
int set_linear_solver(const Call& call, SUNLinearSolver solver, SUNMatrix matrix,
                      SolverShortcuts (*find_shortcuts)(SUNLinearSolver), bool corrects_for_gamma);

// What an action returns, or success if that is nothing.
template <class Action, class... Arguments>
int flag_of(Action action, Arguments&&... arguments) {
  if constexpr (std::is_void_v<decltype(action(arguments...))>) {
    action(arguments...);
    return flag::kSuccess;
  } else {
    return action(arguments...);
  }
}

[[gnu::cold]] int refuse_null_handle(const Dialect& dialect, const char* function, bool is_linear);

// A family's doors are made for its own Call, which has the static functions of(function, core,
// reporter) and dialect(). This one runs action(call, arguments), which gives a flag or nothing.
template <class Own, class Action, class... Arguments>
int with_memory(const char* function, void* memory, Action action, Arguments... arguments) {
  if (memory == nullptr) return refuse_null_handle(Own::dialect(), function, false);
  auto& core = *static_cast<Core*>(memory);
  return flag_of(action, Own::of(function, core, core.client.reporter), arguments...);
}

// The same with the flags of the linear solver's calls.
template <class Own, class Action>
int with_linear_memory(const char* function, void* memory, Action action) {
  if (memory == nullptr) return refuse_null_handle(Own::dialect(), function, true);
  return with_memory<Own>(function, memory, action);
}

// Runs action(call, linear system, arguments).
template <class Own, class Action, class... Arguments>
int with_linear_system(const char* function, void* memory, Action action, Arguments... arguments) {
  return with_linear_memory<Own>(function, memory, [&](const Own& call) {
    if (LinearSystem* system = call.core.linear_system())
      return action(call, *system, arguments...);
    return call.reporter.report(kNoLinearSolver, function,
                                "Linear solver memory is NULL. Call %sSetLinearSolver first.",
                                Own::dialect().prefix);
  });
}

}  // namespace gnomon::multistep
