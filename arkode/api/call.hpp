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
#include "integration/tools/options.hpp"

namespace gnomon::arkode {

struct Call : Entry {
  Driver& ark;

  bool is_multirate() const { return &ark.stepper == &kMriStep; }

  int need_vector(const char* name, N_Vector v, int flag = ARK_ILL_INPUT) const {
    return matches_pattern(reporter, flag, function, name, v, ark.state()) ? 0 : flag;
  }

  int need_room(bool has_room) const { return has_room ? 0 : refuse(ARK_MEM_FAIL, kOutOfMemory); }

  // The place of a name among choice(0), choice(1), ...; or -1 after a report.
  template <class Choice>
  long find_name(const char* what, const char* name, Choice choice) const {
    Message message;
    const long place = find_choice(message, what, name != nullptr ? name : "", choice);
    if (place < 0) reporter.send(ARK_ILL_INPUT, function, message);
    return place;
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

// 0 if the stepper has it. A null handle is left to the call itself.
inline int need_ability(const char* function, void* memory, Ability ability) {
  const auto* ark = static_cast<Driver*>(memory);
  if (ark == nullptr || (ark->stepper.abilities & ability) != 0) return 0;
  return ark->client.reporter.report(ARK_STEPPER_UNSUPPORTED, function, "%s has no %s.",
                                     ark->stepper.title,
                                     ability == kAdapts   ? "error control"
                                     : ability == kSolves ? "implicit stages"
                                                          : "mass matrix");
}

template <class Operation, class... Arguments>
int run_if(Ability ability, const char* function, void* memory, Operation operation,
           Arguments... arguments) {
  if (const int flag = need_ability(function, memory, ability)) return flag;
  return run(function, memory, operation, arguments...);
}

// The operations that several files have.
int reinitialize(const Call& call, RhsFunction fe, RhsFunction fi, double t0, N_Vector y0);
int choose_method(const Call& call, Formula& formula, const char* name);
int evaluate_slope(const Call& call, double t, N_Vector y, N_Vector f);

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
                                call.ark.frame.stepper);
  });
}

}  // namespace gnomon::arkode
