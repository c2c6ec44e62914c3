// The direct solvers against LAPACK, on random, badly scaled and singular matrices.
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#ifdef WITH_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif

#include <cmath>
#include <random>

#include "sunlinsol/lapack.hpp"
#include "sunlinsol/shortcuts.hpp"
#include "support/support.hpp"
#include "support/unit_scales.hpp"

namespace {

using test::Values;
using Rows = std::vector<Values>;

// The ways aside are those by which an integrator sets a solver up.
enum class Solver { kDense, kBand, kDenseAside, kBandAside, kKluColumns, kKluRows };

// Empty if LAPACK finds it singular.
Values by_lapack(const Rows& rows, Values b) {
  using gnomon::lapack::Int;
  const auto n = static_cast<Int>(rows.size());
  const Int one = 1;
  Values columns;
  for (Int j = 0; j < n; ++j) {
    for (const Values& row : rows) columns.push_back(row[j]);
  }
  std::vector<Int> pivots(n);
  Int info = 0;
  gnomon::lapack::GNOMON_DGETRF(&n, &n, columns.data(), &n, pivots.data(), &info);
  if (info != 0) return {};
  gnomon::lapack::GNOMON_DGETRS("N", &n, &one, columns.data(), &n, pivots.data(), b.data(), &n,
                                &info, 1);
  return info == 0 ? b : Values();
}

class Solvers : public testing::TestWithParam<Solver> {
 protected:
  void choose(unsigned seed) {
    random.seed(seed);
    n = 1 + random() % (seed % 3 == 0 ? 110 : 17);
    upper = random() % (seed % 2 == 0 ? n : std::min<size_t>(n, 5));
    lower = random() % (seed % 2 == 0 ? n : std::min<size_t>(n, 5));
    solver = nullptr;
  }

  SUNMatrix matrix(const Rows& rows) {
    SUNMatrix dense = arena.dense(rows);
    if (GetParam() >= Solver::kKluColumns)
      return arena.keep(
          SUNSparseFromDenseMatrix(dense, 0, GetParam() == Solver::kKluRows ? CSR_MAT : CSC_MAT));
    if (GetParam() == Solver::kDense || GetParam() == Solver::kDenseAside) return dense;
    SUNMatrix band = arena.keep(
        SUNBandMatrix(sunindextype(n), sunindextype(upper), sunindextype(lower), arena.context()));
    for (size_t j = 0; j < n; ++j) {
      for (size_t i = j - std::min(j, upper); i <= std::min(n - 1, j + lower); ++i)
        SM_ELEMENT_B(band, sunindextype(i), sunindextype(j)) = rows[i][j];
    }
    return band;
  }

  // Empty if the set-up fails. The solver stays, so that KLU may refactor.
  Values solve(const Rows& rows, const Values& b) {
    SUNMatrix a = matrix(rows);
    N_Vector x = arena.vector(b);
    auto make = SUNMatGetID(a) == SUNMATRIX_BAND ? SUNLinSol_Band : SUNLinSol_Dense;
#ifdef WITH_KLU
    if (SUNMatGetID(a) == SUNMATRIX_SPARSE) make = SUNLinSol_KLU;
    if (solver == nullptr && make == SUNLinSol_KLU)
      SUNLinSol_KLUGetCommon(solver = arena.keep(make(x, a, arena.context())))->tol = 1;
#endif
    if (solver == nullptr) solver = arena.keep(make(x, a, arena.context()));
    const bool may_go_aside = GetParam() == Solver::kDenseAside || GetParam() == Solver::kBandAside;
    const auto aside = gnomon::find_shortcuts(solver).factor_aside;
    if (may_go_aside && aside != nullptr &&
        aside(solver, a, 1, 0, test::UnitScales(N_VGetLength(x)))) {
      ++went_aside;
    } else if (const int flag = SUNLinSolSetup(solver, a)) {
      EXPECT_GT(flag, 0);
      return {};
    }
    EXPECT_EQ(SUNLinSolSolve(solver, a, x, x, 0), 0);
    return test::values(x);
  }

