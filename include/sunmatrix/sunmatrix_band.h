/** @file
 * The square band matrix, stored by columns.
 */
#ifndef GNOMON_SUNMATRIX_BAND_H
#define GNOMON_SUNMATRIX_BAND_H

#include <stdio.h>
#include <sundials/sundials_matrix.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNMatrixContent_Band {
  sunindextype M;    /**< Rows */
  sunindextype N;    /**< Columns */
  sunindextype ldim; /**< s_mu + 1 + ml, the stored length of a column */
  sunindextype mu;   /**< Diagonals above the main one */
  sunindextype ml;   /**< Diagonals below it */
  sunindextype s_mu; /**< Diagonals stored above it, with room for the factors */
  sunrealtype* data;
  sunindextype ldata; /**< N ldim */
  sunrealtype** cols; /**< The start of each column in `data` */
};
typedef struct _SUNMatrixContent_Band* SUNMatrixContent_Band;

#define SM_CONTENT_B(A) ((SUNMatrixContent_Band)((A)->content))
#define SM_ROWS_B(A) (SM_CONTENT_B(A)->M)
#define SM_COLUMNS_B(A) (SM_CONTENT_B(A)->N)
#define SM_LDATA_B(A) (SM_CONTENT_B(A)->ldata)
#define SM_UBAND_B(A) (SM_CONTENT_B(A)->mu)
#define SM_LBAND_B(A) (SM_CONTENT_B(A)->ml)
#define SM_SUBAND_B(A) (SM_CONTENT_B(A)->s_mu)
#define SM_LDIM_B(A) (SM_CONTENT_B(A)->ldim)
#define SM_DATA_B(A) (SM_CONTENT_B(A)->data)
#define SM_COLS_B(A) (SM_CONTENT_B(A)->cols)
/** Points at the diagonal element of column j. */
#define SM_COLUMN_B(A, j) (SM_COLS_B(A)[j] + SM_SUBAND_B(A))
#define SM_COLUMN_ELEMENT_B(col_j, i, j) ((col_j)[(i) - (j)])
#define SM_ELEMENT_B(A, i, j) (SM_COLUMN_B(A, j)[(i) - (j)])

/** An N x N matrix of zeros, with room to be factored. */
SUNDIALS_EXPORT SUNMatrix SUNBandMatrix(sunindextype N, sunindextype mu, sunindextype ml,
                                        SUNContext sunctx);
/** The same with `smu` stored upper diagonals: mu is enough if it is never factored. */
SUNDIALS_EXPORT SUNMatrix SUNBandMatrixStorage(sunindextype N, sunindextype mu, sunindextype ml,
                                               sunindextype smu, SUNContext sunctx);
/** Prints the band row by row. */
SUNDIALS_EXPORT void SUNBandMatrix_Print(SUNMatrix A, FILE* outfile);

/** @name The members of the content
 * They give SUNMAT_ILL_INPUT or NULL if A is not a band matrix. A column is given as by
 * SM_COLUMN_B.
 * @{ */
SUNDIALS_EXPORT sunindextype SUNBandMatrix_Rows(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNBandMatrix_Columns(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNBandMatrix_LowerBandwidth(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNBandMatrix_UpperBandwidth(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNBandMatrix_StoredUpperBandwidth(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNBandMatrix_LDim(SUNMatrix A);
SUNDIALS_EXPORT sunrealtype* SUNBandMatrix_Data(SUNMatrix A);
SUNDIALS_EXPORT sunrealtype** SUNBandMatrix_Cols(SUNMatrix A);
SUNDIALS_EXPORT sunrealtype* SUNBandMatrix_Column(SUNMatrix A, sunindextype j);
/** @} */

/** @name The operations of sundials_matrix.h
 * @{ */
SUNDIALS_EXPORT SUNMatrix_ID SUNMatGetID_Band(SUNMatrix A);
SUNDIALS_EXPORT SUNMatrix SUNMatClone_Band(SUNMatrix A);
SUNDIALS_EXPORT void SUNMatDestroy_Band(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatZero_Band(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatCopy_Band(SUNMatrix A, SUNMatrix B);
SUNDIALS_EXPORT int SUNMatScaleAdd_Band(sunrealtype c, SUNMatrix A, SUNMatrix B);
SUNDIALS_EXPORT int SUNMatScaleAddI_Band(sunrealtype c, SUNMatrix A);
SUNDIALS_EXPORT int SUNMatMatvec_Band(SUNMatrix A, N_Vector x, N_Vector y);
SUNDIALS_EXPORT int SUNMatSpace_Band(SUNMatrix A, long int* lenrw, long int* leniw);
/** @} */

#if GNOMON_API_7
/** y = A^T x */
SUNDIALS_EXPORT SUNErrCode SUNMatHermitianTransposeVec_Band(SUNMatrix A, N_Vector x, N_Vector y);
#endif
#if GNOMON_API_6_7
/** The number of values that it stores. */
SUNDIALS_EXPORT sunindextype SUNBandMatrix_LData(SUNMatrix A);
#endif

#ifdef __cplusplus
}
#endif

#endif
