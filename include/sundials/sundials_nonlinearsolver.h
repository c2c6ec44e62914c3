/** @file
 * The interface of solvers for F(y) = 0 or G(y) = y.
 */
#ifndef GNOMON_SUNDIALS_NONLINEARSOLVER_H
#define GNOMON_SUNDIALS_NONLINEARSOLVER_H

#include <sundials/sundials_context.h>
#include <sundials/sundials_nvector.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

#if GNOMON_API_6
#define SUN_NLS_SUCCESS 0 /**< The call has done what it was asked to. */
#endif
#define SUN_NLS_CONTINUE 901   /**< From a convergence test: iterate again. */
#define SUN_NLS_CONV_RECVR 902 /**< No convergence; a shorter step may help. */
#if GNOMON_API_6
#define SUN_NLS_MEM_NULL (-901)     /**< The handle is NULL. */
#define SUN_NLS_MEM_FAIL (-902)     /**< Memory has run out. */
#define SUN_NLS_ILL_INPUT (-903)    /**< An argument or setting is not valid. */
#define SUN_NLS_VECTOROP_ERR (-904) /**< A vector operation has failed. */
#define SUN_NLS_EXT_FAIL (-905)     /**< A library that the solver uses has failed. */
#endif

/** The line that a solver prints for each iteration at print level 1. */
#define SUN_NLS_MSG_RESIDUAL "\tnonlin. iteration %ld, nonlin. residual: %g\n"

typedef struct _generic_SUNNonlinearSolver_Ops* SUNNonlinearSolver_Ops;
typedef struct _generic_SUNNonlinearSolver* SUNNonlinearSolver;

/* Callbacks return 0, a positive value for a recoverable failure, or a negative one to stop. */

/** Evaluates F(y), or G(y) for a fixed-point solver. */
typedef int (*SUNNonlinSolSysFn)(N_Vector y, N_Vector F, void* mem);
/** Prepares the linear solver. `jbad` asks for a new Jacobian; `jcur` says whether one was made. */
typedef int (*SUNNonlinSolLSetupFn)(sunbooleantype jbad, sunbooleantype* jcur, void* mem);
/** Overwrites b with the solution of the Newton system. */
typedef int (*SUNNonlinSolLSolveFn)(N_Vector b, void* mem);
/** Judges the iterate y and its last change: SUN_NLS_SUCCESS, SUN_NLS_CONTINUE or a failure. */
typedef int (*SUNNonlinSolConvTestFn)(SUNNonlinearSolver NLS, N_Vector y, N_Vector del,
                                      sunrealtype tol, N_Vector ewt, void* mem);

typedef enum { SUNNONLINEARSOLVER_ROOTFIND, SUNNONLINEARSOLVER_FIXEDPOINT } SUNNonlinearSolver_Type;

/** One slot for each SUNNonlinSol* function; `gettype`, `solve` and `setsysfn` are required. The
 * order is part of the ABI. */
struct _generic_SUNNonlinearSolver_Ops {
  SUNNonlinearSolver_Type (*gettype)(SUNNonlinearSolver);
  int (*initialize)(SUNNonlinearSolver);
  int (*setup)(SUNNonlinearSolver, N_Vector, void*);
  int (*solve)(SUNNonlinearSolver, N_Vector, N_Vector, N_Vector, sunrealtype, sunbooleantype,
               void*);
  int (*free)(SUNNonlinearSolver);
  int (*setsysfn)(SUNNonlinearSolver, SUNNonlinSolSysFn);
  int (*setlsetupfn)(SUNNonlinearSolver, SUNNonlinSolLSetupFn);
  int (*setlsolvefn)(SUNNonlinearSolver, SUNNonlinSolLSolveFn);
  int (*setctestfn)(SUNNonlinearSolver, SUNNonlinSolConvTestFn, void*);
  int (*setmaxiters)(SUNNonlinearSolver, int);
  int (*getnumiters)(SUNNonlinearSolver, long int*);
  int (*getcuriter)(SUNNonlinearSolver, int*);
  int (*getnumconvfails)(SUNNonlinearSolver, long int*);
#if GNOMON_API_6_7
  int (*setoptions)(SUNNonlinearSolver, const char* id, const char* file_name, int argc,
                    char* argv[]);
#endif
};

