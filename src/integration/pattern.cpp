#include "integration/pattern.hpp"

#include <numeric>

namespace gnomon {
namespace {

// Gives each column the first colour that no neighbour has, and returns the number of colours.
size_t colour_in_order(const IndexLists& columns, const IndexLists& rows,
                       const List<sunindextype>& order, List<sunindextype>& colours,
                       List<sunindextype>& barred_for) {
  std::ranges::fill(colours, -1);
  std::ranges::fill(barred_for, -1);
  size_t count = 0;
  for (const sunindextype column : order) {
    for (const sunindextype row : columns[column]) {
      for (const sunindextype neighbour : rows[row]) {
        if (colours[neighbour] >= 0) barred_for[colours[neighbour]] = column;
      }
    }
    size_t colour = 0;
    while (barred_for[colour] == column) ++colour;
    colours[column] = static_cast<sunindextype>(colour);
    count = std::max(count, colour + 1);
  }
  return count;
}

}  // namespace

bool IndexLists::assign(sunindextype count, const sunindextype* from_starts,
                        const sunindextype* from_indices) {
  if (!starts.resize(count + 1) || !indices.resize(from_starts[count])) return false;
  std::copy_n(from_starts, starts.size(), starts.begin());
  std::copy_n(from_indices, indices.size(), indices.begin());
  return true;
}

bool IndexLists::assign_transpose(const IndexLists& other, size_t count) {
  starts.shrink(0);
  if (!starts.resize(count + 1) || !indices.resize(other.indices.size())) return false;
  for (const sunindextype j : other.indices) ++starts[j];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (size_t i = other.size(); i-- > 0;) {
    for (const sunindextype j : other[i]) indices[--starts[j]] = static_cast<sunindextype>(i);
  }
  return true;
}

bool find_objection_to_pattern(Message& message, sunindextype n, const sunindextype* starts,
                               const sunindextype* rows, sunindextype* seen) {
  if (starts[0] != 0) {
    message.add("The first column starts at %ld, not at 0.", static_cast<long>(starts[0]));
    return true;
  }
  for (long j = 0; j < n; ++j) {
    if (starts[j + 1] >= starts[j] && starts[j + 1] - starts[j] <= n) continue;
    message.add("Column %ld runs from entry %ld to entry %ld; it can have 0 to %ld entries.", j,
                static_cast<long>(starts[j]), static_cast<long>(starts[j + 1]),
                static_cast<long>(n));
    return true;
  }
  std::fill_n(seen, n, -1);
  for (sunindextype j = 0; j < n; ++j) {
    for (const sunindextype row : std::span(rows + starts[j], rows + starts[j + 1])) {
      if (row < 0 || row >= n) {
        message.add("Column %ld has row %ld, outside 0 to %ld.", static_cast<long>(j),
                    static_cast<long>(row), static_cast<long>(n - 1));
        return true;
      }
      if (std::exchange(seen[row], j) == j) {
        message.add("Column %ld has row %ld twice.", static_cast<long>(j), static_cast<long>(row));
        return true;
      }
    }
  }
  return false;
}

bool colour_columns(const IndexLists& columns, size_t row_count, IndexLists& groups) {
  const size_t n = columns.size();
  IndexLists rows;
  IndexLists colour_of;  // a list of one for each column
  List<sunindextype> order;
  List<sunindextype> other;
  List<sunindextype> scratch;
  if (!rows.assign_transpose(columns, row_count) || !colour_of.starts.resize(n + 1) ||
      !colour_of.indices.resize(n) || !order.resize(n) || !other.resize(n) || !scratch.resize(n))
    return false;
  std::iota(colour_of.starts.begin(), colour_of.starts.end(), 0);
  std::iota(order.begin(), order.end(), 0);
  const size_t natural = colour_in_order(columns, rows, order, colour_of.indices, scratch);
  std::ranges::sort(order, [&](sunindextype a, sunindextype b) {
    return std::pair(columns[b].size(), a) < std::pair(columns[a].size(), b);
  });
  const size_t longest_first = colour_in_order(columns, rows, order, other, scratch);
  if (longest_first < natural) colour_of.indices = std::move(other);
  return groups.assign_transpose(colour_of, std::min(natural, longest_first));
}

}  // namespace gnomon
