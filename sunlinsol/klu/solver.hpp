// The state of a KLU solver, and its choice among analysis, factorisation, refactorisation and a
// band.
#pragma once

#include "sunlinsol/klu/narrow_band.hpp"
#include "sunlinsol/klu/refactor.hpp"
#include "sunlinsol/klu/substitution.hpp"

namespace gnomon::klu {

inline constexpr int kOurChoice = -1;  // of an ordering

struct Content : _SUNLinearSolverContent_KLU {
  sunindextype size;
  uint64_t pattern;                  // a hash of the one that `symbolic` is for
  Refactorisation* refactorisation;  // null if there was no memory for it
  Substitution* substitution;        // null where KLU's own solve serves
  bool is_copied;                    // whether that has the values of the factors
  NarrowBand* band;                  // null until an integrator sets the solver up
  bool is_in_band;                   // whether that has the factors, and `numeric` older ones
  bool is_lent;  // whether the program has asked for the factors, and so may change them
  bool by_rows;
  bool keeps_ordering;  // whether AMD may not stand in for the default one
  int analysed_for;     // what request() gave for `symbolic`

  int request() const {
    return !keeps_ordering && common.ordering == SUNKLU_ORDERING_DEFAULT ? kOurChoice
                                                                         : common.ordering;
  }

  Factors factors() const { return {*symbolic, *numeric}; }
};

inline Content& content(SUNLinearSolver solver) { return *static_cast<Content*>(solver->content); }

void adopt_format(Content& c, const SparseContent& a);
// Frees KLU's objects.
void discard(Content& c);
// Factors the matrix in KLU's objects. Returns a SUNLS_* flag. Empty scales leave the choice of
// pivots to KLU alone.
int set_up(const char* function, Content& c, SUNMatrix matrix, const kernels::PivotScales& scales);
// As SolverShortcuts::factor_aside, for a narrow band.
bool factor_aside(SUNLinearSolver solver, SUNMatrix matrix, double scale, double shift,
                  const kernels::PivotScales& scales);
// Brings KLU's objects up to the band's factors; false if that fails.
bool follow_band(const char* function, SUNLinearSolver solver);
// b = A^-1 b
void substitute(Content& c, double* b);

}  // namespace gnomon::klu
