// What every part of an integrator knows about the program that calls it.
#pragma once

#include <sundials/sundials_nvector.h>

#include <cfloat>
#include <utility>

#include "core/diagnostics.hpp"

namespace gnomon {

inline constexpr double kRoundoff = DBL_EPSILON;

using RhsFunction = int (*)(double t, N_Vector y, N_Vector f, void* user_data);

struct Client {
  Reporter reporter;
  void* user_data = nullptr;
};

// The flags that have the same value in the integrator families.
namespace flag {
inline constexpr int kSuccess = 0;
inline constexpr int kStopTime = 1;
inline constexpr int kRoot = 2;
inline constexpr int kTooMuchWork = -1;
inline constexpr int kTooMuchAccuracy = -2;
inline constexpr int kErrorTestFailed = -3;
inline constexpr int kLinearInitFailed = -5;
inline constexpr int kLinearSetUpFailed = -6;
inline constexpr int kLinearSolveFailed = -7;
inline constexpr int kRhsFailed = -8;
inline constexpr int kFirstRhsFailed = -9;
inline constexpr int kRhsFailedRepeatedly = -10;
inline constexpr int kRhsFailedWithoutRemedy = -11;
inline constexpr int kRootFunctionFailed = -12;
inline constexpr int kMemoryFailure = -20;
inline constexpr int kIllegalInput = -22;
inline constexpr int kTooClose = -27;
}  // namespace flag

}  // namespace gnomon
