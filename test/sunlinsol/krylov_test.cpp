// The Krylov solvers and their building blocks.
#include <sunlinsol/sunlinsol_pcg.h>
#include <sunlinsol/sunlinsol_spbcgs.h>
#include <sunlinsol/sunlinsol_spfgmr.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunlinsol/sunlinsol_sptfqmr.h>

#include <cmath>

#include "support/support.hpp"

namespace {

using test::HasSubstr;
using test::Kind;
using test::Values;
using Constructor = SUNLinearSolver (*)(N_Vector, int, int, SUNContext);

constexpr size_t kSize = 21;

class Krylov : public testing::TestWithParam<std::tuple<Constructor, Kind>> {
 protected:
  Krylov() {
    for (size_t i = 0; i < kSize; ++i) {
      rows[i][i] += static_cast<double>(i);
      for (size_t j = 0; j < i && std::get<0>(GetParam()) == SUNLinSol_PCG; ++j)
        rows[i][j] = rows[j][i];
    }
    b = vector(test::times(rows, expected));
  }

  N_Vector vector(const Values& values) { return arena.vector(values, std::get<1>(GetParam())); }

  SUNLinearSolver make(int side, int iterations) {
    SUNLinearSolver solver =
        arena.keep(std::get<0>(GetParam())(b, side, iterations, arena.context()));
    SUNLinSolSetATimes(solver, this, [](void* self, N_Vector v, N_Vector z) {
      auto& fixture = *static_cast<Krylov*>(self);
      std::ranges::copy(test::times(fixture.rows, test::values(v)), test::data(z));
      return fixture.product_result;
    });
    if (side == SUN_PREC_NONE) return solver;
    SUNLinSolSetPreconditioner(
        solver, this, nullptr, [](void* self, N_Vector r, N_Vector z, double, int) {
          auto& fixture = *static_cast<Krylov*>(self);
          for (size_t i = 0; i < kSize; ++i)
            test::data(z)[i] = test::data(r)[i] / std::sqrt(fixture.rows[i][i]);
          return fixture.preconditioner_result;
        });
    return solver;
  }

  int solve(SUNLinearSolver solver, N_Vector x) {
    return SUNLinSolSolve(solver, nullptr, x, b, 1e-11);
  }

