// The added methods on stiff problems and DAEs, with every kind of solver, and their failures.
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <numbers>

#include "toolbox/run.hpp"

namespace test {
namespace {

TEST(AddedMethods, SolveTheStiffTestSet) {
  const struct {
    Family family;
    const char* options;
    double error;  // in tolerances
    long steps;
  } methods[] = {
      {Family::kRos, "method=rodas5p", 30, 700},    {Family::kRos, "method=rodas4", 30, 1200},
      {Family::kRos, "method=rodas3", 100, 5000},   {Family::kRos, "method=ros3", 100, 5000},
      {Family::kRos, "method=ros34pw2", 100, 5000}, {Family::kRos, "method=ros3pw", 100, 10000},
      {Family::kRos, "method=ros2", 100, 50000},    {Family::kExt, "order=4", 30, 1200},
      {Family::kExt, "order=6", 30, 700},           {Family::kGlm, "method=irks2", 100, 3000},
      {Family::kGlm, "method=irks3", 100, 3000},    {Family::kAlpha, "", 30, 50000}};
  for (const Problem& problem : stiff_test_set()) {
    for (const auto& [family, options, error, steps] : methods) {
      Solve solve(family, problem, options);
      solve.tolerate(1e-5, 1e-5 * problem.scale);
      ARKStepSetMaxNumSteps(solve.memory, steps);
      EXPECT_EQ(solve.to(problem.end), 0)
          << problem.name << " " << options << " " << solve.messages;
      EXPECT_LT(mixed_error(problem, values(solve.y)), error * 1e-5)
          << problem.name << " " << options;
    }
  }
}

TEST(AddedMethods, EachRosenbrockMethodControlsItsErrorOnALinearProblem) {
  for (const char* method : {"ros2", "ros3pw", "ros34pw2", "rodas3", "ros3", "rodas4", "rodas5p"}) {
    Solve solve(Family::kRos, oscillator(), "rtol=1e-6 atol=1e-6");
    ASSERT_EQ(GnRosStepSetMethod(solve.memory, method), 0);
    ASSERT_EQ(solve.to(10), 0);
    EXPECT_LT(distance(values(solve.y), oscillator().reference), 1e-4) << method;
  }
}

// The ends of a step stay accurate here however long it is, so the error test alone would not do.
TEST(AddedMethods, OutputBetweenStepsKeepsTheToleranceOnAVeryStiffProblem) {
  const Problem problem = {"",
                           [](double t, const double* y, double* f) {
                             return f[0] = -1e9 * (y[0] - std::sin(t)) + std::cos(t), 0;
                           },
                           {0},
                           0,
                           {}};
  for (const auto& [family, options] : {std::pair(Family::kRos, "method=rodas5p"),
                                        {Family::kRos, "method=rodas4"},
                                        {Family::kRos, "method=rodas3"},
                                        {Family::kExt, ""},
                                        {Family::kGlm, "method=irks3"}}) {
    Solve solve(family, problem, options);
    solve.tolerate(1e-6, 1e-6);
    double worst = 0;
    for (int k = 1; k < 30; ++k) {
      ASSERT_EQ(solve.to(0.7 * k), 0) << solve.messages;
      worst = std::max(worst, std::abs(data(solve.y)[0] - std::sin(solve.t)));
    }
    EXPECT_LT(worst, 2e-5) << options;
  }
}

TEST(AddedMethods, TakeBandAndKrylovSolversAndAnyVector) {
  for (const size_t n : {1, 3, 7, 8, 13, 16, 17, 40}) {
    const Problem problem = chain(n, 300);
    for (const Family family : {Family::kRos, Family::kExt, Family::kGlm, Family::kAlpha}) {
      for (const int way : {0, 1, 2}) {
        if (way > 0 && n != 13) continue;
        Solve solve(family, problem, "rtol=1e-6 atol=1e-6",
                    way == 2 ? Kind::kOpaque : Kind::kStock);
        SUNContext context = solve.arena.context();
        SUNMatrix band = way == 1 ? SUNBandMatrix(13, 1, 1, context) : nullptr;
        if (way == 1) solve.attach(SUNLinSol_Band(solve.y, band, context), band);
        if (way == 2) solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_NONE, 13, context), nullptr);
        ASSERT_EQ(solve.to(problem.end), 0) << solve.messages;
        EXPECT_LT(mixed_error(problem, values(solve.y)), 3e-5)
            << n << " " << int(family) << " " << way;
      }
    }
  }
}

