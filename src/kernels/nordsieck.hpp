// The passes of a multistep method over its Nordsieck array z[j] = h^j y^(j) / j!.
//
// z always describes the last accepted step. A prediction only reads it; acceptance shifts it by
// Pascal's triangle, corrects it and predicts the next step in one pass. A rejected step therefore
// costs nothing to undo, and cannot spoil the history.
#pragma once

#include <array>
#include <cstddef>

#include "kernels/target.hpp"

namespace gnomon::kernels {

inline constexpr size_t kMaxOrder = 12;

// The arrays here are aligned, and padded with zeros. All other arrays that the kernels receive
// have exactly n elements.
struct NordsieckArrays {
  size_t n;
  size_t stride;  // between columns
  double* z;
  double* weights;
  double* slope;       // the predicted h y'
  double* correction;  // the iterate minus the prediction
};

// The corrector equation is: correction = gamma f - slope_factor slope.
struct CorrectorTerms {
  double gamma;
  double slope_factor;
};

// Two sums of weighted squares.
struct SquarePair {
  double first;
  double second;
};

// What acceptance prepares for the next step while the data are in registers.
struct LookAhead {
  double relative_tolerance;
  double absolute_tolerance;
  const double* absolute_tolerances;  // null for the uniform one above
  double* y;                          // receives the next prediction, unless null
};

struct NordsieckKernels {
  // y = sum of z[j]; slope = sum of j z[j]. Indexed by the order.
  using Predict = void (*)(const NordsieckArrays&, double* y);
  std::array<Predict, kMaxOrder + 1> predict;

  // z = Pascal z + l correction. Copies the correction to `saved` and renews the weights from
  // `ahead`, unless these are null. Indexed by the order.
  using Accept = void (*)(const NordsieckArrays&, const double* l, double* saved,
                          const LookAhead* ahead);
  std::array<Accept, kMaxOrder + 1> accept;

  // z[j] *= eta^j
  void (*rescale)(const NordsieckArrays&, size_t order, double eta);

  // In the next four, `first` says that the correction is still zero, whatever its array holds.
  // The pair is for the change of the correction, and for the correction itself.

  // b = gamma f - slope_factor slope - correction
  void (*residual)(const NordsieckArrays&, CorrectorTerms, bool first, const double* f, double* b);
  // Adds factor x to the correction and to y.
  SquarePair (*correct)(const NordsieckArrays&, bool first, double factor, const double* x,
                        double* y);
  // The next two are whole iterations, so they are given for one length n, which may be built in.
  // Adds the residual itself: one fixed-point iteration.
  using Iterate = SquarePair (*)(const NordsieckArrays&, CorrectorTerms, bool first,
                                 const double* f, double* y);
  Iterate (*iterate_for)(size_t n);
  // Adds factor M^-1 residual: one Newton iteration. `inverse` is from DenseKernels::invert.
  using Newton = SquarePair (*)(const NordsieckArrays&, CorrectorTerms, bool first, const double* f,
                                double* y, double factor, const double* inverse);
  Newton (*newton_for)(size_t n);

  // For top + l_top correction, and for correction - quotient saved.
  SquarePair (*order_estimates)(const NordsieckArrays&, const double* top, double l_top,
                                const double* saved, double quotient);
};

const NordsieckKernels& nordsieck_kernels(Target target);

}  // namespace gnomon::kernels
