// The insides of a SUNStepper and of a SUNAdjointStepper.
#pragma once

#include <sundials/sundials_adjointstepper.h>

struct SUNStepper_ {
  SUNContext sunctx;
  void* content;
  int last_flag;
  SUNStepperEvolveFn evolve;
  SUNStepperOneStepFn one_step;
  SUNStepperFullRhsFn full_rhs;
  SUNStepperReInitFn re_init;
  SUNStepperResetFn reset;
  SUNStepperResetCheckpointIndexFn reset_checkpoint_index;
  SUNStepperSetStopTimeFn set_stop_time;
  SUNStepperSetStepDirectionFn set_step_direction;
  SUNStepperSetForcingFn set_forcing;
  SUNStepperGetNumStepsFn get_num_steps;
  SUNStepperDestroyFn destroy;
};

struct SUNAdjointStepper_ {
  SUNContext sunctx;
  SUNStepper forward;
  SUNStepper backward;
  bool owns_forward;
  bool owns_backward;
  SUNAdjointCheckpointScheme scheme;
  void* user_data;
  suncountertype recomputed;  // forward steps
};
