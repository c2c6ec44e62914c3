#include "idas/formula.hpp"

#include <algorithm>
#include <cmath>

namespace gnomon::idas {
namespace {

template <int kOrder>
void compute(double h, const PastSteps& past, Coefficients& c) {
  constexpr double kHarmonic = multistep::harmonic(kOrder);
  constexpr double kFactorial = multistep::factorial(kOrder + 1);
  std::array<double, kOrder + 1> l = {1, 1};
  double span = h;
  double spans = 0;
#pragma GCC unroll 8
  for (int i = 1; i < kOrder; ++i) {
    spans += span;
    multistep::multiply(l, i, 1, h / (span += past[i - 1]));
  }
  const double last = h / (span + past[kOrder - 1]);
  std::ranges::copy(l, c.l.begin());
  c.slope_factor = 1 / kHarmonic;
  c.error_factor = std::max(std::abs(last + l[1] - kHarmonic), last);
  c.derivative_factor = kFactorial * l[kOrder] * last;
  c.nodes = spans / h;
}

}  // namespace

void compute_coefficients(int order, double h, const PastSteps& past, Coefficients& result) {
  static constexpr std::array kByOrder = {compute<1>, compute<2>, compute<3>, compute<4>,
                                          compute<kHighestOrder>};
  kByOrder[order - 1](h, past, result);
}

Polynomial order_increase(int order, double h, const PastSteps& past) {
  double product = 1;
  double span = 0;
  for (int i = 0; i <= order; ++i) product *= (span += past[i]) / h;
  Polynomial p = multistep::vanishing(1, order, h, past);
  for (double& term : p) term /= product;
  return p;
}

}  // namespace gnomon::idas
