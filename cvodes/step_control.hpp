// The choice of step size and order, on scalars alone. eta is the ratio of a step to the one
// before.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "cvodes/formula.hpp"
#include "integration/multistep/step_range.hpp"

namespace gnomon::cvodes {

using multistep::StepChoice;

inline constexpr int kDefaultErrorFailures = 7;  // in one step

struct StepLimits : multistep::StepRange {
  double keep_above = 0;  // an eta between these two is not worth a change
  double keep_below = 1.5;
  double first_growth = 1e4;
  double early_growth = 10;
  long early_steps = 10;
  double growth = 10;
  double shrink = 0.1;
  double error_shrink = 0.1;        // the least eta after a failed error test
  double repeated_error_eta = 0.2;  // and the most, from so many failures on:
  int repeated_errors = 2;
  double convergence_eta = 0.25;

  bool operator==(const StepLimits&) const = default;
};

// The local errors that a step would have had at the orders next to its own; negative if unknown.
struct NeighbourErrors {
  double lower = -1;
  double higher = -1;
};

class StepControl {
 public:
  StepControl() { prepare(); }

  bool operator==(const StepControl&) const = default;

  // Call after changing `limits`.
  void prepare();

  // After an accepted step of size h, which is number `step` from 1.
  StepChoice after_success(int order, double error, NeighbourErrors neighbours, double h,
                           long step) const {
    if (limits.keep_above == 0 && !allows_growth(error, order, kSafety) &&
        !allows_growth(neighbours.lower, order - 1, kSafety) &&
        !allows_growth(neighbours.higher, order + 1, kHigherSafety)) {
      return {1, order};
    }
    return choose(order, error, neighbours, h, step);
  }

  // For going down an order whatever the errors say.
  double eta_for_lower_order(int order, double lower_error, double h, long step) const;

  // After the `failures`-th failed error test of a step.
  double after_error_failure(int order, double error, int failures, double h) const;

  double greatest_growth(long step) const {
    if (step == 1) return limits.first_growth;
    return step - 1 <= limits.early_steps ? limits.early_growth : limits.growth;
  }

  StepLimits limits;

 private:
  // The next step aims at this share of the tolerance, inverted.
  static constexpr double kSafety = 6;
  static constexpr double kHigherSafety = 10;

  // Whether eta would reach keep_below. Most steps end with this comparison, and take no root.
  bool allows_growth(double error, int order, double safety) const {
    return error >= 0 && safety * error <= growth_thresholds_[order];
  }

  StepChoice choose(int order, double error, NeighbourErrors neighbours, double h, long step) const;

  std::array<double, kMaxOrder + 2> growth_thresholds_{};
};

}  // namespace gnomon::cvodes
