/** @file
 * Older names for the calls of ida_ls.h that concern direct solvers.
 */
#ifndef GNOMON_IDA_DIRECT_H
#define GNOMON_IDA_DIRECT_H

#include <ida/ida_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef IDALsJacFn IDADlsJacFn;

SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetLinearSolver instead")
int IDADlsSetLinearSolver(void* ida_mem, SUNLinearSolver LS, SUNMatrix A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetJacFn instead")
int IDADlsSetJacFn(void* ida_mem, IDADlsJacFn jac);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetLinWorkSpace instead")
int IDADlsGetWorkSpace(void* ida_mem, long int* lenrwLS, long int* leniwLS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumJacEvals instead")
int IDADlsGetNumJacEvals(void* ida_mem, long int* njevals);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetNumLinResEvals instead")
int IDADlsGetNumResEvals(void* ida_mem, long int* nrevalsLS);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetLastLinFlag instead")
int IDADlsGetLastFlag(void* ida_mem, long int* flag);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDAGetLinReturnFlagName instead")
char* IDADlsGetReturnFlagName(long int flag);

#ifdef __cplusplus
}
#endif

#endif
