/** @file
 * CVODES: all of CVODE, with quadratures and with forward and adjoint sensitivities.
 */
#ifndef GNOMON_CVODES_H
#define GNOMON_CVODES_H

#include <cvode/cvode.h>
#include <cvodes/cvodes_ls.h>
#include <cvodes/cvodes_proj.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Correctors of the sensitivities */
#define CV_SIMULTANEOUS 1 /**< One nonlinear solve for states and sensitivities. */
#define CV_STAGGERED 2    /**< The states first, then all sensitivities together. */
#define CV_STAGGERED1 3   /**< The states first, then one sensitivity at a time. */

/* Difference quotients */
#define CV_CENTERED 1 /**< Of second order, for twice the evaluations. */
#define CV_FORWARD 2  /**< Of first order. */

/* Interpolation of the forward solution */
#define CV_HERMITE 1    /**< Cubic, from y and y' at each step. */
#define CV_POLYNOMIAL 2 /**< Of the order of the step, from y alone. */

/* Four flags have other values than in CVODE. */
#undef CV_CONTEXT_ERR
#undef CV_PROJ_MEM_NULL
#undef CV_PROJFUNC_FAIL
#undef CV_REPTD_PROJFUNC_ERR
#define CV_CONTEXT_ERR (-55)        /**< The context is not usable. */
#define CV_PROJ_MEM_NULL (-56)      /**< No projection function has been set. */
#define CV_PROJFUNC_FAIL (-57)      /**< The projection has returned a negative value. */
#define CV_REPTD_PROJFUNC_ERR (-58) /**< The projection kept failing. */

/* Further flags */
#define CV_NO_QUAD (-30)             /**< Quadratures have not been initialised. */
#define CV_QRHSFUNC_FAIL (-31)       /**< The integrand has returned a negative value. */
#define CV_FIRST_QRHSFUNC_ERR (-32)  /**< The integrand has failed at the start. */
#define CV_REPTD_QRHSFUNC_ERR (-33)  /**< It kept asking for a shorter step. */
#define CV_UNREC_QRHSFUNC_ERR (-34)  /**< It has failed where no shorter step helps. */
#define CV_NO_SENS (-40)             /**< Sensitivities have not been initialised. */
#define CV_SRHSFUNC_FAIL (-41)       /**< Their function has returned a negative value. */
#define CV_FIRST_SRHSFUNC_ERR (-42)  /**< It has failed at the start. */
#define CV_REPTD_SRHSFUNC_ERR (-43)  /**< It kept asking for a shorter step. */
#define CV_UNREC_SRHSFUNC_ERR (-44)  /**< It has failed where no shorter step helps. */
#define CV_BAD_IS (-45)              /**< There is no sensitivity with that index. */
#define CV_NO_QUADSENS (-50)         /**< Quadrature sensitivities are not initialised. */
#define CV_QSRHSFUNC_FAIL (-51)      /**< Their function has returned a negative value. */
#define CV_FIRST_QSRHSFUNC_ERR (-52) /**< It has failed at the start. */
#define CV_REPTD_QSRHSFUNC_ERR (-53) /**< It kept asking for a shorter step. */
#define CV_UNREC_QSRHSFUNC_ERR (-54) /**< It has failed where no shorter step helps. */
#define CV_NO_ADJ (-101)             /**< Adjoints have not been initialised. */
#define CV_NO_FWD (-102)             /**< No forward run has been recorded. */
#define CV_NO_BCK (-103)             /**< No backward problem has been created. */
#define CV_BAD_TB0 (-104)            /**< The backward start is outside the forward run. */
#define CV_REIFWD_FAIL (-105)        /**< A checkpoint could not be restored. */
#define CV_FWD_FAIL (-106)           /**< The replay from a checkpoint has failed. */
#define CV_GETY_BADT (-107)          /**< The time is outside the recorded run. */

/** yQdot = the integrands at (t, y). */
typedef int (*CVQuadRhsFn)(sunrealtype t, N_Vector y, N_Vector yQdot, void* user_data);
/** ySdot[i] = (df/dy) yS[i] + df/dp_i for all i. The last two vectors are scratch. */
typedef int (*CVSensRhsFn)(int Ns, sunrealtype t, N_Vector y, N_Vector ydot, N_Vector* yS,
                           N_Vector* ySdot, void* user_data, N_Vector tmp1, N_Vector tmp2);
