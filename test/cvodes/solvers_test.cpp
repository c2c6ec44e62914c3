// CVODE with every kind of linear and nonlinear solver.
#include <cvode/cvode_bandpre.h>
#include <cvode/cvode_bbdpre.h>
#include <cvode/cvode_diag.h>
#include <cvode/cvode_direct.h>
#include <cvode/cvode_spils.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_pcg.h>
#include <sunlinsol/sunlinsol_spbcgs.h>
#include <sunlinsol/sunlinsol_spfgmr.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunlinsol/sunlinsol_sptfqmr.h>
#include <sunnonlinsol/sunnonlinsol_newton.h>

#include "cvodes/solve.hpp"

namespace {

using test::HasSubstr;
using test::Kind;
using test::Solve;
using test::Values;

constexpr size_t kSize = 13;
constexpr double kCoupling = 1000;

// The chain's Jacobian.
double jacobian_at(const double* y, size_t i, size_t j) {
  if (i == j) return -2 * kCoupling - 2 * y[i];
  return i == j + 1 || j == i + 1 ? kCoupling : 0;
}

// b = (I - gamma J)^-1 b, by the Thomas algorithm.
void solve_tridiagonal(const double* y, double gamma, double* b) {
  const double off = -gamma * kCoupling;
  Values pivots(kSize);
  for (size_t i = 0; i < kSize; ++i) {
    const double factor = i > 0 ? off / pivots[i - 1] : 0;
    pivots[i] = 1 - gamma * jacobian_at(y, i, i) - factor * off;
    if (i > 0) b[i] -= factor * b[i - 1];
  }
  for (size_t i = kSize; i-- > 0;) b[i] = (b[i] - (i + 1 < kSize ? off * b[i + 1] : 0)) / pivots[i];
}

class Solvers : public test::BothPaths {
 protected:
  // An explicit method would need thousands of steps.
  void expect_stiff_solve() {
    EXPECT_LT(solve.error_at_end(), 1e-5);
    EXPECT_LT(solve.get(CVodeGetNumSteps), 150);
  }

  // A solver of the user's, which forms and solves the system from the integrator's data.
  SUNLinearSolver own_solver(SUNLinearSolver_Type (*type)(SUNLinearSolver)) {
    SUNLinearSolver solver = SUNLinSolNewEmpty(context);
    solver->content = this;
    solver->ops->gettype = type;
    solver->ops->free = [](SUNLinearSolver self) {
      SUNLinSolFreeEmpty(self);
      return 0;
    };
    solver->ops->solve = [](SUNLinearSolver self, SUNMatrix, N_Vector x, N_Vector b, double) {
      auto& fixture = *static_cast<Solvers*>(self->content);
      N_VScale(1, b, x);
      solve_tridiagonal(test::data(fixture.solve.get(CVodeGetCurrentState)),
                        fixture.solve.get(CVodeGetCurrentGamma), test::data(x));
      return ++fixture.solves == 10 ? fixture.tenth_result : 0;
    };
    return solver;
  }

