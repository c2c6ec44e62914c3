// Vector operations without the checks of their public forms, for an integrator's own vectors. On a
// short vector of the user's, those checks would cost as much as the operation.
#pragma once

#include <sundials/sundials_nvector.h>

namespace gnomon::unchecked {

inline void linear_sum(double a, N_Vector x, double b, N_Vector y, N_Vector z) {
  z->ops->nvlinearsum(a, x, b, y, z);
}

inline void scale(double c, N_Vector x, N_Vector z) { z->ops->nvscale(c, x, z); }

// z = the sum of c[j] term(j), where only term(0) may be z.
template <class Term>
void accumulate(int terms, const double* c, Term term, N_Vector z) {
  if (terms == 1) return scale(c[0], term(0), z);
  linear_sum(c[0], term(0), c[1], term(1), z);
  for (int j = 2; j < terms; ++j) linear_sum(c[j], term(j), 1, z, z);
}

inline void combine(int terms, double* c, N_Vector* x, N_Vector z) {
  if (z->ops->nvlinearcombination == nullptr)
    return accumulate(
        terms, c, [&](int j) { return x[j]; }, z);
  z->ops->nvlinearcombination(terms, c, x, z);
}

// z[j] += c[j] x
inline void add_multiples(int count, double* c, N_Vector x, N_Vector* z) {
  if (x->ops->nvscaleaddmulti != nullptr) {
    x->ops->nvscaleaddmulti(count, c, x, z, z);
  } else {
    for (int j = 0; j < count; ++j) linear_sum(c[j], x, 1, z[j], z[j]);
  }
}

}  // namespace gnomon::unchecked
