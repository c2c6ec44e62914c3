// Dense and band storage as an array of columns: what the SUNMatrix and SUNDlsMat types share.
#pragma once

#include <sundials/sundials_types.h>

#include <algorithm>
#include <cstdio>

#include "core/diagnostics.hpp"
#include "kernels/band.hpp"

namespace gnomon {

// `count` zeroed columns in one block, which starts at the first; null if they cannot be had.
double** new_columns(sunindextype length, sunindextype count);
void free_columns(double** columns);

struct DenseColumns {
  double* const* columns;
  sunindextype rows;
  sunindextype count;

  void scale(double c) const;
  void add_identity() const;
  // this = c this + other
  void scale_add(double c, const DenseColumns& other) const;
  void copy_from(const DenseColumns& other) const;
  void clear() const;
  void multiply(const double* x, double* y) const;
  void print(FILE* file) const;
};

struct BandColumns {
  double* const* columns;
  sunindextype n;
  sunindextype upper;
  sunindextype lower;
  sunindextype stored_upper;

  // Column j has the rows from first_row(j) up to, but not including, end_row(j).
  sunindextype first_row(sunindextype j) const { return std::max<sunindextype>(0, j - upper); }
  sunindextype end_row(sunindextype j) const { return j + 1 + std::min(lower, n - 1 - j); }
  double& at(sunindextype i, sunindextype j) const { return columns[j][i - j + stored_upper]; }

  // All that is stored, as a matrix with one row for each diagonal.
  DenseColumns storage() const { return {columns, stored_upper + 1 + lower, n}; }
  kernels::BandView kernel_view() const {
    const auto within = [&](sunindextype width) {
      return static_cast<size_t>(std::min(width, n - 1));
    };
    return {columns, static_cast<size_t>(n), within(upper), within(lower),
            static_cast<size_t>(stored_upper)};
  }
  // Whether the bandwidths make sense and the storage holds them; complains otherwise.
  bool is_valid(Site function) const;
  // Whether the storage also holds the factors; complains otherwise.
  bool has_room_for_factors(Site function) const;

  void scale(double c) const;
  void add_identity() const;
  // Adds or copies the band of `other`, which is no wider.
  void add(const BandColumns& other) const;
  void copy_from(const BandColumns& other) const;
  void multiply(const double* x, double* y) const;
  void print(FILE* file) const;
};

// From the content of a band SUNMatrix or SUNDlsMat.
template <class Content>
BandColumns band_columns(const Content& a) {
  return {a.cols, a.N, a.mu, a.ml, a.s_mu};
}

}  // namespace gnomon
