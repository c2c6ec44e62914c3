/** @file
 * ERKStep: explicit Runge-Kutta methods for y' = f(t, y). Calls return ARK_* flags unless they say
 * otherwise.
 */
#ifndef GNOMON_ARKODE_ERKSTEP_H
#define GNOMON_ARKODE_ERKSTEP_H

#include <arkode/arkode.h>
#include <arkode/arkode_butcher_erk.h>
#include <sundials/sundials_nvector.h>
#if GNOMON_API_6_7
#include <sunadaptcontroller/sunadaptcontroller_imexgus.h>
#include <sunadaptcontroller/sunadaptcontroller_soderlind.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The default tables of each order. */
#if GNOMON_API_6
static const int ERKSTEP_DEFAULT_2 = ARKODE_HEUN_EULER_2_1_2;
static const int ERKSTEP_DEFAULT_3 = ARKODE_BOGACKI_SHAMPINE_4_2_3;
static const int ERKSTEP_DEFAULT_4 = ARKODE_ZONNEVELD_5_3_4;
static const int ERKSTEP_DEFAULT_5 = ARKODE_CASH_KARP_6_4_5;
static const int ERKSTEP_DEFAULT_6 = ARKODE_VERNER_8_5_6;
static const int ERKSTEP_DEFAULT_8 = ARKODE_FEHLBERG_13_7_8;
#if GNOMON_API_6_7
static const int ERKSTEP_DEFAULT_7 = ARKODE_VERNER_10_6_7;
static const int ERKSTEP_DEFAULT_9 = ARKODE_VERNER_16_8_9;
#endif
#else
static const int ERKSTEP_DEFAULT_1 = ARKODE_FORWARD_EULER_1_1;
static const int ERKSTEP_DEFAULT_2 = ARKODE_RALSTON_3_1_2;
static const int ERKSTEP_DEFAULT_3 = ARKODE_BOGACKI_SHAMPINE_4_2_3;
static const int ERKSTEP_DEFAULT_4 = ARKODE_SOFRONIOU_SPALETTA_5_3_4;
static const int ERKSTEP_DEFAULT_5 = ARKODE_TSITOURAS_7_4_5;
static const int ERKSTEP_DEFAULT_6 = ARKODE_VERNER_9_5_6;
static const int ERKSTEP_DEFAULT_7 = ARKODE_VERNER_10_6_7;
static const int ERKSTEP_DEFAULT_8 = ARKODE_VERNER_13_7_8;
static const int ERKSTEP_DEFAULT_9 = ARKODE_VERNER_16_8_9;
#endif

#if GNOMON_API_6
/* Deprecated names. */
#ifndef DEFAULT_ERK_2
#define DEFAULT_ERK_2 ERKSTEP_DEFAULT_2
#endif
#ifndef DEFAULT_ERK_3
#define DEFAULT_ERK_3 ERKSTEP_DEFAULT_3
#endif
#ifndef DEFAULT_ERK_4
#define DEFAULT_ERK_4 ERKSTEP_DEFAULT_4
#endif
#ifndef DEFAULT_ERK_5
#define DEFAULT_ERK_5 ERKSTEP_DEFAULT_5
#endif
#ifndef DEFAULT_ERK_6
#define DEFAULT_ERK_6 ERKSTEP_DEFAULT_6
#endif
#ifndef DEFAULT_ERK_8
#define DEFAULT_ERK_8 ERKSTEP_DEFAULT_8
#endif
#endif

/* Creating and solving. */

/** Creates an integrator for y' = f. Gives NULL on failure. */
SUNDIALS_EXPORT void* ERKStepCreate(ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext sunctx);
/** Frees the integrator and clears the pointer. Attached solvers and matrices stay the caller's. */
SUNDIALS_EXPORT void ERKStepFree(void** arkode_mem);
/** Starts a new run of the same size. Options stay, counters restart, and the stop time is cleared.
 */