  test::Arena arena;
  std::mt19937 random;
  size_t n = 0;
  size_t upper = 0;
  size_t lower = 0;
  SUNLinearSolver solver = nullptr;
  int went_aside = 0;
};

// The error of a stable solve is within that of a few roundings of the matrix, as LAPACK shows it.
TEST_P(Solvers, AreAsAccurateAsLapack) {
  for (unsigned seed = 1; seed <= 120; ++seed) {
    choose(seed);
    for (const double shift : {3.0, 1.5, 0.0}) {
      const Rows a = test::random_rows(n, seed, shift, upper, lower);
      const Values x = test::random_values(n, seed + 500);
      const Values b = test::times(a, x);
      double sensitivity = 0;
      for (const unsigned other : {1, 2, 3})
        sensitivity = std::max(
            sensitivity, test::distance(by_lapack(a, test::random_values(n, other)), Values(n)));
      if (sensitivity > 1e10) continue;
      EXPECT_LT(test::distance(solve(a, b), by_lapack(a, b)), 2e-15 * double(n) * (1 + sensitivity))
          << seed << " " << shift;
    }
  }
  EXPECT_EQ(went_aside > 50, GetParam() == Solver::kDenseAside || GetParam() == Solver::kBandAside);
}

// Powers of two scale the rows and columns without rounding.
TEST_P(Solvers, BearBadScalingAsLapackDoes) {
  for (unsigned seed = 1; seed <= 120; ++seed) {
    choose(seed);
    const Rows plain = test::random_rows(n, seed, double(2 + upper + lower), upper, lower);
    const Values x = test::random_values(n, seed + 500);
    Rows a = plain;
    Values b = test::times(a, x);
    std::vector<int> powers(n);
    for (size_t i = 0; i < n; ++i) {
      const int power = seed % 4 < 2 ? int(random() % 61) - 30 : 0;
      powers[i] = seed % 4 > 0 ? int(random() % 61) - 30 : 0;
      b[i] = std::ldexp(b[i], power);
      for (double& value : a[i]) value = std::ldexp(value, power);
      for (Values& row : a) row[i] = std::ldexp(row[i], powers[i]);
    }
    const auto error = [&](Values scaled) {
      for (size_t i = 0; i < scaled.size(); ++i) scaled[i] = std::ldexp(scaled[i], powers[i]);
      return test::distance(scaled, x);
    };
    const double own = error(solve(a, b));
    double reference = error(by_lapack(a, b));
#ifdef WITH_KLU
    // KLU's scaling of the rows can mislead its choice of pivots, which are the solver's too.
    if (GetParam() >= Solver::kKluColumns && SUNLinSol_KLUGetNumeric(solver) != nullptr &&
        SUNLinSolInitialize(solver) == 0)
      reference = std::max(reference, error(solve(a, b)));
#endif
    EXPECT_LT(own, std::max(1e-9, 1000 * reference)) << seed;
  }
}

TEST_P(Solvers, FindASingularMatrixWhereLapackDoes) {
  for (unsigned seed = 1; seed <= 60; ++seed) {
    choose(seed);
    const Rows regular = test::random_rows(n, seed, double(2 + upper + lower), upper, lower);
    const Values b = test::random_values(n, seed);
    Rows a = regular;
    const size_t k = random() % n;
    for (size_t i = 0; i < n; ++i) (seed % 4 < 2 ? a[i][k] : a[k][i]) = 0;
    ASSERT_TRUE(by_lapack(a, b).empty());
    EXPECT_TRUE(solve(a, b).empty()) << seed;
    EXPECT_LT(test::distance(solve(regular, b), by_lapack(regular, b)), 1e-14) << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Own, Solvers,
                         testing::Values(Solver::kDense, Solver::kBand, Solver::kDenseAside,
                                         Solver::kBandAside));
#ifdef WITH_KLU
INSTANTIATE_TEST_SUITE_P(Klu, Solvers, testing::Values(Solver::kKluColumns, Solver::kKluRows));
#endif

}  // namespace
