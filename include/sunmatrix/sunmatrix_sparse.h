/** @file
 * The sparse matrix, in compressed columns or rows. Indices need not be sorted. Operations that add
 * entries enlarge the storage as needed, which moves the arrays.
 */
#ifndef GNOMON_SUNMATRIX_SPARSE_H
#define GNOMON_SUNMATRIX_SPARSE_H

#include <stdio.h>
#include <sundials/sundials_matrix.h>
#include <sunmatrix/sunmatrix_band.h>
#include <sunmatrix/sunmatrix_dense.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CSC_MAT 0
#define CSR_MAT 1

struct _SUNMatrixContent_Sparse {
  sunindextype M;   /**< Rows */
  sunindextype N;   /**< Columns */
  sunindextype NNZ; /**< The capacity of `data` and `indexvals` */
  sunindextype NP;  /**< N for CSC_MAT, M for CSR_MAT */
  sunrealtype* data;
  int sparsetype;
  sunindextype* indexvals; /**< The row (CSC_MAT) or column (CSR_MAT) of each entry */
  sunindextype* indexptrs; /**< Where each column or row starts, and then the count of entries */
  /* The addresses of the two members above, under the names that fit the format; else NULL. */
  sunindextype** rowvals;
  sunindextype** colptrs;
  sunindextype** colvals;
  sunindextype** rowptrs;
};
typedef struct _SUNMatrixContent_Sparse* SUNMatrixContent_Sparse;

#define SM_CONTENT_S(A) ((SUNMatrixContent_Sparse)((A)->content))
#define SM_ROWS_S(A) (SM_CONTENT_S(A)->M)
#define SM_COLUMNS_S(A) (SM_CONTENT_S(A)->N)
#define SM_NNZ_S(A) (SM_CONTENT_S(A)->NNZ)
#define SM_NP_S(A) (SM_CONTENT_S(A)->NP)
#define SM_SPARSETYPE_S(A) (SM_CONTENT_S(A)->sparsetype)
#define SM_DATA_S(A) (SM_CONTENT_S(A)->data)
#define SM_INDEXVALS_S(A) (SM_CONTENT_S(A)->indexvals)
#define SM_INDEXPTRS_S(A) (SM_CONTENT_S(A)->indexptrs)

/** An empty M x N matrix with room for NNZ entries. */
SUNDIALS_EXPORT SUNMatrix SUNSparseMatrix(sunindextype M, sunindextype N, sunindextype NNZ,
                                          int sparsetype, SUNContext sunctx);
/** The entries of a dense matrix that exceed `droptol` in size. */
SUNDIALS_EXPORT SUNMatrix SUNSparseFromDenseMatrix(SUNMatrix A, sunrealtype droptol,
                                                   int sparsetype);
/** The entries of a band matrix that exceed `droptol` in size. */
SUNDIALS_EXPORT SUNMatrix SUNSparseFromBandMatrix(SUNMatrix A, sunrealtype droptol, int sparsetype);
/** A new copy of A in compressed rows. */
SUNDIALS_EXPORT int SUNSparseMatrix_ToCSR(SUNMatrix A, SUNMatrix* Bout);
/** A new copy of A in compressed columns. */
SUNDIALS_EXPORT int SUNSparseMatrix_ToCSC(SUNMatrix A, SUNMatrix* Bout);
/** Gives up the spare capacity. */
SUNDIALS_EXPORT int SUNSparseMatrix_Realloc(SUNMatrix A);
/** Sets the capacity. Entries beyond it are dropped. */
SUNDIALS_EXPORT int SUNSparseMatrix_Reallocate(SUNMatrix A, sunindextype NNZ);
/** Prints the entries, column by column or row by row. */
SUNDIALS_EXPORT void SUNSparseMatrix_Print(SUNMatrix A, FILE* outfile);

/** @name The members of the content
 * They give SUNMAT_ILL_INPUT or NULL if A is not sparse.
 * @{ */
SUNDIALS_EXPORT sunindextype SUNSparseMatrix_Rows(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNSparseMatrix_Columns(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNSparseMatrix_NNZ(SUNMatrix A);
SUNDIALS_EXPORT sunindextype SUNSparseMatrix_NP(SUNMatrix A);
SUNDIALS_EXPORT int SUNSparseMatrix_SparseType(SUNMatrix A);
SUNDIALS_EXPORT sunrealtype* SUNSparseMatrix_Data(SUNMatrix A);
SUNDIALS_EXPORT sunindextype* SUNSparseMatrix_IndexValues(SUNMatrix A);
SUNDIALS_EXPORT sunindextype* SUNSparseMatrix_IndexPointers(SUNMatrix A);
/** @} */

/** @name The operations of sundials_matrix.h
 * @{ */
SUNDIALS_EXPORT SUNMatrix_ID SUNMatGetID_Sparse(SUNMatrix A);
SUNDIALS_EXPORT SUNMatrix SUNMatClone_Sparse(SUNMatrix A);
SUNDIALS_EXPORT void SUNMatDestroy_Sparse(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatZero_Sparse(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatCopy_Sparse(SUNMatrix A, SUNMatrix B);
SUNDIALS_EXPORT int SUNMatScaleAdd_Sparse(sunrealtype c, SUNMatrix A, SUNMatrix B);
SUNDIALS_EXPORT int SUNMatScaleAddI_Sparse(sunrealtype c, SUNMatrix A);
SUNDIALS_EXPORT int SUNMatMatvec_Sparse(SUNMatrix A, N_Vector x, N_Vector y);
SUNDIALS_EXPORT int SUNMatSpace_Sparse(SUNMatrix A, long int* lenrw, long int* leniw);
/** @} */

#if GNOMON_API_7
/** y = A^T x */
SUNDIALS_EXPORT SUNErrCode SUNMatHermitianTransposeVec_Sparse(SUNMatrix A, N_Vector x, N_Vector y);
#endif

#ifdef __cplusplus
}
#endif

#endif
