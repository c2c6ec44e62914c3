// The LU factors of a dense matrix of middling size, as aligned tiles of 4 x 4. In the matrix's own
// columns most of the time goes to their ragged ends and to the search for pivots.
#pragma once

#include <sundials/sundials_types.h>

#include "kernels/pivot_scales.hpp"
#include "kernels/target.hpp"

namespace gnomon::kernels {

// The matrix is padded with the identity. A tile is four columns of four reals, and the tiles of a
// strip of four columns are adjacent. A tile on the diagonal holds the part of L below it. Its part
// of U is in a strip of its own, with each column divided by its pivot, and with the reciprocals of
// the pivots in place of the first.
struct DenseTiles {
  // Beyond this, a product of packed blocks in the matrix itself is as fast.
  static constexpr size_t kMaxSize = 96;

  size_t count() const { return (n + 3) / 4; }
  size_t reals() const { return 16 * count() * (count() + 1); }
  double* tile(size_t i, size_t j) const { return data + 16 * (j * count() + i); }
  double* upper(size_t k) const { return tile(k, count()); }

  size_t n = 0;
  double* data = nullptr;
  sunindextype* pivots = nullptr;  // step k swaps rows k and pivots[k]
  size_t swaps_end = 0;            // no step from here on has a swap
};

struct DenseTileKernels {
  // Factors shift I + scale A. Rows are swapped only where a multiplier would exceed
  // the limit of the scales. False if a pivot is NaN or below kLeastPivot.
  bool (*factor)(const double* const* a, double scale, double shift, const PivotScales& scales,
                 DenseTiles& tiles);
  // b = A^-1 b for `count` arrays.
  void (*solve_several)(const DenseTiles& tiles, double* const* b, size_t count);
};

const DenseTileKernels& dense_tile_kernels(Target target);

}  // namespace gnomon::kernels
