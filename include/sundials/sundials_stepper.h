/** @file
 * Any integrator, behind functions that a splitting, multirate or adjoint method can call. A call
 * whose function is not set gives SUN_ERR_NOT_IMPLEMENTED.
 */
#ifndef GNOMON_SUNDIALS_STEPPER_H
#define GNOMON_SUNDIALS_STEPPER_H

#include <gnomon/api7.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Where the right-hand side is asked for: at the start, at the end of a step, or elsewhere. */
typedef enum { SUN_FULLRHS_START, SUN_FULLRHS_END, SUN_FULLRHS_OTHER } SUNFullRhsMode;

/** Fills in a Jacobian. */
typedef int (*SUNRhsJacFn)(sunrealtype t, N_Vector y, N_Vector fy, SUNMatrix Jac, void* user_data,
                           N_Vector tmp1, N_Vector tmp2, N_Vector tmp3);
/** Multiplies v by a Jacobian. */
typedef int (*SUNRhsJacTimesFn)(N_Vector v, N_Vector Jv, sunrealtype t, N_Vector y, N_Vector fy,
                                void* user_data, N_Vector tmp);

typedef struct SUNStepper_* SUNStepper;

/** Makes a stepper without functions. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_Create(SUNContext sunctx, SUNStepper* stepper);
/** Calls its destroy function, frees it and clears the handle. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_Destroy(SUNStepper* stepper);
/** Advances to `tout`, and gives the state and the time reached. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_Evolve(SUNStepper stepper, sunrealtype tout, N_Vector vret,
                                             sunrealtype* tret);
/** The same for one step. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_OneStep(SUNStepper stepper, sunrealtype tout, N_Vector vret,
                                              sunrealtype* tret);
/** Evaluates the whole right-hand side. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_FullRhs(SUNStepper stepper, sunrealtype t, N_Vector v,
                                              N_Vector f, SUNFullRhsMode mode);
/** Starts a new run. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_ReInit(SUNStepper stepper, sunrealtype t0, N_Vector v0);
/** Goes on from another state. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_Reset(SUNStepper stepper, sunrealtype tR, N_Vector vR);
/** Sets the number that the next step has among the checkpoints. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_ResetCheckpointIndex(SUNStepper stepper,
                                                           suncountertype ckptIdxR);
/** Keeps the steps from passing that time. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetStopTime(SUNStepper stepper, sunrealtype tstop);
/** Takes the direction from the sign; 0 leaves it. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetStepDirection(SUNStepper stepper, sunrealtype stepdir);
/** Adds the sum of forcing[k] ((t - tshift) / tscale)^k to the right-hand side. The vectors stay
 * the caller's; none ends it. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetForcing(SUNStepper stepper, sunrealtype tshift,
                                                 sunrealtype tscale, N_Vector* forcing,
                                                 int nforcing);
/** The steps so far. */
SUNDIALS_EXPORT SUNErrCode SUNStepper_GetNumSteps(SUNStepper stepper, suncountertype* nst);

/** @name For an implementation: its data, its own last flag, and the functions behind the calls
 * above */
/** @{ */
typedef SUNErrCode (*SUNStepperEvolveFn)(SUNStepper stepper, sunrealtype tout, N_Vector vret,
                                         sunrealtype* tret);
typedef SUNErrCode (*SUNStepperOneStepFn)(SUNStepper stepper, sunrealtype tout, N_Vector vret,
                                          sunrealtype* tret);
typedef SUNErrCode (*SUNStepperFullRhsFn)(SUNStepper stepper, sunrealtype t, N_Vector v, N_Vector f,
                                          SUNFullRhsMode mode);
typedef SUNErrCode (*SUNStepperReInitFn)(SUNStepper stepper, sunrealtype t0, N_Vector v0);
typedef SUNErrCode (*SUNStepperResetFn)(SUNStepper stepper, sunrealtype tR, N_Vector vR);
typedef SUNErrCode (*SUNStepperResetCheckpointIndexFn)(SUNStepper stepper, suncountertype ckptIdxR);
typedef SUNErrCode (*SUNStepperSetStopTimeFn)(SUNStepper stepper, sunrealtype tstop);
typedef SUNErrCode (*SUNStepperSetStepDirectionFn)(SUNStepper stepper, sunrealtype stepdir);
typedef SUNErrCode (*SUNStepperSetForcingFn)(SUNStepper stepper, sunrealtype tshift,
                                             sunrealtype tscale, N_Vector* forcing, int nforcing);
typedef SUNErrCode (*SUNStepperGetNumStepsFn)(SUNStepper stepper, suncountertype* nst);
typedef SUNErrCode (*SUNStepperDestroyFn)(SUNStepper stepper);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetContent(SUNStepper stepper, void* content);
SUNDIALS_EXPORT SUNErrCode SUNStepper_GetContent(SUNStepper stepper, void** content);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetLastFlag(SUNStepper stepper, int last_flag);
SUNDIALS_EXPORT SUNErrCode SUNStepper_GetLastFlag(SUNStepper stepper, int* last_flag);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetEvolveFn(SUNStepper stepper, SUNStepperEvolveFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetOneStepFn(SUNStepper stepper, SUNStepperOneStepFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetFullRhsFn(SUNStepper stepper, SUNStepperFullRhsFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetReInitFn(SUNStepper stepper, SUNStepperReInitFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetResetFn(SUNStepper stepper, SUNStepperResetFn fn);
SUNDIALS_EXPORT SUNErrCode
SUNStepper_SetResetCheckpointIndexFn(SUNStepper stepper, SUNStepperResetCheckpointIndexFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetStopTimeFn(SUNStepper stepper, SUNStepperSetStopTimeFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetStepDirectionFn(SUNStepper stepper,
                                                         SUNStepperSetStepDirectionFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetForcingFn(SUNStepper stepper, SUNStepperSetForcingFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetGetNumStepsFn(SUNStepper stepper,
                                                       SUNStepperGetNumStepsFn fn);
SUNDIALS_EXPORT SUNErrCode SUNStepper_SetDestroyFn(SUNStepper stepper, SUNStepperDestroyFn fn);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
