// How a factorisation compares entries whose units differ, so that its pivots do not depend on
// them.
#pragma once

namespace gnomon::kernels {

// The size of entry (i, j) is |a_ij| rows[i] / weights[j]. Only comparisons use it: the factors are
// those of the matrix itself. Each array has one positive element for each row, and no padding.
struct PivotScales {
  const double* rows = nullptr;
  const double* weights = nullptr;  // the error weights of the unknowns
  double* work = nullptr;           // for a factorisation in place to overwrite
  // The diagonal stays the pivot while the multipliers of its column, or those of its row, are
  // below this.
  double most_multiplier = 4;
};

}  // namespace gnomon::kernels
