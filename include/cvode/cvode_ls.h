/** @file
 * CVODE's use of a SUNLinearSolver for the Newton matrix I - gamma J. Calls return one of the
 * CVLS_* flags. All but CVodeSetLinearSolver need a solver to be attached.
 */
#ifndef GNOMON_CVODE_LS_H
#define GNOMON_CVODE_LS_H

#include <sundials/sundials_direct.h>
#include <sundials/sundials_iterative.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CVLS_SUCCESS 0            /**< The call has done what it was asked to. */
#define CVLS_MEM_NULL (-1)        /**< The handle is NULL. */
#define CVLS_LMEM_NULL (-2)       /**< No such linear solver is attached. */
#define CVLS_ILL_INPUT (-3)       /**< An argument or setting is not valid. */
#define CVLS_MEM_FAIL (-4)        /**< Memory has run out. */
#define CVLS_PMEM_NULL (-5)       /**< No such preconditioner is attached. */
#define CVLS_JACFUNC_UNRECVR (-6) /**< The Jacobian has returned a negative value. */
#define CVLS_JACFUNC_RECVR (-7)   /**< The Jacobian has asked for a shorter step. */
#define CVLS_SUNMAT_FAIL (-8)     /**< A matrix operation has failed. */
#define CVLS_SUNLS_FAIL (-9)      /**< A call of the linear solver has failed. */

/* In all callbacks fy is f(t, y), and the tmp vectors are scratch. */

/** Fills in J = df/dy. For a direct solver the matrix arrives zeroed. */
typedef int (*CVLsJacFn)(sunrealtype t, N_Vector y, N_Vector fy, SUNMatrix Jac, void* user_data,
                         N_Vector tmp1, N_Vector tmp2, N_Vector tmp3);
/** Prepares the preconditioner. If `jok`, saved Jacobian data may be reused; `jcurPtr` tells
 * whether they were renewed. */
typedef int (*CVLsPrecSetupFn)(sunrealtype t, N_Vector y, N_Vector fy, sunbooleantype jok,
                               sunbooleantype* jcurPtr, sunrealtype gamma, void* user_data);
/** Solves P z = r to within `delta`; `lr` is 1 for the left preconditioner, 2 for the right. */
typedef int (*CVLsPrecSolveFn)(sunrealtype t, N_Vector y, N_Vector fy, N_Vector r, N_Vector z,
                               sunrealtype gamma, sunrealtype delta, int lr, void* user_data);
/** Prepares for the products J v of one linear solve. */
typedef int (*CVLsJacTimesSetupFn)(sunrealtype t, N_Vector y, N_Vector fy, void* user_data);
/** Jv = J v */
typedef int (*CVLsJacTimesVecFn)(N_Vector v, N_Vector Jv, sunrealtype t, N_Vector y, N_Vector fy,
                                 void* user_data, N_Vector tmp);
/** Fills in A = I - gamma J; `jok` and `jcur` are as for a preconditioner. */
typedef int (*CVLsLinSysFn)(sunrealtype t, N_Vector y, N_Vector fy, SUNMatrix A, sunbooleantype jok,
                            sunbooleantype* jcur, sunrealtype gamma, void* user_data, N_Vector tmp1,
                            N_Vector tmp2, N_Vector tmp3);

/** Attaches a solver and its matrix (NULL if it takes none). The caller keeps and frees both. */
SUNDIALS_EXPORT int CVodeSetLinearSolver(void* cvode_mem, SUNLinearSolver LS, SUNMatrix A);
/** Sets J. NULL selects difference quotients, for a dense, band or sparse matrix. */
SUNDIALS_EXPORT int CVodeSetJacFn(void* cvode_mem, CVLsJacFn jac);
/** Has a function form the whole Newton matrix; NULL goes back to forming it from J. */
SUNDIALS_EXPORT int CVodeSetLinSysFn(void* cvode_mem, CVLsLinSysFn linsys);
/** The age in steps at which a set-up renews J (51). */
SUNDIALS_EXPORT int CVodeSetJacEvalFrequency(void* cvode_mem, long int msbj);
/** A failed iteration is blamed on J if gamma has moved by less than this share (0.2). */
SUNDIALS_EXPORT int CVodeSetDeltaGammaMaxBadJac(void* cvode_mem, sunrealtype dgmax_jbad);
/** Whether BDF scales solutions to make up for a matrix with an old gamma (on). */
SUNDIALS_EXPORT int CVodeSetLinearSolutionScaling(void* cvode_mem, sunbooleantype onoff);
/** The linear tolerance as a share of the nonlinear one (0.05). */
SUNDIALS_EXPORT int CVodeSetEpsLin(void* cvode_mem, sunrealtype eplifac);
/** The factor from the RMS norm to the 2-norm: 0 for the root of the length, negative to have it
 * found by a dot product. */
