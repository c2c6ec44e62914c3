// The door that every C entry point goes through: it checks the handle, and carries the function's
// name for messages.
#pragma once

#include <cvode/cvode.h>

#include "cvodes/multistep.hpp"
#include "cvodes/package.hpp"
#include "integration/entry.hpp"

namespace gnomon::cvodes {

struct Call : Entry {
  Multistep& cv;

  int need_init(int flag = CV_NO_MALLOC) const {
    return cv.is_initialized() ? 0 : refuse(flag, "Attempt to call before CVodeInit.");
  }
  int need_vector(const char* name, N_Vector v, int flag = CV_ILL_INPUT) const {
    if (const int missing = need_init()) return missing;
    return matches_pattern(reporter, flag, function, name, v, cv.history().state()) ? 0 : flag;
  }

  // That the interpolant has a k-th derivative at t.
  int need_derivative(double t, int k) const;
  // The checks and the work of CVode and CVodeF.
  int evolve(double tout, N_Vector yout, double* tret, int task, bool recorded) const;
};

// What an action returns, or success if that is nothing.
template <class Action, class... Arguments>
int flag_of(Action action, Arguments&&... arguments) {
  if constexpr (std::is_void_v<decltype(action(arguments...))>) {
    action(arguments...);
    return CV_SUCCESS;
  } else {
    return action(arguments...);
  }
}

// Runs action(call), which gives a flag or nothing.
template <class Action>
int with_memory(const char* function, void* memory, Action action, int if_null = CV_MEM_NULL) {
  if (memory == nullptr) {
    return Reporter{kPackage.name}.report(
        if_null, function,
        if_null == CV_MEM_NULL ? "cvode_mem = NULL illegal." : "Integrator memory is NULL.");
  }
  auto& cv = *static_cast<Multistep*>(memory);
  return flag_of(action, Call{{function, cv.client.reporter}, cv});
}

// The same for the calls of cvode_ls.h: runs action(call, linear system, arguments).
template <class Action, class... Arguments>
int with_linear_system(const char* function, void* memory, Action action, Arguments... arguments) {
  return with_memory(
      function, memory,
      [&](const Call& call) {
        LinearSystem* system = call.cv.linear_system();
        if (system == nullptr)
          return call.refuse(CVLS_LMEM_NULL,
                             "Linear solver memory is NULL. Call CVodeSetLinearSolver first.");
        return action(call, *system, arguments...);
      },
      CVLS_MEM_NULL);
}

}  // namespace gnomon::cvodes
