/** @file
 * MRIStep: multirate infinitesimal methods, for y' = fse(t, y) + fsi(t, y) +
 * a fast part. Calls return ARK_* flags unless they say otherwise.
 */
#ifndef GNOMON_ARKODE_MRISTEP_H
#define GNOMON_ARKODE_MRISTEP_H

#include <arkode/arkode.h>
#include <arkode/arkode_butcher_dirk.h>
#include <arkode/arkode_butcher_erk.h>
#include <arkode/arkode_ls.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_nonlinearsolver.h>
#include <sundials/sundials_nvector.h>
#if GNOMON_API_7
#include <sunadaptcontroller/sunadaptcontroller_imexgus.h>
#include <sunadaptcontroller/sunadaptcontroller_soderlind.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** Which slow parts a coupling has matrices for. */
typedef enum {
  MRISTEP_EXPLICIT,
  MRISTEP_IMPLICIT,
#if GNOMON_API_7
  MRISTEP_IMEX,
  MRISTEP_MERK, /**< Each stage starts from the state, with W in the time scaled to the step. */
  MRISTEP_SR    /**< Each stage starts from the state, with W for both slow parts; G adds to it. */
#else
  MRISTEP_IMEX
#endif
} MRISTEP_METHOD_TYPE;

/** The built-in couplings. */
typedef enum {
  ARKODE_MRI_NONE = -1,
  ARKODE_MIN_MRI_NUM = 200,
  ARKODE_MIS_KW3 = ARKODE_MIN_MRI_NUM,
  ARKODE_MRI_GARK_ERK33a,
  ARKODE_MRI_GARK_ERK45a,
  ARKODE_MRI_GARK_IRK21a,
  ARKODE_MRI_GARK_ESDIRK34a,
  ARKODE_MRI_GARK_ESDIRK46a,
  ARKODE_IMEX_MRI_GARK3a,
  ARKODE_IMEX_MRI_GARK3b,
  ARKODE_IMEX_MRI_GARK4,
#if GNOMON_API_7
  ARKODE_MRI_GARK_FORWARD_EULER,
  ARKODE_MRI_GARK_RALSTON2,
  ARKODE_MRI_GARK_ERK22a,
  ARKODE_MRI_GARK_ERK22b,
  ARKODE_MRI_GARK_RALSTON3,
  ARKODE_MRI_GARK_BACKWARD_EULER,
  ARKODE_MRI_GARK_IMPLICIT_MIDPOINT,
  ARKODE_IMEX_MRI_GARK_EULER,
  ARKODE_IMEX_MRI_GARK_TRAPEZOIDAL,
  ARKODE_IMEX_MRI_GARK_MIDPOINT,
  ARKODE_MERK21,
  ARKODE_MERK32,
  ARKODE_MERK43,
  ARKODE_MERK54,
  ARKODE_IMEX_MRI_SR21,
  ARKODE_IMEX_MRI_SR32,
  ARKODE_IMEX_MRI_SR43,
#endif
#if GNOMON_API_6
  ARKODE_MAX_MRI_NUM = ARKODE_IMEX_MRI_GARK4
#else
  ARKODE_MAX_MRI_NUM = ARKODE_IMEX_MRI_SR43
#endif
} ARKODE_MRITableID;

/* Deprecated names of the same numbers. */
#if GNOMON_API_6
#define MIS_KW3 200
#define MRI_GARK_ERK33a 201
#define MRI_GARK_ERK45a 202
#define MRI_GARK_IRK21a 203
#define MRI_GARK_ESDIRK34a 204
#define MRI_GARK_ESDIRK46a 205
#define IMEX_MRI_GARK3a 206
#define IMEX_MRI_GARK3b 207
#define IMEX_MRI_GARK4 208
#define MIN_MRI_NUM 200
#define MAX_MRI_NUM 208

