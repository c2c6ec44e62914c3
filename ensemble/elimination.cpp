#include "ensemble/elimination.hpp"

#include <bit>

namespace gnomon::ensemble {
namespace {

// The pattern as it fills in, with a bit for each entry.
class Fill {
 public:
  bool start(const IndexLists& pattern) {
    n_ = pattern.size();
    words_ = (n_ + 63) / 64;
    if (!bits_.resize(n_ * words_) || !open_.resize(words_) || !in_row_.resize(n_) ||
        !in_column_.resize(n_))
      return false;
    for (size_t j = 0; j < n_; ++j) {
      open_[j / 64] |= bit(j);
      add(j, j);
      for (const size_t i : pattern[j]) {
        if (i != j) add(i, j);
      }
    }
    return true;
  }

  bool has(size_t i, size_t j) const { return (bits_[i * words_ + j / 64] & bit(j)) != 0; }

  // Eliminates the open diagonal entry that takes the fewest operations, and gives its place.
  size_t eliminate() {
    size_t pivot = n_;
    for (size_t k = 0; k < n_; ++k) {
      if (is_open(k) && (pivot == n_ || cost(k) < cost(pivot))) pivot = k;
    }
    open_[pivot / 64] &= ~bit(pivot);
    for (size_t i = 0; i < n_; ++i) {
      if (!is_open(i)) continue;
      if (has(pivot, i)) --in_column_[i];
      if (!has(i, pivot)) continue;
      --in_row_[i];
      for (size_t w = 0; w < words_; ++w) {
        uint64_t fresh = bits_[pivot * words_ + w] & open_[w] & ~bits_[i * words_ + w];
        for (; fresh != 0; fresh &= fresh - 1) add(i, 64 * w + std::countr_zero(fresh));
      }
    }
    return pivot;
  }

 private:
  static uint64_t bit(size_t j) { return uint64_t{1} << (j % 64); }
  bool is_open(size_t k) const { return (open_[k / 64] & bit(k)) != 0; }
  long cost(size_t k) const { return (in_row_[k] - 1) * (in_column_[k] - 1); }
  void add(size_t i, size_t j) {
    bits_[i * words_ + j / 64] |= bit(j);
    ++in_row_[i];
    ++in_column_[j];
  }

  size_t n_ = 0;
  size_t words_ = 0;
  List<uint64_t> bits_;
  List<uint64_t> open_;
  List<long> in_row_;  // among the open ones
  List<long> in_column_;
};

}  // namespace

bool Elimination::analyse(sunindextype n, const sunindextype* given_starts,
                          const sunindextype* given_rows) {
  IndexLists pattern;
  Fill fill;
  List<int32_t> order;
  if (!pattern.assign(n, given_starts, given_rows) || !colour_columns(pattern, n, groups) ||
      !fill.start(pattern) || !order.resize(n) || !ranks.resize(n) || !diagonals.resize(n) ||
      !starts.resize(n + 1) || !rows.resize(pattern.indices.size()))
    return false;
  for (int32_t k = 0; k < n; ++k) {
    order[k] = static_cast<int32_t>(fill.eliminate());
    ranks[order[k]] = k;
  }
  for (int32_t k = 0; k < n; ++k) {
    for (const int32_t j : order) {
      if (j == order[k]) diagonals[k] = static_cast<int32_t>(columns.size());
      if (fill.has(order[k], j) && !(columns.append(j) && sources.append(-1))) return false;
    }
    starts[k + 1] = static_cast<int32_t>(columns.size());
  }
  for (int32_t j = 0; j < n; ++j) {
    for (sunindextype e = given_starts[j]; e < given_starts[j + 1]; ++e) {
      rows[e] = static_cast<int32_t>(given_rows[e]);
      const int32_t k = ranks[rows[e]];
      const int32_t* entry =
          std::ranges::lower_bound(columns.data() + starts[k], columns.data() + starts[k + 1],
                                   ranks[j], {}, [&](int32_t column) { return ranks[column]; });
      sources[entry - columns.data()] = static_cast<int32_t>(e);
    }
  }
  column_starts = std::move(pattern.starts);
  return true;
}

}  // namespace gnomon::ensemble
