// The compressed structure of a sparse matrix. A "line" is a column in CSC form and a row in CSR
// form; its entries are told apart by their "cross" index.
#pragma once

#include "core/sparse_pattern.hpp"
#include "sunmatrix/content.hpp"

namespace gnomon {

inline sunindextype entry_count(const SparseContent& a) { return a.indexptrs[a.NP]; }
inline sunindextype cross_size(const SparseContent& a) {
  return a.sparsetype == CSC_MAT ? a.M : a.N;
}

// Null, with a message, unless the matrix is a sparse one with a valid pattern.
inline SparseContent* checked_sparse_content(const char* function, SUNMatrix matrix) {
  SparseContent* a = sparse_content(function, matrix);
  return a != nullptr && has_valid_pattern(function, matrix) ? a : nullptr;
}

// Sets the capacity, keeping the entries that fit; false with a message if memory runs out.
bool set_capacity(Site function, SparseContent& a, sunindextype capacity);

inline bool reserve(const char* function, SparseContent& a, sunindextype entries) {
  return entries <= a.NNZ || set_capacity(function, a, entries);
}

}  // namespace gnomon
