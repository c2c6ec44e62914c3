// The analysis of a sparse Jacobian, done once for all members and steps.
//
// The pivots are the diagonal, in the order that Markowitz's rule gives, and values have no say in
// it. That serves because the matrix is I / (gamma h) - J: a poor pivot fails the step's error
// test, and a shorter step makes the diagonal dominant.
#pragma once

#include "integration/pattern.hpp"

namespace gnomon::ensemble {

struct Elimination {
  // For a valid pattern; false if memory runs out.
  [[nodiscard]] bool analyse(sunindextype n, const sunindextype* given_starts,
                             const sunindextype* given_rows);
  size_t size() const { return ranks.size(); }

  // The pattern, and its groups of columns.
  List<sunindextype> column_starts;
  List<int32_t> rows;
  IndexLists groups;

  // As in kernels::SparseLaneLu.
  List<int32_t> starts;
  List<int32_t> diagonals;
  List<int32_t> columns;
  List<int32_t> ranks;
  List<int32_t> sources;
};

}  // namespace gnomon::ensemble
