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

// The factors on an increment that may have been lost to rounding.
inline constexpr std::array kLongIncrements = {1e4, 3e3};

// A lengthened increment points towards zero if it stops short of that, since the upper bound of a
// fraction may be near.
inline double lengthened(double usual, double factor, double y) {
  const double move = factor * usual;
  return std::abs(move) < 0.5 * std::abs(y) ? std::copysign(move, -y) : move;
}

// The error from rounding falls as the increment grows, and that from curvature rises. So where the
// quotients for the two long increments agree with each other, and not with the entry, the first
// replaces it. True if that is a change to speak of.
inline bool undo_rounding(double& entry, double wide, double shorter) {
  const double doubt = std::abs(wide - shorter);
  const double change = std::abs(wide - entry);
  if (!(10 * doubt < change && doubt < 0.1 * std::abs(wide))) return false;
  entry = wide;
  return change > 1e-4 * std::abs(wide);
}

}  // namespace gnomon
