// The variable-order, variable-step BDF integrator behind IDA and IDAS.
//
// bdf.cpp has its life and its start, step.cpp the step, and failures.cpp what it says when it
// gives up.
#pragma once

#include <idas/idas_bbdpre.h>

#include "idas/formula.hpp"
#include "idas/initial_values.hpp"
#include "idas/package.hpp"
#include "idas/rate_history.hpp"
#include "idas/step_control.hpp"
#include "integration/multistep/core.hpp"

namespace gnomon::idas {

// The program's functions. The shared code calls them through adapters, which add y' and cj.
struct Callbacks {
  IDAResFn residual = nullptr;
  IDAResFn solver_residual = nullptr;
  IDAResFn product_residual = nullptr;
  IDARootFn roots = nullptr;
  IDALsJacFn jacobian = nullptr;
  IDALsPrecSetupFn preconditioner_set_up = nullptr;
  IDALsPrecSolveFn preconditioner = nullptr;
  IDALsJacTimesSetupFn product_set_up = nullptr;
  IDALsJacTimesVecFn product = nullptr;
  IDABBDLocalFn local = nullptr;
  IDABBDCommFn exchange = nullptr;
  IDAQuadRhsFn quadratures = nullptr;
  IDASensResFn sensitivities = nullptr;
  IDAQuadSensRhsFn quadrature_sensitivities = nullptr;
};

class Bdf final : public multistep::Core {
 public:
  static constexpr double kDefaultTolerance = 0.33;
  static constexpr double kDefaultCjChange = 0.25;

  // What an adapter receives.
  static Bdf& of(void* relay) { return *static_cast<Bdf*>(relay); }

  explicit Bdf(SUNContext context);

  // Allocates for vectors like y0 and starts from there; false if memory runs out.
  bool initialize(IDAResFn residual, double t0, N_Vector y0, N_Vector yp0);
  void restart(double t0, N_Vector y0, N_Vector yp0);
  // Names the call under way, for its messages.
  void speak_as(const char* function) { evolve_name_ = function; }
  // IDACalcIC. Returns a flag.
  int make_consistent(bool keeps_rates, double tout);

  // The y' that goes with a y that a callback is given.
  N_Vector rate_for(N_Vector y) const { return y == point_.y ? point_.yp : point_.moved_yp; }
  // y' at a time that the last step covers.
  void evaluate_rate(double t, N_Vector yp) const;
  void predict_rate(const History& history, N_Vector yp) const;
  // That of each of these histories, in vectors that stay valid until the next call; null if memory
  // runs out. Place 0 is the states', and the sensitivities follow.
  N_Vector predicted_rate(size_t place, const History& history);

  // Marks of 1 for the differential variables and 0 for the others; null if they are not known.
  N_Vector kinds() const { return kinds_ ? (*kinds_).get() : nullptr; }
  // False if memory runs out.
  bool set_kinds(N_Vector id);

  Innards innards() override { return innards_as("IDA", "BDF", 0); }
  std::span<const Option> options_of_family() const override;
  int whole_rhs(double /*t*/, N_Vector /*y*/, N_Vector /*f*/, N_Vector /*scratch*/) override {
    return -1;  // a DAE has none
  }
  multistep::FamilyState* new_family_state() override;
  multistep::StepRange& step_range() override { return limits; }

  Callbacks callbacks;
  StepLimits limits;
  bool tests_only_differential = false;
  InitialValues initial_values;

 private:
  friend InitialValues;

  // What one step hands to the next, besides the core's.
  struct Pace {
    Coefficients coefficients{};
    double first_h = 0;
    bool is_first = true;   // whether no step has been accepted since the start
    bool is_rising = true;  // in step and order with every step, as it is after the start
  };

  // The failures within one step.
  struct Struggle {
    int error_failures = 0;
    int solve_failures = 0;
    double first_h = 0;  // and the error of the first and the last failed error test
    double first_error = 0;
    double last_error = 0;
  };

  int enter(N_Vector y) override;
  int begin(double first_target) override;
  int find_algebraic_values(double horizon) override;
  int step() override;
  void explain_slow_progress(Message& message) override;

  double longest_first_step(double tout, bool with_quadratures) const;
  int take_rates();

  void adopt_next_step();
  void change_step(double h, int order);
  void predict();
  void accept_prediction();
  kernels::DifferenceNorms measure(const History& history, N_Vector scratch) const;
  kernels::DifferenceNorms with_companions(kernels::DifferenceNorms norms, bool passes) const;
  Derivatives derivatives_from(const kernels::DifferenceNorms& norms) const;
  bool may_rise() const { return equal_steps_ > order_ && order_ < options.max_order; }
  void accept(const Derivatives& derivatives);
  int recover_from_solve(int result);
  int recover_from_error(double error, const Derivatives& derivatives);
  int retry_with(StepChoice choice, int flag_if_impossible);

  [[gnu::cold]] int give_up(int flag) override;
  bool blame_function(Message& message, const multistep::Culprit& culprit) const override;
  void explain_setback(Message& message);
  bool diagnose(Message& message);

  Pace pace_;
  Struggle struggle_;
  Shared<Vector> kinds_;
  Vector moved_rate_;
  List<Vector> predicted_rates_;
  List<double> numbers_;  // for a diagnosis
};

// The adapter of a callback that has the form of the residual.
template <IDAResFn Callbacks::*kSlot>
int call_residual(double t, N_Vector y, N_Vector f, void* relay) {
  const Bdf& ida = Bdf::of(relay);
  return (ida.callbacks.*kSlot)(t, y, ida.rate_for(y), f, ida.client.user_data);
}

}  // namespace gnomon::idas
