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
    Array<int> flags(allocate<int>(3 * int64_t{std::max(count, 0)}));
    Array<double> values(allocate<double>(6 * int64_t{std::max(count, 0)}));
    if (flags == nullptr || values == nullptr) return false;
    flags_ = std::move(flags);
    values_ = std::move(values);
    count_ = size;
    low_.g = values_.get();
    high_.g = low_.g + size;
    middle_.g = high_.g + size;
    slopes_ = middle_.g + size;
  }
  function_ = function;
  data_ = data;
  are_events_ = started_ = at_root_ = false;
  std::ranges::fill(tolerances(), 0);
  std::ranges::fill(offsets(), 0);
  return true;
}

bool RootFinder::watch_events(int count, Function function) {
  if (!watch(count, function)) return false;
  restart();
  std::ranges::fill(directions(), 0);
  are_events_ = true;
  return true;
}

void RootFinder::restart_after_jump() {
  if (!started_) return;
  for (size_t i = 0; i < count_; ++i) {
    const bool has_root = at_root_ && crossings()[i] != 0;
    offsets()[i] =
        has_root ? 2 * std::abs(low_.g[i] + offsets()[i]) + DBL_MIN : 2 * std::abs(offsets()[i]);
  }
  started_ = at_root_ = false;
}

void RootFinder::restart() {
  started_ = at_root_ = false;
  first_undefined_ = -1;
  std::ranges::fill(crossings(), 0);
  std::ranges::fill(offsets(), 0);
}

bool RootFinder::has_inactive() const { return std::ranges::count(inactive(), 1) > 0; }

bool RootFinder::take(const Path& path, double t, Sample& sample) {
  path.solution.evaluate(t, path.y);
  ++evaluations_;
  sample.t = t;
  void* data = data_ != nullptr ? data_ : path.client.user_data;
  if (path.client.call(function_, t, path.y, sample.g, data) != 0) return false;
  for (size_t i = 0; are_events_ && i < count_; ++i) sample.g[i] -= offsets()[i];
  for (size_t i = 0; i < count_ && first_undefined_ < 0; ++i) {
    if (std::isnan(sample.g[i])) first_undefined_ = static_cast<int>(i);
  }
  return true;
}

bool RootFinder::is_wanted(size_t i) const {
  return inactive()[i] == 0 && directions()[i] * low_.g[i] <= 0;
}

bool RootFinder::crosses(size_t i, const Sample& end) const {
  return is_wanted(i) && ((low_.g[i] < 0 && end.g[i] > 0) || (low_.g[i] > 0 && end.g[i] < 0));
}

bool RootFinder::arrives(size_t i, const Sample& end) const {
  return end.g[i] == 0 && is_wanted(i);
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
    const double share_after = std::abs(end.g[i] / (end.g[i] - low_.g[i]));
    if (leader < 0 || share_after > greatest) {
      leader = static_cast<ptrdiff_t>(i);
      greatest = share_after;
    }
  }
  return leader;
}

RootFinder::Outcome RootFinder::start(const Path& path, double t, double probe) {
  std::ranges::copy(offsets(), middle_.g);
  std::ranges::fill(offsets(), 0);
  if (!take(path, t, low_)) return Outcome::kFunctionFailed;
  for (size_t i = 0; i < count_; ++i) {
    if (std::abs(low_.g[i]) < middle_.g[i]) offsets()[i] = std::exchange(low_.g[i], 0);
    inactive()[i] = low_.g[i] == 0 ? 1 : 0;
  }
  if (has_inactive()) {
    if (!take(path, t + probe, high_)) return Outcome::kFunctionFailed;
    for (size_t i = 0; i < count_; ++i) {
      if (inactive()[i] == 0 || high_.g[i] == 0) continue;
      inactive()[i] = 0;
      low_.g[i] = high_.g[i];
    }
  }
  started_ = true;
  return Outcome::kNothing;
}

