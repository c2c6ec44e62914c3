#include <sunmatrix/sunmatrix_band.h>

#include "sunmatrix/content.hpp"

using gnomon::band_columns;
using gnomon::band_content;
using gnomon::BandContent;
using gnomon::given;
using gnomon::member_of;

namespace {

sunindextype upper_for_factors(sunindextype n, sunindextype upper, sunindextype lower) {
  return n < 1 || upper < 0 || lower < 0 ? 0
                                         : std::min(n - 1, std::min(upper, n) + std::min(lower, n));
}

// Zeroed storage of this shape; its `cols` are null, with a message, on failure.
BandContent new_content(gnomon::Site function, gnomon::BandColumns shape) {
  if (!shape.is_valid(function)) return {};
  const sunindextype n = shape.n;
  const sunindextype length = shape.storage().rows;
  double** cols = gnomon::new_columns(length, n);
  if (cols == nullptr) return gnomon::refuse(BandContent{}, function, gnomon::kOutOfMemory);
  return {n, n, length, shape.upper, shape.lower, shape.stored_upper, cols[0], length * n, cols};
}

void release(const BandContent& a) {
  std::free(a.data);
  std::free(a.cols);
}

// Widens the band of `a`, keeping its values, until it covers that of `b`.
bool cover(const char* function, BandContent& a, const BandContent& b) {
  if (a.mu >= b.mu && a.ml >= b.ml) return true;
  const sunindextype upper = std::max(a.mu, b.mu);
  const sunindextype lower = std::max(a.ml, b.ml);
  const BandContent wider =
      new_content(function, {nullptr, a.N, upper, lower, upper_for_factors(a.N, upper, lower)});
  if (wider.cols == nullptr) return false;
  band_columns(wider).copy_from(band_columns(a));
  release(a);
  a = wider;
  return true;
}

// Whether one operation on all that is stored does the job, in place of one for each column.
bool same_layout(const BandContent& a, const BandContent& b) {
  return a.mu == b.mu && a.ml == b.ml && a.s_mu == b.s_mu;
}

}  // namespace

SUNMatrix SUNBandMatrix(sunindextype N, sunindextype mu, sunindextype ml, SUNContext sunctx) {
  return SUNBandMatrixStorage(N, mu, ml, upper_for_factors(N, mu, ml), sunctx);
}

SUNMatrix SUNBandMatrixStorage(sunindextype N, sunindextype mu, sunindextype ml, sunindextype smu,
                               SUNContext sunctx) {
  gnomon::Matrix matrix(gnomon::new_handle<SUNMatrix, BandContent>(
      __func__, sunctx,
      {SUNMatGetID_Band, SUNMatClone_Band, SUNMatDestroy_Band, SUNMatZero_Band, SUNMatCopy_Band,
       SUNMatScaleAdd_Band, SUNMatScaleAddI_Band, nullptr, SUNMatMatvec_Band, SUNMatSpace_Band,
       SUNMatHermitianTransposeVec_Band}));
  if (matrix == nullptr) return nullptr;
  *SM_CONTENT_B(matrix) = new_content({__func__, sunctx}, {nullptr, N, mu, ml, smu});
  return SM_COLS_B(matrix) != nullptr ? matrix.release() : nullptr;
}

void SUNBandMatrix_Print(SUNMatrix A, FILE* outfile) {
  const BandContent* a = band_content(__func__, A);
  if (a != nullptr && given(__func__, outfile)) band_columns(*a).print(outfile);
}

sunindextype SUNBandMatrix_Rows(SUNMatrix A) {
  return member_of(band_content(__func__, A), &BandContent::M);
}

sunindextype SUNBandMatrix_Columns(SUNMatrix A) {
  return member_of(band_content(__func__, A), &BandContent::N);
}

sunindextype SUNBandMatrix_LowerBandwidth(SUNMatrix A) {
  return member_of(band_content(__func__, A), &BandContent::ml);
}

sunindextype SUNBandMatrix_UpperBandwidth(SUNMatrix A) {
  return member_of(band_content(__func__, A), &BandContent::mu);
}

sunindextype SUNBandMatrix_StoredUpperBandwidth(SUNMatrix A) {
  return member_of(band_content(__func__, A), &BandContent::s_mu);
}

sunindextype SUNBandMatrix_LDim(SUNMatrix A) {
  return member_of(band_content(__func__, A), &BandContent::ldim);
}

sunrealtype* SUNBandMatrix_Data(SUNMatrix A) {
  return member_of(band_content(__func__, A), &BandContent::data);
}

