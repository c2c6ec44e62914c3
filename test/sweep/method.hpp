// The methods of the sweep, each behind the same call.
#pragma once

#include "sweep/problem.hpp"

namespace sweep {

struct Task {
  const Problem& problem;
  const Values& initial_slope;
  const Values& times;  // of the outputs
  double tolerance;
  bool interpolates;  // if not, each output time is a stop time
  long evaluations;   // after this many, f fails for good
};

struct Outcome {
  std::vector<Values> states;  // those that were returned with a success flag
  int flag = 0;
  std::string message;
  long evaluations = 0;
};

enum class Role {
  kAlternative,
  kRecommended,  // docs/methods.md or docs/ensembles.md sends users to it
};

struct Method {
  std::string name;
  Form form;            // the most general that it takes
  Stiffness stiffness;  // the greatest that it is meant for
  int order;            // the lower of those of its step and its error estimate
  Role role;
  std::function<Outcome(const Task&)> solve;
  int generation = 0;  // of the interface that it is called through
};

using Methods = std::vector<Method>;

// The two interfaces have different defaults and controllers. methods.cpp is compiled for each.
Methods methods_of_generation6();
Methods methods_of_generation7();

}  // namespace sweep
