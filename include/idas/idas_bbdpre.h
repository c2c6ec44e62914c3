/** @file
 * The band-block-diagonal preconditioner of IDA, and the same for backward problems.
 */
#ifndef GNOMON_IDAS_BBDPRE_H
#define GNOMON_IDAS_BBDPRE_H

#include <ida/ida_bbdpre.h>

#ifdef __cplusplus
extern "C" {
#endif

/** @name Callbacks of a backward problem
 * Each is that of a forward problem for the backward variables, and first receives the forward
 * solution and its derivative. The BS forms receive those of the sensitivities too.
 * @{ */
typedef int (*IDABBDLocalFnB)(sunindextype NlocalB, sunrealtype tt, N_Vector yy, N_Vector yp,
                              N_Vector yyB, N_Vector ypB, N_Vector gvalB, void* user_dataB);
typedef int (*IDABBDCommFnB)(sunindextype NlocalB, sunrealtype tt, N_Vector yy, N_Vector yp,
                             N_Vector yyB, N_Vector ypB, void* user_dataB);
/** @} */

/** IDABBDPrecInit for a backward problem. */
SUNDIALS_EXPORT int IDABBDPrecInitB(void* ida_mem, int which, sunindextype NlocalB,
                                    sunindextype mudqB, sunindextype mldqB, sunindextype mukeepB,
                                    sunindextype mlkeepB, sunrealtype dq_rel_yyB,
                                    IDABBDLocalFnB GresB, IDABBDCommFnB GcommB);
/** IDABBDPrecReInit for a backward problem. */
SUNDIALS_EXPORT int IDABBDPrecReInitB(void* ida_mem, int which, sunindextype mudqB,
                                      sunindextype mldqB, sunrealtype dq_rel_yyB);

#ifdef __cplusplus
}
#endif

#endif
