/** @file
 * C streams for callers in other languages.
 */
#ifndef GNOMON_SUNDIALS_FUTILS_H
#define GNOMON_SUNDIALS_FUTILS_H

#include <stdio.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

#if GNOMON_API_6
/** Opens a file as fopen does. "stdout" and "stderr" name the standard streams. */
SUNDIALS_EXPORT FILE* SUNDIALSFileOpen(const char* filename, const char* modes);
/** Closes a stream from SUNDIALSFileOpen; the standard streams stay open. */
SUNDIALS_EXPORT void SUNDIALSFileClose(FILE* fp);
#else
#define SUNDIALSFileOpen GnV7_SUNDIALSFileOpen
#define SUNDIALSFileClose GnV7_SUNDIALSFileClose
#endif

#if GNOMON_API_7
/** SUNDIALSFileOpen of generation 7. */
SUNDIALS_EXPORT SUNErrCode GnV7_SUNDIALSFileOpen(const char* filename, const char* modes,
                                                 FILE** fp);
/** SUNDIALSFileClose of generation 7, which also clears the pointer. */
SUNDIALS_EXPORT SUNErrCode GnV7_SUNDIALSFileClose(FILE** fp);
#endif

#ifdef __cplusplus
}
#endif

#endif
