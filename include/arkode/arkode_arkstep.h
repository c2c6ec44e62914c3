/** @file
 * ARKStep: explicit, diagonally implicit and additive Runge-Kutta methods for M(t) y' = fe(t, y) +
 * fi(t, y). Calls return ARK_* flags unless they say otherwise.
 */
#ifndef GNOMON_ARKODE_ARKSTEP_H
#define GNOMON_ARKODE_ARKSTEP_H

#include <arkode/arkode.h>
#include <arkode/arkode_butcher_dirk.h>
#include <arkode/arkode_butcher_erk.h>
#include <arkode/arkode_ls.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_nonlinearsolver.h>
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
static const int ARKSTEP_DEFAULT_ERK_2 = ARKODE_HEUN_EULER_2_1_2;
static const int ARKSTEP_DEFAULT_ERK_3 = ARKODE_BOGACKI_SHAMPINE_4_2_3;
static const int ARKSTEP_DEFAULT_ERK_4 = ARKODE_ZONNEVELD_5_3_4;
static const int ARKSTEP_DEFAULT_ERK_5 = ARKODE_CASH_KARP_6_4_5;
static const int ARKSTEP_DEFAULT_ERK_6 = ARKODE_VERNER_8_5_6;
static const int ARKSTEP_DEFAULT_ERK_8 = ARKODE_FEHLBERG_13_7_8;
static const int ARKSTEP_DEFAULT_DIRK_2 = ARKODE_SDIRK_2_1_2;
static const int ARKSTEP_DEFAULT_DIRK_3 = ARKODE_ARK324L2SA_DIRK_4_2_3;
static const int ARKSTEP_DEFAULT_DIRK_4 = ARKODE_SDIRK_5_3_4;
static const int ARKSTEP_DEFAULT_DIRK_5 = ARKODE_ARK548L2SA_DIRK_8_4_5;
static const int ARKSTEP_DEFAULT_ARK_ETABLE_3 = ARKODE_ARK324L2SA_ERK_4_2_3;
static const int ARKSTEP_DEFAULT_ARK_ETABLE_4 = ARKODE_ARK436L2SA_ERK_6_3_4;
static const int ARKSTEP_DEFAULT_ARK_ETABLE_5 = ARKODE_ARK548L2SA_ERK_8_4_5;
static const int ARKSTEP_DEFAULT_ARK_ITABLE_3 = ARKODE_ARK324L2SA_DIRK_4_2_3;
static const int ARKSTEP_DEFAULT_ARK_ITABLE_4 = ARKODE_ARK436L2SA_DIRK_6_3_4;
static const int ARKSTEP_DEFAULT_ARK_ITABLE_5 = ARKODE_ARK548L2SA_DIRK_8_4_5;
#if GNOMON_API_6_7
static const int ARKSTEP_DEFAULT_ERK_7 = ARKODE_VERNER_10_6_7;
static const int ARKSTEP_DEFAULT_ERK_9 = ARKODE_VERNER_16_8_9;
static const int ARKSTEP_DEFAULT_ARK_ETABLE_2 = ARKODE_ARK2_ERK_3_1_2;
static const int ARKSTEP_DEFAULT_ARK_ITABLE_2 = ARKODE_ARK2_DIRK_3_1_2;
#endif
#else
static const int ARKSTEP_DEFAULT_ERK_1 = ARKODE_FORWARD_EULER_1_1;
static const int ARKSTEP_DEFAULT_ERK_2 = ARKODE_RALSTON_3_1_2;
static const int ARKSTEP_DEFAULT_ERK_3 = ARKODE_BOGACKI_SHAMPINE_4_2_3;
static const int ARKSTEP_DEFAULT_ERK_4 = ARKODE_SOFRONIOU_SPALETTA_5_3_4;
static const int ARKSTEP_DEFAULT_ERK_5 = ARKODE_TSITOURAS_7_4_5;
static const int ARKSTEP_DEFAULT_ERK_6 = ARKODE_VERNER_9_5_6;
static const int ARKSTEP_DEFAULT_ERK_7 = ARKODE_VERNER_10_6_7;
static const int ARKSTEP_DEFAULT_ERK_8 = ARKODE_VERNER_13_7_8;
static const int ARKSTEP_DEFAULT_ERK_9 = ARKODE_VERNER_16_8_9;
static const int ARKSTEP_DEFAULT_DIRK_1 = ARKODE_BACKWARD_EULER_1_1;
static const int ARKSTEP_DEFAULT_DIRK_2 = ARKODE_ARK2_DIRK_3_1_2;
static const int ARKSTEP_DEFAULT_DIRK_3 = ARKODE_ESDIRK325L2SA_5_2_3;
static const int ARKSTEP_DEFAULT_DIRK_4 = ARKODE_ESDIRK436L2SA_6_3_4;
static const int ARKSTEP_DEFAULT_DIRK_5 = ARKODE_ESDIRK547L2SA2_7_4_5;
static const int ARKSTEP_DEFAULT_ARK_ETABLE_2 = ARKODE_ARK2_ERK_3_1_2;
static const int ARKSTEP_DEFAULT_ARK_ETABLE_3 = ARKODE_ARK324L2SA_ERK_4_2_3;
static const int ARKSTEP_DEFAULT_ARK_ETABLE_4 = ARKODE_ARK437L2SA_ERK_7_3_4;
static const int ARKSTEP_DEFAULT_ARK_ETABLE_5 = ARKODE_ARK548L2SAb_ERK_8_4_5;
static const int ARKSTEP_DEFAULT_ARK_ITABLE_2 = ARKODE_ARK2_DIRK_3_1_2;
static const int ARKSTEP_DEFAULT_ARK_ITABLE_3 = ARKODE_ARK324L2SA_DIRK_4_2_3;
static const int ARKSTEP_DEFAULT_ARK_ITABLE_4 = ARKODE_ARK437L2SA_DIRK_7_3_4;
static const int ARKSTEP_DEFAULT_ARK_ITABLE_5 = ARKODE_ARK548L2SAb_DIRK_8_4_5;
#endif

