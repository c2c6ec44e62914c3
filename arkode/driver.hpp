// The one-step integrator behind every stepper: it chooses, tests and accepts the
// steps that a formula attempts.
//
// driver.cpp has its life and its start, step.cpp the step, attachments.cpp what a program adds to
// a step, and failures.cpp what it says when it gives up.
#pragma once

#include "arkode/adjoint/tape.hpp"
#include "arkode/relaxation.hpp"
#include "arkode/stepper.hpp"
#include "integration/give_up.hpp"
#include "integration/integrator.hpp"
#include "integration/tolerances.hpp"

namespace gnomon::arkode {

struct DriverOptions {
  double first_step = 0;
  double fixed_step = 0;
  int max_error_failures = 7;
  int max_solve_failures = 10;
  int max_constraint_failures = 10;
  ARKAdaptFn adapt = nullptr;
  void* adapt_data = nullptr;
  ARKExpStabFn stable_step = nullptr;
  void* stable_step_data = nullptr;
  SUNAdaptController controller = nullptr;  // in place of the built-in ones
};

// The local error estimates of many steps, in one number.
struct GatheredError {
  ARKAccumError kind = ARK_ACCUMERROR_NONE;
  double sum = 0;
  double span = 0;

  void add(double error, double h) {
    sum = kind == ARK_ACCUMERROR_MAX ? std::max(sum, error)
                                     : sum + (kind == ARK_ACCUMERROR_AVG ? h * error : error);
    span += h;
  }
  double value() const { return kind == ARK_ACCUMERROR_AVG && span > 0 ? sum / span : sum; }
};

struct DriverCounts {
  long steps = 0;  // unlike the clock's, these go on over a reset
  long attempts = 0;
  long stability_limited = 0;
  long accuracy_limited = 0;
  long error_failures = 0;
  long solve_failures = 0;
  long constraint_failures = 0;
  double first_h = 0;
  double last_h = 0;
};

class Driver final : public Integrator {
 public:
  Driver(const Stepper& kind, SUNContext context);

  // Takes the formula and starts from y0; false if memory runs out or there is no formula.
  bool initialize(std::unique_ptr<Formula> formula, double t0, N_Vector y0);
  void set_defaults();
  // Starts a new run.
  void restart(double t0, N_Vector y0);
  // Goes on from another state, with the counts and the step size.
  void reset(double t, N_Vector y);
  // The same for a state of another size; false if memory runs out.
  bool resize(double t, N_Vector y, double step_factor);

  void set_first_step(double h);
  void set_fixed_step(double h);
  // Before a first step. Its sign is that of the steps, and 0 until they have one.
  void set_direction(double direction);
  double direction() const;
  // Null for the built-in ones.
  void use_controller(SUNAdaptController controller, bool owns);
  void attach(std::unique_ptr<LinearSystem> system);
  void attach(std::unique_ptr<MassMatrix> mass);
  const char* attach(SUNNonlinearSolver nonlinear_solver);

  // Integrator::evolve, and a report if the interpolant could not be had.
  int advance(double tout, N_Vector y, double* t_reached, bool one_step);
  // Sets up whatever has changed. Returns a flag.
  int prepare();
  // The k-th derivative of the interpolant, and y' at any point. Both return a flag.
  int derivative(double t, int k, N_Vector result);
  int slope(double t, N_Vector y, N_Vector result);
  void evaluate(double t, N_Vector y) override;

  // Takes a step of the tape again, into the next() of another trajectory. Returns what an attempt
  // does. The run has its own back after return_trajectory().
  int retake(double t, double h, N_Vector y, StageWatcher* watcher);
  void return_trajectory();

  Innards innards() override;
  std::span<const Option> options_of_family() const override;
  int whole_rhs(double t, N_Vector y, N_Vector f, N_Vector scratch) override {
    return formula_->whole_rhs(t, y, f, scratch);
  }

  Formula& formula() const { return *formula_; }
  N_Vector state() const { return frame.trajectory.state(); }
  LinearSystem* linear_system() const { return linear_system_; }
  // During an attempt these are the stage's.
  double current_time() const { return attempting_ ? frame.point.t : clock.t; }
  N_Vector current_state() const { return attempting_ ? frame.point.y : state(); }
  double next_step() const;
  double tolerance_factor() const { return tolerance_factor_; }
  void copy_weights(bool of_residual, N_Vector result) const;
  void copy_error(N_Vector result) const;
  Workspace workspace() const;

  const Stepper& stepper;  // one of stepper.hpp
  DriverOptions options;
  DriverCounts counts;
  Tolerances tolerances;
  Tolerances residual_tolerances;
  Constraints constraints;
  Controller control;
  bool uses_lagrange = false;
  int max_degree = Trajectory::kMaxDegree;
  Frame frame;
  StageSolver solver;
  GatheredError gathered;
  std::unique_ptr<Relaxation> relaxation;
  std::unique_ptr<Tape> tape;

