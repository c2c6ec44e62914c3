// The doors of IDA's entry points.
#pragma once

#include "idas/bdf.hpp"
#include "integration/multistep/api/call.hpp"

namespace gnomon::idas {

struct Call : multistep::Call {
  static const multistep::Dialect& dialect() { return kDialect; }
  static Call of(const char* name, multistep::Core& integrator, const Reporter& speaker) {
    return {{{name, speaker}, integrator}, static_cast<Bdf&>(integrator)};
  }

  Bdf& ida;
};

template <class... Rest>
int with_memory(const char* function, void* memory, Rest... rest) {
  return multistep::with_memory<Call>(function, memory, rest...);
}

template <class... Rest>
int with_linear_system(const char* function, void* memory, Rest... rest) {
  return multistep::with_linear_system<Call>(function, memory, rest...);
}

// The checks and the work of IDASolve and IDASolveF.
int solve(const Call& call, double tout, double* tret, N_Vector y, N_Vector yp, int task,
          bool recorded);
int make_consistent(const Call& call, int option, double tout);
// Copies the value and the rate to those vectors that are not null.
int get_consistent(const Call& call, const History& history, N_Vector y, N_Vector yp);
int compute_rate(const Call& call, const History& history, N_Vector correction, N_Vector yp);

}  // namespace gnomon::idas