/* Deprecated names. */
#if GNOMON_API_6
#ifndef DEFAULT_ERK_2
#define DEFAULT_ERK_2 ARKSTEP_DEFAULT_ERK_2
#endif
#ifndef DEFAULT_ERK_3
#define DEFAULT_ERK_3 ARKSTEP_DEFAULT_ERK_3
#endif
#ifndef DEFAULT_ERK_4
#define DEFAULT_ERK_4 ARKSTEP_DEFAULT_ERK_4
#endif
#ifndef DEFAULT_ERK_5
#define DEFAULT_ERK_5 ARKSTEP_DEFAULT_ERK_5
#endif
#ifndef DEFAULT_ERK_6
#define DEFAULT_ERK_6 ARKSTEP_DEFAULT_ERK_6
#endif
#ifndef DEFAULT_ERK_8
#define DEFAULT_ERK_8 ARKSTEP_DEFAULT_ERK_8
#endif
#define DEFAULT_ARK_ETABLE_3 ARKSTEP_DEFAULT_ARK_ETABLE_3
#define DEFAULT_ARK_ETABLE_4 ARKSTEP_DEFAULT_ARK_ETABLE_4
#define DEFAULT_ARK_ETABLE_5 ARKSTEP_DEFAULT_ARK_ETABLE_5
#define DEFAULT_ARK_ITABLE_3 ARKSTEP_DEFAULT_ARK_ITABLE_3
#define DEFAULT_ARK_ITABLE_4 ARKSTEP_DEFAULT_ARK_ITABLE_4
#define DEFAULT_ARK_ITABLE_5 ARKSTEP_DEFAULT_ARK_ITABLE_5
#endif
typedef ARKStagePredictFn ARKStepStagePredictFn;

/* Creating and solving. */

/** Creates an integrator for M y' = fe + fi, where one of the two may be NULL. Gives NULL on
 * failure. */
SUNDIALS_EXPORT void* ARKStepCreate(ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0,
                                    SUNContext sunctx);
/** Frees the integrator and clears the pointer. Attached solvers and matrices stay the caller's. */
SUNDIALS_EXPORT void ARKStepFree(void** arkode_mem);
/** Starts a new run of the same size. Options stay, counters restart, and the stop time is cleared.
 */
SUNDIALS_EXPORT int ARKStepReInit(void* arkode_mem, ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0,
                                  N_Vector y0);
/** Goes on from another state, keeping the counters and the step size. Clears the stop time. */
SUNDIALS_EXPORT int ARKStepReset(void* arkode_mem, sunrealtype tR, N_Vector yR);
/** Goes on from a state of another size, with the step size times `hscale`. Lifts the constraints.
 * Solvers must be attached again, and vector tolerances set again unless `resize` adapts them. */
SUNDIALS_EXPORT int ARKStepResize(void* arkode_mem, N_Vector ynew, sunrealtype hscale,
                                  sunrealtype t0, ARKVecResizeFn resize, void* resize_data);
/** Advances to `tout` (ARK_NORMAL) or by one step (ARK_ONE_STEP). After a failure `yout` and `tret`
 * hold the last accepted state. */
SUNDIALS_EXPORT int ARKStepEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout,
                                  sunrealtype* tret, int itask);
