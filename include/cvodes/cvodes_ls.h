/** @file
 * The linear solver interface of CVODE, and the same for backward problems.
 */
#ifndef GNOMON_CVODES_LS_H
#define GNOMON_CVODES_LS_H

#include <cvode/cvode_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CVLS_NO_ADJ (-101)     /**< Adjoints have not been initialised. */
#define CVLS_LMEMB_NULL (-102) /**< The backward problem has no linear solver. */

/** @name Callbacks of a backward problem
 * Each is that of cvode_ls.h for the backward variables yB, and also receives the forward solution
 * y. The BS forms receive the forward sensitivities yS too.
 * @{ */
typedef int (*CVLsJacFnB)(sunrealtype t, N_Vector y, N_Vector yB, N_Vector fyB, SUNMatrix JB,
                          void* user_dataB, N_Vector tmp1B, N_Vector tmp2B, N_Vector tmp3B);
typedef int (*CVLsJacFnBS)(sunrealtype t, N_Vector y, N_Vector* yS, N_Vector yB, N_Vector fyB,
                           SUNMatrix JB, void* user_dataB, N_Vector tmp1B, N_Vector tmp2B,
                           N_Vector tmp3B);
typedef int (*CVLsPrecSetupFnB)(sunrealtype t, N_Vector y, N_Vector yB, N_Vector fyB,
                                sunbooleantype jokB, sunbooleantype* jcurPtrB, sunrealtype gammaB,
                                void* user_dataB);
typedef int (*CVLsPrecSetupFnBS)(sunrealtype t, N_Vector y, N_Vector* yS, N_Vector yB, N_Vector fyB,
                                 sunbooleantype jokB, sunbooleantype* jcurPtrB, sunrealtype gammaB,
                                 void* user_dataB);
typedef int (*CVLsPrecSolveFnB)(sunrealtype t, N_Vector y, N_Vector yB, N_Vector fyB, N_Vector rB,
                                N_Vector zB, sunrealtype gammaB, sunrealtype deltaB, int lrB,
                                void* user_dataB);
typedef int (*CVLsPrecSolveFnBS)(sunrealtype t, N_Vector y, N_Vector* yS, N_Vector yB, N_Vector fyB,
                                 N_Vector rB, N_Vector zB, sunrealtype gammaB, sunrealtype deltaB,
                                 int lrB, void* user_dataB);
typedef int (*CVLsJacTimesSetupFnB)(sunrealtype t, N_Vector y, N_Vector yB, N_Vector fyB,
                                    void* user_dataB);
typedef int (*CVLsJacTimesSetupFnBS)(sunrealtype t, N_Vector y, N_Vector* yS, N_Vector yB,
                                     N_Vector fyB, void* user_dataB);
typedef int (*CVLsJacTimesVecFnB)(N_Vector vB, N_Vector JvB, sunrealtype t, N_Vector y, N_Vector yB,
                                  N_Vector fyB, void* user_dataB, N_Vector tmpB);
typedef int (*CVLsJacTimesVecFnBS)(N_Vector vB, N_Vector JvB, sunrealtype t, N_Vector y,
                                   N_Vector* yS, N_Vector yB, N_Vector fyB, void* user_dataB,
                                   N_Vector tmpB);
typedef int (*CVLsLinSysFnB)(sunrealtype t, N_Vector y, N_Vector yB, N_Vector fyB, SUNMatrix AB,
                             sunbooleantype jokB, sunbooleantype* jcurB, sunrealtype gammaB,
                             void* user_dataB, N_Vector tmp1B, N_Vector tmp2B, N_Vector tmp3B);
typedef int (*CVLsLinSysFnBS)(sunrealtype t, N_Vector y, N_Vector* yS, N_Vector yB, N_Vector fyB,
                              SUNMatrix AB, sunbooleantype jokB, sunbooleantype* jcurB,
                              sunrealtype gammaB, void* user_dataB, N_Vector tmp1B, N_Vector tmp2B,
                              N_Vector tmp3B);
/** @} */

/** @name Calls for a backward problem
 * Each does for the problem with that number what the call without the B or BS does.
 * @{ */
SUNDIALS_EXPORT int CVodeSetJacFnB(void* cvode_mem, int which, CVLsJacFnB jacB);
SUNDIALS_EXPORT int CVodeSetJacFnBS(void* cvode_mem, int which, CVLsJacFnBS jacBS);
SUNDIALS_EXPORT int CVodeSetLinSysFnB(void* cvode_mem, int which, CVLsLinSysFnB linsys);
SUNDIALS_EXPORT int CVodeSetLinSysFnBS(void* cvode_mem, int which, CVLsLinSysFnBS linsys);
SUNDIALS_EXPORT int CVodeSetPreconditionerB(void* cvode_mem, int which, CVLsPrecSetupFnB psetB,
                                            CVLsPrecSolveFnB psolveB);
SUNDIALS_EXPORT int CVodeSetPreconditionerBS(void* cvode_mem, int which, CVLsPrecSetupFnBS psetBS,
                                             CVLsPrecSolveFnBS psolveBS);
SUNDIALS_EXPORT int CVodeSetJacTimesB(void* cvode_mem, int which, CVLsJacTimesSetupFnB jtsetupB,
                                      CVLsJacTimesVecFnB jtimesB);
SUNDIALS_EXPORT int CVodeSetJacTimesBS(void* cvode_mem, int which, CVLsJacTimesSetupFnBS jtsetupBS,
                                       CVLsJacTimesVecFnBS jtimesBS);
SUNDIALS_EXPORT int CVodeSetLinearSolverB(void* cvode_mem, int which, SUNLinearSolver LS,
                                          SUNMatrix A);
SUNDIALS_EXPORT int CVodeSetEpsLinB(void* cvode_mem, int which, sunrealtype eplifacB);
SUNDIALS_EXPORT int CVodeSetLSNormFactorB(void* cvode_mem, int which, sunrealtype nrmfacB);
SUNDIALS_EXPORT int CVodeSetLinearSolutionScalingB(void* cvode_mem, int which,
                                                   sunbooleantype onoffB);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
