/** @file
 * IDAS: all of IDA, with quadratures and with forward and adjoint sensitivities.
 */
#ifndef GNOMON_IDAS_H
#define GNOMON_IDAS_H

#include <ida/ida.h>
#include <idas/idas_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Correctors of the sensitivities */
#define IDA_SIMULTANEOUS 1 /**< One nonlinear solve for states and sensitivities. */
#define IDA_STAGGERED 2    /**< The states first, then all sensitivities together. */

/* Difference quotients */
#define IDA_CENTERED 1 /**< Of second order, for twice the evaluations. */
#define IDA_FORWARD 2  /**< Of first order. */

/* Interpolation of the forward solution */
#define IDA_HERMITE 1    /**< Cubic, from y and y' at each step. */
#define IDA_POLYNOMIAL 2 /**< Of the order of the step, from y alone. */

/* Further flags */
#define IDA_NO_QUAD (-30)         /**< Quadratures have not been initialised. */
#define IDA_QRHS_FAIL (-31)       /**< The integrand has returned a negative value. */
#define IDA_FIRST_QRHS_ERR (-32)  /**< The integrand has failed at the start. */
#define IDA_REP_QRHS_ERR (-33)    /**< It kept asking for a shorter step. */
#define IDA_NO_SENS (-40)         /**< Sensitivities have not been initialised. */
#define IDA_SRES_FAIL (-41)       /**< Their residual has returned a negative value. */
#define IDA_REP_SRES_ERR (-42)    /**< It kept asking for a shorter step. */
#define IDA_BAD_IS (-43)          /**< There is no sensitivity with that index. */
#define IDA_NO_QUADSENS (-50)     /**< Quadrature sensitivities are not initialised. */
#define IDA_QSRHS_FAIL (-51)      /**< Their function has returned a negative value. */
#define IDA_FIRST_QSRHS_ERR (-52) /**< It has failed at the start. */
#define IDA_REP_QSRHS_ERR (-53)   /**< It kept asking for a shorter step. */
#define IDA_NO_ADJ (-101)         /**< Adjoints have not been initialised. */
#define IDA_NO_FWD (-102)         /**< No forward run has been recorded. */
#define IDA_NO_BCK (-103)         /**< No backward problem has been created. */
#define IDA_BAD_TB0 (-104)        /**< The backward start is outside the forward run. */
#define IDA_REIFWD_FAIL (-105)    /**< A checkpoint could not be restored. */
#define IDA_FWD_FAIL (-106)       /**< The replay from a checkpoint has failed. */
#define IDA_GETY_BADT (-107)      /**< The time is outside the recorded run. */

/** Puts the integrands into `rrQ`. */
typedef int (*IDAQuadRhsFn)(sunrealtype tres, N_Vector yy, N_Vector yp, N_Vector rrQ,
                            void* user_data);
/** Puts dF/dy s + dF/dy' s' + dF/dp into `resvalS`, for each sensitivity s. `resval` is F. */
typedef int (*IDASensResFn)(int Ns, sunrealtype t, N_Vector yy, N_Vector yp, N_Vector resval,
                            N_Vector* yyS, N_Vector* ypS, N_Vector* resvalS, void* user_data,
                            N_Vector tmp1, N_Vector tmp2, N_Vector tmp3);
/** Puts the integrands that depend on the sensitivities into `rhsvalQS`. `rrQ` has those of the
 * quadratures. */
typedef int (*IDAQuadSensRhsFn)(int Ns, sunrealtype t, N_Vector yy, N_Vector yp, N_Vector* yyS,
                                N_Vector* ypS, N_Vector rrQ, N_Vector* rhsvalQS, void* user_data,
                                N_Vector yytmp, N_Vector yptmp, N_Vector tmpQS);
/** The integrands of a backward problem. */
typedef int (*IDAQuadRhsFnB)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector yyB, N_Vector ypB,
                             N_Vector rhsvalBQ, void* user_dataB);
