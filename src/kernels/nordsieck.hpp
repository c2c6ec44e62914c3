// The passes of a multistep method over its Nordsieck array z[j] = h^j y^(j) / j!.
//
// z always describes the last accepted step. A prediction only reads it; acceptance shifts it by
// Pascal's triangle, corrects it and predicts the next step in one pass. A rejected step therefore
// costs nothing to undo, and cannot spoil the history.
#pragma once

#include <array>

#include "kernels/corrector.hpp"

namespace gnomon::kernels {

inline constexpr size_t kMaxOrder = 12;

// z[0] to z[order], padded like the corrector's arrays.
using Columns = double* const*;

// What acceptance prepares for the next step while the data are in registers.
struct LookAhead {
  double relative_tolerance;
  double absolute_tolerance;
  const double* absolute_tolerances;  // null for the uniform one above
  double* y;                          // receives the next prediction, unless null
};

struct NordsieckKernels {
  // y = sum of z[j]; slope = sum of j z[j]. Indexed by the order.
  using Predict = void (*)(const CorrectorArrays&, Columns z, double* y);
  std::array<Predict, kMaxOrder + 1> predict;

  // z = Pascal z + l correction. Copies the correction to `saved` and renews the weights from
  // `ahead`, unless these are null. Indexed by the order.
  using Accept = void (*)(const CorrectorArrays&, Columns z, const double* l, double* saved,
                          const LookAhead* ahead);
  std::array<Accept, kMaxOrder + 1> accept;

  // z[j] *= eta^j
  void (*rescale)(Extent n, Columns z, size_t order, double eta);

  // For top + l_top correction, and for correction - quotient saved.
  SquarePair (*order_estimates)(const CorrectorArrays&, const double* top, double l_top,
                                const double* saved, double quotient);
};

const NordsieckKernels& nordsieck_kernels(Target target);

}  // namespace gnomon::kernels
