#include <sunadaptcontroller/sunadaptcontroller_imexgus.h>

#include "sunadaptcontroller/common.hpp"

using namespace gnomon;
using namespace gnomon::controllers;
using GusContent = _SUNAdaptControllerContent_ImExGus;

namespace {
constexpr Key kGusKeys[] = {key<SUNAdaptController_SetParams_ImExGus>("params_imexgus")};
}

SUNAdaptController SUNAdaptController_ImExGus(SUNContext sunctx) {
  _generic_SUNAdaptController_Ops ops = {};
  ops.gettype = SUNAdaptController_GetType_ImExGus;
  ops.estimatestep = SUNAdaptController_EstimateStep_ImExGus;
  ops.reset = SUNAdaptController_Reset_ImExGus;
  ops.setoptions = set_own_options<kGusKeys>;
  ops.setdefaults = SUNAdaptController_SetDefaults_ImExGus;
  ops.write = SUNAdaptController_Write_ImExGus;
  ops.seterrorbias = SUNAdaptController_SetErrorBias_ImExGus;
  ops.updateh = SUNAdaptController_UpdateH_ImExGus;
  ops.space = SUNAdaptController_Space_ImExGus;
  SUNAdaptController controller = new_handle<SUNAdaptController, GusContent>(__func__, sunctx, ops);
  if (controller == nullptr) return nullptr;
  ops.setdefaults(controller);
  ops.reset(controller);
  return controller;
}

SUNErrCode SUNAdaptController_SetParams_ImExGus(SUNAdaptController C, sunrealtype k1e,
                                                sunrealtype k2e, sunrealtype k1i, sunrealtype k2i) {
  if (const SUNErrCode code =
          check_parameters(__func__, C, SUNAdaptController_GetType_ImExGus, k1e + k2e + k1i + k2i))
    return code;
  auto& c = *static_cast<GusContent*>(C->content);
  std::tie(c.k1e, c.k2e, c.k1i, c.k2i) = std::tuple(k1e, k2e, k1i, k2i);
  return SUN_SUCCESS;
}

SUNAdaptController_Type SUNAdaptController_GetType_ImExGus(SUNAdaptController /*C*/) {
  return SUN_ADAPTCONTROLLER_H;
}

SUNErrCode SUNAdaptController_EstimateStep_ImExGus(SUNAdaptController C, sunrealtype h, int p,
                                                   sunrealtype dsm, sunrealtype* hnew) {
  const auto estimate = [&](const GusContent& c) {
    const double power = -1.0 / (p + 1);
    const double error = biased(C, c.bias, dsm);
    const auto follow = [&](double gain, double trend_gain) {
      return std::pow(error, gain * power) * std::pow(error / c.ep, trend_gain * power);
    };
    *hnew = h * (c.firststep
                     ? std::pow(error, power)
                     : std::min(follow(c.k1e, c.k2e), std::abs(h / c.hp) * follow(c.k1i, c.k2i)));
    if (sets_no_bound(C, dsm)) *hnew = std::copysign(HUGE_VAL, h);
  };
  return with_content<GusContent>(__func__, C, estimate, hnew);
}

SUNErrCode SUNAdaptController_UpdateH_ImExGus(SUNAdaptController C, sunrealtype h,
                                              sunrealtype dsm) {
  return with_content<GusContent>(__func__, C, [&](GusContent& c) {
    c.ep = biased(C, c.bias, dsm);
    c.hp = h;
    c.firststep = SUNFALSE;
  });
}

SUNErrCode SUNAdaptController_Reset_ImExGus(SUNAdaptController C) {
  return with_content<GusContent>(__func__, C, [](GusContent& c) {
    c.ep = c.hp = 1;
    c.firststep = SUNTRUE;
  });
}

SUNErrCode SUNAdaptController_SetDefaults_ImExGus(SUNAdaptController C) {
  if (const SUNErrCode code = SUNAdaptController_SetParams_ImExGus(C, 0.367, 0.268, 0.98, 0.95))
    return code;
  return SUNAdaptController_SetErrorBias_ImExGus(C, 0);
}

SUNErrCode SUNAdaptController_SetErrorBias_ImExGus(SUNAdaptController C, sunrealtype bias) {
  return gnomon::controllers::set_bias<GusContent>(__func__, C, bias);
}

SUNErrCode SUNAdaptController_Write_ImExGus(SUNAdaptController C, FILE* fptr) {
  const auto write = [&](const GusContent& c) {
    print(
        fptr,
        "ImEx Gustafsson SUNAdaptController module:\n  k1e = %.15g\n  k2e = %.15g\n  k1i = %.15g\n "
        " k2i = %.15g\n  bias factor = %.15g\n  previous error = %.15g\n  previous step = %.15g\n",
        c.k1e, c.k2e, c.k1i, c.k2i, c.bias, c.ep, c.hp);
  };
  return with_content<GusContent>(__func__, C, write, fptr);
}

SUNErrCode SUNAdaptController_Space_ImExGus(SUNAdaptController C, long* lenrw, long* leniw) {
  return with_content<GusContent>(
      __func__, C, [&](const GusContent&) { std::tie(*lenrw, *leniw) = std::pair(7, 1); }, lenrw,
      leniw);
}
