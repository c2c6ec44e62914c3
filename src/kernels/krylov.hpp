// The passes of a Krylov iteration that would otherwise take several vector operations each.
#pragma once

#include "kernels/extent.hpp"
#include "kernels/target.hpp"

namespace gnomon::kernels {

struct KrylovKernels {
  // z = s x; returns z . z
  double (*scale_and_square)(Extent n, const double* s, const double* x, double* z);
  // y -= a x; returns y . next, where `next` may be y
  double (*subtract_and_dot)(Extent n, double a, const double* x, double* y, const double* next);
  // z = (sum of c[k] x[k] over k < count) / s
  void (*combine_and_unscale)(Extent n, size_t count, const double* c, const double* const* x,
                              const double* s, double* z);

  // The halves of S (I - gamma J) S^-1 v by a difference quotient, before and after the call of f.
  // v *= factor; probe = y + increment v / s
  void (*perturb)(Extent n, double factor, double* v, const double* s, double increment,
                  const double* y, double* probe);
  // f_probe = v - c s (f_probe - fy); returns its dot product with `first`
  double (*difference_and_dot)(Extent n, double c, const double* v, const double* s,
                               const double* fy, double* f_probe, const double* first);
};

const KrylovKernels& krylov_kernels(Target target);

}  // namespace gnomon::kernels