/* The default couplings of each order, and their deprecated names. */
static const int MRISTEP_DEFAULT_3 = ARKODE_MIS_KW3;
static const int MRISTEP_DEFAULT_EXPL_3 = ARKODE_MIS_KW3;
static const int MRISTEP_DEFAULT_EXPL_4 = ARKODE_MRI_GARK_ERK45a;
static const int MRISTEP_DEFAULT_IMPL_SD_2 = ARKODE_MRI_GARK_IRK21a;
static const int MRISTEP_DEFAULT_IMPL_SD_3 = ARKODE_MRI_GARK_ESDIRK34a;
static const int MRISTEP_DEFAULT_IMPL_SD_4 = ARKODE_MRI_GARK_ESDIRK46a;
static const int MRISTEP_DEFAULT_IMEX_SD_3 = ARKODE_IMEX_MRI_GARK3b;
static const int MRISTEP_DEFAULT_IMEX_SD_4 = ARKODE_IMEX_MRI_GARK4;
#else
/* With _AD, those for adaptive steps. */
static const int MRISTEP_DEFAULT_EXPL_1 = ARKODE_MRI_GARK_FORWARD_EULER;
static const int MRISTEP_DEFAULT_EXPL_2 = ARKODE_MRI_GARK_ERK22b;
static const int MRISTEP_DEFAULT_EXPL_3 = ARKODE_MIS_KW3;
static const int MRISTEP_DEFAULT_EXPL_4 = ARKODE_MRI_GARK_ERK45a;
static const int MRISTEP_DEFAULT_EXPL_2_AD = ARKODE_MRI_GARK_ERK22b;
static const int MRISTEP_DEFAULT_EXPL_3_AD = ARKODE_MRI_GARK_ERK33a;
static const int MRISTEP_DEFAULT_EXPL_4_AD = ARKODE_MRI_GARK_ERK45a;
static const int MRISTEP_DEFAULT_EXPL_5_AD = ARKODE_MERK54;
static const int MRISTEP_DEFAULT_IMPL_SD_1 = ARKODE_MRI_GARK_BACKWARD_EULER;
static const int MRISTEP_DEFAULT_IMPL_SD_2 = ARKODE_MRI_GARK_IRK21a;
static const int MRISTEP_DEFAULT_IMPL_SD_3 = ARKODE_MRI_GARK_ESDIRK34a;
static const int MRISTEP_DEFAULT_IMPL_SD_4 = ARKODE_MRI_GARK_ESDIRK46a;
static const int MRISTEP_DEFAULT_IMEX_SD_1 = ARKODE_IMEX_MRI_GARK_EULER;
static const int MRISTEP_DEFAULT_IMEX_SD_2 = ARKODE_IMEX_MRI_GARK_TRAPEZOIDAL;
static const int MRISTEP_DEFAULT_IMEX_SD_3 = ARKODE_IMEX_MRI_GARK3b;
static const int MRISTEP_DEFAULT_IMEX_SD_4 = ARKODE_IMEX_MRI_GARK4;
static const int MRISTEP_DEFAULT_IMEX_SD_2_AD = ARKODE_IMEX_MRI_SR21;
static const int MRISTEP_DEFAULT_IMEX_SD_3_AD = ARKODE_IMEX_MRI_SR32;
static const int MRISTEP_DEFAULT_IMEX_SD_4_AD = ARKODE_IMEX_MRI_SR43;
#endif
#if GNOMON_API_6
#define DEFAULT_MRI_TABLE_3 MRISTEP_DEFAULT_3
#define DEFAULT_EXPL_MRI_TABLE_3 MRISTEP_DEFAULT_EXPL_3
#define DEFAULT_EXPL_MRI_TABLE_4 MRISTEP_DEFAULT_EXPL_4
#define DEFAULT_IMPL_SD_MRI_TABLE_2 MRISTEP_DEFAULT_IMPL_SD_2
#define DEFAULT_IMPL_SD_MRI_TABLE_3 MRISTEP_DEFAULT_IMPL_SD_3
#define DEFAULT_IMPL_SD_MRI_TABLE_4 MRISTEP_DEFAULT_IMPL_SD_4
#define DEFAULT_IMEX_SD_MRI_TABLE_3 MRISTEP_DEFAULT_IMEX_SD_3
#define DEFAULT_IMEX_SD_MRI_TABLE_4 MRISTEP_DEFAULT_IMEX_SD_4
#endif

/** Advances `y` from `t0` to `tout` by the fast part plus the forcing. Like the functions below, it
 * returns 0 unless it fails. */
typedef int (*MRIStepInnerEvolveFn)(MRIStepInnerStepper stepper, sunrealtype t0, sunrealtype tout,
                                    N_Vector y);
/** Evaluates the fast part, without the forcing. `mode` is an ARK_FULLRHS_* value. */
typedef int (*MRIStepInnerFullRhsFn)(MRIStepInnerStepper stepper, sunrealtype t, N_Vector y,
                                     N_Vector f, int mode);
/** Moves the stepper to this state. */
typedef int (*MRIStepInnerResetFn)(MRIStepInnerStepper stepper, sunrealtype tR, N_Vector yR);
/** Receives the `nvecs` coefficients of the forcing before a fast solve. */
typedef int (*MRIStepPreInnerFn)(sunrealtype t, N_Vector* f, int nvecs, void* user_data);
/** Receives the state after a fast solve. */
typedef int (*MRIStepPostInnerFn)(sunrealtype t, N_Vector y, void* user_data);

