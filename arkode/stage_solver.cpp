#include "arkode/stage_solver.hpp"

namespace gnomon::arkode {

void StageSolver::set_defaults() {
  options = {};
  tolerance_share = kDefaultToleranceShare;
  schedule = {SetupSchedule::kDefaultInterval, kDefaultGammaChange};
  test = {.divergence = kDefaultDivergence};
  set_max_iterations(kDefaultMaxNonlinearIterations);
}

// One iteration is exact only with the matrix of this very gamma.
void StageSolver::set_linear(bool linear, bool jacobian_varies) {
  options.linear = linear;
  options.jacobian_varies = jacobian_varies;
  schedule.gamma_change = linear ? 100 * kRoundoff : kDefaultGammaChange;
}

bool StageSolver::allocate() {
  N_Vector pattern = point_.weights;
  if (!block_.fill({&known_, &correction_, &update_, &f_, &probe_, &probe_correction_, &guess_},
                   pattern)) {
    discard_vectors();
    return false;
  }
  point_.fy = f_.get();
  predicted_ = guess();
  path_ = spread::is_plain(pattern) ? Path::kPlain
          : block_.is_contiguous()  ? Path::kSpread
                                    : Path::kGeneric;
  if (path_ == Path::kPlain) plain_.bind(point_.weights, known(), correction());
  if (path_ == Path::kSpread) spread_.bind(point_.weights, known(), correction());
  return true;
}

// result = minus the residual of the equation; a null correction is zero.
int StageSolver::residual(N_Vector correction, N_Vector result) {
  if (frame_.has_varying_mass()) {
    N_Vector difference = known();
    if (correction != nullptr)
      N_VLinearSum(1, known(), -1, correction, difference = point_.scratch[0]);
    if (const int flag = frame_.mass->apply(difference, result)) return flag;
    N_VLinearSum(point_.gamma, point_.fy, 1, result, result);
    return 0;
  }
  N_VLinearSum(point_.gamma, point_.fy, 1, known(), result);
  if (correction == nullptr) return 0;
  if (frame_.mass != nullptr) {
    if (const int flag = frame_.mass->apply(correction, point_.scratch[0])) return flag;
    correction = point_.scratch[0];
  }
  N_VLinearSum(1, result, -1, correction, result);
  return 0;
}

// result = the correction that the equation gives for the point's f.
int StageSolver::fixed_point_map(N_Vector result) {
  if (!frame_.has_varying_mass()) {
    N_VLinearSum(point_.gamma, point_.fy, 1, known(), result);
    return frame_.mass != nullptr ? frame_.mass->solve(result, tolerance_) : 0;
  }
  N_VScale(point_.gamma, point_.fy, result);
  if (const int flag = frame_.mass->solve(result, tolerance_)) return flag;
  N_VLinearSum(1, known(), 1, result, result);
  return 0;
}

int StageSolver::equation(N_Vector correction, N_Vector result) {
  if (fixed_point_) return fixed_point_map(result);
  if (const int flag = residual(correction, result)) return flag;
  N_VScale(-1, result, result);
  return 0;
}

// A solver of the program's need not start from the prediction.
void StageSolver::follow(N_Vector correction) {
  if (f_at_base != nullptr && N_VMaxNorm(correction) != 0) f_at_base = nullptr;
}

// Whether the first f of a solve may go into a difference quotient. A deduced slope is too far from
// f for that.
bool StageSolver::may_take_differences(bool set_up_first) const {
  return !fixed_point_ &&
         (set_up_first || !runs_own_loop() || kept_.matrix->solves_read_the_point());
}

int StageSolver::evaluate() {
  if (f_at_base == nullptr) [[likely]]
    return ImplicitSolve::evaluate();
  N_VScale(1, std::exchange(f_at_base, nullptr), point_.fy);
  return 0;
}

template <bool kPlain>
[[gnu::always_inline]] inline int StageSolver::advance_fused(const CorrectorPasses<kPlain>& passes,
                                                             int iteration) {
  const CorrectorTerms terms = {point_.gamma, -1};
  const bool first = iteration == 0;
  CorrectionNorms norms{};
  if (frame_.mass != nullptr) [[unlikely]] {
    N_Vector solution = nullptr;
    if (const int flag = residual(first ? nullptr : correction(), update_.get())) return flag;
    if (const int flag = solve_linear(update_.get(), iteration, solution)) return flag;
    norms = passes.correct(first, kept_.matrix->solution_factor(), solution, point_.y);
  } else if (fixed_point_) {
    norms = passes.iterate(terms, first, point_.fy, point_.y);
  } else if (const double* inverse = kept_.matrix->inverse()) {
    norms = point_.client.charge(Account::kLinearAlgebra, [&] {
      return passes.newton(terms, first, point_.fy, point_.y, kept_.matrix->solution_factor(),
                           inverse);
    });
  } else {
    passes.residual(terms, first, point_.fy, update_.get());
    N_Vector solution = nullptr;
    if (const int flag = solve_linear(update_.get(), iteration, solution)) return flag;
    norms = passes.correct(first, kept_.matrix->solution_factor(), solution, point_.y);
  }
  return judge(norms.change, iteration, tolerance_);
}

[[gnu::always_inline]] inline int StageSolver::advance(int iteration) {
  const bool fuses = frame_.mass == nullptr || !fixed_point_;
  if (path_ == Path::kPlain && fuses) [[likely]]
    return advance_fused(plain_, iteration);
  if (path_ == Path::kSpread && fuses) return advance_fused(spread_, iteration);
  N_Vector change = update_.get();
  double factor = 1;
  if (fixed_point_) {
    if (const int flag = fixed_point_map(change)) return flag;
    if (iteration > 0) N_VLinearSum(1, change, -1, correction(), change);
  } else {
    if (const int flag = residual(iteration > 0 ? correction() : nullptr, change)) return flag;
    if (const int flag = solve_linear(update_.get(), iteration, change)) return flag;
    factor = kept_.matrix->solution_factor();
  }
  iteration > 0 ? N_VLinearSum(factor, change, 1, correction(), correction())
                : N_VScale(factor, change, correction());
  N_VLinearSum(1, predicted_, 1, correction(), point_.y);
  return judge(factor * N_VWrmsNorm(change, point_.weights), iteration, tolerance_);
}

void StageSolver::restart_iterate() {
  if (path_ != Path::kPlain) return N_VScale(1, predicted_, point_.y);
  std::copy_n(serial_data(predicted_), serial_length(predicted_), serial_data(point_.y));
}

int StageSolver::account_for_prediction(N_Vector base) {
  N_Vector gap = update_.get();
  N_VLinearSum(1, base, -1, predicted_, gap);
  if (frame_.has_fixed_mass()) {
    if (const int flag = frame_.mass->apply(gap, correction())) return flag;
    gap = correction();
  }
  N_VLinearSum(1, gap, 1, known(), known());
  return 0;
}

// The remembered rate of convergence falls towards zero while the matrix is exact, and would then
// pass any first update, however large. But a matrix for another gamma converges no faster than
// about half the relative difference.
void StageSolver::allow_for_lagged_gamma() {
  const NewtonMatrix& matrix = *kept_.matrix;
  if (matrix.corrects_for_gamma || !matrix.solves_read_the_point())
    test.rate = std::max(test.rate, std::abs(point_.gamma_ratio - 1) / 2);
}

int StageSolver::solve(double gamma, N_Vector base, N_Vector prediction) {
  point_.gamma = gamma;
  predicted_ = prediction;
  if (prediction != base || own_rhs != nullptr) f_at_base = nullptr;
  if (const int flag = frame_.mass != nullptr ? frame_.mass->set_up(point_.t) : 0) return flag;
  if (const int flag = prediction != base ? account_for_prediction(base) : 0) return flag;

  // Only the first solve of an attempt answers for the failure of the attempt before.
  const Previous previous = std::exchange(frame_.previous, Previous::kAccepted);
  one_iteration_ = options.linear && !fixed_point_;
  const bool renews = std::exchange(needs_jacobian_, false) || previous == Previous::kSolveFailed ||
                      (one_iteration_ && options.jacobian_varies);
  bool due =
      open(frame_.step, renews || always_renews ? SetupReason::kFailedSolve : SetupReason::kRoutine,
           tolerance_share / strictness);
  if (one_iteration_) {
    due = !kept_.is_set_up || std::abs(point_.gamma_ratio - 1) > schedule.gamma_change ||
          frame_.has_varying_mass();
  } else {
    due = due || previous == Previous::kErrorTestFailed;
  }
  const bool set_up_first = (due || renews || options.sets_up_every_stage) && sets_up();
  if (!set_up_first && sets_up()) allow_for_lagged_gamma();
  if (f_at_base != nullptr && options.deduces_slope && may_take_differences(set_up_first))
    f_at_base = nullptr;
  const long set_ups = counts.set_ups;
  int result = 0;
  if (runs_own_loop()) {
    restart_iterate();
    result = run_own_loop(set_up_first);
  } else {
    result = run_table({prediction, correction(), point_.y, point_.weights}, set_up_first);
  }
  if (result != 0 || counts.set_ups == set_ups) [[likely]]
    return result;
  return one_iteration_ || kept_.matrix->solves_read_the_point() ? 0 : check_for_stall();
}

// A Jacobian that is far too large, as that of sqrt(y) at 0, makes the updates small although the
// equation is not met, and the error estimate is blind to that. So the first solution with each
// matrix is checked. A large residual alone may be stiffness. It is a stall if neither another
// update nor a move of one tolerance along the residual changes it much; the update may be lost to
// rounding.
int StageSolver::check_for_stall() {
  constexpr double kLargeResidual = 10;  // in tolerances
  constexpr double kLeastChange = 0.1;
  N_Vector left = update_.get();
  // In a stall f hardly changes, so that of the iterate before the last can rule one out.
  double size = 0;
  for (const bool evaluates : {false, true}) {
    if (const int flag = evaluates ? ImplicitSolve::evaluate() : 0) return flag;
    if (path_ == Path::kPlain && frame_.mass == nullptr && runs_own_loop()) {
      plain_.residual({point_.gamma, -1}, false, point_.fy, left);
    } else if (const int flag = residual(correction(), left)) {
      return flag;
    }
    size = N_VWrmsNorm(left, point_.residual_weights());
    if (!(size > kLargeResidual)) return 0;
  }

  N_Vector moved = probe_correction_.get();
  N_VScale(1, left, moved);
  if (const int flag = solve_update(moved, 1)) return flag;
  N_VLinearSum(1, correction(), 1, moved, moved);
  for (const bool goes_along_residual : {false, true}) {
    if (goes_along_residual)
      N_VLinearSum(1 / N_VWrmsNorm(left, point_.weights), left, 1, moved, moved);
    N_Vector probe = probe_.get();
    N_VLinearSum(1, predicted_, 1, moved, probe);
    N_Vector solution = std::exchange(point_.y, probe);
    int flag = ImplicitSolve::evaluate();
    point_.y = solution;
    if (flag == 0) flag = residual(moved, probe);
    if (flag != 0) return std::min(flag, 0);  // outside the domain of f, nothing is learnt
    N_VLinearSum(1, probe, -1, left, probe);
    if (!(N_VWrmsNorm(probe, point_.residual_weights()) < kLeastChange * size)) return 0;
  }
  ++counts.failures;
  return SUN_NLS_CONV_RECVR;
}

int StageSolver::deduce_slope(N_Vector slope) {
  N_Vector left = correction();
  if (frame_.has_fixed_mass()) {
    if (const int flag = frame_.mass->apply(left, slope)) return flag;
    left = slope;
  }
  N_VLinearSum(1 / point_.gamma, left, -1 / point_.gamma, known(), slope);
  return 0;
}

}  // namespace gnomon::arkode