/** The k-th derivative of the interpolant at a time within the last step. */
SUNDIALS_EXPORT int ARKStepGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky);
/** One absolute tolerance for all components. The defaults are 1e-4 and 1e-9. */
SUNDIALS_EXPORT int ARKStepSStolerances(void* arkode_mem, sunrealtype reltol, sunrealtype abstol);
/** An absolute tolerance for each component; it is copied. */
SUNDIALS_EXPORT int ARKStepSVtolerances(void* arkode_mem, sunrealtype reltol, N_Vector abstol);
/** Error weights from a function. */
SUNDIALS_EXPORT int ARKStepWFtolerances(void* arkode_mem, ARKEwtFn efun);
/** An absolute tolerance in the units of M y. Without one, residuals have the error weights. */
SUNDIALS_EXPORT int ARKStepResStolerance(void* arkode_mem, sunrealtype rabstol);
/** The same for each component. */
SUNDIALS_EXPORT int ARKStepResVtolerance(void* arkode_mem, N_Vector rabstol);
/** Residual weights from a function of M y. */
SUNDIALS_EXPORT int ARKStepResFtolerance(void* arkode_mem, ARKRwtFn rfun);
/** Watches `nrtfn` functions for a change of sign; 0 ends that. */
SUNDIALS_EXPORT int ARKStepRootInit(void* arkode_mem, int nrtfn, ARKRootFn g);
/** The name of an ARK_* flag, for the caller to free. */
SUNDIALS_EXPORT char* ARKStepGetReturnFlagName(long int flag);

/* General options. */

/** Restores the options and the method. The user data, the error output and the root functions
 * stay. */
SUNDIALS_EXPORT int ARKStepSetDefaults(void* arkode_mem);
/** What the callbacks receive. */
SUNDIALS_EXPORT int ARKStepSetUserData(void* arkode_mem, void* user_data);
/** Where messages go; NULL silences them. */
SUNDIALS_EXPORT int ARKStepSetErrFile(void* arkode_mem, FILE* errfp);
/** Receives the messages in place of the file. */
SUNDIALS_EXPORT int ARKStepSetErrHandlerFn(void* arkode_mem, ARKErrHandlerFn ehfun, void* eh_data);
/** Writes a line for each stage, error test and choice of step. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int ARKStepSetDiagnostics(void* arkode_mem, FILE* diagfp);
/** The steps in one call: 0 for 500, negative for no limit. */
SUNDIALS_EXPORT int ARKStepSetMaxNumSteps(void* arkode_mem, long int mxsteps);
/** The warnings that t + h = t: 0 for 10, negative for none. */
SUNDIALS_EXPORT int ARKStepSetMaxHnilWarns(void* arkode_mem, int mxhnil);
/** A time that no step passes. It is cleared once it has been returned. */
SUNDIALS_EXPORT int ARKStepSetStopTime(void* arkode_mem, sunrealtype tstop);
/** Signs to keep: 1 for >= 0, 2 for > 0, their negatives for the opposite, 0 for none. NULL lifts
 * them. */
SUNDIALS_EXPORT int ARKStepSetConstraints(void* arkode_mem, N_Vector constraints);
/** For each root function: 1 for rising roots only, -1 for falling ones, 0 for both. */
SUNDIALS_EXPORT int ARKStepSetRootDirection(void* arkode_mem, int* rootdir);
/** Drops the warning about root functions that are still zero after the first step. */
SUNDIALS_EXPORT int ARKStepSetNoInactiveRootWarn(void* arkode_mem);
/** ARK_INTERP_HERMITE (the default) or ARK_INTERP_LAGRANGE, which suits stiff problems. Restores
 * the default degree. Only before the first step. */
SUNDIALS_EXPORT int ARKStepSetInterpolantType(void* arkode_mem, int itype);
/** The highest degree, from 0 to 5. The degree in use is also below the method's order. Only before
 * the first step. */
SUNDIALS_EXPORT int ARKStepSetInterpolantDegree(void* arkode_mem, int degree);
/** The older name of the call above. */
SUNDIALS_EXPORT int ARKStepSetDenseOrder(void* arkode_mem, int dord);
/** Receives each accepted state, and may change it. */
SUNDIALS_EXPORT int ARKStepSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep);
/** Receives each stage that is computed, and may change it. */
SUNDIALS_EXPORT int ARKStepSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage);

/* The method. */

/** The default method of this order, or of the nearest that there is: explicit 2 to 8, implicit 2
 * to 5, ImEx 3 to 5. The default is 4. */
SUNDIALS_EXPORT int ARKStepSetOrder(void* arkode_mem, int maxord);
/** Uses fe alone. */
SUNDIALS_EXPORT int ARKStepSetExplicit(void* arkode_mem);
/** Uses fi alone. */
SUNDIALS_EXPORT int ARKStepSetImplicit(void* arkode_mem);
/** Uses both parts. */
SUNDIALS_EXPORT int ARKStepSetImEx(void* arkode_mem);
/** Copies one table, or a pair of the orders `q` and `p`. The coefficients are checked at the next
 * step. */
SUNDIALS_EXPORT int ARKStepSetTables(void* arkode_mem, int q, int p, ARKodeButcherTable Bi,
                                     ARKodeButcherTable Be);
/** A built-in table or pair; a negative number leaves that part out. */
SUNDIALS_EXPORT int ARKStepSetTableNum(void* arkode_mem, ARKODE_DIRKTableID itable,
                                       ARKODE_ERKTableID etable);
