// Highway's own detection lives in libhwy.so, which calibrates a timer for milliseconds when it is
// loaded and brings in the C++ run-time library. Only its headers are used, so detection is here.
#include "kernels/target.hpp"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace gnomon::kernels {
namespace {

Target requested_target() {
  const char* name = std::getenv("GNOMON_SIMD");
  if (name == nullptr || *name == '\0') return Target::kAvx512;
  for (size_t i = 0; i < kTargetNames.size(); ++i) {
    if (std::strcmp(name, kTargetNames[i]) == 0) return static_cast<Target>(i);
  }
  std::fprintf(stderr, "GNOMON_SIMD=%s is ignored: use portable, sse4, avx2 or avx512.\n", name);
  return Target::kAvx512;
}

}  // namespace

Target supported_target() {
#ifdef __x86_64__
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("sse4.2")) return Target::kPortable;
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
      !__builtin_cpu_supports("bmi2")) {
    return Target::kSse4;
  }
  if (!__builtin_cpu_supports("avx512vl") || !__builtin_cpu_supports("avx512dq") ||
      !__builtin_cpu_supports("avx512bw")) {
    return Target::kAvx2;
  }
  return Target::kAvx512;
#else
  return Target::kPortable;
#endif
}

Target active_target() {
  // A cache of a constant: threads that race here store the same value.
  static std::atomic<int> known{-1};
  int target = known.load(std::memory_order_relaxed);
  if (target < 0) [[unlikely]] {
    target = static_cast<int>(std::min(supported_target(), requested_target()));
    known.store(target, std::memory_order_relaxed);
  }
  return static_cast<Target>(target);
}

}  // namespace gnomon::kernels
