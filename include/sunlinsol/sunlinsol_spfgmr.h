/** @file
 * Flexible GMRES, whose preconditioner may change in every iteration.
 */
#ifndef GNOMON_SUNLINSOL_SPFGMR_H
#define GNOMON_SUNLINSOL_SPFGMR_H

#include <stdio.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUNSPFGMR_MAXL_DEFAULT 5
#define SUNSPFGMR_MAXRS_DEFAULT 0
#define SUNSPFGMR_GSTYPE_DEFAULT SUN_MODIFIED_GS

struct _SUNLinearSolverContent_SPFGMR {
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
  N_Vector* Z;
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
typedef struct _SUNLinearSolverContent_SPFGMR* SUNLinearSolverContent_SPFGMR;

/** A solver for vectors like y, with at most `maxl` basis vectors (the default if not positive).
 * Any `pretype` but SUN_PREC_NONE applies the preconditioner on the right. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSol_SPFGMR(N_Vector y, int pretype, int maxl,
                                                 SUNContext sunctx);
/** Changes `pretype`. */
SUNDIALS_EXPORT int SUNLinSol_SPFGMRSetPrecType(SUNLinearSolver S, int pretype);
/** Chooses SUN_MODIFIED_GS or SUN_CLASSICAL_GS. */
SUNDIALS_EXPORT int SUNLinSol_SPFGMRSetGSType(SUNLinearSolver S, int gstype);
/** Allows `maxrs` restarts (the default if negative). */
SUNDIALS_EXPORT int SUNLinSol_SPFGMRSetMaxRestarts(SUNLinearSolver S, int maxrs);
/** Where residual norms are printed: stdout by default, NULL for nowhere. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNLinSolSetInfoFile_SPFGMR(SUNLinearSolver LS, FILE* info_file);
/** 1 prints the residual norm of each iteration, 0 nothing. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNLinSolSetPrintLevel_SPFGMR(SUNLinearSolver LS, int print_level);

/** @name The operations of sundials_linearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType_SPFGMR(SUNLinearSolver S);
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID_SPFGMR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolInitialize_SPFGMR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetATimes_SPFGMR(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes);
SUNDIALS_EXPORT int SUNLinSolSetPreconditioner_SPFGMR(SUNLinearSolver S, void* P_data,
                                                      SUNPSetupFn Pset, SUNPSolveFn Psol);
SUNDIALS_EXPORT int SUNLinSolSetScalingVectors_SPFGMR(SUNLinearSolver S, N_Vector s1, N_Vector s2);
SUNDIALS_EXPORT int SUNLinSolSetZeroGuess_SPFGMR(SUNLinearSolver S, sunbooleantype onoff);
SUNDIALS_EXPORT int SUNLinSolNumIters_SPFGMR(SUNLinearSolver S);
SUNDIALS_EXPORT sunrealtype SUNLinSolResNorm_SPFGMR(SUNLinearSolver S);
SUNDIALS_EXPORT N_Vector SUNLinSolResid_SPFGMR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetup_SPFGMR(SUNLinearSolver S, SUNMatrix A);
SUNDIALS_EXPORT int SUNLinSolSolve_SPFGMR(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                                          sunrealtype tol);
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag_SPFGMR(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSpace_SPFGMR(SUNLinearSolver S, long int* lenrwLS, long int* leniwLS);
SUNDIALS_EXPORT int SUNLinSolFree_SPFGMR(SUNLinearSolver S);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
