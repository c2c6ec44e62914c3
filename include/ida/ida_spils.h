/** @file
 * Older names for the calls of ida_ls.h that concern iterative solvers.
 */
#ifndef GNOMON_IDA_SPILS_H
#define GNOMON_IDA_SPILS_H

#include <ida/ida_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef IDALsPrecSetupFn IDASpilsPrecSetupFn;
typedef IDALsPrecSolveFn IDASpilsPrecSolveFn;
typedef IDALsJacTimesSetupFn IDASpilsJacTimesSetupFn;
typedef IDALsJacTimesVecFn IDASpilsJacTimesVecFn;

SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetLinearSolver instead")
int IDASpilsSetLinearSolver(void* ida_mem, SUNLinearSolver LS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetPreconditioner instead")
int IDASpilsSetPreconditioner(void* ida_mem, IDASpilsPrecSetupFn pset, IDASpilsPrecSolveFn psolve);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetJacTimes instead")
int IDASpilsSetJacTimes(void* ida_mem, IDASpilsJacTimesSetupFn jtsetup,
                        IDASpilsJacTimesVecFn jtimes);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetEpsLin instead")
int IDASpilsSetEpsLin(void* ida_mem, sunrealtype eplifac);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetIncrementFactor instead")
int IDASpilsSetIncrementFactor(void* ida_mem, sunrealtype dqincfac);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetLinWorkSpace instead")
int IDASpilsGetWorkSpace(void* ida_mem, long int* lenrwLS, long int* leniwLS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumPrecEvals instead")
int IDASpilsGetNumPrecEvals(void* ida_mem, long int* npevals);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumPrecSolves instead")
int IDASpilsGetNumPrecSolves(void* ida_mem, long int* npsolves);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumLinIters instead")
int IDASpilsGetNumLinIters(void* ida_mem, long int* nliters);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumLinConvFails instead")
int IDASpilsGetNumConvFails(void* ida_mem, long int* nlcfails);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumJTSetupEvals instead")
int IDASpilsGetNumJTSetupEvals(void* ida_mem, long int* njtsetups);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumJtimesEvals instead")
int IDASpilsGetNumJtimesEvals(void* ida_mem, long int* njvevals);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumLinResEvals instead")
int IDASpilsGetNumResEvals(void* ida_mem, long int* nrevalsLS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetLastLinFlag instead")
int IDASpilsGetLastFlag(void* ida_mem, long int* flag);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetLinReturnFlagName instead")
char* IDASpilsGetReturnFlagName(long int flag);

#ifdef __cplusplus
}
#endif

#endif
