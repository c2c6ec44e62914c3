// A sparse Jacobian by differences, with one evaluation for each group of columns that share no
// row.
#pragma once

#include <sunmatrix/sunmatrix_sparse.h>

#include "integration/difference_jacobian.hpp"
#include "integration/pattern.hpp"

namespace gnomon {

// For vectors that are one array. Methods that return an int give what the user's function does, or
// kNoMemory. They use the point's scratch vectors.
class SparseDifferences {
 public:
  static constexpr int kNoMemory = INT32_MIN;

  // Takes valid compressed columns as the pattern for good; false if memory runs out.
  [[nodiscard]] bool set_pattern(const IndexLists& columns) { return is_given_ = widen(columns); }
  bool is_given() const { return is_given_; }
  const IndexLists& pattern() const { return columns_; }
  size_t colours() const { return groups_.size(); }

  // Without a given pattern it detects one first, and again whenever a probe shows a missing entry.
  int evaluate(const NewtonPoint& point, const Differenced& function, SUNMatrix jacobian);

 private:
  enum class Side : char { kUsual, kOpposite };

  bool widen(const IndexLists& more);
  int differentiate(const NewtonPoint& point, const Differenced& function);
  int fill(const NewtonPoint& point, const Differenced& function, const Increments& increments);
  int probe(const NewtonPoint& point, const Differenced& function, bool& is_complete);
  int detect(const NewtonPoint& point, const Differenced& function);
  int find_sides(const NewtonPoint& point, const Differenced& function);
  double detection_move(double share, size_t j, const NewtonPoint& point,
                        const Increments& increments) const;
  int detect_at(double share, const NewtonPoint& point, const Differenced& function);
  template <class Changes>
  int halve_blocks(size_t width, size_t n, Changes changes);
  bool store(SUNMatrix jacobian);

  IndexLists columns_;  // sorted, with the diagonal
  IndexLists groups_;
  List<double> values_;
  bool is_given_ = false;
  long probe_wait_ = 0;  // in Jacobians; it doubles with each false alarm
  long probe_interval_ = 1;

  // Work space, which is here because a callback may not return.
  IndexLists blocks_;
  IndexLists block_groups_;
  List<char> halves_;
  List<Side> sides_;  // empty if all are the usual one
  List<double> numbers_;
};

}  // namespace gnomon
