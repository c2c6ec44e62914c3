// Linear combinations of the vectors that a step has, for working out a method's coefficients.
#pragma once

#include <array>
#include <cstddef>
#include <span>

namespace gnomon::arkode {

struct Weights {
  static constexpr size_t kSize = 24;

  static Weights unit(size_t i) {
    Weights weights;
    weights.of[i] = 1;
    return weights;
  }
  friend Weights operator*(double factor, Weights x) {
    for (double& weight : x.of) weight *= factor;
    return x;
  }
  friend Weights operator+(Weights x, const Weights& y) {
    for (size_t i = 0; i < kSize; ++i) x.of[i] += y.of[i];
    return x;
  }
  friend Weights operator-(const Weights& x, const Weights& y) { return x + -1 * y; }

  std::array<double, kSize> of{};
};

inline constexpr size_t kMaxBends = 4;

// The bends of Trajectory for a step whose polynomial has these h^k y^(k) at its end, from k = 1.
std::array<Weights, kMaxBends> bends_for(const Weights& step, std::span<const Weights> derivatives);

// Extrapolation to a step of zero from Euler's method, where row j crosses the step in j parts
// (Aitken and Neville; Hairer and Ostermann for the derivatives). The increments of all rows follow
// each other.
constexpr size_t first_of_row(size_t row) { return row * (row - 1) / 2; }
// The step for k = 0, and else h^k y^(k) at its end, from the rows `first` to `last`. first >= k.
Weights extrapolated(size_t k, size_t first, size_t last);

}  // namespace gnomon::arkode
