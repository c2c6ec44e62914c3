// How an integrator reaches the vectors and solvers that have libraries of their own.
//
// An integrator does not link those libraries, so that a serial program needs neither MPI nor KLU.
// Instead each of their objects, when it is made, enters its kind in the context that it belongs
// to. This does not depend on how or in which order the libraries were loaded.
#pragma once

#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_nvector.h>

#include <array>
#include <atomic>

namespace gnomon {

namespace spread {
struct Backend;
}
struct SolverShortcuts;

// The members are atomic because some programs create objects from several threads in one context.
struct OptionalParts {
  // By N_Vector_ID; null until a vector of that kind is made.
  std::array<std::atomic<const spread::Backend*>, SUNDIALS_NVEC_CUSTOM> vectors;
  // By SUNLinearSolver_ID; null until a KLU or LAPACK solver is made.
  std::array<std::atomic<SolverShortcuts (*)(SUNLinearSolver solver)>, SUNLINEARSOLVER_CUSTOM>
      solvers;
};

OptionalParts& optional_parts(SUNContext context);

}  // namespace gnomon
