// The fast error is taken to be proportional to the tolerance, so a controller of steps serves with
// an order of 0.
#include <sunadaptcontroller/sunadaptcontroller_mrihtol.h>

#include "sunadaptcontroller/common.hpp"

using namespace gnomon;
using namespace gnomon::controllers;
using HTolContent = SUNAdaptControllerContent_MRIHTol_;

namespace {

constexpr Key kHTolKeys[] = {key<SUNAdaptController_SetParams_MRIHTol>("params_mrihtol")};

template <class Operation, class... Arguments>
SUNErrCode on_both(const char* function, SUNAdaptController controller, Operation operation,
                   Arguments... arguments) {
  return with_content<HTolContent>(function, controller, [&](const HTolContent& c) {
    const SUNErrCode code = operation(c.HControl, arguments...);
    return code != 0 ? code : operation(c.TolControl, arguments...);
  });
}

SUNErrCode get_part(const char* function, SUNAdaptController controller,
                    SUNAdaptController HTolContent::*part, SUNAdaptController* result) {
  if (const SUNErrCode code =
          check_parameters(function, controller, SUNAdaptController_GetType_MRIHTol, 0))
    return code;
  return with_content<HTolContent>(
      function, controller, [&](const HTolContent& c) { *result = c.*part; }, result);
}

}  // namespace

SUNAdaptController SUNAdaptController_MRIHTol(SUNAdaptController HControl,
                                              SUNAdaptController TolControl, SUNContext sunctx) {
  if (SUNAdaptController_GetType(HControl) != SUN_ADAPTCONTROLLER_H ||
      SUNAdaptController_GetType(TolControl) != SUN_ADAPTCONTROLLER_H) {
    refuse_in(sunctx, SUN_ERR_ARG_INCOMPATIBLE, __func__,
              "Both controllers must be of the type SUN_ADAPTCONTROLLER_H.");
    return nullptr;
  }
  _generic_SUNAdaptController_Ops ops = {};
  ops.gettype = SUNAdaptController_GetType_MRIHTol;
  ops.estimatesteptol = SUNAdaptController_EstimateStepTol_MRIHTol;
  ops.reset = SUNAdaptController_Reset_MRIHTol;
  ops.setoptions = set_own_options<kHTolKeys>;
  ops.setdefaults = SUNAdaptController_SetDefaults_MRIHTol;
  ops.write = SUNAdaptController_Write_MRIHTol;
  ops.seterrorbias = SUNAdaptController_SetErrorBias_MRIHTol;
  ops.updatemrihtol = SUNAdaptController_UpdateMRIHTol_MRIHTol;
  ops.space = SUNAdaptController_Space_MRIHTol;
  SUNAdaptController controller =
      new_handle<SUNAdaptController, HTolContent>(__func__, sunctx, ops);
  if (controller == nullptr) return nullptr;
  *static_cast<HTolContent*>(controller->content) = {HControl, TolControl, 0, 0, 0};
  SUNAdaptController_SetParams_MRIHTol(controller, 0, 0, 0);
  return controller;
}

SUNErrCode SUNAdaptController_SetParams_MRIHTol(SUNAdaptController C, sunrealtype inner_max_relch,
                                                sunrealtype inner_min_tolfac,
                                                sunrealtype inner_max_tolfac) {
  if (const SUNErrCode code =
          check_parameters(__func__, C, SUNAdaptController_GetType_MRIHTol,
                           inner_max_relch + inner_min_tolfac + inner_max_tolfac))
    return code;
  const double least = inner_min_tolfac > 0 ? inner_min_tolfac : 1e-5;
  const double most = inner_max_tolfac > 0 ? inner_max_tolfac : 1;
  if (least > most)
    return refuse_for(C, SUN_ERR_ARG_OUTOFRANGE, __func__,
                      "The least factor is above the greatest.");
  auto& c = *static_cast<HTolContent*>(C->content);
  c = {c.HControl, c.TolControl, inner_max_relch >= 1 ? inner_max_relch : 20, least, most};
  return SUN_SUCCESS;
}

