/** @file
 * The dense matrix, stored by columns.
 */
#ifndef GNOMON_SUNMATRIX_DENSE_H
#define GNOMON_SUNMATRIX_DENSE_H

#include <stdio.h>
#include <sundials/sundials_matrix.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNMatrixContent_Dense {
  sunindextype M; /**< Rows */
  sunindextype N; /**< Columns */
  sunrealtype* data;
  sunindextype ldata; /**< M N */
  sunrealtype** cols; /**< The start of each column in `data` */
};
typedef struct _SUNMatrixContent_Dense* SUNMatrixContent_Dense;

#define SM_CONTENT_D(A) ((SUNMatrixContent_Dense)((A)->content))
#define SM_ROWS_D(A) (SM_CONTENT_D(A)->M)
#define SM_COLUMNS_D(A) (SM_CONTENT_D(A)->N)
#define SM_LDATA_D(A) (SM_CONTENT_D(A)->ldata)
#define SM_DATA_D(A) (SM_CONTENT_D(A)->data)
#define SM_COLS_D(A) (SM_CONTENT_D(A)->cols)
#define SM_COLUMN_D(A, j) (SM_COLS_D(A)[j])
#define SM_ELEMENT_D(A, i, j) (SM_COLS_D(A)[j][i])

/** An M x N matrix of zeros. */
SUNDIALS_EXPORT SUNMatrix SUNDenseMatrix(sunindextype M, sunindextype N, SUNContext sunctx);
/** Prints A row by row. */
SUNDIALS_EXPORT void SUNDenseMatrix_Print(SUNMatrix A, FILE* outfile);

/** @name The members of the content
 * They give SUNMAT_ILL_INPUT or NULL if A is not dense.
 * @{ */
SUNDIALS_EXPORT sunindextype SUNDenseMatrix_Rows(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNDenseMatrix_Columns(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNDenseMatrix_LData(SUNMatrix A);
SUNDIALS_EXPORT sunrealtype* SUNDenseMatrix_Data(SUNMatrix A);
SUNDIALS_EXPORT sunrealtype** SUNDenseMatrix_Cols(SUNMatrix A);
SUNDIALS_EXPORT sunrealtype* SUNDenseMatrix_Column(SUNMatrix A, sunindextype j);
/** @} */

/** @name The operations of sundials_matrix.h
 * @{ */
SUNDIALS_EXPORT SUNMatrix_ID SUNMatGetID_Dense(SUNMatrix A);
SUNDIALS_EXPORT SUNMatrix SUNMatClone_Dense(SUNMatrix A);
SUNDIALS_EXPORT void SUNMatDestroy_Dense(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatZero_Dense(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatCopy_Dense(SUNMatrix A, SUNMatrix B);
SUNDIALS_EXPORT int SUNMatScaleAdd_Dense(sunrealtype c, SUNMatrix A, SUNMatrix B);
SUNDIALS_EXPORT int SUNMatScaleAddI_Dense(sunrealtype c, SUNMatrix A);
SUNDIALS_EXPORT int SUNMatMatvec_Dense(SUNMatrix A, N_Vector x, N_Vector y);
SUNDIALS_EXPORT int SUNMatSpace_Dense(SUNMatrix A, long int* lenrw, long int* leniw);
/** @} */

#if GNOMON_API_7
/** y = A^T x */
SUNDIALS_EXPORT SUNErrCode SUNMatHermitianTransposeVec_Dense(SUNMatrix A, N_Vector x, N_Vector y);
#endif

#ifdef __cplusplus
}
#endif

#endif