/** The same by the names of the constants. */
SUNDIALS_EXPORT int ARKStepSetTableName(void* arkode_mem, const char* itable, const char* etable);
/** The tables in use, which stay the integrator's; NULL for a part that is absent. */
SUNDIALS_EXPORT int ARKStepGetCurrentButcherTables(void* arkode_mem, ARKodeButcherTable* Bi,
                                                   ARKodeButcherTable* Be);

/* The step size. A value outside its range restores the default. */

/** The first step after creation or a reset; 0 has it estimated. Clears the controller's history.
 */
SUNDIALS_EXPORT int ARKStepSetInitStep(void* arkode_mem, sunrealtype hin);
/** Takes steps of this size without an error test; 0 goes back to adaptive steps. */
SUNDIALS_EXPORT int ARKStepSetFixedStep(void* arkode_mem, sunrealtype hfixed);
/** The least step size; 0 for none. */
SUNDIALS_EXPORT int ARKStepSetMinStep(void* arkode_mem, sunrealtype hmin);
/** The greatest step size; 0 for none. */
SUNDIALS_EXPORT int ARKStepSetMaxStep(void* arkode_mem, sunrealtype hmax);
/** An ARK_ADAPT_* controller, with its default gains if `idefault` is 1. They are divided by the
 * order of the embedding, or of the method if `pq` is 1. */
SUNDIALS_EXPORT int ARKStepSetAdaptivityMethod(void* arkode_mem, int imethod, int idefault, int pq,
                                               sunrealtype adapt_params[3]);
/** A controller of the caller's; NULL goes back to the built-in one. */
SUNDIALS_EXPORT int ARKStepSetAdaptivityFn(void* arkode_mem, ARKAdaptFn hfun, void* h_data);
/** Gives the longest step that is stable for the explicit part. */
SUNDIALS_EXPORT int ARKStepSetStabilityFn(void* arkode_mem, ARKExpStabFn EStab, void* estab_data);
/** The share of that step to use, below 1 (0.5). */
SUNDIALS_EXPORT int ARKStepSetCFLFraction(void* arkode_mem, sunrealtype cfl_frac);
/** The share of the controller's step to use, below 1 (0.96; ERKStep starts with 0.99). */
SUNDIALS_EXPORT int ARKStepSetSafetyFactor(void* arkode_mem, sunrealtype safety);
/** The factor on the error that the controller sees, from 1 (1.5; ERKStep starts with 1.2). */
SUNDIALS_EXPORT int ARKStepSetErrorBias(void* arkode_mem, sunrealtype bias);
/** The greatest ratio of a step to the one before (20; ERKStep starts with 25). */
SUNDIALS_EXPORT int ARKStepSetMaxGrowth(void* arkode_mem, sunrealtype mx_growth);
/** The same after the first step (10000). */
SUNDIALS_EXPORT int ARKStepSetMaxFirstGrowth(void* arkode_mem, sunrealtype etamx1);
/** The least ratio (0.1). */
SUNDIALS_EXPORT int ARKStepSetMinReduction(void* arkode_mem, sunrealtype eta_min);
/** The greatest ratio after repeated failures of the error test (0.3). */
SUNDIALS_EXPORT int ARKStepSetMaxEFailGrowth(void* arkode_mem, sunrealtype etamxf);
/** How many failures count as repeated (2). */
SUNDIALS_EXPORT int ARKStepSetSmallNumEFails(void* arkode_mem, int small_nef);
/** The ratio after a failed solve (0.25). */
SUNDIALS_EXPORT int ARKStepSetMaxCFailGrowth(void* arkode_mem, sunrealtype etacf);
/** The step stays as it is for a ratio between these, which must enclose 1 (1 and 1.5). */
SUNDIALS_EXPORT int ARKStepSetFixedStepBounds(void* arkode_mem, sunrealtype lb, sunrealtype ub);
/** The failed error tests in one step that end the run (7). */
SUNDIALS_EXPORT int ARKStepSetMaxErrTestFails(void* arkode_mem, int maxnef);
/** The same for failed solves (10). */
SUNDIALS_EXPORT int ARKStepSetMaxConvFails(void* arkode_mem, int maxncf);
/** The same for broken constraints (10). */
SUNDIALS_EXPORT int ARKStepSetMaxNumConstrFails(void* arkode_mem, int maxfails);
/** Tunes the controller and the nonlinear solve for the kind and the order of the method; set those
 * first. */
SUNDIALS_EXPORT int ARKStepSetOptimalParams(void* arkode_mem);

/* Implicit stages. A value outside its range restores the default. */

/** Replaces the built-in Newton iteration. The solver stays the caller's. */
SUNDIALS_EXPORT int ARKStepSetNonlinearSolver(void* arkode_mem, SUNNonlinearSolver NLS);
/** Stands in for the implicit part within the iteration; set it after the solver. */
SUNDIALS_EXPORT int ARKStepSetNlsRhsFn(void* arkode_mem, ARKRhsFn nls_fi);
/** Declares the implicit part linear in y, so that one Newton iteration solves a stage. With
 * `timedepend` its Jacobian is evaluated at every stage. */
