#include "integration/integrator.hpp"

#include "core/context.hpp"
#include "integration/tools/options.hpp"

namespace gnomon {

using Outcome = RootFinder::Outcome;

int Integrator::fail(int code, const char* format, ...) const {
  Message message;
  va_list arguments;
  va_start(arguments, format);
  message.add_list(format, arguments);
  va_end(arguments);
  return fail(code, message);
}

void Integrator::restart_clock(double t0) {
  if (recorder != nullptr) recorder->settle();
  clock = {t0};
  ++runs_;
  events.reset();
  unshown_from_.reset();
  returned_t_ = t0;
  stall_warnings_ = 0;
  warned_of_undefined_root_ = false;
  roots.restart();
}

int Integrator::refuse_stop_time(const char* function, double time) const {
  return client.reporter.report(
      flag::kIllegalInput, function,
      "The value tstop = %g is behind current t = %g in the direction of integration.", time,
      clock.t);
}

int Integrator::set_stop_time(const char* function, double time) {
  if (std::isnan(time))
    return client.reporter.report(flag::kIllegalInput, function, "tstop is NaN.");
  if (clock.steps > 0 && is_before(time, clock.t)) return refuse_stop_time(function, time);
  evolve_options.stop_time = time;
  // A callback may be the caller.
  if (observers_ == Observers::kNobody) observers_ = Observers::kCaller;
  return flag::kSuccess;
}

bool Integrator::covers(double t) const {
  const double fuzz = 100 * kRoundoff * (std::abs(clock.t) + std::abs(clock.last_h));
  const auto [low, high] = std::minmax({clock.t - clock.last_h, clock.t});
  return t >= low - fuzz && t <= high + fuzz;
}

int Integrator::evolve(double tout, N_Vector y, double* t_reached, bool one_step, bool recorded) {
  if (recorder != nullptr) recorder->settle();
  SUNProfiler profiler = client.reporter.context->profiler;
  if (profiler != nullptr) SUNProfiler_Begin(profiler, evolve_name_);
  const int result = run({tout, y, t_reached, one_step, recorded});
  if (serves_tools()) close_tools(result);
  if (profiler != nullptr) SUNProfiler_End(profiler, evolve_name_);
  return result;
}

int Integrator::open_replay(N_Vector y, double end) {
  observers_ = Observers::kNobody;
  horizon_ = end;
  return enter(y);
}

int Integrator::run(const Request& request) {
  const bool first = clock.steps == 0;
  observers_ = Observers::kCaller;
  if (std::isnan(request.tout) && (first || !request.one_step))
    return fail(flag::kIllegalInput, "tout is NaN.");
  if (first) *request.t_reached = returned_t_;
  if (!has_read_environment_) {
    if (const int result = apply_environment(*this)) return result;
    has_read_environment_ = true;
  }
  if (const int result = tools != nullptr ? open_tools(request) : 0) return result;
  if (const int result = enter(request.y)) return result;
  if (first) {
    if (const int result = start(request)) return result;
  }
  if (const Exit exit = start_roots(returned_t_, request)) return *exit;
  if (!first) {
    if (const Exit exit = resume(request)) return *exit;
  }
  return take_steps(request);
}

double Integrator::first_target(const Request& request) const {
  const std::optional<double> stop = limit();
  return stop && request.tout != clock.t && is_before(*stop, request.tout) ? *stop : request.tout;
}

int Integrator::start(const Request& request) {
  clock.forwards = request.tout >= clock.t;
  if (tools != nullptr) events.start();
  if (const std::optional<double> stop = evolve_options.stop_time;
      stop && request.tout != clock.t && !is_before(clock.t, *stop))
    return refuse_stop_time(evolve_name_, *stop);
  const double target = first_target(request);
  const double distance = std::abs(target - clock.t);
  if (distance < std::max(2 * kRoundoff * std::max(std::abs(clock.t), std::abs(target)), DBL_MIN)) {
    return fail(
        too_close_flag_,
        "tout too close to t0 to start integration. t0 = %.17g, and the first target is %.17g.",
        clock.t, target);
  }
  if (const int result = begin(target)) return deliver_state(result, request);
  clock.first_h = clock.h;
  show_state(0, request);
  return flag::kSuccess;
}

// What the last step may still hold: more roots, the output time, its own end, the stop time.
Exit Integrator::resume(const Request& request) {
  const bool unreported = std::abs(clock.t - returned_t_) > resolution();
  if (roots.is_at_root()) {
    if (const Exit exit = exit_for(roots.leave_root(path(request)), request)) return exit;
  }
  if (roots.count() > 0 && (unreported || (events.barrier() && events.is_at_barrier()))) {
    if (const Exit exit = search_roots(request)) return exit;
  }
  if (const Exit exit = serves_tools() ? leave_step(request) : Exit()) return exit;
  if (!request.one_step && !is_before(clock.t, request.tout)) {
    if (covers(request.tout)) return deliver_output(request);
    return fail(flag::kIllegalInput,
                "Trouble interpolating at tout = %g. tout too far back in direction of "
                "integration: the last step covers %g to %g.",
                request.tout, clock.t - clock.last_h, clock.t);
  }
  if (request.one_step && unreported) return deliver_state(flag::kSuccess, request);
  if (is_at_stop_time()) return deliver_stop_time(request);
  return {};
}

int Integrator::take_steps(const Request& request) {
  const EvolveOptions& options = evolve_options;
  const bool monitored = options.monitor != nullptr && options.monitor_interval > 0;
  if (!request.one_step && roots.count() == 0 && !monitored && !serves_tools())
    observers_ = Observers::kNobody;
  horizon_ = first_target(request);
  first_interpolation_ = request.one_step || roots.count() > 0 ? clock.t : request.tout;

  for (long taken = 0;; ++taken) {
    if (taken == options.max_steps) [[unlikely]]
      return give_up_on_work(request);
    if (serves_tools() || events.needs_restart()) [[unlikely]] {
      if (const Exit exit = serves_tools() ? check_wall_clock(request) : Exit()) return *exit;
      if (const Exit exit = events.needs_restart() ? events.restart(request) : Exit()) return *exit;
    }
    const double from = clock.t;
    if (clock.t + clock.h == clock.t) [[unlikely]]
      warn_of_stall();
    if (const int result = request.recorded ? recorder->record_step() : step()) [[unlikely]]
      return deliver_state(result, request);
    if (observers_ != Observers::kNobody) {
      if (serves_tools()) unshown_from_ = from;
      if (const Exit exit = observe_step(request)) return *exit;
      if (const Exit exit = serves_tools() ? leave_step(request) : Exit()) return *exit;
    }
    if (!request.one_step && !is_before(clock.t, request.tout)) return deliver_output(request);
    if (is_at_stop_time()) return deliver_stop_time(request);
    if (request.one_step) return deliver_state(flag::kSuccess, request);
  }
}

Exit Integrator::observe_step(const Request& request) {
  const EvolveOptions& options = evolve_options;
  if (options.monitor != nullptr && options.monitor_interval > 0 &&
      clock.steps % options.monitor_interval == 0) {
    copy_state(request.y);
    options.monitor(handle(), client.user_data);
  }
  if (roots.count() == 0) return {};
  // An ordinary root cuts no step short, and may be the end of the run.
  if (unshown_from_ && !roots.are_events()) show_state(clock.t - *unshown_from_, request);
  if (const Exit exit = start_roots(returned_t_, request)) return exit;
  if (const Exit exit = search_roots(request)) return exit;
  if (clock.steps == 1 && !events.has_jumped() && options.warn_of_inactive_roots &&
      roots.has_inactive()) {
    fail(kWarningCode,
         "At the end of the first step, there are still some root functions identically 0. This "
         "warning will not be issued again.");
  }
  if (roots.first_undefined() >= 0 && !std::exchange(warned_of_undefined_root_, true)) {
    fail(kWarningCode,
         "By t = %g, the root function g[%d] has been NaN. If its sign differs after such a "
         "stretch, the root "
         "is put at the stretch's end. This warning will not be issued again.",
         clock.t, roots.first_undefined());
  }
  return {};
}

RootFinder::Path Integrator::path(const Request& request) {
  return {*this, request.y, client, clock.forwards ? resolution() : -resolution()};
}

// Functions that were set in the middle of a run are watched from the time last returned.
Exit Integrator::start_roots(double from, const Request& request) {
  if (roots.count() == 0 || roots.is_started() || events.has_jumped()) return {};
  const RootFinder::Path along = path(request);
  const double probe =
      std::copysign(std::max(resolution(), 0.1 * std::abs(clock.h)), along.resolution);
  return exit_for(roots.start(along, covers(from) ? from : clock.t, probe), request);
}

// Goes on past the events that neither end the call nor change anything.
Exit Integrator::search_roots(const Request& request) {
  const double end = !request.one_step && is_before(request.tout, clock.t) ? request.tout : clock.t;
  while (!events.has_jumped() && roots.count() > 0) {
    const Outcome outcome = roots.search(path(request), end);
    if (outcome != Outcome::kRoot || !roots.are_events() || !serves_tools())
      return exit_for(outcome, request);
    if (const Exit exit = events.handle_root(request)) return exit;
    if (const Exit exit = roots.is_at_root() ? exit_for(roots.leave_root(path(request)), request)
                                             : start_roots(returned_t_, request))
      return exit;
  }
  return {};
}

Exit Integrator::exit_for(Outcome outcome, const Request& request) {
  switch (outcome) {
    case Outcome::kNothing: break;
    case Outcome::kRoot: return deliver(flag::kRoot, roots.root_time(), request);
    case Outcome::kFunctionFailed:
      // The step has not been searched to its end, so it does not count as returned.
      copy_state(request.y);
      *request.t_reached = clock.t;
      return fail(root_failure_flag_,
                  "At t = %g, the rootfinding routine failed in an unrecoverable manner.", clock.t);
    case Outcome::kRootsTooClose:
      deliver(flag::kIllegalInput, roots.root_time(), request);
      return fail(flag::kIllegalInput,
                  "Root found at and very near t = %g. g[%td] stays zero there; use a function "
                  "that changes sign.",
                  roots.root_time(),
                  std::ranges::find(roots.crossings(), 1) - roots.crossings().begin());
  }
  return {};
}

int Integrator::deliver_stop_time(const Request& request) {
  const double time = evolve_options.stop_time.value_or(clock.t);
  evolve_options.stop_time.reset();
  const bool needs_interpolant =
      evolve_options.interpolates_stop_time || !is_as_good_as(clock.t, time);
  if (!generation_of(client.reporter.context).prefers_stop_time ||
      (needs_interpolant && evolve_options.interpolates))
    return deliver(flag::kStopTime, time, request);
  copy_state(request.y);
  *request.t_reached = returned_t_ = time;
  return flag::kStopTime;
}

int Integrator::deliver_output(const Request& request) {
  if (generation_of(client.reporter.context).prefers_stop_time && is_at_stop_time() &&
      is_at(request.tout))
    return deliver_stop_time(request);
  return evolve_options.interpolates ? deliver(flag::kSuccess, request.tout, request)
                                     : deliver_state(flag::kSuccess, request);
}

int Integrator::deliver(int code, double t, const Request& request) {
  events.has_jumped() ? copy_state(request.y) : output(t, request.y);
  *request.t_reached = returned_t_ = t;
  return code;
}

int Integrator::deliver_state(int code, const Request& request) {
  copy_state(request.y);
  *request.t_reached = returned_t_ = clock.t;
  return code;
}

int Integrator::give_up_on_work(const Request& request) {
  deliver_state(flag::kTooMuchWork, request);
  Message message;
  message.add(
      "At t = %g, mxstep steps taken before reaching tout. That is %ld steps; the last had h = %g, "
      "and tout = %g.",
      clock.t, evolve_options.max_steps, clock.last_h, request.tout);
  if (clock.t + clock.last_h == clock.t) message.add(" Such steps are so short that t + h = t.");
  explain_slow_progress(message);
  return fail(flag::kTooMuchWork, message);
}

void Integrator::warn_of_stall() {
  if (stall_warnings_ >= evolve_options.max_stall_warnings) return;
  ++stall_warnings_;
  fail(kWarningCode,
       "Internal t = %g and h = %g are such that t + h = t on the next step. The solver will "
       "continue anyway.",
       clock.t, clock.h);
  if (stall_warnings_ == evolve_options.max_stall_warnings) {
    fail(kWarningCode,
         "The above warning has been issued mxhnil times and will not be issued again for this "
         "problem.");
  }
}

}  // namespace gnomon
