// What every part of an integrator knows about the program that calls it.
#pragma once

#include <sundials/sundials_nvector.h>

#include <cfloat>
#include <utility>

#include "core/diagnostics.hpp"
#include "integration/ledger.hpp"

namespace gnomon {

inline constexpr double kRoundoff = DBL_EPSILON;

struct Client {
  // Gives what work() does. Its time goes to that account, if anyone is counting.
  template <class Work>
  [[gnu::always_inline]] auto charge(Account account, Work work) const {
    if (ledger == nullptr) [[likely]]
      return work();
    return ledger->charge(account, work);
  }
  // Calls a function of the program's.
  template <class Function, class... Arguments>
  [[gnu::always_inline]] int call(Function function, Arguments... arguments) const {
    return charge(Account::kUser, [=] { return function(arguments...); });
  }
  // The same for a kernel to call.
  BoundRhs bind(RhsFunction rhs) const {
    return ledger == nullptr ? BoundRhs{rhs, user_data} : ledger->relay({rhs, user_data});
  }

  Reporter reporter;
  void* user_data = nullptr;
  Ledger* ledger = nullptr;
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