/** How the slow slopes force the fast problem. Stage i takes the slope of stage j times the
 * polynomial with the coefficients W[k][i][j] or G[k][i][j], in the time scaled to that stage. */
struct MRIStepCouplingMem {
  int nmat; /**< the powers in each polynomial */
  int stages;
  int q;            /**< the order */
  int p;            /**< the order of the embedding, or 0 */
  sunrealtype* c;   /**< the abscissae, sorted from 0 to 1 */
  sunrealtype*** W; /**< for the explicit slow part, or NULL */
  sunrealtype*** G; /**< for the implicit slow part, or NULL */
#if GNOMON_API_7
  /** In generation 7 each matrix has one more row, for the embedding. */
  MRISTEP_METHOD_TYPE type;
  int ngroup;  /**< of MERK's stages that share a fast solve, which are those with equal rows */
  int** group; /**< their numbers, up to a -1 */
#endif
};
typedef struct MRIStepCouplingMem* MRIStepCoupling;

/* Couplings. Calls that make one give NULL on failure, and the caller frees it. */

#if GNOMON_API_6
/** A built-in coupling, for the caller to free; NULL if there is no such one. */
SUNDIALS_EXPORT MRIStepCoupling MRIStepCoupling_LoadTable(ARKODE_MRITableID method);
/** The same by the name of its enumerator. */
SUNDIALS_EXPORT MRIStepCoupling MRIStepCoupling_LoadTableByName(const char* method);
/** A coupling of zeros. */
SUNDIALS_EXPORT MRIStepCoupling MRIStepCoupling_Alloc(int nmat, int stages,
                                                      MRISTEP_METHOD_TYPE type);
/** A coupling with copies of these arrays, by matrices and then by rows. `W` or `G` may be NULL. */
SUNDIALS_EXPORT MRIStepCoupling MRIStepCoupling_Create(int nmat, int stages, int q, int p,
                                                       sunrealtype* W, sunrealtype* G,
                                                       sunrealtype* c);
/** The multirate infinitesimal step method of a table whose first stage is explicit and whose
 * abscissae are sorted. */
SUNDIALS_EXPORT MRIStepCoupling MRIStepCoupling_MIStoMRI(ARKodeButcherTable B, int q, int p);
/** A copy, for the caller to free. */
SUNDIALS_EXPORT MRIStepCoupling MRIStepCoupling_Copy(MRIStepCoupling MRIC);
#else
#define MRIStepCoupling_LoadTable GnV7_MRIStepCoupling_LoadTable
#define MRIStepCoupling_LoadTableByName GnV7_MRIStepCoupling_LoadTableByName
#define MRIStepCoupling_Alloc GnV7_MRIStepCoupling_Alloc
#define MRIStepCoupling_Create GnV7_MRIStepCoupling_Create
#define MRIStepCoupling_MIStoMRI GnV7_MRIStepCoupling_MIStoMRI
#define MRIStepCoupling_Copy GnV7_MRIStepCoupling_Copy
#endif
/** The integers and reals that it stores. */
SUNDIALS_EXPORT void MRIStepCoupling_Space(MRIStepCoupling MRIC, sunindextype* liw,
                                           sunindextype* lrw);
#if GNOMON_API_6
/** Frees it; NULL is allowed. */
SUNDIALS_EXPORT void MRIStepCoupling_Free(MRIStepCoupling MRIC);
/** Prints its coefficients. */
SUNDIALS_EXPORT void MRIStepCoupling_Write(MRIStepCoupling MRIC, FILE* outfile);
#else
#define MRIStepCoupling_Free GnV7_MRIStepCoupling_Free
#define MRIStepCoupling_Write GnV7_MRIStepCoupling_Write
#endif

/* Creating and solving. */

/** Creates an integrator for y' = fse + fsi + the stepper's fast part, where one of the slow parts
 * may be NULL. The stepper stays the caller's. Gives NULL on failure. */
SUNDIALS_EXPORT void* MRIStepCreate(ARKRhsFn fse, ARKRhsFn fsi, sunrealtype t0, N_Vector y0,
                                    MRIStepInnerStepper stepper, SUNContext sunctx);
/** Frees the integrator and clears the pointer. Attached solvers and matrices stay the caller's. */
SUNDIALS_EXPORT void MRIStepFree(void** arkode_mem);
/** Starts a new run of the same size. Options stay, counters restart, and the stop time is cleared.
 */
SUNDIALS_EXPORT int MRIStepReInit(void* arkode_mem, ARKRhsFn fse, ARKRhsFn fsi, sunrealtype t0,
                                  N_Vector y0);
