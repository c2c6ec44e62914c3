// Stop times, roots, constraints, restarts and the toolbox, in IDA.
#include <gnomon/toolbox.h>

#include <numbers>
#include <thread>

#include "idas/solve.hpp"

namespace test {
namespace {

using Events = BothPaths;
INSTANTIATE_TEST_SUITE_P(Ida, Events, both_paths());

// y0' = 1, y1 = y0: the steps grow without bound.
Dae ramp() {
  return {[](double, const double* y, const double* yp, double* f) {
            return f[0] = yp[0] - 1, f[1] = y[1] - y[0], 0;
          },
          {0, 0},
          {1, 1},
          {1, 0},
          [](double t) {
            return Values{t, t};
          }};
}

TEST_P(Events, EveryOutputComesBeforeTheStopTime) {
  for (const double sign : {1.0, -1.0}) {
    DaeSolve solve(ramp(), GetParam());
    IDASetStopTime(solve.memory, sign * 1.5);
    for (int i = 1; i < 15; ++i) {
      ASSERT_EQ(solve.to(sign * 0.1 * i), IDA_SUCCESS);
      EXPECT_EQ(solve.t, sign * 0.1 * i);
    }
    EXPECT_EQ(solve.to(sign * 2), IDA_TSTOP_RETURN);
    EXPECT_EQ(solve.t, sign * 1.5);
    EXPECT_LT(solve.error(), 1e-9);
  }
}

TEST_P(Events, StopTimesOneUlpApartCostFewSteps) {
  DaeSolve plain(chain_dae(3), GetParam());
  plain.to(4);
  DaeSolve solve(chain_dae(3), GetParam());
  for (const double stop : {2.0, std::nextafter(2.0, 3.0)}) {
    IDASetStopTime(solve.memory, stop);
    ASSERT_EQ(solve.to(4), IDA_TSTOP_RETURN) << solve.messages;
    EXPECT_EQ(solve.t, stop);
  }
  EXPECT_LT(solve.error_at(4), 1e-6);
  EXPECT_LT(solve.get(IDAGetNumSteps), plain.get(IDAGetNumSteps) + 15);
}

TEST_P(Events, RootsOfTheRateAreFoundAndNoneAtTheStart) {
  DaeSolve solve(decay_dae(), GetParam());
  IDARootInit(solve.memory, 3, [](double t, N_Vector y, N_Vector yp, double* g, void*) {
    return g[0] = data(yp)[0] + 0.5, g[1] = data(y)[1] - 0.5, g[2] = t, 0;
  });
  std::array<int, 3> found{};
  for (const auto& [t, expected] : {std::pair(std::numbers::ln2, std::array{1, 0, 0}),
                                    std::pair(2 * std::numbers::ln2, std::array{0, -1, 0})}) {
    ASSERT_EQ(solve.to(3), IDA_ROOT_RETURN);
    IDAGetRootInfo(solve.memory, found.data());
    EXPECT_NEAR(solve.t, t, 1e-5);
    EXPECT_EQ(found, expected);
  }
  EXPECT_LT(solve.error_at(3), 1e-6);
}

TEST_P(Events, ConstraintsHoldWithinTheMaximumStep) {
  DaeSolve solve(decay_dae(), GetParam(), 1e-2);
  IDASetConstraints(solve.memory, solve.vector({1, 1, 0}));
  IDASetMaxStep(solve.memory, 3);
  while (solve.t < 60) {
    ASSERT_EQ(solve.to(60, IDA_ONE_STEP), IDA_SUCCESS) << solve.messages;
    EXPECT_GE(std::min(data(solve.y)[0], data(solve.y)[1]), 0);
    EXPECT_LE(solve.get(IDAGetLastStep), 3);
  }
}

TEST_P(Events, ARestartOnAnotherThreadEqualsAFreshSolve) {
  DaeSolve solve(chain_dae(5), GetParam());
  IDASetMaxOrd(solve.memory, 3);
  solve.to(2);
  const Values first = values(solve.y);
  const long evaluations = solve.get(IDAGetNumResEvals);
  std::thread([&] { solve.start_again(), solve.to(2); }).join();
  EXPECT_EQ(values(solve.y), first);
  EXPECT_EQ(solve.get(IDAGetNumResEvals), evaluations);
}

TEST_P(Events, AlgebraicVariablesFollowAHandlersJump) {
  DaeSolve solve(decay_dae(), GetParam());
  ASSERT_EQ(
      GnSetEvents(
          solve.memory, 1,
          [](double, N_Vector y, double* g, void*) { return g[0] = data(y)[0] - 0.5, 0; },
          [](double, N_Vector y, const int*, void*) { return data(y)[0] = 1, GN_EVENT_RESTART; }),
      0);
  ASSERT_EQ(solve.to(2), IDA_SUCCESS) << solve.messages;
  const double y = 4 * std::exp(-2.0);
  EXPECT_LT(distance(values(solve.y), {y, 2 * y, 4 - 2 * y}), 1e-5);
}

TEST_P(Events, ASwitchInAnAlgebraicEquationIsSteppedOver) {
  DaeSolve solve({[](double t, const double* y, const double* yp, double* f) {
                    return f[0] = yp[0] - y[1], f[1] = y[1] - (t < 1 ? 1 : -3), 0;
                  },
                  {0, 1},
                  {1, 0},
                  {1, 0}},
                 GetParam());
  const double time = 1;
  ASSERT_EQ(GnSetDiscontinuities(solve.memory, 1, &time, nullptr), 0);
  ASSERT_EQ(solve.to(2), IDA_SUCCESS) << solve.messages;
  EXPECT_LT(distance(values(solve.y), {-2, -3}), 1e-7);
}

TEST(Ida, OptionsAndMonitorsApply) {
  DaeSolve solve(chain_dae(3));
  ASSERT_EQ(GnSetFromOptions(solve.memory, "max_order=2 rtol=1e-5"), 0) << solve.messages;
  int highest = 0;
  GnAddMonitor(
      solve.memory,
      [](const GnStepInfo* step, N_Vector, void* order) {
        *static_cast<int*>(order) = std::max(*static_cast<int*>(order), step->order);
      },
      &highest);
  EXPECT_LT(solve.error_at(2), 1e-3);
  EXPECT_EQ(highest, 2);
  EXPECT_THAT(written([&](FILE* file) { GnView(solve.memory, file); }), HasSubstr("IDA"));
  double real = 0;
  double imaginary = 0;
  EXPECT_LT(GnEstimateDominantEigenvalue(solve.memory, &real, &imaginary), 0);
}

TEST(Ida, TheJacobianCheckSeesAMissingRateTerm) {
  for (const bool is_right : {true, false}) {
    DaeSolve solve(decay_dae());
    solve.dae.kinds[2] = is_right ? 1 : 0;
    IDASetJacFn(solve.memory, [](double, double cj, N_Vector, N_Vector, N_Vector, SUNMatrix j,
                                 void* self, N_Vector, N_Vector, N_Vector) {
      SM_ELEMENT_D(j, 0, 0) = cj + 1;
      SM_ELEMENT_D(j, 1, 0) = -2;
      SM_ELEMENT_D(j, 1, 1) = 1;
      SM_ELEMENT_D(j, 2, 1) = -1;
      SM_ELEMENT_D(j, 2, 2) = cj * DaeSolve::of(self).dae.kinds[2];
      return 0;
    });
    long wrong = -1;
    ASSERT_EQ(GnCheckJacobian(solve.memory, 0, solve.vector({1, 2, 3}), nullptr, &wrong), 0)
        << solve.messages;
    EXPECT_EQ(wrong, is_right ? 0 : 1);
  }
}

}  // namespace
}  // namespace test
