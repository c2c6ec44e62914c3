/** @file
 * LU factorisation of plain band matrices. Band* takes a SUNDlsMat, band* its bare columns.
 */
#ifndef GNOMON_SUNDIALS_BAND_H
#define GNOMON_SUNDIALS_BAND_H

#include <sundials/sundials_direct.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Factors A in place with partial pivoting: step k swaps rows k and p[k]. Returns 0, the column
 * (from 1) of a zero pivot, or -1 for bad input. */
SUNDIALS_EXPORT sunindextype SUNDlsMat_BandGBTRF(SUNDlsMat A, sunindextype* p);
/** The same on an array of columns. */
SUNDIALS_EXPORT sunindextype SUNDlsMat_bandGBTRF(sunrealtype** a, sunindextype n, sunindextype mu,
                                                 sunindextype ml, sunindextype smu,
                                                 sunindextype* p);
/** Overwrites b with the solution of A x = b, from the factors. */
SUNDIALS_EXPORT void SUNDlsMat_BandGBTRS(SUNDlsMat A, sunindextype* p, sunrealtype* b);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_bandGBTRS(sunrealtype** a, sunindextype n, sunindextype smu,
                                         sunindextype ml, sunindextype* p, sunrealtype* b);
/** Copies `copymu` upper diagonals, the main one and `copyml` lower ones from A to B. */
SUNDIALS_EXPORT void SUNDlsMat_BandCopy(SUNDlsMat A, SUNDlsMat B, sunindextype copymu,
                                        sunindextype copyml);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_bandCopy(sunrealtype** a, sunrealtype** b, sunindextype n,
                                        sunindextype a_smu, sunindextype b_smu, sunindextype copymu,
                                        sunindextype copyml);
/** A = c A */
SUNDIALS_EXPORT void SUNDlsMat_BandScale(sunrealtype c, SUNDlsMat A);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_bandScale(sunrealtype c, sunrealtype** a, sunindextype n,
                                         sunindextype mu, sunindextype ml, sunindextype smu);
/** A = A + I */
SUNDIALS_EXPORT void SUNDlsMat_bandAddIdentity(sunrealtype** a, sunindextype n, sunindextype smu);
/** y = A x */
SUNDIALS_EXPORT void SUNDlsMat_BandMatvec(SUNDlsMat A, sunrealtype* x, sunrealtype* y);
/** The same on an array of columns. */
SUNDIALS_EXPORT void SUNDlsMat_bandMatvec(sunrealtype** a, sunrealtype* x, sunrealtype* y,
                                          sunindextype n, sunindextype mu, sunindextype ml,
                                          sunindextype smu);

#if GNOMON_API_6
/* Older spellings. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_BandGBTRF instead")
sunindextype BandGBTRF(SUNDlsMat A, sunindextype* p);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_bandGBTRF instead")
sunindextype bandGBTRF(sunrealtype** a, sunindextype n, sunindextype mu, sunindextype ml,
                       sunindextype smu, sunindextype* p);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_BandGBTRS instead")
void BandGBTRS(SUNDlsMat A, sunindextype* p, sunrealtype* b);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_bandGBTRS instead")
void bandGBTRS(sunrealtype** a, sunindextype n, sunindextype smu, sunindextype ml, sunindextype* p,
               sunrealtype* b);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_BandCopy instead")
void BandCopy(SUNDlsMat A, SUNDlsMat B, sunindextype copymu, sunindextype copyml);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_bandCopy instead")
void bandCopy(sunrealtype** a, sunrealtype** b, sunindextype n, sunindextype a_smu,
              sunindextype b_smu, sunindextype copymu, sunindextype copyml);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_BandScale instead")
void BandScale(sunrealtype c, SUNDlsMat A);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_bandScale instead")
void bandScale(sunrealtype c, sunrealtype** a, sunindextype n, sunindextype mu, sunindextype ml,
               sunindextype smu);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_bandAddIdentity instead")
void bandAddIdentity(sunrealtype** a, sunindextype n, sunindextype smu);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_BandMatvec instead")
void BandMatvec(SUNDlsMat A, sunrealtype* x, sunrealtype* y);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNDlsMat_bandMatvec instead")
void bandMatvec(sunrealtype** a, sunrealtype* x, sunrealtype* y, sunindextype n, sunindextype mu,
                sunindextype ml, sunindextype smu);
#endif

#ifdef __cplusplus
}
#endif

#endif
