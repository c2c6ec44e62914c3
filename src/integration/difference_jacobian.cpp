#include "integration/difference_jacobian.hpp"

#include "kernels/array.hpp"

namespace gnomon {

int dense_differences(const NewtonPoint& point, const Differenced& function, SUNMatrix jacobian) {
  const sunindextype n = SM_COLUMNS_D(jacobian);
  const Increments increments(point, function, n);
  const auto linear_sum = kernels::array_kernels_for(n).linear_sum;
  N_Vector shifted_value = point.scratch[0];
  double* y = N_VGetArrayPointer(point.y);
  double* yp = point.is_dae ? N_VGetArrayPointer(point.yp) : nullptr;
  const double* base = N_VGetArrayPointer(function.base);
  for (sunindextype j = 0; j < n; ++j) {
    const double saved = y[j];
    const double increment = increments.of(j, saved);
    const double saved_rate = yp != nullptr ? yp[j] : 0;
    if (yp != nullptr) yp[j] += point.cj * increment;
    y[j] += increment;
    const int result = function.evaluate(function.data, point.y, shifted_value);
    y[j] = saved;
    if (yp != nullptr) yp[j] = saved_rate;
    if (result != 0) return result;
    linear_sum(static_cast<size_t>(n), 1 / increment, N_VGetArrayPointer(shifted_value),
               -1 / increment, base, SM_COLUMN_D(jacobian, j));
  }
  return 0;
}

int band_differences(const NewtonPoint& point, const Differenced& function, sunindextype spacing,
                     SUNMatrix jacobian) {
  constexpr sunindextype kLongColumn = 12;  // which is worth a call
  const _SUNMatrixContent_Band band = *SM_CONTENT_B(jacobian);
  const Increments increments(point, function, band.N);
  const auto linear_sum = kernels::array_kernels_for(band.mu + band.ml + 1).linear_sum;
  const auto [shifted_value, copy, unused] = point.scratch;
  N_VScale(1, point.y, copy);
  if (point.is_dae) N_VScale(1, point.yp, point.moved_yp);
  // In a DAE the point's own y and y' are shifted, and the copies restore them.
  N_Vector shifted_y = point.is_dae ? point.y : copy;
  double* yp = point.is_dae ? N_VGetArrayPointer(point.yp) : nullptr;
  const double* saved_yp = point.is_dae ? N_VGetArrayPointer(point.moved_yp) : nullptr;
  for (sunindextype group = 0; group < std::min(spacing, band.N); ++group) {
    const double* y = N_VGetArrayPointer(point.is_dae ? copy : point.y);
    double* shifted = N_VGetArrayPointer(shifted_y);
    for (sunindextype j = group; j < band.N; j += spacing) {
      const double increment = increments.of(j, y[j]);
      shifted[j] += increment;
      if (yp != nullptr) yp[j] += point.cj * increment;
    }
    const int result = function.evaluate(function.data, shifted_y, shifted_value);

    const double* value = N_VGetArrayPointer(shifted_value);
    const double* base = N_VGetArrayPointer(function.base);
    for (sunindextype j = group; j < band.N; j += spacing) {
      shifted[j] = y[j];
      if (yp != nullptr) yp[j] = saved_yp[j];
      if (result != 0) continue;
      const double factor = 1 / increments.of(j, y[j]);
      const sunindextype first = std::max<sunindextype>(0, j - band.mu);
      const sunindextype count = j + std::min(band.ml, band.N - 1 - j) + 1 - first;
      double* column = band.cols[j] + band.s_mu + (first - j);
      if (count >= kLongColumn) {
        linear_sum(static_cast<size_t>(count), factor, value + first, -factor, base + first,
                   column);
      } else {
        for (sunindextype i = 0; i < count; ++i)
          column[i] = factor * (value[first + i] - base[first + i]);
      }
    }
    if (result != 0) return result;
  }
  return 0;
}

}  // namespace gnomon
