// Sparse matrices made from other matrices.
#include <sunmatrix/sunmatrix_sparse.h>

#include <numeric>

#include "sunmatrix/sparse/structure.hpp"

using gnomon::SparseContent;

namespace {

// A counting sort of the entries that `entries(visit)` gives, twice, as visit(row, column, value).
template <class Entries>
SUNMatrix compress(sunindextype rows, sunindextype columns, int format, SUNContext context,
                   Entries entries) {
  gnomon::Matrix matrix(SUNSparseMatrix(rows, columns, 0, format, context));
  if (matrix == nullptr) return nullptr;
  SparseContent& a = *SM_CONTENT_S(matrix);
  sunindextype* starts = a.indexptrs;
  const bool by_columns = format == CSC_MAT;
  entries([&](sunindextype i, sunindextype j, double /*value*/) {
    ++starts[(by_columns ? j : i) + 1];
  });
  // starts[line + 1] is the next free place of the line, and so ends as the start of the next one.
  const sunindextype total = std::reduce(starts, starts + a.NP + 1);
  std::exclusive_scan(starts, starts + a.NP + 1, starts, sunindextype{0});
  if (!gnomon::reserve("SUNSparseMatrix", a, total)) return nullptr;
  entries([&](sunindextype i, sunindextype j, double value) {
    const sunindextype k = starts[(by_columns ? j : i) + 1]++;
    a.indexvals[k] = by_columns ? i : j;
    a.data[k] = value;
  });
  return matrix.release();
}

// NaN counts as large, so that it is not lost.
template <class Entries>
SUNMatrix compress_large(const char* function, SUNMatrix source, sunindextype rows,
                         sunindextype columns, double droptol, int format, Entries entries) {
  if (!(droptol >= 0))
    return gnomon::refuse(nullptr, {function, source}, "The drop tolerance is negative or NaN.");
  return compress(rows, columns, format, source->sunctx, [&](auto visit) {
    entries([&](sunindextype i, sunindextype j, double value) {
      if (!(std::abs(value) <= droptol)) visit(i, j, value);
    });
  });
}

int convert(const char* function, SUNMatrix source, int format, SUNMatrix* result) {
  const SparseContent* a = gnomon::checked_sparse_content(function, source);
  if (a == nullptr || !gnomon::given(function, result)) return SUNMAT_ILL_INPUT;
  *result = compress(a->M, a->N, format, source->sunctx, [&](auto visit) {
    for (sunindextype line = 0; line < a->NP; ++line) {
      for (sunindextype k = a->indexptrs[line]; k < a->indexptrs[line + 1]; ++k) {
        const bool by_columns = a->sparsetype == CSC_MAT;
        visit(by_columns ? a->indexvals[k] : line, by_columns ? line : a->indexvals[k], a->data[k]);
      }
    }
  });
  return *result != nullptr ? SUNMAT_SUCCESS : SUNMAT_MEM_FAIL;
}

}  // namespace

SUNMatrix SUNSparseFromDenseMatrix(SUNMatrix A, sunrealtype droptol, int sparsetype) {
  const auto* a = gnomon::dense_content(__func__, A);
  if (a == nullptr) return nullptr;
  return compress_large(__func__, A, a->M, a->N, droptol, sparsetype, [&](auto visit) {
    for (sunindextype j = 0; j < a->N; ++j) {
      for (sunindextype i = 0; i < a->M; ++i) visit(i, j, a->cols[j][i]);
    }
  });
}

SUNMatrix SUNSparseFromBandMatrix(SUNMatrix A, sunrealtype droptol, int sparsetype) {
  const auto* a = gnomon::band_content(__func__, A);
  if (a == nullptr) return nullptr;
  const gnomon::BandColumns band = gnomon::band_columns(*a);
  return compress_large(__func__, A, a->M, a->N, droptol, sparsetype, [&](auto visit) {
    for (sunindextype j = 0; j < band.n; ++j) {
      for (sunindextype i = band.first_row(j); i < band.end_row(j); ++i) visit(i, j, band.at(i, j));
    }
  });
}

int SUNSparseMatrix_ToCSR(SUNMatrix A, SUNMatrix* Bout) {
  return convert(__func__, A, CSR_MAT, Bout);
}

int SUNSparseMatrix_ToCSC(SUNMatrix A, SUNMatrix* Bout) {
  return convert(__func__, A, CSC_MAT, Bout);
}
