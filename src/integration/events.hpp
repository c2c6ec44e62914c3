// Events, listed discontinuities, and the restarts that follow them.
//
// The evolve loop calls handle_root() when the root finder has located an event, and
// pass_discontinuities() when a step has reached the barrier just before a listed time. Either may
// call a handler of the program's and make a jump. A jump sets the state, solves the algebraic
// equations again, and handles the events whose functions it has taken across zero. Before its next
// step the loop calls restart().
#pragma once

#include <gnomon/toolbox.h>

#include <cmath>
#include <optional>

#include "core/list.hpp"

namespace gnomon {

class Integrator;

// The arguments of a call of the evolve loop.
struct EvolveRequest {
  double tout;
  N_Vector y;
  double* t_reached;
  bool one_step;
  bool recorded;
};

// A flag for that call to return with, or nothing to go on.
using Exit = std::optional<int>;

// What has happened to one event lately, from which a pile-up shows.
struct EventHistory {
  double time = NAN;        // of its last crossing
  double interval = NAN;    // from the crossing before
  double ratio = NAN;       // of that interval to the one before
  double height = 0;        // the greatest |g| of the last flight that was seen
  double jump_time = NAN;   // of the last jump that it caused
  int crossing = 0;         // the direction of the last one
  bool rebounds = false;    // it then left zero towards the side from which it had come
  int unseen_flights = 0;   // crossings in a row before which it was never seen away from zero
  int false_crossings = 0;  // in a row; see Events::verify_crossings
};

struct Event {
  bool is_terminal = false;
  EventHistory history;
  // About the crossing that is being handled.
  int reported_crossing = 0;  // over all handler calls at that time
  bool is_doubtful = false;
  bool was_unseen = false;  // the function was never seen away from zero before it
};

struct EventList {
  GnEventHandlerFn handler = nullptr;
  List<Event> events;
};

struct Discontinuities {
  List<double> times;
  GnDiscontinuityFn handler = nullptr;
};

class Events {
 public:
  explicit Events(Integrator& integrator) : it_(integrator) {}

  // Whether restart() must come before the next step.
  bool needs_restart() const { return state_ != State::kStepping; }
  // Whether the state has been set since the last step, so that there is nothing to interpolate.
  bool has_jumped() const { return state_ == State::kJumped; }
  // The time that steps must not pass: the last one before the next listed discontinuity.
  const std::optional<double>& barrier() const { return barrier_; }
  bool is_at_barrier() const;
  // Whether t is ahead of the program, but the integrator is past it.
  bool has_stepped_over(double t) const;

  // For a new run.
  void reset() {
    state_ = State::kStepping;
    barrier_.reset();
  }
  // Before its first step.
  void start();
  // At each call, since an exception or a longjmp may have ended the last one inside a handler.
  void open_call() { handler_ = Handler::kIdle; }
  // f jumps at the present time, so the next step may use nothing from before it but the state.
  void forget_steps();
  // After the program has set another list of discontinuities.
  void adopt_list();

  Exit handle_root(const EvolveRequest& request);
  Exit pass_discontinuities(const EvolveRequest& request);
  Exit restart(const EvolveRequest& request);

 private:
  enum class State {
    kStepping,    // the next step continues the last
    kRhsChanged,  // the last step still serves for output
    kJumped,      // only the state at the present time is known
  };
  enum class Handler { kIdle, kRunning, kHasSetList };

  struct Jump {
    double from;  // the time of the state before it
    double time;  // as the program sees it
    double to;    // where the next step starts
    bool is_listed;
  };

  // What the handler of events has asked for.
  struct Reaction {
    bool jumps = false;
    bool stops = false;
  };

  void aim_at(size_t index);
  void aim_at_next();
  N_Vector state_before() const;
  double horizon(double span) const;
  double usual_span() const;
  Exit give_up_on_handler(double t, const EvolveRequest& request);
  Exit check_handlers_state(double t, const EvolveRequest& request);
  Exit call_event_handler(double t, Reaction& reaction, const EvolveRequest& request);
  Exit call_discontinuity_handler(const EvolveRequest& request);
  Exit set_state(const Jump& jump, const EvolveRequest& request);
  Exit jump(Jump jump, bool stops, const EvolveRequest& request);
  Exit begin(double target, const EvolveRequest& request);

  Exit note_departures(const EvolveRequest& request);
  bool is_doubtful(size_t i) const;
  Exit verify_crossings(double t, const EvolveRequest& request);
  ptrdiff_t note_crossings(double t);
  int give_up_on_pile_up(ptrdiff_t event, double t, const EvolveRequest& request);

  Integrator& it_;
  State state_ = State::kStepping;
  Handler handler_ = Handler::kIdle;
  std::optional<double> barrier_;
  size_t next_ = 0;  // the place in the list of the time behind the barrier

  double restart_time_ = 0;  // later than the clock's if a stop time has held a jump back
  double step_before_jump_ = 0;
  double short_span_ = 0;  // unless 0, the next first step is chosen for a span no longer than this
  long steps_at_restart_ = 0;
};

}  // namespace gnomon