SUNDIALS_EXPORT int ERKStepReInit(void* arkode_mem, ARKRhsFn f, sunrealtype t0, N_Vector y0);
/** Goes on from another state, keeping the counters and the step size. Clears the stop time. */
SUNDIALS_EXPORT int ERKStepReset(void* arkode_mem, sunrealtype tR, N_Vector yR);
/** Goes on from a state of another size, with the step size times `hscale`. Lifts the constraints.
 * Solvers must be attached again, and vector tolerances set again unless `resize` adapts them. */
SUNDIALS_EXPORT int ERKStepResize(void* arkode_mem, N_Vector ynew, sunrealtype hscale,
                                  sunrealtype t0, ARKVecResizeFn resize, void* resize_data);
/** Advances to `tout` (ARK_NORMAL) or by one step (ARK_ONE_STEP). After a failure `yout` and `tret`
 * hold the last accepted state. */
SUNDIALS_EXPORT int ERKStepEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout,
                                  sunrealtype* tret, int itask);
/** The k-th derivative of the interpolant at a time within the last step. */
SUNDIALS_EXPORT int ERKStepGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky);
/** One absolute tolerance for all components. The defaults are 1e-4 and 1e-9. */
SUNDIALS_EXPORT int ERKStepSStolerances(void* arkode_mem, sunrealtype reltol, sunrealtype abstol);
/** An absolute tolerance for each component; it is copied. */
SUNDIALS_EXPORT int ERKStepSVtolerances(void* arkode_mem, sunrealtype reltol, N_Vector abstol);
/** Error weights from a function. */
SUNDIALS_EXPORT int ERKStepWFtolerances(void* arkode_mem, ARKEwtFn efun);
/** Watches `nrtfn` functions for a change of sign; 0 ends that. */
SUNDIALS_EXPORT int ERKStepRootInit(void* arkode_mem, int nrtfn, ARKRootFn g);
/** The name of an ARK_* flag, for the caller to free. */
SUNDIALS_EXPORT char* ERKStepGetReturnFlagName(long int flag);

/* General options. */

/** Restores the options and the method. The user data, the error output and the root functions
 * stay. */
SUNDIALS_EXPORT int ERKStepSetDefaults(void* arkode_mem);
/** What the callbacks receive. */
SUNDIALS_EXPORT int ERKStepSetUserData(void* arkode_mem, void* user_data);
/** Where messages go; NULL silences them. */
SUNDIALS_EXPORT int ERKStepSetErrFile(void* arkode_mem, FILE* errfp);
/** Receives the messages in place of the file. */
SUNDIALS_EXPORT int ERKStepSetErrHandlerFn(void* arkode_mem, ARKErrHandlerFn ehfun, void* eh_data);
/** Writes a line for each stage, error test and choice of step. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int ERKStepSetDiagnostics(void* arkode_mem, FILE* diagfp);
/** The steps in one call: 0 for 500, negative for no limit. */
SUNDIALS_EXPORT int ERKStepSetMaxNumSteps(void* arkode_mem, long int mxsteps);
/** The warnings that t + h = t: 0 for 10, negative for none. */
SUNDIALS_EXPORT int ERKStepSetMaxHnilWarns(void* arkode_mem, int mxhnil);
/** A time that no step passes. It is cleared once it has been returned. */
SUNDIALS_EXPORT int ERKStepSetStopTime(void* arkode_mem, sunrealtype tstop);
/** Signs to keep: 1 for >= 0, 2 for > 0, their negatives for the opposite, 0 for none. NULL lifts
 * them. */
SUNDIALS_EXPORT int ERKStepSetConstraints(void* arkode_mem, N_Vector constraints);
/** For each root function: 1 for rising roots only, -1 for falling ones, 0 for both. */
SUNDIALS_EXPORT int ERKStepSetRootDirection(void* arkode_mem, int* rootdir);
/** Drops the warning about root functions that are still zero after the first step. */
SUNDIALS_EXPORT int ERKStepSetNoInactiveRootWarn(void* arkode_mem);
/** ARK_INTERP_HERMITE (the default) or ARK_INTERP_LAGRANGE, which suits stiff problems. Restores
 * the default degree. Only before the first step. */
