#include "arkode/adjoint/shifted_solver.hpp"

#include <sunlinsol/sunlinsol_spgmr.h>

#include "core/diagnostics.hpp"
#include "core/vector_access.hpp"

namespace gnomon::arkode {

void ShiftedSolver::attach(SUNLinearSolver solver, SUNMatrix matrix, GnStageMatrixFn fill) {
  solver_ = solver;
  matrix_ = matrix;
  fill_ = fill;
  is_ready_ = false;
}

const char* ShiftedSolver::prepare(N_Vector pattern) {
  constexpr sunindextype kBasis = 50;
  if (x_ == nullptr && !clone_into(x_, pattern)) return kOutOfMemory;
  if (solver_ == nullptr) {
    const sunindextype n = length_if_known(pattern);
    if (own_ == nullptr)
      own_ =
          SUNLinSol_SPGMR(pattern, SUN_PREC_NONE,
                          static_cast<int>(n > 0 ? std::min(n, kBasis) : kBasis), pattern->sunctx);
    if (own_ == nullptr) return kOutOfMemory;
    SUNLinSol_SPGMRSetMaxRestarts(solver_ = own_, 40);
  }
  const auto product = [](void* data, N_Vector v, N_Vector result) {
    const System& system = *static_cast<System*>(data);
    if (system.product(system.product_data, v, result) != 0) return -1;
    N_VLinearSum(1, v, -system.gamma, result, result);
    return 0;
  };
  is_ready_ =
      SUNLinSolSetATimes(solver_, &system_, product) == 0 && SUNLinSolInitialize(solver_) == 0;
  return is_ready_ ? nullptr : "The solver could not be initialised.";
}

const char* ShiftedSolver::solve(const System& system, N_Vector b) {
  system_ = system;
  if (const char* trouble = is_ready_ ? nullptr : prepare(b)) return trouble;
  if (matrix_ != nullptr &&
      (SUNMatZero(matrix_) != 0 || fill_(system.t, system.y, matrix_, system.user_data) != 0 ||
       SUNMatScaleAddI(-system.gamma, matrix_) != 0))
    return "The function for its matrix has failed.";
  if (SUNLinSolSetup(solver_, matrix_) != 0)
    return "The solver's set-up has failed; the matrix may be singular.";
  const double size = std::sqrt(N_VDotProd(b, b));
  if (size == 0) return nullptr;
  N_VConst(0, x_.get());
  SUNLinSolSetZeroGuess(solver_, SUNTRUE);
  const int result = SUNLinSolSolve(solver_, matrix_, x_.get(), b, 1e-14 * size);
  // The condition of the matrix may keep an iteration from that tolerance.
  if (result != 0 && !(result == SUNLS_RES_REDUCED && SUNLinSolResNorm(solver_) <= 1e-9 * size))
    return "Check the derivative of fi, or give a direct or preconditioned solver to "
           "GnAdjointStepperSetLinearSolver.";
  N_VScale(1, x_.get(), b);
  return nullptr;
}

}  // namespace gnomon::arkode
