/** @file
 * IDA: F(t, y, y') = 0 by BDF methods of variable order and step. Calls return one of the IDA_*
 * flags; a negative one comes with a message. Callbacks return 0, a positive value to ask for a
 * shorter step, or a negative one to stop.
 */
#ifndef GNOMON_IDA_H
#define GNOMON_IDA_H

#include <ida/ida_ls.h>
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

/* Tasks of IDASolve */
#define IDA_NORMAL 1   /**< Step past tout, and interpolate to it. */
#define IDA_ONE_STEP 2 /**< Take one step, and return at its end. */

/* What IDACalcIC finds */
#define IDA_YA_YDP_INIT 1 /**< The algebraic y and the differential y'. */
#define IDA_Y_INIT 2      /**< All of y, for the given y'. */

/* Flags */
#define IDA_SUCCESS 0                /**< The call has done what it was asked to. */
#define IDA_TSTOP_RETURN 1           /**< Success: the stop time has been reached. */
#define IDA_ROOT_RETURN 2            /**< Success: a root function has a root here. */
#define IDA_WARNING 99               /**< Marks a message that reports no failure. */
#define IDA_TOO_MUCH_WORK (-1)       /**< The step limit came before tout. */
#define IDA_TOO_MUCH_ACC (-2)        /**< The tolerances are below the round-off in y. */
#define IDA_ERR_FAIL (-3)            /**< The error test failed too often in one step. */
#define IDA_CONV_FAIL (-4)           /**< The nonlinear solve failed too often. */
#define IDA_LINIT_FAIL (-5)          /**< The linear solver could not be initialised. */
#define IDA_LSETUP_FAIL (-6)         /**< The Jacobian or the linear set-up has failed. */
#define IDA_LSOLVE_FAIL (-7)         /**< A linear solve has failed beyond recovery. */
#define IDA_RES_FAIL (-8)            /**< F has returned a negative value. */
#define IDA_REP_RES_ERR (-9)         /**< F kept asking for a shorter step. */
#define IDA_RTFUNC_FAIL (-10)        /**< A root function has failed. */
#define IDA_CONSTR_FAIL (-11)        /**< No step meets the inequality constraints. */
#define IDA_FIRST_RES_FAIL (-12)     /**< F has failed at the guess for IDACalcIC. */
#define IDA_LINESEARCH_FAIL (-13)    /**< IDACalcIC has found no step that reduces F. */
#define IDA_NO_RECOVERY (-14)        /**< IDACalcIC could not get past a failure. */
#define IDA_NLS_INIT_FAIL (-15)      /**< The nonlinear solver could not be initialised. */
#define IDA_NLS_SETUP_FAIL (-16)     /**< The nonlinear solver's set-up has failed. */
#define IDA_NLS_FAIL (-17)           /**< The nonlinear solver has failed beyond recovery. */
#define IDA_MEM_NULL (-20)           /**< The handle is NULL. */
#define IDA_MEM_FAIL (-21)           /**< Memory has run out. */
#define IDA_ILL_INPUT (-22)          /**< An argument or setting is not valid. */
#define IDA_NO_MALLOC (-23)          /**< The integrator has not been initialised. */
#define IDA_BAD_EWT (-24)            /**< An error weight is not positive. */
#define IDA_BAD_K (-25)              /**< The order of the derivative is out of range. */
#define IDA_BAD_T (-26)              /**< The time is outside the last step. */
#define IDA_BAD_DKY (-27)            /**< The vector for the result is not usable. */
#define IDA_VECTOROP_ERR (-28)       /**< A vector operation has failed. */
#define IDA_CONTEXT_ERR (-29)        /**< The context is not usable. */
#define IDA_UNRECOGNIZED_ERROR (-99) /**< A failure that has no other flag. */

/** Puts F(t, y, y') into `rr`. */
typedef int (*IDAResFn)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector rr, void* user_data);
/** Puts the functions whose roots are sought into `gout`. It returns 0 unless it fails. */
typedef int (*IDARootFn)(sunrealtype t, N_Vector y, N_Vector yp, sunrealtype* gout,
                         void* user_data);
