// The polynomials of the multistep formulas. They are in x = (t - t_n) / h, and
// xi_i = (t_n - t_{n-i}) / h.
#pragma once

#include <array>

#include "kernels/nordsieck.hpp"

namespace gnomon::multistep {

inline constexpr int kMaxOrder = static_cast<int>(kernels::kMaxOrder);

// Coefficients from the constant term up.
using Polynomial = std::array<double, kMaxOrder + 2>;

// The sizes of the accepted steps, the latest first. One more than the order are kept up to date.
using PastSteps = std::array<double, kMaxOrder>;

// p *= (constant + slope x), for p of the given degree and zero above it.
template <class Terms>
[[gnu::always_inline]] inline void multiply(Terms& p, int degree, double constant, double slope) {
#pragma GCC unroll 16
  for (int j = degree + 1; j > 0; --j)
    p[j] = j > degree ? slope * p[j - 1] : constant * p[j] + slope * p[j - 1];
  p[0] *= constant;
}

constexpr double harmonic(int count) { return count == 0 ? 0 : harmonic(count - 1) + 1.0 / count; }
constexpr double factorial(int n) { return n <= 1 ? 1 : n * factorial(n - 1); }

// x^power times the product of (x + xi_i) for i up to `count`, after a step.
inline Polynomial vanishing(int power, int count, double h, const PastSteps& past) {
  Polynomial p = {};
  p[power] = 1;
  double span = 0;
  for (int i = 0; i < count; ++i) multiply(p, power + i, (span += past[i]) / h, 1);
  return p;
}

}  // namespace gnomon::multistep
