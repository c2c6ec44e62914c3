#include "arkode/tables/weights.hpp"

#include <cmath>

namespace gnomon::arkode {

// With s = x - 1 the polynomial is y_new + s step - s (1 + s) Q(s). Taylor's series gives Q's
// coefficients in turn, and Horner's scheme moves them from s to x.
std::array<Weights, kMaxBends> bends_for(const Weights& step,
                                         std::span<const Weights> derivatives) {
  std::array<Weights, kMaxBends> q{};
  double factorial = 1;
  for (size_t j = 0; j < derivatives.size(); ++j) {
    factorial *= static_cast<double>(j + 1);
    q[j] = (j == 0 ? step : -1 * q[j - 1]) - 1 / factorial * derivatives[j];
  }
  for (size_t done = 0; done + 1 < kMaxBends; ++done) {
    for (size_t j = kMaxBends - 1; j > done; --j) q[j - 1] = q[j - 1] - q[j];
  }
  return q;
}

Weights extrapolated(size_t k, size_t first, size_t last) {
  Weights result;
  for (size_t row = first; row <= last; ++row) {
    const auto parts = static_cast<double>(row);
    double weight = std::pow(parts, static_cast<double>(k));
    for (size_t other = first; other <= last; ++other) {
      if (other != row) weight *= parts / (parts - static_cast<double>(other));
    }
    // All increments for the step; else a backward difference of the last k.
    for (size_t back = 0; back < (k == 0 ? row : k); ++back) {
      result.of[first_of_row(row + 1) - 1 - back] = weight;
      if (k > 0) weight *= -static_cast<double>(k - 1 - back) / static_cast<double>(back + 1);
    }
  }
  return result;
}

}  // namespace gnomon::arkode
