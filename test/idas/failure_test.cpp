// What IDA returns and says when the problem or the input is at fault.
#include <sunlinsol/sunlinsol_spgmr.h>

#include "idas/solve.hpp"

namespace test {
namespace {

using Failures = BothPaths;
INSTANTIATE_TEST_SUITE_P(Ida, Failures, both_paths());

// The decay, with a change to its residual.
Dae spoiled(const std::function<int(double t, const double* y, double* f)>& change) {
  Dae dae = decay_dae();
  dae.residual = [change, own = dae.residual](double t, const double* y, const double* yp,
                                              double* f) {
    own(t, y, yp, f);
    return change(t, y, f);
  };
  return dae;
}

TEST_P(Failures, InconsistentValuesAreNamed) {
  Dae dae = decay_dae();
  dae.y0[1] = 5;
  DaeSolve solve(dae, GetParam());
  EXPECT_EQ(solve.to(1), IDA_ERR_FAIL);
  EXPECT_THAT(solve.messages, HasSubstr("The initial values are inconsistent: F[1] = 3"));
  EXPECT_EQ(values(solve.y), dae.y0);
  ASSERT_EQ(solve.make_consistent(), IDA_SUCCESS) << solve.messages;
  EXPECT_LT(solve.error_at(1), 1e-6);
}

TEST_P(Failures, EquationsThatRepeatEachOtherAreNamed) {
  const Dae dae = spoiled([](double, const double*, double* f) { return f[1] = 2 * f[0], 0; });
  DaeSolve solve(dae, GetParam());
  EXPECT_EQ(solve.to(1), IDA_CONV_FAIL);
  EXPECT_THAT(solve.messages, HasSubstr("repeat each other: F[0], F[1]"));
  DaeSolve start(dae, GetParam());
  EXPECT_EQ(start.make_consistent(), IDA_NO_RECOVERY);
  EXPECT_THAT(start.messages, HasSubstr("repeat each other: F[0], F[1]"));
}

TEST_P(Failures, TooHighAnIndexIsNamed) {
  DaeSolve solve({[](double t, const double* y, const double* yp, double* f) {
                    return f[0] = yp[0] - y[1], f[1] = yp[1] - y[2], f[2] = y[0] - std::cos(t), 0;
                  },
                  {1, 0, -1},
                  {0, -1, 0},
                  {}},
                 GetParam());
  EXPECT_EQ(solve.to(1), IDA_ERR_FAIL);
  EXPECT_THAT(solve.messages, test::HasMatch(R"(The index is above 1.*F\[2\])"));
}

TEST_P(Failures, AnEquationWithoutASolutionIsNamed) {
  DaeSolve solve(
      spoiled([](double, const double* y, double* f) { return f[1] = y[1] * y[1] + 1, 0; }),
      GetParam());
  EXPECT_LT(solve.make_consistent(), 0);
  EXPECT_THAT(solve.messages, HasSubstr("Most to blame: F[1]"));
}

TEST_P(Failures, ResidualsThatFailLeaveTheLastGoodState) {
  for (const auto& [value, result, flag, text] :
       {std::tuple(double{NAN}, 0, IDA_CONV_FAIL, "F[2] = nan"),
        std::tuple(HUGE_VAL, 0, IDA_CONV_FAIL, "F[2] = inf"),
        std::tuple(0.0, 1, IDA_REP_RES_ERR, "positive value"),
        std::tuple(0.0, -1, IDA_RES_FAIL, "unrecoverably")}) {
    DaeSolve solve(spoiled([bad = value, code = result](double t, const double*, double* f) {
                     return t > 0.5 ? f[2] = bad, code : 0;
                   }),
                   GetParam());
    IDASetMaxNumSteps(solve.memory, -1);
    EXPECT_EQ(solve.to(1), flag);
    EXPECT_THAT(solve.messages, HasSubstr(text));
    EXPECT_LE(solve.t, 0.5);
    EXPECT_LT(solve.error(), 1e-6);
    EXPECT_LT(solve.get(IDAGetNumResEvals), 2000);
  }
}

TEST_P(Failures, AnExceptionLeavesASolveThatGoesOn) {
  for (int failing = 1; failing < 40; ++failing) {
    int calls = 0;
    Dae dae = spoiled([&](double, const double*, double*) {
      return ++calls == failing ? throw std::exception() : 0;
    });
    dae.y0[1] = 3;
    DaeSolve solve(dae, GetParam());
    const auto run = [&] {
      if (solve.get(IDAGetNumSteps) == 0) solve.make_consistent();
      return solve.to(1);
    };
    EXPECT_THROW(run(), std::exception);
    EXPECT_EQ(run(), IDA_SUCCESS) << failing << solve.messages;
    EXPECT_LT(solve.error(), 1e-6) << failing;
  }
}

TEST(Ida, WhatIsMissingIsNamed) {
  DaeSolve bare(decay_dae(), Kind::kStock, 1e-6, false);
  EXPECT_EQ(bare.to(1), IDA_ILL_INPUT);
  EXPECT_THAT(bare.messages, HasSubstr("needs a linear solver"));
  bare.attach(SUNLinSol_SPGMR(bare.y, SUN_PREC_LEFT, 3, bare.arena.context()));
  EXPECT_EQ(bare.to(1), IDA_LINIT_FAIL);
  EXPECT_THAT(bare.messages, HasSubstr("precondition"));

  DaeSolve solve(decay_dae());
  IDASetId(solve.memory, nullptr);
  EXPECT_EQ(solve.make_consistent(), IDA_ILL_INPUT);
  IDASetSuppressAlg(solve.memory, SUNTRUE);
  EXPECT_EQ(solve.to(1), IDA_ILL_INPUT);
  EXPECT_THAT(solve.messages, HasSubstr("IDASetId"));
}

TEST(Ida, BadInputIsRefusedAndHarmless) {
  DaeSolve solve(decay_dae());
  void* m = solve.memory;
  N_Vector other = solve.vector({1, 1});
  const auto expect_refused = [&](int flag) {
    EXPECT_EQ(flag, IDA_ILL_INPUT);
    EXPECT_NE(std::exchange(solve.messages, ""), "");
  };
  expect_refused(solve.to(0));
  IDASetInitStep(m, 1e-6);
  expect_refused(solve.to(0));
  expect_refused(solve.to(NAN));
  expect_refused(solve.to(1, 3));
  expect_refused(IDASolve(m, 1, &solve.t, solve.y, solve.y, IDA_NORMAL));
  expect_refused(IDASolve(m, 1, &solve.t, solve.y, other, IDA_NORMAL));
  expect_refused(IDAReInit(m, 0, solve.y, nullptr));
  expect_refused(IDACalcIC(m, 3, 1));
  expect_refused(IDACalcIC(m, IDA_Y_INIT, 0));
  expect_refused(IDASetId(m, other));
  expect_refused(IDASetConstraints(m, other));
  expect_refused(IDASStolerances(m, -1, 0));
  expect_refused(IDASetMaxOrd(m, 0));
  expect_refused(IDASetMaxNumItersIC(m, 0));
  expect_refused(IDASetNonlinConvCoefIC(m, NAN));
  complaints([] { EXPECT_EQ(IDACalcIC(nullptr, IDA_Y_INIT, 1), IDA_MEM_NULL); });
  solve.start_again();
  EXPECT_LT(solve.error_at(1), 1e-6);
}

TEST(Ida, EachFailedAllocationGivesAFlag) {
  for (long failing = 1;; ++failing) {
    DaeSolve solve(decay_dae());
    N_Vector s = solve.vector({0, 0, 0});
    int checkpoints = 0;
    double p = 1;
    const Allocations allocations(failing);
    const bool works =
        IDASensInit(solve.memory, 1, IDA_STAGGERED, nullptr, &s, &s) == 0 &&
        IDASetSensParams(solve.memory, &p, nullptr, nullptr) == 0 &&
        IDASensEEtolerances(solve.memory) == 0 && IDAAdjInit(solve.memory, 20, IDA_HERMITE) == 0 &&
        solve.make_consistent() == 0 &&
        IDASolveF(solve.memory, 1, &solve.t, solve.y, solve.yp, IDA_NORMAL, &checkpoints) == 0;
    works ? [&] { EXPECT_LT(solve.error(), 1e-6); }() : [&] { EXPECT_NE(solve.messages, ""); }();
    if (allocations.count() < failing) break;
  }
}

TEST(FlagNames, TheLinearSolversFlagsForAdjointsHaveNames) {
  for (const auto& [name, expected] : {std::pair{IDAGetLinReturnFlagName(-101), "IDALS_NO_ADJ"},
                                       {IDAGetLinReturnFlagName(-102), "IDALS_LMEMB_NULL"}}) {
    EXPECT_STREQ(name, expected);
    std::free(name);
  }
}

}  // namespace
}  // namespace test
