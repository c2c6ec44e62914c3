// Access to the content of the library's matrices, with a check of their kind.
#pragma once

#include <sunmatrix/sunmatrix_sparse.h>

#include "core/handle.hpp"
#include "sunmatrix/columns.hpp"

namespace gnomon {

using DenseContent = _SUNMatrixContent_Dense;
using BandContent = _SUNMatrixContent_Band;
using SparseContent = _SUNMatrixContent_Sparse;

// Null with a message unless the matrix is of that kind.
template <class Content>
Content* matrix_content(const char* function, SUNMatrix matrix, SUNMatrix_ID id,
                        const char* complaint) {
  auto* content = content_of<Content>(function, matrix);
  if (content == nullptr) return nullptr;
  const auto get_id = matrix->ops->getid;
  return get_id != nullptr && get_id(matrix) == id ? content
                                                   : refuse(nullptr, {function, matrix}, complaint);
}

inline DenseContent* dense_content(const char* function, SUNMatrix matrix) {
  return matrix_content<DenseContent>(function, matrix, SUNMATRIX_DENSE,
                                      "The matrix is not a dense matrix.");
}
inline BandContent* band_content(const char* function, SUNMatrix matrix) {
  return matrix_content<BandContent>(function, matrix, SUNMATRIX_BAND,
                                     "The matrix is not a band matrix.");
}
inline SparseContent* sparse_content(const char* function, SUNMatrix matrix) {
  return matrix_content<SparseContent>(function, matrix, SUNMATRIX_SPARSE,
                                       "The matrix is not a sparse matrix.");
}

// Whether it is the library's sparse matrix, and not a program's own that has the same ID.
bool is_stock_sparse(SUNMatrix matrix);

// A member of a content that may be null: then SUNMAT_ILL_INPUT, or a null pointer.
template <class Content, class Member>
Member member_of(const Content* content, Member Content::*member) {
  if (content != nullptr) return content->*member;
  if constexpr (std::is_pointer_v<Member>) {
    return nullptr;
  } else {
    return SUNMAT_ILL_INPUT;
  }
}

// Whether both contents are there and agree in shape; complains if they differ.
template <class Content>
bool same_shape(Site function, const Content* a, const Content* b) {
  if (a == nullptr || b == nullptr) return false;
  if (a->M == b->M && a->N == b->N) return true;
  complain(function, "The matrices are %ld x %ld and %ld x %ld.", static_cast<long>(a->M),
           static_cast<long>(a->N), static_cast<long>(b->M), static_cast<long>(b->N));
  return false;
}

// The arrays for y = A x; both null, with a message, unless they fit the matrix and are distinct.
struct ProductArrays {
  const double* x;
  double* y;
};
ProductArrays product_arrays(Site function, sunindextype rows, sunindextype columns, N_Vector x,
                             N_Vector y);

bool is_column(Site function, sunindextype j, sunindextype columns);

// Whether a matrix can have this shape; complains otherwise.
bool is_valid_shape(Site function, sunindextype rows, sunindextype columns);

}  // namespace gnomon
