/** @file
 * The codes of errors, and the stock handlers.
 */
#ifndef GNOMON_SUNDIALS_ERRORS_H
#define GNOMON_SUNDIALS_ERRORS_H

#include <assert.h>
#include <gnomon/api7.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sundials/sundials_context.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The values of SUNErrCode. SUNGetErrMsg says what each means. */
enum {
  SUN_ERR_MINIMUM = -10000,
  SUN_ERR_ARG_CORRUPT,
  SUN_ERR_ARG_INCOMPATIBLE,
  SUN_ERR_ARG_OUTOFRANGE,
  SUN_ERR_ARG_WRONGTYPE,
  SUN_ERR_ARG_DIMSMISMATCH,
  SUN_ERR_GENERIC,
  SUN_ERR_CORRUPT,
  SUN_ERR_OUTOFRANGE,
  SUN_ERR_FILE_OPEN,
  SUN_ERR_OP_FAIL,
  SUN_ERR_MEM_FAIL,
  SUN_ERR_MALLOC_FAIL,
  SUN_ERR_EXT_FAIL,
  SUN_ERR_DESTROY_FAIL,
  SUN_ERR_NOT_IMPLEMENTED,
  SUN_ERR_USER_FCN_FAIL,
  SUN_ERR_DATANODE_NODENOTFOUND,
  SUN_ERR_PROFILER_MAPFULL,
  SUN_ERR_PROFILER_MAPGET,
  SUN_ERR_PROFILER_MAPINSERT,
  SUN_ERR_PROFILER_MAPKEYNOTFOUND,
  SUN_ERR_PROFILER_MAPSORT,
  SUN_ERR_ADJOINT_STEPPERFAILED,
  SUN_ERR_ADJOINT_STEPPERINVALIDSTOP,
  SUN_ERR_CHECKPOINT_NOT_FOUND,
  SUN_ERR_CHECKPOINT_MISMATCH,
  SUN_ERR_SUNCTX_CORRUPT,
  SUN_ERR_MPI_FAIL,
  SUN_ERR_UNREACHABLE,
  SUN_ERR_UNKNOWN,
  SUN_ERR_MAXIMUM = -1000,
  SUN_SUCCESS = 0
};

/** Writes the error to the context's logger. */
SUNDIALS_EXPORT void SUNLogErrHandlerFn(int line, const char* func, const char* file,
                                        const char* msg, SUNErrCode err_code, void* err_user_data,
                                        SUNContext sunctx);
/** The same, and then aborts the program. */
SUNDIALS_EXPORT void SUNAbortErrHandlerFn(int line, const char* func, const char* file,
                                          const char* msg, SUNErrCode err_code, void* err_user_data,
                                          SUNContext sunctx);
/** A description of the code, which stays the library's. */
SUNDIALS_EXPORT const char* SUNGetErrMsg(SUNErrCode code);

#ifdef __cplusplus
}
#endif

#endif
