/** @file
 * Older names for the calls of cvode_ls.h that concern direct solvers.
 */
#ifndef GNOMON_CVODE_DIRECT_H
#define GNOMON_CVODE_DIRECT_H

#include <cvode/cvode_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef CVLsJacFn CVDlsJacFn;

SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetLinearSolver instead")
int CVDlsSetLinearSolver(void* cvode_mem, SUNLinearSolver LS, SUNMatrix A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetJacFn instead")
int CVDlsSetJacFn(void* cvode_mem, CVDlsJacFn jac);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetLinWorkSpace instead")
int CVDlsGetWorkSpace(void* cvode_mem, long int* lenrwLS, long int* leniwLS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumJacEvals instead")
int CVDlsGetNumJacEvals(void* cvode_mem, long int* njevals);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetNumLinRhsEvals instead")
int CVDlsGetNumRhsEvals(void* cvode_mem, long int* nfevalsLS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetLastLinFlag instead")
int CVDlsGetLastFlag(void* cvode_mem, long int* flag);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeGetLinReturnFlagName instead")
char* CVDlsGetReturnFlagName(long int flag);

#ifdef __cplusplus
}
#endif

#endif