struct _generic_SUNNonlinearSolver {
  void* content;
  SUNNonlinearSolver_Ops ops;
  SUNContext sunctx;
};

/** A solver with no content and no operations, for the caller to fill. */
SUNDIALS_EXPORT SUNNonlinearSolver SUNNonlinSolNewEmpty(SUNContext sunctx);
/** Frees what SUNNonlinSolNewEmpty allocated, but not the content. */
SUNDIALS_EXPORT void SUNNonlinSolFreeEmpty(SUNNonlinearSolver NLS);
/** Which form of the equations the solver takes. */
SUNDIALS_EXPORT SUNNonlinearSolver_Type SUNNonlinSolGetType(SUNNonlinearSolver NLS);
/** Checks the configuration, once it is complete, and clears the counters. */
SUNDIALS_EXPORT int SUNNonlinSolInitialize(SUNNonlinearSolver NLS);
/** Prepares for a solve that starts from y. */
SUNDIALS_EXPORT int SUNNonlinSolSetup(SUNNonlinearSolver NLS, N_Vector y, void* mem);
/** Iterates on y, the correction to the prediction y0, with weights w. `callLSetup` asks for a
 * linear set-up first; `mem` is passed to the callbacks. */
SUNDIALS_EXPORT int SUNNonlinSolSolve(SUNNonlinearSolver NLS, N_Vector y0, N_Vector y, N_Vector w,
                                      sunrealtype tol, sunbooleantype callLSetup, void* mem);
/** Frees a solver; NULL is allowed. */
SUNDIALS_EXPORT int SUNNonlinSolFree(SUNNonlinearSolver NLS);
/** Sets F or G. */
SUNDIALS_EXPORT int SUNNonlinSolSetSysFn(SUNNonlinearSolver NLS, SUNNonlinSolSysFn SysFn);
/** Sets the linear set-up; NULL if none is needed. */
SUNDIALS_EXPORT int SUNNonlinSolSetLSetupFn(SUNNonlinearSolver NLS, SUNNonlinSolLSetupFn SetupFn);
/** Sets the linear solve. */
SUNDIALS_EXPORT int SUNNonlinSolSetLSolveFn(SUNNonlinearSolver NLS, SUNNonlinSolLSolveFn SolveFn);
/** Sets the convergence test and the pointer that it receives. */
SUNDIALS_EXPORT int SUNNonlinSolSetConvTestFn(SUNNonlinearSolver NLS,
                                              SUNNonlinSolConvTestFn CTestFn, void* ctest_data);
/** Limits the iterations of one attempt. */
SUNDIALS_EXPORT int SUNNonlinSolSetMaxIters(SUNNonlinearSolver NLS, int maxiters);
/** The iterations of the last solve. */
SUNDIALS_EXPORT int SUNNonlinSolGetNumIters(SUNNonlinearSolver NLS, long int* niters);
/** The iteration under way, from 0. */
SUNDIALS_EXPORT int SUNNonlinSolGetCurIter(SUNNonlinearSolver NLS, int* iter);
/** The failed attempts of the last solve. */
SUNDIALS_EXPORT int SUNNonlinSolGetNumConvFails(SUNNonlinearSolver NLS, long int* nconvfails);

#if GNOMON_API_7
/** Applies the arguments "ID.max_iters VALUE", where a NULL id is "sunnonlinearsolver". There must
 * be no file. */
SUNDIALS_EXPORT SUNErrCode SUNNonlinSolSetOptions(SUNNonlinearSolver NLS, const char* id,
                                                  const char* file_name, int argc, char* argv[]);
#endif

#ifdef __cplusplus
}
#endif

#endif
