// Adaptive steps, output, events and the options of the implicit stages.
#include <arkode/arkode_bandpre.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <set>

#include "arkode/controller.hpp"
#include "arkode/solve.hpp"

namespace {

using test::Ark;
using test::Kind;
using test::Kpr;
using test::Mass;
using test::Values;

const Kpr kKpr = {5, -20};

struct Imex : Ark {
  explicit Imex(Kind kind = Kind::kStock)
      : Ark(kKpr.part(0, 1, 1), kKpr.part(1, 0, 0), kKpr.exact(0), kind) {}
  double error() { return error_at(2, kKpr.exact(2), false); }
};

TEST(Driver, TheStiffTestSetMatchesItsReferences) {
  for (const test::Problem& problem : test::stiff_test_set()) {
    for (const Kind kind : test::kPaths) {
      Ark ark(problem, true, kind);
      ARKStepSStolerances(ark.memory, 1e-7, 1e-7 * problem.scale);
      ARKStepSetPredictorMethod(ark.memory, 1);
      ARKStepSetDeduceImplicitRhs(ark.memory, SUNTRUE);
      // A stiff error may not fall until the step has shrunk by decades, as on OREGO.
      ARKStepSetMaxErrTestFails(ark.memory, 20);
      ark.error_at(problem.end, problem.reference);
      EXPECT_LT(test::mixed_error(problem, test::values(ark.y)), 1e-4) << problem.name;
    }
  }
}

TEST(Driver, EveryControllerPredictorAndIterationMeetsTheTolerance) {
  for (int choice = 0; choice < 6; ++choice) {
    for (const Mass mass : {Mass::kNone, Mass::kFixed, Mass::kVarying}) {
      for (const int acceleration : {-1, 0, 2}) {
        Imex ark(choice % 2 == 0 ? Kind::kStock : Kind::kReplaced);
        ARKStepSetAdaptivityMethod(ark.memory, choice, 1, 0, nullptr);
        ARKStepSetPredictorMethod(ark.memory, choice);
        ARKStepSetDeduceImplicitRhs(ark.memory, choice % 3 == 0);
        ark.use_mass(mass);
        if (mass == Mass::kFixed) ARKStepResStolerance(ark.memory, 1e-8);
        if (acceleration >= 0)
          ARKStepSetNonlinearSolver(ark.memory, ark.arena.keep(SUNNonlinSol_FixedPoint(
                                                    ark.y, acceleration, ark.arena.context())));
        ARKStepSetMaxNonlinIters(ark.memory, 15);
        EXPECT_LT(ark.error(), 1e-6) << choice;
        EXPECT_LT(ark.get(ARKStepGetNumStepAttempts), 600) << choice;
      }
    }
  }
}

TEST(Driver, TheWholeStepKernelAgreesWithTheGenericPathAtEverySize) {
  for (size_t n = 1; n <= 9; ++n) {
    for (const auto table :
         {ARKODE_ZONNEVELD_5_3_4, ARKODE_DORMAND_PRINCE_7_4_5, ARKODE_FEHLBERG_13_7_8}) {
      const test::Problem problem = test::chain(n, 1);
      std::vector<long> steps;
      for (const Kind kind : test::kPaths) {
        Ark ark(problem, false, kind);
        ARKStepSetTableNum(ark.memory, ARKODE_DIRK_NONE, table);
        ARKStepSetInitStep(ark.memory, 0.1);
        EXPECT_LT(ark.error_at(problem.end, problem.reference), 1e-6) << n;
        steps.push_back(ark.get(ARKStepGetNumSteps));
      }
      EXPECT_NEAR(steps[0], steps[1], 1) << n;
    }
  }
}

// On long vectors the last stage and the finish share their reads.
TEST(Driver, EveryExplicitPairAgreesWithTheGenericPathOnLongVectors) {
  constexpr size_t kLong = (1 << 15) + 5;
  const auto rhs = [](double t, const double* y, double* f) {
    for (size_t i = 0; i < kLong; ++i) f[i] = t - y[i] * y[i];
    return 0;
  };
  for (int id = ARKODE_MIN_ERK_NUM; id <= ARKODE_MAX_ERK_NUM; ++id) {
    if (id == ARKODE_KNOTH_WOLKE_3_3) continue;  // it has no embedding
    std::vector<Values> results;
    for (const Kind kind : {Kind::kStock, Kind::kReplaced}) {
      Ark ark(rhs, nullptr, test::random_values(kLong, 1), kind);
      ARKStepSetTableNum(ark.memory, ARKODE_DIRK_NONE, static_cast<ARKODE_ERKTableID>(id));
      ARKStepSStolerances(ark.memory, 1, 1);
      ARKStepSetInitStep(ark.memory, 0.1);
      ARKStepSetMaxStep(ark.memory, 0.1);
      double t = 0;
      for (int step = 0; step < 2; ++step)
        EXPECT_EQ(ARKStepEvolve(ark.memory, 1, ark.y, &t, ARK_ONE_STEP), 0);
      results.push_back(test::values(ark.y));
      ARKStepGetEstLocalErrors(ark.memory, ark.y);
      results.push_back(test::values(ark.y));
    }
    EXPECT_LT(test::distance({results[0], results[1]}, {results[2], results[3]}), 1e-14) << id;
  }
}

TEST(Controller, ItsExponentialHasTwelveDigits) {
  for (int i = -100; i <= 100; ++i)
    EXPECT_NEAR(gnomon::arkode::exp_near_zero(0.01 * i), std::exp(0.01 * i), 1e-12);
}

TEST(Driver, SolvesWithoutMatricesOnAVectorOfTheUsers) {
  Imex ark(Kind::kOpaque);
  ark.mass = Mass::kVarying;
  const auto gmres = [&] {
    return ark.arena.keep(SUNLinSol_SPGMR(ark.y, SUN_PREC_NONE, 0, ark.arena.context()));
  };
  ASSERT_EQ(ARKStepSetLinearSolver(ark.memory, gmres(), nullptr), 0);
  ASSERT_EQ(ARKStepSetMassLinearSolver(ark.memory, gmres(), nullptr, SUNTRUE), 0);
  const auto product = [](N_Vector v, N_Vector result, double t, void* self) {
    std::ranges::copy(test::times(static_cast<Imex*>(self)->mass_at(t), test::values(v)),
                      test::data(result));
    return 0;
  };
  ARKStepSetMassTimes(ark.memory, nullptr, product, &ark);
  EXPECT_LT(ark.error(), 1e-6);
  EXPECT_GT(ark.get(ARKStepGetNumMassIters), 0);
}

TEST(Driver, ALinearProblemTakesOneIterationAndAnExactPreconditionerOneMore) {
  const auto rhs = [](double, const double* y, double* f) {
    for (int i = 0; i < 3; ++i) f[i] = -(i + 1) * y[i];
    return 0;
  };
  Ark ark(nullptr, rhs, {1, 1, 1});
  ARKStepSetLinearSolver(
      ark.memory, ark.arena.keep(SUNLinSol_SPGMR(ark.y, SUN_PREC_LEFT, 0, ark.arena.context())),
      nullptr);
  ASSERT_EQ(ARKBandPrecInit(ark.memory, 3, 0, 0), 0);
  ARKStepSetLinear(ark.memory, 0);
  EXPECT_LT(ark.error_at(1, {std::exp(-1), std::exp(-2), std::exp(-3)}), 1e-7);
  EXPECT_EQ(ark.get(ARKStepGetNumNonlinSolvIters), 5 * ark.get(ARKStepGetNumStepAttempts));
  EXPECT_LE(ark.get(ARKStepGetNumLinIters), 2 * ark.get(ARKStepGetNumNonlinSolvIters));
}

TEST(Driver, AnInterpolantGivesBackAPolynomialOfItsDegree) {
  for (const int type : {ARK_INTERP_HERMITE, ARK_INTERP_LAGRANGE}) {
    for (int degree = 0; degree <= 5; ++degree) {
      Ark ark([&](double t, const double*,
                  double* f) { return *f = degree * std::pow(1 + t, degree - 1), 0; },
              nullptr, {1});
      ARKStepSetOrder(ark.memory, 6);
      ARKStepSetInterpolantType(ark.memory, type);
      ARKStepSetInterpolantDegree(ark.memory, degree);
      ark.fix_step(0.25);
      EXPECT_LT(ark.error_at(1.9, {std::pow(2.9, degree)}, false), 1e-11);
      double factor = 1;
      for (int k = 0; k <= degree; factor *= degree - k++) {
        ASSERT_EQ(ARKStepGetDky(ark.memory, 1.8, k, ark.y), 0);
        EXPECT_NEAR(test::data(ark.y)[0], factor * std::pow(2.8, degree - k), 1e-5) << degree;
      }
      EXPECT_EQ(ARKStepGetDky(ark.memory, 1.8, -1, ark.y), ARK_BAD_K);
      EXPECT_EQ(ARKStepGetDky(ark.memory, 1, 0, ark.y), ARK_BAD_T);
    }
  }
}

// Heun-Euler ends at c = 1, but not on the new state.
TEST(Driver, EvaluatesNothingTwiceAndReusesALastStageOnlyIfItIsTheState) {
  for (const auto& [table, per_step] :
       {std::pair{ARKODE_HEUN_EULER_2_1_2, 2}, {ARKODE_DORMAND_PRINCE_7_4_5, 6}}) {
    std::set<Values> seen;
    const auto rhs = [&](double t, const double* y, double* f) {
      EXPECT_TRUE(seen.insert({t, *y}).second);
      return *f = -*y, 0;
    };
    Ark ark(rhs, nullptr, {1});
    ARKStepSetTableNum(ark.memory, ARKODE_DIRK_NONE, table);
    ARKStepSetInterpolantDegree(ark.memory, 3);
    ARKStepSetInitStep(ark.memory, 1e-5);
    for (int i = 1; i <= 10; ++i)
      EXPECT_LT(ark.error_at(0.1 * i, {std::exp(-0.1 * i)}, false), 1e-6);
    EXPECT_NEAR(seen.size(), per_step * ark.get(ARKStepGetNumStepAttempts),
                1 + ark.get(ARKStepGetNumErrTestFails));
  }
}

TEST(Driver, GivesEveryOutputBeforeTheStopTimeInBothDirections) {
  for (const double sign : {1, -1}) {
    Ark ark(test::decay(), false);
    ARKStepSStolerances(ark.memory, 1e-3, 1e-3);
    ARKStepSetStopTime(ark.memory, sign * 1.45);
    for (int i = 1; i < 15; ++i) ASSERT_EQ(ark.to(sign * 0.1 * i), ARK_SUCCESS);
    EXPECT_EQ(ark.to(sign * 1.5), ARK_TSTOP_RETURN);
    EXPECT_EQ(ark.t, sign * 1.45);
  }
}

TEST(Driver, TheStepResumesAfterStopTimesOneUlpApart) {
  Imex ark;
  ARKStepSetPredictorMethod(ark.memory, 1);
  ARKStepSetInterpolantType(ark.memory, ARK_INTERP_LAGRANGE);
  ark.error_at(1, kKpr.exact(1));
  const double h = ark.get(ARKStepGetCurrentStep);
  for (const double stop : {std::nextafter(1.0, 2.0), 1 + 1e-12}) ark.error_at(stop, kKpr.exact(1));
  EXPECT_GE(ark.get(ARKStepGetCurrentStep), h);
  ARKStepSetStopTime(ark.memory, 2);
  EXPECT_LT(ark.error_at(1.001, kKpr.exact(1.001), false), 1e-5);
}

TEST(Driver, ARowOfCloseStopTimesDoesNotStretchTheInterpolant) {
  Ark ark(test::oscillator(), false);
  ark.fix_step(0.01);
  ark.error_at(1, {std::cos(1), -std::sin(1)});
  for (int i = 1; i <= 1000; ++i) ark.error_at(1 + 5e-5 * i, {});
  EXPECT_EQ(ARKStepGetDky(ark.memory, 1.04, 0, ark.y), ARK_BAD_T);
}

TEST(Driver, GoesOnWithAWarningWhileTheStepsAreTooShortToMoveTheTime) {
  Ark ark(test::decay(), false);
  ARKStepReset(ark.memory, -1e9, ark.y);
  ARKStepSetInitStep(ark.memory, 1e-12);
  EXPECT_LT(ark.error_at(-1e9 + 1e-4, {std::exp(-1e-4)}, false), 1e-6);
  EXPECT_THAT(ark.messages, test::HasSubstr("t + h = t"));
}

TEST(Driver, FindsRootsWithFixedStepsButNoneAtTheStart) {
  Ark ark(test::oscillator(), false);
  ark.fix_step(0.01);
  ark.watch(1, [](double, N_Vector y, double* g, void*) { return *g = test::data(y)[1], 0; });
  EXPECT_EQ(ark.to(4), ARK_ROOT_RETURN);
  EXPECT_NEAR(ark.t, M_PI, 1e-8);
  EXPECT_EQ(ark.to(4), ARK_SUCCESS);
}

TEST(Driver, KeepsConstraintsAndObeysTheUsersFunctions) {
  Ark ark(test::decay(), false);
  ARKStepSetOrder(ark.memory, 3);
  ARKStepSStolerances(ark.memory, 0.1, 10);
  ARKStepSetConstraints(ark.memory, ark.arena.vector({2}));
  ARKStepSetInitStep(ark.memory, 3);
  ASSERT_EQ(ark.to(30, ARK_ONE_STEP), 0);
  EXPECT_GT(test::data(ark.y)[0], 0);
  EXPECT_GT(ark.get(ARKStepGetNumConstrFails), 0);

  ARKStepSetAdaptivityFn(
      ark.memory,
      [](N_Vector, double, double, double, double, double, double, double, int, int, double* h,
         void*) { return *h = 0.2, 0; },
      nullptr);
  ark.to(30, ARK_ONE_STEP);
  EXPECT_NEAR(ark.get(ARKStepGetCurrentStep), 0.96 * 0.2, 1e-15);
  ARKStepSetStabilityFn(
      ark.memory, [](N_Vector, double, double* h, void*) { return *h = 0.1, 0; }, nullptr);
  ARKStepSetPostprocessStepFn(ark.memory,
                              [](double, N_Vector y, void*) { return N_VConst(5, y), 0; });
  ark.to(30, ARK_ONE_STEP);
  EXPECT_NEAR(ark.get(ARKStepGetCurrentStep), 0.05, 1e-15);
  EXPECT_EQ(ark.get(ARKStepGetNumExpSteps), 1);
  EXPECT_EQ(test::data(ark.y)[0], 5);
}

TEST(Driver, ReInitRepeatsARunAndAWarmStepAllocatesNothing) {
  for (const Kind kind : test::kPaths) {
    Imex ark(kind);
    ARKStepSetPredictorMethod(ark.memory, 1);
    const double error = ark.error();
    const long steps = ark.get(ARKStepGetNumSteps);
    N_Vector start = ark.arena.vector(kKpr.exact(0), kind);
    const test::Allocations allocations;
    ARKStepReInit(ark.memory, Ark::rhs<0>, Ark::rhs<1>, 0, start);
    EXPECT_EQ(ark.error(), error);
    EXPECT_EQ(ark.get(ARKStepGetNumSteps), steps);
    EXPECT_EQ(allocations.count(), 0);
  }
}

TEST(Driver, ResizesBeforeAndAfterTheFirstStepAndAsksForANewSolver) {
  size_t n = 1;
  const auto rhs = [&](double, const double* y, double* f) {
    return std::transform(y, y + n, f, std::negate()), 0;
  };
  Ark ark(nullptr, rhs, {1});
  for (const double t : {0, 1}) {
    ark.y = ark.arena.vector(Values(++n, std::exp(-t)));
    ASSERT_EQ(ARKStepResize(ark.memory, ark.y, 1, t, nullptr, nullptr), 0);
    EXPECT_EQ(ark.to(t + 1), ARK_ILL_INPUT);
    EXPECT_THAT(ark.messages, test::HasSubstr("ARKStepSetLinearSolver"));
    SUNMatrix matrix = ark.new_matrix();
    ARKStepSetLinearSolver(
        ark.memory, ark.arena.keep(SUNLinSol_Dense(ark.y, matrix, ark.arena.context())), matrix);
    EXPECT_LT(ark.error_at(t + 1, Values(n, std::exp(-t - 1))), 1e-7);
  }
}

}  // namespace
