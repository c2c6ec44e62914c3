#include "kernels/nordsieck.hpp"

#include "kernels/dense.hpp"
#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/nordsieck.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// One sweep of Pascal's triangle. After sweeps 0 to k, z[k] is that of the next step.
template <size_t kOrder, size_t kSweep>
HWY_INLINE void sweep(Vec* z) {
  unrolled<kOrder - kSweep>([&](auto i) GNOMON_INLINE { z[kOrder - 1 - i] += z[kOrder - i]; });
}

// Overwrites z.
template <size_t kOrder, class Block>
HWY_INLINE void put_prediction(Block block, Vec* z, double* slope, double* y) {
  sweep<kOrder, 0>(z);
  block.put(z[0], y);
  sweep<kOrder, 1>(z);
  store(z[1], slope + block.at);
}

// Traffic: q + 1 reads, two writes.
template <size_t kOrder>
void predict(const NordsieckArrays& arrays, double* y) {
  const NordsieckArrays a = arrays;
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    Vec z[kOrder + 1];
    unrolled<kOrder + 1>([&](auto j) GNOMON_INLINE { z[j] = load(a.z + j * a.stride + block.at); });
    put_prediction<kOrder>(block, z, a.slope, y);
  });
}

// Traffic: q + 2 reads and q + 1 writes; three more writes to look ahead.
template <size_t kOrder>
void accept(const NordsieckArrays& arrays, const double* l, double* saved, const LookAhead* ahead) {
  const NordsieckArrays a = arrays;
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    const Vec correction = load(a.correction + block.at);
    double* row = a.z + block.at;
    Vec z[kOrder + 1];
    unrolled<kOrder + 1>([&](auto j) GNOMON_INLINE { z[j] = load(row + j * a.stride); });
    unrolled<kOrder>([&](auto k) GNOMON_INLINE { sweep<kOrder, k>(z); });
    unrolled<kOrder + 1>([&](auto j) GNOMON_INLINE {
      z[j] = hn::MulAdd(splat(l[j]), correction, z[j]);
      store(z[j], row + j * a.stride);
    });
    if (saved != nullptr) store(correction, saved + block.at);
    if (ahead == nullptr) return;

    const Vec state = z[0];
    if (ahead->y != nullptr) put_prediction<kOrder>(block, z, a.slope, ahead->y);
    const Vec absolute = ahead->absolute_tolerances != nullptr
                             ? block.get(ahead->absolute_tolerances)
                             : splat(ahead->absolute_tolerance);
    store(error_weight(block, state, splat(ahead->relative_tolerance), absolute),
          a.weights + block.at);
  });
}

// Traffic: q reads and q writes.
void rescale(const NordsieckArrays& arrays, size_t order, double eta) {
  const NordsieckArrays a = arrays;
  double factor = 1;
  for (size_t j = 1; j <= order; ++j) {
    factor *= eta;
    double* column = a.z + j * a.stride;
    for (size_t i = 0; i < a.n; i += kLanes) store(splat(factor) * load(column + i), column + i);
  }
}

template <class Block>
HWY_INLINE Vec residual_of(Block block, const NordsieckArrays& a, CorrectorTerms terms, bool first,
                           const double* f) {
  Vec known = splat(terms.slope_factor) * load(a.slope + block.at);
  if (!first) known += load(a.correction + block.at);
  return hn::MulSub(splat(terms.gamma), block.get(f), known);
}

// Traffic: two or three reads, one write.
void residual(const NordsieckArrays& arrays, CorrectorTerms terms, bool first, const double* f,
              double* b) {
  const NordsieckArrays a = arrays;
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    block.put(residual_of(block, a, terms, first, f), b);
  });
}

// Adds change_of(block) to the correction and to y. Traffic: two or three reads, two writes.
template <class Change>
HWY_INLINE SquarePair add_change(const NordsieckArrays& a, bool first, double* y,
                                 Change change_of) {
  Vec change_squares = zero();
  Vec total_squares = zero();
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    const Vec change = change_of(block);
    const Vec weights = load(a.weights + block.at);
    Vec total = change;
    if (!first) {
      total += load(a.correction + block.at);
      total_squares = add_weighted_square(total, weights, total_squares);
    }
    store(total, a.correction + block.at);
    block.put(block.get(y) + change, y);
    change_squares = add_weighted_square(change, weights, change_squares);
  });
  const double change = sum_of_lanes(change_squares);
  return {change, first ? change : sum_of_lanes(total_squares)};
}

