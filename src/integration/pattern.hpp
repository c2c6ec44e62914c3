// Where a square Jacobian may be non-zero, and the groups of columns that one difference serves.
#pragma once

#include <sundials/sundials_types.h>

#include <span>

#include "core/list.hpp"
#include "core/text.hpp"

namespace gnomon {

// A list of lists of indices, end to end.
struct IndexLists {
  size_t size() const { return starts.empty() ? 0 : starts.size() - 1; }
  std::span<const sunindextype> operator[](size_t i) const {
    return {indices.data() + starts[i], indices.data() + starts[i + 1]};
  }

  // These are false if memory runs out.
  [[nodiscard]] bool assign(sunindextype count, const sunindextype* from_starts,
                            const sunindextype* from_indices);
  // Makes list j of the numbers of those lists of `other` that hold j, in order, for j < count.
  [[nodiscard]] bool assign_transpose(const IndexLists& other, size_t count);

  List<sunindextype> starts;
  List<sunindextype> indices;
};

// What is wrong with n compressed columns; false if nothing is. `seen` is scratch for n indices.
bool find_objection_to_pattern(Message& message, sunindextype n, const sunindextype* starts,
                               const sunindextype* rows, sunindextype* seen);

// Groups the columns so that no two of a group share a row (Curtis, Powell and Reid). It is greedy,
// in the natural order or longest first, whichever needs fewer groups. False if memory runs out.
[[nodiscard]] bool colour_columns(const IndexLists& columns, size_t row_count, IndexLists& groups);

}  // namespace gnomon
