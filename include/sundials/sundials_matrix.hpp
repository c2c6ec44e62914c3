/** @file
 * A base class for implementing SUNMatrix in C++, and an owning handle.
 */
#ifndef GNOMON_SUNDIALS_MATRIX_HPP
#define GNOMON_SUNDIALS_MATRIX_HPP

#include <sundials/sundials_matrix.h>
#include <sundials/sundials_base.hpp>

namespace sundials {
namespace impl {
using BaseMatrix = BaseObject<_generic_SUNMatrix, _generic_SUNMatrix_Ops>;
}  // namespace impl

namespace experimental {
struct SUNMatrixDeleter {
  void operator()(SUNMatrix handle) const { SUNMatDestroy(handle); }
};
using SUNMatrixView = ClassView<SUNMatrix, SUNMatrixDeleter>;
}  // namespace experimental
}  // namespace sundials

#endif
