#include <sunmatrix/sunmatrix_dense.h>

#include "sunmatrix/content.hpp"

using gnomon::dense_content;
using gnomon::DenseContent;
using gnomon::given;
using gnomon::member_of;

namespace {

gnomon::DenseColumns view(const DenseContent* a) { return {a->cols, a->M, a->N}; }

}  // namespace

SUNMatrix SUNDenseMatrix(sunindextype M, sunindextype N, SUNContext sunctx) {
  if (!gnomon::is_valid_shape({__func__, sunctx}, M, N)) return nullptr;
  gnomon::Matrix matrix(gnomon::new_handle<SUNMatrix, DenseContent>(
      __func__, sunctx,
      {SUNMatGetID_Dense, SUNMatClone_Dense, SUNMatDestroy_Dense, SUNMatZero_Dense,
       SUNMatCopy_Dense, SUNMatScaleAdd_Dense, SUNMatScaleAddI_Dense, nullptr, SUNMatMatvec_Dense,
       SUNMatSpace_Dense, SUNMatHermitianTransposeVec_Dense}));
  if (matrix == nullptr) return nullptr;
  double** cols = gnomon::new_columns(M, N);
  if (cols == nullptr) {
    gnomon::complain({__func__, sunctx}, "%s It was for %ld x %ld elements.", gnomon::kOutOfMemory,
                     static_cast<long>(M), static_cast<long>(N));
    return nullptr;
  }
  *SM_CONTENT_D(matrix) = {M, N, cols[0], M * N, cols};
  return matrix.release();
}

void SUNDenseMatrix_Print(SUNMatrix A, FILE* outfile) {
  const DenseContent* a = dense_content(__func__, A);
  if (a != nullptr && given(__func__, outfile)) view(a).print(outfile);
}

sunindextype SUNDenseMatrix_Rows(SUNMatrix A) {
  return member_of(dense_content(__func__, A), &DenseContent::M);
}

sunindextype SUNDenseMatrix_Columns(SUNMatrix A) {
  return member_of(dense_content(__func__, A), &DenseContent::N);
}

sunindextype SUNDenseMatrix_LData(SUNMatrix A) {
  return member_of(dense_content(__func__, A), &DenseContent::ldata);
}

sunrealtype* SUNDenseMatrix_Data(SUNMatrix A) {
  return member_of(dense_content(__func__, A), &DenseContent::data);
}

sunrealtype** SUNDenseMatrix_Cols(SUNMatrix A) {
  return member_of(dense_content(__func__, A), &DenseContent::cols);
}

sunrealtype* SUNDenseMatrix_Column(SUNMatrix A, sunindextype j) {
  const DenseContent* a = dense_content(__func__, A);
  return a != nullptr && gnomon::is_column({__func__, A}, j, a->N) ? a->cols[j] : nullptr;
}

SUNMatrix_ID SUNMatGetID_Dense(SUNMatrix /*A*/) { return SUNMATRIX_DENSE; }

SUNMatrix SUNMatClone_Dense(SUNMatrix A) {
  const DenseContent* a = dense_content(__func__, A);
  return a != nullptr ? SUNDenseMatrix(a->M, a->N, A->sunctx) : nullptr;
}

void SUNMatDestroy_Dense(SUNMatrix A) {
  if (A != nullptr && A->content != nullptr) {
    std::free(SM_DATA_D(A));
    std::free(SM_COLS_D(A));
  }
  gnomon::free_with_content(A);
}

int SUNMatZero_Dense(SUNMatrix A) {
  const DenseContent* a = dense_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  view(a).clear();
  return SUNMAT_SUCCESS;
}

int SUNMatCopy_Dense(SUNMatrix A, SUNMatrix B) {
  const DenseContent* a = dense_content(__func__, A);
  const DenseContent* b = dense_content(__func__, B);
  if (!gnomon::same_shape({__func__, A}, a, b)) return SUNMAT_ILL_INPUT;
  view(b).copy_from(view(a));
  return SUNMAT_SUCCESS;
}

int SUNMatScaleAdd_Dense(sunrealtype c, SUNMatrix A, SUNMatrix B) {
  const DenseContent* a = dense_content(__func__, A);
  const DenseContent* b = dense_content(__func__, B);
  if (!gnomon::same_shape({__func__, A}, a, b)) return SUNMAT_ILL_INPUT;
  view(a).scale_add(c, view(b));
  return SUNMAT_SUCCESS;
}

int SUNMatScaleAddI_Dense(sunrealtype c, SUNMatrix A) {
  const DenseContent* a = dense_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  view(a).scale(c);
  view(a).add_identity();
  return SUNMAT_SUCCESS;
}

int SUNMatMatvec_Dense(SUNMatrix A, N_Vector x, N_Vector y) {
  const DenseContent* a = dense_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  const auto arrays = gnomon::product_arrays({__func__, A}, a->M, a->N, x, y);
  if (arrays.y == nullptr) return SUNMAT_ILL_INPUT;
  view(a).multiply(arrays.x, arrays.y);
  return SUNMAT_SUCCESS;
}

int SUNMatSpace_Dense(SUNMatrix A, long* lenrw, long* leniw) {
  const DenseContent* a = dense_content(__func__, A);
  if (a == nullptr || !given(__func__, lenrw, leniw)) return SUNMAT_ILL_INPUT;
  *lenrw = a->ldata;
  *leniw = 3 + a->N;
  return SUNMAT_SUCCESS;
}

SUNErrCode SUNMatHermitianTransposeVec_Dense(SUNMatrix A, N_Vector x, N_Vector y) {
  const DenseContent* a = dense_content(__func__, A);
  if (a == nullptr) return SUN_ERR_ARG_WRONGTYPE;
  const auto [in, out] = gnomon::product_arrays({__func__, A}, a->N, a->M, x, y);
  if (out == nullptr) return SUN_ERR_ARG_DIMSMISMATCH;
  for (sunindextype j = 0; j < a->N; ++j) {
    double sum = 0;
    for (sunindextype i = 0; i < a->M; ++i) sum += SM_ELEMENT_D(A, i, j) * in[i];
    out[j] = sum;
  }
  return SUN_SUCCESS;
}
