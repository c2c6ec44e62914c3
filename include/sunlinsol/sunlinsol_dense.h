/** @file
 * LU with partial pivoting for dense matrices.
 */
#ifndef GNOMON_SUNLINSOL_DENSE_H
#define GNOMON_SUNLINSOL_DENSE_H

#include <sundials/sundials_dense.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>
#include <sunmatrix/sunmatrix_dense.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNLinearSolverContent_Dense {
  sunindextype N;
  sunindextype* pivots; /**< The row swapped in at each step, from 0 */
  sunindextype last_flag;
};
typedef struct _SUNLinearSolverContent_Dense* SUNLinearSolverContent_Dense;

/** A solver for square matrices like A and vectors like y, which must be one host array. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSol_Dense(N_Vector y, SUNMatrix A, SUNContext sunctx);

/** @name The operations of sundials_linearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType_Dense(SUNLinearSolver S);
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID_Dense(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolInitialize_Dense(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetup_Dense(SUNLinearSolver S, SUNMatrix A);
SUNDIALS_EXPORT int SUNLinSolSolve_Dense(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                                         sunrealtype tol);
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag_Dense(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSpace_Dense(SUNLinearSolver S, long int* lenrwLS, long int* leniwLS);
SUNDIALS_EXPORT int SUNLinSolFree_Dense(SUNLinearSolver S);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
