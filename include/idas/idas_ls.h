/** @file
 * The linear solver interface of IDA, and the same for backward problems.
 */
#ifndef GNOMON_IDAS_LS_H
#define GNOMON_IDAS_LS_H

#include <ida/ida_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Further flags */
#define IDALS_NO_ADJ (-101)     /**< Adjoints have not been initialised. */
#define IDALS_LMEMB_NULL (-102) /**< The backward problem has no linear solver. */

/** @name Callbacks of a backward problem
 * Each is that of a forward problem for the backward variables, and first receives the forward
 * solution and its derivative. The BS forms receive those of the sensitivities too.
 * @{ */
typedef int (*IDALsJacFnB)(sunrealtype tt, sunrealtype c_jB, N_Vector yy, N_Vector yp, N_Vector yyB,
                           N_Vector ypB, N_Vector rrB, SUNMatrix JacB, void* user_dataB,
                           N_Vector tmp1B, N_Vector tmp2B, N_Vector tmp3B);
typedef int (*IDALsJacFnBS)(sunrealtype tt, sunrealtype c_jB, N_Vector yy, N_Vector yp,
                            N_Vector* yS, N_Vector* ypS, N_Vector yyB, N_Vector ypB, N_Vector rrB,
                            SUNMatrix JacB, void* user_dataB, N_Vector tmp1B, N_Vector tmp2B,
                            N_Vector tmp3B);
typedef int (*IDALsPrecSetupFnB)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector yyB,
                                 N_Vector ypB, N_Vector rrB, sunrealtype c_jB, void* user_dataB);
typedef int (*IDALsPrecSetupFnBS)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector* yyS,
                                  N_Vector* ypS, N_Vector yyB, N_Vector ypB, N_Vector rrB,
                                  sunrealtype c_jB, void* user_dataB);
typedef int (*IDALsPrecSolveFnB)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector yyB,
                                 N_Vector ypB, N_Vector rrB, N_Vector rvecB, N_Vector zvecB,
                                 sunrealtype c_jB, sunrealtype deltaB, void* user_dataB);
typedef int (*IDALsPrecSolveFnBS)(sunrealtype tt, N_Vector yy, N_Vector yp, N_Vector* yyS,
                                  N_Vector* ypS, N_Vector yyB, N_Vector ypB, N_Vector rrB,
                                  N_Vector rvecB, N_Vector zvecB, sunrealtype c_jB,
                                  sunrealtype deltaB, void* user_dataB);
typedef int (*IDALsJacTimesSetupFnB)(sunrealtype t, N_Vector yy, N_Vector yp, N_Vector yyB,
                                     N_Vector ypB, N_Vector rrB, sunrealtype c_jB,
                                     void* user_dataB);
typedef int (*IDALsJacTimesSetupFnBS)(sunrealtype t, N_Vector yy, N_Vector yp, N_Vector* yyS,
                                      N_Vector* ypS, N_Vector yyB, N_Vector ypB, N_Vector rrB,
                                      sunrealtype c_jB, void* user_dataB);
typedef int (*IDALsJacTimesVecFnB)(sunrealtype t, N_Vector yy, N_Vector yp, N_Vector yyB,
                                   N_Vector ypB, N_Vector rrB, N_Vector vB, N_Vector JvB,
                                   sunrealtype c_jB, void* user_dataB, N_Vector tmp1B,
                                   N_Vector tmp2B);
typedef int (*IDALsJacTimesVecFnBS)(sunrealtype t, N_Vector yy, N_Vector yp, N_Vector* yyS,
                                    N_Vector* ypS, N_Vector yyB, N_Vector ypB, N_Vector rrB,
                                    N_Vector vB, N_Vector JvB, sunrealtype c_jB, void* user_dataB,
                                    N_Vector tmp1B, N_Vector tmp2B);
/** @} */

/** @name Calls for a backward problem
 * Each does for the problem with that number what the call without the B or BS does.
 * @{ */
SUNDIALS_EXPORT int IDASetLinearSolverB(void* ida_mem, int which, SUNLinearSolver LS, SUNMatrix A);
SUNDIALS_EXPORT int IDASetJacFnB(void* ida_mem, int which, IDALsJacFnB jacB);
SUNDIALS_EXPORT int IDASetJacFnBS(void* ida_mem, int which, IDALsJacFnBS jacBS);
SUNDIALS_EXPORT int IDASetEpsLinB(void* ida_mem, int which, sunrealtype eplifacB);
SUNDIALS_EXPORT int IDASetLSNormFactorB(void* ida_mem, int which, sunrealtype nrmfacB);
SUNDIALS_EXPORT int IDASetLinearSolutionScalingB(void* ida_mem, int which, sunbooleantype onoffB);
SUNDIALS_EXPORT int IDASetIncrementFactorB(void* ida_mem, int which, sunrealtype dqincfacB);
SUNDIALS_EXPORT int IDASetPreconditionerB(void* ida_mem, int which, IDALsPrecSetupFnB psetB,
                                          IDALsPrecSolveFnB psolveB);
SUNDIALS_EXPORT int IDASetPreconditionerBS(void* ida_mem, int which, IDALsPrecSetupFnBS psetBS,
                                           IDALsPrecSolveFnBS psolveBS);
SUNDIALS_EXPORT int IDASetJacTimesB(void* ida_mem, int which, IDALsJacTimesSetupFnB jtsetupB,
                                    IDALsJacTimesVecFnB jtimesB);
SUNDIALS_EXPORT int IDASetJacTimesBS(void* ida_mem, int which, IDALsJacTimesSetupFnBS jtsetupBS,
                                     IDALsJacTimesVecFnBS jtimesBS);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
