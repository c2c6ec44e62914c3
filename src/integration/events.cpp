#include "integration/events.hpp"

#include "integration/blame.hpp"
#include "integration/give_up.hpp"
#include "integration/newton_matrix.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {
namespace {

// The nearest time on one side of t.
double beside(double t, bool above) {
  return t + (above ? 1 : -1) * std::max(kRoundoff * std::abs(t), DBL_MIN);
}

// Lets the root finder look at a state that is in its vector already.
struct GivenState final : Interpolant {
  void evaluate(double /*t*/, N_Vector /*y*/) override {}
};

ptrdiff_t first_crossing(const RootFinder& roots) {
  return std::ranges::find_if(roots.crossings(), std::identity()) - roots.crossings().begin();
}

}  // namespace

N_Vector Events::state_before() const { return it_.tools->vectors[0].get(); }

bool Events::is_at_barrier() const { return barrier_ && it_.is_at(*barrier_); }

bool Events::has_stepped_over(double t) const {
  return handler_ == Handler::kIdle && it_.is_before(it_.returned_t_, t) &&
         !it_.is_before(it_.clock.t, t);
}

void Events::start() {
  for (Event& event : it_.tools->event_list.events) event.history = {};
  restart_time_ = it_.clock.t;
  steps_at_restart_ = 0;
  short_span_ = 0;
  aim_at_next();
}

void Events::forget_steps() {
  if (it_.clock.steps > 0 && state_ == State::kStepping) state_ = State::kRhsChanged;
}

void Events::adopt_list() {
  if (handler_ == Handler::kRunning) handler_ = Handler::kHasSetList;
  aim_at_next();
}

void Events::aim_at(size_t index) {
  const List<double>& times = it_.tools->discontinuities.times;
  barrier_.reset();
  next_ = index;
  if (index < times.size()) barrier_ = beside(times[index], !it_.clock.forwards);
}

void Events::aim_at_next() {
  const List<double>& times = it_.tools->discontinuities.times;
  const double t = it_.clock.t;
  const double margin = 100 * kRoundoff * std::abs(t) + 4 * DBL_MIN;
  aim_at(it_.clock.forwards ? std::ranges::upper_bound(times, t + margin) - times.begin()
                            : std::ranges::lower_bound(times, t - margin) - times.begin() - 1);
}

// The time that lies `span` ahead, or as near to it as can be told from the present one.
double Events::horizon(double span) const {
  span = std::max(span, 1e3 * it_.resolution());
  return it_.clock.t + (it_.clock.forwards ? span : -span);
}

double Events::usual_span() const { return 10 * step_before_jump_; }

// Returns the state that the handler was given.
Exit Events::give_up_on_handler(double t, const EvolveRequest& request) {
  N_VScale(1, state_before(), request.y);
  *request.t_reached = it_.returned_t_ = t;
  return GN_EVENT_FAIL;
}

Exit Events::check_handlers_state(double t, const EvolveRequest& request) {
  if (is_finite(request.y, it_.innards().point->scratch[0])) return {};
  Message message;
  message.add("At t = %g, a handler has left a state that is not finite.", t);
  blame_non_finite(message, "It has y", request.y);
  give_up_on_handler(t, request);
  return it_.fail(GN_EVENT_FAIL, message);
}

// Leaves the state from before the handler in state_before(), and the handler's in the request.
Exit Events::call_event_handler(double t, Reaction& reaction, const EvolveRequest& request) {
  EventList& list = it_.tools->event_list;
  const std::span<const int> crossings = it_.roots.crossings();
  const ptrdiff_t first = first_crossing(it_.roots);
  reaction.jumps = false;
  for (size_t i = 0; i < crossings.size(); ++i) {
    if (crossings[i] == 0) continue;
    list.events[i].reported_crossing = crossings[i];
    reaction.stops = reaction.stops || list.events[i].is_terminal;
  }
  if (list.handler == nullptr) return {};

  has_jumped() ? it_.copy_state(request.y) : it_.output(t, request.y);
  N_VScale(1, request.y, state_before());
  handler_ = Handler::kRunning;
  const int result =
      it_.client.call(list.handler, t, request.y, crossings.data(), it_.client.user_data);
  // The last step may have passed a time of a new list.
  reaction.jumps = result != GN_EVENT_UNCHANGED || handler_ == Handler::kHasSetList;
  reaction.stops = reaction.stops || result == GN_EVENT_STOP;
  if (result < 0 || result > GN_EVENT_STOP) {
    handler_ = Handler::kIdle;
    give_up_on_handler(t, request);
    return it_.fail(GN_EVENT_FAIL, "At t = %g, the handler of event %td has returned %d.", t, first,
                    result);
  }
  if (reaction.jumps) return check_handlers_state(t, request);
  handler_ = Handler::kIdle;
  return {};
}

