// The variable-order, variable-step multistep integrator behind CVODE and CVODES.
//
// multistep.cpp has its life and its start, step.cpp the step, and failures.cpp what it says when
// it gives up.
#pragma once

#include <cvode/cvode.h>

#include "cvodes/companions.hpp"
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

  bool operator==(const MultistepOptions&) const = default;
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

  bool operator==(const ProjectionOptions&) const = default;
};

// The solution and f at the latest times, the newest first.
struct Past {
  const double* t;
  const N_Vector* y;
  const N_Vector* f;
};

// With the clock, the histories and the options, all that one step hands to the next.
class Progress {
  friend class Multistep;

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
  double last_error_factor_ = 0;
  double tolerance_factor_ = 1;
  long last_projection_step_ = -1;
  StabilityLimit stability_;
  bool was_clipped_ = false;  // whether a stop time cut the last step short
};

class Multistep final : public Integrator, private Progress {
 public:
  Multistep(Method method, SUNContext context);

  // Allocates for vectors like y0 and starts from there; false if memory runs out.
  bool initialize(RhsFunction rhs, double t0, N_Vector y0);
  void restart(double t0, N_Vector y0);
  // Goes on from past_needed() times, with vectors of any size; false if memory runs out.
  bool resize(const Past& past);
  int past_needed() const;
  bool is_initialized() const { return history_ != nullptr; }

  void attach(std::unique_ptr<LinearSystem> system);
  void attach(std::unique_ptr<DiagonalMatrix> matrix);

  // The k-th derivative of the interpolant, of the states or of companions.
  void derivative(const History& history, double t, int k, N_Vector result) const;
  void evaluate(double t, N_Vector y) override { derivative(*history_, t, 0, y); }

  Innards innards() override;
  std::span<const Option> options_of_family() const override;
  int whole_rhs(double t, N_Vector y, N_Vector f, N_Vector /*scratch*/) override {
    return point_.evaluate(point_.rhs, t, y, f);
  }

  // Ends an attempt that an exception or a longjmp has left behind, if there is one.
  void retract();

  // For a checkpoint. The histories are the caller's to put back.
  const Progress& progress() const { return *this; }
  void return_to(const Clock& then, const Progress& progress);
  const PastSteps& past_steps() const { return past_; }

  Method method() const { return method_; }
  History& history() const { return *history_; }
  const NewtonPoint& point() const { return point_; }
  NewtonPoint& point() { return point_; }
  LinearSystem* linear_system() const { return linear_system_; }
  DiagonalMatrix* diagonal_matrix() const { return diagonal_matrix_; }
  N_Vector prediction(History& history) const {
    return attempting_ ? history.prediction(order_) : history.state();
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
  std::unique_ptr<Companions> companions;

 private:
  // The failures within one step.
  struct Struggle {
    Previous previous = Previous::kAccepted;
    std::array<int, kVariableKinds> error_failures{};
    std::array<int, kVariableKinds> solve_failures{};
    int projection_failures = 0;
  };

  int enter(N_Vector y) override;
  int begin(double first_target) override;
  int step() override;
  void copy_state(N_Vector y) override { N_VScale(1, history_->state(), y); }
  void jump_to(double t, N_Vector y) override;
  void explain_slow_progress(Message& message) override;
  void* handle() override { return this; }

  int call_rhs(double t, N_Vector y, N_Vector f);
  int take_slopes(int flag_if_recoverable);
  int choose_first_step(double first_target);
  int renew_weights();

  // Call action(history) for each companion, with or without the states.
  template <class Action>
  void for_each_history(Action action) {
    action(*history_);
    for_each_companion(action);
  }
  template <class Action>
  void for_each_companion(Action action) {
    if (following_ == nullptr) [[likely]]
      return;
    for (const Companions::Follower& follower : following_->followers()) action(*follower.history);
  }

  NeighbourNorms with_companions(NeighbourNorms norms, double quotient);

  void adopt_next_step();
  void change_step(double h);
  void lower_order();
  void rescale(double h);
  void predict();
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
  StepChoice choose_next_order(double error, bool considers_order, bool watches_stability);
  void log_attempt(const char* outcome, double error) const;

  Culprit find_culprit() const;
  [[gnu::cold]] int give_up(int flag);
  [[gnu::cold]] int give_up_on_weights();
  void note_setback(Setback setback);
  void explain_setback(Message& message);

  const Method method_;
  NewtonPoint point_;
  VectorBlock block_;
  std::unique_ptr<History> history_;
  Companions* following_ = nullptr;        // during a call: the companions, if any is active
  std::array<Vector, 5> work_;             // f, the corrector's update, and the scratch vectors
  LinearSystem* linear_system_ = nullptr;  // the corrector owns these; at most one is set
  DiagonalMatrix* diagonal_matrix_ = nullptr;

  double error_norm_ = 0;
  bool attempting_ = false;
  bool has_weights_ = false;     // for the last accepted state
  bool has_prediction_ = false;  // in the working vector
  bool logs_steps_ = false;
  LastSetback setback_;
  const VariableKind* setback_kind_ = &kStates;
};

}  // namespace gnomon::cvodes
