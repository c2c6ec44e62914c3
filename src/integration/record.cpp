#include "integration/record.hpp"

namespace gnomon {

void Record::clear() {
  settle();
  segments_.shrink(0);
  evict_samples();
  reason_for_start_ = nullptr;
  selected_ = 0;
  is_open_ = needs_final_state_ = false;
}

void Record::evict_samples() {
  samples_.clear();
  ++generation_;
  load_ = 0;
}

void Record::open() {
  settle();
  if (is_open_ && !family_.has_options_of(*segments_.back()->checkpoint)) is_open_ = false;
}

inline bool Record::goes_on() const {
  return integrator_.runs() == run_ && integrator_.clock.steps == steps_;
}

// The run goes on from another point than the last one recorded. What lies beyond that is dropped,
// and so is everything before a gap.
void Record::cut_back_to(const Clock& clock) {
  const Segment& last = *segments_.back();
  const bool turned = clock.forwards != last.checkpoint->clock.forwards;
  const bool has_gap =
      is_before(last.end, clock.t) && std::abs(clock.t - last.end) > last.resolution;
  segments_.shrink(turned || has_gap ? 0 : count_before(clock.t, 0));
  if (!segments_.empty()) {
    segments_.back()->end = clock.t;
    return;
  }
  evict_samples();
  reason_for_start_ = nullptr;
  if (has_gap && !turned) {
    reason_for_start_ = integrator_.runs() == run_
                            ? "The steps before that were taken without being recorded."
                            : "The problem was restarted there, beyond the end of the run before.";
  }
}

// Keeps the state that a replay must arrive at.
void Record::close_last_segment() {
  is_open_ = false;
  if (!std::exchange(needs_final_state_, false)) return;
  const Segment& last = *segments_.back();
  N_VScale(1, samples_.vector(last.stretch.end - 1, 0, 0), last.final_state.get());
}

bool Record::reserve_sample(const Segment& segment) {
  return samples_.reserve(1, segment.members, family_.weights());
}

void Record::take_sample(Segment& segment, double t) {
  // A step too short to move the time takes the place of the one before.
  const bool stalls =
      segment.stretch.end > segment.stretch.begin && samples_[segment.stretch.end - 1].t == t;
  if (!stalls) samples_.append(t, family_.order(), segment.members);
  const size_t point = samples_.size() - 1;
  segment.stretch.end = point + 1;
  for (int member = 0; member < segment.members; ++member) {
    for (int k = 0; k < samples_.derivatives(); ++k)
      family_.sample(member, t, k, samples_.vector(point, member, k));
  }
}

bool Record::begin_stretch(Segment& segment) {
  const Clock& clock = integrator_.clock;
  const bool leads_in = samples_.kind() == Interpolation::kPolynomial;
  const int earlier = leads_in ? static_cast<int>(std::min<long>(family_.order(), clock.steps)) : 0;
  if (!samples_.reserve(earlier + 1, segment.members, family_.weights())) return false;
  if (samples_.size() > 0) load_ += earlier + 1;
  segment.stretch.begin = segment.stretch.end = samples_.size();
  for (int i = earlier; i >= 0; --i) {
    double t = clock.t;
    for (int j = 0; j < i; ++j) t -= family_.past_step(j);
    take_sample(segment, t);
  }
  segment.stretch.start = segment.stretch.end - 1;
  return true;
}

bool Record::begin_segment() {
  close_last_segment();
  const Clock& clock = integrator_.clock;
  bool follows_jump = !goes_on();
  if (size() < segments_.size()) {  // its first step has failed
    follows_jump = follows_jump || segments_.back()->follows_jump;
    segments_.shrink(size());
  }
  if (follows_jump && !segments_.empty()) cut_back_to(clock);
  if (load_ >= capacity_) evict_samples();

  std::unique_ptr<Segment> segment(new Segment);
  if (segment == nullptr || (segment->checkpoint = family_.save()) == nullptr ||
      !clone_into(segment->final_state, family_.weights()))
    return false;
  segment->reached = segment->end = clock.t;
  segment->members = keeps_sensitivities ? family_.members() : 1;
  segment->follows_jump = follows_jump;
  segment->generation = generation_;
  if (!begin_stretch(*segment) || !segments_.append(std::move(segment))) return false;
  selected_ = segments_.size() - 1;
  run_ = integrator_.runs();
  steps_ = clock.steps;
  return needs_final_state_ = true;
}

int Record::record_step() {
  const auto out_of_memory = [&] {
    return integrator_.fail(integrator_.client.reporter.memory_flag, "%s", kOutOfMemory);
  };
  if ((!is_open_ || !goes_on() || load_ >= capacity_) && !begin_segment()) return out_of_memory();
  is_open_ = false;  // unless the step is accepted
  Segment& segment = *segments_.back();
  const std::optional<double> stop = integrator_.evolve_options.stop_time;
  const bool has_new_stop =
      stop != (segment.stops.empty() ? std::nullopt : segment.stops.back().time);
  if (!reserve_sample(segment) || (has_new_stop && !segment.stops.append({segment.steps, stop})))
    return out_of_memory();

  if (const int flag = integrator_.step()) return flag;
  const Clock& clock = integrator_.clock;
  take_sample(segment, clock.t);
  segment.reached = segment.end = clock.t;
  segment.resolution = integrator_.resolution();
  ++segment.steps;
  ++load_;
  steps_ = clock.steps;
  is_open_ = true;
  return 0;
}

}  // namespace gnomon
