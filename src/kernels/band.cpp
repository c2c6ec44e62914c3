// A narrow band is bound by latency: each row waits for the one before. Its loops are unrolled for
// the bandwidth and keep the unfinished rows in registers, so that the wait is one multiply-add. A
// wide band is bound by throughput, and takes vector operations down four columns at once.
#include "kernels/band.hpp"

#include <algorithm>
#include <array>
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
constexpr size_t kMaxPanel = 512;  // its multipliers are on the stack

// y += c x
HWY_INLINE void add_multiple(size_t n, double c, const double* x, double* y) {
  for_blocks(0, n,
             [&](auto i) GNOMON_INLINE { i.put(hn::MulAdd(splat(c), i.get(x), i.get(y)), y); });
}

HWY_INLINE double* diagonal_of(const BandView& a, size_t k) {
  return a.columns[k] + a.stored_upper;
}

// PivotScales, with the rows' in an array that is swapped with them. Both are null without any.
struct Sizes {
  HWY_INLINE double in_column(double entry, size_t row) const {
    return rows != nullptr ? std::abs(entry) * rows[row] : std::abs(entry);
  }
  HWY_INLINE double in_row(double entry, size_t column) const {
    return rows != nullptr ? std::abs(entry) / weights[column] : std::abs(entry);
  }

  double* rows;
  const double* weights;
  double most_multiplier;
};

// The place of the largest of column[0] to column[below], which start in row k, or 0 if that is
// large enough.
HWY_INLINE size_t find_largest(const double* column, size_t k, size_t below, Sizes sizes) {
  size_t offset = 0;
  double most = sizes.most_multiplier * sizes.in_column(column[0], k);
  for (size_t i = 1; i <= below; ++i) {
    if (sizes.in_column(column[i], k + i) > most) [[unlikely]] {
      most = sizes.in_column(column[i], k + i);
      offset = i;
    }
  }
  return offset;
}

// A pivot that is the largest of its row bounds the growth as well as the largest of its column
// does, and needs no swap. The algebraic equations of a DAE, whose rows are small, are often so.
HWY_INLINE bool leads_its_row(const BandView& a, size_t k, size_t reach, size_t rival,
                              Sizes sizes) {
  const double* column = diagonal_of(a, k);
  const double size = sizes.in_row(*column, k);
  for (size_t j = 1; j <= reach - k; ++j) {
    if (!(sizes.in_row(*(diagonal_of(a, k + j) - j), k + j) <= size)) return false;
  }
  // No multiplier may overflow.
  return sizes.in_column(*column, k) > 1e-12 * sizes.in_column(column[rival], k + rival);
}

