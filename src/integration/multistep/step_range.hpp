// The program's bounds on the size of a step. eta is the ratio of a step to the one before.
#pragma once

#include <algorithm>
#include <cmath>

namespace gnomon::multistep {

struct StepRange {
  double min_step = 0;
  double inverse_max_step = 0;

  bool operator==(const StepRange&) const = default;

  double at_least_min_step(double eta, double h) const {
    return std::max(eta, min_step / std::abs(h));
  }
  double at_most_max_step(double eta, double h) const {
    return eta / std::max(1.0, std::abs(h) * inverse_max_step * eta);
  }
  bool is_min_step(double h) const { return std::abs(h) <= min_step * 1.000001; }
};

struct StepChoice {
  double eta;
  int order;
};

}  // namespace gnomon::multistep