SUNDIALS_EXPORT int CVodeSetLSNormFactor(void* cvode_mem, sunrealtype nrmfac);
/** Sets the preconditioner of an iterative solver; `pset` may be NULL. */
SUNDIALS_EXPORT int CVodeSetPreconditioner(void* cvode_mem, CVLsPrecSetupFn pset,
                                           CVLsPrecSolveFn psolve);
/** Sets the product J v. A NULL `jtimes` selects difference quotients. */
SUNDIALS_EXPORT int CVodeSetJacTimes(void* cvode_mem, CVLsJacTimesSetupFn jtsetup,
                                     CVLsJacTimesVecFn jtimes);

/** The reals and integers that the linear solve stores. */
SUNDIALS_EXPORT int CVodeGetLinWorkSpace(void* cvode_mem, long int* lenrwLS, long int* leniwLS);
/** The evaluations of J. */
SUNDIALS_EXPORT int CVodeGetNumJacEvals(void* cvode_mem, long int* njevals);
/** The preconditioner set-ups that renewed their Jacobian data. */
SUNDIALS_EXPORT int CVodeGetNumPrecEvals(void* cvode_mem, long int* npevals);
/** The preconditioner solves. */
SUNDIALS_EXPORT int CVodeGetNumPrecSolves(void* cvode_mem, long int* npsolves);
/** The linear iterations. */
SUNDIALS_EXPORT int CVodeGetNumLinIters(void* cvode_mem, long int* nliters);
/** The linear solves that missed their tolerance. */
SUNDIALS_EXPORT int CVodeGetNumLinConvFails(void* cvode_mem, long int* nlcfails);
/** The calls of `jtsetup`. */
SUNDIALS_EXPORT int CVodeGetNumJTSetupEvals(void* cvode_mem, long int* njtsetups);
/** The products J v. */
SUNDIALS_EXPORT int CVodeGetNumJtimesEvals(void* cvode_mem, long int* njvevals);
/** The calls of f for difference quotients. */
SUNDIALS_EXPORT int CVodeGetNumLinRhsEvals(void* cvode_mem, long int* nfevalsLS);
/** All eight counters in one call. */
SUNDIALS_EXPORT int CVodeGetLinSolveStats(void* cvode_mem, long int* njevals, long int* nfevalsLS,
                                          long int* nliters, long int* nlcfails, long int* npevals,
                                          long int* npsolves, long int* njtsetups,
                                          long int* njtimes);
/** The result of the last set-up or solve: a CVLS_* or SUNLS_* flag. */
SUNDIALS_EXPORT int CVodeGetLastLinFlag(void* cvode_mem, long int* flag);
/** The name of a CVLS_* flag, in a string for the caller to free. */
SUNDIALS_EXPORT char* CVodeGetLinReturnFlagName(long int flag);

#if GNOMON_API_6_7
/** The Jacobian that is kept, which stays the integrator's; NULL if none is. */
SUNDIALS_EXPORT int CVodeGetJac(void* cvode_mem, SUNMatrix* J);
/** The time at which it was evaluated. */
SUNDIALS_EXPORT int CVodeGetJacTime(void* cvode_mem, sunrealtype* t_J);
/** The steps before then. */
SUNDIALS_EXPORT int CVodeGetJacNumSteps(void* cvode_mem, long int* nst_J);
#endif

#ifdef __cplusplus
}
#endif

#endif
