// The part of the evolve loop that serves the tools: monitors, events, discontinuities and the
// limit on wall-clock time.
#include "core/vector_access.hpp"
#include "integration/blame.hpp"
#include "integration/give_up.hpp"
#include "integration/linear_system.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {
namespace {

// False if the state that a handler has left is finite.
bool blame_handler(Message& message, double t, N_Vector y, const Tools& tools) {
  if (is_finite(y, tools.vectors[0].get())) return false;
  message.add("At t = %g, a handler has left a state that is not finite.", t);
  blame_non_finite(message, "It has y", y);
  return true;
}

}  // namespace

void ReleaseTools::operator()(Tools* tools) const { delete tools; }

int Integrator::open_tools(const Request& request) {
  client.ledger = nullptr;
  is_handling_ = false;
  const Events& events = tools->events;
  if (tools->monitors.empty() && tools->time_limit == 0 && !roots.are_events() &&
      tools->discontinuities.times.empty())
    return 0;
  const bool handles = (roots.are_events() && events.handler != nullptr) ||
                       tools->discontinuities.handler != nullptr;
  if (request.recorded && (handles || !tools->discontinuities.times.empty())) {
    return fail(
        flag::kIllegalInput,
        "A run for an adjoint cannot have event handlers or a list of discontinuities. Use a "
        "stop time, and re-initialise there.");
  }
  if (handles && innards().has_sensitivities) {
    return fail(
        flag::kIllegalInput,
        "A handler cannot give the sensitivities their jump. Make the event terminal and leave "
        "out the handler, or use a stop time; then re-initialise both.");
  }
  if (!tools->provide(1, innards().state))
    return fail(client.reporter.memory_flag, "%s", kOutOfMemory);
  serves_tools_ = true;
  tools->ledger.open();
  if (tools->is_timed) client.ledger = &tools->ledger;
  return 0;
}

void Integrator::start_tools() {
  tools->events.last_restart = NAN;
  seek_discontinuity();
}

void Integrator::close_tools(int result) {
  tools->ledger.switch_to(Account::kOutside);
  client.ledger = nullptr;
  serves_tools_ = false;
  for (const auto& monitor : tools->monitors) monitor->pause(result);
}

// The state is in the tools' first vector.
void Integrator::show(double t, double h, const Request& request) {
  const Innards own = innards();
  const long differences = own.system != nullptr ? own.system->counts.rhs_evaluations : 0;
  const GnStepInfo step = {t,        h, own.steps, own.rejections, own.evaluations + differences,
                           own.order};
  Ledger* ledger = std::exchange(client.ledger, nullptr);  // all that they call is theirs
  tools->ledger.switch_to(Account::kOutside);
  for (const auto& monitor : tools->monitors)
    monitor->observe(step, tools->vectors[0].get(), request.tout);
  tools->ledger.switch_to(Account::kIntegrator);
  client.ledger = ledger;
}

void Integrator::show_state(double h, const Request& request) {
  unshown_from_.reset();
  if (!serves_tools_ || tools->monitors.empty()) return;
  copy_state(tools->vectors[0].get());
  show(clock.t, h, request);
}

Integrator::Exit Integrator::check_wall_clock(const Request& request) {
  if (tools->time_limit == 0 ||
      greatest_over_ranks(seconds_now() >= tools->deadline ? 1 : 0, tools->vectors[0].get()) == 0)
    return {};
  deliver_state(GN_WALL_CLOCK_LIMIT, request);
  return fail(
      GN_WALL_CLOCK_LIMIT,
      "At t = %g, the limit of %g seconds of wall-clock time is reached; tout = %g. To go on, "
      "set another with GnSetWallClockLimit.",
      clock.t, tools->time_limit, request.tout);
}

void Integrator::aim_at_discontinuity(size_t index) {
  Discontinuities& list = tools->discontinuities;
  barrier_.reset();
  list.next = index;
  if (index < list.times.size()) barrier_ = beside(list.times[index], !clock.forwards);
}

void Integrator::seek_discontinuity() {
  const List<double>& times = tools->discontinuities.times;
  const double margin = 100 * kRoundoff * std::abs(clock.t) + 4 * DBL_MIN;
  aim_at_discontinuity(clock.forwards
                           ? std::ranges::upper_bound(times, clock.t + margin) - times.begin()
                           : std::ranges::lower_bound(times, clock.t - margin) - times.begin() - 1);
}