// The same for the discontinuity behind the barrier.
Exit Events::call_discontinuity_handler(const EvolveRequest& request) {
  const Discontinuities& list = it_.tools->discontinuities;
  const size_t index = next_;
  const double t = list.times[index];
  has_jumped() || it_.is_as_good_as(it_.clock.t, t) || !it_.evolve_options.interpolates
      ? it_.copy_state(request.y)
      : it_.output(barrier_.value_or(t), request.y);
  N_VScale(1, request.y, state_before());
  if (list.handler == nullptr) return {};
  handler_ = Handler::kRunning;
  if (it_.client.call(list.handler, t, request.y, static_cast<int>(index), it_.client.user_data) >=
      0)
    return check_handlers_state(it_.clock.t, request);
  give_up_on_handler(it_.clock.t, request);
  return it_.fail(GN_EVENT_FAIL, "At t = %g, the handler of discontinuity %zu has failed.", t,
                  index);
}

// Takes the request's y as the state, and solves the algebraic equations for it.
Exit Events::set_state(const Jump& jump, const EvolveRequest& request) {
  Clock& clock = it_.clock;
  GivenState given;
  const RootFinder::Outcome outcome =
      it_.roots.before_jump({given, state_before(), it_.client, 0}, jump.from);
  it_.show_step_until(jump.from, request);

  // Outputs between the last step and the jump's end get the state after it.
  const double covered = (has_jumped() ? clock.last_h : 0) + (jump.to - jump.from);
  if (!has_jumped() && clock.steps > steps_at_restart_) step_before_jump_ = std::abs(clock.last_h);
  it_.jump_to(jump.to, request.y);
  it_.returned_t_ = restart_time_ = clock.t = jump.to;
  clock.h = 0;
  clock.last_h = covered;
  state_ = State::kJumped;
  if (std::exchange(handler_, Handler::kIdle) == Handler::kHasSetList) aim_at_next();
  if (const Exit exit = it_.exit_for(outcome, request)) return exit;
  const int flag = it_.find_algebraic_values(horizon(usual_span()));
  return flag == 0 ? Exit() : it_.deliver_state(flag, request);
}

// Makes the jump, and then those that the events which it sets off ask for.
Exit Events::jump(Jump jump, bool stops, const EvolveRequest& request) {
  constexpr int kMostRounds = 100;
  RootFinder& roots = it_.roots;
  GivenState given;
  Reaction reaction = {.jumps = true, .stops = stops};
  for (int round = 0; reaction.jumps; ++round) {
    if (const Exit exit = set_state(jump, request)) return exit;
    if (roots.count() == 0) break;
    it_.copy_state(request.y);
    const RootFinder::Outcome outcome =
        roots.after_jump({given, request.y, it_.client, 0}, jump.to, jump.is_listed);
    if (outcome == RootFinder::Outcome::kNothing) break;
    if (outcome != RootFinder::Outcome::kRoot) return it_.exit_for(outcome, request);
    if (!roots.are_events()) return it_.deliver(flag::kRoot, jump.time, request);
    if (round == kMostRounds) {
      it_.deliver(GN_EVENT_FAIL, jump.time, request);
      return it_.fail(GN_EVENT_FAIL,
                      "At t = %.16g, the handler has been called %d times, since each of its jumps "
                      "takes an event across zero; the last is event %td.",
                      jump.time, kMostRounds, first_crossing(roots));
    }
    if (const Exit exit = call_event_handler(jump.time, reaction, request)) return exit;
    jump = {jump.to, jump.time, jump.to, false};
  }
  if (!reaction.stops) return {};
  for (size_t i = 0; roots.are_events() && i < roots.count(); ++i)
    roots.crossings()[i] = it_.tools->event_list.events[i].reported_crossing;
  return it_.deliver(flag::kRoot, jump.time, request);
}

