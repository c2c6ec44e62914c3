// How errors and warnings reach the user.
#pragma once

#include <sundials/sundials_context.h>

#include <cstdio>
#include <type_traits>

#include "core/text.hpp"

namespace gnomon {

inline constexpr int kWarningCode = 99;

// The destination of one integrator's messages. A handler may throw or longjmp, so a caller reports
// last, with its object in order and nothing on the stack to release.
struct Reporter {
  using Handler = void (*)(int code, const char* module, const char* function, char* message,
                           void* data);

  const char* module;
  SUNContext context = nullptr;
  FILE* file = stderr;
  Handler handler = nullptr;
  void* handler_data = nullptr;
  int memory_flag = -20;  // the family's

  // Both return `code`, which is a failure's flag or kWarningCode.
  [[gnu::cold]] int send(int code, const char* function, Message& message) const;
  [[gnu::cold]] GNOMON_PRINTF(4) int report(int code, const char* function, const char* format,
                                            ...) const;
};

// The call in which an object has failed. In generation 7 its context has the handlers.
struct Site {
  Site(const char* name, SUNContext owner = nullptr) : function(name), context(owner) {}
  template <class Object>
  Site(const char* name, const Object* object) requires requires {
    object->sunctx;
  } : Site(name, object != nullptr ? object->sunctx : nullptr) {
  }
  operator const char*() const { return function; }

  const char* function;
  SUNContext context;
};

// For objects without a handler of their own: vectors, matrices, solvers and the context.
[[gnu::cold]] GNOMON_PRINTF(2) void complain(Site site, const char* format, ...);
[[gnu::cold]] void complain_of(Site site, int code, const char* reason);

// Complains and gives back `result`.
template <class Result>
[[gnu::cold]] Result refuse(Result result, Site site, const char* reason) {
  if constexpr (std::is_same_v<Result, int>) {
    complain_of(site, result, reason);
  } else {
    complain_of(site, -1, reason);
  }
  return result;
}

// An object's code of failure, as the context's generation has it.
[[gnu::cold]] int code_for(SUNContext context, int code);
// Reports an object's failure, to the context's handlers if it has any, and gives that code.
[[gnu::cold]] int refuse_in(SUNContext context, int code, const char* function, const char* reason);

inline constexpr const char* kNotImplemented = "The object does not implement this operation.";
inline constexpr const char* kOutOfMemory = "A memory request failed.";
inline constexpr const char* kNullArgument = "An argument is NULL.";

// Whether none of the pointers is null; complains otherwise.
template <class... Pointers>
bool given(Site function, Pointers... pointers) {
  if (((pointers != nullptr) && ...)) [[likely]]
    return true;
  return refuse(false, function, kNullArgument);
}

}  // namespace gnomon
