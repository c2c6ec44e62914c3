/** @file
 * Takes a gradient backwards through the steps of a run. ARKStepCreateAdjointStepper and
 * ERKStepCreateAdjointStepper make one.
 */
#ifndef GNOMON_SUNDIALS_ADJOINTSTEPPER_H
#define GNOMON_SUNDIALS_ADJOINTSTEPPER_H

#include <gnomon/api7.h>
#include <stdio.h>
#include <sundials/sundials_adjointcheckpointscheme.h>
#include <sundials/sundials_stepper.h>

#ifdef __cplusplus
extern "C" {
#endif

/** With l for the first subvector of `sens`, puts (df/dy)^T l into the first of `sens_dot`, and
 * (df/dp)^T l into the second if there is one. `sens_dot` arrives zeroed. Returns 0 unless it
 * fails. */
typedef int (*SUNAdjRhsFn)(sunrealtype t, N_Vector y, N_Vector sens, N_Vector sens_dot,
                           void* user_data);

typedef struct SUNAdjointStepper_* SUNAdjointStepper;

/** Joins a stepper for the problem and one for its adjoint, which stands at `tf` with `sf` after
 * step `final_step_idx`. It destroys those that it owns. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_Create(
    SUNStepper fwd_sunstepper, sunbooleantype own_fwd, SUNStepper adj_sunstepper,
    sunbooleantype own_adj, suncountertype final_step_idx, sunrealtype tf, N_Vector sf,
    SUNAdjointCheckpointScheme checkpoint_scheme, SUNContext sunctx,
    SUNAdjointStepper* adj_stepper);
/** Starts the problem anew at t0, and the adjoint at tf. The last run serves until there is
 * another. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_ReInit(SUNAdjointStepper adj_stepper, sunrealtype t0,
                                                    N_Vector y0, sunrealtype tf, N_Vector sf);
/** Goes back by whole steps until it has reached `tout`. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_Evolve(SUNAdjointStepper adj_stepper, sunrealtype tout,
                                                    N_Vector sens, sunrealtype* tret);
/** Goes back by one step. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_OneStep(SUNAdjointStepper adj_stepper,
                                                     sunrealtype tout, N_Vector sens,
                                                     sunrealtype* tret);
/** Solves the problem again from step `start_idx`, at t0, to tf; in place, and with dense
 * checkpoints. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_RecomputeFwd(SUNAdjointStepper adj_stepper,
                                                          suncountertype start_idx, sunrealtype t0,
                                                          N_Vector y0, sunrealtype tf);
/** Sets the last argument of the adjoint's callbacks. At first it is the problem's. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_SetUserData(SUNAdjointStepper adj_stepper,
                                                         void* user_data);
/** The steps that it has gone back. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_GetNumSteps(SUNAdjointStepper adj_stepper,
                                                         suncountertype* num_steps);
/** The steps that were taken again to reach states without a checkpoint. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_GetNumRecompute(SUNAdjointStepper adj_stepper,
                                                             suncountertype* num_recompute);
/** Prints both. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_PrintAllStats(SUNAdjointStepper adj_stepper,
                                                           FILE* outfile, SUNOutputFormat fmt);
/** Frees it and clears the handle. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointStepper_Destroy(SUNAdjointStepper* adj_stepper);

#ifdef __cplusplus
}
#endif

#endif
