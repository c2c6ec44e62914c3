/** @file
 * The SUNDIALS release that the library stands in for, at run time.
 */
#ifndef GNOMON_SUNDIALS_VERSION_H
#define GNOMON_SUNDIALS_VERSION_H

#include <sundials/sundials_config.h>

#ifdef __cplusplus
extern "C" {
#endif

#if GNOMON_API_6
/** Writes "major.minor.patch" to a buffer of `len` bytes; -1 if it does not fit. */
SUNDIALS_EXPORT int SUNDIALSGetVersion(char* version, int len);
/** Gives the three numbers and the release label; -1 if the label does not fit in `len` bytes. */
SUNDIALS_EXPORT int SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label,
                                             int len);
/** SUNDIALSGetVersion of SUNDIALS 6.7. */
SUNDIALS_EXPORT int GnV67_SUNDIALSGetVersion(char* version, int len);
/** SUNDIALSGetVersionNumber of SUNDIALS 6.7. */
SUNDIALS_EXPORT int GnV67_SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label,
                                                   int len);
#if GNOMON_SUNDIALS_MINOR == 7
#define SUNDIALSGetVersion GnV67_SUNDIALSGetVersion
#define SUNDIALSGetVersionNumber GnV67_SUNDIALSGetVersionNumber
#endif
#else
#define SUNDIALSGetVersion GnV7_SUNDIALSGetVersion
#define SUNDIALSGetVersionNumber GnV7_SUNDIALSGetVersionNumber
#endif

#if GNOMON_API_7
/** SUNDIALSGetVersion of generation 7. */
SUNDIALS_EXPORT int GnV7_SUNDIALSGetVersion(char* version, int len);
/** SUNDIALSGetVersionNumber of generation 7. */
SUNDIALS_EXPORT int GnV7_SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label,
                                                  int len);
#endif

#ifdef __cplusplus
}
#endif

#endif
