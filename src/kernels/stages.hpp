// The passes of a Runge-Kutta method: sums of its stage slopes k, with the zero coefficients left
// out. No alignment or padding is assumed, and `out` may be `base`.
#pragma once

#include <cstddef>

#include "kernels/target.hpp"

namespace gnomon::kernels {

struct Term {
  double weight;
  double error_weight;  // for finish alone
  size_t slope;
};

// At least one term. The slope that was computed last should come last.
struct Row {
  const Term* terms;
  size_t count;
};

struct StageArrays {
  size_t n;
  const double* const* slopes;
};

struct StageKernels {
  // out = base + h sum of weight k. A null base is zero.
  void (*combine)(const StageArrays&, Row, double h, const double* base, double* out);
  // The same, and returns the sum of (out w)^2.
  double (*measure)(const StageArrays&, Row, double h, const double* base, double* out,
                    const double* w);
  // The same as combine, and error = h sum of error_weight k. Returns the sum of (error w)^2, or
  // NaN if `out` is not finite.
  double (*finish)(const StageArrays&, Row, double h, const double* base, double* out,
                   const double* w, double* error);
};

// For arrays of length n, which may be built in.
const StageKernels& stage_kernels(Target target, size_t n);

}  // namespace gnomon::kernels
