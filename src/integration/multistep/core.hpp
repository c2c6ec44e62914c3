// What the multistep integrators of ODEs and of DAEs have in common: the histories, the corrector,
// the companions, and the parts of a step that do not depend on the formula. A family derives from
// it, and chooses the steps and the orders.
#pragma once

#include <tuple>

#include "integration/give_up.hpp"
#include "integration/integrator.hpp"
#include "integration/linear_system.hpp"
#include "integration/multistep/companions.hpp"
#include "integration/multistep/dialect.hpp"
#include "integration/multistep/step_range.hpp"

namespace gnomon::multistep {

// A broken constraint, among the results of a solve.
inline constexpr int kConstraintBroken = 10;

struct CoreOptions {
  int max_order = 0;
  int max_error_failures = 0;
  int max_solve_failures = 10;
  double first_step = 0;

  bool operator==(const CoreOptions&) const = default;
};

struct CoreCounts {
  long error_failures = 0;
  long solve_failures = 0;
  long rhs_evaluations = 0;  // apart from the corrector's
};

// With the clock, the histories, the options and the family's own, all that one step hands to the
// next.
class Progress {
 protected:
  // clock.h is the scale of the history, and order_ its degree.
  int order_ = 1;
  int last_order_ = 0;
  int next_order_ = 1;
  double next_h_ = 0;
  double unclipped_h_ = 0;  // what a step that the stop time cut short would have been; else zero
  double sliver_span_ = 0;  // the part of past_[0] that slivers have added
  double accepted_t_ = 0;
  PastSteps past_{};
  int equal_steps_ = 0;  // how many of the latest have the size clock.h
  bool has_steady_coefficients_ = false;
  double last_error_factor_ = 0;
  double tolerance_factor_ = 1;
};

// A copy of the progress and the options that are a family's own.
class FamilyState : public HeapObject {
 public:
  FamilyState() = default;
  FamilyState(const FamilyState&) = delete;
  FamilyState& operator=(const FamilyState&) = delete;
  virtual ~FamilyState() = default;

  virtual void restore() const = 0;
  virtual bool has_present_options() const = 0;
};

template <class Own, class... Options>
class FamilyStateOf final : public FamilyState {
 public:
  explicit FamilyStateOf(Own& own, Options&... options)
      : own_(own), options_(options...), kept_own_(own), kept_options_(options...) {}

  void restore() const override {
    own_ = kept_own_;
    auto options = options_;  // References: assigning to the copy reaches the originals.
    options = kept_options_;
  }
  bool has_present_options() const override { return options_ == kept_options_; }

 private:
  Own& own_;
  std::tuple<Options&...> options_;
  Own kept_own_;
  std::tuple<Options...> kept_options_;
};

class Core : public Integrator, protected Progress {
 protected:
  NewtonPoint point_;

 public:
  Core(const Dialect& language, HistoryKind kind, const CoreOptions& defaults, SUNContext context);

  bool is_initialized() const { return history_ != nullptr; }
  virtual void attach(std::unique_ptr<LinearSystem> system);

  // The k-th derivative of the interpolant, of the states or of companions.
  void derivative(const History& history, double t, int k, N_Vector result) const;
  void evaluate(double t, N_Vector y) override { derivative(*history_, t, 0, y); }

  // Ends an attempt that an exception or a longjmp has left behind, if there is one.
  void retract();

  // For a checkpoint. The histories are the caller's to put back.
  const Progress& progress() const { return *this; }
  void return_to(const Clock& then, const Progress& progress);
  // Null if memory runs out.
  virtual FamilyState* new_family_state() = 0;
  const PastSteps& past_steps() const { return past_; }

  virtual StepRange& step_range() = 0;
  History& history() const { return *history_; }
  const NewtonPoint& point() const { return point_; }
  NewtonPoint& point() { return point_; }
  LinearSystem* linear_system() const { return linear_system_; }
  N_Vector prediction(History& history) const {
    return attempting_ ? history.prediction(order_) : history.state();
  }
  int order() const { return order_; }
  int last_order() const { return last_order_; }
  int next_order() const { return clock.steps > 0 ? next_order_ : 0; }
  double next_step() const;
  double tolerance_factor() const { return tolerance_factor_; }
  double last_error_factor() const { return last_error_factor_; }
  long rhs_evaluations() const { return counts.rhs_evaluations + corrector.counts.rhs_evaluations; }
  Workspace workspace() const;

  const Dialect& dialect;
  const HistoryKind history_kind;
  const CoreOptions default_options;
  CoreOptions options;
  CoreCounts counts;
  Tolerances tolerances;
  Constraints constraints;
  Corrector corrector;
  std::unique_ptr<Companions> companions;

