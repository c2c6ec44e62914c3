// A copy of KLU's factors in the form that is fastest to solve with. Both substitutions of all
// blocks are one triangular system, whose rows are in the order in which they can be solved.
#pragma once

#include "core/list.hpp"
#include "kernels/panels.hpp"
#include "sunlinsol/klu/layout.hpp"

namespace gnomon::klu {

class Substitution : public HeapObject {
 public:
  // For solves with the matrix or its transpose, for as long as the pivots stay. False if the copy
  // would be too large, or memory runs out.
  bool plan(const Factors& factors, bool transposed);
  // Takes the values of the factors. False if their size does not allow this form.
  bool take(const Factors& factors);
  // b = A^-1 b, or A^-T b.
  void solve(double* b) const;

 private:
  using Place = uint32_t;  // in w_: b, zeros, and from first_row_ the unknowns of the panels

  // Where unknown k of the factors stands after the first substitution, and after the second.
  struct Places {
    Place first;
    Place second;
  };

  // Calls visit(row, column, value) for each entry of the system, with places for the first two.
  template <class Visit>
  void for_entries(const Factors& factors, Visit visit) const;
  Place place_rows(const Factors& factors);
  bool plan_terms(const Factors& factors);
  void plan_inputs(const Factors& factors);
  kernels::Panels panels() const {
    return {ends_.size(), ends_.data(), terms_.data(), coefficients_.get()};
  }

  bool transposed_ = false;
  Place first_row_ = 0;
  List<Places> places_;
  List<Place> results_;  // for each element of the solution
  List<double> scales_;  // of the elements of b, or of the solution for the transpose
  List<uint32_t> ends_;
  List<Place> terms_;
  List<uint32_t> targets_;  // the coefficient of each entry, in the order of for_entries
  Array<double> coefficients_;
  Array<double> w_;
};

}  // namespace gnomon::klu