/** The same with the forward sensitivities. */
typedef int (*IDAQuadRhsFnBS)(sunrealtype t, N_Vector yy, N_Vector yp, N_Vector* yyS, N_Vector* ypS,
                              N_Vector yyB, N_Vector ypB, N_Vector rhsvalBQS, void* user_dataB);

/** @name Callbacks of a backward problem
 * Each is that of a forward problem for the backward variables, and first receives the forward
 * solution and its derivative. The BS forms receive those of the sensitivities too.
 * @{ */
typedef int (*IDAResFnB)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector yyB, N_Vector ypB,
                         N_Vector rrB, void* user_dataB);
typedef int (*IDAResFnBS)(sunrealtype t, N_Vector yy, N_Vector yp, N_Vector* yyS, N_Vector* ypS,
                          N_Vector yyB, N_Vector ypB, N_Vector rrBS, void* user_dataB);
/** @} */

/** A part of a recorded run. */
typedef struct {
  void* my_addr;
  void* next_addr; /**< of the part before */
  sunrealtype t0;
  sunrealtype t1;
  long int nstep; /**< the steps before t0 */
  int order;
  sunrealtype step;
} IDAadjCheckPointRec;

/* For nonlinear solvers */

/** The same as IDAComputeY, for the sensitivities. */
SUNDIALS_EXPORT int IDAComputeYSens(void* ida_mem, N_Vector* ycor, N_Vector* yyS);
/** And for their derivatives. */
SUNDIALS_EXPORT int IDAComputeYpSens(void* ida_mem, N_Vector* ycor, N_Vector* ypS);
/** The sensitivities that callbacks receive. */
SUNDIALS_EXPORT int IDAGetCurrentYSens(void* ida_mem, N_Vector** yS);
/** Their derivatives. */
SUNDIALS_EXPORT int IDAGetCurrentYpSens(void* ida_mem, N_Vector** ypS);
/** The same as IDAGetNonlinearSystemData, for the sensitivities. */
SUNDIALS_EXPORT int IDAGetNonlinearSystemDataSens(void* ida_mem, sunrealtype* tcur,
                                                  N_Vector** yySpred, N_Vector** ypSpred,
                                                  N_Vector** yySn, N_Vector** ypSn, sunrealtype* cj,
                                                  void** user_data);

/* Quadratures */

/** States them, after IDAInit and before the first step. yQ0 is copied. */
SUNDIALS_EXPORT int IDAQuadInit(void* ida_mem, IDAQuadRhsFn rhsQ, N_Vector yQ0);
/** Gives them new values at the time last returned, and restarts their counters. */
SUNDIALS_EXPORT int IDAQuadReInit(void* ida_mem, N_Vector yQ0);
/** Their tolerances. */
SUNDIALS_EXPORT int IDAQuadSStolerances(void* ida_mem, sunrealtype reltolQ, sunrealtype abstolQ);
/** The same with an absolute tolerance for each component. */
SUNDIALS_EXPORT int IDAQuadSVtolerances(void* ida_mem, sunrealtype reltolQ, N_Vector abstolQ);
/** Whether they are in the error test (no). Then they need tolerances. */
SUNDIALS_EXPORT int IDASetQuadErrCon(void* ida_mem, sunbooleantype errconQ);
/** The time last returned, and their values there. */
SUNDIALS_EXPORT int IDAGetQuad(void* ida_mem, sunrealtype* t, N_Vector yQout);
/** Their k-th derivative at a time within the last step. */
SUNDIALS_EXPORT int IDAGetQuadDky(void* ida_mem, sunrealtype t, int k, N_Vector dky);
/** The evaluations of their integrands. */
SUNDIALS_EXPORT int IDAGetQuadNumRhsEvals(void* ida_mem, long int* nrhsQevals);
/** The steps that failed their error test. */
SUNDIALS_EXPORT int IDAGetQuadNumErrTestFails(void* ida_mem, long int* nQetfails);
/** Their error weights; zero if they have not been in the error test. */
SUNDIALS_EXPORT int IDAGetQuadErrWeights(void* ida_mem, N_Vector eQweight);
/** Both counts. */
SUNDIALS_EXPORT int IDAGetQuadStats(void* ida_mem, long int* nrhsQevals, long int* nQetfails);
/** Removes them. IDAFree does so too. */
SUNDIALS_EXPORT void IDAQuadFree(void* ida_mem);