/** Fills `ewt` with positive error weights. Any non-zero result stops the solve. */
typedef int (*IDAEwtFn)(N_Vector y, N_Vector ewt, void* user_data);
/** Receives each error and warning in place of the error file. */
typedef void (*IDAErrHandlerFn)(int error_code, const char* module, const char* function, char* msg,
                                void* user_data);

/* Making and starting */

/** Makes an integrator; NULL on failure. */
SUNDIALS_EXPORT void* IDACreate(SUNContext sunctx);
/** States the problem. The initial values must make F zero, or be given to IDACalcIC. */
SUNDIALS_EXPORT int IDAInit(void* ida_mem, IDAResFn res, sunrealtype t0, N_Vector yy0,
                            N_Vector yp0);
/** Starts again with vectors of the same size. The options and solvers stay, and the counts start
 * from zero. */
SUNDIALS_EXPORT int IDAReInit(void* ida_mem, sunrealtype t0, N_Vector yy0, N_Vector yp0);
/** Keeps the local error of each component near reltol |y| + abstol. */
SUNDIALS_EXPORT int IDASStolerances(void* ida_mem, sunrealtype reltol, sunrealtype abstol);
/** The same with an absolute tolerance for each component; the vector is copied. */
SUNDIALS_EXPORT int IDASVtolerances(void* ida_mem, sunrealtype reltol, N_Vector abstol);
/** Takes the error weights from a function. */
SUNDIALS_EXPORT int IDAWFtolerances(void* ida_mem, IDAEwtFn efun);

/* Initial values */

/** Makes the initial values consistent, before the first step. IDA_YA_YDP_INIT finds the algebraic
 * y and the differential y', which IDASetId must have marked; IDA_Y_INIT finds y for the given y'.
 * `tout1` is the first output time, for the direction and the scale. */
SUNDIALS_EXPORT int IDACalcIC(void* ida_mem, int icopt, sunrealtype tout1);
/** The norm of the Newton update at which IDACalcIC stops (0.0033). */
SUNDIALS_EXPORT int IDASetNonlinConvCoefIC(void* ida_mem, sunrealtype epiccon);
/** The sizes of the artificial step that IDACalcIC tries, each a tenth of the last (5). */
SUNDIALS_EXPORT int IDASetMaxNumStepsIC(void* ida_mem, int maxnh);
/** The Jacobians that IDACalcIC may take for each of those (4). */
SUNDIALS_EXPORT int IDASetMaxNumJacsIC(void* ida_mem, int maxnj);
/** The iterations of IDACalcIC with one Jacobian (10). */
SUNDIALS_EXPORT int IDASetMaxNumItersIC(void* ida_mem, int maxnit);
/** Has IDACalcIC take whole Newton updates. */
SUNDIALS_EXPORT int IDASetLineSearchOffIC(void* ida_mem, sunbooleantype lsoff);
/** The norm of the shortest move of the line search (the round-off to the power 2/3). */
SUNDIALS_EXPORT int IDASetStepToleranceIC(void* ida_mem, sunrealtype steptol);
/** The halvings in one line search (100). */
SUNDIALS_EXPORT int IDASetMaxBacksIC(void* ida_mem, int maxbacks);

/* Options */

/** The matrix is set up again when cj has changed by a factor of (1 + dcj) / (1 - dcj), for dcj
 * from 0 to below 1 (0.25). */
