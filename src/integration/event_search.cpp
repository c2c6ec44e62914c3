// The part of the root finder that events add: leaving a zero, sampling within the steps, and
// crossings that a jump makes.
#include "integration/root_finder.hpp"

namespace gnomon {
namespace {

int sign_of(double value) { return value > 0 ? 1 : value < 0 ? -1 : 0; }

}  // namespace

// Before a first step the path is the tangent of the solution. Only a function that has opposite
// signs on its two sides leaves zero with a slope; the tangent says nothing about the others.
RootFinder::Outcome RootFinder::start_events(const Path& path, double probe) {
  for (size_t i = 0; i < count_; ++i) {
    Watched& function = functions_[i];
    if (std::abs(low_.g[i]) < function.residue) function.offset = std::exchange(low_.g[i], 0);
    function.residue = function.peak = 0;
    function.is_inactive = low_.g[i] == 0;
    function.departure = function.is_inactive ? std::optional(0) : std::nullopt;
  }
  if (has_inactive()) {
    if (!take(path, low_.t + probe, high_) || !take(path, low_.t - probe, middle_))
      return Outcome::kFunctionFailed;
    for (size_t i = 0; i < count_; ++i) {
      const int ahead = sign_of(high_.g[i]);
      const bool has_slope = ahead == -sign_of(middle_.g[i]) || std::isnan(middle_.g[i]);
      if (functions_[i].is_inactive && ahead != 0 && has_slope) assume_departure(i, ahead, 0);
    }
  }
  // The first step of a run is chosen for y alone, and g may vary much faster.
  if (piece_length_ == 0) piece_length_ = 0.01 * std::abs(probe);
  advance(low_);
  return Outcome::kNothing;
}

void RootFinder::assume_departure(size_t i, int side, double margin) {
  functions_[i].is_inactive = false;
  functions_[i].departure = side;
  functions_[i].offset -= side * margin;
  low_.g[i] = side * std::max(margin, kAtZero);
}

bool RootFinder::is_lost_in_round_off(const Path& path, size_t i, double distance) {
  return take(path, low_.t + std::copysign(distance, path.resolution), middle_) &&
         std::abs(middle_.g[i]) <= kAtZero;
}

bool RootFinder::sample_piece(const Path& path, double end) {
  const double spacing = (end - low_.t) / kSamplesPerPiece;
  return take(path, low_.t + spacing, piece_[0]) && take(path, end - spacing, piece_[1]) &&
         take(path, end, piece_[2]);
}

// Between two samples, a function departs from its chord by about an eighth of its second
// difference. It hides no pair of zeros there if it stays further from zero than that difference,
// or passes zero with a change of more than twice as much. Gives 0 then, and else the second
// difference.
double RootFinder::unresolved_bend(size_t i) const {
  const Watched& function = functions_[i];
  const std::array<double, 4> g = {low_.g[i], piece_[0].g[i], piece_[1].g[i], piece_[2].g[i]};
  if (function.is_inactive || !std::isfinite(g[0] + g[1] + g[2] + g[3])) return 0;
  const double bend = std::max(std::abs(g[0] - 2 * g[1] + g[2]), std::abs(g[1] - 2 * g[2] + g[3]));
  if (bend <= std::max(function.noise, 4 * kAtZero)) return 0;
  for (size_t k = 0; k < kSamplesPerPiece; ++k) {
    const double nearest = std::min(std::abs(g[k]), std::abs(g[k + 1]));
    const bool keeps_sign = sign_of(g[k]) == sign_of(g[k + 1]);
    if (keeps_sign && nearest >= bend) continue;
    // A corner next to a sample bends little. A sample that is all but zero is a located root.
    const bool may_have_corner = keeps_sign && nearest > 1e-6 * bend;
    if (may_have_corner || std::abs(g[k + 1] - g[k]) < 2 * bend) return bend;
  }
  return 0;
}

bool RootFinder::is_piece_resolved() const {
  for (size_t i = 0; i < count_; ++i) {
    if (unresolved_bend(i) != 0) return false;
  }
  return true;
}

// Pieces shrink almost to round-off at a jump or a double zero of g, about ten times at each. If
// that goes on and on in one step, the function is round-off, and following it would never end.
void RootFinder::note_unresolved_piece() {
  constexpr int kMostInOneStep = 500;
  ++unresolved_pieces_;
  if (unresolved_pieces_ <= kMostInOneStep) return;
  for (size_t i = 0; i < count_; ++i)
    functions_[i].noise = std::max(functions_[i].noise, 4 * unresolved_bend(i));
}

void RootFinder::drop_offsets() {
  for (size_t i = 0; i < count_; ++i) {
    double& offset = functions_[i].offset;
    if (offset != 0 && std::abs(low_.g[i]) > 2 * std::abs(offset))
      low_.g[i] += std::exchange(offset, 0);
  }
}

// The pieces adapt to g as the steps do to y. Each is at most twice as long as one that was
// resolved, so an oscillation that has been followed once cannot hide between the samples.
RootFinder::Outcome RootFinder::search_in_pieces(const Path& path, double t) {
  const double shortest = 16 * std::abs(path.resolution);
  while (is_before(path, low_.t, t)) {
    const double left = std::abs(t - low_.t);
    const double length = std::min(std::max(piece_length_, shortest), left);
    if (!sample_piece(path, length == left ? t : low_.t + std::copysign(length, path.resolution)))
      return Outcome::kFunctionFailed;
    if (!is_piece_resolved()) {
      if (length <= 1e3 * shortest) note_unresolved_piece();
      if (length > shortest) {
        piece_length_ = length / 4;
        continue;
      }
    }
    piece_length_ = std::max(piece_length_, 2 * length);
    Outcome outcome = Outcome::kNothing;
    for (size_t k = 0; k < kSamplesPerPiece && outcome == Outcome::kNothing; ++k) {
      std::swap(high_, piece_[k]);
      outcome = examine(path);
    }
    drop_offsets();
    if (outcome != Outcome::kNothing) return outcome;
  }
  unresolved_pieces_ = 0;
  return Outcome::kNothing;
}

RootFinder::Outcome RootFinder::before_jump(const Path& path, double t) {
  if (state_ == State::kIdle) return Outcome::kNothing;
  for (size_t i = 0; i < count_ && are_events_ && state_ != State::kJumped; ++i) {
    Watched& function = functions_[i];
    if (!function.has_root && std::abs(low_.g[i]) > kAtZero) continue;
    const double left_over = std::abs(low_.g[i] + function.offset);
    // A function that has jumped through zero is not at its zero.
    const bool is_at_zero =
        function.has_root && (!has_left_zero(i) || left_over <= 0.02 * function.largest);
    function.residue = is_at_zero ? 2 * left_over + kAtZero : 2 * std::abs(function.offset);
    function.offset = 0;
  }
  state_ = State::kJumped;
  if (!take(path, t, high_)) return Outcome::kFunctionFailed;
  for (size_t i = 0; i < count_; ++i) {
    Watched& function = functions_[i];
    const double value = high_.g[i];
    const bool is_redefined = !std::isnan(value) && sign_of(value) != sign_of(low_value(i));
    function.is_inactive =
        function.has_root || is_redefined || value == 0 || std::abs(value) < function.residue;
    function.has_root = false;
  }
  std::swap(low_, high_);
  return Outcome::kNothing;
}

RootFinder::Outcome RootFinder::after_jump(const Path& path, double t, bool counts_zeros) {
  if (state_ != State::kJumped) return Outcome::kNothing;
  if (!take(path, t, high_)) return Outcome::kFunctionFailed;
  bool has_root = false;
  for (size_t i = 0; i < count_; ++i) {
    functions_[i].has_root = crosses(i, high_) || (counts_zeros && arrives(i, high_));
    has_root = has_root || functions_[i].has_root;
  }
  for (size_t i = 0; i < count_ && has_root; ++i)
    crossings()[i] = functions_[i].has_root ? -sign_of(low_value(i)) : 0;
  std::swap(low_, high_);
  return has_root ? Outcome::kRoot : Outcome::kNothing;
}

}  // namespace gnomon