/* Forward sensitivities */

/** Adds `Ns` sensitivities, for the corrector IDA_SIMULTANEOUS or IDA_STAGGERED. A NULL function
 * selects differences, which need IDASetSensParams. */
SUNDIALS_EXPORT int IDASensInit(void* ida_mem, int Ns, int ism, IDASensResFn resS, N_Vector* yS0,
                                N_Vector* ypS0);
/** Gives the sensitivities new initial values, and switches them on. */
SUNDIALS_EXPORT int IDASensReInit(void* ida_mem, int ism, N_Vector* yS0, N_Vector* ypS0);
/** Their tolerances, with one absolute tolerance for each sensitivity. */
SUNDIALS_EXPORT int IDASensSStolerances(void* ida_mem, sunrealtype reltolS, sunrealtype* abstolS);
/** The same with one for each component. */
SUNDIALS_EXPORT int IDASensSVtolerances(void* ida_mem, sunrealtype reltolS, N_Vector* abstolS);
/** Takes the tolerances of the states, with the absolute ones divided by |pbar[i]|. */
SUNDIALS_EXPORT int IDASensEEtolerances(void* ida_mem);
/** The same as IDAGetConsistentIC, for the sensitivities. */
SUNDIALS_EXPORT int IDAGetSensConsistentIC(void* ida_mem, N_Vector* yyS0, N_Vector* ypS0);
/** IDA_CENTERED (the default) or IDA_FORWARD. From a DQrhomax of 1 on, y and p are perturbed
 * separately where their increments differ by more than that factor. */
SUNDIALS_EXPORT int IDASetSensDQMethod(void* ida_mem, int DQtype, sunrealtype DQrhomax);
/** Whether they are in the error test (no). They always need tolerances. */
SUNDIALS_EXPORT int IDASetSensErrCon(void* ida_mem, sunbooleantype errconS);
/** The iterations allowed in one nonlinear solve (4). */
SUNDIALS_EXPORT int IDASetSensMaxNonlinIters(void* ida_mem, int maxcorS);
/** p is the array that F reads, and that difference quotients perturb. Sensitivity i is for
 * p[plist[i]], whose order of magnitude is pbar[i]. The last two are copied, and may be NULL for i
 * and 1. */
SUNDIALS_EXPORT int IDASetSensParams(void* ida_mem, sunrealtype* p, sunrealtype* pbar, int* plist);
/** The solver for IDA_SIMULTANEOUS, which takes Ns + 1 vectors at once. */
SUNDIALS_EXPORT int IDASetNonlinearSolverSensSim(void* ida_mem, SUNNonlinearSolver NLS);
/** The solver for IDA_STAGGERED, which takes Ns vectors at once. */
SUNDIALS_EXPORT int IDASetNonlinearSolverSensStg(void* ida_mem, SUNNonlinearSolver NLS);
/** Leaves them, and their quadratures, out of the steps until they are initialised again. */
SUNDIALS_EXPORT int IDASensToggleOff(void* ida_mem);
/** The time last returned, and their values there. */
SUNDIALS_EXPORT int IDAGetSens(void* ida_mem, sunrealtype* tret, N_Vector* yySout);
/** The same for one. */
SUNDIALS_EXPORT int IDAGetSens1(void* ida_mem, sunrealtype* tret, int is, N_Vector yySret);
/** Their k-th derivatives at a time within the last step. */
SUNDIALS_EXPORT int IDAGetSensDky(void* ida_mem, sunrealtype t, int k, N_Vector* dkyS);
/** The same for one. */
SUNDIALS_EXPORT int IDAGetSensDky1(void* ida_mem, sunrealtype t, int k, int is, N_Vector dkyS);
/** The evaluations of the sensitivities' residuals. */
SUNDIALS_EXPORT int IDAGetSensNumResEvals(void* ida_mem, long int* nresSevals);
/** The evaluations of F for those, by differences. */
SUNDIALS_EXPORT int IDAGetNumResEvalsSens(void* ida_mem, long int* nresevalsS);
/** The steps that failed their error test. */
SUNDIALS_EXPORT int IDAGetSensNumErrTestFails(void* ida_mem, long int* nSetfails);
/** The set-ups of the Newton matrix that they caused. */
SUNDIALS_EXPORT int IDAGetSensNumLinSolvSetups(void* ida_mem, long int* nlinsetupsS);
/** Their error weights. */
SUNDIALS_EXPORT int IDAGetSensErrWeights(void* ida_mem, N_Vector* eSweight);
/** These four counts. */
SUNDIALS_EXPORT int IDAGetSensStats(void* ida_mem, long int* nresSevals, long int* nresevalsS,
                                    long int* nSetfails, long int* nlinsetupsS);
