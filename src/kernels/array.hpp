// The element-wise operations and reductions of a vector, on bare arrays of length n. A result may
// be one of the inputs. No alignment or padding is assumed.
#pragma once

#include "kernels/extent.hpp"
#include "kernels/target.hpp"

namespace gnomon::kernels {

struct ArrayKernels {
  // z = a x + b y
  void (*linear_sum)(Extent n, double a, const double* x, double b, const double* y, double* z);
  // z = sum of c[k] x[k] over k < count
  void (*combine)(Extent n, size_t count, const double* c, const double* const* x, double* z);
  void (*fill)(Extent n, double c, double* z);
  void (*scale)(Extent n, double c, const double* x, double* z);
  void (*add_constant)(Extent n, double c, const double* x, double* z);
  void (*product)(Extent n, const double* x, const double* y, double* z);
  void (*quotient)(Extent n, const double* x, const double* y, double* z);
  void (*absolute)(Extent n, const double* x, double* z);
  void (*reciprocal)(Extent n, const double* x, double* z);
  // z = 1 where |x| >= c, else 0
  void (*compare)(Extent n, double c, const double* x, double* z);
  // z = 1 / x where x is not zero; true if that is everywhere
  bool (*try_reciprocal)(Extent n, const double* x, double* z);
  // m = 1 where x breaks the constraint c, else 0; true if it breaks none
  bool (*check_constraints)(Extent n, const double* c, const double* x, double* m);
  // w = 1 / (relative |y| + absolute[i]), with `uniform` for a null `absolute`
  void (*error_weights)(Extent n, double relative, double uniform, const double* absolute,
                        const double* y, double* w);

  double (*dot)(Extent n, const double* x, const double* y);
  double (*max_norm)(Extent n, const double* x);
  double (*l1_norm)(Extent n, const double* x);
  double (*minimum)(Extent n, const double* x);
  // The least x / y over non-zero y
  double (*min_quotient)(Extent n, const double* x, const double* y);
  // The sum of (x w)^2, in all or where mask > 0
  double (*weighted_squares)(Extent n, const double* x, const double* w);
  double (*masked_squares)(Extent n, const double* x, const double* w, const double* mask);
};

const ArrayKernels& array_kernels(Target target);

inline const ArrayKernels& array_kernels_for(size_t n) {
  return array_kernels(target_for_length(n));
}

}  // namespace gnomon::kernels
