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
  const _SUNMatrixContent_Band band = *SM_CONTENT_B(jacobian);
  const Increments increments(point, function, band.N);
  const auto [shifted_value, shifted_y, unused] = point.scratch;
  N_VScale(1, point.y, shifted_y);
  for (sunindextype group = 0; group < std::min(spacing, band.N); ++group) {
    const double* y = N_VGetArrayPointer(point.y);
    double* shifted = N_VGetArrayPointer(shifted_y);
    for (sunindextype j = group; j < band.N; j += spacing) shifted[j] += increments.of(j, y[j]);
    if (const int result = function.evaluate(function.data, shifted_y, shifted_value))
      return result;

    const double* value = N_VGetArrayPointer(shifted_value);
    const double* base = N_VGetArrayPointer(function.base);
    for (sunindextype j = group; j < band.N; j += spacing) {
      shifted[j] = y[j];
      const double factor = 1 / increments.of(j, y[j]);
      double* diagonal = band.cols[j] + band.s_mu;
      const sunindextype last = j + std::min(band.ml, band.N - 1 - j);
      for (sunindextype i = std::max<sunindextype>(0, j - band.mu); i <= last; ++i)
        diagonal[i - j] = factor * (value[i] - base[i]);
    }
  }
  return 0;
}

}  // namespace gnomon