TEST(AddedMethods, AWarmStepAllocatesNothing) {
  for (const Family family : kFamilies) {
    Solve solve(family, chain(5, 1), "rtol=1e-5");
    solve.to(0.5);
    const Allocations allocations;
    EXPECT_EQ(solve.to(2), 0);
    EXPECT_EQ(allocations.count(), 0) << int(family);
  }
}

TEST(AddedMethods, EveryAllocationMayFail) {
  for (const Family family : {Family::kRos, Family::kExt, Family::kGlm, Family::kAlpha}) {
    for (long failing = 1;; ++failing) {
      Solve solve(family, decay(), "rtol=1e-4 atol=1e-4");
      const Allocations allocations(failing);
      int flag = 0;
      complaints([&] { flag = solve.to(1); });
      EXPECT_EQ(flag < 0, allocations.count() >= failing);
      EXPECT_EQ(solve.to(1), 0);
      EXPECT_NEAR(data(solve.y)[0], std::exp(-1), 2e-3);
      if (flag == 0) break;
    }
  }
}

// From the test set of Mazzia and Magherini. No row of its mass matrix is zero, yet its rank is 5.
Problem transistor_amplifier() {
  const auto rhs = [](double t, const double* y, double* f) {
    const auto diode = [](double voltage) { return 1e-6 * (std::exp(voltage / 0.026) - 1); };
    f[0] = (y[0] - 0.1 * std::sin(200 * std::numbers::pi * t)) / 1000;
    for (const int k : {0, 3}) {
      const double current = diode(y[k + 1] - y[k + 2]);
      f[k + 1] = (2 * y[k + 1] - 6) / 9000 + 0.01 * current;
      f[k + 2] = y[k + 2] / 9000 - current;
      f[k + 3] = (y[k + 3] - 6) / 9000 + 0.99 * current;
    }
    f[7] = y[7] / 9000;
    return 0;
  };
  return {"TRANSAMP",
          rhs,
          {0, 3, 3, 6, 3, 3, 6, 0},
          0.2,
          {-0.5562145012262709e-2, 0.3006522471903042e1, 0.2849958788608128e1, 0.2926422536206241e1,
           0.2704617865010554e1, 0.2761837778393145e1, 0.4770927631616772e1, 0.1236995868091548e1}};
}

TEST(Dae, TheTransistorAmplifierMatchesItsPublishedValues) {
  const Problem problem = transistor_amplifier();
  std::vector<Values> mass(8, Values(8));
  for (const int k : {0, 3, 6}) {
    mass[k][k + 1] = mass[k + 1][k] = (1 + 2 * k / 3.0) * 1e-6;
    mass[k][k] = mass[k + 1][k + 1] = -mass[k][k + 1];
  }
  mass[2][2] = -2e-6;
  mass[5][5] = -4e-6;
  for (const char* options :
       {"method=rodas5p", "method=rodas4", "method=ros34pw2", "method=rodas3"}) {
    Solve solve(Family::kRos, problem, options);
    solve.tolerate(1e-6, 1e-6);
    ASSERT_EQ(GnRosStepSetMassMatrix(solve.memory, solve.arena.dense(mass)), 0);
    ASSERT_EQ(solve.to(problem.end), 0) << options << solve.messages;
    EXPECT_LT(mixed_error(problem, values(solve.y)), 3e-6) << options;
  }
  // The diodes open late in some steps, where no stage of extrapolation looks.
  for (const double tolerance : {1e-5, 1e-7}) {
    Solve solve(Family::kExt, problem, "order=6");
    solve.tolerate(tolerance, tolerance);
    ASSERT_EQ(GnRosStepSetMassMatrix(solve.memory, solve.arena.dense(mass)), 0);
    ASSERT_EQ(solve.to(problem.end), 0) << solve.messages;
    EXPECT_LT(mixed_error(problem, values(solve.y)), 3 * tolerance);
  }
}