SquarePair correct(const NordsieckArrays& arrays, bool first, double factor, const double* x,
                   double* y) {
  const NordsieckArrays a = arrays;
  return add_change(a, first, y,
                    [&](auto block) GNOMON_INLINE { return splat(factor) * block.get(x); });
}

template <size_t kFixed>
SquarePair iterate(const NordsieckArrays& arrays, CorrectorTerms terms, bool first, const double* f,
                   double* y) {
  NordsieckArrays a = arrays;
  a.n = length<kFixed>(a.n);
  return add_change(a, first, y, [&](auto block) GNOMON_INLINE {
    return residual_of(block, a, terms, first, f);
  });
}

template <size_t kFixed>
SquarePair newton(const NordsieckArrays& arrays, CorrectorTerms terms, bool first, const double* f,
                  double* y, double factor, const double* inverse) {
  NordsieckArrays a = arrays;
  a.n = length<kFixed>(a.n);
  const size_t stride = padded(a.n);
  // The residual is formed element by element: f has just been stored that way, and a wider load
  // would wait for those stores to retire.
  const auto term = [&](size_t j) GNOMON_INLINE {
    const Vec known = splat(terms.slope_factor * a.slope[j] + (first ? 0 : a.correction[j]));
    return hn::MulSub(splat(terms.gamma), splat(f[j]), known);
  };
  Vec b[kMaxInverted];
  repeat<kFixed>(a.n, [&](size_t j) GNOMON_INLINE { b[j] = term(j); });
  return add_change(a, first, y, [&](auto block) GNOMON_INLINE {
    const double* row = inverse + block.at;
    Vec sum = zero();
    Vec other = zero();  // the chains take turns
    repeat<kFixed>(a.n, [&](size_t j) GNOMON_INLINE {
      const Vec column = load(row + j * stride);
      sum = std::exchange(other, j < 2 ? column * b[j] : hn::MulAdd(column, b[j], sum));
    });
    return splat(factor) * (sum + other);
  });
}

template <size_t... kFixed>
struct ByLength {
  static NordsieckKernels::Iterate iterate_for(size_t n) {
    return std::array{iterate<kFixed>...}[n <= kMaxFixed ? n : 0];
  }
  static NordsieckKernels::Newton newton_for(size_t n) {
    return std::array{newton<kFixed>...}[n <= kMaxFixed ? n : 0];
  }
};

// Traffic: four reads.
SquarePair order_estimates(const NordsieckArrays& a, const double* top, double l_top,
                           const double* saved, double quotient) {
  Vec lower = zero();
  Vec higher = zero();
  for (size_t i = 0; i < a.n; i += kLanes) {
    const Vec correction = load(a.correction + i);
    const Vec weights = load(a.weights + i);
    lower =
        add_weighted_square(hn::MulAdd(splat(l_top), correction, load(top + i)), weights, lower);
    higher = add_weighted_square(hn::NegMulAdd(splat(quotient), load(saved + i), correction),
                                 weights, higher);
  }
  return {sum_of_lanes(lower), sum_of_lanes(higher)};
}

template <size_t... kBelow, size_t... kFixed>
constexpr NordsieckKernels make_table(std::index_sequence<kBelow...> /*orders*/,
                                      std::index_sequence<kFixed...> /*lengths*/) {
  return {{nullptr, predict<kBelow + 1>...},
          {nullptr, accept<kBelow + 1>...},
          rescale,
          residual,
          correct,
          ByLength<kFixed...>::iterate_for,
          ByLength<kFixed...>::newton_for,
          order_estimates};
}

constexpr NordsieckKernels kNordsieckKernels =
    make_table(std::make_index_sequence<kMaxOrder>(), std::make_index_sequence<kMaxFixed + 1>());

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const NordsieckKernels& nordsieck_kernels(Target target) {
  return GNOMON_FOR_TARGET(kNordsieckKernels, target);
}
}  // namespace gnomon::kernels
#endif
