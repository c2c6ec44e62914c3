// Crout's order: a strip of L and a row of tiles of U each take all their updates at once, in
// registers.
#include "kernels/dense_tiles.hpp"

#include <cmath>

#define GNOMON_AT_MOST_FOUR_LANES
#include "kernels/highway.hpp"
#include "kernels/inverse.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/dense_tiles.cpp"
#include <hwy/foreach_target.h>

#include "kernels/quad-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

constexpr size_t kTogether = Quad::kCount == 1 ? 3 : 1;  // tiles that the registers hold

using Strip = double[4 * DenseTiles::kMaxSize];
using RowSizes =
    double[DenseTiles::kMaxSize];  // PivotScales::rows, padded and swapped with the rows

// The place of an element in a strip.
constexpr size_t place(size_t row, size_t column) { return row / 4 * 16 + 4 * column + row % 4; }

// The last of a column's quads, which may be short.
HWY_INLINE Quad last_quad(const double* column, size_t n) {
  const double* x = column + (n - 1) / 4 * 4;
  if (n % 4 == 0) return Quad::at(x);
  return Quad::from([&](size_t part) GNOMON_INLINE {
    const size_t first = std::min(part * Quad::kWidth, n % 4);
    return n % 4 - first >= Quad::kWidth ? hn::LoadU(Quad::PartTag(), x + first)
                                         : load_first(Quad::PartTag(), x + first, n % 4 - first);
  });
}

void take(const double* const* a, double scale, double shift, const DenseTiles& t) {
  const size_t last = t.count() - 1;
  for (size_t j = 0; j < 4 * t.count(); ++j) {
    double* out = t.tile(0, j / 4) + 4 * (j % 4);
    if (j < t.n) {
      const double* column = a[j];
#pragma GCC unroll 4
      for (size_t i = 0; i < last; ++i) (Quad::at(column + 4 * i) * scale).put(out + 16 * i);
      (last_quad(column, t.n) * scale).put(out + 16 * last);
    } else {
      for (size_t i = 0; i <= last; ++i) Quad::all(0).put(out + 16 * i);
    }
    double* own = out + 16 * (j / 4);
    Quad::at(own).plus(j < t.n ? shift : 1, Quad::unit(j % 4)).put(own);
  }
}

// Takes the first k strips of L times U from kRows x kColumns tiles at (i, j), and hands each to
// use(row, column, its four quads).
template <size_t kRows, size_t kColumns, class Use>
HWY_INLINE void update(const DenseTiles& t, size_t i, size_t j, size_t k, Use use) {
  const size_t stride = 16 * t.count();
  Quad sum[kColumns][kRows][4];
  const auto for_sums = [&](auto body) GNOMON_INLINE {
    unrolled<kColumns * 4>([&](auto c) GNOMON_INLINE {
      unrolled<kRows>([&](auto r) GNOMON_INLINE { body(sum[c / 4][r][c % 4], r, c / 4, c % 4); });
    });
  };
  for_sums([&](Quad& s, size_t r, size_t strip, size_t c)
               GNOMON_INLINE { s = Quad::at(t.tile(i + r, j + strip) + 4 * c); });
  const double* l = t.tile(i, 0);
  const double* u = t.tile(0, j);
  for (size_t p = 0; p < k; ++p, l += stride, u += 16) {
    unrolled<4>([&](auto step) GNOMON_INLINE {
      Quad left[kRows];
      unrolled<kRows>([&](auto r) GNOMON_INLINE { left[r] = Quad::at(l + 16 * r + 4 * step); });
      for_sums([&](Quad& s, size_t r, size_t strip, size_t c)
                   GNOMON_INLINE { s = s.minus(u[strip * stride + 4 * c + step], left[r]); });
    });
  }
  unrolled<kColumns * kRows>([&](auto at) GNOMON_INLINE {
    use(i + at % kRows, j + at / kRows, sum[at / kRows][at % kRows]);
  });
}

// Calls body(size, first) for [begin, end) in groups of a constant size up to kMost.
template <size_t kMost, class Body>
HWY_INLINE void for_groups(size_t begin, size_t end, Body body) {
  for (; begin + kMost <= end; begin += kMost) body(std::integral_constant<size_t, kMost>(), begin);
  unrolled<kMost - 1>([&](auto less) GNOMON_INLINE {
    if (end - begin == less + 1) body(std::integral_constant<size_t, less + 1>(), begin);
  });
}

