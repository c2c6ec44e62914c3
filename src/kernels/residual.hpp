// The passes of a BDF for F(t, y, y') = 0, in which y' moves with y. They work on the arrays of
// nordsieck.hpp, and `rate` is padded like those.
#pragma once

#include "kernels/nordsieck.hpp"

namespace gnomon::kernels {

inline constexpr size_t kMaxResidualOrder = 5;

// Of top = z[q] + l_top correction, and second = z[q - 1] + shift z[q] + l_second correction -
// nodes top.
struct DifferenceTerms {
  double l_top;
  double l_second;
  double shift;
  double nodes;
};

struct DifferenceNorms {
  double correction;
  double top;
  double second;
  double change;  // of the correction from the saved one
};

struct Iterate {
  double* y;
  double* rate;
  double cj;
};

struct ResidualKernels {
  // As NordsieckKernels::predict, and rate = slope / h. Indexed by the order.
  using Predict = void (*)(const CorrectorArrays&, Columns z, double* y, double* rate,
                           double inverse_h);
  std::array<Predict, kMaxResidualOrder + 1> predict;

  // Adds factor x to the correction and to y, and cj times that to the rate. The pair is as in
  // CorrectorKernels.
  SquarePair (*correct)(const CorrectorArrays&, bool first, double factor, const double* x,
                        const Iterate&);
  // The same for x = inverse f.
  SquarePair (*newton)(const CorrectorArrays&, bool first, double factor, const double* f,
                       const double* inverse, const Iterate&);

  // The sums of weighted squares, where a mask is 1 if there is one. `saved` may be null.
  DifferenceNorms (*differences)(const CorrectorArrays&, const DifferenceTerms&, const double* top,
                                 const double* second, const double* saved, const double* mask);
};

// For arrays of length n, which may be built in.
const ResidualKernels& residual_kernels(Target target, size_t n);

}  // namespace gnomon::kernels
