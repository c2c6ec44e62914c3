// One step: attempts, until one passes its tests or there is no remedy left.
#include "arkode/driver.hpp"

namespace gnomon::arkode {
namespace {

// Steps that stop times have cut to less than this share of the one before, all together, tell the
// controller nothing, and are too short to interpolate or extrapolate on.
constexpr double kSliverShare = 0.01;

}  // namespace

// The eta that accuracy and stability allow, with their safety factors.
[[gnu::always_inline]] inline int Driver::propose(const Controller::Sample& sample, bool accepted,
                                                  double& eta) {
  const double end = clock.t + sample.h;
  N_Vector y = frame.trajectory.next();
  if (options.adapt == nullptr && options.controller == nullptr) [[likely]] {
    eta = exp_near_zero(control.log_eta(sample, control_order(), accepted));
  } else if (options.adapt == nullptr) {
    if (const int flag = ask_controller(sample, eta)) return flag;
  } else {
    const auto& [last, before] = control.past();
    double h = 0;
    if (options.adapt(y, end, sample.h, last.h, before.h, sample.error(), last.error(),
                      before.error(), formula_->order(), formula_->embedding_order(), &h,
                      options.adapt_data) != 0 ||
        std::isnan(h))
      return give_up_on_control("accuracy-based adaptivity");
    eta = std::abs(h / sample.h);
  }
  eta *= control.options.safety;

  double stable = 0;
  if (options.stable_step != nullptr &&
      (options.stable_step(y, end, &stable, options.stable_step_data) != 0 || std::isnan(stable)))
    return give_up_on_control("explicit stability");
  stable_h_ = stable > 0 ? control.options.stable_share * stable : HUGE_VAL;
  if (stable <= 0 || eta * std::abs(sample.h) < stable_h_) {
    ++counts.accuracy_limited;
  } else {
    ++counts.stability_limited;
    eta = stable_h_ / std::abs(sample.h);
  }
  return 0;
}

[[gnu::always_inline]] inline int Driver::accept(double squared_error, bool is_clipped,
                                                 const Struggle& struggle) {
  const double h = clock.h;
  const double end = end_of_step(h + time_carry_);
  Trajectory& trajectory = frame.trajectory;
  const bool is_sliver = is_clipped && trajectory.has_step() &&
                         std::abs(sliver_span_ + h) < kSliverShare * std::abs(clock.last_h);

  if (frame.adaptive) {
    const Controller::Sample sample = control.sample(h, squared_error);
    double eta = 1;
    if (const int flag = propose(sample, true, eta)) return flag;
    const double greatest = struggle.any() || formula_->holds_step() ? 1
                            : grows_freely_                          ? control.options.first_growth
                                                                     : control.options.growth;
    eta = control.limited(eta, greatest);
    if (logs_steps_) [[unlikely]]
      log_attempt(sample, eta);
    if (!is_sliver) control.remember(sample);
    // After a step that was cut short, the size from before comes back unless the error objects.
    const double resumed =
        is_clipped && (eta >= 1 || is_sliver) ? std::min(std::abs(next_h_), stable_h_) : 0;
    next_h_ = std::copysign(std::max(std::abs(h) * eta, resumed), h);
    grows_freely_ = false;
  }
  if (frame.process_step != nullptr) {
    frame.point.t = end;
    frame.point.y = trajectory.next();
    if (frame.process_step(end, trajectory.next(), client.user_data) != 0 ||
        !is_finite(trajectory.next(), frame.point.scratch[0]))
      return give_up(ARK_POSTPROCESS_STEP_FAIL);
  }

  if (const int flag = is_attached_ ? after_step(squared_error, end, is_sliver) : 0) return flag;
  const bool extends = (is_sliver || end == clock.t) && formula_->output().kind != Output::kOwn;
  extends ? trajectory.replace(end) : trajectory.advance(end);
  formula_->accept(extends);
  clock.t = end;
  clock.last_h = extends ? clock.last_h + h : h;
  sliver_span_ = extends ? sliver_span_ + h : 0;
  counts.last_h = h;
  ++clock.steps;
  ++counts.steps;
  has_error_ = frame.estimates_error();
  was_clipped_ = is_clipped;
  has_weights_ = attempting_ = false;
  return 0;
}

int Driver::step() {
  if (interpolation_failure_ != 0) [[unlikely]]
    return give_up_on_slope(interpolation_failure_, ARK_UNREC_RHSFUNC_ERR);
  if (!has_zero_weights_ && !has_weights_) {
    if (kernels_ != nullptr && tolerances.are_safe()) [[likely]] {
      tolerances.compute_fused(*kernels_, {nullptr, 0, serial_length(state())}, state(),
                               frame.point.weights);
    } else if (const int flag = renew_weights()) {
      return flag;
    }
  }
  frame.start = clock.t;
  frame.step = counts.steps;
  frame.previous = Previous::kAccepted;
  if (was_clipped_ || !frame.trajectory.has_step()) formula_->domain.first = clock.t;
  formula_->domain.last = limit().value_or(std::copysign(HUGE_VAL, next_h_));
  Struggle struggle;
  for (frame.failures = 0;; ++frame.failures) {
    next_h_ = wanted_step();
    if (const int flag = is_attached_ ? before_attempt() : 0) return flag;
    frame.point.h = clock.h = clipped(next_h_);
    frame.may_interpolate = may_interpolate_before(clock.t + clock.h);
    frame.point.t = clock.t;
    frame.point.y = state();
    ++counts.attempts;
    attempting_ = true;
    double squared_error = 0;
    int result = formula_->attempt(squared_error);
    const bool is_clipped = clock.h != next_h_;
    if (frame.relaxes && result == 0 && squared_error <= (frame.adaptive ? 1 : DBL_MAX))
        [[unlikely]]
      result = relax(squared_error, is_clipped);
    const bool passes =
        result == 0 && squared_error <= (frame.adaptive ? 1 : DBL_MAX) && clock.h != 0;
    if (passes && (constraints.codes() == nullptr ||
                   constraints.are_met(frame.trajectory.next(), frame.point.scratch[0]))) [[likely]]
      return accept(squared_error, is_clipped, struggle);
    if (const int flag = recover(result, squared_error, struggle)) return flag;
  }
}

int Driver::recover(int result, double squared_error, Struggle& struggle) {
  if (result < 0) return give_up(result);
  if (result == kRelaxationRecoverable) return recover_from_relaxation(struggle);
  if (result == kInnerRecoverable) {
    if (++struggle.solve_failures >= options.max_solve_failures) return give_up(ARK_INNERSTEP_FAIL);
    return retry_with(control.options.convergence_eta, Previous::kSolveFailed, ARK_INNERSTEP_FAIL);
  }
  if (result == kRhsRecoverable) return recover_from_solve(Setback::kRhs, struggle);
  if (result > 0)
    return recover_from_solve(
        solver.met_non_finite() ? Setback::kNonFinite : Setback::kNoConvergence, struggle);
  if (clock.h == 0) return give_up(ARK_ERR_FAILURE);
  // An infinite norm may be a finite error that is merely huge.
  if (std::isnan(squared_error) || (!frame.adaptive && std::isinf(squared_error)))
    return recover_from_solve(Setback::kNonFinite, struggle);
  if (constraints.codes() != nullptr &&
      !constraints.are_met(frame.trajectory.next(), frame.point.scratch[0]))
    return recover_from_constraints(struggle);

  ++counts.error_failures;
  note_setback(Setback::kErrorTest);
  const Controller::Sample sample = control.sample(clock.h, squared_error);
  double eta = 1;
  if (const int flag = propose(sample, false, eta)) return flag;
  eta = control.after_error_failure(eta, sample, control_order(), ++struggle.error_failures);
  if (logs_steps_) log_attempt(sample, eta);
  if (struggle.error_failures >= options.max_error_failures) return give_up(ARK_ERR_FAILURE);
  return retry_with(eta, Previous::kErrorTestFailed, ARK_ERR_FAILURE);
}

int Driver::recover_from_solve(Setback setback, Struggle& struggle) {
  ++counts.solve_failures;
  note_setback(setback);
  int flag = ARK_CONV_FAILURE;
  if (setback == Setback::kRhs)
    flag = frame.adaptive ? ARK_REPTD_RHSFUNC_ERR : ARK_UNREC_RHSFUNC_ERR;
  if (++struggle.solve_failures >= options.max_solve_failures) return give_up(flag);
  return retry_with(control.options.convergence_eta, Previous::kSolveFailed, flag);
}

int Driver::recover_from_constraints(Struggle& struggle) {
  ++counts.constraint_failures;
  note_setback(Setback::kConstraint);
  if (++struggle.constraint_failures >= options.max_constraint_failures)
    return give_up(ARK_CONSTR_FAIL);
  const double share =
      Constraints::admissible_share(state(), frame.trajectory.next(), frame.point.scratch);
  return retry_with(std::max(0.9 * share, 0.1), Previous::kSolveFailed, ARK_CONSTR_FAIL);
}

int Driver::retry_with(double eta, Previous previous, int flag_if_impossible) {
  if (!frame.adaptive || control.is_min_step(clock.h) || clock.h * eta == 0)
    return give_up(flag_if_impossible);
  next_h_ = clock.h * eta;
  frame.previous = previous;
  return 0;
}

void Driver::log_attempt(const Controller::Sample& sample, double eta) const {
  const double error = sample.error() / control.options.bias;
  SUNLogger_QueueMsg(client.reporter.context->logger, SUN_LOGLEVEL_INFO, "ARKODE",
                     error <= 1 ? "accepted" : "rejected",
                     "step = %ld, t = %.16g, h = %.16g, error = %.3g", counts.steps + 1,
                     clock.t + sample.h, sample.h, error);
  if (frame.diagnostics == nullptr) return;
  const auto& [last, before] = control.past();
  print(frame.diagnostics, "%s  etest  %li  %.16g  %.16g\n", stepper.name, counts.steps, sample.h,
        error);
  print(frame.diagnostics, "ARKadapt  adapt  %.16g  %.16g  %.16g  %.16g  %.16g  %.16g  %.16g\n",
        sample.error(), last.error(), before.error(), sample.h, last.h, before.h, eta);
}

}  // namespace gnomon::arkode
