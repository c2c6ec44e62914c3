// The matrices against plain arrays of rows.
#include <sundials/sundials_band.h>
#include <sundials/sundials_dense.h>

#include <cmath>

#include "support/support.hpp"

namespace {

using test::complaints;
using test::HasSubstr;
using test::rows_of;
using test::Values;
using Rows = std::vector<Values>;

Rows combine(double c, Rows a, const Rows& b) {
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; j < a[i].size(); ++j)
      a[i][j] = c * a[i][j] + (b.empty() ? (i == j ? 1 : 0) : b[i][j]);
  }
  return a;
}

// The format, the rows, the columns, and whether there is spare capacity and disorder.
class Sparse : public testing::TestWithParam<std::tuple<int, size_t, size_t, bool>> {
 protected:
  Rows random_rows(unsigned seed) const {
    Rows rows = test::random_rows(std::max(m, n), seed);
    rows.resize(m);
    for (Values& row : rows) {
      row.resize(n);
      for (double& value : row) value = std::abs(value) < 0.6 ? 0 : value;
    }
    return rows;
  }

  SUNMatrix sparse(const Rows& rows) {
    SUNMatrix a = arena.keep(SUNSparseFromDenseMatrix(arena.dense(rows), 0, format));
    if (!untidy) return a;
    SUNSparseMatrix_Reallocate(a, SM_NNZ_S(a) + 100);
    const sunindextype* starts = SM_INDEXPTRS_S(a);
    for (sunindextype j = 0; j < SM_NP_S(a); ++j) {
      std::reverse(SM_DATA_S(a) + starts[j], SM_DATA_S(a) + starts[j + 1]);
      std::reverse(SM_INDEXVALS_S(a) + starts[j], SM_INDEXVALS_S(a) + starts[j + 1]);
    }
    return a;
  }

  void expect_order_kept(SUNMatrix a) const {
    for (sunindextype j = 0; j < SM_NP_S(a) && !untidy; ++j) {
      EXPECT_TRUE(std::is_sorted(SM_INDEXVALS_S(a) + SM_INDEXPTRS_S(a)[j],
                                 SM_INDEXVALS_S(a) + SM_INDEXPTRS_S(a)[j + 1]));
    }
  }

  const int format = std::get<0>(GetParam());
  const size_t m = std::get<1>(GetParam());
  const size_t n = std::get<2>(GetParam());
  const bool untidy = std::get<3>(GetParam());
  test::Arena arena;
};

TEST_P(Sparse, OperationsMatchDenseOnes) {
  for (unsigned seed = 1; seed <= 10; ++seed) {
    const Rows a = random_rows(seed);
    const Rows b = random_rows(seed + 50);
    SUNMatrix result = sparse(a);
    ASSERT_EQ(SUNMatScaleAddI(2, result), 0);
    EXPECT_EQ(rows_of(result), combine(2, a, {}));
    expect_order_kept(result);

    result = sparse(a);
    ASSERT_EQ(SUNMatScaleAdd(-2, result, sparse(b)), 0);
    EXPECT_EQ(rows_of(result), combine(-2, a, b));
    expect_order_kept(result);

    SUNMatrix copy = arena.keep(
        SUNSparseMatrix(SM_ROWS_S(result), SM_COLUMNS_S(result), 0, format, arena.context()));
    ASSERT_EQ(SUNMatCopy(sparse(a), copy), 0);
    EXPECT_EQ(rows_of(copy), a);

    const Values x = test::random_values(n, seed);
    N_Vector y = arena.vector(Values(m));
    ASSERT_EQ(SUNMatMatvec(sparse(a), arena.vector(x), y), 0);
    EXPECT_LT(test::distance(test::values(y), test::times(a, x)), 1e-14);

    ASSERT_EQ(
        (format == CSC_MAT ? SUNSparseMatrix_ToCSR : SUNSparseMatrix_ToCSC)(sparse(a), &result), 0);
    EXPECT_EQ(rows_of(arena.keep(result)), a);
    EXPECT_NE(SM_SPARSETYPE_S(result), format);
  }
}

INSTANTIATE_TEST_SUITE_P(All, Sparse,
                         testing::Combine(testing::Values(CSC_MAT, CSR_MAT), testing::Values(2, 9),
                                          testing::Values(3, 9), testing::Bool()));

// A quadratic method would need 10^12 operations here.
TEST(SparseMatrix, WorkIsLinearInTheEntries) {
  test::Arena arena;
  const sunindextype n = 1000000;
  SUNMatrix identity = arena.keep(SUNSparseMatrix(n, n, 0, CSC_MAT, arena.context()));
  SUNMatrix sum = arena.keep(SUNMatClone(identity));
  ASSERT_EQ(SUNMatScaleAddI(1, identity), 0);
  ASSERT_EQ(SUNMatScaleAdd(1, sum, identity), 0);
  EXPECT_EQ(SM_INDEXPTRS_S(sum)[n], n);
  EXPECT_EQ(SM_DATA_S(sum)[n - 1], 1);
}

