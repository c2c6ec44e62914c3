#include "kernels/array.hpp"

#include <cfloat>
#include <cmath>

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/array.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "kernels/array-inl.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

constexpr ArrayKernels kArrayKernels = {
    linear_sum, combine,    fill,    scale,          add_constant,      product,       quotient,
    absolute,   reciprocal, compare, try_reciprocal, check_constraints, error_weights, dot,
    max_norm,   l1_norm,    minimum, min_quotient,   weighted_squares,  masked_squares};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const ArrayKernels& array_kernels(Target target) {
  return GNOMON_FOR_TARGET(kArrayKernels, target);
}
}  // namespace gnomon::kernels
#endif
