/** @file
 * The older spellings of the scalar types. A program for SUNDIALS 6 has them without asking.
 */
#ifndef GNOMON_SUNDIALS_TYPES_DEPRECATED_H
#define GNOMON_SUNDIALS_TYPES_DEPRECATED_H

#include <sundials/sundials_types.h>

typedef double realtype;
#define RCONST(x) x
#define BIG_REAL DBL_MAX
#define SMALL_REAL DBL_MIN
#define UNIT_ROUNDOFF DBL_EPSILON
#ifndef booleantype
#define booleantype int
#endif

#endif
