/** @file
 * The band-block-diagonal preconditioner of CVODE, and the same for backward problems.
 */
#ifndef GNOMON_CVODES_BBDPRE_H
#define GNOMON_CVODES_BBDPRE_H

#include <cvode/cvode_bbdpre.h>

#ifdef __cplusplus
extern "C" {
#endif

/** gB = a local approximation to the backward right-hand side. */
typedef int (*CVLocalFnB)(sunindextype NlocalB, sunrealtype t, N_Vector y, N_Vector yB, N_Vector gB,
                          void* user_dataB);
/** Does the communication that it needs. */
typedef int (*CVCommFnB)(sunindextype NlocalB, sunrealtype t, N_Vector y, N_Vector yB,
                         void* user_dataB);

/** CVBBDPrecInit for a backward problem. */
SUNDIALS_EXPORT int CVBBDPrecInitB(void* cvode_mem, int which, sunindextype NlocalB,
                                   sunindextype mudqB, sunindextype mldqB, sunindextype mukeepB,
                                   sunindextype mlkeepB, sunrealtype dqrelyB, CVLocalFnB glocB,
                                   CVCommFnB cfnB);
/** CVBBDPrecReInit for a backward problem. */
SUNDIALS_EXPORT int CVBBDPrecReInitB(void* cvode_mem, int which, sunindextype mudqB,
                                     sunindextype mldqB, sunrealtype dqrelyB);

#ifdef __cplusplus
}
#endif

#endif
