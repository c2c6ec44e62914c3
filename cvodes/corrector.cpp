#include "cvodes/corrector.hpp"

#include <cvode/cvode.h>

namespace gnomon::cvodes {

const char* Corrector::attach(SUNNonlinearSolver solver) {
  bool fixed_point = false;
  if (solver != nullptr) {
    if (solver->ops->gettype == nullptr || solver->ops->solve == nullptr ||
        solver->ops->setsysfn == nullptr) {
      return "NLS does not support required operations";
    }
    const SUNNonlinearSolver_Type type = SUNNonlinSolGetType(solver);
    fixed_point = type == SUNNONLINEARSOLVER_FIXEDPOINT;
    if (!fixed_point && type != SUNNONLINEARSOLVER_ROOTFIND) return "Invalid nonlinear solver type";
    if (SUNNonlinSolSetSysFn(solver, equation) != 0)
      return "Setting nonlinear system function failed";
    if (SUNNonlinSolSetConvTestFn(solver, test_for_solver, handle_) != 0)
      return "Setting convergence test function failed";
    if (SUNNonlinSolSetMaxIters(solver, kDefaultMaxNonlinearIterations) != 0)
      return "Setting maximum number of nonlinear iterations failed";
  }
  solver_ = solver;
  fixed_point_ = fixed_point;
  max_iterations_ = kDefaultMaxNonlinearIterations;
  own_rhs = nullptr;
  ready_ = false;
  return nullptr;
}

void Corrector::attach(std::unique_ptr<NewtonMatrix> matrix) {
  matrix_ = std::move(matrix);
  ready_ = false;
}

int Corrector::set_max_iterations(int count) {
  max_iterations_ = count;
  return solver_ != nullptr ? SUNNonlinSolSetMaxIters(solver_, count) : 0;
}

void Corrector::restart() {
  counts = {};
  test_ = {};
  last_update_ = 0;
  ready_ = false;
  if (matrix_ != nullptr) matrix_->restart();
}

NonlinearCallbacks Corrector::callbacks() const {
  return {equation, sets_up() ? set_up_for_solver : nullptr,
          matrix_ != nullptr ? solve_for_solver : nullptr, test_for_solver};
}

int Corrector::initialize(Message& message) {
  has_matrix_ = false;
  if (matrix_ != nullptr && matrix_->initialize() != 0) {
    message.add("The linear solver's init routine failed.");
    matrix_->explain(message);
    return CV_LINIT_FAIL;
  }
  const NonlinearCallbacks ours = callbacks();
  // A solver of the user's may bring its own linear algebra.
  const bool lacks_matrix =
      matrix_ == nullptr && (solver_ == nullptr || solver_->ops->solve == SUNNonlinSolSolve_Newton);
  ready_ =
      !lacks_matrix && (solver_ == nullptr || (SUNNonlinSolSetLSetupFn(solver_, ours.set_up) == 0 &&
                                               SUNNonlinSolSetLSolveFn(solver_, ours.solve) == 0 &&
                                               SUNNonlinSolInitialize(solver_) == 0));
  if (ready_) return CV_SUCCESS;
  message.add("The nonlinear solver's init routine failed.");
  if (lacks_matrix) {
    message.add(
        " Newton's method needs a linear solver: call CVodeSetLinearSolver or CVDiag, or attach a "
        "fixed-point solver with CVodeSetNonlinearSolver.");
  }
  return CV_NLS_INIT_FAIL;
}

void Corrector::choose_path() {
  stock_ = solver_ != nullptr
               ? as_stock_solver(solver_, callbacks())
               : StockSolver{&max_iterations_, &current_iteration_, nullptr, nullptr};
}

inline int Corrector::evaluate() {
  ++counts.rhs_evaluations;
  const int result = (own_rhs != nullptr ? own_rhs : point_.rhs)(point_.t, point_.y, point_.fy,
                                                                 point_.client.user_data);
  if (result == 0) [[likely]]
    return 0;
  return result < 0 ? CV_RHSFUNC_FAIL : kRhsRecoverable;
}

int Corrector::set_up(bool jacobian_is_bad, bool& fresh) {
  SetupReason reason = SetupReason::kRoutine;
  if (attempt_->previous == Previous::kSolveFailed ||
      attempt_->previous == Previous::kProjectionFailed)
    reason = SetupReason::kFailedSolve;
  if (jacobian_is_bad) reason = SetupReason::kSlowNewton;
  ++counts.set_ups;
  has_matrix_ = false;
  const int result = matrix_->set_up(reason, attempt_->step, fresh);
  has_matrix_ = result == 0;
  set_up_gamma_ = point_.gamma;
  set_up_step_ = attempt_->step;
  point_.gamma_ratio = test_.rate = 1;
  if (result == 0) return 0;
  return result < 0 ? CV_LSETUP_FAIL : SUN_NLS_CONV_RECVR;
}

inline int Corrector::solve_linear(N_Vector b, int iteration, N_Vector& solution) {
  const int result = matrix_->solve(b, tolerance_, iteration, solution);
  if (result == 0) [[likely]]
    return 0;
  return result < 0 ? CV_LSOLVE_FAIL : SUN_NLS_CONV_RECVR;
}

inline int Corrector::judge(double update_norm, int iteration, double tolerance) {
  last_update_ = update_norm;
  return test_.judge(update_norm, iteration, tolerance);
}

// The system for solve_nonlinear, on the history's step-level operations.
struct Corrector::Loop {
  Corrector& self;
  const int& iteration;