SUNDIALS_EXPORT int ARKStepSetLinear(void* arkode_mem, int timedepend);
/** Undoes the call above. */
SUNDIALS_EXPORT int ARKStepSetNonlinear(void* arkode_mem);
/** Takes a stage's implicit slope from its equation, without an evaluation. */
SUNDIALS_EXPORT int ARKStepSetDeduceImplicitRhs(void* arkode_mem, sunbooleantype deduce);
/** The first guess of a stage: 0 the last state (the default), 1 the interpolant, 2 and 3 the
 * interpolant with a degree that falls with the distance, 4 and 5 (ARKStep without a mass matrix)
 * the earlier stages. */
SUNDIALS_EXPORT int ARKStepSetPredictorMethod(void* arkode_mem, int method);
/** Receives that guess, and may improve it. */
SUNDIALS_EXPORT int ARKStepSetStagePredictFn(void* arkode_mem, ARKStagePredictFn PredictStage);
/** The iterations for one stage (3). */
SUNDIALS_EXPORT int ARKStepSetMaxNonlinIters(void* arkode_mem, int maxcor);
/** The tolerance of the iteration, as a share of the step's (0.1). */
SUNDIALS_EXPORT int ARKStepSetNonlinConvCoef(void* arkode_mem, sunrealtype nlscoef);
/** The least share of its old value that the estimated rate of convergence keeps (0.3). */
SUNDIALS_EXPORT int ARKStepSetNonlinCRDown(void* arkode_mem, sunrealtype crdown);
/** The growth of an update that counts as divergence (2.3). */
SUNDIALS_EXPORT int ARKStepSetNonlinRDiv(void* arkode_mem, sunrealtype rdiv);
/** The relative change of gamma that has the Newton matrix formed again (0.2). */
SUNDIALS_EXPORT int ARKStepSetDeltaGammaMax(void* arkode_mem, sunrealtype dgmax);
/** The steps after which it is formed again (20); negative for every stage. */
SUNDIALS_EXPORT int ARKStepSetLSetupFrequency(void* arkode_mem, int msbp);
/** For a nonlinear solver of the caller's: z = prediction + zcor. */
SUNDIALS_EXPORT int ARKStepComputeState(void* arkode_mem, N_Vector zcor, N_Vector z);
/** For the same: the parts of zcor = sdata + gamma Fi(tcur, z). `z` and `Fi` are the vectors to
 * fill. */
SUNDIALS_EXPORT int ARKStepGetNonlinearSystemData(void* arkode_mem, sunrealtype* tcur,
                                                  N_Vector* zpred, N_Vector* z, N_Vector* Fi,
                                                  sunrealtype* gamma, N_Vector* sdata,
                                                  void** user_data);
/** The step times the diagonal coefficient of the latest implicit stage. */
SUNDIALS_EXPORT int ARKStepGetCurrentGamma(void* arkode_mem, sunrealtype* gamma);

/* The linear solver. These return ARKLS_* flags. */

/** Attaches a solver, with a matrix if it needs one. Both stay the caller's. */
SUNDIALS_EXPORT int ARKStepSetLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix A);
/** The Jacobian of the implicit part; NULL for differences, with a dense, band or sparse matrix. */
SUNDIALS_EXPORT int ARKStepSetJacFn(void* arkode_mem, ARKLsJacFn jac);
/** Forms the whole matrix M - gamma J. */
SUNDIALS_EXPORT int ARKStepSetLinSysFn(void* arkode_mem, ARKLsLinSysFn linsys);
/** The preconditioner of an iterative solver; `psetup` may be NULL. */
SUNDIALS_EXPORT int ARKStepSetPreconditioner(void* arkode_mem, ARKLsPrecSetupFn psetup,
                                             ARKLsPrecSolveFn psolve);
/** The product of the Jacobian with a vector; NULL for a difference quotient. */
SUNDIALS_EXPORT int ARKStepSetJacTimes(void* arkode_mem, ARKLsJacTimesSetupFn jtsetup,
                                       ARKLsJacTimesVecFn jtimes);
/** Stands in for the implicit part in that quotient. */
SUNDIALS_EXPORT int ARKStepSetJacTimesRhsFn(void* arkode_mem, ARKRhsFn jtimesRhsFn);
/** The steps after which a set-up evaluates the Jacobian again (51). */
SUNDIALS_EXPORT int ARKStepSetJacEvalFrequency(void* arkode_mem, long int msbj);
/** Whether solutions are corrected for the old gamma in a matrix (they are). */
SUNDIALS_EXPORT int ARKStepSetLinearSolutionScaling(void* arkode_mem, sunbooleantype onoff);
/** The tolerance of a linear iteration, as a share of a tenth of the nonlinear one (0.05). */
SUNDIALS_EXPORT int ARKStepSetEpsLin(void* arkode_mem, sunrealtype eplifac);
/** The factor from the RMS norm to the solver's 2-norm: 0 for the root of the length, negative to
 * measure it. */
