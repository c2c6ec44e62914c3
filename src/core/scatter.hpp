#pragma once

#include <cstdint>

namespace gnomon {

// A number in [0, 1) that looks random, and is always the same for the same index (SplitMix64).
inline double scatter(uint64_t index) {
  uint64_t x = (index + 1) * 0x9e3779b97f4a7c15;
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return static_cast<double>((x ^ x >> 31) >> 11) * 0x1p-53;
}

}  // namespace gnomon
