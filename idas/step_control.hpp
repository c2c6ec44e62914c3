// The choice of step size and order, on scalars alone. eta is the ratio of a step to the one
// before.
#pragma once

#include "integration/multistep/step_range.hpp"

namespace gnomon::idas {

using multistep::StepChoice;

struct StepLimits : multistep::StepRange {
  double keep_above = 1;  // an eta between these two is not worth a change
  double keep_below = 2;
  double growth = 2;
  double shrink = 0.5;
  double mildest_cut = 0.9;
  double error_shrink = 0.25;  // the least eta after a failed error test
  double convergence_eta = 0.25;

  bool operator==(const StepLimits&) const = default;
};

// The norms of h^(k+1) y^(k+1), for k around the order q of a step. The local error at order k is
// that divided by k + 1.
struct Derivatives {
  double lowest;  // k = q - 2
  double lower;
  double own;
  double higher;  // negative if it is not known
  // Whether those of the states alone are rising, where these include other variables.
  bool states_rise = false;
};

// The order is one at which the derivatives still fall.
inline bool are_rising(int order, const Derivatives& d) {
  if (d.states_rise) return true;
  return order > 2 ? std::max(d.lower, d.lowest) <= d.own : order == 2 && d.lower <= d.own / 2;
}

StepChoice after_success(const StepLimits& limits, int order, const Derivatives& d);

// After the `failures`-th failed error test of a step.
StepChoice after_error_failure(const StepLimits& limits, int order, const Derivatives& d,
                               int failures);

}  // namespace gnomon::idas
