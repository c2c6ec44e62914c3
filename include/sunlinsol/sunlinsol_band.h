/** @file
 * LU with partial pivoting for band matrices.
 */
#ifndef GNOMON_SUNLINSOL_BAND_H
#define GNOMON_SUNLINSOL_BAND_H

#include <sundials/sundials_band.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>
#include <sunmatrix/sunmatrix_band.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNLinearSolverContent_Band {
  sunindextype N;
  sunindextype* pivots; /**< The row swapped in at each step, from 0 */
  sunindextype last_flag;
};
typedef struct _SUNLinearSolverContent_Band* SUNLinearSolverContent_Band;

/** A solver for square matrices like A and vectors like y, which must be one host array. A must
 * store min(N - 1, mu + ml) upper diagonals. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSol_Band(N_Vector y, SUNMatrix A, SUNContext sunctx);

/** @name The operations of sundials_linearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType_Band(SUNLinearSolver S);
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID_Band(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolInitialize_Band(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetup_Band(SUNLinearSolver S, SUNMatrix A);
SUNDIALS_EXPORT int SUNLinSolSolve_Band(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                                        sunrealtype tol);
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag_Band(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSpace_Band(SUNLinearSolver S, long int* lenrwLS, long int* leniwLS);
SUNDIALS_EXPORT int SUNLinSolFree_Band(SUNLinearSolver S);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