/** The same for the one sensitivity with index iS. */
typedef int (*CVSensRhs1Fn)(int Ns, sunrealtype t, N_Vector y, N_Vector ydot, int iS, N_Vector yS,
                            N_Vector ySdot, void* user_data, N_Vector tmp1, N_Vector tmp2);
/** The Ns integrands that depend on the sensitivities. tmp is scratch like y, and tmpQ like
 * yQSdot[0]. */
typedef int (*CVQuadSensRhsFn)(int Ns, sunrealtype t, N_Vector y, N_Vector* yS, N_Vector yQdot,
                               N_Vector* yQSdot, void* user_data, N_Vector tmp, N_Vector tmpQ);
/** The right-hand side of a backward problem. The forward solution y must be left as it is. */
typedef int (*CVRhsFnB)(sunrealtype t, N_Vector y, N_Vector yB, N_Vector yBdot, void* user_dataB);
/** The same with the forward sensitivities. */
typedef int (*CVRhsFnBS)(sunrealtype t, N_Vector y, N_Vector* yS, N_Vector yB, N_Vector yBdot,
                         void* user_dataB);
/** The integrands of a backward problem. */
typedef int (*CVQuadRhsFnB)(sunrealtype t, N_Vector y, N_Vector yB, N_Vector qBdot,
                            void* user_dataB);
/** The same with the forward sensitivities. */
typedef int (*CVQuadRhsFnBS)(sunrealtype t, N_Vector y, N_Vector* yS, N_Vector yB, N_Vector qBdot,
                             void* user_dataB);

/** A checkpoint, and the part of the forward run that starts from it. */
typedef struct {
  void* my_addr;   /**< identifies it */
  void* next_addr; /**< that of the one before it in time, or NULL */
  sunrealtype t0;
  sunrealtype t1;
  long int nstep; /**< the steps taken up to t0 */
  int order;
  sunrealtype step;
} CVadjCheckPointRec;

/** @name Quadratures
 * Integrals over the solution, which take no part in the nonlinear solve.
 * @{ */
/** States them, after CVodeInit and before the first step. yQ0 is copied. */
SUNDIALS_EXPORT int CVodeQuadInit(void* cvode_mem, CVQuadRhsFn fQ, N_Vector yQ0);
/** Gives them new values at the time last returned, and restarts their counters. */
SUNDIALS_EXPORT int CVodeQuadReInit(void* cvode_mem, N_Vector yQ0);
/** Removes them. CVodeFree does so too. */
SUNDIALS_EXPORT void CVodeQuadFree(void* cvode_mem);
/** Whether they are in the error test (no). Then they need tolerances. */
SUNDIALS_EXPORT int CVodeSetQuadErrCon(void* cvode_mem, sunbooleantype errconQ);
/** Their tolerances. */
SUNDIALS_EXPORT int CVodeQuadSStolerances(void* cvode_mem, sunrealtype reltolQ,
                                          sunrealtype abstolQ);
/** The same with an absolute tolerance for each component. */
SUNDIALS_EXPORT int CVodeQuadSVtolerances(void* cvode_mem, sunrealtype reltolQ, N_Vector abstolQ);
/** The time last returned, and their values there. */
SUNDIALS_EXPORT int CVodeGetQuad(void* cvode_mem, sunrealtype* tret, N_Vector yQout);
/** Their k-th derivative at a time within the last step. */
SUNDIALS_EXPORT int CVodeGetQuadDky(void* cvode_mem, sunrealtype t, int k, N_Vector dky);
/** Their error weights; zero if they have not been in the error test. */
SUNDIALS_EXPORT int CVodeGetQuadErrWeights(void* cvode_mem, N_Vector eQweight);
/** The calls of fQ. */
SUNDIALS_EXPORT int CVodeGetQuadNumRhsEvals(void* cvode_mem, long int* nfQevals);
/** The steps that failed their error test. */
SUNDIALS_EXPORT int CVodeGetQuadNumErrTestFails(void* cvode_mem, long int* nQetfails);
/** Both counts. */
SUNDIALS_EXPORT int CVodeGetQuadStats(void* cvode_mem, long int* nfQevals, long int* nQetfails);
/** @} */

/** @name Forward sensitivities
 * The derivatives of the solution by Ns parameters. Arrays have Ns entries.
 * @{ */
/** States them, after CVodeInit and before the first step. ism is CV_SIMULTANEOUS or CV_STAGGERED.
 * A NULL fS selects difference quotients, which need CVodeSetSensParams. */
