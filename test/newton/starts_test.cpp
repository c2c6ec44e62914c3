#include <gnomon/toolbox.h>
#include <idas/idas.h>
#include <sunlinsol/sunlinsol_dense.h>

#include <cmath>

#include "newton/problems.hpp"

namespace test::newton {
namespace {

const std::vector<std::string> kLinearlyImplicit = {"ros2", "ros34pw2", "rodas3", "rodas5p", "ext"};

TEST(FirstStep, RobertsonReachesAFarOutputInOneCall) {
  constexpr double kAtTheEnd = 2.083340149701255e-8;  // y0 at t = 1e11 in the IVP test set
  for (const Setting& setting :
       settings({"ida", "ros34pw2", "rodas4", "rodas5p", "ext"}, {Solver::kDense})) {
    for (const bool is_dae : {true, false}) {
      Integration run(robertson(is_dae, 1e-10), setting);
      ASSERT_EQ(run.advance(1e11), 0) << setting << (is_dae ? ", DAE" : ", ODE");
      EXPECT_NEAR(run.y()[0], kAtTheEnd, 5e-9) << setting;
      EXPECT_LT(run.first_step(), 1e-4) << setting;
    }
  }
}

// y' = 1 - cos t - y starts at rest, and a capacitor between two nodes makes M singular and full.
TEST(FirstStep, AProblemAtRestIsNotSteppedOver) {
  const auto exact = [](double t) { return 1 - (std::cos(t) + std::sin(t) + std::exp(-t)) / 2; };
  const Problem ode = {.f =
                           [](double t, const double* y, double* f) {
                             f[0] = 1 - std::cos(t) - y[0];
                             return 0;
                           },
                       .y0 = {0}};
  const Problem circuit = {.f =
                               [](double t, const double* y, double* f) {
                                 f[0] = 2 * (1 - std::cos(t) - y[0]);
                                 f[1] = -2 * y[1];
                                 return 0;
                               },
                           .y0 = {0, 0},
                           .mass = {{1, -1}, {-1, 1}}};
  for (const double tout : {10.0, 1e11, 1e30}) {
    for (const Setting& setting :
         settings({"cvode", "dirk", "alpha", "rodas5p", "ext"}, {Solver::kDense})) {
      for (const Problem* problem : {&ode, &circuit}) {
        if (problem == &circuit && setting.method != "rodas5p" && setting.method != "ext") continue;
        Integration run(*problem, setting);
        ASSERT_EQ(run.advance(tout, true), 0) << setting << " to " << tout;
        EXPECT_LT(run.first_step(), 0.1) << setting << " to " << tout;
        ASSERT_EQ(run.advance(3), 0) << setting;
        EXPECT_NEAR(run.y()[0] - (problem == &circuit ? run.y()[1] : 0), exact(3), 1e-4) << setting;
      }
    }
  }
}

TEST(FirstStep, NoProbePassesAStopTime) {
  for (const Setting& setting : settings({"cvode", "ida", "rodas4", "ext"}, {Solver::kDense})) {
    for (const double stop : {1e-12, 1e-3}) {
      Integration run(robertson(setting.method != "cvode", 1e-3), setting);
      run.stop_at(stop);
      ASSERT_GE(run.advance(1e30), 0) << setting;
      EXPECT_LE(run.latest_time(), stop) << setting;
    }
  }
}

// A capacitor at 5 V discharges through 1 kOhm and a diode, whose voltage is guessed.
double diode_current(double v) { return 1e-12 * std::expm1(v / 0.025); }

Problem diode(double guess, double absolute) {
  return {.f =
              [](double, const double* y, double* f) {
                const double current = (y[0] - y[1]) / 1e3;
                f[0] = -current / 1e-3;
                f[1] = current - diode_current(y[1]);
                return 0;
              },
          .y0 = {5, guess},
          .mass = {{1, 0}, {0, 0}},
          .absolute = {absolute}};
}

TEST(ConsistentValues, ADiodeIsFoundFromFarOnEitherSide) {
  std::vector<Setting> all = settings(kLinearlyImplicit, {Solver::kDense});
  for (const Solver solver : direct_solvers()) all.push_back({"rodas4", solver});
  all.push_back({"rodas4", Solver::kDense, Kind::kReplaced});
  for (const Setting& setting : all) {
    for (const double guess : {-50.0, 0.0, 5.0}) {
      for (const double absolute : {1e-6, 1e-16}) {
        Integration run(diode(guess, absolute), setting);
        ASSERT_EQ(run.advance(1e-6), 0) << setting << " from " << guess << ", atol " << absolute;
        const double v =
            bisect([&](double x) { return (run.y()[0] - x) / 1e3 - diode_current(x); }, 0, 5);
        EXPECT_NEAR(run.y()[1], v, 1e-5) << setting;
        EXPECT_NEAR(run.y()[0], 5 - 1e-6 * (5 - v), 1e-7) << setting;
      }
    }
  }
}

// Undamped, Newton's method runs away from the root of an arc tangent.
TEST(ConsistentValues, BothFamiliesDampTheIteration) {
  const Problem problem = {.f =
                               [](double, const double* y, double* f) {
                                 f[0] = -y[1];
                                 f[1] = std::atan(y[1] - y[0]);
                                 return 0;
                               },
                           .y0 = {1, 6},
                           .mass = {{1, 0}, {0, 0}}};
  for (const Setting& setting : settings({"ida", "rodas5p", "ext"}, direct_solvers())) {
    Integration run(problem, setting);
    ASSERT_EQ(run.advance(1), 0) << setting;
    EXPECT_NEAR(run.y()[1], std::exp(-1.0), 2e-5) << setting;
  }
}

TEST(ConsistentValues, AFastTransientIsNotTakenForAlgebraic) {
  constexpr double kRate = 1e9;
  const Problem problem = {.f =
                               [](double, const double* y, double* f) {
                                 f[0] = -kRate * y[0];
                                 f[1] = 2 * y[0] - y[1];
                                 return 0;
                               },
                           .y0 = {1, 0},
                           .mass = {{1, 0}, {0, 0}}};
  for (const Setting& setting : settings(kLinearlyImplicit, {Solver::kDense})) {
    for (const double tout : {1.0, 1e12}) {
      Integration run(problem, setting);
      ASSERT_EQ(run.advance(tout, true), 0) << setting;
      ASSERT_EQ(run.advance(1 / kRate), 0) << setting;
      EXPECT_NEAR(run.y()[1], 2 * std::exp(-1.0), 1e-4) << setting << " to " << tout;
    }
  }
}

TEST(ConsistentValues, EquationsWithoutASolutionAreAFailure) {
  const Problem problem = {.f =
                               [](double, const double* y, double* f) {
                                 f[0] = -y[0];
                                 f[1] = y[1] * y[1] + 1;
                                 return 0;
                               },
                           .y0 = {1, 2},
                           .mass = {{1, 0}, {0, 0}}};
  for (const Setting& setting : settings({"ida", "rodas5p", "ext"}, {Solver::kDense})) {
    for (const double tout : {1e-12, 1.0, 1e12}) {
      Integration run(problem, setting);
      EXPECT_THAT(complaints([&] { EXPECT_LT(run.advance(tout), 0) << setting; }),
                  HasSubstr("t = 0"));
    }
  }
}

TEST(IdaCalcIc, TheRatesDoNotDependOnTheFirstOutput) {
  for (const bool is_dae : {false, true}) {
    for (const double rate : {1e-6, 1.0, 1e4, 1e10}) {
      const Problem problem = {.f =
                                   [=](double, const double* y, double* f) {
                                     f[0] = -rate * (y[0] - 3 * y[1]);
                                     f[1] = is_dae ? y[1] - y[0] : 0;
                                     return 0;
                                   },
                               .y0 = {1, is_dae ? 0.0 : 1.0},
                               .mass = {{1, 0}, {0, is_dae ? 0.0 : 1.0}},
                               .absolute = {1e-6}};
      for (const double tout : {1e-20, 1e-12, 1e-6, 1.0, 1e5, 1e20, -1e-12, -1e5}) {
        Integration run(problem, {"ida"});
        ASSERT_EQ(run.make_consistent(tout), 0)
            << rate << " to " << tout << (is_dae ? ", DAE" : "");
        EXPECT_NEAR(run.yp()[0], 2 * rate, 0.01 * rate)
            << rate << " to " << tout << (is_dae ? ", DAE" : "");
        EXPECT_NEAR(run.y()[1], 1, 1e-7) << rate << " to " << tout;
      }
    }
  }
}

// With increments of a tolerance in y, a very short step differences y' over a huge range.
TEST(IdaCalcIc, AResidualMayBeNonlinearInTheRates) {
  for (const double constant : {-10.0, 10.0}) {
    for (const double tout : {1e-14, 1e-7, 1.0, 1e9}) {
      Arena arena;
      N_Vector y = arena.vector({constant});
      N_Vector yp = arena.vector({constant < 0 ? -1.0 : 1.0});
      SUNMatrix matrix = arena.dense({{0}});
      void* ida = IDACreate(arena.context());
      IDAInit(
          ida,
          [](double, N_Vector u, N_Vector up, N_Vector r, void*) {
            data(r)[0] = std::pow(data(up)[0], 3) + data(up)[0] - data(u)[0];
            return 0;
          },
          0, y, yp);
      IDASStolerances(ida, 1e-6, 1e-6);
      IDASetId(ida, arena.vector({1}));
      IDASetLinearSolver(ida, arena.keep(SUNLinSol_Dense(y, matrix, arena.context())), matrix);
      EXPECT_EQ(IDACalcIC(ida, IDA_YA_YDP_INIT, tout), 0) << tout;
      IDAGetConsistentIC(ida, y, yp);
      EXPECT_NEAR(data(yp)[0], constant / 5, 0.01) << tout;
      IDAFree(&ida);
    }
  }
}

TEST(IdaWithoutId, TheValuesAfterAJumpAreConsistent) {
  constexpr double kJump = 1;
  for (const double rate : {1.0, 1e10}) {
    for (const Kind kind : {Kind::kStock, Kind::kReplaced}) {
      const Problem problem = {.f =
                                   [=](double, const double* y, double* f) {
                                     f[0] = -rate * y[0];
                                     f[1] = y[1] + std::pow(y[1], 3) - y[0];
                                     return 0;
                                   },
                               .y0 = {0, 0},
                               .mass = {{1, 0}, {0, 0}},
                               .absolute = {1e-6}};
      Integration run(problem, {"ida", Solver::kDense, kind});
      ASSERT_EQ(run.advance(0.5), 0);
      IDASetId(run.memory(), nullptr);
      GnSetDiscontinuities(run.memory(), 1, &kJump, [](double, N_Vector y, int, void*) {
        data(y)[0] = 2;
        return 0;
      });
      ASSERT_EQ(run.advance(kJump), 0) << rate;
      EXPECT_NEAR(run.y()[0], 2, 1e-6) << rate;
      EXPECT_NEAR(run.y()[1], 1, 1e-6) << rate;
      EXPECT_NEAR(run.yp()[0], -2 * rate, 1e-3 * rate) << rate;
    }
  }
}

}  // namespace
}  // namespace test::newton