// Factors `strip` from its tile k down into the tiles, without swaps. False if that is not sound.
bool eliminate(const DenseTiles& t, size_t k, const Strip& strip, const RowSizes& sizes,
               double limit) {
  Quad d[4];
  Quad u[4][4];  // each in all four lanes; the reciprocals on the diagonal
  Quad most[4];
  Quad reciprocals = Quad::all(0);
  bool is_regular = true;
  unrolled<4>([&](auto c) GNOMON_INLINE { d[c] = Quad::at(strip + 16 * k + 4 * c); });
  unrolled<4>([&](auto c) GNOMON_INLINE {
    const Quad pivot = d[c].template lane<c>();
    is_regular = is_regular && std::abs(hn::GetLane(pivot.parts[0])) >= kLeastPivot;
    if (!is_regular) return;
    u[c][c] = Quad::all(1) / pivot;
    const Quad l = d[c].only(c + 1, 3) * u[c][c];
    most[c] = l.magnitude() * Quad::at(sizes + 4 * k);
    l.put(t.tile(k, k) + 4 * c);
    if (c > 0) (d[c].only(0, c - 1) * u[c][c]).put(t.upper(k) + 4 * c);
    reciprocals = reciprocals.plus(u[c][c], Quad::unit(c));
    unrolled<3 - c>([&](auto later) GNOMON_INLINE {
      constexpr size_t kColumn = c + 1 + later;
      u[c][kColumn] = d[kColumn].template lane<c>();
      d[kColumn] = d[kColumn].minus(u[c][kColumn], l);
    });
  });
  if (!is_regular) return false;
  reciprocals.put(t.upper(k));
  for (size_t i = k + 1; i < t.count(); ++i) {
    Quad l[4];
    const Quad size = Quad::at(sizes + 4 * i);
    unrolled<4>([&](auto c) GNOMON_INLINE {
      Quad sum = Quad::at(strip + 16 * i + 4 * c);
      unrolled<c>([&](auto step) GNOMON_INLINE { sum = sum.minus(u[step][c], l[step]); });
      l[c] = sum * u[c][c];
      l[c].put(t.tile(i, k) + 4 * c);
      most[c] = most[c].greater(l[c].magnitude() * size);
    });
  }
  bool is_sound = true;
  unrolled<4>([&](auto c) GNOMON_INLINE {
    is_sound = is_sound && most[c].is_within(limit * sizes[4 * k + c]);
  });
  return is_sound;
}

// Swaps the rows that partial pivoting would, in `strip` and in all tiles.
void choose_pivots(DenseTiles& t, size_t k, Strip& strip, RowSizes& sizes) {
  alignas(64) Strip trial;
  std::copy(strip + 16 * k, strip + 16 * t.count(), trial + 16 * k);
  for (size_t step = 4 * k; step < std::min(4 * k + 4, t.n); ++step) {
    const size_t c = step % 4;
    size_t row = step;
    double most = std::abs(trial[place(step, c)]) * sizes[step];
    for (size_t i = step + 1; i < t.n; ++i) {
      const double size = std::abs(trial[place(i, c)]) * sizes[i];
      if (size > most) [[unlikely]] {
        most = size;
        row = i;
      }
    }
    if (!(std::abs(trial[place(row, c)]) >= kLeastPivot)) return;
    const auto swap_in = [&](double* x) GNOMON_INLINE {
      unrolled<4>([&](auto j) GNOMON_INLINE { std::swap(x[place(step, j)], x[place(row, j)]); });
    };
    if (row != step) {
      t.pivots[step] = static_cast<sunindextype>(row);
      t.swaps_end = step + 1;
      std::swap(sizes[step], sizes[row]);
      swap_in(trial);
      swap_in(strip);
      for (size_t j = 0; j < t.count(); ++j) swap_in(t.tile(0, j));
    }
    for (size_t j = c + 1; j < 4; ++j) {
      const Quad factor = Quad::all(trial[place(step, j)] / trial[place(step, c)]);
      for (double* x = trial + 16 * k; x < trial + 16 * t.count(); x += 16)
        Quad::at(x + 4 * j).minus(factor, Quad::at(x + 4 * c)).put(x + 4 * j);
    }
  }
}

bool factor(const double* const* a, double scale, double shift, const PivotScales& scales,
            DenseTiles& tiles) {
  const DenseTiles t = tiles;
  take(a, scale, shift, t);
  for (size_t i = 0; i < t.n; ++i) t.pivots[i] = static_cast<sunindextype>(i);
  tiles.swaps_end = 0;
  alignas(64) RowSizes sizes;
  Quad::all(1).put(sizes + 4 * (t.count() - 1));
  std::copy_n(scales.rows, t.n, sizes);
  alignas(64) Strip strip;
  for (size_t k = 0; k < t.count(); ++k) {
    for_groups<kTogether>(k, t.count(), [&](auto rows, size_t first) GNOMON_INLINE {
      update<rows, 1>(t, first, k, k, [&](size_t i, size_t, const Quad* x) GNOMON_INLINE {
        unrolled<4>([&](auto c) GNOMON_INLINE { x[c].put(strip + 16 * i + 4 * c); });
      });
    });
    if (!eliminate(t, k, strip, sizes, scales.most_multiplier)) {
      choose_pivots(tiles, k, strip, sizes);
      if (!eliminate(t, k, strip, sizes, scales.most_multiplier)) return false;
    }
    const double* l = t.tile(k, k);
    for_groups<kTogether>(k + 1, t.count(), [&](auto columns, size_t first) GNOMON_INLINE {
      update<1, columns>(t, k, first, k, [&](size_t, size_t j, const Quad* x) GNOMON_INLINE {
        unrolled<4>([&](auto c) GNOMON_INLINE {
          Quad u = x[c];
          unrolled<3>([&](auto step) GNOMON_INLINE {
            u = u.minus(u.template lane<step>(), Quad::at(l + 4 * step));
          });
          u.put(t.tile(k, j) + 4 * c);
        });
      });
    });
  }
  return true;
}

