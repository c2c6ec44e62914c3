// Stop times, roots, constraints and projection.
#include "cvodes/solve.hpp"

namespace {

using test::DenseSolve;
using test::HasSubstr;
using test::Problem;
using test::Values;

class Events : public test::BothPaths {};

// s' = 1 from 0, whose steps grow tenfold.
Problem ramp() {
  const auto rhs = [](double, const double*, double* f) {
    f[0] = 1;
    return 0;
  };
  return {"ramp", rhs, {0}, 1, {1}};
}

int onto_circle(double /*t*/, N_Vector y, N_Vector move, double /*tolerance*/, N_Vector error,
                void* /*data*/) {
  const double radius = std::sqrt(N_VDotProd(y, y));
  N_VScale(1 / radius - 1, y, move);
  if (error != nullptr) N_VLinearSum(1, error, -N_VDotProd(error, y) / (radius * radius), y, error);
  return 0;
}

TEST_P(Events, EveryOutputComesBeforeTheStopTimeInBothDirections) {
  for (const double sign : {1, -1}) {
    DenseSolve solve(ramp(), GetParam());
    CVodeSetStopTime(solve.memory, sign * 1.5);
    for (int i = 1; i < 15; ++i) {
      ASSERT_EQ(solve.to(sign * i * 0.1), CV_SUCCESS);
      EXPECT_EQ(solve.t, sign * i * 0.1);
    }
    EXPECT_EQ(solve.to(sign * 1.6), CV_TSTOP_RETURN);
    EXPECT_EQ(solve.t, sign * 1.5);
    EXPECT_NEAR(test::data(solve.y)[0], sign * 1.5, 1e-14);
    EXPECT_EQ(solve.to(sign * 1.6), CV_SUCCESS);
  }
}

TEST_P(Events, OneStepModeWithProjectionStopsExactlyOnce) {
  Problem problem = test::oscillator();
  double latest = 0;
  problem.rhs = [&, rhs = problem.rhs](double t, const double* y, double* f) {
    latest = std::max(latest, t);
    return rhs(t, y, f);
  };
  DenseSolve solve(problem, GetParam());
  CVodeSetProjFn(solve.memory, onto_circle);
  CVodeSetStopTime(solve.memory, 1);
  int flag = CV_SUCCESS;
  while (flag == CV_SUCCESS) flag = solve.to(2, CV_ONE_STEP);
  EXPECT_EQ(flag, CV_TSTOP_RETURN);
  EXPECT_EQ(solve.t, 1);
  EXPECT_LE(latest, 1);
  EXPECT_EQ(solve.to(2, CV_ONE_STEP), CV_SUCCESS);
  EXPECT_GT(solve.t, 1);
}

TEST_P(Events, TheStepAfterAClippedOneResumesAtFullSize) {
  for (const double share : {0.5, 0.05, 1e-4, 1e-10, 0.0}) {
    DenseSolve solve(test::oscillator(), GetParam());
    ASSERT_EQ(solve.to(3), CV_SUCCESS);
    const double full = solve.get(CVodeGetCurrentStep);
    const double stop = std::nextafter(solve.get(CVodeGetCurrentTime) + share * full, 9);
    CVodeSetStopTime(solve.memory, stop);
    ASSERT_EQ(solve.to(9), CV_TSTOP_RETURN);
    EXPECT_EQ(solve.t, stop);
    const long failures = solve.get(CVodeGetNumErrTestFails);
    ASSERT_EQ(solve.to(9, CV_ONE_STEP), CV_SUCCESS);
    EXPECT_GE(solve.get(CVodeGetLastStep), 0.999 * full) << share;
    EXPECT_LT(solve.error_at_end(), 1e-5);
    EXPECT_LE(solve.get(CVodeGetNumErrTestFails), failures + 2);
  }
}

TEST_P(Events, AStopTimeAtEveryOutputCostsAboutOneStepEach) {
  DenseSolve free_running(test::oscillator(), GetParam());
  const double free_error = free_running.error_at_end();
  for (const int outputs : {37, 100, 300, 1000}) {
    DenseSolve solve(test::oscillator(), GetParam());
    for (int i = 1; i <= outputs; ++i) {
      for (const double offset : {0.0, 1e-11}) {
        CVodeSetStopTime(solve.memory, 10.0 * i / outputs + offset);
        ASSERT_EQ(solve.to(11), CV_TSTOP_RETURN);
      }
    }
    EXPECT_LT(test::mixed_error(solve.problem, test::values(solve.y)), 3 * free_error);
    EXPECT_LT(solve.get(CVodeGetNumSteps), 1.3 * free_running.get(CVodeGetNumSteps) + 2 * outputs)
        << outputs;
  }
}

TEST_P(Events, APulseBetweenCloseStopTimesIsNotLost) {
  Problem problem = test::decay(2);
  double dose_rate = 0;
  problem.rhs = [&](double, const double* y, double* f) {
    f[0] = dose_rate - y[0];
    return 0;
  };
  DenseSolve solve(problem, GetParam());
  for (const double stop : {1.0, 1 + 1e-4}) {
    CVodeSetStopTime(solve.memory, stop);
    ASSERT_EQ(solve.to(2), CV_TSTOP_RETURN);
    dose_rate = 100 - dose_rate;
  }
  ASSERT_EQ(solve.to(2), CV_SUCCESS) << solve.messages;
  EXPECT_NEAR(test::data(solve.y)[0], std::exp(-2) + 100 * std::expm1(1e-4) * std::exp(-1), 1e-6);
}

TEST_P(Events, RootsComeInOrderWithTheirDirections) {
  DenseSolve solve(test::oscillator(), GetParam(), 1e-11);
  // The second is zero at the start; the third is so small that products of it underflow.
  solve.watch(3, [](double, const double* y, double* g) {
    g[0] = y[0];
    g[1] = y[1];
    g[2] = 1e-200 * (y[0] - 0.5);
  });
  int directions[] = {0, 0, 1};
  CVodeSetRootDirection(solve.memory, directions);
  const std::vector<std::pair<double, std::vector<int>>> expected = {{M_PI / 2, {-1, 0, 0}},
                                                                     {M_PI, {0, 1, 0}},
                                                                     {3 * M_PI / 2, {1, 0, 0}},
                                                                     {5 * M_PI / 3, {0, 0, 1}}};
  for (const auto& [time, crossings] : expected) {
    ASSERT_EQ(solve.to(6), CV_ROOT_RETURN);
    EXPECT_NEAR(solve.t, time, 1e-8);
    std::vector<int> found(3);
    CVodeGetRootInfo(solve.memory, found.data());
    EXPECT_EQ(found, crossings);
  }
  EXPECT_EQ(solve.to(6), CV_SUCCESS);
  EXPECT_LT(solve.get(CVodeGetNumGEvals), solve.get(CVodeGetNumSteps) + 4 * 12L);
}

TEST_P(Events, RootsThatOnlyRoundOffSeparatesAreReportedTogetherOnce) {
  for (const double tout : {1000, 2000}) {
    for (const double offset : {0.0, 3e-13, -3e-13, 2e-12}) {
      DenseSolve solve(ramp(), GetParam());
      solve.watch(2, [&](double t, const double* y, double* g) {
        g[0] = t - 1000;
        g[1] = y[0] - 1000 + offset;
      });
      ASSERT_EQ(solve.to(tout), CV_ROOT_RETURN);
      std::vector<int> found(2);
      CVodeGetRootInfo(solve.memory, found.data());
      EXPECT_EQ(found, (std::vector{1, 1})) << tout << " " << offset;
      EXPECT_NEAR(solve.t, 1000, 1e-9);
      EXPECT_LE(solve.t, tout);
      EXPECT_EQ(solve.to(3000), CV_SUCCESS);
    }
  }
}

TEST_P(Events, WithFixedStepsAZeroAtTheStartIsNoRoot) {
  DenseSolve solve(ramp(), GetParam());
  CVodeSetMinStep(solve.memory, 0.1);
  CVodeSetMaxStep(solve.memory, 0.1);
  solve.watch(1, [](double, const double* y, double* g) { g[0] = y[0] * (y[0] - 0.55); });
  ASSERT_EQ(solve.to(1), CV_ROOT_RETURN);
  EXPECT_NEAR(solve.t, 0.55, 1e-12);
}

TEST_P(Events, RootFunctionsMayBeAddedInMidRun) {
  DenseSolve solve(ramp(), GetParam());
  ASSERT_EQ(solve.to(1), CV_SUCCESS);
  solve.watch(1, [](double t, const double*, double* g) { g[0] = (t - 0.9) * (t - 1.01); });
  ASSERT_EQ(solve.to(5), CV_ROOT_RETURN);
  EXPECT_NEAR(solve.t, 1.01, 1e-12);
}

TEST_P(Events, OddRootFunctionsGetAMessage) {
  DenseSolve solve(ramp(), GetParam());
  solve.watch(3, [](double t, const double*, double* g) {
    g[0] = 0;
    g[1] = NAN;
    g[2] = std::min(t - 0.5, 0.0);
  });
  ASSERT_EQ(solve.to(9), CV_ROOT_RETURN);
  EXPECT_EQ(solve.to(9), CV_ILL_INPUT);
  EXPECT_THAT(solve.messages,
              testing::AllOf(HasSubstr("identically 0"), HasSubstr("g[1] has been NaN"),
                             HasSubstr("g[2] stays zero")));
}

TEST_P(Events, AConstraintHoldsInEveryStepAndSoDoesTheMaximumStep) {
  for (const double code : {1, 2}) {
    DenseSolve solve(test::decay(200), GetParam(), 1e-2);
    CVodeSetConstraints(solve.memory, solve.arena.vector({code}));
    CVodeSetMaxStep(solve.memory, 3);
    while (solve.t < 200) {
      ASSERT_EQ(solve.to(200, CV_ONE_STEP), CV_SUCCESS) << solve.messages;
      EXPECT_TRUE(test::data(solve.y)[0] > 0 || (code == 1 && test::data(solve.y)[0] == 0));
      EXPECT_LE(solve.get(CVodeGetLastStep), 3 * (1 + 1e-14));
    }
  }
}

// The prediction of the first step is -1 already.
TEST_P(Events, ABrokenConstraintShortensTheStepUntilItIsHopeless) {
  Problem problem = test::decay();
  problem.rhs = [](double t, const double*, double* f) {
    f[0] = -1 - 1e-3 * t;
    return 0;
  };
  DenseSolve solve(problem, GetParam(), 1e-2);
  CVodeSetConstraints(solve.memory, solve.arena.vector({1}));
  CVodeSetInitStep(solve.memory, 2);
  CVodeSetMinStep(solve.memory, 0.05);
  ASSERT_EQ(solve.to(5, CV_ONE_STEP), CV_SUCCESS);
  EXPECT_NEAR(solve.t, 0.9, 0.01);
  EXPECT_EQ(solve.to(5), CV_CONSTR_FAIL);
  EXPECT_THAT(solve.messages, testing::AllOf(HasSubstr("unable to satisfy inequality constraints."),
                                             HasSubstr("broken by y[0] = -")));
  EXPECT_GE(test::data(solve.y)[0], 0);
}

TEST_P(Events, ProjectionKeepsAnInvariant) {
  for (const int project_error : {SUNTRUE, SUNFALSE}) {
    DenseSolve solve(test::oscillator(), GetParam(), 1e-4);
    CVodeSetProjFn(solve.memory, onto_circle);
    CVodeSetProjErrEst(solve.memory, project_error);
    while (solve.t < 50) {
      ASSERT_EQ(solve.to(50, CV_ONE_STEP), CV_SUCCESS);
      ASSERT_NEAR(N_VDotProd(solve.y, solve.y), 1, 1e-14);
    }
    EXPECT_NEAR(test::data(solve.y)[0], std::cos(solve.t), 0.05);
    EXPECT_GE(solve.get(CVodeGetNumProjEvals), solve.get(CVodeGetNumSteps));
  }
}

TEST_P(Events, AFailedProjectionShortensTheStepByItsFactor) {
  DenseSolve solve(test::oscillator(), GetParam());
  CVodeSetProjFn(solve.memory,
                 [](double, N_Vector, N_Vector, double, N_Vector, void*) { return 1; });
  CVodeSetInitStep(solve.memory, 1e-5);
  CVodeSetProjFailEta(solve.memory, 0.5);
  CVodeSetMaxNumProjFails(solve.memory, 3);
  EXPECT_EQ(solve.to(1), CV_REPTD_PROJFUNC_ERR);
  EXPECT_THAT(solve.messages, HasSubstr("h = 2.5e-06"));
  EXPECT_EQ(solve.get(CVodeGetNumProjFails), 3);
}

INSTANTIATE_TEST_SUITE_P(Paths, Events, test::both_paths());

}  // namespace