SUNDIALS_EXPORT int CVodeSensInit(void* cvode_mem, int Ns, int ism, CVSensRhsFn fS, N_Vector* yS0);
/** The same with a function for one at a time; this allows CV_STAGGERED1 too. */
SUNDIALS_EXPORT int CVodeSensInit1(void* cvode_mem, int Ns, int ism, CVSensRhs1Fn fS1,
                                   N_Vector* yS0);
/** Gives them new values, switches them on and restarts their counters. */
SUNDIALS_EXPORT int CVodeSensReInit(void* cvode_mem, int ism, N_Vector* yS0);
/** Leaves them, and their quadratures, out of the steps until they are initialised again. */
SUNDIALS_EXPORT int CVodeSensToggleOff(void* cvode_mem);
/** Removes them and their quadratures. CVodeFree does so too. */
SUNDIALS_EXPORT void CVodeSensFree(void* cvode_mem);
/** Their tolerances, with one absolute tolerance for each sensitivity. */
SUNDIALS_EXPORT int CVodeSensSStolerances(void* cvode_mem, sunrealtype reltolS,
                                          sunrealtype* abstolS);
/** The same with one for each component. */
SUNDIALS_EXPORT int CVodeSensSVtolerances(void* cvode_mem, sunrealtype reltolS, N_Vector* abstolS);
/** Takes the tolerances of the states, with the absolute ones divided by |pbar[i]|. */
SUNDIALS_EXPORT int CVodeSensEEtolerances(void* cvode_mem);
/** Whether they are in the error test (no). They always need tolerances. */
SUNDIALS_EXPORT int CVodeSetSensErrCon(void* cvode_mem, sunbooleantype errconS);
/** p is the array that f reads, and that difference quotients perturb. Sensitivity i is for
 * p[plist[i]], whose order of magnitude is pbar[i]. The last two are copied, and may be NULL for i
 * and 1. */
SUNDIALS_EXPORT int CVodeSetSensParams(void* cvode_mem, sunrealtype* p, sunrealtype* pbar,
                                       int* plist);
/** CV_CENTERED (the default) or CV_FORWARD. From a DQrhomax of 1 on, y and p are perturbed
 * separately where their increments differ by more than that factor. */
SUNDIALS_EXPORT int CVodeSetSensDQMethod(void* cvode_mem, int DQtype, sunrealtype DQrhomax);
/** The iterations allowed in one nonlinear solve (3). */
SUNDIALS_EXPORT int CVodeSetSensMaxNonlinIters(void* cvode_mem, int maxcorS);
/** The solver for CV_SIMULTANEOUS, which takes Ns + 1 vectors at once. */
SUNDIALS_EXPORT int CVodeSetNonlinearSolverSensSim(void* cvode_mem, SUNNonlinearSolver NLS);
/** The solver for CV_STAGGERED, which takes Ns vectors at once. */
SUNDIALS_EXPORT int CVodeSetNonlinearSolverSensStg(void* cvode_mem, SUNNonlinearSolver NLS);
/** The solver for CV_STAGGERED1, which takes one plain vector. */
SUNDIALS_EXPORT int CVodeSetNonlinearSolverSensStg1(void* cvode_mem, SUNNonlinearSolver NLS);
/** The time last returned, and their values there. */
SUNDIALS_EXPORT int CVodeGetSens(void* cvode_mem, sunrealtype* tret, N_Vector* ySout);
/** The same for one. */
SUNDIALS_EXPORT int CVodeGetSens1(void* cvode_mem, sunrealtype* tret, int is, N_Vector ySout);
/** Their k-th derivatives at a time within the last step. */
SUNDIALS_EXPORT int CVodeGetSensDky(void* cvode_mem, sunrealtype t, int k, N_Vector* dkyA);
/** The same for one. */
SUNDIALS_EXPORT int CVodeGetSensDky1(void* cvode_mem, sunrealtype t, int k, int is, N_Vector dky);
/** Their error weights. */
SUNDIALS_EXPORT int CVodeGetSensErrWeights(void* cvode_mem, N_Vector* eSweight);
/** @} */

/** @name For a nonlinear solver of the sensitivities
 * @{ */
