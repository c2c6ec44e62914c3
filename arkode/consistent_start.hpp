// The start of M y' = f where M may be singular: its consistent values, and its first step.
//
// For a tiny shift, d = (M - shift J)^-1 shift f is Newton's update of the algebraic variables,
// plus an Euler step in the others. (M - shift J)^-1 M d is that Euler step again, so the
// difference needs no knowledge of which variables are which.
#pragma once

#include "arkode/linearly_implicit.hpp"
#include "integration/damped_newton.hpp"

namespace gnomon::arkode {

// For a problem with a mass matrix. It works in the vectors of an attempt, and holds nothing that
// needs releasing. Both methods return an ARK_* flag.
class LinearlyImplicit::Start final : private DampedNewton {
 public:
  explicit Start(LinearlyImplicit& method);

  // Moves the state until it meets the algebraic equations, and leaves M y as it is. `h` has the
  // sign of the steps, and may be far too long.
  int make_consistent(double h, Message& message);
  // Directly after that, with the error weights of the new state. Gives h with its sign.
  int estimate_first_step(double target, double& h);

 private:
  int evaluate() override;
  int set_up() override;
  int measure(double& norm) override;
  double take_direction(double norm) override;
  void move(double share) override;
  void accept() override;

  int sum_parts(double t, N_Vector y);
  int euler_step(double h, N_Vector result);
  void weigh_conserved();
  int measure_leak(double& leak);
  int probe(double h, double& curvature);
  [[gnu::cold]] void explain(int trouble, Message& message) const;

  LinearlyImplicit& method_;
  Frame& frame_;
  N_Vector state_;  // the base
  N_Vector trial_;
  N_Vector direction_;
  N_Vector update_;
  N_Vector drift_;              // the Euler step that has been taken out of the update
  N_Vector conserved_weights_;  // of M y
  N_Vector f_;
  double shift_ = 0;
  double length_ = 0;  // of the direction, in tolerances
  bool has_moved_ = false;
  bool is_at_base_ = true;
};

}  // namespace gnomon::arkode
