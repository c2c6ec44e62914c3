// Reference solutions by a plain Radau IIA method of order 9, which shares no code with the
// library.
#pragma once

#include "sweep/problem.hpp"

namespace sweep {

struct Sample {
  double t;
  Values y;
  // How much the problem has magnified, by this time, a change of the state at the worst earlier
  // time; both are measured by Problem::norm. It is at least 1.
  double conditioning;
};

struct Reference {
  Values initial_slope;
  std::vector<Sample> samples;  // up to the pole, or to where the method has failed
};

// Steps end at each of the `times`, which are in the order of integration. The local error of each
// step is within `tolerance`.
Reference solve_by_radau(const Problem& problem, const Values& times, double tolerance);

}  // namespace sweep
