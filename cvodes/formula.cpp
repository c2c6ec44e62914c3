#include "cvodes/formula.hpp"

#include <cmath>
#include <utility>

namespace gnomon::cvodes {
namespace {

using multistep::harmonic;
using multistep::multiply;
using multistep::vanishing;

// The integral of |x|^kPower p(x) from -1 to 0.
template <int kPower, class Terms>
[[gnu::always_inline]] inline double moment(const Terms& p, int degree) {
  double sum = 0;
#pragma GCC unroll 16
  for (int j = 0; j <= degree; ++j) sum += p[j] * ((j % 2 == 0 ? 1.0 : -1.0) / (j + 1 + kPower));
  return sum;
}

// l is the integral of m(x), the product of (1 + x / xi_i) for i < q, scaled to l(-1) = 0, l(0)
// = 1.
template <int kOrder>
void adams(double h, const PastSteps& past, bool neighbours, Coefficients& c) {
  if constexpr (kOrder == 1) {
    c = {{1, 1}, 1, 0.5, 1, 1, 1.0 / 12};
    return;
  }
  std::array<double, kOrder + 1> m = {1};
  double span = h;
#pragma GCC unroll 16
  for (int i = 1; i < kOrder; ++i) {
    if (i == kOrder - 1 && neighbours)
      c.lower_error_factor = kOrder * moment<1>(m, i - 1) / m[i - 1];
    multiply(m, i - 1, 1, i == 1 ? 1 : h / span);
    span += past[i - 1];
  }
  const double area = moment<0>(m, kOrder - 1);
  const double per_area = 1 / area;
  const double inverse_xi = h / span;
  c.l[0] = 1;
#pragma GCC unroll 16
  for (int j = 1; j <= kOrder; ++j) c.l[j] = per_area * (m[j - 1] * (1.0 / j));
  c.slope_factor = area;
  c.error_factor = moment<1>(m, kOrder - 1) * per_area * inverse_xi;
  c.derivative_factor = 1 / (inverse_xi * c.l[kOrder]);
  if (!neighbours) return;
  multiply(m, kOrder - 1, 1, inverse_xi);
  c.higher_error_factor = moment<1>(m, kOrder) * per_area * (1.0 / (kOrder + 1));
}

// l is the product of (1 + x / xi_i) for i < q and of (1 + x / xi*), where xi* makes l[1] what it
// is for equal steps: the harmonic number H_q. The error constants are in terms of the amount by
// which the sum of 1 / xi_i up to an order exceeds the harmonic number of that order.
template <int kOrder>
void bdf(double h, const PastSteps& past, bool neighbours, Coefficients& c) {
  constexpr double kHarmonic = harmonic(kOrder);
  std::array<double, kOrder + 1> l = {1};
  double span = h;
#pragma GCC unroll 16
  for (int i = 1; i < kOrder; ++i) {
    multiply(l, i - 1, 1, i == 1 ? 1 : h / span);
    span += past[i - 1];
  }
  const double inverse_xi = kOrder == 1 ? 1 : h / span;
  const double inverse_xi_star = kHarmonic - l[1];
  const double leading = l[kOrder - 1];  // l[q] xi*
  const double excess = inverse_xi - inverse_xi_star;
  multiply(l, kOrder - 1, 1, inverse_xi_star);
  std::copy(l.begin(), l.end(), c.l.begin());

  const double spread = 1 + kOrder * (1 + excess);
  c.slope_factor = 1 / kHarmonic;
  c.error_factor = std::abs((1 + excess) / (kHarmonic * spread));
  c.derivative_factor = std::abs(spread / (leading * inverse_xi));
  if (!neighbours) return;
  if constexpr (kOrder > 1) {
    const double lower_excess = excess - inverse_xi + 1.0 / kOrder;
    c.lower_error_factor = std::abs((1 + lower_excess) / (leading * harmonic(kOrder - 1)));
  }
  const double next_inverse_xi = h / (span + past[kOrder - 1]);
  const double higher_excess = excess + next_inverse_xi - 1.0 / (kOrder + 1);
  c.higher_error_factor = std::abs(
      (1 + higher_excess) / (spread * next_inverse_xi * ((kOrder + 2) * harmonic(kOrder + 1))));
}

using Formula = void (*)(double, const PastSteps&, bool, Coefficients&);

template <int... kBelow>
constexpr std::array<Formula, sizeof...(kBelow)> adams_formulas(
    std::integer_sequence<int, kBelow...> /*orders*/) {
  return {adams<kBelow + 1>...};
}

constexpr auto kAdams = adams_formulas(std::make_integer_sequence<int, kMaxOrder>());
constexpr std::array<Formula, 5> kBdf = {bdf<1>, bdf<2>, bdf<3>, bdf<4>, bdf<5>};

}  // namespace

void compute_coefficients(Method method, int order, double h, const PastSteps& past,
                          bool neighbours, Coefficients& result) {
  (method == Method::kAdams ? kAdams[order - 1] : kBdf[order - 1])(h, past, neighbours, result);
}

Polynomial order_decrease(Method method, int order, double h, const PastSteps& past) {
  if (method == Method::kBdf) return vanishing(2, order - 2, h, past);
  // Adams keeps past slopes, so it is the derivative that vanishes there.
  const Polynomial derivative = vanishing(1, order - 2, h, past);
  Polynomial p = {};
  for (int j = 2; j <= order; ++j) p[j] = order * derivative[j - 1] / j;
  return p;
}

Polynomial order_increase(Method method, int order, double h, const PastSteps& past) {
  if (method == Method::kAdams) return {};
  double shortfall = 0;  // of the sum of 1 / xi_i from the harmonic number
  double product = 1;
  double span = 0;
  for (int i = 1; i <= order; ++i) {
    span += past[i - 1];
    shortfall += 1.0 / i - h / span;
    product *= span / h;
  }
  Polynomial p = vanishing(2, order - 1, h, past);
  for (double& term : p) term *= shortfall / product;
  return p;
}

Polynomial moves_only_newest(int order, double h, const PastSteps& past) {
  Polynomial p = {1};
  double span = h;
  for (int i = 0; i < order; ++i) {
    multiply(p, i, 1, h / span);
    span += past[i];
  }
  return p;
}

}  // namespace gnomon::cvodes
