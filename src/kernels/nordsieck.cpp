#include "kernels/nordsieck.hpp"

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/nordsieck.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "kernels/nordsieck-inl.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

template <size_t... kBelow>
constexpr NordsieckKernels make_table(std::index_sequence<kBelow...> /*orders*/) {
  return {{nullptr, predict<kBelow + 1>...},
          {nullptr, accept<kBelow + 1>...},
          rescale,
          order_estimates};
}

constexpr NordsieckKernels kNordsieckKernels = make_table(std::make_index_sequence<kMaxOrder>());

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const NordsieckKernels& nordsieck_kernels(Target target) {
  return GNOMON_FOR_TARGET(kNordsieckKernels, target);
}
}  // namespace gnomon::kernels
#endif
