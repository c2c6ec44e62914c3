// What the nonlinear solves of all families share: the attached solvers, the convergence test, the
// set-ups of the Newton matrix, and the choice between a solver's table and the loop here.
#pragma once

#include <optional>

#include "integration/newton_matrix.hpp"
#include "integration/stock_nonlinear.hpp"

namespace gnomon {

// A recoverable failure of f, as it passes through a nonlinear solver.
inline constexpr int kRhsRecoverable = 9;

struct ImplicitCounts {
  long rhs_evaluations = 0;
  long iterations = 0;
  long failures = 0;
  long set_ups = 0;
};

// A Newton matrix, and what it was last set up for.
struct KeptMatrix {
  std::unique_ptr<NewtonMatrix> matrix;
  bool is_set_up = false;  // whether the last set-up succeeded
  double gamma = 0;
  long step = 0;
};

// The vectors of a solve through a solver's table.
struct SolveVectors {
  N_Vector prediction;
  N_Vector correction;
  N_Vector iterate;  // their sum
  N_Vector weights;
};

// The unknown is the correction to a prediction; their sum is kept in the point's y. A Family has:
//   static of(handle)              itself, inside an integrator's handle;
//   equation(correction, result)   what a solver's table iterates on, with f already in the point;
//   advance(iteration)             one iteration on its own operations, ending in judge();
//   restart_iterate()              which puts the prediction into y;
//   kLinearShare                   the share of the tolerance that a linear solve is given;
//   kInitFailed, kSetUpFailed, kSolverFailed, matrix_advice.
// It may also hide evaluate() and solve_update(), if it iterates on more than the point's y, and
// follow(), if more than the iterate depends on the correction. `Kept` is a reference for a solve
// that works with the matrix of another. Methods that return an int give 0, a recoverable failure
// (positive) or one of the family's flags.
template <class Family, class Kept = KeptMatrix>
class ImplicitSolve {
 public:
  static constexpr double kDefaultToleranceShare = 0.1;

  // `handle` is what a user's nonlinear solver receives as its memory.
  ImplicitSolve(NewtonPoint& point, void* handle) : point_(point), handle_(handle) {}
  ImplicitSolve(NewtonPoint& point, void* handle, KeptMatrix& kept)
      : point_(point), kept_(kept), handle_(handle) {}

  // Uses a solver of the caller's, or the built-in Newton iteration for null. Returns what is wrong
  // with it, or null.
  const char* attach(SUNNonlinearSolver solver) {
    if (const char* objection = solver != nullptr ? connect(solver) : nullptr) return objection;
    solver_ = solver;
    fixed_point_ =
        solver != nullptr && SUNNonlinSolGetType(solver) == SUNNONLINEARSOLVER_FIXEDPOINT;
    max_iterations_ = default_iterations();
    own_rhs = nullptr;
    ready_ = false;
    return nullptr;
  }

  void attach(std::unique_ptr<NewtonMatrix> matrix) {
    kept_.matrix = std::move(matrix);
    ready_ = false;
  }

  int set_max_iterations(int count) {
    max_iterations_ = count;
    return solver_ != nullptr ? SUNNonlinSolSetMaxIters(solver_, count) : 0;
  }

  void restart() {
    counts = {};
    forget_rate();
    last_update_ = 0;
    ready_ = false;
    if (kept_.matrix != nullptr) kept_.matrix->restart();
  }

  // At each call of the integrator: sets up what has changed. The reason for a failure goes into
  // `message`.
  bool is_ready() const { return ready_ && (kept_.matrix == nullptr || kept_.matrix->is_ready()); }
  int initialize(Message& message) {
    kept_.is_set_up = false;
    if (kept_.matrix != nullptr && kept_.matrix->initialize() != 0) {
      message.add("The linear solver's init routine failed.");
      kept_.matrix->explain(message);
      return flag::kLinearInitFailed;
    }
    return initialize_solver(message);
  }

