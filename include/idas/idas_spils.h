/** @file
 * Older names for the calls of idas_ls.h that concern iterative solvers.
 */
#ifndef GNOMON_IDAS_SPILS_H
#define GNOMON_IDAS_SPILS_H

#include <ida/ida_spils.h>
#include <idas/idas_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef IDALsPrecSetupFnB IDASpilsPrecSetupFnB;
typedef IDALsPrecSetupFnBS IDASpilsPrecSetupFnBS;
typedef IDALsPrecSolveFnB IDASpilsPrecSolveFnB;
typedef IDALsPrecSolveFnBS IDASpilsPrecSolveFnBS;
typedef IDALsJacTimesSetupFnB IDASpilsJacTimesSetupFnB;
typedef IDALsJacTimesSetupFnBS IDASpilsJacTimesSetupFnBS;
typedef IDALsJacTimesVecFnB IDASpilsJacTimesVecFnB;
typedef IDALsJacTimesVecFnBS IDASpilsJacTimesVecFnBS;

SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetLinearSolverB instead")
int IDASpilsSetLinearSolverB(void* ida_mem, int which, SUNLinearSolver LS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetEpsLinB instead")
int IDASpilsSetEpsLinB(void* ida_mem, int which, sunrealtype eplifacB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetIncrementFactorB instead")
int IDASpilsSetIncrementFactorB(void* ida_mem, int which, sunrealtype dqincfacB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetPreconditionerB instead")
int IDASpilsSetPreconditionerB(void* ida_mem, int which, IDASpilsPrecSetupFnB psetB,
                               IDASpilsPrecSolveFnB psolveB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetPreconditionerBS instead")
int IDASpilsSetPreconditionerBS(void* ida_mem, int which, IDASpilsPrecSetupFnBS psetBS,
                                IDASpilsPrecSolveFnBS psolveBS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetJacTimesB instead")
int IDASpilsSetJacTimesB(void* ida_mem, int which, IDASpilsJacTimesSetupFnB jtsetupB,
                         IDASpilsJacTimesVecFnB jtimesB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetJacTimesBS instead")
int IDASpilsSetJacTimesBS(void* ida_mem, int which, IDASpilsJacTimesSetupFnBS jtsetupBS,
                          IDASpilsJacTimesVecFnBS jtimesBS);

#ifdef __cplusplus
}
#endif

#endif
