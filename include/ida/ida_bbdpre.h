/** @file
 * A preconditioner with one band block for each process, by differences of a local approximation to
 * F. Calls return IDALS_* flags.
 */
#ifndef GNOMON_IDA_BBDPRE_H
#define GNOMON_IDA_BBDPRE_H

#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Approximates this process's part of F, without communication. */
typedef int (*IDABBDLocalFn)(sunindextype Nlocal, sunrealtype tt, N_Vector yy, N_Vector yp,
                             N_Vector gval, void* user_data);
/** Exchanges what the local function needs. */
typedef int (*IDABBDCommFn)(sunindextype Nlocal, sunrealtype tt, N_Vector yy, N_Vector yp,
                            void* user_data);

/** Installs it on the linear solver. The differences assume the first two bandwidths, and the next
 * two are kept. `dq_rel_yy` is their relative increment; 0 for the default. `Gcomm` may be NULL. */
SUNDIALS_EXPORT int IDABBDPrecInit(void* ida_mem, sunindextype Nlocal, sunindextype mudq,
                                   sunindextype mldq, sunindextype mukeep, sunindextype mlkeep,
                                   sunrealtype dq_rel_yy, IDABBDLocalFn Gres, IDABBDCommFn Gcomm);
/** Changes the differences and clears the counter. */
SUNDIALS_EXPORT int IDABBDPrecReInit(void* ida_mem, sunindextype mudq, sunindextype mldq,
                                     sunrealtype dq_rel_yy);
/** The reals and integers that it stores on this process. */
SUNDIALS_EXPORT int IDABBDPrecGetWorkSpace(void* ida_mem, long int* lenrwBBDP, long int* leniwBBDP);
/** Its calls of the local function. */
SUNDIALS_EXPORT int IDABBDPrecGetNumGfnEvals(void* ida_mem, long int* ngevalsBBDP);

#ifdef __cplusplus
}
#endif

#endif
