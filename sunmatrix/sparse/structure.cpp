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
