// The scales by which an integrator's factorisations choose their pivots, so that a change of units
// with matching tolerances does not change a run.
//
// Each unknown is measured in its tolerance. In I - gamma J each equation has the units of its
// unknown, so the error weights serve for the rows too. In any other matrix, each row is divided by
// its greatest entry, as in scaled partial pivoting.
#pragma once

#include <sunmatrix/sunmatrix_band.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <algorithm>
#include <cmath>

#include "core/list.hpp"
#include "integration/matrix_kinds.hpp"
#include "kernels/dense.hpp"

namespace gnomon {

class PivotWeights {
 public:
  // Sparse solvers, KLU among them, accept such multipliers by default. Rows of species whose
  // tolerances lie decades apart would otherwise be swapped for no gain.
  static constexpr double kThresholdPivoting = 1000;

  explicit PivotWeights(double most_multiplier = kThresholdPivoting)
      : most_multiplier_(most_multiplier) {}

  // False if memory runs out.
  [[nodiscard]] bool allocate(sunindextype n) {
    n_ = static_cast<size_t>(n);
    return storage_.resize(2 * n_);
  }

  kernels::PivotScales of_unknowns(const double* weights) const {
    return {weights, weights, storage_.data(), most_multiplier_};
  }
  // After measure_rows.
  kernels::PivotScales of_rows(const double* weights) const {
    return {rows(), weights, storage_.data(), most_multiplier_};
  }

  // Of shift I + scale A, for a square dense, band or sparse A.
  void measure_rows(SUNMatrix a, double scale, double shift, const double* weights) const {
    double* most = rows();
    const auto n = static_cast<sunindextype>(n_);
    std::fill_n(most, n, 0.0);
    if (is_sparse(a)) {
      measure_sparse(*SM_CONTENT_S(a), weights);
    } else if (is_dense(a)) {
      kernels::dense_kernels(kernels::target_for_side(n_))
          .measure_rows(SM_COLS_D(a), n_, weights, most);
    } else {
      const _SUNMatrixContent_Band& band = *SM_CONTENT_B(a);
      for (sunindextype j = 0; j < n; ++j) {
        const sunindextype first = std::max<sunindextype>(0, j - band.mu);
        raise(j + std::min(band.ml, n - 1 - j) + 1 - first, band.cols[j] + band.s_mu + (first - j),
              1 / weights[j], most + first);
      }
    }
    for (sunindextype i = 0; i < n; ++i) {
      const double size = std::abs(scale) * most[i] + shift / weights[i];
      most[i] = std::isnormal(size) ? 1 / size : 1;
    }
  }

 private:
  double* rows() const { return storage_.data() + n_; }

  static void raise(sunindextype count, const double* __restrict entries, double tolerance,
                    double* __restrict most) {
    for (sunindextype i = 0; i < count; ++i)
      most[i] = std::max(most[i], std::abs(entries[i]) * tolerance);
  }

  // The pattern may not have been checked yet.
  void measure_sparse(const _SUNMatrixContent_Sparse& a, const double* weights) const {
    for (sunindextype line = 0; line < a.NP; ++line) {
      const sunindextype end = std::min(a.indexptrs[line + 1], a.NNZ);
      for (sunindextype k = std::max<sunindextype>(a.indexptrs[line], 0); k < end; ++k) {
        const sunindextype other = a.indexvals[k];
        if (other < 0 || other >= a.NP) continue;
        const auto [i, j] =
            a.sparsetype == CSR_MAT ? std::pair(line, other) : std::pair(other, line);
        rows()[i] = std::max(rows()[i], std::abs(a.data[k]) / weights[j]);
      }
    }
  }

  double most_multiplier_;
  size_t n_ = 0;
  List<double> storage_;  // PivotScales::work, and the scales of the rows
};

}  // namespace gnomon
