#include "kernels/inverse.hpp"

#include <cmath>

#define GNOMON_AT_MOST_FOUR_LANES
#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/inverse.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "kernels/small-inl.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

HWY_INLINE Vec rows_of(size_t part) {
  return hn::Iota(Tag(), 0) + splat(static_cast<double>(part * kLanes));
}

// Whether the entries after the pivot in row k are within the limit.
bool is_row_within(const double* x, size_t n, size_t k, const double* weights, double limit) {
  for (size_t j = k + 1; j < n; ++j) {
    if (std::abs(x[j * padded(n) + k]) * weights[k] > limit * weights[j]) return false;
  }
  return true;
}

// A column is kParts vectors, or any number for 0.
template <size_t kParts>
bool eliminate(size_t n, const PivotScales& scales, double* x) {
  const size_t parts = length<kParts>((n + kLanes - 1) / kLanes);
  const size_t stride = padded(parts * kLanes);
  const double* rows = scales.rows;
  Vec sizes[kMaxInverted / kLanes];
  repeat<kParts>(parts, [&](size_t i) GNOMON_INLINE {
    const size_t at = i * kLanes;
    sizes[i] = at + kLanes <= n ? load(rows + at) : load_first(Tag(), rows + at, n - at);
  });
  for (size_t k = 0; k < n; ++k) {
    double* own = x + k * stride;
    const double size = std::abs(own[k]);
    if (size < kLeastPivot) return false;
    const double limit = scales.most_multiplier * size;
    const Vec reciprocal = splat(1 / own[k]);
    const Vec row = splat(static_cast<double>(k));
    Vec pattern[kMaxInverted / kLanes];
    Vec below = zero();
    repeat<kParts>(parts, [&](size_t i) GNOMON_INLINE {
      const Vec column = load(own + i * kLanes);
      below = hn::Max(below, hn::IfThenElseZero(rows_of(i) > row, hn::Abs(column) * sizes[i]));
      pattern[i] = hn::IfThenElse(rows_of(i) == row, splat(1), hn::Neg(column)) * reciprocal;
    });
    if (!hn::AllTrue(Tag(), below <= splat(limit * rows[k])) &&
        !is_row_within(x, n, k, scales.weights, limit))
      return false;
    const auto update = [&](double* column) GNOMON_INLINE {
      const Vec entry = splat(column[k]);
      repeat<kParts>(parts, [&](size_t i) GNOMON_INLINE {
        const Vec others = hn::IfThenZeroElse(rows_of(i) == row, load(column + i * kLanes));
        store(hn::MulAdd(entry, pattern[i], others), column + i * kLanes);
      });
    };
    // The next step waits for the next column, so that comes first.
    for (size_t j = k + 1; j < n; ++j) update(x + j * stride);
    for (size_t j = 0; j < k; ++j) update(x + j * stride);
    repeat<kParts>(parts, [&](size_t i) GNOMON_INLINE { store(pattern[i], own + i * kLanes); });
  }
  return true;
}

bool invert(const double* const* a, size_t n, double scale, double shift, const PivotScales& scales,
            double* inverse) {
  for (size_t j = 0; j < n; ++j) {
    const double* column = a[j];
    const Vec own = splat(static_cast<double>(j));
    for_blocks(0, n, [&](auto i) GNOMON_INLINE {
      const Vec diagonal = hn::IfThenElseZero(rows_of(i.at / kLanes) == own, splat(shift));
      store(i.filled(hn::MulAdd(splat(scale), i.get(column), diagonal), 0),
            inverse + j * padded(n) + i.at);
    });
  }
  if constexpr (kMaxFixed > 0) {
    constexpr std::array kByParts = {eliminate<1>, eliminate<2>, eliminate<3>, eliminate<4>};
    return kByParts[(n - 1) / kLanes](n, scales, inverse);
  }
  return eliminate<0>(n, scales, inverse);
}

void apply(const double* inverse, size_t n, double* b) {
  Vec elements[kMaxInverted];
  for (size_t j = 0; j < n; ++j) elements[j] = splat(b[j]);
  for_blocks(0, n,
             [&](auto i) GNOMON_INLINE { i.put(times_inverse<0>(i, n, inverse, elements), b); });
}

constexpr InverseKernels kInverseKernels = {invert, apply};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const InverseKernels& inverse_kernels(Target target) {
  return GNOMON_FOR_TARGET(kInverseKernels, target);
}
}  // namespace gnomon::kernels
#endif
