// The passes of the iteration for: correction = gamma f - slope_factor slope.
#pragma once

#include "kernels/extent.hpp"
#include "kernels/target.hpp"

namespace gnomon::kernels {

// The arrays here are aligned, and padded with zeros. All other arrays that the kernels receive
// have exactly n elements.
struct CorrectorArrays {
  Extent n;
  double* weights;
  double* slope;       // of a multistep method: the predicted h y'
  double* correction;  // the iterate minus the prediction
};

struct CorrectorTerms {
  double gamma;
  double slope_factor;
};

// `first` says that the correction is still zero, whatever its array holds. The pair is for the
// change of the correction, and for the correction itself.
struct CorrectorKernels {
  // b = gamma f - slope_factor slope - correction
  void (*residual)(const CorrectorArrays&, CorrectorTerms, bool first, const double* f, double* b);
  // Adds factor x to the correction and to y.
  SquarePair (*correct)(const CorrectorArrays&, bool first, double factor, const double* x,
                        double* y);
  // Adds the residual itself: one fixed-point iteration.
  SquarePair (*iterate)(const CorrectorArrays&, CorrectorTerms, bool first, const double* f,
                        double* y);
  // Adds factor M^-1 residual: one Newton iteration. `inverse` is from DenseKernels::invert.
  SquarePair (*newton)(const CorrectorArrays&, CorrectorTerms, bool first, const double* f,
                       double* y, double factor, const double* inverse);
};

// For arrays of length n, which may be built in.
const CorrectorKernels& corrector_kernels(Target target, size_t n);

}  // namespace gnomon::kernels
