// The multirate infinitesimal formulas behind MRIStep. Between two slow stages an inner stepper
// solves the fast problem, forced by a polynomial in the slow slopes. A stage that does not advance
// the time is one of a Runge-Kutta method, and may be implicit.
#pragma once

#include "arkode/inner_stepper.hpp"
#include "arkode/tables/tables.hpp"

namespace gnomon::arkode {

class Multirate final : public Formula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kMultirate;
  static constexpr int kDefaultOrder = 3;

  Multirate(Frame& frame, StageSolver& solver, MRIStepInnerStepper inner)
      : Formula(frame, solver), inner_(*inner) {
    order_ = kDefaultOrder;
    // A slow step cannot be shortened when its solve fails.
    solver.always_renews = true;
  }

  void set_order(int order) override;
  const char* method_name() const override;
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;
  void set_coupling(Coupling coupling, const char* name = kGivenTable);
  // Loads the default coupling unless there is one that was chosen; false if memory runs out.
  bool provide_coupling();
  MRIStepCoupling coupling() const { return coupling_.get(); }

  // Moves the inner stepper to the state; gives 0 or ARK_INNERSTEP_FAIL.
  int reset_inner(double t, N_Vector y);
  int last_inner_flag() const { return last_inner_flag_; }

  int attempt(double& squared_error) override;
  void abandon() override { inner_has_state_ = false; }
  void explain(Message& message, int flag) const override;

  MRIStepPreInnerFn before_inner = nullptr;
  MRIStepPostInnerFn after_inner = nullptr;

 private:
  struct Stage {
    const Row* rows;  // one for each power of a fast stage's forcing; else one for its sum
    bool is_fast;
    double diagonal;
    ByPart<bool> is_needed;  // whether a later stage uses that slope
  };

  int plan(Message& message) override;
  Stage plan_stage(int i, Row*& next_row, Term*& next_term) const;
  int complete_slope(double t, N_Vector y, N_Vector result) override;
  int take_fast_stage(const Stage& stage, double from);
  int take_slow_stage(const Stage& stage);
  int judge_inner(int result);

  _MRIStepInnerStepper& inner_;
  Coupling coupling_;
  const char* name_ = kGivenTable;
  bool is_default_ = true;
  int wanted_order_ = kDefaultOrder;
  int last_inner_flag_ = 0;
  bool inner_has_state_ = false;

  // The plan.
  Array<Stage> stages_;
  Array<Row> rows_;
  Array<Term> terms_;
  Slopes forcing_vectors_;
  Array<N_Vector> forcing_list_;
};

}  // namespace gnomon::arkode
