// The factors of a band matrix, in whichever of their two forms was made last.
#pragma once

#include <algorithm>

#include "kernels/band_panels.hpp"

namespace gnomon::kernels {

struct BandFactors {
  // Of shift I + scale a, into the panels. False if they have no storage, or swaps are needed.
  bool factor_aside(const BandView& a, double scale, double shift, const PivotScales& scales) {
    return is_in_panels =
               panels.coefficients != nullptr &&
               band_panel_kernels(active_target()).factor(a, scale, shift, scales, panels);
  }

  // Returns 0, or the column (from 1) whose pivot is zero.
  size_t factor_in_place(const BandView& a, sunindextype* pivots, const PivotScales& scales) {
    const BandFactorResult result = in_place(a).factor(a, pivots, scales);
    upper = result.upper;
    is_in_panels = false;
    return result.zero_pivot;
  }

  // `lu` and `pivots` are what factor_in_place was given.
  void solve_several(BandView lu, const sunindextype* pivots, double* const* b,
                     size_t count) const {
    if (is_in_panels) return band_panel_kernels(active_target()).solve_several(panels, b, count);
    lu.upper = std::min(upper, lu.stored_upper);
    in_place(lu).solve_several(lu, pivots, b, count);
  }

  static const BandKernels& in_place(const BandView& a) {
    return band_kernels_for(static_cast<sunindextype>(a.lower));
  }

  BandPanels panels;
  bool is_in_panels = false;
  size_t upper = 0;  // the bandwidth of U in place: no more than that of A unless rows were swapped
};

}  // namespace gnomon::kernels
