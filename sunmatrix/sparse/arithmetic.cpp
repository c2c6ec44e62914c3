// The operations of the sparse matrix. Each takes time linear in the entries and the size, and
// keeps sorted indices sorted.
#include <sunmatrix/sunmatrix_sparse.h>

#include <cstring>

#include "kernels/array.hpp"
#include "sunmatrix/sparse/structure.hpp"

using gnomon::checked_sparse_content;
using gnomon::entry_count;
using gnomon::SparseContent;

namespace {

bool are_compatible(gnomon::Site function, const SparseContent* a, const SparseContent* b) {
  return gnomon::same_shape(function, a, b) &&
         (a->sparsetype == b->sparsetype ||
          gnomon::refuse(false, function, "One matrix is CSC and the other CSR."));
}

void scale(double c, const SparseContent& a) {
  gnomon::kernels::array_kernels_for(entry_count(a)).scale(entry_count(a), c, a.data, a.data);
}

void move_entry(const SparseContent& a, sunindextype from, sunindextype to) {
  a.indexvals[to] = a.indexvals[from];
  a.data[to] = a.data[from];
}

// Makes room for `added` more entries, and rebuilds the lines in place from the last to the first.
// extras(j, insert) calls insert(index) for each new entry of line j, last first, before the line
// moves; the new entries get `value`.
template <class Extras>
bool widen(const char* function, SparseContent& a, sunindextype added, double value,
           Extras extras) {
  if (!gnomon::reserve(function, a, entry_count(a) + added)) return false;
  sunindextype to = entry_count(a) + added;
  for (sunindextype j = a.NP; j-- > 0;) {
    const sunindextype begin = a.indexptrs[j];
    sunindextype from = a.indexptrs[j + 1];
    const sunindextype end = to;
    extras(j, [&](sunindextype index) {
      while (from > begin && a.indexvals[from - 1] > index) move_entry(a, --from, --to);
      a.indexvals[--to] = index;
      a.data[to] = value;
    });
    while (from > begin) move_entry(a, --from, --to);
    a.indexptrs[j + 1] = end;
  }
  return true;
}

// Where the diagonal entry of line j is, or -1.
sunindextype find_diagonal(const SparseContent& a, sunindextype j) {
  for (sunindextype k = a.indexptrs[j]; k < a.indexptrs[j + 1]; ++k) {
    if (a.indexvals[k] == j) return k;
  }
  return -1;
}

// Calls visit(index), last first, for each index that line j of b has and that of a lacks.
// `seen` has a slot for each cross index, and none of them holds j yet.
template <class Visit>
void for_missing(const SparseContent& a, const SparseContent& b, sunindextype j, sunindextype* seen,
                 Visit visit) {
  for (sunindextype k = a.indexptrs[j]; k < a.indexptrs[j + 1]; ++k) seen[a.indexvals[k]] = j;
  for (sunindextype k = b.indexptrs[j + 1]; k-- > b.indexptrs[j];) {
    const sunindextype index = b.indexvals[k];
    if (seen[index] != j) visit(index);
    seen[index] = j;
  }
}

}  // namespace

int SUNMatZero_Sparse(SUNMatrix A) {
  const SparseContent* a = gnomon::sparse_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  std::fill_n(a->data, a->NNZ, 0.0);
  std::fill_n(a->indexvals, a->NNZ, 0);
  std::fill_n(a->indexptrs, a->NP + 1, 0);
  return SUNMAT_SUCCESS;
}

int SUNMatCopy_Sparse(SUNMatrix A, SUNMatrix B) {
  const SparseContent* a = gnomon::sparse_content(__func__, A);
  SparseContent* b = gnomon::sparse_content(__func__, B);
  if (!are_compatible({__func__, A}, a, b)) return SUNMAT_ILL_INPUT;
  const sunindextype entries = entry_count(*a);
  // A copy needs only the count to be sound; the full check then says what is wrong.
  if ((entries < 0 || entries > a->NNZ) && checked_sparse_content(__func__, A) == nullptr)
    return SUNMAT_ILL_INPUT;
  if (a == b) return SUNMAT_SUCCESS;
  if (!gnomon::reserve(__func__, *b, entries)) return SUNMAT_MEM_FAIL;
  std::copy_n(a->data, entries, b->data);
  std::copy_n(a->indexvals, entries, b->indexvals);
  std::copy_n(a->indexptrs, a->NP + 1, b->indexptrs);
  return SUNMAT_SUCCESS;
}