// Runs elimination steps [begin, end). With kLower > 0, each has exactly that many rows below it.
// `reach` is the last column that the pivot rows extend to so far.
template <size_t kLower>
HWY_INLINE bool eliminate(const BandView& a, size_t begin, size_t end, sunindextype* pivots,
                          Sizes sizes, size_t& reach, BandFactorResult& result) {
  for (size_t k = begin; k < end; ++k) {
    const size_t below = kLower > 0 ? kLower : std::min(a.lower, a.n - 1 - k);
    double* column = diagonal_of(a, k);
    size_t offset = find_largest(column, k, below, sizes);
    if (offset != 0 && leads_its_row(a, k, std::max(reach, std::min(k + a.upper, a.n - 1)), offset,
                                     sizes)) [[unlikely]]
      offset = 0;
    pivots[k] = static_cast<sunindextype>(k + offset);
    if (column[offset] == 0) {
      result.zero_pivot = k + 1;
      return false;
    }
    reach = std::max(reach, std::min(k + offset + a.upper, a.n - 1));
    result.upper = std::max(result.upper, reach - k);
    if (offset != 0) [[unlikely]] {
      if (sizes.rows != nullptr) std::swap(sizes.rows[k], sizes.rows[k + offset]);
      for (size_t j = 0; j <= reach - k; ++j) {
        double* row = diagonal_of(a, k + j) - j;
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
      double* row = diagonal_of(a, k + j) - j;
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

using Four = std::array<double, 4>;

// The multipliers of four steps by their rows, and zero where there is none.
using Panel = double[4][kMaxPanel + 8];

// Applies the steps from k to kCount columns from j.
template <size_t kCount>
HWY_INLINE void update_columns(const BandView& a, size_t k, size_t j, const Panel& l) {
  double* x[kCount];
  Vec u[kCount][4];
  unrolled<kCount>([&](auto c) GNOMON_INLINE {
    double* top = x[c] = diagonal_of(a, j + c) - (j + c - k);
    Four own = {top[0]};
    top[1] = own[1] = top[1] + l[0][1] * own[0];
    top[2] = own[2] = top[2] + l[0][2] * own[0] + l[1][2] * own[1];
    top[3] = own[3] = top[3] + l[0][3] * own[0] + l[1][3] * own[1] + l[2][3] * own[2];
    unrolled<4>([&](auto step) GNOMON_INLINE { u[c][step] = splat(own[step]); });
  });
  for_blocks(4, a.lower + 4, [&](auto i) GNOMON_INLINE {
    const Vec multipliers[] = {i.get(l[0]), i.get(l[1]), i.get(l[2]), i.get(l[3])};
    unrolled<kCount>([&](auto c) GNOMON_INLINE {
      Vec sum = i.get(x[c]);
      unrolled<4>([&](auto step)
                      GNOMON_INLINE { sum = hn::MulAdd(u[c][step], multipliers[step], sum); });
      i.put(sum, x[c]);
    });
  });
}

// Runs up to four steps from k, each with all its rows below it, and stops before one that may need
// a swap. The columns beyond them are passed over once. Returns the number of steps.
size_t eliminate_panel(const BandView& view, size_t k, sunindextype* pivots, Sizes sizes,
                       size_t& reach, BandFactorResult& result) {
  const BandView a = view;
  size_t count = 0;
  for (; count < 4; ++count) {
    double* column = diagonal_of(a, k + count);
    if (std::abs(column[0]) < DBL_MIN) break;  // its reciprocal would overflow
    Vec most = zero();
    for_blocks(1, a.lower + 1, [&](auto i) GNOMON_INLINE {
      const Vec entry = hn::Abs(i.get(column));
      most = hn::Max(most, sizes.rows != nullptr ? entry * i.get(sizes.rows + k + count) : entry);
    });
    if (!hn::AllTrue(Tag(),
                     most <= splat(sizes.most_multiplier * sizes.in_column(column[0], k + count))))
      break;
    pivots[k + count] = static_cast<sunindextype>(k + count);
    reach = std::max(reach, std::min(k + count + a.upper, a.n - 1));
    result.upper = std::max(result.upper, reach - k - count);
    const Vec factor = splat(-1 / column[0]);
    for_blocks(1, a.lower + 1,
               [&](auto i) GNOMON_INLINE { i.put(factor * i.get(column), column); });
    for (size_t j = 1; count + j < 4; ++j) {
      double* row = diagonal_of(a, k + count + j) - j;
      add_multiple(a.lower, row[0], column + 1, row + 1);
    }
  }
  if (count == 0) return 0;

  alignas(64) Panel l;
  for (size_t c = 0; c < 4; ++c) {
    std::fill_n(l[c] + a.lower, 4, 0.0);
    const double* column = diagonal_of(a, k + c) + 1;
    for_blocks(0, a.lower, [&](auto i) GNOMON_INLINE {
      i.put(c < count ? i.get(column) : zero(), l[c] + c + 1);
    });
  }
  size_t j = k + 4;
  for (; j < reach; j += 2) update_columns<2>(a, k, j, l);
  if (j == reach) update_columns<1>(a, k, j, l);
  return count;
}

BandFactorResult factor(const BandView& view, sunindextype* pivots, const PivotScales& scales) {
  const BandView a = view;
  if (scales.rows != nullptr) std::copy_n(scales.rows, a.n, scales.work);
  const Sizes sizes = {scales.work, scales.weights,
                       scales.rows != nullptr ? scales.most_multiplier : 1};
  const bool is_wide = a.lower > kMaxNarrow;
  const size_t room = a.stored_upper - std::min(a.upper, a.stored_upper);  // for the fill
  for (size_t j = 0; is_wide && j < a.n; ++j) std::fill_n(a.columns[j], room, 0.0);
  for (size_t i = 0; !is_wide && i < room; ++i) {
    for (size_t j = 0; j < a.n; ++j) a.columns[j][i] = 0;
  }
  BandFactorResult result = {0, a.upper};
  size_t reach = 0;
  size_t done = 0;
  bool regular = true;
  unrolled<kMaxNarrow>([&](auto i) GNOMON_INLINE {
    if (a.lower != i + 1 || a.n <= a.lower) return;
    done = a.n - a.lower;
    regular = eliminate<i + 1>(a, 0, done, pivots, sizes, reach, result);
  });
  while (regular && done < a.n) {
    const bool fits = is_wide && a.lower <= kMaxPanel && done + 3 + a.lower < a.n;
    const size_t steps = fits ? eliminate_panel(a, done, pivots, sizes, reach, result) : 0;
    if (steps == 0) regular = eliminate<0>(a, done, done + 1, pivots, sizes, reach, result);
    done += std::max<size_t>(steps, 1);
  }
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
    const double* l = diagonal_of(lu, k) + 1;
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
    const double* u = diagonal_of(lu, k);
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

// Four steps of substitution from row k, forwards through L or backwards through U, each with
// `width` rows after it. A single step would load what the last has stored one element apart, and
// wait for those stores to retire. With kPadded, three zeros follow the rows of each column.
template <ptrdiff_t kStep, bool kPadded>
HWY_INLINE void substitute_four(const BandView& lu, size_t k, size_t width, double* all) {
  const auto last = static_cast<ptrdiff_t>(width);
  double* b = all + k;
  std::array<const double*, 4> c;  // indexed as b is
  Four x;                          // the unknowns, with the sign that the sums need
  unrolled<4>([&](auto i) GNOMON_INLINE {
    const ptrdiff_t row = kStep * static_cast<ptrdiff_t>(i);
    c[i] = diagonal_of(lu, k + static_cast<size_t>(row)) - row;
    double sum = b[row];
    for (size_t before = 0; before < i; ++before) sum += c[before][row] * x[before];
    x[i] = kStep > 0 ? sum : sum * (-1 / c[i][row]);
    b[row] = kStep * x[i];
  });
  const ptrdiff_t first = kStep > 0 ? 4 : -last - (kPadded ? 3 : 0);
  for_blocks(0, kPadded ? width : width - 3, [&](auto i) GNOMON_INLINE {
    Vec sum = i.get(b + first);
    unrolled<4>([&](auto step) GNOMON_INLINE {
      sum = hn::MulAdd(splat(x[step]), i.get(c[step] + first), sum);
    });
    i.put(sum, b + first);
  });
  if constexpr (kPadded) return;
  unrolled<3>([&](auto i) GNOMON_INLINE {
    const ptrdiff_t row = kStep * (last + 1 + static_cast<ptrdiff_t>(i));
    double sum = b[row];
    for (size_t column = i + 1; column < 4; ++column) sum += c[column][row] * x[column];
    b[row] = sum;
  });
}

// Whether test(k) holds for four steps from `first`.
template <class Test>
HWY_INLINE bool holds_four_times(size_t first, Test test) {
  return test(first) && test(first + 1) && test(first + 2) && test(first + 3);
}

// Forward substitution from step `first`. Where the columns are adjacent, the unused room for fill
// at the top of one pads the one before.
template <bool kPadded>
void forward_wide(const BandView& view, const sunindextype* pivots, size_t first,
                  std::span<double* const> all) {
  const BandView lu = view;
  const auto is_plain = [&](size_t k) GNOMON_INLINE {
    return static_cast<size_t>(pivots[k]) == k &&
           (!kPadded || lu.columns[k + 1] == diagonal_of(lu, k) + lu.lower + 1);
  };
  for (size_t k = first; k + 1 < lu.n && lu.lower > 0; ++k) {
    if (k + 3 + lu.lower < lu.n && holds_four_times(k, is_plain)) {
      for (double* b : all) substitute_four<1, kPadded>(lu, k, lu.lower, b);
      k += 3;
      continue;
    }
    for (double* b : all) {
      std::swap(b[k], b[pivots[k]]);
      add_multiple(std::min(lu.lower, lu.n - 1 - k), b[k], diagonal_of(lu, k) + 1, b + k + 1);
    }
  }
}

// Back substitution for the first `remaining` rows.
template <bool kPadded>
void backward_wide(const BandView& view, size_t remaining, std::span<double* const> all) {
  const BandView lu = view;
  const auto has_reciprocal = [&](size_t k) GNOMON_INLINE {
    return std::abs(*diagonal_of(lu, k)) >= DBL_MIN;
  };
  for (size_t k = remaining; k-- > 0;) {
    if (lu.upper > kMaxNarrow && k >= lu.upper + 3 && holds_four_times(k - 3, has_reciprocal)) {
      for (double* b : all) substitute_four<-1, kPadded>(lu, k, lu.upper, b);
      k -= 3;
      continue;
    }
    const double* diagonal = diagonal_of(lu, k);
    const size_t above = std::min(lu.upper, k);
    for (double* b : all) {
      b[k] /= *diagonal;
      add_multiple(above, -b[k], diagonal - above, b + k - above);
    }
  }
}

// Traffic: one read of the factors, two of each b. A narrow band is read for each b, whose window
// then stays in registers.
void solve_several(const BandView& lu, const sunindextype* pivots, double* const* arrays,
                   size_t count) {
  const std::span<double* const> all(arrays, count);
  const bool has_room = lu.upper + 3 <= lu.stored_upper;
  size_t done = 0;
  unrolled<kMaxNarrow>([&](auto i) GNOMON_INLINE {
    if (lu.lower != i + 1 || lu.n <= lu.lower) return;
    for (double* b : all) done = forward_narrow<i + 1>(lu, pivots, b);
  });
  const bool is_padded = has_room && lu.n > 1 && lu.columns[1] == diagonal_of(lu, 0) + lu.lower + 1;
  (is_padded ? forward_wide<true> : forward_wide<false>)(lu, pivots, done, all);

  size_t remaining = lu.n;
  unrolled<kMaxNarrow>([&](auto i) GNOMON_INLINE {
    if (lu.upper != i + 1 || lu.n <= lu.upper) return;
    for (double* b : all) remaining = backward_narrow<i + 1>(lu, b);
  });
  (has_room ? backward_wide<true> : backward_wide<false>)(lu, remaining, all);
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
