// The sparse matrix: its storage and its members.
#include <sunmatrix/sunmatrix_sparse.h>

#include "sunmatrix/sparse/structure.hpp"

using gnomon::given;
using gnomon::member_of;
using gnomon::refuse;
using gnomon::sparse_content;
using gnomon::SparseContent;

namespace {
constexpr const char* kNegativeCapacity = "The number of non-zeros is negative.";
}

SUNMatrix SUNSparseMatrix(sunindextype M, sunindextype N, sunindextype NNZ, int sparsetype,
                          SUNContext sunctx) {
  if (!gnomon::is_valid_shape({__func__, sunctx}, M, N)) return nullptr;
  if (NNZ < 0) return refuse(nullptr, {__func__, sunctx}, kNegativeCapacity);
  if (sparsetype != CSC_MAT && sparsetype != CSR_MAT) {
    return refuse(nullptr, {__func__, sunctx}, "The format must be CSC_MAT or CSR_MAT.");
  }
  gnomon::Matrix matrix(gnomon::new_handle<SUNMatrix, SparseContent>(
      __func__, sunctx,
      {SUNMatGetID_Sparse, SUNMatClone_Sparse, SUNMatDestroy_Sparse, SUNMatZero_Sparse,
       SUNMatCopy_Sparse, SUNMatScaleAdd_Sparse, SUNMatScaleAddI_Sparse, nullptr,
       SUNMatMatvec_Sparse, SUNMatSpace_Sparse, SUNMatHermitianTransposeVec_Sparse}));
  if (matrix == nullptr) return nullptr;
  SparseContent& a = *SM_CONTENT_S(matrix);
  const bool by_columns = sparsetype == CSC_MAT;
  a.M = M;
  a.N = N;
  a.NNZ = NNZ;
  a.NP = by_columns ? N : M;
  a.sparsetype = sparsetype;
  (by_columns ? a.rowvals : a.colvals) = &a.indexvals;
  (by_columns ? a.colptrs : a.rowptrs) = &a.indexptrs;
  a.data = gnomon::allocate<double>(NNZ);
  a.indexvals = gnomon::allocate<sunindextype>(NNZ);
  if (gnomon::is_possible_count<sunindextype>(a.NP))
    a.indexptrs = gnomon::allocate<sunindextype>(int64_t{a.NP} + 1);
  if (a.data == nullptr || a.indexvals == nullptr || a.indexptrs == nullptr) {
    return refuse(nullptr, {__func__, sunctx}, gnomon::kOutOfMemory);
  }
  return matrix.release();
}

int SUNSparseMatrix_Realloc(SUNMatrix A) {
  const SparseContent* a = gnomon::checked_sparse_content(__func__, A);
  return a != nullptr ? SUNSparseMatrix_Reallocate(A, gnomon::entry_count(*a)) : SUNMAT_ILL_INPUT;
}

int SUNSparseMatrix_Reallocate(SUNMatrix A, sunindextype NNZ) {
  SparseContent* a = sparse_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  if (NNZ < 0) return refuse(SUNMAT_ILL_INPUT, {__func__, A}, kNegativeCapacity);
  return gnomon::set_capacity({__func__, A}, *a, NNZ) ? SUNMAT_SUCCESS : SUNMAT_MEM_FAIL;
}

void SUNSparseMatrix_Print(SUNMatrix A, FILE* outfile) {
  const SparseContent* a = gnomon::checked_sparse_content(__func__, A);
  if (a == nullptr || !given(__func__, outfile)) return;
  const bool by_columns = a->sparsetype == CSC_MAT;
  gnomon::print(outfile, "\n%ld by %ld %s matrix, NNZ: %ld \n", static_cast<long>(a->M),
                static_cast<long>(a->N), by_columns ? "CSC" : "CSR", static_cast<long>(a->NNZ));
  for (long j = 0; j < a->NP; ++j) {
    const long begin = a->indexptrs[j];
    const long end = a->indexptrs[j + 1];
    gnomon::print(outfile, "%s %ld : locations %ld to %ld\n  ", by_columns ? "col" : "row", j,
                  begin, end - 1);
    for (long k = begin; k < end; ++k)
      gnomon::print(outfile, "%ld: %.16g   ", static_cast<long>(a->indexvals[k]), a->data[k]);
    gnomon::print(outfile, "\n");
  }
  gnomon::print(outfile, "\n");
}

sunindextype SUNSparseMatrix_Rows(SUNMatrix A) {
  return member_of(sparse_content(__func__, A), &SparseContent::M);
}

sunindextype SUNSparseMatrix_Columns(SUNMatrix A) {
  return member_of(sparse_content(__func__, A), &SparseContent::N);
}

sunindextype SUNSparseMatrix_NNZ(SUNMatrix A) {
  return member_of(sparse_content(__func__, A), &SparseContent::NNZ);
}

sunindextype SUNSparseMatrix_NP(SUNMatrix A) {
  return member_of(sparse_content(__func__, A), &SparseContent::NP);
}

int SUNSparseMatrix_SparseType(SUNMatrix A) {
  return member_of(sparse_content(__func__, A), &SparseContent::sparsetype);
}

sunrealtype* SUNSparseMatrix_Data(SUNMatrix A) {
  return member_of(sparse_content(__func__, A), &SparseContent::data);
}

sunindextype* SUNSparseMatrix_IndexValues(SUNMatrix A) {
  return member_of(sparse_content(__func__, A), &SparseContent::indexvals);
}

sunindextype* SUNSparseMatrix_IndexPointers(SUNMatrix A) {
  return member_of(sparse_content(__func__, A), &SparseContent::indexptrs);
}

bool gnomon::is_stock_sparse(SUNMatrix matrix) { return matrix->ops->getid == SUNMatGetID_Sparse; }

SUNMatrix_ID SUNMatGetID_Sparse(SUNMatrix /*A*/) { return SUNMATRIX_SPARSE; }

SUNMatrix SUNMatClone_Sparse(SUNMatrix A) {
  const SparseContent* a = sparse_content(__func__, A);
  return a != nullptr ? SUNSparseMatrix(a->M, a->N, a->NNZ, a->sparsetype, A->sunctx) : nullptr;
}

void SUNMatDestroy_Sparse(SUNMatrix A) {
  if (A != nullptr && A->content != nullptr) {
    std::free(SM_DATA_S(A));
    std::free(SM_INDEXVALS_S(A));
    std::free(SM_INDEXPTRS_S(A));
  }
  gnomon::free_with_content(A);
}

int SUNMatSpace_Sparse(SUNMatrix A, long* lenrw, long* leniw) {
  const SparseContent* a = sparse_content(__func__, A);
  if (a == nullptr || !given(__func__, lenrw, leniw)) return SUNMAT_ILL_INPUT;
  *lenrw = a->NNZ;
  *leniw = 10 + a->NP + a->NNZ;
  return SUNMAT_SUCCESS;
}
