#include "core/sparse_pattern.hpp"

#include <algorithm>

#include "core/diagnostics.hpp"

namespace gnomon {

bool has_valid_pattern(const char* function, SUNMatrix matrix) {
  const _SUNMatrixContent_Sparse* a = SM_CONTENT_S(matrix);
  const sunindextype* starts = a->indexptrs;
  const sunindextype* fault =
      starts[0] != 0 ? starts : std::is_sorted_until(starts, starts + a->NP + 1);
  if (fault > starts + a->NP && starts[a->NP] > a->NNZ) fault = starts + a->NP;
  if (fault <= starts + a->NP) {
    complain({function, matrix},
             "Index pointer %td of the sparse matrix is %ld. The pointers must rise from 0 to at "
             "most the capacity, %ld.",
             fault - starts, static_cast<long>(*fault), static_cast<long>(a->NNZ));
    return false;
  }
  const sunindextype* end = a->indexvals + starts[a->NP];
  const sunindextype limit = a->sparsetype == CSC_MAT ? a->M : a->N;
  fault = std::find_if<const sunindextype*>(a->indexvals, end,
                                            [&](sunindextype i) { return i < 0 || i >= limit; });
  if (fault == end) return true;
  complain({function, matrix},
           "Entry %td of the sparse matrix has the index %ld, which is not between 0 and %ld.",
           fault - a->indexvals, static_cast<long>(*fault), static_cast<long>(limit - 1));
  return false;
}

}  // namespace gnomon
