/** @file
 * The linear solver of IDA's Newton iteration, whose matrix is J = dF/dy + cj dF/dy'. Calls return
 * IDALS_* flags.
 */
#ifndef GNOMON_IDA_LS_H
#define GNOMON_IDA_LS_H

#include <sundials/sundials_direct.h>
#include <sundials/sundials_iterative.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Flags */
#define IDALS_SUCCESS 0            /**< The call has done what it was asked to. */
#define IDALS_MEM_NULL (-1)        /**< The handle is NULL. */
#define IDALS_LMEM_NULL (-2)       /**< No such linear solver is attached. */
#define IDALS_ILL_INPUT (-3)       /**< An argument or setting is not valid. */
#define IDALS_MEM_FAIL (-4)        /**< Memory has run out. */
#define IDALS_PMEM_NULL (-5)       /**< No such preconditioner is attached. */
#define IDALS_JACFUNC_UNRECVR (-6) /**< The Jacobian has returned a negative value. */
#define IDALS_JACFUNC_RECVR (-7)   /**< The Jacobian has asked for a shorter step. */
#define IDALS_SUNMAT_FAIL (-8)     /**< A matrix operation has failed. */
#define IDALS_SUNLS_FAIL (-9)      /**< A call of the linear solver has failed. */

/** Fills in J. A direct solver's matrix arrives zeroed. */
typedef int (*IDALsJacFn)(sunrealtype t, sunrealtype c_j, N_Vector y, N_Vector yp, N_Vector r,
                          SUNMatrix Jac, void* user_data, N_Vector tmp1, N_Vector tmp2,
                          N_Vector tmp3);
/** Prepares a preconditioner P for J. */
typedef int (*IDALsPrecSetupFn)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector rr,
                                sunrealtype c_j, void* user_data);
/** Solves P zvec = rvec, to the tolerance `delta` if it iterates. */
typedef int (*IDALsPrecSolveFn)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector rr,
                                N_Vector rvec, N_Vector zvec, sunrealtype c_j, sunrealtype delta,
                                void* user_data);
/** Prepares for the products of one linear solve. */
typedef int (*IDALsJacTimesSetupFn)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector rr,
                                    sunrealtype c_j, void* user_data);
/** Puts J v into `Jv`. */
typedef int (*IDALsJacTimesVecFn)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector rr, N_Vector v,
                                  N_Vector Jv, sunrealtype c_j, void* user_data, N_Vector tmp1,
                                  N_Vector tmp2);

/** Attaches a solver and its matrix (NULL if it takes none). The caller keeps and frees both. */
SUNDIALS_EXPORT int IDASetLinearSolver(void* ida_mem, SUNLinearSolver LS, SUNMatrix A);
/** Sets the function for J; NULL selects differences, for a dense, band or sparse matrix. */
SUNDIALS_EXPORT int IDASetJacFn(void* ida_mem, IDALsJacFn jac);
/** Sets the preconditioner, which must be on the left. `pset` may be NULL. */
SUNDIALS_EXPORT int IDASetPreconditioner(void* ida_mem, IDALsPrecSetupFn pset,
                                         IDALsPrecSolveFn psolve);
/** Sets the product J v. A NULL `jtimes` selects difference quotients. */
SUNDIALS_EXPORT int IDASetJacTimes(void* ida_mem, IDALsJacTimesSetupFn jtsetup,
                                   IDALsJacTimesVecFn jtimes);
/** The linear tolerance as a share of the nonlinear one (0.05). */
SUNDIALS_EXPORT int IDASetEpsLin(void* ida_mem, sunrealtype eplifac);
/** The factor from the RMS norm to the 2-norm: 0 for the root of the length, negative to have it
 * found by a dot product. */
SUNDIALS_EXPORT int IDASetLSNormFactor(void* ida_mem, sunrealtype nrmfac);
/** Whether the solutions of a matrix-based solver are scaled for the change in cj since its set-up
 * (they are). */
SUNDIALS_EXPORT int IDASetLinearSolutionScaling(void* ida_mem, sunbooleantype onoff);
/** Scales the increment of products by differences (1). */
SUNDIALS_EXPORT int IDASetIncrementFactor(void* ida_mem, sunrealtype dqincfac);
/** The reals and integers that the linear solve stores. */
SUNDIALS_EXPORT int IDAGetLinWorkSpace(void* ida_mem, long int* lenrwLS, long int* leniwLS);
/** The evaluations of J. */
SUNDIALS_EXPORT int IDAGetNumJacEvals(void* ida_mem, long int* njevals);
/** The preconditioner set-ups. */
SUNDIALS_EXPORT int IDAGetNumPrecEvals(void* ida_mem, long int* npevals);
/** The preconditioner solves. */
SUNDIALS_EXPORT int IDAGetNumPrecSolves(void* ida_mem, long int* npsolves);
/** The linear iterations. */
SUNDIALS_EXPORT int IDAGetNumLinIters(void* ida_mem, long int* nliters);
/** The linear solves that missed their tolerance. */
SUNDIALS_EXPORT int IDAGetNumLinConvFails(void* ida_mem, long int* nlcfails);
/** The calls of `jtsetup`. */
SUNDIALS_EXPORT int IDAGetNumJTSetupEvals(void* ida_mem, long int* njtsetups);
/** The products J v. */
SUNDIALS_EXPORT int IDAGetNumJtimesEvals(void* ida_mem, long int* njvevals);
/** The evaluations of F for Jacobians and products by differences. */
SUNDIALS_EXPORT int IDAGetNumLinResEvals(void* ida_mem, long int* nrevalsLS);
/** The result of the last set-up or solve: an IDALS_* or SUNLS_* flag. */
SUNDIALS_EXPORT int IDAGetLastLinFlag(void* ida_mem, long int* flag);
/** The name of an IDALS_* flag, in a string for the caller to free. */
SUNDIALS_EXPORT char* IDAGetLinReturnFlagName(long int flag);

#if GNOMON_API_6_7
/** The solver's matrix, which may hold the factors of J by now. */
SUNDIALS_EXPORT int IDAGetJac(void* ida_mem, SUNMatrix* J);
/** The cj of the last Jacobian. */
SUNDIALS_EXPORT int IDAGetJacCj(void* ida_mem, sunrealtype* cj_J);
/** The time at which it was evaluated. */
SUNDIALS_EXPORT int IDAGetJacTime(void* ida_mem, sunrealtype* t_J);
/** The steps before then. */
SUNDIALS_EXPORT int IDAGetJacNumSteps(void* ida_mem, long int* nst_J);
#endif

#ifdef __cplusplus
}
#endif

#endif
