// LAPACK's LU routines. The configuration finds their names and the size of their integers, which
// need not be that of sunindextype. The solvers therefore keep a second set of pivots in their
// extra storage.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "sunlinsol/direct.hpp"

namespace gnomon::lapack {

using Int = GNOMON_LAPACK_INT;

extern "C" {
void GNOMON_DGETRF(const Int* m, const Int* n, double* a, const Int* lda, Int* pivots, Int* info);
void GNOMON_DGETRS(const char* transpose, const Int* n, const Int* columns, const double* a,
                   const Int* lda, const Int* pivots, double* b, const Int* ldb, Int* info,
                   size_t transpose_length);
void GNOMON_DGBTRF(const Int* m, const Int* n, const Int* lower, const Int* upper, double* a,
                   const Int* lda, Int* pivots, Int* info);
void GNOMON_DGBTRS(const char* transpose, const Int* n, const Int* lower, const Int* upper,
                   const Int* columns, const double* a, const Int* lda, const Int* pivots,
                   double* b, const Int* ldb, Int* info, size_t transpose_length);
}

inline bool fits(const char* function, sunindextype size) {
  return std::in_range<Int>(size) ||
         refuse(false, function, "The matrix is too large for LAPACK's 32-bit indices.");
}

template <class Content>
Int* pivots_of(const Content& content) {
  return static_cast<Int*>(direct::extra_of(content));
}

template <class Content>
void publish_pivots(const Content& content) {
  std::copy_n(pivots_of(content), content.N, content.pivots);
}

}  // namespace gnomon::lapack
