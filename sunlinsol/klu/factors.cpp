#include "sunlinsol/klu/factors.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <utility>

#include "kernels/array.hpp"

static_assert(KLU_MAIN_VERSION <= 2, "Check that this KLU stores its columns as Triangle expects.");

namespace gnomon::klu {
namespace {

using Index = std::remove_pointer_t<decltype(sun_klu_numeric::Lip)>;

struct Column {
  const Index* rows;
  const double* values;
  Index length;
};

// One block of L or U, without the diagonal. A column is its row indices within the block, padded
// to a whole number of doubles, and then its values.
struct Triangle {
  const double* storage;
  const Index* starts;
  const Index* lengths;

  Column operator[](Index k) const {
    constexpr Index kPerDouble = sizeof(double) / sizeof(Index);
    const double* start = storage + starts[k];
    return {static_cast<const Index*>(static_cast<const void*>(start)),
            start + (lengths[k] + kPerDouble - 1) / kPerDouble, lengths[k]};
  }
};

struct Block {
  Block(const sun_klu_symbolic& symbolic, const sun_klu_numeric& numeric, Index index)
      : first(symbolic.R[index]),
        size(symbolic.R[index + 1] - first),
        lower{static_cast<const double*>(numeric.LUbx[index]), numeric.Lip + first,
              numeric.Llen + first},
        upper{lower.storage, numeric.Uip + first, numeric.Ulen + first},
        diagonal(static_cast<const double*>(numeric.Udiag) + first) {}

  Index first;
  Index size;  // a block of size 1 has only its diagonal
  Triangle lower;
  Triangle upper;
  const double* diagonal;
};

template <bool kUnit>
[[gnu::always_inline]] inline double divide(double sum, const double* diagonal, Index k) {
  if constexpr (kUnit) return sum;
  return std::abs(diagonal[k]) >= DBL_MIN ? sum * (1 / diagonal[k]) : sum / diagonal[k];
}

// The two sweeps run through the block in the direction kStep. What passes between neighbouring
// rows, the commonest link, stays in a register.

// Each finished unknown is subtracted from the rows of its column.
template <Index kStep, bool kUnit>
void scatter(const Triangle& triangle, const Block& block, double* x) {
  double for_next = 0;
  for (Index k = kStep > 0 ? 0 : block.size - 1, left = block.size; left > 0; k += kStep, --left) {
    const double value = x[k] = divide<kUnit>(x[k] - std::exchange(for_next, 0), block.diagonal, k);
    const Column column = triangle[k];
    for (Index p = 0; p < column.length; ++p) {
      if (column.rows[p] == k + kStep) {
        for_next = column.values[p] * value;
      } else {
        x[column.rows[p]] -= column.values[p] * value;
      }
    }
  }
}

// For the transpose: each unknown collects the finished ones of its column.
template <Index kStep, bool kUnit>
void gather(const Triangle& triangle, const Block& block, double* x) {
  double last = 0;
  for (Index k = kStep > 0 ? 0 : block.size - 1, left = block.size; left > 0; k += kStep, --left) {
    const Column column = triangle[k];
    double sum = x[k];
    double from_last = 0;
    for (Index p = 0; p < column.length; ++p) {
      if (column.rows[p] == k - kStep) {
        from_last = column.values[p] * last;
      } else {
        sum -= column.values[p] * x[column.rows[p]];
      }
    }
    last = x[k] = divide<kUnit>(sum - from_last, block.diagonal, k);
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

void solve_plain(const sun_klu_symbolic& symbolic, const sun_klu_numeric& numeric, double* b,
                 double* x) {
  for (Index k = 0; k < numeric.n; ++k) x[k] = b[numeric.Pnum[k]];
  unscale(numeric, x);
  for (Index index = symbolic.nblocks; index-- > 0;) {
    const Block block(symbolic, numeric, index);
    if (block.size == 1) {
      x[block.first] /= *block.diagonal;
    } else {
      scatter<1, true>(block.lower, block, x + block.first);
      scatter<-1, false>(block.upper, block, x + block.first);
    }
    for_entries_above(numeric, block,
                      [&](Index i, Index k, double value) { x[i] -= value * x[k]; });
  }
  for (Index k = 0; k < numeric.n; ++k) b[symbolic.Q[k]] = x[k];
}

void solve_transposed(const sun_klu_symbolic& symbolic, const sun_klu_numeric& numeric, double* b,
                      double* x) {
  for (Index k = 0; k < numeric.n; ++k) x[k] = b[symbolic.Q[k]];
  for (Index index = 0; index < symbolic.nblocks; ++index) {
    const Block block(symbolic, numeric, index);
    for_entries_above(numeric, block,
                      [&](Index i, Index k, double value) { x[k] -= value * x[i]; });
    if (block.size == 1) {
      x[block.first] /= *block.diagonal;
    } else {
      gather<1, false>(block.upper, block, x + block.first);
      gather<-1, true>(block.lower, block, x + block.first);
    }
  }
  unscale(numeric, x);
  for (Index k = 0; k < numeric.n; ++k) b[numeric.Pnum[k]] = x[k];
}

}  // namespace

void substitute(const sun_klu_symbolic& symbolic, const sun_klu_numeric& numeric, bool transposed,
                double* b) {
  (transposed ? solve_transposed : solve_plain)(symbolic, numeric, b,
                                                static_cast<double*>(numeric.Xwork));
}

bool has_bounded_multipliers(const sun_klu_symbolic& symbolic, const sun_klu_numeric& numeric,
                             double limit) {
  for (Index index = 0; index < symbolic.nblocks; ++index) {
    const Block block(symbolic, numeric, index);
    for (Index k = 0; block.size > 1 && k < block.size; ++k) {
      const Column column = block.lower[k];
      for (Index p = 0; p < column.length; ++p) {
        if (!(std::abs(column.values[p]) <= limit)) return false;
      }
    }
  }
  return true;
}

}  // namespace gnomon::klu
