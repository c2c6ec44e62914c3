// What differs between the two libraries that hold the integrator.
#pragma once

#include <idas/idas.h>

#include "integration/multistep/dialect.hpp"

namespace gnomon::idas {

constexpr multistep::Dialect dialect_of(const char* module) {
  return {.module = module,
          .prefix = "IDA",
          .constant_prefix = "IDA",
          .handle = "ida_mem",
          .solve = "IDASolve",
          .no_sensitivities = "IDAAdjSetNoSensi",
          .matrix_advice = "call IDASetLinearSolver.",
          .null_handle = IDA_MEM_NULL,
          .memory_failure = IDA_MEM_FAIL,
          .root_function_failed = IDA_RTFUNC_FAIL,
          .too_close = IDA_ILL_INPUT,
          .solver_init_failed = IDA_NLS_INIT_FAIL,
          .bad_k = IDA_BAD_K,
          .bad_t = IDA_BAD_T,
          .bad_derivative_vector = IDA_BAD_DKY,
          .bad_member = IDA_BAD_IS};
}

// Each library has its own.
extern const multistep::Dialect kDialect;

}  // namespace gnomon::idas
