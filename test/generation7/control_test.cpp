// What steers the steps: controllers, eigenvalue estimates, stability and relaxation.
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_lsrkstep.h>
#include <sunadaptcontroller/sunadaptcontroller_imexgus.h>
#include <sunadaptcontroller/sunadaptcontroller_soderlind.h>
#include <sundomeigest/sundomeigest_arnoldi.h>
#include <sundomeigest/sundomeigest_power.h>

#include <cmath>
#include <numbers>

#include "fixture.hpp"

namespace {

using Control = Generation7;
using std::numbers::pi;

TEST_F(Control, SoderlindsFormulaStartsAsAnIntegralController) {
  SUNAdaptController controller = SUNAdaptController_Soderlind(context);
  ASSERT_EQ(SUNAdaptController_SetParams_Soderlind(controller, 0.9, 0.6, 0.3, 2, -1), 0);
  double h = 0;
  for (const auto& [step, error] : {std::pair(1.0, 0.125), std::pair(2.0, 0.5)}) {
    EXPECT_EQ(SUNAdaptController_EstimateStep(controller, step, 2, error, &h), 0);
    EXPECT_DOUBLE_EQ(h, step / std::cbrt(error));
    SUNAdaptController_UpdateH(controller, step, error);
  }
  SUNAdaptController_EstimateStep(controller, 3, 2, 0.25, &h);
  EXPECT_NEAR(h, 3 * std::exp2(0.6 + 0.2 + 0.3) * 1.5 * 1.5 / 2, 1e-14);
  SUNAdaptController_Destroy(controller);
}

TEST_F(Control, EveryControllerMeetsTheTolerance) {
  for (const auto make :
       {SUNAdaptController_Soderlind, SUNAdaptController_PID, SUNAdaptController_PI,
        SUNAdaptController_I, SUNAdaptController_ExpGus, SUNAdaptController_ImpGus,
        SUNAdaptController_ImExGus, SUNAdaptController_H0211, SUNAdaptController_H0321,
        SUNAdaptController_H211, SUNAdaptController_H312}) {
    SUNAdaptController controller = make(context);
    at_end([controller] { SUNAdaptController_Destroy(controller); });
    N_Vector y = vector({1});
    void* memory = keep(ERKStepCreate(decay, 0, y, context));
    ARKodeSStolerances(memory, 1e-8, 1e-12);
    ASSERT_EQ(ARKodeSetAdaptController(memory, controller), 0);
    evolve(memory, 5, y);
    long attempts = 0;
    ARKodeGetNumStepAttempts(memory, &attempts);
    EXPECT_NEAR(data(y)[0] * std::exp(5.0), 1, 1e-7);
    EXPECT_LT(attempts, 200);
  }
}

// The eigenvalues are -3 +- 4i, or -5 and -1 with user data; and -0.5.
int product(void* is_real, N_Vector v, N_Vector result) {
  const double* x = data(v);
  const double upper = is_real != nullptr ? -1 : 4;
  data(result)[0] = -3 * x[0] + upper * x[1];
  data(result)[1] = -4 * x[0] - 3 * x[1];
  data(result)[2] = x[0] - 0.5 * x[2];
  return 0;
}

TEST_F(Control, EstimatorsFindTheDominantEigenvalue) {
  const auto estimate = [](SUNDomEigEstimator estimator, void* is_real) {
    double real = 0;
    double imaginary = 0;
    EXPECT_EQ(SUNDomEigEstimator_SetATimes(estimator, is_real, product), 0);
    EXPECT_EQ(SUNDomEigEstimator_Initialize(estimator), 0);
    EXPECT_EQ(SUNDomEigEstimator_Estimate(estimator, &real, &imaginary), 0);
    SUNDomEigEstimator_Destroy(&estimator);
    return std::pair(real, std::abs(imaginary));
  };
  const auto near = [](double x, double y) {
    return testing::Pair(testing::DoubleNear(x, 1e-8), testing::DoubleNear(y, 1e-8));
  };
  N_Vector guess = vector({1, 2, 3});
  EXPECT_THAT(estimate(SUNDomEigEstimator_Power(guess, 0, 0, context), this), near(-5, 0));
  EXPECT_THAT(estimate(SUNDomEigEstimator_Arnoldi(guess, 3, context), this), near(-5, 0));
  EXPECT_THAT(estimate(SUNDomEigEstimator_Arnoldi(guess, 3, context), nullptr), near(-3, 4));
  listen();
  EXPECT_EQ(SUNDomEigEstimator_Power(vector({0, 0}), 0, 0, context), nullptr);
  EXPECT_THAT(heard, testing::HasSubstr("not zero"));
}

constexpr int kCells = 100;

int heat(double, N_Vector y, N_Vector slope, void*) {
  const auto at = [&](int i) { return data(y)[(i + kCells) % kCells]; };
  for (int i = 0; i < kCells; ++i)
    data(slope)[i] = (at(i - 1) - 2 * at(i) + at(i + 1)) * kCells * kCells;
  return 0;
}

TEST_F(Control, SuperStepsGoFarBeyondEulersLimit) {
  const auto bound = [](double, N_Vector, N_Vector, double* real, double* imaginary, void*,
                        N_Vector, N_Vector, N_Vector) {
    *real = -4.0 * kCells * kCells;
    return *imaginary = 0, 0;
  };
  for (const auto method : {ARKODE_LSRK_RKC_2, ARKODE_LSRK_RKL_2}) {
    N_Vector y = vector(std::vector<double>(kCells));
    for (int i = 0; i < kCells; ++i) data(y)[i] = std::cos(2 * pi * i / kCells) + 1e-6 * (i % 2);
    void* memory = keep(LSRKStepCreateSTS(heat, 0, y, context));
    LSRKStepSetSTSMethod(memory, method);
    ASSERT_EQ(LSRKStepSetDomEigFn(memory, bound), 0);
    ARKodeSStolerances(memory, 1e-4, 1e-4);
    evolve(memory, 0.1, y);
    long evaluations = 0;
    ARKodeGetNumRhsEvals(memory, 0, &evaluations);
    EXPECT_NEAR(data(y)[0], std::exp(-0.1 * std::pow(2 * kCells * std::sin(pi / kCells), 2)), 1e-3);
    EXPECT_LT(evaluations, 1000);  // Euler's method needs 2000
  }
}

int upwind(double, N_Vector y, N_Vector slope, void*) {
  for (int i = 0; i < kCells; ++i) data(slope)[i] = data(y)[(i + 1) % kCells] - data(y)[i];
  return 0;
}

// At Ketcheson's coefficients: s - 1, s - sqrt(s) and 6.
TEST_F(Control, SspMethodsKeepASquareWaveInItsRange) {
  for (const auto [method, stages, step] : {std::array<int, 3>{ARKODE_LSRK_SSP_S_2, 5, 4},
                                            {ARKODE_LSRK_SSP_S_3, 4, 2},
                                            {ARKODE_LSRK_SSP_S_3, 9, 6},
                                            {ARKODE_LSRK_SSP_10_4, 10, 6}}) {
    N_Vector y = vector(std::vector<double>(kCells));
    std::fill_n(data(y), kCells / 2, 1);
    void* memory = keep(LSRKStepCreateSSP(upwind, 0, y, context));
    LSRKStepSetSSPMethod(memory, ARKODE_LSRKMethodType(method));
    if (stages != 10) LSRKStepSetNumSSPStages(memory, stages);
    ARKodeSetFixedStep(memory, step);
    evolve(memory, 2 * step, y);
    EXPECT_NEAR(N_VMin(y), 0, 1e-14) << stages;
    EXPECT_NEAR(N_VMaxNorm(y), 1, 1e-14) << stages;
  }
}

TEST_F(Control, AnAutonomousProblemSavesAnEvaluationInEachStage) {
  std::array<long, 2> evaluations{};
  std::array<double, 2> results{};
  for (const int autonomous : {0, 1}) {
    N_Vector y = vector({1});
    void* memory = keep(ARKStepCreate(nullptr, decay, 0, y, context));
    solve_stages_tightly(memory, y);
    ARKodeSetAutonomous(memory, autonomous);
    ARKodeSetFixedStep(memory, 0.25);
    evolve(memory, 1, y);
    ARKodeGetNumRhsEvals(memory, 1, &evaluations[autonomous]);
    results[autonomous] = data(y)[0];
  }
  EXPECT_EQ(results[0], results[1]);
  EXPECT_EQ(evaluations[0] - evaluations[1], 4 * 5);
}

TEST_F(Control, RelaxationKeepsTheEnergyOfAPendulum) {
  const auto swing = [](double, N_Vector y, N_Vector f, void*) {
    return data(f)[0] = data(y)[1], data(f)[1] = -std::sin(data(y)[0]), 0;
  };
  const auto energy = [](N_Vector y, double* value, void*) {
    return *value = data(y)[1] * data(y)[1] / 2 - std::cos(data(y)[0]), 0;
  };
  const auto gradient = [](N_Vector y, N_Vector g, void*) {
    return data(g)[0] = std::sin(data(y)[0]), data(g)[1] = data(y)[1], 0;
  };
  for (const auto solver : {ARK_RELAX_NEWTON, ARK_RELAX_BRENT}) {
    N_Vector y = vector({1, 0});
    void* memory = keep(ERKStepCreate(swing, 0, y, context));
    ASSERT_EQ(ARKodeSetRelaxFn(memory, energy, gradient), 0);
    ASSERT_EQ(ARKodeSetRelaxSolver(memory, solver), 0);
    ARKodeSetRelaxMaxIters(memory, 30);
    ARKodeSStolerances(memory, 1e-3, 1e-3);
    evolve(memory, 50, y);
    double value = 0;
    energy(y, &value, nullptr);
    EXPECT_NEAR(value, -std::cos(1.0), 1e-12);
  }
}

}  // namespace
