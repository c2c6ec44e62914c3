// One step of the multistep method.
#include "cvodes/multistep.hpp"

namespace gnomon::cvodes {
namespace {

// From so many failed error tests on, the order falls too.
constexpr int kFailuresBeforeLowerOrder = 4;
// The steps for which the order stays at 1 after a restart.
constexpr int kWaitAfterRestart = 10;

}  // namespace

inline void Multistep::rescale(double h) {
  rescale_histories(h);
  stability_.restart();
}

void Multistep::lower_order() {
  if (order_ > 2) {
    const Polynomial p = order_decrease(method_, order_, clock.h, past_);
    for_each_history([&](History& history) { history.lower_order(order_, p); });
  }
  order_wait_ = order_--;
}

// An order is changed only together with the step size.
inline void Multistep::adopt_next_step() {
  const double allowed = allowed_step(control.limits);
  if (allowed != clock.h || order_ > options.max_order) change_step(allowed);
}

[[gnu::noinline]] void Multistep::change_step(double h) {
  if (next_order_ > order_ && order_ < options.max_order) {
    const Polynomial p = order_increase(method_, order_, clock.h, past_);
    for_each_history([&](History& history) { history.raise_order(order_, p); });
    order_wait_ = ++order_ + 1;
  }
  while (order_ > std::min(next_order_, options.max_order)) lower_order();
  rescale(h);
}

inline void Multistep::predict() {
  if (!std::exchange(has_prediction_, false)) history_->predict(order_, point_.y);
  open_attempt();
  if (has_steady_coefficients_) return;
  has_steady_coefficients_ = equal_steps_ >= order_;
  compute_coefficients(method_, order_, clock.h, past_,
                       has_steady_coefficients_ || order_wait_ == 1 || detects_stability_limit,
                       coefficients_);
}

inline bool Multistep::is_projection_due() const {
  return projection.function != nullptr && projection.interval > 0 &&
         (last_projection_step_ < 0 || clock.steps - last_projection_step_ >= projection.interval);
}

// Leaves the move onto the invariant in the corrector's update.
int Multistep::project() {
  N_Vector move = corrector.update();
  N_Vector error = projection.project_error ? point_.scratch[1] : nullptr;
  N_VConst(0, move);
  if (error != nullptr) N_VScale(1, history_->correction(), error);
  ++own_counts.projections;
  last_projection_step_ = clock.steps;
  int result = client.call(projection.function, clock.t, point_.y, move, projection.tolerance,
                           error, client.user_data);
  if (result == 0 && error != nullptr) error_norm_ = N_VWrmsNorm(error, history_->weights());
  if (result == 0 && !std::isfinite(error_norm_ + N_VWrmsNorm(move, history_->weights())))
    result = 1;
  if (result != 0) ++own_counts.projection_failures;
  if (result == 0 && following_ != nullptr) N_VLinearSum(1, point_.y, 1, move, point_.y);
  return result;
}

int Multistep::retry_with(double eta, int flag_if_impossible) {
  const double h = clock.h * eta;
  if (std::abs(h) < DBL_MIN) return give_up(flag_if_impossible);
  rescale(h);
  next_h_ = h;
  next_order_ = order_;
  return CV_SUCCESS;
}

int Multistep::recover_from_solve(int result, Struggle& struggle) {
  if (logs_steps_) log_attempt("solve failed", NAN);
  const Culprit culprit = find_culprit();
  if (!culprit.counts_apart) ++counts.solve_failures;
  retract();
  const int flag = flag_after(result);
  if (result < 0) return give_up(flag);
  struggle.previous = Previous::kSolveFailed;
  const double eta = after_failed_solve(result, control.limits.convergence_eta);
  if (++struggle.solve_failures[culprit.tally()] >= options.max_solve_failures || eta == 0)
    return give_up(flag);
  return retry_with(eta, flag);
}

int Multistep::recover_from_projection(int result, Struggle& struggle) {
  retract();
  if (result < 0) return give_up(CV_PROJFUNC_FAIL);
  note_setback(Setback::kProjection);
  struggle.previous = Previous::kProjectionFailed;
  last_projection_step_ = -1;
  if (++struggle.projection_failures >= projection.max_failures ||
      control.limits.is_min_step(clock.h))
    return give_up(CV_REPTD_PROJFUNC_ERR);
  return retry_with(control.limits.at_least_min_step(projection.failure_eta, clock.h),
                    CV_REPTD_PROJFUNC_ERR);
}

int Multistep::recover_from_error(double error, Struggle& struggle) {
  const Culprit culprit = find_culprit();
  if (!culprit.counts_apart) ++counts.error_failures;
  retract();
  note_setback(Setback::kErrorTest);
  struggle.previous = Previous::kErrorTestFailed;
  if (last_projection_step_ == clock.steps) last_projection_step_ = -1;
  const int failures = ++struggle.error_failures[culprit.tally()];
  const bool is_exhausted =
      failures >= options.max_error_failures || control.limits.is_min_step(clock.h);
  if (is_exhausted) {
    // The order falls by one at a time, so from a high order the failures run out before the
    // history has been discarded. In a stiff problem a shorter step does not make up for that.
    if (struggle.has_restarted || clock.steps == 0 ||
        options.max_error_failures < kDefaultErrorFailures)
      return give_up(CV_ERR_FAILURE);
    struggle.error_failures = {};
    while (order_ > 1) lower_order();
  } else if (failures < kFailuresBeforeLowerOrder) {
    return retry_with(control.after_error_failure(order_, error, failures, clock.h),
                      CV_ERR_FAILURE);
  }

  const bool restarts = order_ == 1;
  struggle.has_restarted = struggle.has_restarted || restarts;
  if (!restarts) lower_order();
  if (const int flag = retry_with(
          control.limits.at_least_min_step(control.limits.error_shrink, clock.h), CV_ERR_FAILURE))
    return flag;
  return restarts ? restart_from_slope() : CV_SUCCESS;
}

// The history is past trusting: takes the slope from f, as at the start.
int Multistep::restart_from_slope() {
  order_wait_ = kWaitAfterRestart;
  if (const int flag = take_slopes(CV_UNREC_RHSFUNC_ERR)) return flag;
  for_each_history([&](History& history) { history.rescale(1, clock.h); });
  return CV_SUCCESS;
}

inline bool Multistep::is_sliver(const Struggle& struggle) const {
  return is_cut_to_sliver() && struggle.previous == Previous::kAccepted &&
         std::max(corrector.correction_norm(), error_norm_) <= 1;
}

NeighbourNorms Multistep::with_companions(NeighbourNorms norms, double quotient) {
  for (const Companions::Follower& follower : following_->followers()) {
    if (!follower.in_error_test) continue;
    const NeighbourNorms own = follower.history->neighbour_norms(order_, coefficients_.l[order_],
                                                                 quotient, follower.scratch);
    norms = {std::max(norms.top, own.top),
             std::max(norms.correction_change, own.correction_change)};
  }
  return norms;
}

[[gnu::always_inline]] inline StepChoice Multistep::choose_next_step(double error) {
  const bool considers_order = order_wait_ == 0;
  const bool watches_stability = detects_stability_limit && order_ >= 3;
  if (!considers_order && !watches_stability)
    return control.after_success(order_, error, {}, clock.h, clock.steps);
  return choose_next_order(error, considers_order, watches_stability);
}

StepChoice Multistep::choose_next_order(double error, bool considers_order,
                                        bool watches_stability) {
  const Coefficients& c = coefficients_;
  // The saved correction is brought to the scale of this one.
  double quotient = 0;
  if (considers_order && order_ < options.max_order && saved_derivative_factor_ != 0) {
    quotient = c.derivative_factor / saved_derivative_factor_;
    for (int j = 0; j <= order_ && clock.h != saved_h_; ++j) quotient *= clock.h / saved_h_;
  }
  const NeighbourNorms norms =
      history_->neighbour_norms(order_, c.l[order_], quotient, point_.scratch[0]);
  NeighbourErrors errors;
  if (considers_order) {
    order_wait_ = 2;
    const NeighbourNorms all = following_ != nullptr ? with_companions(norms, quotient) : norms;
    if (order_ > 1) errors.lower = all.top * c.lower_error_factor;
    if (quotient != 0) errors.higher = all.correction_change * c.higher_error_factor;
  }
  const StepChoice choice = control.after_success(order_, error, errors, clock.h, clock.steps);
  if (!watches_stability ||
      !stability_.observe(order_, multistep::factorial(order_) * norms.top,
                          corrector.correction_norm()) ||
      choice.order < order_) {
    return choice;
  }
  ++own_counts.stability_reductions;
  const double eta =
      control.eta_for_lower_order(order_, norms.top * c.lower_error_factor, clock.h, clock.steps);
  return {eta != 1 ? eta : 1 - 8 * kRoundoff, order_ - 1};
}

[[gnu::always_inline]] inline void Multistep::accept(double error, const Struggle& struggle,
                                                     bool projected) {
  if (projected)
    history_->add_to_attempt(order_, moves_only_newest(order_, clock.h, past_), corrector.update());
  remember_step();
  // A clipped step among full ones says little about the best order, and does not count towards a
  // change. Otherwise a regular series of stop times could hide every chance of one.
  const bool clipped_now = unclipped_h_ != 0;
  const bool counts_for_order = std::exchange(was_clipped_, clipped_now) || !clipped_now;
  const bool saves_correction =
      counts_for_order && --order_wait_ == 1 && order_ < history_->capacity();

  StepChoice choice = {1, order_};
  if (struggle.previous != Previous::kAccepted) {
    order_wait_ = std::max(order_wait_, 2);
  } else {
    choice = choose_next_step(error);
    if (clipped_now)
      choice.eta = std::max(choice.eta,
                            std::min(unclipped_h_ / clock.h, control.greatest_growth(clock.steps)));
  }
  next_h_ = clock.h * choice.eta;
  next_order_ = choice.order;
  if (saves_correction) {
    saved_derivative_factor_ = coefficients_.derivative_factor;
    saved_h_ = clock.h;
  }

  for_each_companion([&](History& history) {
    history.accept(order_, coefficients_.l, {saves_correction, nullptr, nullptr});
  });
  const bool looks_ahead = runs_on_from(clock.t) && tolerances.are_safe() && !clipped_now;
  has_weights_ = history_->accept(order_, coefficients_.l,
                                  {saves_correction, looks_ahead ? &tolerances : nullptr,
                                   choice.eta == 1 ? point_.y : nullptr});
  has_prediction_ = has_weights_ && choice.eta == 1;
}

int Multistep::step() {
  if (!has_weights_ || following_ != nullptr) {
    if (const int flag = renew_weights()) return flag;
  }
  adopt_next_step();

  Struggle struggle;
  for (;;) {
    predict();
    const Corrector::Attempt attempt = {
        order_,      coefficients_.slope_factor, coefficients_.error_factor,
        clock.steps, struggle.previous,          coefficients_.error_factor};
    int result = solve_states(attempt);
    if (result != 0) [[unlikely]] {
      if (const int flag = recover_from_solve(result, struggle)) return flag;
      continue;
    }
    error_norm_ = corrector.correction_norm();

    const bool projects = is_projection_due();
    if (projects && (result = project()) != 0) {
      if (const int flag = recover_from_projection(result, struggle)) return flag;
      continue;
    }

    if (following_ != nullptr && (result = following_->correct(attempt, error_norm_)) != 0) {
      if (const int flag = recover_from_solve(result, struggle)) return flag;
      continue;
    }

    const double error = error_norm_ * coefficients_.error_factor;
    if (logs_steps_) [[unlikely]]
      log_attempt(error <= 1 ? "accepted" : "error test failed", error);
    if (!(error <= 1)) [[unlikely]] {
      if (const int flag = recover_from_error(error, struggle)) return flag;
      continue;
    }

    close_attempt(coefficients_.error_factor);
    if (is_sliver(struggle)) {
      if (projects) history_->add_to_attempt(order_, {1}, corrector.update());
      accept_sliver();
    } else {
      accept(error, struggle, projects);
    }
    return CV_SUCCESS;
  }
}

}  // namespace gnomon::cvodes
