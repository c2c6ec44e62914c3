#include "kernels/residual.hpp"

#include <span>

#include "kernels/dense.hpp"
#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/residual.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "kernels/corrector-inl.hpp"
#include "kernels/nordsieck-inl.hpp"
#include "kernels/small-inl.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// Traffic: q + 1 reads, three writes.
template <size_t kOrder>
void predict_with_rate(const CorrectorArrays& arrays, Columns columns, double* y, double* rate,
                       double inverse_h) {
  const CorrectorArrays a = arrays;
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    Vec z[kOrder + 1];
    unrolled<kOrder + 1>([&](auto j) GNOMON_INLINE { z[j] = load(columns[j] + block.at); });
    put_prediction<kOrder>(block, z, a.slope, y);
    store(splat(inverse_h) * z[1], rate + block.at);
  });
}

template <class Change>
HWY_INLINE SquarePair move_iterate(const CorrectorArrays& a, bool first, Iterate iterate,
                                   Change change_of) {
  return add_change(a, first, iterate.y, [&](auto block) GNOMON_INLINE {
    const Vec change = change_of(block);
    double* rate = iterate.rate + block.at;
    store(hn::MulAdd(splat(iterate.cj), change, load(rate)), rate);
    return change;
  });
}

// Traffic: four or five reads, three writes.
SquarePair correct_with_rate(const CorrectorArrays& arrays, bool first, double factor,
                             const double* x, const Iterate& iterate) {
  const CorrectorArrays a = arrays;
  return move_iterate(a, first, iterate,
                      [&](auto block) GNOMON_INLINE { return splat(factor) * block.get(x); });
}

template <size_t kFixed>
SquarePair newton_with_rate(const CorrectorArrays& arrays, bool first, double factor,
                            const double* f, const double* inverse, const Iterate& iterate) {
  CorrectorArrays a = arrays;
  a.n = length<kFixed>(a.n);
  Vec b[kMaxInverted];
  repeat<kFixed>(a.n, [&](size_t j) GNOMON_INLINE { b[j] = splat(f[j]); });
  return move_iterate(a, first, iterate, [&](auto block) GNOMON_INLINE {
    return block.filled(splat(factor) * times_inverse<kFixed>(block, a.n, inverse, b), 0);
  });
}

// Traffic: four to six reads.
DifferenceNorms differences(const CorrectorArrays& a, const DifferenceTerms& terms,
                            const double* top, const double* second, const double* saved,
                            const double* mask) {
  Vec sums[4] = {zero(), zero(), zero(), zero()};
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    const size_t i = block.at;
    const Vec correction = load(a.correction + i);
    const Vec weights =
        mask != nullptr ? load(a.weights + i) * block.get(mask) : load(a.weights + i);
    const Vec old_top = load(top + i);
    const Vec new_top = hn::MulAdd(splat(terms.l_top), correction, old_top);
    const Vec shifted = hn::MulAdd(splat(terms.shift), old_top, load(second + i));
    const Vec new_second = hn::NegMulAdd(splat(terms.nodes), new_top,
                                         hn::MulAdd(splat(terms.l_second), correction, shifted));
    sums[0] = add_weighted_square(correction, weights, sums[0]);
    sums[1] = add_weighted_square(new_top, weights, sums[1]);
    sums[2] = add_weighted_square(new_second, weights, sums[2]);
    if (saved != nullptr)
      sums[3] = add_weighted_square(correction - load(saved + i), weights, sums[3]);
  });
  return {sum_of_lanes(sums[0]), sum_of_lanes(sums[1]), sum_of_lanes(sums[2]),
          sum_of_lanes(sums[3])};
}

template <size_t... kFixed>
constexpr auto make_tables(std::index_sequence<kFixed...> /*lengths*/) {
  return std::array{
      ResidualKernels{{nullptr, predict_with_rate<1>, predict_with_rate<2>, predict_with_rate<3>,
                       predict_with_rate<4>, predict_with_rate<5>},
                      correct_with_rate,
                      newton_with_rate<kFixed>,
                      differences}...};
}

constexpr auto kByLength = make_tables(std::make_index_sequence<kMaxFixed + 1>());
constexpr std::span<const ResidualKernels> kResidualKernels = kByLength;

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const ResidualKernels& residual_kernels(Target target, size_t n) {
  const std::span<const ResidualKernels> by_length = GNOMON_FOR_TARGET(kResidualKernels, target);
  return by_length[n < by_length.size() ? n : 0];
}
}  // namespace gnomon::kernels
#endif
