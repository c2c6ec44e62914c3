// A narrow band is bound by latency: each row waits for the one before. Its loops are unrolled for
// the bandwidth and keep the unfinished rows in registers, so that the wait is one multiply-add. A
// wide band is bound by throughput, and takes vector operations down each column.
#include "kernels/band.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <span>

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/band.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

constexpr size_t kMaxNarrow = kLanes >= 4 ? 8 : 4;

// y += c x
HWY_INLINE void add_multiple(size_t n, double c, const double* x, double* y) {
  for_blocks(0, n,
             [&](auto i) GNOMON_INLINE { i.put(hn::MulAdd(splat(c), i.get(x), i.get(y)), y); });
}

// Runs elimination steps [begin, end). With kLower > 0, each has exactly that many rows below it.
// `reach` is the last column that the pivot rows extend to so far.
template <size_t kLower>
HWY_INLINE bool eliminate(const BandView& a, size_t begin, size_t end, sunindextype* pivots,
                          size_t& reach, BandFactorResult& result) {
  for (size_t k = begin; k < end; ++k) {
    const size_t below = kLower > 0 ? kLower : std::min(a.lower, a.n - 1 - k);
    double* column = a.columns[k] + a.stored_upper;
    size_t offset = 0;
    double most = std::abs(column[0]);
    for (size_t i = 1; i <= below; ++i) {
      if (std::abs(column[i]) > most) [[unlikely]] {
        most = std::abs(column[i]);
        offset = i;
      }
    }
    pivots[k] = static_cast<sunindextype>(k + offset);
    if (most == 0) {
      result.zero_pivot = k + 1;
      return false;
    }
    reach = std::max(reach, std::min(k + offset + a.upper, a.n - 1));
    result.upper = std::max(result.upper, reach - k);
    if (offset != 0) [[unlikely]] {
      for (size_t j = 0; j <= reach - k; ++j) {
        double* row = a.columns[k + j] + a.stored_upper - j;
        std::swap(row[0], row[offset]);
      }
    }
    const double pivot = column[0];
    double l[kLower + 1];
    if constexpr (kLower > 0) {
      unrolled<kLower>([&](auto i)
                           GNOMON_INLINE { column[i + 1] = l[i] = -column[i + 1] / pivot; });
    } else {
      for_blocks(1, below + 1,
                 [&](auto i) GNOMON_INLINE { i.put(i.get(column) / splat(-pivot), column); });
    }
    for (size_t j = 1; j <= reach - k; ++j) {
      double* row = a.columns[k + j] + a.stored_upper - j;
      const double u = row[0];
      if constexpr (kLower > 0) {
        unrolled<kLower>([&](auto i) GNOMON_INLINE { row[i + 1] += l[i] * u; });
      } else if (u != 0) {
        add_multiple(below, u, column + 1, row + 1);
      }
    }
  }
  return true;
}

BandFactorResult factor(const BandView& view, sunindextype* pivots) {
  const BandView a = view;
  for (size_t i = a.upper; i < a.stored_upper; ++i) {
    for (size_t j = 0; j < a.n; ++j) a.columns[j][i - a.upper] = 0;
  }
  BandFactorResult result = {0, 0};
  size_t reach = 0;
  size_t done = 0;
  bool regular = true;
  unrolled<kMaxNarrow>([&](auto i) GNOMON_INLINE {
    if (a.lower != i + 1 || a.n <= a.lower) return;
    done = a.n - a.lower;
    regular = eliminate<i + 1>(a, 0, done, pivots, reach, result);
  });
  if (regular) eliminate<0>(a, done, a.n, pivots, reach, result);
  return result;
}

