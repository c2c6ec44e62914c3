// A sparse lower triangular system, solved four rows at a time. Row by row, each unknown waits for
// the one before and each row ends in a mispredicted branch; here a panel of four rows is a sum of
// short vectors that do not wait for one another.
#pragma once

#include <cstdint>

#include "kernels/target.hpp"

namespace gnomon::kernels {

// Right-hand sides and unknowns lie in one array, w. A term is a place in w and four coefficients,
// one for each row. A panel has an even number of terms.
struct Panels {
  size_t count;
  const uint32_t* ends;  // of each panel's terms
  const uint32_t* places;
  double* coefficients;
};

struct PanelKernels {
  // Before, a panel's first four terms hold the columns of its triangle T, and the others columns
  // V of the rows. After, they hold T^-1 and T^-1 V. False if any of these is not finite.
  bool (*invert)(const Panels& panels);
  // unknowns[4p, 4p + 4) = T^-1 b - T^-1 V x for each panel p in turn, where the first four places
  // are those of b. Traffic: one read of the panels.
  void (*solve)(const Panels& panels, const double* w, double* unknowns);
};

const PanelKernels& panel_kernels(Target target);

}  // namespace gnomon::kernels
