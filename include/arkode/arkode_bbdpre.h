/** @file
 * A block-diagonal preconditioner with one band block for each process, found by difference
 * quotients of a local approximation g to the implicit part. Calls return ARKLS_* flags.
 */
#ifndef GNOMON_ARKODE_BBDPRE_H
#define GNOMON_ARKODE_BBDPRE_H

#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Evaluates this process's part of g(t, y), without communication. */
typedef int (*ARKLocalFn)(sunindextype Nlocal, sunrealtype t, N_Vector y, N_Vector g,
                          void* user_data);
/** Fetches what the local function needs from other processes. */
typedef int (*ARKCommFn)(sunindextype Nlocal, sunrealtype t, N_Vector y, void* user_data);

/** Preconditions the attached iterative solver. The differences assume the half-bandwidths `mudq`
 * and `mldq`, and `mukeep` and `mlkeep` of them are kept. `dqrely` is the relative increment, 0 for
 * the root of the unit round-off. `cfn` may be NULL. */
SUNDIALS_EXPORT int ARKBBDPrecInit(void* arkode_mem, sunindextype Nlocal, sunindextype mudq,
                                   sunindextype mldq, sunindextype mukeep, sunindextype mlkeep,
                                   sunrealtype dqrely, ARKLocalFn gloc, ARKCommFn cfn);
/** Changes the differences and clears the counter. */
SUNDIALS_EXPORT int ARKBBDPrecReInit(void* arkode_mem, sunindextype mudq, sunindextype mldq,
                                     sunrealtype dqrely);
/** The reals and integers that it stores on this process. */
SUNDIALS_EXPORT int ARKBBDPrecGetWorkSpace(void* arkode_mem, long int* lenrwBBDP,
                                           long int* leniwBBDP);
/** Its evaluations of the local function. */
SUNDIALS_EXPORT int ARKBBDPrecGetNumGfnEvals(void* arkode_mem, long int* ngevalsBBDP);

#ifdef __cplusplus
}
#endif

#endif
