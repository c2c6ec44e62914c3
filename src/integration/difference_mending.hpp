// The two ways in which a difference quotient goes wrong, mended in the same way for dense, band
// and sparse Jacobians. An increment may leave the domain of f, as from a fraction that is 1. Or it
// may be lost in the rounding of larger terms, as that of y2 = 0 is in y0 + y1 + y2 - 1.
#pragma once

#include "integration/difference_jacobian.hpp"
#include "kernels/array.hpp"

namespace gnomon {

// The columns of a Jacobian, in groups that one evaluation serves.
class ColumnGroups {
 public:
  struct Column {
    sunindextype row(sunindextype k) const { return rows != nullptr ? rows[k] : first_row + k; }

    sunindextype index;
    double* values;
    sunindextype length;
    sunindextype first_row;
    const sunindextype* rows;  // null if they follow each other
  };

  virtual sunindextype count() const = 0;
  virtual sunindextype size(sunindextype group) const = 0;
  virtual Column column(sunindextype group, sunindextype k) = 0;

 protected:
  ~ColumnGroups() = default;
};

inline bool are_finite(const double* x, sunindextype count) {
  const auto n = static_cast<size_t>(count);
  return std::isfinite(kernels::array_kernels_for(n).l1_norm(n, x));
}

// Follows the differences with the usual increments. `result` is theirs, and positive if f has
// failed or a value is not finite. Returns what the user's function does; where no increment gives
// finite values, they stay in the matrix. Uses the point's scratch vectors.
int mend_differences(int result, const NewtonPoint& point, const Differenced& function,
                     const Increments& increments, ColumnGroups& columns);

}  // namespace gnomon
