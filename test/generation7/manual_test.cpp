// What SUNDIALS' manual and changelog promise of single calls.
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_lsrkstep.h>
#include <arkode/arkode_mristep.h>
#include <arkode/arkode_splittingstep.h>
#include <cvode/cvode.h>
#include <gnomon/steppers.h>
#include <gnomon/toolbox.h>
#include <sunadjointcheckpointscheme/sunadjointcheckpointscheme_fixed.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <cmath>

#include "fixture.hpp"

namespace {

using testing::HasSubstr;

// y = 1 / (1 + t) from 1.
int quadratic(double, N_Vector y, N_Vector f, void*) {
  return data(f)[0] = -data(y)[0] * data(y)[0], 0;
}

class Manual : public Generation7 {
 protected:
  Manual() : y(vector({1})), out(vector({0})) { listen(); }

  void* with_solver(void* memory) {
    const auto [solver, matrix] = dense_solver(y);
    EXPECT_EQ(ARKodeSetLinearSolver(memory, solver, matrix), 0);
    return memory;
  }
  // With a fast part that is solved far more accurately than the slow one.
  void* multirate(const char* options) {
    void* fast = keep(ERKStepCreate(decay, 0, y, context));
    ARKodeSStolerances(fast, 1e-12, 1e-12);
    MRIStepInnerStepper inner = nullptr;
    ARKodeCreateMRIStepInnerStepper(fast, &inner);
    at_end([inner]() mutable { MRIStepInnerStepper_Free(&inner); });
    return with(MRIStepCreate(quadratic, nullptr, 0, y, inner, context), options);
  }
  void* with(void* memory, const char* options) {
    EXPECT_EQ(GnSetFromOptions(memory, options), 0) << heard;
    return memory;
  }
  int step(void* memory) { return ARKodeEvolve(memory, 1, out, &t, ARK_ONE_STEP); }

