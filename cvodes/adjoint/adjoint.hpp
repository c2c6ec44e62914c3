// The record of a forward run, and the backward problems that are solved along it.
#pragma once

#include "cvodes/adjoint/backward.hpp"
#include "cvodes/adjoint/checkpoints.hpp"

namespace gnomon::cvodes {

class Adjoint final : public StepRecorder {
 public:
  // Null if the integrator has none.
  static Adjoint* of(const Multistep& cv) { return static_cast<Adjoint*>(cv.recorder.get()); }

  Adjoint(Multistep& cv, long steps, Interpolation kind)
      : cv_(cv), checkpoints_(cv), record_(cv, checkpoints_, steps, kind) {}

  int record_step() override { return record_.record_step(); }
  void settle() override { record_.settle(); }
  Record& record() { return record_; }

  // Takes all problems back to `tout`, or those that lag most by one step. Reports its failures.
  int run_backward(double tout, bool one_step);

  // For the callbacks of the problem that is being advanced. The vectors stay valid until the next
  // time is asked for.
  const Backward* running() const { return running_; }
  N_Vector forward_state(double t) {
    if (t != state_time_) interpolate_state(t);
    return views_[0];
  }
  N_Vector* forward_sensitivities(double t);

  List<std::unique_ptr<Backward>> problems;

 private:
  int check(double tout);
  size_t segments_left(const Backward& problem, double target) const;
  int enter_segment(size_t index);
  bool allocate_forward_vectors(int members);

  int step_in_segment(size_t which, size_t index, double tout, bool one_step);
  void interpolate_state(double t);
  [[gnu::cold]] GNOMON_PRINTF(3) int fail(int code, const char* format, ...) const;

  Multistep& cv_;
  Checkpoints checkpoints_;
  Record record_;
  const Backward* running_ = nullptr;

  // The forward solution, and the times that it is for.
  VectorBlock block_;
  List<Vector> forward_;
  List<N_Vector> views_;
  const Segment* segment_ = nullptr;
  Samples::Formula formula_;
  double state_time_ = NAN;
  double sensitivities_time_ = NAN;
};

}  // namespace gnomon::cvodes
