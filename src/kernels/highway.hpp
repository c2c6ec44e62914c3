// Configures Highway. A kernel file includes this first, then hwy/foreach_target.h, which compiles
// the rest of the file once for each target.
#pragma once

#define HWY_IS_DEBUG_BUILD 0  // its assertions would need libhwy.so
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C

#ifdef __x86_64__
// The build option GNOMON_SIMD_TARGETS leaves targets out by GNOMON_WITHOUT_*.
#ifdef GNOMON_WITHOUT_SSE4
#define GNOMON_TARGET_SSE4 0
#else
#define GNOMON_TARGET_SSE4 HWY_SSE4
#endif
#ifdef GNOMON_WITHOUT_AVX2
#define GNOMON_TARGET_AVX2 0
#else
#define GNOMON_TARGET_AVX2 HWY_AVX2
#endif
// A file whose kernels work on at most four reals at a time defines GNOMON_AT_MOST_FOUR_LANES.
// Their versions for AVX-512 would be the instructions of AVX2 once more.
#if defined(GNOMON_WITHOUT_AVX512) || defined(GNOMON_AT_MOST_FOUR_LANES)
#define GNOMON_TARGET_AVX512 0
#else
#define GNOMON_TARGET_AVX512 HWY_AVX3
#endif
#define HWY_DISABLED_TARGETS \
  (~(GNOMON_TARGET_AVX512 | GNOMON_TARGET_AVX2 | GNOMON_TARGET_SSE4 | HWY_EMU128 | HWY_SCALAR))
// Highway would leave out the targets below the one that -march allows, but short arrays need the
// AVX2 kernels on every processor that has them.
#define HWY_BASELINE_TARGETS HWY_BASELINE_SCALAR
#else
// The kernels keep vectors in arrays, which scalable vectors do not allow.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#define HWY_COMPILE_ONLY_STATIC
#endif

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

#include "kernels/target.hpp"

// For lambdas: compiles them for the current target and makes them part of their loop.
#define GNOMON_INLINE HWY_ATTR __attribute__((always_inline))

// For the formulas that CUDA compiles too.
#define GNOMON_KERNEL inline

// The per-target constant `name`, as compiled for `target`.
#define GNOMON_FOR_TARGET(name, target)                                               \
  ::gnomon::kernels::choose(target, HWY_STATIC_DISPATCH(name), HWY_CHOOSE_SSE4(name), \
                            HWY_CHOOSE_AVX2(name), HWY_CHOOSE_AVX3(name))

namespace gnomon::kernels {

// The table of `target`, or of the best one below it that was compiled.
template <class Table>
const Table& choose(Target target, const Table& portable, const decltype(&portable) sse4,
                    const decltype(&portable) avx2, const decltype(&portable) avx512) {
  if (target >= Target::kAvx512 && avx512 != nullptr) return *avx512;
  if (target >= Target::kAvx2 && avx2 != nullptr) return *avx2;
  return target >= Target::kSse4 && sse4 != nullptr ? *sse4 : portable;
}

}  // namespace gnomon::kernels
