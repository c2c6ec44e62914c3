// Consistent initial values, by the damped Newton iteration of Brown, Hindmarsh and Petzold (1998)
// on the integrator's own matrix. Either y' is given and y is found, with cj = 0; or the
// differential y are given, and their y' and the algebraic y are found, with the cj of a short
// step. Sensitivities follow the states.
#pragma once

#include "core/list.hpp"
#include "integration/multistep/history.hpp"

namespace gnomon::idas {

class Bdf;

struct SearchOptions {
  double tolerance = 0.01 * 0.33;
  double least_move = 3.666852862501036e-11;  // the round-off to the power 2/3
  int max_step_sizes = 5;
  int max_jacobians = 4;
  int max_iterations = 10;
  int max_backtracks = 100;
  bool backtracks = true;
};

class InitialValues {
 public:
  explicit InitialValues(Bdf& ida) : ida_(ida) {}

  // After Bdf::enter. Returns a flag, and reports a failure.
  int find(bool keeps_rates, double tout);
  void discard_vectors();

  SearchOptions options;
  long backtracks = 0;
  double last_step = 0;  // the artificial one

 private:
  // The methods below return 0, a fatal IDA_* flag or one of these.
  enum Trouble { kSlow = 1, kDiverges, kCallback, kMatrix, kConstraint, kNoDescent };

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
  int solve_with_step();
  int iterate(bool& has_moved);
  int search(double& norm);
  void move(double share);
  int evaluate();
  int set_up();
  int measure(double& norm);
  [[gnu::cold]] int give_up(int result);

  Bdf& ida_;
  List<Unknown> unknowns_;
  List<N_Vector> updates_;
  List<N_Vector> weights_;
  size_t first_ = 0;
  size_t end_ = 0;
  double span_ = 0;  // scales the norms if all variables are differential; else zero
  bool keeps_rates_ = false;
  bool has_matrix_ = false;  // for the present cj
};

}  // namespace gnomon::idas
