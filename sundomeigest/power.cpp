#include <sundomeigest/sundomeigest_power.h>

#include "sundomeigest/common.hpp"

using namespace gnomon;
using namespace gnomon::estimators;
using Content = SUNDomEigEstimatorContent_Power_;

SUNDomEigEstimator SUNDomEigEstimator_Power(N_Vector q, long max_iters, sunrealtype rel_tol,
                                            SUNContext sunctx) {
  if (!is_usable_guess(__func__, sunctx, q)) return nullptr;
  SUNDomEigEstimator made = new_handle<SUNDomEigEstimator, Content>(
      __func__, sunctx,
      {SUNDomEigEstimator_SetATimes_Power, nullptr, SUNDomEigEstimator_SetMaxIters_Power,
       SUNDomEigEstimator_SetNumPreprocessIters_Power, SUNDomEigEstimator_SetRelTol_Power,
       SUNDomEigEstimator_SetInitialGuess_Power, SUNDomEigEstimator_Initialize_Power,
       SUNDomEigEstimator_Estimate_Power, SUNDomEigEstimator_GetRes_Power,
       SUNDomEigEstimator_GetNumIters_Power, SUNDomEigEstimator_GetNumATimesCalls_Power,
       SUNDomEigEstimator_Write_Power, SUNDomEigEstimator_Destroy_Power});
  if (made == nullptr) return nullptr;
  auto& c = inside<Content>(made);
  c.V = N_VClone(q);
  c.q = N_VClone(q);
  if (c.V == nullptr || c.q == nullptr) {
    SUNDomEigEstimator_Destroy_Power(&made);
    return refuse(nullptr, __func__, kOutOfMemory);
  }
  c.num_warmups = kDefaultWarmUps;
  SUNDomEigEstimator_SetMaxIters_Power(made, max_iters);
  SUNDomEigEstimator_SetRelTol_Power(made, rel_tol);
  take_guess(__func__, made, q, c.V);
  return made;
}

SUNErrCode SUNDomEigEstimator_Destroy_Power(SUNDomEigEstimator* DEEptr) {
  if (DEEptr == nullptr || *DEEptr == nullptr) return SUN_SUCCESS;
  N_VDestroy(inside<Content>(*DEEptr).V);
  N_VDestroy(inside<Content>(*DEEptr).q);
  free_with_content(std::exchange(*DEEptr, nullptr));
  return SUN_SUCCESS;
}

SUNErrCode SUNDomEigEstimator_SetATimes_Power(SUNDomEigEstimator DEE, void* A_data,
                                              SUNATimesFn ATimes) {
  return set_product<Content>(__func__, DEE, A_data, ATimes);
}

SUNErrCode SUNDomEigEstimator_SetMaxIters_Power(SUNDomEigEstimator DEE, long max_iters) {
  return set(__func__, DEE, &Content::max_iters, max_iters > 0 ? max_iters : 100);
}

SUNErrCode SUNDomEigEstimator_SetNumPreprocessIters_Power(SUNDomEigEstimator DEE, int num_iters) {
  return set(__func__, DEE, &Content::num_warmups, num_iters >= 0 ? num_iters : kDefaultWarmUps);
}

SUNErrCode SUNDomEigEstimator_SetRelTol_Power(SUNDomEigEstimator DEE, sunrealtype tol) {
  if (std::isnan(tol))
    return gnomon::refuse_for(DEE, SUN_ERR_ARG_OUTOFRANGE, __func__, "The tolerance is NaN.");
  return set(__func__, DEE, &Content::rel_tol, tol > 0 ? tol : 0.005);
}

SUNErrCode SUNDomEigEstimator_SetInitialGuess_Power(SUNDomEigEstimator DEE, N_Vector q) {
  if (const SUNErrCode code = check(__func__, DEE)) return code;
  return take_guess(__func__, DEE, q, inside<Content>(DEE).V);
}

SUNErrCode SUNDomEigEstimator_Initialize_Power(SUNDomEigEstimator DEE) {
  return need_product<Content>(__func__, DEE);
}

// Rayleigh's quotient, until it settles.
SUNErrCode SUNDomEigEstimator_Estimate_Power(SUNDomEigEstimator DEE, sunrealtype* lambdaR,
                                             sunrealtype* lambdaI) {
  if (const SUNErrCode code = check(__func__, DEE, lambdaR, lambdaI)) return code;
  if (const SUNErrCode code = need_product<Content>(__func__, DEE)) return code;
  auto& c = inside<Content>(DEE);
  if (const SUNErrCode code = warm_up<Content>(__func__, DEE, c.V)) return code;
  *lambdaR = *lambdaI = 0;
  for (long i = 0; i < c.max_iters; ++i) {
    double length = 0;
    if (const SUNErrCode code = multiply<Content>(__func__, DEE, c.V, length)) return code;
    const double before = std::exchange(*lambdaR, N_VDotProd(c.V, c.q));
    c.res = length > 0 ? std::abs(*lambdaR - before) / std::abs(*lambdaR) : 0;
    if (c.res < c.rel_tol) break;
    N_VScale(1 / length, c.q, c.V);
  }
  return SUN_SUCCESS;
}

SUNErrCode SUNDomEigEstimator_GetRes_Power(SUNDomEigEstimator DEE, sunrealtype* res) {
  return get(__func__, DEE, &Content::res, res);
}

SUNErrCode SUNDomEigEstimator_GetNumIters_Power(SUNDomEigEstimator DEE, long* num_iters) {
  return get(__func__, DEE, &Content::num_iters, num_iters);
}

SUNErrCode SUNDomEigEstimator_GetNumATimesCalls_Power(SUNDomEigEstimator DEE, long* num_ATimes) {
  return get(__func__, DEE, &Content::num_ATimes, num_ATimes);
}

SUNErrCode SUNDomEigEstimator_Write_Power(SUNDomEigEstimator DEE, FILE* outfile) {
  if (const SUNErrCode code = check(__func__, DEE, outfile)) return code;
  const auto& c = inside<Content>(DEE);
  print(outfile,
        "\nPower Iteration SUNDomEigEstimator:\nMax. iters               = %ld\nNum. preprocessing "
        "iters = %d\nRelative tolerance       = %.15g\nResidual                 = %.15g\nNum. "
        "iters               = %ld\nNum. ATimes calls        = %ld\n\n",
        c.max_iters, c.num_warmups, c.rel_tol, c.res, c.num_iters, c.num_ATimes);
  return SUN_SUCCESS;
}
