// The SUNDomEigEstimator handle.
#include <sundials/sundials_domeigestimator.h>

#include "core/arguments.hpp"
#include "core/handle.hpp"

using namespace gnomon;
using EstimatorOps = SUNDomEigEstimator_Ops_;

SUNDomEigEstimator SUNDomEigEstimator_NewEmpty(SUNContext sunctx) {
  return new_handle<SUNDomEigEstimator>(__func__, sunctx);
}

void SUNDomEigEstimator_FreeEmpty(SUNDomEigEstimator DEE) { free_empty(DEE); }

SUNErrCode SUNDomEigEstimator_Destroy(SUNDomEigEstimator* DEEptr) {
  if (DEEptr == nullptr) return SUN_SUCCESS;
  if (implements<&EstimatorOps::destroy>(*DEEptr)) return (*DEEptr)->ops->destroy(DEEptr);
  free_with_content(std::exchange(*DEEptr, nullptr));
  return SUN_SUCCESS;
}

SUNErrCode SUNDomEigEstimator_SetOptions(SUNDomEigEstimator DEE, const char* id,
                                         const char* file_name, int argc, char* argv[]) {
  static constexpr Key kKeys[] = {
      key<SUNDomEigEstimator_SetMaxIters>("max_iters"),
      key<SUNDomEigEstimator_SetNumPreprocessIters>("num_preprocess_iters"),
      key<SUNDomEigEstimator_SetRelTol>("rel_tol")};
  return set_options(__func__, DEE, kKeys, "sundomeigestimator", {id, file_name, argc, argv});
}

SUNErrCode SUNDomEigEstimator_Estimate(SUNDomEigEstimator DEE, sunrealtype* lambdaR,
                                       sunrealtype* lambdaI) {
  if (!given(__func__, DEE, lambdaR, lambdaI)) return SUN_ERR_ARG_CORRUPT;
  return call_required<&EstimatorOps::estimate, int>(__func__, SUN_ERR_NOT_IMPLEMENTED, DEE,
                                                     lambdaR, lambdaI);
}

SUNErrCode SUNDomEigEstimator_SetATimes(SUNDomEigEstimator DEE, void* A_data, SUNATimesFn ATimes) {
  return call_if_any<&EstimatorOps::setatimes>(__func__, DEE, A_data, ATimes);
}

SUNErrCode SUNDomEigEstimator_SetMaxIters(SUNDomEigEstimator DEE, long int max_iters) {
  return call_if_any<&EstimatorOps::setmaxiters>(__func__, DEE, max_iters);
}

SUNErrCode SUNDomEigEstimator_SetNumPreprocessIters(SUNDomEigEstimator DEE, int num_iters) {
  return call_if_any<&EstimatorOps::setnumpreprocessiters>(__func__, DEE, num_iters);
}

SUNErrCode SUNDomEigEstimator_SetRelTol(SUNDomEigEstimator DEE, sunrealtype tol) {
  return call_if_any<&EstimatorOps::setreltol>(__func__, DEE, tol);
}

SUNErrCode SUNDomEigEstimator_SetInitialGuess(SUNDomEigEstimator DEE, N_Vector q) {
  return call_if_any<&EstimatorOps::setinitialguess>(__func__, DEE, q);
}

SUNErrCode SUNDomEigEstimator_Initialize(SUNDomEigEstimator DEE) {
  return call_if_any<&EstimatorOps::initialize>(__func__, DEE);
}

SUNErrCode SUNDomEigEstimator_GetRes(SUNDomEigEstimator DEE, sunrealtype* res) {
  if (!given(__func__, res)) return SUN_ERR_ARG_CORRUPT;
  *res = 0;
  return call_if_any<&EstimatorOps::getres>(__func__, DEE, res);
}

SUNErrCode SUNDomEigEstimator_GetNumIters(SUNDomEigEstimator DEE, long int* num_iters) {
  if (!given(__func__, num_iters)) return SUN_ERR_ARG_CORRUPT;
  *num_iters = 0;
  return call_if_any<&EstimatorOps::getnumiters>(__func__, DEE, num_iters);
}

SUNErrCode SUNDomEigEstimator_GetNumATimesCalls(SUNDomEigEstimator DEE, long int* num_ATimes) {
  if (!given(__func__, num_ATimes)) return SUN_ERR_ARG_CORRUPT;
  *num_ATimes = 0;
  return call_if_any<&EstimatorOps::getnumatimescalls>(__func__, DEE, num_ATimes);
}

SUNErrCode SUNDomEigEstimator_Write(SUNDomEigEstimator DEE, FILE* outfile) {
  return call_if_any<&EstimatorOps::write>(__func__, DEE, outfile);
}
