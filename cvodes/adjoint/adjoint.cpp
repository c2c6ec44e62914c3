#include "cvodes/adjoint/adjoint.hpp"

namespace gnomon::cvodes {

int Adjoint::fail(int code, const char* format, ...) const {
  Message message;
  va_list arguments;
  va_start(arguments, format);
  message.add_list(format, arguments);
  va_end(arguments);
  return cv_.client.reporter.send(code, "CVodeB", message);
}

void Adjoint::interpolate_state(double t) {
  formula_ = record_.samples().formula(segment_->stretch, t);
  record_.samples().apply(formula_, 0, views_[0]);
  state_time_ = t;
}

N_Vector* Adjoint::forward_sensitivities(double t) {
  if (std::exchange(sensitivities_time_, t) != t) {
    for (int i = 1; i < segment_->members; ++i) record_.samples().apply(formula_, i, views_[i]);
  }
  return views_.data() + 1;
}

int Adjoint::check(double tout) {
  const char* reason = record_.reason_for_start() != nullptr ? record_.reason_for_start() : "";
  bool any_gets_there = false;
  for (size_t which = 0; which < problems.size(); ++which) {
    const Multistep& cv = problems[which]->cv;
    if (problems[which]->y == nullptr)
      return fail(CV_NO_MALLOC, "Backward problem %zu has not been stated. Call CVodeInitB for it.",
                  which);
    if (!record_.covers(cv.clock.t)) {
      return fail(CV_BAD_TB0,
                  "The initial time tB0 for problem %zu is outside the interval over which the "
                  "forward problem was solved. The problem is at t = %.16g; that run goes from "
                  "%.16g to %.16g. %s",
                  which, cv.clock.t, record_.start(), record_.end(), reason);
    }
    any_gets_there = any_gets_there || cv.covers(tout) || record_.is_before(tout, cv.clock.t);
  }
  if (!record_.covers(tout)) {
    return fail(CV_ILL_INPUT,
                "The final time tBout is outside the interval over which the forward problem was "
                "solved. It is %.16g; that run goes from %.16g to %.16g. %s",
                tout, record_.start(), record_.end(), reason);
  }
  if (any_gets_there) return 0;
  return fail(CV_ILL_INPUT,
              "tBout = %g lies behind the backward integration, which is at t = %g. Start again "
              "with CVodeReInitB.",
              tout, problems[0]->cv.clock.t);
}

// The segments in which the problem has still to take steps, if it is not at the target yet.
size_t Adjoint::segments_left(const Backward& problem, double target) const {
  const double t = problem.cv.clock.t;
  const double margin = problem.cv.resolution();
  if (!record_.is_before(target, t) || std::abs(t - target) <= margin) return 0;
  return record_.count_before(t, margin);
}

bool Adjoint::allocate_forward_vectors(int members) {
  if (forward_.size() >= static_cast<size_t>(members)) return true;
  List<Vector> vectors;
  forward_.shrink(0);
  if (!block_.reserve(members, cv_.history().state()) || !vectors.resize(members) ||
      !views_.resize(members))
    return false;
  for (int i = 0; i < members; ++i) {
    if (!block_.take(vectors[i])) return false;
    views_[i] = vectors[i].get();
  }
  forward_ = std::move(vectors);
  return true;
}

int Adjoint::enter_segment(size_t index) {
  const Segment& segment = record_[index];
  switch (record_.select(index)) {
    case Record::Replay::kDone: break;
    case Record::Replay::kNoMemory: return fail(CV_MEM_FAIL, "%s", kOutOfMemory);
    case Record::Replay::kNoStart:
      return fail(CV_REIFWD_FAIL, "The forward problem could not be started again at t = %g.",
                  segment.start());
    case Record::Replay::kFailed:
      return fail(CV_FWD_FAIL,
                  "The forward problem failed when it was solved again from t = %g to %g.",
                  segment.start(), segment.reached);
    case Record::Replay::kDiverged:
      return fail(CV_FWD_FAIL,
                  "The forward problem was solved again from t = %g to %g, and ended %.3g "
                  "tolerances from where CVodeF did. Its callbacks must give what they gave then: "
                  "choose parameters and inputs by t, not by changing the user data between calls. "
                  "Or give CVodeAdjInit enough steps for the whole run.",
                  segment.start(), segment.reached, record_.divergence());
  }
  segment_ = &segment;
  state_time_ = sensitivities_time_ = NAN;
  return allocate_forward_vectors(segment.members) ? 0 : fail(CV_MEM_FAIL, "%s", kOutOfMemory);
}

int Adjoint::step_in_segment(size_t which, size_t index, double tout, bool one_step) {
  Backward& problem = *problems[which];
  if (problem.callbacks.need_sensitivities() &&
      (segment_->members == 1 || !record_.keeps_sensitivities)) {
    return fail(CV_ILL_INPUT,
                "At least one backward problem requires sensitivities, but they were not stored "
                "for interpolation. Problem %zu does: they must be active during CVodeF, without "
                "CVodeSetAdjNoSensi.",
                which);
  }
  for (size_t i = std::min(problem.segment, record_.size() - 1); i > index; --i) {
    if (record_[i].follows_jump) problem.cv.start_afresh();
  }
  problem.segment = index;
  problem.cv.client.user_data = &cv_;
  problem.cv.evolve_options.stop_time = segment_->start();
  running_ = &problem;
  double reached = 0;
  const int flag = problem.cv.evolve(tout, problem.y.get(), &reached, one_step);
  running_ = nullptr;
  return flag >= 0 ? flag
                   : fail(flag, "Error occured while integrating backward problem # %zu", which);
}

int Adjoint::run_backward(double tout, bool one_step) {
  running_ = nullptr;
  if (const int flag = check(tout)) return flag;
  // A single step may pass tout, but a problem that starts beyond it waits.
  const auto target_of = [&](const Backward& problem) {
    return one_step && problem.cv.clock.steps > 0 ? record_.start() : tout;
  };
  for (;;) {
    size_t left = 0;
    for (const auto& problem : problems)
      left = std::max(left, segments_left(*problem, target_of(*problem)));
    if (left == 0) break;
    if (const int flag = enter_segment(left - 1)) return flag;
    int flag = CV_SUCCESS;
    for (size_t which = 0; which < problems.size(); ++which) {
      if (segments_left(*problems[which], target_of(*problems[which])) != left) continue;
      flag = step_in_segment(which, left - 1, target_of(*problems[which]), one_step);
      if (flag < 0 || flag == CV_ROOT_RETURN) return flag;
    }
    if (one_step) return flag;
  }

  // What is left to do lies within each problem's last step, or a rounding error beyond it.
  for (const auto& each : problems) {
    Backward& problem = *each;
    const Multistep& cv = problem.cv;
    const double target = target_of(problem);
    const bool has_passed = !record_.is_before(target, cv.clock.t) && !cv.covers(target);
    if (cv.clock.steps > 0 && !has_passed) problem.cv.report_at(target, problem.y.get());
  }
  return one_step ? CV_TSTOP_RETURN : CV_SUCCESS;
}

}  // namespace gnomon::cvodes
