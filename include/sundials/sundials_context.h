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

typedef struct _SUNContext* SUNContext;

/** Makes a context. `comm` points to an MPI communicator, or is NULL. */
SUNDIALS_EXPORT int SUNContext_Create(void* comm, SUNContext* ctx);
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

#ifdef __cplusplus
}
#endif

#ifdef __cplusplus
extern "C++" {
#include <sundials/sundials_context.hpp>
}
#endif

#endif
