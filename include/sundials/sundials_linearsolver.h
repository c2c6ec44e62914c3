/** @file
 * The interface of solvers for A x = b.
 */
#ifndef GNOMON_SUNDIALS_LINEARSOLVER_H
#define GNOMON_SUNDIALS_LINEARSOLVER_H

#include <sundials/sundials_iterative.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

#if GNOMON_API_6
#define SUNLS_SUCCESS 0 /**< The call has done what it was asked to. */

/* Failures that end the solve. */
#define SUNLS_MEM_NULL (-801)  /**< The handle is NULL. */
#define SUNLS_ILL_INPUT (-802) /**< An argument or setting is not valid. */
#define SUNLS_MEM_FAIL (-803)  /**< Memory has run out. */
#endif
#define SUNLS_ATIMES_NULL (-804)       /**< No function for the product A v is set. */
#define SUNLS_ATIMES_FAIL_UNREC (-805) /**< The product A v has returned a negative value. */
#define SUNLS_PSET_FAIL_UNREC (-806)   /**< So has the preconditioner's set-up. */
#define SUNLS_PSOLVE_NULL (-807)       /**< No preconditioner is set, but one is selected. */
#define SUNLS_PSOLVE_FAIL_UNREC (-808) /**< The preconditioner has returned a negative value. */
#if GNOMON_API_6
#define SUNLS_PACKAGE_FAIL_UNREC (-809) /**< A library such as KLU has failed. */
#endif
#define SUNLS_GS_FAIL (-810)    /**< The orthogonalisation has failed. */
#define SUNLS_QRSOL_FAIL (-811) /**< The least-squares problem is singular. */
#if GNOMON_API_6
#define SUNLS_VECTOROP_ERR (-812) /**< A vector operation has failed. */
#endif

/* Failures that a fresh matrix or a shorter step may cure. */
#define SUNLS_RES_REDUCED 801      /**< The residual has fallen, but not far enough. */
#define SUNLS_CONV_FAIL 802        /**< The iteration has not converged. */
#define SUNLS_ATIMES_FAIL_REC 803  /**< The product A v has returned a positive value. */
#define SUNLS_PSET_FAIL_REC 804    /**< So has the preconditioner's set-up. */
#define SUNLS_PSOLVE_FAIL_REC 805  /**< So has the preconditioner. */
#define SUNLS_PACKAGE_FAIL_REC 806 /**< A library such as KLU has found the matrix singular. */
#define SUNLS_QRFACT_FAIL 807      /**< The QR factorisation has met a singular matrix. */
#define SUNLS_LUFACT_FAIL 808      /**< The LU factorisation has met a zero pivot. */

/** The line that an iterative solver prints for each iteration at print level 1. */
#define SUNLS_MSG_RESIDUAL "\t\tlin. iteration %ld, lin. residual: %g\n"

typedef enum {
  SUNLINEARSOLVER_DIRECT,           /**< Takes a matrix and solves exactly. */
  SUNLINEARSOLVER_ITERATIVE,        /**< Takes products A v and solves to a tolerance. */
  SUNLINEARSOLVER_MATRIX_ITERATIVE, /**< Takes a matrix and solves to a tolerance. */
  SUNLINEARSOLVER_MATRIX_EMBEDDED   /**< Builds the system itself in every solve. */
} SUNLinearSolver_Type;

typedef enum {
  SUNLINEARSOLVER_BAND,
  SUNLINEARSOLVER_DENSE,
  SUNLINEARSOLVER_KLU,
  SUNLINEARSOLVER_LAPACKBAND,
  SUNLINEARSOLVER_LAPACKDENSE,
  SUNLINEARSOLVER_PCG,
  SUNLINEARSOLVER_SPBCGS,
  SUNLINEARSOLVER_SPFGMR,
  SUNLINEARSOLVER_SPGMR,
  SUNLINEARSOLVER_SPTFQMR,
  SUNLINEARSOLVER_SUPERLUDIST,
  SUNLINEARSOLVER_SUPERLUMT,
  SUNLINEARSOLVER_CUSOLVERSP_BATCHQR,
  SUNLINEARSOLVER_MAGMADENSE,
  SUNLINEARSOLVER_ONEMKLDENSE,
  SUNLINEARSOLVER_GINKGO,
  SUNLINEARSOLVER_KOKKOSDENSE,
  SUNLINEARSOLVER_CUSTOM
#if GNOMON_API_7
  ,
  SUNLINEARSOLVER_GINKGOBATCH
#endif
} SUNLinearSolver_ID;

typedef struct _generic_SUNLinearSolver_Ops* SUNLinearSolver_Ops;
typedef struct _generic_SUNLinearSolver* SUNLinearSolver;

/** One slot for each SUNLinSol* function; only `gettype` and `solve` are required. The order is
 * part of the ABI. */
