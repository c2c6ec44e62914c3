#include "kernels/rosenbrock.hpp"

#include <span>

#include "kernels/dense.hpp"
#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/rosenbrock.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "kernels/small-inl.hpp"
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

template <size_t kFixed>
int attempt(SmallRosenbrock& s) {
  const size_t n = length<kFixed>(s.n);

  const double gamma_h = s.gamma * s.h;
  const double* f = s.first_f;
  alignas(64) double known[kMaxInverted];
  for (size_t i = 0; i < s.stage_count; ++i) {
    const SmallRosenbrock::Stage& stage = s.stages[i];
    double* point = NV_DATA_S(s.point);
    for_each_block<kFixed>(n, [&](auto block) GNOMON_INLINE {
      Vec moved = zero();
      Vec sum = s.time_derivative != nullptr
                    ? splat(stage.drift * s.h * s.h) * block.get(s.time_derivative)
                    : zero();
      for (size_t j = 0; j < i; ++j) {
        const Vec u = load(s.stages[j].u + block.at);
        moved = hn::MulAdd(splat(stage.a[j]), u, moved);
        sum = hn::MulAdd(splat(stage.c[j]), u, sum);
      }
      block.put(load(s.y + block.at) + moved, point);
      store(splat(s.gamma) * sum, known + block.at);
    });
    if (stage.evaluates) {
      ++*s.evaluations;
      if (const int result = s.rhs(s.start + stage.time * s.h, s.point, s.f, s.data)) return result;
      f = NV_DATA_S(s.f);
    }

    Vec b[kMaxInverted];
    repeat<kFixed>(n, [&](size_t j) GNOMON_INLINE {
      b[j] = hn::MulAdd(splat(gamma_h), splat(f[j]), splat(known[j]));
    });
    for_each_block<kFixed>(n, [&](auto block) GNOMON_INLINE {
      store(block.filled(times_inverse<kFixed>(block, n, s.inverse, b), 0), stage.u + block.at);
    });
  }

  Vec squares = zero();
  for_each_block<kFixed>(n, [&](auto block) GNOMON_INLINE {
    Vec step = zero();
    Vec error = zero();
    for (size_t j = 0; j < s.stage_count; ++j) {
      const Vec u = load(s.stages[j].u + block.at);
      step = hn::MulAdd(splat(s.m[j]), u, step);
      error = hn::MulAdd(splat(s.e[j]), u, error);
    }
    const Vec next = load(s.y + block.at) + step;
    store(next, s.next + block.at);
    store(error, s.error + block.at);
    squares += add_weighted_square(error, load(s.weights + block.at), next * zero());
  });
  s.squares = sum_of_lanes(squares);
  return 0;
}

template <size_t... kFixed>
constexpr auto make_table(std::index_sequence<kFixed...> /*lengths*/) {
  return std::array<RosenbrockKernel, sizeof...(kFixed)>{attempt<kFixed>...};
}

constexpr auto kByLength = make_table(std::make_index_sequence<kMaxFixed + 1>());
constexpr std::span<const RosenbrockKernel> kRosenbrockKernels = kByLength;

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
RosenbrockKernel rosenbrock_kernel(Target target, size_t n) {
  const std::span<const RosenbrockKernel> by_length = GNOMON_FOR_TARGET(kRosenbrockKernels, target);
  return by_length[n < by_length.size() ? n : 0];
}
}  // namespace gnomon::kernels
#endif
