// The stability of super-time-stepping, and the estimates of the eigenvalue that it rests on.
#include <arkode/arkode_lsrkstep.h>
#include <sundomeigest/sundomeigest_power.h>

#include <cmath>
#include <complex>
#include <numbers>

#include "fixture.hpp"

namespace {

using Complex = std::complex<double>;
using Matrix = std::vector<std::vector<double>>;
using testing::HasSubstr;

// y' = lambda y, with y = y[0] + i y[1].
int spiral(double, N_Vector y, N_Vector f, void* lambda) {
  const Complex slope = *static_cast<Complex*>(lambda) * Complex(data(y)[0], data(y)[1]);
  data(f)[0] = slope.real();
  data(f)[1] = slope.imag();
  return 0;
}

int exact_eigenvalue(double, N_Vector, N_Vector, double* real, double* imaginary, void* lambda,
                     N_Vector, N_Vector, N_Vector) {
  *real = static_cast<Complex*>(lambda)->real();
  *imaginary = static_cast<Complex*>(lambda)->imag();
  return 0;
}

int times_matrix(void* matrix, N_Vector v, N_Vector product) {
  const Matrix& a = *static_cast<Matrix*>(matrix);
  for (size_t i = 0; i < a.size(); ++i) {
    data(product)[i] = 0;
    for (size_t j = 0; j < a.size(); ++j) data(product)[i] += a[i][j] * data(v)[j];
  }
  return 0;
}

class SuperSteps : public Generation7, public testing::WithParamInterface<ARKODE_LSRKMethodType> {
 protected:
  SuperSteps() : y(vector({1, 0})), memory(keep(LSRKStepCreateSTS(spiral, 0, y, context))) {
    listen();
    LSRKStepSetSTSMethod(memory, GetParam());
    LSRKStepSetDomEigFn(memory, exact_eigenvalue);
    ARKodeSetUserData(memory, &lambda);
  }

  // One step from y = 1.
  int step(double h) {
    data(y)[0] = 1;
    data(y)[1] = 0;
    LSRKStepReInitSTS(memory, spiral, 0, y);
    ARKodeSetFixedStep(memory, h);
    double t = 0;
    return ARKodeEvolve(memory, 1e9 * h, y, &t, ARK_ONE_STEP);
  }
  Complex value() const { return {data(y)[0], data(y)[1]}; }
  SUNDomEigEstimator use_power_iteration() {
    SUNDomEigEstimator estimator = SUNDomEigEstimator_Power(vector({1, 2}), 0, 0, context);
    at_end([estimator]() mutable { SUNDomEigEstimator_Destroy(&estimator); });
    EXPECT_EQ(LSRKStepSetDomEigEstimator(memory, estimator), 0);
    return estimator;
  }

