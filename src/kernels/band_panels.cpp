#include "kernels/band_panels.hpp"

#include <span>

#define GNOMON_AT_MOST_FOUR_LANES
#include "kernels/highway.hpp"
#include "kernels/inverse.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/band_panels.cpp"
#include <hwy/foreach_target.h>

#include "kernels/quad-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

struct Source {
  BandView a;
  double scale;
  double shift;
  PivotScales scales;
};

// `count` scales from panel p on: in their array, or in `edge` with ones past the end.
HWY_INLINE const double* scales_of(const double* all, size_t n, size_t p, size_t count,
                                   double* edge) {
  if (4 * p + count <= n) [[likely]]
    return all + 4 * p;
  for (size_t i = 0; i < count; ++i) edge[i] = 4 * p + i < n ? all[4 * p + i] : 1;
  return edge;
}

// Element by element, for the panels at both ends.
void pack_edge(const Source& from, const BandPanels& panels, size_t p) {
  const BandView& a = from.a;
  double* diagonal = panels.diagonal(p);
  std::fill_n(diagonal - 4 * panels.lower, panels.stride(), 0.0);
  for (size_t i = 0, row = 4 * p; i < 4; ++i, ++row) {
    for (size_t j = row - std::min(row, a.lower);
         row < a.n && j <= std::min(row + a.upper, a.n - 1); ++j)
      (diagonal + 4 * j - 16 * p)[i] = from.scale * a.columns[j][row + a.stored_upper - j];
    diagonal[5 * i] += row < a.n ? from.shift : 1;
  }
}

// A load at either end of a column takes in some of its neighbour, which is then masked.
template <size_t kWidth>
HWY_INLINE void pack(const Source& from, const BandPanels& panels, size_t p) {
  const BandView& a = from.a;
  if (4 * p < panels.lower + 4 || 4 * p + 8 + panels.upper > a.n) [[unlikely]]
    return pack_edge(from, panels, p);
  const auto lower = static_cast<ptrdiff_t>(kWidth > 0 ? kWidth : panels.lower);
  const auto upper = static_cast<ptrdiff_t>(kWidth > 0 ? kWidth : panels.upper);
  const auto step = static_cast<ptrdiff_t>(a.stored_upper + a.lower);
  const double* rows = a.columns[4 * p] + a.stored_upper;
  double* diagonal = panels.diagonal(p);
  const auto own_lower = static_cast<ptrdiff_t>(a.lower);
  const auto own_upper = static_cast<ptrdiff_t>(a.upper);
  const auto masked = [&](ptrdiff_t j) GNOMON_INLINE {
    return Quad::at(rows + j * step).only(j - own_upper, j + own_lower) * from.scale;
  };
  if (kWidth == 0 && std::min(lower, upper) >= 3 && own_lower == lower && own_upper == upper) {
    const double* column = rows + (3 - lower) * step;
#pragma GCC unroll 4
    for (double* to = diagonal + 4 * (3 - lower); to <= diagonal + 4 * upper;
         to += 4, column += step)
      (Quad::at(column) * from.scale).put(to);
    unrolled<3>([&](auto i) GNOMON_INLINE {
      constexpr auto kRows = static_cast<ptrdiff_t>(i + 1);
      for (const ptrdiff_t j : {kRows - 1 - lower, upper + kRows}) {
        const Quad all = Quad::at(rows + j * step);
        ((j < 0 ? all.only(0, kRows - 1) : all.only(kRows, 3)) * from.scale).put(diagonal + 4 * j);
      }
    });
  } else {
#pragma GCC unroll 12
    for (ptrdiff_t j = -lower; j < 4 + upper; ++j) masked(j).put(diagonal + 4 * j);
  }
  unrolled<4>([&](auto j) GNOMON_INLINE {
    Quad::at(diagonal + 4 * j).plus(from.shift, Quad::unit(j)).put(diagonal + 4 * j);
  });
}

