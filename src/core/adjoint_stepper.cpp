// The SUNAdjointStepper handle, over a stepper for a problem and one for its adjoint.
#include "core/opaque.hpp"
#include "core/statistics.hpp"
#include "core/stepper.hpp"

using namespace gnomon;

SUNErrCode SUNAdjointStepper_Create(SUNStepper fwd_sunstepper, sunbooleantype own_fwd,
                                    SUNStepper adj_sunstepper, sunbooleantype own_adj,
                                    suncountertype /*final_step_idx*/, sunrealtype /*tf*/,
                                    N_Vector /*sf*/, SUNAdjointCheckpointScheme checkpoint_scheme,
                                    SUNContext sunctx, SUNAdjointStepper* adj_stepper) {
  if (adj_stepper != nullptr) *adj_stepper = nullptr;
  if (fwd_sunstepper == nullptr || adj_sunstepper == nullptr || checkpoint_scheme == nullptr)
    return refuse_in(sunctx, SUN_ERR_ARG_CORRUPT, __func__, kNullArgument);
  if (const SUNErrCode code = opaque::create(__func__, sunctx, adj_stepper)) return code;
  **adj_stepper = {sunctx,       fwd_sunstepper,    adj_sunstepper, own_fwd != 0,
                   own_adj != 0, checkpoint_scheme, nullptr,        0};
  return SUN_SUCCESS;
}

SUNErrCode SUNAdjointStepper_Destroy(SUNAdjointStepper* adj_stepper) {
  if (adj_stepper == nullptr || *adj_stepper == nullptr) return SUN_SUCCESS;
  SUNAdjointStepper gone = std::exchange(*adj_stepper, nullptr);
  if (gone->owns_forward) SUNStepper_Destroy(&gone->forward);
  if (gone->owns_backward) SUNStepper_Destroy(&gone->backward);
  std::free(gone);
  return SUN_SUCCESS;
}

SUNErrCode SUNAdjointStepper_ReInit(SUNAdjointStepper adj_stepper, sunrealtype t0, N_Vector y0,
                                    sunrealtype tf, N_Vector sf) {
  if (!given(__func__, adj_stepper)) return SUN_ERR_ARG_CORRUPT;
  adj_stepper->recomputed = 0;
  if (const SUNErrCode code = SUNStepper_ReInit(adj_stepper->backward, tf, sf)) return code;
  return SUNStepper_ReInit(adj_stepper->forward, t0, y0);
}

SUNErrCode SUNAdjointStepper_Evolve(SUNAdjointStepper adj_stepper, sunrealtype tout, N_Vector sens,
                                    sunrealtype* tret) {
  return given(__func__, adj_stepper) ? SUNStepper_Evolve(adj_stepper->backward, tout, sens, tret)
                                      : SUN_ERR_ARG_CORRUPT;
}

SUNErrCode SUNAdjointStepper_OneStep(SUNAdjointStepper adj_stepper, sunrealtype tout, N_Vector sens,
                                     sunrealtype* tret) {
  return given(__func__, adj_stepper) ? SUNStepper_OneStep(adj_stepper->backward, tout, sens, tret)
                                      : SUN_ERR_ARG_CORRUPT;
}

SUNErrCode SUNAdjointStepper_RecomputeFwd(SUNAdjointStepper adj_stepper, suncountertype start_idx,
                                          sunrealtype t0, N_Vector y0, sunrealtype tf) {
  if (!given(__func__, adj_stepper)) return SUN_ERR_ARG_CORRUPT;
  SUNStepper forward = adj_stepper->forward;
  suncountertype before = 0;
  suncountertype after = 0;
  SUNErrCode code = SUNStepper_Reset(forward, t0, y0);
  if (code == 0) code = SUNStepper_ResetCheckpointIndex(forward, start_idx);
  if (code == 0) code = SUNStepper_SetStopTime(forward, tf);
  if (code == 0) code = SUNStepper_GetNumSteps(forward, &before);
  if (code == 0) code = SUNAdjointCheckpointScheme_EnableDense(adj_stepper->scheme, SUNTRUE);
  if (code == 0) code = SUNStepper_Evolve(forward, tf, y0, &t0);
  if (code == 0) code = SUNStepper_GetNumSteps(forward, &after);
  if (code == 0) adj_stepper->recomputed += after - before;
  SUNAdjointCheckpointScheme_EnableDense(adj_stepper->scheme, SUNFALSE);
  return code;
}

SUNErrCode SUNAdjointStepper_SetUserData(SUNAdjointStepper adj_stepper, void* user_data) {
  return opaque::set(__func__, adj_stepper, &SUNAdjointStepper_::user_data, user_data);
}

SUNErrCode SUNAdjointStepper_GetNumSteps(SUNAdjointStepper adj_stepper, suncountertype* num_steps) {
  return given(__func__, adj_stepper) ? SUNStepper_GetNumSteps(adj_stepper->backward, num_steps)
                                      : SUN_ERR_ARG_CORRUPT;
}

SUNErrCode SUNAdjointStepper_GetNumRecompute(SUNAdjointStepper adj_stepper,
                                             suncountertype* num_recompute) {
  return opaque::get(__func__, adj_stepper, &SUNAdjointStepper_::recomputed, num_recompute);
}

SUNErrCode SUNAdjointStepper_PrintAllStats(SUNAdjointStepper adj_stepper, FILE* outfile,
                                           SUNOutputFormat fmt) {
  if (!given(__func__, adj_stepper, outfile)) return SUN_ERR_ARG_CORRUPT;
  suncountertype steps = 0;
  if (const SUNErrCode code = SUNStepper_GetNumSteps(adj_stepper->backward, &steps)) return code;
  StatisticsWriter writer(adj_stepper->sunctx, outfile, fmt);
  writer.count("Num backwards steps", steps);
  writer.count("Num recompute steps", adj_stepper->recomputed);
  writer.finish();
  return SUN_SUCCESS;
}
