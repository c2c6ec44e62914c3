// What a run must achieve. docs/accuracy.md gives the same in words, with the evidence.
#pragma once

#include "sweep/method.hpp"

namespace sweep {

// The greatest error of a successful output, in units of the tolerance times the conditioning.
double allowed_multiple(const Method& method, const Task& task);
// If not, the method is judged only at the ends of steps.
bool promises_interpolation(const Method& method, const Problem& problem);

bool is_meant_for(const Method& method, const Problem& problem);
// Whether even a failure with a flag is a fault.
bool must_succeed(const Method& method, const Task& task, const Outcome& outcome);

// Below this tolerance, a method of low order would take too long to test.
double tightest_tolerance(const Method& method);
// The evaluations of f after which a run is ended as a failure.
long allowed_evaluations(const Method& method, const Task& task);

}  // namespace sweep
