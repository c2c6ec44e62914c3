// The doors of the entry points that only IDAS has.
#pragma once

#include "idas/api/call.hpp"
#include "idas/backward.hpp"
#include "integration/multistep/api/adjoint_call.hpp"
#include "integration/multistep/api/group_call.hpp"

namespace gnomon::idas {

template <class... Rest>
int with_group(const char* function, void* memory, Rest... rest) {
  return multistep::with_group<Call>(function, memory, rest...);
}

template <class... Rest>
int with_sensitivities(const char* function, void* memory, Rest... rest) {
  return with_group(function, memory, multistep::kSensitivityGroup, rest...);
}

template <class... Rest>
int with_adjoint(const char* function, void* memory, Rest... rest) {
  return multistep::with_adjoint<Call>(function, memory, rest...);
}

inline Bdf& ida_of(const multistep::Call& call) { return static_cast<Bdf&>(call.core); }

}  // namespace gnomon::idas