// Gauss-Jordan elimination in place. False if a pivot is too small, or if a step has a multiplier
// beyond the limit in its column and, with kTriesRows, in its row too.
template <bool kTriesRows>
HWY_INLINE bool invert(Quad* c, const double* rows, const double* weights, double limit) {
  bool is_regular = true;
  Quad excess = Quad::all(0);
  const Quad sizes = Quad::at(rows) * (1 / limit);
  unrolled<4>([&](auto k) GNOMON_INLINE {
    const Quad pivot = c[k].template lane<k>();
    is_regular = is_regular && !pivot.magnitude().is_within(kLeastPivot);
    if (!is_regular) [[unlikely]]
      return;
    const Quad pattern = (Quad::unit(k) - c[k].without(k)) * (Quad::all(1) / pivot);
    Quad in_row = Quad::all(0);
    unrolled<4>([&](auto j) GNOMON_INLINE {
      if constexpr (j != k) {
        const Quad entry = c[j].template lane<k>();
        if (kTriesRows && j > k)
          in_row = in_row.greater(
              (entry.magnitude() * weights[k]).minus(limit * weights[j], pivot.magnitude()));
        c[j] = c[j].without(k).plus(entry, pattern);
      }
    });
    if (k < 3) {
      const Quad in_column = pattern.only(k + 1, 3).magnitude() * sizes - Quad::all(rows[k]);
      excess = excess.greater(kTriesRows ? in_column.lesser(in_row) : in_column);
    }
    c[k] = pattern;
  });
  return is_regular && excess.is_within(0);
}

// The same in memory, for the few blocks whose columns fail.
HWY_NOINLINE bool invert_by_rows(double* block, const double* rows, const double* weights,
                                 double limit) {
  Quad c[4];
  unrolled<4>([&](auto s) GNOMON_INLINE { c[s] = Quad::at(block + 4 * s); });
  const bool is_sound = invert<true>(c, rows, weights, limit);
  unrolled<4>([&](auto s) GNOMON_INLINE { c[s].put(block + 4 * s); });
  return is_sound;
}

// The product of a block and the four reals at x.
HWY_INLINE Quad times(const Quad* block, const double* x) {
  return (block[0] * x[0]).plus(x[1], block[1]) + (block[2] * x[2]).plus(x[3], block[3]);
}

// The block of panel p in the columns of the panel that is `back` before it.
HWY_INLINE void load_lower(const BandPanels& panels, size_t p, size_t back, Quad* block) {
  unrolled<4>([&](auto s) GNOMON_INLINE {
    const size_t distance = 4 * back - s;
    block[s] =
        distance <= panels.lower ? Quad::at(panels.diagonal(p) - 4 * distance) : Quad::all(0);
  });
}

// Whether L D^-1 is small in the columns of panel k.
bool has_small_lower(const BandPanels& panels, const PivotScales& scales, size_t k, size_t below) {
  const double* rows = scales.rows;
  Quad excess = Quad::all(0);
  double edge[4];
  for (size_t back = 1; back <= below; ++back) {
    Quad block[4];
    load_lower(panels, k + back, back, block);
    const Quad sizes = Quad::at(scales_of(rows, panels.n, k + back, 4, edge));
    for (size_t s = 0; s < 4; ++s) {
      const Quad column = times(block, panels.diagonal(k) + 4 * s).magnitude() * sizes;
      excess = excess.greater(column.minus(rows[4 * k + s], Quad::all(scales.most_multiplier)));
    }
  }
  return excess.is_within(0);
}

// Subtracts L D^-1 U of panel k from kCount panels, of which the first is `back` after it. Only the
// last kColumns columns of L are not zero.
template <size_t kCount, size_t kColumns = 4>
HWY_INLINE void update(const BandPanels& panels, size_t k, size_t back) {
  Quad l[kCount][4];
  double* target[kCount];
  unrolled<kCount>([&](auto i) GNOMON_INLINE {
    load_lower(panels, k + back + i, back + i, l[i]);
    target[i] = panels.diagonal(k + back + i) - 16 * (back + i - 1);
  });
  const double* u = panels.diagonal(k) + 16;
  const auto take = [&](auto columns) GNOMON_INLINE {
    unrolled<columns>([&](auto j) GNOMON_INLINE {
      Quad sum[kCount];
      unrolled<kCount>([&](auto i) GNOMON_INLINE { sum[i] = Quad::at(target[i] + 4 * j); });
      unrolled<kColumns>([&](auto s) GNOMON_INLINE {
        const double value = u[4 * j + 3 - s];
        unrolled<kCount>([&](auto i) GNOMON_INLINE { sum[i] = sum[i].minus(value, l[i][3 - s]); });
      });
      unrolled<kCount>([&](auto i) GNOMON_INLINE { sum[i].put(target[i] + 4 * j); });
    });
    u += 4 * columns;
    unrolled<kCount>([&](auto i) GNOMON_INLINE {
      target[i] += 4 * columns;
      __asm__("" : "+r"(target[i]));  // or an index would join them, and cost an operation each
    });
  };
  for (size_t j = panels.upper / 4; j > 0; --j) take(std::integral_constant<size_t, 4>());
  for (size_t j = panels.upper % 4; j > 0; --j) take(std::integral_constant<size_t, 1>());
}

