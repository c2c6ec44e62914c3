// What a program may attach to the steps: a controller, relaxation, the gathering of errors and the
// tape of an adjoint. A step without any of them never comes here.
#include "arkode/driver.hpp"

namespace gnomon::arkode {

bool Driver::has_attachments() const {
  return options.controller != nullptr || frame.relaxes || tape != nullptr ||
         gathered.kind != ARK_ACCUMERROR_NONE || frame.compensates || formula_->limits_steps();
}

void Driver::forget_steps() {
  control.forget();
  if (options.controller != nullptr) SUNAdaptController_Reset(options.controller);
  frame.fast.factor = frame.fast.next_factor = 1;
}

void Driver::use_controller(SUNAdaptController controller, bool owns) {
  if (controller != own_controller_.get()) own_controller_.reset(owns ? controller : nullptr);
  options.controller = controller;
  options.adapt = nullptr;
  frame.fast.is_controlled =
      SUNAdaptController_GetType(controller) == SUN_ADAPTCONTROLLER_MRI_H_TOL;
  formula_->reconsider();
}

int Driver::ask_controller(const Controller::Sample& sample, double& eta) {
  FastAccuracy& fast = frame.fast;
  const int order =
      (control.options.uses_method_order ? formula_->order() : formula_->embedding_order()) +
      control.options.order_adjustment;
  const double error = sample.error() / control.options.bias;
  double h = 0;
  const SUNErrCode code = fast.is_controlled
                              ? SUNAdaptController_EstimateStepTol(
                                    options.controller, sample.h, fast.factor, std::max(order, 0),
                                    error, fast.error, &h, &fast.next_factor)
                              : SUNAdaptController_EstimateStep(options.controller, sample.h,
                                                                std::max(order, 0), error, &h);
  eta = std::abs(h / sample.h);
  return code == SUN_SUCCESS && !std::isnan(h) ? 0 : give_up(ARK_CONTROLLER_ERR);
}

int Driver::before_attempt() {
  // Then a step depends on its start alone, and can be taken again to the last bit.
  if (tape != nullptr) solver.forget_jacobian();
  if (const int flag = frame.relaxes ? relaxation->begin() : 0) return give_up(flag);
  // A shorter step need not be stable, so the formula sees it too.
  for (bool is_first = true;; is_first = false) {
    double longest = HUGE_VAL;
    frame.point.h = clock.h = clipped(next_h_);
    if (const int flag = formula_->limit_step(longest))
      return give_up_on_slope(flag, ARK_UNREC_RHSFUNC_ERR);
    if (std::abs(clock.h) <= longest) return 0;
    const double shorter =
        std::max(std::min(control.options.safety, 0.99) * longest, control.options.min_step);
    if (!frame.adaptive || longest < control.options.min_step || !(shorter < std::abs(next_h_)))
      return give_up(ARK_MAX_STAGE_LIMIT_FAIL);
    if (is_first) ++counts.stability_limited;
    next_h_ = std::copysign(shorter, next_h_);
  }
}

// A step that ends at a stop time keeps its length, at the cost of one order in that step.
int Driver::relax(double& squared_error, bool is_clipped) {
  double scale = 1;
  if (const int flag = relaxation->apply(scale)) return flag;
  if (!is_clipped) frame.point.h = clock.h = clipped(scale * clock.h);
  if (frame.estimates_error()) squared_error *= std::pow(scale, 2 * formula_->embedding_order());
  return 0;
}

int Driver::recover_from_relaxation(Struggle& struggle) {
  ++relaxation->counts.failures;
  if (++struggle.relaxation_failures >= relaxation->options.max_failures)
    return give_up(ARK_RELAX_FAIL);
  return retry_with(relaxation->options.failure_eta, Previous::kErrorTestFailed, ARK_RELAX_FAIL);
}

// Before the trajectory advances to `end`.
int Driver::after_step(double squared_error, double end, bool is_sliver) {
  const double h = clock.h;
  const double error = frame.estimates_error() ? std::sqrt(squared_error) : 0;
  if (const int flag = tape != nullptr ? tape->record(clock.t, h, state()) : 0)
    return give_up(flag);
  if (options.controller != nullptr && frame.adaptive && !is_sliver) {
    const SUNErrCode code =
        frame.fast.is_controlled
            ? SUNAdaptController_UpdateMRIHTol(options.controller, h, frame.fast.factor, error,
                                               frame.fast.error)
            : SUNAdaptController_UpdateH(options.controller, h, error);
    if (code != SUN_SUCCESS) return give_up(ARK_CONTROLLER_ERR);
  }
  gathered.add(error, std::abs(h));
  time_carry_ = frame.compensates && end == clock.t + (h + time_carry_)
                    ? (h + time_carry_) - (end - clock.t)
                    : 0;
  return 0;
}

void Driver::return_trajectory() {
  if (tape == nullptr || !std::exchange(tape->has_run_trajectory, false)) return;
  std::swap(frame.trajectory, tape->trajectory);
  frame.watcher = nullptr;
  formula_->forget();
  solver.forget_jacobian();
  has_weights_ = has_error_ = attempting_ = false;
}

int Driver::retake(double t, double h, N_Vector y, StageWatcher* watcher) {
  if (!std::exchange(tape->has_run_trajectory, true)) std::swap(frame.trajectory, tape->trajectory);
  frame.trajectory.restart(t, y);
  formula_->forget();
  solver.forget_jacobian();
  if (const int flag = has_zero_weights_ ? 0 : renew_weights()) return flag;
  frame.watcher = watcher;
  frame.previous = Previous::kAccepted;
  frame.point.t = frame.start = t;
  frame.point.h = h;
  frame.point.y = state();
  double squared_error = 0;
  const int result = formula_->attempt(squared_error);
  frame.watcher = nullptr;
  return result == 0 && std::isnan(squared_error) ? ARK_CONV_FAILURE : result;
}

}  // namespace gnomon::arkode
