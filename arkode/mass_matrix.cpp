#include "arkode/mass_matrix.hpp"

#include <arkode/arkode.h>

#include "spread/spread.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace gnomon::arkode {

MassMatrix::MassMatrix(const NewtonPoint& point, SUNLinearSolver solver, SUNMatrix matrix,
                       bool varies)
    : point_(point),
      solver_(solver),
      matrix_(matrix),
      type_(solver != nullptr ? SUNLinSolGetType(solver) : SUNLINEARSOLVER_ITERATIVE),
      varies_(varies) {
  set_norm_factor(0);
}

bool MassMatrix::connect() {
  ready_ = false;
  if (solver_ == nullptr) return true;
  const SUNATimesFn product = [](void* self, N_Vector v, N_Vector result) {
    return static_cast<MassMatrix*>(self)->multiply(v, result);
  };
  const SUNPSetupFn prepare = [](void* self) {
    auto& mass = *static_cast<MassMatrix*>(self);
    ++mass.counts.preconditioner_set_ups;
    return mass.callbacks.preconditioner_set_up(mass.t_, mass.point_.client.user_data);
  };
  const SUNPSolveFn precondition = [](void* self, N_Vector r, N_Vector z, double tolerance,
                                      int side) {
    auto& mass = *static_cast<MassMatrix*>(self);
    ++mass.counts.preconditioner_solves;
    return mass.callbacks.preconditioner(mass.t_, r, z, tolerance, side,
                                         mass.point_.client.user_data);
  };
  return SUNLinSolSetATimes(solver_, this, product) == SUNLS_SUCCESS &&
         SUNLinSolSetPreconditioner(
             solver_, this, callbacks.preconditioner_set_up != nullptr ? prepare : nullptr,
             callbacks.preconditioner != nullptr ? precondition : nullptr) == SUNLS_SUCCESS;
}

void MassMatrix::restart() {
  counts = {};
  ready_ = false;
}

int MassMatrix::note(int result, int fatal_flag, long flag, const char* trouble) {
  last_flag = flag;
  trouble_ = trouble;
  return result > 0 ? SUN_NLS_CONV_RECVR : fatal_flag;
}

int MassMatrix::initialize() {
  const auto refuse = [&](long flag, const char* reason) {
    return note(-1, ARK_MASSINIT_FAIL, flag, reason);
  };
  is_set_up_ = has_weights_ = false;
  last_flag = 0;
  if (matrix_ != nullptr && callbacks.matrix == nullptr && !is_filled)
    return refuse(ARKLS_ILL_INPUT,
                  "Missing user-provided mass-matrix routine: call ARKStepSetMassFn.");
  if (callbacks.product == nullptr && type_ != SUNLINEARSOLVER_MATRIX_EMBEDDED &&
      (matrix_ == nullptr || matrix_->ops->matvec == nullptr))
    return refuse(
        ARKLS_ILL_INPUT,
        "Missing user-provided mass matrix-vector product routine: call ARKStepSetMassTimes.");
  if (type_ == SUNLINEARSOLVER_DIRECT && factors_ == nullptr) factors_.reset(SUNMatClone(matrix_));
  if ((type_ == SUNLINEARSOLVER_DIRECT && factors_ == nullptr) ||
      (solution_ == nullptr && !clone_into(solution_, point_.weights)))
    return refuse(ARKLS_MEM_FAIL, kOutOfMemory);
  const bool is_weighed = factors_ != nullptr && can_weigh_pivots(factors_.get(), point_.weights);
  shortcuts_ = is_weighed ? find_shortcuts(solver_) : SolverShortcuts{};
  if (!spread::is_plain(point_.weights)) shortcuts_ = {.set_up = shortcuts_.set_up};
  if (shortcuts_.set_up != nullptr && !pivot_weights_.allocate(length_if_known(point_.weights)))
    return refuse(ARKLS_MEM_FAIL, kOutOfMemory);
  if (const int flag = solver_ != nullptr ? SUNLinSolInitialize(solver_) : 0) {
    return refuse(flag,
                  flag == SUNLS_PSOLVE_NULL
                      ? "Its solver was made with preconditioning, but there is no preconditioner."
                      : "Its solver refused its configuration.");
  }
  ready_ = true;
  return 0;
}

int MassMatrix::evaluate_matrix() {
  const auto matrix_failure = [&] {
    return note(-1, ARK_MASSSETUP_FAIL, ARKLS_SUNMAT_FAIL,
                "A SUNMatrix routine failed in an unrecoverable manner.");
  };
  const auto [first, second, third] = point_.scratch;
  const bool zeroes =
      callbacks.matrix != nullptr && (type_ == SUNLINEARSOLVER_DIRECT || solver_ == nullptr);
  if (zeroes && SUNMatZero(matrix_) != 0) return matrix_failure();
  if (const int result = callbacks.matrix != nullptr
                             ? point_.client.call(callbacks.matrix, t_, matrix_,
                                                  point_.client.user_data, first, second, third)
                             : 0)
    return note(result, ARK_MASSSETUP_FAIL,
                result < 0 ? ARKLS_MASSFUNC_UNRECVR : ARKLS_MASSFUNC_RECVR,
                "The mass matrix routine failed.");
  if (factors_ != nullptr && SUNMatCopy(matrix_, factors_.get()) != 0) return matrix_failure();
  if (callbacks.product != nullptr || matrix_->ops->matvecsetup == nullptr) return 0;
  ++counts.matrix_product_set_ups;
  return SUNMatMatvecSetup(matrix_) != 0 ? matrix_failure() : 0;
}