SUNDIALS_EXPORT int IDASetDeltaCjLSetup(void* ida_mem, sunrealtype dcj);
/** Sends messages to a function. */
SUNDIALS_EXPORT int IDASetErrHandlerFn(void* ida_mem, IDAErrHandlerFn ehfun, void* eh_data);
/** Where messages go: stderr by default, NULL for nowhere. */
SUNDIALS_EXPORT int IDASetErrFile(void* ida_mem, FILE* errfp);
/** The pointer that callbacks receive. */
SUNDIALS_EXPORT int IDASetUserData(void* ida_mem, void* user_data);
/** The highest order, from 1 to 5 (5). It cannot exceed its value at IDAInit. */
SUNDIALS_EXPORT int IDASetMaxOrd(void* ida_mem, int maxord);
/** The steps that one call of IDASolve may take: 0 for 500, negative for no limit. */
SUNDIALS_EXPORT int IDASetMaxNumSteps(void* ida_mem, long int mxsteps);
/** The first step, with its sign; 0 has it estimated. */
SUNDIALS_EXPORT int IDASetInitStep(void* ida_mem, sunrealtype hin);
/** The greatest size of a step; 0 for no limit. */
SUNDIALS_EXPORT int IDASetMaxStep(void* ida_mem, sunrealtype hmax);
/** The least size of a step (0). */
SUNDIALS_EXPORT int IDASetMinStep(void* ida_mem, sunrealtype hmin);
/** A time that no step passes. It lapses once IDASolve has returned IDA_TSTOP_RETURN. */
SUNDIALS_EXPORT int IDASetStopTime(void* ida_mem, sunrealtype tstop);
/** The failed error tests that end a step (10). */
SUNDIALS_EXPORT int IDASetMaxErrTestFails(void* ida_mem, int maxnef);
/** Leaves the algebraic variables out of the error test. It needs IDASetId. */
SUNDIALS_EXPORT int IDASetSuppressAlg(void* ida_mem, sunbooleantype suppressalg);
/** Copies marks of 1 for the variables whose derivatives F has, and 0 for the algebraic ones; NULL
 * removes them. */
SUNDIALS_EXPORT int IDASetId(void* ida_mem, N_Vector id);
/** Demands y > 0, y >= 0, y <= 0, y < 0 where the entry is 2, 1, -1, -2; NULL lifts them. */
SUNDIALS_EXPORT int IDASetConstraints(void* ida_mem, N_Vector constraints);
/** A step stays as it is if its ratio to the last would be between these (1 and 2). */
SUNDIALS_EXPORT int IDASetEtaFixedStepBounds(void* ida_mem, sunrealtype eta_min_fx,
                                             sunrealtype eta_max_fx);
/** The least ratio of a step to an accepted one (0.5). */
SUNDIALS_EXPORT int IDASetEtaMin(void* ida_mem, sunrealtype eta_min);
/** The greatest ratio of a step to the last (2). */
SUNDIALS_EXPORT int IDASetEtaMax(void* ida_mem, sunrealtype eta_max);
/** The greatest ratio of a step that is shortened (0.9). */
SUNDIALS_EXPORT int IDASetEtaLow(void* ida_mem, sunrealtype eta_low);
/** The least ratio after a failed error test (0.25). */
SUNDIALS_EXPORT int IDASetEtaMinErrFail(void* ida_mem, sunrealtype eta_min_ef);
/** The ratio after a failed nonlinear solve (0.25). */
SUNDIALS_EXPORT int IDASetEtaConvFail(void* ida_mem, sunrealtype eta_cf);
/** The failed solves allowed in one step (10). */
SUNDIALS_EXPORT int IDASetMaxConvFails(void* ida_mem, int maxncf);
/** The iterations of one nonlinear solve (4). */
SUNDIALS_EXPORT int IDASetMaxNonlinIters(void* ida_mem, int maxcor);
/** Has the nonlinear solves call this in place of F; NULL for F. Set it after a nonlinear solver.
 */
SUNDIALS_EXPORT int IDASetNlsResFn(void* ida_mem, IDAResFn res);
/** The tolerance of the nonlinear solve, in the weighted norm (0.33). */
SUNDIALS_EXPORT int IDASetNonlinConvCoef(void* ida_mem, sunrealtype epcon);
/** Uses a solver of the type SUNNONLINEARSOLVER_ROOTFIND, which stays the caller's, in place of
 * Newton's method. */
