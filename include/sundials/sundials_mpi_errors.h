/** @file
 * A handler of errors for programs under MPI.
 */
#ifndef GNOMON_SUNDIALS_MPI_ERRORS_H
#define GNOMON_SUNDIALS_MPI_ERRORS_H

#include <gnomon/api7.h>
#include <mpi.h>
#include <sundials/sundials_errors.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Writes the error to the context's logger, and then aborts all ranks. */
SUNDIALS_STATIC_INLINE void SUNMPIAbortErrHandlerFn(int line, const char* func, const char* file,
                                                    const char* msg, SUNErrCode err_code,
                                                    void* err_user_data, SUNContext sunctx) {
  SUNLogErrHandlerFn(line, func, file, msg, err_code, err_user_data, sunctx);
  MPI_Abort(MPI_COMM_WORLD, err_code);
}

#ifdef __cplusplus
}
#endif

#endif
