// What the stock controllers share.
#pragma once

#include <sundials/sundials_adaptcontroller.h>

#include <tuple>

#include "core/arguments.hpp"

namespace gnomon::controllers {

// Runs action(content), which gives a code or nothing. None of the pointers may be null.
template <class Content, class Action, class... Pointers>
SUNErrCode with_content(const char* function, SUNAdaptController controller, Action action,
                        Pointers... pointers) {
  if (controller == nullptr || controller->content == nullptr || ((pointers == nullptr) || ...))
    return refuse_for(controller, SUN_ERR_ARG_CORRUPT, function, kNullArgument);
  auto& content = *static_cast<Content*>(controller->content);
  if constexpr (std::is_void_v<decltype(action(content))>) {
    action(content);
    return SUN_SUCCESS;
  } else {
    return action(content);
  }
}

// That the controller has that `gettype`, and that the sum of some parameters is finite.
inline SUNErrCode check_parameters(const char* function, SUNAdaptController controller,
                                   SUNAdaptController_Type (*get_type)(SUNAdaptController),
                                   double sum) {
  if (controller == nullptr || controller->content == nullptr)
    return refuse_for(controller, SUN_ERR_ARG_CORRUPT, function, kNullArgument);
  if (controller->ops->gettype != get_type)
    return refuse_for(controller, SUN_ERR_ARG_WRONGTYPE, function,
                      "The controller is of another kind.");
  return std::isfinite(sum) ? SUN_SUCCESS
                            : refuse_for(controller, SUN_ERR_ARG_OUTOFRANGE, function,
                                         "A parameter is not finite.");
}

template <class Content>
SUNErrCode set_bias(const char* function, SUNAdaptController controller, double bias) {
  if (std::isnan(bias))
    return refuse_for(controller, SUN_ERR_ARG_OUTOFRANGE, function, "The bias is NaN.");
  return with_content<Content>(function, controller, [&](Content& c) {
    c.bias = bias > 0 ? bias : generation_of(controller->sunctx).controller_bias;
  });
}

// The error times the bias, above a floor: zero would give NaN beside a negative gain. The floor of
// SUNDIALS 6 is in its manual.
inline double biased(SUNAdaptController controller, double bias, double error) {
  constexpr double kFloors[] = {1e-10, 1e-100};
  return std::max(bias * error, kFloors[generation_of(controller->sunctx).index]);
}

// SUNDIALS 7 has no floor, so a step without any error sets no bound on the next.
inline bool sets_no_bound(SUNAdaptController controller, double error) {
  return error == 0 && generation_of(controller->sunctx).index > 0;
}

inline constexpr Key kCommonKeys[] = {known("defaults"), known("error_bias"),
                                      known("write_parameters")};

template <const auto& kKeys>
SUNErrCode set_own_options(SUNAdaptController controller, const char* id, const char* file,
                           int count, char** words) {
  return apply_to("SUNAdaptController_SetOptions", controller,
                  {"sunadaptcontroller", kKeys, kCommonKeys}, {id, file, count, words});
}

}  // namespace gnomon::controllers
