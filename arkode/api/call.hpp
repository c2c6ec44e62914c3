// The door that every C entry point goes through: it checks the handle, and carries the function's
// name for messages. An operation is written once; the functions of the steppers that have it
// follow it.
#pragma once

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_mristep.h>

#include "arkode/driver.hpp"
#include "arkode/multirate.hpp"
#include "arkode/runge_kutta.hpp"
#include "integration/entry.hpp"

namespace gnomon::arkode {

struct Call : Entry {
  Driver& ark;

  bool is_multirate() const { return &ark.stepper == &kMriStep; }

  int need_vector(const char* name, N_Vector v, int flag = ARK_ILL_INPUT) const {
    return matches_pattern(reporter, flag, function, name, v, ark.state()) ? 0 : flag;
  }

  // Stores each value through the pointer before it.
  template <class... Pairs>
  int answer(Pairs... pairs) const {
    return give(ARK_ILL_INPUT, pairs...);
  }
};

// Runs operation(call, arguments), which gives a flag or nothing.
template <int kIfNull = ARK_MEM_NULL, class Operation, class... Arguments>
int run(const char* function, void* memory, Operation operation, Arguments... arguments) {
  if (memory == nullptr) {
    return Reporter{"ARKODE"}.report(
        kIfNull, function,
        kIfNull == ARK_MEM_NULL ? "arkode_mem = NULL illegal." : "Integrator memory is NULL.");
  }
  auto& ark = *static_cast<Driver*>(memory);
  const Call call = {{function, ark.client.reporter}, ark};
  if constexpr (std::is_void_v<decltype(operation(call, arguments...))>) {
    operation(call, arguments...);
    return ARK_SUCCESS;
  } else {
    return operation(call, arguments...);
  }
}

// Runs operation(call, formula, arguments) for a stepper with that kind of formula.
template <class Kind, class Operation, class... Arguments>
int run_on(const char* function, void* memory, Operation operation, Arguments... arguments) {
  return run(function, memory, [&](const Call& call) {
    if (call.ark.stepper.formula != Kind::kKind)
      return call.reporter.report(ARK_ILL_INPUT, function, "This memory belongs to %s.",
                                  call.ark.stepper.title);
    return operation(call, static_cast<Kind&>(call.ark.formula()), arguments...);
  });
}

// Runs operation(call, linear system, arguments), which gives an ARKLS_* flag.
template <class Operation, class... Arguments>
int run_linear(const char* function, void* memory, Operation operation, Arguments... arguments) {
  return run<ARKLS_MEM_NULL>(function, memory, [&](const Call& call) {
    if (LinearSystem* system = call.ark.linear_system())
      return operation(call, *system, arguments...);
    return call.reporter.report(ARKLS_LMEM_NULL, function,
                                "Linear solver memory is NULL. Call %sSetLinearSolver first.",
                                call.ark.stepper.name);
  });
}

}  // namespace gnomon::arkode
