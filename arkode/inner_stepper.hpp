// The inside of an MRIStepInnerStepper.
#pragma once

#include <arkode/arkode_mristep.h>

#include "arkode/formula.hpp"

struct _MRIStepInnerStepper {
  void* content;
  MRIStepInnerEvolveFn evolve;
  MRIStepInnerFullRhsFn full_rhs;
  MRIStepInnerResetFn reset;
  MRIStepInnerGetAccumulatedError get_error;
  MRIStepInnerResetAccumulatedError reset_error;
  MRIStepInnerSetRTol set_tolerance;
  gnomon::arkode::Forcing forcing;  // while it evolves
  // Whether it is an ARKODE integrator: it copes with a new forcing by itself, and needs a reset
  // only for a new state.
  bool follows_forcing;
};

namespace gnomon::arkode {

// Returns what the stepper does.
inline int solve_fast(_MRIStepInnerStepper& inner, const Forcing& forcing, double from, double to,
                      N_Vector y) {
  // A stop time can leave a step too short to move the time.
  if (std::abs(to - from) <= 4 * kRoundoff * std::abs(from)) return 0;
  inner.forcing = forcing;
  const int result = inner.evolve(&inner, from, to, y);
  inner.forcing = {};
  return result;
}

}  // namespace gnomon::arkode
