// The evolve loop that all integrators share: output times, stop times, roots, the step limit and
// the monitor. A family derives from it and supplies the steps.
#pragma once

#include <cmath>
#include <optional>

#include "core/memory.hpp"
#include "integration/client.hpp"
#include "integration/root_finder.hpp"

namespace gnomon {

inline constexpr long kDefaultMaxSteps = 500;

struct Clock {
  double t = 0;       // of the last accepted step; during an attempt, of its end
  double h = 0;       // of the step being attempted, or the last one attempted
  double last_h = 0;  // of the last accepted step
  double first_h = 0;
  long steps = 0;
  bool forwards = true;

  bool is_before(double a, double b) const { return forwards ? a < b : a > b; }
};

struct EvolveOptions {
  long max_steps = kDefaultMaxSteps;  // in one call; negative for no limit
  int max_stall_warnings = 10;
  bool warn_of_inactive_roots = true;
  std::optional<double> stop_time;
  int (*monitor)(void* integrator, void* user_data) = nullptr;
  long monitor_interval = 0;
};

// Keeps a run for a later pass over it.
class StepRecorder : public HeapObject {
 public:
  StepRecorder() = default;
  StepRecorder(const StepRecorder&) = delete;
  StepRecorder& operator=(const StepRecorder&) = delete;
  virtual ~StepRecorder() = default;

  // Takes the integrator's next step, and gives its flag.
  virtual int record_step() = 0;
  // Puts the integrator back, if an exception or a longjmp has left it in the middle of a replay.
  virtual void settle() = 0;
};

class Integrator : public HeapObject, public Interpolant {
 public:
  Integrator(const char* module, const char* evolve_name, SUNContext context)
      : client{{module, context}}, evolve_name_(evolve_name) {}
  Integrator(const Integrator&) = delete;
  Integrator& operator=(const Integrator&) = delete;
  virtual ~Integrator() = default;

  // Advances to `tout`, or by one step. `y` is also the working vector that callbacks receive.
  int evolve(double tout, N_Vector y, double* t_reached, bool one_step, bool recorded = false);

  // For a recorder. After open_replay(), step() may be called without evolve().
  int open_replay(N_Vector y, double end);
  // Takes one step, or leaves the last accepted one in place. Returns a flag, like the hooks below.
  virtual int step() = 0;

  // Returns the solution at a time that the last step covers, as evolve() would.
  void report_at(double t, N_Vector y) {
    output(t, y);
    returned_t_ = t;
  }

  // Has the next step use nothing from before it but the state, because f jumps here. The counts go
  // on.
  void start_afresh() { afresh_ = clock.steps > 0; }

  // The time that the last call returned, and the number of starts.
  double returned_time() const { return returned_t_; }
  long runs() const { return runs_; }

  // Reports a failure of the call under way.
  int fail(int code, Message& message) const {
    return client.reporter.send(code, evolve_name_, message);
  }
  [[gnu::cold]] GNOMON_PRINTF(3) int fail(int code, const char* format, ...) const;

  int set_stop_time(const char* function, double time);

  // Whether the interpolant holds at t: within the last step, give or take round-off.
  bool covers(double t) const;

  // Times closer than this are the same.
  double resolution() const { return 100 * kRoundoff * (std::abs(clock.t) + std::abs(clock.h)); }

  // h, or the shorter step that ends just before the stop time.
  double clipped(double h) const {
    if (!evolve_options.stop_time || !is_before(*evolve_options.stop_time, clock.t + h)) return h;
    return (*evolve_options.stop_time - clock.t) * (1 - 4 * kRoundoff);
  }

  Client client;
  Clock clock;
  EvolveOptions evolve_options;
  RootFinder roots;
  std::unique_ptr<StepRecorder> recorder;

 protected:
  // The hooks return a flag, and report their own failures through fail().

  // At each call: takes the working vector, and sets up whatever has changed since the last one.
  virtual int enter(N_Vector y) = 0;
  // Before the first step: sets clock.h and makes the interpolant hold at the start.
  virtual int begin(double first_target) = 0;
  virtual void copy_state(N_Vector y) = 0;
  // The solution that a call returns for t.
  virtual void output(double t, N_Vector y) { evaluate(t, y); }
  // Says why the steps might be so short.
  virtual void explain_slow_progress(Message& message) = 0;
  // The handle that the monitor receives.
  virtual void* handle() = 0;

  // Comes first in a restart.
  void restart_clock(double t0);

  bool is_before(double a, double b) const { return clock.is_before(a, b); }

  // The end of a step of size h, which round-off must not take past the stop time.
  double end_of_step(double h) const {
    const double end = clock.t + h;
    return evolve_options.stop_time && is_before(*evolve_options.stop_time, end)
               ? *evolve_options.stop_time
               : end;
  }

  // Whether the next step follows one that ends at t directly, with nobody looking in between.
  bool runs_on_from(double t) const { return unobserved_ && is_before(t, horizon_); }

 private:
  // The arguments of a call.
  struct Request {
    double tout;
    N_Vector y;
    double* t_reached;
    bool one_step;
    bool recorded;
  };
  // A flag to return with, or nothing to go on.
  using Exit = std::optional<int>;

  int run(const Request& request);
  int start(const Request& request);
  double first_target(const Request& request) const;
  Exit resume(const Request& request);
  int take_steps(const Request& request);
  Exit observe_step(const Request& request);
  Exit start_roots(const Request& request);
  Exit search_roots(const Request& request);
  Exit exit_for(RootFinder::Outcome outcome, const Request& request);
  bool is_at_stop_time() const {
    return evolve_options.stop_time &&
           std::abs(clock.t - *evolve_options.stop_time) <= resolution();
  }
  int deliver_stop_time(const Request& request);
  int deliver(int code, double t, const Request& request);
  int deliver_state(int code, const Request& request);
  int refuse_stop_time(const char* function, double time) const;
  int give_up_on_work(const Request& request);
  void warn_of_stall();
  RootFinder::Path path(const Request& request);

  const char* evolve_name_;
  long runs_ = 0;
  bool afresh_ = false;
  bool unobserved_ = false;
  double horizon_ = 0;
  double returned_t_ = 0;
  int stall_warnings_ = 0;
  bool warned_of_undefined_root_ = false;
};

}  // namespace gnomon
