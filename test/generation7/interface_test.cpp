// What a program sees of generation 7: handlers, codes, options, stop times and resizing.
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_lsrkstep.h>
#include <arkode/arkode_splittingstep.h>
#include <cvode/cvode.h>
#include <gnomon/multirate.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <cmath>

#include "fixture.hpp"
#include "observe.hpp"
#include "support/support.hpp"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Interface : public Generation7 {
 protected:
  void* cvode(int method, N_Vector y) {
    void* memory = CVodeCreate(method, context);
    at_end([memory]() mutable { CVodeFree(&memory); });
    EXPECT_EQ(CVodeInit(memory, decay, 0, y), 0);
    EXPECT_EQ(CVodeSStolerances(memory, 1e-8, 1e-10), 0);
    attach_solver(memory, y);
    return memory;
  }
  void attach_solver(void* memory, N_Vector y) {
    const auto [solver, matrix] = dense_solver(y);
    EXPECT_EQ(CVodeSetLinearSolver(memory, solver, matrix), 0);
  }
  template <class Object>
  static int pass(int (*set)(Object, const char*, const char*, int, char**), Object object,
                  std::vector<std::string> words, const char* id = nullptr) {
    std::vector<char*> pointers = {nullptr};
    for (std::string& word : words) pointers.push_back(word.data());
    return set(object, id, nullptr, int(pointers.size()), pointers.data());
  }
};

TEST_F(Interface, OneProcessHasBothGenerations) {
  const Observed before = observe(context);
  const Observed old = observe_generation6();
  EXPECT_EQ(old.version, "6.4.1");
  EXPECT_EQ(old.stages, 5);
  EXPECT_EQ(old.flag_at_stop_time, ARK_SUCCESS);
  for (const Observed& own : {before, observe(context)}) {
    EXPECT_EQ(own.version, "7.5.0");
    EXPECT_EQ(own.stages, 6);
    EXPECT_EQ(own.flag_at_stop_time, ARK_TSTOP_RETURN);
  }
}

TEST_F(Interface, HandlersAreCalledNewestFirst) {
  static std::vector<char> calls;
  const SUNErrHandlerFn note = [](int, const char* function, const char*, const char*,
                                  SUNErrCode code, void* name, SUNContext) {
    EXPECT_STREQ(function, "CVodeSetMaxStep");
    EXPECT_EQ(code, CV_ILL_INPUT);
    calls.push_back(*static_cast<char*>(name));
  };
  char names[] = "ab";
  void* memory = cvode(CV_BDF, vector({1}));
  SUNContext_ClearErrHandlers(context);
  for (char* name : {names, names + 1})
    ASSERT_EQ(SUNContext_PushErrHandler(context, note, name), 0);
  CVodeSetMaxStep(memory, -1);
  SUNContext_PopErrHandler(context);
  CVodeSetMaxStep(memory, -1);
  SUNContext_ClearErrHandlers(context);
  CVodeSetMaxStep(memory, -1);
  EXPECT_THAT(calls, ElementsAre('b', 'a', 'a'));
  EXPECT_EQ(SUNContext_PeekLastError(context), CV_ILL_INPUT);
  EXPECT_EQ(SUNContext_GetLastError(context), CV_ILL_INPUT);
  EXPECT_EQ(SUNContext_GetLastError(context), SUN_SUCCESS);
}

TEST_F(Interface, TheDefaultHandlerWritesOneLine) {
  SUNContext fresh = nullptr;
  SUNContext_Create(SUN_COMM_NULL, &fresh);
  testing::internal::CaptureStderr();
  EXPECT_EQ(CVodeCreate(99, fresh), nullptr);
  EXPECT_THAT(testing::internal::GetCapturedStderr(),
              test::HasMatch(R"(^\[ERROR\]\[rank 0\]\[CVODE\]\[CVodeCreate\] [^\n]+\n$)"));
  SUNContext_Free(&fresh);
}

