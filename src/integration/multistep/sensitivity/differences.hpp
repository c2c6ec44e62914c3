// The derivative of a function g(t, y, p) along a sensitivity and its parameter, g_y s + g_p, by
// difference quotients.
#pragma once

#include "core/list.hpp"
#include "core/shared.hpp"
#include "integration/newton_matrix.hpp"
#include "integration/tolerances.hpp"

namespace gnomon::multistep {

struct Parameter {
  double scale;  // its order of magnitude
  int index;     // in the user's array
};

// A checkpoint keeps a copy.
struct DifferenceOptions {
  bool centred = true;
  // The terms in y and in p are taken apart if their increments differ by more than this factor;
  // below 1, never.
  double switch_ratio = 0;
  Shared<List<Parameter>> parameters;

  bool operator==(const DifferenceOptions&) const = default;
};

class Differences {
 public:
  struct Task {
    RhsFunction g;
    long& evaluations;
    double t;
    N_Vector y;
    N_Vector g_of_y;  // read only by forward differences
    N_Vector moved_y;
    N_Vector moved_g;  // these two are scratch
  };

  // A sensitivity, and in a DAE its rate.
  struct Direction {
    N_Vector y;
    N_Vector yp;
  };

  Differences(const NewtonPoint& point, const Tolerances& tolerances)
      : point_(point), tolerances_(tolerances) {}

  // At each call of the integrator.
  void choose_path();

  // Returns what g does.
  int derive(const Task& task, int member, Direction s, N_Vector result);

  // Puts back a parameter that an exception or a longjmp has left moved.
  void settle();

  // The user's array, which g reads. It outlasts the sensitivities.
  double* values() const { return values_; }

  // Null arrays stand for scales of 1, and for the first `count` values. False if memory runs out.
  bool set_parameters(int count, double* values, const double* scales, const int* indices);

  DifferenceOptions options;

 private:
  void sum(double a, N_Vector x, double b, N_Vector y, N_Vector z) const;
  double norm(N_Vector s) const;
  int evaluate(const Task& task, Direction s, double along_y, double* p, double along_p,
               N_Vector g);
  int add_quotient(const Task& task, Direction s, double* p, double increment, bool first,
                   N_Vector result);

  const NewtonPoint& point_;
  const Tolerances& tolerances_;
  const kernels::ArrayKernels* plain_ = nullptr;  // if the states are plain vectors
  double* values_ = nullptr;
  double* moved_ = nullptr;
  double moved_from_ = 0;
  double moved_to_ = 0;
};

}  // namespace gnomon::multistep
