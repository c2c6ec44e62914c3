// A sparse matrix whose entries lie close to the diagonal, as those of a problem in one dimension
// do, factored as a band. That takes no ordering, no scaling and no indices in a solve.
#pragma once

#include "core/list.hpp"
#include "kernels/band_panels.hpp"
#include "sunmatrix/sparse/structure.hpp"

namespace gnomon::klu {

class NarrowBand : public HeapObject {
 public:
  bool has_pattern_of(const SparseContent& a) const;
  // For the pattern of a square matrix. False if it is invalid, has an entry twice or fills less
  // than a third of its band, or if memory runs out.
  bool plan(const SparseContent& a);
  // Factors shift I + scale A, for a matrix of that pattern. False if it needs row swaps.
  bool factor(const double* values, double scale, double shift, const kernels::PivotScales& scales);
  void solve_several(double* const* b, size_t count) const;
  // The matrix that was last factored, with a shift of 0 or 1. Null if memory runs out.
  Matrix factored_matrix(SUNContext context) const;

 private:
  bool measure(const SparseContent& a);

  int type_ = CSC_MAT;
  List<sunindextype> starts_;  // empty unless there is a plan
  List<sunindextype> indices_;
  List<uint32_t> places_;  // of each entry in values_
  List<double> values_;
  List<double*> columns_;
  Array<double> coefficients_;
  kernels::BandView band_{};
  kernels::BandPanels panels_;
  double scale_ = 1;
  double shift_ = 0;
};

}  // namespace gnomon::klu
