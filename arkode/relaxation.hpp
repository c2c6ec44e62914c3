// Relaxation (Ranocha et al., SIAM J. Sci. Comput. 42, 2020). A step d from y becomes r d, where r
// solves xi(y + r d) - xi(y) = r e, and e is the change of xi that the stages estimate.
#pragma once

#include "arkode/frame.hpp"

namespace gnomon::arkode {

struct RelaxationOptions {
  ARKRelaxFn function = nullptr;
  ARKRelaxJacFn gradient = nullptr;
  ARKRelaxSolver solver = ARK_RELAX_NEWTON;
  double failure_eta = 0.25;
  double least = 0.8;
  double greatest = 1.2;
  double residual_tolerance = 4 * kRoundoff;
  double relative_tolerance = 4 * kRoundoff;
  double absolute_tolerance = 1e-14;
  int max_failures = 10;
  int max_iterations = 10;
};

struct RelaxationCounts {
  long functions = 0;
  long gradients = 0;
  long failures = 0;
  long bound_failures = 0;
  long solve_failures = 0;
  long iterations = 0;
};

// Methods that return an int give 0, kRelaxationRecoverable or an ARK_* flag.
class Relaxation final : public HeapObject, public StageWatcher {
 public:
  explicit Relaxation(Frame& frame) : frame_(frame) {}

  // Before an attempt.
  int begin();
  int watch(size_t stage, N_Vector y, N_Vector weighted_slope) override;
  // Scales the step in the trajectory's next().
  int apply(double& scale);

  RelaxationOptions options;
  RelaxationCounts counts;

 private:
  int evaluate(N_Vector y, double& value);
  int take_gradient(N_Vector y);
  int residual(double r, double& value);
  int solve_by_newton(double& r);
  int bracket(double& low, double& at_low, double& high, double& at_high);
  int solve_by_brent(double& r);
  double tolerance_at(double r) const {
    return options.relative_tolerance * std::abs(r) + options.absolute_tolerance;
  }

  Frame& frame_;
  Vector gradient_;
  Vector step_;
  double guess_ = 1;  // the last scale
  double before_ = 0;
  double change_ = 0;
};

}  // namespace gnomon::arkode
