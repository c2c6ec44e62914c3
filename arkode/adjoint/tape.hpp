// The steps of a run, for a later pass over them. Their states are with a checkpoint scheme, but
// for those that no step leads to.
#pragma once

#include "arkode/trajectory.hpp"
#include "core/list.hpp"

namespace gnomon::arkode {

class Tape : public HeapObject {
 public:
  struct Step {
    double t;
    double h;
  };
  // The state of the first step, or of one after a jump.
  struct Start {
    size_t step;
    Vector state;
  };

  explicit Tape(SUNAdjointCheckpointScheme checkpoints) : scheme(checkpoints) {}

  // These two return an ARK_* flag.
  int record(double t, double h, N_Vector y);
  // Has the scheme keep the state at the start of a step, if it wants to.
  int offer(size_t step, double t, N_Vector y) const;

  // The state is set from outside. Within the last step that is a jump; elsewhere it is a new run.
  // The old one stays until the new one has a step.
  void interrupt(double t);
  void begin_anew() { next_ = Next::kNewRun; }
  void renumber(long index);

  std::span<const Step> steps() const { return {steps_.data(), steps_.size()}; }
  long index_of(size_t step) const { return first_index_ + static_cast<long>(step); }
  const Start& start_before(size_t step) const;
  // The state at the start of the last step; null if it is not known.
  N_Vector last_state() const { return has_last_ ? last_.get() : nullptr; }
  // Changes with the steps.
  long version() const { return version_; }

  SUNAdjointCheckpointScheme scheme;
  // The steps are taken again on this, which changes places with that of the run meanwhile.
  Trajectory trajectory;
  bool has_run_trajectory = false;

 private:
  enum class Next { kStep, kJump, kNewRun };

  List<Step> steps_;
  List<Start> starts_;
  Vector last_;
  bool has_last_ = false;
  Next next_ = Next::kNewRun;
  long first_index_ = 0;
  long next_first_index_ = 0;
  long version_ = 0;
};

}  // namespace gnomon::arkode