  Solve solve{test::chain(kSize, kCoupling), GetParam(), CV_BDF, 1e-6};
  SUNContext context = solve.arena.context();
  int solves = 0;
  int tenth_result = 0;
};

TEST_P(Solvers, AJacobianIsReusedOverManySteps) {
  solve.use_dense();
  CVDlsSetJacFn(solve.memory,
                [](double, N_Vector y, N_Vector, SUNMatrix j, void*, N_Vector, N_Vector, N_Vector) {
                  for (size_t k = 0; k < kSize * kSize; ++k)
                    SM_DATA_D(j)[k] += jacobian_at(test::data(y), k % kSize, k / kSize);
                  return 0;
                });
  expect_stiff_solve();
  EXPECT_LE(solve.get(CVodeGetNumJacEvals), 3);
  EXPECT_EQ(solve.get(CVodeGetNumLinRhsEvals), 0);
}

TEST_P(Solvers, BandDifferencesTakeOneEvaluationPerDiagonal) {
  SUNMatrix matrix = solve.arena.keep(SUNBandMatrix(kSize, 1, 1, context));
  solve.attach(SUNLinSol_Band(solve.y, matrix, context), matrix);
  expect_stiff_solve();
  EXPECT_EQ(solve.get(CVDlsGetNumRhsEvals), 3 * solve.get(CVDlsGetNumJacEvals));
}

TEST_P(Solvers, AFunctionMayFormTheWholeMatrix) {
  solve.use_dense();
  CVodeSetLinSysFn(solve.memory, [](double, N_Vector y, N_Vector, SUNMatrix a, int, int* fresh,
                                    double gamma, void*, N_Vector, N_Vector, N_Vector) {
    for (size_t k = 0; k < kSize * kSize; ++k)
      SM_DATA_D(a)[k] = jacobian_at(test::data(y), k % kSize, k / kSize);
    *fresh = SUNTRUE;
    return SUNMatScaleAddI(-gamma, a);
  });
  expect_stiff_solve();
  EXPECT_EQ(solve.get(CVodeGetNumJacEvals), solve.get(CVodeGetNumLinSolvSetups));
}

// The preconditioner is exact, so one product is nearly always enough.
TEST_P(Solvers, EveryKrylovSolverTakesEveryPreconditionerOnEverySide) {
  const auto local = [](sunindextype, double t, N_Vector y, N_Vector g, void* data) {
    return Solve::rhs(t, y, g, data);
  };
  const auto exact = [](double, N_Vector y, N_Vector, N_Vector r, N_Vector z, double gamma, double,
                        int, void*) {
    N_VScale(1, r, z);
    solve_tridiagonal(test::data(y), gamma, test::data(z));
    return 0;
  };
  const std::vector<std::function<int()>> preconditioners = {
      [&] { return CVSpilsSetPreconditioner(solve.memory, nullptr, exact); },
      [&] { return CVBandPrecInit(solve.memory, kSize, 1, 1); },
      [&] { return CVBBDPrecInit(solve.memory, kSize, 2, 2, 1, 1, 0, local, nullptr); }};
  for (const auto make :
       {SUNLinSol_SPGMR, SUNLinSol_SPFGMR, SUNLinSol_SPBCGS, SUNLinSol_SPTFQMR, SUNLinSol_PCG}) {
    for (const int side : {SUN_PREC_LEFT, SUN_PREC_RIGHT, SUN_PREC_BOTH}) {
      for (const auto& install : preconditioners) {
        solve.start_again();
        solve.attach(make(solve.y, side, side == SUN_PREC_BOTH ? 30 : 0, context));
        ASSERT_EQ(install(), CVLS_SUCCESS);
        expect_stiff_solve();
        EXPECT_GT(solve.get(CVodeGetNumPrecSolves), 0);
        EXPECT_TRUE(side == SUN_PREC_BOTH ||
                    solve.get(CVodeGetNumLinIters) < 3 * solve.get(CVodeGetNumNonlinSolvIters));
      }
    }
  }
  EXPECT_EQ(solve.get(CVBBDPrecGetNumGfnEvals), 6 * solve.get(CVodeGetNumPrecEvals));
}

TEST_P(Solvers, ProductsComeFromDifferencesOrFromTheUser) {
  SUNLinearSolver gmres = SUNLinSol_SPGMR(solve.y, SUN_PREC_NONE, 6, context);
  SUNLinSol_SPGMRSetMaxRestarts(gmres, 8);
  solve.attach(gmres);
  expect_stiff_solve();
  EXPECT_EQ(solve.get(CVodeGetNumLinRhsEvals), solve.get(CVodeGetNumJtimesEvals));

  solve.start_again();
  const auto product = [](N_Vector v, N_Vector jv, double, N_Vector y, N_Vector, void*, N_Vector) {
    N_VConst(0, jv);
    for (size_t k = 0; k < kSize * kSize; ++k)
      test::data(jv)[k % kSize] +=
          jacobian_at(test::data(y), k % kSize, k / kSize) * test::data(v)[k / kSize];
    return 0;
  };
  CVodeSetJacTimes(
      solve.memory, [](double, N_Vector, N_Vector, void*) { return 0; }, product);
  expect_stiff_solve();
  EXPECT_EQ(solve.get(CVodeGetNumLinRhsEvals), 0);
  EXPECT_GT(solve.get(CVodeGetNumJTSetupEvals), 0);
}

TEST_P(Solvers, PreconditioningWithoutAPreconditionerIsRefused) {
  solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_LEFT, 0, context));
  test::complaints([&] { EXPECT_EQ(solve.to(1), CV_LINIT_FAIL); });
  EXPECT_THAT(solve.messages, HasSubstr("there is no preconditioner"));
  CVBandPrecInit(solve.memory, kSize, 1, 1);
  expect_stiff_solve();
}

