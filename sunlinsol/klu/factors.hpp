// Work on KLU's factors where they lie, without a copy: P R^-1 A Q = L U + F, with L and U block
// diagonal, R a row scaling and F above the blocks.
#pragma once

#include <sunlinsol/sunlinsol_klu.h>

namespace gnomon::klu {

// b = A^-1 b, or A^-T b. KLU's own solve waits in every row for a division and for the row before
// to pass through memory; this one takes both off that path.
void substitute(const sun_klu_symbolic& symbolic, const sun_klu_numeric& numeric, bool transposed,
                double* b);

// Whether no entry of L exceeds `limit` in size, or is NaN.
bool has_bounded_multipliers(const sun_klu_symbolic& symbolic, const sun_klu_numeric& numeric,
                             double limit);

}  // namespace gnomon::klu