SUNDIALS_EXPORT int ERKStepSetInterpolantType(void* arkode_mem, int itype);
/** The highest degree, from 0 to 5. The degree in use is also below the method's order. Only before
 * the first step. */
SUNDIALS_EXPORT int ERKStepSetInterpolantDegree(void* arkode_mem, int degree);
/** The older name of the call above. */
SUNDIALS_EXPORT int ERKStepSetDenseOrder(void* arkode_mem, int dord);
/** Receives each accepted state, and may change it. */
SUNDIALS_EXPORT int ERKStepSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep);
/** Receives each stage that is computed, and may change it. */
SUNDIALS_EXPORT int ERKStepSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage);

/* The method. */

/** The default method of this order, or of the nearest that there is: explicit 2 to 8, implicit 2
 * to 5, ImEx 3 to 5. The default is 4. */
SUNDIALS_EXPORT int ERKStepSetOrder(void* arkode_mem, int maxord);
/** Copies a table. Its coefficients are checked at the next step. */
SUNDIALS_EXPORT int ERKStepSetTable(void* arkode_mem, ARKodeButcherTable B);
/** A built-in table. */
SUNDIALS_EXPORT int ERKStepSetTableNum(void* arkode_mem, ARKODE_ERKTableID etable);
/** The same by the name of its constant. */
SUNDIALS_EXPORT int ERKStepSetTableName(void* arkode_mem, const char* etable);
/** The table in use, which stays the integrator's. */
SUNDIALS_EXPORT int ERKStepGetCurrentButcherTable(void* arkode_mem, ARKodeButcherTable* B);

/* The step size. A value outside its range restores the default. */

/** The first step after creation or a reset; 0 has it estimated. Clears the controller's history.
 */
SUNDIALS_EXPORT int ERKStepSetInitStep(void* arkode_mem, sunrealtype hin);
/** Takes steps of this size without an error test; 0 goes back to adaptive steps. */
SUNDIALS_EXPORT int ERKStepSetFixedStep(void* arkode_mem, sunrealtype hfixed);
/** The least step size; 0 for none. */
SUNDIALS_EXPORT int ERKStepSetMinStep(void* arkode_mem, sunrealtype hmin);
/** The greatest step size; 0 for none. */
SUNDIALS_EXPORT int ERKStepSetMaxStep(void* arkode_mem, sunrealtype hmax);
/** An ARK_ADAPT_* controller, with its default gains if `idefault` is 1. They are divided by the
 * order of the embedding, or of the method if `pq` is 1. */
SUNDIALS_EXPORT int ERKStepSetAdaptivityMethod(void* arkode_mem, int imethod, int idefault, int pq,
                                               sunrealtype adapt_params[3]);
/** A controller of the caller's; NULL goes back to the built-in one. */
SUNDIALS_EXPORT int ERKStepSetAdaptivityFn(void* arkode_mem, ARKAdaptFn hfun, void* h_data);
/** Gives the longest step that is stable for the explicit part. */
SUNDIALS_EXPORT int ERKStepSetStabilityFn(void* arkode_mem, ARKExpStabFn EStab, void* estab_data);
/** The share of that step to use, below 1 (0.5). */
SUNDIALS_EXPORT int ERKStepSetCFLFraction(void* arkode_mem, sunrealtype cfl_frac);
/** The share of the controller's step to use, below 1 (0.96; ERKStep starts with 0.99). */
SUNDIALS_EXPORT int ERKStepSetSafetyFactor(void* arkode_mem, sunrealtype safety);
/** The factor on the error that the controller sees, from 1 (1.5; ERKStep starts with 1.2). */
SUNDIALS_EXPORT int ERKStepSetErrorBias(void* arkode_mem, sunrealtype bias);
/** The greatest ratio of a step to the one before (20; ERKStep starts with 25). */
SUNDIALS_EXPORT int ERKStepSetMaxGrowth(void* arkode_mem, sunrealtype mx_growth);
/** The same after the first step (10000). */
SUNDIALS_EXPORT int ERKStepSetMaxFirstGrowth(void* arkode_mem, sunrealtype etamx1);
/** The least ratio (0.1). */
SUNDIALS_EXPORT int ERKStepSetMinReduction(void* arkode_mem, sunrealtype eta_min);
/** The greatest ratio after repeated failures of the error test (0.3). */
SUNDIALS_EXPORT int ERKStepSetMaxEFailGrowth(void* arkode_mem, sunrealtype etamxf);
/** How many failures count as repeated (2). */
SUNDIALS_EXPORT int ERKStepSetSmallNumEFails(void* arkode_mem, int small_nef);
/** The step stays as it is for a ratio between these, which must enclose 1 (1 and 1.5). */
SUNDIALS_EXPORT int ERKStepSetFixedStepBounds(void* arkode_mem, sunrealtype lb, sunrealtype ub);
/** The failed error tests in one step that end the run (7). */
SUNDIALS_EXPORT int ERKStepSetMaxErrTestFails(void* arkode_mem, int maxnef);
/** The same for broken constraints (10). */
SUNDIALS_EXPORT int ERKStepSetMaxNumConstrFails(void* arkode_mem, int maxfails);

