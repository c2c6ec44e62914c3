// The inputs of the switching circuits.
#pragma once

#include <algorithm>
#include <cmath>

#include "support/problem.hpp"

namespace sweep {

// A periodic voltage that is 0 until `delay`, and then rises, stays high and falls.
struct Pulse {
  double high, delay, ramp, width, period;

  double value(double t) const {
    const double since = std::fmod(t, period) - delay;
    return high * std::clamp(std::min(since, 2 * ramp + width - since) / ramp, 0.0, 1.0);
  }
  double slope(double t) const {
    const double since = std::fmod(t, period) - delay;
    if (since <= 0 || since > 2 * ramp + width) return 0;
    return since <= ramp ? high / ramp : since > ramp + width ? -high / ramp : 0;
  }
};

// Those of `step` that lie between 0 and `end`.
inline test::Values multiples(double step, double end) {
  test::Values times;
  for (int k = 1; k * step < end; ++k) times.push_back(k * step);
  return times;
}

}  // namespace sweep
