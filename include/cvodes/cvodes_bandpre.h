/** @file
 * The band preconditioner of CVODE, and the same for backward problems.
 */
#ifndef GNOMON_CVODES_BANDPRE_H
#define GNOMON_CVODES_BANDPRE_H

#include <cvode/cvode_bandpre.h>

#ifdef __cplusplus
extern "C" {
#endif

/** CVBandPrecInit for a backward problem. */
SUNDIALS_EXPORT int CVBandPrecInitB(void* cvode_mem, int which, sunindextype nB, sunindextype muB,
                                    sunindextype mlB);

#ifdef __cplusplus
}
#endif

#endif
