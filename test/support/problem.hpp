// A problem with its solution at one time. This header does without GoogleTest.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace test {

using Values = std::vector<double>;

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

// (cos t, -sin t).
Problem oscillator(double end = 10);

}  // namespace test
