// The Nordsieck kernels of every target, against the binomial theorem.
#include "kernels/nordsieck.hpp"

#include <cmath>

#include "kernels/dense.hpp"
#include "support/support.hpp"

namespace {

namespace kernels = gnomon::kernels;
using test::Values;

double binomial(size_t n, size_t k) {
  return k == 0 ? 1 : binomial(n - 1, k - 1) * static_cast<double>(n) / static_cast<double>(k);
}

class Nordsieck : public testing::TestWithParam<std::tuple<kernels::Target, size_t>> {
 protected:
  Values random_padded(size_t count, unsigned seed) const {
    Values v = test::random_values(count * stride, seed);
    for (size_t i = 0; i < v.size(); ++i) v[i] = i % stride < n ? v[i] : 0;
    return v;
  }

  // Column j of the polynomial in z, one step on.
  double shifted(size_t order, size_t j, size_t i) const {
    double sum = 0;
    for (size_t m = j; m <= order; ++m) sum += binomial(m, j) * z[m * stride + i];
    return sum;
  }

  void expect(const double* actual, const std::function<double(size_t)>& formula) const {
    for (size_t i = 0; i < n; ++i) EXPECT_NEAR(actual[i], formula(i), 1e-11) << i;
  }

  double squares(const std::function<double(size_t)>& formula) const {
    double sum = 0;
    for (size_t i = 0; i < n; ++i) sum += std::pow(formula(i) * weights[i], 2);
    return sum;
  }

  // Runs an operation that is to add change(i) to the correction and to y.
  void expect_change(bool first, const std::function<double(size_t)>& formula,
                     const std::function<kernels::SquarePair()>& run) {
    Values change(n);
    for (size_t i = 0; i < n; ++i) change[i] = formula(i);
    const Values old_y = y;
    const Values old_correction = correction;
    const auto total = [&](size_t i) { return change[i] + (first ? 0 : old_correction[i]); };
    const kernels::SquarePair result = run();
    expect(y.data(), [&](size_t i) { return old_y[i] + change[i]; });
    expect(correction.data(), total);
    EXPECT_NEAR(result.first, squares([&](size_t i) { return change[i]; }), 1e-10);
    EXPECT_NEAR(result.second, squares(total), 1e-10);
  }

  const kernels::NordsieckKernels& k = kernels::nordsieck_kernels(std::get<0>(GetParam()));
  const size_t n = std::get<1>(GetParam());
  const size_t stride = kernels::padded(n);
  Values z = random_padded(kernels::kMaxOrder + 1, 1);
  Values weights = random_padded(1, 2);
  Values slope = random_padded(1, 3);
  Values correction = random_padded(1, 4);
  Values y = test::random_values(n, 5);
  const Values f = test::random_values(n, 6);
  const kernels::CorrectorKernels& corrector =
      kernels::corrector_kernels(std::get<0>(GetParam()), n);
  const kernels::CorrectorArrays arrays = {n, weights.data(), slope.data(), correction.data()};
  const std::vector<double*> columns = [&] {
    std::vector<double*> starts;
    for (size_t j = 0; j <= kernels::kMaxOrder; ++j) starts.push_back(&z[j * stride]);
    return starts;
  }();
};

TEST_P(Nordsieck, PredictionEvaluatesThePolynomial) {
  for (size_t order = 1; order <= kernels::kMaxOrder; ++order) {
    k.predict[order](arrays, columns.data(), y.data());
    expect(y.data(), [&](size_t i) { return shifted(order, 0, i); });
    expect(slope.data(), [&](size_t i) { return shifted(order, 1, i); });
  }
}

TEST_P(Nordsieck, AcceptanceShiftsCorrectsAndLooksAhead) {
  const Values l = test::random_values(kernels::kMaxOrder + 1, 7);
  for (size_t order = 1; order <= kernels::kMaxOrder; ++order) {
    const Values fresh = random_padded(kernels::kMaxOrder + 1, 1);
    std::copy(fresh.begin(), fresh.end(), z.begin());
    Values expected = z;
    for (size_t j = 0; j <= order; ++j) {
      for (size_t i = 0; i < n; ++i)
        expected[j * stride + i] = shifted(order, j, i) + l[j] * correction[i];
    }
    Values saved(stride);
    const kernels::LookAhead ahead = {0.5, 0.25, nullptr, y.data()};
    k.accept[order](arrays, columns.data(), l.data(), saved.data(), &ahead);
    EXPECT_LT(test::distance(z, expected), 1e-12);
    EXPECT_EQ(saved, correction);
    expect(weights.data(), [&](size_t i) { return 1 / (0.5 * std::abs(z[i]) + 0.25); });
    expect(y.data(), [&](size_t i) { return shifted(order, 0, i); });
  }
}

TEST_P(Nordsieck, Rescaling) {
  const Values before = z;
  k.rescale(n, columns.data(), 3, 0.5);
  for (size_t j = 0; j <= 4; ++j) {
    expect(&z[j * stride],
           [&](size_t i) { return before[j * stride + i] * (j <= 3 ? std::pow(0.5, j) : 1); });
  }
}

TEST_P(Nordsieck, Iterations) {
  const kernels::CorrectorTerms terms = {0.3, 0.7};
  const Values inverse = random_padded(n, 8);
  for (const bool first : {true, false}) {
    const auto residual = [&](size_t i) {
      return 0.3 * f[i] - 0.7 * slope[i] - (first ? 0 : correction[i]);
    };
    Values b(n);
    corrector.residual(arrays, terms, first, f.data(), b.data());
    expect(b.data(), residual);
    expect_change(
        first, [&](size_t i) { return 2 * f[i]; },
        [&] { return corrector.correct(arrays, first, 2, f.data(), y.data()); });
    expect_change(first, residual,
                  [&] { return corrector.iterate(arrays, terms, first, f.data(), y.data()); });
    if (n > kernels::kMaxInverted) continue;
    const auto solved = [&](size_t i) {
      double sum = 0;
      for (size_t j = 0; j < n; ++j) sum += 0.9 * inverse[j * stride + i] * residual(j);
      return sum;
    };
    expect_change(first, solved, [&] {
      return corrector.newton(arrays, terms, first, f.data(), y.data(), 0.9, inverse.data());
    });
  }
}

TEST_P(Nordsieck, OrderEstimates) {
  const kernels::SquarePair result = k.order_estimates(arrays, z.data(), 0.2, slope.data(), 3);
  EXPECT_NEAR(result.first, squares([&](size_t i) { return z[i] + 0.2 * correction[i]; }), 1e-12);
  EXPECT_NEAR(result.second, squares([&](size_t i) { return correction[i] - 3 * slope[i]; }),
              1e-12);
}

INSTANTIATE_TEST_SUITE_P(All, Nordsieck,
                         testing::Combine(testing::ValuesIn(test::targets()),
                                          testing::Values(1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 21)));

}  // namespace
