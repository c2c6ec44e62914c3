// Jacobians by forward differences. Both functions return what the user's function does.
#pragma once

#include <sunmatrix/sunmatrix_band.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <cmath>

#include "integration/newton_matrix.hpp"

namespace gnomon {

// A function of y, at the time of the point.
struct Differenced {
  int (*evaluate)(void* data, N_Vector y, N_Vector result);
  void* data;
  N_Vector base;  // its value at the point
  double relative_increment = std::sqrt(kRoundoff);
};

// One evaluation for each column. Uses scratch[0].
int dense_differences(const NewtonPoint& point, const Differenced& function, SUNMatrix jacobian);

// One evaluation for each of the `spacing` groups of columns that far apart (Curtis, Powell and
// Reid). Fills the band of the matrix. Uses scratch[0] and scratch[1].
int band_differences(const NewtonPoint& point, const Differenced& function, sunindextype spacing,
                     SUNMatrix jacobian);

}  // namespace gnomon
