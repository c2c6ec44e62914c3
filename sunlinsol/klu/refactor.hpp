// Refactorisation in KLU's own storage, so that programs can still use its objects.
#pragma once

#include "core/list.hpp"
#include "sunlinsol/klu/layout.hpp"

namespace gnomon::klu {

class Refactorisation : public HeapObject {
 public:
  // For the pattern of these factors. False if memory runs out.
  bool plan(const Factors& factors);
  // Factors a matrix of the same pattern with the same pivots. False, with the factors spoiled, if
  // a pivot is zero or an entry of L is NaN or exceeds `limit` in size. `scaling` is KLU's option.
  // The sizes of the rows are taken with the columns multiplied by `columns`, unless that is null.
  bool run(const Factors& factors, const _SUNMatrixContent_Sparse& a, int scaling,
           const double* columns, double limit);

 private:
  bool plan_panel(const Block& block, Index k, const List<bool>& starts_group);
  bool measure_rows(const Factors& factors, const _SUNMatrixContent_Sparse& a, int scaling,
                    const double* columns);
  void spread(const Factors& factors, const _SUNMatrixContent_Sparse& a, Index k, Index lane);

  List<Index> sources_;  // of SparseLuKernels::eliminate, for one panel after another
  List<size_t> ends_;    // of each panel's
  List<double> scales_;  // R^-1, by the rows of A
  Array<double> x_;      // four columns side by side
  bool is_clear_ = false;
};

}  // namespace gnomon::klu
