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
inline constexpr bool kOnDevice = false;

HWY_INLINE Vec splat(double x) { return hn::Set(Tag(), x); }
HWY_INLINE Vec zero() { return hn::Zero(Tag()); }
HWY_INLINE Vec load(const double* p) { return hn::LoadU(Tag(), p); }
HWY_INLINE void store(Vec v, double* p) { hn::StoreU(v, Tag(), p); }

#include "kernels/terms-inl.hpp"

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

// A block of an array of kFixed elements that a callback has just stored one by one: a wider load
// would wait for those stores to retire. Lanes past the end repeat the last element.
template <size_t kFixed, class Block>
HWY_INLINE Vec get_fresh(Block block, const double* array) {
#if HWY_TARGET == HWY_AVX2
  if constexpr (kFixed > 0) {
    const auto lane = [&](size_t i) GNOMON_INLINE {
      return splat(array[std::min(block.at + i, kFixed - 1)]);
    };
    return hn::ConcatUpperLower(Tag(), hn::OddEven(lane(3), lane(2)),
                                hn::OddEven(lane(1), lane(0)));
  }
#endif
  return block.get(array);
}

// Calls body(i) for the start of each vector of a padded array.
template <class Body>
HWY_INLINE void for_padded(size_t n, Body body) {
  for (size_t i = 0; i < n; i += kLanes) body(i);
}

// The sizes up to which a kernel has a version with its length as a constant. Short arrays go to
// the four-lane target wherever there is one, so only that one has them.
inline constexpr size_t kMaxFixed = kLanes == 4 ? 8 : 0;

}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
