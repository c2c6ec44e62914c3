// The SUNAdaptController handle.
#include <sundials/sundials_adaptcontroller.h>

#include "core/arguments.hpp"
#include "core/handle.hpp"

using namespace gnomon;
using ControllerOps = _generic_SUNAdaptController_Ops;

SUNAdaptController SUNAdaptController_NewEmpty(SUNContext sunctx) {
  return new_handle<SUNAdaptController>(__func__, sunctx);
}

void SUNAdaptController_DestroyEmpty(SUNAdaptController C) { free_empty(C); }

SUNErrCode SUNAdaptController_Destroy(SUNAdaptController C) {
  if (implements<&ControllerOps::destroy>(C)) return C->ops->destroy(C);
  free_with_content(C);
  return SUN_SUCCESS;
}

SUNAdaptController_Type SUNAdaptController_GetType(SUNAdaptController C) {
  return implements<&ControllerOps::gettype>(C) ? C->ops->gettype(C) : SUN_ADAPTCONTROLLER_NONE;
}

SUNErrCode SUNAdaptController_EstimateStep(SUNAdaptController C, sunrealtype h, int p,
                                           sunrealtype dsm, sunrealtype* hnew) {
  if (hnew == nullptr) return refuse_for(C, SUN_ERR_ARG_CORRUPT, __func__, kNullArgument);
  *hnew = h;
  return call_if_any<&ControllerOps::estimatestep>(__func__, C, h, p, dsm, hnew);
}

SUNErrCode SUNAdaptController_EstimateStepTol(SUNAdaptController C, sunrealtype H,
                                              sunrealtype tolfac, int P, sunrealtype DSM,
                                              sunrealtype dsm, sunrealtype* Hnew,
                                              sunrealtype* tolfacnew) {
  if (Hnew == nullptr || tolfacnew == nullptr)
    return refuse_for(C, SUN_ERR_ARG_CORRUPT, __func__, kNullArgument);
  *Hnew = H;
  *tolfacnew = tolfac;
  return call_if_any<&ControllerOps::estimatesteptol>(__func__, C, H, tolfac, P, DSM, dsm, Hnew,
                                                      tolfacnew);
}

SUNErrCode SUNAdaptController_UpdateH(SUNAdaptController C, sunrealtype h, sunrealtype dsm) {
  return call_if_any<&ControllerOps::updateh>(__func__, C, h, dsm);
}

SUNErrCode SUNAdaptController_UpdateMRIHTol(SUNAdaptController C, sunrealtype H, sunrealtype tolfac,
                                            sunrealtype DSM, sunrealtype dsm) {
  return call_if_any<&ControllerOps::updatemrihtol>(__func__, C, H, tolfac, DSM, dsm);
}

SUNErrCode SUNAdaptController_Reset(SUNAdaptController C) {
  return call_if_any<&ControllerOps::reset>(__func__, C);
}

SUNErrCode SUNAdaptController_SetDefaults(SUNAdaptController C) {
  return call_if_any<&ControllerOps::setdefaults>(__func__, C);
}

SUNErrCode SUNAdaptController_SetErrorBias(SUNAdaptController C, sunrealtype bias) {
  return call_if_any<&ControllerOps::seterrorbias>(__func__, C, bias);
}

SUNErrCode SUNAdaptController_Write(SUNAdaptController C, FILE* fptr) {
  if (fptr == nullptr) return refuse_for(C, SUN_ERR_ARG_CORRUPT, __func__, kNullArgument);
  return call_if_any<&ControllerOps::write>(__func__, C, fptr);
}

SUNErrCode SUNAdaptController_Space(SUNAdaptController C, long* lenrw, long* leniw) {
  if (lenrw == nullptr || leniw == nullptr)
    return refuse_for(C, SUN_ERR_ARG_CORRUPT, __func__, kNullArgument);
  *lenrw = *leniw = 0;
  return call_if_any<&ControllerOps::space>(__func__, C, lenrw, leniw);
}

// The parameters are written last, to show the result.
SUNErrCode SUNAdaptController_SetOptions(SUNAdaptController C, const char* id,
                                         const char* file_name, int argc, char* argv[]) {
  static constexpr Key kKeys[] = {key<SUNAdaptController_SetDefaults>("defaults"),
                                  key<SUNAdaptController_SetErrorBias>("error_bias"),
                                  known("write_parameters")};
  const Arguments arguments = {id, file_name, argc, argv};
  if (const SUNErrCode code = set_options(__func__, C, kKeys, "sunadaptcontroller", arguments))
    return code;
  return arguments.have("sunadaptcontroller", "write_parameters")
             ? SUNAdaptController_Write(C, stdout)
             : SUN_SUCCESS;
}