  test::Arena arena;
  std::vector<Values> rows = test::random_rows(kSize, 1, 8);
  const Values expected = test::random_values(kSize, 2);
  N_Vector b = nullptr;
  int product_result = 0;
  int preconditioner_result = 0;
};

TEST_P(Krylov, ConvergesOnEverySideFromAnyGuess) {
  Values scaling = test::random_values(kSize, 3);
  for (double& value : scaling) value += 2;
  for (const int side : {SUN_PREC_NONE, SUN_PREC_LEFT, SUN_PREC_RIGHT, SUN_PREC_BOTH}) {
    for (const int zero_guess : {SUNTRUE, SUNFALSE}) {
      SUNLinearSolver solver = make(side, 40);
      SUNLinSolSetScalingVectors(solver, vector(scaling), vector(scaling));
      SUNLinSolSetZeroGuess(solver, zero_guess);
      N_Vector x = vector(Values(kSize, zero_guess ? NAN : 1));
      ASSERT_EQ(solve(solver, x), SUNLS_SUCCESS);
      EXPECT_LT(test::distance(test::values(x), expected), 1e-10);
      EXPECT_LE(SUNLinSolNumIters(solver), static_cast<int>(kSize) + 4);
      EXPECT_EQ(SUNLinSolSolve(solver, nullptr, x, b, 1e-8), SUNLS_SUCCESS);
      EXPECT_EQ(SUNLinSolNumIters(solver), 0);
    }
  }
}

TEST_P(Krylov, ReportsTheTrueResidualWhenItStopsEarly) {
  SUNLinearSolver solver = make(SUN_PREC_NONE, 2);
  N_Vector x = vector(Values(kSize));
  EXPECT_EQ(solve(solver, x), SUNLS_RES_REDUCED);
  N_Vector residual = vector(test::times(rows, test::values(x)));
  N_VLinearSum(1, b, -1, residual, residual);
  EXPECT_NEAR(SUNLinSolResNorm(solver), std::sqrt(N_VDotProd(residual, residual)), 1e-12);
}

TEST_P(Krylov, PassesOnWhetherAFailureIsRecoverable) {
  SUNLinearSolver solver = make(SUN_PREC_LEFT, 5);
  const auto result = [&](int product, int preconditioner) {
    product_result = product;
    preconditioner_result = preconditioner;
    return solve(solver, vector(Values(kSize)));
  };
  EXPECT_EQ(result(1, 0), SUNLS_ATIMES_FAIL_REC);
  EXPECT_EQ(result(-1, 0), SUNLS_ATIMES_FAIL_UNREC);
  EXPECT_EQ(result(0, 1), SUNLS_PSOLVE_FAIL_REC);
  EXPECT_EQ(result(0, -1), SUNLS_PSOLVE_FAIL_UNREC);
  rows[3][3] = NAN;
  EXPECT_EQ(result(0, 0), SUNLS_CONV_FAIL);
}

TEST_P(Krylov, RefusesPreconditioningWithoutAPreconditioner) {
  SUNLinearSolver solver = make(SUN_PREC_LEFT, 5);
  SUNLinSolSetPreconditioner(solver, nullptr, nullptr, nullptr);
  EXPECT_THAT(test::complaints([&] { EXPECT_EQ(SUNLinSolInitialize(solver), SUNLS_PSOLVE_NULL); }),
              HasSubstr("no preconditioner"));
}

INSTANTIATE_TEST_SUITE_P(All, Krylov,
                         testing::Combine(testing::Values(SUNLinSol_SPGMR, SUNLinSol_SPFGMR,
                                                          SUNLinSol_SPBCGS, SUNLinSol_SPTFQMR,
                                                          SUNLinSol_PCG),
                                          testing::Values(Kind::kStock, Kind::kOpaque)));

class Gmres : public Krylov {};

TEST_P(Gmres, RestartsConvergeWithEitherOrthogonalisation) {
  const bool flexible = std::get<0>(GetParam()) == SUNLinSol_SPFGMR;
  for (const int type : {SUN_MODIFIED_GS, SUN_CLASSICAL_GS}) {
    SUNLinearSolver solver = make(SUN_PREC_RIGHT, 3);
    (flexible ? SUNLinSol_SPFGMRSetGSType : SUNLinSol_SPGMRSetGSType)(solver, type);
    (flexible ? SUNLinSol_SPFGMRSetMaxRestarts : SUNLinSol_SPGMRSetMaxRestarts)(solver, 30);
    N_Vector x = vector(Values(kSize));
    ASSERT_EQ(solve(solver, x), SUNLS_SUCCESS);
    EXPECT_GT(SUNLinSolNumIters(solver), 3);
    EXPECT_LT(test::distance(test::values(x), expected), 1e-10);
  }
}

INSTANTIATE_TEST_SUITE_P(All, Gmres,
                         testing::Combine(testing::Values(SUNLinSol_SPGMR, SUNLinSol_SPFGMR),
                                          testing::Values(Kind::kStock, Kind::kOpaque)));

TEST(QrUpdates, GiveAnOrthonormalBasisThatReproducesTheColumns) {
  constexpr size_t kColumns = 5;
  for (const SUNQRAddFn add : {SUNQRAdd_MGS, SUNQRAdd_ICWY, SUNQRAdd_ICWY_SB, SUNQRAdd_CGS2,
                               SUNQRAdd_DCGS2, SUNQRAdd_DCGS2_SB}) {
    test::Arena arena;
    Values r(kColumns * kColumns);
    Values array(r.size());
    struct {
      N_Vector vtemp, vtemp2;
      double* array;
    } scratch = {nullptr, nullptr, array.data()};
    std::vector<N_Vector> q;
    for (unsigned j = 0; j < kColumns; ++j) {
      q.push_back(arena.vector(Values(9)));
      ASSERT_EQ(add(q.data(), r.data(), arena.vector(test::random_values(9, j)),
                    static_cast<int>(j), kColumns, &scratch),
                0);
    }
    N_Vector column = arena.vector(Values(9));
    for (unsigned j = 0; j < kColumns; ++j) {
      for (unsigned i = 0; i <= j; ++i) EXPECT_NEAR(N_VDotProd(q[i], q[j]), i == j ? 1 : 0, 1e-14);
      N_VLinearCombination(static_cast<int>(j) + 1, &r[j * kColumns], q.data(), column);
      EXPECT_LT(test::distance(test::values(column), test::random_values(9, j)), 1e-14);
    }
  }
}

}  // namespace
