// LU factorisation with partial pivoting for a band matrix, in LINPACK's form: the multipliers are
// stored negated, and are not moved by later row swaps. A diagonal entry that is the largest of its
// row stays the pivot.
#pragma once

#include <sundials/sundials_types.h>

#include <cstddef>

#include "kernels/pivot_scales.hpp"
#include "kernels/target.hpp"

namespace gnomon::kernels {

// Element (i, j) is columns[j][i - j + stored_upper].
struct BandView {
  double* const* columns;
  size_t n;
  size_t upper;
  size_t lower;
  size_t stored_upper;  // at least min(n - 1, upper + lower), to hold the fill
};

struct BandFactorResult {
  size_t zero_pivot;  // 0, or the column (from 1) at which the factorisation stopped
  size_t upper;       // the bandwidth of U, which row swaps may have widened
};

struct BandKernels {
  // Step k swaps rows k and pivots[k]. With empty scales it compares the entries as they are.
  BandFactorResult (*factor)(const BandView& a, sunindextype* pivots, const PivotScales& scales);
  // b = A^-1 b for `count` arrays, where lu.upper is at least the bandwidth of U
  void (*solve_several)(const BandView& lu, const sunindextype* pivots, double* const* b,
                        size_t count);

  void solve(const BandView& lu, const sunindextype* pivots, double* b) const {
    solve_several(lu, pivots, &b, 1);
  }
};

const BandKernels& band_kernels(Target target);

// For a matrix with this lower bandwidth.
inline const BandKernels& band_kernels_for(sunindextype lower) {
  return band_kernels(target_for_side(static_cast<size_t>(lower)));
}

}  // namespace gnomon::kernels