SUNDIALS_EXPORT int IDASetNonlinearSolver(void* ida_mem, SUNNonlinearSolver NLS);

/* Roots */

/** Has IDASolve return where one of `nrtfn` functions changes sign; 0 ends the search. */
SUNDIALS_EXPORT int IDARootInit(void* ida_mem, int nrtfn, IDARootFn g);
/** For each function: 1 for rising crossings only, -1 for falling ones, 0 for both. */
SUNDIALS_EXPORT int IDASetRootDirection(void* ida_mem, int* rootdir);
/** Drops the warning about functions that stay zero through the first step. */
SUNDIALS_EXPORT int IDASetNoInactiveRootWarn(void* ida_mem);

/* Solving */

/** Advances to `tout`, or by one step, and gives the time, y and y' there. After a failure they are
 * those of the last good step. */
SUNDIALS_EXPORT int IDASolve(void* ida_mem, sunrealtype tout, sunrealtype* tret, N_Vector yret,
                             N_Vector ypret, int itask);
/** For a nonlinear solver: y for this correction. */
SUNDIALS_EXPORT int IDAComputeY(void* ida_mem, N_Vector ycor, N_Vector y);
/** The same for y'. */
SUNDIALS_EXPORT int IDAComputeYp(void* ida_mem, N_Vector ycor, N_Vector yp);
/** The k-th derivative at a time within the last step, for k up to the current order. Beyond the
 * step it extrapolates. */
SUNDIALS_EXPORT int IDAGetDky(void* ida_mem, sunrealtype t, int k, N_Vector dky);

/* Statistics and state */

/** The reals and integers that the integrator stores. */
SUNDIALS_EXPORT int IDAGetWorkSpace(void* ida_mem, long int* lenrw, long int* leniw);
/** The accepted steps. */
SUNDIALS_EXPORT int IDAGetNumSteps(void* ida_mem, long int* nsteps);
/** The evaluations of F, apart from those for the linear solver and the sensitivities. */
SUNDIALS_EXPORT int IDAGetNumResEvals(void* ida_mem, long int* nrevals);
/** The set-ups of the linear solver. */
SUNDIALS_EXPORT int IDAGetNumLinSolvSetups(void* ida_mem, long int* nlinsetups);
/** The failed error tests. */
SUNDIALS_EXPORT int IDAGetNumErrTestFails(void* ida_mem, long int* netfails);
/** The halvings in the line searches of IDACalcIC. */
SUNDIALS_EXPORT int IDAGetNumBacktrackOps(void* ida_mem, long int* nbacktr);
/** Copies the initial values as IDACalcIC has left them, before the first step. Either vector may
 * be NULL. */
