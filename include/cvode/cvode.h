/** @file
 * CVODE: y' = f(t, y) by Adams or BDF methods of variable order and step. Calls return one of the
 * CV_* flags; a negative one comes with a message. Callbacks return 0, a positive value to ask for
 * a shorter step, or a negative one to stop.
 */
#ifndef GNOMON_CVODE_H
#define GNOMON_CVODE_H

#include <cvode/cvode_ls.h>
#include <cvode/cvode_proj.h>
#include <stdio.h>
#include <sundials/sundials_context.h>
#include <sundials/sundials_nonlinearsolver.h>
#include <sundials/sundials_nvector.h>
#if GNOMON_API_7
#include <sundials/sundials_core.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Methods */
#define CV_ADAMS 1 /**< Adams-Moulton, for problems that are not stiff. */
#define CV_BDF 2   /**< Backward differentiation, for stiff problems. */

/* Tasks of CVode */
#define CV_NORMAL 1   /**< Step past tout, and interpolate to it. */
#define CV_ONE_STEP 2 /**< Take one step, and return at its end. */

/* Flags */
#define CV_SUCCESS 0                /**< The call has done what it was asked to. */
#define CV_TSTOP_RETURN 1           /**< Success: the stop time has been reached. */
#define CV_ROOT_RETURN 2            /**< Success: a root function has a root here. */
#define CV_WARNING 99               /**< Marks a message that reports no failure. */
#define CV_TOO_MUCH_WORK (-1)       /**< The step limit came before tout. */
#define CV_TOO_MUCH_ACC (-2)        /**< The tolerances are below the round-off in y. */
#define CV_ERR_FAILURE (-3)         /**< The error test failed too often in one step. */
#define CV_CONV_FAILURE (-4)        /**< The nonlinear solve failed too often in one step. */
#define CV_LINIT_FAIL (-5)          /**< The linear solver could not be initialised. */
#define CV_LSETUP_FAIL (-6)         /**< The Jacobian or the linear set-up has failed. */
#define CV_LSOLVE_FAIL (-7)         /**< A linear solve has failed beyond recovery. */
#define CV_RHSFUNC_FAIL (-8)        /**< f has returned a negative value. */
#define CV_FIRST_RHSFUNC_ERR (-9)   /**< f has failed at the initial state. */
#define CV_REPTD_RHSFUNC_ERR (-10)  /**< f kept asking for a shorter step. */
#define CV_UNREC_RHSFUNC_ERR (-11)  /**< f has failed where no shorter step helps. */
#define CV_RTFUNC_FAIL (-12)        /**< A root function has failed. */
#define CV_NLS_INIT_FAIL (-13)      /**< The nonlinear solver could not be initialised. */
#define CV_NLS_SETUP_FAIL (-14)     /**< The nonlinear solver's set-up has failed. */
#define CV_CONSTR_FAIL (-15)        /**< No step meets the inequality constraints. */
#define CV_NLS_FAIL (-16)           /**< The nonlinear solver has failed beyond recovery. */
#define CV_MEM_FAIL (-20)           /**< Memory has run out. */
#define CV_MEM_NULL (-21)           /**< The handle is NULL. */
#define CV_ILL_INPUT (-22)          /**< An argument or setting is not valid. */
#define CV_NO_MALLOC (-23)          /**< The integrator has not been initialised. */
#define CV_BAD_K (-24)              /**< The order of the derivative is out of range. */
#define CV_BAD_T (-25)              /**< The time is outside the last step. */
#define CV_BAD_DKY (-26)            /**< The vector for the result is not usable. */
#define CV_TOO_CLOSE (-27)          /**< tout is too close to t0 to start. */
#define CV_VECTOROP_ERR (-28)       /**< A vector operation has failed. */
#define CV_PROJ_MEM_NULL (-29)      /**< No projection function has been set. */
#define CV_PROJFUNC_FAIL (-30)      /**< The projection has returned a negative value. */
#define CV_REPTD_PROJFUNC_ERR (-31) /**< The projection kept failing. */
#define CV_CONTEXT_ERR (-32)        /**< The context is not usable. */
#define CV_UNRECOGNIZED_ERR (-99)   /**< A failure that has no other flag. */