  int initialize_solver(Message& message) {
    ++initializations_;
    const NonlinearCallbacks ours = callbacks();
    // A solver of the user's may bring its own linear algebra.
    const bool lacks_matrix = kept_.matrix == nullptr && !fixed_point_ &&
                              (solver_ == nullptr || is_stock_newton(solver_));
    ready_ = !lacks_matrix &&
             (solver_ == nullptr || (SUNNonlinSolSetLSetupFn(solver_, ours.set_up) == 0 &&
                                     SUNNonlinSolSetLSolveFn(solver_, ours.solve) == 0 &&
                                     SUNNonlinSolInitialize(solver_) == 0));
    if (ready_) return 0;
    message.add("The nonlinear solver's init routine failed.");
    if (lacks_matrix)
      message.add(" Newton's method needs a linear solver: %s",
                  static_cast<Family&>(*this).matrix_advice);
    return Family::kInitFailed;
  }

  // Makes the next solve independent of all before it: it starts with a new Jacobian.
  void forget_matrix() {
    kept_.is_set_up = false;
    dae_test_ = {};
    if (kept_.matrix != nullptr) kept_.matrix->forget_jacobian();
  }
  // For a matrix that is new.
  void forget_rate() {
    test.rate = 1;
    dae_test_.remainder = RemainderTest::kWithNewMatrix;
  }

  // Chooses between the solver's table and the loop here, since its callbacks may have changed.
  void choose_path() {
    stock_ = solver_ != nullptr
                 ? as_stock_solver(solver_, callbacks())
                 : StockSolver{&max_iterations_, &current_iteration_, nullptr, nullptr};
  }

  double tolerance() const { return tolerance_; }
  int max_iterations() const { return max_iterations_; }
  NewtonMatrix* matrix() const { return kept_.matrix.get(); }
  KeptMatrix& kept() { return kept_; }
  long initializations() const { return initializations_; }
  bool has_users_solver() const { return solver_ != nullptr; }
  bool is_fixed_point() const { return fixed_point_; }
  // Whether the last solve ended on NaN or infinity.
  bool met_non_finite() const { return !std::isfinite(last_update_); }

  RhsFunction own_rhs = nullptr;  // in place of f
  double tolerance_share = kDefaultToleranceShare;
  SetupSchedule schedule;
  ConvergenceTest test;
  ImplicitCounts counts;

 protected:
  bool sets_up() const {
    return !fixed_point_ && kept_.matrix != nullptr && kept_.matrix->needs_set_ups();
  }

  // Starts a solve with the point's gamma, and says whether the schedule asks for a set-up.
  bool open(long step, SetupReason reason, double tolerance) {
    step_ = step;
    reason_ = reason;
    tolerance_ = tolerance;
    last_update_ = 0;
    if (point_.is_dae) dae_test_.aim(point_.gamma);
    if (!sets_up()) {
      point_.set_gamma_ratio(test.rate = 1);
      return false;
    }
    point_.set_gamma_ratio(kept_.is_set_up ? point_.gamma / kept_.gamma : 1);
    return !kept_.is_set_up ||
           (point_.is_dae ? schedule.is_due_for_dae(point_.gamma_ratio)
                          : schedule.is_due(step - kept_.step, point_.gamma_ratio));
  }

  bool runs_own_loop() const { return stock_.has_value(); }

  // With the prediction in y.
  [[gnu::always_inline]] int run_own_loop(bool set_up_first) {
    const StockSolver& stock = *stock_;  // NOLINT(bugprone-unchecked-optional-access)
    Loop loop = {*this, *stock.current};
    long iterations = 0;
    long failures = 0;
    const int result = solve_nonlinear(loop, set_up_first, *stock.max_iterations,
                                       {*stock.current, iterations, failures});
    counts.iterations += iterations;
    counts.failures += failures;
    if (solver_ != nullptr) {
      *stock.iterations = iterations;
      *stock.failures = failures;
    }
    return result;
  }