/** yS = the predictions plus yScor. */
SUNDIALS_EXPORT int CVodeComputeStateSens(void* cvode_mem, N_Vector* yScor, N_Vector* yS);
/** The same for one. */
SUNDIALS_EXPORT int CVodeComputeStateSens1(void* cvode_mem, int idx, N_Vector yScor1, N_Vector yS1);
/** The integrator's own array of iterates. */
SUNDIALS_EXPORT int CVodeGetCurrentStateSens(void* cvode_mem, N_Vector** yS);
/** The sensitivity that CV_STAGGERED1 is solving for. */
SUNDIALS_EXPORT int CVodeGetCurrentSensSolveIndex(void* cvode_mem, int* index);
/** The terms of the equations: correction = gamma fS(ySn) - rl1 zn1, with ySn = ySpred +
 * correction. */
SUNDIALS_EXPORT int CVodeGetNonlinearSystemDataSens(void* cvode_mem, sunrealtype* tcur,
                                                    N_Vector** ySpred, N_Vector** ySn,
                                                    sunrealtype* gamma, sunrealtype* rl1,
                                                    N_Vector** zn1, void** user_data);
/** @} */

/** @name Counts for the sensitivities
 * With CV_SIMULTANEOUS, iterations, set-ups and failures count for the states.
 * @{ */
/** The calls of fS or fS1, or of the difference quotients in their place. */
SUNDIALS_EXPORT int CVodeGetSensNumRhsEvals(void* cvode_mem, long int* nfSevals);
/** The calls of f for difference quotients. */
SUNDIALS_EXPORT int CVodeGetNumRhsEvalsSens(void* cvode_mem, long int* nfevalsS);
/** The steps that failed their error test. */
SUNDIALS_EXPORT int CVodeGetSensNumErrTestFails(void* cvode_mem, long int* nSetfails);
/** The set-ups of the Newton matrix that they caused. */
SUNDIALS_EXPORT int CVodeGetSensNumLinSolvSetups(void* cvode_mem, long int* nlinsetupsS);
/** These four counts. */
SUNDIALS_EXPORT int CVodeGetSensStats(void* cvode_mem, long int* nfSevals, long int* nfevalsS,
                                      long int* nSetfails, long int* nlinsetupsS);
/** The nonlinear iterations. */
SUNDIALS_EXPORT int CVodeGetSensNumNonlinSolvIters(void* cvode_mem, long int* nSniters);
/** The times that the iteration did not converge. */
SUNDIALS_EXPORT int CVodeGetSensNumNonlinSolvConvFails(void* cvode_mem, long int* nSnfails);
/** These two counts. */
SUNDIALS_EXPORT int CVodeGetSensNonlinSolvStats(void* cvode_mem, long int* nSniters,
                                                long int* nSnfails);
/** The steps that failed in their solve. */
SUNDIALS_EXPORT int CVodeGetNumStepSensSolveFails(void* cvode_mem, long int* nSncfails);
/** With CV_STAGGERED1, the iterations for each sensitivity. */
SUNDIALS_EXPORT int CVodeGetStgrSensNumNonlinSolvIters(void* cvode_mem, long int* nSTGR1niters);
/** Likewise, the times that the iteration did not converge. */
SUNDIALS_EXPORT int CVodeGetStgrSensNumNonlinSolvConvFails(void* cvode_mem, long int* nSTGR1nfails);
/** These two arrays. */
SUNDIALS_EXPORT int CVodeGetStgrSensNonlinSolvStats(void* cvode_mem, long int* nSTGR1niters,
                                                    long int* nSTGR1nfails);
/** Likewise, the steps that failed in the solve. */
SUNDIALS_EXPORT int CVodeGetNumStepStgrSensSolveFails(void* cvode_mem, long int* nSTGR1ncfails);
/** @} */

/** @name Quadratures that depend on the sensitivities
 * There is one vector for each sensitivity.
 * @{ */
/** States them, after the sensitivities. With a NULL fQS they are the sensitivities of the
 * quadratures, by difference quotients. */
SUNDIALS_EXPORT int CVodeQuadSensInit(void* cvode_mem, CVQuadSensRhsFn fQS, N_Vector* yQS0);
/** Gives them new values, switches them on and restarts their counters. */
SUNDIALS_EXPORT int CVodeQuadSensReInit(void* cvode_mem, N_Vector* yQS0);
/** Removes them. CVodeFree does so too. */
SUNDIALS_EXPORT void CVodeQuadSensFree(void* cvode_mem);
/** Whether they are in the error test (no). Then they need tolerances. */
SUNDIALS_EXPORT int CVodeSetQuadSensErrCon(void* cvode_mem, sunbooleantype errconQS);
/** Their tolerances, with one absolute tolerance for each vector. */
SUNDIALS_EXPORT int CVodeQuadSensSStolerances(void* cvode_mem, sunrealtype reltolQS,
                                              sunrealtype* abstolQS);
