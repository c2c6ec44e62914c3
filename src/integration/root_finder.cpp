#include "integration/root_finder.hpp"

#include <cmath>

namespace gnomon {
namespace {

// Moves a trial point that is within half the resolution of an end inwards.
double keep_inside(double t, double low, double high, double resolution) {
  const double width = high - low;
  const double inset = std::clamp(0.5 * std::abs(resolution / width), 0.1, 0.5) * width;
  if (!std::isfinite(t)) return low + 0.5 * width;
  if (std::abs(t - low) < 0.5 * std::abs(resolution)) return low + inset;
  if (std::abs(high - t) < 0.5 * std::abs(resolution)) return high - inset;
  return t;
}

}  // namespace

bool RootFinder::watch(int count, Function function, void* data) {
  const auto size = static_cast<size_t>(std::max(count, 0));
  if (size == count_ && function == function_ && !are_events_) return true;
  if (size != count_) {
    Array<int> flags(allocate<int>(2 * static_cast<int64_t>(size)));
    Array<double> values(allocate<double>(static_cast<int64_t>((3 + kSamplesPerPiece) * size)));
    if (flags == nullptr || values == nullptr || !functions_.resize(size)) return false;
    flags_ = std::move(flags);
    values_ = std::move(values);
    count_ = size;
    double* next = values_.get();
    for (Sample* sample : {&low_, &high_, &middle_}) sample->g = std::exchange(next, next + size);
    for (Sample& sample : piece_) sample.g = std::exchange(next, next + size);
  }
  function_ = function;
  data_ = data;
  are_events_ = false;
  state_ = State::kIdle;
  std::ranges::fill(functions_, Watched());
  return true;
}

bool RootFinder::watch_events(int count, Function function) {
  if (!watch(count, function)) return false;
  restart();
  std::ranges::fill(directions(), 0);
  are_events_ = true;
  return true;
}

void RootFinder::restart() {
  state_ = State::kIdle;
  first_undefined_ = -1;
  piece_length_ = 0;
  unresolved_pieces_ = 0;
  std::ranges::fill(crossings(), 0);
  for (Watched& function : functions_) {
    const double tolerance = function.tolerance;
    function = {};
    function.tolerance = tolerance;
  }
}

bool RootFinder::has_inactive() const {
  return std::ranges::any_of(functions_, &Watched::is_inactive);
}

bool RootFinder::take(const Path& path, double t, Sample& sample) {
  path.solution.evaluate(t, path.y);
  ++evaluations_;
  sample.t = t;
  void* data = data_ != nullptr ? data_ : path.client.user_data;
  if (path.client.call(function_, t, path.y, sample.g, data) != 0) return false;
  for (size_t i = 0; are_events_ && i < count_; ++i) {
    sample.g[i] -= functions_[i].offset;
    const bool is_leaving_zero = is_started() && std::abs(low_.g[i]) == kAtZero;
    if (sample.g[i] == 0 && is_leaving_zero) sample.g[i] = low_.g[i];
  }
  for (size_t i = 0; i < count_ && first_undefined_ < 0; ++i) {
    if (std::isnan(sample.g[i])) first_undefined_ = static_cast<int>(i);
  }
  // This sample may be the next low one.
  for (size_t i = 0; i < count_ && first_undefined_ >= 0; ++i)
    functions_[i].last_defined = low_value(i);
  return true;
}

// Everything up to that sample has been searched.
void RootFinder::advance(Sample& to) {
  std::swap(low_, to);
  for (size_t i = 0; i < count_; ++i) {
    Watched& function = functions_[i];
    if (low_.g[i] != 0) function.is_inactive = false;
    if (function.has_root) continue;
    function.peak = std::max(function.peak, std::abs(low_.g[i]));
    function.largest = std::max(function.largest, function.peak);
  }
}

bool RootFinder::is_wanted(size_t i) const {
  return !functions_[i].is_inactive && directions()[i] * low_value(i) <= 0;
}

bool RootFinder::crosses(size_t i, const Sample& end) const {
  const double low = low_value(i);
  return ((low < 0 && end.g[i] > 0) || (low > 0 && end.g[i] < 0)) && is_wanted(i);
}

bool RootFinder::arrives(size_t i, const Sample& end) const {
  return end.g[i] == 0 && is_wanted(i);
}

// Whether a function is NaN at one end alone.
bool RootFinder::changes_domain(const Sample& end) const {
  for (size_t i = 0; i < count_ && first_undefined_ >= 0; ++i) {
    if (std::isnan(low_.g[i]) != std::isnan(end.g[i])) return true;
  }
  return false;
}

bool RootFinder::any_arrives(const Sample& end) const {
  for (size_t i = 0; i < count_; ++i) {
    if (arrives(i, end)) return true;
  }
  return false;
}

// Of the functions that change sign before `end`, the one whose secant does so first; or -1.
ptrdiff_t RootFinder::earliest_crossing(const Sample& end) const {
  ptrdiff_t leader = -1;
  double greatest = 0;
  for (size_t i = 0; i < count_; ++i) {
    if (!crosses(i, end)) continue;
    const double share_after = std::abs(end.g[i] / (end.g[i] - low_value(i)));
    if (leader < 0 || share_after > greatest) {
      leader = static_cast<ptrdiff_t>(i);
      greatest = share_after;
    }
  }
  return leader;
}

RootFinder::Outcome RootFinder::start(const Path& path, double t, double probe) {
  for (Watched& function : functions_) function.has_root = false;
  if (!take(path, t, low_)) return Outcome::kFunctionFailed;
  if (are_events_) {
    if (start_events(path, probe) != Outcome::kNothing) return Outcome::kFunctionFailed;
    state_ = State::kSearching;
    return Outcome::kNothing;
  }
  for (size_t i = 0; i < count_; ++i) functions_[i].is_inactive = low_.g[i] == 0;
  if (has_inactive()) {
    if (!take(path, t + probe, high_)) return Outcome::kFunctionFailed;
    for (size_t i = 0; i < count_; ++i) {
      if (!functions_[i].is_inactive || high_.g[i] == 0) continue;
      functions_[i].is_inactive = false;
      low_.g[i] = high_.g[i];
    }
  }
  state_ = State::kSearching;
  return Outcome::kNothing;
}

// The functions are evaluated again, because programs change them at a root.
RootFinder::Outcome RootFinder::leave_root(const Path& path) {
  if (!take(path, low_.t, low_)) return Outcome::kFunctionFailed;
  state_ = State::kSearching;
  std::ranges::fill(crossings(), 0);
  for (Watched& function : functions_) function.has_root = false;
  const auto is_zero = [&](size_t i, const Sample& sample) {
    return !functions_[i].is_inactive && sample.g[i] == 0;
  };
  bool any_zero = false;
  for (size_t i = 0; i < count_; ++i) any_zero = any_zero || is_zero(i, low_);
  if (!any_zero) return Outcome::kNothing;

  if (!take(path, low_.t + path.resolution, high_)) return Outcome::kFunctionFailed;
  for (size_t i = 0; i < count_; ++i) {
    // An event may stay at zero for a while, as a slow function does by round-off.
    if (is_zero(i, low_) && is_zero(i, high_) && are_events_) functions_[i].is_inactive = true;
    if (is_zero(i, low_) && is_zero(i, high_)) {
      state_ = State::kAtRoot;
      crossings()[i] = 1;
      return Outcome::kRootsTooClose;
    }
    if (is_zero(i, low_)) low_.g[i] = are_events_ ? std::copysign(kAtZero, high_.g[i]) : high_.g[i];
  }
  return Outcome::kNothing;
}

// A function that has never been far beyond its tolerance is located more closely.
bool RootFinder::is_located(const Sample& end) const {
  for (size_t i = 0; i < count_; ++i) {
    const double tolerance = std::min(functions_[i].tolerance, 0.01 * functions_[i].peak);
    if (crosses(i, end) && std::abs(end.g[i]) > tolerance) return false;
  }
  return !changes_domain(end);
}

// Shrinks [low, high] around the first root, or the first edge of a stretch where a function is
// NaN, until it is within the resolution, or high is a zero. Without a leader it bisects.
bool RootFinder::narrow(const Path& path, ptrdiff_t leader) {
  double weight = 1;  // of the low end in the secant
  int last_side = 0;
  while (std::abs(high_.t - low_.t) > std::abs(path.resolution) && !is_located(high_)) {
    const bool has_secant = leader >= 0 && std::abs(low_.g[leader]) != kAtZero;
    const double secant = has_secant ? high_.t - (high_.t - low_.t) * high_.g[leader] /
                                                     (high_.g[leader] - weight * low_.g[leader])
                                     : NAN;
    const double t = keep_inside(secant, low_.t, high_.t, path.resolution);
    if (t == low_.t || t == high_.t) break;
    if (!take(path, t, middle_)) return false;
    const ptrdiff_t earlier = earliest_crossing(middle_);
    const bool has_edge = changes_domain(middle_);
    const bool is_zero = earlier < 0 && !has_edge && any_arrives(middle_);
    const int side = earlier >= 0 || has_edge || is_zero ? -1 : 1;
    std::swap(side < 0 ? high_ : low_, middle_);
    if (is_zero) break;
    if (side < 0) leader = earlier;
    weight = side != last_side ? 1 : weight * (side < 0 ? 0.5 : 2);
    last_side = side;
  }
  return true;
}

// Roots that only round-off separates belong together. If the slope of another function says that
// it is about to cross, the interval is extended by the resolution to take it in.
bool RootFinder::include_close_roots(const Path& path) {
  const auto is_pending = [&](size_t i) {
    return is_wanted(i) && !crosses(i, high_) && !arrives(i, high_);
  };
  bool suspected = false;
  for (size_t i = 0; i < count_; ++i) {
    suspected =
        suspected || (is_pending(i) &&
                      std::abs(high_.g[i]) <= 4 * std::abs(functions_[i].slope * path.resolution));
  }
  if (!suspected) return true;
  if (!take(path, high_.t + path.resolution, middle_)) return false;
  bool confirmed = false;
  for (size_t i = 0; i < count_; ++i) {
    if (!is_pending(i) || !(crosses(i, middle_) || arrives(i, middle_))) continue;
    crossings()[i] = low_value(i) > 0 ? -1 : 1;
    confirmed = true;
  }
  if (confirmed) std::swap(high_, middle_);
  return true;
}

// Searches from low to high, or to the first edge of a stretch where a function is NaN.
RootFinder::Outcome RootFinder::examine_first_part(const Path& path, bool seeks_edges) {
  const double end = high_.t;
  const ptrdiff_t leader = earliest_crossing(high_);
  const bool has_edge = seeks_edges && changes_domain(high_);
  if (leader >= 0 || has_edge || any_arrives(high_)) {
    for (size_t i = 0; i < count_; ++i)
      functions_[i].slope = (high_.g[i] - low_.g[i]) / (end - low_.t);
    if ((leader >= 0 || has_edge) && !narrow(path, leader)) return Outcome::kFunctionFailed;
    if (earliest_crossing(high_) >= 0 || any_arrives(high_)) {
      for (size_t i = 0; i < count_; ++i) {
        crossings()[i] = 0;
        if (crosses(i, high_) || arrives(i, high_)) crossings()[i] = low_value(i) > 0 ? -1 : 1;
      }
      if (!include_close_roots(path)) return Outcome::kFunctionFailed;
      for (size_t i = 0; i < count_; ++i) functions_[i].has_root = crossings()[i] != 0;
      state_ = State::kAtRoot;
      root_time_ = is_before(path, end, high_.t) ? end : high_.t;
    }
  }
  advance(high_);
  return is_at_root() ? Outcome::kRoot : Outcome::kNothing;
}

// Searches from low to high. A function whose sign differs after a stretch of NaN has its root at
// the end of that stretch.
RootFinder::Outcome RootFinder::examine(const Path& path) {
  // A function that is NaN here and there by round-off has more edges than could be located.
  constexpr int kMostEdges = 16;
  const double end = high_.t;
  for (int edges = 0;; ++edges) {
    const Outcome outcome = examine_first_part(path, edges < kMostEdges);
    if (outcome != Outcome::kNothing || !is_before(path, low_.t, end)) return outcome;
    if (!take(path, end, high_)) return Outcome::kFunctionFailed;
  }
}

RootFinder::Outcome RootFinder::search(const Path& path, double t) {
  if (!is_before(path, low_.t, t)) return Outcome::kNothing;
  if (are_events_) return search_in_pieces(path, t);
  return take(path, t, high_) ? examine(path) : Outcome::kFunctionFailed;
}

}  // namespace gnomon
