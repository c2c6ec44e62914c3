/** @file
 * The context that the objects of one simulation share. Calls return 0, or -1 on failure.
 */
#ifndef GNOMON_SUNDIALS_CONTEXT_H
#define GNOMON_SUNDIALS_CONTEXT_H

#include <sundials/sundials_logger.h>
#include <sundials/sundials_profiler.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

#if GNOMON_API_6
/** Makes a context. `comm` points to an MPI communicator, or is NULL. */
SUNDIALS_EXPORT int SUNContext_Create(void* comm, SUNContext* ctx);
/** SUNContext_Create of SUNDIALS 6.7. Whatever is made with that context has its rules. */
SUNDIALS_EXPORT int GnV67_SUNContext_Create(void* comm, SUNContext* ctx);
#if GNOMON_SUNDIALS_MINOR == 7
#define SUNContext_Create GnV67_SUNContext_Create
#endif
#else
#define SUNContext_Create GnV7_SUNContext_Create
#endif
/** The context's profiler; NULL unless profiling is on or one was set. */
SUNDIALS_EXPORT int SUNContext_GetProfiler(SUNContext sunctx, SUNProfiler* profiler);
/** Uses a profiler that the caller keeps and frees. */
SUNDIALS_EXPORT int SUNContext_SetProfiler(SUNContext sunctx, SUNProfiler profiler);
/** The context's logger. */
SUNDIALS_EXPORT int SUNContext_GetLogger(SUNContext sunctx, SUNLogger* logger);
/** Uses a logger that the caller keeps and frees. */
SUNDIALS_EXPORT int SUNContext_SetLogger(SUNContext sunctx, SUNLogger logger);
/** Frees the context, after the objects made with it, and clears the handle. */
SUNDIALS_EXPORT int SUNContext_Free(SUNContext* ctx);

#if GNOMON_API_7
/** SUNContext_Create of generation 7. Whatever is made with that context has its defaults and
 * rules. */
SUNDIALS_EXPORT SUNErrCode GnV7_SUNContext_Create(SUNComm comm, SUNContext* sunctx_out);
/** The code of the last error that has reached the context, which is then forgotten. */
SUNDIALS_EXPORT SUNErrCode SUNContext_GetLastError(SUNContext sunctx);
/** The same, but it is kept. */
SUNDIALS_EXPORT SUNErrCode SUNContext_PeekLastError(SUNContext sunctx);
/** Adds a handler. An error goes to all, the newest first; at first there is SUNLogErrHandlerFn. */
SUNDIALS_EXPORT SUNErrCode SUNContext_PushErrHandler(SUNContext sunctx, SUNErrHandlerFn err_fn,
                                                     void* err_user_data);
/** Removes the newest handler, if there is one. */
SUNDIALS_EXPORT SUNErrCode SUNContext_PopErrHandler(SUNContext sunctx);
/** Removes all, so that errors are silent. */
SUNDIALS_EXPORT SUNErrCode SUNContext_ClearErrHandlers(SUNContext sunctx);
#endif

#ifdef __cplusplus
}
#endif

#if GNOMON_API_7
#include <sundials/sundials_errors.h>
#endif

#if GNOMON_API_6 && defined(__cplusplus)
extern "C++" {
#include <sundials/sundials_context.hpp>
}
#endif

#endif
