#include "kernels/lane_lu.hpp"

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/lane_lu.cpp"
#include <hwy/foreach_target.h>

#include "kernels/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// Values that lie `across` apart within a product, and `along` apart from one product to the next.
struct Strides {
  size_t along;
  size_t across;
};

// For r < kCount: out[r along] += sum over j < terms of lines[r along + j across] shared[j along].
template <size_t kCount>
HWY_INLINE void add_products(Run at, size_t terms, const Lanes* lines, const Lanes* shared,
                             Strides s, Lanes* out) {
  Pack sums[kCount];
  unrolled<kCount>([&](auto r) GNOMON_INLINE { sums[r] = at(out[r * s.along]); });
  for (size_t j = 0; j < terms; ++j, lines += s.across, shared += s.along) {
    const Pack x = at(*shared);
    unrolled<kCount>([&](auto r)
                         GNOMON_INLINE { sums[r] = fused(at(lines[r * s.along]), x, sums[r]); });
  }
  unrolled<kCount>([&](auto r) GNOMON_INLINE { at.put(sums[r], out[r * s.along]); });
}

// The same for any count. Traffic: five reads for four products.
HWY_INLINE void add_products(size_t count, size_t terms, const Lanes* lines, const Lanes* shared,
                             Strides s, Lanes* out) {
  if (terms == 0) return;
  for_runs([&](Run at) GNOMON_INLINE {
    size_t r = 0;
    for (; r + 4 <= count; r += 4)
      add_products<4>(at, terms, lines + r * s.along, shared, s, out + r * s.along);
    if (r + 2 <= count) {
      add_products<2>(at, terms, lines + r * s.along, shared, s, out + r * s.along);
      r += 2;
    }
    if (r < count) add_products<1>(at, terms, lines + r * s.along, shared, s, out + r * s.along);
  });
}

// Exchanges `count` values of two rows in the lanes that want it.
HWY_INLINE void exchange(const DenseLaneLu& lu, DenseLaneLu::Exchange rows, size_t count,
                         Lanes* values) {
  for_runs([&](Run at) GNOMON_INLINE {
    const Pack wanted = at(lu.pivot_rows[rows.row]);
    const Pack other = all(rows.other);
    for (size_t j = 0; j < count; ++j) {
      Lanes* column = values + j * lu.n;
      const Pack upper = at(column[rows.row]);
      const Pack lower = at(column[rows.other]);
      at.put(if_equal(wanted, other, lower, upper), column[rows.row]);
      at.put(if_equal(wanted, other, upper, lower), column[rows.other]);
    }
  });
}

HWY_INLINE void choose_pivots(DenseLaneLu& lu, int32_t k, const Lanes& shift) {
  const Lanes* column = lu.matrix + k * lu.n;
  for_runs([&](Run at) GNOMON_INLINE {
    const Pack diagonal = magnitude(at(column[k]));
    const Pack bias = if_less(diagonal + diagonal, magnitude(at(shift)), all(10), all(1e6));
    Pack best = bias * diagonal * at(lu.weights[k]);
    Pack row = all(k);
    Pack candidate = row;
    for (size_t i = k + 1; i < lu.n; ++i) {
      const Pack size = magnitude(at(column[i])) * at(lu.weights[i]);
      candidate = candidate + all(1);
      row = if_less(best, size, candidate, row);
      best = greater(best, size);
    }
    at.put(row, lu.pivot_rows[k]);
  });
  const DenseLaneLu::Exchange* first = lu.exchanges + lu.exchange_count;
  for (const double wanted : lu.pivot_rows[k].values) {
    const auto other = static_cast<int32_t>(wanted);
    if (other == k) continue;
    DenseLaneLu::Exchange* end = lu.exchanges + lu.exchange_count;
    const DenseLaneLu::Exchange* done = first;
    while (done != end && done->other != other) ++done;
    if (done != end) continue;
    *end = {k, other};
    ++lu.exchange_count;
    exchange(lu, *end, lu.n, lu.matrix);
    exchange(lu, *end, 1, lu.weights);
  }
}

// numerator / pivot, but NaN for an infinite pivot. A zero would pass for a sound solution.
HWY_INLINE Pack over_pivot(double numerator, Pack pivot) {
  return fused(pivot, all(0), all(numerator) / pivot);
}

// Crout's order: each entry is one sum, and is written once.
void factor_dense(DenseLaneLu& lu, const Lanes& shift) {
  const size_t n = lu.n;
  Lanes* a = lu.matrix;
  for_runs([&](Run at) GNOMON_INLINE {
    for (size_t k = 0; k < n; ++k) at.put(at(a[k * n + k]) - at(shift), a[k * n + k]);
  });
  lu.exchange_count = 0;
  for (size_t k = 0; k < n; ++k) {
    Lanes* column = a + k * n;
    add_products(n - k, k, a + k, column, {1, n}, column + k);
    choose_pivots(lu, static_cast<int32_t>(k), shift);
    for_runs([&](Run at) GNOMON_INLINE {
      const Pack factor = over_pivot(-1, at(column[k]));
      at.put(factor, column[k]);
      for (size_t i = k + 1; i < n; ++i) at.put(at(column[i]) * factor, column[i]);
    });
    if (k + 1 < n) add_products(n - k - 1, k, column + n, a + k, {n, 1}, column + n + k);
  }
}