/** Goes on from another state, keeping the counters and the step size. Clears the stop time. */
SUNDIALS_EXPORT int MRIStepReset(void* arkode_mem, sunrealtype tR, N_Vector yR);
/** Goes on from a state of another size. Resize the inner stepper too, and attach the solvers
 * again. */
SUNDIALS_EXPORT int MRIStepResize(void* arkode_mem, N_Vector ynew, sunrealtype t0,
                                  ARKVecResizeFn resize, void* resize_data);
/** Advances to `tout` (ARK_NORMAL) or by one step (ARK_ONE_STEP). After a failure `yout` and `tret`
 * hold the last accepted state. */
SUNDIALS_EXPORT int MRIStepEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout,
                                  sunrealtype* tret, int itask);
/** The k-th derivative of the interpolant at a time within the last step. */
SUNDIALS_EXPORT int MRIStepGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky);
/** One absolute tolerance for all components. The defaults are 1e-4 and 1e-9. */
SUNDIALS_EXPORT int MRIStepSStolerances(void* arkode_mem, sunrealtype reltol, sunrealtype abstol);
/** An absolute tolerance for each component; it is copied. */
SUNDIALS_EXPORT int MRIStepSVtolerances(void* arkode_mem, sunrealtype reltol, N_Vector abstol);
/** Error weights from a function. */
SUNDIALS_EXPORT int MRIStepWFtolerances(void* arkode_mem, ARKEwtFn efun);
/** Watches `nrtfn` functions for a change of sign; 0 ends that. */
SUNDIALS_EXPORT int MRIStepRootInit(void* arkode_mem, int nrtfn, ARKRootFn g);
/** The name of an ARK_* flag, for the caller to free. */
SUNDIALS_EXPORT char* MRIStepGetReturnFlagName(long int flag);

/* General options. */

/** Restores the options and the method. The user data, the error output and the root functions
 * stay. */
SUNDIALS_EXPORT int MRIStepSetDefaults(void* arkode_mem);
/** What the callbacks receive. */
SUNDIALS_EXPORT int MRIStepSetUserData(void* arkode_mem, void* user_data);
/** Where messages go; NULL silences them. */
SUNDIALS_EXPORT int MRIStepSetErrFile(void* arkode_mem, FILE* errfp);
/** Receives the messages in place of the file. */
SUNDIALS_EXPORT int MRIStepSetErrHandlerFn(void* arkode_mem, ARKErrHandlerFn ehfun, void* eh_data);
/** Writes a line for each stage, error test and choice of step. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int MRIStepSetDiagnostics(void* arkode_mem, FILE* diagfp);
/** The steps in one call: 0 for 500, negative for no limit. */
SUNDIALS_EXPORT int MRIStepSetMaxNumSteps(void* arkode_mem, long int mxsteps);
/** The warnings that t + h = t: 0 for 10, negative for none. */
SUNDIALS_EXPORT int MRIStepSetMaxHnilWarns(void* arkode_mem, int mxhnil);
/** A time that no step passes. It is cleared once it has been returned. */
SUNDIALS_EXPORT int MRIStepSetStopTime(void* arkode_mem, sunrealtype tstop);
/** For each root function: 1 for rising roots only, -1 for falling ones, 0 for both. */
SUNDIALS_EXPORT int MRIStepSetRootDirection(void* arkode_mem, int* rootdir);
/** Drops the warning about root functions that are still zero after the first step. */
SUNDIALS_EXPORT int MRIStepSetNoInactiveRootWarn(void* arkode_mem);
/** ARK_INTERP_HERMITE (the default) or ARK_INTERP_LAGRANGE, which suits stiff problems. Restores
 * the default degree. Only before the first step. */
SUNDIALS_EXPORT int MRIStepSetInterpolantType(void* arkode_mem, int itype);
/** The highest degree, from 0 to 5. The degree in use is also below the method's order. Only before
 * the first step. */
SUNDIALS_EXPORT int MRIStepSetInterpolantDegree(void* arkode_mem, int degree);
/** The older name of the call above. */
SUNDIALS_EXPORT int MRIStepSetDenseOrder(void* arkode_mem, int dord);
/** Receives each accepted state, and may change it. */
SUNDIALS_EXPORT int MRIStepSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep);
/** Receives each stage that is computed, and may change it. */
SUNDIALS_EXPORT int MRIStepSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage);
/** Receives the forcing before each fast solve. */
SUNDIALS_EXPORT int MRIStepSetPreInnerFn(void* arkode_mem, MRIStepPreInnerFn prefn);
/** Receives the state after each fast solve. */
SUNDIALS_EXPORT int MRIStepSetPostInnerFn(void* arkode_mem, MRIStepPostInnerFn postfn);

