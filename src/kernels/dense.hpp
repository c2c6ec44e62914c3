// LU factorisation with partial pivoting, for a matrix given as an array of column pointers.
#pragma once

#include <sundials/sundials_types.h>

#include <cstddef>

#include "kernels/pivot_scales.hpp"
#include "kernels/target.hpp"

namespace gnomon::kernels {

// Up to this size a product with the inverse beats two substitutions, whose steps wait for each
// other, by more than the inverse costs over the solves that an integrator takes from one matrix.
inline constexpr size_t kMaxInverted = 16;

struct DenseKernels {
  // P A = L U in place, for rows >= columns. Step k swaps rows k and pivots[k]. Returns 0, or the
  // column (from 1) whose pivot is zero. With empty scales the pivot is the greatest entry of its
  // column.
  size_t (*factor)(double* const* a, size_t rows, size_t columns, sunindextype* pivots,
                   const PivotScales& scales);
  // most[i] = the greatest |a_ij| / weights[j] of row i
  void (*measure_rows)(const double* const* a, size_t n, const double* weights, double* most);
  // b = A^-1 b
  void (*solve)(const double* const* lu, size_t n, const sunindextype* pivots, double* b);
  // The same for `count` arrays, in one pass over the factors.
  void (*solve_several)(const double* const* lu, size_t n, const sunindextype* pivots,
                        double* const* b, size_t count);
  // Writes A^-1 by columns of length padded(n), for n <= kMaxInverted.
  void (*invert)(const double* const* lu, size_t n, const sunindextype* pivots, double* inverse);
};

const DenseKernels& dense_kernels(Target target);

}  // namespace gnomon::kernels
