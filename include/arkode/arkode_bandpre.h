/** @file
 * A band preconditioner for ARKStep and MRIStep, found by difference quotients. Calls return
 * ARKLS_* flags.
 */
#ifndef GNOMON_ARKODE_BANDPRE_H
#define GNOMON_ARKODE_BANDPRE_H

#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Preconditions the attached iterative solver with a band of I - gamma J, of the half-bandwidths
 * `mu` and `ml`. */
SUNDIALS_EXPORT int ARKBandPrecInit(void* arkode_mem, sunindextype N, sunindextype mu,
                                    sunindextype ml);
/** The reals and integers that it stores. */
SUNDIALS_EXPORT int ARKBandPrecGetWorkSpace(void* arkode_mem, long int* lenrwLS, long int* leniwLS);
/** Its evaluations of the implicit part. */
SUNDIALS_EXPORT int ARKBandPrecGetNumRhsEvals(void* arkode_mem, long int* nfevalsBP);

#ifdef __cplusplus
}
#endif

#endif
