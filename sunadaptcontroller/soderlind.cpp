#include <sunadaptcontroller/sunadaptcontroller_soderlind.h>

#include "sunadaptcontroller/common.hpp"

using namespace gnomon;
using namespace gnomon::controllers;
using Content = _SUNAdaptControllerContent_Soderlind;

namespace {

using Gains = std::array<double, 5>;
constexpr Gains kDefaultGains = {1.25, 0.5, -0.75, 0.25, 0.75};

constexpr Key kKeys[] = {key<SUNAdaptController_SetParams_Soderlind>("params_soderlind"),
                         key<SUNAdaptController_SetParams_PID>("params_pid"),
                         key<SUNAdaptController_SetParams_PI>("params_pi"),
                         key<SUNAdaptController_SetParams_I>("params_i"),
                         key<SUNAdaptController_SetParams_ExpGus>("params_expgus"),
                         key<SUNAdaptController_SetParams_ImpGus>("params_impgus")};

SUNErrCode set_gains(const char* function, SUNAdaptController controller, const Gains& gains) {
  const auto [k1, k2, k3, k4, k5] = gains;
  if (const SUNErrCode code = check_parameters(
          function, controller, SUNAdaptController_GetType_Soderlind, k1 + k2 + k3 + k4 + k5))
    return code;
  auto& c = *static_cast<Content*>(controller->content);
  std::tie(c.k1, c.k2, c.k3, c.k4, c.k5) = std::tuple_cat(gains);
  c.historysize = k3 != 0 || k5 != 0 ? 2 : k2 != 0 || k4 != 0 ? 1 : 0;
  return SUN_SUCCESS;
}

SUNAdaptController make(const char* function, SUNContext context, const Gains& gains) {
  _generic_SUNAdaptController_Ops ops = {};
  ops.gettype = SUNAdaptController_GetType_Soderlind;
  ops.estimatestep = SUNAdaptController_EstimateStep_Soderlind;
  ops.reset = SUNAdaptController_Reset_Soderlind;
  ops.setoptions = set_own_options<kKeys>;
  ops.setdefaults = SUNAdaptController_SetDefaults_Soderlind;
  ops.write = SUNAdaptController_Write_Soderlind;
  ops.seterrorbias = SUNAdaptController_SetErrorBias_Soderlind;
  ops.updateh = SUNAdaptController_UpdateH_Soderlind;
  ops.space = SUNAdaptController_Space_Soderlind;
  SUNAdaptController controller = new_handle<SUNAdaptController, Content>(function, context, ops);
  if (controller == nullptr) return nullptr;
  ops.setdefaults(controller);
  ops.reset(controller);
  set_gains(function, controller, gains);
  return controller;
}

}  // namespace

SUNAdaptController SUNAdaptController_Soderlind(SUNContext sunctx) {
  return make(__func__, sunctx, kDefaultGains);
}
SUNAdaptController SUNAdaptController_PID(SUNContext sunctx) {
  return make(__func__, sunctx, {0.58, -0.21, 0.1});
}
SUNAdaptController SUNAdaptController_PI(SUNContext sunctx) {
  return make(__func__, sunctx, {0.8, -0.31});
}
SUNAdaptController SUNAdaptController_I(SUNContext sunctx) { return make(__func__, sunctx, {1}); }
SUNAdaptController SUNAdaptController_ExpGus(SUNContext sunctx) {
  return make(__func__, sunctx, {0.635, -0.268});
}
SUNAdaptController SUNAdaptController_ImpGus(SUNContext sunctx) {
  return make(__func__, sunctx, {1.93, -0.95, 0, 1});
}
SUNAdaptController SUNAdaptController_H0211(SUNContext sunctx) {
  return make(__func__, sunctx, {0.5, 0.5, 0, -0.5});
}
SUNAdaptController SUNAdaptController_H0321(SUNContext sunctx) {
  return make(__func__, sunctx, kDefaultGains);
}
SUNAdaptController SUNAdaptController_H211(SUNContext sunctx) {
  return make(__func__, sunctx, {0.25, 0.25, 0, -0.25});
}
SUNAdaptController SUNAdaptController_H312(SUNContext sunctx) {
  return make(__func__, sunctx, {0.125, 0.25, 0.125, -0.375, -0.125});
}

SUNErrCode SUNAdaptController_SetParams_Soderlind(SUNAdaptController C, sunrealtype k1,
                                                  sunrealtype k2, sunrealtype k3, sunrealtype k4,
                                                  sunrealtype k5) {
  return set_gains(__func__, C, {k1, k2, k3, k4, k5});
}

