// The inside of an MRIStepInnerStepper.
#pragma once

#include <arkode/arkode_mristep.h>

#include "arkode/formula.hpp"

struct _MRIStepInnerStepper {
  void* content;
  MRIStepInnerEvolveFn evolve;
  MRIStepInnerFullRhsFn full_rhs;
  MRIStepInnerResetFn reset;
  gnomon::arkode::Forcing forcing;  // while it evolves
  // Whether it copes with a new forcing by itself, and needs a reset only for a new state.
  bool follows_forcing;
};
