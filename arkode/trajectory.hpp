// The accepted states, and the polynomial through the latest of them: Hermite's, Lagrange's, or one
// that the formula supplies.
#pragma once

#include <arkode/arkode.h>

#include <array>
#include <span>
#include <utility>

#include "integration/vector_block.hpp"

namespace gnomon::arkode {

// Gives y' when the Hermite polynomial asks for it.
class SlopeSource {
 public:
  enum class Place { kNow, kBefore, kElsewhere };

  // Gives 0, a recoverable failure (positive) or an ARK_* flag.
  virtual int slope(Place place, double t, N_Vector y, N_Vector result) = 0;

 protected:
  ~SlopeSource() = default;
};

class Trajectory {
 public:
  static constexpr int kMaxDegree = ARK_INTERP_MAX_DEGREE;

  static constexpr size_t kMaxBends = kMaxDegree - 1;

  // Starts with vectors like y and a polynomial of degree 0; false if memory runs out.
  bool allocate(double t, N_Vector y);
  // Sets the polynomial; false if memory runs out.
  bool configure(bool lagrange, int degree);

  // Forgets all earlier states.
  void restart(double t, N_Vector y);

  N_Vector state() const { return states_[0].get(); }
  // Where a step puts its result.
  N_Vector next() const { return next_.get(); }

  // Makes next() the state at t.
  void advance(double t) {
    for (size_t i = depth_ - 1; i > 0; --i) {
      std::swap(states_[i], states_[i - 1]);
      times_[i] = times_[i - 1];
    }
    known_ = std::min(known_ + 1, depth_);
    if (has_slope_[0]) std::swap(slopes_[0], slopes_[1]);
    has_slope_[1] = has_slope_[0];
    replace(t);
  }

  // The same, but as an extension of the last step: nodes that close would ruin the polynomial.
  void replace(double t) {
    std::swap(states_[0], next_);
    times_[0] = t;
    has_slope_[0] = false;
    inner_degree_ = 0;
    bends_ = kNoBends;
  }

  // After advance(), for a degree above `count`. At the share x of the step, the polynomial is now
  // the straight line plus x (1 - x) sum of x^p bend(p), and the caller fills these in.
  void take_bends(size_t count) {
    bends_ = count;
    has_slope_ = {};
  }
  N_Vector bend(size_t p) const { return slopes_[p].get(); }

  double time() const { return times_[0]; }
  bool has_step() const { return known_ > 1; }
  double last_span() const { return times_[0] - times_[1]; }
  int degree() const { return degree_; }
  long vector_count() const { return 3 + extra_count_; }

  // The k-th derivative at t of the polynomial of this degree or less. Before the first step that
  // is the tangent. Returns what the source does.
  int evaluate(SlopeSource& source, double t, int k, int degree, N_Vector result);

 private:
  static constexpr size_t kNoBends = SIZE_MAX;

  void bent_line(double t, int k, N_Vector result) const;
  void lagrange(double t, int k, int degree, N_Vector result) const;
  void hermite(double t, int k, int degree, N_Vector result) const;
  int fetch_slopes(SlopeSource& source, int degree, N_Vector scratch);

  VectorBlock block_;
  VectorBlock extra_block_;
  std::array<BlockVector, kMaxDegree + 1> states_;  // the latest first
  std::array<double, kMaxDegree + 1> times_{};
  BlockVector next_;
  size_t depth_ = 2;  // the states that are kept
  size_t known_ = 1;
  bool lagrange_ = false;
  int degree_ = 0;
  long extra_count_ = 0;

  // At the end of the last step, at its start, and a third and two thirds of it back.
  std::array<BlockVector, 4> slopes_;
  std::array<bool, 2> has_slope_{};
  size_t bends_ = kNoBends;  // those that stand in the slopes' place
  int inner_degree_ = 0;     // that the inner slopes are good for
};

}  // namespace gnomon::arkode
