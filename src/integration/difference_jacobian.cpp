#include "integration/difference_jacobian.hpp"

#include <optional>

#include "integration/difference_mending.hpp"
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

// The columns of a dense or band matrix, in groups whose members are `spacing` apart.
class SpacedColumns final : public ColumnGroups {
 public:
  explicit SpacedColumns(const _SUNMatrixContent_Dense& a)
      : columns_(a.cols), n_(a.N), spacing_(a.N), upper_(a.N), lower_(a.N) {}
  SpacedColumns(const _SUNMatrixContent_Band& a, sunindextype spacing)
      : columns_(a.cols),
        n_(a.N),
        spacing_(spacing),
        upper_(a.mu),
        lower_(a.ml),
        diagonal_(a.s_mu) {}

  sunindextype count() const override { return std::min(spacing_, n_); }
  sunindextype size(sunindextype group) const override { return (n_ - 1 - group) / spacing_ + 1; }
  Column column(sunindextype group, sunindextype k) override {
    const sunindextype j = group + k * spacing_;
    const sunindextype first = std::max<sunindextype>(0, j - upper_);
    return {j, columns_[j] + (diagonal_ ? *diagonal_ + (first - j) : 0),
            j + std::min(lower_, n_ - 1 - j) + 1 - first, first, nullptr};
  }

 private:
  double* const* columns_;
  sunindextype n_;
  sunindextype spacing_;
  sunindextype upper_;
  sunindextype lower_;
  std::optional<sunindextype> diagonal_;  // its place in each column of a band
};

// These two give a positive result also for values that are not finite.
int fill_dense(const NewtonPoint& point, const Differenced& function, const Increments& increments,
               SUNMatrix jacobian) {
  const sunindextype n = SM_COLUMNS_D(jacobian);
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
  return are_finite(SM_DATA_D(jacobian), SM_LDATA_D(jacobian)) ? 0 : 1;
}

int fill_band(const NewtonPoint& point, const Differenced& function, const Increments& increments,
              sunindextype spacing, SUNMatrix jacobian) {
  const _SUNMatrixContent_Band band = *SM_CONTENT_B(jacobian);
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
    if (!are_finite(value, band.N)) return 1;
  }
  return 0;
}

}  // namespace

int dense_differences(const NewtonPoint& point, const Differenced& function, SUNMatrix jacobian) {
  SpacedColumns columns(*SM_CONTENT_D(jacobian));
  const Increments increments(point, function, SM_COLUMNS_D(jacobian));
  const int result = fill_dense(point, function, increments, jacobian);
  return mend_differences(result, point, function, increments, columns);
}

int band_differences(const NewtonPoint& point, const Differenced& function, sunindextype spacing,
                     SUNMatrix jacobian) {
  SpacedColumns columns(*SM_CONTENT_B(jacobian), spacing);
  const Increments increments(point, function, SM_COLUMNS_B(jacobian));
  const int result = fill_band(point, function, increments, spacing, jacobian);
  return mend_differences(result, point, function, increments, columns);
}

}  // namespace gnomon
