// The passes of a Runge-Kutta method: sums of its stage slopes k, with the zero coefficients left
// out. No alignment or padding is assumed, and `out` may be `base`.
#pragma once

#include <nvector/nvector_serial.h>

#include "kernels/extent.hpp"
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
  Extent n;
  const double* const* slopes;
};

inline constexpr size_t kMaxSmallStages = 16;

// A whole attempt of an explicit embedded method on serial vectors of a few elements. Its time goes
// into instructions and not into traffic, so the slopes stay in the kernel between the calls of f.
struct SmallStep {
  // The method.
  size_t stages;
  const double* const* a;
  const double* c;
  const double* b;
  const double* d;
  bool last_is_solution;

  int (*rhs)(double t, N_Vector y, N_Vector f, void* user_data);
  const N_Vector* slopes;  // the first is known
  const double** slope_data;
  N_Vector stage;
  N_Vector weights;
  N_Vector error;

  // Kept up to date for what f may ask the integrator.
  double* t;
  N_Vector* y;
  long* evaluations;

  double squares;  // the result, as from finish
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
  // For arrays beyond the cache, finish in two halves that read the older slopes only once.
  // The first is combine with `stage_weights` into `stage`, unless that is null, and finish for the
  // same slopes without its norm. The second adds the newest slope k, and returns as finish does.
  void (*begin_finish)(const StageArrays&, Row, const double* stage_weights, double h,
                       const double* base, double* stage, double* out, double* error);
  double (*end_finish)(Extent n, double weight, double error_weight, const double* k, double* out,
                       const double* w, double* error);
  // Null unless the length is built in. Returns 0, or what f returned.
  int (*small_step)(SmallStep&, double start, double h, N_Vector state, N_Vector next,
                    void* user_data);
};

// For arrays of length n, which may be built in.
const StageKernels& stage_kernels(Target target, size_t n);

}  // namespace gnomon::kernels