/** The nonlinear iterations. */
SUNDIALS_EXPORT int IDAGetSensNumNonlinSolvIters(void* ida_mem, long int* nSniters);
/** The times that the iteration did not converge. */
SUNDIALS_EXPORT int IDAGetSensNumNonlinSolvConvFails(void* ida_mem, long int* nSnfails);
/** These two counts. */
SUNDIALS_EXPORT int IDAGetSensNonlinSolvStats(void* ida_mem, long int* nSniters,
                                              long int* nSnfails);
/** The steps that failed in their solve. */
SUNDIALS_EXPORT int IDAGetNumStepSensSolveFails(void* ida_mem, long int* nSncfails);
/** Removes them and their quadratures. IDAFree does so too. */
SUNDIALS_EXPORT void IDASensFree(void* ida_mem);

/* Quadratures that depend on the sensitivities */

/** States them, after the sensitivities. With a NULL function they are the sensitivities of the
 * quadratures, by difference quotients. */
SUNDIALS_EXPORT int IDAQuadSensInit(void* ida_mem, IDAQuadSensRhsFn resQS, N_Vector* yQS0);
/** Gives them new values, switches them on and restarts their counters. */
SUNDIALS_EXPORT int IDAQuadSensReInit(void* ida_mem, N_Vector* yQS0);
/** Their tolerances, with one absolute tolerance for each vector. */
SUNDIALS_EXPORT int IDAQuadSensSStolerances(void* ida_mem, sunrealtype reltolQS,
                                            sunrealtype* abstolQS);
/** The same with one for each component. */
SUNDIALS_EXPORT int IDAQuadSensSVtolerances(void* ida_mem, sunrealtype reltolQS,
                                            N_Vector* abstolQS);
/** Takes the tolerances of the quadratures, with the absolute ones divided by |pbar[i]|. */
SUNDIALS_EXPORT int IDAQuadSensEEtolerances(void* ida_mem);
/** Whether they are in the error test (no). Then they need tolerances. */
SUNDIALS_EXPORT int IDASetQuadSensErrCon(void* ida_mem, sunbooleantype errconQS);
/** The time last returned, and their values there. */
SUNDIALS_EXPORT int IDAGetQuadSens(void* ida_mem, sunrealtype* tret, N_Vector* yyQSout);
/** The same for one. */
SUNDIALS_EXPORT int IDAGetQuadSens1(void* ida_mem, sunrealtype* tret, int is, N_Vector yyQSret);
/** Their k-th derivatives at a time within the last step. */
SUNDIALS_EXPORT int IDAGetQuadSensDky(void* ida_mem, sunrealtype t, int k, N_Vector* dkyQS);
/** The same for one. */
SUNDIALS_EXPORT int IDAGetQuadSensDky1(void* ida_mem, sunrealtype t, int k, int is, N_Vector dkyQS);
/** The evaluations of their integrands. */
SUNDIALS_EXPORT int IDAGetQuadSensNumRhsEvals(void* ida_mem, long int* nrhsQSevals);
/** The steps that failed their error test. */
SUNDIALS_EXPORT int IDAGetQuadSensNumErrTestFails(void* ida_mem, long int* nQSetfails);
/** Their error weights; zero if they have not been in the error test. */
SUNDIALS_EXPORT int IDAGetQuadSensErrWeights(void* ida_mem, N_Vector* eQSweight);
/** Both counts. */
SUNDIALS_EXPORT int IDAGetQuadSensStats(void* ida_mem, long int* nrhsQSevals, long int* nQSetfails);
/** Removes them. IDAFree does so too. */
SUNDIALS_EXPORT void IDAQuadSensFree(void* ida_mem);

