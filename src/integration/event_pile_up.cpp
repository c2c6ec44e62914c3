// Events that follow each other ever more closely, as the bounces of a ball that comes to rest do.
// They are followed as far as they can be told apart, and the run then ends with a flag.
#include "integration/events.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {

// After a restart: notes which events rebound from zero. One whose flights shrink has piled up if
// its slope moves it by less than its round-off in a thousandth of the last flight.
Exit Events::note_departures(const EvolveRequest& request) {
  RootFinder& roots = it_.roots;
  const double t = it_.clock.t;
  const auto is_lost = [&](size_t i, double distance) {
    const std::optional<double> end = it_.limit();
    const bool is_in_reach = !end || distance < std::abs(*end - t);
    return is_in_reach ? roots.is_lost_in_round_off(it_.path(request), i, distance)
                       : roots.departure(i) == 0;
  };
  for (size_t i = 0; i < roots.count(); ++i) {
    EventHistory& history = it_.tools->event_list.events[i].history;
    const std::optional<int> side = roots.departure(i);
    if (!side) continue;
    // A crossing that has been dropped is still to come.
    if (history.false_crossings > 0 && history.jump_time == t) {
      roots.assume_departure(i, -history.crossing, 0);
      continue;
    }
    // A rebound can be too slow for the tangent to show it. The handler may also have brought the
    // model to rest, and then the interpolant's round-off must not count as a crossing.
    if (*side == 0 && history.rebounds && history.jump_time == t) {
      const bool may_rest = std::isnan(history.interval) || is_lost(i, history.interval);
      roots.assume_departure(i, -history.crossing, may_rest ? 0.05 * history.height : 0);
      continue;
    }
    history.rebounds = *side * history.crossing < 0;
    if (history.rebounds && history.time == t && history.ratio < 1 &&
        is_lost(i, 1e-3 * history.interval))
      return give_up_on_pile_up(static_cast<ptrdiff_t>(i), t, request);
  }
  return {};
}

// The steps do not follow a flight from a rebound that is lower than the tolerance.
bool Events::is_doubtful(size_t i) const {
  const EventHistory& history = it_.tools->event_list.events[i].history;
  const int crossing = it_.roots.crossings()[i];
  return crossing != 0 &&
         (!it_.roots.has_left_zero(i) || (history.rebounds && crossing == history.crossing));
}

// The interpolant of a step that is too long for a flight comes back to zero while the equations
// still lead away from it: a ball would meet the floor on its way up, and its handler would send it
// through. So a doubtful crossing is compared with the tangent of a restart at its time. One that
// the tangent does not bear out is dropped, and the run goes on from there with shorter steps.
Exit Events::verify_crossings(double t, const EvolveRequest& request) {
  constexpr int kMostFalseCrossings = 100;
  RootFinder& roots = it_.roots;
  List<Event>& events = it_.tools->event_list.events;
  const std::optional<double> end = it_.limit();
  if (it_.tools->event_list.handler == nullptr || (end && std::abs(*end - t) <= it_.resolution()))
    return {};
  bool has_doubt = false;
  bool is_unseen = false;
  for (size_t i = 0; i < events.size(); ++i) {
    events[i].is_doubtful = is_doubtful(i);
    has_doubt = has_doubt || events[i].is_doubtful;
    is_unseen = is_unseen || (events[i].is_doubtful && !roots.has_left_zero(i));
    if (roots.crossings()[i] == 0) continue;
    events[i].was_unseen = !roots.has_left_zero(i);
    if (roots.has_left_zero(i)) events[i].history.height = roots.peak(i);
  }
  if (!has_doubt) return {};

  const double flight = std::abs(t - restart_time_);
  const double shorter = is_unseen ? std::abs(it_.clock.last_h) : 10 * flight;
  it_.output(t, request.y);
  N_VScale(1, request.y, state_before());
  if (const Exit exit = set_state({t, t, t, false}, request)) return exit;
  if (const Exit exit = begin(horizon(usual_span()), request)) return exit;
  ptrdiff_t piled_up = -1;
  for (size_t i = 0; i < events.size(); ++i) {
    int& crossing = roots.crossings()[i];
    EventHistory& history = events[i].history;
    const std::optional<int> side = roots.departure(i);
    if (!events[i].is_doubtful || !(side == -crossing || (side == 0 && history.rebounds))) continue;
    history.crossing = std::exchange(crossing, 0);
    history.jump_time = t;
    history.rebounds = true;
    ++history.false_crossings;
    if (history.false_crossings == kMostFalseCrossings) piled_up = static_cast<ptrdiff_t>(i);
    short_span_ = shorter;
  }
  it_.copy_state(request.y);
  it_.copy_state(state_before());
  if (const Exit exit = set_state({t, t, t, false}, request)) return exit;
  return piled_up >= 0 ? give_up_on_pile_up(piled_up, t, request) : Exit();
}

// Gives an event that piles up here, or -1. Its crossings are then within round-off of each other
// in t or in g, or their intervals shrink by a steady ratio and the next will be.
ptrdiff_t Events::note_crossings(double t) {
  constexpr int kMostUnseenFlights = 10;
  const double too_close = 1e3 * it_.resolution();
  List<Event>& events = it_.tools->event_list.events;
  ptrdiff_t piled_up = -1;
  for (size_t i = 0; i < events.size(); ++i) {
    events[i].reported_crossing = 0;
    const int crossing = it_.roots.crossings()[i];
    if (crossing == 0) continue;
    EventHistory& history = events[i].history;
    const double interval = std::abs(t - history.time);
    const double ratio = interval / history.interval;
    const bool is_steady = ratio < 4 * history.ratio && history.ratio < 4 * ratio;
    history.unseen_flights = events[i].was_unseen ? history.unseen_flights + 1 : 0;
    if (interval <= too_close || (is_steady && interval * ratio <= too_close) ||
        history.unseen_flights >= kMostUnseenFlights)
      piled_up = static_cast<ptrdiff_t>(i);
    history.time = t;
    history.interval = interval;
    history.ratio = ratio;
    history.rebounds = history.rebounds && crossing == history.crossing;
    history.crossing = crossing;
    history.false_crossings = 0;
  }
  return piled_up;
}

int Events::give_up_on_pile_up(ptrdiff_t event, double t, const EvolveRequest& request) {
  it_.deliver(GN_EVENT_FAIL, t, request);
  return it_.fail(
      GN_EVENT_FAIL,
      "At t = %.16g, the crossings of event %td follow each other too closely to be told apart. "
      "The "
      "model chatters or comes to rest there: have the handler switch to another mode, or return "
      "GN_EVENT_STOP.",
      t, event);
}

}  // namespace gnomon