 protected:
  // Makes the vectors for problems like y0; false if memory runs out.
  bool allocate(RhsFunction rhs, N_Vector y0);
  void restart_run(double t0, N_Vector y0);
  // The first half of begin(): checks the state, and gives it weights.
  int open_run();
  // Of a first step h that the program or an estimate has given.
  int check_first_step(double first_target) const;
  void adopt_first_step(double h, double first_target);
  Innards innards_as(const char* family, const char* method, long more_rejections);

  int enter(N_Vector y) override;
  void copy_state(N_Vector y) override { N_VScale(1, history_->state(), y); }
  void jump_to(double t, N_Vector y) override;
  void* handle() override { return this; }

  int renew_weights();

  // Call action(history) for each companion, with or without the states.
  template <class Action>
  void for_each_history(Action action) {
    action(*history_);
    for_each_companion(action);
  }
  template <class Action>
  void for_each_companion(Action action) {
    if (following_ == nullptr) [[likely]]
      return;
    for (const Companions::Follower& follower : following_->followers()) action(*follower.history);
  }

  // The size of the next attempt, within the range and the stop time.
  double allowed_step(const StepRange& range) {
    double h = next_h_;
    if (std::abs(h) * range.inverse_max_step > 1 + 4 * kRoundoff) [[unlikely]]
      h *= range.at_most_max_step(1, h);
    const double allowed = clipped(h);
    unclipped_h_ = allowed != h ? h : 0;
    return allowed;
  }
  void rescale_histories(double h) {
    for_each_history([&](History& history) { history.rescale(order_, h / clock.h); });
    clock.h = h;
    equal_steps_ = 0;
    has_prediction_ = has_steady_coefficients_ = false;
  }
  void open_attempt() {
    point_.t = clock.t = end_of_step(clock.h);
    point_.h = clock.h;
    attempting_ = true;
  }
  // Gives what Corrector::solve does, or kConstraintBroken.
  int solve_states(const Corrector::Attempt& attempt) {
    const int result =
        following_ == nullptr ? corrector.solve(attempt) : following_->solve_states(attempt);
    return result == 0 && constraints.codes() != nullptr ? enforce_constraints() : result;
  }
  void close_attempt(double error_factor) {
    ++clock.steps;
    clock.last_h = clock.h;
    accepted_t_ = clock.t;
    attempting_ = false;
    last_order_ = order_;
    last_error_factor_ = error_factor;
  }
  void remember_step() {
    double newer = clock.h;
    for (int i = 0; i < std::min(order_ + 1, kMaxOrder); ++i) std::swap(newer, past_[i]);
    sliver_span_ = 0;
    equal_steps_ = std::min(equal_steps_ + 1, kMaxOrder);
  }

  // A step that a stop time has cut to a sliver tells nothing about the higher derivatives, and
  // what it put into them would be magnified by the return to a full step. If it agrees with the
  // history, it moves the state alone and counts as part of the step before.
  bool is_cut_to_sliver() const {
    constexpr double kSliverShare = 0.1;
    return unclipped_h_ != 0 &&
           std::abs(sliver_span_ + clock.h) < kSliverShare * std::abs(past_[0] - sliver_span_);
  }
  void accept_sliver();

  // The flag to give up with after a solve that gave `result`.
  static int flag_after(int result);
  // After the retraction of an attempt whose solve gave `result`: notes the setback, and gives the
  // eta of the next attempt, or 0 if shorter steps are of no use.
  double after_failed_solve(int result, double convergence_eta);

  Culprit find_culprit() const;
  void note_setback(Setback setback);
  void blame_largest_error(Message& message) const;
  // Adds the place, and the cause unless that is a setback.
  void explain_failure(Message& message, int flag);
  // Takes the flags of flag:: and of Corrector, for the states.
  virtual int give_up(int flag) = 0;
  // Says which of the program's functions gave these values; as in "ydot".
  virtual bool blame_function(Message& message, const Culprit& culprit) const;

  VectorBlock block_;
  std::unique_ptr<History> history_;
  Companions* following_ = nullptr;        // during a call: the companions, if any is active
  std::array<BlockVector, 5> work_;        // f, the corrector's update, and the scratch vectors
  LinearSystem* linear_system_ = nullptr;  // the corrector owns it

  bool attempting_ = false;
  bool has_weights_ = false;     // for the last accepted state
  bool has_prediction_ = false;  // in the working vector
  bool logs_steps_ = false;
  LastSetback setback_;
  const VariableKind* setback_kind_ = &kStates;

  void log_attempt(const char* outcome, double error) const;

 private:
  int enforce_constraints();
  [[gnu::cold]] int give_up_on_weights();
};

// As in "y", "yQdot" or "yS[2]".
Message name_of(const Culprit& culprit, const char* ending = "");

}  // namespace gnomon::multistep