  // Leaves the norm of the correction in last_update_.
  int run_table(const SolveVectors& vectors, bool set_up_first) {
    vectors_ = vectors;
    const auto [prediction, correction, iterate, weights] = vectors;
    N_VConst(0, correction);
    if (const int flag = SUNNonlinSolSetup(solver_, correction, handle_))
      return flag < 0 ? Family::kSetUpFailed : SUN_NLS_CONV_RECVR;
    const int result = SUNNonlinSolSolve(solver_, prediction, correction, weights, tolerance_,
                                         set_up_first, handle_);
    long count = 0;
    if (SUNNonlinSolGetNumIters(solver_, &count) == 0) counts.iterations += count;
    if (SUNNonlinSolGetNumConvFails(solver_, &count) == 0) counts.failures += count;
    if (result != 0) return result;

    N_VLinearSum(1, prediction, 1, correction, iterate);
    static_cast<Family&>(*this).follow(correction);
    last_update_ = N_VWrmsNorm(correction, weights);
    return met_non_finite() ? SUN_NLS_CONV_RECVR : 0;
  }

  int solve_linear(N_Vector b, int iteration, N_Vector& solution) {
    const int result = point_.client.charge(Account::kLinearAlgebra, [&] {
      return kept_.matrix->solve(b, Family::kLinearShare * tolerance_, iteration, solution);
    });
    if (result == 0) [[likely]]
      return 0;
    return result < 0 ? flag::kLinearSolveFailed : SUN_NLS_CONV_RECVR;
  }

  void follow(N_Vector /*correction*/) {}

  int evaluate() {
    ++counts.rhs_evaluations;
    const int result =
        point_.evaluate(own_rhs != nullptr ? own_rhs : point_.rhs, point_.t, point_.y, point_.fy);
    if (result == 0) [[likely]]
      return 0;
    return result < 0 ? flag::kRhsFailed : kRhsRecoverable;
  }

  // b = the update that Newton's method takes for the residual b.
  int solve_update(N_Vector b, int iteration) {
    N_Vector solution = nullptr;
    if (const int flag = solve_linear(b, iteration, solution)) return flag;
    const double factor = kept_.matrix->solution_factor();
    if (solution != b || factor != 1) N_VScale(factor, solution, b);
    return 0;
  }

  int judge(double update_norm, int iteration, double tolerance) {
    last_update_ = update_norm;
    if (one_iteration_ && !met_non_finite()) return SUN_NLS_SUCCESS;
    return point_.is_dae ? dae_test_.judge(update_norm, iteration, tolerance)
                         : test.judge(update_norm, iteration, tolerance);
  }

  NewtonPoint& point_;
  Kept kept_;
  bool fixed_point_ = false;
  bool one_iteration_ = false;  // for a linear equation
  double tolerance_ = 0;
  double last_update_ = 0;

 private:
  // The system for solve_nonlinear.
  struct Loop {
    ImplicitSolve& self;
    const int& iteration;

    int evaluate() const { return static_cast<Family&>(self).evaluate(); }
    bool can_set_up() const { return self.sets_up(); }
    int set_up(bool bad, bool& fresh) const { return self.set_up(bad, fresh); }
    void restart() const { static_cast<Family&>(self).restart_iterate(); }
    int advance() const { return static_cast<Family&>(self).advance(iteration); }
  };

  int default_iterations() const { return point_.is_dae ? 4 : kDefaultMaxNonlinearIterations; }

