// The factorisation works at two levels. Four columns at a time are eliminated straight from the
// matrix, which is all that a matrix within the cache needs. A larger one is halved recursively, so
// that most of the work is a matrix product on packed tiles.
#include "kernels/dense.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <span>

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/dense.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"
#include "kernels/matrix_product-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

constexpr size_t kTiny = 12;       // rows up to which scalars are faster
constexpr size_t kStrip = 4;       // columns eliminated together
constexpr size_t kUnblocked = 96;  // rows up to which no packing pays
constexpr size_t kPanel = 16;      // columns at which the recursion ends

// Where the swaps are noted, and the sizes of the rows, which may be null.
struct Pivoting {
  sunindextype* pivots;
  double* sizes;
  double most_multiplier;

  HWY_INLINE void choose(size_t k, size_t row) const {
    pivots[k] = static_cast<sunindextype>(row);
    if (sizes != nullptr) std::swap(sizes[k], sizes[row]);
  }
};

// The first row in [begin, end) of greatest magnitude; with sizes, `begin` if that is large enough.
HWY_INLINE size_t find_pivot(const double* column, Pivoting pivoting, size_t begin, size_t end) {
  const double* sizes = pivoting.sizes;
  const double* x = column + begin;
  if (sizes != nullptr) {
    const double most = reduce<Greatest>(end - begin, 0, [&](auto i, Vec m) GNOMON_INLINE {
      return hn::Max(m, hn::Abs(i.get(x)) * i.get(sizes + begin));
    });
    if (most <= pivoting.most_multiplier * std::abs(*x) * sizes[begin]) return begin;
    while (begin + 1 < end && std::abs(column[begin]) * sizes[begin] < most) ++begin;
    return begin;
  }
  const double most = reduce<Greatest>(
      end - begin, 0, [&](auto i, Vec m) GNOMON_INLINE { return hn::Max(m, hn::Abs(i.get(x))); });
  for (size_t i = begin; i < end; ++i) {
    if (!(std::abs(column[i]) < most)) return i;
  }
  return begin;
}

HWY_INLINE void swap_rows(double* const* a, Range steps, const sunindextype* pivots,
                          Range columns) {
  while (steps.begin < steps.end && static_cast<size_t>(pivots[steps.begin]) == steps.begin)
    ++steps.begin;
  while (steps.begin < steps.end && static_cast<size_t>(pivots[steps.end - 1]) == steps.end - 1)
    --steps.end;
  if (steps.begin == steps.end) return;
  for (size_t j = columns.begin; j < columns.end; ++j) {
    double* column = a[j];
    for (size_t k = steps.begin; k < steps.end; ++k) std::swap(column[k], column[pivots[k]]);
  }
}

// Step k of a strip that has kRest more columns: pivots, scales column k and updates the others.
template <size_t kRest>
HWY_INLINE bool eliminate_column(double* const* a, size_t rows, size_t k, Range strip,
                                 Pivoting pivoting) {
  double* column = a[k];
  const size_t row = find_pivot(column, pivoting, k, rows);
  pivoting.choose(k, row);
  const double pivot = column[row];
  if (pivot == 0) return false;
  if (row != k) {
    for (size_t j = strip.begin; j < strip.end; ++j) std::swap(a[j][k], a[j][row]);
  }
  double inverse = 1;
  if (std::abs(pivot) >= DBL_MIN) {
    inverse /= pivot;
  } else {  // the reciprocal would overflow
    for (size_t i = k + 1; i < rows; ++i) column[i] /= pivot;
  }
  double* others[kRest + 1];
  Vec u[kRest + 1];
  unrolled<kRest>([&](auto j) GNOMON_INLINE {
    others[j] = a[k + 1 + j];
    u[j] = splat(others[j][k]);
  });
  for_blocks(k + 1, rows, [&](auto i) GNOMON_INLINE {
    const Vec l = i.get(column) * splat(inverse);
    i.put(l, column);
    unrolled<kRest>(
        [&](auto j) GNOMON_INLINE { i.put(hn::NegMulAdd(l, u[j], i.get(others[j])), others[j]); });
  });
  return true;
}

size_t factor_strip(double* const* a, size_t rows, Range strip, Pivoting pivoting) {
  for (size_t k = strip.begin; k < strip.end; ++k) {
    bool regular = false;
    unrolled<kStrip>([&](auto rest) GNOMON_INLINE {
      if (strip.end - 1 - k == rest) regular = eliminate_column<rest>(a, rows, k, strip, pivoting);
    });
    if (!regular) return k + 1;
  }
  return 0;
}

