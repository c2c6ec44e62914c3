#include "cvodes/diagonal_matrix.hpp"

#include <cvode/cvode_diag.h>

namespace gnomon::cvodes {

std::unique_ptr<DiagonalMatrix> DiagonalMatrix::create(const NewtonPoint& point,
                                                       const multistep::Corrector& corrector) {
  std::unique_ptr<DiagonalMatrix> matrix(new DiagonalMatrix(point, corrector));
  if (matrix == nullptr || !clone_into(matrix->jacobian_, point.fy) ||
      !clone_into(matrix->reciprocals_, point.fy))
    return nullptr;
  return matrix;
}

int DiagonalMatrix::initialize() {
  ready_ = true;
  last_flag = CVDIAG_SUCCESS;
  return 0;
}

int DiagonalMatrix::set_up(SetupReason /*reason*/, long /*step*/, bool& fresh) {
  constexpr double kShare = 0.1;
  const auto [shift, work, usable] = point_.scratch;
  const CorrectorTerms terms = corrector_.terms();
  N_Vector jacobian = jacobian_.get();
  corrector_.history().residual({kShare * terms.gamma, kShare * terms.slope_factor}, true,
                                point_.fy, shift);
  N_VLinearSum(1, point_.y, 1, shift, work);
  ++rhs_evaluations;
  if (const int result = point_.evaluate(point_.rhs, point_.t, work, jacobian)) {
    return result < 0 ? note(-1, CVDIAG_RHSFUNC_UNRECVR,
                             "The right-hand side routine failed in an unrecoverable manner.")
                      : note(1, CVDIAG_RHSFUNC_RECVR,
                             "The right-hand side routine returned a recoverable error.");
  }
  fresh = true;

  // Where the shift is lost in round-off, the element is zero and the divisor is one.
  N_VProd(shift, point_.weights, work);
  N_VCompare(kShare * terms.slope_factor * kRoundoff, work, usable);
  N_VLinearSum(1, jacobian, -1, point_.fy, jacobian);
  N_VProd(jacobian, usable, jacobian);
  N_VProd(shift, usable, shift);
  N_VAddConst(usable, -1, work);
  N_VLinearSum(1, shift, -1, work, shift);
  N_VDiv(jacobian, shift, jacobian);
  return invert();
}

int DiagonalMatrix::invert() {
  N_Vector elements = reciprocals_.get();
  N_VScale(-point_.gamma, jacobian_.get(), elements);
  N_VAddConst(elements, 1, elements);
  gamma_ = 0;
  if (!N_VInvTest(elements, elements))
    return note(1, CVDIAG_INV_FAIL, "The diagonal Newton matrix has a zero.");
  gamma_ = point_.gamma;
  last_flag = CVDIAG_SUCCESS;
  return 0;
}

int DiagonalMatrix::solve(N_Vector b, double /*tolerance*/, int /*iteration*/, N_Vector& solution) {
  if (gamma_ != point_.gamma) {
    if (const int result = invert()) return result;
  }
  N_VProd(b, reciprocals_.get(), b);
  solution = b;
  return 0;
}

int DiagonalMatrix::solve_several(std::span<const N_Vector> b, const N_Vector* /*weights*/,
                                  double tolerance, int iteration) {
  for (N_Vector each : b) {
    if (const int result = solve(each, tolerance, iteration, each)) return result;
  }
  return 0;
}

Workspace DiagonalMatrix::workspace() const {
  Workspace total;
  total.add_vectors(2, jacobian_.get());
  return total;
}

}  // namespace gnomon::cvodes