template <size_t kWidth>
bool factor_sized(const Source& source, const BandPanels& view) {
  const Source from = source;
  BandPanels panels = view;
  if (kWidth > 0) panels.lower = panels.upper = kWidth;
  const size_t count = panels.count();
  const size_t reach = (panels.lower + 3) / 4;
  for (size_t p = 0; p < std::min(reach, count); ++p) pack_edge(from, panels, p);
  const double limit = from.scales.most_multiplier;
  double edge_rows[4];
  double edge_weights[4 + BandPanels::kWidest];

  for (size_t k = 0; k < count; ++k) {
    if (k + reach < count) pack<kWidth>(from, panels, k + reach);
    double* diagonal = panels.diagonal(k);
    Quad inverse[4];
    unrolled<4>([&](auto s) GNOMON_INLINE { inverse[s] = Quad::at(diagonal + 4 * s); });
    const double* rows = scales_of(from.scales.rows, panels.n, k, 4, edge_rows);
    const double* weights =
        scales_of(from.scales.weights, panels.n, k, 4 + panels.upper, edge_weights);
    if (!invert<false>(inverse, rows, weights, limit)) [[unlikely]] {
      if (!invert_by_rows(diagonal, rows, weights, limit)) return false;
      unrolled<4>([&](auto s) GNOMON_INLINE { inverse[s] = Quad::at(diagonal + 4 * s); });
    }
    const Quad sizes = Quad::at(weights) * (1 / limit);
    Quad in_rows = Quad::all(0);  // how far D^-1 U exceeds its limit

#pragma GCC unroll 4
    for (size_t j = 0; j < panels.upper; ++j) {
      const Quad column = times(inverse, diagonal + 16 + 4 * j);
      column.put(diagonal + 16 + 4 * j);
      in_rows = in_rows.greater(column.magnitude() * sizes - Quad::all(weights[4 + j]));
    }
    unrolled<4>([&](auto s) GNOMON_INLINE { inverse[s].put(diagonal + 4 * s); });
    const size_t below = std::min(reach, count - 1 - k);
    if (!in_rows.is_within(0) && !has_small_lower(panels, from.scales, k, below)) return false;
    size_t back = 1;
    for (; kWidth == 0 && back < below; back += 2) update<2>(panels, k, back);
    if (back == below) update<1, kWidth == 0 ? 4 : kWidth>(panels, k, back);
    unrolled<kWidth>([&](auto j) GNOMON_INLINE {
      times(inverse, diagonal - 4 - 4 * j).put(diagonal - 4 - 4 * j);
    });
  }
  return true;
}