/** ydot = f(t, y) */
typedef int (*CVRhsFn)(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data);
/** Fills `gout` with the functions whose roots are sought. Any non-zero result stops the solve. */
typedef int (*CVRootFn)(sunrealtype t, N_Vector y, sunrealtype* gout, void* user_data);
/** Fills `ewt` with positive error weights. Any non-zero result stops the solve. */
typedef int (*CVEwtFn)(N_Vector y, N_Vector ewt, void* user_data);
/** Receives each error and warning in place of the error file. */
typedef void (*CVErrHandlerFn)(int error_code, const char* module, const char* function, char* msg,
                               void* user_data);
/** Looks at the integrator after a step. */
typedef int (*CVMonitorFn)(void* cvode_mem, void* user_data);

/** @name Setting up and solving
 * @{ */
/** An integrator with CV_ADAMS (not stiff) or CV_BDF (stiff); NULL on failure. */
SUNDIALS_EXPORT void* CVodeCreate(int lmm, SUNContext sunctx);
/** States the problem. y0 is copied, and is the pattern for all vectors. */
SUNDIALS_EXPORT int CVodeInit(void* cvode_mem, CVRhsFn f, sunrealtype t0, N_Vector y0);
/** Starts again from a state of the same size. Options stay and counters restart. */
SUNDIALS_EXPORT int CVodeReInit(void* cvode_mem, sunrealtype t0, N_Vector y0);
/** Keeps the local error of each component near reltol |y| + abstol. */
SUNDIALS_EXPORT int CVodeSStolerances(void* cvode_mem, sunrealtype reltol, sunrealtype abstol);
/** The same with an absolute tolerance for each component; the vector is copied. */
SUNDIALS_EXPORT int CVodeSVtolerances(void* cvode_mem, sunrealtype reltol, N_Vector abstol);
/** Takes the error weights from a function. */
SUNDIALS_EXPORT int CVodeWFtolerances(void* cvode_mem, CVEwtFn efun);
/** Advances to `tout` (CV_NORMAL) or by one step (CV_ONE_STEP), or less far to a root or the stop
 * time. After a failure `yout` and `tret` hold the last accepted step. */
SUNDIALS_EXPORT int CVode(void* cvode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                          int itask);
/** The k-th derivative at a time within the last step, for k up to the current order. */
SUNDIALS_EXPORT int CVodeGetDky(void* cvode_mem, sunrealtype t, int k, N_Vector dky);
/** Frees the integrator, but no solver, matrix or vector of the caller's; clears the handle. */
SUNDIALS_EXPORT void CVodeFree(void** cvode_mem);
/** @} */

/** @name General options
 * @{ */
