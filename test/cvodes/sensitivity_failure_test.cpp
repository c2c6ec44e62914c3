// Bad input to the calls of CVODES, and failures of their callbacks.
#include <cvodes/cvodes_bandpre.h>
#include <cvodes/cvodes_diag.h>
#include <sunnonlinsol/sunnonlinsol_newton.h>

#include <stdexcept>

#include "cvodes/study.hpp"

namespace {

using test::BackwardProblem;
using test::DenseStudy;
using test::HasSubstr;
using test::Kind;
using test::kParameters;
using test::Model;
using test::Study;
using test::Values;

// Expects the flag, and the text in a new message.
void expect_refusal(Study& study, int flag, int expected, const std::string& text) {
  EXPECT_EQ(flag, expected) << text;
  EXPECT_THAT(std::exchange(study.messages, ""), HasSubstr(text));
}

struct Callback {
  Study::Fault Study::*fault;
  int flag;  // of a fatal failure; those of the other kinds follow it
  const char* name;
  const char* element;
};

constexpr std::array<Callback, 3> kCallbacks = {{
    {&Study::quadrature_fault, CV_QRHSFUNC_FAIL, "quadrature right-hand side", "yQdot[0] = nan"},
    {&Study::sensitivity_fault, CV_SRHSFUNC_FAIL, " sensitivity right-hand side",
     "ySdot[1][2] = nan"},
    {&Study::derived_fault, CV_QSRHSFUNC_FAIL, "quadrature sensitivity right-hand side",
     "yQSdot[1][0] = nan"},
}};

struct FullStudy : DenseStudy {
  FullStudy(Kind of_vectors, int method, bool tested) : DenseStudy(of_vectors) {
    use_sensitivities(method, true, tested);
    use_quadrature(tested);
    use_derived(true, tested);
    CVodeSetMaxNumSteps(memory, -1);
  }
};

class CompanionFailure : public test::BothPaths {};

TEST_P(CompanionFailure, EachKindOfFailureHasItsFlagAndKeepsTheLastGoodStep) {
  for (const Callback& callback : kCallbacks) {
    for (const int method : {CV_SIMULTANEOUS, CV_STAGGERED, CV_STAGGERED1}) {
      // From a time on: the callback's result, its value, and what must come of it.
      for (const auto& [from, result, flag] : {std::tuple{1.0, -1, callback.flag},
                                               {-1.0, -1, callback.flag},
                                               {-1.0, 1, callback.flag - 1},
                                               {1.0, 1, callback.flag - 2},
                                               {1.0, 0, CV_CONV_FAILURE},
                                               {-1.0, 0, CV_CONV_FAILURE}}) {
        SCOPED_TRACE(testing::Message() << callback.name << method << " " << from << " " << result);
        FullStudy study(GetParam(), method, method == CV_STAGGERED);
        study.*callback.fault = [start = from, code = result](double t, double& value) {
          if (t > start && code == 0) value = NAN;
          return t > start ? code : 0;
        };
        expect_refusal(study, study.to(3), flag, result == 0 ? callback.element : callback.name);
        EXPECT_LE(study.t, 1);
        EXPECT_LT(study.sensitivity_error(), 1e-6);

        study.*callback.fault = nullptr;
        ASSERT_EQ(study.to(3), CV_SUCCESS) << study.messages;
        EXPECT_LT(study.sensitivity_error(), 1e-6);
      }
    }
  }
}

TEST_P(CompanionFailure, ARecoverableFailureOnlyShortensAStep) {
  for (const Callback& callback : kCallbacks) {
    FullStudy study(GetParam(), CV_STAGGERED, true);
    int calls = 0;
    study.*callback.fault = [&](double, double&) { return ++calls % 40 == 0 ? 1 : 0; };
    ASSERT_EQ(study.to(3), CV_SUCCESS) << study.messages;
    EXPECT_LT(study.sensitivity_error(), 1e-6);
    const bool is_own = callback.flag == CV_SRHSFUNC_FAIL;
    EXPECT_GT(study.get(is_own ? CVodeGetNumStepSensSolveFails : CVodeGetNumStepSolveFails), 0);
  }
}

TEST_P(CompanionFailure, TheVariableThatHoldsTheStepsDownIsNamed) {
  FullStudy study(GetParam(), CV_STAGGERED, true);
  study.sensitivity_fault = [](double t, double& value) {
    return static_cast<int>(std::isnan(value += std::sin(1e5 * t)));
  };
  CVodeSetMaxNumSteps(study.memory, 200);
  expect_refusal(study, study.to(3), CV_TOO_MUCH_WORK, "Most to blame: yS[1][2]");
}

TEST_P(CompanionFailure, AnExceptionLeavesNoParameterMoved) {
  DenseStudy study(GetParam());
  study.use_sensitivities(CV_STAGGERED, false);
  const Values p = study.model.p;
  study.fault = [&](double t, double&) -> int {
    if (t > 1 && study.model.p != p) throw std::runtime_error("from f");
    return 0;
  };
  EXPECT_THROW(study.to(3), std::runtime_error);
  study.fault = nullptr;
  ASSERT_EQ(study.to(3), CV_SUCCESS);
  EXPECT_EQ(study.model.p, p);
  EXPECT_LT(study.sensitivity_error(), 1e-6);
}

TEST_P(CompanionFailure, AFailingBackwardProblemIsNamed) {
  DenseStudy study(GetParam());
  CVodeAdjInit(study.memory, 20, CV_HERMITE);
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  BackwardProblem first(study, 3);
  BackwardProblem second(study, 3);
  first.use_dense();
  second.use_dense();
  second.fault = [](double t, double&) { return t < 1 ? -1 : 0; };
  expect_refusal(study, CVodeB(study.memory, 0, CV_NORMAL), CV_RHSFUNC_FAIL,
                 "backward problem # 1");
  second.fault = nullptr;
  EXPECT_LT(test::distance(second.solve(), test::exact_gradient(study.model, 3)), 2e-7);
}

INSTANTIATE_TEST_SUITE_P(Paths, CompanionFailure, test::both_paths());

TEST(SensitivityInput, CallsBeforeTheirInitialisationAreRefused) {
  DenseStudy study;
  void* m = study.memory;
  long count = 0;
  expect_refusal(study, CVodeGetQuad(m, &study.t, study.q), CV_NO_QUAD, "CVodeQuadInit");
  expect_refusal(study, CVodeQuadSStolerances(m, 1, 1), CV_NO_QUAD, "CVodeQuadInit");
  expect_refusal(study, CVodeGetSensNumRhsEvals(m, &count), CV_NO_SENS, "CVodeSensInit");
  expect_refusal(study, CVodeSensReInit(m, CV_STAGGERED, study.s.data()), CV_NO_SENS,
                 "CVodeSensInit");
  expect_refusal(study, CVodeQuadSensInit(m, nullptr, study.qs.data()), CV_NO_SENS,
                 "CVodeSensInit");
  expect_refusal(study, CVodeQuadSensEEtolerances(m), CV_NO_SENS, "CVodeSensInit");
  study.use_sensitivities(CV_STAGGERED);
  expect_refusal(study, CVodeQuadSensEEtolerances(m), CV_NO_QUADSENS, "CVodeQuadSensInit");
  expect_refusal(study, CVodeSensInit(m, 1, CV_STAGGERED, nullptr, study.s.data()), CV_ILL_INPUT,
                 "already");
  EXPECT_THAT(test::complaints([&] { EXPECT_EQ(CVodeQuadReInit(nullptr, study.q), CV_MEM_NULL); }),
              HasSubstr("[CVODES ERROR]"));
  CVodeQuadFree(m);
  CVodeSensFree(nullptr);
  CVodeAdjFree(m);
  EXPECT_EQ(study.to(1), CV_SUCCESS);
  study.use_quadrature();
  expect_refusal(study, study.to(2), CV_ILL_INPUT, "middle of a run");
}

TEST(SensitivityInput, BadArgumentsAreNamed) {
  DenseStudy study;
  void* m = study.memory;
  N_Vector* s = study.s.data();
  std::array<N_Vector, 3> mixed = {s[0], study.q, s[2]};
  expect_refusal(study, CVodeSensInit(m, 0, CV_STAGGERED, nullptr, s), CV_ILL_INPUT, "NS <= 0");
  expect_refusal(study, CVodeSensInit(m, 3, CV_STAGGERED1, nullptr, s), CV_ILL_INPUT,
                 "CVodeSensInit1");
  expect_refusal(study, CVodeSensInit1(m, 3, 7, nullptr, s), CV_ILL_INPUT, "ism");
  expect_refusal(study, CVodeSensInit(m, 3, CV_STAGGERED, nullptr, nullptr), CV_ILL_INPUT,
                 "yS0 = NULL");
  expect_refusal(study, CVodeSensInit(m, 3, CV_STAGGERED, nullptr, mixed.data()), CV_ILL_INPUT,
                 "length 1");
  expect_refusal(study, CVodeQuadInit(m, nullptr, study.q), CV_ILL_INPUT, "fQ = NULL");
  expect_refusal(study, CVodeQuadInit(m, Study::quadrature, nullptr), CV_ILL_INPUT, "yQ0 = NULL");
  study.use_sensitivities(CV_STAGGERED);
  Values bad = {1, 0, -1};
  std::array list = {0, -1, 1};
  expect_refusal(study, CVodeSetSensParams(m, nullptr, bad.data(), nullptr), CV_ILL_INPUT,
                 "pbar[1] = 0");
  expect_refusal(study, CVodeSetSensParams(m, nullptr, nullptr, list.data()), CV_ILL_INPUT,
                 "plist[1] = -1");
  expect_refusal(study, CVodeSensSStolerances(m, 1e-3, bad.data()), CV_ILL_INPUT,
                 "abstolS has negative");
  expect_refusal(study, CVodeSensSStolerances(m, NAN, bad.data()), CV_ILL_INPUT, "reltolS");
  expect_refusal(study, CVodeSensSVtolerances(m, 1e-3, nullptr), CV_ILL_INPUT, "abstolS = NULL");
  expect_refusal(study, CVodeSetSensDQMethod(m, 3, 0), CV_ILL_INPUT, "DQtype");
  expect_refusal(study, CVodeSetSensDQMethod(m, CV_FORWARD, NAN), CV_ILL_INPUT, "DQrhomax");
  SUNNonlinearSolver plain = study.arena.keep(SUNNonlinSol_Newton(study.y, study.arena.context()));
  expect_refusal(study, CVodeSetNonlinearSolverSensStg(m, plain), CV_ILL_INPUT, "take 3 vectors");
  expect_refusal(study, CVodeSetNonlinearSolverSensStg1(m, plain), CV_ILL_INPUT,
                 "not CV_STAGGERED1");
  ASSERT_EQ(study.to(1), CV_SUCCESS);
  expect_refusal(study, CVodeGetSens1(m, &study.t, 3, s[0]), CV_BAD_IS, "from 0 to 2");
  expect_refusal(study, CVodeGetSensDky1(m, 1, 0, -1, s[0]), CV_BAD_IS, "from 0 to 2");
  expect_refusal(study, CVodeGetSensDky(m, 1, 9, s), CV_BAD_K, "value for k");
  expect_refusal(study, CVodeGetSensDky(m, 2, 0, s), CV_BAD_T, "value for t");
  expect_refusal(study, CVodeGetSens(m, &study.t, nullptr), CV_BAD_DKY, "NULL");
  expect_refusal(study, CVodeGetSens(m, &study.t, mixed.data()), CV_BAD_DKY, "[1] has length 1");
}

TEST(SensitivityInput, WhatASolveLacksIsNamed) {
  DenseStudy study;
  void* m = study.memory;
  Values zeros(3);
  CVodeSensInit(m, 3, CV_SIMULTANEOUS, nullptr, study.s.data());
  expect_refusal(study, study.to(1), CV_ILL_INPUT, "CVodeSetSensParams");
  CVodeSetSensParams(m, study.model.p.data(), nullptr, nullptr);
  expect_refusal(study, study.to(1), CV_ILL_INPUT, "tolerances for sensitivity variables");
  CVodeSensSStolerances(m, 1e-6, zeros.data());
  expect_refusal(study, study.to(1), CV_ILL_INPUT, "Initial ewtS");
  CVodeSensEEtolerances(m);
  CVodeSetConstraints(m, study.arena.vector({1, 1, 1}));
  expect_refusal(study, study.to(1), CV_ILL_INPUT, "Constraints can not be enforced");
  CVodeSetConstraints(m, nullptr);
  CVodeQuadSensInit(m, nullptr, study.qs.data());
  expect_refusal(study, study.to(1), CV_ILL_INPUT, "quadratures were not initialized");
  CVodeQuadInit(m, Study::quadrature, study.arena.vector({INFINITY}));
  expect_refusal(study, study.to(1), CV_ILL_INPUT, "yQ0[0] = inf");
  CVodeQuadReInit(m, study.arena.vector({1}));
  CVodeSetQuadErrCon(m, SUNTRUE);
  expect_refusal(study, study.to(1), CV_ILL_INPUT, "tolerances for quadrature variables");
  CVodeQuadSStolerances(m, 1e-20, 1e-20);
  expect_refusal(study, study.to(1), CV_TOO_MUCH_ACC, "round-off in yQ");
  CVodeQuadSStolerances(m, 1e-6, 1e-6);
  EXPECT_EQ(study.to(1), CV_SUCCESS) << study.messages;
}

TEST(SensitivityInput, QuadraturesWithoutElementsAreNoTrouble) {
  DenseStudy study;
  N_Vector none = study.arena.keep(N_VNew_Serial(0, study.arena.context()));
  ASSERT_EQ(CVodeQuadInit(
                study.memory, [](double, N_Vector, N_Vector, void*) { return 0; }, none),
            CV_SUCCESS)
      << study.messages;
  CVodeSetQuadErrCon(study.memory, SUNTRUE);
  EXPECT_EQ(CVodeQuadSVtolerances(study.memory, 1e-6, none), CV_SUCCESS);
  EXPECT_EQ(test::complaints([&] {
              EXPECT_EQ(study.to(3), CV_SUCCESS);
              EXPECT_EQ(CVodeGetQuad(study.memory, &study.t, none), CV_SUCCESS);
            }),
            "");
}

TEST(SensitivityInput, AdjointCallsOutOfOrderOrRangeAreRefused) {
  DenseStudy study;
  void* m = study.memory;
  int which = 0;
  expect_refusal(study, study.record_to(1), CV_NO_ADJ, "CVodeAdjInit");
  expect_refusal(study, CVodeCreateB(m, CV_BDF, &which), CV_NO_ADJ, "CVodeAdjInit");
  expect_refusal(study, CVDiagB(m, 0), CVDIAG_NO_ADJ, "CVodeAdjInit");
  expect_refusal(study, CVodeAdjInit(m, 0, CV_HERMITE), CV_ILL_INPUT, "Steps nonpositive");
  expect_refusal(study, CVodeAdjInit(m, 10, 3), CV_ILL_INPUT, "interp");
  CVodeAdjInit(m, 10, CV_HERMITE);
  expect_refusal(study, CVodeB(m, 0, CV_NORMAL), CV_NO_BCK, "CVodeCreateB");
  expect_refusal(study, CVodeGetAdjY(m, 0, study.y), CV_GETY_BADT, "no part");
  BackwardProblem backward(study, 5);
  expect_refusal(study, CVodeB(m, 0, CV_NORMAL), CV_NO_FWD, "CVodeF");
  expect_refusal(study, CVodeSetJacFnB(m, 0, nullptr), CVLS_LMEMB_NULL, "CVodeSetLinearSolverB");
  expect_refusal(study, CVodeSetMaxOrdB(m, 1, 2), CV_ILL_INPUT,
                 "It is 1, and CVodeCreateB has made 1");
  expect_refusal(study, CVBandPrecInitB(m, -1, 3, 1, 1), CVLS_ILL_INPUT, "which");
  EXPECT_EQ(CVodeGetAdjCVodeBmem(m, 1), nullptr);
  backward.use_dense();
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  expect_refusal(study, CVodeB(m, 0, CV_NORMAL), CV_BAD_TB0,
                 "is at t = 5; that run goes from 0 to 3");
  CVodeReInitB(m, 0, 2, backward.lambda);
  expect_refusal(study, CVodeB(m, 0, 3), CV_ILL_INPUT, "itaskB");
  for (const double tout : {-0.1, double{NAN}})
    expect_refusal(study, CVodeB(m, tout, CV_NORMAL), CV_ILL_INPUT, "tBout is outside");
  expect_refusal(study, CVodeB(m, 2.5, CV_NORMAL), CV_ILL_INPUT, "lies behind");
  expect_refusal(study, CVodeGetAdjY(m, 1, study.y), CV_GETY_BADT, "in memory goes from");
  expect_refusal(study, CVodeGetAdjDataPointPolynomial(m, 0, &study.t, &which, study.y),
                 CV_ILL_INPUT, "interp type");
  expect_refusal(study, CVodeGetAdjDataPointHermite(m, 11, &study.t, study.y, nullptr),
                 CV_ILL_INPUT, "points are in memory");
  expect_refusal(study, CVode(CVodeGetAdjCVodeBmem(m, 0), 0, backward.lambda, &study.t, CV_NORMAL),
                 CV_RHSFUNC_FAIL, "only be advanced by CVodeB");
  BackwardProblem second_order(study, 3, CV_BDF, 0);
  second_order.use_dense();
  expect_refusal(study, CVodeB(m, 0, CV_NORMAL), CV_ILL_INPUT, "Problem 1 does");
  CVodeCreateB(m, CV_ADAMS, &which);
  expect_refusal(study, CVodeB(m, 0, CV_NORMAL), CV_NO_MALLOC, "problem 2 has not been stated");
  expect_refusal(study, CVodeGetB(m, which, &study.t, study.y), CV_NO_MALLOC, "CVodeInitB");
}

TEST(SensitivityInput, FourFlagsDifferFromThoseOfCvode) {
  DenseStudy study;
  expect_refusal(study, CVodeSetEpsProj(study.memory, 1), -56, "CVodeSetProjFn");
  CVodeSetProjFn(study.memory,
                 [](double, N_Vector, N_Vector, double, N_Vector, void*) { return -1; });
  expect_refusal(study, study.to(1), -57, "projection function failed");
  for (const auto& [flag, expected] : {std::pair{-57, "CV_PROJFUNC_FAIL"},
                                       {-59, "CV_BAD_TINTERP"},
                                       {-30, "CV_NO_QUAD"},
                                       {-104, "CV_BAD_TB0"}}) {
    char* name = CVodeGetReturnFlagName(flag);
    EXPECT_STREQ(name, expected);
    std::free(name);
  }
}

TEST(FlagNames, TheLinearSolversFlagsForAdjointsHaveNames) {
  for (const auto& [name, expected] : {std::pair{CVodeGetLinReturnFlagName(-101), "CVLS_NO_ADJ"},
                                       {CVodeGetLinReturnFlagName(-102), "CVLS_LMEMB_NULL"},
                                       {CVDiagGetReturnFlagName(-101), "CVDIAG_NO_ADJ"}}) {
    EXPECT_STREQ(name, expected);
    std::free(name);
  }
}

// Whether every call succeeded. They stop at the first that does not.
bool use_everything(Study& study, BackwardProblem& backward, SUNLinearSolver solver,
                    SUNMatrix matrix) {
  void* m = study.memory;
  N_Vector absolute = study.y;
  return CVodeSensInit(m, kParameters, CV_STAGGERED, nullptr, study.s.data()) == 0 &&
         CVodeSetSensParams(m, study.model.p.data(), nullptr, nullptr) == 0 &&
         CVodeSensEEtolerances(m) == 0 &&
         CVodeSensReInit(m, CV_SIMULTANEOUS, study.s.data()) == 0 &&
         CVodeQuadInit(m, Study::quadrature, study.q) == 0 &&
         CVodeQuadSStolerances(m, 1e-3, 1e-3) == 0 &&
         CVodeQuadSensInit(m, nullptr, study.qs.data()) == 0 &&
         CVodeAdjInit(m, 3, CV_POLYNOMIAL) == 0 && CVodeSetStopTime(m, 0.2) == 0 &&
         study.record_to(0.1) == 0 && CVodeCreateB(m, CV_BDF, &backward.which) == 0 &&
         CVodeInitBS(m, 0, BackwardProblem::second_order<false>, 0.1, backward.lambda) == 0 &&
         CVodeSetUserDataB(m, 0, &backward) == 0 && CVodeSStolerancesB(m, 0, 1e-3, 1e-3) == 0 &&
         CVodeSVtolerances(m, 1e-3, absolute) == 0 &&
         CVodeSetLinearSolverB(m, 0, solver, matrix) == 0 && CVodeB(m, 0, CV_NORMAL) == 0;
}

// The sanitizers add that nothing leaks.
TEST(SensitivityInput, EveryAllocationMayFail) {
  for (const Kind kind : {Kind::kStock, Kind::kReplaced}) {
    for (long failing = 1;; ++failing) {
      DenseStudy study(kind, Model::kChain, 1e-3);
      CVodeAdjInit(study.memory, 1, CV_HERMITE);
      BackwardProblem backward(study, 0.1, CV_BDF, 0);
      SUNMatrix matrix = study.arena.keep(SUNDenseMatrix(6, 6, study.arena.context()));
      SUNLinearSolver solver =
          study.arena.keep(SUNLinSol_Dense(backward.lambda, matrix, study.arena.context()));
      bool succeeded = false;
      long count = 0;
      const std::string text = test::complaints([&] {
        const test::Allocations allocations(failing);
        succeeded = use_everything(study, backward, solver, matrix);
        count = allocations.count();
      });
      ASSERT_EQ(succeeded, count < failing) << failing << study.messages;
      if (succeeded) break;
      ASSERT_THAT(text + study.messages, HasSubstr("memory request failed")) << failing;
    }
  }
}

}  // namespace
