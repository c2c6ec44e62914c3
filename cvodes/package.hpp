// What differs between the two libraries that hold the multistep integrator.
#pragma once

#include <cvode/cvode.h>

#include "integration/multistep/dialect.hpp"

namespace gnomon::cvodes {

constexpr multistep::Dialect dialect_of(const char* module) {
  return {.module = module,
          .prefix = "CVode",
          .constant_prefix = "CV",
          .handle = "cvode_mem",
          .solve = "CVode",
          .no_sensitivities = "CVodeSetAdjNoSensi",
          .matrix_advice =
              "call CVodeSetLinearSolver or CVDiag, or attach a fixed-point solver with "
              "CVodeSetNonlinearSolver.",
          .null_handle = CV_MEM_NULL,
          .memory_failure = CV_MEM_FAIL,
          .root_function_failed = CV_RTFUNC_FAIL,
          .too_close = CV_TOO_CLOSE,
          .solver_init_failed = CV_NLS_INIT_FAIL,
          .bad_k = CV_BAD_K,
          .bad_t = CV_BAD_T,
          .bad_derivative_vector = CV_BAD_DKY,
          .bad_member = -45};  // CV_BAD_IS
}

struct Package {
  multistep::Dialect dialect;
  int no_projection;  // CV_PROJ_MEM_NULL
  int projection_failed;
  int projection_failed_repeatedly;
};

// Each library has its own.
extern const Package kPackage;

}  // namespace gnomon::cvodes
