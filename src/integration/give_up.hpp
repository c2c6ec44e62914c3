// The parts of a failure's message that are the same in all families. The first sentence is the one
// that SUNDIALS prints, since programs and people search for it.
#pragma once

#include "integration/constraints.hpp"
#include "integration/tolerances.hpp"

namespace gnomon {

// A format that takes t and h; null for a flag that the families do not share.
const char* shared_first_sentence(int code);

// After Tolerances::compute has failed for y. `name` is "ewt" or "rwt".
void explain_weights(Message& message, const Tolerances& tolerances, const char* name,
                     const double* t_unless_first, N_Vector y, N_Vector weights, N_Vector scratch);

// For a state whose round-off is `factor` / 2 tolerances.
void explain_too_much_accuracy(Message& message, N_Vector y, N_Vector weights, double factor);

// Overwrites `scratch`. Unlike a test of the elements, it gives the same answer on all processes.
bool is_finite(N_Vector v, N_Vector scratch);

// What is wrong with starting from y0; false if nothing is.
bool find_objection_to_start(Message& message, N_Vector y0, const Constraints& constraints,
                             const Scratch& scratch);

inline constexpr const char* kNonFiniteAdvice =
    "Check the callbacks; they can return a positive value to ask for a shorter step.";
inline constexpr const char* kRhsAdvice =
    "The right-hand side keeps returning a positive value: the solution may be leaving its domain.";
inline constexpr const char* kConstraintAdvice =
    "Check that the exact solution keeps the constraint, or tighten the absolute tolerance.";
inline constexpr const char* kNewtonAdvice =
    "Check the Jacobian or the preconditioner, and that f is smooth there.";

}  // namespace gnomon
