// Recognises the library's own solvers, for the integrators.
#pragma once

#include "core/solver_shortcuts.hpp"

// KLU has a library of its own, which may not be loaded. Leaves `shortcuts` as it is for another
// solver.
extern "C" [[gnu::weak]] SUNDIALS_EXPORT void gnomon_private1_klu(
    SUNLinearSolver solver, gnomon::SolverShortcuts* shortcuts);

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
  SolverShortcuts shortcuts = spgmr_shortcuts(solver);
  if (gnomon_private1_klu != nullptr) gnomon_private1_klu(solver, &shortcuts);
  return shortcuts;
}

}  // namespace gnomon
