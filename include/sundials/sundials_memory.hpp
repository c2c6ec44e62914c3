/** @file
 * A base class for implementing SUNMemoryHelper in C++, and an owning handle.
 */
#ifndef GNOMON_SUNDIALS_MEMORY_HPP
#define GNOMON_SUNDIALS_MEMORY_HPP

#include <gnomon/api6_7.h>
#include <sundials/sundials_memory.h>
#include <sundials/sundials_base.hpp>

namespace sundials {
namespace impl {
using BaseMemoryHelper = BaseObject<_SUNMemoryHelper, _SUNMemoryHelper_Ops>;
}  // namespace impl

namespace experimental {
struct SUNMemoryHelperDeleter {
  void operator()(SUNMemoryHelper handle) const { SUNMemoryHelper_Destroy(handle); }
};
using SUNMemoryHelperView = ClassView<SUNMemoryHelper, SUNMemoryHelperDeleter>;
}  // namespace experimental
}  // namespace sundials

#endif