/* Adjoints */

/** Keeps the solution of at most this many steps in memory, for IDA_HERMITE or IDA_POLYNOMIAL
 * interpolation. Earlier steps are taken again from checkpoints. */
SUNDIALS_EXPORT int IDAAdjInit(void* ida_mem, long int steps, int interp);
/** Forgets the forward run. The backward problems stay. */
SUNDIALS_EXPORT int IDAAdjReInit(void* ida_mem);
/** Removes the record and the backward problems. IDAFree does so too. */
SUNDIALS_EXPORT void IDAAdjFree(void* ida_mem);
/** Adds a backward problem, and gives its number. */
SUNDIALS_EXPORT int IDACreateB(void* ida_mem, int* which);
/** States it. By the time of IDASolveB, the forward run must cover tB0. */
SUNDIALS_EXPORT int IDAInitB(void* ida_mem, int which, IDAResFnB resB, sunrealtype tB0,
                             N_Vector yyB0, N_Vector ypB0);
/** The same for one that depends on the forward sensitivities. */
SUNDIALS_EXPORT int IDAInitBS(void* ida_mem, int which, IDAResFnBS resS, sunrealtype tB0,
                              N_Vector yyB0, N_Vector ypB0);
/** States its quadratures. They are integrated from tB0 backwards. */
SUNDIALS_EXPORT int IDAQuadInitB(void* ida_mem, int which, IDAQuadRhsFnB rhsQB, N_Vector yQB0);
/** The same for ones that depend on the forward sensitivities. */
SUNDIALS_EXPORT int IDAQuadInitBS(void* ida_mem, int which, IDAQuadRhsFnBS rhsQS, N_Vector yQB0);
/** As IDACalcIC with IDA_YA_YDP_INIT, given the forward solution at the problem's start. */
SUNDIALS_EXPORT int IDACalcICB(void* ida_mem, int which, sunrealtype tout1, N_Vector yy0,
                               N_Vector yp0);
/** The same, given the sensitivities too. */
SUNDIALS_EXPORT int IDACalcICBS(void* ida_mem, int which, sunrealtype tout1, N_Vector yy0,
                                N_Vector yp0, N_Vector* yyS0, N_Vector* ypS0);
/** As IDASolve, and records the steps. `ncheckPtr` receives the number of checkpoints. */
SUNDIALS_EXPORT int IDASolveF(void* ida_mem, sunrealtype tout, sunrealtype* tret, N_Vector yret,
                              N_Vector ypret, int itask, int* ncheckPtr);
/** Takes all backward problems to `tBout`, or by one step. */
SUNDIALS_EXPORT int IDASolveB(void* ida_mem, sunrealtype tBout, int itaskB);
/** Leaves the sensitivities out of the record. */
SUNDIALS_EXPORT int IDAAdjSetNoSensi(void* ida_mem);
/** Copies the solution of a backward problem and its derivative, at the time last reached. */
SUNDIALS_EXPORT int IDAGetB(void* ida_mem, int which, sunrealtype* tret, N_Vector yy, N_Vector yp);
/** The integrator of a backward problem, for the calls that have no B form; NULL on failure. */
SUNDIALS_EXPORT void* IDAGetAdjIDABmem(void* ida_mem, int which);
/** Interpolates the forward solution and its derivative, within the part of the run that is in
 * memory. */
