// Solves (shift I - J) x = r for eight matrices at once, one in each lane. One that is singular
// or has an infinite entry gives values that are not finite, in its lane alone.
//
// What is factored is J - shift I, with -1 / pivot on the diagonal and the multipliers negated, so
// that every operation is an addition.
#pragma once

#include "kernels/lanes.hpp"

namespace gnomon::kernels {

struct DenseLaneLu {
  // Rows that some lane exchanges.
  struct Exchange {
    int32_t row;
    int32_t other;
  };

  size_t n;
  Lanes* matrix;        // J by columns, then its factors
  Lanes* pivot_rows;    // n
  Exchange* exchanges;  // room for kBlockLanes n
  size_t exchange_count;
  Lanes* weights;  // n: the error weights, which the factorisation exchanges with the rows
};

// The factors by rows, in the order of their pivots, which are the diagonal. A row has its
// multipliers in that order, its pivot and the rest. Columns keep their numbers.
struct SparseLaneLu {
  size_t n;
  const int32_t* starts;     // n + 1
  const int32_t* diagonals;  // n
  const int32_t* columns;
  const int32_t* ranks;    // of each column among the pivots
  const int32_t* sources;  // of each entry in J; -1 for fill
  const Lanes* jacobian;
  Lanes* factors;
  Lanes* work;  // n
};

// Both solves take r as x + f.
struct LaneLuKernels {
  // Each lane keeps its diagonal as the pivot unless the column has an entry a million times as
  // large, or ten times if the diagonal has cancelled to less than half the shift. Entries are
  // compared in tolerances, so the units of the unknowns have no say. By that measure a stiff trace
  // species has large entries, which do no harm.
  void (*factor_dense)(DenseLaneLu&, const Lanes& shift);
  void (*solve_dense)(const DenseLaneLu&, const Lanes* f, Lanes* x);
  void (*factor_sparse)(const SparseLaneLu&, const Lanes& shift);
  void (*solve_sparse)(const SparseLaneLu&, const Lanes* f, Lanes* x);
};

const LaneLuKernels& lane_lu_kernels(Target target);

}  // namespace gnomon::kernels
