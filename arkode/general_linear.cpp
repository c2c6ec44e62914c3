// One attempt.
#include "arkode/general_linear.hpp"

#include "integration/blame.hpp"

namespace gnomon::arkode {

N_Vector GeneralLinear::stage_velocity(N_Vector u) {
  N_Vector v = velocity_.get();
  if (shift_ != 0) {
    N_VLinearSum(1, u, -1, solver_.guess(), v);
    N_VLinearSum(shift_, v, 1, work(1), v);
  } else if (has_values_) {
    N_VScale(1 / scale_, slopes_[value_slot(0)], v);
  }
  return v;
}

int GeneralLinear::accelerate(double t, N_Vector u, N_Vector f, void* self) {
  auto& formula = *static_cast<GeneralLinear*>(self);
  return formula.acceleration_(t, u, formula.stage_velocity(u), f,
                               formula.frame_.point.client.user_data);
}

void GeneralLinear::velocity(double t, N_Vector result) {
  Trajectory& trajectory = frame_.trajectory;
  const double back = trajectory.has_step() ? (trajectory.time() - t) / trajectory.last_span() : 0;
  if (!has_values_) return N_VScale(1, velocity_.get(), result);
  if (!(back > 0 && back <= 1 + 1e-9)) return N_VScale(1 / scale_, slopes_[value_slot(0)], result);
  N_VLinearSum((1 - back) / scale_, slopes_[value_slot(0)], back / trajectory.last_span(),
               slopes_[other_value_slot(0)], result);
}

bool GeneralLinear::set_velocity(N_Vector v) {
  if (velocity_ == nullptr || length_if_known(velocity_.get()) != length_if_known(v)) {
    Vector fresh;
    if (!clone_into(fresh, v)) return false;
    velocity_ = std::move(fresh);
  }
  N_VScale(1, v, velocity_.get());
  has_values_ = false;
  forget();
  return true;
}

void GeneralLinear::leave(double t) {
  if (is_second_order() && has_values_) velocity(t, velocity_.get());
  has_values_ = false;
  wary_steps_ = kWarySteps;
  shift_ = 0;
}

void GeneralLinear::global_error(double t, N_Vector result) {
  const Trajectory& trajectory = frame_.trajectory;
  if (!has_values_ || !trajectory.has_step()) return N_VConst(0, result);
  const double back = (trajectory.time() - t) / trajectory.last_span();
  N_VLinearSum(1 - back, slopes_[value_slot(0)], back, slopes_[other_value_slot(0)], result);
}

// A system of second order has u' as its slope. Elsewhere only the choice of a first step asks.
int GeneralLinear::slope(Place place, double t, N_Vector y, N_Vector result) {
  if (!is_second_order()) return Formula::slope(place, t, y, result);
  const double now = frame_.trajectory.time();
  if (place != Place::kElsewhere) return velocity(t, result), 0;
  if (const int flag = Formula::slope(Place::kNow, now, frame_.trajectory.state(), result))
    return flag;
  N_VLinearSum(t - now, result, 1, stage_velocity(y), result);
  return 0;
}

int GeneralLinear::complete_slope(double t, N_Vector /*y*/, N_Vector result) {
  return frame_.has_fixed_mass() ? divide_by_mass(t, result) : 0;
}

int GeneralLinear::start_values() {
  N_Vector top = slopes_[value_slot(value_count() - 1)];
  if (kind_ == GlmKind::kGlee) {
    N_VConst(0, top);
  } else {
    if (const int flag = evaluate_first()) return flag;
    if (const int flag = Formula::slope(Place::kNow, frame_.start, frame_.trajectory.state(), top))
      return flag;
    if (is_second_order()) N_VScale(1, velocity_.get(), slopes_[value_slot(0)]);
  }
  scale_ = 1;
  has_values_ = true;
  return 0;
}

void GeneralLinear::rescale(double h) {
  const double ratio = h / std::exchange(scale_, h);
  if (ratio == 1) return;
  equal_steps_ = 0;
  for (size_t k = 0; k < value_count(); ++k) {
    N_Vector x = slopes_[value_slot(k)];
    if (const int power = main_.table.values[k].power) N_VScale(std::pow(ratio, power), x, x);
  }
}

int GeneralLinear::take_explicit_stage(const Plan& plan, size_t i) {
  const NewtonPoint& point = frame_.point;
  const double share = plan.table.stages[i].time;
  N_Vector state = frame_.trajectory.state();
  N_Vector k = slopes_[slope_slot(i)];
  slopes_.combine(plan.guesses[i], 1, state, point.y);
  int flag = finish_stage(i);
  if (flag != 0) return flag;
  const auto slope_at = [&](double t) { return Formula::slope(Place::kElsewhere, t, point.y, k); };
  if (plan.guesses[i].count == 0 && frame_.process_stage == nullptr) {
    flag = Formula::slope(Place::kNow, frame_.start, state, k);
  } else {
    flag = is_in_domain(share) ? slope_at(point.t) : extrapolate_in_time(share, k, slope_at);
  }
  if (flag == 0) N_VScale(point.h, k, k);
  return flag;
}

// An implicit stage's K follows from its equation. f of the solved stage would magnify the solve's
// error. It is formed from small differences alone, since y would swamp it in a very short step.
int GeneralLinear::take_stage(const Plan& plan, size_t i) {
  NewtonPoint& point = frame_.point;
  const GlmTable::Stage& stage = plan.table.stages[i];
  N_Vector state = frame_.trajectory.state();
  N_Vector k = slopes_[slope_slot(i)];
  const double h = point.h;
  point.t = frame_.start + stage.time * h;
  point.y = frame_.stage;
  if (stage.diagonal == 0) return take_explicit_stage(plan, i);

  N_Vector gap = frame_.has_fixed_mass() ? work(0) : solver_.known();
  slopes_.combine(plan.gaps[i], 1, nullptr, gap);
  if (const int flag = frame_.has_fixed_mass() ? frame_.mass->apply(gap, solver_.known()) : 0)
    return flag;
  slopes_.combine(plan.guesses[i], 1, state, solver_.guess());
  if (is_second_order()) {
    slopes_.combine(plan.velocity, 1 / h, nullptr, work(1));
    shift_ = plan.table.velocity.of[GlmTable::kMaxValues] / (stage.diagonal * h);
  }
  const int result = solver_.solve(stage.diagonal * (is_second_order() ? h * h : h),
                                   solver_.guess(), solver_.guess());
  shift_ = 0;
  if (const int flag = result != 0 ? result : finish_stage(i)) return flag;
  N_VLinearSum(1 / stage.diagonal, solver_.correction(), -1 / stage.diagonal, gap, k);
  return 0;
}

// The change in the global error estimate is no measure of the local error, since it also holds the
// growth of all earlier errors. So a GLEE step is compared with Radau's two-point quadrature of f
// along Hermite's cubic through its ends. Simpson's rule would not do, since one of the methods is
// that very rule where f depends on t alone.
int GeneralLinear::estimate_local_error(double& squared_error) {
  constexpr double kNode = 1.0 / 3;
  constexpr double kRest = 1 - kNode;
  enum : size_t { kStep, kFirst, kLast, kInner };
  const double h = frame_.point.h;
  N_Vector state = frame_.trajectory.state();
  slopes_.combine(main_.solution, 1, nullptr, work(kStep));
  if (const int flag = Formula::slope(Place::kNow, frame_.start, state, work(kFirst))) return flag;
  if (const int flag = evaluate_end()) return flag;
  N_VScale(1, slopes_[end_slot(kExplicit)], work(kLast));
  if (const int flag = complete_slope(frame_.start + h, nullptr, work(kLast))) return flag;

  const Term cubic[] = {{kNode * kNode * (3 - 2 * kNode), 0, work_slot(kStep)},
                        {h * kNode * kRest * kRest, 0, work_slot(kFirst)},
                        {-h * kNode * kNode * kRest, 0, work_slot(kLast)}};
  slopes_.combine({cubic, std::size(cubic)}, 1, state, frame_.stage);
  if (const int flag =
          Formula::slope(Place::kElsewhere, frame_.start + kNode * h, frame_.stage, work(kInner)))
    return flag;
  slopes_.refresh(work_slot(kInner));
  const Term residual[] = {
      {-1, 0, work_slot(kStep)}, {0.25 * h, 0, work_slot(kLast)}, {0.75 * h, 0, work_slot(kInner)}};
  // The step keeps all of this error, unlike one with local extrapolation, so it gets a margin.
  constexpr double kMargin = 2;
  N_Vector weights = frame_.point.weights;
  const double squared =
      slopes_.measure({residual, std::size(residual)}, kMargin, nullptr, work(kFirst), weights);
  if (!(squared <= squared_error)) {
    squared_error = squared;
    N_VScale(1, work(kFirst), frame_.error);
  }
  if (!std::isfinite(slopes_.measure(main_.values[0], 1, nullptr, work(kFirst), weights)))
    squared_error = NAN;
  return 0;
}

// The one stage of the alpha method does not see the rest of the step, where f may jump.
int GeneralLinear::check_end_defect(double& squared_error) {
  const double unseen = 1 - main_.table.stages[0].time;
  if (unseen == 0 || frame_.has_varying_mass()) return 0;
  if (const int flag = evaluate_end()) return flag;
  slopes_.combine(main_.values[0], 1, nullptr, work(0));
  return check_defect(frame_.start + frame_.point.h, frame_.trajectory.next(),
                      slopes_[end_slot(kImplicit)], unseen, squared_error);
}

// Nor do the stages of the starter see the beginning of its step. Its values are the derivatives
// at the end, and Taylor's series takes them back.
int GeneralLinear::check_start_defect(double& squared_error) {
  if (frame_.has_varying_mass()) return 0;
  if (const int flag = evaluate_first()) return flag;
  slopes_.combine(starter_.values[0], 1, nullptr, work(0));
  double factor = 1;
  for (size_t k = 1; k < value_count(); ++k) {
    factor /= -static_cast<double>(k);
    slopes_.combine(starter_.values[k], 1, nullptr, work(1));
    N_VLinearSum(1, work(0), factor, work(1), work(0));
  }
  return check_defect(frame_.start, frame_.trajectory.state(), slopes_[slot(kImplicit, 0)],
                      1.0 / std::max(order_, 2), squared_error);
}

// The gap between h f at (t, y) and the method's own h y' there, which is in work(0), shows a jump
// in the share of the step that is unseen. Newton's matrix damps its stiff part.
int GeneralLinear::check_defect(double t, N_Vector y, N_Vector f, double unseen,
                                double& squared_error) {
  NewtonPoint& point = frame_.point;
  N_Vector defect = work(0);
  if (frame_.mass != nullptr) {
    if (const int flag = frame_.mass->apply(work(0), defect = work(1))) return flag;
  }
  N_VLinearSum(unseen * point.h, f, -unseen, defect, defect);
  if (frame_.mass == nullptr && Slopes::squared_norm(defect, point.weights) <= 1) return 0;

  if (!solver_.is_fixed_point() && solver_.matrix() != nullptr) {
    point.t = t;
    N_VScale(1, y, point.y);
    N_VScale(1, f, point.fy);
    const int result = point.client.charge(Account::kLinearAlgebra, [&] {
      return solver_.matrix()->solve(defect, solver_.tolerance_share, 0, defect);
    });
    if (result != 0) return result < 0 ? ARK_LSOLVE_FAIL : SUN_NLS_CONV_RECVR;
  } else if (frame_.mass != nullptr) {
    if (const int flag = frame_.mass->solve(defect, solver_.tolerance_share)) return flag;
  }
  const double squared = Slopes::squared_norm(defect, point.weights);
  if (squared <= 1) return 0;
  squared_error = squared;
  N_VScale(1, defect, frame_.error);
  return 0;
}

// The further checks of an implicit attempt whose own estimate has passed.
int GeneralLinear::check_step(double& squared_error) {
  if (kind_ == GlmKind::kAlpha || attempted_ == &starter_) {
    const int flag = kind_ == GlmKind::kAlpha ? check_end_defect(squared_error)
                                              : check_start_defect(squared_error);
    if (flag != 0 || !(squared_error <= 1)) return flag;
  }
  int flag = check_for_jump_in_jacobian(squared_error);
  const bool leaps = flag == 0 && has_leapt();
  if (leaps) flag = check_standstill(squared_error);
  // An old Jacobian would go on holding the component back, by steps too small to be leaps.
  if (squared_error > 1) wary_steps_ = kWarySteps;
  if (squared_error > 1 || (leaps && wary_steps_ > 0)) solver_.forget_jacobian();
  return flag;
}

int GeneralLinear::attempt(double& squared_error) {
  knows_end_ = false;
  if (const int flag = is_second_order() ? 0 : check_time_resolution()) return flag;
  // After repeated failures the values are likely to blame, as they are beyond a kink. Nor do those
  // of a much shorter step reach far enough.
  if (kind_ == GlmKind::kIrks && (frame_.failures >= 3 || frame_.point.h / scale_ > 10))
    has_values_ = false;
  const bool starts = kind_ == GlmKind::kIrks && !has_values_;
  if (const int flag = has_values_ || starts ? 0 : start_values()) return flag;
  if (!starts) rescale(frame_.point.h);
  // At order 3, steps that keep growing are not stable. Equal ones clear the values in p + 1.
  holds_step_ = kind_ == GlmKind::kIrks && order_ > 2 && !starts && equal_steps_ < order_;

  const Plan& plan = *(attempted_ = starts ? &starter_ : &main_);
  const long set_ups = solver_.counts.set_ups;
  int result = 0;
  for (size_t i = 0; result == 0 && i < plan.table.stage_count; ++i) result = take_stage(plan, i);
  if (result >= 0 && solver_.counts.set_ups != set_ups && !has_finite_jacobian()) [[unlikely]] {
    squared_error = NAN;
    return 0;
  }
  if (result != 0) return result;
  Trajectory& trajectory = frame_.trajectory;
  N_Vector weights = frame_.point.weights;
  if (!frame_.estimates_error()) {
    squared_error =
        slopes_.measure(plan.solution, 1, trajectory.state(), trajectory.next(), weights);
    return 0;
  }
  squared_error = slopes_.finish(plan.solution, 1, trajectory.state(), trajectory.next(), weights,
                                 frame_.error);
  if (has_overflowed()) squared_error = NAN;
  if (kind_ == GlmKind::kGlee)
    return std::isnan(squared_error) ? 0 : estimate_local_error(squared_error);
  return frame_.adaptive && squared_error <= 1 && !is_second_order() ? check_step(squared_error)
                                                                     : 0;
}

void GeneralLinear::conclude() {
  hand_on_end();
  wary_steps_ = std::max(wary_steps_ - 1, 0);
  const Plan& plan = *attempted_;
  Trajectory& trajectory = frame_.trajectory;
  if (output_.kind == Output::kOwn) {
    trajectory.take_bends(plan.table.bend_count);
    for (size_t p = 0; p < plan.table.bend_count; ++p)
      slopes_.combine(plan.bends[p], 1, nullptr, trajectory.bend(p));
  }
  for (size_t k = 0; k < value_count(); ++k)
    slopes_.combine(plan.values[k], 1, nullptr, slopes_[other_value_slot(k)]);
  for (size_t k = 0; k < value_count(); ++k) slopes_.swap(value_slot(k), other_value_slot(k));
  scale_ = frame_.point.h;
  equal_steps_ = has_values_ ? std::min(equal_steps_ + 1, order_) : 0;
  has_values_ = true;
}

bool GeneralLinear::blame_slopes(Message& message) const {
  for (size_t i = 0; kind_ == GlmKind::kGlee && i < main_.table.stage_count; ++i) {
    if (blame_non_finite(message, "The right-hand side gave ydot", slopes_[slope_slot(i)]))
      return true;
  }
  if (has_first_ && Formula::blame_slopes(message)) return true;
  return knows_end_ &&
         blame_non_finite(message, "The right-hand side gave ydot",
                          slopes_[end_slot(active_[kImplicit] ? kImplicit : kExplicit)]);
}

}  // namespace gnomon::arkode
