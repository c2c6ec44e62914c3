// The doors to the calls on a forward record and on backward problems.
#pragma once

#include "cvodes/adjoint/adjoint.hpp"
#include "cvodes/api/call.hpp"

namespace gnomon::cvodes {

// The flags of these doors in each group of calls. That for a missing record is the same in all.
struct DoorFlags {
  int no_memory;
  int illegal_input;
};

inline constexpr DoorFlags kIntegratorFlags = {CV_MEM_NULL, CV_ILL_INPUT};
inline constexpr DoorFlags kLinearFlags = {CVLS_MEM_NULL, CVLS_ILL_INPUT};

// Runs action(call, adjoint), which gives a flag or nothing.
template <class Action>
int with_adjoint(const char* function, void* memory, Action action,
                 DoorFlags flags = kIntegratorFlags) {
  return with_memory(
      function, memory,
      [&](const Call& call) {
        Adjoint* adjoint = Adjoint::of(call.cv);
        if (adjoint == nullptr)
          return call.refuse(CV_NO_ADJ, "Illegal attempt to call before calling CVodeAdjInit.");
        return flag_of(action, call, *adjoint);
      },
      flags.no_memory);
}

// Runs action(call, problem). The call is on the backward integrator, under the caller's name.
template <class Action>
int with_backward(const char* function, void* memory, int which, Action action,
                  DoorFlags flags = kIntegratorFlags) {
  return with_adjoint(
      function, memory,
      [&](const Call& call, const Adjoint& adjoint) {
        if (which < 0 || which >= std::ssize(adjoint.problems)) {
          return call.reporter.report(flags.illegal_input, function,
                                      "Illegal value for which. It is %d, and CVodeCreateB has "
                                      "made %zu backward problems, numbered from 0.",
                                      which, adjoint.problems.size());
        }
        Backward& problem = *adjoint.problems[which];
        return flag_of(action, Call{{function, call.reporter}, problem.cv}, problem);
      },
      flags);
}

// Passes a call on to the backward integrator, as the forward function `inner`.
template <class... Parameters>
int pass_to_backward(const char* function, void* memory, int which, DoorFlags flags,
                     int (*inner)(void*, Parameters...),
                     std::type_identity_t<Parameters>... arguments) {
  return with_backward(
      function, memory, which,
      [&](const Call& call, const Backward&) { return inner(&call.cv, arguments...); }, flags);
}

}  // namespace gnomon::cvodes
