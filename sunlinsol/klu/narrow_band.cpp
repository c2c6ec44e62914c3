#include "sunlinsol/klu/narrow_band.hpp"

namespace gnomon::klu {
namespace {

constexpr size_t kMostBandPerEntry = 3;

// Calls visit(k, row, column) for each entry, while that gives true. False if it does not, or at
// the first fault in the pattern.
template <class Visit>
bool for_entries(const SparseContent& a, Visit visit) {
  if (a.indexptrs[0] != 0) return false;
  for (sunindextype line = 0; line < a.NP; ++line) {
    if (a.indexptrs[line + 1] < a.indexptrs[line] || a.indexptrs[line + 1] > a.NNZ) return false;
    for (sunindextype k = a.indexptrs[line]; k < a.indexptrs[line + 1]; ++k) {
      auto row = static_cast<size_t>(a.indexvals[k]);
      auto column = static_cast<size_t>(line);
      if (row >= static_cast<size_t>(a.NP)) return false;
      if (a.sparsetype == CSR_MAT) std::swap(row, column);
      if (!visit(static_cast<size_t>(k), row, column)) return false;
    }
  }
  return true;
}

const kernels::BandPanelKernels& band_kernels() {
  return kernels::band_panel_kernels(kernels::active_target());
}

}  // namespace

bool NarrowBand::has_pattern_of(const SparseContent& a) const {
  return !starts_.empty() && a.sparsetype == type_ &&
         std::equal(starts_.begin(), starts_.end(), a.indexptrs) && entry_count(a) <= a.NNZ &&
         std::equal(indices_.begin(), indices_.end(), a.indexvals);
}

// Most patterns that are no band show it in their first entries.
bool NarrowBand::measure(const SparseContent& a) {
  band_ = {nullptr, static_cast<size_t>(a.NP), 0, 0, 0};
  if (a.NP <= 0 || entry_count(a) <= 0) return false;
  const size_t widest = kMostBandPerEntry * static_cast<size_t>(entry_count(a) / a.NP + 1);
  const bool is_narrow = for_entries(a, [&](size_t /*k*/, size_t row, size_t column) {
    band_.lower = std::max(band_.lower, row - std::min(row, column));
    band_.upper = band_.stored_upper = std::max(band_.upper, column - std::min(row, column));
    return band_.lower + band_.upper < widest;
  });
  panels_ = kernels::BandPanels(band_);
  return is_narrow && panels_.is_worthwhile();
}

bool NarrowBand::plan(const SparseContent& a) {
  *this = {};
  if (!measure(a)) return false;
  const auto entries = static_cast<size_t>(entry_count(a));
  const size_t height = band_.lower + band_.upper + 1;
  coefficients_.reset(allocate_reals(static_cast<int64_t>(panels_.reals())));
  if (coefficients_ == nullptr || !places_.resize(entries) || !indices_.resize(entries) ||
      !values_.resize(height * band_.n) || !columns_.resize(band_.n))
    return false;
  const bool is_each_once = for_entries(a, [&](size_t k, size_t row, size_t column) {
    places_[k] = static_cast<uint32_t>(column * height + band_.upper + row - column);
    return std::exchange(values_[places_[k]], 1) == 0;
  });
  if (!is_each_once || !starts_.resize(band_.n + 1)) return false;
  std::copy_n(a.indexptrs, starts_.size(), starts_.begin());
  std::copy_n(a.indexvals, entries, indices_.begin());
  for (size_t j = 0; j < band_.n; ++j) columns_[j] = &values_[j * height];
  type_ = a.sparsetype;
  band_.columns = columns_.data();
  panels_.coefficients = coefficients_.get();
  return true;
}

bool NarrowBand::factor(const double* values, double scale, double shift,
                        const kernels::PivotScales& scales) {
  double* band = values_.data();
#pragma GCC unroll 4
  for (const uint32_t place : places_) band[place] = *values++;
  return band_kernels().factor(band_, scale_ = scale, shift_ = shift, scales, panels_);
}

void NarrowBand::solve_several(double* const* b, size_t count) const {
  band_kernels().solve_several(panels_, b, count);
}

Matrix NarrowBand::factored_matrix(SUNContext context) const {
  const auto n = static_cast<sunindextype>(band_.n);
  Matrix matrix(SUNSparseMatrix(n, n, starts_.back(), type_, context));
  if (matrix == nullptr) return nullptr;
  std::ranges::copy(starts_, SM_INDEXPTRS_S(matrix));
  std::ranges::copy(indices_, SM_INDEXVALS_S(matrix));
  std::ranges::transform(places_, SM_DATA_S(matrix),
                         [&](uint32_t place) { return scale_ * values_[place]; });
  if (shift_ != 0 && SUNMatScaleAddI(1, matrix.get()) != SUNMAT_SUCCESS) return nullptr;
  return matrix;
}

}  // namespace gnomon::klu
