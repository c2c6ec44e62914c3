/** @file
 * Factorisations of plain dense matrices. Dense* takes a SUNDlsMat, dense* its bare columns. A
 * factorisation returns 0, the column (from 1) at which it broke down, or -1 for bad input.
 */
#ifndef GNOMON_SUNDIALS_DENSE_H
#define GNOMON_SUNDIALS_DENSE_H

#include <sundials/sundials_direct.h>

#ifdef __cplusplus
extern "C" {
#endif

/** P A = L U in place, with partial pivoting: step k swaps rows k and p[k]. Needs M >= N. */
SUNDIALS_EXPORT sunindextype SUNDlsMat_DenseGETRF(SUNDlsMat A, sunindextype* p);
/** The same on an array of columns. */
SUNDIALS_EXPORT sunindextype SUNDlsMat_denseGETRF(sunrealtype** a, sunindextype m, sunindextype n,
                                                  sunindextype* p);
/** Overwrites b with the solution of A x = b, from the LU factors. */
SUNDIALS_EXPORT void SUNDlsMat_DenseGETRS(SUNDlsMat A, sunindextype* p, sunrealtype* b);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_denseGETRS(sunrealtype** a, sunindextype n, sunindextype* p,
                                          sunrealtype* b);
/** A = C C^T in the lower triangle, for a symmetric positive definite A. */
SUNDIALS_EXPORT sunindextype SUNDlsMat_DensePOTRF(SUNDlsMat A);
/** The same on an array of columns. */
SUNDIALS_EXPORT sunindextype SUNDlsMat_densePOTRF(sunrealtype** a, sunindextype m);
/** Overwrites b with the solution of A x = b, from the Cholesky factor. */
SUNDIALS_EXPORT void SUNDlsMat_DensePOTRS(SUNDlsMat A, sunrealtype* b);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_densePOTRS(sunrealtype** a, sunindextype m, sunrealtype* b);
/** A = Q R in place, for M >= N. Q is the product of the reflections I - beta[j] v v^T, with v =
 * (1, column j below the diagonal). `wrk` is M reals of scratch. */
SUNDIALS_EXPORT int SUNDlsMat_DenseGEQRF(SUNDlsMat A, sunrealtype* beta, sunrealtype* wrk);
/** The same on an array of columns. */
SUNDIALS_EXPORT int SUNDlsMat_denseGEQRF(sunrealtype** a, sunindextype m, sunindextype n,
                                         sunrealtype* beta, sunrealtype* wrk);
/** Multiplies Q by a vector of length N, which gives one of length M. */
SUNDIALS_EXPORT int SUNDlsMat_DenseORMQR(SUNDlsMat A, sunrealtype* beta, sunrealtype* vn,
                                         sunrealtype* vm, sunrealtype* wrk);
/** The same on an array of columns. */
SUNDIALS_EXPORT int SUNDlsMat_denseORMQR(sunrealtype** a, sunindextype m, sunindextype n,
                                         sunrealtype* beta, sunrealtype* v, sunrealtype* w,
                                         sunrealtype* wrk);
/** B = A */
SUNDIALS_EXPORT void SUNDlsMat_DenseCopy(SUNDlsMat A, SUNDlsMat B);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_denseCopy(sunrealtype** a, sunrealtype** b, sunindextype m,
                                         sunindextype n);
/** A = c A */
SUNDIALS_EXPORT void SUNDlsMat_DenseScale(sunrealtype c, SUNDlsMat A);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_denseScale(sunrealtype c, sunrealtype** a, sunindextype m,
                                          sunindextype n);
/** A = A + I */
SUNDIALS_EXPORT void SUNDlsMat_denseAddIdentity(sunrealtype** a, sunindextype n);
/** y = A x */
SUNDIALS_EXPORT void SUNDlsMat_DenseMatvec(SUNDlsMat A, sunrealtype* x, sunrealtype* y);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_denseMatvec(sunrealtype** a, sunrealtype* x, sunrealtype* y,
                                           sunindextype m, sunindextype n);

#if GNOMON_API_6
/* Older spellings. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DenseGETRF instead")
sunindextype DenseGETRF(SUNDlsMat A, sunindextype* p);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_denseGETRF instead")
sunindextype denseGETRF(sunrealtype** a, sunindextype m, sunindextype n, sunindextype* p);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DenseGETRS instead")
void DenseGETRS(SUNDlsMat A, sunindextype* p, sunrealtype* b);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_denseGETRS instead")
void denseGETRS(sunrealtype** a, sunindextype n, sunindextype* p, sunrealtype* b);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DensePOTRF instead")
sunindextype DensePOTRF(SUNDlsMat A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_densePOTRF instead")
sunindextype densePOTRF(sunrealtype** a, sunindextype m);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DensePOTRS instead")
void DensePOTRS(SUNDlsMat A, sunrealtype* b);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_densePOTRS instead")
void densePOTRS(sunrealtype** a, sunindextype m, sunrealtype* b);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DenseGEQRF instead")
int DenseGEQRF(SUNDlsMat A, sunrealtype* beta, sunrealtype* wrk);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_denseGEQRF instead")
int denseGEQRF(sunrealtype** a, sunindextype m, sunindextype n, sunrealtype* beta,
               sunrealtype* wrk);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DenseORMQR instead")
int DenseORMQR(SUNDlsMat A, sunrealtype* beta, sunrealtype* vn, sunrealtype* vm, sunrealtype* wrk);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_denseORMQR instead")
int denseORMQR(sunrealtype** a, sunindextype m, sunindextype n, sunrealtype* beta, sunrealtype* v,
               sunrealtype* w, sunrealtype* wrk);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DenseCopy instead")
void DenseCopy(SUNDlsMat A, SUNDlsMat B);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_denseCopy instead")
void denseCopy(sunrealtype** a, sunrealtype** b, sunindextype m, sunindextype n);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DenseScale instead")
void DenseScale(sunrealtype c, SUNDlsMat A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_denseScale instead")
void denseScale(sunrealtype c, sunrealtype** a, sunindextype m, sunindextype n);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_denseAddIdentity instead")
void denseAddIdentity(sunrealtype** a, sunindextype n);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_DenseMatvec instead")
void DenseMatvec(SUNDlsMat A, sunrealtype* x, sunrealtype* y);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_denseMatvec instead")
void denseMatvec(sunrealtype** a, sunrealtype* x, sunrealtype* y, sunindextype m, sunindextype n);
#endif

#ifdef __cplusplus
}
#endif

#endif
