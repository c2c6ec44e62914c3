/** @file
 * Newton's method. An attempt that fails with an old Jacobian is repeated once with a new one.
 */
#ifndef GNOMON_SUNNONLINSOL_NEWTON_H
#define GNOMON_SUNNONLINSOL_NEWTON_H

#include <stdio.h>
#include <sundials/sundials_nonlinearsolver.h>
#include <sundials/sundials_nvector.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNNonlinearSolverContent_Newton {
  SUNNonlinSolSysFn Sys;
  SUNNonlinSolLSetupFn LSetup;
  SUNNonlinSolLSolveFn LSolve;
  SUNNonlinSolConvTestFn CTest;
  N_Vector delta;
  sunbooleantype jcur;
  int curiter;
  int maxiters;
  long int niters;
  long int nconvfails;
  void* ctest_data;
  int print_level;
  FILE* info_file;
};
typedef struct _SUNNonlinearSolverContent_Newton* SUNNonlinearSolverContent_Newton;

/** A solver for vectors like y. */
SUNDIALS_EXPORT SUNNonlinearSolver SUNNonlinSol_Newton(N_Vector y, SUNContext sunctx);
/** A solver for `count` vectors like y at once, as sensitivity equations need. */
SUNDIALS_EXPORT SUNNonlinearSolver SUNNonlinSol_NewtonSens(int count, N_Vector y,
                                                           SUNContext sunctx);
/** The function whose root or fixed point is sought. */
SUNDIALS_EXPORT int SUNNonlinSolGetSysFn_Newton(SUNNonlinearSolver NLS, SUNNonlinSolSysFn* SysFn);
/** Where iterations are printed: stdout by default, NULL for nowhere. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNNonlinSolSetInfoFile_Newton(SUNNonlinearSolver NLS, FILE* info_file);
/** 1 prints the size of each update, 0 nothing. */
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNLogger_SetInfoFilename instead")
int SUNNonlinSolSetPrintLevel_Newton(SUNNonlinearSolver NLS, int print_level);

/** @name The operations of sundials_nonlinearsolver.h
 * @{ */
SUNDIALS_EXPORT SUNNonlinearSolver_Type SUNNonlinSolGetType_Newton(SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int SUNNonlinSolInitialize_Newton(SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int SUNNonlinSolSolve_Newton(SUNNonlinearSolver NLS, N_Vector y0, N_Vector y,
                                             N_Vector w, sunrealtype tol, sunbooleantype callLSetup,
                                             void* mem);
SUNDIALS_EXPORT int SUNNonlinSolFree_Newton(SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int SUNNonlinSolSetSysFn_Newton(SUNNonlinearSolver NLS, SUNNonlinSolSysFn SysFn);
SUNDIALS_EXPORT int SUNNonlinSolSetLSetupFn_Newton(SUNNonlinearSolver NLS,
                                                   SUNNonlinSolLSetupFn SetupFn);
SUNDIALS_EXPORT int SUNNonlinSolSetLSolveFn_Newton(SUNNonlinearSolver NLS,
                                                   SUNNonlinSolLSolveFn SolveFn);
SUNDIALS_EXPORT int SUNNonlinSolSetConvTestFn_Newton(SUNNonlinearSolver NLS,
                                                     SUNNonlinSolConvTestFn CTestFn,
                                                     void* ctest_data);
SUNDIALS_EXPORT int SUNNonlinSolSetMaxIters_Newton(SUNNonlinearSolver NLS, int maxiters);
SUNDIALS_EXPORT int SUNNonlinSolGetNumIters_Newton(SUNNonlinearSolver NLS, long int* niters);
SUNDIALS_EXPORT int SUNNonlinSolGetCurIter_Newton(SUNNonlinearSolver NLS, int* iter);
SUNDIALS_EXPORT int SUNNonlinSolGetNumConvFails_Newton(SUNNonlinearSolver NLS,
                                                       long int* nconvfails);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
