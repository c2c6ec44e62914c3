// Orthogonalisation of a new vector against a basis of unit vectors.
#pragma once

#include <sundials/sundials_nvector.h>

#include <optional>
#include <span>

namespace gnomon {

// Modified Gram-Schmidt. Removes the basis from v, writes the coefficients to h and returns the
// length that remains. `first_dot` is v . basis[0], if known. With `fused`, which needs stock
// serial vectors, each subtraction shares its pass with the next dot product.
double orthogonalize(std::span<const N_Vector> basis, N_Vector v, double* h, bool fused = false,
                     std::optional<double> first_dot = {});

// v -= the sum of c[i] basis[i]
void subtract_combination(std::span<const N_Vector> basis, const double* c, N_Vector v);

}  // namespace gnomon
