// Consistent initial values, by the damped Newton iteration of Brown, Hindmarsh and Petzold (1998)
// on the integrator's own matrix. Either y' is given and y is found, with cj = 0; or the
// differential y are given, and their y' and the algebraic y are found, with the cj of a short
// step. Sensitivities follow the states.
//
// That step is a thousandth of the way to the first output. Where it proves too long to converge,
// or too short to show an error in y', others are tried, so the result does not depend on the
// output.
#pragma once

#include "core/list.hpp"
#include "integration/damped_newton.hpp"
#include "integration/multistep/history.hpp"

namespace gnomon::idas {

class Bdf;

struct SearchOptions : DampingOptions {
  static constexpr int kDefaultStepSizes = 5;

  int max_step_sizes = kDefaultStepSizes;
};

class InitialValues final : public DampedNewton {
 public:
  explicit InitialValues(Bdf& ida) : ida_(ida) {}

  // After Bdf::enter. Returns a flag, and reports a failure.
  int find(bool keeps_rates, double tout);
  // The same after a jump, where no variable is marked as differential or algebraic. If the search
  // does not converge, the values stay as they are and the result is 0.
  int find_without_kinds(double tout);
  void discard_vectors();

  SearchOptions options;
  double last_step = 0;  // the artificial one

 private:
  // The states or a sensitivity. Its trial is in `y` and the history's rate, and the Newton update
  // there in the history's correction.
  struct Unknown {
    multistep::History* history;
    N_Vector y;
    N_Vector residual;
    Vector base;
    Vector base_rate;
    Vector direction;
  };

  bool list_unknowns();
  bool is_ode() const;
  std::span<Unknown> batch() const { return {unknowns_.data() + first_, unknowns_.data() + end_}; }
  int weigh();
  void set_step(double h);
  int solve_batch();
  int solve_by_standard_steps();
  int solve_by_shorter_steps(double h);
  int sharpen_rates();
  int step_there_and_back(double h);
  int find_transient(bool& is_found);
  void restore_given();
  void undo_negligible_moves();
  int solve_with_step(bool keeps_progress);
  double differential_norm(N_Vector (multistep::History::*vector)() const) const;
  [[gnu::cold]] int give_up(int result);

  int evaluate() override;
  int set_up() override;
  int measure(double& norm) override;
  double take_direction(double norm) override;
  void move(double share) override;
  double admissible_share() override;
  void accept() override;

  Bdf& ida_;
  List<Unknown> unknowns_;
  Vector given_;  // the state and its rate before find_without_kinds
  Vector given_rate_;
  List<N_Vector> updates_;
  List<N_Vector> weights_;
  size_t first_ = 0;
  size_t end_ = 0;
  bool is_step_short_ = false;  // whether the states hardly move in the artificial step
  bool keeps_rates_ = false;

  // An update of y' is measured by how far it moves y in the artificial step, which says little if
  // that is short. So it may be measured over `span_`, or have to fall by a factor.
  enum class RateTest { kOverStep, kOverSpan, kByReduction } rate_test_ = RateTest::kOverStep;
  double span_ = 0;
  double rate_goal_ = 0;  // of kByReduction; zero until the first update is known
  double least_rate_goal_ = 0;
  double length_ = 0;  // of the last update, in tolerances
};

}  // namespace gnomon::idas