SUNDIALS_EXPORT int IDAGetConsistentIC(void* ida_mem, N_Vector yy0_mod, N_Vector yp0_mod);
/** The order of the last step. */
SUNDIALS_EXPORT int IDAGetLastOrder(void* ida_mem, int* klast);
/** The order of the next step. */
SUNDIALS_EXPORT int IDAGetCurrentOrder(void* ida_mem, int* kcur);
/** The cj of the attempt under way, or of the last one. */
SUNDIALS_EXPORT int IDAGetCurrentCj(void* ida_mem, sunrealtype* cj);
/** The y that callbacks receive. */
SUNDIALS_EXPORT int IDAGetCurrentY(void* ida_mem, N_Vector* ycur);
/** The y' that callbacks receive. */
SUNDIALS_EXPORT int IDAGetCurrentYp(void* ida_mem, N_Vector* ypcur);
/** The size of the first step that was tried. */
SUNDIALS_EXPORT int IDAGetActualInitStep(void* ida_mem, sunrealtype* hinused);
/** The size of the last step, or before the first that of the artificial one of IDACalcIC. */
SUNDIALS_EXPORT int IDAGetLastStep(void* ida_mem, sunrealtype* hlast);
/** The size of the next step. */
SUNDIALS_EXPORT int IDAGetCurrentStep(void* ida_mem, sunrealtype* hcur);
/** The time that the steps have reached, which may be past the last output. */
SUNDIALS_EXPORT int IDAGetCurrentTime(void* ida_mem, sunrealtype* tcur);
/** After IDA_TOO_MUCH_ACC, the factor by which to loosen the tolerances. */
SUNDIALS_EXPORT int IDAGetTolScaleFactor(void* ida_mem, sunrealtype* tolsfact);
/** Copies the error weights of the last step. */
SUNDIALS_EXPORT int IDAGetErrWeights(void* ida_mem, N_Vector eweight);
/** Copies the estimate of the local error of the last step. */
SUNDIALS_EXPORT int IDAGetEstLocalErrors(void* ida_mem, N_Vector ele);
/** The calls of the root function. */
SUNDIALS_EXPORT int IDAGetNumGEvals(void* ida_mem, long int* ngevals);
/** After IDA_ROOT_RETURN, for each function: 1 if it rose through zero, -1 if it fell, else 0. */
SUNDIALS_EXPORT int IDAGetRootInfo(void* ida_mem, int* rootsfound);
/** Ten of the figures above in one call. */
SUNDIALS_EXPORT int IDAGetIntegratorStats(void* ida_mem, long int* nsteps, long int* nrevals,
                                          long int* nlinsetups, long int* netfails, int* qlast,
                                          int* qcur, sunrealtype* hinused, sunrealtype* hlast,
                                          sunrealtype* hcur, sunrealtype* tcur);
/** For a nonlinear or linear solver: the predicted and the present y and y', the last F, and cj. */
SUNDIALS_EXPORT int IDAGetNonlinearSystemData(void* ida_mem, sunrealtype* tcur, N_Vector* yypred,
                                              N_Vector* yppred, N_Vector* yyn, N_Vector* ypn,
                                              N_Vector* res, sunrealtype* cj, void** user_data);
/** The nonlinear iterations. */
SUNDIALS_EXPORT int IDAGetNumNonlinSolvIters(void* ida_mem, long int* nniters);
/** The failed nonlinear attempts, including those that a new Jacobian cured. */
SUNDIALS_EXPORT int IDAGetNumNonlinSolvConvFails(void* ida_mem, long int* nnfails);
/** Both of the above. */
SUNDIALS_EXPORT int IDAGetNonlinSolvStats(void* ida_mem, long int* nniters, long int* nnfails);
/** The steps that were shortened because the nonlinear solve failed. */
SUNDIALS_EXPORT int IDAGetNumStepSolveFails(void* ida_mem, long int* nncfails);
/** The pointer that callbacks receive. */
SUNDIALS_EXPORT int IDAGetUserData(void* ida_mem, void** user_data);
/** Prints every statistic. */
SUNDIALS_EXPORT int IDAPrintAllStats(void* ida_mem, FILE* outfile, SUNOutputFormat fmt);
/** The name of a flag, in a string for the caller to free. */
SUNDIALS_EXPORT char* IDAGetReturnFlagName(long int flag);
/** Frees the integrator, but no solver, matrix or vector of the caller's; clears the handle. */
SUNDIALS_EXPORT void IDAFree(void** ida_mem);
/** Has products by differences call this in place of F; NULL for F. It returns an IDALS_* flag. */
SUNDIALS_EXPORT int IDASetJacTimesResFn(void* ida_mem, IDAResFn jtimesResFn);

#if GNOMON_API_7
/** Applies the arguments "ID.KEY VALUES", where a NULL id is "ida" or "idas". A key is a setter's
 * name in small letters, as in "ida.max_num_steps 1000". There must be no file. */
SUNDIALS_EXPORT int IDASetOptions(void* ida_mem, const char* id, const char* file_name, int argc,
                                  char* argv[]);
#endif
#if GNOMON_API_6_7
/** Removes the stop time. */
SUNDIALS_EXPORT int IDAClearStopTime(void* ida_mem);
#endif

#ifdef __cplusplus
}
#endif

#endif
