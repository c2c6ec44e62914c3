// Jacobians by forward differences. The functions end with mend_differences, and return what the
// user's function does.
#pragma once

#include <sunmatrix/sunmatrix_band.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <cmath>

#include "integration/difference_increment.hpp"
#include "integration/newton_matrix.hpp"

namespace gnomon {

// Decides which Jacobians are checked for entries that rounding has spoilt. A check triples the
// cost, so checks that find nothing become rare.
class RoundingCheck {
 public:
  // Has the next Jacobian checked.
  void begin() { wait_ = interval_ = 1; }
  bool has_checked_last() const { return interval_ > 0 && wait_ == interval_; }

  // Counts a Jacobian; true if it is to be checked, and record() is then to be called.
  bool count_jacobian() {
    if (interval_ == 0) return false;
    wait_ = std::max(wait_ - 1, 0);
    return wait_ == 0;
  }
  void record(bool has_mended) {
    wait_ = interval_ = has_mended ? 1 : std::min(2 * interval_, kLongestInterval);
  }

 private:
  static constexpr int kLongestInterval = 64;

  int interval_ = 0;
  int wait_ = 0;
};

// A function of y, at the time of the point.
struct Differenced {
  int (*evaluate)(void* data, N_Vector y, N_Vector result);
  void* data;
  N_Vector base;  // its value at the point
  double relative_increment = std::sqrt(kRoundoff);
  double least_increment = 1;         // in a DAE, as a share of the tolerance
  RoundingCheck* rounding = nullptr;  // with it, scratch[2] is used too
};

// The increment of a component is relative to its size, but no less than the round-off in the step
// makes visible, and points away from a constraint that it would break.
class Increments {
 public:
  Increments(const NewtonPoint& point, const Differenced& function, sunindextype n)
      : weights_(N_VGetArrayPointer(point.weights)),
        codes_(point.constraints.codes() != nullptr ? N_VGetArrayPointer(point.constraints.codes())
                                                    : nullptr),
        relative_(function.relative_increment),
        h_(point.h) {
    if (point.is_dae) {
      rates_ = N_VGetArrayPointer(point.yp);
      least_ = function.least_increment;
      return;
    }
    const double norm = N_VWrmsNorm(function.base, point.residual_weights());
    least_ = least_increment_share(point.h, static_cast<double>(n), norm);
    least_ = std::clamp(least_, point.increment_floor[0], point.increment_floor[1]);
  }

  double of(sunindextype j, double y) const {
    return within_constraint(j, y,
                             rates_ == nullptr
                                 ? std::max(relative_ * std::abs(y), least_ / weights_[j])
                                 : along_step(j, y));
  }

  double within_constraint(sunindextype j, double y, double increment) const {
    if (codes_ == nullptr || codes_[j] == 0) return increment;
    const double signed_result = (y + increment) * codes_[j];
    return signed_result < 0 || (signed_result == 0 && std::abs(codes_[j]) > 1.5) ? -increment
                                                                                  : increment;
  }

 private:
  // In a DAE it goes the way of the step.
  double along_step(sunindextype j, double y) const {
    const double move = h_ * rates_[j];
    const double size =
        std::max(relative_ * std::max(std::abs(y), std::abs(move)), least_ / weights_[j]);
    return (y + (move < 0 ? -size : size)) - y;
  }

  const double* weights_;
  const double* codes_;
  double relative_;
  double h_;
  const double* rates_ = nullptr;
  double least_ = 0;
};

// One evaluation for each column. Uses scratch[0] and scratch[1].
int dense_differences(const NewtonPoint& point, const Differenced& function, SUNMatrix jacobian);

// One evaluation for each of the `spacing` groups of columns that far apart (Curtis, Powell and
// Reid). Fills the band of the matrix. Uses scratch[0] and scratch[1].
int band_differences(const NewtonPoint& point, const Differenced& function, sunindextype spacing,
                     SUNMatrix jacobian);

}  // namespace gnomon
