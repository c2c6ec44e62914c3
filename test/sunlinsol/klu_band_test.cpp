// The KLU solver as an integrator sets it up, where a narrow pattern is factored as a band.
#include <cvode/cvode.h>
#include <sunlinsol/sunlinsol_klu.h>

#include <cmath>
#include <numbers>

#include "sunlinsol/shortcuts.hpp"
#include "support/support.hpp"
#include "support/unit_scales.hpp"

namespace {

using test::Values;
using Rows = std::vector<Values>;

constexpr size_t kSize = 41;
constexpr double kScale = -0.125;

class KluBand : public testing::TestWithParam<int> {
 protected:
  SUNMatrix sparse(const Rows& rows) {
    return arena.keep(SUNSparseFromDenseMatrix(arena.dense(rows), 0, GetParam()));
  }

  bool goes_aside(SUNMatrix jacobian) const {
    return gnomon::find_shortcuts(solver).factor_aside(solver, jacobian, kScale, 1,
                                                       test::UnitScales(SM_ROWS_S(jacobian)));
  }

  // Of solve(b), for the matrix I + kScale J.
  double error(const Rows& jacobian, const std::function<void(N_Vector)>& solve) {
    const Values expected = test::random_values(kSize, 2);
    Values b = test::times(jacobian, expected);
    for (size_t i = 0; i < kSize; ++i) b[i] = expected[i] + kScale * b[i];
    N_Vector x = arena.vector(b);
    solve(x);
    return test::distance(test::values(x), expected);
  }
  double error(const Rows& jacobian) {
    return error(jacobian,
                 [&](N_Vector x) { EXPECT_EQ(SUNLinSolSolve(solver, matrix, x, x, 0), 0); });
  }