// Forward substitution for all steps that have kLower rows below them; returns their number.
template <size_t kLower>
size_t forward_narrow(const BandView& view, const sunindextype* pivots, double* b) {
  const BandView lu = view;
  double window[kLower + 1];  // rows k to k + kLower
  unrolled<kLower>([&](auto i) GNOMON_INLINE { window[i] = b[i]; });
  const size_t end = lu.n - kLower;
  // Unrolling saves the moves that shift the window, which would be on the critical path.
#pragma GCC unroll 2
  for (size_t k = 0; k < end; ++k) {
    window[kLower] = b[k + kLower];
    const size_t offset = static_cast<size_t>(pivots[k]) - k;
    if (offset != 0) [[unlikely]] {
      unrolled<kLower>([&](auto i) GNOMON_INLINE {
        if (offset == i + 1) std::swap(window[0], window[i + 1]);
      });
    }
    const double* l = lu.columns[k] + lu.stored_upper + 1;
    const double x = b[k] = window[0];
    unrolled<kLower>([&](auto i) GNOMON_INLINE { window[i] = window[i + 1] + l[i] * x; });
  }
  unrolled<kLower>([&](auto i) GNOMON_INLINE { b[end + i] = window[i]; });
  return end;
}

// Back substitution for the steps that have kUpper rows above them; returns the rows that remain.
template <size_t kUpper>
size_t backward_narrow(const BandView& view, double* b) {
  const BandView lu = view;
  double window[kUpper + 1];  // rows k down to k - kUpper
  size_t k = lu.n - 1;
  unrolled<kUpper>([&](auto i) GNOMON_INLINE { window[i] = b[k - i]; });
#pragma GCC unroll 2
  for (; k >= kUpper; --k) {
    const double* u = lu.columns[k] + lu.stored_upper;
    if (std::abs(*u) < DBL_MIN) [[unlikely]]
      break;  // its reciprocal would overflow
    window[kUpper] = b[k - kUpper];
    // The column is scaled in place of the sum, which keeps the division off the critical path.
    const double inverse = 1 / *u;
    const double sum = window[0];
    b[k] = sum * inverse;
    unrolled<kUpper>(
        [&](auto i) GNOMON_INLINE { window[i] = window[i + 1] - *(u - 1 - i) * inverse * sum; });
  }
  unrolled<kUpper>([&](auto i) GNOMON_INLINE { b[k - i] = window[i]; });
  return k + 1;
}

// Traffic: one read of the factors, two of each b. A narrow band is read for each b, whose window
// then stays in registers.
void solve_several(const BandView& lu, const sunindextype* pivots, double* const* arrays,
                   size_t count) {
  const std::span<double* const> all(arrays, count);
  size_t done = 0;
  unrolled<kMaxNarrow>([&](auto i) GNOMON_INLINE {
    if (lu.lower != i + 1 || lu.n <= lu.lower) return;
    for (double* b : all) done = forward_narrow<i + 1>(lu, pivots, b);
  });
  for (size_t k = done; k + 1 < lu.n && lu.lower > 0; ++k) {
    for (double* b : all) {
      std::swap(b[k], b[pivots[k]]);
      add_multiple(std::min(lu.lower, lu.n - 1 - k), b[k], lu.columns[k] + lu.stored_upper + 1,
                   b + k + 1);
    }
  }

  size_t remaining = lu.n;
  unrolled<kMaxNarrow>([&](auto i) GNOMON_INLINE {
    if (lu.upper != i + 1 || lu.n <= lu.upper) return;
    for (double* b : all) remaining = backward_narrow<i + 1>(lu, b);
  });
  for (size_t k = remaining; k-- > 0;) {
    const double* diagonal = lu.columns[k] + lu.stored_upper;
    const size_t above = std::min(lu.upper, k);
    for (double* b : all) {
      b[k] /= *diagonal;
      add_multiple(above, -b[k], diagonal - above, b + k - above);
    }
  }
}

constexpr BandKernels kBandKernels = {factor, solve_several};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const BandKernels& band_kernels(Target target) { return GNOMON_FOR_TARGET(kBandKernels, target); }
}  // namespace gnomon::kernels
#endif
