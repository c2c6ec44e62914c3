#include "core/vector_access.hpp"
#include "integration/difference_jacobian.hpp"
#include "integration/linear_system.hpp"
#include "integration/matrix_kinds.hpp"
#include "kernels/array.hpp"

namespace gnomon {
namespace {

// Whether the operations that form I - gamma J in it are the library's own.
bool has_stock_shift(SUNMatrix matrix) {
  const _generic_SUNMatrix_Ops& ops = *matrix->ops;
  return (ops.copy == SUNMatCopy_Dense && ops.scaleaddi == SUNMatScaleAddI_Dense) ||
         (ops.copy == SUNMatCopy_Band && ops.scaleaddi == SUNMatScaleAddI_Band) ||
         (ops.copy == SUNMatCopy_Sparse && ops.scaleaddi == SUNMatScaleAddI_Sparse);
}

// matrix = I - gamma jacobian, if they are the library's own dense or band matrices and are laid
// out alike.
bool form_in_one_pass(double gamma, SUNMatrix jacobian, SUNMatrix matrix) {
  const auto form = [&](const auto* from, const auto* to, sunindextype first, sunindextype stride) {
    if (from->ldata != to->ldata || to->data != to->cols[0]) return false;
    kernels::array_kernels_for(to->ldata).scale(to->ldata, -gamma, from->data, to->data);
    for (sunindextype k = first; k < to->ldata; k += stride) to->data[k] += 1;
    return true;
  };
  if (!has_stock_shift(matrix) || is_sparse(matrix)) return false;
  if (matrix->ops->copy == SUNMatCopy_Dense) {
    return SM_ROWS_D(matrix) == SM_COLUMNS_D(matrix) &&
           form(SM_CONTENT_D(jacobian), SM_CONTENT_D(matrix), 0, SM_ROWS_D(matrix) + 1);
  }
  return SM_SUBAND_B(jacobian) == SM_SUBAND_B(matrix) &&
         form(SM_CONTENT_B(jacobian), SM_CONTENT_B(matrix), SM_SUBAND_B(matrix), SM_LDIM_B(matrix));
}

}  // namespace

int LinearSystem::judge_jacobian(int result) {
  if (result == SparseDifferences::kNoMemory)
    return note(-1, linear_flag::kMemoryFailure, kOutOfMemory);
  if (result < 0)
    return note(-1, flags_.jacobian_fatal,
                "The Jacobian routine failed in an unrecoverable manner.");
  return result > 0 ? note(1, flags_.jacobian_recoverable,
                           "The Jacobian routine returned a recoverable error.")
                    : 0;
}

int LinearSystem::evaluate_jacobian() {
  const NewtonPoint& p = point_;
  if (callbacks.jacobian != nullptr) {
    return p.client.call(callbacks.jacobian, p.t, p.y, p.fy, matrix_, p.data(), p.scratch[0],
                         p.scratch[1], p.scratch[2]);
  }
  const auto rhs = [](void* data, N_Vector y, N_Vector f) {
    auto& self = *static_cast<LinearSystem*>(data);
    ++self.counts.rhs_evaluations;
    if (y != self.point_.y) self.point_.follow(self.point_.y, y);
    return self.point_.evaluate(self.point_.rhs, self.point_.t, y, f);
  };
  const Differenced function = {
      .evaluate = rhs, .data = this, .base = p.fy, .rounding = &rounding_};
  if (is_dense(matrix_)) return dense_differences(p, function, matrix_);
  if (is_sparse(matrix_)) return sparse_.evaluate(p, function, matrix_);
  const sunindextype n = SM_COLUMNS_B(matrix_);
  return band_differences(p, function,
                          std::min(SM_UBAND_B(matrix_), n) + std::min(SM_LBAND_B(matrix_), n) + 1,
                          matrix_);
}

int LinearSystem::ask_for_matrix() {
  const NewtonPoint& p = point_;
  const auto [first, second, third] = p.scratch;
  sunbooleantype fresh = SUNFALSE;
  const int result = callbacks.whole_matrix != nullptr
                         ? p.client.call(callbacks.whole_matrix, p.t, p.y, p.fy, matrix_, !renew_,
                                         &fresh, p.gamma, p.data(), first, second, third)
                         : p.client.call(callbacks.whole_matrix_with_mass, p.t, p.y, p.fy, matrix_,
                                         p.mass != nullptr ? p.mass->matrix() : nullptr, !renew_,
                                         &fresh, p.gamma, p.data(), first, second, third);
  fresh_ = fresh != 0;
  return judge_jacobian(result);
}

int LinearSystem::judge_matrix(int flag) {
  return flag == 0 ? 0
                   : note(-1, flags_.matrix_failure,
                          "A SUNMatrix routine failed in an unrecoverable manner.");
}

int LinearSystem::renew_jacobian() {
  // Differences write all that the library's dense and band solvers read.
  const bool is_filled =
      callbacks.jacobian == nullptr && shortcuts_.solve_in_place != nullptr && !is_sparse(matrix_);
  if (type_ == SUNLINEARSOLVER_DIRECT && !is_filled) {
    if (const int result = judge_matrix(SUNMatZero(matrix_))) return result;
  }
  if (const int result = judge_jacobian(evaluate_jacobian())) return result;
  return point_.is_dae ? 0 : judge_matrix(SUNMatCopy(matrix_, jacobian_.get()));
}

int LinearSystem::form_matrix() {
  const NewtonPoint& p = point_;
  if (p.mass == nullptr && form_in_one_pass(p.gamma, jacobian_.get(), matrix_)) return 0;
  if (const int result = renew_ ? 0 : judge_matrix(SUNMatCopy(jacobian_.get(), matrix_)))
    return result;
  return judge_matrix(p.mass != nullptr ? SUNMatScaleAdd(-p.gamma, matrix_, p.mass->matrix())
                                        : SUNMatScaleAddI(-p.gamma, matrix_));
}

// For shift I + scale A. A dense LU that is not tiny looks only down the columns for its pivots,
// and would swap many rows if the weights alone scaled them. Their sizes last as long as the
// Jacobian.
[[gnu::always_inline]] inline kernels::PivotScales LinearSystem::pivot_scales(SUNMatrix a,
                                                                              double scale,
                                                                              double shift) {
  if (shortcuts_.set_up == nullptr) return {};
  N_Vector vector = point_.weights;
  const double* weights = has_serial_sum(vector) ? serial_data(vector) : N_VGetArrayPointer(vector);
  if (shift != 0 && (offered_.invert != nullptr || !is_dense(a)))
    return pivot_weights_.of_unknowns(weights);
  if (renew_ || shift == 0) pivot_weights_.measure_rows(a, scale, shift, weights);
  return pivot_weights_.of_rows(weights);
}

// A matrix that needs swaps is mostly followed by more of them.
bool LinearSystem::factors_aside(SUNMatrix a, double scale, double shift,
                                 const kernels::PivotScales& scales) {
  constexpr int kPause = 4;
  if (shortcuts_.factor_aside == nullptr || (pause_ > 0 && pause_-- > 0)) return false;
  pause_ = shortcuts_.factor_aside(solver_, a, scale, shift, scales) ? 0 : kPause;
  return pause_ == 0;
}

int LinearSystem::factor_matrix() {
  const NewtonPoint& p = point_;
  const bool is_whole = is_formed_by_user() || p.is_dae;
  if (!is_formed_by_user()) fresh_ = renew_;
  if (const int result = is_formed_by_user() ? ask_for_matrix() : renew_ ? renew_jacobian() : 0)
    return result;
  const bool is_shifted = !is_whole && p.mass == nullptr && has_stock_shift(matrix_);
  if (const int result = is_whole || is_shifted ? 0 : form_matrix()) return result;
  SUNMatrix a = is_shifted ? jacobian_.get() : matrix_;
  const double scale = is_shifted ? -p.gamma : 1;
  const double shift = is_shifted ? 1 : 0;
  const kernels::PivotScales scales = pivot_scales(a, scale, shift);
  if (factors_aside(a, scale, shift, scales)) return judge_solver(0, false);
  if (const int result = is_shifted ? form_matrix() : 0) return result;
  return judge_solver(shortcuts_.set_up != nullptr ? shortcuts_.set_up(solver_, matrix_, scales)
                                                   : SUNLinSolSetup(solver_, matrix_),
                      false);
}

// Algebraic equations have no identity to keep the matrix regular when a difference is lost.
bool LinearSystem::may_be_singular_by_rounding() const {
  return (last_flag == SUNLS_LUFACT_FAIL || last_flag == SUNLS_PACKAGE_FAIL_REC) &&
         (point_.is_dae || point_.mass != nullptr) && matrix_ != nullptr &&
         callbacks.jacobian == nullptr && !is_formed_by_user() && !rounding_.has_checked_last();
}

int LinearSystem::set_up(SetupReason reason, long step, bool& fresh) {
  renew_ = !has_jacobian_ || point_.is_dae || step == 0 ||
           schedule.is_due(reason, step - jacobian_step_, point_.gamma_ratio);
  fresh_ = renew_ && matrix_ == nullptr;  // unless a preconditioner's set-up says otherwise
  has_jacobian_ = false;
  inverse_ = nullptr;
  int result =
      matrix_ != nullptr ? factor_matrix() : judge_solver(SUNLinSolSetup(solver_, nullptr), false);
  if (result > 0 && may_be_singular_by_rounding()) [[unlikely]] {
    counts.jacobians += fresh_ ? 1 : 0;
    rounding_.begin();
    renew_ = true;
    forget_trouble();
    result = factor_matrix();
  }
  if (fresh_) {
    ++(matrix_ != nullptr ? counts.jacobians : counts.preconditioner_set_ups);
    jacobian_step_ = step;
    jacobian_time_ = point_.t;
    jacobian_cj_ = point_.cj;
  }
  fresh = fresh_ || renew_;
  has_jacobian_ = result == 0;
  if (result == 0 && shortcuts_.invert != nullptr) inverse_ = shortcuts_.invert(solver_, matrix_);
  return result;
}

int LinearSystem::set_up_preconditioner(void* self) {
  auto& system = *static_cast<LinearSystem*>(self);
  const NewtonPoint& p = system.point_;
  if (system.band_ != nullptr) return system.band_->set_up(!system.renew_, system.fresh_);
  sunbooleantype fresh = system.fresh_;
  const int result = p.client.call(system.callbacks.preconditioner_set_up, p.t, p.y, p.fy,
                                   !system.renew_, &fresh, p.gamma, p.data());
  system.fresh_ = fresh != 0;
  return result;
}

}  // namespace gnomon
