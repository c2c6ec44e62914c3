// No crossing of an event is lost, and none is invented, in every integrator.
#include <sunmatrix/sunmatrix_dense.h>

#include <numbers>

#include "toolbox/run.hpp"

namespace test {
namespace {

using std::numbers::pi;

class Crossings : public testing::TestWithParam<Family> {};
INSTANTIATE_TEST_SUITE_P(Tools, Crossings, testing::ValuesIn(kFamiliesAndIda));

// y = t, which every method integrates with its longest steps.
Problem ramp() {
  return {
      "ramp", [](double /*t*/, const double* /*y*/, double* f) { return f[0] = 1, 0; }, {0}, 0, {}};
}

// Gives the time and the direction of each crossing of g(t, y[0]) up to `end`.
std::vector<Values> crossings_of(Solve& solve, const std::function<double(double, double)>& g,
                                 double end, int reaction) {
  std::vector<Values> seen;
  solve.events = [&](double t, const double* y, double* value) { value[0] = g(t, y[0]); };
  solve.handler = [&](double t, double* /*y*/, const int* crossings) {
    seen.push_back({t, 1.0 * crossings[0]});
    return reaction;
  };
  set_events(solve, 1);
  EXPECT_EQ(solve.to(end), 0) << solve.messages;
  return seen;
}

void expect_on_ramp(Family family, const std::function<double(double, double)>& g,
                    const std::vector<Values>& expected, const std::string& options = "") {
  for (const int reaction : {GN_EVENT_UNCHANGED, GN_EVENT_RESTART}) {
    Solve solve(family, ramp(), options);
    const std::vector<Values> seen = crossings_of(solve, g, 10, reaction);
    ASSERT_EQ(seen.size(), expected.size()) << "reaction " << reaction;
    EXPECT_LT(distance(seen, expected), 1e-7);
  }
}

TEST_P(Crossings, SeveralWithinOneStepAreFound) {
  expect_on_ramp(GetParam(), [](double, double y) { return (y - 7) * (y - 7.0001); },
                 {{7, -1}, {7.0001, 1}});
  expect_on_ramp(GetParam(), [](double, double y) { return (y - 6) * (y - 6.1) * (y - 6.2); },
                 {{6, 1}, {6.1, -1}, {6.2, 1}});
  expect_on_ramp(GetParam(), [](double, double y) { return std::abs(y - 5) - 1e-3; },
                 {{4.999, -1}, {5.001, 1}});
  expect_on_ramp(GetParam(), [](double, double y) { return (y - 7) * (y - 7) + 1e-9; }, {});
  std::vector<Values> crests;
  const double half_width = std::acos(0.999);
  for (int k = 0; k < 32; ++k) {
    for (const int side : {-1, 1})
      crests.push_back({(pi / 2 + 2 * pi * k + side * half_width) / 20, -1.0 * side});
  }
  expect_on_ramp(
      GetParam(), [](double t, double) { return std::sin(20 * t) - 0.999; }, crests);
}

TEST_P(Crossings, AFunctionThatJumpsThroughZeroCrossesEachTime) {
  expect_on_ramp(
      GetParam(), [](double, double y) { return y > 2 && y < 8 ? 1 : -1; }, {{2, 1}, {8, -1}},
      GetParam() == Family::kMri ? "" : "max_step=1");
}

TEST_P(Crossings, StretchesOfNanHideNone) {
  expect_on_ramp(GetParam(), [](double, double y) { return y > 3 && y < 6 ? NAN : y - 4; },
                 {{6, 1}});
  expect_on_ramp(GetParam(), [](double, double y) { return std::sqrt(7 - y) - 0.01; },
                 {{6.9999, -1}});
  expect_on_ramp(GetParam(), [](double, double y) { return std::log(1e3 * (y - 7)); },
                 {{7.001, 1}});
}

TEST_P(Crossings, RoundOffInPlaceOfAFunctionEndsInFiniteTime) {
  Solve solve(GetParam(), decay());
  long calls = 0;
  solve.events = [&](double t, const double* y, double* g) {
    ++calls;
    g[0] = (y[0] + t) - t - y[0];
  };
  set_events(solve, 1);
  EXPECT_EQ(solve.to(3), 0) << solve.messages;
  EXPECT_LT(calls, 200 * solve.steps() + 100'000);
}

TEST_P(Crossings, OneAtAListedTimeIsHandledOnce) {
  for (const double time : {0.3, 0.1 + 0.2, 0.7 - 0.4}) {
    expect_on_ramp(
        GetParam(), [=](double t, double) { return t - time; }, {{0.3, 1}}, "discontinuities=0.3");
  }
  expect_on_ramp(
      GetParam(), [](double t, double) { return t < 1 ? 2 : -1; }, {{1, -1}}, "discontinuities=1");
}

TEST_P(Crossings, OneAtAListedTimeIsFoundAfterAStopThere) {
  Solve solve(GetParam(), ramp(), "discontinuities=1");
  solve.events = [](double t, const double* /*y*/, double* g) { g[0] = t > 1 ? 1 : -1; };
  set_events(solve, 1);
  GnSetEventOptions(solve.memory, 0, 0, 0, SUNTRUE);
  solve.stop_at(1);
  EXPECT_EQ(solve.to(2), CV_TSTOP_RETURN);
  EXPECT_EQ(solve.to(2), CV_ROOT_RETURN);
  EXPECT_NEAR(solve.t, 1, 1e-15);
  EXPECT_EQ(solve.to(2), 0);
}

TEST(Roots, AListedJumpOrAStretchOfNanHidesNone) {
  Solve solve(Family::kCvode, ramp());
  const double time = 1;
  GnSetDiscontinuities(solve.memory, 1, &time,
                       [](double, N_Vector y, int, void*) { return data(y)[0] += 2, 0; });
  CVodeRootInit(solve.memory, 2, [](double t, N_Vector y, double* g, void*) {
    g[0] = data(y)[0] - 2;
    g[1] = t > 3 && t < 90 ? NAN : 10 - t;
    return 0;
  });
  for (const auto& [t, expected] : {std::pair(1, std::array{1, 0}), {90, std::array{0, -1}}}) {
    ASSERT_EQ(solve.to(100), CV_ROOT_RETURN);
    EXPECT_NEAR(solve.t, t, 1e-10);
    std::array<int, 2> found{};
    CVodeGetRootInfo(solve.memory, found.data());
    EXPECT_EQ(found, expected);
  }
  EXPECT_EQ(solve.to(100), 0);
}

// Event 0 adds a dose, which takes event 1 across zero. Event 2 is only redefined.
TEST_P(Crossings, AHandlersJumpSetsOffAnotherEvent) {
  Solve solve(GetParam(), ramp());
  std::vector<Values> seen;
  solve.events = [&](double t, const double* y, double* g) {
    g[0] = t - 1, g[1] = y[0] - 5, g[2] = seen.empty() ? -1 : 1;
  };
  solve.handler = [&](double t, double* y, const int* crossings) {
    seen.push_back({t, 1.0 * crossings[0], 1.0 * crossings[1], 1.0 * crossings[2]});
    y[0] += crossings[0] != 0 ? 10 : 100;
    return GN_EVENT_RESTART;
  };
  set_events(solve, 3);
  GnSetEventOptions(solve.memory, 1, 0, 0, SUNTRUE);
  ASSERT_EQ(solve.to(2), CV_ROOT_RETURN);
  std::array<int, 3> found{};
  solve.choose(CVodeGetRootInfo, IDAGetRootInfo, ARKStepGetRootInfo)(solve.memory, found.data());
  EXPECT_EQ(found, (std::array{1, 1, 0}));
  ASSERT_EQ(solve.to(2), 0);
  EXPECT_LT(distance(seen, {{1, 1, 0, 0}, {1, 0, 1, 0}}), 1e-12);
  EXPECT_NEAR(data(solve.y)[0], 112, 1e-9);
}

TEST_P(Crossings, HandlersThatSetEachOtherOffEndWithAReason) {
  Solve solve(GetParam(), ramp());
  solve.events = [](double /*t*/, const double* y, double* g) { g[0] = y[0] - 1, g[1] = y[0] + 1; };
  solve.handler = [](double /*t*/, double* y, const int* /*crossings*/) {
    return y[0] = y[0] > 0 ? -2 : 2, GN_EVENT_RESTART;
  };
  set_events(solve, 2);
  EXPECT_EQ(solve.to(2), GN_EVENT_FAIL);
  EXPECT_NEAR(solve.t, 1, 1e-9);
  EXPECT_THAT(solve.messages, HasSubstr("each of its jumps"));
}

// A ball falls by 1 on a floor, which it first meets at t = 1.
struct Ball {
  Ball(Family family, double tolerance, double floor, double restitution)
      : solve(family, {"ball",
                       [this](double /*t*/, const double* y, double* f) {
                         return f[0] = y[1], f[1] = -gravity, 0;
                       },
                       {floor + 1, 0},
                       0,
                       {}}) {
    solve.tolerate(tolerance / (1 + std::abs(floor)), tolerance);
    solve.events = [=](double /*t*/, const double* y, double* g) { g[0] = y[0] - floor; };
    solve.handler = [this, restitution](double /*t*/, double* y, const int* /*crossings*/) {
      y[1] *= -restitution;
      if (std::abs(y[1]) < resting_speed) y[1] = gravity = 0;
      return std::abs(y[1]) < least_speed ? GN_EVENT_STOP : GN_EVENT_RESTART;
    };
    set_events(solve, 1);
  }

  double gravity = 2;
  double least_speed = 0;
  double resting_speed = 0;
  Solve solve;
};

TEST_P(Crossings, ABallNeverPassesThroughTheFloor) {
  for (const double restitution : {1e-3, 0.1, 0.5, 0.9}) {
    for (const double floor : {0.0, -1.0, 1e5}) {
      for (const auto& [tolerance, task] : {std::pair(1e-4, CV_NORMAL), {1e-6, CV_ONE_STEP}}) {
        SCOPED_TRACE(testing::Message() << restitution << " " << floor << " " << tolerance);
        Ball ball(GetParam(), tolerance, floor, restitution);
        int flag = 0;
        while (flag == 0 && ball.solve.t < 30) flag = ball.solve.to(30, task);
        EXPECT_EQ(flag, GN_EVENT_FAIL);
        // Flights lower than the tolerance last less than twice its square root.
        EXPECT_NEAR(ball.solve.t, (1 + restitution) / (1 - restitution),
                    10 * std::sqrt(tolerance) / (1 - restitution));
        EXPECT_NEAR(data(ball.solve.y)[0], floor, 1e-8);
      }
    }
  }
}

TEST_P(Crossings, AHandlerSeesBouncesFarLowerThanTheTolerance) {
  Ball ball(GetParam(), 1e-4, 0, 0.5);
  ball.least_speed = 1e-6;
  EXPECT_EQ(ball.solve.to(30), CV_ROOT_RETURN) << ball.solve.messages;
  EXPECT_NEAR(ball.solve.t, 3, 0.1);
}

TEST_P(Crossings, ABallThatAHandlerHasBroughtToRestStaysThere) {
  for (const double floor : {0.0, -1.0, 100.0}) {
    Ball ball(GetParam(), 1e-6, floor, 0.8);
    ball.resting_speed = 1e-4;
    EXPECT_EQ(ball.solve.to(GetParam() == Family::kMri ? 20 : 1e6), 0) << ball.solve.messages;
    EXPECT_NEAR(data(ball.solve.y)[0], floor, 1e-9);
  }
}

// Galperin's billiard: a block of mass 1 between a wall and one of mass 100^2 collides 314 times.
TEST_P(Crossings, TwoBlocksCountTheDigitsOfPi) {
  constexpr double kMass = 1e4;
  Solve solve(GetParam(), {"blocks",
                           [](double /*t*/, const double* y, double* f) {
                             return f[0] = y[2], f[1] = y[3], f[2] = f[3] = 0, 0;
                           },
                           {1, 2, 0, -1},
                           0,
                           {}});
  int collisions = 0;
  solve.events = [](double /*t*/, const double* y, double* g) { g[0] = y[0], g[1] = y[1] - y[0]; };
  solve.handler = [&](double /*t*/, double* y, const int* crossings) {
    ++collisions;
    const double centre = crossings[0] != 0 ? 0 : (y[2] + kMass * y[3]) / (1 + kMass);
    y[2] = 2 * centre - y[2];
    if (crossings[1] != 0) y[3] = 2 * centre - y[3];
    return GN_EVENT_RESTART;
  };
  set_events(solve, 2);
  EXPECT_EQ(solve.to(40), 0) << solve.messages;
  EXPECT_EQ(collisions, 314);
}

TEST_P(Crossings, ALooseEventToleranceLetsNoBallSink) {
  Ball ball(GetParam(), 1e-6, 0, 0.5);
  GnSetEventOptions(ball.solve.memory, 0, 0, 1e-3, SUNFALSE);
  EXPECT_EQ(ball.solve.to(30), GN_EVENT_FAIL);
  EXPECT_NEAR(data(ball.solve.y)[0], 0, 2e-3);
}

// Two tanks lose 1 each, and a hose of 1.5 turns to the one that is empty. Both are at t = 4.
TEST_P(Crossings, TwoEventsThatTakeTurnsPileUp) {
  size_t filled = 0;
  Solve solve(GetParam(), {"tanks",
                           [&](double /*t*/, const double* /*y*/, double* f) {
                             return f[filled] = 0.5, f[1 - filled] = -1, 0;
                           },
                           {1, 1},
                           0,
                           {}});
  solve.events = [](double /*t*/, const double* y, double* g) { g[0] = y[0], g[1] = y[1]; };
  solve.handler = [&](double /*t*/, double* /*y*/, const int* crossings) {
    return filled = crossings[0] != 0 ? 0 : 1, GN_EVENT_RESTART;
  };
  set_events(solve, 2);
  EXPECT_EQ(solve.to(10), GN_EVENT_FAIL);
  EXPECT_NEAR(solve.t, 4, 1e-8);
}

// x' = z and 0 = z - p, where the handler or the time changes p. z takes event 0 across zero.
TEST(Jumps, TheStateMeetsTheAlgebraicEquationsAndItsCrossingIsFound) {
  for (const Family family : {Family::kRos, Family::kExt}) {
    for (const bool stops : {false, true}) {
      double p = 1;
      Solve solve(family,
                  {"",
                   [&](double t, const double* y, double* f) {
                     EXPECT_TRUE(!stops || t <= 1) << t;
                     return f[0] = y[1], f[1] = y[1] - (t < 1 ? p : -p), 0;
                   },
                   {0, 1},
                   0,
                   {}},
                  "discontinuities=1");
      SUNMatrix mass = solve.arena.keep(SUNDenseMatrix(2, 2, solve.arena.context()));
      SM_ELEMENT_D(mass, 0, 0) = 1;
      GnRosStepSetMassMatrix(solve.memory, mass);
      solve.events = [](double /*t*/, const double* y, double* g) { g[0] = y[1]; };
      solve.handler = [&](double /*t*/, double* /*y*/, const int*) { return p = 3, GN_EVENT_STOP; };
      set_events(solve, 1);
      if (stops) solve.stop_at(1);
      ASSERT_EQ(solve.to(2), CV_ROOT_RETURN) << solve.messages;
      EXPECT_EQ(solve.t, 1);
      EXPECT_LT(distance(values(solve.y), {1, -3}), 1e-8);
    }
  }
}

}  // namespace
}  // namespace test
