// The instruction sets that the kernels are compiled for, and the choice among them.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>

namespace gnomon::kernels {

// From least to most capable. kPortable is the compiler's baseline (NEON on 64-bit Arm).
enum class Target { kPortable, kSse4, kAvx2, kAvx512 };

inline constexpr std::array<const char*, 4> kTargetNames = {"portable", "sse4", "avx2", "avx512"};

// Arrays that a kernel may access in whole vectors are padded to this many elements.
inline constexpr size_t kMaxLanes = 8;

constexpr size_t padded(size_t n) { return (n + kMaxLanes - 1) / kMaxLanes * kMaxLanes; }

// The most capable target that was compiled and that this processor runs.
Target supported_target();

Target find_active_target();

// The same, but no higher than the one named in the environment variable GNOMON_SIMD.
inline Target active_target() {
  // A cache of a constant: threads that race here store the same value.
  static std::atomic<int> known{-1};
  int target = known.load(std::memory_order_relaxed);
  if (target < 0) [[unlikely]]
    known.store(target = static_cast<int>(find_active_target()), std::memory_order_relaxed);
  return static_cast<Target>(target);
}

// The target for work on so many elements. Short arrays gain nothing from the widest vectors, and
// one such instruction can lower a processor's clock for the whole solve.
inline Target target_for_length(size_t n) {
  const Target target = active_target();
  return n < 4096 && target > Target::kAvx2 ? Target::kAvx2 : target;
}

// The same for eliminations on a square with this side.
inline Target target_for_side(size_t side) {
  return target_for_length(side < 64 ? 0 : side * side);
}

}  // namespace gnomon::kernels
