// The start of M y' = f where M may be singular. For a tiny shift, d = (M - shift J)^-1 shift f is
// Newton's update of the algebraic variables, plus an Euler step in the others. (M - shift J)^-1 M
// d is that Euler step again, so the difference needs no knowledge of which variables are which.
#include "arkode/linearly_implicit.hpp"
#include "integration/blame.hpp"

namespace gnomon::arkode {

// `size` is the norm of the move.
int LinearlyImplicit::project(double shift, N_Vector move, double& size) {
  NewtonPoint& point = frame_.point;
  N_Vector drift = slopes_[spare(0)];
  if (const int flag = evaluate_first()) return flag;
  take_point();
  renews_ = true;
  if (const int flag = set_up(shift)) return flag;
  N_VScale(shift, point.fy, move);
  if (const int flag = solve(move)) return flag;
  if (const int flag = frame_.mass->apply(move, drift)) return flag;
  if (const int flag = solve(drift)) return flag;
  N_VLinearSum(1, move, -1, drift, move);
  size = N_VWrmsNorm(move, point.weights);
  return 0;
}

int LinearlyImplicit::start(double h, Message& message) {
  constexpr double kNegligible = 0.01;
  constexpr int kMaxIterations = 30;
  renews_ = true;
  if (frame_.mass == nullptr) return 0;
  N_Vector state = frame_.trajectory.state();
  N_Vector move = frame_.error;
  frame_.start = frame_.trajectory.time();
  frame_.point.h = h;

  // A mode that is merely stiff moves less as the shift shrinks; an algebraic one does not.
  double shift = 1e-3 * h;
  double size = 0;
  int flag = project(shift, move, size);
  for (int trial = 0; flag == 0 && size > kNegligible && trial < 2; ++trial) {
    const double before = size;
    flag = project(shift *= 1e-3, move, size);
    if (size < 0.5 * before) trial = -1;
  }

  N_Vector given = frame_.trajectory.next();
  N_VScale(1, state, given);
  for (int iteration = 0; flag == 0 && size > kNegligible && iteration < kMaxIterations;
       ++iteration) {
    N_VLinearSum(1, state, 1, move, state);
    forget();
    flag = project(shift, move, size);
  }
  renews_ = true;
  if (flag == 0 && size <= kNegligible) return 0;
  N_VScale(1, given, state);
  forget();
  if (flag < 0) return flag;
  message.add("At t = %g, no consistent values were found for the algebraic variables.",
              frame_.start);
  flag != 0 ? solver_.matrix()->explain(message)
            : blame_largest(message, move, frame_.point.weights, state);
  message.add(" Start nearer to them, and check that the DAE has index 1.");
  return ARK_CONV_FAILURE;
}

}  // namespace gnomon::arkode
