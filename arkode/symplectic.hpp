// The formula behind SPRKStep: the two functions move the state in turn.
#pragma once

#include <arkode/arkode_sprk.h>

#include "arkode/formula.hpp"
#include "arkode/tables/tables.hpp"

namespace gnomon::arkode {

class Symplectic final : public Formula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kSymplectic;

  Symplectic(Frame& frame, StageSolver& solver) : Formula(frame, solver) { solves_ = false; }

  void set_order(int order) override;
  const char* method_name() const override { return name_; }
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;
  // False if the table is null.
  bool set_table(SymplecticTable table, const char* name = kGivenTable);
  // Loads the default table unless there is one; null if memory runs out.
  ARKodeSPRKTable provide_table();

  int attempt(double& squared_error) override;
  void leave(double /*t*/) override { has_carry_ = false; }
  int slope(Place place, double t, N_Vector y, N_Vector result) override;
  int whole_rhs(double t, N_Vector y, N_Vector f, N_Vector scratch) const override;
  void print_statistics(StatisticsWriter& writer) const override;

 private:
  enum Slot : size_t { kSlope, kChange, kCarry, kNextCarry };

  int plan(Message& message) override;
  int complete_slope(double /*t*/, N_Vector /*y*/, N_Vector /*result*/) override { return 0; }
  void conclude() override;
  int move(Part part, double c, double weight);

  SymplecticTable table_;
  const char* name_ = kGivenTable;
  bool has_carry_ = false;  // whether there is a rounding error from the steps before
};

}  // namespace gnomon::arkode
