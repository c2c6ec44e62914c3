#include "kernels/stages.hpp"

#include <algorithm>
#include <span>

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/stages.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "kernels/stages-inl.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// Calls body(i, block) for the one or two blocks of a fixed length.
template <size_t kFixed, class Body>
HWY_INLINE void for_fixed_blocks(Body body) {
  unrolled<(kFixed + kLanes - 1) / kLanes>([&](auto i) GNOMON_INLINE {
    if constexpr ((i + 1) * kLanes <= kFixed) {
      body(i, FullBlock{i * kLanes});
    } else {
      body(i, ShortBlock{i * kLanes, kFixed % kLanes});
    }
  });
}

template <size_t kFixed>
int small_step(SmallStep& s, double start, double h, N_Vector state, N_Vector next,
               void* user_data) {
  constexpr size_t kBlocks = (kFixed + kLanes - 1) / kLanes;
  Vec k[kMaxSmallStages][kBlocks];  // times h
  Vec base[kBlocks];
  Vec fresh[kBlocks];
  Vec error[kBlocks];
  for_fixed_blocks<kFixed>([&](auto p, auto block) GNOMON_INLINE {
    base[p] = block.get(NV_DATA_S(state));
    fresh[p] = block.get(s.slope_data[0]);
    error[p] = zero();
  });
  // base + h sum of weights k over the stages up to `last`, whose slope is `fresh`.
  const auto sum = [&](auto p, const double* weights, size_t last) GNOMON_INLINE {
    Vec total = zero();
    for (size_t j = 0; j < last; ++j) total = hn::MulAdd(splat(weights[j]), k[j][p], total);
    return hn::MulAdd(splat(h * weights[last]), fresh[p], base[p] + total);
  };

  const size_t last = s.stages - 1;
  for (size_t i = 1; i <= last; ++i) {
    N_Vector y = *s.y = i == last && s.last_is_solution ? next : s.stage;
    for_fixed_blocks<kFixed>([&](auto p, auto block) GNOMON_INLINE {
      block.put(sum(p, s.a[i], i - 1), NV_DATA_S(y));
      k[i - 1][p] = splat(h) * fresh[p];
      error[p] = hn::MulAdd(splat(s.b[i - 1] - s.d[i - 1]), k[i - 1][p], error[p]);
    });
    ++*s.evaluations;
    if (const int result = s.rhs(*s.t = start + s.c[i] * h, y, s.slopes[i], user_data))
      return result;
    const double* f = s.slope_data[i] = NV_DATA_S(s.slopes[i]);
    for_fixed_blocks<kFixed>([&](auto p, auto block)
                                 GNOMON_INLINE { fresh[p] = get_fresh<kFixed>(block, f); });
  }

  Vec squares = zero();
  for_fixed_blocks<kFixed>([&](auto p, auto block) GNOMON_INLINE {
    if (!s.last_is_solution) {
      const Vec solution = sum(p, s.b, last);
      block.put(solution, NV_DATA_S(next));
      squares += solution * zero();
    }
    const Vec estimate = hn::MulAdd(splat(h * (s.b[last] - s.d[last])), fresh[p], error[p]);
    block.put(estimate, NV_DATA_S(s.error));
    squares = add_weighted_square(estimate, block.get(NV_DATA_S(s.weights)), squares);
  });
  s.squares = sum_of_lanes(squares);
  return 0;
}

template <size_t kFixed>
constexpr StageKernels make_table() {
  StageKernels table = {sum_stages<kFixed>, measure<kFixed>, finish<kFixed>,
                        begin_finish,       end_finish,      nullptr};
  if constexpr (kFixed > 0) table.small_step = small_step<kFixed>;
  return table;
}

template <size_t... kFixed>
constexpr auto make_tables(std::index_sequence<kFixed...> /*lengths*/) {
  return std::array{make_table<kFixed>()...};
}

constexpr auto kByLength = make_tables(std::make_index_sequence<kMaxFixed + 1>());
constexpr std::span<const StageKernels> kStageKernels = kByLength;

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const StageKernels& stage_kernels(Target target, size_t n) {
  const std::span<const StageKernels> by_length = GNOMON_FOR_TARGET(kStageKernels, target);
  return by_length[n < by_length.size() ? n : 0];
}
}  // namespace gnomon::kernels
#endif
