// A whole attempt of a Rosenbrock method on serial vectors of a few elements, with the explicit
// inverse of I - gamma h J. Its time goes into latency, so the stages stay in the kernel between
// the calls of f.
#pragma once

#include <nvector/nvector_serial.h>

#include "kernels/target.hpp"

namespace gnomon::kernels {

inline constexpr size_t kMaxRosenbrockStages = 24;

struct SmallRosenbrock {
  struct Stage {
    const double* a;
    const double* c;
    double time;
    double drift;
    bool evaluates;  // or else it takes the f of the stage before
    double* u;       // padded
  };

  // The method, as in integration/rosenbrock.hpp.
  size_t n;
  size_t stage_count;
  const Stage* stages;
  const double* m;
  const double* e;
  double gamma;

  // The attempt.
  double start;
  double h;
  int (*rhs)(double t, N_Vector y, N_Vector f, void* data);
  void* data;
  const double* inverse;
  const double* y;
  const double* first_f;
  const double* time_derivative;  // null for zero
  const double* weights;
  N_Vector point;
  N_Vector f;
  double* next;
  double* error;
  long* evaluations;

  double squares;  // the sum of (error weight)^2; NaN if `next` is not finite
};

// Returns 0, or what f returned.
using RosenbrockKernel = int (*)(SmallRosenbrock&);

// For n up to kMaxInverted.
RosenbrockKernel rosenbrock_kernel(Target target, size_t n);

}  // namespace gnomon::kernels
