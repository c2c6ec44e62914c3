// Splits the wall-clock time of an integrator's calls. There is one only while a report wants it.
#pragma once

#include <sundials/sundials_nvector.h>

#include <array>
#include <utility>

#include "core/system.hpp"

namespace gnomon {

using RhsFunction = int (*)(double t, N_Vector y, N_Vector f, void* user_data);

struct BoundRhs {
  RhsFunction function;
  void* data;
};

enum class Account { kUser, kLinearAlgebra, kIntegrator, kOutside };

class Ledger {
 public:
  // At the start of a call, whatever an exception has left.
  void open() {
    account_ = Account::kIntegrator;
    since_ = seconds_now();
  }

  // Gives the account that the time has gone to until now.
  [[gnu::noinline]] Account switch_to(Account account) {
    const double now = seconds_now();
    seconds_[static_cast<size_t>(account_)] += now - std::exchange(since_, now);
    return std::exchange(account_, account);
  }

  template <class Work>
  [[gnu::noinline]] auto charge(Account account, Work work) {
    const Account before = switch_to(account);
    const auto result = work();
    switch_to(before);
    return result;
  }

  // The same function, charged to the user, for a kernel to call.
  BoundRhs relay(BoundRhs rhs) {
    relayed_ = rhs;
    return {[](double t, N_Vector y, N_Vector f, void* self) {
              auto& ledger = *static_cast<Ledger*>(self);
              return ledger.charge(Account::kUser, [&] {
                return ledger.relayed_.function(t, y, f, ledger.relayed_.data);
              });
            },
            this};
  }

  double seconds(Account account) const { return seconds_[static_cast<size_t>(account)]; }

 private:
  std::array<double, 4> seconds_{};
  Account account_ = Account::kOutside;
  double since_ = 0;
  BoundRhs relayed_{};
};

}  // namespace gnomon