/** The same with one for each component. */
SUNDIALS_EXPORT int CVodeQuadSensSVtolerances(void* cvode_mem, sunrealtype reltolQS,
                                              N_Vector* abstolQS);
/** Takes the tolerances of the quadratures, with the absolute ones divided by |pbar[i]|. */
SUNDIALS_EXPORT int CVodeQuadSensEEtolerances(void* cvode_mem);
/** The time last returned, and their values there. */
SUNDIALS_EXPORT int CVodeGetQuadSens(void* cvode_mem, sunrealtype* tret, N_Vector* yQSout);
/** The same for one. */
SUNDIALS_EXPORT int CVodeGetQuadSens1(void* cvode_mem, sunrealtype* tret, int is, N_Vector yQSout);
/** Their k-th derivatives at a time within the last step. */
SUNDIALS_EXPORT int CVodeGetQuadSensDky(void* cvode_mem, sunrealtype t, int k, N_Vector* dkyQS_all);
/** The same for one. */
SUNDIALS_EXPORT int CVodeGetQuadSensDky1(void* cvode_mem, sunrealtype t, int k, int is,
                                         N_Vector dkyQS);
/** Their error weights; zero if they have not been in the error test. */
SUNDIALS_EXPORT int CVodeGetQuadSensErrWeights(void* cvode_mem, N_Vector* eQSweight);
/** The evaluations of their integrands. */
SUNDIALS_EXPORT int CVodeGetQuadSensNumRhsEvals(void* cvode_mem, long int* nfQSevals);
/** The steps that failed their error test. */
SUNDIALS_EXPORT int CVodeGetQuadSensNumErrTestFails(void* cvode_mem, long int* nQSetfails);
/** Both counts. */
SUNDIALS_EXPORT int CVodeGetQuadSensStats(void* cvode_mem, long int* nfQSevals,
                                          long int* nQSetfails);
/** @} */

/** @name Recording a forward run for adjoints
 * @{ */
/** Keeps the solution of at most this many steps in memory, for CV_HERMITE or CV_POLYNOMIAL
 * interpolation. Earlier steps are taken again from checkpoints. */
SUNDIALS_EXPORT int CVodeAdjInit(void* cvode_mem, long int steps, int interp);
/** Forgets the forward run. The backward problems stay. */
SUNDIALS_EXPORT int CVodeAdjReInit(void* cvode_mem);
/** Removes the record and the backward problems. CVodeFree does so too. */
SUNDIALS_EXPORT void CVodeAdjFree(void* cvode_mem);
/** Keeps no sensitivities for interpolation, where no backward problem needs them. */
SUNDIALS_EXPORT int CVodeSetAdjNoSensi(void* cvode_mem);
/** CVode, with its steps recorded. ncheckPtr receives the number of checkpoints after the first. */
SUNDIALS_EXPORT int CVodeF(void* cvode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                           int itask, int* ncheckPtr);
/** The forward solution at a time among the steps in memory: those around where CVodeF or CVodeB
 * last ended. */
SUNDIALS_EXPORT int CVodeGetAdjY(void* cvode_mem, sunrealtype t, N_Vector y);
/** Fills ncheck + 1 records, the latest first. */
SUNDIALS_EXPORT int CVodeGetAdjCheckPointsInfo(void* cvode_mem, CVadjCheckPointRec* ckpnt);
/** The my_addr of the checkpoint whose steps are in use. */
SUNDIALS_EXPORT int CVodeGetAdjCurrentCheckPoint(void* cvode_mem, void** addr);
/** The solution and its slope so many steps after that checkpoint. Either vector may be NULL. */
SUNDIALS_EXPORT int CVodeGetAdjDataPointHermite(void* cvode_mem, int which, sunrealtype* t,
                                                N_Vector y, N_Vector yd);
/** The same for CV_POLYNOMIAL, with the order of the step. */
SUNDIALS_EXPORT int CVodeGetAdjDataPointPolynomial(void* cvode_mem, int which, sunrealtype* t,
                                                   int* order, N_Vector y);
/** @} */

/** @name Backward problems
 * Each call takes the forward integrator, and most the number of a backward problem. Those without
 * a comment do for it what the call without the B does.
 * @{ */