/* State and statistics. */

/** Accepted steps. */
SUNDIALS_EXPORT int ERKStepGetNumSteps(void* arkode_mem, long int* nsteps);
/** Attempts at steps. */
SUNDIALS_EXPORT int ERKStepGetNumStepAttempts(void* arkode_mem, long int* step_attempts);
/** Step sizes that the stability function limited. */
SUNDIALS_EXPORT int ERKStepGetNumExpSteps(void* arkode_mem, long int* expsteps);
/** Step sizes that accuracy limited. */
SUNDIALS_EXPORT int ERKStepGetNumAccSteps(void* arkode_mem, long int* accsteps);
/** Failed error tests. */
SUNDIALS_EXPORT int ERKStepGetNumErrTestFails(void* arkode_mem, long int* netfails);
/** Attempts that broke a constraint. */
SUNDIALS_EXPORT int ERKStepGetNumConstrFails(void* arkode_mem, long int* nconstrfails);
/** Evaluations of f. */
SUNDIALS_EXPORT int ERKStepGetNumRhsEvals(void* arkode_mem, long int* nfevals);
/** Evaluations of the root functions. */
SUNDIALS_EXPORT int ERKStepGetNumGEvals(void* arkode_mem, long int* ngevals);
/** For each root function: 1 if it has just risen through zero, -1 if it has fallen, else 0. */
SUNDIALS_EXPORT int ERKStepGetRootInfo(void* arkode_mem, int* rootsfound);
/** The size of the first attempt. */
SUNDIALS_EXPORT int ERKStepGetActualInitStep(void* arkode_mem, sunrealtype* hinused);
/** The size of the last accepted step. */
SUNDIALS_EXPORT int ERKStepGetLastStep(void* arkode_mem, sunrealtype* hlast);
/** The size of the next attempt. */
SUNDIALS_EXPORT int ERKStepGetCurrentStep(void* arkode_mem, sunrealtype* hcur);
/** The end of the last step; within a callback, the time of the stage. */
SUNDIALS_EXPORT int ERKStepGetCurrentTime(void* arkode_mem, sunrealtype* tcur);
/** After ARK_TOO_MUCH_ACC: what to multiply the tolerances by. */
SUNDIALS_EXPORT int ERKStepGetTolScaleFactor(void* arkode_mem, sunrealtype* tolsfac);
/** Copies the error weights of the last step. */
SUNDIALS_EXPORT int ERKStepGetErrWeights(void* arkode_mem, N_Vector eweight);
/** Copies its error estimate; zero for a fixed step. */
SUNDIALS_EXPORT int ERKStepGetEstLocalErrors(void* arkode_mem, N_Vector ele);
/** What the callbacks receive. */
SUNDIALS_EXPORT int ERKStepGetUserData(void* arkode_mem, void** user_data);
/** The reals and integers that the integrator stores. */
SUNDIALS_EXPORT int ERKStepGetWorkSpace(void* arkode_mem, long int* lenrw, long int* leniw);
/** Several of the above at once. */
SUNDIALS_EXPORT int ERKStepGetStepStats(void* arkode_mem, long int* nsteps, sunrealtype* hinused,
                                        sunrealtype* hlast, sunrealtype* hcur, sunrealtype* tcur);