 private:
  // The failures within one step.
  struct Struggle {
    int error_failures = 0;
    int solve_failures = 0;
    int constraint_failures = 0;
    int relaxation_failures = 0;

    bool any() const {
      return (error_failures | solve_failures | constraint_failures | relaxation_failures) != 0;
    }
  };

  // The solvers that were attached for another size.
  struct Outgrown {
    bool linear = false;
    bool mass = false;
    bool nonlinear = false;
  };

  struct DestroyController {
    void operator()(SUNAdaptController controller) const { SUNAdaptController_Destroy(controller); }
  };

  struct Vectors {
    VectorBlock block;
    BlockVector weights, stage, error, first, second, third;
  };

  int enter(N_Vector y) override;
  int begin(double first_target) override;
  int step() override;
  void copy_state(N_Vector y) override { N_VScale(1, state(), y); }
  void jump_to(double t, N_Vector y) override;
  int find_algebraic_values(double horizon) override;
  void output(double t, N_Vector y) override;
  void explain_slow_progress(Message& message) override;
  void* handle() override { return this; }

  bool allocate(double t, N_Vector y);
  void take_state(double t, N_Vector y);
  bool fits_state(const Tolerances& group) const;
  bool find_objection(Message& message) const;
  int prepare_solvers(Message& message);
  int renew_weights();
  int renew_residual_weights();
  int choose_first_step(double first_target);
  int estimate_first_dae_step(double first_target, double& h);
  int start_formula(double h);
  int conclude_start(int flag, Message& message);

  // A step that ends within round-off of the stop time ends on it, so that no drift builds up. All
  // that separates fixed steps from it is the rounding of their sum.
  double end_of_step(double h) const {
    const double end = Integrator::end_of_step(h);
    const std::optional<double>& stop = evolve_options.stop_time;
    if (!stop || &limit() != &stop || std::abs(*stop - end) > resolution()) return end;
    return !frame.adaptive || is_as_good_as(end, *stop) ? *stop : end;
  }

  int propose(const Controller::Sample& sample, bool accepted, double& eta);
  // The size of the next attempt, before a stop time cuts it.
  double wanted_step() const {
    return frame.adaptive ? control.within_range(next_h_)
                          : std::copysign(options.fixed_step, next_h_);
  }
  // What divides the gains.
  int control_order() const {
    const ControlOptions& chosen = control.options;
    return std::max((chosen.uses_method_order ? formula_->order() : formula_->embedding_order()) +
                        chosen.order_offset + chosen.order_adjustment,
                    1);
  }
  int accept(double squared_error, bool is_clipped, const Struggle& struggle);
  int recover(int result, double squared_error, Struggle& struggle);
  int recover_from_solve(Setback setback, Struggle& struggle);
  int recover_from_constraints(Struggle& struggle);
  int retry_with(double eta, Previous previous, int flag_if_impossible);
  [[gnu::cold]] void log_attempt(const Controller::Sample& sample, double eta) const;

  bool has_attachments() const;
  void forget_steps();
  int ask_controller(const Controller::Sample& sample, double& eta);
  int before_attempt();
  int relax(double& squared_error, bool is_clipped);
  int recover_from_relaxation(Struggle& struggle);
  int after_step(double squared_error, double end, bool is_sliver);

  [[gnu::cold]] int give_up(int flag);
  [[gnu::cold]] int give_up_on_slope(int result, int flag_if_recoverable);
  [[gnu::cold]] int give_up_on_control(const char* function);
  void note_setback(Setback setback);
  void explain_setback(Message& message);

  Vectors vectors_;
  const kernels::ArrayKernels* kernels_ =
      nullptr;  // if the weights need no more than their formula
  Vector residual_weights_;
  std::unique_ptr<Formula> formula_;
  LinearSystem* linear_system_ = nullptr;  // the solver owns it
  Outgrown outgrown_;
  std::unique_ptr<_generic_SUNAdaptController, DestroyController> own_controller_;

  double next_h_ = 0;       // zero until there is one
  double sliver_span_ = 0;  // the part of clock.last_h that later steps have added
  double time_carry_ = 0;   // what compensated sums have yet to add
  double stable_h_ = HUGE_VAL;
  double tolerance_factor_ = 1;
  bool takes_first_step_ = false;  // at the next start
  bool grows_freely_ = true;       // after the first step
  bool has_zero_weights_ = false;  // if nothing is measured
  bool has_weights_ = false;       // for the last accepted state
  bool has_error_ = false;
  bool was_clipped_ = false;  // whether a stop time cut the last step short
  bool attempting_ = false;
  bool logs_steps_ = false;
  bool is_attached_ = false;  // whether has_attachments(), in the call under way
  int interpolation_failure_ = 0;
  LastSetback setback_;
};

}  // namespace gnomon::arkode
