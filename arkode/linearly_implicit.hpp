// The formulas that take linear solves and no iteration: Rosenbrock methods, and extrapolation.
//
// linearly_implicit.cpp has an attempt, linearly_implicit_plan.cpp the choice of the method, and
// consistent_start.cpp the start of a DAE.
#pragma once

#include "arkode/guarded_formula.hpp"
#include "arkode/tables/rosenbrock_tables.hpp"
#include "kernels/rosenbrock.hpp"

namespace gnomon::arkode {

struct LinearlyImplicitOptions {
  bool autonomous = false;
  RhsFunction time_derivative = nullptr;
  long jacobian_reuse = 1;
};

class LinearlyImplicit final : public GuardedFormula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kLinearlyImplicit;

  LinearlyImplicit(Frame& frame, StageSolver& solver, bool extrapolates)
      : GuardedFormula(frame, solver), extrapolates_(extrapolates) {}

  void set_defaults() override;
  void set_order(int order) override;
  const char* method_name() const override {
    return extrapolates_ ? "extrapolation" : table_.facts.name;
  }
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;
  // For a valid table; false if memory runs out.
  bool set_table(const ClassicalTable& given);

  int start(double h, Message& message) override;
  int attempt(double& squared_error) override;
  bool blame_slopes(Message& message) const override;
  int slope(Place place, double t, N_Vector y, N_Vector result) override;

  class Start;  // of a DAE: its consistent values and its first step

  LinearlyImplicitOptions options;

 private:
  static constexpr int kNotFinite = 11;  // among the recoverable results

  // The right-hand side of a solve has the terms of `coupling`, and directly after them those of f.
  struct Stage {
    Row point;
    Row coupling;
    Term* forcing;
    double gamma;
    double time;
    double drift;
    bool evaluates;
  };

  int plan(Message& message) override;
  bool find_objection(Message& message) const;
  void adopt(const RosenbrockTable& table);
  void plan_stage(Stage& stage, Term*& next, const double* a, const double* c, size_t count,
                  bool has_first_f);
  void plan_defect(Stage& stage, Term*& next, double share, const Weights& added_slope = {});
  void plan_stages(Term* next);
  void plan_kernel();
  int complete_slope(double /*t*/, N_Vector /*y*/, N_Vector /*result*/) override { return 0; }
  void conclude() override;

  size_t f_slot(Part part) const { return end_slot(part); }
  size_t drift_slot() const { return spare(table_.facts.stages + 2); }
  size_t forcing_terms() const {
    return (options.autonomous ? 1 : 2) + (active_[kExplicit] ? 1 : 0);
  }

  void take_point();
  int linearise();
  int set_up(double gamma_h);
  int solve(N_Vector b);
  int evaluate_stage(Part part, double share);
  int take_stage(const Stage& stage, N_Vector u);
  int attempt_in_passes(double& squared_error);
  int attempt_in_kernel(double& squared_error);
  int check_defect(const Stage& defect, double allowed, double& squared_error);
  int check_step(double& squared_error);

  const bool extrapolates_;
  RosenbrockTable table_{};
  List<double> storage_;  // of a table that is not built in

  // The plan.
  Array<Stage> stages_;
  Array<Term> terms_;
  std::array<Stage, 2> defects_{};  // of the polynomial for output
  Stage end_defect_{};              // of extrapolation
  std::array<double, 2> reach_{};   // the least and the greatest time of a stage
  bool ends_on_state_ = false;
  Row solution_{};
  std::array<Row, Trajectory::kMaxBends> bends_{};
  Array<kernels::SmallRosenbrock::Stage> small_stages_;
  kernels::SmallRosenbrock small_{};
  kernels::RosenbrockKernel kernel_ = nullptr;

  long jacobian_step_ = 0;
  double jacobian_h_ = 0;  // the size of that step
  bool renews_ = true;     // whether the next set-up evaluates the Jacobian
  bool is_wary_ = false;   // after NaN: whether each f is examined
};

}  // namespace gnomon::arkode