// sum - tile x, taking the columns in the order in which x becomes known.
template <bool kForward>
HWY_INLINE Quad less_product(Quad sum, const double* tile, const Quad (&x)[4]) {
  unrolled<4>([&](auto i) GNOMON_INLINE {
    constexpr size_t kColumn = kForward ? i : 3 - i;
    sum = sum.minus(x[kColumn], Quad::at(tile + 4 * kColumn));
  });
  return sum;
}

// One strip of the substitution through L or U, whose own quad of w is `z`. Returns the next quad.
// The unknowns are found in all lanes at once, so that no shuffle stands between them.
template <bool kForward>
HWY_INLINE Quad substitute(const DenseTiles& t, size_t k, Quad z, double* w) {
  const double* triangle = kForward ? t.tile(k, k) : t.upper(k);
  Quad x[4];
  Quad own = z;
  unrolled<4>([&](auto i) GNOMON_INLINE {
    constexpr size_t kRow = kForward ? i : 3 - i;
    x[kRow] = z.template lane<kRow>();
    unrolled<i>([&](auto j) GNOMON_INLINE {
      constexpr size_t kColumn = kForward ? j : 3 - j;
      x[kRow] = x[kRow].minus(triangle[4 * kColumn + kRow], x[kColumn]);
    });
    if (i < 3) own = own.minus(x[kRow], Quad::at(triangle + 4 * kRow));
  });
  if (!kForward) {
    unrolled<4>([&](auto i) GNOMON_INLINE { x[i] = x[i] * triangle[i]; });
    own = own * Quad::at(triangle);
  }
  own.put(w + 4 * k);
  size_t others = kForward ? t.count() - 1 - k : k;
  if (others == 0) return own;
  constexpr ptrdiff_t kStep = kForward ? 4 : -4;
  const double* tile = t.tile(k, k) + 4 * kStep;
  double* y = w + 4 * k + kStep;
  const Quad next = less_product<kForward>(Quad::at(y), tile, x);
  while (--others > 0) {
    y += kStep;
    tile += 4 * kStep;
    less_product<kForward>(Quad::at(y), tile, x).put(y);
  }
  return next;
}

// Traffic: one read of the tiles for kCount arrays.
template <size_t kCount>
HWY_INLINE void solve(const DenseTiles& t, double* const* b) {
  alignas(64) double w[kCount][DenseTiles::kMaxSize];
  const size_t last = t.count() - 1;
  Quad z[kCount];
  unrolled<kCount>([&](auto j) GNOMON_INLINE {
    double* x = b[j];
    for (size_t i = 0; i < t.swaps_end; ++i) {
      if (static_cast<size_t>(t.pivots[i]) != i) std::swap(x[i], x[t.pivots[i]]);
    }
    // The product keeps the compiler from making a call of memcpy of these short loops.
    for (size_t i = 0; i < last; ++i) (Quad::at(x + 4 * i) * 1).put(w[j] + 4 * i);
    last_quad(x, t.n).put(w[j] + 4 * last);
    z[j] = Quad::at(w[j]);
  });
  for (size_t k = 0; k <= last; ++k)
    unrolled<kCount>([&](auto j) GNOMON_INLINE { z[j] = substitute<true>(t, k, z[j], w[j]); });
  for (size_t k = last + 1; k-- > 0;)
    unrolled<kCount>([&](auto j) GNOMON_INLINE { z[j] = substitute<false>(t, k, z[j], w[j]); });
  unrolled<kCount>([&](auto j) GNOMON_INLINE {
    double* x = b[j];
    for (size_t i = 0; i < t.n / 4; ++i) (Quad::at(w[j] + 4 * i) * 1).put(x + 4 * i);
    unrolled<3>([&](auto i) GNOMON_INLINE {
      if (i < t.n % 4) x[4 * last + i] = w[j][4 * last + i];
    });
  });
}

void solve_several(const DenseTiles& tiles, double* const* b, size_t count) {
  const DenseTiles t = tiles;
  for_groups<2>(0, count,
                [&](auto size, size_t first) GNOMON_INLINE { solve<size>(t, b + first); });
}

constexpr DenseTileKernels kDenseTileKernels = {factor, solve_several};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const DenseTileKernels& dense_tile_kernels(Target target) {
  return GNOMON_FOR_TARGET(kDenseTileKernels, target);
}
}  // namespace gnomon::kernels
#endif
