// The multirate infinitesimal formulas behind MRIStep. In each stage an inner stepper may solve the
// fast problem, forced by a polynomial in the slow slopes; then the stage may be updated as one of
// a Runge-Kutta method is, also implicitly.
//
// multirate.cpp has an attempt, and multirate_plan.cpp the choice of the method.
#pragma once

#include "arkode/inner_stepper.hpp"
#include "arkode/tables/tables.hpp"
#include "core/list.hpp"

namespace gnomon::arkode {

class Multirate final : public Formula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kMultirate;
  static constexpr int kDefaultOrder = 3;

  Multirate(Frame& frame, StageSolver& solver, MRIStepInnerStepper inner)
      : Formula(frame, solver), inner_(*inner) {
    order_ = kDefaultOrder;
    takes_forcing_ = true;
    // A fixed slow step cannot be shortened when its solve fails.
    solver.always_renews = true;
  }

  void set_order(int order) override;
  const char* method_name() const override;
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;
  // These are false if memory runs out, for which the coupling may be null.
  bool set_coupling(Coupling coupling, const char* name = kGivenTable);
  // That of an MIS method, and the weights of its table.
  bool set_relaxed(Coupling coupling, std::span<const double> weights,
                   const char* name = kGivenTable);
  bool set_extended(const ExtendedTable& table, const char* name = kGivenTable);
  // Loads the default coupling unless there is one that was chosen.
  bool provide_coupling();
  MRIStepCoupling coupling() const { return coupling_.get(); }

  // Moves the inner stepper to the state. Gives 0, kInnerRecoverable or ARK_INNERSTEP_FAIL.
  int reset_inner(double t, N_Vector y);
  int last_inner_flag() const { return last_inner_flag_; }
  long inner_failures() const { return inner_failures_; }

  void clear_counts() override;
  int attempt(double& squared_error) override;
  void abandon() override { inner_has_state_ = false; }
  void explain(Message& message, int flag) const override;

  MRIStepPreInnerFn before_inner = nullptr;
  MRIStepPostInnerFn after_inner = nullptr;

 private:
  enum class Family { kCoupled, kRelaxed, kExtended };

  // Times are shares of the step.
  struct Stage {
    int index;  // one past the last for the embedding
    double c;
    bool restarts;  // from the state
    bool is_fast;
    double from;
    double to;
    double origin;  // and the unit of the forcing's time
    double unit;
    const Row* forcing;  // one for each power
    bool is_slow;
    Row slow;
    double diagonal;
    ByPart<bool> is_needed;  // whether a later stage uses that slope
    // For an extended method, over the stages minus the state:
    Row start;
    Row drift;
  };

  int plan(Message& message) override;
  bool find_objection(Message& message) const;
  const Method& default_method() const;
  bool has_embedding_stage() const {
    return frame_.estimates_error() && family_ == Family::kCoupled;
  }
  template <class Weight>
  Row gather(Term*& next, int columns, Weight weight) const;
  Stage plan_stage(int i, Row*& next_row, Term*& next_term) const;
  void extend_stage(Stage& stage, Term*& next_term) const;
  void order_stages();

  int complete_slope(double t, N_Vector y, N_Vector result) override;
  int evaluate_fast(double t, N_Vector y, N_Vector result);
  int take_fast_part(const Stage& stage);
  int take_slow_part(const Stage& stage);
  int take_stage(const Stage& stage);
  int take_embedding(const Stage& stage);
  int prepare_inner_control();
  int judge_inner(int result);

  _MRIStepInnerStepper& inner_;
  Coupling coupling_;
  Family family_ = Family::kCoupled;
  List<double> more_;  // the weights of a relaxed method; alpha and gamma of an extended one
  const char* name_ = kGivenTable;
  bool is_default_ = true;
  int wanted_order_ = kDefaultOrder;
  int last_inner_flag_ = 0;
  long inner_failures_ = 0;
  bool inner_has_state_ = false;

  // The plan.
  List<Stage> stages_;  // in the order of their work
  Array<Row> rows_;
  Array<Term> terms_;
  Row relaxed_{};
  Slopes forcing_vectors_;
  Array<N_Vector> forcing_list_;
};

}  // namespace gnomon::arkode
