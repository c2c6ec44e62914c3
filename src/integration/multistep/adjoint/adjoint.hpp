// The record of a forward run, and the backward problems that are solved along it.
#pragma once

#include "integration/multistep/adjoint/backward.hpp"
#include "integration/multistep/adjoint/checkpoints.hpp"

namespace gnomon::multistep {

class Adjoint final : public StepRecorder {
 public:
  // Null if the integrator has none.
  static Adjoint* of(const Core& core) { return static_cast<Adjoint*>(core.recorder.get()); }

  Adjoint(Core& core, long steps, Interpolation kind)
      : core_(core), checkpoints_(core), record_(core, checkpoints_, steps, kind) {}

  int record_step() override { return record_.record_step(); }
  void settle() override { record_.settle(); }
  Record& record() { return record_; }

  // Takes all problems back to `tout`, or those that lag most by one step. Reports its failures.
  int run_backward(double tout, bool one_step);

  // For the callbacks of the problem that is being advanced; null with a message if none is.
  const Backward* running() const { return running_ != nullptr ? running_ : refuse_outside_run(); }
  // The forward solution at t, or for a DAE also its derivative. The vectors stay valid until the
  // next time is asked for.
  N_Vector forward_state(double t, int derivative = 0) {
    Forward& forward = forward_[derivative];
    if (t != forward.state_time) interpolate_state(t, derivative);
    return forward.views[0];
  }
  N_Vector* forward_sensitivities(double t, int derivative = 0);

  // Has the callbacks of a problem receive these values, by derivative, at its start. The
  // sensitivities may be null. False if memory runs out.
  bool hold(Backward& problem, std::array<N_Vector, 2> state,
            std::array<N_Vector*, 2> sensitivities);
  void release() { running_ = nullptr; }

  List<std::unique_ptr<Backward>> problems;

 private:
  // The forward solution or its derivative, and the times that it is for.
  struct Forward {
    VectorBlock block;
    List<BlockVector> vectors;
    List<N_Vector> views;
    Samples::Formula formula;
    double state_time = NAN;
    double sensitivities_time = NAN;
  };

  [[gnu::cold]] const Backward* refuse_outside_run() const;
  int check(double tout);
  size_t segments_left(const Backward& problem, double target) const;
  int enter_segment(size_t index);
  bool allocate_forward_vectors(int members);

  int step_in_segment(size_t which, size_t index, double tout, bool one_step);
  void interpolate_state(double t, int derivative);
  [[gnu::cold]] GNOMON_PRINTF(3) int fail(int code, const char* format, ...) const;

  Core& core_;
  Checkpoints checkpoints_;
  Record record_;
  const Backward* running_ = nullptr;

  const Segment* segment_ = nullptr;
  std::array<Forward, 2> forward_;
};

}  // namespace gnomon::multistep