/** The pointer that callbacks receive. */
SUNDIALS_EXPORT int CVodeSetUserData(void* cvode_mem, void* user_data);
/** Where messages go: stderr by default, NULL for nowhere. */
SUNDIALS_EXPORT int CVodeSetErrFile(void* cvode_mem, FILE* errfp);
/** Sends messages to a function. */
SUNDIALS_EXPORT int CVodeSetErrHandlerFn(void* cvode_mem, CVErrHandlerFn ehfun, void* eh_data);
/** Sets the monitor; NULL removes it. */
SUNDIALS_EXPORT int CVodeSetMonitorFn(void* cvode_mem, CVMonitorFn fn);
/** Calls the monitor every `nst` steps; 0, the default, never. */
SUNDIALS_EXPORT int CVodeSetMonitorFrequency(void* cvode_mem, long int nst);
/** The highest order; at most 12 (Adams), 5 (BDF) or the value in force at CVodeInit. */
SUNDIALS_EXPORT int CVodeSetMaxOrd(void* cvode_mem, int maxord);
/** The steps that one call of CVode may take: 0 for 500, negative for no limit. */
SUNDIALS_EXPORT int CVodeSetMaxNumSteps(void* cvode_mem, long int mxsteps);
/** How often to warn that t + h == t (10). */
SUNDIALS_EXPORT int CVodeSetMaxHnilWarns(void* cvode_mem, int mxhnil);
/** Lowers the BDF order where a weakly damped oscillation limits the step (off). */
SUNDIALS_EXPORT int CVodeSetStabLimDet(void* cvode_mem, sunbooleantype stldet);
/** The first step, with its sign; 0 has it estimated. */
SUNDIALS_EXPORT int CVodeSetInitStep(void* cvode_mem, sunrealtype hin);
/** The least size of a step (0). */
SUNDIALS_EXPORT int CVodeSetMinStep(void* cvode_mem, sunrealtype hmin);
/** The greatest size of a step; 0 for no limit. */
SUNDIALS_EXPORT int CVodeSetMaxStep(void* cvode_mem, sunrealtype hmax);
/** A time that no step passes. It lapses once CVode has returned CV_TSTOP_RETURN. */
SUNDIALS_EXPORT int CVodeSetStopTime(void* cvode_mem, sunrealtype tstop);
/** The failed error tests allowed in one step (7). */
SUNDIALS_EXPORT int CVodeSetMaxErrTestFails(void* cvode_mem, int maxnef);
/** Demands y > 0, y >= 0, y <= 0, y < 0 where the entry is 2, 1, -1, -2; NULL lifts them. */
SUNDIALS_EXPORT int CVodeSetConstraints(void* cvode_mem, N_Vector constraints);
/** Accepted and without effect: steps are fused whenever the vectors allow it. */
SUNDIALS_EXPORT int CVodeSetUseIntegratorFusedKernels(void* cvode_mem, sunbooleantype onoff);
/** @} */

/** @name The nonlinear solve
 * @{ */
/** Replaces the built-in Newton iteration. The caller keeps and frees the solver. */
SUNDIALS_EXPORT int CVodeSetNonlinearSolver(void* cvode_mem, SUNNonlinearSolver NLS);
/** Another f for the nonlinear iteration only; NULL restores the usual one. */
SUNDIALS_EXPORT int CVodeSetNlsRhsFn(void* cvode_mem, CVRhsFn f);
/** Another f for the difference quotients J v only; NULL restores the usual one. */
SUNDIALS_EXPORT int CVodeSetJacTimesRhsFn(void* cvode_mem, CVRhsFn jtimesRhsFn);
/** The iterations allowed in one attempt (3). */
SUNDIALS_EXPORT int CVodeSetMaxNonlinIters(void* cvode_mem, int maxcor);
/** The failed solves allowed in one step (10). */
SUNDIALS_EXPORT int CVodeSetMaxConvFails(void* cvode_mem, int maxncf);
/** The iteration error allowed, as a share of the local error allowed (0.1). */
SUNDIALS_EXPORT int CVodeSetNonlinConvCoef(void* cvode_mem, sunrealtype nlscoef);
/** The most steps between set-ups of the linear solver (20). */
SUNDIALS_EXPORT int CVodeSetLSetupFrequency(void* cvode_mem, long int msbp);
/** The relative change of gamma that forces a set-up (0.3). */
SUNDIALS_EXPORT int CVodeSetDeltaGammaMaxLSetup(void* cvode_mem, sunrealtype dgmax_lsetup);
/** For nonlinear solvers: y = the prediction + ycor. */
SUNDIALS_EXPORT int CVodeComputeState(void* cvode_mem, N_Vector ycor, N_Vector y);
/** For nonlinear solvers: the terms of ycor + rl1 zn1 - gamma f(tcur, ypred + ycor) = 0. */
SUNDIALS_EXPORT int CVodeGetNonlinearSystemData(void* cvode_mem, sunrealtype* tcur, N_Vector* ypred,
                                                N_Vector* yn, N_Vector* fn, sunrealtype* gamma,
                                                sunrealtype* rl1, N_Vector* zn1, void** user_data);
/** @} */

/** @name Limits on eta, the ratio of a step to the one before
 * A value outside its natural range restores the default.
 * @{ */
/** Keeps the step when eta falls between the two (0, 1.5). */
SUNDIALS_EXPORT int CVodeSetEtaFixedStepBounds(void* cvode_mem, sunrealtype eta_min_fx,
                                               sunrealtype eta_max_fx);
