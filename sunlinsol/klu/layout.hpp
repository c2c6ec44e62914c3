// How KLU stores its factors: P R^-1 A Q = L U + F, with L and U block diagonal, R a row scaling
// and F above the blocks.
#pragma once

#include <sunlinsol/sunlinsol_klu.h>

#include <array>
#include <type_traits>

static_assert(KLU_MAIN_VERSION <= 2, "Check that this KLU stores its columns as Triangle expects.");

namespace gnomon::klu {
using Index = std::remove_pointer_t<decltype(sun_klu_numeric::Lip)>;

struct Column {
  const Index* rows;
  double* values;
  Index length;
};

// One block of L or U, without the diagonal. A column is its row indices within the block, padded
// to a whole number of doubles, and then its values.
struct Triangle {
  double* storage;
  const Index* starts;
  const Index* lengths;

  Column operator[](Index k) const {
    constexpr Index kPerDouble = sizeof(double) / sizeof(Index);
    double* start = storage + starts[k];
    return {static_cast<const Index*>(static_cast<const void*>(start)),
            start + (lengths[k] + kPerDouble - 1) / kPerDouble, lengths[k]};
  }
};

struct Block {
  Block(const sun_klu_symbolic& symbolic, const sun_klu_numeric& numeric, Index index)
      : first(symbolic.R[index]),
        size(symbolic.R[index + 1] - first),
        lower{static_cast<double*>(numeric.LUbx[index]), numeric.Lip + first, numeric.Llen + first},
        upper{lower.storage, numeric.Uip + first, numeric.Ulen + first},
        diagonal(static_cast<double*>(numeric.Udiag) + first) {}

  Index first;
  Index size;  // a block of size 1 has only its diagonal
  Triangle lower;
  Triangle upper;
  double* diagonal;
};

// x -= value times the entries [first, end) of a column
inline void subtract(const Column& column, Index first, Index end, double value, double* x) {
  for (Index p = first; p < end; ++p) x[column.rows[p]] -= column.values[p] * value;
}

// Four columns of L from k, which have a full triangle below the diagonal and then the same rows.
// One pass over those rows serves them all.
struct Group {
  Group(const Triangle& lower, Index k)
      : last(lower[k + 3]),
        values{lower[k].values + 3, lower[k + 1].values + 2, lower[k + 2].values + 1, last.values} {
  }

  // L(k + row, k + column)
  double inner(int row, int column) const { return values[column][row - 4]; }

  // Forward substitution from x[k].
  void subtract(Index k, double* x) const {
    const double a = x[k];
    const double b = x[k + 1] -= inner(1, 0) * a;
    const double c = x[k + 2] -= inner(2, 0) * a + inner(2, 1) * b;
    const double d = x[k + 3] -= inner(3, 0) * a + inner(3, 1) * b + inner(3, 2) * c;
    for (Index p = 0; p < last.length; ++p)
      x[last.rows[p]] -=
          (values[0][p] * a + values[1][p] * b) + (values[2][p] * c + values[3][p] * d);
  }

  Column last;
  std::array<const double*, 4> values;  // from the first of the common rows
};

// KLU's factors, with the rows of each column in order.
struct Factors {
  const sun_klu_symbolic& symbolic;
  const sun_klu_numeric& numeric;
  bool* starts_group;  // for each column
};

}  // namespace gnomon::klu
