// The nonlinear solve of a step: correction = gamma f(t, prediction + correction) - slope / l[1].
#pragma once

#include <optional>

#include "cvodes/history.hpp"
#include "integration/newton_matrix.hpp"
#include "sunnonlinsol/stock.hpp"

namespace gnomon::cvodes {

// What the attempt before this one ended with.
enum class Previous { kAccepted, kSolveFailed, kErrorTestFailed, kProjectionFailed };

// A recoverable failure of f, as it passes through a nonlinear solver.
inline constexpr int kRhsRecoverable = 9;

struct CorrectorCounts {
  long rhs_evaluations = 0;
  long iterations = 0;
  long failures = 0;
  long set_ups = 0;
};

class Corrector {
 public:
  static constexpr double kDefaultToleranceShare = 0.1;

  // What one solve is for.
  struct Attempt {
    int order;
    double slope_factor;
    double error_factor;
    long step;
    Previous previous;
  };

  // `handle` is what a user's nonlinear solver receives as its memory.
  Corrector(NewtonPoint& point, void* handle) : point_(point), handle_(handle) {}

  // Takes the group to correct, and a vector of its own.
  void bind(History& history, N_Vector update) {
    history_ = &history;
    update_ = update;
  }

  // Uses a solver of the caller's, or the built-in Newton iteration for null. Returns what is wrong
  // with it, or null.
  const char* attach(SUNNonlinearSolver solver);
  void attach(std::unique_ptr<NewtonMatrix> matrix);
  int set_max_iterations(int count);
  void restart();

  // At each call of the integrator: sets up what has changed. Returns a CV_* flag, with the reason
  // for a failure in `message`.
  bool is_ready() const { return ready_ && (matrix_ == nullptr || matrix_->is_ready()); }
  int initialize(Message& message);
  // Chooses between the solver's table and the loop here, since its callbacks may have changed.
  void choose_path();

  // With the prediction in y. Gives 0, a recoverable failure (positive) or a CV_* flag.
  int solve(const Attempt& attempt);

  double correction_norm() const { return correction_norm_; }
  double tolerance() const { return tolerance_; }
  CorrectorTerms terms() const { return terms_; }
  History& history() const { return *history_; }
  NewtonMatrix* matrix() const { return matrix_.get(); }
  bool is_fixed_point() const { return fixed_point_; }
  // Whether the last solve ended on NaN or infinity.
  bool met_non_finite() const { return !std::isfinite(last_update_); }

  RhsFunction own_rhs = nullptr;  // in place of f
  double tolerance_share = kDefaultToleranceShare;
  SetupSchedule schedule;
  CorrectorCounts counts;

 private:
  struct Loop;

  bool sets_up() const { return !fixed_point_ && matrix_ != nullptr && matrix_->needs_set_ups(); }
  NonlinearCallbacks callbacks() const;
  int evaluate();
  int set_up(bool jacobian_is_bad, bool& fresh);
  int solve_linear(N_Vector b, int iteration, N_Vector& solution);
  int judge(double update_norm, int iteration, double tolerance);
  int solve_through_table(bool set_up_first);

  // What a solver's table calls.
  static int equation(N_Vector correction, N_Vector result, void* handle);
  static int set_up_for_solver(sunbooleantype jacobian_is_bad, sunbooleantype* fresh, void* handle);
  static int solve_for_solver(N_Vector b, void* handle);
  static int test_for_solver(SUNNonlinearSolver solver, N_Vector correction, N_Vector update,
                             double tolerance, N_Vector weights, void* self);

  NewtonPoint& point_;
  void* handle_;
  History* history_ = nullptr;
  N_Vector update_ = nullptr;
  N_Vector prediction_ = nullptr;  // during a solve through the table
  std::unique_ptr<NewtonMatrix> matrix_;
  SUNNonlinearSolver solver_ = nullptr;
  std::optional<StockSolver> stock_;  // set if the loop here stands in for the solver
  bool fixed_point_ = false;
  bool ready_ = false;

  // The built-in iteration's side of a StockSolver.
  int max_iterations_ = kDefaultMaxNonlinearIterations;
  int current_iteration_ = 0;

  ConvergenceTest test_;
  bool has_matrix_ = false;  // whether the last set-up succeeded
  double set_up_gamma_ = 0;
  long set_up_step_ = 0;

  const Attempt* attempt_ = nullptr;  // during a solve
  CorrectorTerms terms_{};
  double tolerance_ = 0;
  double correction_norm_ = 0;
  double last_update_ = 0;
};

// The corrector inside an integrator's handle.
Corrector& corrector_of(void* handle);

}  // namespace gnomon::cvodes
