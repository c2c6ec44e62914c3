/** @file
 * LAPACK's LU for dense matrices.
 */
#ifndef GNOMON_SUNLINSOL_LAPACKDENSE_H
#define GNOMON_SUNLINSOL_LAPACKDENSE_H

#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>
#include <sunmatrix/sunmatrix_dense.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNLinearSolverContent_LapackDense {
  sunindextype N;
  sunindextype* pivots; /**< The row swapped in at each step, from 1 */
  sunindextype last_flag;
};
typedef struct _SUNLinearSolverContent_LapackDense* SUNLinearSolverContent_LapackDense;

/** A solver for square matrices like A and vectors like y, which must be one host array. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSol_LapackDense(N_Vector y, SUNMatrix A, SUNContext sunctx);

/** @name The operations of sundials_linearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType_LapackDense(SUNLinearSolver S);
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID_LapackDense(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolInitialize_LapackDense(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetup_LapackDense(SUNLinearSolver S, SUNMatrix A);
SUNDIALS_EXPORT int SUNLinSolSolve_LapackDense(SUNLinearSolver S, SUNMatrix A, N_Vector x,
                                               N_Vector b, sunrealtype tol);
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag_LapackDense(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSpace_LapackDense(SUNLinearSolver S, long int* lenrwLS,
                                               long int* leniwLS);
SUNDIALS_EXPORT int SUNLinSolFree_LapackDense(SUNLinearSolver S);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