SUNDIALS_EXPORT int ARKStepSetLSNormFactor(void* arkode_mem, sunrealtype nrmfac);
/** Evaluations of the Jacobian. */
SUNDIALS_EXPORT int ARKStepGetNumJacEvals(void* arkode_mem, long int* njevals);
/** Set-ups of the preconditioner with new Jacobian data. */
SUNDIALS_EXPORT int ARKStepGetNumPrecEvals(void* arkode_mem, long int* npevals);
/** Solves with the preconditioner. */
SUNDIALS_EXPORT int ARKStepGetNumPrecSolves(void* arkode_mem, long int* npsolves);
/** Linear iterations. */
SUNDIALS_EXPORT int ARKStepGetNumLinIters(void* arkode_mem, long int* nliters);
/** Linear solves that did not converge. */
SUNDIALS_EXPORT int ARKStepGetNumLinConvFails(void* arkode_mem, long int* nlcfails);
/** Set-ups of the product with the Jacobian. */
SUNDIALS_EXPORT int ARKStepGetNumJTSetupEvals(void* arkode_mem, long int* njtsetups);
/** Those products. */
SUNDIALS_EXPORT int ARKStepGetNumJtimesEvals(void* arkode_mem, long int* njvevals);
/** Evaluations of the implicit part for difference quotients. */
SUNDIALS_EXPORT int ARKStepGetNumLinRhsEvals(void* arkode_mem, long int* nfevalsLS);
/** The reals and integers of the solver and of the saved Jacobian. */
SUNDIALS_EXPORT int ARKStepGetLinWorkSpace(void* arkode_mem, long int* lenrwLS, long int* leniwLS);
/** The latest flag of the solver or of its callbacks. */
SUNDIALS_EXPORT int ARKStepGetLastLinFlag(void* arkode_mem, long int* flag);
/** The name of an ARKLS_* flag, for the caller to free. */
SUNDIALS_EXPORT char* ARKStepGetLinReturnFlagName(long int flag);

/* The mass matrix. These return ARKLS_* flags. */

/** Gives the problem a mass matrix, with a solver of its own. `M` is NULL for a matrix-free solver;
 * otherwise it has the type of the Newton matrix, if there is one. */
SUNDIALS_EXPORT int ARKStepSetMassLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix M,
                                               sunbooleantype time_dep);
/** Fills the matrix; required if there is one. */
SUNDIALS_EXPORT int ARKStepSetMassFn(void* arkode_mem, ARKLsMassFn mass);
/** The product of M with a vector; required if there is no matrix. `msetup` may be NULL. */
SUNDIALS_EXPORT int ARKStepSetMassTimes(void* arkode_mem, ARKLsMassTimesSetupFn msetup,
                                        ARKLsMassTimesVecFn mtimes, void* mtimes_data);
/** The preconditioner of an iterative solver; `psetup` may be NULL. */
SUNDIALS_EXPORT int ARKStepSetMassPreconditioner(void* arkode_mem, ARKLsMassPrecSetupFn psetup,
                                                 ARKLsMassPrecSolveFn psolve);
/** Its tolerance, as a share of the nonlinear one (0.05). */
SUNDIALS_EXPORT int ARKStepSetMassEpsLin(void* arkode_mem, sunrealtype eplifac);
/** As ARKStepSetLSNormFactor. */
SUNDIALS_EXPORT int ARKStepSetMassLSNormFactor(void* arkode_mem, sunrealtype nrmfac);
/** The matrix at the current time; NULL if there is none. */
SUNDIALS_EXPORT int ARKStepGetCurrentMassMatrix(void* arkode_mem, SUNMatrix* M);
/** Set-ups of the solver. */
SUNDIALS_EXPORT int ARKStepGetNumMassSetups(void* arkode_mem, long int* nmsetups);
/** Calls of SUNMatMatvecSetup. */
SUNDIALS_EXPORT int ARKStepGetNumMassMultSetups(void* arkode_mem, long int* nmvsetups);
/** Products with M. */
SUNDIALS_EXPORT int ARKStepGetNumMassMult(void* arkode_mem, long int* nmvevals);
/** Solves with M. */
SUNDIALS_EXPORT int ARKStepGetNumMassSolves(void* arkode_mem, long int* nmsolves);
/** Set-ups of the preconditioner. */
SUNDIALS_EXPORT int ARKStepGetNumMassPrecEvals(void* arkode_mem, long int* nmpevals);
/** Solves with the preconditioner. */
SUNDIALS_EXPORT int ARKStepGetNumMassPrecSolves(void* arkode_mem, long int* nmpsolves);
/** Linear iterations. */
SUNDIALS_EXPORT int ARKStepGetNumMassIters(void* arkode_mem, long int* nmiters);
/** Solves that failed. */
SUNDIALS_EXPORT int ARKStepGetNumMassConvFails(void* arkode_mem, long int* nmcfails);
/** Calls of the product's set-up function. */
SUNDIALS_EXPORT int ARKStepGetNumMTSetups(void* arkode_mem, long int* nmtsetups);
/** The reals and integers that it stores. */
SUNDIALS_EXPORT int ARKStepGetMassWorkSpace(void* arkode_mem, long int* lenrwMLS,
                                            long int* leniwMLS);
