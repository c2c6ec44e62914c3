#include "integration/band_preconditioner.hpp"

#include "core/vector_access.hpp"
#include "integration/difference_jacobian.hpp"

namespace gnomon {
namespace {

kernels::BandView view_of(const Matrix& matrix) {
  const _SUNMatrixContent_Band& a = *SM_CONTENT_B(matrix);
  return {a.cols, static_cast<size_t>(a.N), static_cast<size_t>(a.mu), static_cast<size_t>(a.ml),
          static_cast<size_t>(a.s_mu)};
}

}  // namespace

std::unique_ptr<BandPreconditioner> BandPreconditioner::create(const NewtonPoint& point,
                                                               sunindextype n, Bandwidths kept,
                                                               LocalFunction local,
                                                               ExchangeFunction exchange) {
  std::unique_ptr<BandPreconditioner> made(new BandPreconditioner(point, n));
  if (made == nullptr) return nullptr;
  const sunindextype upper = made->within_size(kept.upper);
  const sunindextype lower = made->within_size(kept.lower);
  SUNContext context = point.client.reporter.context;
  made->local_ = local;
  made->exchange_ = exchange;
  // A rank without elements still takes part in each set-up.
  const sunindextype rows = std::max<sunindextype>(n, 1);
  made->jacobian_.reset(SUNBandMatrixStorage(rows, upper, lower, upper, context));
  made->lu_.reset(SUNBandMatrix(rows, upper, lower, context));
  made->pivots_.reset(allocate<sunindextype>(n));
  if (made->jacobian_ == nullptr || made->lu_ == nullptr || made->pivots_ == nullptr ||
      !made->pivot_weights_.allocate(n))
    return nullptr;
  kernels::BandPanels& panels = made->factors_.panels;
  panels = kernels::BandPanels(view_of(made->jacobian_));
  if (panels.is_worthwhile()) {
    made->panel_storage_.reset(allocate_reals(static_cast<int64_t>(panels.reals())));
    if ((panels.coefficients = made->panel_storage_.get()) == nullptr) return nullptr;
  }
  made->set_differences(kept, 0);
  return made;
}

void BandPreconditioner::set_differences(Bandwidths assumed, double relative_increment) {
  spacing_ = within_size(assumed.upper) + within_size(assumed.lower) + 1;
  relative_increment_ = relative_increment > 0 ? relative_increment : std::sqrt(kRoundoff);
  evaluations = 0;
}

int BandPreconditioner::evaluate(N_Vector y, N_Vector result) {
  ++evaluations;
  return local_ != nullptr ? point_.client.call(local_, n_, point_.t, y, result, point_.data())
                           : point_.evaluate(point_.rhs, point_.t, y, result);
}

// Every rank reaches the norm that the increments depend on.
int BandPreconditioner::renew_jacobian() {
  N_Vector base = local_ != nullptr ? point_.scratch[2] : point_.fy;
  int result = exchange_ != nullptr
                   ? point_.client.call(exchange_, n_, point_.t, point_.y, point_.data())
                   : 0;
  if (result == 0 && local_ != nullptr) result = evaluate(point_.y, base);
  if (result != 0 || n_ == 0) {
    N_VConst(0, point_.scratch[2]);
    if (!point_.is_dae) N_VWrmsNorm(point_.scratch[2], point_.residual_weights());
    return result;
  }
  const auto function = [](void* self, N_Vector y, N_Vector value) {
    return static_cast<BandPreconditioner*>(self)->evaluate(y, value);
  };
  return band_differences(point_, {function, this, base, relative_increment_, relative_increment_},
                          spacing_, jacobian_.get());
}

int BandPreconditioner::factor() {
  const bool is_shifted = !point_.is_dae;
  if (n_ == 0) return 0;
  const double* weights = N_VGetArrayPointer(point_.weights);
  if (!is_shifted) pivot_weights_.measure_rows(jacobian_.get(), 1, 0, weights);
  const kernels::PivotScales scales =
      is_shifted ? pivot_weights_.of_unknowns(weights) : pivot_weights_.of_rows(weights);
  if (factors_.factor_aside(view_of(jacobian_), is_shifted ? -point_.gamma : 1, is_shifted ? 1 : 0,
                            scales))
    return 0;
  SUNMatCopy(jacobian_.get(), lu_.get());
  if (is_shifted) SUNMatScaleAddI(-point_.gamma, lu_.get());
  return factors_.factor_in_place(view_of(lu_), pivots_.get(), scales) != 0 ? 1 : 0;
}

// The blocks are local, so the ranks agree on the worst of their outcomes.
int BandPreconditioner::set_up(bool reuse_jacobian, bool& fresh) {
  fresh = !reuse_jacobian;
  int result = fresh ? renew_jacobian() : 0;
  if (result == 0) result = factor();
  const double worst = greatest_over_ranks(result < 0 ? 2 : result > 0 ? 1 : 0, point_.scratch[0]);
  return worst > 1 ? -1 : worst > 0 ? 1 : 0;
}

int BandPreconditioner::solve(N_Vector r, N_Vector z) const {
  N_VScale(1, r, z);
  if (n_ == 0) return 0;
  double* b = N_VGetArrayPointer(z);
  factors_.solve_several(view_of(lu_), pivots_.get(), &b, 1);
  return 0;
}

Workspace BandPreconditioner::workspace() const {
  return {static_cast<long>(SM_LDATA_B(jacobian_) + SM_LDATA_B(lu_)), 3 * static_cast<long>(n_)};
}

}  // namespace gnomon