TEST_F(Interface, ObjectsGiveTheCodesOfGeneration7) {
  SUNMatrix small = dense_solver(vector({1})).second;
  SUNMatrix large = dense_solver(vector({1, 2})).second;
  listen();
  const SUNErrCode code = SUNMatCopy(small, large);
  EXPECT_TRUE(code >= SUN_ERR_ARG_CORRUPT && code <= SUN_ERR_ARG_DIMSMISMATCH) << code;
  EXPECT_THAT(heard, HasSubstr("SUNMatCopy"));
  EXPECT_EQ(SUNContext_GetLastError(context), code);
  EXPECT_EQ(N_VNew_Serial(-1, context), nullptr);
  EXPECT_THAT(heard, HasSubstr("The length -1 is negative."));
  EXPECT_EQ(SUNDenseMatrix(0, 1, context), nullptr);
  EXPECT_THAT(heard, HasSubstr("The matrix is 0 x 1"));
  EXPECT_EQ(SUNLinSol_Dense(vector({1}), large, context), nullptr);
  EXPECT_THAT(heard, HasSubstr("SUNLinSol_Dense"));
}

TEST_F(Interface, WordsSetOptions) {
  N_Vector y = vector({1});
  void* memory = cvode(CV_ADAMS, y);
  ASSERT_EQ(pass(CVodeSetOptions, memory,
                 {"other.max_order", "9", "mine.max_order", "2", "mine.stop_time", "0.5"}, "mine"),
            0);
  double t = 0;
  int order = 0;
  CVodeSetMaxNumSteps(memory, 5000);
  EXPECT_EQ(CVode(memory, 1, y, &t, CV_NORMAL), CV_TSTOP_RETURN);
  CVodeGetLastOrder(memory, &order);
  EXPECT_EQ(t, 0.5);
  EXPECT_EQ(order, 2);

  N_VConst(1, y);
  memory = keep(ERKStepCreate(decay, 0, y, context));
  ASSERT_EQ(pass(ARKodeSetOptions, memory,
                 {"arkode.table_name", "ARKODE_FORWARD_EULER_1_1", "arkode.fixed_step", "0.25"}),
            0);
  evolve(memory, 1, y);
  EXPECT_DOUBLE_EQ(data(y)[0], std::pow(0.75, 4));

  SUNLinearSolver solver = SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, context);
  EXPECT_EQ(pass(SUNLinSolSetOptions, solver, {"sunlinearsolver.max_restarts", "4"}), 0);
  EXPECT_EQ(static_cast<SUNLinearSolverContent_SPGMR>(solver->content)->max_restarts, 4);
  SUNLinSolFree(solver);
}

TEST_F(Interface, ArkodeHandsItsLimitOnIterationsToANewSolver) {
  N_Vector y = vector({1});
  void* memory = keep(ARKStepCreate(nullptr, decay, 0, y, context));
  SUNNonlinearSolver solver = SUNNonlinSol_FixedPoint(y, 0, context);
  ARKodeSetMaxNonlinIters(memory, 8);
  ARKodeSetNonlinearSolver(memory, solver);
  EXPECT_EQ(static_cast<SUNNonlinearSolverContent_FixedPoint>(solver->content)->maxiters, 8);
  SUNNonlinSolFree(solver);
}

TEST_F(Interface, BadWordsAreNamed) {
  void* memory = cvode(CV_BDF, vector({1}));
  listen();
  EXPECT_EQ(pass(CVodeSetOptions, memory, {"cvode.max_order"}), CV_ILL_INPUT);
  EXPECT_THAT(heard, HasSubstr("cvode.max_order lacks a value"));
  EXPECT_EQ(pass(CVodeSetOptions, memory, {"cvode.max_order", "2.5"}), CV_ILL_INPUT);
  EXPECT_THAT(heard, HasSubstr("takes a whole number"));
  EXPECT_EQ(pass(CVodeSetOptions, memory, {"cvode.max_step", "-1"}), CV_ILL_INPUT);
}

