#include "sunmatrix/sparse/structure.hpp"

namespace gnomon {
namespace {

template <class T>
bool resize(T*& array, sunindextype old_size, sunindextype size) {
  if (!is_possible_count<T>(size)) return false;
  auto* moved = static_cast<T*>(std::realloc(array, std::max<size_t>(size, 1) * sizeof(T)));
  if (moved == nullptr) return size <= old_size;  // the old block serves for a smaller size
  array = moved;
  if (size > old_size) std::fill(array + old_size, array + size, T{});
  return true;
}

}  // namespace

SparseContent* checked_sparse_content(const char* function, SUNMatrix matrix) {
  SparseContent* a = sparse_content(function, matrix);
  if (a == nullptr) return nullptr;
  const sunindextype* starts = a->indexptrs;
  const sunindextype* fault =
      starts[0] != 0 ? starts : std::is_sorted_until(starts, starts + a->NP + 1);
  if (fault > starts + a->NP && entry_count(*a) > a->NNZ) fault = starts + a->NP;
  if (fault <= starts + a->NP) {
    complain({function, matrix},
             "Index pointer %td of the sparse matrix is %ld. The pointers must rise from 0 to at "
             "most the capacity, %ld.",
             fault - starts, static_cast<long>(*fault), static_cast<long>(a->NNZ));
    return nullptr;
  }
  const sunindextype* end = a->indexvals + entry_count(*a);
  const sunindextype limit = cross_size(*a);
  fault = std::find_if<const sunindextype*>(a->indexvals, end,
                                            [&](sunindextype i) { return i < 0 || i >= limit; });
  if (fault == end) return a;
  complain({function, matrix},
           "Entry %td of the sparse matrix has the index %ld, which is not between 0 and %ld.",
           fault - a->indexvals, static_cast<long>(*fault), static_cast<long>(limit - 1));
  return nullptr;
}

bool set_capacity(Site function, SparseContent& a, sunindextype capacity) {
  if (!resize(a.data, a.NNZ, capacity) || !resize(a.indexvals, a.NNZ, capacity)) {
    return refuse(false, function, kOutOfMemory);
  }
  if (capacity < a.NNZ) {
    for (sunindextype j = 0; j <= a.NP; ++j) a.indexptrs[j] = std::min(a.indexptrs[j], capacity);
  }
  a.NNZ = capacity;
  return true;
}

}  // namespace gnomon