SUNDIALS_EXPORT int IDAGetAdjY(void* ida_mem, sunrealtype t, N_Vector yy, N_Vector yp);
/** Fills ncheck + 1 records, the latest first. */
SUNDIALS_EXPORT int IDAGetAdjCheckPointsInfo(void* ida_mem, IDAadjCheckPointRec* ckpnt);
/** The solution and its slope so many steps after that checkpoint. Either vector may be NULL. */
SUNDIALS_EXPORT int IDAGetAdjDataPointHermite(void* ida_mem, int which, sunrealtype* t, N_Vector yy,
                                              N_Vector yd);
/** The same for IDA_POLYNOMIAL, with the order of the step. */
SUNDIALS_EXPORT int IDAGetAdjDataPointPolynomial(void* ida_mem, int which, sunrealtype* t,
                                                 int* order, N_Vector y);
/** The my_addr of the checkpoint whose steps are in use. */
SUNDIALS_EXPORT int IDAGetAdjCurrentCheckPoint(void* ida_mem, void** addr);

/** @name Calls for a backward problem
 * Each does for the problem with that number what the call without the B or BS does.
 * @{ */
SUNDIALS_EXPORT int IDAReInitB(void* ida_mem, int which, sunrealtype tB0, N_Vector yyB0,
                               N_Vector ypB0);
SUNDIALS_EXPORT int IDASStolerancesB(void* ida_mem, int which, sunrealtype relTolB,
                                     sunrealtype absTolB);
SUNDIALS_EXPORT int IDASVtolerancesB(void* ida_mem, int which, sunrealtype relTolB,
                                     N_Vector absTolB);
SUNDIALS_EXPORT int IDAQuadReInitB(void* ida_mem, int which, N_Vector yQB0);
SUNDIALS_EXPORT int IDAQuadSStolerancesB(void* ida_mem, int which, sunrealtype reltolQB,
                                         sunrealtype abstolQB);
SUNDIALS_EXPORT int IDAQuadSVtolerancesB(void* ida_mem, int which, sunrealtype reltolQB,
                                         N_Vector abstolQB);
SUNDIALS_EXPORT int IDASetUserDataB(void* ida_mem, int which, void* user_dataB);
SUNDIALS_EXPORT int IDASetMaxOrdB(void* ida_mem, int which, int maxordB);
SUNDIALS_EXPORT int IDASetMaxNumStepsB(void* ida_mem, int which, long int mxstepsB);
SUNDIALS_EXPORT int IDASetInitStepB(void* ida_mem, int which, sunrealtype hinB);
SUNDIALS_EXPORT int IDASetMaxStepB(void* ida_mem, int which, sunrealtype hmaxB);
SUNDIALS_EXPORT int IDASetSuppressAlgB(void* ida_mem, int which, sunbooleantype suppressalgB);
SUNDIALS_EXPORT int IDASetIdB(void* ida_mem, int which, N_Vector idB);
SUNDIALS_EXPORT int IDASetConstraintsB(void* ida_mem, int which, N_Vector constraintsB);
SUNDIALS_EXPORT int IDASetQuadErrConB(void* ida_mem, int which, int errconQB);
SUNDIALS_EXPORT int IDASetNonlinearSolverB(void* ida_mem, int which, SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int IDAGetQuadB(void* ida_mem, int which, sunrealtype* tret, N_Vector qB);
SUNDIALS_EXPORT int IDAGetConsistentICB(void* ida_mem, int which, N_Vector yyB0, N_Vector ypB0);
SUNDIALS_EXPORT int IDASetJacTimesResFnB(void* ida_mem, int which, IDAResFn jtimesResFn);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