// Forward substitution with the strip of L at k, on rows [k, end) of kCount columns.
template <size_t kCount>
HWY_INLINE void apply_strip(const double* const* l_columns, size_t k, size_t end,
                            double* const* targets) {
  const double* l[kStrip];
  unrolled<kStrip>([&](auto s) GNOMON_INLINE { l[s] = l_columns[k + s]; });
  double* c[kCount];
  Vec u[kCount][kStrip];
  unrolled<kCount>([&](auto j) GNOMON_INLINE {
    c[j] = targets[j];
    unrolled<kStrip>([&](auto s) GNOMON_INLINE {
      Vec x = splat(c[j][k + s]);
      unrolled<s>([&](auto t) GNOMON_INLINE { x = hn::NegMulAdd(splat(l[t][k + s]), u[j][t], x); });
      u[j][s] = x;
    });
  });
  for_blocks(k + kStrip, end, [&](auto i) GNOMON_INLINE {
    Vec sum[kCount];
    unrolled<kCount>([&](auto j) GNOMON_INLINE { sum[j] = i.get(c[j]); });
    unrolled<kStrip>([&](auto s) GNOMON_INLINE {
      const Vec multiplier = i.get(l[s]);
      unrolled<kCount>([&](auto j)
                           GNOMON_INLINE { sum[j] = hn::NegMulAdd(multiplier, u[j][s], sum[j]); });
    });
    unrolled<kCount>([&](auto j) GNOMON_INLINE { i.put(sum[j], c[j]); });
  });
  unrolled<kCount>([&](auto j) GNOMON_INLINE {
    unrolled<kStrip - 1>([&](auto s) GNOMON_INLINE { c[j][k + 1 + s] = hn::GetLane(u[j][s + 1]); });
  });
}

void apply_strip_to(double* const* a, size_t k, size_t end, Range columns) {
  size_t j = columns.begin;
  for (; j + 3 <= columns.end; j += 3) apply_strip<3>(a, k, end, a + j);
  if (columns.end - j == 2) apply_strip<2>(a, k, end, a + j);
  if (columns.end - j == 1) apply_strip<1>(a, k, end, a + j);
}

size_t factor_by_strips(double* const* a, size_t rows, Range columns, Pivoting pivoting) {
  for (size_t k = columns.begin; k < columns.end; k += kStrip) {
    const Range strip = {k, std::min(k + kStrip, columns.end)};
    if (const size_t singular = factor_strip(a, rows, strip, pivoting)) return singular;
    swap_rows(a, strip, pivoting.pivots, {columns.begin, k});
    swap_rows(a, strip, pivoting.pivots, {strip.end, columns.end});
    apply_strip_to(a, k, rows, {strip.end, columns.end});
  }
  return 0;
}

size_t middle_of(Range range) {
  return range.begin + (range.size() + kPanel) / (2 * kPanel) * kPanel;
}

// A(steps, columns) = L(steps, steps)^-1 A(steps, columns), for whole strips of steps.
void solve_lower(double* const* a, Range steps, Range columns) {
  if (steps.size() <= kPanel) {
    for (size_t k = steps.begin; k < steps.end; k += kStrip)
      apply_strip_to(a, k, steps.end, columns);
    return;
  }
  const Range upper = {steps.begin, middle_of(steps)};
  const Range lower = {upper.end, steps.end};
  solve_lower(a, upper, columns);
  subtract_product(a, lower, upper, columns);
  solve_lower(a, lower, columns);
}

size_t factor_recursively(double* const* a, size_t rows, Range columns, Pivoting pivoting) {
  if (columns.size() <= kPanel) return factor_by_strips(a, rows, columns, pivoting);
  const Range left = {columns.begin, middle_of(columns)};
  const Range right = {left.end, columns.end};
  if (const size_t singular = factor_recursively(a, rows, left, pivoting)) return singular;
  swap_rows(a, left, pivoting.pivots, right);
  solve_lower(a, left, right);
  subtract_product(a, {left.end, rows}, left, right);
  if (const size_t singular = factor_recursively(a, rows, right, pivoting)) return singular;
  swap_rows(a, right, pivoting.pivots, left);
  return 0;
}

