#include "sunlinsol/klu/factors.hpp"

#include <cfloat>
#include <cmath>
#include <utility>

#include "kernels/array.hpp"

namespace gnomon::klu {
namespace {

// By a product, unless the reciprocal would overflow.
double divide(double sum, double pivot) {
  return std::abs(pivot) >= DBL_MIN ? sum * (1 / pivot) : sum / pivot;
}

// sum - the entries [first, end) of a column, times x
[[gnu::always_inline]] inline double less(double sum, const Column& column, Index first, Index end,
                                          const double* x) {
  Index p = first;
  if (end - first >= 4) {
    double other = 0;
    for (; p + 2 <= end; p += 2) {
      sum -= column.values[p] * x[column.rows[p]];
      other += column.values[p + 1] * x[column.rows[p + 1]];
    }
    sum -= other;
  }
  for (; p < end; ++p) sum -= column.values[p] * x[column.rows[p]];
  return sum;
}

// In the four sweeps, what passes between neighbouring rows, the commonest link, stays in a
// register.

bool links_down(const Column& lower, Index k) { return lower.length > 0 && lower.rows[0] == k + 1; }
bool links_up(const Column& upper, Index k) {
  return upper.length > 0 && upper.rows[upper.length - 1] == k - 1;
}

void solve_block(const Block& block, const bool* starts_group, double* x) {
  double for_next = 0;
  for (Index k = 0; k < block.size; ++k) {
    const double value = x[k] -= std::exchange(for_next, 0);
    if (starts_group[k]) {
      Group(block.lower, k).subtract(k, x);
      k += 3;
      continue;
    }
    const Column column = block.lower[k];
    Index first = 0;
    if (links_down(column, k)) for_next = column.values[first++] * value;
    subtract(column, first, column.length, value, x);
  }
  for (Index k = block.size; k-- > 0;) {
    const double value = x[k] = divide(x[k] - std::exchange(for_next, 0), block.diagonal[k]);
    const Column column = block.upper[k];
    Index end = column.length;
    if (links_up(column, k)) for_next = column.values[--end] * value;
    subtract(column, 0, end, value, x);
  }
}

void solve_transposed_block(const Block& block, const bool* starts_group, double* x) {
  double last = 0;
  for (Index k = 0; k < block.size; ++k) {
    const Column column = block.upper[k];
    Index end = column.length;
    const double from_last = links_up(column, k) ? column.values[--end] * last : 0;
    last = x[k] = divide(less(x[k], column, 0, end, x) - from_last, block.diagonal[k]);
  }
  for (Index k = block.size; k-- > 0;) {
    if (k >= 3 && starts_group[k - 3]) {
      k -= 3;
      Group(block.lower, k).collect(k, x);
      last = x[k];
      continue;
    }
    const Column column = block.lower[k];
    Index first = 0;
    const double from_last = links_down(column, k) ? column.values[first++] * last : 0;
    last = x[k] = less(x[k], column, first, column.length, x) - from_last;
  }
}

// Calls visit(row, column, value) for the entries of F in the columns of a block.
template <class Visit>
void for_entries_above(const sun_klu_numeric& numeric, const Block& block, Visit visit) {
  const auto* values = static_cast<const double*>(numeric.Offx);
  if (numeric.Offp[block.first] == numeric.Offp[block.first + block.size]) return;
  for (Index k = block.first; k < block.first + block.size; ++k) {
    for (Index p = numeric.Offp[k]; p < numeric.Offp[k + 1]; ++p)
      visit(numeric.Offi[p], k, values[p]);
  }
}

void unscale(const sun_klu_numeric& numeric, double* x) {
  if (numeric.Rs == nullptr) return;
  kernels::array_kernels_for(numeric.n).quotient(numeric.n, x, numeric.Rs, x);
}

void solve_plain(const Factors& factors, double* b, double* x) {
  const sun_klu_symbolic& symbolic = factors.symbolic;
  const sun_klu_numeric& numeric = factors.numeric;
  for (Index k = 0; k < numeric.n; ++k) x[k] = b[numeric.Pnum[k]];
  unscale(numeric, x);
  for (Index index = symbolic.nblocks; index-- > 0;) {
    const Block block(symbolic, numeric, index);
    if (block.size == 1) {
      x[block.first] /= *block.diagonal;
    } else {
      solve_block(block, factors.starts_group + block.first, x + block.first);
    }
    for_entries_above(numeric, block,
                      [&](Index i, Index k, double value) { x[i] -= value * x[k]; });
  }
  for (Index k = 0; k < numeric.n; ++k) b[symbolic.Q[k]] = x[k];
}

void solve_transposed(const Factors& factors, double* b, double* x) {
  const sun_klu_symbolic& symbolic = factors.symbolic;
  const sun_klu_numeric& numeric = factors.numeric;
  for (Index k = 0; k < numeric.n; ++k) x[k] = b[symbolic.Q[k]];
  for (Index index = 0; index < symbolic.nblocks; ++index) {
    const Block block(symbolic, numeric, index);
    for_entries_above(numeric, block,
                      [&](Index i, Index k, double value) { x[k] -= value * x[i]; });
    if (block.size == 1) {
      x[block.first] /= *block.diagonal;
    } else {
      solve_transposed_block(block, factors.starts_group + block.first, x + block.first);
    }
  }
  unscale(numeric, x);
  for (Index k = 0; k < numeric.n; ++k) b[numeric.Pnum[k]] = x[k];
}

}  // namespace

void substitute(const Factors& factors, bool transposed, double* b) {
  (transposed ? solve_transposed : solve_plain)(factors, b,
                                                static_cast<double*>(factors.numeric.Xwork));
}

}  // namespace gnomon::klu
