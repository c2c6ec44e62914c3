// The eight lanes of a value in registers, as one vector or several. Included once for each target.
#if defined(GNOMON_KERNELS_PACK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GNOMON_KERNELS_PACK_INL
#undef GNOMON_KERNELS_PACK_INL
#else
#define GNOMON_KERNELS_PACK_INL
#endif

#include "kernels/blocks-inl.hpp"
#include "kernels/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {

// Narrow targets take the lanes in several runs, so that sums stay in their few registers.
inline constexpr size_t kParts = kLanes == kBlockLanes ? 1 : 2;
inline constexpr size_t kRun = kParts * kLanes;

struct Pack {
  // An implicit constructor would not be compiled for the target, as those of NEON's vectors are.
  HWY_INLINE Pack() = default;

  Vec parts[kParts];
};

// Applies a function of vectors to each part.
template <class Function, class... Packs>
HWY_INLINE Pack each(Function function, const Packs&... packs) {
  Pack result;
  result.parts[0] = function(packs.parts[0]...);
  if constexpr (kParts > 1) result.parts[kParts - 1] = function(packs.parts[kParts - 1]...);
  return result;
}

HWY_INLINE Pack all(double x) {
  return each([&]() GNOMON_INLINE { return splat(x); });
}
HWY_INLINE Pack operator+(Pack a, Pack b) { return each(Sum(), a, b); }
HWY_INLINE Pack operator-(Pack a, Pack b) {
  return each([](Vec x, Vec y) GNOMON_INLINE { return x - y; }, a, b);
}
HWY_INLINE Pack operator*(Pack a, Pack b) {
  return each([](Vec x, Vec y) GNOMON_INLINE { return x * y; }, a, b);
}
HWY_INLINE Pack operator/(Pack a, Pack b) {
  return each([](Vec x, Vec y) GNOMON_INLINE { return x / y; }, a, b);
}
// a b + c
HWY_INLINE Pack fused(Pack a, Pack b, Pack c) {
  return each([](Vec x, Vec y, Vec z) GNOMON_INLINE { return hn::MulAdd(x, y, z); }, a, b, c);
}
HWY_INLINE Pack magnitude(Pack a) {
  return each([](Vec x) GNOMON_INLINE { return hn::Abs(x); }, a);
}
HWY_INLINE Pack greater(Pack a, Pack b) { return each(Greatest(), a, b); }
HWY_INLINE Pack lesser(Pack a, Pack b) { return each(Least(), a, b); }
// a < b ? yes : no
HWY_INLINE Pack if_less(Pack a, Pack b, Pack yes, Pack no) {
  return each([](Vec x, Vec y, Vec u, Vec v) GNOMON_INLINE { return hn::IfThenElse(x < y, u, v); },
              a, b, yes, no);
}
// a == b ? yes : no
HWY_INLINE Pack if_equal(Pack a, Pack b, Pack yes, Pack no) {
  return each([](Vec x, Vec y, Vec u, Vec v) GNOMON_INLINE { return hn::IfThenElse(x == y, u, v); },
              a, b, yes, no);
}

// The lanes from `first` on that a Pack holds.
struct Run {
  size_t first;

  HWY_INLINE Pack operator()(const Lanes& from) const {
    Pack pack;
    pack.parts[0] = load(from.values + first);
    if (kParts > 1) pack.parts[kParts - 1] = load(from.values + first + kLanes);
    return pack;
  }
  HWY_INLINE void put(Pack pack, Lanes& to) const {
    store(pack.parts[0], to.values + first);
    if (kParts > 1) store(pack.parts[kParts - 1], to.values + first + kLanes);
  }
};

template <class Body>
HWY_INLINE void for_runs(Body body) {
  if constexpr (kRun == kBlockLanes) {
    body(Run{0});
  } else {
#pragma GCC unroll 1
    for (size_t first = 0; first < kBlockLanes; first += kRun) body(Run{first});
  }
}

}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
