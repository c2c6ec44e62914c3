#include "kernels/corrector.hpp"

#include <span>

#include "kernels/dense.hpp"
#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/corrector.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "kernels/corrector-inl.hpp"
#include "kernels/small-inl.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

template <size_t kFixed>
SquarePair newton(const CorrectorArrays& arrays, CorrectorTerms terms, bool first, const double* f,
                  double* y, double factor, const double* inverse) {
  CorrectorArrays a = arrays;
  a.n = length<kFixed>(a.n);
  const auto term = [&](size_t j) GNOMON_INLINE {
    const Vec known = splat(terms.slope_factor * a.slope[j] + (first ? 0 : a.correction[j]));
    return hn::MulSub(splat(terms.gamma), splat(f[j]), known);
  };
  Vec b[kMaxInverted];
  repeat<kFixed>(a.n, [&](size_t j) GNOMON_INLINE { b[j] = term(j); });
  return add_change(a, first, y, [&](auto block) GNOMON_INLINE {
    return splat(factor) * times_inverse<kFixed>(block, a.n, inverse, b);
  });
}

template <size_t... kFixed>
constexpr auto make_tables(std::index_sequence<kFixed...> /*lengths*/) {
  return std::array{CorrectorKernels{residual, correct, iterate<kFixed>, newton<kFixed>}...};
}

constexpr auto kByLength = make_tables(std::make_index_sequence<kMaxFixed + 1>());
constexpr std::span<const CorrectorKernels> kCorrectorKernels = kByLength;

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const CorrectorKernels& corrector_kernels(Target target, size_t n) {
  const std::span<const CorrectorKernels> by_length = GNOMON_FOR_TARGET(kCorrectorKernels, target);
  return by_length[n < by_length.size() ? n : 0];
}
}  // namespace gnomon::kernels
#endif
