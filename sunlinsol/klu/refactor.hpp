// Refactorisation in KLU's own storage, so that programs can still use its objects.
#pragma once

#include "sunlinsol/klu/layout.hpp"

namespace gnomon::klu {

// Fills in starts_group.
void find_groups(const Factors& factors);

// Factors a matrix of the same pattern with the same pivots. False, with the factors spoiled, if a
// pivot is zero or an entry of L is NaN or exceeds `limit` in size. `scaling` is KLU's option.
bool refactor(const Factors& factors, const _SUNMatrixContent_Sparse& a, int scaling, double limit);

}  // namespace gnomon::klu
