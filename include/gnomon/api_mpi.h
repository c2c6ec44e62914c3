/** @file
 * Decides whether the SUNComm of generation 7 is an MPI communicator. It is if Gnomon has MPI and
 * the compiler finds mpi.h, unless the program defines GNOMON_MPI as 0 or 1 to decide for itself.
 */
#include <sundials/sundials_config.h>

#ifndef GNOMON_API_MPI_H
#define GNOMON_API_MPI_H

#if !GNOMON_API_6 && !defined(GNOMON_MPI) && defined(__has_include)
#if __has_include(<mpi.h>)
#define GNOMON_MPI 1
/* The program may be a serial one, which is not linked with MPI. */
#define GNOMON_MPI_IS_GUESSED
#endif
#endif

#if !GNOMON_API_6 && GNOMON_HAS_MPI && defined(GNOMON_MPI)
#if GNOMON_MPI
#undef SUNDIALS_MPI_ENABLED
#define SUNDIALS_MPI_ENABLED 1
#endif
#endif

#endif