TEST_F(Interface, AStopTimeComesBeforeToutAndIsThenCleared) {
  N_Vector y = vector({1});
  void* memory = cvode(CV_BDF, y);
  double t = 0;
  CVodeSetStopTime(memory, 1);
  EXPECT_EQ(CVode(memory, 1, y, &t, CV_NORMAL), CV_TSTOP_RETURN);
  EXPECT_EQ(CVode(memory, 2, y, &t, CV_NORMAL), CV_SUCCESS);
  CVodeSetStopTime(memory, 3);
  EXPECT_EQ(CVodeClearStopTime(memory), 0);
  EXPECT_EQ(CVode(memory, 4, y, &t, CV_NORMAL), CV_SUCCESS);
  EXPECT_NEAR(data(y)[0], std::exp(-4.0), 1e-7);
}

// Each step gains a copy of the unknown, so that the run must stay that of one unknown.
TEST_F(Interface, AResizedHistoryGoesOnAtItsOrder) {
  for (const int method : {CV_BDF, CV_ADAMS}) {
    N_Vector y = vector({1});
    void* memory = cvode(method, y);
    std::vector<double> times = {0};
    std::vector<double> values = {1};
    for (size_t n = 2; times[0] < 2; n = n % 4 + 1) {
      double t = 0;
      ASSERT_EQ(CVode(memory, 2, y, &t, CV_ONE_STEP), 0);
      times.insert(times.begin(), t);
      values.insert(values.begin(), data(y)[0]);
      std::vector<N_Vector> solutions;
      std::vector<N_Vector> slopes;
      for (size_t i = 0; i < std::min<size_t>(times.size(), 13); ++i) {
        solutions.push_back(vector(std::vector(n, values[i])));
        slopes.push_back(vector(std::vector(n, -values[i])));
      }
      const int count = int(slopes.size());
      ASSERT_EQ(
          CVodeResizeHistory(memory, times.data(), solutions.data(), slopes.data(), count, count),
          0);
      attach_solver(memory, y = vector(std::vector(n, 0.0)));
    }
    EXPECT_NEAR(values[0], std::exp(-times[0]), 2e-7);
    EXPECT_LT(times.size(), 100);
    listen();
    EXPECT_EQ(CVodeResizeHistory(memory, times.data(), &y, &y, 1, 1), CV_ILL_INPUT);
    EXPECT_THAT(heard, HasSubstr("Insufficient history"));
  }
}

TEST_F(Interface, AStepperRefusesWhatItCannotDo) {
  N_Vector y = vector({1});
  void* low_storage = keep(LSRKStepCreateSTS(decay, 0, y, context));
  void* plain = keep(ERKStepCreate(decay, 0, y, context));
  SUNStepper part = nullptr;
  ARKodeCreateSUNStepper(plain, &part);
  SUNStepper parts[] = {part, part};
  void* splitting = keep(SplittingStepCreate(parts, 2, 0, y, context));
  const auto expect = [&](int flag, int expected, const char* words) {
    EXPECT_EQ(flag, expected) << words;
    EXPECT_THAT(std::exchange(heard, ""), HasSubstr(words));
  };
  double t = 0;
  listen();
  expect(ARKodeSetLinear(plain, 0), ARK_STEPPER_UNSUPPORTED, "ERKStep");
  expect(LSRKStepSetSSPMethod(low_storage, ARKODE_LSRK_RKC_2), ARK_ILL_INPUT, "ARKODE_LSRK_SSP_");
  expect(ARKodeEvolve(low_storage, 1, y, &t, ARK_NORMAL), ARK_DOMEIG_FAIL, "eigenvalue");
  expect(ARKodeEvolve(splitting, 1, y, &t, ARK_NORMAL), ARK_ILL_INPUT, "ARKodeSetFixedStep");
  expect(GnMRIStepSetMethod(plain, "rmis38"), ARK_ILL_INPUT, "ERKStep");
  SplittingStepCoefficients table = SplittingStepCoefficients_Strang(3);
  expect(SplittingStepSetCoefficients(splitting, table), ARK_ILL_INPUT, "for 3 parts");
  SplittingStepCoefficients_Destroy(&table);
  SUNStepper_Destroy(&part);
}

}  // namespace
