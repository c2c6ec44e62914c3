#include "integration/record.hpp"

namespace gnomon {

bool Record::covers(size_t first, size_t last, double t) const {
  const Segment& final = *segments_[last];
  const auto [low, high] = std::minmax({segments_[first]->start(), final.end});
  const double margin_at_start =
      100 * kRoundoff * (std::abs(t) + std::abs(segments_[first]->checkpoint->clock.h));
  const bool rising = low != final.end;
  return t >= low - (rising ? margin_at_start : final.resolution) &&
         t <= high + (rising ? final.resolution : margin_at_start);
}

size_t Record::count_before(double t, double margin) const {
  const auto* first = segments_.data();
  return std::partition_point(first, first + size(),
                              [&](const std::unique_ptr<Segment>& segment) {
                                return is_before(segment->start(), t) &&
                                       std::abs(t - segment->start()) > margin;
                              }) -
         first;
}

const Segment* Record::selected() const {
  return selected_ < size() && is_resident(*segments_[selected_]) ? segments_[selected_].get()
                                                                  : nullptr;
}

const Segment* Record::resident_at(double t) const {
  if (size() == 0) return nullptr;
  const size_t later = count_before(t, 0);
  for (const size_t i : {selected_, later - 1, later}) {
    if (i < size() && is_resident(*segments_[i]) && covers(i, i, t)) return segments_[i].get();
  }
  return nullptr;
}

void Record::settle() {
  if (present_ == nullptr) return;
  family_.restore(*present_);
  integrator_.evolve_options.stop_time = present_stop_time_;
  present_.reset();
}

// The stop time that the first pass had at that step; or, for a replay that has left its track, the
// next one ahead.
std::optional<double> Record::stop_time_for(const Segment& segment, long step, bool exactly) const {
  const List<Segment::Stop>& stops = segment.stops;
  if (exactly) {
    const Segment::Stop* next = std::ranges::upper_bound(stops, step, {}, &Segment::Stop::step);
    return next != stops.begin() ? (next - 1)->time : std::nullopt;
  }
  const double now = integrator_.clock.t;
  double nearest = segment.reached;
  for (const Segment::Stop& stop : stops) {
    const double time = stop.time.value_or(nearest);
    if (is_before(now, time) && is_before(time, nearest) &&
        std::abs(time - now) > integrator_.resolution())
      nearest = time;
  }
  return nearest;
}

// A replay is exact unless the callbacks give other values than before, as a threaded sum may. Then
// it takes the steps that it needs, within a bound, and must still arrive where the first pass did.
Record::Replay Record::replay(Segment& segment, bool exactly) {
  const Clock& clock = integrator_.clock;
  evict_samples();
  family_.restore(*segment.checkpoint);
  segment.members = std::min(segment.members, keeps_sensitivities ? family_.members() : 1);
  if (integrator_.open_replay(work_.get(), segment.reached) != 0) return Replay::kNoStart;
  if (!begin_stretch(segment)) return Replay::kNoMemory;

  const auto has_arrived = [&] {
    return exactly ? clock.t == segment.reached
                   : std::abs(clock.t - segment.reached) <= integrator_.resolution();
  };
  const long limit = exactly ? segment.steps : 4 * segment.steps + 100;
  for (long step = 0; step < limit && (exactly || !has_arrived()); ++step) {
    const std::optional<double> stop = stop_time_for(segment, step, exactly);
    if (is_before(segment.reached, clock.t) || (stop && !is_before(clock.t, *stop))) break;
    integrator_.evolve_options.stop_time = stop;
    if (!reserve_sample(segment)) return Replay::kNoMemory;
    if (integrator_.step() != 0) return Replay::kFailed;
    take_sample(segment, clock.t);
    ++load_;
  }
  divergence_ = INFINITY;
  if (!has_arrived()) return Replay::kDiverged;
  N_VLinearSum(1, samples_.vector(segment.stretch.end - 1, 0, 0), -1, segment.final_state.get(),
               work_.get());
  divergence_ = N_VWrmsNorm(work_.get(), family_.weights());
  // Each step of either pass may be off by a tolerance, and the problem may magnify that.
  if (!(divergence_ <= 100 + 10 * static_cast<double>(segment.steps))) return Replay::kDiverged;
  segment.generation = generation_;
  return Replay::kDone;
}

Record::Replay Record::select(size_t index) {
  settle();
  selected_ = index;
  Segment& segment = *segments_[index];
  if (is_resident(segment)) return Replay::kDone;
  close_last_segment();
  if (work_ == nullptr && !block_.fill({&work_}, family_.weights())) return Replay::kNoMemory;
  present_stop_time_ = integrator_.evolve_options.stop_time;
  present_ = family_.save();
  if (present_ == nullptr) return Replay::kNoMemory;
  Replay result = replay(segment, true);
  if (result == Replay::kDiverged && std::isinf(divergence_)) result = replay(segment, false);
  settle();
  return result;
}

}  // namespace gnomon
