#include <cmath>

#include "ensemble/family.hpp"

namespace test {
namespace {

enum Trouble {
  kNone,
  kNan,
  kInfinity,
  kFatal,
  kRecoverable,
  kBadJacobian,
  kNanJacobian,
  kSlow,
  kRefusesStart
};

// y' = -y for two components, until the trouble in p starts at t = 1/2.
Family troubled() {
  return {
      2, 1,
      [](double t, const double* y, const double* p, double* f) {
        const auto trouble =
            static_cast<Trouble>(t > 0.5 || p[0] == static_cast<double>(kRefusesStart) ? p[0] : 0);
        f[0] = -y[0];
        f[1] = trouble == kNan ? NAN : trouble == kInfinity ? HUGE_VAL : -y[1];
        if (trouble == kSlow) f[1] += 1e3 * std::sin(1e9 * t);
        return trouble == kFatal ? -1 : int{trouble == kRecoverable || trouble == kRefusesStart};
      },
      [](double t, const double* /*y*/, const double* p, double* j) {
        j[0] = j[3] = t > 0.5 && p[0] == static_cast<double>(kNanJacobian) ? NAN : -1;
        return -int{t > 0.5 && p[0] == static_cast<double>(kBadJacobian)};
      }};
}

TEST(EnsembleFailure, OneMembersTroubleTouchesNoOther) {
  const struct {
    Trouble trouble;
    int status;
    const char* words;
  } cases[] = {
      {kNan, GN_ENSEMBLE_NOT_FINITE, "t = 0.5: f[1] is NaN"},
      {kInfinity, GN_ENSEMBLE_NOT_FINITE, "t = 0.5: f[1] is NaN or infinite"},
      {kFatal, GN_ENSEMBLE_RHSFUNC_FAIL, "f has given a negative flag"},
      {kRecoverable, GN_ENSEMBLE_REPTD_FUNC_ERR, "t = 0.5: a callback gives a positive flag"},
      {kBadJacobian, GN_ENSEMBLE_JACFUNC_FAIL, "the Jacobian has given"},
      {kNanJacobian, GN_ENSEMBLE_NOT_FINITE, "Check the Jacobian"},
      {kSlow, GN_ENSEMBLE_TOO_MUCH_WORK, "y[1] = 0.6"},
      {kRefusesStart, GN_ENSEMBLE_FIRST_RHSFUNC_ERR, "t = 0: f has given a positive flag"}};
  for (const int method : {GN_ENSEMBLE_RODAS5P, GN_ENSEMBLE_CASH_KARP}) {
    Members clean(troubled(), method);
    clean.add({1, 1}, {0});
    ASSERT_EQ(clean.solve_at(0, {0.25, 2}), 0);
    for (const auto& [trouble, status, words] : cases) {
      if (method == GN_ENSEMBLE_CASH_KARP && (trouble == kBadJacobian || trouble == kNanJacobian))
        continue;
      for (const bool by_blocks : {true, false}) {
        SCOPED_TRACE(testing::Message() << method << " " << trouble << " " << by_blocks);
        Members members(troubled(), method, by_blocks);
        GnEnsembleSetMaxNumSteps(members.ensemble, 400);
        for (size_t m = 0; m < 19; ++m)
          members.add({1, 1}, {static_cast<double>(m % 8 == 2 ? trouble : kNone)});
        EXPECT_EQ(members.solve_at(0, {0.25, 2}), GN_ENSEMBLE_MEMBERS_FAILED);
        EXPECT_THAT(members.message, HasSubstr("3 of 19 members failed. The first is member 2,"));
        EXPECT_THAT(members.message, HasSubstr(words));
        for (size_t m = 0; m < 19; ++m) {
          const GnEnsembleRecord& record = members.records[m];
          EXPECT_EQ(record.status, m % 8 == 2 ? status : 0);
          EXPECT_EQ(std::isnan(members.outputs[38 + 2 * m]), m % 8 == 2);
          EXPECT_NEAR(members.y[2 * m], std::exp(-record.t), 1e-6);
          EXPECT_TRUE(m % 8 == 2 ? std::isfinite(members.y[2 * m + 1])
                                 : members.state(m) == clean.y);
        }
      }
    }
  }
}

TEST(EnsembleFailure, ARecoverableFlagShortensTheStep) {
  Members members(decays(), GN_ENSEMBLE_CASH_KARP);
  members.family.rhs = [](double t, const double* y, const double* p, double* f) {
    return y[0] < 0 ? 1 : decays().rhs(t, y, p, f);
  };
  members.add({1}, {10});
  GnEnsembleSetInitStep(members.ensemble, 1);
  ASSERT_EQ(members.solve(0, 1), 0);
  EXPECT_GT(members.records[0].rejections, 0);
  EXPECT_NEAR(members.y[0], std::exp(-10), 1e-8);
}

TEST(EnsembleFailure, ABlowUpEndsWithAFiniteState) {
  for (const int method : {GN_ENSEMBLE_RODAS5P, GN_ENSEMBLE_CASH_KARP}) {
    Members members({1, 0,
                     [](double /*t*/, const double* y, const double* /*p*/, double* f) {
                       f[0] = std::exp(y[0]);
                       return 0;
                     }},
                    method, false);
    members.add({0}, {});
    members.add({-1}, {});
    EXPECT_EQ(members.solve(0, 2), GN_ENSEMBLE_MEMBERS_FAILED);
    EXPECT_NEAR(members.records[0].t, 1, 1e-4);
    EXPECT_TRUE(std::isfinite(members.y[0]));
    EXPECT_NEAR(members.y[1], -std::log(std::exp(1) - 2), 1e-5);
  }
}

TEST(EnsembleFailure, AdviceForStiffnessAndForAFloorThatFBreaks) {
  Members stiff(decays(), GN_ENSEMBLE_CASH_KARP);
  stiff.add({1}, {1e9});
  GnEnsembleSetMaxNumSteps(stiff.ensemble, 100);
  EXPECT_EQ(stiff.solve(0, 1), GN_ENSEMBLE_MEMBERS_FAILED);
  EXPECT_THAT(stiff.message, HasSubstr("If the problem is stiff"));
  EXPECT_EQ(stiff.records[0].steps + stiff.records[0].rejections, 100);

  Members falling(
      {1, 0, [](double, const double*, const double*, double* f) { return f[0] = -1, 0; }});
  falling.add({1}, {});
  const int mark = 1;
  GnEnsembleSetNonNegative(falling.ensemble, &mark);
  GnEnsembleSetMaxNumSteps(falling.ensemble, 500);
  EXPECT_EQ(falling.solve(0, 2), GN_ENSEMBLE_MEMBERS_FAILED);
  EXPECT_THAT(falling.message, HasSubstr("driving it below zero"));
  EXPECT_NEAR(falling.records[0].t, 1, 1e-5);
}

TEST(EnsembleFailure, ABadStateOrRecordFailsItsMemberAlone) {
  Members members(decays());
  for (const double y : {1.0, double{NAN}, -1.0, 1.0, 1.0, 1.0}) members.add({y}, {1});
  members.records[3].h = NAN;
  members.records[4].t = 3;
  members.p[5] = NAN;
  const int mark = 1;
  GnEnsembleSetNonNegative(members.ensemble, &mark);
  GnEnsembleSetStart(members.ensemble, GN_ENSEMBLE_RESUME);
  EXPECT_EQ(members.solve(0, 1), GN_ENSEMBLE_MEMBERS_FAILED);
  EXPECT_THAT(members.message, HasSubstr("member 1, at t = 0: y[0] starts as nan"));
  EXPECT_NEAR(members.y[0], std::exp(-1), 1e-6);
  for (size_t m = 1; m < 5; ++m) EXPECT_EQ(members.records[m].status, GN_ENSEMBLE_ILL_INPUT);
  EXPECT_EQ(members.y[2], -1);
  EXPECT_EQ(members.records[5].status, GN_ENSEMBLE_NOT_FINITE);
  EXPECT_EQ(members.records[5].component, 0);
}

TEST(EnsembleFailure, BadArgumentsAreNamed) {
  Members members(troubled());
  members.add({1, 1}, {0});
  GnEnsemble e = members.ensemble;
  double* y = members.y.data();
  const double* p = members.p.data();
  const auto refuses = [&](int flag, const char* words) {
    EXPECT_EQ(flag, GN_ENSEMBLE_ILL_INPUT) << words;
    EXPECT_THAT(members.message, HasSubstr(words));
  };
  const auto pattern = [&](std::vector<sunindextype> starts, std::vector<sunindextype> rows) {
    return GnEnsembleSetPattern(e, starts.data(), rows.data());
  };
  refuses(GnEnsembleSetBlockRhs(e, nullptr), "f is NULL");
  refuses(GnEnsembleSStolerances(e, NAN, 1), "nan relative");
  refuses(GnEnsembleSStolerances(e, 0, 0), "one of them positive");
  refuses(GnEnsembleSVtolerances(e, 1, Values{1, -1}.data()), "y[1]");
  refuses(GnEnsembleSVtolerances(e, 1, nullptr), "NULL");
  refuses(GnEnsembleSetInitStep(e, -1), "negative");
  refuses(GnEnsembleSetMaxStep(e, NAN), "NaN");
  refuses(GnEnsembleSetLayout(e, 2), "layout");
  refuses(GnEnsembleSetStart(e, 3), "start");
  refuses(GnEnsembleSetNumThreads(e, -1), "threads");
  refuses(GnEnsembleSetProgressFn(e, nullptr, -1), "interval");
  refuses(pattern({1, 1, 1}, {0}), "starts at 1");
  refuses(pattern({0, 2, 1}, {0}), "Column 1 runs");
  refuses(pattern({0, 1, 2}, {0, 2}), "row 2, outside");
  refuses(pattern({0, 2, 2}, {1, 1}), "row 1 twice");
  refuses(pattern({0, 1, 1}, {}), "rows is NULL");
  refuses(GnEnsembleSolve(e, -1, 0, 1, y, p, nullptr), "negative");
  refuses(GnEnsembleSolve(e, 1, 0, 1, nullptr, p, nullptr), "y is NULL");
  refuses(GnEnsembleSolve(e, 1, 0, 1, y, nullptr, nullptr), "p is NULL");
  refuses(members.solve(NAN, 1), "t0");
  refuses(members.solve(0, HUGE_VAL), "finite");
  refuses(members.solve_at(0, {2, 1, 3}), "Time 1 is 1, after 2");
  refuses(members.solve_at(0, {}), "at least one");
  refuses(GnEnsembleSolveAt(e, 1, 0, 1, y, y, p, nullptr, nullptr), "outputs");
  GnEnsembleSetStart(e, GN_ENSEMBLE_WARM);
  refuses(GnEnsembleSolve(e, 1, 0, 1, y, p, nullptr), "records is NULL");
  EXPECT_EQ(members.solve(0, 1), 0);
  EXPECT_NEAR(members.y[1], std::exp(-1), 1e-6);
}

TEST(EnsembleFailure, BadCreationsAndANullHandle) {
  const Arena arena;
  const auto refusal = [](int method, sunindextype states, sunindextype parameters,
                          SUNContext context) {
    return complaints(
        [&] { EXPECT_EQ(GnEnsembleCreate(method, states, parameters, context), nullptr); });
  };
  EXPECT_THAT(refusal(0, 1, 0, arena.context()), HasSubstr("not a method"));
  EXPECT_THAT(refusal(1, 0, 0, arena.context()), HasSubstr("not 0 and 0"));
  EXPECT_THAT(refusal(1, 40000, 0, arena.context()), HasSubstr("1 to 32768"));
  EXPECT_THAT(refusal(1, 1, -1, arena.context()), HasSubstr("not 1 and -1"));
  EXPECT_THAT(refusal(1, 1, 0, nullptr), HasSubstr("context"));
  EXPECT_THAT(
      complaints([] { EXPECT_EQ(GnEnsembleSetAutonomous(nullptr, 1), GN_ENSEMBLE_MEM_NULL); }),
      HasSubstr("is NULL"));
  GnEnsemble bare = GnEnsembleCreate(1, 1, 0, arena.context());
  double y = 1;
  EXPECT_THAT(complaints([&] { GnEnsembleSolve(bare, 1, 0, 1, &y, nullptr, nullptr); }),
              HasSubstr("There is no f"));
  GnEnsembleFree(&bare);
  GnEnsembleFree(&bare);
  char* name = GnEnsembleGetReturnFlagName(GN_ENSEMBLE_CANCELLED);
  EXPECT_STREQ(name, "GN_ENSEMBLE_CANCELLED");
  std::free(name);
}

TEST(EnsembleFailure, EveryAllocationMayFail) {
  const sunindextype starts[] = {0, 1, 2};
  const sunindextype rows[] = {0, 1};
  for (long failing = 1;; ++failing) {
    Members members(troubled(), GN_ENSEMBLE_RODAS5P, false);
    GnEnsembleSetMemberJacobian(members.ensemble, nullptr);
    members.add({1, 1}, {0});
    const auto run = [&] {
      const int flag = GnEnsembleSetPattern(members.ensemble, starts, rows);
      return flag != 0 ? flag : members.solve(0, 1);
    };
    const Allocations allocations(failing);
    const int flag = run();
    if (allocations.count() < failing) {
      EXPECT_GT(failing, 10);
      return;
    }
    EXPECT_EQ(flag, GN_ENSEMBLE_MEM_FAIL);
    EXPECT_EQ(run(), 0);
    EXPECT_NEAR(members.y[0], std::exp(-1), 1e-6);
  }
}

}  // namespace
}  // namespace test
