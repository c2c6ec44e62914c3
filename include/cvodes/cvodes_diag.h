/** @file
 * The diagonal Newton matrix of CVODE, and the same for backward problems.
 */
#ifndef GNOMON_CVODES_DIAG_H
#define GNOMON_CVODES_DIAG_H

#include <cvode/cvode_diag.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CVDIAG_NO_ADJ (-101) /**< Adjoints have not been initialised. */

/** CVDiag for a backward problem. */
SUNDIALS_EXPORT int CVDiagB(void* cvode_mem, int which);

#ifdef __cplusplus
}
#endif

#endif