// y' = -z^2 and 0 = z^3 - y^(3/2), so y = exp(-t) and z = exp(-t / 2).
Problem algebraic(double z0) {
  return {"",
          [](double /*t*/, const double* y, double* f) {
            f[0] = -y[1] * y[1];
            f[1] = std::pow(y[1], 3) - std::pow(y[0], 1.5);
            return 0;
          },
          {1, z0},
          2,
          {std::exp(-2), std::exp(-1)}};
}

TEST(Dae, StifflyAccurateMethodsKeepTheirOrder) {
  for (const auto& [method, order] : {std::pair("method=rodas5p", 5),
                                      {"method=rodas4", 4},
                                      {"method=rodas3", 3},
                                      {"method=ros34pw2", 3}}) {
    const auto error = [&, chosen = method](int steps) {
      Solve solve(Family::kRos, algebraic(1), chosen);
      GnRosStepSetMassMatrix(solve.memory, solve.arena.dense({{1, 0}, {0, 0}}));
      solve.jacobian = [](double /*t*/, const double* y, SUNMatrix j) {
        std::ranges::copy(Values{0, -1.5 * std::sqrt(y[0]), -2 * y[1], 3 * y[1] * y[1]},
                          SM_DATA_D(j));
      };
      solve.use_jacobian();
      ARKStepSetFixedStep(solve.memory, 2.0 / steps);
      solve.stop_at(2);
      solve.to(2);
      return distance(values(solve.y), algebraic(1).reference);
    };
    EXPECT_GT(observed_order(error, 8, 1e-11), order - 0.3) << method;
  }
}

TEST(Dae, AnInconsistentStartMovesTheAlgebraicVariablesAlone) {
  for (const Family family : {Family::kRos, Family::kExt}) {
    for (const bool is_matrix_free : {false, true}) {
      Solve solve(family, algebraic(3));
      if (is_matrix_free) {
        solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_NONE, 2, solve.arena.context()), nullptr);
        ARKStepSetMassLinearSolver(solve.memory, nullptr, nullptr, SUNFALSE);
        ARKStepSetMassTimes(
            solve.memory, nullptr,
            [](N_Vector v, N_Vector out, double, void*) {
              return data(out)[0] = data(v)[0], data(out)[1] = 0, 0;
            },
            nullptr);
        data(solve.y)[1] = 1;
        ARKStepReset(solve.memory, 0, solve.y);
        solve.tolerate(1e-6, 1e-6);
      } else {
        GnRosStepSetMassMatrix(solve.memory, solve.arena.dense({{1, 0}, {0, 0}}));
      }
      ASSERT_EQ(solve.to(2), 0) << solve.messages;
      EXPECT_LT(distance(values(solve.y), algebraic(1).reference), is_matrix_free ? 1e-5 : 1e-7);
    }
  }
}

TEST(Dae, AFastTransientIsNotTakenForAConstraint) {
  const Problem fast = {
      "", [](double, const double* y, double* f) { return f[0] = -y[0], 0; }, {1}, 0, {}};
  Solve solve(Family::kRos, fast);
  GnRosStepSetMassMatrix(solve.memory, solve.arena.dense({{1e-12}}));
  ASSERT_EQ(solve.to(1e3, ARK_ONE_STEP), 0) << solve.messages;
  EXPECT_NEAR(data(solve.y)[0], std::exp(-solve.t / 1e-12), 1e-7);
}

