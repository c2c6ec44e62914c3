// The answers: against published references and closed forms, with bounds on the work.
#include <cfenv>

#include "cvodes/solve.hpp"

namespace {

using test::DenseSolve;
using test::Kind;
using test::Problem;
using test::Solve;
using test::Values;

class Accuracy : public test::BothPaths {};

// The bounds are those that SUNDIALS keeps when its tolerances are perturbed in the sixth digit. On
// OREGO at 1e-5 it takes 1680 steps on average, and one run in six gives up at some step before it
// has tried order 1; at 1e-11 its error averages 490 tolerances, and one run in sixty exceeds 1000.
TEST_P(Accuracy, TheStiffTestSetMatchesItsReferencesAndImprovesWithTheTolerance) {
  for (const Problem& problem : test::stiff_test_set()) {
    double last_error = 1;
    for (const double tolerance : {1e-5, 1e-8, 1e-11}) {
      // The error of one run can be small by cancellation.
      double error = 0;
      for (const double perturbation : {1.0, 1 + 1e-6, 1 + 2e-6}) {
        DenseSolve solve(problem, GetParam(), tolerance * perturbation);
        error = std::max(error, solve.error_at_end());
        // A fifth-order method needs steps in proportion to the sixth root.
        EXPECT_LT(solve.get(CVodeGetNumSteps), 300 * std::pow(tolerance, -1.0 / 6)) << problem.name;
      }
      EXPECT_LT(error, 2000 * tolerance) << problem.name << " at " << tolerance;
      EXPECT_LT(error, last_error / 10) << problem.name << " at " << tolerance;
      last_error = error;
    }
  }
}

TEST_P(Accuracy, RobertsonKeepsItsMass) {
  DenseSolve solve(test::stiff_test_set()[0], GetParam(), 1e-6);
  solve.error_at_end();
  EXPECT_NEAR(N_VL1Norm(solve.y), 1, 1e-12);
}

// With the order held at q, the error falls as the q-th power of the mean step.
TEST_P(Accuracy, EachOrderShowsItsSlopeOnANonlinearProblem) {
  for (const int method : {CV_ADAMS, CV_BDF}) {
    for (int order = 1; order <= 5; ++order) {
      Values errors;
      Values steps;
      for (const double count : {100, 400}) {
        Problem problem = test::chain(3, 0);

        Solve solve(problem, GetParam(), method,
                    std::pow(1.5 / count, order + 1) / (method == CV_ADAMS ? 5 : 1));
        solve.use_dense();
        CVodeSetMaxOrd(solve.memory, order);
        errors.push_back(solve.error_at_end());
        steps.push_back(static_cast<double>(solve.get(CVodeGetNumSteps)));
        EXPECT_EQ(solve.get(CVodeGetLastOrder), order);
        if (order >= 4) break;  // beyond this the tolerance would be below round-off
      }
      if (errors.size() == 1) {
        EXPECT_LT(errors[0], 100 * std::pow(0.015, order + 1));
      } else {
        EXPECT_GT(std::log(errors[0] / errors[1]) / std::log(steps[1] / steps[0]), order - 0.5)
            << method << " " << order;
      }
    }
  }
}

TEST_P(Accuracy, AdamsGoesBeyondTheOrdersOfBdf) {
  Solve solve(test::oscillator(30), GetParam(), CV_ADAMS, 1e-13);
  solve.attach(SUNNonlinSol_FixedPoint(solve.y, 0, solve.arena.context()));
  int highest = 0;
  while (solve.t < 29 && solve.to(30, CV_ONE_STEP) == CV_SUCCESS)
    highest = std::max(highest, solve.get(CVodeGetLastOrder));
  EXPECT_LT(solve.error_at_end(), 1e-10);
  EXPECT_GT(highest, 5);
  EXPECT_LT(solve.get(CVodeGetNumSteps), 1000);
}

TEST_P(Accuracy, DenseOutputGivesDerivativesWithinTheLastStep) {
  DenseSolve solve(test::oscillator(), GetParam(), 1e-10);
  ASSERT_EQ(solve.to(3), CV_SUCCESS);
  const double t = solve.get(CVodeGetCurrentTime) - 0.4 * solve.get(CVodeGetLastStep);
  for (int k = 0; k <= 3; ++k) {
    ASSERT_EQ(CVodeGetDky(solve.memory, t, k, solve.y), CV_SUCCESS);
    EXPECT_NEAR(test::data(solve.y)[0], std::cos(t + k * M_PI / 2), 1e-7 * std::pow(20, k));
  }
  EXPECT_EQ(CVodeGetDky(solve.memory, t - 1, 0, solve.y), CV_BAD_T);
  EXPECT_EQ(CVodeGetDky(solve.memory, t, 6, solve.y), CV_BAD_K);
}

TEST_P(Accuracy, TheErrorEstimateOfAStepIsWithinItsWeights) {
  DenseSolve solve(test::chain(5, 10), GetParam());
  N_Vector weights = solve.arena.keep(N_VClone(solve.y));
  N_Vector errors = solve.arena.keep(N_VClone(solve.y));
  for (int step = 0; step < 50; ++step) {
    const double before = test::data(solve.y)[2];
    ASSERT_EQ(solve.to(2, CV_ONE_STEP), CV_SUCCESS);
    CVodeGetErrWeights(solve.memory, weights);
    CVodeGetEstLocalErrors(solve.memory, errors);
    EXPECT_DOUBLE_EQ(test::data(weights)[2], 1 / (1e-8 * before + 1e-8));
    EXPECT_THAT(N_VWrmsNorm(errors, weights), testing::AllOf(testing::Gt(0), testing::Le(1)));
  }
}

TEST_P(Accuracy, ARunBackwardsMirrorsOneForwards) {
  DenseSolve forwards(test::oscillator(10), GetParam());
  DenseSolve backwards(test::oscillator(-10), GetParam());
  EXPECT_LT(backwards.error_at_end(), 1e-5);
  EXPECT_NEAR(forwards.error_at_end(), backwards.error_at_end(), 1e-10);
  EXPECT_EQ(forwards.get(CVodeGetNumSteps), backwards.get(CVodeGetNumSteps));
}

// Looking ahead in a fused step must not change a bit.
TEST_P(Accuracy, OutputsAndModesDoNotChangeTheSteps) {
  DenseSolve direct(test::chain(7, 100), GetParam());
  DenseSolve interrupted(test::chain(7, 100), GetParam());
  for (DenseSolve* solve : {&direct, &interrupted}) CVodeSetInitStep(solve->memory, 1e-6);
  direct.error_at_end();
  for (int i = 0; i < 30; ++i) interrupted.to(2, CV_ONE_STEP);
  for (int i = 10; i < 20; ++i) {
    interrupted.to(i * 0.1);
    N_VConst(NAN, interrupted.y);
  }
  interrupted.error_at_end();
  EXPECT_EQ(test::values(direct.y), test::values(interrupted.y));
}

TEST_P(Accuracy, ReinitialisationGivesTheResultOfAFreshObject) {
  DenseSolve solve(test::stiff_test_set()[1], GetParam());
  CVodeSetMaxOrd(solve.memory, 4);
  const auto run = [&] {
    solve.error_at_end();
    return std::pair(test::values(solve.y), test::written([&](FILE* file) {
                       CVodePrintAllStats(solve.memory, file, SUN_OUTPUTFORMAT_CSV);
                     }));
  };
  const auto first = run();
  solve.start_again();
  EXPECT_EQ(solve.get(CVodeGetNumJacEvals) + solve.get(CVodeGetNumSteps), 0);
  EXPECT_EQ(run(), first);
  EXPECT_EQ(solve.get(CVodeGetLastOrder), 4);
}

TEST_P(Accuracy, NoFloatingPointExceptionIsRaised) {
  std::feclearexcept(FE_ALL_EXCEPT);
  for (const size_t n : {3, 13, 21})
    EXPECT_LT(DenseSolve(test::chain(n, 100), GetParam()).error_at_end(), 1e-6);
  EXPECT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
}

INSTANTIATE_TEST_SUITE_P(Paths, Accuracy, test::both_paths());

TEST(Paths, FusedAndGenericTakeTheSameSteps) {
  for (const int method : {CV_ADAMS, CV_BDF}) {
    for (const size_t n : {1, 3, 4, 8, 11, 17, 70}) {
      Solve fused(test::chain(n, 2), Kind::kStock, method, 1e-6);
      Solve generic(test::chain(n, 2), Kind::kReplaced, method, 1e-6);
      for (Solve* solve : {&fused, &generic}) {
        solve->use_dense();
        solve->error_at_end();
      }
      EXPECT_EQ(fused.get(CVodeGetNumRhsEvals), generic.get(CVodeGetNumRhsEvals)) << n;
      EXPECT_LT(test::distance(test::values(fused.y), test::values(generic.y)), 1e-10) << n;
    }
  }
}

}  // namespace
