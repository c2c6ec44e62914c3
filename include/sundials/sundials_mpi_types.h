/** @file
 * The MPI datatypes that match the scalar types.
 */
#ifndef GNOMON_SUNDIALS_MPI_TYPES_H
#define GNOMON_SUNDIALS_MPI_TYPES_H

#include <sundials/sundials_types.h>

#define MPI_SUNREALTYPE MPI_DOUBLE
#ifdef SUNDIALS_INT64_T
#define MPI_SUNINDEXTYPE MPI_INT64_T
#else
#define MPI_SUNINDEXTYPE MPI_INT32_T
#endif

#endif
