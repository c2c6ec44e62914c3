// Problems whose solution at one time is known.
#pragma once

#include "support/support.hpp"

namespace test {

// Gives what a right-hand side returns to the integrator.
using Rhs = std::function<int(double t, const double* y, double* ydot)>;

struct Problem {
  std::string name;
  Rhs rhs;
  Values initial;
  double end;
  Values reference;
  double scale = 1;  // of the absolute tolerance to the relative one
};

// ROBER, HIRES, OREGO, VDPOL and POLLU, with the reference solutions of F. Mazzia and C. Magherini,
// Test Set for Initial Value Problem Solvers, University of Bari.
std::vector<Problem> stiff_test_set();

// y' = -y from 1.
Problem decay(double end = 1);
// (cos t, -sin t).
Problem oscillator(double end = 10);
// A reaction-diffusion chain with a forcing that makes y_i = 2 + sin(t + i). Its Jacobian is
// tridiagonal and symmetric, and stiff for a large `coupling`.
Problem chain(size_t n, double coupling);

// The greatest error of a component, relative to its size plus the problem's scale.
double mixed_error(const Problem& problem, const Values& y);

}  // namespace test
