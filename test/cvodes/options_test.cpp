// Options that shape a run, and ways of watching one.
#include <sunlinsol/sunlinsol_spgmr.h>

#include <thread>

#include "cvodes/solve.hpp"

namespace {

using test::DenseSolve;
using test::HasSubstr;
using test::Problem;
using test::Solve;
using test::Values;

class Options : public test::BothPaths {};

TEST_P(Options, VectorTolerancesAndAWeightFunctionMatchScalarOnes) {
  DenseSolve scalar(test::chain(5, 10), GetParam());
  DenseSolve vector(test::chain(5, 10), GetParam());
  DenseSolve function(test::chain(5, 10), GetParam());
  CVodeSVtolerances(vector.memory, 1e-8, vector.arena.vector(Values(5, 1e-8)));
  CVodeWFtolerances(function.memory, [](N_Vector y, N_Vector weights, void*) {
    for (int i = 0; i < 5; ++i)
      test::data(weights)[i] = 1 / (1e-8 * std::abs(test::data(y)[i]) + 1e-8);
    return 0;
  });
  const double error = scalar.error_at_end();
  EXPECT_NEAR(vector.error_at_end(), error, 1e-11);
  EXPECT_NEAR(function.error_at_end(), error, 1e-11);
  EXPECT_EQ(function.get(CVodeGetNumSteps), scalar.get(CVodeGetNumSteps));
}

TEST_P(Options, LimitsTakeEffectAtOnce) {
  DenseSolve solve(test::oscillator(), GetParam());
  ASSERT_EQ(solve.to(3), CV_SUCCESS);
  ASSERT_EQ(solve.get(CVodeGetLastOrder), 5);
  CVodeSetMaxStep(solve.memory, 1e-3);
  CVodeSetMaxOrd(solve.memory, 3);
  for (int i = 0; i < 2; ++i) ASSERT_EQ(solve.to(10, CV_ONE_STEP), CV_SUCCESS);
  EXPECT_NEAR(solve.get(CVodeGetLastStep), 1e-3, 1e-15);
  EXPECT_EQ(solve.get(CVodeGetLastOrder), 3);
  EXPECT_LT(solve.error_at_end(), 1e-5);
}

TEST_P(Options, GrowthLimitsApplyInTurn) {
  Problem constant = test::decay();
  constant.initial = {0};
  DenseSolve solve(constant, GetParam());
  CVodeSetInitStep(solve.memory, 1);
  CVodeSetEtaMaxFirstStep(solve.memory, 5);
  CVodeSetEtaMaxEarlyStep(solve.memory, 3);
  CVodeSetNumStepsEtaMaxEarlyStep(solve.memory, 2);
  CVodeSetEtaMax(solve.memory, 2);
  Values steps;
  while (steps.size() < 6 && solve.to(1, CV_ONE_STEP) == CV_SUCCESS)
    steps.push_back(solve.get(CVodeGetLastStep));
  EXPECT_EQ(steps, (Values{1, 5, 15, 45, 90, 180}));
  EXPECT_EQ(solve.get(CVodeGetActualInitStep), 1);
}

TEST_P(Options, SetUpsFollowTheirSchedules) {
  DenseSolve solve(test::chain(4, 10), GetParam());
  CVodeSetLSetupFrequency(solve.memory, 1);
  CVodeSetJacEvalFrequency(solve.memory, 2);
  solve.error_at_end();
  const long steps = solve.get(CVodeGetNumSteps);
  EXPECT_EQ(solve.get(CVodeGetNumLinSolvSetups), steps + solve.get(CVodeGetNumErrTestFails));
  EXPECT_EQ(solve.get(CVodeGetNumJacEvals), (steps + 1) / 2);
}

TEST_P(Options, OtherRightHandSidesServeTheIterationAndTheProducts) {
  Solve solve(test::chain(4, 10), GetParam(), CV_BDF, 1e-6);
  solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_NONE, 0, solve.arena.context()));
  const CVRhsFn refuse = [](double, N_Vector, N_Vector, void*) { return -1; };
  CVodeSetNlsRhsFn(solve.memory, refuse);
  EXPECT_EQ(solve.to(1), CV_RHSFUNC_FAIL);
  CVodeSetNlsRhsFn(solve.memory, nullptr);
  CVodeSetJacTimesRhsFn(solve.memory, refuse);
  EXPECT_EQ(solve.to(1), CV_LSOLVE_FAIL);
  EXPECT_EQ(solve.get(CVodeGetLastLinFlag), SUNLS_ATIMES_FAIL_UNREC);
  CVodeSetJacTimesRhsFn(solve.memory, nullptr);
  EXPECT_LT(solve.error_at_end(), 1e-4);
}

