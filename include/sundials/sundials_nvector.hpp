/** @file
 * A base class for implementing N_Vector in C++, and an owning handle.
 */
#ifndef GNOMON_SUNDIALS_NVECTOR_HPP
#define GNOMON_SUNDIALS_NVECTOR_HPP

#include <sundials/sundials_nvector.h>
#include <sundials/sundials_base.hpp>

namespace sundials {
namespace impl {
using BaseNVector = BaseObject<_generic_N_Vector, _generic_N_Vector_Ops>;
}  // namespace impl

namespace experimental {
struct NVectorDeleter {
  void operator()(N_Vector handle) const { N_VDestroy(handle); }
};
using NVectorView = ClassView<N_Vector, NVectorDeleter>;
}  // namespace experimental
}  // namespace sundials

#endif