// start - the sum of `count` terms, from the farthest to the nearest, which is at `term` and `x`.
template <ptrdiff_t kAway>
HWY_INLINE Quad less(Quad start, const double* term, const double* x, size_t count) {
  Quad sums[4] = {start, Quad::all(0), Quad::all(0), Quad::all(0)};
  term += 4 * kAway * static_cast<ptrdiff_t>(count);
  x += kAway * static_cast<ptrdiff_t>(count);
  for (; count % 4 != 0; --count)
    sums[1] = sums[1].minus(*(x -= kAway), Quad::at(term -= 4 * kAway));
#pragma GCC unroll 2
  for (; count > 0; count -= 4) {
    unrolled<4>([&](auto i) GNOMON_INLINE {
      sums[i] = sums[i].minus(*(x -= kAway), Quad::at(term -= 4 * kAway));
    });
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

// D^-1 (own - L x) for panel p, where `own` is its part of b or a copy. It lacks the terms of L in
// a narrow band.
template <size_t kWidth>
HWY_INLINE Quad forward_once(const BandPanels& panels, size_t p, const double* own,
                             const double* b) {
  const double* diagonal = panels.diagonal(p);
  const Quad inverse[] = {Quad::at(diagonal), Quad::at(diagonal + 4), Quad::at(diagonal + 8),
                          Quad::at(diagonal + 12)};
  if (kWidth > 0) return times(inverse, own);
  const Quad x =
      less<-1>(Quad::at(own), diagonal - 4, b + 4 * p - 1, std::min(panels.lower, 4 * p));
  return (inverse[0] * x.lane<0>()).plus(x.lane<1>(), inverse[1]) +
         (inverse[2] * x.lane<2>()).plus(x.lane<3>(), inverse[3]);
}

// The two substitutions in the whole panels [begin, end). In a narrow band, what passes from one
// panel to the next stays in a register.

template <size_t kWidth>
HWY_INLINE void forward(const BandPanels& panels, size_t begin, size_t end, double* b) {
  Quad last = begin > 0 ? Quad::at(b + 4 * begin - 4) : Quad::all(0);
  for (size_t p = begin; p < end; ++p) {
    const double* diagonal = panels.diagonal(p);
    Quad sum = forward_once<kWidth>(panels, p, b + 4 * p, b);
    unrolled<kWidth>([&](auto i) GNOMON_INLINE {
      sum = sum.minus(last.template lane<3 - i>(), Quad::at(diagonal - 4 - 4 * i));
    });
    (last = sum).put(b + 4 * p);
  }
}

// `last` is the solution in panel `end`.
template <size_t kWidth>
HWY_INLINE void backward(const BandPanels& panels, size_t begin, size_t end, Quad last, double* b) {
  for (size_t p = end; p-- > begin;) {
    const double* upper = panels.diagonal(p) + 16;
    Quad sum = Quad::at(b + 4 * p);
    if (kWidth == 0)
      sum = less<1>(sum, upper, b + 4 * p + 4, std::min(panels.upper, panels.n - 4 * p - 4));
    unrolled<kWidth>([&](auto i) GNOMON_INLINE {
      sum = sum.minus(last.template lane<i>(), Quad::at(upper + 4 * i));
    });
    (last = sum).put(b + 4 * p);
  }
}

// The elements of b in panel p, and zeros past its end.
HWY_INLINE std::array<double, 4> part_of(const double* b, size_t n, size_t p) {
  std::array<double, 4> part{};
  std::copy(b + 4 * p, b + std::min(n, 4 * p + 4), part.begin());
  return part;
}

// The arrays take turns on a run of panels that fits the first cache.
template <size_t kWidth>
void solve_sized(const BandPanels& view, std::span<double* const> all) {
  BandPanels panels = view;
  if (kWidth > 0) panels.lower = panels.upper = kWidth;
  const size_t whole = panels.n / 4;
  const size_t run = all.size() == 1 ? whole : 4096 / panels.stride() + 1;
  for (size_t p = 0; p < whole; p += run) {
    for (double* b : all) forward<kWidth>(panels, p, std::min(p + run, whole), b);
  }
  for (double* b : all.first(panels.n % 4 != 0 ? all.size() : 0)) {
    std::array part = part_of(b, panels.n, whole);
    less<-1>(forward_once<kWidth>(panels, whole, part.data(), b), panels.diagonal(whole) - 4,
             b + 4 * whole - 1, std::min(kWidth, 4 * whole))
        .put(part.data());
    std::copy_n(part.begin(), panels.n % 4, b + 4 * whole);
  }
  for (size_t p = whole; p > 0; p -= std::min(p, run)) {
    for (double* b : all)
      backward<kWidth>(panels, p - std::min(p, run), p, Quad::at(part_of(b, panels.n, p).data()),
                       b);
  }
}

// Calls action(the width, as a constant), which is 0 unless the band is narrow.
template <class Action>
HWY_INLINE void with_width(const BandPanels& panels, Action action) {
  constexpr size_t kWidths = Quad::kCount == 1 ? BandPanels::kNarrow : 0;
  const size_t width = panels.lower == panels.upper && panels.lower <= kWidths ? panels.lower : 0;
  unrolled<kWidths + 1>([&](auto each) GNOMON_INLINE {
    if (each == width) action(each);
  });
}

bool factor(const BandView& a, double scale, double shift, const PivotScales& scales,
            const BandPanels& panels) {
  if (panels.upper > BandPanels::kWidest) return false;
  bool is_sound = false;
  with_width(panels, [&](auto width) GNOMON_INLINE {
    is_sound = factor_sized<width>({a, scale, shift, scales}, panels);
  });
  return is_sound;
}

void solve_several(const BandPanels& panels, double* const* b, size_t count) {
  with_width(panels, [&](auto width) GNOMON_INLINE { solve_sized<width>(panels, {b, count}); });
}

constexpr BandPanelKernels kBandPanelKernels = {factor, solve_several};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const BandPanelKernels& band_panel_kernels(Target target) {
  return GNOMON_FOR_TARGET(kBandPanelKernels, std::min(target, Target::kAvx2));
}
}  // namespace gnomon::kernels
#endif
