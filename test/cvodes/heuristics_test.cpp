// The formulas and the scalar heuristics, each on its own.
#include <cmath>
#include <complex>
#include <numeric>

#include "cvodes/formula.hpp"
#include "cvodes/stability_limit.hpp"
#include "cvodes/step_control.hpp"
#include "integration/convergence.hpp"
#include "support/support.hpp"

namespace {

using namespace gnomon::cvodes;  // NOLINT(google-build-using-namespace)

double value(const Polynomial& p, double x) {
  return std::accumulate(p.rbegin(), p.rend(), 0.0,
                         [&](double sum, double term) { return sum * x + term; });
}

double slope(const Polynomial& p, double x) {
  double sum = 0;
  for (size_t j = p.size(); j-- > 1;) sum = sum * x + static_cast<double>(j) * p[j];
  return sum;
}

Coefficients coefficients(Method method, int order, double h, const PastSteps& past) {
  Coefficients c{};
  compute_coefficients(method, order, h, past, true, c);
  return c;
}

constexpr PastSteps kEqual = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
constexpr PastSteps kUneven = {0.5, 0.8, 0.3, 0.6, 0.6, 0.2, 0.9, 0.4, 0.7, 0.5, 0.3, 0.6};

// The classical error constants and coefficients of the formulas with equal steps.
TEST(Formula, EqualStepsGiveTheClassicalCoefficients) {
  const std::array<double, 6> adams_errors = {1.0 / 2,    1.0 / 12,  1.0 / 24,
                                              19.0 / 720, 3.0 / 160, 863.0 / 60480};
  const std::array<double, 5> adams_leading = {1, 1.0 / 2, 5.0 / 12, 3.0 / 8, 251.0 / 720};
  const std::array<double, 6> bdf_leading = {1,         2.0 / 3,    6.0 / 11,
                                             12.0 / 25, 60.0 / 137, 20.0 / 49};
  for (int q = 1; q <= 5; ++q) {
    const Coefficients adams = coefficients(Method::kAdams, q, 1, kEqual);
    EXPECT_NEAR(adams.slope_factor, adams_leading[q - 1], 1e-15);
    EXPECT_NEAR(adams.error_factor / adams.l[q] / std::tgamma(q + 1), adams_errors[q - 1], 1e-15);
    const Coefficients bdf = coefficients(Method::kBdf, q, 1, kEqual);
    EXPECT_NEAR(bdf.slope_factor, bdf_leading[q - 1], 1e-15);
    EXPECT_NEAR(bdf.error_factor, bdf_leading[q - 1] / (q + 1), 1e-15);
    EXPECT_NEAR(bdf.higher_error_factor, bdf_leading[q] / (q + 2), 1e-15);
    if (q == 1) continue;
    EXPECT_NEAR(adams.lower_error_factor / std::tgamma(q + 1), adams_errors[q - 2], 1e-15);
    EXPECT_NEAR(bdf.lower_error_factor / std::tgamma(q + 1), bdf_leading[q - 2] / q, 1e-15);
  }
}

TEST(Formula, ACorrectionKeepsWhatTheMethodRemembers) {
  const double h = 0.7;
  for (int q = 1; q <= kMaxOrder; ++q) {
    const Polynomial adams = coefficients(Method::kAdams, q, h, kUneven).l;
    const Polynomial bdf = coefficients(Method::kBdf, std::min(q, 5), h, kUneven).l;
    EXPECT_NEAR(value(adams, -1), 0, 1e-14);
    EXPECT_EQ(value(adams, 0), 1);
    double x = -1;
    for (int i = 1; i < q; x -= kUneven[i++ - 1] / h) {
      EXPECT_NEAR(slope(adams, x), 0, 1e-9) << q;
      EXPECT_TRUE(q > 5 || std::abs(value(bdf, x)) < 1e-13) << q;
      EXPECT_NEAR(value(moves_only_newest(q, h, kUneven), x), 0, 1e-9) << q;
    }
  }
}

TEST(Formula, ALowerOrderKeepsWhatItStillRemembers) {
  const double h = kUneven[0];
  for (int q = 3; q <= 8; ++q) {
    const Polynomial adams = order_decrease(Method::kAdams, q, h, kUneven);
    const Polynomial bdf = order_decrease(Method::kBdf, q, h, kUneven);
    EXPECT_EQ(adams[q], 1);
    EXPECT_EQ(bdf[q], 1);
    double x = 0;
    for (int i = 0; i <= q - 2; x -= kUneven[i++] / h) {
      EXPECT_NEAR(slope(adams, x), 0, 1e-8);
      EXPECT_NEAR(value(bdf, x), 0, 1e-8);
    }
  }
}

TEST(StepControl, ChangesTheStepOnlyForAWorthwhileGain) {
  StepControl control;
  const auto error_for = [](double eta, int order, double safety) {
    return std::pow(eta, -(order + 1)) / safety;
  };
  EXPECT_EQ(control.after_success(3, error_for(1.49, 3, 6), {}, 1, 50).eta, 1);
  EXPECT_NEAR(control.after_success(3, error_for(1.51, 3, 6), {}, 1, 50).eta, 1.51, 1e-5);
  EXPECT_EQ(control.after_success(3, 0, {}, 1, 50).eta, 10);
  EXPECT_EQ(control.after_success(1, 0, {}, 1, 1).eta, 1e4);
  EXPECT_EQ(control.after_success(3, 0.5, {error_for(2, 2, 6), error_for(3, 4, 10)}, 1, 50).order,
            4);
  EXPECT_EQ(control.after_success(3, 0.5, {error_for(3, 2, 6), error_for(2, 4, 10)}, 1, 50).order,
            2);

  control.limits.keep_above = 0.9;
  control.limits.inverse_max_step = 0.5;
  EXPECT_NEAR(control.after_success(3, error_for(0.8, 3, 6), {}, 1, 50).eta, 0.8, 1e-5);
  EXPECT_EQ(control.after_success(3, 0, {}, 1, 50).eta, 2);
}

TEST(StepControl, ShrinksWithinItsBoundsAfterAFailure) {
  const StepControl control;
  EXPECT_NEAR(control.after_error_failure(1, 16.0 / 6, 1, 1), 0.25, 1e-6);
  EXPECT_EQ(control.after_error_failure(1, 16.0 / 6, 2, 1), 0.2);
  EXPECT_EQ(control.after_error_failure(1, 1e9, 1, 1), 0.1);
  EXPECT_EQ(control.after_error_failure(1, NAN, 1, 1), 0.1);
}

TEST(ConvergenceTest, UsesTheRateAndSeesDivergence) {
  gnomon::ConvergenceTest test;
  EXPECT_EQ(test.judge(10, 0, 0.5), SUN_NLS_CONTINUE);
  EXPECT_EQ(test.judge(1, 1, 0.5), SUN_NLS_SUCCESS);  // the rate is now 0.3
  EXPECT_EQ(test.judge(1.5, 0, 0.5), SUN_NLS_SUCCESS);
  EXPECT_EQ(test.judge(2, 0, 0.5), SUN_NLS_CONTINUE);
  EXPECT_EQ(test.judge(4.1, 1, 0.5), SUN_NLS_CONV_RECVR);
  EXPECT_EQ(test.judge(NAN, 0, 0.5), SUN_NLS_CONV_RECVR);
}

// The differences follow r^n, seen through unequal weights.
bool is_limited(int order, std::complex<double> r) {
  StabilityLimit detector;
  const auto norm = [](std::complex<double> z) { return std::hypot(z.real(), 0.3 * z.imag()); };
  bool limited = false;
  for (int n = 0; n < 12; ++n)
    limited = detector.observe(order, norm(std::pow(r, n + 1)),
                               norm(std::pow(r, n + 1) - std::pow(r, n)));
  return limited;
}

// On the unit circle at angle 0.8, the BDF4 has h lambda = -0.08 + 0.79i: the mode should decay.
TEST(StabilityLimit, NeedsAModeThatPersistsWhereTheTrueOneDecays) {
  EXPECT_TRUE(is_limited(4, std::polar(1.0, 0.8)));
  EXPECT_FALSE(is_limited(4, std::polar(0.9, 0.8)));
  EXPECT_FALSE(is_limited(4, std::polar(0.995, 0.05)));
  EXPECT_FALSE(is_limited(4, 1.01));
}

}  // namespace