  const char* connect(SUNNonlinearSolver solver) {
    if (solver->ops->gettype == nullptr || solver->ops->solve == nullptr ||
        solver->ops->setsysfn == nullptr) {
      return "NLS does not support required operations";
    }
    const SUNNonlinearSolver_Type type = SUNNonlinSolGetType(solver);
    if (type != SUNNONLINEARSOLVER_FIXEDPOINT && type != SUNNONLINEARSOLVER_ROOTFIND)
      return "Invalid nonlinear solver type";
    if (type == SUNNONLINEARSOLVER_FIXEDPOINT && point_.is_dae)
      return "NLS type must be SUNNONLINEARSOLVER_ROOTFIND. A DAE has no fixed-point form.";
    if (SUNNonlinSolSetSysFn(solver, equation_for_solver) != 0)
      return "Setting nonlinear system function failed";
    if (SUNNonlinSolSetConvTestFn(solver, test_for_solver, handle_) != 0)
      return "Setting convergence test function failed";
    if (SUNNonlinSolSetMaxIters(solver, default_iterations()) != 0)
      return "Setting maximum number of nonlinear iterations failed";
    return nullptr;
  }

  NonlinearCallbacks callbacks() const {
    return {equation_for_solver, sets_up() ? set_up_for_solver : nullptr,
            kept_.matrix != nullptr ? solve_for_solver : nullptr, test_for_solver};
  }

  [[gnu::noinline]] int set_up(bool jacobian_is_bad, bool& fresh) {
    ++counts.set_ups;
    kept_.is_set_up = false;
    const int result = point_.client.charge(Account::kLinearAlgebra, [&] {
      return kept_.matrix->set_up(jacobian_is_bad ? SetupReason::kSlowNewton : reason_, step_,
                                  fresh);
    });
    kept_.is_set_up = result == 0;
    kept_.gamma = point_.gamma;
    kept_.step = step_;
    point_.set_gamma_ratio(1);
    forget_rate();
    if (result == 0) return 0;
    return result < 0 ? flag::kLinearSetUpFailed : SUN_NLS_CONV_RECVR;
  }

  // What a solver's table calls.

  static int equation_for_solver(N_Vector correction, N_Vector result, void* handle) {
    ImplicitSolve& self = Family::of(handle);
    N_VLinearSum(1, self.vectors_.prediction, 1, correction, self.vectors_.iterate);
    Family::of(handle).follow(correction);
    if (const int flag = Family::of(handle).evaluate()) return flag;
    return Family::of(handle).equation(correction, result);
  }

  static int set_up_for_solver(sunbooleantype jacobian_is_bad, sunbooleantype* fresh,
                               void* handle) {
    ImplicitSolve& self = Family::of(handle);
    bool is_fresh = false;
    const int flag = self.set_up(jacobian_is_bad != 0, is_fresh);
    *fresh = is_fresh;
    return flag;
  }

  static int solve_for_solver(N_Vector b, void* handle) {
    ImplicitSolve& self = Family::of(handle);
    int iteration = 0;
    if (SUNNonlinSolGetCurIter(self.solver_, &iteration) != 0) return flag::kLinearSolveFailed;
    if (self.sets_up() && !self.kept_.is_set_up) {
      bool fresh = false;
      if (const int flag = self.set_up(false, fresh)) return flag;
    }
    return Family::of(handle).solve_update(b, std::max(iteration, 0));
  }

  static int test_for_solver(SUNNonlinearSolver solver, N_Vector /*correction*/, N_Vector update,
                             double tolerance, N_Vector weights, void* handle) {
    ImplicitSolve& self = Family::of(handle);
    int iteration = 0;
    if (SUNNonlinSolGetCurIter(solver, &iteration) != 0) return Family::kSolverFailed;
    return self.judge(N_VWrmsNorm(update, weights), iteration, tolerance);
  }

  void* handle_;
  SUNNonlinearSolver solver_ = nullptr;
  std::optional<StockSolver> stock_;  // set if the loop here stands in for the solver
  SolveVectors vectors_{};            // during a solve through the table
  RemainderTest dae_test_;
  bool ready_ = false;
  long initializations_ = 0;

  // The built-in iteration's side of a StockSolver.
  int max_iterations_ = default_iterations();
  int current_iteration_ = 0;

  long step_ = 0;  // of the solve under way
  SetupReason reason_ = SetupReason::kRoutine;
};

}  // namespace gnomon
