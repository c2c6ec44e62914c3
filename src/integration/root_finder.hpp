// Finds where functions g(t, y) change sign along the solution, by the Illinois variant of the
// secant method (Hiebert and Shampine) on the integrator's interpolant.
//
// After start(), each search() goes on from where the last one ended. After a root, the caller
// either calls leave_root(), or changes the state between before_jump() and after_jump() and starts
// again.
//
// Root functions are looked at only at the end of each search, as in SUNDIALS. Events are also
// sampled within the steps, and are followed as they leave their zero; event_search.cpp has that
// part, and the jumps.
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <span>

#include "core/list.hpp"
#include "core/memory.hpp"
#include "integration/client.hpp"

namespace gnomon {

// The solution within, or just beyond, the last step.
class Interpolant {
 public:
  virtual void evaluate(double t, N_Vector y) = 0;

 protected:
  ~Interpolant() = default;
};

class RootFinder {
 public:
  using Function = int (*)(double t, N_Vector y, double* g, void* user_data);

  enum class Outcome { kNothing, kRoot, kFunctionFailed, kRootsTooClose };

  // What a search works with. `resolution` has the sign of the direction of integration.
  struct Path {
    Interpolant& solution;
    N_Vector y;
    const Client& client;
    double resolution;
  };

  // Watches `count` functions from now on; false if memory runs out. They receive `data`, or the
  // user's if that is null.
  bool watch(int count, Function function, void* data = nullptr);
  // The same for events, which start in both directions and without tolerances.
  bool watch_events(int count, Function function);
  bool are_events() const { return are_events_; }
  // A root of function i is close enough where the function's magnitude is within this.
  void set_tolerance(size_t i, double tolerance) { functions_[i].tolerance = tolerance; }
  // For a new run; the count of evaluations goes on.
  void restart();
  void clear_count() { evaluations_ = 0; }

  size_t count() const { return count_; }
  long evaluations() const { return evaluations_; }
  std::span<int> directions() const { return {flags_.get(), count_}; }
  std::span<int> crossings() const { return {flags_.get() + count_, count_}; }
  double root_time() const { return root_time_; }
  bool is_started() const { return state_ == State::kSearching || is_at_root(); }
  bool is_at_root() const { return state_ == State::kAtRoot; }
  // Whether some function has been zero ever since the start.
  bool has_inactive() const;
  // The first function that was ever NaN, or -1.
  int first_undefined() const { return first_undefined_; }

  // Takes the values at t. A function that is zero there has no root there: it is looked at again
  // `probe` further on, and ignored for as long as it stays zero.
  Outcome start(const Path& path, double t, double probe);

  // Steps off the root that was reported last.
  Outcome leave_root(const Path& path);

  // Searches from where the last search ended up to t.
  Outcome search(const Path& path, double t);

  // Notes the side that each function is on with the state before a jump. This comes after the
  // handler, so that a function that the handler has redefined does not seem to have crossed.
  Outcome before_jump(const Path& path, double t);
  // Gives kRoot if the jump has taken a function to its other side, or, if `counts_zeros`, to zero.
  // The crossings stay as they were otherwise.
  Outcome after_jump(const Path& path, double t, bool counts_zeros);

  // For an event that was zero at the last start: the side to which it is leaving, or 0 if its
  // slope does not tell. Nothing for the other events.
  std::optional<int> departure(size_t i) const { return functions_[i].departure; }
  // Makes a move to the other side by more than `margin` a crossing, for an event whose departure
  // is 0.
  void assume_departure(size_t i, int side, double margin);
  // Whether such an event is still exactly zero at that distance from the start.
  bool is_lost_in_round_off(const Path& path, size_t i, double distance);
  // The greatest magnitude that an event has been seen at since the last start.
  double peak(size_t i) const { return functions_[i].peak; }
  // Whether an event has been seen away from zero since the last start.
  bool has_left_zero(size_t i) const { return functions_[i].peak > kAtZero; }

 private:
  enum class State { kIdle, kSearching, kAtRoot, kJumped };

  // The magnitude that stands for zero while an event is leaving it, so that the value has a sign.
  static constexpr double kAtZero = DBL_MIN;
  static constexpr size_t kSamplesPerPiece = 3;

  // The values of all functions at one time.
  struct Sample {
    double t;
    double* g;
  };

  // What is kept about one function.
  struct Watched {
    double tolerance = 0;
    double slope = 0;           // over the interval that is being examined
    double last_defined = NAN;  // its value before it became NaN
    bool is_inactive = false;   // it has been zero since the start
    bool has_root = false;      // it has crossed at the time that the search has reached

    // The rest is for events. A located root leaves a small value on the far side. `residue` bounds
    // it during a jump. The next start makes it the `offset`, which is subtracted until the
    // function has moved away, so that a bounce does not cross zero once more.
    double residue = 0;
    double offset = 0;
    double peak = 0;     // the greatest magnitude since the last start
    double largest = 0;  // and in the whole run
    double noise = 0;    // a second difference that no shorter piece would reduce
    std::optional<int> departure;
  };

  static bool is_before(const Path& path, double a, double b) {
    return path.resolution > 0 ? a < b : a > b;
  }
  bool take(const Path& path, double t, Sample& sample);
  double low_value(size_t i) const {
    return std::isnan(low_.g[i]) ? functions_[i].last_defined : low_.g[i];
  }
  bool is_wanted(size_t i) const;
  bool crosses(size_t i, const Sample& end) const;
  bool arrives(size_t i, const Sample& end) const;
  bool any_arrives(const Sample& end) const;
  bool changes_domain(const Sample& end) const;
  bool is_located(const Sample& end) const;
  ptrdiff_t earliest_crossing(const Sample& end) const;
  bool narrow(const Path& path, ptrdiff_t leader);
  bool include_close_roots(const Path& path);
  Outcome examine(const Path& path);
  Outcome examine_first_part(const Path& path, bool seeks_edges);
  void advance(Sample& to);

  Outcome start_events(const Path& path, double probe);
  Outcome search_in_pieces(const Path& path, double t);
  bool sample_piece(const Path& path, double end);
  double unresolved_bend(size_t i) const;
  bool is_piece_resolved() const;
  void note_unresolved_piece();
  void drop_offsets();

  Function function_ = nullptr;
  void* data_ = nullptr;
  size_t count_ = 0;
  List<Watched> functions_;
  Array<int> flags_;
  Array<double> values_;
  Sample low_{};  // everything up to here has been searched
  Sample high_{};
  Sample middle_{};
  std::array<Sample, kSamplesPerPiece> piece_{};
  double piece_length_ = 0;  // the next one to try
  int unresolved_pieces_ = 0;
  double root_time_ = 0;
  long evaluations_ = 0;
  int first_undefined_ = -1;
  bool are_events_ = false;
  State state_ = State::kIdle;
};

}  // namespace gnomon
