// What the stock estimators share. Each content has ATimes, ATdata, q, num_warmups, num_iters and
// num_ATimes.
#pragma once

#include <sundials/sundials_domeigestimator.h>

#include <utility>

#include "core/handle.hpp"

namespace gnomon::estimators {

inline constexpr int kDefaultWarmUps = 100;

inline double length_of(N_Vector v) { return std::sqrt(N_VDotProd(v, v)); }

// Whether the vector can start an iteration; says why not.
inline bool is_usable_guess(const char* function, SUNContext context, N_Vector q) {
  using Ops = _generic_N_Vector_Ops;
  const char* objection =
      !implements<&Ops::nvclone>(q) || !implements<&Ops::nvdotprod>(q) ||
              !implements<&Ops::nvscale>(q) || !implements<&Ops::nvlinearsum>(q)
          ? "The guess must be a vector with N_VClone, N_VDotProd, N_VScale and N_VLinearSum."
      : !std::isnormal(length_of(q)) ? "The guess must be finite, and not zero."
                                     : nullptr;
  if (objection != nullptr) refuse_in(context, SUN_ERR_ARG_INCOMPATIBLE, function, objection);
  return objection == nullptr;
}

template <class Content>
Content& inside(SUNDomEigEstimator estimator) {
  return *static_cast<Content*>(estimator->content);
}

// 0 if there is content, and none of the pointers is null.
template <class... Pointers>
SUNErrCode check(const char* function, SUNDomEigEstimator estimator, Pointers... pointers) {
  if (estimator != nullptr && estimator->content != nullptr && ((pointers != nullptr) && ...))
    return SUN_SUCCESS;
  return refuse_for(estimator, SUN_ERR_ARG_CORRUPT, function, kNullArgument);
}

template <class Content, class T>
SUNErrCode set(const char* function, SUNDomEigEstimator estimator, T Content::*member,
               std::type_identity_t<T> value) {
  if (const SUNErrCode code = check(function, estimator)) return code;
  inside<Content>(estimator).*member = value;
  return SUN_SUCCESS;
}

template <class Content, class T>
SUNErrCode get(const char* function, SUNDomEigEstimator estimator, T Content::*member, T* value) {
  if (const SUNErrCode code = check(function, estimator, value)) return code;
  *value = inside<Content>(estimator).*member;
  return SUN_SUCCESS;
}

template <class Content>
SUNErrCode set_product(const char* function, SUNDomEigEstimator estimator, void* data,
                       SUNATimesFn product) {
  if (const SUNErrCode code = check(function, estimator, product)) return code;
  inside<Content>(estimator).ATdata = data;
  return set(function, estimator, &Content::ATimes, product);
}

template <class Content>
SUNErrCode need_product(const char* function, SUNDomEigEstimator estimator) {
  if (const SUNErrCode code = check(function, estimator)) return code;
  return inside<Content>(estimator).ATimes != nullptr
             ? SUN_SUCCESS
             : refuse_for(estimator, SUN_ERR_ARG_CORRUPT, function,
                          "There is no product: call SUNDomEigEstimator_SetATimes.");
}

inline SUNErrCode take_guess(const char* function, SUNDomEigEstimator estimator, N_Vector q,
                             N_Vector v) {
  if (!is_usable_guess(function, estimator->sunctx, q)) return SUN_ERR_ARG_INCOMPATIBLE;
  N_VScale(1 / length_of(q), q, v);
  return SUN_SUCCESS;
}

// The content's q = A v, and its length.
template <class Content>
SUNErrCode multiply(const char* function, SUNDomEigEstimator estimator, N_Vector v,
                    double& length) {
  Content& c = inside<Content>(estimator);
  ++c.num_ATimes;
  ++c.num_iters;
  if (c.ATimes(c.ATdata, v, c.q) == 0 && std::isfinite(length = length_of(c.q))) return SUN_SUCCESS;
  return refuse_for(estimator, SUN_ERR_USER_FCN_FAIL, function,
                    "The product has failed, or is not finite.");
}

// Starts an estimate with the power iterations that come first. A v that A takes to zero stays.
template <class Content>
SUNErrCode warm_up(const char* function, SUNDomEigEstimator estimator, N_Vector v) {
  Content& c = inside<Content>(estimator);
  c.num_iters = 0;
  double length = 1;
  for (int i = 0; i < c.num_warmups && length > 0; ++i) {
    if (const SUNErrCode code = multiply<Content>(function, estimator, v, length)) return code;
    if (length > 0) N_VScale(1 / length, c.q, v);
  }
  return SUN_SUCCESS;
}

}  // namespace gnomon::estimators
