/** @file
 * The scalar types and their limits.
 */
#ifndef GNOMON_SUNDIALS_TYPES_H
#define GNOMON_SUNDIALS_TYPES_H

#include <float.h>
#include <stddef.h>
#include <stdint.h>
#include <sundials/sundials_config.h>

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

/* Older spellings. */
typedef double realtype;
#define RCONST(x) x
#define BIG_REAL DBL_MAX
#define SMALL_REAL DBL_MIN
#define UNIT_ROUNDOFF DBL_EPSILON
#ifndef booleantype
#define booleantype int
#endif
#define _SUNDIALS_STRUCT_ struct

#endif