TEST_P(Solvers, NewtonWithoutALinearSolverSaysWhatIsMissing) {
  EXPECT_EQ(solve.to(1), CV_NLS_INIT_FAIL);
  EXPECT_THAT(solve.messages, HasSubstr("call CVodeSetLinearSolver"));
  solve.use_dense();
  expect_stiff_solve();
}

TEST_P(Solvers, AUsersSolverMayBeEmbeddedDirectOrMatrixIterative) {
  solve.attach(own_solver([](SUNLinearSolver) { return SUNLINEARSOLVER_MATRIX_EMBEDDED; }));
  expect_stiff_solve();
  EXPECT_EQ(solve.get(CVodeGetNumLinSolvSetups), 0);

  SUNMatrix token = solve.arena.keep(SUNMatNewEmpty(context));
  for (SUNLinearSolver solver :
       {own_solver([](SUNLinearSolver) { return SUNLINEARSOLVER_DIRECT; }),
        own_solver([](SUNLinearSolver) { return SUNLINEARSOLVER_MATRIX_ITERATIVE; })}) {
    solve.start_again();
    solve.attach(solver, token);
    CVodeSetLinSysFn(solve.memory, [](double, N_Vector, N_Vector, SUNMatrix, int, int*, double,
                                      void*, N_Vector, N_Vector, N_Vector) { return 0; });
    CVodeSetLinearSolutionScaling(solve.memory, SUNFALSE);
    expect_stiff_solve();
  }
}

TEST_P(Solvers, APositiveResultOfASolverIsRecoverableAndANegativeOneFatal) {
  solve.attach(own_solver([](SUNLinearSolver) { return SUNLINEARSOLVER_MATRIX_EMBEDDED; }));
  tenth_result = 1;
  expect_stiff_solve();
  EXPECT_EQ(solve.get(CVodeGetNumLinConvFails), 1);
  solve.start_again();
  solves = 0;
  tenth_result = -1;
  EXPECT_EQ(solve.to(2), CV_LSOLVE_FAIL);
}

// Wrapping the solve operation sends the same method through the solver's table.
TEST_P(Solvers, TheBuiltInIterationIsTheSolversOwn) {
  solve.use_dense();
  expect_stiff_solve();
  const Values built_in = test::values(solve.y);
  const long iterations = solve.get(CVodeGetNumNonlinSolvIters);
  SUNNonlinearSolver newton = SUNNonlinSol_Newton(solve.y, context);
  newton->ops->solve = [](SUNNonlinearSolver s, N_Vector y0, N_Vector y, N_Vector w, double tol,
                          int setup, void* memory) {
    return SUNNonlinSolSolve_Newton(s, y0, y, w, tol, setup, memory);
  };
  solve.start_again();
  solve.attach(newton);
  expect_stiff_solve();
  EXPECT_EQ(solve.get(CVodeGetNumNonlinSolvIters), iterations);
  EXPECT_LT(test::distance(test::values(solve.y), built_in), 1e-9);
}