TEST(Dae, AConstraintWithoutASolutionIsNamed) {
  const Problem problem = {
      "",
      [](double, const double* y, double* f) { return f[0] = -y[0], f[1] = y[1] * y[1] + 1, 0; },
      {1, 0.3},
      0,
      {}};
  Solve solve(Family::kRos, problem);
  GnRosStepSetMassMatrix(solve.memory, solve.arena.dense({{1, 0}, {0, 0}}));
  EXPECT_EQ(solve.to(1), ARK_CONV_FAILURE);
  EXPECT_THAT(solve.messages, test::HasMatch("no consistent values.*y\\[1\\]"));
  EXPECT_EQ(values(solve.y), problem.initial);
}

TEST(AddedMethods, NameTheComponentThatIsNanAndKeepTheLastGoodState) {
  for (const auto& [family, options] : {std::pair(Family::kRos, "autonomous"),
                                        {Family::kRos, ""},
                                        {Family::kExt, ""},
                                        {Family::kGlm, ""},
                                        {Family::kGlm, "method=glee35"},
                                        {Family::kAlpha, ""}}) {
    const Problem problem = {"",
                             [](double t, const double* y, double* f) {
                               return f[0] = -y[0], f[1] = t > 0.5 ? NAN : -y[1], 0;
                             },
                             {1, 1},
                             0,
                             {}};
    Solve solve(family, problem, std::string("max_steps=20000 ") + options);
    EXPECT_LT(solve.to(1), 0);
    EXPECT_THAT(solve.messages, test::HasMatch("(ydot|dt)\\[1\\] = -?nan"))
        << int(family) << options;
    EXPECT_NEAR(solve.t, 0.5, 0.05);
    EXPECT_NEAR(data(solve.y)[1], std::exp(-solve.t), 1e-5);
  }
}

TEST(AddedMethods, BadInputIsNamed) {
  Solve ros(Family::kRos, decay(), "", Kind::kOpaque);
  Solve glm(Family::kGlm, decay());
  Solve alpha(Family::kAlpha, decay());
  Solve dirk(Family::kDirk, decay());
  const auto refuses = [](Solve& solve, int flag, const char* words) {
    EXPECT_EQ(flag, ARK_ILL_INPUT) << words;
    EXPECT_THAT(std::exchange(solve.messages, {}), HasSubstr(words));
  };
  refuses(ros, ros.to(1), "needs a linear solver");
  refuses(ros, GnRosStepSetMethod(ros.memory, "rodas5"), "The nearest is \"rodas5p\"");
  refuses(ros, GnRosStepSetMethod(ros.memory, nullptr), "NULL");
  refuses(ros, GnRosStepSetMassMatrix(ros.memory, nullptr), "NULL");
  refuses(ros, GnRosStepSetJacobianReuse(ros.memory, 0), "at least 1");
  refuses(ros, ARKStepSetTableNum(ros.memory, ARKODE_SDIRK_2_1_2, ARKODE_ERK_NONE),
          "belongs to RosStep");
  refuses(ros, ARKStepReInit(ros.memory, nullptr, nullptr, 0, ros.y), "NULL");
  refuses(glm, GnRosStepSetAutonomous(glm.memory, 1), "belongs to GlmStep");
  refuses(glm, GnGlmStepGetGlobalError(glm.memory, 0, glm.y), "no estimate");
  refuses(glm, GnAlphaStepSetSpectralRadius(glm.memory, 1), "belongs to GlmStep");
  refuses(alpha, GnAlphaStepSetSpectralRadius(alpha.memory, NAN), "from 0 to 1");
  refuses(alpha, GnAlphaStepGetVelocity(alpha.memory, 0, alpha.y), "first order");
  refuses(alpha, GnGlmStepSetMethod(alpha.memory, "irks1"), "belongs to AlphaStep");
  refuses(dirk, GnARKStepSetTheta(dirk.memory, 0, 1), "above 0");
  EXPECT_THAT(complaints([&] {
                EXPECT_EQ(GnRosStepCreate(nullptr, 0, ros.y, ros.arena.context()), nullptr);
              }),
              HasSubstr("NULL"));
}

}  // namespace
}  // namespace test
