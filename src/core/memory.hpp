// Allocation that reports failure by a null result.
//
// The library is compiled without exceptions and needs no C++ run-time library. Everything comes
// from malloc, because programs release handles, ops tables and contents with free().
#pragma once

#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <type_traits>

namespace gnomon {

// Whether `count` objects could exist at all. It is signed so that negative sizes are caught too.
template <class T>
constexpr bool is_possible_count(int64_t count) {
  return count >= 0 && static_cast<uint64_t>(count) <=
                           PTRDIFF_MAX / 2 / sizeof(T);  // NOLINT(bugprone-sizeof-expression)
}

// `count` zeroed objects; not null for a count of zero.
template <class T>
T* allocate(int64_t count = 1) {
  static_assert(std::is_trivially_destructible_v<T>);
  if (!is_possible_count<T>(count)) return nullptr;
  const size_t bytes =
      std::max<size_t>(count, 1) * sizeof(T);  // NOLINT(bugprone-sizeof-expression)
  if (bytes > 1024) return static_cast<T*>(std::calloc(bytes, 1));
  // Unlike calloc, glibc's malloc takes a small block from the thread's cache.
  void* block = std::malloc(bytes);
  __asm__("" : "+r"(block));  // or the compiler makes a calloc of the two calls
  return static_cast<T*>(block != nullptr ? std::memset(block, 0, bytes) : nullptr);
}

// `count` reals, not initialised. All but short arrays start on a cache line, except on Windows,
// where free() cannot release such a block.
inline double* allocate_reals(int64_t count) {
  if (!is_possible_count<double>(count)) return nullptr;
  const size_t bytes = std::max<size_t>(count, 1) * sizeof(double);
#ifndef _WIN32
  constexpr size_t kLine = 64;
  if (bytes >= 2 * kLine)
    return static_cast<double*>(std::aligned_alloc(kLine, (bytes + kLine - 1) / kLine * kLine));
#endif
  return static_cast<double*>(std::malloc(bytes));
}

// The first address from `start` on that is a multiple of 64, the size of a cache line and of the
// widest vector. libc++ has std::align in its run-time library.
template <class T>
T* aligned_to_line(void* start) {
  void* aligned = static_cast<char*>(start) + -reinterpret_cast<uintptr_t>(start) % 64;
  return static_cast<T*>(aligned);
}

// a b, or -1 (which no allocation accepts) if that does not fit in an index.
inline sunindextype checked_product(sunindextype a, sunindextype b) {
  sunindextype product = 0;
  return __builtin_mul_overflow(a, b, &product) ? -1 : product;
}

struct Release {
  void operator()(void* block) const { std::free(block); }
  void operator()(N_Vector v) const { N_VDestroy(v); }
  void operator()(SUNMatrix matrix) const { SUNMatDestroy(matrix); }
};

template <class T>
using Array = std::unique_ptr<T[], Release>;
using Vector = std::unique_ptr<_generic_N_Vector, Release>;
using Matrix = std::unique_ptr<_generic_SUNMatrix, Release>;

// Makes `slot` a new clone of `pattern`; false if that fails.
[[nodiscard]] inline bool clone_into(Vector& slot, N_Vector pattern) {
  slot.reset(N_VClone(pattern));
  return slot != nullptr;
}

// The base of classes that are created with `new`, which gives null when memory runs out.
struct HeapObject {
  static void* operator new(size_t bytes) noexcept { return std::malloc(bytes); }
  static void operator delete(void* block) noexcept { std::free(block); }
};

// Storage as the *Space calls count it.
struct Workspace {
  long reals = 0;
  long integers = 0;

  void add_vectors(long count, N_Vector pattern) {
    if (pattern == nullptr || pattern->ops->nvspace == nullptr) return;
    sunindextype vector_reals = 0;
    sunindextype vector_integers = 0;
    N_VSpace(pattern, &vector_reals, &vector_integers);
    reals += count * vector_reals;
    integers += count * vector_integers;
  }
};

}  // namespace gnomon