/* The method. */

/** The default coupling of this order: 3 (the default) or 4, and 2 for an implicit slow part. */
SUNDIALS_EXPORT int MRIStepSetOrder(void* arkode_mem, int ord);
#if GNOMON_API_6
/** Copies a coupling. Its coefficients are checked at the next step. */
SUNDIALS_EXPORT int MRIStepSetCoupling(void* arkode_mem, MRIStepCoupling MRIC);
#else
#define MRIStepSetCoupling GnV7_MRIStepSetCoupling
#endif
/** The coupling in use, which stays the integrator's. */
SUNDIALS_EXPORT int MRIStepGetCurrentCoupling(void* arkode_mem, MRIStepCoupling* MRIC);

/* The step size. A value outside its range restores the default. */

/** The slow step, which must be set. */
SUNDIALS_EXPORT int MRIStepSetFixedStep(void* arkode_mem, sunrealtype hsfixed);

/* Implicit stages. A value outside its range restores the default. */

/** Replaces the built-in Newton iteration. The solver stays the caller's. */
SUNDIALS_EXPORT int MRIStepSetNonlinearSolver(void* arkode_mem, SUNNonlinearSolver NLS);
/** Stands in for the implicit part within the iteration; set it after the solver. */
SUNDIALS_EXPORT int MRIStepSetNlsRhsFn(void* arkode_mem, ARKRhsFn nls_fi);
/** Declares the implicit part linear in y, so that one Newton iteration solves a stage. With
 * `timedepend` its Jacobian is evaluated at every stage. */
SUNDIALS_EXPORT int MRIStepSetLinear(void* arkode_mem, int timedepend);
/** Undoes the call above. */
SUNDIALS_EXPORT int MRIStepSetNonlinear(void* arkode_mem);
/** Takes a stage's implicit slope from its equation, without an evaluation. */
SUNDIALS_EXPORT int MRIStepSetDeduceImplicitRhs(void* arkode_mem, sunbooleantype deduce);
/** The first guess of a stage: 0 the last state (the default), 1 the interpolant, 2 and 3 the
 * interpolant with a degree that falls with the distance, 4 and 5 (ARKStep without a mass matrix)
 * the earlier stages. */
SUNDIALS_EXPORT int MRIStepSetPredictorMethod(void* arkode_mem, int method);
/** Receives that guess, and may improve it. */
SUNDIALS_EXPORT int MRIStepSetStagePredictFn(void* arkode_mem, ARKStagePredictFn PredictStage);
/** The iterations for one stage (3). */
SUNDIALS_EXPORT int MRIStepSetMaxNonlinIters(void* arkode_mem, int maxcor);
/** The tolerance of the iteration, as a share of the step's (0.1). */
SUNDIALS_EXPORT int MRIStepSetNonlinConvCoef(void* arkode_mem, sunrealtype nlscoef);
/** The least share of its old value that the estimated rate of convergence keeps (0.3). */
SUNDIALS_EXPORT int MRIStepSetNonlinCRDown(void* arkode_mem, sunrealtype crdown);
/** The growth of an update that counts as divergence (2.3). */
SUNDIALS_EXPORT int MRIStepSetNonlinRDiv(void* arkode_mem, sunrealtype rdiv);
/** The relative change of gamma that has the Newton matrix formed again (0.2). */
SUNDIALS_EXPORT int MRIStepSetDeltaGammaMax(void* arkode_mem, sunrealtype dgmax);
/** The steps after which it is formed again (20); negative for every stage. */
SUNDIALS_EXPORT int MRIStepSetLSetupFrequency(void* arkode_mem, int msbp);
/** For a nonlinear solver of the caller's: z = prediction + zcor. */
SUNDIALS_EXPORT int MRIStepComputeState(void* arkode_mem, N_Vector zcor, N_Vector z);
/** For the same: the parts of zcor = sdata + gamma Fi(tcur, z). `z` and `Fi` are the vectors to
 * fill. */
SUNDIALS_EXPORT int MRIStepGetNonlinearSystemData(void* arkode_mem, sunrealtype* tcur,
                                                  N_Vector* zpred, N_Vector* z, N_Vector* Fi,
                                                  sunrealtype* gamma, N_Vector* sdata,
                                                  void** user_data);
/** The step times the diagonal coefficient of the latest implicit stage. */
SUNDIALS_EXPORT int MRIStepGetCurrentGamma(void* arkode_mem, sunrealtype* gamma);

