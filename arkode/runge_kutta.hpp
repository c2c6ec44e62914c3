// The explicit, diagonally implicit and additive Runge-Kutta formulas behind ERKStep and ARKStep.
#pragma once

#include "arkode/formula.hpp"
#include "arkode/tables/tables.hpp"

namespace gnomon::arkode {

class RungeKutta final : public Formula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kRungeKutta;
  static constexpr int kDefaultOrder = 4;

  RungeKutta(Frame& frame, StageSolver& solver) : Formula(frame, solver) {
    order_ = kDefaultOrder;
    takes_forcing_ = true;
  }

  void set_order(int order) override;
  const char* method_name() const override;
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;
  // Switches the parts on or off.
  void use_parts(ByPart<bool> parts);
  // Takes the tables, and uses the parts that have one.
  void set_tables(ByPart<Table> tables, int order, int embedding_order,
                  const char* name = kGivenTable);
  // The same for built-in tables; false if memory runs out.
  bool load_tables(MethodPair ids);
  // Loads the default tables unless there are some that fit the parts; false if memory runs out.
  bool provide_tables();
  ARKodeButcherTable table(Part part) const {
    return active_[part] ? tables_[part].get() : nullptr;
  }

  // prepare() makes room for it.
  void set_forcing(const Forcing& forcing) override;

  int attempt(double& squared_error) override;

 private:
  // A row, with the coefficients that a forcing is weighted with.
  struct Sum {
    Row row;
    const double* coefficients;
    const double* subtracted;  // from those for the error; may be null
  };

  struct Stage {
    Sum sum;
    ByPart<double> c;
    double diagonal;
    ByPart<bool> is_needed;  // whether anything uses that slope
    size_t index;
  };

  bool has_tables() const;
  bool has_embedding() const;
  int plan(Message& message) override;
  bool find_objection(Message& message) const;
  bool is_needed(Part part, int stage) const;
  Row gather(Term*& next, int columns, const ByPart<const double*>& weights,
             const ByPart<const double*>& error_weights);
  int complete_slope(double t, N_Vector y, N_Vector result) override;

  Part leading_part() const { return active_[kExplicit] ? kExplicit : kImplicit; }
  Row row_of(const Sum& sum) { return forces_sums_ ? forced(sum) : sum.row; }
  Row forced(const Sum& sum);
  void plan_small_step(const ARKodeButcherTableMem& table);
  int take_plain_stages(std::span<const Stage> stages);
  int finish_in_halves(double& squared_error);
  [[gnu::noinline]] int attempt_in_passes(double& squared_error);
  [[gnu::noinline]] int attempt_watched(double& squared_error);
  int show_stage(size_t index, double t, N_Vector y);
  int take_stage(const Stage& stage);
  bool reuses_f() const;
  int evaluate_at_state();
  int solve_implicit(const Stage& stage);
  N_Vector predict_within_step(const Stage& stage);
  int add_through_mass(Row row, N_Vector base, N_Vector out);
  int finish(double& squared_error);

  ByPart<Table> tables_;
  const char* name_ = kGivenTable;
  int wanted_order_ = kDefaultOrder;

  // The plan.
  Array<Stage> stage_storage_;
  std::span<const Stage> stages_;  // those that take work
  Array<Term> terms_;
  Term* forced_terms_ = nullptr;
  Sum solution_{};
  Sum estimate_{};  // for when the last stage is the solution
  kernels::SmallStep small_step_{};
  bool has_halves_ = false;  // whether the last stage and the finish may share their reads
  bool is_small_ = false;    // whether that kernel can take the steps
  int forcing_capacity_ = 0;
  bool is_autonomous_ = false;  // and implicit
  bool starts_on_state_ = false;
  bool last_is_solution_ = false;
  bool is_plain_ = false;  // explicit, and without a mass matrix or anyone to tell about the stages
};

}  // namespace gnomon::arkode
