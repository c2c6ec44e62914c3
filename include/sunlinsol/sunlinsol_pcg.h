/** @file
 * Preconditioned conjugate gradients, for symmetric positive definite systems.
 */
#ifndef GNOMON_SUNLINSOL_PCG_H
#define GNOMON_SUNLINSOL_PCG_H

#include <stdio.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SUNPCG_MAXL_DEFAULT 5

struct _SUNLinearSolverContent_PCG {
  int maxl;
  int pretype;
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
  N_Vector s;
  N_Vector r;
  N_Vector p;
  N_Vector z;
  N_Vector Ap;

  int print_level;
  FILE* info_file;
};
typedef struct _SUNLinearSolverContent_PCG* SUNLinearSolverContent_PCG;

/** A solver for vectors like y, with at most `maxl` iterations (the default if not positive). Any
 * `pretype` but SUN_PREC_NONE applies the preconditioner symmetrically. */
SUNDIALS_EXPORT SUNLinearSolver SUNLinSol_PCG(N_Vector y, int pretype, int maxl, SUNContext sunctx);
/** Changes `pretype`. */
SUNDIALS_EXPORT int SUNLinSol_PCGSetPrecType(SUNLinearSolver S, int pretype);
/** Changes `maxl`. */
SUNDIALS_EXPORT int SUNLinSol_PCGSetMaxl(SUNLinearSolver S, int maxl);
/** Where residual norms are printed: stdout by default, NULL for nowhere. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNLinSolSetInfoFile_PCG(SUNLinearSolver LS, FILE* info_file);
/** 1 prints the residual norm of each iteration, 0 nothing. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNLinSolSetPrintLevel_PCG(SUNLinearSolver LS, int print_level);

/** @name The operations of sundials_linearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNLinearSolver_Type SUNLinSolGetType_PCG(SUNLinearSolver S);
SUNDIALS_EXPORT SUNLinearSolver_ID SUNLinSolGetID_PCG(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolInitialize_PCG(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetATimes_PCG(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes);
SUNDIALS_EXPORT int SUNLinSolSetPreconditioner_PCG(SUNLinearSolver S, void* P_data,
                                                   SUNPSetupFn Pset, SUNPSolveFn Psol);
SUNDIALS_EXPORT int SUNLinSolSetScalingVectors_PCG(SUNLinearSolver S, N_Vector s1, N_Vector s2);
SUNDIALS_EXPORT int SUNLinSolSetZeroGuess_PCG(SUNLinearSolver S, sunbooleantype onoff);
SUNDIALS_EXPORT int SUNLinSolNumIters_PCG(SUNLinearSolver S);
SUNDIALS_EXPORT sunrealtype SUNLinSolResNorm_PCG(SUNLinearSolver S);
SUNDIALS_EXPORT N_Vector SUNLinSolResid_PCG(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSetup_PCG(SUNLinearSolver S, SUNMatrix A);
SUNDIALS_EXPORT int SUNLinSolSolve_PCG(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                                       sunrealtype tol);
SUNDIALS_EXPORT sunindextype SUNLinSolLastFlag_PCG(SUNLinearSolver S);
SUNDIALS_EXPORT int SUNLinSolSpace_PCG(SUNLinearSolver S, long int* lenrwLS, long int* leniwLS);
SUNDIALS_EXPORT int SUNLinSolFree_PCG(SUNLinearSolver S);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