// Once the oscillation has decayed, orders above 2 are held to steps of about 1 / 100.
TEST_P(Options, StabilityLimitDetectionEscapesAWeaklyDampedOscillation) {
  const auto steps = [&](double damping, int detect) {
    const auto rhs = [=](double, const double* y, double* f) {
      f[0] = -damping * y[0] + 100 * y[1];
      f[1] = -100 * y[0] - damping * y[1];
      f[2] = -0.1 * y[2];
      return 0;
    };
    const double end = damping > 0 ? 50 : 2;
    const double size = std::exp(-damping * end);
    DenseSolve solve(
        {"",
         rhs,
         {1, 0, 1},
         end,
         {size * std::cos(100 * end), -size * std::sin(100 * end), std::exp(-end / 10)},
         0.01},
        GetParam(), 1e-5);
    CVodeSetStabLimDet(solve.memory, detect);
    EXPECT_LT(solve.error_at_end(), 0.02);
    return std::pair(solve.get(CVodeGetNumSteps), solve.get(CVodeGetNumStabLimOrderReds));
  };
  EXPECT_GT(steps(10, SUNFALSE).first, 5000);
  EXPECT_LT(steps(10, SUNTRUE).first, 1500);
  EXPECT_GT(steps(10, SUNTRUE).second, 0);
  EXPECT_EQ(steps(0, SUNTRUE).second, 0);
}

TEST_P(Options, TheMonitorSeesTheSolutionInTheCallersVector) {
  DenseSolve solve(test::decay(), GetParam());
  CVodeSetMonitorFrequency(solve.memory, 5);
  CVodeSetMonitorFn(solve.memory, [](void* memory, void* data) {
    auto& self = *static_cast<Solve*>(data);
    EXPECT_EQ(memory, self.memory);
    EXPECT_NEAR(test::data(self.y)[0], std::exp(-self.get(CVodeGetCurrentTime)), 1e-6);
    self.messages += '.';
    return 0;
  });
  solve.error_at_end();
  EXPECT_EQ(std::ssize(solve.messages), solve.get(CVodeGetNumSteps) / 5);
}

TEST_P(Options, TheInfoLevelLogsEveryAttempt) {
  DenseSolve solve(test::decay(), GetParam());
  SUNLogger logger = nullptr;
  SUNContext_GetLogger(solve.arena.context(), &logger);
  SUNLogger_SetInfoFilename(logger, "stderr");
  const std::string log = test::complaints([&] { solve.error_at_end(); });
  EXPECT_THAT(log, HasSubstr("[INFO][rank 0][CVODE][accepted] step = 1,"));
  EXPECT_EQ(std::ranges::count(log, '\n'),
            solve.get(CVodeGetNumSteps) + solve.get(CVodeGetNumErrTestFails));
}

TEST_P(Options, SolversMoveBetweenThreadsAndRunSideBySide) {
  DenseSolve first(test::chain(9, 100), GetParam());
  DenseSolve second(test::chain(9, 100), GetParam());
  std::thread other([&] { EXPECT_LT(first.error_at_end(), 1e-6); });
  second.error_at_end();
  other.join();
  EXPECT_EQ(test::values(first.y), test::values(second.y));
}

// Some programs point the output vector at another array before every call, and f at their own.
TEST_P(Options, VectorsMayBePointedElsewhere) {
  DenseSolve solve(test::oscillator(), GetParam());
  Values storage(6);
  N_Vector view = solve.arena.keep(N_VCloneEmpty(solve.y));
  for (int i = 1; i <= 10; ++i) {
    NV_DATA_S(view) = &storage[i % 2 == 0 ? 1 : 3];
    ASSERT_EQ(CVode(solve.memory, i, view, &solve.t, CV_NORMAL), CV_SUCCESS);
  }
  EXPECT_LT(test::mixed_error(solve.problem, test::values(view)), 1e-5);
  EXPECT_EQ(storage.front() + storage.back(), 0);
}

INSTANTIATE_TEST_SUITE_P(Paths, Options, test::both_paths());

TEST(FlagNames, AreGivenAsStringsToFree) {
  for (const auto& [name, expected] : {std::pair{CVodeGetReturnFlagName(-4), "CV_CONV_FAILURE"},
                                       {CVodeGetLinReturnFlagName(-2), "CVLS_LMEM_NULL"},
                                       {CVodeGetReturnFlagName(1234), "NONE"}}) {
    EXPECT_STREQ(name, expected);
    std::free(name);
  }
}

}  // namespace
