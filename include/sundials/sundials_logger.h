/** @file
 * Routes errors, warnings and traces to files. Calls return 0, or -1 on failure.
 */
#ifndef GNOMON_SUNDIALS_LOGGER_H
#define GNOMON_SUNDIALS_LOGGER_H

#include <stdio.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  SUN_LOGLEVEL_ALL = -1,
  SUN_LOGLEVEL_NONE = 0,
  SUN_LOGLEVEL_ERROR = 1,
  SUN_LOGLEVEL_WARNING = 2,
  SUN_LOGLEVEL_INFO = 3,
  SUN_LOGLEVEL_DEBUG = 4
} SUNLogLevel;

#if GNOMON_API_6
/** Makes a logger with every level switched off. `comm` points to an MPI communicator, or is NULL
 * for the rank 0. Only the process with the rank `output_rank` opens files and writes; the others
 * send their errors to stderr. With -1 all ranks append to the same files. */
SUNDIALS_EXPORT int SUNLogger_Create(void* comm, int output_rank, SUNLogger* logger);
/** Makes a logger from the variables SUNLOGGER_{ERROR,WARNING,INFO,DEBUG}_FILENAME and
 * SUNLOGGER_OUTPUT_RANK. */
SUNDIALS_EXPORT int SUNLogger_CreateFromEnv(void* comm, SUNLogger* logger);
#else
#define SUNLogger_Create GnV7_SUNLogger_Create
#define SUNLogger_CreateFromEnv GnV7_SUNLogger_CreateFromEnv
#endif

/** @name Destinations
 * A path, "stdout" or "stderr"; NULL or "" switches the level off. Levels may share a file.
 * @{ */
SUNDIALS_EXPORT int SUNLogger_SetErrorFilename(SUNLogger logger, const char* error_filename);
SUNDIALS_EXPORT int SUNLogger_SetWarningFilename(SUNLogger logger, const char* warning_filename);
SUNDIALS_EXPORT int SUNLogger_SetInfoFilename(SUNLogger logger, const char* info_filename);
SUNDIALS_EXPORT int SUNLogger_SetDebugFilename(SUNLogger logger, const char* debug_filename);
/** @} */

/** Writes the line "[LEVEL][rank R][scope][label] text"; `msg_txt` is a printf format. */
SUNDIALS_EXPORT int SUNLogger_QueueMsg(SUNLogger logger, SUNLogLevel lvl, const char* scope,
                                       const char* label, const char* msg_txt, ...);
/** Flushes one level's file, or all with SUN_LOGLEVEL_ALL. */
SUNDIALS_EXPORT int SUNLogger_Flush(SUNLogger logger, SUNLogLevel lvl);
/** The rank given at creation. */
SUNDIALS_EXPORT int SUNLogger_GetOutputRank(SUNLogger logger, int* output_rank);
/** Closes the files, frees the logger and clears the handle. */
SUNDIALS_EXPORT int SUNLogger_Destroy(SUNLogger* logger);

#if GNOMON_API_7
/** SUNLogger_Create of generation 7: errors go to stderr, and warnings to stdout. */
SUNDIALS_EXPORT SUNErrCode GnV7_SUNLogger_Create(SUNComm comm, int output_rank, SUNLogger* logger);
/** The same, with the files that the variables name. */
SUNDIALS_EXPORT SUNErrCode GnV7_SUNLogger_CreateFromEnv(SUNComm comm, SUNLogger* logger);
#endif

#ifdef __cplusplus
}
#endif

#endif
