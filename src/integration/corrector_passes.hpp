// The corrector's kernels on whole stock vectors. kPlain is for those that spread::is_plain()
// accepts, where a pass is one call of a kernel.
#pragma once

#include <cmath>

#include "spread/spread.hpp"

namespace gnomon {

using kernels::CorrectorArrays;
using kernels::CorrectorTerms;

// Weighted RMS norms.
struct CorrectionNorms {
  double change;
  double total;
};

template <bool kPlain>
class CorrectorPasses {
 public:
  // The vectors are from a VectorBlock.
  void bind(N_Vector weights, N_Vector slope, N_Vector correction) {
    vectors_ = {weights, slope, correction};
    inverse_length_ = 1 / static_cast<double>(N_VGetLength(weights));
    if constexpr (kPlain) {
      const spread::Slice whole(nullptr, 0, serial_length(weights));
      plain_ = {&whole.corrector()};
      arrays_ = arrays_of(whole);
    }
  }

  // Calls pass(slice, its CorrectorArrays), as spread::run does.
  template <class Pass>
  [[gnu::always_inline]] auto run(const Pass& pass) const {
    if constexpr (kPlain) {
      return pass(plain_, arrays_);
    } else {
      return spread::run(
          vectors_[0], [&](const spread::Slice& s) { return pass(s, arrays_of(s)); }, scope);
    }
  }

  template <class Norms = CorrectionNorms>
  Norms norms(kernels::SquarePair squares) const {
    return {std::sqrt(squares.first * inverse_length_),
            std::sqrt(squares.second * inverse_length_)};
  }

  void residual(CorrectorTerms terms, bool first, N_Vector f, N_Vector b) const {
    run([&](const auto& s, const auto& a) { s.corrector().residual(a, terms, first, s(f), s(b)); });
  }

  CorrectionNorms correct(bool first, double factor, N_Vector x, N_Vector y) const {
    return norms(run([&](const auto& s, const auto& a) {
      return s.corrector().correct(a, first, factor, s(x), s(y));
    }));
  }

  CorrectionNorms iterate(CorrectorTerms terms, bool first, N_Vector f, N_Vector y) const {
    return norms(run([&](const auto& s, const auto& a) {
      return s.corrector().iterate(a, terms, first, s(f), s(y));
    }));
  }

  // An inverse comes only with plain vectors.
  CorrectionNorms newton(CorrectorTerms terms, bool first, N_Vector f, N_Vector y, double factor,
                         const double* inverse) const {
    return norms(
        plain_.corrector().newton(arrays_, terms, first, plain_(f), plain_(y), factor, inverse));
  }

  // For plain vectors.
  const CorrectorArrays& arrays() const { return arrays_; }

  spread::Scope scope = spread::Scope::kAllRanks;

 private:
  struct PlainSlice {
    const kernels::CorrectorKernels* table;

    double* operator()(N_Vector v) const { return serial_data(v); }
    double* or_null(N_Vector v) const { return v != nullptr ? serial_data(v) : nullptr; }
    const kernels::CorrectorKernels& corrector() const { return *table; }
  };

  CorrectorArrays arrays_of(const spread::Slice& s) const {
    return {s.n, s(vectors_[0]), s(vectors_[1]), s(vectors_[2])};
  }

  PlainSlice plain_{};
  CorrectorArrays arrays_{};
  double inverse_length_ = 0;
  std::array<N_Vector, 3> vectors_{};
};

}  // namespace gnomon
