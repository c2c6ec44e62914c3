// The band factorisation by blocks, on every target.
#include "kernels/band_panels.hpp"

#include <cfenv>
#include <cmath>

#include "support/support.hpp"
#include "support/unit_scales.hpp"

namespace {

namespace kernels = gnomon::kernels;
using test::Values;
using Rows = std::vector<Values>;

class BandPanels : public testing::TestWithParam<kernels::Target> {
 protected:
  // What lies outside the matrix is NaN, and the storage has no room for fill.
  bool factor(const Rows& a, size_t upper, size_t lower, double scale = 1, double shift = 0) {
    const size_t n = a.size();
    const size_t height = upper + 1 + lower;
    Values storage(n * height, NAN);
    std::vector<double*> columns(n);
    for (size_t j = 0; j < n; ++j) {
      columns[j] = &storage[j * height];
      for (size_t i = j - std::min(j, upper); i <= std::min(j + lower, n - 1); ++i)
        columns[j][i + upper - j] = a[i][j];
    }
    const kernels::BandView view = {columns.data(), n, upper, lower, upper};
    panels = kernels::BandPanels(view);
    coefficients = Values(panels.reals(), NAN);
    panels.coefficients = coefficients.data();
    return table.factor(view, scale, shift, test::UnitScales(n), panels);
  }

  // Of the worst of so many solves at once.
  double error(const Rows& a, unsigned count) {
    Rows expected(count);
    Rows b(count);
    std::vector<double*> arrays(count);
    for (unsigned i = 0; i < count; ++i) {
      expected[i] = test::random_values(a.size(), i + 1);
      arrays[i] = (b[i] = test::times(a, expected[i])).data();
    }
    table.solve_several(panels, arrays.data(), count);
    return test::distance(b, expected);
  }

  const kernels::BandPanelKernels& table = kernels::band_panel_kernels(GetParam());
  kernels::BandPanels panels;
  Values coefficients;
};

TEST_P(BandPanels, SolveDominantMatricesOfEveryShape) {
  for (const size_t n : {1, 2, 3, 4, 5, 8, 15, 22, 71}) {
    for (const size_t upper : {0, 1, 2, 3, 4, 5, 9, 16}) {
      for (const size_t lower : {0, 1, 2, 4, 6, 8, 19}) {
        Rows a = test::random_rows(n, 3, 0, upper, lower);
        ASSERT_TRUE(factor(a, upper, lower, -0.5, 20)) << n << " " << upper << " " << lower;
        for (size_t i = 0; i < n; ++i) {
          for (size_t j = 0; j < n; ++j) a[i][j] = (i == j ? 20 : 0) - 0.5 * a[i][j];
        }
        EXPECT_LT(error(a, 1), 4e-15) << n << " " << upper << " " << lower;
        EXPECT_LT(error(a, 3), 4e-15) << n << " " << upper << " " << lower;
      }
    }
  }
}

TEST_P(BandPanels, NeedSmallMultipliersInRowsOrInColumns) {
  for (const size_t width : {2, 7}) {
    Rows by_rows = test::random_rows(40, 4, 15, width, width);
    Rows by_columns = by_rows;
    for (size_t i = 0; i < 40; ++i) {
      for (size_t j = 0; j < 40; ++j) {
        by_rows[i][j] *= i % 3 == 0 ? 1e-6 : 1;
        by_columns[i][j] *= j % 3 == 0 ? 0.01 : 1;
      }
    }
    ASSERT_TRUE(factor(by_rows, width, width));
    EXPECT_LT(error(by_rows, 1), 4e-15);
    ASSERT_TRUE(factor(by_columns, width, width));
    EXPECT_LT(error(by_columns, 1), 4e-13);
  }
}

TEST_P(BandPanels, DeclineAPivotThatNeedsASwap) {
  for (size_t k = 0; k < 23; ++k) {
    Rows a = test::random_rows(24, 5, 6, 1, 1);
    if (k > 0) a[k][k - 1] = 0;
    a[k][k + 1] = a[k + 1][k] = 1;
    for (const double pivot : {0.0, 1e-9}) {
      a[k][k] = pivot;
      std::feclearexcept(FE_ALL_EXCEPT);
      EXPECT_FALSE(factor(a, 1, 1)) << k;
      EXPECT_FALSE(std::fetestexcept(FE_DIVBYZERO | FE_OVERFLOW | FE_INVALID)) << k;
    }
    a[k][k] = 5;
    EXPECT_TRUE(factor(a, 1, 1)) << k;
  }
}

INSTANTIATE_TEST_SUITE_P(All, BandPanels, testing::ValuesIn(test::targets()));

}  // namespace
