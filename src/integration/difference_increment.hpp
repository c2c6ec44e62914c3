// The increment of one component in a difference quotient, on scalars alone.
#pragma once

#include <array>
#include <cfloat>
#include <cmath>

namespace gnomon {

// The share of a tolerance below which round-off in f would show in a step of size h. `norm` is
// that of f, in tolerances (Brown, Byrne and Hindmarsh, VODE).
inline double least_increment_share(double h, double n, double norm) {
  return norm != 0 ? 1000 * std::abs(h) * DBL_EPSILON * n * norm : 1;
}

// The factors on an increment that are tried in turn while f fails or is not finite there.
inline constexpr std::array kIncrementRetries = {1.0, -1.0, 1e-2, -1e-2, 1e-4, -1e-4};

}  // namespace gnomon
