#include "sunlinsol/klu/refactor.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

namespace gnomon::klu {
namespace {

// Whether column k of L has the row k + 1, and then the rows of the next column.
bool joins_next(const kernels::SparseTriangle& lower, Index k) {
  const Column own = lower[k];
  const Column next = lower[k + 1];
  return own.length == next.length + 1 && own.rows[0] == k + 1 &&
         std::equal(next.rows, next.rows + next.length, own.rows + 1);
}

}  // namespace

// Merges the four columns' rows.
bool Refactorisation::plan_panel(const Block& block, Index k, const List<bool>& starts_group) {
  std::array<std::span<const Index>, 4> rows;
  for (Index lane = 0; lane < std::min<Index>(4, block.size - k); ++lane) {
    const Column upper = block.upper[k + lane];
    rows[lane] = {upper.rows, static_cast<size_t>(upper.length)};
  }
  for (Index done = 0;;) {
    Index j = k;
    for (std::span<const Index>& own : rows) {
      while (!own.empty() && own.front() < done) own = own.subspan(1);
      if (!own.empty()) j = std::min(j, own.front());
    }
    if (j == k) return ends_.append(sources_.size());
    const bool is_group = starts_group[j] && j + 3 < k;
    if (!sources_.append(is_group ? ~j : j)) return false;
    done = j + (is_group ? 4 : 1);
  }
}

bool Refactorisation::plan(const Factors& factors) {
  const Index n = factors.numeric.n;
  List<bool> starts_group;
  sources_.shrink(0);
  ends_.shrink(0);
  if (x_ == nullptr) x_.reset(allocate_reals(int64_t{4} * n));
  if (x_ == nullptr || !scales_.resize(n) || !starts_group.resize(n)) return false;
  for (Index index = 0; index < factors.symbolic.nblocks; ++index) {
    const Block block(factors, index);
    for (Index k = block.size - 1, joined = 0; k-- > 0;) {
      joined = joins_next(block.lower, k) ? joined + 1 : 0;
      starts_group[k] = joined >= 3;
    }
    for (Index k = 0; k < block.size && block.size > 1; k += 4) {
      if (!plan_panel(block, k, starts_group)) return false;
    }
  }
  return true;
}

// Sets R to the sum (for a `scaling` of 1) or else the greatest of the sizes in each row.
bool Refactorisation::measure_rows(const Factors& factors, const _SUNMatrixContent_Sparse& a,
                                   int scaling, const double* columns) {
  const sun_klu_numeric& numeric = factors.numeric;
  double* sizes = scales_.data();
  std::fill_n(sizes, numeric.n, scaling > 0 ? 0.0 : 1.0);
  if (scaling <= 0) return numeric.Rs == nullptr;
  if (numeric.Rs == nullptr) return false;
  const auto gather = [&](auto merge) {
    const Index* row = a.indexvals;
    const double* value = a.data;
    for (Index j = 0; j < numeric.n; ++j) {
      const double scale = columns != nullptr ? columns[j] : 1;
      for (const Index* end = a.indexvals + a.indexptrs[j + 1]; row < end; ++row)
        sizes[*row] = merge(std::abs(*value++) * scale, sizes[*row]);
    }
  };
  scaling == 1 ? gather([](double x, double y) { return x + y; })
               : gather([](double x, double y) { return std::max(x, y); });
  for (Index row = 0; row < numeric.n; ++row) {
    if (!(sizes[row] >= DBL_MIN)) return false;
    sizes[row] = 1 / (numeric.Rs[numeric.Pinv[row]] = sizes[row]);
  }
  return true;
}

// Puts column k of P R^-1 A Q into a lane of x, and its part above the block into F.
inline void Refactorisation::spread(const Factors& factors, const _SUNMatrixContent_Sparse& a,
                                    Index k, Index lane) {
  const sun_klu_numeric& numeric = factors.numeric;
  double* x = x_.get() + lane;
  const Index column = factors.symbolic.Q[k];
  for (Index p = a.indexptrs[column], end = a.indexptrs[column + 1]; p < end; ++p) {
    const Index row = a.indexvals[p];
    x[ptrdiff_t{4} * numeric.Pinv[row]] = a.data[p] * scales_[row];
  }
  auto* above = static_cast<double*>(numeric.Offx);
  for (Index p = numeric.Offp[k]; p < numeric.Offp[k + 1]; ++p)
    above[p] = std::exchange(x[ptrdiff_t{4} * numeric.Offi[p]], 0);
}

bool Refactorisation::run(const Factors& factors, const _SUNMatrixContent_Sparse& a, int scaling,
                          const double* columns, double limit) {
  if (!measure_rows(factors, a, scaling, columns)) return false;
  if (!std::exchange(is_clear_, false)) std::fill_n(x_.get(), 4 * scales_.size(), 0.0);
  const auto eliminate = kernels::sparse_lu_kernels(kernels::active_target()).eliminate;
  const size_t* end = ends_.data();
  size_t begin = 0;
  for (Index index = 0; index < factors.symbolic.nblocks; ++index) {
    const Block block(factors, index);
    double* x = x_.get() + ptrdiff_t{4} * block.first;
    for (Index k = 0; k < block.size; k += 4) {
      for (Index lane = 0; lane < std::min<Index>(4, block.size - k); ++lane)
        spread(factors, a, block.first + k + lane, lane);
      if (block.size == 1) {
        if ((*block.diagonal = std::exchange(*x, 0)) == 0) return false;
        continue;
      }
      if (!eliminate(block, k, {sources_.data() + begin, *end - begin}, limit, x)) return false;
      begin = *end++;
    }
  }
  return is_clear_ = true;
}

}  // namespace gnomon::klu
