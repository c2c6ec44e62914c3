// A step formula: what takes one attempt at a step for the driver. This base holds what all have in
// common: a right-hand side in an explicit and an implicit part, their slopes at the stages and at
// the ends of the last step, and the implicit stages.
#pragma once

#include "arkode/slopes.hpp"
#include "arkode/stage_solver.hpp"
#include "core/statistics.hpp"

namespace gnomon::arkode {

enum Part : size_t { kExplicit, kImplicit };
inline constexpr std::array kParts = {kExplicit, kImplicit};
template <class T>
using ByPart = std::array<T, 2>;

// Those from kLowStorage on print their own statistics.
enum class FormulaKind {
  kRungeKutta,
  kMultirate,
  kLinearlyImplicit,
  kGeneralLinear,
  kLowStorage,
  kSymplectic,
  kSplitting,
  kExponential
};

// The name of a method whose table the program has given.
inline constexpr const char* kGivenTable = "the program's table";

// Where the polynomial for output comes from. The user may choose Lagrange's in place of the first.
struct Output {
  enum Kind { kSlopes, kStates, kOwn } kind = kSlopes;
  int degree = 0;  // zero for one below the order
};

// The term that a multirate method adds to its fast problem: the sum of vectors[k] x^k, with
// x = (t - shift) / scale.
struct Forcing {
  double shift = 0;
  double scale = 1;
  N_Vector* vectors = nullptr;
  int count = 0;

  void add_to(double t, N_Vector f) const;
};

// Methods that return an int give 0, a recoverable failure (positive) or an ARK_* flag.
class Formula : public HeapObject, public SlopeSource {
 public:
  Formula(Frame& frame, StageSolver& solver) : frame_(frame), solver_(solver) {}
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;
  virtual ~Formula() = default;

  // States the problem. A part without a function is absent.
  void set_functions(RhsFunction explicit_part, RhsFunction implicit_part);
  // Asks for the default method of that order, in place of any that was chosen.
  virtual void set_order(int order) = 0;
  virtual void set_defaults() { set_order(0); }
  // The methods that go by a name; null after the last. Choosing is false if memory runs out.
  virtual const char* method_name() const = 0;
  virtual const char* method_choice(size_t i) const = 0;
  virtual bool choose_method(size_t i) = 0;
  // Has prepare() plan the step again.
  void reconsider() { planned_ = false; }

  // At each call of the integrator. The reason for a failure goes into `message`.
  int prepare(Message& message);
  // Before a first step of size h; it may adjust the state. It has said why it fails if it has
  // added to `message`.
  virtual int start(double /*h*/, Message& /*message*/) { return 0; }
  // Before each attempt, if limits_steps(): the longest step that is stable.
  virtual int limit_step(double& /*longest*/) { return 0; }
  // Leaves the result in the trajectory's next(). `squared_error` is that of the error estimate's
  // norm; with a fixed step it is only finite or not.
  virtual int attempt(double& squared_error) = 0;
  // After the trajectory has advanced, or has had its state replaced.
  void accept(bool replaced);
  // After an attempt that no other follows.
  virtual void abandon() {}
  // Before the state is set from outside, at t.
  virtual void leave(double /*t*/) {}
  // After the state has been set from outside.
  void forget() {
    has_first_ = has_now_ = has_before_ = false;
    abandon();
  }

  int slope(Place place, double t, N_Vector y, N_Vector result) override;

  // As Integrator::whole_rhs.
  virtual int whole_rhs(double t, N_Vector y, N_Vector f, N_Vector scratch) const;

  // If takes_forcing(): adds it to the problem; one of count zero ends it.
  virtual void set_forcing(const Forcing& forcing);
  // Those of a formula that generation 6 does not have.
  virtual void print_statistics(StatisticsWriter& /*writer*/) const {}

  // Adds what is known about a failure with this flag.
  virtual void explain(Message& /*message*/, int /*flag*/) const {}
  // Names a slope that is NaN or infinite; false if there is none.
  virtual bool blame_slopes(Message& message) const;

  // Whether the step after the last attempt must not be longer.
  bool holds_step() const { return holds_step_; }
  Output output() const { return output_; }
  int order() const { return order_; }
  int embedding_order() const { return embedding_order_; }
  bool limits_steps() const { return limits_steps_; }
  bool takes_forcing() const { return takes_forcing_; }
  bool has(Part part) const { return active_[part] && (solves_ || part == kExplicit); }
  ByPart<RhsFunction> functions() const { return functions_; }
  bool has_function(Part part) const { return functions_[part] != nullptr; }
  long evaluations(Part part) const {
    return evaluations_[part] + (part == kImplicit ? solver_.counts.rhs_evaluations : 0);
  }
  virtual void clear_counts() { evaluations_ = {}; }
  long vector_count() const { return static_cast<long>(slopes_.owned()); }

