/** @file
 * Older names for the calls of cvodes_ls.h that concern iterative solvers.
 */
#ifndef GNOMON_CVODES_SPILS_H
#define GNOMON_CVODES_SPILS_H

#include <cvode/cvode_spils.h>
#include <cvodes/cvodes_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef CVLsPrecSetupFnB CVSpilsPrecSetupFnB;
typedef CVLsPrecSetupFnBS CVSpilsPrecSetupFnBS;
typedef CVLsPrecSolveFnB CVSpilsPrecSolveFnB;
typedef CVLsPrecSolveFnBS CVSpilsPrecSolveFnBS;
typedef CVLsJacTimesSetupFnB CVSpilsJacTimesSetupFnB;
typedef CVLsJacTimesSetupFnBS CVSpilsJacTimesSetupFnBS;
typedef CVLsJacTimesVecFnB CVSpilsJacTimesVecFnB;
typedef CVLsJacTimesVecFnBS CVSpilsJacTimesVecFnBS;

SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetLinearSolverB instead")
int CVSpilsSetLinearSolverB(void* cvode_mem, int which, SUNLinearSolver LS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetEpsLinB instead")
int CVSpilsSetEpsLinB(void* cvode_mem, int which, sunrealtype eplifacB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetPreconditionerB instead")
int CVSpilsSetPreconditionerB(void* cvode_mem, int which, CVSpilsPrecSetupFnB psetB,
                              CVSpilsPrecSolveFnB psolveB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetPreconditionerBS instead")
int CVSpilsSetPreconditionerBS(void* cvode_mem, int which, CVSpilsPrecSetupFnBS psetBS,
                               CVSpilsPrecSolveFnBS psolveBS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetJacTimesB instead")
int CVSpilsSetJacTimesB(void* cvode_mem, int which, CVSpilsJacTimesSetupFnB jtsetupB,
                        CVSpilsJacTimesVecFnB jtimesB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetJacTimesBS instead")
int CVSpilsSetJacTimesBS(void* cvode_mem, int which, CVSpilsJacTimesSetupFnBS jtsetupBS,
                         CVSpilsJacTimesVecFnBS jtimesBS);

#ifdef __cplusplus
}
#endif

#endif