/* The linear solver. These return ARKLS_* flags. */

/** Attaches a solver, with a matrix if it needs one. Both stay the caller's. */
SUNDIALS_EXPORT int MRIStepSetLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix A);
/** The Jacobian of the implicit part; NULL for difference quotients (dense and band matrices). */
SUNDIALS_EXPORT int MRIStepSetJacFn(void* arkode_mem, ARKLsJacFn jac);
/** Forms the whole matrix M - gamma J. */
SUNDIALS_EXPORT int MRIStepSetLinSysFn(void* arkode_mem, ARKLsLinSysFn linsys);
/** The preconditioner of an iterative solver; `psetup` may be NULL. */
SUNDIALS_EXPORT int MRIStepSetPreconditioner(void* arkode_mem, ARKLsPrecSetupFn psetup,
                                             ARKLsPrecSolveFn psolve);
/** The product of the Jacobian with a vector; NULL for a difference quotient. */
SUNDIALS_EXPORT int MRIStepSetJacTimes(void* arkode_mem, ARKLsJacTimesSetupFn jtsetup,
                                       ARKLsJacTimesVecFn jtimes);
/** Stands in for the implicit part in that quotient. */
SUNDIALS_EXPORT int MRIStepSetJacTimesRhsFn(void* arkode_mem, ARKRhsFn jtimesRhsFn);
/** The steps after which a set-up evaluates the Jacobian again (51). */
SUNDIALS_EXPORT int MRIStepSetJacEvalFrequency(void* arkode_mem, long int msbj);
/** Whether solutions are corrected for the old gamma in a matrix (they are). */
SUNDIALS_EXPORT int MRIStepSetLinearSolutionScaling(void* arkode_mem, sunbooleantype onoff);
/** The tolerance of a linear iteration, as a share of a tenth of the nonlinear one (0.05). */
SUNDIALS_EXPORT int MRIStepSetEpsLin(void* arkode_mem, sunrealtype eplifac);
/** The factor from the RMS norm to the solver's 2-norm: 0 for the root of the length, negative to
 * measure it. */
SUNDIALS_EXPORT int MRIStepSetLSNormFactor(void* arkode_mem, sunrealtype nrmfac);
/** Evaluations of the Jacobian. */
SUNDIALS_EXPORT int MRIStepGetNumJacEvals(void* arkode_mem, long int* njevals);
/** Set-ups of the preconditioner with new Jacobian data. */
SUNDIALS_EXPORT int MRIStepGetNumPrecEvals(void* arkode_mem, long int* npevals);
/** Solves with the preconditioner. */
SUNDIALS_EXPORT int MRIStepGetNumPrecSolves(void* arkode_mem, long int* npsolves);
/** Linear iterations. */
SUNDIALS_EXPORT int MRIStepGetNumLinIters(void* arkode_mem, long int* nliters);
/** Linear solves that did not converge. */
SUNDIALS_EXPORT int MRIStepGetNumLinConvFails(void* arkode_mem, long int* nlcfails);
/** Set-ups of the product with the Jacobian. */
SUNDIALS_EXPORT int MRIStepGetNumJTSetupEvals(void* arkode_mem, long int* njtsetups);
/** Those products. */
SUNDIALS_EXPORT int MRIStepGetNumJtimesEvals(void* arkode_mem, long int* njvevals);
/** Evaluations of the implicit part for difference quotients. */
SUNDIALS_EXPORT int MRIStepGetNumLinRhsEvals(void* arkode_mem, long int* nfevalsLS);
/** The reals and integers of the solver and of the saved Jacobian. */
SUNDIALS_EXPORT int MRIStepGetLinWorkSpace(void* arkode_mem, long int* lenrwLS, long int* leniwLS);
/** The latest flag of the solver or of its callbacks. */
SUNDIALS_EXPORT int MRIStepGetLastLinFlag(void* arkode_mem, long int* flag);
/** The name of an ARKLS_* flag, for the caller to free. */
SUNDIALS_EXPORT char* MRIStepGetLinReturnFlagName(long int flag);

/* State and statistics. */

/** Accepted steps. */
SUNDIALS_EXPORT int MRIStepGetNumSteps(void* arkode_mem, long int* nsteps);
/** Attempts that ended in a failed solve. */
SUNDIALS_EXPORT int MRIStepGetNumStepSolveFails(void* arkode_mem, long int* nncfails);
/** Evaluations of the explicit and of the implicit part, without those for difference quotients. */
SUNDIALS_EXPORT int MRIStepGetNumRhsEvals(void* arkode_mem, long int* nfe_evals,
                                          long int* nfi_evals);