SUNErrCode SUNAdaptController_GetSlowController_MRIHTol(SUNAdaptController C,
                                                        SUNAdaptController* Cslow) {
  return get_part(__func__, C, &HTolContent::HControl, Cslow);
}

SUNErrCode SUNAdaptController_GetFastController_MRIHTol(SUNAdaptController C,
                                                        SUNAdaptController* Cfast) {
  return get_part(__func__, C, &HTolContent::TolControl, Cfast);
}

SUNAdaptController_Type SUNAdaptController_GetType_MRIHTol(SUNAdaptController /*C*/) {
  return SUN_ADAPTCONTROLLER_MRI_H_TOL;
}

SUNErrCode SUNAdaptController_EstimateStepTol_MRIHTol(SUNAdaptController C, sunrealtype H,
                                                      sunrealtype tolfac, int P, sunrealtype DSM,
                                                      sunrealtype dsm, sunrealtype* Hnew,
                                                      sunrealtype* tolfacnew) {
  return with_content<HTolContent>(__func__, C, [&](const HTolContent& c) -> SUNErrCode {
    if (const SUNErrCode code = SUNAdaptController_EstimateStep(c.HControl, H, P, DSM, Hnew))
      return code;
    if (const SUNErrCode code =
            SUNAdaptController_EstimateStep(c.TolControl, tolfac, 0, dsm, tolfacnew))
      return code;
    const double changed =
        std::min(std::max(*tolfacnew, tolfac / c.inner_max_relch), tolfac * c.inner_max_relch);
    *tolfacnew = std::clamp(changed, c.inner_min_tolfac, c.inner_max_tolfac);
    return SUN_SUCCESS;
  });
}

SUNErrCode SUNAdaptController_UpdateMRIHTol_MRIHTol(SUNAdaptController C, sunrealtype H,
                                                    sunrealtype tolfac, sunrealtype DSM,
                                                    sunrealtype dsm) {
  return with_content<HTolContent>(__func__, C, [&](const HTolContent& c) {
    const SUNErrCode code = SUNAdaptController_UpdateH(c.HControl, H, DSM);
    return code != 0 ? code : SUNAdaptController_UpdateH(c.TolControl, tolfac, dsm);
  });
}

SUNErrCode SUNAdaptController_Reset_MRIHTol(SUNAdaptController C) {
  return on_both(__func__, C, SUNAdaptController_Reset);
}

SUNErrCode SUNAdaptController_SetDefaults_MRIHTol(SUNAdaptController C) {
  if (const SUNErrCode code = SUNAdaptController_SetParams_MRIHTol(C, 0, 0, 0)) return code;
  return on_both(__func__, C, SUNAdaptController_SetDefaults);
}

SUNErrCode SUNAdaptController_SetErrorBias_MRIHTol(SUNAdaptController C, sunrealtype bias) {
  return on_both(__func__, C, SUNAdaptController_SetErrorBias, bias);
}

SUNErrCode SUNAdaptController_Write_MRIHTol(SUNAdaptController C, FILE* fptr) {
  const auto write = [&](const HTolContent& c) {
    print(fptr,
          "Multirate H-Tol SUNAdaptController module:\n  inner_max_relch  = %.15g\n  "
          "inner_min_tolfac = %.15g\n  inner_max_tolfac = %.15g\n",
          c.inner_max_relch, c.inner_min_tolfac, c.inner_max_tolfac);
    return on_both("SUNAdaptController_Write_MRIHTol", C, SUNAdaptController_Write, fptr);
  };
  return with_content<HTolContent>(__func__, C, write, fptr);
}

SUNErrCode SUNAdaptController_Space_MRIHTol(SUNAdaptController C, long* lenrw, long* leniw) {
  const auto add_up = [&](const HTolContent& c) {
    long reals = 0;
    long integers = 0;
    SUNAdaptController_Space(c.HControl, &reals, &integers);
    SUNAdaptController_Space(c.TolControl, lenrw, leniw);
    *lenrw += reals + 3;
    *leniw += integers;
  };
  return with_content<HTolContent>(__func__, C, add_up, lenrw, leniw);
}
