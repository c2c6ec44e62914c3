// The door that every C entry point goes through: it checks the handle, and carries the function's
// name for messages.
#pragma once

#include <cvode/cvode.h>

#include <initializer_list>
#include <type_traits>

#include "cvodes/multistep.hpp"

namespace gnomon::cvodes {

struct Call {
  const char* function;
  Multistep& cv;

  const Reporter& reporter() const { return cv.client.reporter; }

  int refuse(int flag, const char* reason) const {
    return reporter().report(flag, function, "%s", reason);
  }

  // Each of these gives 0, or reports and gives the flag.
  int need_init(int flag = CV_NO_MALLOC) const {
    return cv.is_initialized() ? 0 : refuse(flag, "Attempt to call before CVodeInit.");
  }
  int need_number(double value, int flag = CV_ILL_INPUT) const {
    return !std::isnan(value) ? 0 : refuse(flag, "The value is NaN.");
  }
  int need_vector(const char* name, N_Vector v, int flag = CV_ILL_INPUT) const {
    if (const int missing = need_init()) return missing;
    return matches_pattern(reporter(), flag, function, name, v, cv.history().state()) ? 0 : flag;
  }

  // Stores each value through the pointer before it.
  template <class T, class... Rest>
  int give(int flag, T* destination, std::type_identity_t<T> value, Rest... rest) const {
    if (destination == nullptr) return refuse(flag, "An output pointer is NULL.");
    *destination = value;
    if constexpr (sizeof...(rest) > 0) return give(flag, rest...);
    return 0;
  }
};

// Runs action(call), which gives a flag or nothing.
template <class Action>
int with_memory(const char* function, void* memory, Action action, int if_null = CV_MEM_NULL) {
  if (memory == nullptr) {
    return Reporter{"CVODE"}.report(
        if_null, function,
        if_null == CV_MEM_NULL ? "cvode_mem = NULL illegal." : "Integrator memory is NULL.");
  }
  const Call call = {function, *static_cast<Multistep*>(memory)};
  if constexpr (std::is_void_v<decltype(action(call))>) {
    action(call);
    return CV_SUCCESS;
  } else {
    return action(call);
  }
}

// The same for the calls of cvode_ls.h: runs action(call, linear system).
template <class Action>
int with_linear_system(const char* function, void* memory, Action action) {
  return with_memory(
      function, memory,
      [&](const Call& call) {
        LinearSystem* system = call.cv.linear_system();
        if (system == nullptr)
          return call.refuse(CVLS_LMEM_NULL,
                             "Linear solver memory is NULL. Call CVodeSetLinearSolver first.");
        return action(call, *system);
      },
      CVLS_MEM_NULL);
}

struct FlagName {
  long flag;
  const char* name;
};

#define GNOMON_FLAG_NAME(flag) \
  { flag, #flag }

inline char* name_of_flag(long flag, std::initializer_list<FlagName> names) {
  const FlagName* found = std::ranges::find(names, flag, &FlagName::flag);
  return duplicate(found != names.end() ? found->name : "NONE");
}

}  // namespace gnomon::cvodes