/** Set-ups of the Newton matrix. */
SUNDIALS_EXPORT int MRIStepGetNumLinSolvSetups(void* arkode_mem, long int* nlinsetups);
/** Nonlinear iterations. */
SUNDIALS_EXPORT int MRIStepGetNumNonlinSolvIters(void* arkode_mem, long int* nniters);
/** Nonlinear iterations that did not converge. */
SUNDIALS_EXPORT int MRIStepGetNumNonlinSolvConvFails(void* arkode_mem, long int* nnfails);
/** The last two at once. */
SUNDIALS_EXPORT int MRIStepGetNonlinSolvStats(void* arkode_mem, long int* nniters,
                                              long int* nnfails);
/** Evaluations of the root functions. */
SUNDIALS_EXPORT int MRIStepGetNumGEvals(void* arkode_mem, long int* ngevals);
/** For each root function: 1 if it has just risen through zero, -1 if it has fallen, else 0. */
SUNDIALS_EXPORT int MRIStepGetRootInfo(void* arkode_mem, int* rootsfound);
/** The size of the last accepted step. */
SUNDIALS_EXPORT int MRIStepGetLastStep(void* arkode_mem, sunrealtype* hlast);
/** The end of the last step; within a callback, the time of the stage. */
SUNDIALS_EXPORT int MRIStepGetCurrentTime(void* arkode_mem, sunrealtype* tcur);
/** The solution at that time. It is the integrator's own vector, and holds until the next step. */
SUNDIALS_EXPORT int MRIStepGetCurrentState(void* arkode_mem, N_Vector* state);
/** After ARK_TOO_MUCH_ACC: what to multiply the tolerances by. */
SUNDIALS_EXPORT int MRIStepGetTolScaleFactor(void* arkode_mem, sunrealtype* tolsfac);
/** Copies the error weights of the last step. */
SUNDIALS_EXPORT int MRIStepGetErrWeights(void* arkode_mem, N_Vector eweight);
/** What the callbacks receive. */
SUNDIALS_EXPORT int MRIStepGetUserData(void* arkode_mem, void** user_data);
/** The reals and integers that the integrator stores. */
SUNDIALS_EXPORT int MRIStepGetWorkSpace(void* arkode_mem, long int* lenrw, long int* leniw);
/** What the inner stepper last returned. */
SUNDIALS_EXPORT int MRIStepGetLastInnerStepFlag(void* arkode_mem, int* flag);

/* Printing. */

/** Prints the statistics as a table, or as one line of comma-separated values. */
SUNDIALS_EXPORT int MRIStepPrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt);
/** Prints the options. */
SUNDIALS_EXPORT int MRIStepWriteParameters(void* arkode_mem, FILE* fp);
/** Prints the coefficients in use. */
SUNDIALS_EXPORT int MRIStepWriteCoupling(void* arkode_mem, FILE* fp);
/** Prints the options and the statistics, for debugging. */
SUNDIALS_EXPORT void MRIStepPrintMem(void* arkode_mem, FILE* outfile);

/* The inner stepper. */

/** Creates an inner stepper without functions. It needs an evolve and a full right-hand side
 * function. */
SUNDIALS_EXPORT int MRIStepInnerStepper_Create(SUNContext sunctx, MRIStepInnerStepper* stepper);
/** Frees it, but not its content, and clears the pointer. */
SUNDIALS_EXPORT int MRIStepInnerStepper_Free(MRIStepInnerStepper* stepper);
/** Stores a pointer for its functions. */
SUNDIALS_EXPORT int MRIStepInnerStepper_SetContent(MRIStepInnerStepper stepper, void* content);
/** Gives that pointer. */
SUNDIALS_EXPORT int MRIStepInnerStepper_GetContent(MRIStepInnerStepper stepper, void** content);
/** Sets the function that solves the fast problem. */
SUNDIALS_EXPORT int MRIStepInnerStepper_SetEvolveFn(MRIStepInnerStepper stepper,
                                                    MRIStepInnerEvolveFn fn);
/** Sets the function that evaluates the fast part, for the interpolant. */
SUNDIALS_EXPORT int MRIStepInnerStepper_SetFullRhsFn(MRIStepInnerStepper stepper,
                                                     MRIStepInnerFullRhsFn fn);
/** Sets the function that is told the state before each fast solve; it is optional. */
SUNDIALS_EXPORT int MRIStepInnerStepper_SetResetFn(MRIStepInnerStepper stepper,
                                                   MRIStepInnerResetFn fn);
