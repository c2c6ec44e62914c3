// Problems whose solution at one time is known.
#pragma once

#include "support/problem.hpp"
#include "support/support.hpp"

namespace test {

// y' = -y from 1.
Problem decay(double end = 1);
// A reaction-diffusion chain with a forcing that makes y_i = 2 + sin(t + i). Its Jacobian is
// tridiagonal and symmetric, and stiff for a large `coupling`.
Problem chain(size_t n, double coupling);

// The greatest error of a component, relative to its size plus the problem's scale.
double mixed_error(const Problem& problem, const Values& y);

}  // namespace test
