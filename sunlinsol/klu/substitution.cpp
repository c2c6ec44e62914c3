#include "sunlinsol/klu/substitution.hpp"

#include <cfloat>
#include <cstring>
#include <numeric>
#include <span>

#include "kernels/array.hpp"

namespace gnomon::klu {
namespace {

// Beyond this, the copy is not worth its memory. Every index then fits in 32 bits.
constexpr int64_t kMostEntries = int64_t{1} << 23;

uint32_t whole_panels(uint32_t rows) { return (rows + 3) / 4 * 4; }

const kernels::PanelKernels& panel_kernels() {
  return kernels::panel_kernels(kernels::target_for_length(4));
}

}  // namespace

// The factors are by columns, which in the transpose are rows. The diagonal goes with U.
template <class Visit>
void Substitution::for_entries(const Factors& factors, Visit visit) const {
  const sun_klu_numeric& numeric = factors.numeric;
  const auto* above = static_cast<const double*>(numeric.Offx);
  const Place Places::*in_lower = transposed_ ? &Places::second : &Places::first;
  const Place Places::*in_upper = transposed_ ? &Places::first : &Places::second;
  const auto visit_column = [&](const Column& column, const Places* places, Index k,
                                const Place Places::*sweep) {
    const Place own = places[k].*sweep;
    for (Index p = 0; p < column.length; ++p) {
      const Place other = places[column.rows[p]].*sweep;
      visit(std::max(own, other), std::min(own, other), column.values[p]);
    }
  };
  for (Index index = 0; index < factors.symbolic.nblocks; ++index) {
    const Block block(factors, index);
    const Places* places = places_.data() + block.first;
    for (Index k = 0; k < block.size; ++k) {
      visit(places[k].*in_upper, places[k].*in_upper, block.diagonal[k]);
      if (block.size == 1) continue;
      visit_column(block.lower[k], places, k, in_lower);
      visit_column(block.upper[k], places, k, in_upper);
    }
  }
  for (Index k = 0; k < numeric.n && numeric.nzoff > 0; ++k) {
    for (Index p = numeric.Offp[k]; p < numeric.Offp[k + 1]; ++p) {
      const Places row = places_[transposed_ ? k : numeric.Offi[p]];
      visit(row.first, places_[transposed_ ? numeric.Offi[p] : k].second, above[p]);
    }
  }
}

// Gives the place after the last row.
Substitution::Place Substitution::place_rows(const Factors& factors) {
  const Index blocks = factors.symbolic.nblocks;
  Place next = first_row_;
  for (Index step = 0; step < blocks; ++step) {
    const Block block(factors, transposed_ ? step : blocks - 1 - step);
    Places* places = places_.data() + block.first;
    for (Index k = 0; k < block.size; ++k, ++next) places[k] = {next, next};
    if (block.size == 1) continue;
    next = whole_panels(next);  // as a right-hand side must come from an earlier panel
    for (Index k = block.size; k-- > 0;) places[k].second = next++;
  }
  return whole_panels(next);
}

bool Substitution::plan_terms(const Factors& factors) {
  // The entries, sorted by their panels.
  struct Entry {
    uint32_t index;
    Place row;
    Place column;
  };
  List<uint32_t> starts;
  List<Entry> entries;
  List<uint32_t> term_at;  // for each place, its latest term
  if (!starts.resize(ends_.size() + 2) || !term_at.resize(first_row_ + 4 * ends_.size()))
    return false;
  for_entries(factors, [&](Place row, Place, double) { ++starts[(row - first_row_) / 4 + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  if (!entries.resize(starts.back()) || !targets_.resize(starts.back())) return false;
  uint32_t index = 0;
  for_entries(factors, [&](Place row, Place column, double) {
    entries[starts[(row - first_row_) / 4 + 1]++] = {index++, row, column};
  });

  const Place zero = first_row_ - 1;
  terms_.shrink(0);
  for (size_t p = 0; p < ends_.size(); ++p) {
    const std::span own(entries.data() + starts[p], entries.data() + starts[p + 1]);
    const auto first = static_cast<uint32_t>(terms_.size());
    const auto top = static_cast<Place>(first_row_ + 4 * p);
    if (!terms_.resize(first + 5 + own.size())) return false;
    std::fill_n(&terms_[first], 4, zero);
    uint32_t end = first + 4;
    for (const Entry& entry : own) {
      if (entry.column >= top || term_at[entry.column] > first) continue;
      terms_[term_at[entry.column] = end++] = entry.column;
    }
    if (end % 2 != 0) terms_[end++] = zero;
    terms_.shrink(ends_[p] = end);
    // The unknowns that are the last to be ready come last in the sums.
    std::sort(terms_.begin() + first + 4, terms_.end(), Ascending());
    for (uint32_t term = first + 4; term < end; ++term) term_at[terms_[term]] = term;
    for (const auto [entry, row, column] : own)
      targets_[entry] = 4 * (column >= top ? first + column - top : term_at[column]) + row - top;
  }
  return true;
}

void Substitution::plan_inputs(const Factors& factors) {
  const auto input_of = [&](Place place) -> Place& {
    const Place row = place - first_row_;
    return terms_[(row < 4 ? 0 : ends_[row / 4 - 1]) + row % 4];
  };
  const Index* from = transposed_ ? factors.symbolic.Q : factors.numeric.Pnum;
  const Index* to = transposed_ ? factors.numeric.Pnum : factors.symbolic.Q;
  for (size_t k = 0; k < places_.size(); ++k) {
    input_of(places_[k].second) = places_[k].first;
    input_of(places_[k].first) = static_cast<Place>(from[k]);
    results_[to[k]] = places_[k].second;
  }
}

bool Substitution::plan(const Factors& factors, bool transposed) {
  const sun_klu_numeric& numeric = factors.numeric;
  if (int64_t{numeric.lnz} + numeric.unz + numeric.nzoff > kMostEntries) return false;
  transposed_ = transposed;
  first_row_ = whole_panels(static_cast<Place>(numeric.n + 1));
  if (!places_.resize(numeric.n) || !results_.resize(numeric.n) || !scales_.resize(numeric.n))
    return false;
  const Place end = place_rows(factors);
  if (!ends_.resize((end - first_row_) / 4) || !plan_terms(factors)) return false;
  plan_inputs(factors);
  coefficients_.reset(allocate_reals(4 * static_cast<int64_t>(terms_.size())));
  w_.reset(allocate_reals(end));
  if (coefficients_ == nullptr || w_ == nullptr) return false;
  w_[first_row_ - 1] = 0;
  return true;
}

bool Substitution::take(const Factors& factors) {
  const sun_klu_numeric& numeric = factors.numeric;
  for (Index k = 0; k < numeric.n; ++k) {
    const double size = numeric.Rs != nullptr ? numeric.Rs[k] : 1;
    if (size < DBL_MIN) return false;
    scales_[numeric.Pnum[k]] = 1 / size;
  }
  double* coefficients = coefficients_.get();
  std::fill_n(coefficients, 4 * terms_.size(), 0.0);
  for (size_t p = 0, first = 0; p < ends_.size(); first = ends_[p++]) {
    for (size_t i = 0; i < 4; ++i) coefficients[4 * first + 5 * i] = 1;
  }
  const uint32_t* target = targets_.data();
  for_entries(factors, [&](Place, Place, double value) { coefficients[*target++] = value; });
  return panel_kernels().invert(panels());
}

void Substitution::solve(double* b) const {
  const size_t n = results_.size();
  const auto product = kernels::array_kernels(kernels::target_for_length(4)).product;
  double* w = w_.get();
  if (transposed_) {
    std::memcpy(w, b, n * sizeof(double));
  } else {
    product(n, b, scales_.data(), w);
  }
  panel_kernels().solve(panels(), w, w + first_row_);
  const Place* results = results_.data();
#pragma GCC unroll 4
  for (size_t i = 0; i < n; ++i) b[i] = w[results[i]];
  if (transposed_) product(n, b, scales_.data(), b);
}

}  // namespace gnomon::klu
