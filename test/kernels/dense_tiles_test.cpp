// The dense factorisation by tiles, on every target.
#include "kernels/dense_tiles.hpp"

#include <cfenv>
#include <cmath>

#include "support/support.hpp"
#include "support/unit_scales.hpp"

namespace {

namespace kernels = gnomon::kernels;
using test::Values;
using Rows = std::vector<Values>;

class DenseTiles : public testing::TestWithParam<kernels::Target> {
 protected:
  // Each column is a block of its own, so that a sanitizer sees a read past its end.
  bool factor(const Rows& a, double scale = 1, double shift = 0) {
    const size_t n = a.size();
    Rows columns(n, Values(n));
    std::vector<const double*> pointers(n);
    for (size_t j = 0; j < n; ++j) {
      for (size_t i = 0; i < n; ++i) columns[j][i] = a[i][j];
      pointers[j] = columns[j].data();
    }
    storage = Values(kernels::DenseTiles{n}.reals(), NAN);
    pivots.assign(n, -1);
    tiles = {n, storage.data(), pivots.data(), n};
    return table.factor(pointers.data(), scale, shift, test::UnitScales(n), tiles);
  }

  // The worst residual of so many solves at once, for each unit of its solution.
  double residual(const Rows& a, unsigned count) {
    Rows x(count);
    std::vector<double*> arrays(count);
    for (unsigned i = 0; i < count; ++i)
      arrays[i] = (x[i] = test::random_values(a.size(), i + 1)).data();
    const Rows b = x;
    table.solve_several(tiles, arrays.data(), count);
    double worst = 0;
    for (unsigned i = 0; i < count; ++i) {
      const double size = test::distance(x[i], Values(a.size()));
      if (!std::isfinite(size)) return INFINITY;
      worst = std::max(worst, test::distance(test::times(a, x[i]), b[i]) / size);
    }
    return worst;
  }

  const kernels::DenseTileKernels& table = kernels::dense_tile_kernels(GetParam());
  kernels::DenseTiles tiles;
  Values storage;
  std::vector<sunindextype> pivots;
};

TEST_P(DenseTiles, SolveShiftedMatricesOfEverySizeWithoutSwaps) {
  for (size_t n = 1; n <= kernels::DenseTiles::kMaxSize; ++n) {
    Rows a = test::random_rows(n, 3);
    ASSERT_TRUE(factor(a, -0.01, 1)) << n;
    EXPECT_EQ(tiles.swaps_end, 0U);
    for (size_t i = 0; i < n; ++i) {
      for (size_t j = 0; j < n; ++j) a[i][j] = (i == j ? 1 : 0) - 0.01 * a[i][j];
    }
    EXPECT_LT(residual(a, 1 + n % 5), 4e-15) << n;
  }
}

TEST_P(DenseTiles, KeepTheResidualSmallWhereRowsMustBeSwapped) {
  for (size_t n = 2; n <= kernels::DenseTiles::kMaxSize; ++n) {
    Rows a = test::random_rows(n, unsigned(n));
    for (size_t i = 0; i < n; ++i) a[i][i] *= i % 3 == 0 ? 0 : 1e-9;
    std::feclearexcept(FE_ALL_EXCEPT);
    ASSERT_TRUE(factor(a)) << n;
    EXPECT_FALSE(std::fetestexcept(FE_DIVBYZERO | FE_OVERFLOW | FE_INVALID)) << n;
    EXPECT_GT(tiles.swaps_end, 0U);
    EXPECT_LT(residual(a, 3), 1e-15 * double(n)) << n;
  }
}

// A fast equilibrium makes a block on the diagonal nearly singular, which its inverse would show.
TEST_P(DenseTiles, KeepTheResidualSmallBesideAnIllConditionedBlock) {
  for (size_t k = 0; k + 1 < 23; ++k) {
    Rows a = test::random_rows(23, 5, 8);
    a[k][k] += 1e12, a[k + 1][k + 1] += 1e12, a[k][k + 1] -= 1e12, a[k + 1][k] -= 1e12;
    ASSERT_TRUE(factor(a)) << k;
    EXPECT_LT(residual(a, 2), 1e12 * 1e-15) << k;
  }
}

TEST_P(DenseTiles, DeclineASingularMatrixOrANanPivot) {
  for (size_t k = 0; k < 22; ++k) {
    Rows a = test::random_rows(22, 5, 30);
    for (Values& row : a) row[k] = 0;
    std::feclearexcept(FE_ALL_EXCEPT);
    EXPECT_FALSE(factor(a)) << k;
    EXPECT_FALSE(std::fetestexcept(FE_DIVBYZERO | FE_OVERFLOW | FE_INVALID)) << k;
    a[k][k] = NAN;
    EXPECT_FALSE(factor(a)) << k;
    a[k][k] = 1;
    EXPECT_TRUE(factor(a)) << k;
  }
}

INSTANTIATE_TEST_SUITE_P(All, DenseTiles, testing::ValuesIn(test::targets()));

}  // namespace
