// Events, discontinuities and the wall-clock limit, in every integrator.
#include <numbers>
#include <thread>

#include "toolbox/run.hpp"

namespace test {
namespace {

class EveryIntegrator : public testing::TestWithParam<Family> {};
INSTANTIATE_TEST_SUITE_P(Tools, EveryIntegrator, testing::ValuesIn(kFamiliesAndIda));

// It lands at t = 1.
Problem ball() {
  return {"ball",
          [](double /*t*/, const double* y, double* f) { return f[0] = y[1], f[1] = -2, 0; },
          {1, 0},
          0,
          {}};
}

void bounce(Solve& solve, Values& times, double restitution) {
  solve.events = [](double /*t*/, const double* y, double* g) { g[0] = y[0]; };
  solve.handler = [&times, restitution](double t, double* y, const int* crossings) {
    EXPECT_EQ(crossings[0], -1);
    times.push_back(t);
    y[1] = restitution * std::abs(y[1]);
    return GN_EVENT_RESTART;
  };
  ASSERT_EQ(set_events(solve, 1), 0);
}

TEST_P(EveryIntegrator, ABallBouncesAtTheExactTimesWhateverTheOutputs) {
  for (const int outputs : {1, 50}) {
    for (const double tolerance : {0.0, 1e-7}) {
      Solve solve(GetParam(), ball());
      Values times;
      bounce(solve, times, 0.5);
      GnSetEventOptions(solve.memory, 0, 0, tolerance, SUNFALSE);
      for (int k = 1; k <= outputs; ++k)
        ASSERT_EQ(solve.to(2.8125 * k / outputs), 0) << solve.messages;
      EXPECT_LT(distance(times, {1, 2, 2.5, 2.75}), 2e-5);
      EXPECT_LT(distance(values(solve.y), {1.0 / 256, 0}), 1e-4);
    }
  }
}

TEST_P(EveryIntegrator, ABallThatComesToRestEndsWithAReason) {
  Solve solve(GetParam(), ball(), "atol=1e-14");
  Values times;
  bounce(solve, times, 0.5);
  EXPECT_EQ(solve.to(4), GN_EVENT_FAIL);
  EXPECT_THAT(solve.messages, HasSubstr("comes to rest"));
  EXPECT_NEAR(solve.t, 3, 1e-4);
  EXPECT_NEAR(data(solve.y)[0], 0, 1e-9);
}

TEST_P(EveryIntegrator, DirectionsTerminalEventsAndHandlersThatChangeNothing) {
  Solve solve(GetParam(), oscillator());
  Solve plain(GetParam(), oscillator());
  std::vector<Values> seen;
  solve.events = [](double t, const double* y, double* g) { g[0] = g[1] = y[0], g[2] = t - 9; };
  solve.handler = [&](double t, double* /*y*/, const int* crossings) {
    seen.push_back(
        {t / std::numbers::pi, 1.0 * crossings[0], 1.0 * crossings[1], 1.0 * crossings[2]});
    return GN_EVENT_UNCHANGED;
  };
  set_events(solve, 3);
  GnSetEventOptions(solve.memory, 1, 1, 0, SUNFALSE);
  GnSetEventOptions(solve.memory, 2, 0, 0, SUNTRUE);
  EXPECT_EQ(solve.to(10), CV_ROOT_RETURN);
  EXPECT_NEAR(solve.t, 9, 1e-12);
  EXPECT_LT(
      distance(seen,
               {{0.5, -1, 0, 0}, {1.5, 1, 1, 0}, {2.5, -1, 0, 0}, {9 / std::numbers::pi, 0, 0, 1}}),
      1e-4);
  EXPECT_EQ(solve.to(10), 0);
  plain.to(10);
  EXPECT_EQ(values(solve.y), values(plain.y));
}

TEST_P(EveryIntegrator, AHandlerStopsOrFails) {
  Solve solve(GetParam(), ball());
  solve.events = [](double /*t*/, const double* y, double* g) { g[0] = y[0]; };
  solve.handler = [](double t, double* y, const int* /*crossings*/) {
    return y[1] = 1, t < 1.5 ? GN_EVENT_STOP : -3;
  };
  set_events(solve, 1);
  EXPECT_EQ(solve.to(5), CV_ROOT_RETURN);
  EXPECT_LT(distance(values(solve.y), {0, 1}), 1e-9);
  int crossing = 0;
  solve.choose(CVodeGetRootInfo, IDAGetRootInfo, ARKStepGetRootInfo)(solve.memory, &crossing);
  EXPECT_EQ(crossing, -1);
  EXPECT_EQ(solve.to(solve.t), 0);
  int flag = 0;
  while ((flag = solve.to(0, CV_ONE_STEP)) == 0) EXPECT_GT(data(solve.y)[0], -1e-6);
  EXPECT_EQ(flag, GN_EVENT_FAIL);
  EXPECT_NEAR(solve.t, 2, 1e-5);
  EXPECT_THAT(solve.messages, HasSubstr("event 0 has returned -3"));
}

TEST(Events, ALooserToleranceTakesFewerEvaluations) {
  const auto evaluations = [](double tolerance) {
    Solve solve(Family::kRos, decay());
    long count = 0;
    solve.events = [&](double /*t*/, const double* y, double* g) { ++count, g[0] = y[0] - 0.5; };
    set_events(solve, 1);
    GnSetEventOptions(solve.memory, 0, -1, tolerance, SUNTRUE);
    EXPECT_EQ(solve.to(1), CV_ROOT_RETURN);
    EXPECT_NEAR(data(solve.y)[0], 0.5 - tolerance / 2, tolerance / 2 + 1e-13);
    return count;
  };
  EXPECT_LT(evaluations(1e-3) + 2, evaluations(0));
}

// The slope is the number of whole times passed, and the handler adds 10.
TEST_P(EveryIntegrator, StepsStayOnOneSideOfEachDiscontinuity) {
  for (const double sign : {1, -1}) {
    const Problem stairs = {"",
                            [=](double t, const double* /*y*/, double* f) {
                              // IDA solves for y' at the stop time, which is listed too.
                              EXPECT_TRUE(t == 0 || t != std::round(t) ||
                                          (std::abs(t) == 3 && GetParam() == Family::kIda))
                                  << t;
                              return f[0] = sign * std::floor(sign * t), 0;
                            },
                            {0},
                            0,
                            {}};
    Solve solve(GetParam(), stairs,
                GetParam() == Family::kMri && sign < 0 ? "fixed_step=-0.007" : "");
    const double times[] = {-3, -2, -1, 0, 1, 2, 3};
    ASSERT_EQ(GnSetDiscontinuities(solve.memory, 7, times,
                                   [](double t, N_Vector y, int index, void*) {
                                     EXPECT_EQ(t, index - 3);
                                     return data(y)[0] += 10, 0;
                                   }),
              0);
    solve.stop_at(sign * 3);
    for (const auto& [t, y] : {std::pair(0.999, 0.0), {1, 10}, {1, 10}, {2.5, 22}}) {
      ASSERT_EQ(solve.to(sign * t), 0) << solve.messages;
      EXPECT_NEAR(data(solve.y)[0], y, 1e-9) << t;
    }
    EXPECT_EQ(solve.to(sign * 4), CV_TSTOP_RETURN);
    EXPECT_EQ(solve.t, sign * 3);
    EXPECT_NEAR(data(solve.y)[0], 33, 1e-9);
  }
}

TEST_P(EveryIntegrator, AHandlerSchedulesADiscontinuity) {
  double rate = 1;
  Solve solve(GetParam(),
              {"",
               [&](double t, const double*, double* f) { return f[0] = t > 1.01 ? 0 : rate, 0; },
               {0},
               0,
               {}});
  solve.events = [](double /*t*/, const double* y, double* g) { g[0] = y[0] - 1; };
  solve.handler = [&](double /*t*/, double* /*y*/, const int* /*crossings*/) {
    rate = 100;
    return solve.set("discontinuities=1.01");
  };
  set_events(solve, 1);
  solve.stop_at(1.005);
  EXPECT_EQ(solve.to(2), CV_TSTOP_RETURN) << solve.messages;
  EXPECT_EQ(solve.to(2), 0);
  EXPECT_NEAR(data(solve.y)[0], 2, 1e-9);
}

TEST_P(EveryIntegrator, TheWallClockLimitLeavesAGoodState) {
  Solve solve(GetParam(), decay());
  solve.to(0.1);
  GnSetWallClockLimit(solve.memory, 1e-4);
  std::this_thread::sleep_for(std::chrono::milliseconds(1));
  EXPECT_EQ(solve.to(5), GN_WALL_CLOCK_LIMIT);
  EXPECT_THAT(solve.messages, HasSubstr("0.0001 seconds"));
  EXPECT_NEAR(data(solve.y)[0], std::exp(-solve.t), 1e-5);
  GnSetWallClockLimit(solve.memory, 1e6);
  EXPECT_EQ(solve.to(5), 0);
}

TEST(Events, QuadraturesGoOnAndSensitivitiesAndAdjointsAreRefused) {
  Solve solve(Family::kCvode, ball());
  Values times;
  bounce(solve, times, 0.5);
  N_Vector area = solve.arena.vector({0});
  CVodeQuadInit(
      solve.memory,
      [](double, N_Vector y, N_Vector q, void*) { return data(q)[0] = data(y)[0], 0; }, area);
  CVodeQuadSStolerances(solve.memory, 1e-8, 1e-8);
  CVodeSetQuadErrCon(solve.memory, SUNTRUE);
  ASSERT_EQ(solve.to(1.5), 0);
  CVodeGetQuad(solve.memory, &solve.t, area);
  EXPECT_NEAR(data(area)[0], 2.0 / 3 + 1.0 / 12, 1e-6);

  int checkpoints = 0;
  CVodeReInit(solve.memory, 0, solve.y);
  CVodeAdjInit(solve.memory, 10, CV_HERMITE);
  EXPECT_EQ(CVodeF(solve.memory, 1, solve.y, &solve.t, CV_NORMAL, &checkpoints), CV_ILL_INPUT);
  N_Vector sensitivity = solve.arena.vector({0, 0});
  CVodeSensInit(solve.memory, 1, CV_STAGGERED, nullptr, &sensitivity);
  EXPECT_EQ(solve.to(1), CV_ILL_INPUT);
  EXPECT_THAT(solve.messages, test::HasMatch("for an adjoint.*sensitivities their jump"));
}

TEST(Events, BadInputIsNamed) {
  Solve solve(Family::kRos, decay());
  const auto refuses = [&](int flag, const char* words) {
    EXPECT_EQ(flag, GN_ILL_INPUT) << words;
    EXPECT_THAT(std::exchange(solve.messages, {}), HasSubstr(words));
  };
  refuses(GnSetEvents(solve.memory, 1, nullptr, nullptr), "g is NULL");
  refuses(GnSetEventOptions(solve.memory, 0, 0, 0, 0), "no event 0");
  solve.events = [](double /*t*/, const double* /*y*/, double* g) { g[0] = 1; };
  set_events(solve, 1);
  refuses(GnSetEventOptions(solve.memory, 0, 2, 0, 0), "direction");
  refuses(GnSetEventOptions(solve.memory, 0, 0, NAN, 0), "tolerance");
  refuses(solve.set("discontinuities=2,1"), "Time 1 is 1");
  refuses(solve.set("discontinuities=2,x"), "\"x\"");
  refuses(GnSetWallClockLimit(solve.memory, -1), "negative");
  solve.to(1);
  refuses(solve.set("discontinuities=1.0000001"), "passed it already");
  EXPECT_THAT(complaints([] { EXPECT_EQ(GnClearMonitors(nullptr), GN_MEM_NULL); }),
              HasSubstr("NULL"));
  void* bare = CVodeCreate(CV_BDF, solve.arena.context());
  EXPECT_THAT(complaints([&] { GnView(bare, stdout); }), HasSubstr("initialised first"));
  CVodeFree(&bare);
}

}  // namespace
}  // namespace test
