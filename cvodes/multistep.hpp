// The variable-order, variable-step multistep integrator behind CVODE.
//
// multistep.cpp has its life and its start, step.cpp the step, and failures.cpp what it says when
// it gives up.
#pragma once

#include <cvode/cvode.h>

#include "cvodes/corrector.hpp"
#include "cvodes/diagonal_matrix.hpp"
#include "cvodes/history.hpp"
#include "cvodes/stability_limit.hpp"
#include "cvodes/step_control.hpp"
#include "integration/give_up.hpp"
#include "integration/integrator.hpp"
#include "integration/linear_system.hpp"

namespace gnomon::cvodes {

struct MultistepOptions {
  int max_order = 0;
  double first_step = 0;
  int max_error_failures = 7;
  int max_solve_failures = 10;
  bool detect_stability_limit = false;
};

struct MultistepCounts {
  long error_failures = 0;
  long solve_failures = 0;
  long stability_reductions = 0;
  long rhs_evaluations = 0;  // apart from the corrector's
  long projections = 0;
  long projection_failures = 0;
};

struct ProjectionOptions {
  CVProjFn function = nullptr;
  bool project_error = true;
  long interval = 1;
  int max_failures = 10;
  double tolerance = 0.1;
  double failure_eta = 0.25;
};

class Multistep final : public Integrator {
 public:
  Multistep(Method method, SUNContext context);

  // Allocates for vectors like y0 and starts from there; false if memory runs out.
  bool initialize(RhsFunction rhs, double t0, N_Vector y0);
  void restart(double t0, N_Vector y0);
  bool is_initialized() const { return history_ != nullptr; }

  void attach(std::unique_ptr<LinearSystem> system);
  void attach(std::unique_ptr<DiagonalMatrix> matrix);

  // The k-th derivative of the interpolant.
  void derivative(double t, int k, N_Vector result) const;
  void evaluate(double t, N_Vector y) override { derivative(t, 0, y); }

  Method method() const { return method_; }
  History& history() const { return *history_; }
  const NewtonPoint& point() const { return point_; }
  LinearSystem* linear_system() const { return linear_system_; }
  DiagonalMatrix* diagonal_matrix() const { return diagonal_matrix_; }
  N_Vector prediction() const {
    return attempting_ ? history_->prediction(order_) : history_->state();
  }
  int order() const { return order_; }
  int last_order() const { return last_order_; }
  int next_order() const { return clock.steps > 0 ? next_order_ : 0; }
  double next_step() const;
  double tolerance_factor() const { return tolerance_factor_; }
  double last_error_factor() const { return last_error_factor_; }
  long rhs_evaluations() const { return counts.rhs_evaluations + corrector.counts.rhs_evaluations; }
  Workspace workspace() const;

  MultistepOptions options;
  MultistepCounts counts;
  ProjectionOptions projection;
  Tolerances tolerances;
  Constraints constraints;
  StepControl control;
  Corrector corrector;

 private:
  // The failures within one step.
  struct Struggle {
    Previous previous = Previous::kAccepted;
    int error_failures = 0;
    int solve_failures = 0;
    int projection_failures = 0;
  };

  int enter(N_Vector y) override;
  int begin(double first_target) override;
  int step() override;
  void copy_state(N_Vector y) override { N_VScale(1, history_->state(), y); }
  void explain_slow_progress(Message& message) override;
  void* handle() override { return this; }

  int call_rhs(double t, N_Vector y, N_Vector f);
  int choose_first_step(double first_target);
  int renew_weights();

  void adopt_next_step();
  void lower_order();
  void rescale(double h);
  void predict();
  void retract();
  int enforce_constraints();
  bool is_projection_due() const;
  int project();
  int recover_from_solve(int result, Struggle& struggle);
  int recover_from_projection(int result, Struggle& struggle);
  int recover_from_error(double error, Struggle& struggle);
  int retry_with(double eta, int flag_if_impossible);
  int restart_from_slope();
  bool is_sliver(const Struggle& struggle) const;
  void accept_sliver(bool projected);
  void accept(double error, const Struggle& struggle, bool projected);
  StepChoice choose_next_step(double error);
  void log_attempt(const char* outcome, double error) const;

  [[gnu::cold]] int give_up(int flag);
  [[gnu::cold]] int give_up_on_weights();
  void note_setback(Setback setback);
  void explain_setback(Message& message);

  const Method method_;
  NewtonPoint point_;
  std::unique_ptr<History> history_;
  std::array<Vector, 5> work_;             // f, the corrector's update, and the scratch vectors
  LinearSystem* linear_system_ = nullptr;  // the corrector owns these; at most one is set
  DiagonalMatrix* diagonal_matrix_ = nullptr;

  // clock.h is the scale of the history, and order_ its degree.
  int order_ = 1;
  int last_order_ = 0;
  int next_order_ = 1;
  int order_wait_ = 2;  // the steps until a change of order is considered
  double next_h_ = 0;
  double unclipped_h_ = 0;  // what a step that the stop time cut short would have been; else zero
  double sliver_span_ = 0;  // the part of past_[0] that slivers have added
  double accepted_t_ = 0;
  PastSteps past_{};
  int equal_steps_ = 0;  // how many of the latest have the size clock.h
  Coefficients coefficients_{};
  bool has_steady_coefficients_ = false;
  double saved_derivative_factor_ = 0;  // of the saved correction; zero if there is none
  double saved_h_ = 0;                  // of its step
  double error_norm_ = 0;
  double last_error_factor_ = 0;
  double tolerance_factor_ = 1;
  long last_projection_step_ = -1;
  StabilityLimit stability_;

  bool was_clipped_ = false;  // whether a stop time cut the last step short
  bool attempting_ = false;
  bool has_weights_ = false;     // for the last accepted state
  bool has_prediction_ = false;  // in the working vector
  bool logs_steps_ = false;
  LastSetback setback_;
};

}  // namespace gnomon::cvodes
