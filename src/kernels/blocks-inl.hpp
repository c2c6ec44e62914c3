// Loops over arrays in blocks of one SIMD vector. A kernel states its formula once, as a function
// of a block; the last block of an array may be short. Included once for each target.
#if defined(GNOMON_KERNELS_BLOCKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GNOMON_KERNELS_BLOCKS_INL
#undef GNOMON_KERNELS_BLOCKS_INL
#else
#define GNOMON_KERNELS_BLOCKS_INL
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<double>;
using Vec = hn::Vec<Tag>;
inline constexpr size_t kLanes = hn::MaxLanes(Tag());
static_assert(kMaxLanes % kLanes == 0);

HWY_INLINE Vec splat(double x) { return hn::Set(Tag(), x); }
HWY_INLINE Vec zero() { return hn::Zero(Tag()); }
HWY_INLINE Vec load(const double* p) { return hn::LoadU(Tag(), p); }
HWY_INLINE void store(Vec v, double* p) { hn::StoreU(v, Tag(), p); }

// Folds the lanes of v into one with `merge`.
template <class D, class Merge>
HWY_INLINE double fold(D /*tag*/, hn::Vec<D> v, [[maybe_unused]] Merge merge) {
#if HWY_TARGET != HWY_SCALAR
  if constexpr (hn::MaxLanes(D()) > 1) {
    const hn::Half<D> half;
    return fold(half, merge(hn::LowerHalf(half, v), hn::UpperHalf(half, v)), merge);
  }
#endif
  return hn::GetLane(v);
}

struct Sum {
  template <class V>
  HWY_INLINE V operator()(V a, V b) const {
    return a + b;
  }
};
struct Least {
  template <class V>
  HWY_INLINE V operator()(V a, V b) const {
    return hn::IfThenElse(b < a, b, a);
  }
};
struct Greatest {
  template <class V>
  HWY_INLINE V operator()(V a, V b) const {
    return hn::IfThenElse(b > a, b, a);
  }
};

HWY_INLINE double sum_of_lanes(Vec v) { return fold(Tag(), v, Sum()); }

// Reads fewer elements than a vector holds; the other lanes are zero. Halves are used in place of
// masks, because masked moves are slow on some processors and do not forward from earlier stores.
template <class D>
HWY_INLINE hn::Vec<D> load_first(D tag, [[maybe_unused]] const double* p,
                                 [[maybe_unused]] size_t count) {
#if HWY_TARGET != HWY_SCALAR
  if constexpr (hn::MaxLanes(D()) > 1) {
    const hn::Half<D> half;
    constexpr size_t kHalf = hn::MaxLanes(D()) / 2;
    if (count < kHalf) return hn::ZeroExtendVector(tag, load_first(half, p, count));
    return hn::Combine(tag, load_first(half, p + kHalf, count - kHalf), hn::LoadU(half, p));
  }
#endif
  return hn::Zero(tag);
}

template <class D>
HWY_INLINE void store_first(D /*tag*/, [[maybe_unused]] hn::Vec<D> v, [[maybe_unused]] double* p,
                            [[maybe_unused]] size_t count) {
#if HWY_TARGET != HWY_SCALAR
  if constexpr (hn::MaxLanes(D()) > 1) {
    const hn::Half<D> half;
    constexpr size_t kHalf = hn::MaxLanes(D()) / 2;
    if (count < kHalf) return store_first(half, hn::LowerHalf(half, v), p, count);
    hn::StoreU(hn::LowerHalf(half, v), half, p);
    store_first(half, hn::UpperHalf(half, v), p + kHalf, count - kHalf);
  }
#endif
}

// In both kinds of block, `at` is the first index, and get and put stay within the array.
struct FullBlock {
  size_t at;
  HWY_INLINE Vec get(const double* array) const { return load(array + at); }
  HWY_INLINE void put(Vec v, double* array) const { store(v, array + at); }
  // v with `filler` in the lanes past the end: for divisors, so that no exception flag is raised.
  static HWY_INLINE Vec filled(Vec v, double /*filler*/) { return v; }
};

struct ShortBlock {
  size_t at;
  size_t count;
  HWY_INLINE Vec get(const double* array) const { return load_first(Tag(), array + at, count); }
  HWY_INLINE void put(Vec v, double* array) const { store_first(Tag(), v, array + at, count); }
  HWY_INLINE Vec filled(Vec v, double filler) const {
    return hn::IfThenElse(hn::FirstN(Tag(), count), v, splat(filler));
  }
};

template <class Body>
HWY_INLINE void for_blocks(size_t begin, size_t end, Body body) {
  size_t i = begin;
  for (; i + kLanes <= end; i += kLanes) body(FullBlock{i});
  if (kLanes > 1 && i < end) body(ShortBlock{i, end - i});
}

// Runs `partial = step(block, partial)` over n elements, in four independent chains.
template <class Merge = Sum, class Step>
HWY_INLINE double reduce(size_t n, double identity, Step step) {
  const Merge merge;
  Vec total = splat(identity);
  size_t i = 0;
  if (n >= 4 * kLanes) {
    Vec second = total;
    Vec third = total;
    Vec fourth = total;
    for (; i + 4 * kLanes <= n; i += 4 * kLanes) {
      total = step(FullBlock{i}, total);
      second = step(FullBlock{i + kLanes}, second);
      third = step(FullBlock{i + 2 * kLanes}, third);
      fourth = step(FullBlock{i + 3 * kLanes}, fourth);
    }
    total = merge(merge(total, second), merge(third, fourth));
  }
  for_blocks(i, n, [&](auto block) GNOMON_INLINE { total = step(block, total); });
  return fold(Tag(), total, merge);
}

// total + (x w)^2
HWY_INLINE Vec add_weighted_square(Vec x, Vec w, Vec total) {
  const Vec product = x * w;
  return hn::MulAdd(product, product, total);
}

// 1 / (relative |y| + absolute), and zero in the lanes past the end.
template <class Block>
HWY_INLINE Vec error_weight(Block block, Vec y, Vec relative, Vec absolute) {
  return block.filled(splat(1), 0) / block.filled(hn::MulAdd(relative, hn::Abs(y), absolute), 1);
}

// Calls body(0), ..., body(kCount - 1) with constant arguments, so that arrays stay in registers.
template <class Body, size_t... kIndex>
HWY_INLINE void unrolled([[maybe_unused]] Body body, std::index_sequence<kIndex...> /*indices*/) {
  (body(std::integral_constant<size_t, kIndex>()), ...);
}
template <size_t kCount, class Body>
HWY_INLINE void unrolled(Body body) {
  unrolled(body, std::make_index_sequence<kCount>());
}

// The sizes up to which a kernel has a version with its length as a constant. Short arrays go to
// the four-lane target wherever there is one, so only that one has them.
inline constexpr size_t kMaxFixed = kLanes == 4 ? 8 : 0;

// A kernel's length: kFixed, or n if that is zero.
template <size_t kFixed>
HWY_INLINE size_t length(size_t n) {
  return kFixed > 0 ? kFixed : n;
}

// Calls body(0), ..., body(count - 1), unrolled if count is known not to exceed a kFixed above
// zero.
template <size_t kFixed, class Body>
HWY_INLINE void repeat(size_t count, Body body) {
  if constexpr (kFixed > 0) {
    unrolled<kFixed>([&](auto i) GNOMON_INLINE {
      if (i < count) body(i);
    });
  } else {
    for (size_t i = 0; i < count; ++i) body(i);
  }
}

}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
