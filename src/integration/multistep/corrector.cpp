#include "integration/multistep/corrector.hpp"

namespace gnomon::multistep {

[[gnu::always_inline]] inline int Corrector::advance(int iteration) {
  History& history = *history_;
  const bool first = iteration == 0;
  CorrectionNorms norms{};
  if (fixed_point_) {
    norms = history.iterate(terms_, first, point_.fy, point_.y, update_);
  } else if (const double* inverse = kept_.matrix->inverse()) {
    norms = point_.client.charge(Account::kLinearAlgebra, [&] {
      return history.newton(terms_, first, point_.fy, point_.y, kept_.matrix->solution_factor(),
                            inverse);
    });
  } else {
    history.residual(terms_, first, point_.fy, update_);
    N_Vector solution = nullptr;
    if (const int flag = solve_linear(update_, iteration, solution)) return flag;
    norms = history.correct(first, kept_.matrix->solution_factor(), solution, point_.y);
  }
  correction_norm_ = norms.total;
  return judge(norms.change, iteration, tolerance_);
}

int Corrector::solve(const Attempt& attempt) {
  aim(attempt);
  const bool set_up_first =
      open(attempt.step, attempt.reason(), tolerance_share / attempt.strictness) ||
      (attempt.needs_set_up() && sets_up());
  if (runs_own_loop()) return run_own_loop(set_up_first);

  const int result =
      run_table({history_->prediction(order_), history_->correction(), point_.y, point_.weights},
                set_up_first);
  correction_norm_ = last_update_;
  return result;
}

int Corrector::equation(N_Vector correction, N_Vector result) {
  history_->equation(terms_, fixed_point_, correction, point_.fy, result);
  return 0;
}

}  // namespace gnomon::multistep