sunrealtype** SUNBandMatrix_Cols(SUNMatrix A) {
  return member_of(band_content(__func__, A), &BandContent::cols);
}

sunrealtype* SUNBandMatrix_Column(SUNMatrix A, sunindextype j) {
  const BandContent* a = band_content(__func__, A);
  return a != nullptr && gnomon::is_column({__func__, A}, j, a->N) ? a->cols[j] + a->s_mu : nullptr;
}

SUNMatrix_ID SUNMatGetID_Band(SUNMatrix /*A*/) { return SUNMATRIX_BAND; }

SUNMatrix SUNMatClone_Band(SUNMatrix A) {
  const BandContent* a = band_content(__func__, A);
  return a != nullptr ? SUNBandMatrixStorage(a->N, a->mu, a->ml, a->s_mu, A->sunctx) : nullptr;
}

void SUNMatDestroy_Band(SUNMatrix A) {
  if (A != nullptr && A->content != nullptr) release(*SM_CONTENT_B(A));
  gnomon::free_with_content(A);
}

int SUNMatZero_Band(SUNMatrix A) {
  const BandContent* a = band_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  band_columns(*a).storage().clear();
  return SUNMAT_SUCCESS;
}

int SUNMatCopy_Band(SUNMatrix A, SUNMatrix B) {
  BandContent* a = band_content(__func__, A);
  BandContent* b = band_content(__func__, B);
  if (!gnomon::same_shape({__func__, A}, a, b)) return SUNMAT_ILL_INPUT;
  if (!cover(__func__, *b, *a)) return SUNMAT_MEM_FAIL;
  if (same_layout(*a, *b)) {
    band_columns(*b).storage().copy_from(band_columns(*a).storage());
  } else {
    band_columns(*b).storage().clear();
    band_columns(*b).copy_from(band_columns(*a));
  }
  return SUNMAT_SUCCESS;
}

int SUNMatScaleAdd_Band(sunrealtype c, SUNMatrix A, SUNMatrix B) {
  BandContent* a = band_content(__func__, A);
  BandContent* b = band_content(__func__, B);
  if (!gnomon::same_shape({__func__, A}, a, b)) return SUNMAT_ILL_INPUT;
  if (!cover(__func__, *a, *b)) return SUNMAT_MEM_FAIL;
  if (same_layout(*a, *b)) {
    band_columns(*a).storage().scale_add(c, band_columns(*b).storage());
  } else {
    band_columns(*a).storage().scale(c);
    band_columns(*a).add(band_columns(*b));
  }
  return SUNMAT_SUCCESS;
}

int SUNMatScaleAddI_Band(sunrealtype c, SUNMatrix A) {
  const BandContent* a = band_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  band_columns(*a).storage().scale(c);
  band_columns(*a).add_identity();
  return SUNMAT_SUCCESS;
}

int SUNMatMatvec_Band(SUNMatrix A, N_Vector x, N_Vector y) {
  const BandContent* a = band_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  const auto arrays = gnomon::product_arrays({__func__, A}, a->M, a->N, x, y);
  if (arrays.y == nullptr) return SUNMAT_ILL_INPUT;
  band_columns(*a).multiply(arrays.x, arrays.y);
  return SUNMAT_SUCCESS;
}

int SUNMatSpace_Band(SUNMatrix A, long* lenrw, long* leniw) {
  const BandContent* a = band_content(__func__, A);
  if (a == nullptr || !given(__func__, lenrw, leniw)) return SUNMAT_ILL_INPUT;
  *lenrw = a->ldata;
  *leniw = 7 + a->N;
  return SUNMAT_SUCCESS;
}

SUNErrCode SUNMatHermitianTransposeVec_Band(SUNMatrix A, N_Vector x, N_Vector y) {
  const BandContent* a = band_content(__func__, A);
  if (a == nullptr) return SUN_ERR_ARG_WRONGTYPE;
  const auto [in, out] = gnomon::product_arrays({__func__, A}, a->N, a->M, x, y);
  if (out == nullptr) return SUN_ERR_ARG_DIMSMISMATCH;
  for (sunindextype j = 0; j < a->N; ++j) {
    double sum = 0;
    for (sunindextype i = std::max<sunindextype>(j - a->mu, 0); i < std::min(j + a->ml + 1, a->M);
         ++i)
      sum += SM_ELEMENT_B(A, i, j) * in[i];
    out[j] = sum;
  }
  return SUN_SUCCESS;
}

sunindextype SUNBandMatrix_LData(SUNMatrix A) {
  return gnomon::member_of(band_content(__func__, A), &BandContent::ldata);
}
