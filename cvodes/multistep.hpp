// The variable-order, variable-step multistep integrator behind CVODE and CVODES.
//
// multistep.cpp has its life and its start, step.cpp the step, and failures.cpp what it says when
// it gives up.
#pragma once

#include <cvode/cvode.h>

#include "cvodes/diagonal_matrix.hpp"
#include "cvodes/stability_limit.hpp"
#include "cvodes/step_control.hpp"
#include "integration/multistep/core.hpp"

namespace gnomon::cvodes {

using multistep::Companions;
using multistep::Corrector;
using multistep::Culprit;
using multistep::History;
using multistep::NeighbourNorms;
using multistep::Previous;

struct OwnCounts {
  long stability_reductions = 0;
  long projections = 0;
  long projection_failures = 0;
};

struct ProjectionOptions {
  CVProjFn function = nullptr;
  bool project_error = true;
  long interval = 1;
  int max_failures = 10;
  double tolerance = 0.1;
  double failure_eta = 0.25;

  bool operator==(const ProjectionOptions&) const = default;
};

// The solution and f at the latest times, the newest first.
struct Past {
  const double* t;
  const N_Vector* y;
  const N_Vector* f;
};

// What one step hands to the next, besides the core's.
class Pace {
  friend class Multistep;

  int order_wait_ = 2;  // the steps until a change of order is considered
  Coefficients coefficients_{};
  double saved_derivative_factor_ = 0;  // of the saved correction; zero if there is none
  double saved_h_ = 0;                  // of its step
  long last_projection_step_ = -1;
  StabilityLimit stability_;
  bool was_clipped_ = false;  // whether a stop time cut the last step short
};

class Multistep final : public multistep::Core, private Pace {
 public:
  Multistep(Method method, SUNContext context);

  // Allocates for vectors like y0 and starts from there; false if memory runs out.
  bool initialize(RhsFunction rhs, double t0, N_Vector y0);
  void restart(double t0, N_Vector y0);
  // Goes on from past_needed() times, with vectors of any size; false if memory runs out.
  bool resize(const Past& past);
  int past_needed() const;

  void attach(std::unique_ptr<LinearSystem> system) override;
  void use_diagonal(std::unique_ptr<DiagonalMatrix> matrix);

  Innards innards() override;
  std::span<const Option> options_of_family() const override;
  int whole_rhs(double t, N_Vector y, N_Vector f, N_Vector /*scratch*/) override {
    return point_.evaluate(point_.rhs, t, y, f);
  }
  multistep::FamilyState* new_family_state() override;
  multistep::StepRange& step_range() override { return control.limits; }

  Method method() const { return method_; }
  DiagonalMatrix* diagonal_matrix() const { return diagonal_matrix_; }

  OwnCounts own_counts;
  ProjectionOptions projection;
  StepControl control;
  bool detects_stability_limit = false;

 private:
  // The failures within one step.
  struct Struggle {
    Previous previous = Previous::kAccepted;
    std::array<int, multistep::kVariableKinds> error_failures{};
    std::array<int, multistep::kVariableKinds> solve_failures{};
    int projection_failures = 0;
    bool has_restarted = false;  // at order 1, with the slope from f
  };

  int begin(double first_target) override;
  int step() override;
  void explain_slow_progress(Message& message) override;

  int call_rhs(double t, N_Vector y, N_Vector f);
  int take_slopes(int flag_if_recoverable);
  int choose_first_step(double first_target, double& h);

  NeighbourNorms with_companions(NeighbourNorms norms, double quotient);

  void adopt_next_step();
  void change_step(double h);
  void lower_order();
  void rescale(double h);
  void predict();

  bool is_projection_due() const;
  int project();
  int recover_from_solve(int result, Struggle& struggle);
  int recover_from_projection(int result, Struggle& struggle);
  int recover_from_error(double error, Struggle& struggle);
  int retry_with(double eta, int flag_if_impossible);
  int restart_from_slope();
  bool is_sliver(const Struggle& struggle) const;
  void accept(double error, const Struggle& struggle, bool projected);
  StepChoice choose_next_step(double error);
  StepChoice choose_next_order(double error, bool considers_order, bool watches_stability);

  [[gnu::cold]] int give_up(int flag) override;
  void explain_setback(Message& message);

  const Method method_;
  DiagonalMatrix* diagonal_matrix_ = nullptr;  // the corrector owns it, in place of a linear system
  double error_norm_ = 0;
};

}  // namespace gnomon::cvodes