// A matrix this small has no column long enough for a vector, and is bound by latency.
size_t factor_tiny(double* const* a, size_t n, Pivoting pivoting) {
  for (size_t k = 0; k < n; ++k) {
    double* column = a[k];
    const auto size = [&](size_t i) GNOMON_INLINE {
      return std::abs(column[i]) * (pivoting.sizes != nullptr ? pivoting.sizes[i] : 1);
    };
    size_t row = k;
    double most = pivoting.most_multiplier * size(k);
    for (size_t i = k + 1; i < n; ++i) {
      if (size(i) > most) [[unlikely]]
        most = size(row = i);
    }
    pivoting.choose(k, row);
    const double pivot = column[row];
    if (pivot == 0) return k + 1;
    for (size_t j = 0; row != k && j < n; ++j) std::swap(a[j][k], a[j][row]);
    unrolled<kTiny - 1>([&](auto less) GNOMON_INLINE {
      if (n - 2 - k != less) return;
      double l[less + 1];
      unrolled<less + 1>([&](auto i) GNOMON_INLINE { l[i] = column[k + 1 + i] /= pivot; });
      for (size_t j = k + 1; j < n; ++j) {
        double* target = a[j] + k;
        const double u = *target;
        unrolled<less + 1>([&](auto i) GNOMON_INLINE { target[1 + i] -= l[i] * u; });
      }
    });
  }
  return 0;
}

size_t factor(double* const* a, size_t rows, size_t columns, sunindextype* pivots,
              const PivotScales& scales) {
  const bool is_scaled = scales.rows != nullptr;
  if (is_scaled) std::copy_n(scales.rows, rows, scales.work);
  const Pivoting pivoting = {pivots, scales.work, is_scaled ? scales.most_multiplier : 1};
  if (rows == columns && rows <= kTiny) return factor_tiny(a, rows, pivoting);
  return rows <= kUnblocked ? factor_by_strips(a, rows, {0, columns}, pivoting)
                            : factor_recursively(a, rows, {0, columns}, pivoting);
}

void measure_rows(const double* const* a, size_t n, const double* weights, double* most) {
  std::fill_n(most, n, 0.0);
  for (size_t j = 0; j < n; j += kStrip) {
    const double* columns[kStrip];
    Vec tolerances[kStrip];
    unrolled<kStrip>([&](auto s) GNOMON_INLINE {
      columns[s] = a[std::min(j + s, n - 1)];
      tolerances[s] = splat(1 / weights[std::min(j + s, n - 1)]);
    });
    for_blocks(0, n, [&](auto i) GNOMON_INLINE {
      Vec size = i.get(most);
      unrolled<kStrip>([&](auto s) GNOMON_INLINE {
        size = hn::Max(size, hn::Abs(i.get(columns[s])) * tolerances[s]);
      });
      i.put(size, most);
    });
  }
}

// Back substitution with kWidth columns of U from k on, in kCount arrays.
template <size_t kWidth, size_t kCount>
HWY_INLINE void substitute_back(const double* const* lu, size_t k, double* const* arrays) {
  const double* u[kWidth];
  double* b[kCount];
  Vec x[kCount][kWidth];
  unrolled<kWidth>([&](auto s) GNOMON_INLINE { u[s] = lu[k + s]; });
  unrolled<kCount>([&](auto j) GNOMON_INLINE { b[j] = arrays[j]; });
  unrolled<kWidth>([&](auto done) GNOMON_INLINE {
    constexpr size_t kRow = kWidth - 1 - done;
    const double pivot = u[kRow][k + kRow];
    unrolled<kCount>([&](auto j) GNOMON_INLINE {
      Vec sum = splat(b[j][k + kRow]);
      unrolled<done>([&](auto t) GNOMON_INLINE {
        sum = hn::NegMulAdd(splat(u[kWidth - 1 - t][k + kRow]), x[j][kWidth - 1 - t], sum);
      });
      // The reciprocal does not wait for the sum, as a division would.
      x[j][kRow] = std::abs(pivot) >= DBL_MIN ? sum * splat(1 / pivot) : sum / splat(pivot);
      b[j][k + kRow] = hn::GetLane(x[j][kRow]);
    });
  });
  const auto update = [&](auto i) GNOMON_INLINE {
    Vec sum[kCount];
    unrolled<kCount>([&](auto j) GNOMON_INLINE { sum[j] = i.get(b[j]); });
    unrolled<kWidth>([&](auto t) GNOMON_INLINE {
      const Vec column = i.get(u[kWidth - 1 - t]);
      unrolled<kCount>([&](auto j) GNOMON_INLINE {
        sum[j] = hn::NegMulAdd(column, x[j][kWidth - 1 - t], sum[j]);
      });
    });
    unrolled<kCount>([&](auto j) GNOMON_INLINE { i.put(sum[j], b[j]); });
  };
  // From the bottom up, because the next strip waits for the last rows.
  size_t i = k / kLanes * kLanes;
  if (i < k) update(ShortBlock{i, k - i});
  for (; i > 0; i -= kLanes) update(FullBlock{i - kLanes});
}

