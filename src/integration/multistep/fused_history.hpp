// The history of a stock vector, worked on by the Nordsieck kernels. The vectors of the base class
// are views into the block, so its other operations hold.
#pragma once

#include "integration/multistep/history.hpp"

namespace gnomon::multistep {
template <bool kPlain>
class FusedHistory : public History {
 public:
  bool take_vectors(VectorBlock& block, int capacity) override {
    if (!block.take(slope_) || !History::take_vectors(block, capacity)) return false;
    is_plain_ = kPlain;
    passes_.bind(weights(), slope(), correction());
    if constexpr (kPlain) {
      const spread::Slice whole(nullptr, 0, serial_length(state()));
      kernels_ = &whole.nordsieck();
      z_ = columns_in(whole, capacity);
    }
    return true;
  }

  void predict(int order, N_Vector y) override {
    passes_.run([&](const auto& s, const CorrectorArrays& a) {
      kernels_for(s).predict[order](a, columns_for(s, order).data(), s(y));
    });
  }

  void retract(int /*order*/) override {}

  N_Vector prediction(int order) override {
    FusedHistory::predict(order, prediction_.get());
    return prediction_.get();
  }

  N_Vector slope() const override { return slope_.get(); }

  void residual(CorrectorTerms terms, bool first, N_Vector f, N_Vector b) override {
    passes_.residual(terms, first, f, b);
  }

  CorrectionNorms correct(bool first, double factor, N_Vector x, N_Vector y) override {
    return passes_.correct(first, factor, x, y);
  }

  CorrectionNorms iterate(CorrectorTerms terms, bool first, N_Vector f, N_Vector y,
                          N_Vector /*scratch*/) override {
    return passes_.iterate(terms, first, f, y);
  }

  CorrectionNorms newton(CorrectorTerms terms, bool first, N_Vector f, N_Vector y, double factor,
                         const double* inverse) override {
    return passes_.newton(terms, first, f, y, factor, inverse);
  }

  bool keep_norms_local(bool local) override {
    passes_.scope = local ? spread::Scope::kThisRank : spread::Scope::kAllRanks;
    return !kPlain;
  }

  NeighbourNorms neighbour_norms(int order, double l_top, double quotient,
                                 N_Vector /*scratch*/) override {
    return passes_.template norms<NeighbourNorms>(
        passes_.run([&](const auto& s, const CorrectorArrays& a) {
          const double* saved = quotient != 0 ? column_for(s, capacity_) : a.correction;
          return kernels_for(s).order_estimates(a, column_for(s, order), l_top, saved, quotient);
        }));
  }

  bool accept(int order, const Polynomial& l, const Acceptance& extras) override {
    const Tolerances* tolerances = extras.next_weights;
    passes_.run([&](const auto& s, const CorrectorArrays& a) {
      kernels::LookAhead ahead;
      if (tolerances != nullptr) {
        ahead = {tolerances->relative(), tolerances->absolute(),
                 s.or_null(tolerances->absolute_vector()), s.or_null(extras.next_prediction)};
      }
      kernels_for(s).accept[order](a, columns_for(s, order).data(), l.data(),
                                   extras.save_correction ? column_for(s, capacity_) : nullptr,
                                   tolerances != nullptr ? &ahead : nullptr);
    });
    return tolerances != nullptr;
  }

  void rescale(int order, double eta) override {
    passes_.run([&](const auto& s, const CorrectorArrays& a) {
      kernels_for(s).rescale(a.n, columns_for(s, order).data(), static_cast<size_t>(order), eta);
    });
  }

 protected:
  using Columns = std::array<double*, kMaxOrder + 1>;

  void add_multiples(int first, int last, double factor, const Polynomial& p, N_Vector v) override {
    if constexpr (!kPlain) return History::add_multiples(first, last, factor, p, v);
    const size_t n = passes_.arrays().n;
    const auto linear_sum = kernels::array_kernels_for(n).linear_sum;
    for (int j = first; j <= last; ++j)
      linear_sum(n, factor * p[j], serial_data(v), 1, z_[j], z_[j]);
  }

  Columns columns_in(const spread::Slice& s, int order) const {
    Columns z{};
    for (int j = 0; j <= order; ++j) z[j] = s(column(j));
    return z;
  }

  // For a plain vector these are looked up once.
  Columns columns_for(const spread::Slice& s, int order) const { return columns_in(s, order); }
  const Columns& columns_for(const auto& /*whole*/, int /*order*/) const { return z_; }
  double* column_for(const auto& s, int j) const { return kPlain ? z_[j] : s(column(j)); }
  const kernels::NordsieckKernels& kernels_for(const spread::Slice& s) const {
    return s.nordsieck();
  }
  const kernels::NordsieckKernels& kernels_for(const auto& /*whole*/) const { return *kernels_; }

  CorrectorPasses<kPlain> passes_;
  const kernels::NordsieckKernels* kernels_ = nullptr;
  Columns z_{};
  BlockVector slope_;
};

// Makes the one of the three that suits the block's vectors.
template <class Generic, class Spread, class Plain, class... Arguments>
std::unique_ptr<History> create_history(VectorBlock& block, int capacity,
                                        const Arguments&... arguments) {
  std::unique_ptr<History> history;
  if (!block.is_contiguous()) {
    history.reset(new Generic(arguments...));
  } else if (spread::is_plain(block.pattern())) {
    history.reset(new Plain(arguments...));
  } else {
    history.reset(new Spread(arguments...));
  }
  if (history == nullptr || !history->take_vectors(block, capacity)) return nullptr;
  return history;
}

}  // namespace gnomon::multistep
