// One step of the BDF.
#include "idas/bdf.hpp"

namespace gnomon::idas {

using kernels::DifferenceNorms;

void Bdf::change_step(double h, int order) {
  if (order > order_) {
    const Polynomial p = order_increase(order_, clock.h, past_);
    for_each_history([&](History& history) { history.raise_order(order_, p); });
    ++order_;
  }
  for (; order_ > order; --order_) {
    const Polynomial p = order_decrease(order_, clock.h, past_);
    for_each_history([&](History& history) { history.lower_order(order_, p); });
  }
  rescale_histories(h);
}

inline void Bdf::adopt_next_step() {
  const double h = allowed_step(limits);
  const int order = std::min(next_order_, options.max_order);
  if (h != clock.h || order != order_) change_step(h, order);
}

inline void Bdf::predict() {
  open_attempt();
  history_->predict(order_, point_.y);
  if (!has_steady_coefficients_) {
    // The first line passes through a point one step before the start.
    if (pace_.is_first) past_[0] = clock.h;
    has_steady_coefficients_ = equal_steps_ >= order_;
    compute_coefficients(order_, clock.h, past_, pace_.coefficients);
  }
  point_.cj = 1 / (clock.h * pace_.coefficients.slope_factor);
}

// For a step so short that cj would drown dF/dy in the Newton matrix.
void Bdf::accept_prediction() {
  if (following_ != nullptr) {
    for (const multistep::Companions::Follower& follower : following_->followers())
      follower.history->predict(order_, follower.value);
  }
  for_each_history([](History& history) { N_VConst(0, history.correction()); });
  close_attempt(0);
  accept_sliver();
}

inline DifferenceNorms Bdf::measure(const History& history, N_Vector scratch) const {
  const Coefficients& c = pace_.coefficients;
  return measure_differences(history, order_, {c.l[order_], c.l[order_ - 1], 0, c.nodes},
                             may_rise(), scratch);
}

// After a failed test, only the culprit is sure to have been corrected.
DifferenceNorms Bdf::with_companions(DifferenceNorms norms, bool passes) const {
  const History* culprit = find_culprit().history;
  for (const multistep::Companions::Follower& follower : following_->followers()) {
    if (passes ? !follower.in_error_test : follower.history != culprit) continue;
    const DifferenceNorms own = measure(*follower.history, follower.scratch);
    norms = {std::max(norms.correction, own.correction), std::max(norms.top, own.top),
             std::max(norms.second, own.second), std::max(norms.change, own.change)};
  }
  return norms;
}

inline Derivatives Bdf::derivatives_from(const DifferenceNorms& norms) const {
  static constexpr std::array<double, kHighestOrder + 1> kFactorials = {1, 1, 2, 6, 24, 120};
  return {kFactorials[order_ - 1] * norms.second, kFactorials[order_] * norms.top,
          pace_.coefficients.derivative_factor * norms.correction, may_rise() ? norms.change : -1};
}

inline void Bdf::accept(const Derivatives& derivatives) {
  remember_step();
  if (pace_.is_rising)
    pace_.is_rising = !are_rising(order_, derivatives) && order_ < options.max_order;
  StepChoice choice = !pace_.is_rising ? after_success(limits, order_, derivatives)
                      : pace_.is_first ? StepChoice{1, 1}
                                       : StepChoice{2, order_ + 1};
  pace_.is_first = false;
  if (choice.eta < 1) {
    choice.eta = limits.at_least_min_step(choice.eta, clock.h);
  } else if (unclipped_h_ != 0) {
    choice.eta = std::max(choice.eta, unclipped_h_ / clock.h);
  }
  next_h_ = clock.h * choice.eta;
  if (limits.inverse_max_step != 0 && std::abs(next_h_) * limits.inverse_max_step > 1)
    next_h_ = std::copysign(1 / limits.inverse_max_step, next_h_);
  next_order_ = choice.order;

  const Polynomial& l = pace_.coefficients.l;
  const bool saves = equal_steps_ > order_ && order_ < history_->capacity();
  for_each_companion([&](History& history) {
    history.accept(order_, l, {saves, nullptr, nullptr});
  });
  const bool looks_ahead = runs_on_from(clock.t) && tolerances.are_safe() && unclipped_h_ == 0;
  has_weights_ = history_->accept(order_, l, {saves, looks_ahead ? &tolerances : nullptr, nullptr});
}

int Bdf::retry_with(StepChoice choice, int flag_if_impossible) {
  const double h = clock.h * choice.eta;
  if (std::abs(h) < DBL_MIN) return give_up(flag_if_impossible);
  change_step(next_h_ = h, next_order_ = choice.order);
  pace_.is_rising = false;
  unclipped_h_ = 0;
  return 0;
}

int Bdf::recover_from_solve(int result) {
  if (logs_steps_) log_attempt("solve failed", NAN);
  if (!find_culprit().counts_apart) ++counts.solve_failures;
  retract();
  const int flag = flag_after(result);
  if (result < 0) return give_up(flag);
  const double eta = after_failed_solve(result, limits.convergence_eta);
  if (++struggle_.solve_failures >= options.max_solve_failures || eta == 0) return give_up(flag);
  return retry_with({eta, order_}, flag);
}

int Bdf::recover_from_error(double error, const Derivatives& derivatives) {
  if (!find_culprit().counts_apart) ++counts.error_failures;
  retract();
  note_setback(Setback::kErrorTest);
  const int failures = ++struggle_.error_failures;
  struggle_.last_error = error;
  if (failures == 1) std::tie(struggle_.first_h, struggle_.first_error) = std::pair(clock.h, error);
  if (failures >= options.max_error_failures || limits.is_min_step(clock.h))
    return give_up(flag::kErrorTestFailed);
  const StepChoice choice = after_error_failure(limits, order_, derivatives, failures);
  return retry_with({limits.at_least_min_step(choice.eta, clock.h), choice.order},
                    flag::kErrorTestFailed);
}

int Bdf::step() {
  if (!has_weights_ || following_ != nullptr) {
    if (const int flag = renew_weights()) return flag;
  }
  adopt_next_step();
  struggle_.error_failures = struggle_.solve_failures = 0;
  for (;;) {
    predict();
    const bool is_sliver = is_cut_to_sliver();
    if (is_sliver && std::abs(clock.h) < 1e3 * resolution()) [[unlikely]] {
      accept_prediction();
      return 0;
    }
    const Coefficients& c = pace_.coefficients;
    const multistep::Corrector::Attempt attempt = {
        order_, c.slope_factor, c.error_factor, clock.steps, multistep::Previous::kAccepted, 1};
    int result = solve_states(attempt);
    const DifferenceNorms norms =
        result == 0 ? measure(*history_, point_.scratch[0]) : DifferenceNorms{};
    double norm = norms.correction;
    if (result == 0 && following_ != nullptr) result = following_->correct(attempt, norm);
    if (result != 0) [[unlikely]] {
      if (const int flag = recover_from_solve(result)) return flag;
      continue;
    }

    const double error = norm * c.error_factor;
    Derivatives derivatives = derivatives_from(norms);
    if (following_ != nullptr) {
      const bool states_rise = are_rising(order_, derivatives);
      derivatives = derivatives_from(with_companions(norms, error <= 1));
      derivatives.states_rise = states_rise;
    }
    if (logs_steps_) [[unlikely]]
      log_attempt(error <= 1 ? "accepted" : "error test failed", error);
    if (!(error <= 1)) [[unlikely]] {
      if (const int flag = recover_from_error(error, derivatives)) return flag;
      continue;
    }
    close_attempt(c.error_factor);
    if (is_sliver && norm <= 1) {
      accept_sliver();
    } else {
      accept(derivatives);
    }
    return 0;
  }
}

}  // namespace gnomon::idas
