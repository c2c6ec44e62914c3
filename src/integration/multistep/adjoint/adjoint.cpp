#include "integration/multistep/adjoint/adjoint.hpp"

namespace gnomon::multistep {

int Adjoint::fail(int code, const char* format, ...) const {
  Message message;
  va_list arguments;
  va_start(arguments, format);
  message.add_list(format, arguments);
  va_end(arguments);
  Message name;
  name.add("%sB", core_.dialect.solve);
  return core_.client.reporter.send(code, name.text(), message);
}

const Backward* Adjoint::refuse_outside_run() const {
  core_.client.reporter.report(flag::kIllegalInput, core_.dialect.solve,
                               "A backward problem can only be advanced by %sB.",
                               core_.dialect.solve);
  return nullptr;
}

void Adjoint::interpolate_state(double t, int derivative) {
  Forward& forward = forward_[derivative];
  forward.formula = record_.samples().formula(segment_->stretch, t, derivative);
  record_.samples().apply(forward.formula, 0, forward.views[0]);
  forward.state_time = t;
}

N_Vector* Adjoint::forward_sensitivities(double t, int derivative) {
  Forward& forward = forward_[derivative];
  forward_state(t, derivative);
  if (std::exchange(forward.sensitivities_time, t) != t) {
    for (int i = 1; i < segment_->members; ++i)
      record_.samples().apply(forward.formula, i, forward.views[i]);
  }
  return forward.views.data() + 1;
}

bool Adjoint::hold(Backward& problem, std::array<N_Vector, 2> state,
                   std::array<N_Vector*, 2> sensitivities) {
  const int members = sensitivities[0] != nullptr ? checkpoints_.members() : 1;
  if (!allocate_forward_vectors(members)) return false;
  for (size_t k = 0; k < forward_.size(); ++k) {
    for (int i = 0; i < members; ++i)
      N_VScale(1, i == 0 ? state[k] : sensitivities[k][i - 1], forward_[k].views[i]);
    forward_[k].state_time = forward_[k].sensitivities_time = problem.core.clock.t;
  }
  problem.core.client.user_data = &core_;
  running_ = &problem;
  return true;
}

int Adjoint::check(double tout) {
  const char* reason = record_.reason_for_start() != nullptr ? record_.reason_for_start() : "";
  bool any_gets_there = false;
  for (size_t which = 0; which < problems.size(); ++which) {
    const Core& core = problems[which]->core;
    if (problems[which]->y == nullptr)
      return fail(flag::kNotInitialized,
                  "Backward problem %zu has not been stated. Call %sInitB for it.", which,
                  core_.dialect.prefix);
    if (!record_.covers(core.clock.t)) {
      return fail(flag::kBadBackwardStart,
                  "The initial time tB0 for problem %zu is outside the interval over which the "
                  "forward problem was solved. The problem is at t = %.16g; that run goes from "
                  "%.16g to %.16g. %s",
                  which, core.clock.t, record_.start(), record_.end(), reason);
    }
    any_gets_there = any_gets_there || core.covers(tout) || record_.is_before(tout, core.clock.t);
  }
  if (!record_.covers(tout)) {
    return fail(flag::kIllegalInput,
                "The final time tBout is outside the interval over which the forward problem was "
                "solved. It is %.16g; that run goes from %.16g to %.16g. %s",
                tout, record_.start(), record_.end(), reason);
  }
  if (any_gets_there) return 0;
  return fail(flag::kIllegalInput,
              "tBout = %g lies behind the backward integration, which is at t = %g. Start again "
              "with %sReInitB.",
              tout, problems[0]->core.clock.t, core_.dialect.prefix);
}

// The segments in which the problem has still to take steps, if it is not at the target yet.
size_t Adjoint::segments_left(const Backward& problem, double target) const {
  const double t = problem.core.clock.t;
  const double margin = problem.core.resolution();
  if (!record_.is_before(target, t) || std::abs(t - target) <= margin) return 0;
  return record_.count_before(t, margin);
}

bool Adjoint::allocate_forward_vectors(int members) {
  for (Forward& forward : std::span(forward_).first(core_.point().is_dae ? 2 : 1)) {
    forward.state_time = forward.sensitivities_time = NAN;
    if (forward.vectors.size() >= static_cast<size_t>(members)) continue;
    List<BlockVector> vectors;
    forward.vectors.shrink(0);
    if (!forward.block.reserve(members, core_.history().state()) || !vectors.resize(members) ||
        !forward.views.resize(members))
      return false;
    for (int i = 0; i < members; ++i) {
      if (!forward.block.take(vectors[i])) return false;
      forward.views[i] = vectors[i].get();
    }
    forward.vectors = std::move(vectors);
  }
  return true;
}

int Adjoint::enter_segment(size_t index) {
  const Segment& segment = record_[index];
  switch (record_.select(index)) {
    case Record::Replay::kDone: break;
    case Record::Replay::kNoMemory: return fail(core_.dialect.memory_failure, "%s", kOutOfMemory);
    case Record::Replay::kNoStart:
      return fail(flag::kReplayNotStarted,
                  "The forward problem could not be started again at t = %g.", segment.start());
    case Record::Replay::kFailed:
      return fail(flag::kReplayFailed,
                  "The forward problem failed when it was solved again from t = %g to %g.",
                  segment.start(), segment.reached);
    case Record::Replay::kDiverged:
      return fail(flag::kReplayFailed,
                  "The forward problem was solved again from t = %g to %g, and ended %.3g "
                  "tolerances from where %sF did. Its callbacks must give what they gave then: "
                  "choose parameters and inputs by t, not by changing the user data between calls. "
                  "Or give %sAdjInit enough steps for the whole run.",
                  segment.start(), segment.reached, record_.divergence(), core_.dialect.solve,
                  core_.dialect.prefix);
  }
  segment_ = &segment;

  return allocate_forward_vectors(segment.members)
             ? 0
             : fail(core_.dialect.memory_failure, "%s", kOutOfMemory);
}

int Adjoint::step_in_segment(size_t which, size_t index, double tout, bool one_step) {
  Backward& problem = *problems[which];
  if (problem.needs_sensitivities() && (segment_->members == 1 || !record_.keeps_sensitivities)) {
    return fail(flag::kIllegalInput,
                "At least one backward problem requires sensitivities, but they were not stored "
                "for interpolation. Problem %zu does: they must be active during %sF, without %s.",
                which, core_.dialect.solve, core_.dialect.no_sensitivities);
  }
  for (size_t i = std::min(problem.segment, record_.size() - 1); i > index; --i) {
    if (record_[i].follows_jump) problem.core.start_afresh();
  }
  problem.segment = index;
  problem.core.client.user_data = &core_;
  problem.core.evolve_options.stop_time = segment_->start();
  running_ = &problem;
  double reached = 0;
  const int flag = problem.core.evolve(tout, problem.y.get(), &reached, one_step);
  running_ = nullptr;
  return flag >= 0 ? flag
                   : fail(flag, "Error occured while integrating backward problem # %zu", which);
}

int Adjoint::run_backward(double tout, bool one_step) {
  running_ = nullptr;
  if (const int flag = check(tout)) return flag;
  // A single step may pass tout, but a problem that starts beyond it waits.
  const auto target_of = [&](const Backward& problem) {
    return one_step && problem.core.clock.steps > 0 ? record_.start() : tout;
  };
  for (;;) {
    size_t left = 0;
    for (const auto& problem : problems)
      left = std::max(left, segments_left(*problem, target_of(*problem)));
    if (left == 0) break;
    if (const int flag = enter_segment(left - 1)) return flag;
    int flag = flag::kSuccess;
    for (size_t which = 0; which < problems.size(); ++which) {
      if (segments_left(*problems[which], target_of(*problems[which])) != left) continue;
      flag = step_in_segment(which, left - 1, target_of(*problems[which]), one_step);
      if (flag < 0 || flag == flag::kRoot) return flag;
    }
    if (one_step) return flag;
  }

  // What is left to do lies within each problem's last step, or a rounding error beyond it.
  for (const auto& each : problems) {
    Backward& problem = *each;
    const Core& core = problem.core;
    const double target = target_of(problem);
    const bool has_passed = !record_.is_before(target, core.clock.t) && !core.covers(target);
    if (core.clock.steps > 0 && !has_passed) problem.core.report_at(target, problem.y.get());
  }
  return one_step ? flag::kStopTime : flag::kSuccess;
}

}  // namespace gnomon::multistep
