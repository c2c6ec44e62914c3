// LAPACK's LU routines. Its integers have 32 bits whatever the width of sunindextype, so the
// solvers keep a second set of pivots in their extra storage.
#pragma once

#include <cstddef>
#include <utility>

#include "sunlinsol/direct.hpp"

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void dgetrf_(const int* m, const int* n, double* a, const int* lda, int* pivots, int* info);
void dgetrs_(const char* transpose, const int* n, const int* columns, const double* a,
             const int* lda, const int* pivots, double* b, const int* ldb, int* info,
             size_t transpose_length);
void dgbtrf_(const int* m, const int* n, const int* lower, const int* upper, double* a,
             const int* lda, int* pivots, int* info);
void dgbtrs_(const char* transpose, const int* n, const int* lower, const int* upper,
             const int* columns, const double* a, const int* lda, const int* pivots, double* b,
             const int* ldb, int* info, size_t transpose_length);
}
// NOLINTEND(readability-identifier-naming)

namespace gnomon::lapack {

inline bool fits(const char* function, sunindextype size) {
  return std::in_range<int>(size) ||
         refuse(false, function, "The matrix is too large for LAPACK's 32-bit indices.");
}

template <class Content>
int* pivots_of(const Content& content) {
  return static_cast<int*>(direct::extra_of(content));
}

template <class Content>
void publish_pivots(const Content& content) {
  std::copy_n(pivots_of(content), content.N, content.pivots);
}

}  // namespace gnomon::lapack
