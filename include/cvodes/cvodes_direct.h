/** @file
 * Older names for the calls of cvodes_ls.h that concern direct solvers.
 */
#ifndef GNOMON_CVODES_DIRECT_H
#define GNOMON_CVODES_DIRECT_H

#include <cvode/cvode_direct.h>
#include <cvodes/cvodes_ls.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef CVLsJacFnB CVDlsJacFnB;
typedef CVLsJacFnBS CVDlsJacFnBS;

SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetLinearSolverB instead")
int CVDlsSetLinearSolverB(void* cvode_mem, int which, SUNLinearSolver LS, SUNMatrix A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetJacFnB instead")
int CVDlsSetJacFnB(void* cvode_mem, int which, CVDlsJacFnB jacB);
SUNDIALS_DEPRECATED_EXPORT_MSG("use CVodeSetJacFnBS instead")
int CVDlsSetJacFnBS(void* cvode_mem, int which, CVDlsJacFnBS jacBS);

#ifdef __cplusplus
}
#endif

#endif