int MassMatrix::factor() {
  if (!has_weights_ || shortcuts_.set_up == nullptr)
    return SUNLinSolSetup(solver_, solvers_matrix());
  const double* weights = N_VGetArrayPointer(point_.weights);
  pivot_weights_.measure_rows(factors_.get(), 1, 0, weights);
  const kernels::PivotScales scales = pivot_weights_.of_rows(weights);
  if (shortcuts_.factor_aside != nullptr &&
      shortcuts_.factor_aside(solver_, factors_.get(), 1, 0, scales))
    return 0;
  return shortcuts_.set_up(solver_, factors_.get(), scales);
}

int MassMatrix::judge_set_up(int flag) {
  if (flag == 0) return 0;
  is_set_up_ = false;
  return note(flag, ARK_MASSSETUP_FAIL, flag,
              flag == SUNLS_LUFACT_FAIL
                  ? "The mass matrix is singular."
                  : "The set-up of the mass matrix's solver or preconditioner failed.");
}

int MassMatrix::set_up(double t) {
  if (is_set_up_ && (!varies_ || t == t_)) return 0;
  is_set_up_ = false;
  t_ = t;
  if (callbacks.product_set_up != nullptr) {
    ++counts.product_set_ups;
    if (const int result = callbacks.product_set_up(t, callbacks.product_data))
      return note(result, ARK_MASSSETUP_FAIL, result,
                  "The mass matrix x vector setup routine failed.");
  }
  if (const int flag = matrix_ != nullptr ? evaluate_matrix() : 0) return flag;
  if (solver_ != nullptr && (matrix_ != nullptr || callbacks.preconditioner_set_up != nullptr)) {
    ++counts.set_ups;
    if (const int flag =
            judge_set_up(point_.client.charge(Account::kLinearAlgebra, [&] { return factor(); })))
      return flag;
  }
  is_set_up_ = true;
  return 0;
}

int MassMatrix::multiply(N_Vector v, N_Vector result) {
  ++counts.products;
  if (callbacks.product != nullptr)
    return point_.client.call(callbacks.product, v, result, t_, callbacks.product_data);
  return matrix_ != nullptr && SUNMatMatvec(matrix_, v, result) == 0 ? 0 : -1;
}

int MassMatrix::apply(N_Vector v, N_Vector result) {
  const int failure = multiply(v, result);
  if (failure == 0) return 0;
  return note(failure, ARK_MASSMULT_FAIL, failure,
              "The mass matrix x vector routine failed or is missing.");
}

int MassMatrix::solve(N_Vector b, double tolerance) {
  if (!has_weights_ && shortcuts_.set_up != nullptr) [[unlikely]] {
    has_weights_ = true;
    SUNLinSolInitialize(solver_);  // or KLU would keep its pivots
    if (const int flag = judge_set_up(SUNMatCopy(matrix_, factors_.get()) != 0 ? -1 : factor()))
      return flag;
  }
  if (shortcuts_.solve_in_place != nullptr) {
    ++counts.solves;
    last_flag = SUNLS_SUCCESS;
    return point_.client.charge(Account::kLinearAlgebra, [&] {
      shortcuts_.solve_in_place(solver_, factors_.get(), serial_data(b));
      return 0;
    });
  }
  const bool iterative =
      type_ == SUNLINEARSOLVER_ITERATIVE || type_ == SUNLINEARSOLVER_MATRIX_ITERATIVE;
  N_Vector x = nullptr;
  const int flag = point_.client.charge(Account::kLinearAlgebra, [&] {
    return solve_from_zero(solver_, solvers_matrix(), {point_.residual_weights(), point_.weights},
                           b, solution_.get(),
                           iterative ? tolerance * tolerance_share * norm_factor_ : 0, x);
  });
  ++counts.solves;
  if (iterative) counts.iterations += SUNLinSolNumIters(solver_);
  last_flag = flag;
  if (flag == SUNLS_SUCCESS) {
    if (x != b) N_VScale(1, x, b);
    return 0;
  }
  ++counts.failures;
  return note(flag, ARK_MASSSOLVE_FAIL, flag,
              flag == SUNLS_RES_REDUCED || flag == SUNLS_CONV_FAIL
                  ? "The iteration for the mass matrix did not converge; precondition it or allow "
                    "more iterations."
                  : "The mass matrix's solver, or a callback of it, failed.");
}

Workspace MassMatrix::workspace() const {
  Workspace total = solver_ != nullptr ? solver_workspace(solver_, factors_.get()) : Workspace();
  total.add_vectors(1, solution_.get());
  return total;
}

void MassMatrix::print_statistics(StatisticsWriter& writer) const {
  writer.count("Mass setups", counts.set_ups);
  writer.count("Mass solves", counts.solves);
  writer.count("Mass Prec setup evals", counts.preconditioner_set_ups);
  writer.count("Mass Prec solves", counts.preconditioner_solves);
  writer.count("Mass LS iters", counts.iterations);
  writer.count("Mass LS fails", counts.failures);
  writer.count("Mass-times setups", counts.product_set_ups);
  writer.count("Mass-times evals", counts.products);
}

}  // namespace gnomon::arkode