  int evaluate() const { return self.evaluate(); }
  bool can_set_up() const { return self.sets_up(); }
  int set_up(bool bad, bool& fresh) const { return self.set_up(bad, fresh); }
  void restart() const { self.history_->predict(self.attempt_->order, self.point_.y); }

  int advance() const {
    History& history = *self.history_;
    const NewtonPoint& point = self.point_;
    const bool first = iteration == 0;
    CorrectionNorms norms{};
    if (self.fixed_point_) {
      norms = history.iterate(self.terms_, first, point.fy, point.y, self.update_);
    } else if (const double* inverse = self.matrix_->inverse()) {
      norms = history.newton(self.terms_, first, point.fy, point.y, self.matrix_->solution_factor(),
                             inverse);
    } else {
      history.residual(self.terms_, first, point.fy, self.update_);
      N_Vector solution = nullptr;
      if (const int flag = self.solve_linear(self.update_, iteration, solution)) return flag;
      norms = history.correct(first, self.matrix_->solution_factor(), solution, point.y);
    }
    self.correction_norm_ = norms.total;
    return self.judge(norms.change, iteration, self.tolerance_);
  }
};

int Corrector::solve(const Attempt& attempt) {
  attempt_ = &attempt;
  point_.gamma = point_.h * attempt.slope_factor;
  terms_ = {point_.gamma, attempt.slope_factor};
  tolerance_ = tolerance_share / attempt.error_factor;
  last_update_ = 0;

  bool set_up_first = false;
  if (sets_up()) {
    point_.gamma_ratio = has_matrix_ ? point_.gamma / set_up_gamma_ : 1;
    set_up_first = !has_matrix_ || attempt.previous == Previous::kSolveFailed ||
                   attempt.previous == Previous::kErrorTestFailed ||
                   schedule.is_due(attempt.step - set_up_step_, point_.gamma_ratio);
  } else {
    point_.gamma_ratio = test_.rate = 1;
  }
  if (!stock_) return solve_through_table(set_up_first);

  Loop loop = {*this, *stock_->current};
  long iterations = 0;
  long failures = 0;
  const int result = solve_nonlinear(loop, set_up_first, *stock_->max_iterations,
                                     {*stock_->current, iterations, failures});
  counts.iterations += iterations;
  counts.failures += failures;
  if (solver_ != nullptr) {
    *stock_->iterations = iterations;
    *stock_->failures = failures;
  }
  return result;
}

int Corrector::solve_through_table(bool set_up_first) {
  N_Vector correction = history_->correction();
  prediction_ = history_->prediction(attempt_->order);
  N_VConst(0, correction);
  if (const int flag = SUNNonlinSolSetup(solver_, correction, handle_))
    return flag < 0 ? CV_NLS_SETUP_FAIL : SUN_NLS_CONV_RECVR;
  const int result = SUNNonlinSolSolve(solver_, prediction_, correction, history_->weights(),
                                       tolerance_, set_up_first, handle_);
  long count = 0;
  if (SUNNonlinSolGetNumIters(solver_, &count) == 0) counts.iterations += count;
  if (SUNNonlinSolGetNumConvFails(solver_, &count) == 0) counts.failures += count;
  if (result != 0) return result;

  N_VLinearSum(1, prediction_, 1, correction, point_.y);
  last_update_ = correction_norm_ = N_VWrmsNorm(correction, history_->weights());
  return met_non_finite() ? SUN_NLS_CONV_RECVR : 0;
}

int Corrector::equation(N_Vector correction, N_Vector result, void* handle) {
  Corrector& self = corrector_of(handle);
  N_VLinearSum(1, self.prediction_, 1, correction, self.point_.y);
  if (const int flag = self.evaluate()) return flag;
  self.history_->residual(self.terms_, true, self.point_.fy, result);
  if (!self.fixed_point_) N_VLinearSum(1, correction, -1, result, result);
  return 0;
}

int Corrector::set_up_for_solver(sunbooleantype jacobian_is_bad, sunbooleantype* fresh,
                                 void* handle) {
  bool is_fresh = false;
  const int flag = corrector_of(handle).set_up(jacobian_is_bad != 0, is_fresh);
  *fresh = is_fresh;
  return flag;
}

int Corrector::solve_for_solver(N_Vector b, void* handle) {
  Corrector& self = corrector_of(handle);
  int iteration = 0;
  if (SUNNonlinSolGetCurIter(self.solver_, &iteration) != 0) return CV_LSOLVE_FAIL;
  if (self.sets_up() && !self.has_matrix_) {
    bool fresh = false;
    if (const int flag = self.set_up(false, fresh)) return flag;
  }
  N_Vector solution = nullptr;
  if (const int flag = self.solve_linear(b, std::max(iteration, 0), solution)) return flag;
  const double factor = self.matrix_->solution_factor();
  if (solution != b || factor != 1) N_VScale(factor, solution, b);
  return 0;
}

int Corrector::test_for_solver(SUNNonlinearSolver solver, N_Vector /*correction*/, N_Vector update,
                               double tolerance, N_Vector weights, void* self) {
  int iteration = 0;
  if (SUNNonlinSolGetCurIter(solver, &iteration) != 0) return CV_NLS_FAIL;
  return corrector_of(self).judge(N_VWrmsNorm(update, weights), iteration, tolerance);
}

}  // namespace gnomon::cvodes