SUNErrCode SUNAdaptController_SetParams_PID(SUNAdaptController C, sunrealtype k1, sunrealtype k2,
                                            sunrealtype k3) {
  return set_gains(__func__, C, {k1, k2, k3});
}

SUNErrCode SUNAdaptController_SetParams_PI(SUNAdaptController C, sunrealtype k1, sunrealtype k2) {
  return set_gains(__func__, C, {k1, k2});
}

SUNErrCode SUNAdaptController_SetParams_I(SUNAdaptController C, sunrealtype k1) {
  return set_gains(__func__, C, {k1});
}

SUNErrCode SUNAdaptController_SetParams_ExpGus(SUNAdaptController C, sunrealtype k1,
                                               sunrealtype k2) {
  return set_gains(__func__, C, {k1 + k2, -k2});
}

SUNErrCode SUNAdaptController_SetParams_ImpGus(SUNAdaptController C, sunrealtype k1,
                                               sunrealtype k2) {
  return set_gains(__func__, C, {k1 + k2, -k2, 0, 1});
}

SUNAdaptController_Type SUNAdaptController_GetType_Soderlind(SUNAdaptController /*C*/) {
  return SUN_ADAPTCONTROLLER_H;
}

SUNErrCode SUNAdaptController_EstimateStep_Soderlind(SUNAdaptController C, sunrealtype h, int p,
                                                     sunrealtype dsm, sunrealtype* hnew) {
  const auto estimate = [&](const Content& c) {
    const double power = -1.0 / (p + 1);
    const bool is_ready = c.firststeps >= c.historysize;
    *hnew = h * std::pow(biased(C, c.bias, dsm), is_ready ? c.k1 * power : power);
    if (is_ready && c.historysize > 0)
      *hnew *= std::pow(c.ep, c.k2 * power) * std::pow(std::abs(h / c.hp), c.k4);
    if (is_ready && c.historysize > 1)
      *hnew *= std::pow(c.epp, c.k3 * power) * std::pow(std::abs(c.hp / c.hpp), c.k5);
    if (sets_no_bound(C, dsm) && c.k1 > 0) *hnew = std::copysign(HUGE_VAL, h);
  };
  return with_content<Content>(__func__, C, estimate, hnew);
}

SUNErrCode SUNAdaptController_UpdateH_Soderlind(SUNAdaptController C, sunrealtype h,
                                                sunrealtype dsm) {
  return with_content<Content>(__func__, C, [&](Content& c) {
    c.epp = std::exchange(c.ep, biased(C, c.bias, dsm));
    c.hpp = std::exchange(c.hp, h);
    c.firststeps = std::min(c.firststeps + 1, 2);
  });
}

SUNErrCode SUNAdaptController_Reset_Soderlind(SUNAdaptController C) {
  return with_content<Content>(__func__, C, [](Content& c) {
    c.ep = c.epp = c.hp = c.hpp = 1;
    c.firststeps = 0;
  });
}

SUNErrCode SUNAdaptController_SetDefaults_Soderlind(SUNAdaptController C) {
  if (const SUNErrCode code = set_gains(__func__, C, kDefaultGains)) return code;
  return SUNAdaptController_SetErrorBias_Soderlind(C, 0);
}

SUNErrCode SUNAdaptController_SetErrorBias_Soderlind(SUNAdaptController C, sunrealtype bias) {
  return gnomon::controllers::set_bias<Content>(__func__, C, bias);
}

SUNErrCode SUNAdaptController_Write_Soderlind(SUNAdaptController C, FILE* fptr) {
  const auto write = [&](const Content& c) {
    print(fptr,
          "Soderlind SUNAdaptController module:\n  k1 = %.15g\n  k2 = %.15g\n  k3 = %.15g\n  k4 = "
          "%.15g\n  k5 = %.15g\n  bias factor = %.15g\n  previous error = %.15g\n  "
          "previous-previous error = %.15g\n  previous step = %.15g\n  previous-previous step = "
          "%.15g\n  firststeps = %i\n  historysize = %i\n",
          c.k1, c.k2, c.k3, c.k4, c.k5, c.bias, c.ep, c.epp, c.hp, c.hpp, c.firststeps,
          c.historysize);
  };
  return with_content<Content>(__func__, C, write, fptr);
}

SUNErrCode SUNAdaptController_Space_Soderlind(SUNAdaptController C, long* lenrw, long* leniw) {
  return with_content<Content>(
      __func__, C, [&](const Content&) { std::tie(*lenrw, *leniw) = std::pair(10, 2); }, lenrw,
      leniw);
}
