// The KLU solver: its own substitution, and when it may reuse its factors.
#include <cvode/cvode.h>
#include <sunlinsol/sunlinsol_klu.h>

#include <cmath>

#include "support/support.hpp"

namespace {

using test::Values;
using Rows = std::vector<Values>;

class Klu : public testing::TestWithParam<int> {
 protected:
  SUNMatrix sparse(const Rows& rows) {
    return arena.keep(SUNSparseFromDenseMatrix(arena.dense(rows), 0, GetParam()));
  }

  SUNLinearSolver make(size_t n) {
    return arena.keep(
        SUNLinSol_KLU(arena.vector(Values(n)), sparse(test::random_rows(n, 1)), arena.context()));
  }

  double solve_error(SUNLinearSolver solver, const Rows& rows) {
    const Values expected = test::random_values(rows.size(), 2);
    N_Vector x = arena.vector(test::times(rows, expected));
    SUNMatrix a = sparse(rows);
    EXPECT_EQ(SUNLinSolSetup(solver, a), 0);
    EXPECT_EQ(SUNLinSolSolve(solver, a, x, x, 0), 0);
    return test::distance(test::values(x), expected);
  }

  test::Arena arena;
};

// Sparser matrices fall into many blocks, denser ones into one. Each has a new pattern.
TEST_P(Klu, SolvesWithEveryBlockStructureAndOrdering) {
  SUNLinearSolver solver = make(60);
  SUNLinSol_KLUGetCommon(solver)->tol = 1;  // partial pivoting, for errors of round-off size
  std::vector<long> blocks;
  for (const double threshold : {0.99, 0.975, 0.96, 0.5}) {
    Rows rows = test::random_rows(60, 4, 6);
    for (Values& row : rows) {
      for (double& value : row) value = std::abs(value) < threshold ? 0 : value;
    }
    std::rotate(rows.begin(), rows.begin() + 7, rows.end());
    for (const int ordering : {2, 0, 1}) {
      SUNLinSol_KLUSetOrdering(solver, ordering);
      SUNLinSol_KLUGetCommon(solver)->scale = ordering;
      EXPECT_LT(solve_error(solver, rows), 1e-12) << threshold << " " << ordering;
    }

    blocks.push_back(SUNLinSol_KLUGetSymbolic(solver)->nblocks);
  }
  EXPECT_GT(blocks.front(), 30);
  EXPECT_EQ(blocks.back(), 1);
}

TEST_P(Klu, RefactorsEveryBlockStructureWithEveryScaling) {
  for (const double threshold : {0.98, 0.95, 0.8, 0.0}) {
    for (const int scaling : {0, 1, 2}) {
      SUNLinearSolver solver = make(60);
      sun_klu_common* common = SUNLinSol_KLUGetCommon(solver);
      common->scale = scaling;
      const Rows pattern = test::random_rows(60, 4, 20);
      for (const unsigned seed : {5, 6}) {
        Rows rows = test::random_rows(60, seed, 20.0 * seed);
        for (size_t k = 0; k < 3600; ++k)
          rows[k / 60][k % 60] *= std::abs(pattern[k / 60][k % 60]) < threshold ? 0 : 1;
        common->mempeak = 0;
        EXPECT_LT(solve_error(solver, rows), 1e-13) << threshold << " " << scaling;
      }
      EXPECT_EQ(common->mempeak, 0U);
    }
  }
}

TEST_P(Klu, AmdStandsInForTheDefaultOrderingOnSymmetricPatterns) {
  const Rows symmetric = test::random_rows(30, 1, 9, 2, 2);
  Rows cycle = test::random_rows(30, 1, 9, 1, 0);
  cycle[29][0] = 1;
  SUNLinearSolver solver = make(30);
  const auto ordering_for = [&](const Rows& rows) {
    EXPECT_LT(solve_error(solver, rows), 1e-14);
    return SUNLinSol_KLUGetSymbolic(solver)->ordering;
  };
  EXPECT_EQ(ordering_for(cycle), 1);
  EXPECT_EQ(ordering_for(symmetric), 0);
  SUNLinSol_KLUSetOrdering(solver, 1);
  EXPECT_EQ(ordering_for(symmetric), 1);
}

TEST_P(Klu, OldPivotsAreKeptOnlyWhileTheyAreSound) {
  SUNLinearSolver solver = make(2);
  EXPECT_LT(solve_error(solver, {{4, 1}, {1, 4}}), 1e-15);
  // KLU's count of bytes reaches a new peak only in a full factorisation.
  sun_klu_common* common = SUNLinSol_KLUGetCommon(solver);
  common->mempeak = 0;
  EXPECT_LT(solve_error(solver, {{5, 1}, {2, 3}}), 1e-15);
  EXPECT_EQ(common->mempeak, 0U);
  EXPECT_LT(solve_error(solver, {{1e-14, 1}, {1, 1e-14}}), 1e-15);
  EXPECT_GT(common->mempeak, 0U);
}

TEST_P(Klu, SolvesWherePivotsHaveNoReciprocal) {
  SUNLinearSolver solver = make(2);
  SUNLinSol_KLUGetCommon(solver)->scale = 0;
  EXPECT_LT(solve_error(solver, {{4e-309, 1e-309}, {0, 3e-309}}), 1e-13);
  SUNLinSol_KLUGetCommon(solver)->scale = 2;
  EXPECT_LT(solve_error(solver, {{4e-309, 1e-309}, {1e-309, 3e-309}}), 1e-13);
}

TEST_P(Klu, SolvesWithFactorsThatTheProgramHasRenewed) {
  SUNLinearSolver solver = make(2);
  EXPECT_LT(solve_error(solver, {{4, 1}, {1, 4}}), 1e-15);
  SUNMatrix other = sparse({{3, 1}, {2, 5}});
  ASSERT_TRUE(sun_klu_refactor(SM_INDEXPTRS_S(other), SM_INDEXVALS_S(other), SM_DATA_S(other),
                               SUNLinSol_KLUGetSymbolic(solver), SUNLinSol_KLUGetNumeric(solver),
                               SUNLinSol_KLUGetCommon(solver)));
  N_Vector x = arena.vector({5, 12});
  EXPECT_EQ(SUNLinSolSolve(solver, other, x, x, 0), 0);
  EXPECT_LT(test::distance(test::values(x), {1, 2}), 1e-15);
}

TEST_P(Klu, ASingularMatrixIsRecoverable) {
  SUNLinearSolver solver = make(2);
  EXPECT_LT(solve_error(solver, {{4, 1}, {1, 4}}), 1e-15);
  EXPECT_EQ(SUNLinSolSetup(solver, sparse({{1, 1}, {1, 1}})), SUNLS_PACKAGE_FAIL_REC);
  EXPECT_LT(solve_error(solver, {{4, 1}, {1, 4}}), 1e-15);
}

// The callback gives a matrix without a diagonal, and replaces its storage every time.
TEST_P(Klu, ServesCvodeWithAJacobianThatReallocates) {
  const auto rhs = [](double, N_Vector y, N_Vector f, void*) {
    NV_Ith_S(f, 0) = NV_Ith_S(y, 1);
    NV_Ith_S(f, 1) = NV_Ith_S(y, 0);
    return 0;
  };
  const auto jacobian = [](double, N_Vector, N_Vector, SUNMatrix j, void*, N_Vector, N_Vector,
                           N_Vector) {
    SUNSparseMatrix_Reallocate(j, 2);
    for (int k = 0; k < 2; ++k) {
      SM_DATA_S(j)[k] = 1;
      SM_INDEXVALS_S(j)[k] = 1 - k;
      SM_INDEXPTRS_S(j)[k + 1] = k + 1;
    }
    return 0;
  };
  N_Vector y = arena.vector({1, 0});
  SUNMatrix a = arena.keep(SUNSparseMatrix(2, 2, 0, GetParam(), arena.context()));
  void* cvode = CVodeCreate(CV_BDF, arena.context());
  CVodeInit(cvode, rhs, 0, y);
  CVodeSStolerances(cvode, 1e-9, 1e-9);
  CVodeSetLinearSolver(cvode, make(2), a);
  double t = 0;
  CVodeSetJacFn(cvode, jacobian);
  EXPECT_EQ(CVode(cvode, 1, y, &t, CV_NORMAL), CV_SUCCESS);
  EXPECT_LT(test::distance(test::values(y), {std::cosh(1), std::sinh(1)}), 1e-6);
  CVodeFree(&cvode);
}

INSTANTIATE_TEST_SUITE_P(Formats, Klu, testing::Values(CSC_MAT, CSR_MAT));

}  // namespace
