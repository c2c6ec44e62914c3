// Ways into the library's own linear solvers that bypass their ops tables. The solvers offer them
// (sunlinsol/shortcuts.hpp) and the Newton matrix uses them; neither depends on the other.
#pragma once

#include <sundials/sundials_linearsolver.h>

namespace gnomon {

namespace kernels {
struct PivotScales;
}

// One Arnoldi step's product, done by the operator's owner in fewer passes than its parts take.
struct ArnoldiProduct {
  // v *= factor, which gives it length 1; result = S A S^-1 v; dot = result . first.
  // Returns what a SUNATimesFn does.
  int (*apply)(void* data, double factor, N_Vector v, N_Vector result, N_Vector first, double* dot);
  void* data;
  double first_squares = -1;  // with `apply`: what SolverShortcuts::scale_residual gave
};

// The last two need stock vectors of the solver's length, solve_several and invert plain ones, and
// the others any that is an array on the host. Each is null where it does not apply.
struct SolverShortcuts {
  // b = A^-1 b, after a successful set-up.
  void (*solve_in_place)(SUNLinearSolver solver, SUNMatrix matrix, double* b) = nullptr;

  // The same for `count` arrays, in one pass over the factors.
  void (*solve_several)(SUNLinearSolver solver, SUNMatrix matrix, double* const* b,
                        size_t count) = nullptr;

  // A^-1 in the layout of DenseKernels::invert, after a successful set-up.
  const double* (*invert)(SUNLinearSolver solver, SUNMatrix matrix) = nullptr;

  // A set-up for shift I + scale A that leaves A as it is. False if it declines, and the solver
  // then needs an ordinary set-up.
  bool (*factor_aside)(SUNLinearSolver solver, SUNMatrix a, double scale, double shift,
                       const kernels::PivotScales& scales) = nullptr;

  // SUNLinSolSetup, with the pivots chosen by these scales.
  int (*set_up)(SUNLinearSolver solver, SUNMatrix a, const kernels::PivotScales& scales) = nullptr;

  // Solves from a zero guess, scaled by `scaling` on both sides, and leaves x in b. `product` is
  // used if the solver does not precondition; its `apply` may be null.
  int (*iterate_in_place)(SUNLinearSolver solver, N_Vector b, N_Vector scaling, double tolerance,
                          ArnoldiProduct product) = nullptr;
  // The first pass of that, ahead of it, for a caller that needs its result: the sum of squares of
  // the scaled b. Negative, with nothing done, if the solver preconditions or b does not fit it.
  double (*scale_residual)(SUNLinearSolver solver, N_Vector b, N_Vector scaling) = nullptr;
};

}  // namespace gnomon
