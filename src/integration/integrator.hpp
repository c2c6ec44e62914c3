// The evolve loop that all integrators share: output times, stop times, roots, the step limit and
// the monitor. A family derives from it and supplies the steps. observers.cpp has the part that
// serves the monitors, and `Events` has the events, the listed discontinuities and the restarts.
#pragma once

#include <cmath>
#include <optional>

#include "core/memory.hpp"
#include "integration/client.hpp"
#include "integration/events.hpp"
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
  bool interpolates = true;  // else a call returns at the end of the step that passes tout
  bool interpolates_stop_time = false;  // where the generation has a choice
  std::optional<double> stop_time;
  int (*monitor)(void* integrator, void* user_data) = nullptr;
  long monitor_interval = 0;
};

class LinearSystem;
class Tolerances;
class Tools;
struct NewtonPoint;
struct Option;

struct ReleaseTools {
  void operator()(Tools* tools) const;
};

// What the tools see of any integrator.
struct Innards {
  const char* family;
  const char* method;
  int order;  // of the last step
  long steps;
  long rejections;
  long evaluations;  // apart from the linear system's
  N_Vector state;    // null until it is initialised
  const NewtonPoint* point;
  LinearSystem* system;
  Tolerances* tolerances;
  bool has_sensitivities;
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
      : client{{module, context}}, events(*this), evolve_name_(evolve_name) {}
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
  void start_afresh() { events.forget_steps(); }

  // For the tools.
  virtual Innards innards() = 0;
  virtual std::span<const Option> options_of_family() const = 0;
  // The sum of the program's right-hand sides, which no statistic counts. Returns what they do.
  virtual int whole_rhs(double t, N_Vector y, N_Vector f, N_Vector scratch) = 0;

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

  // Whether so little separates the end of a step from t that its state serves for t. Where t is
  // huge, the resolution alone can be a good part of a step.
  bool is_as_good_as(double end, double t) const {
    return std::abs(end - t) <= std::max(4 * kRoundoff * std::abs(t), 1e-9 * std::abs(clock.h));
  }

  // The time that no step may pass: the stop time, or the barrier before a discontinuity.
  const std::optional<double>& limit() const {
    const std::optional<double>& stop = evolve_options.stop_time;
    const std::optional<double>& barrier = events.barrier();
    return !barrier || (stop && is_before(*stop, *barrier)) ? stop : barrier;
  }

  // h, or the shorter step that ends just before the limit.
  double clipped(double h) const {
    const std::optional<double>& end = limit();
    if (!end || !is_before(*end, clock.t + h)) return h;
    return (*end - clock.t) * (1 - 4 * kRoundoff);
  }

  Client client;
  Clock clock;
  EvolveOptions evolve_options;
  RootFinder roots;
  Events events;
  std::unique_ptr<StepRecorder> recorder;
  std::unique_ptr<Tools, ReleaseTools> tools;
  Array<char> option_text;  // while options are applied

 protected:
  // The hooks return a flag, and report their own failures through fail().

  // At each call: takes the working vector, and sets up whatever has changed since the last one.
  virtual int enter(N_Vector y) = 0;
  // Before the first step: sets clock.h and makes the interpolant hold at the start.
  virtual int begin(double first_target) = 0;
  virtual void copy_state(N_Vector y) = 0;
  // Takes y as the state at a time that the last step covers. begin() follows, and the counts go
  // on.
  virtual void jump_to(double t, N_Vector y) = 0;
  // After jump_to(): solves the algebraic equations, if there are any. `horizon` is a time that the
  // next few steps might reach.
  virtual int find_algebraic_values(double /*horizon*/) { return 0; }
  // The solution that a call returns for t.
  virtual void output(double t, N_Vector y) { evaluate(t, y); }
  // Says why the steps might be so short.
  virtual void explain_slow_progress(Message& message) = 0;
  // The handle that the monitor receives.
  virtual void* handle() = 0;

  // Comes first in a restart.
  void restart_clock(double t0);

  bool is_before(double a, double b) const { return clock.is_before(a, b); }

  // The end of a step of size h, which round-off must not take past the limit.
  double end_of_step(double h) const {
    const std::optional<double>& end = limit();
    return end && is_before(*end, clock.t + h) ? *end : clock.t + h;
  }

  // Whether anything but the ends of a step that ends at t may be asked for.
  bool may_interpolate_before(double t) const { return is_before(first_interpolation_, t); }

  // Whether the next step follows one that ends at t directly, with nobody looking in between.
  bool runs_on_from(double t) const {
    return observers_ == Observers::kNobody && is_before(t, horizon_);
  }

  const char* evolve_name_;
  int root_failure_flag_ = flag::kRootFunctionFailed;
  int too_close_flag_ = flag::kTooClose;

 private:
  friend Events;
  using Request = EvolveRequest;

  // Who looks at the solution between the steps of the call under way.
  enum class Observers {
    kNobody,
    kCaller,  // by single steps, root functions or the family's own monitor
    kTools,   // events, discontinuities, monitors or the limit on wall-clock time
  };

  bool serves_tools() const { return observers_ == Observers::kTools; }

  int run(const Request& request);
  int start(const Request& request);
  double first_target(const Request& request) const;
  Exit resume(const Request& request);
  int take_steps(const Request& request);
  Exit observe_step(const Request& request);
  Exit start_roots(double from, const Request& request);
  Exit search_roots(const Request& request);
  Exit exit_for(RootFinder::Outcome outcome, const Request& request);
  bool is_at(double t) const {
    return std::abs(clock.t - t) <= resolution() || (events.has_jumped() && !is_before(clock.t, t));
  }
  bool is_at_stop_time() const {
    return evolve_options.stop_time && is_at(*evolve_options.stop_time);
  }

  int deliver_output(const Request& request);
  int deliver_stop_time(const Request& request);
  int deliver(int code, double t, const Request& request);
  int deliver_state(int code, const Request& request);
  int refuse_stop_time(const char* function, double time) const;
  int give_up_on_work(const Request& request);
  void warn_of_stall();
  RootFinder::Path path(const Request& request);

  int open_tools(const Request& request);
  void close_tools(int result);
  void show(double t, double h, const Request& request);
  void show_state(double h, const Request& request);
  void show_step_until(double t, const Request& request);
  Exit check_wall_clock(const Request& request);
  Exit leave_step(const Request& request);

  long runs_ = 0;
  Observers observers_ = Observers::kCaller;
  double horizon_ = 0;
  double first_interpolation_ = 0;
  double returned_t_ = 0;
  int stall_warnings_ = 0;
  bool warned_of_undefined_root_ = false;

  bool has_read_environment_ = false;
  std::optional<double> unshown_from_;  // the start of a step that the monitors have yet to see
};

}  // namespace gnomon
