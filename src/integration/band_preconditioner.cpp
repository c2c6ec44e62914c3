#include "integration/band_preconditioner.hpp"

#include "core/vector_access.hpp"
#include "integration/difference_jacobian.hpp"

namespace gnomon {
namespace {

kernels::BandView view_of(SUNMatrix matrix, size_t upper) {
  const _SUNMatrixContent_Band& a = *SM_CONTENT_B(matrix);
  return {a.cols, static_cast<size_t>(a.N), upper, static_cast<size_t>(a.ml),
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
  made->factors_.reset(SUNBandMatrix(rows, upper, lower, context));
  made->pivots_.reset(allocate<sunindextype>(n));
  if (made->jacobian_ == nullptr || made->factors_ == nullptr || made->pivots_ == nullptr)
    return nullptr;
  made->panels_ = kernels::BandPanels(view_of(made->jacobian_.get(), static_cast<size_t>(upper)));
  // Without blocks, the rounding of panels takes cvDiurnal_kry_bp out of the conformance suite's
  // range.
  if (local != nullptr && made->panels_.is_worthwhile()) {
    made->panel_storage_.reset(allocate_reals(static_cast<int64_t>(made->panels_.reals())));
    if ((made->panels_.coefficients = made->panel_storage_.get()) == nullptr) return nullptr;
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
    if (!point_.is_dae) N_VWrmsNorm(point_.scratch[2], point_.weights);
    return result;
  }
  const auto function = [](void* self, N_Vector y, N_Vector value) {
    return static_cast<BandPreconditioner*>(self)->evaluate(y, value);
  };
  return band_differences(point_, {function, this, base, relative_increment_, relative_increment_},
                          spacing_, jacobian_.get());
}

int BandPreconditioner::factor() {
  is_in_panels_ = panel_storage_ != nullptr &&
                  kernels::band_panel_kernels(kernels::active_target())
                      .factor(view_of(jacobian_.get(), static_cast<size_t>(SM_UBAND_B(jacobian_))),
                              point_.is_dae ? 1 : -point_.gamma, point_.is_dae ? 0 : 1, panels_);
  if (is_in_panels_) return 0;
  SUNMatCopy(jacobian_.get(), factors_.get());
  if (!point_.is_dae) SUNMatScaleAddI(-point_.gamma, factors_.get());
  const auto result =
      kernels::band_kernels_for(SM_LBAND_B(factors_))
          .factor(view_of(factors_.get(), static_cast<size_t>(SM_UBAND_B(factors_))),
                  pivots_.get());
  factor_upper_ = result.upper;
  return result.zero_pivot != 0 ? 1 : 0;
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
  if (is_in_panels_) {
    kernels::band_panel_kernels(kernels::active_target()).solve_several(panels_, &b, 1);
  } else {
    kernels::band_kernels_for(SM_LBAND_B(factors_))
        .solve(view_of(factors_.get(), factor_upper_), pivots_.get(), b);
  }
  return 0;
}

Workspace BandPreconditioner::workspace() const {
  return {SM_LDATA_B(jacobian_) + SM_LDATA_B(factors_), 3 * static_cast<long>(n_)};
}

}  // namespace gnomon
