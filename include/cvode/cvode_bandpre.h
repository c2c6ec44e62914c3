/** @file
 * A preconditioner from a band of J, found by difference quotients. Calls return CVLS_* flags.
 */
#ifndef GNOMON_CVODE_BANDPRE_H
#define GNOMON_CVODE_BANDPRE_H

#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Preconditions the attached iterative solver with `mu` upper and `ml` lower diagonals. */
SUNDIALS_EXPORT int CVBandPrecInit(void* cvode_mem, sunindextype N, sunindextype mu,
                                   sunindextype ml);
/** The reals and integers that it stores. */
SUNDIALS_EXPORT int CVBandPrecGetWorkSpace(void* cvode_mem, long int* lenrwLS, long int* leniwLS);
/** Its calls of f. */
SUNDIALS_EXPORT int CVBandPrecGetNumRhsEvals(void* cvode_mem, long int* nfevalsBP);

#ifdef __cplusplus
}
#endif

#endif
