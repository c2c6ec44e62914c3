// The formulas behind LSRKStep. Each stage is a sum of a few vectors, however many stages there
// are.
//
// low_storage.cpp has the choice of the method and the strong-stability-preserving ones, and
// super_steps.cpp super-time-stepping.
#pragma once

#include <arkode/arkode_lsrkstep.h>

#include "arkode/formula.hpp"

namespace gnomon::arkode {

struct SuperStepOptions {
  ARKDomEigFn eigenvalue = nullptr;
  SUNDomEigEstimator estimator = nullptr;
  long interval = 25;
  int max_stages = 200;
  double safety = 1.01;
  int first_warm_ups = -1;  // the estimator's own number
  int warm_ups = 0;
};

struct SuperStepCounts {
  long updates = 0;
  long products = 0;
  long iterations = 0;
  int most_stages = 0;
  double greatest_radius = 0;
  double least_radius = 0;
};

class LowStorage final : public Formula {
 public:
  static constexpr FormulaKind kKind = FormulaKind::kLowStorage;
  static constexpr const char* kNames[] = {"ARKODE_LSRK_RKC_2", "ARKODE_LSRK_RKL_2",
                                           "ARKODE_LSRK_SSP_S_2", "ARKODE_LSRK_SSP_S_3",
                                           "ARKODE_LSRK_SSP_10_4"};

  LowStorage(Frame& frame, StageSolver& solver, ARKODE_LSRKMethodType method)
      : Formula(frame, solver) {
    takes_forcing_ = true;
    output_.degree = Trajectory::kMaxDegree;
    set_method(method);
  }

  void set_order(int order) override;
  void set_defaults() override;
  const char* method_name() const override { return kNames[method_]; }
  const char* method_choice(size_t i) const override;
  bool choose_method(size_t i) override;
  void set_method(ARKODE_LSRKMethodType method);
  bool is_super() const { return method_ <= ARKODE_LSRK_RKL_2; }
  // What is wrong with that number; null if it has been taken.
  const char* set_stages(int count);
  // Gives the estimator the product by differences, which the program may then replace. False if it
  // refuses that. Null removes the estimator.
  bool use_estimator(SUNDomEigEstimator estimator);
  // Has the next step renew the eigenvalue.
  void forget_eigenvalue() { radius_step_ = -1; }

  void clear_counts() override;
  int limit_step(double& longest) override;
  int attempt(double& squared_error) override;
  void explain(Message& message, int flag) const override;
  void print_statistics(StatisticsWriter& writer) const override;

  SuperStepOptions options;
  SuperStepCounts counts;

 private:
  // The spares.
  enum Slot : size_t { kSlope, kNewest, kOlder, kOldest, kSlots };

  int plan(Message& message) override;
  int complete_slope(double /*t*/, N_Vector /*y*/, N_Vector /*result*/) override { return 0; }

  size_t state_slot() const { return slopes_.owned(); }
  size_t next_slot() const { return slopes_.owned() + 1; }
  void sum(N_Vector out, N_Vector base, std::initializer_list<Term> terms) {
    slopes_.combine({terms.begin(), terms.size()}, 1, base, out);
  }
  int take_slope(size_t index, double c, N_Vector y, size_t place);

  int attempt_stable(double& squared_error);
  double embedded_weight(int stage) const;
  void mix(int stage, double& c, double& anchor_c);

  int attempt_super(double& squared_error);
  // The number of stages for a step of this size; 0 if none is stable.
  int stable_stages(double h) const;
  int renew_radius();
  int estimate(double& real, double& imaginary);
  static int multiply(void* formula, N_Vector v, N_Vector product);

  ARKODE_LSRKMethodType method_ = ARKODE_LSRK_RKC_2;
  int stages_ = 0;
  double radius_ = 0;
  long radius_step_ = -1;
  double real_part_ = 0;
  double imaginary_part_ = 0;
  int super_stages_ = 0;           // that limit_step() has chosen for the attempt
  bool has_set_warm_ups_ = false;  // in the estimator, in place of its own number
};

}  // namespace gnomon::arkode
