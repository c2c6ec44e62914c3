// What the kernels of all targets and devices have in common in their signatures.
#pragma once

#include <cstddef>

namespace gnomon::kernels {

// The length of a kernel's arrays.
struct Extent {
  constexpr Extent(size_t length = 0, void* owner = nullptr) : size(length), device(owner) {}
  constexpr operator size_t() const { return size; }

  size_t size;
  void* device;  // for arrays on a device: the vector whose stream and policies launch the kernel
};

// Two sums of weighted squares.
struct SquarePair {
  double first;
  double second;
};

// The most terms of a sum that every device takes in one pass.
inline constexpr size_t kMaxTerms = 32;

}  // namespace gnomon::kernels
