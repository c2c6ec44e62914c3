// Recognises the library's own nonlinear solvers, for the integrators.
#pragma once

#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>
#include <sunnonlinsol/sunnonlinsol_newton.h>

#include <optional>

#include "core/nonlinear_iteration.hpp"

namespace gnomon {

// The callbacks that an integrator gave to the solver.
struct NonlinearCallbacks {
  SUNNonlinSolSysFn system;
  SUNNonlinSolLSetupFn set_up;
  SUNNonlinSolLSolveFn solve;
  SUNNonlinSolConvTestFn test;
};

// Whether the solver has the library's own solve operation of that method.
bool is_stock_newton(SUNNonlinearSolver solver);
bool is_stock_fixed_point(SUNNonlinearSolver solver);

// A vector of the kind that one of the library's solvers works on; null for any other solver.
inline N_Vector pattern_of(SUNNonlinearSolver solver) {
  if (is_stock_newton(solver))
    return static_cast<SUNNonlinearSolverContent_Newton>(solver->content)->delta;
  if (is_stock_fixed_point(solver))
    return static_cast<SUNNonlinearSolverContent_FixedPoint>(solver->content)->delta;
  return nullptr;
}

// The settings and counters of a solver that an integrator may run itself.
struct StockSolver {
  const int* max_iterations;
  int* current;
  long* iterations;
  long* failures;
};

// Gives them if the solver is Newton's method or the plain fixed-point iteration, prints nothing,
// and still has the integrator's callbacks.
inline std::optional<StockSolver> as_stock_solver(SUNNonlinearSolver solver,
                                                  const NonlinearCallbacks& ours) {
  const auto view = [&](auto* c, bool plain) -> std::optional<StockSolver> {
    if (!plain || c->Sys != ours.system || c->CTest != ours.test || c->print_level != 0 ||
        solver->ops->setup != nullptr)
      return {};
    return StockSolver{&c->maxiters, &c->curiter, &c->niters, &c->nconvfails};
  };
  if (is_stock_newton(solver)) {
    auto* c = static_cast<SUNNonlinearSolverContent_Newton>(solver->content);
    return view(c, c->LSetup == ours.set_up && c->LSolve == ours.solve);
  }
  if (is_stock_fixed_point(solver)) {
    auto* c = static_cast<SUNNonlinearSolverContent_FixedPoint>(solver->content);
    return view(c, c->m == 0);
  }
  return {};
}

}  // namespace gnomon