/** The latest flag of the solver or of its callbacks. */
SUNDIALS_EXPORT int ARKStepGetLastMassFlag(void* arkode_mem, long int* flag);

/* State and statistics. */

/** Accepted steps. */
SUNDIALS_EXPORT int ARKStepGetNumSteps(void* arkode_mem, long int* nsteps);
/** Attempts at steps. */
SUNDIALS_EXPORT int ARKStepGetNumStepAttempts(void* arkode_mem, long int* step_attempts);
/** Step sizes that the stability function limited. */
SUNDIALS_EXPORT int ARKStepGetNumExpSteps(void* arkode_mem, long int* expsteps);
/** Step sizes that accuracy limited. */
SUNDIALS_EXPORT int ARKStepGetNumAccSteps(void* arkode_mem, long int* accsteps);
/** Failed error tests. */
SUNDIALS_EXPORT int ARKStepGetNumErrTestFails(void* arkode_mem, long int* netfails);
/** Attempts that ended in a failed solve. */
SUNDIALS_EXPORT int ARKStepGetNumStepSolveFails(void* arkode_mem, long int* nncfails);
/** Attempts that broke a constraint. */
SUNDIALS_EXPORT int ARKStepGetNumConstrFails(void* arkode_mem, long int* nconstrfails);
/** Evaluations of the explicit and of the implicit part, without those for difference quotients. */
SUNDIALS_EXPORT int ARKStepGetNumRhsEvals(void* arkode_mem, long int* nfe_evals,
                                          long int* nfi_evals);
/** Set-ups of the Newton matrix. */
SUNDIALS_EXPORT int ARKStepGetNumLinSolvSetups(void* arkode_mem, long int* nlinsetups);
/** Nonlinear iterations. */
SUNDIALS_EXPORT int ARKStepGetNumNonlinSolvIters(void* arkode_mem, long int* nniters);
/** Nonlinear iterations that did not converge. */
SUNDIALS_EXPORT int ARKStepGetNumNonlinSolvConvFails(void* arkode_mem, long int* nnfails);
/** The last two at once. */
SUNDIALS_EXPORT int ARKStepGetNonlinSolvStats(void* arkode_mem, long int* nniters,
                                              long int* nnfails);
/** Evaluations of the root functions. */
SUNDIALS_EXPORT int ARKStepGetNumGEvals(void* arkode_mem, long int* ngevals);
/** For each root function: 1 if it has just risen through zero, -1 if it has fallen, else 0. */
SUNDIALS_EXPORT int ARKStepGetRootInfo(void* arkode_mem, int* rootsfound);
/** The size of the first attempt. */
SUNDIALS_EXPORT int ARKStepGetActualInitStep(void* arkode_mem, sunrealtype* hinused);
/** The size of the last accepted step. */
SUNDIALS_EXPORT int ARKStepGetLastStep(void* arkode_mem, sunrealtype* hlast);
/** The size of the next attempt. */
SUNDIALS_EXPORT int ARKStepGetCurrentStep(void* arkode_mem, sunrealtype* hcur);
/** The end of the last step; within a callback, the time of the stage. */
SUNDIALS_EXPORT int ARKStepGetCurrentTime(void* arkode_mem, sunrealtype* tcur);
/** The solution at that time. It is the integrator's own vector, and holds until the next step. */
SUNDIALS_EXPORT int ARKStepGetCurrentState(void* arkode_mem, N_Vector* state);
/** After ARK_TOO_MUCH_ACC: what to multiply the tolerances by. */
SUNDIALS_EXPORT int ARKStepGetTolScaleFactor(void* arkode_mem, sunrealtype* tolsfac);
/** Copies the error weights of the last step. */
SUNDIALS_EXPORT int ARKStepGetErrWeights(void* arkode_mem, N_Vector eweight);
/** Copies its residual weights. */
SUNDIALS_EXPORT int ARKStepGetResWeights(void* arkode_mem, N_Vector rweight);
/** Copies its error estimate; zero for a fixed step. */
SUNDIALS_EXPORT int ARKStepGetEstLocalErrors(void* arkode_mem, N_Vector ele);
/** What the callbacks receive. */
SUNDIALS_EXPORT int ARKStepGetUserData(void* arkode_mem, void** user_data);
/** The reals and integers that the integrator stores. */
SUNDIALS_EXPORT int ARKStepGetWorkSpace(void* arkode_mem, long int* lenrw, long int* leniw);
/** Several of the above at once. */
SUNDIALS_EXPORT int ARKStepGetStepStats(void* arkode_mem, long int* nsteps, sunrealtype* hinused,
                                        sunrealtype* hlast, sunrealtype* hcur, sunrealtype* tcur);
