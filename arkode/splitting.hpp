// The formulas behind SplittingStep and ForcingStep, in which a stepper solves each part.
#pragma once

#include "arkode/formula.hpp"
#include "arkode/tables/tables.hpp"
#include "core/list.hpp"

namespace gnomon::arkode {

// Takes a stepper to a stop time at `end`. It goes on after any root that it returns at.
SUNErrCode evolve_to_end(SUNStepper stepper, double begin, double end, N_Vector y);

class Splitting final : public Formula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kSplitting;

  Splitting(Frame& frame, StageSolver& solver, bool forces)
      : Formula(frame, solver), forces_(forces) {}

  // False if memory runs out.
  bool set_parts(std::span<const SUNStepper> steppers);
  size_t part_count() const { return parts_.size(); }
  // Of one part, or of all for a negative number.
  long evolves(int part) const;

  void set_order(int order) override;
  const char* method_name() const override { return forces_ ? "forcing" : name_; }
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;
  // False if they are null.
  bool set_coefficients(Sequences coefficients, const char* name = kGivenTable);

  void clear_counts() override;
  int attempt(double& squared_error) override;
  int slope(Place place, double t, N_Vector y, N_Vector result) override;
  int whole_rhs(double t, N_Vector y, N_Vector f, N_Vector scratch) const override;
  void explain(Message& message, int flag) const override;
  void print_statistics(StatisticsWriter& writer) const override;

 private:
  struct SplitPart {
    SUNStepper stepper;
    long evolves;
  };

  int plan(Message& message) override;
  int complete_slope(double /*t*/, N_Vector /*y*/, N_Vector /*result*/) override { return 0; }
  int solve_part(size_t part, double from, double to, N_Vector y);
  int take_sequence(int i, N_Vector y);
  int take_forced_step();

  const bool forces_;
  List<SplitPart> parts_;
  Sequences coefficients_;
  const char* name_ = kGivenTable;
  bool is_default_ = true;
  size_t failed_part_ = 0;
  SUNErrCode failure_ = SUN_SUCCESS;
};

}  // namespace gnomon::arkode
