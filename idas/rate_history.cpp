#include "idas/rate_history.hpp"

#include "integration/multistep/fused_history.hpp"

namespace gnomon::idas {
namespace {

using multistep::FusedHistory;

template <class Base>
class RateHistory : public Base {
 public:
  explicit RateHistory(const NewtonPoint& point) : point_(point) {}

  bool take_vectors(VectorBlock& block, int capacity) override {
    return block.take(this->rate_) && Base::take_vectors(block, capacity);
  }

  void predict(int order, N_Vector y) override {
    Base::predict(order, y);
    N_VScale(1 / point_.h, this->slope(), this->rate());
    is_moved_ = true;
  }

  void retract(int order) override {
    Base::retract(order);
    if (std::exchange(is_moved_, false)) N_VScale(1 / point_.h, this->column(1), this->rate());
  }

  void residual(CorrectorTerms /*terms*/, bool /*first*/, N_Vector f, N_Vector b) override {
    N_VScale(-1, f, b);
  }

  CorrectionNorms correct(bool first, double factor, N_Vector x, N_Vector y) override {
    N_VLinearSum(1, this->rate(), factor * point_.cj, x, this->rate());
    return Base::correct(first, factor, x, y);
  }

  void follow(N_Vector tried) override {
    N_VLinearSum(1 / point_.h, this->slope(), point_.cj, tried, this->rate());
  }

  bool accept(int order, const multistep::Polynomial& l,
              const multistep::Acceptance& extras) override {
    is_moved_ = false;
    return Base::accept(order, l, extras);
  }

 protected:
  const NewtonPoint& point_;
  bool is_moved_ = false;  // whether the rate is that of an attempt
};

class PlainRateHistory final : public RateHistory<FusedHistory<true>> {
 public:
  using RateHistory::RateHistory;

  bool take_vectors(VectorBlock& block, int capacity) override {
    const size_t n = serial_length(block.pattern());
    own_kernels_ = &kernels::residual_kernels(kernels::target_for_length(n), n);
    return RateHistory::take_vectors(block, capacity);
  }

  void predict(int order, N_Vector y) override {
    is_moved_ = true;
    own_kernels_->predict[order](passes_.arrays(), z_.data(), serial_data(y), serial_data(rate()),
                                 1 / point_.h);
  }

  CorrectionNorms correct(bool first, double factor, N_Vector x, N_Vector y) override {
    return passes_.norms(
        own_kernels_->correct(passes_.arrays(), first, factor, serial_data(x), iterate_in(y)));
  }

  CorrectionNorms newton(CorrectorTerms /*terms*/, bool first, N_Vector f, N_Vector y,
                         double factor, const double* inverse) override {
    return passes_.norms(own_kernels_->newton(passes_.arrays(), first, -factor, serial_data(f),
                                              inverse, iterate_in(y)));
  }

  kernels::DifferenceNorms differences(int order, const kernels::DifferenceTerms& terms,
                                       bool compares) const {
    const auto [own, top, second, change] = own_kernels_->differences(
        passes_.arrays(), terms, z_[order], z_[order - 1], compares ? z_[capacity_] : nullptr,
        mask != nullptr ? serial_data(mask) : nullptr);
    const CorrectionNorms first = passes_.norms({own, top});
    const CorrectionNorms last = passes_.norms({second, change});
    return {first.change, first.total, last.change, last.total};
  }

 private:
  kernels::Iterate iterate_in(N_Vector y) const {
    return {serial_data(y), serial_data(rate()), point_.cj};
  }

  const kernels::ResidualKernels* own_kernels_ = nullptr;
};

}  // namespace

std::unique_ptr<History> create_rate_history(VectorBlock& block, int capacity,
                                             const NewtonPoint& point) {
  return multistep::create_history<RateHistory<History>, RateHistory<FusedHistory<false>>,
                                   PlainRateHistory>(block, capacity, point);
}

kernels::DifferenceNorms measure_differences(const History& history, int order,
                                             kernels::DifferenceTerms terms, bool compares,
                                             N_Vector scratch) {
  terms.shift = history.is_shifted() ? 0 : order;
  if (history.is_plain() && history.rate() != nullptr) [[likely]]
    return static_cast<const PlainRateHistory&>(history).differences(order, terms, compares);

  const auto norm = [&](N_Vector v) {
    return history.mask != nullptr ? N_VWrmsNormMask(v, history.weights(), history.mask)
                                   : N_VWrmsNorm(v, history.weights());
  };
  N_Vector correction = history.correction();
  kernels::DifferenceNorms norms = {norm(correction), 0, 0, 0};
  if (order > 1) {
    N_VLinearSum(terms.l_top, correction, 1, history.column(order), scratch);
    norms.top = norm(scratch);
  }
  if (order > 2) {
    std::array factors = {terms.l_second - terms.nodes * terms.l_top, terms.shift - terms.nodes,
                          1.0};
    std::array vectors = {correction, history.column(order), history.column(order - 1)};
    N_VLinearCombination(3, factors.data(), vectors.data(), scratch);
    norms.second = norm(scratch);
  }
  if (compares) {
    N_VLinearSum(1, correction, -1, history.saved_correction(), scratch);
    norms.change = norm(scratch);
  }
  return norms;
}

}  // namespace gnomon::idas