struct _generic_SUNLinearSolver_Ops {
  SUNLinearSolver_Type (*gettype)(SUNLinearSolver);
  SUNLinearSolver_ID (*getid)(SUNLinearSolver);
  int (*setatimes)(SUNLinearSolver, void*, SUNATimesFn);
  int (*setpreconditioner)(SUNLinearSolver, void*, SUNPSetupFn, SUNPSolveFn);
  int (*setscalingvectors)(SUNLinearSolver, N_Vector, N_Vector);
  int (*setzeroguess)(SUNLinearSolver, sunbooleantype);
  int (*initialize)(SUNLinearSolver);
  int (*setup)(SUNLinearSolver, SUNMatrix);
  int (*solve)(SUNLinearSolver, SUNMatrix, N_Vector, N_Vector, sunrealtype);
  int (*numiters)(SUNLinearSolver);
  sunrealtype (*resnorm)(SUNLinearSolver);
  sunindextype (*lastflag)(SUNLinearSolver);
  int (*space)(SUNLinearSolver, long int*, long int*);
  N_Vector (*resid)(SUNLinearSolver);
  int (*free)(SUNLinearSolver);
#if GNOMON_API_6_7
  int (*setoptions)(SUNLinearSolver, const char* id, const char* file_name, int argc, char* argv[]);
#endif
};

struct _generic_SUNLinearSolver {
  void* content;
  SUNLinearSolver_Ops ops;
  SUNContext sunctx;
};

/** A solver with no content and no operations, for the caller to fill. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSolNewEmpty(SUNContext sunctx);
/** Frees what SUNLinSolNewEmpty allocated, but not the content. */
SUNDIALS_EXPORT void SUNLinSolFreeEmpty(SUNLinearSolver S);
/** What the solver needs and how exactly it solves. */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType(SUNLinearSolver S);
/** Which implementation this is; SUNLINEARSOLVER_CUSTOM if it does not say. */
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID(SUNLinearSolver S);
/** Gives an iterative solver its product A v. */
SUNDIALS_EXPORT int SUNLinSolSetATimes(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes);
/** Gives an iterative solver its preconditioner. */
SUNDIALS_EXPORT int SUNLinSolSetPreconditioner(SUNLinearSolver S, void* P_data, SUNPSetupFn Pset,
                                               SUNPSolveFn Psol);
/** Weights for the residual (s1) and the solution (s2); NULL means ones. They are not copied. */
SUNDIALS_EXPORT int SUNLinSolSetScalingVectors(SUNLinearSolver S, N_Vector s1, N_Vector s2);
/** Says that the next solve starts from x = 0. */
SUNDIALS_EXPORT int SUNLinSolSetZeroGuess(SUNLinearSolver S, sunbooleantype onoff);
/** Checks the configuration, once it is complete. */
SUNDIALS_EXPORT int SUNLinSolInitialize(SUNLinearSolver S);
/** Factors A in place, or prepares the preconditioner. */
SUNDIALS_EXPORT int SUNLinSolSetup(SUNLinearSolver S, SUNMatrix A);
/** Solves A x = b. An iterative solver starts from x and stops when the 2-norm of the scaled,
 * preconditioned residual is within `tol`. */
SUNDIALS_EXPORT int SUNLinSolSolve(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                                   sunrealtype tol);
/** The iterations of the last solve. */
SUNDIALS_EXPORT int SUNLinSolNumIters(SUNLinearSolver S);
/** The residual norm at the end of the last solve. */
SUNDIALS_EXPORT sunrealtype SUNLinSolResNorm(SUNLinearSolver S);
/** The preconditioned residual, after a solve that needed no iteration. */
SUNDIALS_EXPORT N_Vector SUNLinSolResid(SUNLinearSolver S);
/** The last result; after SUNLS_LUFACT_FAIL, the column (from 1) of the zero pivot. */
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag(SUNLinearSolver S);
/** The number of reals and of integers that the solver stores. */
SUNDIALS_EXPORT int SUNLinSolSpace(SUNLinearSolver S, long int* lenrwLS, long int* leniwLS);
/** Frees a solver; NULL is allowed. */
SUNDIALS_EXPORT int SUNLinSolFree(SUNLinearSolver S);

#if GNOMON_API_7
#define SUNLS_RECOV_FAILURE 800 /**< Any other failure that a shorter step may cure. */
/** Applies the arguments "ID.KEY VALUE", where a NULL id is "sunlinearsolver". The keys are
 * zero_guess, and those of prec_type, gs_type, max_restarts, maxl and ordering that the solver has.
 * There must be no file. */
SUNDIALS_EXPORT SUNErrCode SUNLinSolSetOptions(SUNLinearSolver S, const char* id,
                                               const char* file_name, int argc, char* argv[]);
#endif

#ifdef __cplusplus
}
#endif

#endif
