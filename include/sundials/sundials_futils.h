/** @file
 * C streams for callers in other languages.
 */
#ifndef GNOMON_SUNDIALS_FUTILS_H
#define GNOMON_SUNDIALS_FUTILS_H

#include <stdio.h>
#include <sundials/sundials_config.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Opens a file as fopen does. "stdout" and "stderr" name the standard streams. */
SUNDIALS_EXPORT FILE* SUNDIALSFileOpen(const char* filename, const char* modes);
/** Closes a stream from SUNDIALSFileOpen; the standard streams stay open. */
SUNDIALS_EXPORT void SUNDIALSFileClose(FILE* fp);

#ifdef __cplusplus
}
#endif

#endif