void Integrator::jump(double t, N_Vector y) {
  if (!has_jumped_) span_before_jump_ = std::abs(clock.last_h);
  jump_to(t, y);
  returned_t_ = clock.t = t;
  clock.h = clock.last_h = 0;
  afresh_ = has_jumped_ = true;
  roots.restart_after_jump();
}

// What the tools do once the last step has been searched for roots as far as the call reaches.
Integrator::Exit Integrator::leave_step(const Request& request) {
  const bool is_passed = request.one_step || !is_before(request.tout, clock.t);
  // An event may yet cut the step short.
  if (unshown_from_ && (is_passed || !roots.are_events()))
    show_state(clock.t - *unshown_from_, request);
  Discontinuities& list = tools->discontinuities;
  while (is_passed && barrier_ && is_at(*barrier_)) {
    const size_t index = list.next;
    const double t = list.times[index];
    copy_state(request.y);
    list.is_new = false;
    is_handling_ = true;
    const int result =
        list.handler != nullptr
            ? client.call(list.handler, t, request.y, static_cast<int>(index), client.user_data)
            : 0;
    is_handling_ = false;
    if (result < 0) {
      deliver_state(GN_EVENT_FAIL, request);
      return fail(GN_EVENT_FAIL, "At t = %g, the handler of discontinuity %zu has failed.", t,
                  index);
    }
    if (Message message; list.handler != nullptr && blame_handler(message, t, request.y, *tools)) {
      deliver_state(GN_EVENT_FAIL, request);
      return fail(GN_EVENT_FAIL, message);
    }
    jump(beside(t, clock.forwards), request.y);
    clock.last_h = clock.t - beside(t, !clock.forwards);
    list.is_new ? seek_discontinuity()
                : aim_at_discontinuity(clock.forwards ? index + 1 : index - 1);
  }
  return {};
}

Integrator::Exit Integrator::handle_event(const Request& request) {
  Events& events = tools->events;
  const double t = roots.root_time();
  const std::span<const int> crossings = roots.crossings();
  const auto first = std::ranges::find_if(crossings, std::identity()) - crossings.begin();
  bool stops = false;
  for (size_t i = 0; i < crossings.size(); ++i) stops |= crossings[i] != 0 && events.terminal[i];

  int result = GN_EVENT_UNCHANGED;
  bool& has_new_list = tools->discontinuities.is_new = false;
  if (events.handler != nullptr) {
    output(t, request.y);
    N_VScale(1, request.y, tools->vectors[0].get());
    is_handling_ = true;
    result = client.call(events.handler, t, request.y, crossings.data(), client.user_data);
    is_handling_ = false;
  }
  if (result < 0 || result > GN_EVENT_STOP) {
    deliver(GN_EVENT_FAIL, t, request);
    return fail(GN_EVENT_FAIL, "At t = %g, the handler of event %td has returned %d.", t, first,
                result);
  }
  if (result == GN_EVENT_UNCHANGED && !has_new_list)
    return stops ? Exit(deliver(flag::kRoot, t, request)) : Exit();

  if (unshown_from_) show(t, t - *unshown_from_, request);
  unshown_from_.reset();
  if (Message message; blame_handler(message, t, request.y, *tools)) {
    deliver(GN_EVENT_FAIL, t, request);
    return fail(GN_EVENT_FAIL, message);
  }
  const bool is_close = std::abs(t - std::exchange(events.last_restart, t)) <= 1e3 * resolution();
  const bool repeats = std::exchange(events.last_event, first) == first;
  events.close_restarts = is_close ? events.close_restarts + (repeats ? 3 : 1) : 0;
  jump(t, request.y);
  if (has_new_list) seek_discontinuity();
  if (stops || result == GN_EVENT_STOP) return deliver_state(flag::kRoot, request);
  if (events.close_restarts < 3) return {};
  deliver_state(GN_EVENT_FAIL, request);
  return fail(
      GN_EVENT_FAIL,
      "At t = %.16g, event %td follows the one before it within round-off. The model chatters or "
      "comes to rest there: have the handler switch to another mode, or return GN_EVENT_STOP.",
      t, first);
}

}  // namespace gnomon
