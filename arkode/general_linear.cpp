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
  if (stage.diagonal == 0) {
    slopes_.combine(plan.guesses[i], 1, state, point.y);
    if (const int flag = finish_stage(i)) return flag;
    if (const int flag = Formula::slope(Place::kElsewhere, point.t, point.y, k)) return flag;
    N_VScale(h, k, k);
    return 0;
  }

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

int GeneralLinear::attempt(double& squared_error) {
  // After repeated failures the values are likely to blame, as they are beyond a kink. Nor do those
  // of
  // a much shorter step reach far enough.

  if (kind_ == GlmKind::kIrks && (frame_.failures >= 3 || frame_.point.h / scale_ > 10))
    has_values_ = false;
  const bool starts = kind_ == GlmKind::kIrks && !has_values_;
  if (const int flag = has_values_ || starts ? 0 : start_values()) return flag;
  if (!starts) rescale(frame_.point.h);
  // At order 3, steps that keep growing are not stable. Equal ones clear the values in p + 1.
  holds_step_ = kind_ == GlmKind::kIrks && order_ > 2 && !starts && equal_steps_ < order_;

  const Plan& plan = *(attempted_ = starts ? &starter_ : &main_);
  for (size_t i = 0; i < plan.table.stage_count; ++i) {
    if (const int flag = take_stage(plan, i)) return flag;
  }
  Trajectory& trajectory = frame_.trajectory;
  N_Vector weights = frame_.point.weights;
  squared_error = frame_.adaptive ? slopes_.finish(plan.solution, 1, trajectory.state(),
                                                   trajectory.next(), weights, frame_.error)
                                  : slopes_.measure(plan.solution, 1, trajectory.state(),
                                                    trajectory.next(), weights);
  return 0;
}

void GeneralLinear::conclude() {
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
  return has_first_ && Formula::blame_slopes(message);
}

}  // namespace gnomon::arkode
