// Stop times and listed discontinuities bound the times at which f is called.
#include "toolbox/run.hpp"

namespace test {
namespace {

class StopTimes : public testing::TestWithParam<Family> {};
INSTANTIATE_TEST_SUITE_P(Tools, StopTimes, testing::ValuesIn(kFamiliesAndIda));

TEST_P(StopTimes, FIsNeverCalledBeyondOne) {
  for (const double sign : {1, -1}) {
    for (const bool is_listed : {false, true}) {
      double furthest = 0;
      Solve solve(GetParam(),
                  {"",
                   [&](double t, const double* y, double* f) {
                     furthest = std::max(furthest, sign * t);
                     return f[0] = std::cos(t) * y[0], 0;
                   },
                   {1},
                   0,
                   {}},
                  GetParam() == Family::kMri && sign < 0 ? "fixed_step=-0.007" : "");
      for (const double distance : {1e-9, 1e-4, 0.3, 0.3 + 1e-12, 2.0}) {
        const double end = sign * distance;
        ASSERT_EQ(
            is_listed ? GnSetDiscontinuities(solve.memory, 1, &end, nullptr) : solve.stop_at(end),
            0);
        ASSERT_GE(solve.to(is_listed ? end : 5 * sign), 0) << solve.messages;
        EXPECT_EQ(solve.t, end);
        // IDA solves for y' just after a listed time.
        EXPECT_LE(furthest, distance * (is_listed && GetParam() == Family::kIda ? 1 + 5e-16 : 1));
        EXPECT_NEAR(data(solve.y)[0], std::exp(std::sin(end)), 1e-5);
      }
    }
  }
}

TEST(StopTimes, FixedStepsDoNotDriftFromThem) {
  for (const Family family : {Family::kErk, Family::kDirk, Family::kRos, Family::kMri}) {
    Solve solve(family, decay(), "fixed_step=0.002");
    for (int i = 1; i <= 20; ++i) {
      solve.stop_at(0.25 * i);
      ASSERT_EQ(solve.to(9), ARK_TSTOP_RETURN) << solve.messages;
      double now = 0;
      ARKStepGetCurrentTime(solve.memory, &now);
      EXPECT_EQ(now, 0.25 * i);
    }
    EXPECT_EQ(solve.steps(), 2500);
  }
}

TEST_P(StopTimes, AStiffProblemRestartsAtALateListedTime) {
  if (GetParam() == Family::kErk || GetParam() == Family::kMri || GetParam() == Family::kGlm)
    GTEST_SKIP() << "The method is explicit.";
  for (const double rate : {1e2, 1e5, 1e8}) {
    Solve solve(GetParam(),
                {"",
                 [=](double t, const double* y, double* f) {
                   return f[0] = -rate * (y[0] - (t > 1000 ? 1 : 0)), 0;
                 },
                 {0},
                 0,
                 {}},
                "discontinuities=1000");
    solve.tolerate(1e-6, 1e-6);
    ASSERT_EQ(solve.to(1e5), 0) << rate << solve.messages;
    EXPECT_NEAR(data(solve.y)[0], 1, 1e-4);
  }
}

}  // namespace
}  // namespace test
