// The base of the Rosenbrock, extrapolation and general linear formulas. An error estimate knows f
// only at the stages, and a stiff one only through the Jacobian. This class has the checks of what
// an estimate cannot see, and keeps the stages between the stop times.
#pragma once

#include "arkode/formula.hpp"
#include "integration/give_up.hpp"
#include "integration/rosenbrock.hpp"

namespace gnomon::arkode {

class GuardedFormula : public Formula {
 public:
  GuardedFormula(Frame& frame, StageSolver& solver) : Formula(frame, solver) { hands_on_ = true; }

 protected:
  // After lay_out(), with the first of two spare slots that become the end slots.
  void plan_guards(size_t first_end_slot) {
    first_end_slot_ = first_end_slot;
    is_plain_ = spread::is_plain(frame_.trajectory.state());
  }

  // Fails with ARK_ERR_FAILURE if the steps have shrunk to the round-off in t, and f changes too
  // much from one floating-point time to the next. Such steps would cross a pole of f by chance.
  int check_time_resolution() {
    const bool is_short = std::abs(frame_.point.h) <= kFewRoundoffs * std::abs(frame_.start);
    return is_short && frame_.failures > 0 ? compare_neighbouring_times() : 0;
  }

  // Whether gamma J is finite. An infinite entry turns the stages and their error estimate to zero.
  bool has_finite_jacobian() const;

  // Whether the new state is not finite though its error estimate is. Only the fused passes see
  // that for themselves.
  bool has_overflowed() const {
    return !is_plain_ && !is_finite(frame_.trajectory.next(), frame_.point.scratch[0]);
  }

  // Whether a component has grown by the factor kLeap in the attempt, or has stayed at zero.
  // False if the check below cannot be made: with a mass matrix, or without the vector's
  // operations.
  bool has_leapt() const;
  // Raises the error of an attempt in which the Jacobian has held a component back (see
  // integration/standstill.hpp).
  int check_standstill(double& squared_error) { return check_held(Sign::kLeap, squared_error); }
  // The same for one that has hardly moved, in the steps after a rejection.
  int check_for_jump_in_jacobian(double& squared_error);

  // Evaluates each part of f at the end of the attempt into its end slot, unless that is known.
  int evaluate_end();
  // In conclude(): makes that the first slope of the next step.
  void hand_on_end();
  size_t end_slot(Part part) const { return first_end_slot_ + part; }

  // Whether f may be called at this share of the step.
  bool is_in_domain(double share) const {
    const double h = frame_.point.h;
    const double t = frame_.start + share * h;
    if (share > 1) return h > 0 ? t <= domain.last : t >= domain.last;
    return share >= 0 || (h > 0 ? t >= domain.first : t <= domain.first);
  }

  // For a stage outside the domain: extrapolates f in t alone from times within the step, by a
  // polynomial whose error is below the method's. evaluate_at(t) leaves f in `result`.
  template <class Evaluate>
  int extrapolate_in_time(double share, N_Vector result, Evaluate evaluate_at) {
    constexpr int kMaxDegree = 8;
    const int degree = std::min(order_, kMaxDegree);
    N_Vector sum = frame_.error;
    N_VConst(0, sum);
    for (int node = 0; node <= degree; ++node) {
      if (const int flag = evaluate_at(frame_.start + frame_.point.h * (1.0 * node / degree)))
        return flag;
      double weight = 1;
      for (int other = 0; other <= degree; ++other) {
        if (other != node) weight *= (share * degree - other) / (node - other);
      }
      N_VLinearSum(weight, result, 1, sum, sum);
    }
    N_VScale(1, sum, result);
    return 0;
  }

  bool knows_end_ = false;  // whether the end slots hold f at the end of this attempt

 private:
  // What makes a component suspect.
  enum class Sign { kLeap, kStillness };

  [[gnu::cold]] int compare_neighbouring_times();
  int evaluate_sum(double t, N_Vector y, N_Vector f, N_Vector scratch);
  bool has_needed_operations() const;
  bool has_stood_still() const;
  int check_held(Sign sign, double& squared_error);
  bool mark_held_components(Sign sign, N_Vector slope, N_Vector marks, N_Vector moved);

  size_t first_end_slot_ = 0;
  long wary_until_ = 0;  // the number of a step
  bool is_plain_ = false;
};

}  // namespace gnomon::arkode
