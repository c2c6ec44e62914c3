// What the driver shares with the formula that takes a step and with the solver of its stages.
#pragma once

#include <arkode/arkode.h>

#include "arkode/mass_matrix.hpp"
#include "arkode/trajectory.hpp"

namespace gnomon::arkode {

// What the attempt before this one ended with.
enum class Previous { kAccepted, kSolveFailed, kErrorTestFailed };

// Among the recoverable results of an attempt.
inline constexpr int kRelaxationRecoverable = 12;
inline constexpr int kInnerRecoverable = 13;

// Is shown each stage of a Runge-Kutta step.
class StageWatcher {
 public:
  // With relaxation there is also the stage's term of the step, unless that is zero. Returns what
  // an attempt does.
  virtual int watch(size_t stage, N_Vector y, N_Vector weighted_slope) = 0;

 protected:
  ~StageWatcher() = default;
};

// Between a multirate method and a controller of its fast tolerance.
struct FastAccuracy {
  bool is_controlled = false;
  double relative = 0;  // the slow tolerance
  double factor = 1;    // on that, in this attempt
  double next_factor = 1;
  double error = 0;  // of this attempt's fast solves, in slow tolerances
};

struct Frame {
  Frame(const Client& client, const Constraints& constraints) : point{client, constraints} {}

  const Generation& rules() const { return generation_of(point.client.reporter.context); }
  size_t generation() const { return rules().index; }
  bool has_fixed_mass() const { return mass != nullptr && !mass->varies(); }
  bool has_varying_mass() const { return mass != nullptr && mass->varies(); }
  // True if an attempt leaves an error estimate in `error`, and returns the square of its norm.
  bool estimates_error() const { return adaptive || estimates_fixed_steps; }
  // A formula calls this when it plans its step, if its method may have an embedding.
  void offer_estimate(bool has_embedding) {
    estimates_fixed_steps = gathers_errors && has_embedding;
  }

  NewtonPoint point;  // its t and y are those of the stage, and its h that of the step
  Trajectory trajectory;
  std::unique_ptr<MassMatrix> mass;
  N_Vector stage = nullptr;
  N_Vector error = nullptr;  // the estimate of the last attempt

  // The attempt.
  double start = 0;
  long step = 0;  // the number of those before it
  Previous previous = Previous::kAccepted;
  int failures = 0;  // of this step so far
  bool adaptive = true;
  bool may_interpolate = false;  // within it

  StageWatcher* watcher = nullptr;
  bool gathers_errors = false;  // after ARKodeSetAccumulatedErrorType
  bool estimates_fixed_steps = false;
  bool relaxes = false;
  bool compensates = false;
  FastAccuracy fast;
  ARKPostProcessFn process_stage = nullptr;
  ARKPostProcessFn process_step = nullptr;
  FILE* diagnostics = nullptr;
  const char* stepper = nullptr;  // the prefix of its functions
};

}  // namespace gnomon::arkode
