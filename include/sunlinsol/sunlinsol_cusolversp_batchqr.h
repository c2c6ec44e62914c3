/** @file
 * cuSOLVER's batched sparse QR, for the blocks of a cuSPARSE matrix. Each solve factors them anew.
 */
#ifndef GNOMON_SUNLINSOL_CUSOLVERSP_BATCHQR_H
#define GNOMON_SUNLINSOL_CUSOLVERSP_BATCHQR_H

#include <cuda_runtime.h>
#include <cusolverSp.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNLinearSolverContent_cuSolverSp_batchQR {
  int last_flag;
  sunbooleantype first_factorize; /**< Whether the pattern is still to be analysed. */
  size_t internal_size;
  size_t workspace_size;
  cusolverSpHandle_t cusolver_handle;
  csrqrInfo_t info;
  void* workspace;
  const char* desc;
};
typedef struct _SUNLinearSolverContent_cuSolverSp_batchQR*
    SUNLinearSolverContent_cuSolverSp_batchQR;

/** The handle stays the caller's, and its stream must be that of the vectors and the matrix. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSol_cuSolverSp_batchQR(N_Vector y, SUNMatrix A,
                                                             cusolverSpHandle_t cusol_handle,
                                                             SUNContext sunctx);
/** Keeps a label, which stays the caller's. */
SUNDIALS_EXPORT void SUNLinSol_cuSolverSp_batchQR_SetDescription(SUNLinearSolver S,
                                                                 const char* desc);
/** That label; empty at first. */
SUNDIALS_EXPORT void SUNLinSol_cuSolverSp_batchQR_GetDescription(SUNLinearSolver S, char** desc);
/** The bytes of device memory for the factors, and for work. */
SUNDIALS_EXPORT void SUNLinSol_cuSolverSp_batchQR_GetDeviceSpace(SUNLinearSolver S,
                                                                 size_t* cuSolverInternal,
                                                                 size_t* cuSolverWorkspace);

/** @name The operations of sundials_linearsolver.h
 * A set-up analyses the pattern if it has changed. x and b must be different vectors.
 * @{ */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType_cuSolverSp_batchQR(SUNLinearSolver S);
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID_cuSolverSp_batchQR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolInitialize_cuSolverSp_batchQR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetup_cuSolverSp_batchQR(SUNLinearSolver S, SUNMatrix A);
SUNDIALS_EXPORT int SUNLinSolSolve_cuSolverSp_batchQR(SUNLinearSolver S, SUNMatrix A, N_Vector x,
                                                      N_Vector b, sunrealtype tol);
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag_cuSolverSp_batchQR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolFree_cuSolverSp_batchQR(SUNLinearSolver S);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
