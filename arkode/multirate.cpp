// One attempt at a step.
#include "arkode/multirate.hpp"

namespace gnomon::arkode {

void Multirate::clear_counts() {
  Formula::clear_counts();
  inner_failures_ = 0;
}

// With a fixed slow step, nothing can be done about a recoverable failure either.
int Multirate::judge_inner(int result) {
  last_inner_flag_ = result;
  if (result == 0) return 0;
  const bool is_struggle =
      result == ARK_TOO_MUCH_WORK || result == ARK_ERR_FAILURE || result == ARK_CONV_FAILURE;
  if (!frame_.adaptive || (result < 0 && !(inner_.follows_forcing && is_struggle)))
    return ARK_INNERSTEP_FAIL;
  ++inner_failures_;
  return kInnerRecoverable;
}

int Multirate::reset_inner(double t, N_Vector y) {
  return inner_.reset != nullptr ? judge_inner(inner_.reset(&inner_, t, y)) : 0;
}

int Multirate::evaluate_fast(double t, N_Vector y, N_Vector result) {
  return judge_inner(inner_.full_rhs(&inner_, t, y, result, ARK_FULLRHS_OTHER)) == 0
             ? 0
             : ARK_INNERSTEP_FAIL;
}

// Without the fast part, the slope serves only to estimate the first step.
int Multirate::complete_slope(double t, N_Vector y, N_Vector result) {
  if (inner_.full_rhs == nullptr) return 0;
  N_Vector fast = frame_.point.scratch[2];
  if (const int flag = evaluate_fast(t, y, fast)) return flag;
  N_VLinearSum(1, fast, 1, result, result);
  return 0;
}

int Multirate::take_fast_part(const Stage& stage) {
  const NewtonPoint& point = frame_.point;
  void* user_data = point.client.user_data;
  const int powers = coupling_->nmat;
  const auto time = [&](double share) { return frame_.start + share * point.h; };
  if (!std::exchange(inner_has_state_, false) || !inner_.follows_forcing) {
    if (const int flag = reset_inner(time(stage.from), point.y)) return flag;
  }
  for (int k = 0; k < powers; ++k) slopes_.combine(stage.forcing[k], 1, nullptr, forcing_list_[k]);
  if (stage.drift.count > 0)
    slopes_.combine(stage.drift, 1 / (stage.unit * point.h), forcing_list_[0], forcing_list_[0]);
  if (before_inner != nullptr &&
      before_inner(time(stage.from), forcing_list_.get(), powers, user_data) != 0)
    return ARK_OUTERTOINNER_FAIL;
  const Forcing forcing = {time(stage.origin), time(stage.origin + stage.unit) - time(stage.origin),
                           forcing_list_.get(), powers};
  if (const int flag =
          judge_inner(solve_fast(inner_, forcing, time(stage.from), time(stage.to), point.y)))
    return flag;
  if (after_inner != nullptr && after_inner(point.t, point.y, user_data) != 0)
    return ARK_INNERTOOUTER_FAIL;
  inner_has_state_ = after_inner == nullptr && frame_.process_stage == nullptr;
  return 0;
}

int Multirate::take_slow_part(const Stage& stage) {
  NewtonPoint& point = frame_.point;
  inner_has_state_ = false;
  if (stage.diagonal == 0) {
    slopes_.combine(stage.slow, point.h, point.y, point.y);
    return 0;
  }
  slopes_.combine(stage.slow, point.h, nullptr, solver_.known());
  if (const int flag = add_forcing_to_known(point.h * stage.diagonal)) return flag;
  N_VScale(1, point.y, frame_.stage);
  return solve_stage(point.h * stage.diagonal, frame_.stage, nullptr);
}

int Multirate::take_stage(const Stage& stage) {
  NewtonPoint& point = frame_.point;
  point.t = frame_.start + stage.c * point.h;
  if (stage.restarts) {
    slopes_.combine(stage.start, 1, frame_.trajectory.state(), point.y);
    inner_has_state_ = false;
  }
  if (const int flag = stage.is_fast ? take_fast_part(stage) : 0) return flag;
  if (const int flag = stage.is_slow ? take_slow_part(stage) : 0) return flag;
  if (stage.index == coupling_->stages) return 0;
  if (const int flag = finish_stage(stage.index)) return flag;
  for (const Part part : kParts) {
    if (!stage.is_needed[part]) continue;
    const bool deduces = part == kImplicit && stage.diagonal != 0 &&
                         solver_.options.deduces_slope && forcing_.count == 0;
    const size_t place = slot(part, stage.index);
    if (const int flag = deduces ? solver_.deduce_slope(slopes_[place])
                                 : evaluate(part, point.t, point.y, place))
      return flag;
  }
  if (family_ == Family::kCoupled || stage.index == coupling_->stages - 1) return 0;
  N_Vector kept = slopes_[spare(stage.index)];
  if (family_ == Family::kRelaxed) return evaluate_fast(point.t, point.y, kept);
  N_VLinearSum(1, point.y, -1, frame_.trajectory.state(), kept);
  return 0;
}

// Into the frame's error. The stages go on from where they were.
int Multirate::take_embedding(const Stage& stage) {
  NewtonPoint& point = frame_.point;
  N_Vector y = std::exchange(point.y, frame_.error);
  if (!stage.restarts) N_VScale(1, y, point.y);
  const int flag = take_stage(stage);
  point.y = y;
  inner_has_state_ = inner_has_state_ && !stage.is_fast && !stage.is_slow;
  return flag;
}

int Multirate::prepare_inner_control() {
  FastAccuracy& fast = frame_.fast;
  fast.factor = fast.next_factor;
  const int result = inner_.reset_error(&inner_);
  return judge_inner(result != 0 ? result
                                 : inner_.set_tolerance(&inner_, fast.factor * fast.relative));
}

int Multirate::attempt(double& squared_error) {
  NewtonPoint& point = frame_.point;
  const bool controls_inner = frame_.adaptive && frame_.fast.is_controlled;
  N_Vector state = frame_.trajectory.state();
  if (frame_.failures > 0) inner_has_state_ = false;
  if (const int flag = controls_inner ? prepare_inner_control() : 0) return flag;
  if (const int flag = evaluate_first()) return flag;
  if (const int flag =
          family_ == Family::kRelaxed ? evaluate_fast(frame_.start, state, slopes_[spare(0)]) : 0)
    return flag;
  N_Vector y = point.y = frame_.trajectory.next();
  N_VScale(1, state, y);
  for (const Stage& stage : stages_) {
    if (const int flag =
            stage.index == coupling_->stages ? take_embedding(stage) : take_stage(stage))
      return flag;
  }
  if (family_ == Family::kRelaxed) {
    N_VScale(1, y, frame_.error);
    slopes_.combine(relaxed_, point.h, state, y);
  }
  if (frame_.process_step != nullptr || family_ != Family::kCoupled) inner_has_state_ = false;
  if (controls_inner) {
    if (const int flag = judge_inner(inner_.get_error(&inner_, &frame_.fast.error))) return flag;
    frame_.fast.error /= frame_.fast.relative;
  }
  // The sign is that of SUNDIALS' estimates.
  const double sign = family_ == Family::kCoupled && coupling_->type != MRISTEP_SR ? -1 : 1;
  if (frame_.estimates_error()) N_VLinearSum(sign, y, -sign, frame_.error, frame_.error);
  squared_error = Slopes::squared_norm(frame_.estimates_error() ? frame_.error : y, point.weights);
  return 0;
}

void Multirate::explain(Message& message, int flag) const {
  if (flag != ARK_INNERSTEP_FAIL) return;
  message.add(" It returned %d.", last_inner_flag_);
  if (last_inner_flag_ > 0 && !frame_.adaptive)
    message.add(" That asks for a shorter slow step, but the slow step is fixed.");
  blame_slopes(message);
}

}  // namespace gnomon::arkode
