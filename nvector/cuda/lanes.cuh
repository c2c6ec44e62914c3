// The terms of kernels/blocks-inl.hpp for a CUDA device, where a lane is a thread. With them the
// kernels' formulas compile as they are. A reduction gives the thread's own share.
#pragma once

#include <cmath>
#include <utility>

#include "cuda/launch.cuh"

#define HWY_NAMESPACE device
#define HWY_INLINE __device__ inline
#define GNOMON_KERNEL __device__ inline
#define GNOMON_INLINE

namespace gnomon::kernels::device {

using Vec = double;
inline constexpr size_t kLanes = 1;
inline constexpr bool kOnDevice = true;

namespace hn {
HWY_INLINE Vec MulAdd(Vec a, Vec b, Vec c) { return fma(a, b, c); }
HWY_INLINE Vec MulSub(Vec a, Vec b, Vec c) { return fma(a, b, -c); }
HWY_INLINE Vec NegMulAdd(Vec a, Vec b, Vec c) { return fma(-a, b, c); }
HWY_INLINE Vec Abs(Vec a) { return fabs(a); }
HWY_INLINE Vec Neg(Vec a) { return -a; }
HWY_INLINE Vec IfThenElse(bool mask, Vec yes, Vec no) { return mask ? yes : no; }
HWY_INLINE Vec IfThenElseZero(bool mask, Vec yes) { return mask ? yes : 0; }
HWY_INLINE bool And(bool a, bool b) { return a && b; }
HWY_INLINE bool Or(bool a, bool b) { return a || b; }
}  // namespace hn

HWY_INLINE Vec splat(double x) { return x; }
HWY_INLINE Vec zero() { return 0; }
HWY_INLINE Vec load(const double* p) { return *p; }
HWY_INLINE void store(Vec v, double* p) { *p = v; }
HWY_INLINE double sum_of_lanes(Vec v) { return v; }

#include "kernels/terms-inl.hpp"

struct FullBlock {
  size_t at;
  HWY_INLINE Vec get(const double* array) const { return array[at]; }
  HWY_INLINE void put(Vec v, double* array) const { array[at] = v; }
  static HWY_INLINE Vec filled(Vec v, double /*filler*/) { return v; }
};

template <size_t kFixed>
HWY_INLINE Vec get_fresh(FullBlock block, const double* array) {
  return block.get(array);
}

template <class Body>
HWY_INLINE void for_padded(size_t n, Body body) {
  cuda::stride_over(0, n, body);
}

template <class Body>
HWY_INLINE void for_blocks(size_t begin, size_t end, Body body) {
  cuda::stride_over(begin, end, [&](size_t i) { body(FullBlock{i}); });
}

template <class Merge = Sum, class Step>
HWY_INLINE double reduce(size_t n, double identity, Step step) {
  for_blocks(0, n, [&](FullBlock block) { identity = step(block, identity); });
  return identity;
}

}  // namespace gnomon::kernels::device
