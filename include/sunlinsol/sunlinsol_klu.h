/** @file
 * Sparse LU through SuiteSparse's KLU. A set-up reuses the ordering and the pivots of the last one
 * if the pattern is the same and the factors prove accurate; otherwise it starts afresh.
 */
#ifndef GNOMON_SUNLINSOL_KLU_H
#define GNOMON_SUNLINSOL_KLU_H

#include <klu.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>
#include <sunmatrix/sunmatrix_sparse.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUNKLU_ORDERING_DEFAULT 1
#define SUNKLU_REINIT_FULL 1
#define SUNKLU_REINIT_PARTIAL 2

/* KLU's names for the width of sunindextype. */
#ifdef SUNDIALS_INT64_T
#define GNOMON_KLU(name) klu_l_##name
#else
#define GNOMON_KLU(name) klu_##name
#endif
#define sun_klu_symbolic GNOMON_KLU(symbolic)
#define sun_klu_numeric GNOMON_KLU(numeric)
#define sun_klu_common GNOMON_KLU(common)
#define sun_klu_analyze GNOMON_KLU(analyze)
#define sun_klu_factor GNOMON_KLU(factor)
#define sun_klu_refactor GNOMON_KLU(refactor)
#define sun_klu_rcond GNOMON_KLU(rcond)
#define sun_klu_condest GNOMON_KLU(condest)
#define sun_klu_defaults GNOMON_KLU(defaults)
#define sun_klu_free_symbolic GNOMON_KLU(free_symbolic)
#define sun_klu_free_numeric GNOMON_KLU(free_numeric)

/* KLU's solves return an int from SuiteSparse 6 on, whatever the size of their indices. */
#if KLU_MAIN_VERSION >= 2
typedef int (*KLUSolveFn)(sun_klu_symbolic*, sun_klu_numeric*, sunindextype, sunindextype, double*,
                          sun_klu_common*);
#else
typedef sunindextype (*KLUSolveFn)(sun_klu_symbolic*, sun_klu_numeric*, sunindextype, sunindextype,
                                   double*, sun_klu_common*);
#endif

struct _SUNLinearSolverContent_KLU {
  int last_flag;
  int first_factorize; /**< Whether the next set-up starts afresh */
  sun_klu_symbolic* symbolic;
  sun_klu_numeric* numeric;
  sun_klu_common common;
  KLUSolveFn klu_solver; /**< KLU's solve for CSC_MAT, its transposed solve for CSR_MAT */
};
typedef struct _SUNLinearSolverContent_KLU* SUNLinearSolverContent_KLU;

/** A solver for square sparse matrices like A and vectors like y, which must be one host array. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSol_KLU(N_Vector y, SUNMatrix A, SUNContext sunctx);
/** Discards the factors. SUNKLU_REINIT_FULL also sets the capacity of A to `nnz`. */
SUNDIALS_EXPORT int SUNLinSol_KLUReInit(SUNLinearSolver S, SUNMatrix A, sunindextype nnz,
                                        int reinit_type);
/** The fill-reducing ordering: 0 for AMD, 1 for COLAMD, 2 for none. Without this call it is AMD for
 * a nearly symmetric pattern whose pivots stay on the diagonal, and else COLAMD. */
SUNDIALS_EXPORT int SUNLinSol_KLUSetOrdering(SUNLinearSolver S, int ordering_choice);
/** KLU's analysis of the pattern; NULL before the first set-up. */
SUNDIALS_EXPORT sun_klu_symbolic* SUNLinSol_KLUGetSymbolic(SUNLinearSolver S);
/** KLU's factors; NULL before the first set-up. */
SUNDIALS_EXPORT sun_klu_numeric* SUNLinSol_KLUGetNumeric(SUNLinearSolver S);
/** KLU's options and statistics. */
SUNDIALS_EXPORT sun_klu_common* SUNLinSol_KLUGetCommon(SUNLinearSolver S);

/** @name The operations of sundials_linearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType_KLU(SUNLinearSolver S);
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID_KLU(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolInitialize_KLU(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetup_KLU(SUNLinearSolver S, SUNMatrix A);
SUNDIALS_EXPORT int SUNLinSolSolve_KLU(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                                       sunrealtype tol);
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag_KLU(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSpace_KLU(SUNLinearSolver S, long int* lenrwLS, long int* leniwLS);
SUNDIALS_EXPORT int SUNLinSolFree_KLU(SUNLinearSolver S);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