// Traffic: one read of the factors. for_each(action) calls action(size, first array) on the arrays
// in parts of a constant size.
template <class ForEach>
HWY_INLINE void substitute(const double* const* lu, size_t n, const sunindextype* pivots,
                           std::span<double* const> arrays, ForEach for_each) {
  for (size_t k = 0; k < n; ++k) {
    if (static_cast<size_t>(pivots[k]) == k) continue;
    for (double* b : arrays) std::swap(b[k], b[pivots[k]]);
  }
  const size_t whole = n / kStrip * kStrip;
  for (size_t k = 0; k < whole; k += kStrip)
    for_each([&](auto size, double* const* b) GNOMON_INLINE { apply_strip<size>(lu, k, n, b); });
  for (double* b : arrays) {
    for (size_t k = whole; k < n; ++k) {
      for (size_t i = k + 1; i < n; ++i) b[i] -= lu[k][i] * b[k];
    }
    unrolled<kStrip - 1>([&](auto i) GNOMON_INLINE {
      if (n - whole == i + 1) substitute_back<i + 1, 1>(lu, whole, &b);
    });
  }
  for (size_t k = whole; k > 0; k -= kStrip)
    for_each([&](auto size, double* const* b)
                 GNOMON_INLINE { substitute_back<kStrip, size>(lu, k - kStrip, b); });
}

void solve(const double* const* lu, size_t n, const sunindextype* pivots, double* b) {
  substitute(lu, n, pivots, {&b, 1},
             [&](auto action) GNOMON_INLINE { action(std::integral_constant<size_t, 1>(), &b); });
}

void solve_several(const double* const* lu, size_t n, const sunindextype* pivots, double* const* b,
                   size_t count) {
  substitute(lu, n, pivots, {b, count}, [&](auto action) GNOMON_INLINE {
    size_t j = 0;
    for (; j + 3 <= count; j += 3) action(std::integral_constant<size_t, 3>(), b + j);
    for (; j < count; ++j) action(std::integral_constant<size_t, 1>(), b + j);
  });
}

// X = U^-1, then X L^-1, then X P: all by operations on whole columns of X.
void invert(const double* const* lu, size_t n, const sunindextype* pivots, double* inverse) {
  double* destinations[kMaxInverted];
  double reciprocals[kMaxInverted];
  for (size_t j = 0; j < n; ++j) {
    destinations[j] = inverse + j * padded(n);
    reciprocals[j] = 1 / lu[j][j];
  }
  for (size_t j = 0; j < n; ++j) {
    if (static_cast<size_t>(pivots[j]) != j) std::swap(destinations[j], destinations[pivots[j]]);
  }
  for (size_t i = 0; i < n; i += kLanes) {
    Vec x[kMaxInverted];
    const Vec rows = hn::Iota(Tag(), 0) + splat(static_cast<double>(i));
    for (size_t j = 0; j < n; ++j) {
      Vec sum = hn::IfThenElseZero(rows == splat(static_cast<double>(j)), splat(1));
      for (size_t k = 0; k < j; ++k) sum = hn::NegMulAdd(x[k], splat(lu[j][k]), sum);
      x[j] = sum * splat(reciprocals[j]);
    }
    for (size_t j = n; j-- > 0;) {
      for (size_t k = n - 1; k > j; --k) x[j] = hn::NegMulAdd(x[k], splat(lu[j][k]), x[j]);
      store(x[j], destinations[j] + i);
    }
  }
}

constexpr DenseKernels kDenseKernels = {factor, measure_rows, solve, solve_several, invert};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const DenseKernels& dense_kernels(Target target) {
  return GNOMON_FOR_TARGET(kDenseKernels, target);
}
}  // namespace gnomon::kernels
#endif
