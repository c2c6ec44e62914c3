/** @file
 * SPRKStep: symplectic methods with a fixed step, for p' = f1(t, q) and q' = f2(t, p). The state
 * holds both p and q. Calls return ARK_* flags.
 */
#ifndef GNOMON_ARKODE_SPRKSTEP_H
#define GNOMON_ARKODE_SPRKSTEP_H

#include <arkode/arkode.h>
#include <arkode/arkode_sprk.h>
#include <gnomon/api6_7.h>

#if GNOMON_API_6
#include <arkode/arkode_erkstep.h>
/* Only SUNDIALS 6.6 and 6.7 have these two. ERKStep's serve every stepper. */
#define SPRKStepSetErrFile ERKStepSetErrFile
#define SPRKStepSetErrHandlerFn ERKStepSetErrHandlerFn
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The default tables of each order. */
static const int SPRKSTEP_DEFAULT_1 = ARKODE_SPRK_EULER_1_1;
static const int SPRKSTEP_DEFAULT_2 = ARKODE_SPRK_LEAPFROG_2_2;
static const int SPRKSTEP_DEFAULT_3 = ARKODE_SPRK_MCLACHLAN_3_3;
static const int SPRKSTEP_DEFAULT_4 = ARKODE_SPRK_MCLACHLAN_4_4;
static const int SPRKSTEP_DEFAULT_5 = ARKODE_SPRK_MCLACHLAN_5_6;
static const int SPRKSTEP_DEFAULT_6 = ARKODE_SPRK_YOSHIDA_6_8;
static const int SPRKSTEP_DEFAULT_8 = ARKODE_SPRK_SUZUKI_UMENO_8_16;
static const int SPRKSTEP_DEFAULT_10 = ARKODE_SPRK_SOFRONIOU_10_36;

/** Creates an integrator; NULL on failure. The vector that each function fills arrives zeroed. */
SUNDIALS_EXPORT void* SPRKStepCreate(ARKRhsFn f1, ARKRhsFn f2, sunrealtype t0, N_Vector y0,
                                     SUNContext sunctx);
/** Starts a new run of the same size. */
SUNDIALS_EXPORT int SPRKStepReInit(void* arkode_mem, ARKRhsFn f1, ARKRhsFn f2, sunrealtype t0,
                                   N_Vector y0);
/** Copies a table. */
SUNDIALS_EXPORT int SPRKStepSetMethod(void* arkode_mem, ARKodeSPRKTable sprk_storage);
/** Chooses a built-in one. */
SUNDIALS_EXPORT int SPRKStepSetMethodName(void* arkode_mem, const char* method);
/** The table, which stays the integrator's. */
SUNDIALS_EXPORT int SPRKStepGetCurrentMethod(void* arkode_mem, ARKodeSPRKTable* sprk_storage);
/** The evaluations of both functions. */
SUNDIALS_EXPORT int SPRKStepGetNumRhsEvals(void* arkode_mem, long int* nf1, long int* nf2);

/** @name Other names for ARKode calls */
/** @{ */
SUNDIALS_EXPORT int SPRKStepSetUseCompensatedSums(void* arkode_mem, sunbooleantype onoff);
SUNDIALS_EXPORT int SPRKStepReset(void* arkode_mem, sunrealtype tR, N_Vector yR);
SUNDIALS_EXPORT int SPRKStepRootInit(void* arkode_mem, int nrtfn, ARKRootFn g);
SUNDIALS_EXPORT int SPRKStepSetRootDirection(void* arkode_mem, int* rootdir);
SUNDIALS_EXPORT int SPRKStepSetNoInactiveRootWarn(void* arkode_mem);
SUNDIALS_EXPORT int SPRKStepSetDefaults(void* arkode_mem);
SUNDIALS_EXPORT int SPRKStepSetOrder(void* arkode_mem, int maxord);
SUNDIALS_EXPORT int SPRKStepSetInterpolantType(void* arkode_mem, int itype);
SUNDIALS_EXPORT int SPRKStepSetInterpolantDegree(void* arkode_mem, int degree);
SUNDIALS_EXPORT int SPRKStepSetMaxNumSteps(void* arkode_mem, long int mxsteps);
SUNDIALS_EXPORT int SPRKStepSetStopTime(void* arkode_mem, sunrealtype tstop);
SUNDIALS_EXPORT int SPRKStepSetFixedStep(void* arkode_mem, sunrealtype hfixed);
SUNDIALS_EXPORT int SPRKStepSetUserData(void* arkode_mem, void* user_data);
SUNDIALS_EXPORT int SPRKStepSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep);
SUNDIALS_EXPORT int SPRKStepSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage);
SUNDIALS_EXPORT int SPRKStepEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout,
                                   sunrealtype* tret, int itask);
SUNDIALS_EXPORT int SPRKStepGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky);
SUNDIALS_EXPORT char* SPRKStepGetReturnFlagName(long int flag);
SUNDIALS_EXPORT int SPRKStepGetCurrentState(void* arkode_mem, N_Vector* state);
SUNDIALS_EXPORT int SPRKStepGetCurrentStep(void* arkode_mem, sunrealtype* hcur);
SUNDIALS_EXPORT int SPRKStepGetCurrentTime(void* arkode_mem, sunrealtype* tcur);
SUNDIALS_EXPORT int SPRKStepGetLastStep(void* arkode_mem, sunrealtype* hlast);
SUNDIALS_EXPORT int SPRKStepGetNumStepAttempts(void* arkode_mem, long int* step_attempts);
SUNDIALS_EXPORT int SPRKStepGetNumSteps(void* arkode_mem, long int* nsteps);
SUNDIALS_EXPORT int SPRKStepGetRootInfo(void* arkode_mem, int* rootsfound);
SUNDIALS_EXPORT int SPRKStepGetUserData(void* arkode_mem, void** user_data);
SUNDIALS_EXPORT int SPRKStepPrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt);
SUNDIALS_EXPORT int SPRKStepWriteParameters(void* arkode_mem, FILE* fp);
SUNDIALS_EXPORT int SPRKStepGetStepStats(void* arkode_mem, long int* nsteps, sunrealtype* hinused,
                                         sunrealtype* hlast, sunrealtype* hcur, sunrealtype* tcur);
SUNDIALS_EXPORT void SPRKStepFree(void** arkode_mem);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