/** Several of the above at once. */
SUNDIALS_EXPORT int ARKStepGetTimestepperStats(void* arkode_mem, long int* expsteps,
                                               long int* accsteps, long int* step_attempts,
                                               long int* nfe_evals, long int* nfi_evals,
                                               long int* nlinsetups, long int* netfails);

/* Printing. */

/** Prints the statistics as a table, or as one line of comma-separated values. */
SUNDIALS_EXPORT int ARKStepPrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt);
/** Prints the options. */
SUNDIALS_EXPORT int ARKStepWriteParameters(void* arkode_mem, FILE* fp);
/** Prints the coefficients in use. */
SUNDIALS_EXPORT int ARKStepWriteButcher(void* arkode_mem, FILE* fp);
/** Prints the options and the statistics, for debugging. */
SUNDIALS_EXPORT void ARKStepPrintMem(void* arkode_mem, FILE* outfile);

/* The inner stepper. */

/** Makes this integrator the fast one of MRIStep. Free the result with MRIStepInnerStepper_Free. */
SUNDIALS_EXPORT int ARKStepCreateMRIStepInnerStepper(void* arkode_mem,
                                                     MRIStepInnerStepper* stepper);

#if GNOMON_API_7
/** Makes the discrete adjoint of the run that was recorded with a checkpoint scheme, from `tf`
 * back. `sf` is a ManyVector of dg/dy and, if wanted, dg/dp there. Each part of the right-hand side
 * needs its function; there must be no mass matrix. gnomon/adjoints.h has more. */
SUNDIALS_EXPORT int ARKStepCreateAdjointStepper(void* arkode_mem, SUNAdjRhsFn adj_fe,
                                                SUNAdjRhsFn adj_fi, sunrealtype tf, N_Vector sf,
                                                SUNContext sunctx,
                                                SUNAdjointStepper* adj_stepper_ptr);
#endif
#if GNOMON_API_6_7
/** @name Other names for ARKode calls */
/** @{ */
SUNDIALS_EXPORT int ARKStepSetAdaptController(void* arkode_mem, SUNAdaptController C);
SUNDIALS_EXPORT int ARKStepSetAdaptivityAdjustment(void* arkode_mem, int adjust);
SUNDIALS_EXPORT int ARKStepSetInterpolateStopTime(void* arkode_mem, sunbooleantype interp);
SUNDIALS_EXPORT int ARKStepClearStopTime(void* arkode_mem);
SUNDIALS_EXPORT int ARKStepGetJac(void* arkode_mem, SUNMatrix* J);
SUNDIALS_EXPORT int ARKStepGetJacTime(void* arkode_mem, sunrealtype* t_J);
SUNDIALS_EXPORT int ARKStepGetJacNumSteps(void* arkode_mem, long int* nst_J);
SUNDIALS_EXPORT int ARKStepSetRelaxFn(void* arkode_mem, ARKRelaxFn rfn, ARKRelaxJacFn rjac);
SUNDIALS_EXPORT int ARKStepSetRelaxEtaFail(void* arkode_mem, sunrealtype eta_rf);
SUNDIALS_EXPORT int ARKStepSetRelaxLowerBound(void* arkode_mem, sunrealtype lower);
SUNDIALS_EXPORT int ARKStepSetRelaxMaxFails(void* arkode_mem, int max_fails);
SUNDIALS_EXPORT int ARKStepSetRelaxMaxIters(void* arkode_mem, int max_iters);
SUNDIALS_EXPORT int ARKStepSetRelaxSolver(void* arkode_mem, ARKRelaxSolver solver);
SUNDIALS_EXPORT int ARKStepSetRelaxResTol(void* arkode_mem, sunrealtype res_tol);
SUNDIALS_EXPORT int ARKStepSetRelaxTol(void* arkode_mem, sunrealtype rel_tol, sunrealtype abs_tol);
SUNDIALS_EXPORT int ARKStepSetRelaxUpperBound(void* arkode_mem, sunrealtype upper);
SUNDIALS_EXPORT int ARKStepGetNumRelaxFnEvals(void* arkode_mem, long int* r_evals);
SUNDIALS_EXPORT int ARKStepGetNumRelaxJacEvals(void* arkode_mem, long int* J_evals);
SUNDIALS_EXPORT int ARKStepGetNumRelaxFails(void* arkode_mem, long int* relax_fails);
SUNDIALS_EXPORT int ARKStepGetNumRelaxBoundFails(void* arkode_mem, long int* fails);
SUNDIALS_EXPORT int ARKStepGetNumRelaxSolveFails(void* arkode_mem, long int* fails);
SUNDIALS_EXPORT int ARKStepGetNumRelaxSolveIters(void* arkode_mem, long int* iters);
/** @} */
#endif

#ifdef __cplusplus
}
#endif

#endif
