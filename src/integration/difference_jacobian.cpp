#include "integration/difference_jacobian.hpp"

#include "kernels/array.hpp"

namespace gnomon {

namespace {

// column = (value - base) / increment
class Quotients {
 public:
  explicit Quotients(sunindextype n) : linear_sum_(kernels::array_kernels_for(n).linear_sum) {}

  void operator()(sunindextype count, const double* value, const double* base, double increment,
                  double* column) const {
    constexpr sunindextype kLongColumn = 12;  // which is worth a call
    const double factor = 1 / increment;
    if (count >= kLongColumn)
      return linear_sum_(static_cast<size_t>(count), factor, value, -factor, base, column);
    for (sunindextype i = 0; i < count; ++i) column[i] = factor * (value[i] - base[i]);
  }

 private:
  decltype(kernels::ArrayKernels::linear_sum) linear_sum_;
};

}  // namespace

int dense_differences(const NewtonPoint& point, const Differenced& function, SUNMatrix jacobian) {
  const sunindextype n = SM_COLUMNS_D(jacobian);
  const Increments increments(point, function, n);
  const Quotients divide(n);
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
    divide(n, N_VGetArrayPointer(shifted_value), base, increment, SM_COLUMN_D(jacobian, j));
  }
  return 0;
}

int band_differences(const NewtonPoint& point, const Differenced& function, sunindextype spacing,
                     SUNMatrix jacobian) {
  const _SUNMatrixContent_Band band = *SM_CONTENT_B(jacobian);
  const Increments increments(point, function, band.N);
  const Quotients divide(band.mu + band.ml + 1);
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

      const sunindextype first = std::max<sunindextype>(0, j - band.mu);
      const sunindextype count = j + std::min(band.ml, band.N - 1 - j) + 1 - first;
      divide(count, value + first, base + first, increments.of(j, y[j]),
             band.cols[j] + band.s_mu + (first - j));
    }
    if (result != 0) return result;
  }
  return 0;
}

}  // namespace gnomon
