// The general linear formulas: IRKS, those that estimate the global error, and generalised alpha.
//
// general_linear.cpp has an attempt, and general_linear_plan.cpp the choice of the method.
#pragma once

#include <gnomon/steppers.h>

#include "arkode/guarded_formula.hpp"
#include "arkode/tables/general_linear_tables.hpp"

namespace gnomon::arkode {

class GeneralLinear final : public GuardedFormula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kGeneralLinear;

  // A system of second order has its function here, and `accelerate` as its implicit part.
  GeneralLinear(Frame& frame, StageSolver& solver, GlmKind kind,
                GnAccelerationFn acceleration = nullptr);
  static int accelerate(double t, N_Vector u, N_Vector f, void* self);

  void set_defaults() override;
  void set_order(int order) override;
  const char* method_name() const override {
    return method_ != nullptr ? method_->name : "generalised alpha";
  }
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;
  GlmKind kind() const { return kind_; }
  double spectral_radius() const { return spectral_radius_; }
  void set_spectral_radius(double radius);

  // These take a time within the last step.
  void global_error(double t, N_Vector result);
  void velocity(double t, N_Vector result);
  bool has_velocity() const {
    return length_if_known(velocity_.get()) == length_if_known(frame_.trajectory.state());
  }
  // False if memory runs out.
  bool set_velocity(N_Vector v);
  double stage_shift() const { return shift_; }
  N_Vector stage_velocity(N_Vector u);

  void leave(double t) override;
  int attempt(double& squared_error) override;
  void abandon() override { shift_ = 0; }
  bool blame_slopes(Message& message) const override;
  int slope(Place place, double t, N_Vector y, N_Vector result) override;

 private:
  static constexpr int kWarySteps = 8;

  // A table, with its rows on the slots.
  struct Plan {
    GlmTable table;
    Array<Term> terms;
    std::array<Row, GlmTable::kMaxStages> gaps;  // from the guess to the base
    std::array<Row, GlmTable::kMaxStages> guesses;
    std::array<Row, GlmTable::kMaxValues> values;
    std::array<Row, kMaxBends> bends;
    Row solution;
    Row velocity;
  };

  int plan(Message& message) override;
  bool gather_rows(Plan& plan) const;
  int complete_slope(double t, N_Vector y, N_Vector result) override;
  void conclude() override;

  // The values, the slopes, the other set of values, some to work in, and the two end slots.
  size_t value_slot(size_t k) const { return spare(k); }
  size_t slope_slot(size_t i) const { return spare(value_count() + i); }
  size_t other_value_slot(size_t k) const { return slope_slot(stage_room_) + k; }
  size_t work_slot(size_t i) const { return other_value_slot(value_count()) + i; }
  N_Vector work(size_t i) const { return slopes_[work_slot(i)]; }
  size_t value_count() const { return main_.table.value_count; }
  bool is_second_order() const { return kind_ == GlmKind::kSecondOrderAlpha; }

  int start_values();
  void rescale(double h);
  int take_explicit_stage(const Plan& plan, size_t i);
  int take_stage(const Plan& plan, size_t i);
  int estimate_local_error(double& squared_error);
  int check_end_defect(double& squared_error);
  int check_start_defect(double& squared_error);
  int check_defect(double t, N_Vector y, N_Vector f, double unseen, double& squared_error);
  int check_step(double& squared_error);

  GlmKind kind_;
  const GlmMethod* method_ = nullptr;
  double spectral_radius_ = 0;
  GnAccelerationFn acceleration_;

  Plan main_{};
  Plan starter_{};
  size_t stage_room_ = 0;
  const Plan* attempted_ = &main_;
  bool has_values_ = false;
  double scale_ = 1;  // the h of the values
  int equal_steps_ = 0;
  int wary_steps_ = 0;  // those to come in which a leap of a component discards the Jacobian

  Vector velocity_;   // while there are no values; else at the last point that asked
  double shift_ = 0;  // dv/du within a stage, and zero outside one
};

}  // namespace gnomon::arkode
