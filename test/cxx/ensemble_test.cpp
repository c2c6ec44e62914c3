#include <gmock/gmock.h>

#include <cfloat>
#include <gnomon/ensemble.hpp>
#include <random>

#include "examples/ignition/reactor.hpp"

void apply_2(int function, size_t count, const double* x, double* results);
void apply_4(int function, size_t count, const double* x, double* results);
void apply_8(int function, size_t count, const double* x, double* results);

namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;
using Values = std::vector<double>;

TEST(Lanes, FunctionsAgreeWithTheStandardLibraryAtEveryWidth) {
  Values x = {0,        -0.0,      1,   -1,    DBL_MIN, DBL_TRUE_MIN, DBL_MAX, -DBL_MAX,
              HUGE_VAL, -HUGE_VAL, NAN, 709.7, 709.8,   -745,         -746};
  std::mt19937 random(1);
  std::uniform_real_distribution<double> draw(-1, 1);
  for (int i = 0; i < 20000; ++i)
    x.insert(x.end(), {750 * draw(random), 1 + draw(random) / 2, std::exp(740 * draw(random))});
  std::vector widths = {apply_2};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) widths.push_back(apply_4);
  if (__builtin_cpu_supports("avx512f")) widths.push_back(apply_8);
#endif
  for (const auto apply : widths) {
    for (int function = 0; function < 5; ++function) {
      Values results(x.size());
      apply(function, x.size(), x.data(), results.data());
      for (size_t i = 0; i < x.size(); ++i) {
        const double expected[] = {
            std::exp(x[i]), std::log(x[i]), std::sqrt(x[i]), std::abs(x[i]),
            std::abs(x[i]) < 1 ? std::pow(x[i], 2) : std::clamp(x[i], -3.0, 5.0)};
        const double wanted = expected[function];
        const double unit = std::nextafter(std::abs(wanted), HUGE_VAL) - std::abs(wanted);
        ASSERT_TRUE(std::isnan(wanted)
                        ? std::isnan(results[i])
                        : results[i] == wanted || std::abs(results[i] - wanted) <= 2 * unit)
            << function << " of " << x[i] << " is " << results[i];
      }
    }
  }
}

gnomon::Ensemble logistic() {
  return {GN_ENSEMBLE_RODAS5P, 1, 1,
          [](auto /*t*/, auto y, auto p, auto f) { f[0] = p[0] * y[0] * (1 - y[0]); }};
}

TEST(CxxEnsemble, OneGenericFunctionServesEveryMember) {
  Values p;
  for (int m = 0; m < 21; ++m) p.push_back(0.3 * m);
  for (const bool is_analytic : {false, true}) {
    gnomon::Ensemble ensemble = logistic();
    ensemble.set_tolerances(1e-9, Values{1e-9}).set_autonomous().set_threads(2);
    const sunindextype starts[] = {0, 1};
    if (is_analytic) {
      ensemble.set_pattern(starts, {starts, 1});
      ensemble.set_jacobian(
          [](auto /*t*/, auto y, auto rate, auto j) { j[0] = rate[0] * (1 - 2 * y[0]); });
    }
    Values y(p.size(), 0.5);
    Values outputs(2 * y.size());
    EXPECT_TRUE(ensemble.solve_at(0, Values{1, 2}, y, p, outputs));
    for (size_t m = 0; m < y.size(); ++m) {
      EXPECT_NEAR(outputs[m], 1 / (1 + std::exp(-p[m])), 1e-8);
      EXPECT_NEAR(y[m], 1 / (1 + std::exp(-2 * p[m])), 1e-8);
    }
  }
}

TEST(CxxEnsemble, FailuresAreRecordedOrThrown) {
  gnomon::Ensemble ensemble = logistic();
  Values y = {0.5, 0.5};
  const Values p = {1, NAN};
  std::vector<GnEnsembleRecord> records(2);
  EXPECT_FALSE(ensemble.solve(0, 1, y, p, records));
  EXPECT_THAT(ensemble.message(), HasSubstr("member 1"));
  EXPECT_THAT([&] { ensemble.solve(0, 1, y, p); },
              ThrowsMessage<gnomon::Error>(HasSubstr("f[0] is NaN")));
  EXPECT_THAT([&] { ensemble.solve(0, 1, y, {}); },
              ThrowsMessage<gnomon::Error>(HasSubstr("p has 0 elements, not 2")));
  EXPECT_THAT([&] { ensemble.set_tolerances(-1, 1); },
              ThrowsMessage<gnomon::Error>(HasSubstr("-1 relative")));
  ensemble.set_progress([](size_t, size_t) { return false; }, 0);
  EXPECT_FALSE(ensemble.solve(0, 9, y, Values{1, 1}, records));
  EXPECT_EQ(records[0].status, GN_ENSEMBLE_CANCELLED);
}

TEST(CxxEnsemble, AnExceptionOnAnyThreadIsThrownOn) {
  std::atomic<int> calls_left = 100;
  gnomon::Ensemble ensemble(GN_ENSEMBLE_CASH_KARP, 1, 0,
                            [&](auto /*t*/, auto y, auto /*p*/, auto f) {
                              if (--calls_left == 0) throw std::domain_error("no table");
                              f[0] = -y[0];
                            });
  Values y(100, 1);
  std::vector<GnEnsembleRecord> records(y.size());
  EXPECT_THROW(ensemble.set_threads(2).solve(0, 1, y, {}, records), std::domain_error);
  EXPECT_TRUE(ensemble.set_start(GN_ENSEMBLE_RESUME).solve(0, 1, y, {}, records));
  EXPECT_THAT(y, testing::Each(testing::DoubleNear(std::exp(-1), 1e-6)));
}

TEST(Ignition, TheJacobianMatchesCentralDifferences) {
  using ignition::kStates;
  for (const auto& [temperature, pressure] : {std::pair(900.0, 30.0), {2200, 1}}) {
    const ignition::State y = {0.02, 1e-3, 2e-3, 0.15, 4e-3, 0.08, 1e-4, 2e-4, 0.74, temperature};
    const double* p = &pressure;
    std::array<double, kStates * kStates> jacobian{};
    ignition::Jacobian<>()(0.0, y.data(), p, jacobian.data());
    const auto slope = [&](size_t j, double factor) {
      ignition::State moved = y;
      ignition::State f;
      moved[j] *= factor;
      ignition::Slope()(0.0, std::as_const(moved).data(), p, f.data());
      return f;
    };
    for (size_t j = 0; j < kStates; ++j) {
      const ignition::State above = slope(j, 1 + 1e-5);
      const ignition::State below = slope(j, 1 - 1e-5);
      for (size_t i = 0; i < kStates; ++i) {
        const double change = (above[i] - below[i]) / 2e-5;
        EXPECT_NEAR(jacobian[j * kStates + i] * y[j], change,
                    1e-7 * (std::abs(change) + std::abs(above[i])))
            << i << " " << j;
      }
    }
  }
}

}  // namespace
