// The multirate exponential Rosenbrock methods of Luan, Chinomona and Reynolds (SIAM J. Sci.
// Comput. 44, 2022). With J and V for the derivatives of f at the start of the step, and x for the
// share of it, each group of stages solves
//   u' = f + J (u - y) + x h V + x^2 p(x)
// from y. The polynomial p interpolates what that linearisation misses at the stages of the group
// before, over x^2. The last solve is the step.
#pragma once

#include "arkode/inner_stepper.hpp"

namespace gnomon::arkode {

class Exponential final : public Formula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kExponential;

  // Makes an ERKStep for the linear problems, which is null if memory runs out.
  Exponential(Frame& frame, StageSolver& solver, ARKLsJacTimesVecFn product, double t0,
              N_Vector y0);
  ~Exponential() override;

  void* fast_integrator() const { return inner_ != nullptr ? fast_ : nullptr; }

  void set_order(int order) override;
  const char* method_name() const override;
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;

  int attempt(double& squared_error) override;
  void print_statistics(StatisticsWriter& writer) const override;

  RhsFunction time_derivative = nullptr;

 private:
  static constexpr size_t kMaxGroup = 4;
  enum Slot : size_t {
    kOffset,
    kWork,
    kMissed,
    kPowers = kMissed + kMaxGroup,
    kSlots = kPowers + kMaxGroup + 1
  };

  int plan(Message& message) override;
  int complete_slope(double /*t*/, N_Vector /*y*/, N_Vector /*result*/) override { return 0; }
  static int linear_part(double t, N_Vector u, N_Vector result, void* formula);
  int take_time_derivative();
  void interpolate(std::span<const double> nodes);
  int solve_group(std::span<const double> nodes, size_t before);

  ARKLsJacTimesVecFn product_;
  void* fast_ = nullptr;
  MRIStepInnerStepper inner_ = nullptr;
  std::array<N_Vector, kMaxGroup + 2> powers_{};
  long products_ = 0;
};

}  // namespace gnomon::arkode
