/** @file
 * The SUNDIALS release that the library stands in for, at run time.
 */
#ifndef GNOMON_SUNDIALS_VERSION_H
#define GNOMON_SUNDIALS_VERSION_H

#include <sundials/sundials_config.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Writes "major.minor.patch" to a buffer of `len` bytes; -1 if it does not fit. */
SUNDIALS_EXPORT int SUNDIALSGetVersion(char* version, int len);
/** Gives the three numbers and the release label; -1 if the label does not fit in `len` bytes. */
SUNDIALS_EXPORT int SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label,
                                             int len);

#ifdef __cplusplus
}
#endif

#endif
