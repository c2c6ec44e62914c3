// Each of our own one-step methods, those of ensembles included, behind one call.
#pragma once

#include <gnomon/steppers.h>

#include "support/test_set.hpp"

namespace test {

enum class Stepper { kRosenbrock, kExtrapolation, kIrks, kGlee, kAlpha, kEnsemble };

struct Method {
  bool uses_jacobian() const { return stepper != Stepper::kGlee && name != "ensemble cash-karp"; }

  Stepper stepper;
  std::string name;
  int order;
  int id = 0;  // of an ensemble's method
};

const std::vector<Method>& methods();

// Every member is optional.
struct Settings {
  double tolerance = 1e-6;  // the relative one; the problem's scale gives the absolute one
  long max_steps = 20000;
  Kind kind = Kind::kStock;
  Rhs jacobian = nullptr;  // by columns
  std::function<void(void*)> prepare =
      nullptr;  // is given the integrator, unless that is an ensemble
  std::function<void(void*)> inspect = nullptr;  // the same, after the solve
};

struct Outcome {
  int flag = 0;
  double t = 0;
  Values y;
  long steps = 0;
  std::string message;
};

// From t = 0 to the problem's end.
Outcome solve(const Method& method, const Problem& problem, const Settings& settings);

// y' = f(t, y) for one unknown.
Problem scalar(const std::string& name, const std::function<double(double t, double y)>& f,
               double initial, double end, double reference);

}  // namespace test
