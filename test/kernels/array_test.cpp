// The array and Krylov kernels of every target, against plain loops at awkward sizes.
#include "kernels/array.hpp"

#include <cfenv>
#include <cfloat>
#include <cmath>

#include "kernels/krylov.hpp"
#include "support/support.hpp"

namespace {

using gnomon::kernels::Target;
using test::Values;

class Arrays : public testing::TestWithParam<std::tuple<Target, size_t>> {
 protected:
  static constexpr double kGuard = 777;

  // Exception flags would stop a program that traps them, so unused lanes must raise none.
  void SetUp() override { std::feclearexcept(FE_ALL_EXCEPT); }
  void TearDown() override { EXPECT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO), 0); }

  // Compares z with the formula, and checks that nothing was written past its end.
  void expect(const std::function<double(size_t)>& formula) const {
    for (size_t i = 0; i < n; ++i)
      EXPECT_NEAR(z[i], formula(i), 1e-15 * (1 + std::abs(formula(i)))) << i;
    EXPECT_EQ(z[n], kGuard);
  }

  void expect_sum(double result, const std::function<double(size_t)>& term) const {
    double sum = 0;
    for (size_t i = 0; i < n; ++i) sum += term(i);
    EXPECT_NEAR(result, sum, 1e-13);
  }

  const size_t n = std::get<1>(GetParam());
  const gnomon::kernels::ArrayKernels& k = gnomon::kernels::array_kernels(std::get<0>(GetParam()));
  const gnomon::kernels::KrylovKernels& krylov =
      gnomon::kernels::krylov_kernels(std::get<0>(GetParam()));
  Values x = test::random_values(n, 1);
  Values y = test::random_values(n, 2);
  Values w = test::random_values(n, 3);
  Values z = Values(n + 1, kGuard);
};

TEST_P(Arrays, ElementWise) {
  k.linear_sum(n, 2, x.data(), 3, y.data(), z.data());
  expect([&](size_t i) { return 2 * x[i] + 3 * y[i]; });
  k.fill(n, 4, z.data());
  expect([](size_t) { return 4; });
  k.scale(n, -3, x.data(), z.data());
  expect([&](size_t i) { return -3 * x[i]; });
  k.add_constant(n, 5, x.data(), z.data());
  expect([&](size_t i) { return x[i] + 5; });
  k.product(n, x.data(), y.data(), z.data());
  expect([&](size_t i) { return x[i] * y[i]; });
  k.quotient(n, x.data(), y.data(), z.data());
  expect([&](size_t i) { return x[i] / y[i]; });
  k.absolute(n, x.data(), z.data());
  expect([&](size_t i) { return std::abs(x[i]); });
  k.reciprocal(n, x.data(), z.data());
  expect([&](size_t i) { return 1 / x[i]; });
  k.compare(n, 0.5, x.data(), z.data());
  expect([&](size_t i) { return std::abs(x[i]) >= 0.5 ? 1 : 0; });
  k.error_weights(n, 0.1, 0, nullptr, x.data(), z.data());
  expect([&](size_t i) { return 1 / (0.1 * std::abs(x[i])); });
  const double factors[] = {1, -2, 3};
  const double* terms[] = {x.data(), y.data(), w.data()};
  k.combine(n, 3, factors, terms, z.data());
  expect([&](size_t i) { return x[i] - 2 * y[i] + 3 * w[i]; });
}

TEST_P(Arrays, DifferenceOfEqualValuesIsExactlyZero) {
  k.linear_sum(n, 1e9 / 3, x.data(), -1e9 / 3, x.data(), z.data());
  expect([](size_t) { return 0; });
}

TEST_P(Arrays, Reductions) {
  expect_sum(k.dot(n, x.data(), y.data()), [&](size_t i) { return x[i] * y[i]; });
  expect_sum(k.l1_norm(n, x.data()), [&](size_t i) { return std::abs(x[i]); });
  expect_sum(k.weighted_squares(n, x.data(), w.data()),
             [&](size_t i) { return std::pow(x[i] * w[i], 2); });
  expect_sum(k.masked_squares(n, x.data(), w.data(), y.data()),
             [&](size_t i) { return y[i] > 0 ? std::pow(x[i] * w[i], 2) : 0; });
}

TEST_P(Arrays, ExtremesAreFoundAtEveryPlace) {
  for (size_t place = 0; place < n; ++place) {
    Values v(n, 5);
    v[place] = 3;
    EXPECT_EQ(k.minimum(n, v.data()), 3);
    Values divisors(n, 0);
    EXPECT_EQ(k.min_quotient(n, v.data(), divisors.data()), DBL_MAX);
    divisors[place] = 2;
    EXPECT_EQ(k.min_quotient(n, v.data(), divisors.data()), 1.5);
    v[place] = -7;
    EXPECT_EQ(k.max_norm(n, v.data()), 7);
  }
}

TEST_P(Arrays, ReciprocalsSkipZeros) {
  EXPECT_TRUE(k.try_reciprocal(n, x.data(), z.data()));
  y[n - 1] = 0;
  EXPECT_FALSE(k.try_reciprocal(n, y.data(), z.data()));
  expect([&](size_t i) { return i + 1 < n ? 1 / y[i] : 1 / x[i]; });
}

TEST_P(Arrays, Constraints) {
  Values codes(n);
  for (size_t i = 0; i < n; ++i) {
    codes[i] = static_cast<double>(i % 5) - 2;
    x[i] = static_cast<double>((i + 1) % 3) - 1;
  }
  EXPECT_FALSE(k.check_constraints(n, codes.data(), x.data(), z.data()));
  expect([&](size_t i) {
    return (std::abs(codes[i]) == 2 ? codes[i] * x[i] <= 0 : codes[i] * x[i] < 0) ? 1 : 0;
  });
  EXPECT_TRUE(k.check_constraints(n, codes.data(), codes.data(), z.data()));
}

TEST_P(Arrays, KrylovPasses) {
  expect_sum(krylov.scale_and_square(n, w.data(), x.data(), z.data()),
             [&](size_t i) { return std::pow(w[i] * x[i], 2); });
  const auto remainder = [&](size_t i) { return w[i] * x[i] - 2 * y[i]; };
  expect_sum(krylov.subtract_and_dot(n, 2, y.data(), z.data(), x.data()),
             [&](size_t i) { return remainder(i) * x[i]; });
  expect(remainder);
  const auto difference = [&](size_t i) { return x[i] - 0.5 * w[i] * (remainder(i) - y[i]); };
  expect_sum(krylov.difference_and_dot(n, 0.5, x.data(), w.data(), y.data(), z.data(), w.data()),
             [&](size_t i) { return difference(i) * w[i]; });
  expect(difference);

  const Values two(n, 2);
  const double factors[] = {1, -2};
  const double* terms[] = {x.data(), y.data()};
  krylov.combine_and_unscale(n, 2, factors, terms, two.data(), z.data());
  expect([&](size_t i) { return (x[i] - 2 * y[i]) / 2; });
  Values v = x;
  krylov.perturb(n, 4, v.data(), two.data(), 0.25, y.data(), z.data());
  expect([&](size_t i) { return y[i] + x[i] / 2; });
  EXPECT_EQ(v.back(), 4 * x.back());
}

INSTANTIATE_TEST_SUITE_P(All, Arrays,
                         testing::Combine(testing::ValuesIn(test::targets()),
                                          testing::Values(1, 2, 3, 4, 5, 6, 7, 8, 15, 16, 33, 71)));

}  // namespace
