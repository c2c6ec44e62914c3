// The numbers of a sparse LU factorisation whose pivots and pattern are known. Four columns are
// eliminated side by side, so each entry of L is read once for all of them.
#pragma once

#include <sundials/sundials_types.h>

#include <span>

#include "kernels/target.hpp"

namespace gnomon::kernels {

struct SparseColumn {
  const sunindextype* rows;  // rising
  double* values;
  sunindextype length;
};

// L or U without the diagonal, as KLU stores them. A column is its row indices, padded to a whole
// number of doubles, and then its values.
struct SparseTriangle {
  double* storage;
  const sunindextype* starts;
  const sunindextype* lengths;

  SparseColumn operator[](sunindextype k) const {
    constexpr sunindextype kPerDouble = sizeof(double) / sizeof(sunindextype);
    double* start = storage + starts[k];
    return {static_cast<const sunindextype*>(static_cast<const void*>(start)),
            start + (lengths[k] + kPerDouble - 1) / kPerDouble, lengths[k]};
  }
};

struct SparseLu {
  sunindextype size;
  SparseTriangle lower;
  SparseTriangle upper;
  double* diagonal;
};

struct SparseLuKernels {
  // Takes up to four columns from k to the factors. Row i of them is x[4i, 4i + 4), which is left
  // zero. `sources` are the rows before k that any of them has in U, rising; ~j stands for j to
  // j + 3, where those columns of L have a full triangle and then the same rows. False if a pivot
  // has no reciprocal, or an entry of L is NaN or exceeds `limit` in size.
  bool (*eliminate)(const SparseLu& lu, sunindextype k, std::span<const sunindextype> sources,
                    double limit, double* x);
};

const SparseLuKernels& sparse_lu_kernels(Target target);

}  // namespace gnomon::kernels