/** The most after the first step (10000). */
SUNDIALS_EXPORT int CVodeSetEtaMaxFirstStep(void* cvode_mem, sunrealtype eta_max_fs);
/** The most after an early step (10). */
SUNDIALS_EXPORT int CVodeSetEtaMaxEarlyStep(void* cvode_mem, sunrealtype eta_max_es);
/** How many steps count as early (10). */
SUNDIALS_EXPORT int CVodeSetNumStepsEtaMaxEarlyStep(void* cvode_mem, long int small_nst);
/** The most after any later step (10). */
SUNDIALS_EXPORT int CVodeSetEtaMax(void* cvode_mem, sunrealtype eta_max_gs);
/** The least after an accepted step (0.1). */
SUNDIALS_EXPORT int CVodeSetEtaMin(void* cvode_mem, sunrealtype eta_min);
/** The least after a failed error test (0.1). */
SUNDIALS_EXPORT int CVodeSetEtaMinErrFail(void* cvode_mem, sunrealtype eta_min_ef);
/** The most after repeated failed error tests (0.2). */
SUNDIALS_EXPORT int CVodeSetEtaMaxErrFail(void* cvode_mem, sunrealtype eta_max_ef);
/** How many failures count as repeated (2). */
SUNDIALS_EXPORT int CVodeSetNumFailsEtaMaxErrFail(void* cvode_mem, int small_nef);
/** The ratio after a failed nonlinear solve (0.25). */
SUNDIALS_EXPORT int CVodeSetEtaConvFail(void* cvode_mem, sunrealtype eta_cf);
/** @} */

/** @name Roots
 * @{ */
/** Has CVode return where one of `nrtfn` functions changes sign; 0 ends the search. */
SUNDIALS_EXPORT int CVodeRootInit(void* cvode_mem, int nrtfn, CVRootFn g);
/** For each function: 1 for rising crossings only, -1 for falling ones, 0 for both. */
SUNDIALS_EXPORT int CVodeSetRootDirection(void* cvode_mem, int* rootdir);
/** Drops the warning about functions that stay zero through the first step. */
SUNDIALS_EXPORT int CVodeSetNoInactiveRootWarn(void* cvode_mem);
/** After CV_ROOT_RETURN, for each function: 1 if it rose through zero, -1 if it fell, else 0. */
SUNDIALS_EXPORT int CVodeGetRootInfo(void* cvode_mem, int* rootsfound);
/** The calls of the root function. */
SUNDIALS_EXPORT int CVodeGetNumGEvals(void* cvode_mem, long int* ngevals);
/** @} */

/** @name State and statistics
 * @{ */