  test::Arena arena;
  const Rows narrow = test::random_rows(kSize, 1, 0, 2, 1);
  SUNMatrix matrix = sparse(narrow);
  SUNLinearSolver solver =
      arena.keep(SUNLinSol_KLU(arena.vector(Values(kSize)), matrix, arena.context()));
};

TEST_P(KluBand, FollowsChangesOfValuesAndOfPattern) {
  for (const size_t upper : {0, 1, 3, 6}) {
    for (const size_t lower : {1, 2, 5}) {
      for (const unsigned seed : {1, 2}) {
        Rows jacobian = test::random_rows(kSize, seed, 0, upper, lower);
        for (size_t i = upper; i < kSize; i += 3) jacobian[i][i] = 0;
        ASSERT_TRUE(goes_aside(sparse(jacobian))) << upper << " " << lower;
        EXPECT_LT(error(jacobian), 2e-15) << upper << " " << lower;
      }
    }
  }
}

TEST_P(KluBand, LeavesWidePatternsAndSwapsToKlu) {
  Rows periodic = narrow;
  periodic[0][kSize - 1] = 1;
  Rows swapping = narrow;
  swapping[0][0] = -1 / kScale;
  for (const Rows& jacobian : {periodic, swapping}) {
    ASSERT_TRUE(goes_aside(matrix));
    SUNMatrix a = sparse(jacobian);
    EXPECT_FALSE(goes_aside(a));
    SUNMatScaleAddI(kScale, a);
    ASSERT_EQ(SUNLinSolSetup(solver, a), 0);
    EXPECT_LT(error(jacobian), 1e-12);
  }
}

TEST_P(KluBand, LeavesAFaultyPatternToTheOrdinarySetUpAndItsMessage) {
  const std::function<void(SUNMatrix)> faults[] = {
      [](SUNMatrix a) {
        SM_INDEXVALS_S(a)[9] = SM_INDEXVALS_S(a)[10] = SM_INDEXVALS_S(a)[11];
      },
      [](SUNMatrix a) {
        SM_INDEXVALS_S(a)[9] = -1;
      },
      [](SUNMatrix a) {
        SM_INDEXVALS_S(a)[SM_NNZ_S(a) - 1] = kSize;
      },
      [](SUNMatrix a) {
        SM_INDEXPTRS_S(a)[0] = 1;
      },
      [](SUNMatrix a) {
        SM_INDEXPTRS_S(a)[5] = 0;
      },
      [](SUNMatrix a) { ++SM_INDEXPTRS_S(a)[kSize]; }};
  for (const auto& spoil : faults) {
    ASSERT_TRUE(goes_aside(matrix));
    SUNMatrix a = sparse(narrow);
    spoil(a);
    EXPECT_EQ(test::complaints([&] { EXPECT_FALSE(goes_aside(a)); }), "");
    EXPECT_NE(test::complaints([&] { EXPECT_LT(SUNLinSolSetup(solver, a), 0); }), "");
  }
}

TEST_P(KluBand, HandsOutCurrentFactorsAndThenKeepsThemSo) {
  ASSERT_TRUE(goes_aside(matrix));
  EXPECT_NE(static_cast<SUNLinearSolverContent_KLU>(solver->content)->numeric, nullptr);
  sun_klu_symbolic* symbolic = SUNLinSol_KLUGetSymbolic(solver);
  const Rows later = test::random_rows(kSize, 7, 0, 2, 1);
  ASSERT_TRUE(goes_aside(sparse(later)));
  sun_klu_numeric* numeric = SUNLinSol_KLUGetNumeric(solver);
  ASSERT_EQ(SUNLinSol_KLUGetSymbolic(solver), symbolic);
  const auto by_klu = [&](N_Vector x) {
    static_cast<SUNLinearSolverContent_KLU>(solver->content)
        ->klu_solver(symbolic, numeric, kSize, 1, test::data(x), SUNLinSol_KLUGetCommon(solver));
  };
  EXPECT_LT(error(later, by_klu), 1e-14);
  EXPECT_LT(error(later), 1e-14);
  EXPECT_FALSE(goes_aside(matrix));
}

TEST_P(KluBand, IsNotOfferedOnceAnOperationIsReplaced) {
  solver->ops->setup = [](SUNLinearSolver s, SUNMatrix a) { return SUNLinSolSetup_KLU(s, a); };
  EXPECT_EQ(gnomon::find_shortcuts(solver).factor_aside, nullptr);
}

// Diffusion on a line, which is a band, or on a ring, which is none. A sine decays as a whole.
TEST_P(KluBand, ServesCvodeOnALineAndOnARing) {
  static constexpr double kRate = 100;
  const auto rhs = [](double, N_Vector state, N_Vector f, void* is_ring) {
    const double* y = test::data(state);
    const double wrap = *static_cast<bool*>(is_ring) ? 1 : 0;
    for (size_t i = 0; i < kSize; ++i) {
      test::data(f)[i] = kRate * ((i > 0 ? y[i - 1] : wrap * y[kSize - 1]) - 2 * y[i] +
                                  (i + 1 < kSize ? y[i + 1] : wrap * y[0]));
    }
    return 0;
  };
  for (bool is_ring : {false, true}) {
    const double angle = is_ring ? 2 * std::numbers::pi / kSize : std::numbers::pi / (kSize + 1);
    Values exact(kSize);
    for (size_t i = 0; i < kSize; ++i) exact[i] = std::sin(angle * double(i + 1));
    N_Vector start = arena.vector(exact);
    for (double& value : exact) value *= std::exp(2 * kRate * (std::cos(angle) - 1));
    void* cvode = CVodeCreate(CV_BDF, arena.context());
    CVodeInit(cvode, rhs, 0, start);
    CVodeSetUserData(cvode, &is_ring);
    CVodeSStolerances(cvode, 1e-9, 1e-9);
    CVodeSetLinearSolver(cvode, solver, matrix);
    N_Vector y = arena.vector(Values(kSize));
    double t = 0;
    EXPECT_EQ(CVode(cvode, 1, y, &t, CV_NORMAL), CV_SUCCESS);
    EXPECT_LT(test::distance(test::values(y), exact), 1e-7);
    long failures = -1;
    CVodeGetNumNonlinSolvConvFails(cvode, &failures);
    EXPECT_EQ(failures, 0);
    CVodeFree(&cvode);
  }
}

INSTANTIATE_TEST_SUITE_P(Formats, KluBand, testing::Values(CSC_MAT, CSR_MAT));

}  // namespace