// Both substitutions take kCount rows from `first` at once: the unknowns that are known, then the
// triangle among them.
template <size_t kCount>
HWY_INLINE void substitute_forwards(Run at, size_t n, const Lanes* a, size_t first, Lanes* x) {
  Pack sums[kCount];
  unrolled<kCount>([&](auto r) GNOMON_INLINE { sums[r] = at(x[first + r]); });
  const Lanes* column = a + first;
  for (size_t j = 0; j < first; ++j, column += n) {
    const Pack known = at(x[j]);
    unrolled<kCount>([&](auto r) GNOMON_INLINE { sums[r] = fused(at(column[r]), known, sums[r]); });
  }
  unrolled<kCount>([&](auto j) GNOMON_INLINE {
    at.put(sums[j], x[first + j]);
    unrolled<kCount>([&](auto r) GNOMON_INLINE {
      if (r > j) sums[r] = fused(at(column[j * n + r]), sums[j], sums[r]);
    });
  });
}

template <size_t kCount>
HWY_INLINE void substitute_backwards(Run at, size_t n, const Lanes* a, size_t first, Lanes* x) {
  Pack sums[kCount];
  unrolled<kCount>([&](auto r) GNOMON_INLINE { sums[r] = at(x[first + r]); });
  for (size_t j = n; j-- > first + kCount;) {
    const Pack known = at(x[j]);
    const Lanes* column = a + j * n + first;
    unrolled<kCount>([&](auto r) GNOMON_INLINE { sums[r] = fused(at(column[r]), known, sums[r]); });
  }
  unrolled<kCount>([&](auto from_last) GNOMON_INLINE {
    constexpr size_t kRow = kCount - 1 - from_last;
    const Lanes* column = a + (first + kRow) * n + first;
    const Pack solved = sums[kRow] * at(column[kRow]);
    at.put(solved, x[first + kRow]);
    unrolled<kRow>([&](auto r) GNOMON_INLINE { sums[r] = fused(at(column[r]), solved, sums[r]); });
  });
}

void solve_dense(const DenseLaneLu& lu, const Lanes* f, Lanes* x) {
  const size_t n = lu.n;
  const size_t whole = n / 4 * 4;
  const Lanes* a = lu.matrix;
  for_runs([&](Run at) GNOMON_INLINE {
    for (size_t i = 0; i < n; ++i) at.put(at(x[i]) + at(f[i]), x[i]);
  });
  for (size_t i = 0; i < lu.exchange_count; ++i) exchange(lu, lu.exchanges[i], 1, x);
  for_runs([&](Run at) GNOMON_INLINE {
    for (size_t first = 0; first < whole; first += 4) substitute_forwards<4>(at, n, a, first, x);
    unrolled<3>([&](auto less_one) GNOMON_INLINE {
      if (n - whole != less_one + 1) return;
      substitute_forwards<less_one + 1>(at, n, a, whole, x);
      substitute_backwards<less_one + 1>(at, n, a, whole, x);
    });
    for (size_t end = whole; end > 0; end -= 4) substitute_backwards<4>(at, n, a, end - 4, x);
  });
}

// Row by row, in a work row that holds it in full.
void factor_sparse(const SparseLaneLu& given, const Lanes& shift) {
  const SparseLaneLu lu = given;
  for_runs([&](Run at) GNOMON_INLINE {
    for (size_t k = 0; k < lu.n; ++k) {
      const int32_t diagonal = lu.diagonals[k];
      const int32_t end = lu.starts[k + 1];
      for (int32_t e = lu.starts[k]; e < end; ++e)
        at.put(lu.sources[e] < 0 ? all(0) : at(lu.jacobian[lu.sources[e]]), lu.work[lu.columns[e]]);
      for (int32_t e = lu.starts[k]; e < diagonal; ++e) {
        const int32_t above = lu.ranks[lu.columns[e]];
        const Pack multiplier = at(lu.work[lu.columns[e]]) * at(lu.factors[lu.diagonals[above]]);
        at.put(multiplier, lu.factors[e]);
        for (int32_t u = lu.diagonals[above] + 1, last = lu.starts[above + 1]; u < last; ++u) {
          Lanes& entry = lu.work[lu.columns[u]];
          at.put(fused(multiplier, at(lu.factors[u]), at(entry)), entry);
        }
      }
      at.put(over_pivot(1, at(shift) - at(lu.work[lu.columns[diagonal]])), lu.factors[diagonal]);
      for (int32_t e = diagonal + 1; e < end; ++e)
        at.put(at(lu.work[lu.columns[e]]), lu.factors[e]);
    }
  });
}

void solve_sparse(const SparseLaneLu& given, const Lanes* f, Lanes* x) {
  const SparseLaneLu lu = given;
  for_runs([&](Run at) GNOMON_INLINE {
    for (size_t k = 0; k < lu.n; ++k) {
      const int32_t diagonal = lu.diagonals[k];
      const int32_t i = lu.columns[diagonal];
      Pack sum = at(x[i]) + at(f[i]);
      for (int32_t e = lu.starts[k]; e < diagonal; ++e)
        sum = fused(at(lu.factors[e]), at(x[lu.columns[e]]), sum);
      at.put(sum, x[i]);
    }
    for (size_t k = lu.n; k-- > 0;) {
      const int32_t diagonal = lu.diagonals[k];
      const int32_t i = lu.columns[diagonal];
      Pack sum = at(x[i]);
      for (int32_t e = lu.starts[k + 1] - 1; e > diagonal; --e)
        sum = fused(at(lu.factors[e]), at(x[lu.columns[e]]), sum);
      at.put(sum * at(lu.factors[diagonal]), x[i]);
    }
  });
}

constexpr LaneLuKernels kLaneLuKernels = {factor_dense, solve_dense, factor_sparse, solve_sparse};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const LaneLuKernels& lane_lu_kernels(Target target) {
  return GNOMON_FOR_TARGET(kLaneLuKernels, target);
}
}  // namespace gnomon::kernels
#endif
