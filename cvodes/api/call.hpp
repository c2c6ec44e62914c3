// The doors of CVODE's entry points.
#pragma once

#include <cvode/cvode.h>

#include "cvodes/multistep.hpp"
#include "cvodes/package.hpp"
#include "integration/multistep/api/call.hpp"

namespace gnomon::cvodes {

struct Call : multistep::Call {
  static const multistep::Dialect& dialect() { return kPackage.dialect; }
  static Call of(const char* name, multistep::Core& integrator, const Reporter& speaker) {
    return {{{name, speaker}, integrator}, static_cast<Multistep&>(integrator)};
  }

  Multistep& cv;
};

template <class... Rest>
int with_memory(const char* function, void* memory, Rest... rest) {
  return multistep::with_memory<Call>(function, memory, rest...);
}

template <class... Rest>
int with_linear_system(const char* function, void* memory, Rest... rest) {
  return multistep::with_linear_system<Call>(function, memory, rest...);
}

}  // namespace gnomon::cvodes
