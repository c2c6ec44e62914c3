/** @file
 * Older names for the calls of idas_ls.h that concern direct solvers.
 */
#ifndef GNOMON_IDAS_DIRECT_H
#define GNOMON_IDAS_DIRECT_H

#include <ida/ida_direct.h>
#include <idas/idas_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef IDALsJacFnB IDADlsJacFnB;
typedef IDALsJacFnBS IDADlsJacFnBS;

SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetLinearSolverB instead")
int IDADlsSetLinearSolverB(void* ida_mem, int which, SUNLinearSolver LS, SUNMatrix A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetJacFnB instead")
int IDADlsSetJacFnB(void* ida_mem, int which, IDADlsJacFnB jacB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use IDASetJacFnBS instead")
int IDADlsSetJacFnBS(void* ida_mem, int which, IDADlsJacFnBS jacBS);

#ifdef __cplusplus
}
#endif

#endif
