// The inverse of a matrix of up to kMaxInverted rows, in the layout of DenseKernels::invert.
#pragma once

#include "kernels/dense.hpp"
#include "kernels/pivot_scales.hpp"

namespace gnomon::kernels {

// Elimination without swaps takes no pivot below this, so that a program that traps overflow meets
// none.
inline constexpr double kLeastPivot = 1e-100;

struct InverseKernels {
  // Inverts shift I + scale A by Gauss-Jordan elimination. False if that is not sound without
  // swaps.
  bool (*invert)(const double* const* a, size_t n, double scale, double shift,
                 const PivotScales& scales, double* inverse);
  // b = inverse b
  void (*apply)(const double* inverse, size_t n, double* b);
};

const InverseKernels& inverse_kernels(Target target);

}  // namespace gnomon::kernels
