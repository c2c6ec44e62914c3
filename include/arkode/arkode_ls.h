/** @file
 * The flags and callbacks of ARKODE's linear solvers. A callback returns 0, a positive value for a
 * failure that a shorter step may cure, or a negative one to stop.
 */
#ifndef GNOMON_ARKODE_LS_H
#define GNOMON_ARKODE_LS_H

#include <sundials/sundials_direct.h>
#include <sundials/sundials_iterative.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#define ARKLS_SUCCESS 0             /**< The call has done what it was asked to. */
#define ARKLS_MEM_NULL (-1)         /**< The handle is NULL. */
#define ARKLS_LMEM_NULL (-2)        /**< No such linear solver is attached. */
#define ARKLS_ILL_INPUT (-3)        /**< An argument or setting is not valid. */
#define ARKLS_MEM_FAIL (-4)         /**< Memory has run out. */
#define ARKLS_PMEM_NULL (-5)        /**< No such preconditioner is attached. */
#define ARKLS_MASSMEM_NULL (-6)     /**< No mass matrix solver is attached. */
#define ARKLS_JACFUNC_UNRECVR (-7)  /**< The Jacobian has returned a negative value. */
#define ARKLS_JACFUNC_RECVR (-8)    /**< The Jacobian has asked for a shorter step. */
#define ARKLS_MASSFUNC_UNRECVR (-9) /**< The mass function has returned a negative value. */
#define ARKLS_MASSFUNC_RECVR (-10)  /**< The mass function has returned a positive value. */
#define ARKLS_SUNMAT_FAIL (-11)     /**< A matrix operation has failed. */
#define ARKLS_SUNLS_FAIL (-12)      /**< A call of the linear solver has failed. */

#ifdef __cplusplus
extern "C" {
#endif

/** Fills the Jacobian of the implicit part, whose value is `fy`. */
typedef int (*ARKLsJacFn)(sunrealtype t, N_Vector y, N_Vector fy, SUNMatrix Jac, void* user_data,
                          N_Vector tmp1, N_Vector tmp2, N_Vector tmp3);
/** Fills A = M - gamma J; `M` is NULL for the identity. With `jok` it may use an old J; `jcur` says
 * whether J is new. */
typedef int (*ARKLsLinSysFn)(sunrealtype t, N_Vector y, N_Vector fy, SUNMatrix A, SUNMatrix M,
                             sunbooleantype jok, sunbooleantype* jcur, sunrealtype gamma,
                             void* user_data, N_Vector tmp1, N_Vector tmp2, N_Vector tmp3);
/** Prepares a preconditioner for M - gamma J, with `jok` and `jcurPtr` as above. */
typedef int (*ARKLsPrecSetupFn)(sunrealtype t, N_Vector y, N_Vector fy, sunbooleantype jok,
                                sunbooleantype* jcurPtr, sunrealtype gamma, void* user_data);
/** Solves P z = r to the tolerance `delta`, on the left (`lr` 1) or the right (2). */
typedef int (*ARKLsPrecSolveFn)(sunrealtype t, N_Vector y, N_Vector fy, N_Vector r, N_Vector z,
                                sunrealtype gamma, sunrealtype delta, int lr, void* user_data);
/** Prepares the products of one linear solve. */
typedef int (*ARKLsJacTimesSetupFn)(sunrealtype t, N_Vector y, N_Vector fy, void* user_data);
/** Jv = J v */
typedef int (*ARKLsJacTimesVecFn)(N_Vector v, N_Vector Jv, sunrealtype t, N_Vector y, N_Vector fy,
                                  void* user_data, N_Vector tmp);

/** Fills the mass matrix. */
typedef int (*ARKLsMassFn)(sunrealtype t, SUNMatrix M, void* user_data, N_Vector tmp1,
                           N_Vector tmp2, N_Vector tmp3);
/** Prepares the products with M(t). */
typedef int (*ARKLsMassTimesSetupFn)(sunrealtype t, void* mtimes_data);
/** Mv = M(t) v */
typedef int (*ARKLsMassTimesVecFn)(N_Vector v, N_Vector Mv, sunrealtype t, void* mtimes_data);
/** Prepares a preconditioner for M(t). */
typedef int (*ARKLsMassPrecSetupFn)(sunrealtype t, void* user_data);
/** Solves with it. */
typedef int (*ARKLsMassPrecSolveFn)(sunrealtype t, N_Vector r, N_Vector z, sunrealtype delta,
                                    int lr, void* user_data);

#ifdef __cplusplus
}
#endif

#endif
