// Finds the components behind a failure, for its message. Components count from 0, within this
// process and through its subvectors. Those that the host cannot see give no detail.
#pragma once

#include <sundials/sundials_matrix.h>

#include <span>

#include "core/text.hpp"

namespace gnomon {

// Calls visit(data, i, value) for each component; false if some cannot be seen.
bool for_each_element(N_Vector v, void (*visit)(void* data, size_t i, double value), void* data);
template <class Visit>
bool for_each_element(N_Vector v, Visit visit) {
  return for_each_element(
      v, [](void* data, size_t i, double value) { (*static_cast<Visit*>(data))(i, value); },
      &visit);
}

// Adds " name[i] = value." for the first element that is NaN or infinite; false if there is none.
bool blame_non_finite(Message& message, const char* name, N_Vector v);

// The numbers that a dense, band or sparse matrix stores; none for any other kind.
std::span<const double> stored_entries(SUNMatrix matrix);

// As for a vector, for a dense, band or sparse matrix.
bool blame_non_finite(Message& message, const char* name, SUNMatrix matrix);

// Adds the components with the greatest |error weight|, with their share of the norm and their y.
void blame_largest(Message& message, N_Vector error, N_Vector weights, N_Vector y,
                   const char* name = "y");

// Adds " `what` y[i] = value." for the first component whose `marks` entry satisfies the predicate.
void blame_first(Message& message, const char* what, N_Vector marks, bool (*predicate)(double),
                 N_Vector y);

}  // namespace gnomon
