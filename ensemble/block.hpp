// The numerics of eight lanes: it attempts a step in all of them at once. Which member a lane
// holds, and what becomes of the attempt, is the worker's business.
//
// block.cpp has the attempt, and probes.cpp the rare evaluations of f that only some lanes need.
#pragma once

#include <bit>

#include "ensemble/model.hpp"
#include "kernels/lane_lu.hpp"

namespace gnomon::ensemble {

template <class Body>
void for_lanes(LaneSet lanes, Body body) {
  for (; lanes != 0; lanes &= lanes - 1) body(static_cast<size_t>(std::countr_zero(lanes)));
}

class Block {
 public:
  // The first thing that has gone wrong in a lane since clear_faults().
  struct Fault {
    int flag = 0;  // a callback's
    bool of_jacobian = false;
    int component = -1;  // whose f is not finite; looked for in watched lanes alone
  };

  // Makes room for the model as it now is; false if memory runs out.
  [[nodiscard]] bool fit(const Model& model);

  // Takes the step h from t and y to `next`, and leaves the squared error in `squares`.
  void attempt();
  // Evaluates f at t and `next`, and gives the lanes in which it is not finite.
  LaneSet evaluate_next();
  // Makes `next` the state, with its slope.
  void advance() {
    std::swap(y, next);
    std::swap(slope, next_slope);
  }
  // Undoes that in one lane.
  void take_back(size_t lane) {
    copy(next, lane, y, lane, model_->states);
    copy(next_slope, lane, slope, lane, model_->states);
  }
  // Has a lane stay where it is, whatever the attempt gave.
  void stay(size_t lane) { copy(y, lane, next, lane, model_->states); }
  // These have an idle lane repeat another, before evaluate_next() and before attempt(), so that a
  // block callback gets only real members.
  void shadow(size_t lane, size_t other);
  void follow(size_t lane, size_t other);

  void clear_faults() {
    if (std::exchange(faulty_, 0) != 0) faults_ = {};
  }
  const Fault& fault(size_t lane) const { return faults_[lane]; }
  // The component with the greatest error in the last attempt, or the one furthest below its floor.
  int worst_component(size_t lane) const;
  int first_not_finite(const Lanes* values, size_t lane) const;
  // Whether f changes so little from t to the next floating-point time towards `target` that steps
  // of that size can meet the tolerances.
  bool resolves_time(size_t lane, double target);
  // For a first step: the inverse of the time in which a component moves by a tenth of itself plus
  // its tolerance, and the norms of y'' over Euler steps of these sizes, or NaN where f fails.
  double fastest_rate(size_t lane) const;
  Lanes curvatures(LaneSet lanes, const Lanes& sizes);
  // The evaluations of f that the lane has taken part in.
  long evaluations(size_t lane) const { return evaluations_ + probes_[lane]; }

  Lanes t{};
  Lanes h{};
  Lanes end{};  // t + h
  Lanes squares{};
  std::array<sunindextype, kLanes> members{};
  LaneSet busy = 0;
  LaneSet watched = 0;  // in which f has failed before, and is examined at each evaluation
  LaneSet doubted = 0;  // whose next difference Jacobian is checked for round-off
  LaneSet wary = 0;     // in which an error test has failed within the last few steps
  Lanes* y = nullptr;
  Lanes* slope = nullptr;
  Lanes* next = nullptr;
  Lanes* next_slope = nullptr;
  Lanes* parameters = nullptr;

 private:
  static void copy(const Lanes* from, size_t from_lane, Lanes* to, size_t to_lane, size_t count) {
    for (size_t i = 0; i < count; ++i) to[i][to_lane] = from[i][from_lane];
  }

  void evaluate(const Lanes& time, const Lanes* point, Lanes* f);
  void call(const Callback& callback, const Lanes& time, const Lanes* point, Lanes* out,
            size_t count);
  void call_members(const Callback& callback, const Lanes& time, const Lanes* point, Lanes* out,
                    size_t count);
  void note(size_t lane, Fault fault);
  Lanes time_at(double share) const;
  double tolerance(size_t i, size_t lane) const {
    return step_.relative * std::abs(y[i][lane]) + step_.absolute[i] + DBL_MIN;
  }

  LaneSet probe(LaneSet lanes, const Lanes& time, const Lanes* point, Lanes* f);
  void check_standstill(LaneSet lanes);
  void repeat_group(std::span<const sunindextype> group, LaneSet lanes);
  LaneSet undo_rounding_in(std::span<const sunindextype> group, LaneSet lanes);

  void explicit_stages();
  void implicit_stages();
  void differentiate_in_time();
  void differentiate();
  template <class Visit>
  void for_groups(Visit visit) const;
  void differentiate_group(std::span<const sunindextype> group);
  std::pair<size_t, size_t> column(size_t j) const;
  void take_column(size_t j, const Lanes& moved, const Lanes* moved_f, Lanes* entries) const;

  kernels::LaneStep step_{};
  Lanes span_{};  // end - t, which differs from h by round-off and keeps each stage within the step
  const Model* model_ = nullptr;
  const kernels::LaneKernels* kernels_ = nullptr;
  const kernels::LaneLuKernels* lu_ = nullptr;
  kernels::DenseLaneLu dense_{};
  kernels::SparseLaneLu sparse_{};
  std::array<Fault, kLanes> faults_{};
  LaneSet faulty_ = 0;
  long evaluations_ = 0;  // of f, for the whole block
  std::array<long, kLanes> probes_{};

  Array<double> storage_;  // in whole cache lines, so that no other thread writes to them
  size_t capacity_ = 0;    // in Lanes

  Lanes* point_ = nullptr;
  Lanes* f_ = nullptr;
  Lanes* moved_ = nullptr;
  Lanes* time_derivative_ = nullptr;
  Lanes* jacobian_ = nullptr;
  double* plain_ = nullptr;  // y, p and the result of a member callback
};

}  // namespace gnomon::ensemble
