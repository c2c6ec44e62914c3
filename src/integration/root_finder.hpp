// Finds where functions g(t, y) change sign along the solution, by the Illinois variant of the
// secant method (Hiebert and Shampine) on the integrator's interpolant.
#pragma once

#include <span>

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
  // A root is close enough where the magnitude of its function is within these.
  std::span<double> tolerances() const { return {slopes_ + count_, count_}; }
  // For a state that has been changed at the last root, or at a discontinuity. The crossings stay.
  void restart_after_jump();
  // For a new state; the count of evaluations goes on.
  void restart();
  void clear_count() { evaluations_ = 0; }

  size_t count() const { return count_; }
  long evaluations() const { return evaluations_; }
  std::span<int> directions() const { return {flags_.get(), count_}; }
  std::span<int> crossings() const { return {flags_.get() + count_, count_}; }
  double root_time() const { return root_time_; }
  bool is_started() const { return started_; }
  bool is_at_root() const { return at_root_; }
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

 private:
  // The values of all functions at one time.
  struct Sample {
    double t;
    double* g;
  };

  std::span<int> inactive() const { return {flags_.get() + 2 * count_, count_}; }
  // Until the start these bound what is left of the functions that have just had their root. Then
  // they are what is left, and are subtracted, so that a bounce does not cross zero once more.
  std::span<double> offsets() const { return {slopes_ + 2 * count_, count_}; }
  bool is_located(const Sample& end) const;
  bool take(const Path& path, double t, Sample& sample);
  bool is_wanted(size_t i) const;
  bool crosses(size_t i, const Sample& end) const;
  bool arrives(size_t i, const Sample& end) const;
  bool any_arrives(const Sample& end) const;
  ptrdiff_t earliest_crossing(const Sample& end) const;
  bool narrow(const Path& path, size_t leader);
  bool include_close_roots(const Path& path);

  Function function_ = nullptr;
  void* data_ = nullptr;
  size_t count_ = 0;
  Array<int> flags_;
  Array<double> values_;
  Sample low_{};  // everything up to here has been searched
  Sample high_{};
  Sample middle_{};
  double* slopes_ = nullptr;  // over the interval of the current search
  double root_time_ = 0;
  long evaluations_ = 0;
  int first_undefined_ = -1;
  bool are_events_ = false;
  bool started_ = false;
  bool at_root_ = false;
};

}  // namespace gnomon