/** Adds a problem with CV_ADAMS or CV_BDF, and gives its number. It takes over the error handler.
 */
SUNDIALS_EXPORT int CVodeCreateB(void* cvode_mem, int lmmB, int* which);
/** States it. By the time of CVodeB, the forward run must cover tB0. */
SUNDIALS_EXPORT int CVodeInitB(void* cvode_mem, int which, CVRhsFnB fB, sunrealtype tB0,
                               N_Vector yB0);
/** The same for one that depends on the forward sensitivities. */
SUNDIALS_EXPORT int CVodeInitBS(void* cvode_mem, int which, CVRhsFnBS fBs, sunrealtype tB0,
                                N_Vector yB0);
/** Takes all problems back to tBout (CV_NORMAL), or those that lag most by one step (CV_ONE_STEP).
 * A problem that starts beyond tBout waits. */
SUNDIALS_EXPORT int CVodeB(void* cvode_mem, sunrealtype tBout, int itaskB);
/** Where a problem is, and its solution there. */
SUNDIALS_EXPORT int CVodeGetB(void* cvode_mem, int which, sunrealtype* tBret, N_Vector yB);
/** Its integrator, for the getters of CVODE; NULL on failure. */
SUNDIALS_EXPORT void* CVodeGetAdjCVodeBmem(void* cvode_mem, int which);
/** States its quadratures. They are integrated from tB0 backwards. */
SUNDIALS_EXPORT int CVodeQuadInitB(void* cvode_mem, int which, CVQuadRhsFnB fQB, N_Vector yQB0);
/** The same for ones that depend on the forward sensitivities. */
SUNDIALS_EXPORT int CVodeQuadInitBS(void* cvode_mem, int which, CVQuadRhsFnBS fQBs, N_Vector yQB0);

SUNDIALS_EXPORT int CVodeReInitB(void* cvode_mem, int which, sunrealtype tB0, N_Vector yB0);
SUNDIALS_EXPORT int CVodeSetUserDataB(void* cvode_mem, int which, void* user_dataB);
SUNDIALS_EXPORT int CVodeSStolerancesB(void* cvode_mem, int which, sunrealtype reltolB,
                                       sunrealtype abstolB);
SUNDIALS_EXPORT int CVodeSVtolerancesB(void* cvode_mem, int which, sunrealtype reltolB,
                                       N_Vector abstolB);
SUNDIALS_EXPORT int CVodeSetMaxOrdB(void* cvode_mem, int which, int maxordB);
SUNDIALS_EXPORT int CVodeSetMaxNumStepsB(void* cvode_mem, int which, long int mxstepsB);
SUNDIALS_EXPORT int CVodeSetStabLimDetB(void* cvode_mem, int which, sunbooleantype stldetB);
SUNDIALS_EXPORT int CVodeSetInitStepB(void* cvode_mem, int which, sunrealtype hinB);
SUNDIALS_EXPORT int CVodeSetMinStepB(void* cvode_mem, int which, sunrealtype hminB);
SUNDIALS_EXPORT int CVodeSetMaxStepB(void* cvode_mem, int which, sunrealtype hmaxB);
SUNDIALS_EXPORT int CVodeSetConstraintsB(void* cvode_mem, int which, N_Vector constraintsB);
SUNDIALS_EXPORT int CVodeSetNonlinearSolverB(void* cvode_mem, int which, SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int CVodeQuadReInitB(void* cvode_mem, int which, N_Vector yQB0);
SUNDIALS_EXPORT int CVodeQuadSStolerancesB(void* cvode_mem, int which, sunrealtype reltolQB,
                                           sunrealtype abstolQB);
SUNDIALS_EXPORT int CVodeQuadSVtolerancesB(void* cvode_mem, int which, sunrealtype reltolQB,
                                           N_Vector abstolQB);
SUNDIALS_EXPORT int CVodeSetQuadErrConB(void* cvode_mem, int which, sunbooleantype errconQB);
SUNDIALS_EXPORT int CVodeGetQuadB(void* cvode_mem, int which, sunrealtype* tBret, N_Vector qB);
SUNDIALS_EXPORT int CVodeSetJacTimesRhsFnB(void* cvode_mem, int which, CVRhsFn jtimesRhsFn);
/** @} */

#if GNOMON_API_7
#define CV_BAD_TINTERP (-59) /**< The time is outside the range of interpolation. */
#endif

#ifdef __cplusplus
}
#endif

#endif
