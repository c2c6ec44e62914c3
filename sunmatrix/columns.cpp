#include "sunmatrix/columns.hpp"

#include <array>
#include <cstring>

#include "core/diagnostics.hpp"
#include "core/memory.hpp"
#include "kernels/array.hpp"

namespace gnomon {
namespace {

using kernels::array_kernels_for;

bool is_one_block(const DenseColumns& a) {
  return a.columns[a.count - 1] == a.columns[0] + (a.count - 1) * a.rows;
}

// Calls body(length, part of a, part of b) on parts that cover both: a single one if possible.
template <class Body>
void for_runs(const DenseColumns& a, const DenseColumns& b, Body body) {
  const auto rows = static_cast<size_t>(a.rows);
  if (is_one_block(a) && is_one_block(b)) return body(rows * a.count, a.columns[0], b.columns[0]);
  for (sunindextype j = 0; j < a.count; ++j) body(rows, a.columns[j], b.columns[j]);
}

// The same over the columns of the band of b.
template <class Body>
void for_band(const BandColumns& a, const BandColumns& b, Body body) {
  for (sunindextype j = 0; j < b.n; ++j) {
    const sunindextype first = b.first_row(j);
    body(static_cast<size_t>(b.end_row(j) - first), &a.at(first, j), &b.at(first, j));
  }
}

void copy_run(size_t n, double* to, const double* from) {
  std::memmove(to, from, n * sizeof(double));
}

}  // namespace

double** new_columns(sunindextype length, sunindextype count) {
  const sunindextype size = checked_product(length, count);
  double* data = allocate_reals(size);
  auto* columns = data != nullptr ? allocate<double*>(count) : nullptr;
  if (columns == nullptr) {
    std::free(data);
    return nullptr;
  }
  std::fill_n(data, size, 0.0);
  for (sunindextype j = 0; j < count; ++j) columns[j] = data + j * length;
  return columns;
}

void free_columns(double** columns) {
  if (columns != nullptr) std::free(columns[0]);
  std::free(columns);
}

void DenseColumns::scale(double c) const {
  for_runs(*this, *this,
           [&](size_t n, double* a, double* /*same*/) { array_kernels_for(n).scale(n, c, a, a); });
}

void DenseColumns::add_identity() const {
  for (sunindextype j = 0; j < std::min(rows, count); ++j) columns[j][j] += 1;
}

void DenseColumns::scale_add(double c, const DenseColumns& other) const {
  for_runs(*this, other, [&](size_t n, double* a, double* b) {
    array_kernels_for(n).linear_sum(n, c, a, 1, b, a);
  });
}

void DenseColumns::copy_from(const DenseColumns& other) const { for_runs(*this, other, copy_run); }

void DenseColumns::clear() const {
  for_runs(*this, *this, [](size_t n, double* a, double* /*same*/) { std::fill_n(a, n, 0.0); });
}

// Takes eight columns in each pass over y.
void DenseColumns::multiply(const double* x, double* y) const {
  constexpr sunindextype kBatch = 8;
  std::array<double, kBatch + 1> factors = {1};
  std::array<const double*, kBatch + 1> terms = {y};
  std::fill_n(y, rows, 0.0);
  for (sunindextype j = 0; j < count; j += kBatch) {
    const auto width = static_cast<size_t>(std::min(kBatch, count - j));
    std::copy_n(x + j, width, &factors[1]);
    std::copy_n(columns + j, width, &terms[1]);
    array_kernels_for(rows).combine(rows, width + 1, factors.data(), terms.data(), y);
  }
}

void DenseColumns::print(FILE* file) const {
  for (sunindextype i = 0; i < rows; ++i) {
    gnomon::print(file, "\n");
    for (sunindextype j = 0; j < count; ++j) gnomon::print(file, "%12g  ", columns[j][i]);
  }
  gnomon::print(file, "\n\n");
}

bool BandColumns::is_valid(Site function) const {
  sunindextype width = 0;
  if (n > 0 && upper >= 0 && lower >= 0 && stored_upper >= std::min(upper, n - 1) &&
      !__builtin_add_overflow(stored_upper, lower, &width) &&
      !__builtin_add_overflow(width, 1, &width)) {
    return true;
  }
  complain(function,
           "N = %ld, mu = %ld, ml = %ld and smu = %ld make no band matrix: it needs N >= 1, ml >= "
           "0 and smu >= mu >= 0.",
           static_cast<long>(n), static_cast<long>(upper), static_cast<long>(lower),
           static_cast<long>(stored_upper));
  return false;
}

bool BandColumns::has_room_for_factors(Site function) const {
  const sunindextype needed = std::min(n - 1, std::min(upper, n) + std::min(lower, n));
  if (stored_upper >= needed) return true;
  complain(function, "The band matrix stores %ld upper diagonals, and its factors need %ld.",
           static_cast<long>(stored_upper), static_cast<long>(needed));
  return false;
}

void BandColumns::scale(double c) const {
  for_band(*this, *this, [&](size_t length, double* a, double* /*same*/) {
    array_kernels_for(length).scale(length, c, a, a);
  });
}

void BandColumns::add_identity() const {
  for (sunindextype j = 0; j < n; ++j) at(j, j) += 1;
}

void BandColumns::add(const BandColumns& other) const {
  for_band(*this, other, [](size_t length, double* a, const double* b) {
    for (size_t i = 0; i < length; ++i) a[i] += b[i];
  });
}

void BandColumns::copy_from(const BandColumns& other) const { for_band(*this, other, copy_run); }

void BandColumns::multiply(const double* x, double* y) const {
  std::fill_n(y, n, 0.0);
  for (sunindextype j = 0; j < n; ++j) {
    const double factor = x[j];
    for (sunindextype i = first_row(j); i < end_row(j); ++i) y[i] += at(i, j) * factor;
  }
}

void BandColumns::print(FILE* file) const {
  for (sunindextype i = 0; i < n; ++i) {
    gnomon::print(file, "\n");
    for (sunindextype j = 0; j < n && first_row(j) <= i; ++j) {
      if (i < end_row(j)) {
        gnomon::print(file, "%12g  ", at(i, j));
      } else {
        gnomon::print(file, "%14s", "");
      }
    }
  }
  gnomon::print(file, "\n\n");
}

}  // namespace gnomon
