/** @file
 * Estimators of the dominant eigenvalue of a matrix that is known by its products. An operation
 * that one lacks does nothing, except for Estimate.
 */
#ifndef GNOMON_SUNDIALS_DOMEIGESTIMATOR_H
#define GNOMON_SUNDIALS_DOMEIGESTIMATOR_H

#include <gnomon/api7.h>
#include <stdio.h>
#include <sundials/sundials_iterative.h>
#include <sundials/sundials_math.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct SUNDomEigEstimator_Ops_* SUNDomEigEstimator_Ops;
typedef struct SUNDomEigEstimator_* SUNDomEigEstimator;

/** The functions below call these. */
struct SUNDomEigEstimator_Ops_ {
  SUNErrCode (*setatimes)(SUNDomEigEstimator DEE, void* A_data, SUNATimesFn ATimes);
  SUNErrCode (*setoptions)(SUNDomEigEstimator DEE, const char* id, const char* file_name, int argc,
                           char* argv[]);
  SUNErrCode (*setmaxiters)(SUNDomEigEstimator DEE, long int max_iters);
  SUNErrCode (*setnumpreprocessiters)(SUNDomEigEstimator DEE, int num_iters);
  SUNErrCode (*setreltol)(SUNDomEigEstimator DEE, sunrealtype tol);
  SUNErrCode (*setinitialguess)(SUNDomEigEstimator DEE, N_Vector q);
  SUNErrCode (*initialize)(SUNDomEigEstimator DEE);
  SUNErrCode (*estimate)(SUNDomEigEstimator DEE, sunrealtype* lambdaR, sunrealtype* lambdaI);
  SUNErrCode (*getres)(SUNDomEigEstimator DEE, sunrealtype* res);
  SUNErrCode (*getnumiters)(SUNDomEigEstimator DEE, long int* num_iters);
  SUNErrCode (*getnumatimescalls)(SUNDomEigEstimator DEE, long int* num_ATimes);
  SUNErrCode (*write)(SUNDomEigEstimator DEE, FILE* outfile);
  SUNErrCode (*destroy)(SUNDomEigEstimator* DEEptr);
};

struct SUNDomEigEstimator_ {
  void* content;
  SUNDomEigEstimator_Ops ops;
  SUNContext sunctx;
};

/** An estimator with no content and no operations, for the caller to fill. */
SUNDIALS_EXPORT SUNDomEigEstimator SUNDomEigEstimator_NewEmpty(SUNContext sunctx);
/** Frees such a one, but not its content. */
SUNDIALS_EXPORT void SUNDomEigEstimator_FreeEmpty(SUNDomEigEstimator DEE);
/** Frees any estimator, and clears the handle. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Destroy(SUNDomEigEstimator* DEEptr);
/** Applies the arguments "ID.KEY VALUE", where a NULL id is "sundomeigestimator". The keys are
 * max_iters, num_preprocess_iters and rel_tol. There must be no file. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetOptions(SUNDomEigEstimator DEE, const char* id,
                                                         const char* file_name, int argc,
                                                         char* argv[]);
/** Sets the product with the matrix. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetATimes(SUNDomEigEstimator DEE, void* A_data,
                                                        SUNATimesFn ATimes);
/** The most iterations of an estimate; 0 or less for the default. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetMaxIters(SUNDomEigEstimator DEE,
                                                          long int max_iters);
/** The power iterations that come before each estimate; negative for the default of 100. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetNumPreprocessIters(SUNDomEigEstimator DEE,
                                                                    int num_iters);
/** The relative change at which an iteration ends; 0 or less for the default. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetRelTol(SUNDomEigEstimator DEE, sunrealtype tol);
/** Copies a guess at the eigenvector. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetInitialGuess(SUNDomEigEstimator DEE, N_Vector q);
/** Checks the settings. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Initialize(SUNDomEigEstimator DEE);
/** The eigenvalue of greatest magnitude. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Estimate(SUNDomEigEstimator DEE, sunrealtype* lambdaR,
                                                       sunrealtype* lambdaI);
/** The relative change in the last iteration. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_GetRes(SUNDomEigEstimator DEE, sunrealtype* res);
/** The iterations of the last estimate. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_GetNumIters(SUNDomEigEstimator DEE,
                                                          long int* num_iters);
/** The products so far. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_GetNumATimesCalls(SUNDomEigEstimator DEE,
                                                                long int* num_ATimes);
/** Prints the settings and the counts. */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Write(SUNDomEigEstimator DEE, FILE* outfile);

#ifdef __cplusplus
}
#endif

#endif