  N_Vector y;
  N_Vector out;
  double t = 0;
};

// The estimate of an adaptive step of the same size is the reference.
TEST_F(Manual, AFixedStepHasAnErrorEstimateIfErrorsAreAccumulated) {
  const auto bound = [](double, N_Vector, N_Vector, double* real, double* imaginary, void*,
                        N_Vector, N_Vector, N_Vector) { return *real = -2, *imaginary = 0, 0; };
  const std::function<void*()> makers[] = {
      [&] { return ERKStepCreate(quadratic, 0, y, context); },
      [&] { return with(ERKStepCreate(quadratic, 0, y, context), "order=3"); },
      [&] { return with_solver(ARKStepCreate(nullptr, quadratic, 0, y, context)); },
      [&] { return with_solver(ARKStepCreate(decay, quadratic, 0, y, context)); },
      [&] { return multirate("method=mri_gark_erk33a"); },
      [&] { return multirate("method=merk32"); },
      [&] { return multirate("method=rmis38"); },
      [&] { return LSRKStepCreateSSP(quadratic, 0, y, context); },
      [&] { return with(LSRKStepCreateSSP(quadratic, 0, y, context), "order=4"); },
      [&] {
        void* memory = LSRKStepCreateSTS(quadratic, 0, y, context);
        return LSRKStepSetDomEigFn(memory, bound), memory;
      },
      [&] { return with_solver(GnRosStepCreate(quadratic, 0, y, context)); },
      [&] { return with_solver(GnGlmStepCreate(quadratic, 0, y, context)); },
      [&] { return with_solver(GnAlphaStepCreate(quadratic, 0, y, context)); },
      [&] { return with_solver(GnExtStepCreate(nullptr, quadratic, 0, y, context)); }};
  for (const auto& make : makers) {
    SCOPED_TRACE(&make - makers);
    std::array<double, 2> estimates{};
    for (const int fixed : {0, 1}) {
      void* memory = keep(make());
      ARKodeSStolerances(memory, 1e-2, 1e-2);
      (fixed ? ARKodeSetFixedStep : ARKodeSetInitStep)(memory, 0.1);
      ASSERT_EQ(ARKodeSetAccumulatedErrorType(memory, ARK_ACCUMERROR_SUM), 0);
      ASSERT_EQ(step(memory), 0) << heard;
      ASSERT_EQ(t, 0.1);
      double accumulated = 0;
      EXPECT_EQ(ARKodeGetAccumulatedError(memory, &accumulated), 0);
      EXPECT_EQ(ARKodeGetEstLocalErrors(memory, out), 0);
      estimates[fixed] = data(out)[0];
      // The relative tolerance times the error's weight is one half.
      EXPECT_NEAR(accumulated, std::abs(estimates[fixed]) / 2, 1e-9 * accumulated);
    }
    EXPECT_NE(estimates[1], 0);
    if (&make == std::end(makers) - 1) {
      // An adaptive step of ExtStep takes the greater of this estimate and the defect at its end.
      EXPECT_LE(std::abs(estimates[1]), std::abs(estimates[0]));
    } else {
      EXPECT_NEAR(estimates[1], estimates[0], 1e-5 * std::abs(estimates[0]));
    }
  }
}

TEST_F(Manual, AnEstimateThatWasNotComputedIsRefused) {
  void* memory = keep(ERKStepCreate(quadratic, 0, y, context));
  ARKodeSetFixedStep(memory, 0.1);
  ASSERT_EQ(step(memory), 0);
  EXPECT_EQ(ARKodeGetEstLocalErrors(memory, out), ARK_STEPPER_UNSUPPORTED);
  EXPECT_THAT(heard, HasSubstr("ARKodeSetAccumulatedErrorType"));
  ARKodeSetAccumulatedErrorType(memory, ARK_ACCUMERROR_MAX);
  ASSERT_EQ(step(memory), 0);
  EXPECT_EQ(ARKodeGetEstLocalErrors(memory, out), 0);
  EXPECT_NE(data(out)[0], 0);
  ERKStepSetTableNum(memory, ARKODE_FORWARD_EULER_1_1);
  ASSERT_EQ(step(memory), 0);
  EXPECT_EQ(ARKodeGetEstLocalErrors(memory, out), ARK_STEPPER_UNSUPPORTED);
  EXPECT_EQ(ARKodeGetAccumulatedError(memory, &t), ARK_STEPPER_UNSUPPORTED);
}

TEST_F(Manual, AnAutonomousProblemSavesEvaluationsInEveryConfiguration) {
  const std::function<void(void*)> configurations[] = {
      [](void*) {}, [](void* memory) { ARKodeSetDeduceImplicitRhs(memory, SUNTRUE); },
      [&](void* memory) {
        const auto [solver, matrix] = dense_solver(y);
        ARKodeSetMassLinearSolver(memory, solver, matrix, SUNFALSE);
        ARKodeSetMassFn(memory, [](double, SUNMatrix m, void*, N_Vector, N_Vector, N_Vector) {
          return SM_ELEMENT_D(m, 0, 0) = 2, 0;
        });
      },
      [&](void* memory) {
        SUNNonlinearSolver solver = SUNNonlinSol_FixedPoint(y, 1, context);
        at_end([solver] { SUNNonlinSolFree(solver); });
        ARKodeSetNonlinearSolver(memory, solver);
      }};
  // Both tables have five implicit stages, and the first also an explicit one.
  for (const auto table : {ARKODE_ESDIRK436L2SA_6_3_4, ARKODE_SDIRK_5_3_4}) {
    for (const auto& configure : configurations) {
      SCOPED_TRACE(testing::Message() << table << " " << &configure - configurations);
      std::array<long, 2> evaluations{};
      for (const int autonomous : {0, 1}) {
        void* memory = keep(ARKStepCreate(nullptr, quadratic, 0, y, context));
        solve_stages_tightly(memory, y);
        ARKodeSStolerances(memory, 1e-10, 1e-10);
        ARKStepSetTableNum(memory, table, ARKODE_ERK_NONE);
        configure(memory);
        ARKodeSetAutonomous(memory, autonomous);
        ARKodeSetFixedStep(memory, 0x1p-6);
        evolve(memory, 0.25, out);
        ARKodeGetNumRhsEvals(memory, 1, &evaluations[autonomous]);
        EXPECT_NEAR(data(out)[0], 1 / (&configure == &configurations[2] ? 1.125 : 1.25), 1e-8);
      }
      // One for each stage of the 16 steps, less at most one for each step's state.
      EXPECT_GE(evaluations[0] - evaluations[1], 16 * 4);
    }
  }
}

TEST_F(Manual, AStepWithoutErrorGrowsAsMuchAsItMay) {
  const auto rest = [](double, N_Vector, N_Vector f, void*) { return N_VConst(0, f), 0; };
  for (const char* controller :
       {"I", "PI", "PID", "Soderlind", "ExpGus", "ImpGus", "ImExGus", "H0211", "H211", "H312"}) {
    void* memory = keep(ARKStepCreate(rest, nullptr, 0, y, context));
    ARKodeSetOrder(memory, 9);
    ARKodeSetAdaptControllerByName(memory, controller);
    ARKodeSetInitStep(memory, 1);
    for (const double expected : {1e4, 2e5, 4e6, 8e7}) {
      ASSERT_EQ(step(memory), 0);
      ARKodeGetCurrentStep(memory, &t);
      EXPECT_EQ(t, expected) << controller;
    }
  }
}

TEST_F(Manual, ADerivativeAboveTheDegreeIsZero) {
  for (const int type : {ARK_INTERP_HERMITE, ARK_INTERP_LAGRANGE}) {
    void* memory = keep(ERKStepCreate(quadratic, 0, y, context));
    ARKodeSetInterpolantDegree(memory, 1);
    ARKodeSetInterpolantType(memory, type);  // which keeps the degree
    evolve(memory, 1, out);
    for (const int k : {2, 3, 6}) {
      const bool is_given = type == ARK_INTERP_HERMITE || k <= 3;
      N_VConst(1, out);
      EXPECT_EQ(ARKodeGetDky(memory, 1, k, out), is_given ? 0 : ARK_BAD_K);
      EXPECT_EQ(data(out)[0], is_given ? 0 : 1);
    }
  }
}

// The differences between the weights in Tsitouras (Comput. Math. Appl. 62, 2011). A multiple of
// them meets the order conditions too.
TEST_F(Manual, TsitourasEmbeddingIsThePublishedOne) {
  ARKodeButcherTable table = ARKodeButcherTable_LoadERK(ARKODE_TSITOURAS_7_4_5);
  EXPECT_NEAR(table->b[0] - table->d[0], 0.001780011, 1e-9);
  EXPECT_DOUBLE_EQ(table->d[6], 1.0 / 66);
  int order = 0;
  int embedding_order = 0;
  ARKodeButcherTable_CheckOrder(table, &order, &embedding_order, nullptr);
  EXPECT_EQ(embedding_order, 4);
  ARKodeButcherTable_Free(table);
}

TEST_F(Manual, TheFixedSchemeCountsStagesInTheOrderOfInsertion) {
  for (const int keeps : {SUNTRUE, SUNFALSE}) {
    SUNAdjointCheckpointScheme scheme = nullptr;
    SUNAdjointCheckpointScheme_Create_Fixed(SUNDATAIOMODE_INMEM, nullptr, 1, 9, keeps, context,
                                            &scheme);
    for (const auto& [number, stage] : {std::pair(0, 0), {0, 1}, {1, 1}, {1, 2}, {2, 5}, {2, 3}}) {
      N_VConst(10 * number + stage, y);
      ASSERT_EQ(SUNAdjointCheckpointScheme_InsertVector(scheme, number, stage, number, y), 0);
    }
    const auto load = [&](long number, long stage) {
      const int code = SUNAdjointCheckpointScheme_LoadVector(scheme, number, stage, 0, &out, &t);
      return code == SUN_SUCCESS ? data(out)[0] : -1;
    };
    EXPECT_EQ(load(1, 2), -1);
    EXPECT_EQ(load(1, 1), 12);
    EXPECT_EQ(load(1, 0), 11);
    EXPECT_EQ(load(1, 0), keeps ? 11 : -1);
    EXPECT_EQ(load(2, 1), 23);
    EXPECT_EQ(load(2, 0), 25);
    EXPECT_EQ(load(0, 1), 1);
    SUNAdjointCheckpointScheme_Destroy(&scheme);
  }
}

TEST_F(Manual, AnotherNumberOfPartsResetsTheSplittingCoefficients) {
  std::array<SUNStepper, 3> parts{};
  for (SUNStepper& part : parts) {
    void* memory = keep(ERKStepCreate(decay, 0, y, context));
    ARKodeSStolerances(memory, 1e-10, 1e-10);
    ARKodeCreateSUNStepper(memory, &part);
    at_end([part]() mutable { SUNStepper_Destroy(&part); });
  }
  void* memory = keep(SplittingStepCreate(parts.data(), 2, 0, y, context));
  SplittingStepCoefficients strang = SplittingStepCoefficients_Strang(2);
  SplittingStepSetCoefficients(memory, strang);
  SplittingStepCoefficients_Destroy(&strang);
  ASSERT_EQ(SplittingStepReInit(memory, parts.data(), 3, 0, y), 0);
  ARKodeSetFixedStep(memory, 0.25);
  evolve(memory, 1, out);
  EXPECT_NEAR(data(out)[0], std::exp(-3), 1e-8);
}

TEST_F(Manual, ARootOfAnInnerStepperDoesNotCutItsSolveShort) {
  void* fast = keep(ERKStepCreate(decay, 0, y, context));
  ARKodeSStolerances(fast, 1e-10, 1e-10);
  ARKodeRootInit(fast, 1,
                 [](double time, N_Vector, double* g, void*) { return *g = time - 0.11, 0; });
  SUNStepper stepper = nullptr;
  MRIStepInnerStepper inner = nullptr;
  ARKodeCreateSUNStepper(fast, &stepper);
  MRIStepInnerStepper_CreateFromSUNStepper(stepper, &inner);
  at_end([=]() mutable { MRIStepInnerStepper_Free(&inner), SUNStepper_Destroy(&stepper); });
  void* memory = keep(MRIStepCreate(decay, nullptr, 0, y, inner, context));
  ARKodeSetFixedStep(memory, 0.05);
  evolve(memory, 1, out);
  EXPECT_NEAR(data(out)[0], std::exp(-2), 1e-5);
}

// On a linear problem Newton's method converges at once while its matrix has the step's gamma. That
// rate must not excuse the first update after gamma has moved, or the error is 1e5 tolerances.
TEST_F(Manual, AnOldNewtonMatrixIsNotTakenForExact) {
  const auto forced = [](double time, N_Vector x, N_Vector f, void*) {
    return data(f)[0] = std::cos(time) + std::sin(time) - data(x)[0], 0;
  };
  N_VConst(0, y);
  for (const auto table : {ARKODE_SDIRK_5_3_4, ARKODE_ESDIRK436L2SA_6_3_4}) {
    for (const double tolerance : {1e-6, 1e-7, 1e-8, 1e-9, 1e-10}) {
      void* memory = with_solver(keep(ARKStepCreate(nullptr, forced, 0, y, context)));
      ARKStepSetTableNum(memory, table, ARKODE_ERK_NONE);
      ARKodeSStolerances(memory, tolerance, tolerance);
      double error = 0;
      for (t = 0; t < 20; error = std::max(error, std::abs(data(out)[0] - std::sin(t))))
        ASSERT_EQ(step(memory), 0);
      EXPECT_LT(error, 20 * tolerance) << table;
    }
  }
}

// y' = 1 - sqrt(y) from 0 reaches 1/4 at t = 2 log 2 - 1. Its Jacobian is infinite at the start. A
// second component may keep Newton's method busy meanwhile.
TEST_F(Manual, AHugeJacobianDoesNotHoldAStageStill) {
  const auto fills = [](double, N_Vector x, N_Vector f, void*) {
    data(f)[0] = 1 - std::sqrt(std::max(data(x)[0], 0.0));
    return data(f)[1] = -data(x)[1] * data(x)[1], 0;
  };
  for (const auto table : {ARKODE_SDIRK_5_3_4, ARKODE_ESDIRK436L2SA_6_3_4}) {
    for (const double tolerance : {1e-4, 1e-6, 1e-9}) {
      for (const auto& [second, deduces] : {std::pair(0.0, 0), {1.0, 0}, {0.0, 1}, {1.0, 1}}) {
        y = vector({0, second});
        void* memory = with_solver(keep(ARKStepCreate(nullptr, fills, 0, y, context)));
        ARKStepSetTableNum(memory, table, ARKODE_ERK_NONE);
        ARKodeSetDeduceImplicitRhs(memory, deduces);
        ARKodeSStolerances(memory, tolerance, tolerance);
        evolve(memory, 2 * std::log(2) - 1, y);
        EXPECT_NEAR(data(y)[0], 0.25, 100 * tolerance) << table << " " << second << " " << deduces;
      }
    }
  }
}

// The history knows nothing of a jump in f, and no shorter step from it passes the error test.
TEST_F(Manual, CvodeTriesOrderOneBeforeItGivesUp) {
  const auto jumps = [](double time, N_Vector, N_Vector f, void* height) {
    return data(f)[0] = std::cos(time) + *static_cast<double*>(height), 0;
  };
  for (const int method : {CV_BDF, CV_ADAMS}) {
    double height = 0;
    N_VConst(0, y);
    void* memory = CVodeCreate(method, context);
    at_end([memory]() mutable { CVodeFree(&memory); });
    CVodeInit(memory, jumps, 0, y);
    CVodeSStolerances(memory, 1e-6, 1e-6);
    CVodeSetUserData(memory, &height);
    const auto [solver, matrix] = dense_solver(y);
    CVodeSetLinearSolver(memory, solver, matrix);
    CVodeSetStopTime(memory, 3);
    ASSERT_EQ(CVode(memory, 4, y, &t, CV_NORMAL), CV_TSTOP_RETURN);
    int order = 0;
    CVodeGetCurrentOrder(memory, &order);
    ASSERT_GE(order, 4);
    height = 1e6;
    EXPECT_EQ(CVode(memory, 4, y, &t, CV_NORMAL), 0) << heard;
    EXPECT_NEAR(data(y)[0], height + std::sin(4), 1e-5 * height);
  }
}

TEST_F(Manual, OptionsTakeFortranExponentsAndOtherSeparators) {
  const auto weight_after = [&](const char* options) {
    void* memory = keep(ERKStepCreate(quadratic, 0, y, context));
    heard.clear();
    if (GnSetFromOptions(memory, options) != 0) return -1.0;
    ARKodeGetErrWeights(memory, out);
    return data(out)[0];
  };
  for (const char* options :
       {"rtol=1d-8 atol=0.1D-7", "rtol=1e-8;atol=1e-8;", "rtol=1e-8,atol=1e-8",
        "rtol=1e-8, atol=1e-8,", "names=a;rtol=1e-8 ; atol=1e-8", "atol=1e-8 names=a,rtol=1e-8",
        "discontinuities=1d0,2,erkstep.rtol=1e-8;;atol=1e-8",
        "rtol=1e-8 atol=1e-8 names='a;rtol=1'"})
    EXPECT_DOUBLE_EQ(weight_after(options), 1 / 2e-8) << options << heard;
  for (const char* options : {"rtol=1d", "rtol=1e-3d2", "rtol=0,5", "rtol=1x-8", "rtol=1d-8e",
                              "names=a,rtoll=1", "names=a;viw", "names=a,view=2"}) {
    EXPECT_EQ(weight_after(options), -1) << options;
    EXPECT_THAT(heard, testing::Not(testing::ContainsRegex("nearest is 1\\."))) << options;
  }
  testing::internal::CaptureStderr();
  EXPECT_GT(weight_after("names=a,view"), 0);
  EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("rtol"));
}

}  // namespace