TEST(SparseMatrix, ABrokenStructureIsNamed) {
  test::Arena arena;
  SUNMatrix a = arena.keep(SUNSparseFromDenseMatrix(arena.dense({{1, 2}, {3, 4}}), 0, CSC_MAT));
  const auto attempt = [&] {
    return complaints([&] { EXPECT_EQ(SUNMatScaleAddI(1, a), SUNMAT_ILL_INPUT); });
  };
  SM_INDEXVALS_S(a)[3] = 2;
  EXPECT_THAT(attempt(), HasSubstr("Entry 3 of the sparse matrix has the index 2"));
  SM_INDEXPTRS_S(a)[2] = 9;
  EXPECT_THAT(attempt(), HasSubstr("Index pointer 2 of the sparse matrix is 9"));
}

TEST(BandMatrix, WidensToTakeAnother) {
  test::Arena arena;
  SUNMatrix a = arena.keep(SUNBandMatrix(4, 1, 0, arena.context()));
  SUNMatrix b = arena.keep(SUNBandMatrix(4, 0, 2, arena.context()));
  SM_ELEMENT_B(a, 0, 1) = 1;
  SM_ELEMENT_B(b, 3, 1) = 5;
  const Rows expected = combine(3, rows_of(a), rows_of(b));
  ASSERT_EQ(SUNMatScaleAdd(3, a, b), 0);
  EXPECT_EQ(rows_of(a), expected);
  ASSERT_EQ(SUNMatCopy(a, b), 0);
  EXPECT_EQ(rows_of(b), expected);
}

TEST(Matrices, RefuseWrongShapesAndKinds) {
  test::Arena arena;
  SUNContext context = arena.context();
  SUNMatrix a = arena.dense({{1, 2, 3}});
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNDenseMatrix(0, 2, context), nullptr); }),
              HasSubstr("0 x 2"));
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNBandMatrix(3, -1, 0, context), nullptr); }),
              HasSubstr("mu = -1"));
  EXPECT_THAT(
      complaints([&] { EXPECT_EQ(SUNDenseMatrix(INT32_MAX, INT32_MAX, context), nullptr); }),
      HasSubstr("memory"));
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNMatCopy(a, arena.dense({{1}})), SUNMAT_ILL_INPUT); }),
              HasSubstr("1 x 3 and 1 x 1"));
  EXPECT_THAT(complaints([&] {
                EXPECT_EQ(SUNMatMatvec(a, arena.vector({1}), arena.vector({1})), SUNMAT_ILL_INPUT);
              }),
              HasSubstr("x has length 1"));
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNBandMatrix_Rows(a), SUNMAT_ILL_INPUT); }),
              HasSubstr("not a band matrix"));
}

TEST(PlainMatrices, CholeskyAndQr) {
  DlsMat a = NewDenseMat(2, 2);
  const auto fill = [&](const Values& by_columns) {
    std::copy(by_columns.begin(), by_columns.end(), a->data);
  };
  fill({4, 2, 2, 10});
  ASSERT_EQ(DensePOTRF(a), 0);
  EXPECT_EQ((Values{DENSE_ELEM(a, 0, 0), DENSE_ELEM(a, 1, 0), DENSE_ELEM(a, 1, 1)}),
            (Values{2, 1, 3}));
  Values b = {8, 22};
  DensePOTRS(a, b.data());
  EXPECT_LT(test::distance(b, {1, 2}), 1e-15);
  fill({1, 2, 2, 1});
  EXPECT_EQ(DensePOTRF(a), 2);

  // Q times the second column of R is the second column of A.
  fill({3, 4, 1, 2});
  Values beta(2);
  Values work(2);
  ASSERT_EQ(DenseGEQRF(a, beta.data(), work.data()), 0);
  EXPECT_EQ(DENSE_ELEM(a, 0, 0), 5);
  ASSERT_EQ(DenseORMQR(a, beta.data(), DENSE_COL(a, 1), b.data(), work.data()), 0);
  EXPECT_LT(test::distance(b, {1, 2}), 1e-15);
  DestroyMat(a);
}

TEST(PlainMatrices, LuUndoesAProduct) {
  DlsMat band = NewBandMat(5, 1, 1, 2);
  double** dense = newDenseMat(5, 5);
  const Rows rows = test::random_rows(5, 3, 0, 1, 1);
  for (int j = 0; j < 5; ++j) {
    for (int i = std::max(j - 1, 0); i <= std::min(j + 1, 4); ++i)
      dense[j][i] = BAND_ELEM(band, i, j) = rows[i][j];
  }
  BandScale(2, band);
  AddIdentity(band);
  denseScale(2, dense, 5, 5);
  denseAddIdentity(dense, 5);
  Values x = {1, 2, 3, 4, 5};
  Values from_band(5);
  Values from_dense(5);
  BandMatvec(band, x.data(), from_band.data());
  denseMatvec(dense, x.data(), from_dense.data(), 5, 5);
  EXPECT_LT(test::distance(from_band, test::times(combine(2, rows, {}), x)), 1e-14);
  sunindextype pivots[5];
  ASSERT_EQ(BandGBTRF(band, pivots), 0);
  BandGBTRS(band, pivots, from_band.data());
  ASSERT_EQ(denseGETRF(dense, 5, 5, pivots), 0);
  denseGETRS(dense, 5, pivots, from_dense.data());
  EXPECT_LT(test::distance(from_band, x), 1e-12);
  EXPECT_LT(test::distance(from_dense, x), 1e-12);
  DestroyMat(band);
  destroyMat(dense);
}

}  // namespace
