#include "integration/sparse_differences.hpp"

#include <bit>
#include <numeric>

#include "core/scatter.hpp"
#include "core/vector_access.hpp"
#include "integration/difference_mending.hpp"

namespace gnomon {
namespace {

class ColouredColumns final : public ColumnGroups {
 public:
  ColouredColumns(const IndexLists& groups, const IndexLists& columns, double* values)
      : groups_(groups), columns_(columns), values_(values) {}

  sunindextype count() const override { return static_cast<sunindextype>(groups_.size()); }
  sunindextype size(sunindextype group) const override {
    return static_cast<sunindextype>(groups_[group].size());
  }
  Column column(sunindextype group, sunindextype k) override {
    const sunindextype j = groups_[group][k];
    return {j, values_ + columns_.starts[j], static_cast<sunindextype>(columns_[j].size()), 0,
            columns_[j].data()};
  }

 private:
  const IndexLists& groups_;
  const IndexLists& columns_;
  double* values_;
};

}  // namespace

bool SparseDifferences::widen(const IndexLists& more) {
  const size_t n = more.size();
  IndexLists all;
  IndexLists groups;
  if (!all.starts.resize(n + 1) ||
      !all.indices.resize(columns_.indices.size() + more.indices.size() + n))
    return false;
  sunindextype* end = all.indices.data();
  for (size_t j = 0; j < n; ++j) {
    sunindextype* first = end;
    *end++ = static_cast<sunindextype>(j);
    end = std::ranges::copy(more[j], end).out;
    if (columns_.size() == n) end = std::ranges::copy(columns_[j], end).out;
    std::sort(first, end, Ascending());
    end = std::unique(first, end);
    all.starts[j + 1] = static_cast<sunindextype>(end - all.indices.data());
  }
  all.indices.shrink(all.starts[n]);
  if (!colour_columns(all, n, groups) || !values_.resize(all.indices.size())) return false;
  columns_ = std::move(all);
  groups_ = std::move(groups);
  return true;
}

int SparseDifferences::evaluate(const NewtonPoint& point, const Differenced& function,
                                SUNMatrix jacobian) {
  const bool is_first = columns_.size() == 0;
  if (const int result = is_first ? detect(point, function) : 0) return result;
  if (const int result = differentiate(point, function)) return result;
  if (!is_given_ && !is_first && --probe_wait_ <= 0) {
    bool is_complete = true;
    if (const int result = probe(point, function, is_complete)) return result;
    const size_t entries = values_.size();
    if (const int result = is_complete ? 0 : detect(point, function)) return result;
    if (const int result = values_.size() > entries ? differentiate(point, function) : 0)
      return result;
    if (!is_complete && values_.size() == entries) probe_wait_ = probe_interval_ *= 2;
  }
  return store(jacobian) ? 0 : kNoMemory;
}

int SparseDifferences::differentiate(const NewtonPoint& point, const Differenced& function) {
  const Increments increments(point, function, static_cast<sunindextype>(columns_.size()));
  ColouredColumns columns(groups_, columns_, values_.data());
  return mend_differences(fill(point, function, increments), point, function, increments, columns);
}

// The result is positive also for values that are not finite.
int SparseDifferences::fill(const NewtonPoint& point, const Differenced& function,
                            const Increments& increments) {
  const auto [moved_f, moved_y, unused] = point.scratch;
  N_VScale(1, point.y, moved_y);
  for (size_t group = 0; group < groups_.size(); ++group) {
    const double* y = N_VGetArrayPointer(point.y);
    double* moved = N_VGetArrayPointer(moved_y);
    for (const sunindextype j : groups_[group]) moved[j] += increments.of(j, y[j]);
    if (const int result = function.evaluate(function.data, moved_y, moved_f)) return result;
    const double* f = N_VGetArrayPointer(moved_f);
    const double* base = N_VGetArrayPointer(function.base);
    for (const sunindextype j : groups_[group]) {
      moved[j] = y[j];
      const double factor = 1 / increments.of(j, y[j]);
      double* value = &values_[columns_.starts[j]];
      for (const sunindextype i : columns_[j]) *value++ = factor * (f[i] - base[i]);
    }
  }
  return are_finite(values_.data(), static_cast<sunindextype>(values_.size())) ? 0 : 1;
}

// Moves all components at once, and looks for a row whose change the entries do not explain. It
// counts if it is beyond round-off, and large enough to matter in the Newton matrix.
int SparseDifferences::probe(const NewtonPoint& point, const Differenced& function,
                             bool& is_complete) {
  const auto n = static_cast<sunindextype>(columns_.size());
  const Increments increments(point, function, n);
  const double* y = N_VGetArrayPointer(point.y);
  const double* weights = N_VGetArrayPointer(point.weights);
  double* moved = N_VGetArrayPointer(point.scratch[1]);
  double* explained = numbers_.data();
  double* doubt = explained + n;
  std::fill_n(explained, 2 * n, 0);
  double longest = 0;
  for (sunindextype j = 0; j < n; ++j) {
    moved[j] = y[j] + increments.of(j, y[j]) * (1 + scatter(j));
    const double move = moved[j] - y[j];
    longest = std::max(longest, std::abs(move) * weights[j]);
    const double* value = &values_[columns_.starts[j]];
    for (const sunindextype i : columns_[j]) {
      explained[i] += *value * move;
      doubt[i] += std::abs(*value++) * (1e-3 * std::abs(move) + 100 * kRoundoff * std::abs(y[j]));
    }
  }
  const int result = function.evaluate(function.data, point.scratch[1], point.scratch[0]);
  const double* f = N_VGetArrayPointer(point.scratch[0]);
  const double* base = N_VGetArrayPointer(function.base);
  for (sunindextype i = 0; result == 0 && i < n; ++i) {
    const double miss = std::abs(f[i] - base[i] - explained[i]);
    if (miss > doubt[i] + 100 * kRoundoff * std::abs(base[i]) &&
        (point.is_dae || std::abs(point.gamma) * miss * weights[i] > 1e-6 * longest))
      is_complete = false;
  }
  return std::min(result, 0);  // outside the domain of f, it has learnt nothing
}

// Zeros in y hide entries, and round-off hides small ones, so it tries a point well away from y
// first. If moves away from zero leave the domain of f, it finds the side that each
// component allows, at the cost of one evaluation each.
int SparseDifferences::detect(const NewtonPoint& point, const Differenced& function) {
  sides_.shrink(0);
  int result = detect_at(1e-2, point, function);
  if (result == 0 || result == kNoMemory) return result;
  if ((result = detect_at(1e-7, point, function)) <= 0) return result;
  if ((result = find_sides(point, function)) != 0) return result;
  result = detect_at(1e-2, point, function);
  return result <= 0 ? result : detect_at(1e-7, point, function);
}

// The move of y[j] that detect_at takes between one and four times.
double SparseDifferences::detection_move(double share, size_t j, const NewtonPoint& point,
                                         const Increments& increments) const {
  const double y = N_VGetArrayPointer(point.y)[j];
  const double away = y != 0 ? y : increments.of(static_cast<sunindextype>(j), 0);
  const double size = share * (std::abs(y) + 1e3 / N_VGetArrayPointer(point.weights)[j]);
  if (sides_.empty() || sides_[j] == Side::kUsual) return std::copysign(size, away);
  return std::copysign(y != 0 ? std::min(size, 0.2 * std::abs(y)) : size, -away);
}

int SparseDifferences::find_sides(const NewtonPoint& point, const Differenced& function) {
  const std::span<const double> y = host_elements(point.y);
  const auto n = static_cast<sunindextype>(y.size());
  const Increments increments(point, function, n);
  if (!sides_.resize(y.size())) return kNoMemory;
  std::ranges::fill(sides_, Side::kUsual);
  N_VScale(1, point.y, point.scratch[1]);
  for (size_t j = 0; j < y.size(); ++j) {
    N_VGetArrayPointer(point.scratch[1])[j] += 4 * detection_move(1e-7, j, point, increments);
    const int result = function.evaluate(function.data, point.scratch[1], point.scratch[0]);
    if (result < 0) return result;
    if (result > 0 || !are_finite(N_VGetArrayPointer(point.scratch[0]), n))
      sides_[j] = Side::kOpposite;
    N_VGetArrayPointer(point.scratch[1])[j] = y[j];
  }
  return 0;
}

// The columns start as one block that reaches every row. Each round halves the blocks, and finds
// the rows of each half. Blocks that share no row are tried together, so a round takes two
// evaluations for each colour, and there are log n rounds.
int SparseDifferences::detect_at(double share, const NewtonPoint& point,
                                 const Differenced& function) {
  const std::span<const double> y = host_elements(point.y);
  const size_t n = y.size();
  if (!numbers_.resize(2 * n) || !blocks_.starts.resize(2) || !blocks_.indices.resize(n))
    return kNoMemory;
  blocks_.starts[1] = static_cast<sunindextype>(n);
  std::iota(blocks_.indices.begin(), blocks_.indices.end(), 0);

  const Increments increments(point, function, static_cast<sunindextype>(n));
  const auto place = [&](size_t j, double times) {
    N_VGetArrayPointer(point.scratch[1])[j] =
        y[j] + detection_move(share, j, point, increments) * (times + scatter(j + n * times));
  };
  for (size_t j = 0; j < n; ++j) place(j, 1);
  if (const int result = function.evaluate(function.data, point.scratch[1], point.scratch[2]))
    return result;
  const std::span<const double> base = host_elements(point.scratch[2]);
  if (!std::ranges::all_of(base, [](double f) { return std::isfinite(f); })) return 1;

  for (size_t width = std::bit_ceil(n); width > 1; width /= 2) {
    const int result = halve_blocks(width, n, [&](auto for_columns, auto for_rows) {
      for_columns([&](size_t j) { place(j, 3); });
      const int flag = function.evaluate(function.data, point.scratch[1], point.scratch[0]);
      const double* f = N_VGetArrayPointer(point.scratch[0]);
      for_rows([&](size_t i) { return f[i] != base[i]; });
      for_columns([&](size_t j) { place(j, 1); });
      return flag;
    });
    if (result != 0) return result;
  }
  return widen(blocks_) ? 0 : kNoMemory;
}

// changes(for_columns, for_rows) moves those columns, and says for each of those rows if it
// changes.
template <class Changes>
int SparseDifferences::halve_blocks(size_t width, size_t n, Changes changes) {
  halves_.shrink(0);
  if (!colour_columns(blocks_, n, block_groups_) || !halves_.resize(blocks_.indices.size()))
    return kNoMemory;
  for (size_t trial = 0; trial < 2 * block_groups_.size(); ++trial) {
    const std::span<const sunindextype> group = block_groups_[trial / 2];
    const size_t half = trial % 2;
    const auto for_columns = [&](auto move) {
      for (const size_t block : group) {
        const size_t first = block * width + half * width / 2;
        for (size_t j = first; j < std::min(first + width / 2, n); ++j) move(j);
      }
    };
    const auto for_rows = [&](auto has_changed) {
      for (const size_t block : group) {
        for (sunindextype e = blocks_.starts[block]; e < blocks_.starts[block + 1]; ++e)
          halves_[e] |= int{has_changed(blocks_.indices[e])} << half;
      }
    };
    if (const int result = changes(for_columns, for_rows)) return result;
  }
  IndexLists finer;
  if (!finer.starts.resize((n - 1) / (width / 2) + 2)) return kNoMemory;
  for (size_t block = 0; block < finer.size(); ++block) {
    for (sunindextype e = blocks_.starts[block / 2]; e < blocks_.starts[block / 2 + 1]; ++e) {
      if ((halves_[e] >> block % 2 & 1) != 0 && !finer.indices.append(blocks_.indices[e]))
        return kNoMemory;
    }
    finer.starts[block + 1] = static_cast<sunindextype>(finer.indices.size());
  }
  blocks_ = std::move(finer);
  return 0;
}

bool SparseDifferences::store(SUNMatrix jacobian) {
  const auto entries = static_cast<sunindextype>(values_.size());
  if (SM_NNZ_S(jacobian) < entries && SUNSparseMatrix_Reallocate(jacobian, entries) != 0)
    return false;
  const _SUNMatrixContent_Sparse& out = *SM_CONTENT_S(jacobian);
  if (out.sparsetype == CSC_MAT) {
    std::ranges::copy(columns_.starts, out.indexptrs);
    std::ranges::copy(columns_.indices, out.indexvals);
    std::ranges::copy(values_, out.data);
    return true;
  }
  // Each pointer starts at the end of its row, and ends at its start.
  std::fill_n(out.indexptrs, out.NP + 1, 0);
  for (const sunindextype i : columns_.indices) ++out.indexptrs[i];
  std::partial_sum(out.indexptrs, out.indexptrs + out.NP + 1, out.indexptrs);
  for (sunindextype j = out.NP; j-- > 0;) {
    for (sunindextype e = columns_.starts[j]; e < columns_.starts[j + 1]; ++e) {
      const sunindextype place = --out.indexptrs[columns_.indices[e]];
      out.indexvals[place] = j;
      out.data[place] = values_[e];
    }
  }
  return true;
}

}  // namespace gnomon
