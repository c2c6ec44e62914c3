// The SUNStepper handle.
#include "core/stepper.hpp"

#include "core/opaque.hpp"

using namespace gnomon::opaque;

SUNErrCode SUNStepper_Create(SUNContext sunctx, SUNStepper* stepper) {
  return create(__func__, sunctx, stepper);
}

SUNErrCode SUNStepper_Destroy(SUNStepper* stepper) {
  if (stepper == nullptr || *stepper == nullptr) return SUN_SUCCESS;
  SUNStepper gone = std::exchange(*stepper, nullptr);
  const SUNErrCode code = gone->destroy != nullptr ? gone->destroy(gone) : SUN_SUCCESS;
  std::free(gone);
  return code;
}

SUNErrCode SUNStepper_Evolve(SUNStepper stepper, sunrealtype tout, N_Vector vret,
                             sunrealtype* tret) {
  return call(__func__, stepper, &SUNStepper_::evolve, tout, vret, tret);
}

SUNErrCode SUNStepper_OneStep(SUNStepper stepper, sunrealtype tout, N_Vector vret,
                              sunrealtype* tret) {
  return call(__func__, stepper, &SUNStepper_::one_step, tout, vret, tret);
}

SUNErrCode SUNStepper_FullRhs(SUNStepper stepper, sunrealtype t, N_Vector v, N_Vector f,
                              SUNFullRhsMode mode) {
  return call(__func__, stepper, &SUNStepper_::full_rhs, t, v, f, mode);
}

SUNErrCode SUNStepper_ReInit(SUNStepper stepper, sunrealtype t0, N_Vector v0) {
  return call(__func__, stepper, &SUNStepper_::re_init, t0, v0);
}

SUNErrCode SUNStepper_Reset(SUNStepper stepper, sunrealtype tR, N_Vector vR) {
  return call(__func__, stepper, &SUNStepper_::reset, tR, vR);
}

SUNErrCode SUNStepper_ResetCheckpointIndex(SUNStepper stepper, suncountertype ckptIdxR) {
  return call(__func__, stepper, &SUNStepper_::reset_checkpoint_index, ckptIdxR);
}

SUNErrCode SUNStepper_SetStopTime(SUNStepper stepper, sunrealtype tstop) {
  return call(__func__, stepper, &SUNStepper_::set_stop_time, tstop);
}

SUNErrCode SUNStepper_SetStepDirection(SUNStepper stepper, sunrealtype stepdir) {
  return call(__func__, stepper, &SUNStepper_::set_step_direction, stepdir);
}

SUNErrCode SUNStepper_SetForcing(SUNStepper stepper, sunrealtype tshift, sunrealtype tscale,
                                 N_Vector* forcing, int nforcing) {
  if (nforcing > 0 && std::isnan(tshift + tscale))
    return gnomon::refuse_for(stepper, SUN_ERR_ARG_OUTOFRANGE, __func__,
                              "tshift or tscale is NaN.");
  N_Vector none = nullptr;
  return call(__func__, stepper, &SUNStepper_::set_forcing, tshift, tscale,
              nforcing > 0 ? forcing : &none, std::max(nforcing, 0));
}

SUNErrCode SUNStepper_GetNumSteps(SUNStepper stepper, suncountertype* nst) {
  return call(__func__, stepper, &SUNStepper_::get_num_steps, nst);
}

SUNErrCode SUNStepper_SetContent(SUNStepper stepper, void* content) {
  return set(__func__, stepper, &SUNStepper_::content, content);
}

SUNErrCode SUNStepper_GetContent(SUNStepper stepper, void** content) {
  return get(__func__, stepper, &SUNStepper_::content, content);
}

SUNErrCode SUNStepper_SetLastFlag(SUNStepper stepper, int last_flag) {
  return set(__func__, stepper, &SUNStepper_::last_flag, last_flag);
}

SUNErrCode SUNStepper_GetLastFlag(SUNStepper stepper, int* last_flag) {
  return get(__func__, stepper, &SUNStepper_::last_flag, last_flag);
}

SUNErrCode SUNStepper_SetEvolveFn(SUNStepper stepper, SUNStepperEvolveFn fn) {
  return set(__func__, stepper, &SUNStepper_::evolve, fn);
}

SUNErrCode SUNStepper_SetOneStepFn(SUNStepper stepper, SUNStepperOneStepFn fn) {
  return set(__func__, stepper, &SUNStepper_::one_step, fn);
}

SUNErrCode SUNStepper_SetFullRhsFn(SUNStepper stepper, SUNStepperFullRhsFn fn) {
  return set(__func__, stepper, &SUNStepper_::full_rhs, fn);
}

SUNErrCode SUNStepper_SetReInitFn(SUNStepper stepper, SUNStepperReInitFn fn) {
  return set(__func__, stepper, &SUNStepper_::re_init, fn);
}

SUNErrCode SUNStepper_SetResetFn(SUNStepper stepper, SUNStepperResetFn fn) {
  return set(__func__, stepper, &SUNStepper_::reset, fn);
}

SUNErrCode SUNStepper_SetResetCheckpointIndexFn(SUNStepper stepper,
                                                SUNStepperResetCheckpointIndexFn fn) {
  return set(__func__, stepper, &SUNStepper_::reset_checkpoint_index, fn);
}

SUNErrCode SUNStepper_SetStopTimeFn(SUNStepper stepper, SUNStepperSetStopTimeFn fn) {
  return set(__func__, stepper, &SUNStepper_::set_stop_time, fn);
}

SUNErrCode SUNStepper_SetStepDirectionFn(SUNStepper stepper, SUNStepperSetStepDirectionFn fn) {
  return set(__func__, stepper, &SUNStepper_::set_step_direction, fn);
}

SUNErrCode SUNStepper_SetForcingFn(SUNStepper stepper, SUNStepperSetForcingFn fn) {
  return set(__func__, stepper, &SUNStepper_::set_forcing, fn);
}

SUNErrCode SUNStepper_SetGetNumStepsFn(SUNStepper stepper, SUNStepperGetNumStepsFn fn) {
  return set(__func__, stepper, &SUNStepper_::get_num_steps, fn);
}

SUNErrCode SUNStepper_SetDestroyFn(SUNStepper stepper, SUNStepperDestroyFn fn) {
  return set(__func__, stepper, &SUNStepper_::destroy, fn);
}