/** The reals and integers that the integrator stores. */
SUNDIALS_EXPORT int CVodeGetWorkSpace(void* cvode_mem, long int* lenrw, long int* leniw);
/** The accepted steps. */
SUNDIALS_EXPORT int CVodeGetNumSteps(void* cvode_mem, long int* nsteps);
/** The calls of f, apart from those for Jacobians. */
SUNDIALS_EXPORT int CVodeGetNumRhsEvals(void* cvode_mem, long int* nfevals);
/** The set-ups of the linear solver. */
SUNDIALS_EXPORT int CVodeGetNumLinSolvSetups(void* cvode_mem, long int* nlinsetups);
/** The failed error tests. */
SUNDIALS_EXPORT int CVodeGetNumErrTestFails(void* cvode_mem, long int* netfails);
/** The order of the last step. */
SUNDIALS_EXPORT int CVodeGetLastOrder(void* cvode_mem, int* qlast);
/** The order of the next step. */
SUNDIALS_EXPORT int CVodeGetCurrentOrder(void* cvode_mem, int* qcur);
/** The factor in the Newton matrix I - gamma J. */
SUNDIALS_EXPORT int CVodeGetCurrentGamma(void* cvode_mem, sunrealtype* gamma);
/** The reductions of order for stability. */
SUNDIALS_EXPORT int CVodeGetNumStabLimOrderReds(void* cvode_mem, long int* nslred);
/** The size of the first step that was tried. */
SUNDIALS_EXPORT int CVodeGetActualInitStep(void* cvode_mem, sunrealtype* hinused);
/** The size of the last step. */
SUNDIALS_EXPORT int CVodeGetLastStep(void* cvode_mem, sunrealtype* hlast);
/** The size of the next step. */
SUNDIALS_EXPORT int CVodeGetCurrentStep(void* cvode_mem, sunrealtype* hcur);
/** The vector that holds the current iterate; it is not a copy. */
SUNDIALS_EXPORT int CVodeGetCurrentState(void* cvode_mem, N_Vector* y);
/** The time that the steps have reached, which may be past the last output. */
SUNDIALS_EXPORT int CVodeGetCurrentTime(void* cvode_mem, sunrealtype* tcur);
/** After CV_TOO_MUCH_ACC, the factor by which to loosen the tolerances. */
SUNDIALS_EXPORT int CVodeGetTolScaleFactor(void* cvode_mem, sunrealtype* tolsfac);
/** Copies the error weights of the last step. */
SUNDIALS_EXPORT int CVodeGetErrWeights(void* cvode_mem, N_Vector eweight);
/** Copies the estimated local error of the last step. */
SUNDIALS_EXPORT int CVodeGetEstLocalErrors(void* cvode_mem, N_Vector ele);
/** Ten of the figures above in one call. */
SUNDIALS_EXPORT int CVodeGetIntegratorStats(void* cvode_mem, long int* nsteps, long int* nfevals,
                                            long int* nlinsetups, long int* netfails, int* qlast,
                                            int* qcur, sunrealtype* hinused, sunrealtype* hlast,
                                            sunrealtype* hcur, sunrealtype* tcur);
/** The nonlinear iterations. */
SUNDIALS_EXPORT int CVodeGetNumNonlinSolvIters(void* cvode_mem, long int* nniters);
/** The failed nonlinear attempts, including those that a new Jacobian cured. */
SUNDIALS_EXPORT int CVodeGetNumNonlinSolvConvFails(void* cvode_mem, long int* nnfails);
/** Both of the above. */
SUNDIALS_EXPORT int CVodeGetNonlinSolvStats(void* cvode_mem, long int* nniters, long int* nnfails);
/** The steps that were shortened because the nonlinear solve failed. */
SUNDIALS_EXPORT int CVodeGetNumStepSolveFails(void* cvode_mem, long int* nncfails);
/** The pointer that callbacks receive. */
SUNDIALS_EXPORT int CVodeGetUserData(void* cvode_mem, void** user_data);
/** Prints every statistic. */
SUNDIALS_EXPORT int CVodePrintAllStats(void* cvode_mem, FILE* outfile, SUNOutputFormat fmt);
/** The name of a flag, in a string for the caller to free. */
SUNDIALS_EXPORT char* CVodeGetReturnFlagName(long int flag);
/** @} */

#if GNOMON_API_7
/** Applies the arguments "ID.KEY VALUES", where a NULL id is "cvode" or "cvodes". A key is a
 * setter's name in small letters, as in "cvode.max_num_steps 1000". There must be no file. */
SUNDIALS_EXPORT int CVodeSetOptions(void* cvode_mem, const char* id, const char* file_name,
                                    int argc, char* argv[]);
#endif
#if GNOMON_API_6_7
/** Removes the stop time. */
SUNDIALS_EXPORT int CVodeClearStopTime(void* cvode_mem);
/** Has the solution at a stop time interpolated, where by default it is the last step's. */
SUNDIALS_EXPORT int CVodeSetInterpolateStopTime(void* cvode_mem, sunbooleantype interp);
#endif
#if GNOMON_API_7
/** Goes on with vectors of another size, from the solution and f at the latest times, the newest
 * first. With k = min(last order + 1, highest order), BDF needs k solutions and two slopes, and
 * Adams two solutions and k slopes; but no more than there are steps, plus one. Solvers, vector
 * tolerances and constraints must then be set again. */
SUNDIALS_EXPORT int CVodeResizeHistory(void* cvode_mem, sunrealtype* t_hist, N_Vector* y_hist,
                                       N_Vector* f_hist, int num_y_hist, int num_f_hist);
#endif

#ifdef __cplusplus
}
#endif

#endif
