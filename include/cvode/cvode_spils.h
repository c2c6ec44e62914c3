/** @file
 * Older names for the calls of cvode_ls.h that concern iterative solvers.
 */
#ifndef GNOMON_CVODE_SPILS_H
#define GNOMON_CVODE_SPILS_H

#include <cvode/cvode_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef CVLsPrecSetupFn CVSpilsPrecSetupFn;
typedef CVLsPrecSolveFn CVSpilsPrecSolveFn;
typedef CVLsJacTimesSetupFn CVSpilsJacTimesSetupFn;
typedef CVLsJacTimesVecFn CVSpilsJacTimesVecFn;

SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetLinearSolver instead")
int CVSpilsSetLinearSolver(void* cvode_mem, SUNLinearSolver LS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetEpsLin instead")
int CVSpilsSetEpsLin(void* cvode_mem, sunrealtype eplifac);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetPreconditioner instead")
int CVSpilsSetPreconditioner(void* cvode_mem, CVSpilsPrecSetupFn pset, CVSpilsPrecSolveFn psolve);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetJacTimes instead")
int CVSpilsSetJacTimes(void* cvode_mem, CVSpilsJacTimesSetupFn jtsetup,
                       CVSpilsJacTimesVecFn jtimes);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetLinWorkSpace instead")
int CVSpilsGetWorkSpace(void* cvode_mem, long int* lenrwLS, long int* leniwLS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumPrecEvals instead")
int CVSpilsGetNumPrecEvals(void* cvode_mem, long int* npevals);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumPrecSolves instead")
int CVSpilsGetNumPrecSolves(void* cvode_mem, long int* npsolves);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumLinIters instead")
int CVSpilsGetNumLinIters(void* cvode_mem, long int* nliters);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumLinConvFails instead")
int CVSpilsGetNumConvFails(void* cvode_mem, long int* nlcfails);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumJTSetupEvals instead")
int CVSpilsGetNumJTSetupEvals(void* cvode_mem, long int* njtsetups);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumJtimesEvals instead")
int CVSpilsGetNumJtimesEvals(void* cvode_mem, long int* njvevals);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumLinRhsEvals instead")
int CVSpilsGetNumRhsEvals(void* cvode_mem, long int* nfevalsLS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetLastLinFlag instead")
int CVSpilsGetLastFlag(void* cvode_mem, long int* flag);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetLinReturnFlagName instead")
char* CVSpilsGetReturnFlagName(long int flag);

#ifdef __cplusplus
}
#endif

#endif
