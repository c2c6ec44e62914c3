#include "kernels/krylov.hpp"

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/krylov.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "kernels/krylov-inl.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

constexpr KrylovKernels kKrylovKernels = {scale_and_square, subtract_and_dot, combine_and_unscale,
                                          perturb, difference_and_dot};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const KrylovKernels& krylov_kernels(Target target) {
  return GNOMON_FOR_TARGET(kKrylovKernels, target);
}
}  // namespace gnomon::kernels
#endif