  // The times between which f may be called, in the direction of the steps: the last start or stop,
  // and the next stop time or listed discontinuity. The driver sets them before each step.
  struct {
    double first = 0;
    double last = 0;
  } domain;

 protected:
  // Which slopes a step shares with its neighbours.
  struct Layout {
    size_t stages = 0;
    bool starts_on_state = false;  // the first stage is the state itself
    bool ends_on_state =
        false;          // the last stage is the new state, or so close that its slope serves
    size_t spares = 0;  // more slots, for the formula's own use
    bool ends_exactly = false;  // on the state, also if that stage is implicit
  };

  // Chooses and checks the method, then calls lay_out().
  virtual int plan(Message& message) = 0;
  // Adds to y' what is in neither part.
  virtual int complete_slope(double t, N_Vector y, N_Vector result) = 0;

  // Ends accept(), if `concludes_` is set.
  virtual void conclude() {}

  static int out_of_memory(Message& message) {
    message.add("%s", kOutOfMemory);
    return ARK_MEM_FAIL;
  }
  int need_fixed_step(Message& message) const {
    if (!frame_.adaptive) return 0;
    message.add(
        "This method has no error estimate, and needs a fixed step: call ARKodeSetFixedStep.");
    return ARK_ILL_INPUT;
  }
  static int rhs_failure(int result) { return result < 0 ? ARK_RHSFUNC_FAIL : kRhsRecoverable; }
  bool lay_out(Layout layout, size_t lent);
  size_t slot(Part part, size_t stage) const { return first_slot_[part] + stage; }

  size_t spare(size_t i) const { return first_spare_ + i; }
  // Appends the terms of the spares whose weights are not both zero.
  Row gather_spares(Term*& next, std::span<const double> weights,
                    const double* error_weights = nullptr) const;

  [[gnu::always_inline]] int evaluate(Part part, double t, N_Vector y, N_Vector f) {
    ++evaluations_[part];
    if (const int result = frame_.point.evaluate(functions_[part], t, y, f)) [[unlikely]]
      return rhs_failure(result);
    return frame_.mass == nullptr && (forcing_.count == 0 || forces_sums_)
               ? 0
               : adapt_slope(part, t, f);
  }
  int evaluate(Part part, double t, N_Vector y, size_t slot) {
    const int flag = evaluate(part, t, y, slopes_[slot]);
    slopes_.refresh(slot);
    return flag;
  }

  // The slopes of a first stage that is the state.
  int evaluate_first() { return has_first_ ? 0 : renew_first(); }

  // The solver's f lacks a forcing that is inside the implicit slopes.
  int add_forcing_to_known(double gamma);
  // Solves for the point's y at its t, with the solver's known terms in place. A null `guess`
  // leaves the prediction to the option.
  int solve_stage(double gamma, N_Vector base, N_Vector guess);

  // Reports the point's stage, which is now known, and lets the user change it.
  int finish_stage(size_t index) {
    if (frame_.process_stage == nullptr && frame_.diagnostics == nullptr) [[likely]]
      return 0;
    return observe_stage(index);
  }

  // A varying mass matrix is divided out of each slope; a fixed one out of their sums.
  int divide_by_mass(double t, N_Vector f);

  Frame& frame_;
  StageSolver& solver_;
  Slopes slopes_;
  Forcing forcing_;
  ByPart<RhsFunction> functions_{};
  ByPart<long> evaluations_{};
  ByPart<bool> active_{};
  ByPart<bool> planned_parts_{};
  int order_ = 0;
  int embedding_order_ = 0;
  Output output_;
  bool has_first_ = false;
  bool concludes_ = false;
  bool hands_on_ = false;  // whether conclude() may give the next step its first slopes
  bool holds_step_ = false;
  bool limits_steps_ = false;
  bool takes_forcing_ = false;
  bool forces_sums_ =
      false;            // whether the formula adds the forcing, which is else inside the slopes
  bool solves_ = true;  // whether the second part is implicit

 private:
  int adapt_slope(Part part, double t, N_Vector f);
  int evaluate_parts(double t, N_Vector y, size_t stage);
  int renew_first();
  int observe_stage(size_t index);
  int predict(N_Vector& prediction);

  bool planned_ = false;

  // Each part has slots for the stages, for the state before, and for the state now unless that is
  // the first stage's.
  Layout layout_;
  ByPart<size_t> first_slot_{};
  size_t first_spare_ = 0;
  size_t now_ = 0;
  bool has_now_ = false;  // has_first_ stands for this if they are one slot
  bool has_before_ = false;
  bool now_is_exact_ = false;
};

}  // namespace gnomon::arkode
