// Calls that are wrong, out of order or short of memory.
#include <cvode/cvode_bandpre.h>
#include <cvode/cvode_bbdpre.h>
#include <cvode/cvode_diag.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_spfgmr.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunlinsol/sunlinsol_sptfqmr.h>

#include "cvodes/solve.hpp"

namespace {

using test::complaints;
using test::HasSubstr;
using test::Kind;
using test::Values;

int decay_rhs(double /*t*/, N_Vector y, N_Vector f, void* /*data*/) {
  N_VScale(-1, y, f);
  return 0;
}

TEST(BadInput, ANullHandleGetsItsFamilysFlag) {
  long count = 0;
  const std::string text = complaints([&] {
    EXPECT_EQ(CVode(nullptr, 1, nullptr, nullptr, CV_NORMAL), CV_MEM_NULL);
    EXPECT_EQ(CVodeGetNumJacEvals(nullptr, &count), CVLS_MEM_NULL);
    EXPECT_EQ(CVDiag(nullptr), CVDIAG_MEM_NULL);
    EXPECT_EQ(CVodeCreate(CV_BDF, nullptr), nullptr);
    EXPECT_EQ(CVodeCreate(3, test::Arena().context()), nullptr);
    CVodeFree(nullptr);
  });
  EXPECT_THAT(text, testing::StartsWith("\n[CVODE ERROR]  CVode\n  cvode_mem = NULL illegal.\n\n"));
}

TEST(BadInput, CallsOutOfOrderAreRefused) {
  test::Arena arena;
  N_Vector y = arena.vector({1});
  void* memory = CVodeCreate(CV_BDF, arena.context());
  CVodeSetErrFile(memory, nullptr);
  double t = 0;
  long count = -1;
  EXPECT_EQ(CVode(memory, 1, y, &t, CV_NORMAL), CV_NO_MALLOC);
  EXPECT_EQ(CVodeReInit(memory, 0, y), CV_NO_MALLOC);
  EXPECT_EQ(CVodeSStolerances(memory, 1, 1), CV_NO_MALLOC);
  EXPECT_EQ(CVodeGetDky(memory, 0, 0, y), CV_NO_MALLOC);
  EXPECT_EQ(CVodeGetErrWeights(memory, y), CV_NO_MALLOC);
  EXPECT_EQ(CVDiag(memory), CVDIAG_ILL_INPUT);
  EXPECT_EQ(CVodeSetJacFn(memory, nullptr), CVLS_LMEM_NULL);
  EXPECT_EQ(CVodeSetEpsProj(memory, 1), CV_PROJ_MEM_NULL);
  EXPECT_EQ(CVodeGetNumSteps(memory, &count), CV_SUCCESS);
  EXPECT_THAT(
      test::written([&](FILE* file) { CVodePrintAllStats(memory, file, SUN_OUTPUTFORMAT_TABLE); }),
      HasSubstr("Steps                        = 0\n"));
  EXPECT_EQ(CVodeInit(memory, decay_rhs, 0, arena.vector({})), CV_ILL_INPUT);

  ASSERT_EQ(CVodeInit(memory, decay_rhs, 0, y), CV_SUCCESS);
  EXPECT_EQ(CVode(memory, 1, y, &t, CV_NORMAL), CV_ILL_INPUT);
  EXPECT_EQ(CVodeGetDky(memory, 0, 0, y), CV_SUCCESS);
  EXPECT_EQ(test::data(y)[0], 1);
  EXPECT_EQ(CVodeGetDky(memory, 0, 1, y), CV_BAD_K);
  CVodeFree(&memory);
  EXPECT_EQ(memory, nullptr);
}

TEST(BadInput, EachRefusalNamesItsCauseAndLeavesTheSolveIntact) {
  test::DenseSolve solve(test::oscillator(), Kind::kStock);
  void* m = solve.memory;
  test::Arena& arena = solve.arena;
  N_Vector longer = arena.vector({1, 1, 1});
  SUNMatrix larger = arena.keep(SUNDenseMatrix(3, 3, arena.context()));
  const auto expect = [&](int result, int flag, const char* cause) {
    EXPECT_EQ(result, flag) << cause;
    EXPECT_THAT(std::exchange(solve.messages, ""), HasSubstr(cause));
  };
  expect(CVodeSStolerances(m, -1, 1), CV_ILL_INPUT, "reltol < 0 illegal.");
  expect(CVodeSStolerances(m, NAN, 1), CV_ILL_INPUT, "It is nan");
  expect(CVodeSStolerances(m, 1, NAN), CV_ILL_INPUT, "It is nan");
  expect(CVodeSVtolerances(m, 1, arena.vector({1, -2})), CV_ILL_INPUT, "abstol[1] = -2");
  expect(CVodeSVtolerances(m, 1, arena.vector({1, NAN})), CV_ILL_INPUT, "abstol[1] = nan");
  expect(CVodeSVtolerances(m, 1, longer), CV_ILL_INPUT,
         "abstol has length 3, but the problem has 2");
  expect(CVodeWFtolerances(m, nullptr), CV_ILL_INPUT, "efun = NULL");
  expect(CVodeReInit(m, 0, longer), CV_ILL_INPUT, "y0 has length 3");
  expect(CVodeReInit(m, NAN, solve.y), CV_ILL_INPUT, "t0 is not finite");
  expect(CVode(m, 1, longer, &solve.t, CV_NORMAL), CV_ILL_INPUT, "yout has length 3");
  expect(CVode(m, 1, arena.keep(N_VCloneEmpty(solve.y)), &solve.t, CV_NORMAL), CV_ILL_INPUT,
         "yout has no storage");
  expect(CVode(m, 1, arena.vector({1, 1}, Kind::kOpaque), &solve.t, CV_NORMAL), CV_ILL_INPUT,
         "not the same kind");
  expect(solve.to(NAN), CV_ILL_INPUT, "tout is NaN");
  expect(solve.to(1, 7), CV_ILL_INPUT, "itask");
  expect(CVodeSetMaxStep(m, NAN), CV_ILL_INPUT, "hmax");
  expect(CVodeSetMaxOrd(m, 0), CV_ILL_INPUT, "maxord");
  expect(CVodeSetEtaMax(m, NAN), CV_ILL_INPUT, "NaN");
  expect(CVodeSetStopTime(m, NAN), CV_ILL_INPUT, "NaN");
  expect(CVodeSetConstraints(m, arena.vector({0, 3})), CV_ILL_INPUT, "Illegal values");
  expect(CVodeSetConstraints(m, arena.vector({1, NAN})), CV_ILL_INPUT, "Illegal values");
  expect(CVodeRootInit(m, 1, nullptr), CV_ILL_INPUT, "g = NULL");
  expect(CVodeGetNumSteps(m, nullptr), CV_ILL_INPUT, "NULL");
  expect(
      CVodeSetLinearSolver(m, arena.keep(SUNLinSol_Dense(longer, larger, arena.context())), larger),
      CVLS_ILL_INPUT, "3 x 3, but the problem has 2");
  expect(CVodeSetLinearSolver(m, arena.keep(SUNLinSol_Dense(longer, larger, arena.context())),
                              nullptr),
         CVLS_ILL_INPUT, "requires non-NULL matrix");
  expect(CVBandPrecInit(m, 2, 1, 1), CVLS_ILL_INPUT, "preconditioning");
  expect(CVBBDPrecReInit(m, 1, 1, 0), CVLS_PMEM_NULL, "CVBBDPrecInit");

  ASSERT_EQ(solve.to(5), CV_SUCCESS);
  expect(solve.to(1), CV_ILL_INPUT, "tout too far back");
  expect(CVodeSetStopTime(m, 1), CV_ILL_INPUT, "behind current t");
  EXPECT_LT(solve.error_at_end(), 1e-5);
}

TEST(BadInput, ASolverForAnotherSizeFailsWithoutTouchingMemory) {
  test::Solve solve(test::chain(20, 1), Kind::kStock, CV_BDF, 1e-6);
  N_Vector small = solve.arena.vector({1, 1});
  SUNMatrix matrix = solve.arena.keep(SUNDenseMatrix(20, 20, solve.arena.context()));
  solve.attach(SUNLinSol_Dense(small, solve.arena.dense({{1, 0}, {0, 1}}), solve.arena.context()),
               matrix);
  EXPECT_THAT(complaints([&] { EXPECT_EQ(solve.to(1), CV_LSETUP_FAIL); }),
              HasSubstr("the solver needs 2 x 2"));
  solve.attach(SUNLinSol_SPGMR(small, SUN_PREC_NONE, 0, solve.arena.context()));
  EXPECT_THAT(complaints([&] { EXPECT_EQ(solve.to(1), CV_LSOLVE_FAIL); }),
              HasSubstr("was made for 2"));
}

// Makes and uses one of everything; false as soon as a call fails. The arena frees the solvers and
// vectors before the integrator, which some programs do.
bool use_everything(Kind kind) {
  SUNContext context = nullptr;
  if (SUNContext_Create(nullptr, &context) != 0) return false;
  void* m = CVodeCreate(CV_BDF, context);
  const auto run = [&](test::Arena& arena, N_Vector y) {
    if (y == nullptr) return false;
    if (kind == Kind::kReplaced)
      y->ops->nvscale = [](double c, N_Vector x, N_Vector z) { N_VScale_Serial(c, x, z); };
    N_VConst(1, y);
    double t = 0;
    const auto advances = [&] { return CVode(m, t + 1, y, &t, CV_NORMAL) == CV_SUCCESS; };
    const auto attaches = [&](SUNLinearSolver solver, SUNMatrix matrix) {
      return CVodeSetLinearSolver(m, arena.keep(solver), matrix) == 0;
    };
    const auto g = [](double, N_Vector, double* out, void*) {
      return static_cast<int>((*out = 1) < 0);
    };
    SUNMatrix dense = arena.keep(SUNDenseMatrix(20, 20, context));
    SUNMatrix band = arena.keep(SUNBandMatrix(20, 1, 1, context));
    return CVodeInit(m, decay_rhs, 0, y) == 0 && CVodeSVtolerances(m, 1e-4, y) == 0 &&
           CVodeSetConstraints(m, y) == 0 && CVodeRootInit(m, 1, g) == 0 &&
           attaches(SUNLinSol_Dense(y, dense, context), dense) && advances() &&
           attaches(SUNLinSol_Band(y, band, context), band) && advances() &&
           attaches(SUNLinSol_SPFGMR(y, SUN_PREC_LEFT, 2, context), nullptr) &&
           CVBandPrecInit(m, 20, 1, 1) == 0 && advances() &&
           attaches(SUNLinSol_SPTFQMR(y, SUN_PREC_NONE, 2, context), nullptr) && advances() &&
           CVDiag(m) == 0 && advances() &&
           CVodeSetNonlinearSolver(m, arena.keep(SUNNonlinSol_FixedPoint(y, 2, context))) == 0 &&
           advances() && arena.keep(SUNSparseFromDenseMatrix(dense, 0, CSR_MAT)) != nullptr;
  };
  bool result = false;
  {
    test::Arena arena(context);
    result = run(arena, arena.keep(N_VNew_Serial(20, context)));
  }
  CVodeFree(&m);
  SUNContext_Free(&context);
  return result;
}

// The sanitizers add that nothing leaks.
TEST(BadInput, EveryAllocationMayFail) {
  for (const Kind kind : {Kind::kStock, Kind::kReplaced}) {
    long total = 0;
    {
      const test::Allocations counting;
      ASSERT_TRUE(use_everything(kind));
      total = counting.count();
    }
    EXPECT_GT(total, 100);
    for (long failing = 1; failing <= total; ++failing) {
      const std::string text = complaints([&] {
        const test::Allocations allocations(failing);
        EXPECT_FALSE(use_everything(kind)) << failing;
      });
      EXPECT_THAT(text, HasSubstr("memory request failed")) << failing;
    }
  }
}

}  // namespace