// The functions are evaluated again, because programs change them at a root.
RootFinder::Outcome RootFinder::leave_root(const Path& path) {
  if (!take(path, low_.t, low_)) return Outcome::kFunctionFailed;
  at_root_ = false;
  std::ranges::fill(crossings(), 0);
  const auto is_zero = [&](size_t i, const Sample& sample) {
    return inactive()[i] == 0 && sample.g[i] == 0;
  };
  bool any_zero = false;
  for (size_t i = 0; i < count_; ++i) any_zero = any_zero || is_zero(i, low_);
  if (!any_zero) return Outcome::kNothing;

  if (!take(path, low_.t + path.resolution, high_)) return Outcome::kFunctionFailed;
  for (size_t i = 0; i < count_; ++i) {
    if (is_zero(i, low_) && is_zero(i, high_)) {
      at_root_ = true;
      crossings()[i] = 1;
      return Outcome::kRootsTooClose;
    }
    if (is_zero(i, low_)) low_.g[i] = high_.g[i];
  }
  return Outcome::kNothing;
}

bool RootFinder::is_located(const Sample& end) const {
  for (size_t i = 0; i < count_; ++i) {
    if (crosses(i, end) && std::abs(end.g[i]) > tolerances()[i]) return false;
  }
  return true;
}

// Shrinks [low, high] around the first root until it is within the resolution, or high is a zero.
bool RootFinder::narrow(const Path& path, size_t leader) {
  double weight = 1;  // of the low end in the secant
  int last_side = 0;
  while (std::abs(high_.t - low_.t) > std::abs(path.resolution) && !is_located(high_)) {
    const double secant = high_.t - (high_.t - low_.t) * high_.g[leader] /
                                        (high_.g[leader] - weight * low_.g[leader]);
    const double t = keep_inside(secant, low_.t, high_.t, path.resolution);
    if (t == low_.t || t == high_.t) break;
    if (!take(path, t, middle_)) return false;
    const ptrdiff_t earlier = earliest_crossing(middle_);
    const bool is_zero = earlier < 0 && any_arrives(middle_);
    const int side = earlier >= 0 || is_zero ? -1 : 1;
    std::swap(side < 0 ? high_ : low_, middle_);
    if (is_zero) break;
    if (earlier >= 0) leader = static_cast<size_t>(earlier);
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
    suspected = suspected || (is_pending(i) &&
                              std::abs(high_.g[i]) <= 4 * std::abs(slopes_[i] * path.resolution));
  }
  if (!suspected) return true;
  if (!take(path, high_.t + path.resolution, middle_)) return false;
  bool confirmed = false;
  for (size_t i = 0; i < count_; ++i) {
    if (!is_pending(i) || !(crosses(i, middle_) || arrives(i, middle_))) continue;
    crossings()[i] = low_.g[i] > 0 ? -1 : 1;
    confirmed = true;
  }
  if (confirmed) std::swap(high_, middle_);
  return true;
}

RootFinder::Outcome RootFinder::search(const Path& path, double t) {
  const auto is_before = [&](double a, double b) { return path.resolution > 0 ? a < b : a > b; };
  if (!is_before(low_.t, t)) return Outcome::kNothing;
  if (!take(path, t, high_)) return Outcome::kFunctionFailed;

  const ptrdiff_t leader = earliest_crossing(high_);
  if (leader >= 0 || any_arrives(high_)) {
    for (size_t i = 0; i < count_; ++i) slopes_[i] = (high_.g[i] - low_.g[i]) / (t - low_.t);
    if (leader >= 0 && !narrow(path, static_cast<size_t>(leader))) return Outcome::kFunctionFailed;
    for (size_t i = 0; i < count_; ++i) {
      crossings()[i] = 0;
      if (crosses(i, high_) || arrives(i, high_)) crossings()[i] = low_.g[i] > 0 ? -1 : 1;
    }
    if (!include_close_roots(path)) return Outcome::kFunctionFailed;
    // There is none if a function turned NaN on the way.
    at_root_ = std::ranges::any_of(crossings(), [](int crossing) { return crossing != 0; });
    root_time_ = is_before(t, high_.t) ? t : high_.t;
  }
  for (size_t i = 0; i < count_; ++i) {
    if (high_.g[i] != 0) inactive()[i] = 0;
    if (offsets()[i] != 0 && std::abs(high_.g[i]) > 2 * std::abs(offsets()[i]))
      high_.g[i] += std::exchange(offsets()[i], 0);
  }
  std::swap(low_, high_);
  return at_root_ ? Outcome::kRoot : Outcome::kNothing;
}

}  // namespace gnomon