/** Several of the above at once. */
SUNDIALS_EXPORT int ERKStepGetTimestepperStats(void* arkode_mem, long int* expsteps,
                                               long int* accsteps, long int* step_attempts,
                                               long int* nfevals, long int* netfails);

/* Printing. */

/** Prints the statistics as a table, or as one line of comma-separated values. */
SUNDIALS_EXPORT int ERKStepPrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt);
/** Prints the options. */
SUNDIALS_EXPORT int ERKStepWriteParameters(void* arkode_mem, FILE* fp);
/** Prints the coefficients in use. */
SUNDIALS_EXPORT int ERKStepWriteButcher(void* arkode_mem, FILE* fp);
/** Prints the options and the statistics, for debugging. */
SUNDIALS_EXPORT void ERKStepPrintMem(void* arkode_mem, FILE* outfile);

#if GNOMON_API_7
/** As ARKStepCreateAdjointStepper. */
SUNDIALS_EXPORT int ERKStepCreateAdjointStepper(void* arkode_mem, SUNAdjRhsFn adj_f, sunrealtype tf,
                                                N_Vector sf, SUNContext sunctx,
                                                SUNAdjointStepper* adj_stepper_ptr);
#endif
#if GNOMON_API_6_7
/** @name Other names for ARKode calls */
/** @{ */
SUNDIALS_EXPORT int ERKStepSetAdaptController(void* arkode_mem, SUNAdaptController C);
SUNDIALS_EXPORT int ERKStepSetAdaptivityAdjustment(void* arkode_mem, int adjust);
SUNDIALS_EXPORT int ERKStepSetInterpolateStopTime(void* arkode_mem, sunbooleantype interp);
SUNDIALS_EXPORT int ERKStepClearStopTime(void* arkode_mem);
SUNDIALS_EXPORT int ERKStepSetRelaxFn(void* arkode_mem, ARKRelaxFn rfn, ARKRelaxJacFn rjac);
SUNDIALS_EXPORT int ERKStepSetRelaxEtaFail(void* arkode_mem, sunrealtype eta_rf);
SUNDIALS_EXPORT int ERKStepSetRelaxLowerBound(void* arkode_mem, sunrealtype lower);
SUNDIALS_EXPORT int ERKStepSetRelaxMaxFails(void* arkode_mem, int max_fails);
SUNDIALS_EXPORT int ERKStepSetRelaxMaxIters(void* arkode_mem, int max_iters);
SUNDIALS_EXPORT int ERKStepSetRelaxSolver(void* arkode_mem, ARKRelaxSolver solver);
SUNDIALS_EXPORT int ERKStepSetRelaxResTol(void* arkode_mem, sunrealtype res_tol);
SUNDIALS_EXPORT int ERKStepSetRelaxTol(void* arkode_mem, sunrealtype rel_tol, sunrealtype abs_tol);
SUNDIALS_EXPORT int ERKStepSetRelaxUpperBound(void* arkode_mem, sunrealtype upper);
SUNDIALS_EXPORT int ERKStepGetNumRelaxFnEvals(void* arkode_mem, long int* r_evals);
SUNDIALS_EXPORT int ERKStepGetNumRelaxJacEvals(void* arkode_mem, long int* J_evals);
SUNDIALS_EXPORT int ERKStepGetNumRelaxFails(void* arkode_mem, long int* relax_fails);
SUNDIALS_EXPORT int ERKStepGetNumRelaxBoundFails(void* arkode_mem, long int* fails);
SUNDIALS_EXPORT int ERKStepGetNumRelaxSolveFails(void* arkode_mem, long int* fails);
SUNDIALS_EXPORT int ERKStepGetNumRelaxSolveIters(void* arkode_mem, long int* iters);
/** @} */
#endif

#ifdef __cplusplus
}
#endif

#endif
