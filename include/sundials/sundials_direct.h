/** @file
 * Plain dense and band matrices, for small systems inside preconditioners. Constructors return NULL
 * for a size below 1 or when memory runs out; what they return is zeroed.
 */
#ifndef GNOMON_SUNDIALS_DIRECT_H
#define GNOMON_SUNDIALS_DIRECT_H

#include <stdio.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUNDIALS_DENSE 1
#define SUNDIALS_BAND 2

/** A matrix stored by columns. */
typedef struct _DlsMat {
  int type;          /**< SUNDIALS_DENSE or SUNDIALS_BAND */
  sunindextype M;    /**< Rows */
  sunindextype N;    /**< Columns */
  sunindextype ldim; /**< The distance between columns */
  sunindextype mu;   /**< Band: diagonals above the main one */
  sunindextype ml;   /**< Band: diagonals below it */
  sunindextype s_mu; /**< Band: diagonals stored above it, with room for the factors */
  sunrealtype* data;
  sunindextype ldata; /**< The length of `data` */
  sunrealtype** cols; /**< The start of each column */
} * SUNDlsMat;
#if GNOMON_API_6
typedef SUNDlsMat DlsMat;
#endif

#define SUNDLS_DENSE_COL(A, j) ((A)->cols[j])
#define SUNDLS_DENSE_ELEM(A, i, j) ((A)->cols[j][i])
/** Points at the diagonal element of column j. */
#define SUNDLS_BAND_COL(A, j) ((A)->cols[j] + (A)->s_mu)
#define SUNDLS_BAND_COL_ELEM(col_j, i, j) ((col_j)[(i) - (j)])
#define SUNDLS_BAND_ELEM(A, i, j) (SUNDLS_BAND_COL(A, j)[(i) - (j)])

#if GNOMON_API_6
#define DENSE_COL(A, j) SUNDLS_DENSE_COL(A, j)
#define DENSE_ELEM(A, i, j) SUNDLS_DENSE_ELEM(A, i, j)
#define BAND_COL(A, j) SUNDLS_BAND_COL(A, j)
#define BAND_COL_ELEM(col_j, i, j) SUNDLS_BAND_COL_ELEM(col_j, i, j)
#define BAND_ELEM(A, i, j) SUNDLS_BAND_ELEM(A, i, j)
#endif

/** An M x N matrix. */
SUNDIALS_EXPORT SUNDlsMat SUNDlsMat_NewDenseMat(sunindextype M, sunindextype N);
/** An N x N band matrix. To be factored it needs smu = min(N - 1, mu + ml). */
SUNDIALS_EXPORT SUNDlsMat SUNDlsMat_NewBandMat(sunindextype N, sunindextype mu, sunindextype ml,
                                               sunindextype smu);
/** Frees a matrix from either constructor. */
SUNDIALS_EXPORT void SUNDlsMat_DestroyMat(SUNDlsMat A);
/** N ints. */
SUNDIALS_EXPORT int* SUNDlsMat_NewIntArray(int N);
/** N indices. */
SUNDIALS_EXPORT sunindextype* SUNDlsMat_NewIndexArray(sunindextype N);
/** N reals. */
SUNDIALS_EXPORT sunrealtype* SUNDlsMat_NewRealArray(sunindextype N);
/** Frees any of the arrays. */
SUNDIALS_EXPORT void SUNDlsMat_DestroyArray(void* p);
/** A = A + I */
SUNDIALS_EXPORT void SUNDlsMat_AddIdentity(SUNDlsMat A);
/** A = 0 */
SUNDIALS_EXPORT void SUNDlsMat_SetToZero(SUNDlsMat A);
/** Prints A row by row. */
SUNDIALS_EXPORT void SUNDlsMat_PrintMat(SUNDlsMat A, FILE* outfile);
/** An m x n matrix as a bare array of columns. */
SUNDIALS_EXPORT sunrealtype** SUNDlsMat_newDenseMat(sunindextype m, sunindextype n);
/** A band matrix as a bare array of columns; element (i, j) is a[j][i - j + smu]. */
SUNDIALS_EXPORT sunrealtype** SUNDlsMat_newBandMat(sunindextype n, sunindextype smu,
                                                   sunindextype ml);
/** Frees a bare matrix. */
SUNDIALS_EXPORT void SUNDlsMat_destroyMat(sunrealtype** a);
/** n ints. */
SUNDIALS_EXPORT int* SUNDlsMat_newIntArray(int n);
/** n indices. */
SUNDIALS_EXPORT sunindextype* SUNDlsMat_newIndexArray(sunindextype n);
/** m reals. */
SUNDIALS_EXPORT sunrealtype* SUNDlsMat_newRealArray(sunindextype m);
/** Frees any of the arrays. */
SUNDIALS_EXPORT void SUNDlsMat_destroyArray(void* v);

#if GNOMON_API_6
/* Older spellings. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_NewDenseMat instead")
SUNDlsMat NewDenseMat(sunindextype M, sunindextype N);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_NewBandMat instead")
SUNDlsMat NewBandMat(sunindextype N, sunindextype mu, sunindextype ml, sunindextype smu);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DestroyMat instead")
void DestroyMat(SUNDlsMat A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_NewIntArray instead")
int* NewIntArray(int N);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_NewIndexArray instead")
sunindextype* NewIndexArray(sunindextype N);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_NewRealArray instead")
sunrealtype* NewRealArray(sunindextype N);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DestroyArray instead")
void DestroyArray(void* p);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_AddIdentity instead")
void AddIdentity(SUNDlsMat A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_SetToZero instead")
void SetToZero(SUNDlsMat A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_PrintMat instead")
void PrintMat(SUNDlsMat A, FILE* outfile);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_newDenseMat instead")
sunrealtype** newDenseMat(sunindextype m, sunindextype n);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_newBandMat instead")
sunrealtype** newBandMat(sunindextype n, sunindextype smu, sunindextype ml);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_destroyMat instead")
void destroyMat(sunrealtype** a);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_newIntArray instead")
int* newIntArray(int n);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_newIndexArray instead")
sunindextype* newIndexArray(sunindextype n);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_newRealArray instead")
sunrealtype* newRealArray(sunindextype m);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_destroyArray instead")
void destroyArray(void* v);
#endif

#ifdef __cplusplus
}
#endif

#endif
