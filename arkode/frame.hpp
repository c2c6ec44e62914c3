// What the driver shares with the formula that takes a step and with the solver of its stages.
#pragma once

#include <arkode/arkode.h>

#include "arkode/mass_matrix.hpp"
#include "arkode/trajectory.hpp"

namespace gnomon::arkode {

// What the attempt before this one ended with.
enum class Previous { kAccepted, kSolveFailed, kErrorTestFailed };

struct Frame {
  Frame(const Client& client, const Constraints& constraints) : point{client, constraints} {}

  bool has_fixed_mass() const { return mass != nullptr && !mass->varies(); }
  bool has_varying_mass() const { return mass != nullptr && mass->varies(); }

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

  ARKPostProcessFn process_stage = nullptr;
  ARKPostProcessFn process_step = nullptr;
  FILE* diagnostics = nullptr;
  const char* stepper = nullptr;  // the prefix of its functions
};

}  // namespace gnomon::arkode
