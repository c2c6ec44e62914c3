/** @file
 * The power iteration, for a dominant eigenvalue that has no imaginary part.
 */
#ifndef GNOMON_SUNDOMEIGEST_POWER_H
#define GNOMON_SUNDOMEIGEST_POWER_H

#include <gnomon/api7.h>
#include <sundials/sundials_domeigestimator.h>

#ifdef __cplusplus
extern "C" {
#endif

struct SUNDomEigEstimatorContent_Power_ {
  SUNATimesFn ATimes;
  void* ATdata;
  N_Vector V; /**< The guess at the eigenvector. */
  N_Vector q; /**< Its product. */
  int num_warmups;
  long int max_iters;
  long int num_iters;
  long int num_ATimes;
  sunrealtype rel_tol;
  sunrealtype res;
};
typedef struct SUNDomEigEstimatorContent_Power_* SUNDomEigEstimatorContent_Power;

/** Makes one that starts from a copy of q. For 0 it takes 100 iterations and a tolerance of 0.005.
 * NULL on failure. */
SUNDIALS_EXPORT SUNDomEigEstimator SUNDomEigEstimator_Power(N_Vector q, long int max_iters,
                                                            sunrealtype rel_tol, SUNContext sunctx);

/** @name The operations of sundials_domeigestimator.h */
/** @{ */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetATimes_Power(SUNDomEigEstimator DEE, void* A_data,
                                                              SUNATimesFn ATimes);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetMaxIters_Power(SUNDomEigEstimator DEE,
                                                                long int max_iters);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetNumPreprocessIters_Power(SUNDomEigEstimator DEE,
                                                                          int num_iters);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetRelTol_Power(SUNDomEigEstimator DEE,
                                                              sunrealtype tol);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetInitialGuess_Power(SUNDomEigEstimator DEE,
                                                                    N_Vector q);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Initialize_Power(SUNDomEigEstimator DEE);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Estimate_Power(SUNDomEigEstimator DEE,
                                                             sunrealtype* lambdaR,
                                                             sunrealtype* lambdaI);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_GetRes_Power(SUNDomEigEstimator DEE,
                                                           sunrealtype* res);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_GetNumIters_Power(SUNDomEigEstimator DEE,
                                                                long int* num_iters);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_GetNumATimesCalls_Power(SUNDomEigEstimator DEE,
                                                                      long int* num_ATimes);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Write_Power(SUNDomEigEstimator DEE, FILE* outfile);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Destroy_Power(SUNDomEigEstimator* DEEptr);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
