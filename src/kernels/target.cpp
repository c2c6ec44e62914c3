// Highway's own detection lives in libhwy.so, which calibrates a timer for milliseconds when it is
// loaded and brings in the C++ run-time library. Only its headers are used, so detection is here.
// The compiler's own detection would run at load time in every library that holds this file.
#include "kernels/target.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#ifdef __x86_64__
#include <cpuid.h>
#endif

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

// The best target that the processor can run.
Target processor_target() {
#ifdef __x86_64__
  unsigned version = 0;
  unsigned extended = 0;
  unsigned basic = 0;
  unsigned unused = 0;
  const auto has = [](unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; };
  if (__get_cpuid(1, &version, &unused, &basic, &unused) == 0 || !has(basic, bit_SSE4_2))
    return Target::kPortable;
  if (!has(basic, bit_OSXSAVE | bit_AVX | bit_FMA) ||
      __get_cpuid_count(7, 0, &unused, &extended, &unused, &unused) == 0)
    return Target::kSse4;
  // The registers that the operating system saves.
  constexpr unsigned kYmmState = 0x06;
  constexpr unsigned kZmmState = 0xe6;
  unsigned saved = 0;
  __asm__("xgetbv" : "=a"(saved), "=d"(unused) : "c"(0));
  if (!has(saved, kYmmState) || !has(extended, bit_AVX2 | bit_BMI | bit_BMI2)) return Target::kSse4;
  return has(saved, kZmmState) &&
                 has(extended, bit_AVX512F | bit_AVX512VL | bit_AVX512DQ | bit_AVX512BW)
             ? Target::kAvx512
             : Target::kAvx2;
#else
  return Target::kPortable;
#endif
}

// The best target up to `target` whose kernels were compiled.
Target compiled_target(Target target) {
#ifdef GNOMON_WITHOUT_AVX512
  if (target == Target::kAvx512) target = Target::kAvx2;
#endif
#ifdef GNOMON_WITHOUT_AVX2
  if (target == Target::kAvx2) target = Target::kSse4;
#endif
#ifdef GNOMON_WITHOUT_SSE4
  if (target == Target::kSse4) target = Target::kPortable;
#endif
  return target;
}

}  // namespace

Target supported_target() { return compiled_target(processor_target()); }

Target find_active_target() {
  return compiled_target(std::min(processor_target(), requested_target()));
}

}  // namespace gnomon::kernels
