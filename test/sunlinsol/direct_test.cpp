// The dense and band solvers, the library's own and LAPACK's.
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#ifdef WITH_LAPACK
#include <sunlinsol/sunlinsol_lapackband.h>
#include <sunlinsol/sunlinsol_lapackdense.h>
#endif

#include "support/support.hpp"

namespace {

using test::complaints;
using test::HasSubstr;
using test::Values;

struct Solver {
  SUNLinearSolver (*make)(N_Vector, SUNMatrix, SUNContext);
  bool is_band;
};

class Direct : public testing::TestWithParam<Solver> {
 protected:
  SUNMatrix matrix(const std::vector<Values>& rows, sunindextype width) {
    if (!GetParam().is_band) return arena.dense(rows);
    const auto n = static_cast<sunindextype>(rows.size());
    SUNMatrix a = arena.keep(SUNBandMatrix(n, width, width, arena.context()));
    for (sunindextype j = 0; j < n; ++j) {
      for (sunindextype i = std::max(j, width) - width; i <= std::min(n - 1, j + width); ++i)
        SM_ELEMENT_B(a, i, j) = rows[i][j];
    }
    return a;
  }
  SUNLinearSolver make(N_Vector y, SUNMatrix a) {
    return arena.keep(GetParam().make(y, a, arena.context()));
  }

  test::Arena arena;
};

// The rows need swapping, which shows a mix-up between the widths of the pivots.
TEST_P(Direct, SolvesWithPivoting) {
  for (const size_t n : {2, 4, 30}) {
    const auto rows = test::random_rows(n, 2, 0, 3, 3);
    const Values expected = test::random_values(n, 3);
    SUNMatrix a = matrix(rows, 3);
    N_Vector x = arena.vector(Values(n));
    SUNLinearSolver solver = make(x, a);
    ASSERT_EQ(SUNLinSolSetup(solver, a), 0);
    ASSERT_EQ(SUNLinSolSolve(solver, a, x, arena.vector(test::times(rows, expected)), 0), 0);
    EXPECT_LT(test::distance(test::values(x), expected), 1e-11) << n;
  }
}

TEST_P(Direct, ASingularMatrixIsRecoverableAndCannotBeUsed) {
  SUNMatrix a = matrix({{1, 0, 0}, {0, 0, 0}, {0, 0, 1}}, 1);
  N_Vector x = arena.vector({1, 1, 1});
  SUNLinearSolver solver = make(x, a);
  EXPECT_EQ(SUNLinSolSetup(solver, a), SUNLS_LUFACT_FAIL);
  EXPECT_EQ(SUNLinSolLastFlag(solver), 2);
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNLinSolSolve(solver, a, x, x, 0), SUNLS_ILL_INPUT); }),
              HasSubstr("no factors"));
}

TEST_P(Direct, RefusesWrongSizes) {
  SUNMatrix a = matrix({{2, 0}, {0, 2}}, 0);
  N_Vector longer = arena.vector({1, 1, 1});
  EXPECT_THAT(complaints([&] { EXPECT_EQ(make(longer, a), nullptr); }),
              HasSubstr("2 x 2, but the solver needs 3 x 3"));
  EXPECT_THAT(complaints([&] {
                EXPECT_EQ(make(arena.vector({1, 1}, test::Kind::kOpaque), a), nullptr);
              }),
              HasSubstr("N_VGetArrayPointer"));
  SUNLinearSolver solver = make(arena.vector({1, 1}), a);
  ASSERT_EQ(SUNLinSolSetup(solver, a), 0);
  EXPECT_THAT(
      complaints([&] { EXPECT_EQ(SUNLinSolSolve(solver, a, longer, longer, 0), SUNLS_ILL_INPUT); }),
      HasSubstr("length 3"));
}

INSTANTIATE_TEST_SUITE_P(Own, Direct,
                         testing::Values(Solver{SUNLinSol_Dense, false},
                                         Solver{SUNLinSol_Band, true}));
#ifdef WITH_LAPACK
INSTANTIATE_TEST_SUITE_P(Lapack, Direct,
                         testing::Values(Solver{SUNLinSol_LapackDense, false},
                                         Solver{SUNLinSol_LapackBand, true}));
#endif

// Its columns are adjacent, which the wide sweeps make use of.
TEST(BandSolver, SolvesWideBandsWithNoSwapsAndWithSome) {
  test::Arena arena;
  for (const auto& [upper, lower] : {std::pair(12, 12), std::pair(9, 21), std::pair(30, 10)}) {
    for (const double diagonal : {40.0, 0.0}) {
      std::vector<Values> rows = test::random_rows(90, 3, 40, upper, lower);
      rows[50][50] = diagonal;
      SUNMatrix a = arena.keep(SUNBandMatrix(90, upper, lower, arena.context()));
      for (int j = 0; j < 90; ++j) {
        for (int i = std::max(0, j - upper); i <= std::min(89, j + lower); ++i)
          SM_ELEMENT_B(a, i, j) = rows[i][j];
      }
      const Values expected = test::random_values(90, 4);
      N_Vector x = arena.vector(test::times(rows, expected));
      SUNLinearSolver solver = arena.keep(SUNLinSol_Band(x, a, arena.context()));
      ASSERT_EQ(SUNLinSolSetup(solver, a), 0);
      ASSERT_EQ(SUNLinSolSolve(solver, a, x, x, 0), 0);
      EXPECT_LT(test::distance(test::values(x), expected), 1e-11) << upper << " " << diagonal;
    }
  }
}

TEST(BandSolver, NeedsRoomForTheFactors) {
  test::Arena arena;
  SUNMatrix a = arena.keep(SUNBandMatrixStorage(5, 1, 1, 1, arena.context()));
  EXPECT_THAT(complaints([&] {
                EXPECT_EQ(SUNLinSol_Band(arena.vector(Values(5)), a, arena.context()), nullptr);
              }),
              HasSubstr("factors need 2"));
}

}  // namespace