  Complex lambda = -1;
  N_Vector y;
  void* memory;
};

INSTANTIATE_TEST_SUITE_P(Both, SuperSteps, testing::Values(ARKODE_LSRK_RKC_2, ARKODE_LSRK_RKL_2));

TEST_P(SuperSteps, ARealModeNeverGrows) {
  LSRKStepSetDomEigSafetyFactor(memory, 1);
  for (const double direction : {1, -1}) {
    lambda = -direction;
    for (int i = 0; i < 2000; ++i) {
      const double h = direction * std::pow(1.005, i) / 1.1;
      ASSERT_EQ(step(h), 0) << h;
      ASSERT_LE(std::abs(value()), 1 + 1e-10) << h;
    }
  }
}

TEST_P(SuperSteps, AllTheStagesThatAreAllowedCanBeUsed) {
  LSRKStepSetMaxNumStages(memory, 10);
  // Ten stages reach 54 in RKL and 64.7 in RKC, and nine 44 and 52.3.
  EXPECT_EQ(step(53), 0);
  int stages = 0;
  LSRKStepGetMaxNumStages(memory, &stages);
  EXPECT_EQ(stages, 10);
  EXPECT_EQ(step(65), ARK_MAX_STAGE_LIMIT_FAIL);
}

TEST_P(SuperSteps, AComplexModeDoesNotGrowOrTheStepIsRefused) {
  for (const double slope : {0.01, 0.1, 0.5, 1.0, 3.0, 10.0, 100.0}) {
    lambda = Complex(-1, slope) / std::hypot(1, slope);
    int refused = 0;
    for (int i = 0; i < 250; ++i) {
      const double h = 0.05 * std::pow(1.05, i);
      const int flag = step(h);
      refused += flag != 0;
      ASSERT_TRUE(flag == 0 ? std::abs(value()) <= 1 + 1e-12 : flag == ARK_MAX_STAGE_LIMIT_FAIL)
          << slope << " " << h;
      // Heun's method, which both are with two stages, is stable here.
      const Complex z = h * lambda * 1.01;
      if (std::abs(1.0 + z + z * z / 2.0) < 1 && h < 1.8) {
        ASSERT_EQ(flag, 0) << slope << " " << h;
      }
    }
    EXPECT_TRUE(slope < 0.1 || refused > 0) << slope;
  }
  EXPECT_THAT(heard, HasSubstr("too far from the real axis"));
}

// The mode is far below the tolerance, so the error test alone would let it grow up to that.
TEST_P(SuperSteps, AdaptiveStepsStayWhereAComplexModeDecays) {
  lambda = {-100, 300};
  use_power_iteration();
  ARKodeSStolerances(memory, 1e-3, 1e3);
  evolve(memory, 2, y);
  EXPECT_LE(std::abs(value()), 1);
}

TEST_P(SuperSteps, AnUndampedOscillationIsFollowed) {
  lambda = {0, 1};
  use_power_iteration();
  ARKodeSStolerances(memory, 1e-7, 1e-7);
  evolve(memory, 10, y);
  EXPECT_LT(std::abs(value() - std::exp(10.0 * lambda)), 1e-3);
  EXPECT_EQ(step(0.1), 0);
  EXPECT_EQ(step(2), ARK_MAX_STAGE_LIMIT_FAIL);
}

TEST_P(SuperSteps, TheEstimatorComesFirstAndKeepsTheProgramsProduct) {
  Matrix larger = {{-400, 0}, {0, -1}};
  SUNDomEigEstimator estimator = use_power_iteration();
  SUNDomEigEstimator_SetATimes(estimator, &larger, times_matrix);
  LSRKStepSetDomEigFn(memory, exact_eigenvalue);
  for (int run = 0; run < 2; ++run) {
    ASSERT_EQ(step(1), 0);
    int stages = 0;
    long count = -1;
    LSRKStepGetMaxNumStages(memory, &stages);
    EXPECT_GT(stages, 20);
    LSRKStepGetNumDomEigEstRhsEvals(memory, &count);
    EXPECT_EQ(count, 0);
    // Each run starts with the estimator's hundred warm-ups, which later estimates do without.
    evolve(memory, 30, y);
    LSRKStepGetNumDomEigEstIters(memory, &count);
    EXPECT_EQ(count, 100 + 2 + 2);
  }
}

class PowerIteration : public Generation7 {
 protected:
  int estimate(Matrix a, int warm_ups) {
    std::vector<double> guess(a.size());
    for (size_t i = 0; i < guess.size(); ++i) guess[i] = std::cos(1.0 + double(i * i));
    SUNDomEigEstimator estimator = SUNDomEigEstimator_Power(vector(guess), 0, 0, context);
    SUNDomEigEstimator_SetATimes(estimator, &a, times_matrix);
    SUNDomEigEstimator_SetNumPreprocessIters(estimator, warm_ups);
    double real = 0;
    double imaginary = 0;
    const int code = SUNDomEigEstimator_Estimate(estimator, &real, &imaginary);
    SUNDomEigEstimator_Destroy(&estimator);
    found = {real, imaginary};
    return code;
  }

  Complex found;
};

TEST_F(PowerIteration, FindsADominantPair) {
  const double frequency = std::sqrt(1e8 - 100);
  const std::pair<Matrix, Complex> cases[] = {{{{-10, 100}, {-100, -10}}, {-10, 100}},
                                              {{{0, 1}, {-1, 0}}, {0, 1}},
                                              {{{-100, 5}, {-5, -100}}, {-100, 5}},
                                              {{{0, 1}, {-1e8, -20}}, {-10, frequency}},
                                              {{{-3, 4, 0}, {-4, -3, 0}, {1, 7, -2}}, {-3, 4}}};
  for (const auto& [matrix, eigenvalue] : cases) {
    for (const int warm_ups : {0, 1, 100}) {
      EXPECT_EQ(estimate(matrix, warm_ups), 0) << eigenvalue;
      EXPECT_LT(std::abs(found / eigenvalue - 1.0), 0.01) << eigenvalue << found << warm_ups;
    }
  }
  EXPECT_EQ(estimate({{7, 0}, {0, -7}}, 100), 0);
  EXPECT_NEAR(found.real(), -7, 1e-6);
}

// Successive quotients of a second difference agree long before they are near its eigenvalue.
TEST_F(PowerIteration, DoesNotStopEarlyInADenseSpectrum) {
  constexpr size_t kSize = 100;
  Matrix a(kSize, std::vector<double>(kSize));
  for (size_t i = 0; i < kSize; ++i) {
    a[i][i] = -2;
    if (i > 0) a[i][i - 1] = a[i - 1][i] = 1;
  }
  EXPECT_EQ(estimate(a, 0), 0);
  EXPECT_NEAR(found.real(), -2 - 2 * std::cos(std::numbers::pi / (kSize + 1)), 0.08);
}

TEST_F(PowerIteration, FailsOnThreeEigenvaluesOfOneSize) {
  listen();
  EXPECT_EQ(estimate({{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, 100), SUN_ERR_OP_FAIL);
  EXPECT_THAT(heard, HasSubstr("has not converged"));
}

}  // namespace