int SUNMatScaleAddI_Sparse(sunrealtype c, SUNMatrix A) {
  SparseContent* a = checked_sparse_content(__func__, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  const sunindextype diagonals = std::min(a->M, a->N);
  scale(c, *a);
  sunindextype missing = 0;
  for (sunindextype j = 0; j < diagonals; ++j) {
    const sunindextype k = find_diagonal(*a, j);
    if (k >= 0) {
      a->data[k] += 1;
    } else {
      ++missing;
    }
  }
  const auto lacking_diagonal = [&](sunindextype j, auto insert) {
    if (j < diagonals && find_diagonal(*a, j) < 0) insert(j);
  };
  if (missing > 0 && !widen(__func__, *a, missing, 1, lacking_diagonal)) return SUNMAT_MEM_FAIL;
  return SUNMAT_SUCCESS;
}

int SUNMatScaleAdd_Sparse(sunrealtype c, SUNMatrix A, SUNMatrix B) {
  SparseContent* a = checked_sparse_content(__func__, A);
  const SparseContent* b = checked_sparse_content(__func__, B);
  if (!are_compatible({__func__, A}, a, b)) return SUNMAT_ILL_INPUT;
  if (a == b) {
    scale(c + 1, *a);
    return SUNMAT_SUCCESS;
  }
  const sunindextype size = gnomon::cross_size(*a);
  const gnomon::Array<sunindextype> slots(gnomon::allocate<sunindextype>(size));
  if (slots == nullptr) return gnomon::refuse(SUNMAT_MEM_FAIL, {__func__, A}, gnomon::kOutOfMemory);

  const auto lacking = [&](sunindextype j, auto visit) {
    for_missing(*a, *b, j, slots.get(), visit);
  };
  sunindextype missing = 0;
  std::fill_n(slots.get(), size, -1);
  for (sunindextype j = 0; j < a->NP; ++j) lacking(j, [&](sunindextype /*index*/) { ++missing; });
  std::fill_n(slots.get(), size, -1);
  if (missing > 0 && !widen(__func__, *a, missing, 0, lacking)) return SUNMAT_MEM_FAIL;

  scale(c, *a);
  for (sunindextype j = 0; j < a->NP; ++j) {
    for (sunindextype k = a->indexptrs[j]; k < a->indexptrs[j + 1]; ++k) slots[a->indexvals[k]] = k;
    for (sunindextype k = b->indexptrs[j]; k < b->indexptrs[j + 1]; ++k)
      a->data[slots[b->indexvals[k]]] += b->data[k];
  }
  return SUNMAT_SUCCESS;
}

namespace {

int multiply(const char* function, SUNMatrix A, bool transposed, N_Vector x, N_Vector y) {
  const SparseContent* a = checked_sparse_content(function, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  const sunindextype rows = transposed ? a->N : a->M;
  const sunindextype columns = transposed ? a->M : a->N;
  const auto [in, out] = gnomon::product_arrays({function, A}, rows, columns, x, y);
  if (out == nullptr) return SUNMAT_ILL_INPUT;
  const sunindextype* starts = a->indexptrs;
  if ((a->sparsetype == CSC_MAT) != transposed) {
    std::fill_n(out, rows, 0.0);
    for (sunindextype j = 0; j < columns; ++j) {
      const double factor = in[j];
      for (sunindextype k = starts[j]; k < starts[j + 1]; ++k)
        out[a->indexvals[k]] += a->data[k] * factor;
    }
  } else {
    for (sunindextype i = 0; i < rows; ++i) {
      double sum = 0;
      for (sunindextype k = starts[i]; k < starts[i + 1]; ++k)
        sum += a->data[k] * in[a->indexvals[k]];
      out[i] = sum;
    }
  }
  return SUNMAT_SUCCESS;
}

}  // namespace

int SUNMatMatvec_Sparse(SUNMatrix A, N_Vector x, N_Vector y) {
  return multiply(__func__, A, false, x, y);
}

SUNErrCode SUNMatHermitianTransposeVec_Sparse(SUNMatrix A, N_Vector x, N_Vector y) {
  return gnomon::coded(A, multiply(__func__, A, true, x, y));
}
