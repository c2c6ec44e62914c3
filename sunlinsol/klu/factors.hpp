// Work on KLU's factors where they lie, without a copy.
#pragma once

#include "sunlinsol/klu/layout.hpp"

namespace gnomon::klu {

// Fills in starts_group.
void find_groups(const Factors& factors);

// Factors a matrix of the same pattern with the same pivots. False, with the factors spoiled, if a
// pivot is zero or an entry of L is NaN or exceeds `limit` in size. `scaling` is KLU's option.
bool refactor(const Factors& factors, const _SUNMatrixContent_Sparse& a, int scaling, double limit);

// b = A^-1 b, or A^-T b. KLU's own solve waits in every row for a division and for the row before
// to pass through memory; this one takes both off that path.
void substitute(const Factors& factors, bool transposed, double* b);

}  // namespace gnomon::klu
