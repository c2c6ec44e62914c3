/** @file
 * A base class for implementing SUNNonlinearSolver in C++, and an owning handle.
 */
#ifndef GNOMON_SUNDIALS_NONLINEARSOLVER_HPP
#define GNOMON_SUNDIALS_NONLINEARSOLVER_HPP

#include <sundials/sundials_nonlinearsolver.h>
#include <sundials/sundials_base.hpp>

namespace sundials {
namespace impl {
using BaseNonlinearSolver =
    BaseObject<_generic_SUNNonlinearSolver, _generic_SUNNonlinearSolver_Ops>;
}  // namespace impl

namespace experimental {
struct SUNNonlinearSolverDeleter {
  void operator()(SUNNonlinearSolver handle) const { SUNNonlinSolFree(handle); }
};
using SUNNonlinearSolverView = ClassView<SUNNonlinearSolver, SUNNonlinearSolverDeleter>;
}  // namespace experimental
}  // namespace sundials

#endif
