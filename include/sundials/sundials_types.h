/** @file
 * The scalar types and their limits.
 */
#ifndef GNOMON_SUNDIALS_TYPES_H
#define GNOMON_SUNDIALS_TYPES_H

#include <float.h>
#include <stddef.h>
#include <stdint.h>
#include <sundials/sundials_config.h>
#if !GNOMON_API_6 && SUNDIALS_MPI_ENABLED
#if defined(GNOMON_MPI_IS_GUESSED) && !defined(MPI_VERSION)
/* The old C++ bindings of MPI would need its libraries even if nothing called them. */
#ifndef OMPI_SKIP_MPICXX
#define OMPI_SKIP_MPICXX 1
#endif
#ifndef MPICH_SKIP_MPICXX
#define MPICH_SKIP_MPICXX 1
#endif
#endif
#include <mpi.h>
#endif

/** Every real number. */
typedef double sunrealtype;
#define SUN_RCONST(x) x
#define SUN_BIG_REAL DBL_MAX
#define SUN_SMALL_REAL DBL_MIN
#define SUN_UNIT_ROUNDOFF DBL_EPSILON

/** Lengths of vectors and indices into matrices. */
typedef SUNDIALS_INDEX_TYPE sunindextype;

#ifndef sunbooleantype
#define sunbooleantype int
#endif
#ifndef SUNFALSE
#define SUNFALSE 0
#endif
#ifndef SUNTRUE
#define SUNTRUE 1
#endif

/** The layout of printed statistics: one per line, or all on one comma-separated line. */
typedef enum { SUN_OUTPUTFORMAT_TABLE, SUN_OUTPUTFORMAT_CSV } SUNOutputFormat;

#define _SUNDIALS_STRUCT_ struct

#if GNOMON_API_6
#include <sundials/sundials_types_deprecated.h>
#else
/* The tags are part of the names of C++ functions, so each generation has its own. */
#define _SUNContext SUNContext_
#define _SUNProfiler SUNProfiler_
#define _SUNMemory SUNMemory_
#define _SUNMemoryHelper SUNMemoryHelper_
#define _SUNMemoryHelper_Ops SUNMemoryHelper_Ops_
#endif

/** What the objects of one simulation share. */
typedef struct _SUNContext* SUNContext;
/** Timers for named regions. */
typedef struct _SUNProfiler* SUNProfiler;
/** Routes messages to files. */
typedef struct SUNLogger_* SUNLogger;

#if GNOMON_API_6_7
/** 0 for success, or a negative code such as those of sundials_errors.h. */
typedef int SUNErrCode;
#endif

#if GNOMON_API_7
#define SUN_STRING_HELPER(x) #x
#define SUN_STRING(x) SUN_STRING_HELPER(x)
/** @name Formats of printf for a real number */
/** @{ */
#define SUN_FORMAT_E "% .15e"
#define SUN_FORMAT_G "%.15g"
#define SUN_FORMAT_SG "%+.15g"
/** @} */

/** Counts of steps. */
typedef SUNDIALS_COUNTER_TYPE suncountertype;
/** One of a context's handlers of errors. */
typedef struct SUNErrHandler_* SUNErrHandler;
/** Receives an error. In place of a file and a line it gets the package and 0. */
typedef void (*SUNErrHandlerFn)(int line, const char* func, const char* file, const char* msg,
                                SUNErrCode err_code, void* err_user_data, SUNContext sunctx);

#if !GNOMON_API_6 && SUNDIALS_MPI_ENABLED
/** The processes that work together. Where one is passed, 0 serves as SUN_COMM_NULL too. */
typedef MPI_Comm SUNComm;
/* Open MPI's null communicator is an object in its library, which a serial program must not need.
 * On ELF platforms its address is then 0. */
#if !defined(GNOMON_MPI_IS_GUESSED) || !defined(OPEN_MPI)
#define SUN_COMM_NULL MPI_COMM_NULL
#elif defined(__ELF__)
#pragma weak ompi_mpi_comm_null
#define SUN_COMM_NULL MPI_COMM_NULL
#else
#define SUN_COMM_NULL ((SUNComm)0)
#endif
#elif defined(GNOMON_ANY_COMM)
/* For the library itself: this has room for the communicator of every MPI. */
typedef uintptr_t SUNComm;
#define SUN_COMM_NULL 0
#else
typedef int SUNComm;
#define SUN_COMM_NULL 0
#endif

/** Where checkpoints are kept. */
typedef enum { SUNDATAIOMODE_INMEM } SUNDataIOMode;
#endif

#endif
