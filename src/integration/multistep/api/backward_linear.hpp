// The calls on the linear solver of a backward problem, for both families. Each passes on to the
// forward call kSet, with the relays that add the forward solution to a callback's arguments.
#pragma once

#include "integration/multistep/api/adjoint_call.hpp"

namespace gnomon::multistep {

template <class Own, class Problem>
struct BackwardLinear {
  // Runs action(integrator, callbacks) on a problem that has a linear solver.
  template <class Action>
  static int with_system(const char* function, void* memory, int which, Action action) {
    return with_backward<Own, Problem, Flags::kLinear>(
        function, memory, which, [&](const Own& call, Problem& problem) {
          if (call.core.linear_system() != nullptr) return action(&call.core, problem.callbacks);
          return call.reporter.report(kNoBackwardLinearSolver, function,
                                      "Linear solver memory is NULL for the backward integration. "
                                      "Call %sSetLinearSolverB first.",
                                      Own::dialect().prefix);
        });
  }

  template <auto kSet, class Value>
  static int set(const char* function, void* memory, int which, Value value) {
    return with_system(function, memory, which,
                       [&](void* own, auto& /*callbacks*/) { return kSet(own, value); });
  }

  template <auto kSet, auto kRelay, class Jacobian>
  static int set_jacobian(const char* function, void* memory, int which, Jacobian jacobian) {
    return with_system(function, memory, which, [&](void* own, auto& callbacks) {
      if (const int flag = kSet(own, relay_for(jacobian, kRelay))) return flag;
      keep(callbacks.jacobian, jacobian);
      if constexpr (requires { callbacks.whole_matrix; }) callbacks.whole_matrix = {};
      return 0;
    });
  }

  template <auto kSet, auto kSetUpRelay, auto kSolveRelay, class SetUp, class Solve>
  static int set_preconditioner(const char* function, void* memory, int which, SetUp set_up,
                                Solve solve) {
    return with_system(function, memory, which, [&](void* own, auto& callbacks) {
      keep(callbacks.preconditioner_set_up, set_up);
      keep(callbacks.preconditioner, solve);
      return kSet(own, relay_for(set_up, kSetUpRelay), relay_for(solve, kSolveRelay));
    });
  }

  template <auto kSet, auto kSetUpRelay, auto kProductRelay, class SetUp, class Product>
  static int set_product(const char* function, void* memory, int which, SetUp set_up,
                         Product product) {
    return with_system(function, memory, which, [&](void* own, auto& callbacks) {
      if (const int flag =
              kSet(own, relay_for(set_up, kSetUpRelay), relay_for(product, kProductRelay)))
        return flag;
      keep(callbacks.product_set_up, set_up);
      keep(callbacks.product, product);
      return 0;
    });
  }
};

}  // namespace gnomon::multistep
