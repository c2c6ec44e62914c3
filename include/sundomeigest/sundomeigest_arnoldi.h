/** @file
 * Arnoldi's iteration, which also finds a complex pair. It needs no LAPACK.
 */
#ifndef GNOMON_SUNDOMEIGEST_ARNOLDI_H
#define GNOMON_SUNDOMEIGEST_ARNOLDI_H

#include <gnomon/api7.h>
#include <sundials/sundials_domeigestimator.h>

#ifdef __cplusplus
extern "C" {
#endif

struct SUNDomEigEstimatorContent_Arnoldi_ {
  SUNATimesFn ATimes;
  void* ATdata;
  N_Vector* V; /**< The basis, whose first vector is the guess at the eigenvector. */
  N_Vector q;  /**< A product. */
  int kry_dim;
  int num_warmups;
  long int num_iters;
  long int num_ATimes;
};
typedef struct SUNDomEigEstimatorContent_Arnoldi_* SUNDomEigEstimatorContent_Arnoldi;

/** Makes one that starts from a copy of q, with a basis of 3 to 64 vectors; 3 for fewer. NULL on
 * failure. */
SUNDIALS_EXPORT SUNDomEigEstimator SUNDomEigEstimator_Arnoldi(N_Vector q, int kry_dim,
                                                              SUNContext sunctx);

/** @name The operations of sundials_domeigestimator.h */
/** @{ */
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetATimes_Arnoldi(SUNDomEigEstimator DEE,
                                                                void* A_data, SUNATimesFn ATimes);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetNumPreprocessIters_Arnoldi(SUNDomEigEstimator DEE,
                                                                            int num_iters);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_SetInitialGuess_Arnoldi(SUNDomEigEstimator DEE,
                                                                      N_Vector q);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Initialize_Arnoldi(SUNDomEigEstimator DEE);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Estimate_Arnoldi(SUNDomEigEstimator DEE,
                                                               sunrealtype* lambdaR,
                                                               sunrealtype* lambdaI);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_GetNumIters_Arnoldi(SUNDomEigEstimator DEE,
                                                                  long int* num_iters);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_GetNumATimesCalls_Arnoldi(SUNDomEigEstimator DEE,
                                                                        long int* num_ATimes);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Write_Arnoldi(SUNDomEigEstimator DEE, FILE* outfile);
SUNDIALS_EXPORT SUNErrCode SUNDomEigEstimator_Destroy_Arnoldi(SUNDomEigEstimator* DEEptr);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