TEST_P(Solvers, AUsersNonlinearSolverCanWorkFromTheSystemData) {
  SUNNonlinearSolver own = SUNNonlinSolNewEmpty(context);
  own->ops->gettype = [](SUNNonlinearSolver) { return SUNNONLINEARSOLVER_ROOTFIND; };
  own->ops->setsysfn = [](SUNNonlinearSolver, SUNNonlinSolSysFn) { return 0; };
  own->ops->solve = [](SUNNonlinearSolver, N_Vector, N_Vector correction, N_Vector, double, int,
                       void* memory) {
    double t = 0;
    double gamma = 0;
    double slope_factor = 0;
    N_Vector vectors[4];
    auto& [prediction, y, f, slope] = vectors;
    void* data = nullptr;
    CVodeGetNonlinearSystemData(memory, &t, &prediction, &y, &f, &gamma, &slope_factor, &slope,
                                &data);
    for (int iteration = 0; iteration < 3; ++iteration) {
      CVodeComputeState(memory, correction, y);
      Solve::rhs(t, y, f, data);
      N_VLinearSum(gamma, f, -slope_factor, slope, f);
      N_VLinearSum(1, f, -1, correction, f);
      solve_tridiagonal(test::data(prediction), gamma, test::data(f));
      N_VLinearSum(1, correction, 1, f, correction);
    }
    return 0;
  };
  solve.attach(own);
  expect_stiff_solve();
}

TEST_P(Solvers, TheSolverMayBeChangedInMidRun) {
  solve.use_dense();
  ASSERT_EQ(solve.to(1), CV_SUCCESS);
  solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_LEFT, 0, context));
  CVBandPrecInit(solve.memory, kSize, 1, 1);
  expect_stiff_solve();
}

TEST_P(Solvers, TheDiagonalSolverHandlesUncoupledStiffness) {
  test::Problem problem = test::decay();
  problem.rhs = [](double t, const double* y, double* f) {
    f[0] = -1e6 * (y[0] - std::exp(-t)) - std::exp(-t);
    return 0;
  };
  Solve diagonal(problem, GetParam(), CV_BDF, 1e-7);
  ASSERT_EQ(CVDiag(diagonal.memory), CVDIAG_SUCCESS);
  EXPECT_LT(diagonal.error_at_end(), 1e-6);
  EXPECT_LT(diagonal.get(CVodeGetNumSteps), 100);
  EXPECT_EQ(diagonal.get(CVDiagGetNumRhsEvals), diagonal.get(CVodeGetNumLinSolvSetups));
}

TEST_P(Solvers, AWarmStepAllocatesNothing) {
  for (const bool direct : {true, false}) {
    solve.start_again();
    direct ? solve.use_dense() : solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_NONE, 20, context));
    ASSERT_EQ(solve.to(1, CV_ONE_STEP), CV_SUCCESS);
    const test::Allocations allocations;
    expect_stiff_solve();
    EXPECT_EQ(allocations.count(), 0);
  }
}

INSTANTIATE_TEST_SUITE_P(Paths, Solvers, test::both_paths());

TEST(OwnVector, WorksWithKrylovAndFixedPointSolvers) {
  Solve stiff(test::chain(kSize, kCoupling), Kind::kOpaque, CV_BDF, 1e-6);
  stiff.attach(SUNLinSol_SPGMR(stiff.y, SUN_PREC_NONE, 20, stiff.arena.context()));
  EXPECT_LT(stiff.error_at_end(), 1e-5);
  for (const int depth : {0, 2}) {
    Solve mild(test::chain(kSize, 1), Kind::kOpaque, CV_ADAMS, 1e-8);
    mild.attach(SUNNonlinSol_FixedPoint(mild.y, depth, mild.arena.context()));
    EXPECT_LT(mild.error_at_end(), 1e-6);
  }
}

}  // namespace
