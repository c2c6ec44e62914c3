// The dense and band factorisations of every target.
#include <cmath>

#include "kernels/band.hpp"
#include "kernels/inverse.hpp"
#include "support/support.hpp"
#include "support/unit_scales.hpp"

namespace {

namespace kernels = gnomon::kernels;
using test::Values;
using Rows = std::vector<Values>;

// Each column is an allocation of its own, so that the sanitizer sees any access past its end.
struct Columns {
  Columns(size_t length, size_t count, double filler)
      : storage(count, Values(length, filler)), pivots(count) {
    for (Values& column : storage) pointers.push_back(column.data());
  }
  explicit Columns(const Rows& rows) : Columns(rows.size(), rows[0].size(), 0) {
    for (size_t i = 0; i < rows.size(); ++i) {
      for (size_t j = 0; j < rows[i].size(); ++j) storage[j][i] = rows[i][j];
    }
  }
  Rows storage;
  std::vector<double*> pointers;
  std::vector<sunindextype> pivots;
};

// |A x - b| relative to |x|: small for a stable solve, however A is conditioned.
double backward_error(const Rows& a, const Values& x, const Values& b) {
  return test::distance(test::times(a, x), b) / test::distance(x, Values(x.size()));
}

// Solves for seven multiples of b at once. Powers of two scale x without rounding.
void expect_same_together(const Values& x, const Values& b,
                          const std::function<void(double* const*, size_t)>& solve) {
  const auto scaled = [](Values v, int power) {
    for (double& element : v) element = std::ldexp(element, power);
    return v;
  };
  Rows all(7);
  std::vector<double*> arrays(all.size());
  for (int i = 0; i < std::ssize(all); ++i) arrays[i] = (all[i] = scaled(b, i)).data();
  solve(arrays.data(), arrays.size());
  for (int i = 0; i < std::ssize(all); ++i) EXPECT_EQ(all[i], scaled(x, i));
}

class Lu : public testing::TestWithParam<kernels::Target> {
 protected:
  const kernels::DenseKernels& dense = kernels::dense_kernels(GetParam());
  const kernels::BandKernels& band = kernels::band_kernels(GetParam());
};

TEST_P(Lu, DenseSolvesAreStable) {
  for (const size_t n :
       {1, 2, 3, 4, 5, 7, 8, 9, 12, 13, 14, 15, 16, 17, 20, 31, 53, 96, 97, 111, 130, 203, 301}) {
    const Rows a = test::random_rows(n, 5);
    Columns lu(a);
    ASSERT_EQ(dense.factor(lu.pointers.data(), n, n, lu.pivots.data(), {}), 0U);
    const Values b = test::random_values(n, 6);
    Values x = b;
    dense.solve(lu.pointers.data(), n, lu.pivots.data(), x.data());
    EXPECT_LT(backward_error(a, x, b), 2e-15 * static_cast<double>(n)) << n;
    expect_same_together(x, b, [&](double* const* arrays, size_t count) {
      dense.solve_several(lu.pointers.data(), n, lu.pivots.data(), arrays, count);
    });
  }
}

TEST_P(Lu, TallFactorsReproduceTheMatrix) {
  for (const auto& [m, n] : {std::pair<size_t, size_t>{9, 2}, {30, 11}, {150, 41}}) {
    Rows a = test::random_rows(m, 7);
    for (Values& row : a) row.resize(n);
    Columns lu(a);
    ASSERT_EQ(dense.factor(lu.pointers.data(), m, n, lu.pivots.data(), {}), 0U);
    for (size_t k = 0; k < n; ++k) std::swap(a[k], a[lu.pivots[k]]);
    Rows product(m, Values(n));
    for (size_t i = 0; i < m; ++i) {
      for (size_t j = 0; j < n; ++j) {
        for (size_t k = 0; k <= std::min(i, j); ++k)
          product[i][j] += (k == i ? 1 : lu.storage[k][i]) * lu.storage[j][k];
        EXPECT_TRUE(i <= j || std::abs(lu.storage[j][i]) <= 1);
      }
    }
    EXPECT_LT(test::distance(product, a), 1e-13);
  }
}

TEST_P(Lu, InverseTimesMatrixIsTheIdentity) {
  for (size_t n = 1; n <= kernels::kMaxInverted; ++n) {
    const Columns a(test::random_rows(n, 8));
    Columns lu(test::random_rows(n, 8));
    ASSERT_EQ(dense.factor(lu.pointers.data(), n, n, lu.pivots.data(), {}), 0U);
    Values inverse(kernels::padded(n) * n);
    dense.invert(lu.pointers.data(), n, lu.pivots.data(), inverse.data());
    for (size_t i = 0; i < n; ++i) {
      Values row(n);
      Values unit(n);
      unit[i] = 1;
      for (size_t j = 0; j < n; ++j) row[j] = inverse[j * kernels::padded(n) + i];
      EXPECT_LT(test::distance(test::times(a.storage, row), unit), 1e-12) << n;
    }
  }
}

TEST_P(Lu, AnInverseWithoutSwapsSolvesWhereRowsOrColumnsAreDominant) {
  const kernels::InverseKernels& small = kernels::inverse_kernels(GetParam());
  for (size_t n = 1; n <= kernels::kMaxInverted; ++n) {
    Rows a = test::random_rows(n, 8);
    Values inverse(kernels::padded(n) * n, NAN);
    ASSERT_TRUE(
        small.invert(Columns(a).pointers.data(), n, -0.5, 9, test::UnitScales(n), inverse.data()));
    for (size_t k = 0; k < n * n; ++k)
      a[k / n][k % n] = (k / n == k % n ? 9 : 0) - 0.5 * a[k / n][k % n];
    const Values x = test::random_values(n, 9);
    Values b = test::times(a, x);
    small.apply(inverse.data(), n, b.data());
    EXPECT_LT(test::distance(b, x), 2e-15) << n;

    for (double& value : a[n / 2]) value *= 1e-9;
    ASSERT_TRUE(
        small.invert(Columns(a).pointers.data(), n, 1, 0, test::UnitScales(n), inverse.data()));
    small.apply(inverse.data(), n, (b = test::times(a, x)).data());
    EXPECT_LT(test::distance(b, x), 2e-15) << n;
    a[0][0] = n > 1 ? 1e-12 : 0;
    EXPECT_FALSE(
        small.invert(Columns(a).pointers.data(), n, 1, 0, test::UnitScales(n), inverse.data()))
        << n;
  }
}

TEST_P(Lu, AZeroColumnIsNamed) {
  for (const size_t n : {3, 20, 130}) {
    Columns lu(test::random_rows(n, 9));
    std::fill(lu.storage[n - 2].begin(), lu.storage[n - 2].end(), 0);
    EXPECT_EQ(dense.factor(lu.pointers.data(), n, n, lu.pivots.data(), {}), n - 1);
  }
}

TEST_P(Lu, SubnormalPivotsDoNotOverflow) {
  const size_t n = 20;
  Rows a = test::random_rows(n, 10, 10);
  const Values x = test::random_values(n, 11);
  for (Values& row : a) {
    for (double& value : row) value *= 1e-310;
  }
  Values b = test::times(a, x);
  Columns lu(a);
  ASSERT_EQ(dense.factor(lu.pointers.data(), n, n, lu.pivots.data(), {}), 0U);
  dense.solve(lu.pointers.data(), n, lu.pivots.data(), b.data());
  EXPECT_LT(test::distance(b, x), 1e-10);
}

// Returns the bandwidth of U.
size_t check_band(const kernels::BandKernels& band, const Rows& a, size_t upper, size_t lower) {
  const size_t n = a.size();
  const size_t stored = std::min(n - 1, upper + lower);
  Columns lu(stored + 1 + lower, n, NAN);
  for (size_t j = 0; j < n; ++j) {
    for (size_t i = std::max(j, upper) - upper; i <= std::min(n - 1, j + lower); ++i)
      lu.storage[j][i + stored - j] = a[i][j];
  }
  kernels::BandView view = {lu.pointers.data(), n, upper, lower, stored};
  const kernels::BandFactorResult result = band.factor(view, lu.pivots.data(), {});
  EXPECT_EQ(result.zero_pivot, 0U);
  for (const size_t width : {result.upper, stored}) {
    const Values b = test::random_values(n, 13);
    Values x = b;
    view.upper = width;
    band.solve(view, lu.pivots.data(), x.data());
    EXPECT_LT(backward_error(a, x, b), 1e-13) << n << " " << upper << " " << lower;
    expect_same_together(x, b, [&](double* const* arrays, size_t count) {
      band.solve_several(view, lu.pivots.data(), arrays, count);
    });
  }
  return result.upper;
}

TEST_P(Lu, BandSolvesAreStableWithAndWithoutSwaps) {
  for (const size_t n : {1, 2, 5, 41, 70}) {
    for (const size_t upper : {0, 1, 2, 3, 6, 8, 19}) {
      for (const size_t lower : {0, 1, 2, 4, 7, 8, 9, 21}) {
        if (std::max(upper, lower) >= n) continue;
        for (const double shift : {0.0, 1.5})
          check_band(band, test::random_rows(n, 12, shift, upper, lower), upper, lower);
        EXPECT_EQ(check_band(band, test::random_rows(n, 12, 50, upper, lower), upper, lower),
                  upper);
      }
    }
  }
}

// Every fifth row is small, as the algebraic equations of a DAE are.
TEST_P(Lu, ABandRowThatLeadsItselfIsNotSwapped) {
  for (const size_t width : {2, 12}) {
    Rows a = test::random_rows(90, 5, 30, width, width);
    for (size_t i = 0; i < a.size(); i += 5) {
      for (double& entry : a[i]) entry *= 1e-6;
    }
    EXPECT_EQ(check_band(band, a, width, width), width);
  }
}

TEST_P(Lu, ABandZeroPivotIsNamed) {
  Columns lu(4, 6, 0);
  for (const size_t j : {0, 1, 2, 4, 5}) lu.storage[j][2] = 1;
  EXPECT_EQ(band.factor({lu.pointers.data(), 6, 1, 1, 2}, lu.pivots.data(), {}).zero_pivot, 4U);
}

INSTANTIATE_TEST_SUITE_P(All, Lu, testing::ValuesIn(test::targets()));

}  // namespace
