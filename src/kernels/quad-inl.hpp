// Four reals in registers, as one vector or several. Included once for each target.
#if defined(GNOMON_KERNELS_QUAD_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GNOMON_KERNELS_QUAD_INL
#undef GNOMON_KERNELS_QUAD_INL
#else
#define GNOMON_KERNELS_QUAD_INL
#endif

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {

struct Quad {
  using PartTag = hn::CappedTag<double, 4>;
  static constexpr size_t kWidth = hn::MaxLanes(PartTag());
  static constexpr size_t kCount = 4 / kWidth;

  static HWY_INLINE Quad all(double x) {
    Quad q;
    unrolled<kCount>([&](auto i) GNOMON_INLINE { q.parts[i] = hn::Set(PartTag(), x); });
    return q;
  }
  static HWY_INLINE Quad at(const double* p) {
    Quad q;
    unrolled<kCount>([&](auto i)
                         GNOMON_INLINE { q.parts[i] = hn::LoadU(PartTag(), p + i * kWidth); });
    return q;
  }
  HWY_INLINE void put(double* p) const {
    unrolled<kCount>([&](auto i)
                         GNOMON_INLINE { hn::StoreU(parts[i], PartTag(), p + i * kWidth); });
  }

  HWY_INLINE Quad operator*(double c) const {
    Quad q = all(c);
    unrolled<kCount>([&](auto i) GNOMON_INLINE { q.parts[i] = q.parts[i] * parts[i]; });
    return q;
  }
  HWY_INLINE Quad operator+(Quad other) const {
    unrolled<kCount>([&](auto i) GNOMON_INLINE { other.parts[i] = other.parts[i] + parts[i]; });
    return other;
  }
  // this + c x
  HWY_INLINE Quad plus(double c, Quad x) const {
    unrolled<kCount>([&](auto i) GNOMON_INLINE {
      x.parts[i] = hn::MulAdd(hn::Set(PartTag(), c), x.parts[i], parts[i]);
    });
    return x;
  }
  // this - c x
  HWY_INLINE Quad minus(double c, Quad x) const {
    unrolled<kCount>([&](auto i) GNOMON_INLINE {
      x.parts[i] = hn::NegMulAdd(hn::Set(PartTag(), c), x.parts[i], parts[i]);
    });
    return x;
  }

  hn::Vec<PartTag> parts[kCount];
};

}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
