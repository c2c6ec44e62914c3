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
  using Part = hn::Vec<PartTag>;
  static constexpr size_t kWidth = hn::MaxLanes(PartTag());
  static constexpr size_t kCount = 4 / kWidth;

  // An implicit constructor would not be compiled for the target, as those of NEON's vectors are.
  HWY_INLINE Quad() = default;

  // Whose part i is part_of(i).
  template <class PartOf>
  static HWY_INLINE Quad from(PartOf part_of) {
    Quad q;
    unrolled<kCount>([&](auto i) GNOMON_INLINE { q.parts[i] = part_of(i); });
    return q;
  }
  static HWY_INLINE Quad all(double x) {
    return from([&](size_t) GNOMON_INLINE { return hn::Set(PartTag(), x); });
  }
  static HWY_INLINE Quad at(const double* p) {
    return from([&](size_t i) GNOMON_INLINE { return hn::LoadU(PartTag(), p + i * kWidth); });
  }
  // Column k of the identity.
  static HWY_INLINE Quad unit(size_t k) { return at(kOne + 3 - k); }

  HWY_INLINE void put(double* p) const {
    unrolled<kCount>([&](auto i)
                         GNOMON_INLINE { hn::StoreU(parts[i], PartTag(), p + i * kWidth); });
  }

  // All four are this one's element kLane.
  template <size_t kLane>
  HWY_INLINE Quad lane() const {
    return from([&](size_t)
                    GNOMON_INLINE { return spread<kLane % kWidth>(parts[kLane / kWidth]); });
  }
  // With zeros outside the elements from `first` to `last`, which may lie beyond the four.
  HWY_INLINE Quad only(ptrdiff_t first, ptrdiff_t last) const {
    const Quad after = at(kSteps + 4 - std::clamp<ptrdiff_t>(first, 0, 4));
    const Quad beyond = at(kSteps + 3 - std::clamp<ptrdiff_t>(last, -1, 3));
    return from([&](size_t i) GNOMON_INLINE {
      return hn::IfThenElseZero(after.parts[i] > beyond.parts[i], parts[i]);
    });
  }
  HWY_INLINE Quad without(size_t k) const {
    return from([&](size_t i) GNOMON_INLINE {
      return hn::IfThenElseZero(unit(k).parts[i] == hn::Zero(PartTag()), parts[i]);
    });
  }

  HWY_INLINE Quad operator+(Quad x) const {
    return from([&](size_t i) GNOMON_INLINE { return parts[i] + x.parts[i]; });
  }
  HWY_INLINE Quad operator-(Quad x) const {
    return from([&](size_t i) GNOMON_INLINE { return parts[i] - x.parts[i]; });
  }
  HWY_INLINE Quad operator*(Quad x) const {
    return from([&](size_t i) GNOMON_INLINE { return parts[i] * x.parts[i]; });
  }
  HWY_INLINE Quad operator*(double c) const { return *this * all(c); }
  HWY_INLINE Quad operator/(Quad x) const {
    return from([&](size_t i) GNOMON_INLINE { return parts[i] / x.parts[i]; });
  }
  // this + c x
  HWY_INLINE Quad plus(Quad c, Quad x) const {
    return from([&](size_t i)
                    GNOMON_INLINE { return hn::MulAdd(c.parts[i], x.parts[i], parts[i]); });
  }
  HWY_INLINE Quad plus(double c, Quad x) const { return plus(all(c), x); }
  // this - c x
  HWY_INLINE Quad minus(Quad c, Quad x) const {
    return from([&](size_t i)
                    GNOMON_INLINE { return hn::NegMulAdd(c.parts[i], x.parts[i], parts[i]); });
  }
  HWY_INLINE Quad minus(double c, Quad x) const { return minus(all(c), x); }

  HWY_INLINE Quad magnitude() const {
    return from([&](size_t i) GNOMON_INLINE { return hn::Abs(parts[i]); });
  }
  HWY_INLINE Quad greater(Quad x) const {
    return from([&](size_t i) GNOMON_INLINE { return hn::Max(parts[i], x.parts[i]); });
  }
  HWY_INLINE Quad lesser(Quad x) const {
    return from([&](size_t i) GNOMON_INLINE { return hn::Min(parts[i], x.parts[i]); });
  }
  // Whether none is above the limit or NaN.
  HWY_INLINE bool is_within(double limit) const {
    bool result = true;
    unrolled<kCount>([&](auto i) GNOMON_INLINE {
      result = result && hn::AllTrue(PartTag(), parts[i] <= hn::Set(PartTag(), limit));
    });
    return result;
  }

  Part parts[kCount];

 private:
  static constexpr double kOne[] = {0, 0, 0, 1, 0, 0, 0};
  static constexpr double kSteps[] = {0, 0, 0, 0, 1, 1, 1, 1};

  template <size_t kLane>
  static HWY_INLINE Part spread(Part v) {
#if HWY_TARGET == HWY_AVX2
    return Part{_mm256_permute4x64_pd(v.raw, 0x55 * kLane)};  // Highway 1.0 has no such operation
#else
    return hn::Broadcast<kLane>(v);
#endif
  }
};

}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
