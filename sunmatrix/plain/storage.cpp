// sundials_direct.h: the storage of plain matrices.
#include <sundials/sundials_direct.h>

#include "sunmatrix/content.hpp"

using gnomon::given;

namespace {

template <class T>
T* new_array(const char* function, int64_t count) {
  if (count < 1) return gnomon::refuse(nullptr, function, "The size must be at least 1.");
  T* array = gnomon::allocate<T>(count);
  return array != nullptr ? array : gnomon::refuse(nullptr, function, gnomon::kOutOfMemory);
}

double** new_bare(const char* function, sunindextype length, sunindextype count) {
  if (!gnomon::is_valid_shape(function, length, count)) return nullptr;
  double** columns = gnomon::new_columns(length, count);
  return columns != nullptr ? columns : gnomon::refuse(nullptr, function, gnomon::kOutOfMemory);
}

SUNDlsMat new_matrix(const char* function, const _DlsMat& shape) {
  double** columns = new_bare(function, shape.ldim, shape.N);
  SUNDlsMat matrix = columns != nullptr ? new_array<_DlsMat>(function, 1) : nullptr;
  if (matrix == nullptr) {
    gnomon::free_columns(columns);
    return nullptr;
  }
  *matrix = shape;
  matrix->data = columns[0];
  matrix->ldata = shape.ldim * shape.N;
  matrix->cols = columns;
  return matrix;
}

gnomon::DenseColumns stored(SUNDlsMat a) { return {a->cols, a->ldim, a->N}; }

}  // namespace

SUNDlsMat SUNDlsMat_NewDenseMat(sunindextype M, sunindextype N) {
  return new_matrix(__func__, {SUNDIALS_DENSE, M, N, M, 0, 0, 0, nullptr, 0, nullptr});
}

SUNDlsMat SUNDlsMat_NewBandMat(sunindextype N, sunindextype mu, sunindextype ml, sunindextype smu) {
  if (!gnomon::BandColumns{nullptr, N, mu, ml, smu}.is_valid(__func__)) return nullptr;
  return new_matrix(__func__,
                    {SUNDIALS_BAND, N, N, smu + 1 + ml, mu, ml, smu, nullptr, 0, nullptr});
}

void SUNDlsMat_DestroyMat(SUNDlsMat A) {
  if (A == nullptr) return;
  std::free(A->data);
  std::free(A->cols);
  std::free(A);
}

sunrealtype** SUNDlsMat_newDenseMat(sunindextype m, sunindextype n) {
  return new_bare(__func__, m, n);
}

sunrealtype** SUNDlsMat_newBandMat(sunindextype n, sunindextype smu, sunindextype ml) {
  if (!gnomon::BandColumns{nullptr, n, smu, ml, smu}.is_valid(__func__)) return nullptr;
  return new_bare(__func__, smu + 1 + ml, n);
}

void SUNDlsMat_destroyMat(sunrealtype** a) { gnomon::free_columns(a); }

int* SUNDlsMat_NewIntArray(int N) { return new_array<int>(__func__, N); }
int* SUNDlsMat_newIntArray(int n) { return new_array<int>(__func__, n); }
sunindextype* SUNDlsMat_NewIndexArray(sunindextype N) {
  return new_array<sunindextype>(__func__, N);
}
sunindextype* SUNDlsMat_newIndexArray(sunindextype n) {
  return new_array<sunindextype>(__func__, n);
}
sunrealtype* SUNDlsMat_NewRealArray(sunindextype N) { return new_array<double>(__func__, N); }
sunrealtype* SUNDlsMat_newRealArray(sunindextype m) { return new_array<double>(__func__, m); }
void SUNDlsMat_DestroyArray(void* p) { std::free(p); }
void SUNDlsMat_destroyArray(void* v) { std::free(v); }

void SUNDlsMat_AddIdentity(SUNDlsMat A) {
  if (!given(__func__, A)) return;
  A->type == SUNDIALS_BAND ? gnomon::band_columns(*A).add_identity() : stored(A).add_identity();
}

void SUNDlsMat_SetToZero(SUNDlsMat A) {
  if (given(__func__, A)) stored(A).clear();
}

void SUNDlsMat_PrintMat(SUNDlsMat A, FILE* outfile) {
  if (!given(__func__, A, outfile)) return;
  A->type == SUNDIALS_BAND ? gnomon::band_columns(*A).print(outfile) : stored(A).print(outfile);
}
