#include "sunlinsol/klu/refactor.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

namespace gnomon::klu {
namespace {

// Whether column k of L has the row k + 1, and then the rows of the next column.
bool joins_next(const Triangle& lower, Index k) {
  const Column own = lower[k];
  const Column next = lower[k + 1];
  return own.length == next.length + 1 && own.rows[0] == k + 1 &&
         std::equal(next.rows, next.rows + next.length, own.rows + 1);
}

// Sets R to the sum (for a `scaling` of 1) or else the greatest of the sizes in each row.
void measure_rows(const sun_klu_numeric& numeric, const _SUNMatrixContent_Sparse& a, int scaling) {
  std::fill_n(numeric.Rs, numeric.n, 0.0);
  for (sunindextype p = 0, end = a.indexptrs[numeric.n]; p < end; ++p) {
    double& size = numeric.Rs[numeric.Pinv[a.indexvals[p]]];
    size = scaling == 1 ? size + std::abs(a.data[p]) : std::max(size, std::abs(a.data[p]));
  }
}

// Takes column k of a block from x, which it leaves zero, to U and L.
bool eliminate(const Block& block, const bool* starts_group, Index k, double limit, double* x) {
  const Column upper = block.upper[k];
  for (Index p = 0; p < upper.length;) {
    const Index j = upper.rows[p];
    if (starts_group[j] && j + 3 < k) {
      Group(block.lower, j).subtract(j, x);
      for (Index i = j; i < j + 4; ++i) upper.values[p++] = std::exchange(x[i], 0);
    } else {
      const Column lower = block.lower[j];
      subtract(lower, 0, lower.length, upper.values[p++] = std::exchange(x[j], 0), x);
    }
  }
  const double pivot = block.diagonal[k] = std::exchange(x[k], 0);
  if (!(std::abs(pivot) >= DBL_MIN)) return false;
  const double inverse = 1 / pivot;
  const Column lower = block.lower[k];
  for (Index p = 0; p < lower.length; ++p) {
    lower.values[p] = inverse * std::exchange(x[lower.rows[p]], 0);
    if (!(std::abs(lower.values[p]) <= limit)) return false;
  }
  return true;
}

}  // namespace

void find_groups(const Factors& factors) {
  std::fill_n(factors.starts_group, factors.numeric.n, false);
  for (Index index = 0; index < factors.symbolic.nblocks; ++index) {
    const Block block(factors.symbolic, factors.numeric, index);
    for (Index k = block.size - 1, joined = 0; k-- > 0;) {
      joined = joins_next(block.lower, k) ? joined + 1 : 0;
      factors.starts_group[block.first + k] = joined >= 3;
    }
  }
}

bool refactor(const Factors& factors, const _SUNMatrixContent_Sparse& a, int scaling,
              double limit) {
  const sun_klu_numeric& numeric = factors.numeric;
  if ((scaling > 0) != (numeric.Rs != nullptr)) return false;
  if (scaling > 0) measure_rows(numeric, a, scaling);
  auto* x = static_cast<double*>(numeric.Xwork);
  auto* above = static_cast<double*>(numeric.Offx);
  std::fill_n(x, numeric.n, 0.0);
  for (Index index = 0; index < factors.symbolic.nblocks; ++index) {
    const Block block(factors.symbolic, numeric, index);
    for (Index k = block.first; k < block.first + block.size; ++k) {
      const Index column = factors.symbolic.Q[k];
      for (sunindextype p = a.indexptrs[column]; p < a.indexptrs[column + 1]; ++p) {
        const Index row = numeric.Pinv[a.indexvals[p]];
        if (scaling > 0 && numeric.Rs[row] == 0) return false;
        x[row] = scaling > 0 ? a.data[p] / numeric.Rs[row] : a.data[p];
      }
      for (Index p = numeric.Offp[k]; p < numeric.Offp[k + 1]; ++p)
        above[p] = std::exchange(x[numeric.Offi[p]], 0);
      const bool is_sound = block.size == 1 ? (*block.diagonal = std::exchange(x[k], 0)) != 0
                                            : eliminate(block, factors.starts_group + block.first,
                                                        k - block.first, limit, x + block.first);
      if (!is_sound) return false;
    }
  }
  return true;
}

}  // namespace gnomon::klu
