// Integrations that fail: the flag, the message and what is left.
#include <csetjmp>
#include <stdexcept>

#include "cvodes/solve.hpp"

namespace {

using test::DenseSolve;
using test::HasSubstr;
using test::Problem;
using test::Values;
using testing::AllOf;
using testing::StartsWith;

class Failure : public test::BothPaths {};

// Three decaying components; after t = 1, `sabotage` is applied to the derivative of the second.
Problem sabotaged(const std::function<int(double& f)>& sabotage) {
  const auto rhs = [=](double t, const double* y, double* f) {
    for (int i = 0; i < 3; ++i) f[i] = -y[i];
    return t > 1 ? sabotage(f[1]) : 0;
  };
  return {"sabotaged", rhs, {1, 1, 1}, 2, Values(3, std::exp(-2))};
}

void expect_last_good_state(const DenseSolve& solve) {
  EXPECT_LE(solve.t, 1);
  EXPECT_LT(test::distance(test::values(solve.y), Values(3, std::exp(-solve.t))), 1e-6);
}

TEST_P(Failure, NonFiniteValuesAreNeverAcceptedAndAreNamed) {
  for (const double poison : {NAN, INFINITY}) {
    DenseSolve solve(sabotaged([=](double& f) {
                       f = poison;
                       return 0;
                     }),
                     GetParam());
    CVodeSetMaxNumSteps(solve.memory, -1);
    EXPECT_EQ(solve.to(2), CV_CONV_FAILURE);
    EXPECT_THAT(solve.messages, AllOf(HasSubstr("the corrector convergence test failed repeatedly"),
                                      HasSubstr("ydot[1] = ")));
    EXPECT_LT(solve.get(CVodeGetNumRhsEvals), 500);
    EXPECT_GT(solve.t, 0.999);
    expect_last_good_state(solve);

    solve.problem = sabotaged([](double&) { return 0; });
    solve.start_again();
    EXPECT_LT(solve.error_at_end(), 1e-6);
  }
}

TEST_P(Failure, NonFiniteValuesAtTheStartOrInTheJacobianAreNamed) {
  Problem problem = test::oscillator();
  problem.initial[1] = INFINITY;
  DenseSolve state(problem, GetParam());
  EXPECT_EQ(state.to(1), CV_ILL_INPUT);
  EXPECT_THAT(state.messages, HasSubstr("y0[1] = inf"));

  DenseSolve slope(sabotaged([](double& f) { return static_cast<int>(std::isfinite(f = NAN)); }),
                   GetParam(), 1e-8, 1.5);
  EXPECT_EQ(slope.to(2), CV_CONV_FAILURE);
  EXPECT_THAT(slope.messages, HasSubstr("ydot[1] = nan"));

  DenseSolve matrix(test::oscillator(), GetParam());
  CVodeSetJacFn(matrix.memory,
                [](double, N_Vector, N_Vector, SUNMatrix j, void*, N_Vector, N_Vector, N_Vector) {
                  SM_ELEMENT_D(j, 1, 0) = NAN;
                  return 0;
                });
  EXPECT_EQ(matrix.to(1), CV_CONV_FAILURE);
  EXPECT_THAT(matrix.messages, HasSubstr("J(1, 0) = nan"));
  EXPECT_EQ(test::values(matrix.y), (Values{1, 0}));
}

TEST_P(Failure, TheResultOfTheRightHandSideDecidesTheFlag) {
  DenseSolve fatal(sabotaged([](double&) { return -1; }), GetParam());
  EXPECT_EQ(fatal.to(2), CV_RHSFUNC_FAIL);
  expect_last_good_state(fatal);

  DenseSolve persistent(sabotaged([](double&) { return 1; }), GetParam());
  CVodeSetMaxNumSteps(persistent.memory, -1);
  EXPECT_EQ(persistent.to(2), CV_REPTD_RHSFUNC_ERR);
  expect_last_good_state(persistent);

  DenseSolve at_once(sabotaged([](double&) { return 1; }), GetParam(), 1e-8, 1.5);
  EXPECT_EQ(at_once.to(2), CV_FIRST_RHSFUNC_ERR);

  int refusals = 3;
  DenseSolve passing(sabotaged([&](double&) { return refusals-- > 0 ? 1 : 0; }), GetParam());
  EXPECT_LT(passing.error_at_end(), 1e-6);
}

TEST_P(Failure, AFailedErrorTestBlamesItsComponent) {
  DenseSolve solve(sabotaged([](double& f) { return static_cast<int>((f += 1e3) < 0); }),
                   GetParam());
  CVodeSetMaxErrTestFails(solve.memory, 2);
  CVodeSetInitStep(solve.memory, 1e-5);
  EXPECT_EQ(solve.to(2), CV_ERR_FAILURE);
  EXPECT_THAT(
      solve.messages,
      AllOf(StartsWith("At t = "),
            HasSubstr("the error test failed repeatedly or with |h| = hmin."),
            HasSubstr("Most to blame: y[1] = "), HasSubstr("(100%)"), HasSubstr("discontinuity")));
  expect_last_good_state(solve);
}

TEST_P(Failure, TooMuchWorkCanBeResumed) {
  test::Solve solve(test::chain(4, 300), GetParam(), CV_ADAMS, 1e-6);
  solve.attach(SUNNonlinSol_FixedPoint(solve.y, 0, solve.arena.context()));
  CVodeSetMaxNumSteps(solve.memory, 100);
  EXPECT_EQ(solve.to(2), CV_TOO_MUCH_WORK);
  EXPECT_EQ(solve.get(CVodeGetNumSteps), 100);
  EXPECT_THAT(solve.messages, AllOf(HasSubstr("mxstep steps taken before reaching tout."),
                                    HasSubstr("CV_BDF"), HasSubstr("CVodeSetMaxNumSteps")));
  CVodeSetMaxNumSteps(solve.memory, -1);
  EXPECT_LT(solve.error_at_end(), 1e-4);
}

TEST_P(Failure, TooMuchAccuracyGivesAFactorThatCuresIt) {
  DenseSolve solve(test::decay(), GetParam(), 1e-20);
  EXPECT_EQ(solve.to(1), CV_TOO_MUCH_ACC);
  const double tolerance = 100 * 1e-20 * solve.get(CVodeGetTolScaleFactor);
  CVodeSStolerances(solve.memory, tolerance, tolerance);
  EXPECT_LT(solve.error_at_end(), 1e-11);
}

TEST_P(Failure, AComponentWithoutToleranceIsNamed) {
  DenseSolve solve(test::oscillator(), GetParam());
  CVodeSStolerances(solve.memory, 1e-6, 0);
  EXPECT_EQ(solve.to(1), CV_ILL_INPUT);
  EXPECT_THAT(solve.messages,
              AllOf(StartsWith("Initial ewt has component(s) equal to zero (illegal)."),
                    HasSubstr("y[1] = 0")));
}

TEST_P(Failure, AnOutputAtTheStartIsTooCloseWithOrWithoutAFirstStep) {
  for (const double first_step : {0.0, 0.1}) {
    DenseSolve solve(test::decay(), GetParam());
    CVodeSetInitStep(solve.memory, first_step);
    EXPECT_EQ(solve.to(0), CV_TOO_CLOSE);
    EXPECT_LT(solve.error_at_end(), 1e-6);
  }
}

// The solution jumps at once, so no step is short enough.
TEST_P(Failure, AStepThatUnderflowsIsAnErrorAtTheTimeReached) {
  Problem problem = test::decay();
  problem.rhs = [](double t, const double*, double* f) {
    f[0] = t > 0 ? 1e-3 / t : 0;
    return 0;
  };
  DenseSolve solve(problem, GetParam());
  CVodeSetMaxErrTestFails(solve.memory, 100000);
  CVodeSetInitStep(solve.memory, 1e-3);
  EXPECT_EQ(solve.to(1), CV_ERR_FAILURE);
  EXPECT_EQ(solve.t, 0);
  EXPECT_EQ(test::data(solve.y)[0], 1);
}

TEST_P(Failure, TheStepLimitHoldsNextToASingularity) {
  Problem problem = test::decay();
  problem.rhs = [](double t, const double*, double* f) {
    f[0] = 1 / (t - 1);
    return 0;
  };
  DenseSolve solve(problem, GetParam(), 1e-10, 1 + 1e-15);
  CVodeSetMaxNumSteps(solve.memory, 50);
  EXPECT_LT(solve.to(2), 0);
  EXPECT_LE(solve.get(CVodeGetNumSteps), 50);
}

TEST_P(Failure, StepsBelowTheResolutionOfTimeWarnAndGoOn) {
  Problem problem = test::decay();
  problem.rhs = [](double, const double* y, double* f) {
    f[0] = -1e11 * y[0];
    return 0;
  };
  DenseSolve solve(problem, GetParam(), 1e-6, -1e9);
  CVodeSetInitStep(solve.memory, 1e-14);
  CVodeSetMaxHnilWarns(solve.memory, 2);
  EXPECT_EQ(solve.to(0), CV_SUCCESS);
  EXPECT_NEAR(test::data(solve.y)[0], 0, 1e-6);
  EXPECT_THAT(solve.messages, AllOf(HasSubstr("t + h = t"), HasSubstr("will not be issued again")));
  EXPECT_EQ(std::ranges::count(solve.messages, '\n'), 3);
}

TEST_P(Failure, AnExceptionPassesThroughAndTheRunCanGoOn) {
  bool armed = true;
  DenseSolve solve(sabotaged([&](double&) {
                     return std::exchange(armed, false) ? throw std::runtime_error("from f") : 0;
                   }),
                   GetParam());
  EXPECT_THROW(solve.to(2), std::runtime_error);
  EXPECT_LT(solve.error_at_end(), 1e-6);
}

TEST_P(Failure, AHandlerMayLeaveByLongjmp) {
  DenseSolve solve(sabotaged([](double&) { return -1; }), GetParam());
  std::jmp_buf landing;
  CVodeSetErrHandlerFn(
      solve.memory,
      [](int code, const char*, const char*, char*, void* to) {
        std::longjmp(*static_cast<std::jmp_buf*>(to), -code);
      },
      &landing);
  if (setjmp(landing) != -CV_RHSFUNC_FAIL) {
    const int flag = solve.to(2);
    FAIL() << "returned " << flag;
  }
  EXPECT_LE(solve.get(CVodeGetCurrentTime), 1);
}

INSTANTIATE_TEST_SUITE_P(Paths, Failure, test::both_paths());

}  // namespace
