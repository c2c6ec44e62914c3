/** @file
 * Scaled, preconditioned GMRES with restarts.
 */
#ifndef GNOMON_SUNLINSOL_SPGMR_H
#define GNOMON_SUNLINSOL_SPGMR_H

#include <stdio.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUNSPGMR_MAXL_DEFAULT 5
#define SUNSPGMR_MAXRS_DEFAULT 0
#define SUNSPGMR_GSTYPE_DEFAULT SUN_MODIFIED_GS

struct _SUNLinearSolverContent_SPGMR {
  int maxl;
  int pretype;
  int gstype;
  int max_restarts;
  sunbooleantype zeroguess;
  int numiters;
  sunrealtype resnorm;
  int last_flag;

  SUNATimesFn ATimes;
  void* ATData;
  SUNPSetupFn Psetup;
  SUNPSolveFn Psolve;
  void* PData;

  /* The caller's scaling, then work space. */
  N_Vector s1;
  N_Vector s2;
  N_Vector* V;
  sunrealtype** Hes;
  sunrealtype* givens;
  N_Vector xcor;
  sunrealtype* yg;
  N_Vector vtemp;
  sunrealtype* cv;
  N_Vector* Xv;

  int print_level;
  FILE* info_file;
};
typedef struct _SUNLinearSolverContent_SPGMR* SUNLinearSolverContent_SPGMR;

/** A solver for vectors like y, with at most `maxl` basis vectors (the default if not positive).
 * `pretype` gives the preconditioned sides. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSol_SPGMR(N_Vector y, int pretype, int maxl,
                                                SUNContext sunctx);
/** Changes `pretype`. */
SUNDIALS_EXPORT int SUNLinSol_SPGMRSetPrecType(SUNLinearSolver S, int pretype);
/** Chooses SUN_MODIFIED_GS or SUN_CLASSICAL_GS. */
SUNDIALS_EXPORT int SUNLinSol_SPGMRSetGSType(SUNLinearSolver S, int gstype);
/** Allows `maxrs` restarts (the default if negative). */
SUNDIALS_EXPORT int SUNLinSol_SPGMRSetMaxRestarts(SUNLinearSolver S, int maxrs);
/** Where residual norms are printed: stdout by default, NULL for nowhere. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNLinSolSetInfoFile_SPGMR(SUNLinearSolver LS, FILE* info_file);
/** 1 prints the residual norm of each iteration, 0 nothing. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNLinSolSetPrintLevel_SPGMR(SUNLinearSolver LS, int print_level);

/** @name The operations of sundials_linearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType_SPGMR(SUNLinearSolver S);
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID_SPGMR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolInitialize_SPGMR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetATimes_SPGMR(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes);
SUNDIALS_EXPORT int SUNLinSolSetPreconditioner_SPGMR(SUNLinearSolver S, void* P_data,
                                                     SUNPSetupFn Pset, SUNPSolveFn Psol);
SUNDIALS_EXPORT int SUNLinSolSetScalingVectors_SPGMR(SUNLinearSolver S, N_Vector s1, N_Vector s2);
SUNDIALS_EXPORT int SUNLinSolSetZeroGuess_SPGMR(SUNLinearSolver S, sunbooleantype onoff);
SUNDIALS_EXPORT int SUNLinSolNumIters_SPGMR(SUNLinearSolver S);
SUNDIALS_EXPORT sunrealtype SUNLinSolResNorm_SPGMR(SUNLinearSolver S);
SUNDIALS_EXPORT N_Vector SUNLinSolResid_SPGMR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetup_SPGMR(SUNLinearSolver S, SUNMatrix A);
SUNDIALS_EXPORT int SUNLinSolSolve_SPGMR(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                                         sunrealtype tol);
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag_SPGMR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSpace_SPGMR(SUNLinearSolver S, long int* lenrwLS, long int* leniwLS);
SUNDIALS_EXPORT int SUNLinSolFree_SPGMR(SUNLinearSolver S);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
