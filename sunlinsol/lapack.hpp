// LAPACK's LU routines. The configuration finds their names and the size of their integers, which
// need not be that of sunindextype. The solvers therefore keep a second set of pivots in their
// extra storage.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "core/optional_parts.hpp"
#include "core/solver_shortcuts.hpp"
#include "kernels/pivot_scales.hpp"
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

// LAPACK knows no scales. So the rows are multiplied by theirs, which as powers of two round
// nothing, and those are then taken out of the factors.
inline double* row_factors(const kernels::PivotScales& scales, sunindextype n) {
  for (sunindextype i = 0; i < n; ++i) scales.work[i] = std::ldexp(1.0, std::ilogb(scales.rows[i]));
  return scales.work;
}

}  // namespace gnomon::lapack
