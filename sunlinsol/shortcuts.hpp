// Recognises the library's own solvers, for the integrators.
#pragma once

#include "core/optional_parts.hpp"
#include "core/solver_shortcuts.hpp"

namespace gnomon {

// Each is empty unless the solver is of that kind and its operations have not been replaced.
SolverShortcuts dense_shortcuts(SUNLinearSolver solver);
SolverShortcuts band_shortcuts(SUNLinearSolver solver);
SolverShortcuts spgmr_shortcuts(SUNLinearSolver solver);

inline SolverShortcuts find_shortcuts(SUNLinearSolver solver) {
  for (const auto find : {dense_shortcuts, band_shortcuts}) {
    const SolverShortcuts shortcuts = find(solver);
    if (shortcuts.solve_in_place != nullptr) return shortcuts;
  }
  const auto id = static_cast<size_t>(SUNLinSolGetID(solver));
  if (solver->sunctx == nullptr || id >= SUNLINEARSOLVER_CUSTOM) return spgmr_shortcuts(solver);
  const auto find = optional_parts(solver->sunctx).solvers[id].load();
  return find != nullptr ? find(solver) : spgmr_shortcuts(solver);
}

}  // namespace gnomon