/** Within a fast solve: adds the forcing at `t` to the fast right-hand side `f`. */
SUNDIALS_EXPORT int MRIStepInnerStepper_AddForcing(MRIStepInnerStepper stepper, sunrealtype t,
                                                   N_Vector f);
/** Within a fast solve: the forcing is the sum of forcing[k] ((t - tshift) / tscale)^k over k <
 * nforcing. */
SUNDIALS_EXPORT int MRIStepInnerStepper_GetForcingData(MRIStepInnerStepper stepper,
                                                       sunrealtype* tshift, sunrealtype* tscale,
                                                       N_Vector** forcing, int* nforcing);

#if GNOMON_API_7
/** @name The calls on couplings of generation 7, whose matrices have a row for the embedding.
 * Create reads that row if p is not 0 */
/** @{ */
SUNDIALS_EXPORT MRIStepCoupling GnV7_MRIStepCoupling_LoadTable(ARKODE_MRITableID method);
SUNDIALS_EXPORT MRIStepCoupling GnV7_MRIStepCoupling_LoadTableByName(const char* method);
SUNDIALS_EXPORT MRIStepCoupling GnV7_MRIStepCoupling_Alloc(int nmat, int stages,
                                                           MRISTEP_METHOD_TYPE type);
SUNDIALS_EXPORT MRIStepCoupling GnV7_MRIStepCoupling_Create(int nmat, int stages, int q, int p,
                                                            sunrealtype* W, sunrealtype* G,
                                                            sunrealtype* c);
SUNDIALS_EXPORT MRIStepCoupling GnV7_MRIStepCoupling_MIStoMRI(ARKodeButcherTable B, int q, int p);
SUNDIALS_EXPORT MRIStepCoupling GnV7_MRIStepCoupling_Copy(MRIStepCoupling MRIC);
SUNDIALS_EXPORT void GnV7_MRIStepCoupling_Free(MRIStepCoupling MRIC);
SUNDIALS_EXPORT void GnV7_MRIStepCoupling_Write(MRIStepCoupling MRIC, FILE* outfile);
SUNDIALS_EXPORT int GnV7_MRIStepSetCoupling(void* arkode_mem, MRIStepCoupling MRIC);
/** @} */

/** Gives the error that the fast solver has gathered since that was reset, relative to the
 * solution. */
typedef int (*MRIStepInnerGetAccumulatedError)(MRIStepInnerStepper stepper,
                                               sunrealtype* accum_error);
/** Resets that error. */
typedef int (*MRIStepInnerResetAccumulatedError)(MRIStepInnerStepper stepper);
/** Sets the fast solver's relative tolerance. */
typedef int (*MRIStepInnerSetRTol)(MRIStepInnerStepper stepper, sunrealtype rtol);
/** @name Setting these three, which a controller of the type SUN_ADAPTCONTROLLER_MRI_H_TOL needs */
/** @{ */
SUNDIALS_EXPORT int MRIStepInnerStepper_SetAccumulatedErrorGetFn(
    MRIStepInnerStepper stepper, MRIStepInnerGetAccumulatedError fn);
SUNDIALS_EXPORT int MRIStepInnerStepper_SetAccumulatedErrorResetFn(
    MRIStepInnerStepper stepper, MRIStepInnerResetAccumulatedError fn);
SUNDIALS_EXPORT int MRIStepInnerStepper_SetRTolFn(MRIStepInnerStepper stepper,
                                                  MRIStepInnerSetRTol fn);
/** @} */
/** Wraps a stepper, which stays the caller's. It must evolve, reset, stop at a time and take a
 * forcing. */
SUNDIALS_EXPORT int MRIStepInnerStepper_CreateFromSUNStepper(SUNStepper sunstepper,
                                                             MRIStepInnerStepper* stepper);
/** The failures of the fast solver that a shorter slow step was tried for. */
SUNDIALS_EXPORT int MRIStepGetNumInnerStepperFails(void* arkode_mem, long int* inner_fails);
#endif
#if GNOMON_API_6_7
/** @name Other names for ARKode calls */
/** @{ */
SUNDIALS_EXPORT int MRIStepSetInterpolateStopTime(void* arkode_mem, sunbooleantype interp);
SUNDIALS_EXPORT int MRIStepClearStopTime(void* arkode_mem);
SUNDIALS_EXPORT int MRIStepGetJac(void* arkode_mem, SUNMatrix* J);
SUNDIALS_EXPORT int MRIStepGetJacTime(void* arkode_mem, sunrealtype* t_J);
SUNDIALS_EXPORT int MRIStepGetJacNumSteps(void* arkode_mem, long* nst_J);
/** @} */
#endif

#ifdef __cplusplus
}
#endif

#endif