Exit Events::pass_discontinuities(const EvolveRequest& request) {
  const Clock& clock = it_.clock;
  while (is_at_barrier()) {
    const size_t index = next_;
    const double t = it_.tools->discontinuities.times[index];
    for (Event& event : it_.tools->event_list.events) event.reported_crossing = 0;
    if (const Exit exit = call_discontinuity_handler(request)) return exit;
    if (handler_ != Handler::kHasSetList) aim_at(clock.forwards ? index + 1 : index - 1);

    // Nothing is evaluated beyond a stop time. restart() makes up the rest, if the run goes on.
    const double beyond = beside(t, clock.forwards);
    const std::optional<double> stop = it_.evolve_options.stop_time;
    const double reached = stop && it_.is_before(*stop, beyond) ? *stop : beyond;
    const Exit exit = jump({clock.t, t, it_.is_before(reached, clock.t) ? clock.t : reached, true},
                           false, request);
    if (it_.is_before(clock.t, beyond)) restart_time_ = beyond;
    if (exit) return exit;
  }
  return {};
}

Exit Events::handle_root(const EvolveRequest& request) {
  const double t = it_.roots.root_time();
  if (const Exit exit = verify_crossings(t, request)) return exit;
  if (first_crossing(it_.roots) == std::ssize(it_.roots.crossings())) return {};
  short_span_ = 0;

  const ptrdiff_t piled_up = note_crossings(t);
  Reaction reaction;
  if (const Exit exit = call_event_handler(t, reaction, request)) return exit;
  if (!reaction.jumps) return reaction.stops ? it_.deliver(flag::kRoot, t, request) : Exit();

  for (Event& event : it_.tools->event_list.events) {
    if (event.reported_crossing != 0) event.history.jump_time = t;
  }
  if (const Exit exit = jump({t, t, t, false}, reaction.stops, request)) return exit;
  // The handler may have replaced the events.
  const List<Event>& events = it_.tools->event_list.events;
  const bool is_piled_up =
      piled_up >= 0 && piled_up < std::ssize(events) && events[piled_up].history.time == t;
  return is_piled_up ? give_up_on_pile_up(piled_up, t, request) : Exit();
}

// Chooses the first step for that target, and starts the root finder.
Exit Events::begin(double target, const EvolveRequest& request) {
  const std::optional<double> end = it_.limit();
  if (const int flag = it_.begin(end && it_.is_before(*end, target) ? *end : target))
    return it_.deliver_state(flag, request);
  const double from = has_jumped() ? it_.clock.t : it_.returned_t_;
  state_ = State::kStepping;
  steps_at_restart_ = it_.clock.steps;
  return it_.start_roots(from, request);
}

Exit Events::restart(const EvolveRequest& request) {
  const Clock& clock = it_.clock;
  if (has_jumped() && restart_time_ != clock.t) {
    it_.copy_state(request.y);
    it_.copy_state(state_before());
    for (Event& event : it_.tools->event_list.events) event.reported_crossing = 0;
    if (const Exit exit = jump({clock.t, clock.t, restart_time_, true}, false, request))
      return exit;
  }
  // After a jump, tout may be too near, too far or unused, so the step before gives the scale.
  double target = request.tout;
  if (has_jumped()) {
    const double usual = horizon(usual_span());
    if (request.one_step || !it_.is_before(usual, target) || std::isinf(target)) target = usual;
    if (short_span_ != 0) target = horizon(short_span_);
  }
  if (const Exit exit = begin(target, request)) return exit;
  it_.show_state(0, request);
  return it_.roots.are_events() ? note_departures(request) : Exit();
}

}  // namespace gnomon
