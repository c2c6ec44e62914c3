/** @file
 * A Newton matrix that keeps only a diagonal, found from one extra call of f.
 */
#ifndef GNOMON_CVODE_DIAG_H
#define GNOMON_CVODE_DIAG_H

#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CVDIAG_SUCCESS 0            /**< The call has done what it was asked to. */
#define CVDIAG_MEM_NULL (-1)        /**< The handle is NULL. */
#define CVDIAG_LMEM_NULL (-2)       /**< No such linear solver is attached. */
#define CVDIAG_ILL_INPUT (-3)       /**< An argument or setting is not valid. */
#define CVDIAG_MEM_FAIL (-4)        /**< Memory has run out. */
#define CVDIAG_INV_FAIL (-5)        /**< The diagonal matrix is singular. */
#define CVDIAG_RHSFUNC_UNRECVR (-6) /**< f has returned a negative value. */
#define CVDIAG_RHSFUNC_RECVR (-7)   /**< f has asked for a shorter step. */

/** Uses the diagonal matrix in place of any linear solver. */
SUNDIALS_EXPORT int CVDiag(void* cvode_mem);
/** The reals and integers that it stores. */
SUNDIALS_EXPORT int CVDiagGetWorkSpace(void* cvode_mem, long int* lenrwLS, long int* leniwLS);
/** Its calls of f. */
SUNDIALS_EXPORT int CVDiagGetNumRhsEvals(void* cvode_mem, long int* nfevalsLS);
/** The CVDIAG_* flag of the last set-up or solve. */
SUNDIALS_EXPORT int CVDiagGetLastFlag(void* cvode_mem, long int* flag);
/** The name of a CVDIAG_* flag, in a string for the caller to free. */
SUNDIALS_EXPORT char* CVDiagGetReturnFlagName(long int flag);

#ifdef __cplusplus
}
#endif

#endif
