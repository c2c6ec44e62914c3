/** @file
 * Fixed-point iteration with optional Anderson acceleration.
 */
#ifndef GNOMON_SUNNONLINSOL_FIXEDPOINT_H
#define GNOMON_SUNNONLINSOL_FIXEDPOINT_H

#include <stdio.h>
#include <sundials/sundials_nonlinearsolver.h>
#include <sundials/sundials_nvector.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNNonlinearSolverContent_FixedPoint {
  SUNNonlinSolSysFn Sys;
  SUNNonlinSolConvTestFn CTest;
  int m;
  int* imap;
  sunbooleantype damping;
  sunrealtype beta;
  sunrealtype* R;
  sunrealtype* gamma;
  sunrealtype* cvals;
  N_Vector* df;
  N_Vector* dg;
  N_Vector* q;
  N_Vector* Xvecs;
  N_Vector yprev;
  N_Vector gy;
  N_Vector fold;
  N_Vector gold;
  N_Vector delta;
  int curiter;
  int maxiters;
  long int niters;
  long int nconvfails;
  void* ctest_data;
  int print_level;
  FILE* info_file;
};
typedef struct _SUNNonlinearSolverContent_FixedPoint* SUNNonlinearSolverContent_FixedPoint;

/** A solver for vectors like y that mixes the last `m` iterates; 0 gives the plain iteration. */
SUNDIALS_EXPORT SUNNonlinearSolver SUNNonlinSol_FixedPoint(N_Vector y, int m, SUNContext sunctx);
/** A solver for `count` vectors like y at once, as sensitivity equations need. */
SUNDIALS_EXPORT SUNNonlinearSolver SUNNonlinSol_FixedPointSens(int count, N_Vector y, int m,
                                                               SUNContext sunctx);
/** Damps the accelerated iteration by `beta` in (0, 1); 1 or more switches damping off. */
SUNDIALS_EXPORT int SUNNonlinSolSetDamping_FixedPoint(SUNNonlinearSolver NLS, sunrealtype beta);
/** The function whose root or fixed point is sought. */
SUNDIALS_EXPORT int SUNNonlinSolGetSysFn_FixedPoint(SUNNonlinearSolver NLS,
                                                    SUNNonlinSolSysFn* SysFn);
/** Where iterations are printed: stdout by default, NULL for nowhere. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNNonlinSolSetInfoFile_FixedPoint(SUNNonlinearSolver NLS, FILE* info_file);
/** 1 prints the size of each update, 0 nothing. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNNonlinSolSetPrintLevel_FixedPoint(SUNNonlinearSolver NLS, int print_level);

/** @name The operations of sundials_nonlinearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNNonlinearSolver_Type SUNNonlinSolGetType_FixedPoint(SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int SUNNonlinSolInitialize_FixedPoint(SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int SUNNonlinSolSolve_FixedPoint(SUNNonlinearSolver NLS, N_Vector y0, N_Vector y,
                                                 N_Vector w, sunrealtype tol,
                                                 sunbooleantype callLSetup, void* mem);
SUNDIALS_EXPORT int SUNNonlinSolFree_FixedPoint(SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int SUNNonlinSolSetSysFn_FixedPoint(SUNNonlinearSolver NLS,
                                                    SUNNonlinSolSysFn SysFn);
SUNDIALS_EXPORT int SUNNonlinSolSetConvTestFn_FixedPoint(SUNNonlinearSolver NLS,
                                                         SUNNonlinSolConvTestFn CTestFn,
                                                         void* ctest_data);
SUNDIALS_EXPORT int SUNNonlinSolSetMaxIters_FixedPoint(SUNNonlinearSolver NLS, int maxiters);
SUNDIALS_EXPORT int SUNNonlinSolGetNumIters_FixedPoint(SUNNonlinearSolver NLS, long int* niters);
SUNDIALS_EXPORT int SUNNonlinSolGetCurIter_FixedPoint(SUNNonlinearSolver NLS, int* iter);
SUNDIALS_EXPORT int SUNNonlinSolGetNumConvFails_FixedPoint(SUNNonlinearSolver NLS,
                                                           long int* nconvfails);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
