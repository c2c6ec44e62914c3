#include "cvodes/corrector.hpp"

namespace gnomon::cvodes {

[[gnu::always_inline]] inline int Corrector::advance(int iteration) {
  History& history = *history_;
  const bool first = iteration == 0;
  CorrectionNorms norms{};
  if (fixed_point_) {
    norms = history.iterate(terms_, first, point_.fy, point_.y, update_);
  } else if (const double* inverse = matrix_->inverse()) {
    norms = history.newton(terms_, first, point_.fy, point_.y, matrix_->solution_factor(), inverse);
  } else {
    history.residual(terms_, first, point_.fy, update_);
    N_Vector solution = nullptr;
    if (const int flag = solve_linear(update_, iteration, solution)) return flag;
    norms = history.correct(first, matrix_->solution_factor(), solution, point_.y);
  }
  correction_norm_ = norms.total;
  return judge(norms.change, iteration, tolerance_);
}

int Corrector::solve(const Attempt& attempt) {
  order_ = attempt.order;
  point_.gamma = point_.h * attempt.slope_factor;
  terms_ = {point_.gamma, attempt.slope_factor};
  const Previous previous = attempt.previous;
  const bool failed = previous == Previous::kSolveFailed || previous == Previous::kProjectionFailed;
  const bool set_up_first =
      open(attempt.step, failed ? SetupReason::kFailedSolve : SetupReason::kRoutine,
           tolerance_share / attempt.error_factor) ||
      ((previous == Previous::kSolveFailed || previous == Previous::kErrorTestFailed) && sets_up());
  if (runs_own_loop()) return run_own_loop(set_up_first);

  const int result = run_table(history_->prediction(order_), history_->correction(), set_up_first);
  correction_norm_ = last_update_;
  return result;
}

int Corrector::equation(N_Vector correction, N_Vector result) {
  history_->residual(terms_, true, point_.fy, result);
  if (!fixed_point_) N_VLinearSum(1, correction, -1, result, result);
  return 0;
}

}  // namespace gnomon::cvodes
