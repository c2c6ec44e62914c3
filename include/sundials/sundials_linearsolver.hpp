/** @file
 * A base class for implementing SUNLinearSolver in C++, and an owning handle.
 */
#ifndef GNOMON_SUNDIALS_LINEARSOLVER_HPP
#define GNOMON_SUNDIALS_LINEARSOLVER_HPP

#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_base.hpp>

namespace sundials {
namespace impl {
using BaseLinearSolver = BaseObject<_generic_SUNLinearSolver, _generic_SUNLinearSolver_Ops>;
}  // namespace impl

namespace experimental {
struct SUNLinearSolverDeleter {
  void operator()(SUNLinearSolver handle) const { SUNLinSolFree(handle); }
};
using SUNLinearSolverView = ClassView<SUNLinearSolver, SUNLinearSolverDeleter>;
}  // namespace experimental
}  // namespace sundials

#endif
