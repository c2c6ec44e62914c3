// A band matrix as panels of four rows, factored by 4 x 4 blocks without row swaps. Every operation
// is on a whole aligned vector, and a solve waits once for four rows.
#pragma once

#include "kernels/band.hpp"

namespace gnomon::kernels {

// Panel p has four coefficients for each column from 4p - lower to 4p + 3 + upper. Once factored,
// they are L (or D^-1 L, in a narrow band), D^-1 and D^-1 U, for the block D on the diagonal.
struct BandPanels {
  static constexpr size_t kNarrow = 4;  // up to which the two bandwidths are made equal
  static constexpr size_t kWidest = 63;

  BandPanels() = default;
  explicit BandPanels(const BandView& a) : n(a.n), lower(a.lower), upper(a.upper) {
    const size_t wider = lower > upper ? lower : upper;
    if (wider <= kNarrow) lower = upper = wider;
  }

  // Beyond these sizes, factors in place are as fast, and need no more memory.
  bool is_worthwhile() const {
    return n > 0 && lower <= kWidest && upper <= kWidest && reals() <= 1 << 22;
  }
  size_t reals() const { return count() * stride(); }
  size_t count() const { return (n + 3) / 4; }
  size_t stride() const { return 4 * (lower + 4 + upper); }
  // The first column of panel p's diagonal block.
  double* diagonal(size_t p) const { return coefficients + p * stride() + 4 * lower; }

  size_t n = 0;
  size_t lower = 0;
  size_t upper = 0;
  double* coefficients = nullptr;
};

struct BandPanelKernels {
  // Factors shift I + scale a. The columns of `a` must be adjacent, and stay as they are. False if
  // a step would need a swap to keep the growth small.
  bool (*factor)(const BandView& a, double scale, double shift, const PivotScales& scales,
                 const BandPanels& panels);
  // b = A^-1 b for `count` arrays. Traffic: one read of the panels, two of each b.
  void (*solve_several)(const BandPanels& panels, double* const* b, size_t count);
};

const BandPanelKernels& band_panel_kernels(Target target);

}  // namespace gnomon::kernels
