// The formulas of stages.hpp. Included once for each target, and once for CUDA.
#include "kernels/stages.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// Calls emit(block, base + h sum of weight k, h sum of error_weight k) for each block, the last
// only if kBoth. Traffic: one read for each term and for the base.
template <size_t kFixed, bool kBoth, class Emit>
HWY_INLINE void for_sums(const StageArrays& arrays, Row row, double h, const double* base,
                         Emit emit) {
  constexpr size_t kGroup = 4;
  const size_t n = length<kFixed>(arrays.n);
  const double* const* slopes = arrays.slopes;
  const Term* last = row.terms + row.count - 1;
  const Vec step = splat(h);
  const auto add_base = [&](auto block, Vec sum) GNOMON_INLINE {
    return base != nullptr ? hn::MulAdd(step, sum, block.get(base)) : step * sum;
  };

  size_t i = 0;
  for (; !kOnDevice && i + kGroup * kLanes <= n; i += kGroup * kLanes) {
    Vec sums[kGroup];
    Vec errors[kGroup];
    unrolled<kGroup>([&](auto j) GNOMON_INLINE { sums[j] = errors[j] = zero(); });
    for (const Term* term = row.terms; term <= last; ++term) {
      const double* k = slopes[term->slope] + i;
      unrolled<kGroup>([&](auto j) GNOMON_INLINE {
        const Vec x = load(k + j * kLanes);
        sums[j] = hn::MulAdd(splat(term->weight), x, sums[j]);
        if (kBoth) errors[j] = hn::MulAdd(splat(term->error_weight), x, errors[j]);
      });
    }
    unrolled<kGroup>([&](auto j) GNOMON_INLINE {
      const FullBlock block = {i + j * kLanes};
      emit(block, add_base(block, sums[j]), step * errors[j]);
    });
  }

  // Here latency counts, so all that is known before the last slope is summed first.
  const auto one_block = [&](auto block) GNOMON_INLINE {
    Vec sum = zero();
    Vec error = zero();
    for (const Term* term = row.terms; term < last; ++term) {
      const Vec x = block.get(slopes[term->slope]);
      sum = hn::MulAdd(splat(term->weight), x, sum);
      if (kBoth) error = hn::MulAdd(splat(term->error_weight), x, error);
    }
    const Vec x = get_fresh<kFixed>(block, slopes[last->slope]);
    emit(block, hn::MulAdd(splat(h * last->weight), x, add_base(block, sum)),
         hn::MulAdd(splat(h * last->error_weight), x, step * error));
  };
  if constexpr (kFixed > kLanes) {
    one_block(FullBlock{0});
    i = kLanes;
  }
  for_blocks(i, n, one_block);
}

template <size_t kFixed>
GNOMON_KERNEL void sum_stages(const StageArrays& arrays, Row row, double h, const double* base,
                              double* out) {
  for_sums<kFixed, false>(arrays, row, h, base,
                          [&](auto block, Vec sum, Vec /*error*/)
                              GNOMON_INLINE { block.put(sum, out); });
}

template <size_t kFixed>
GNOMON_KERNEL double measure(const StageArrays& arrays, Row row, double h, const double* base,
                             double* out, const double* w) {
  Vec squares = zero();
  for_sums<kFixed, false>(arrays, row, h, base,
                          [&](auto block, Vec sum, Vec /*error*/) GNOMON_INLINE {
                            block.put(sum, out);
                            squares = add_weighted_square(sum, block.get(w), squares);
                          });
  return sum_of_lanes(squares);
}

template <size_t kFixed>
GNOMON_KERNEL double finish(const StageArrays& arrays, Row row, double h, const double* base,
                            double* out, const double* w, double* error) {
  Vec squares = zero();
  for_sums<kFixed, true>(arrays, row, h, base,
                         [&](auto block, Vec sum, Vec estimate) GNOMON_INLINE {
                           block.put(sum, out);
                           block.put(estimate, error);
                           squares += add_weighted_square(estimate, block.get(w), sum * zero());
                         });
  return sum_of_lanes(squares);
}

// Traffic: one read for each term and for the base, and two or three writes.
GNOMON_KERNEL void begin_finish(const StageArrays& arrays, Row row, const double* stage_weights,
                                double h, const double* base, double* stage, double* out,
                                double* error) {
  for_blocks(0, arrays.n, [&](auto block) GNOMON_INLINE {
    Vec sums[3] = {zero(), zero(), zero()};
    for (size_t j = 0; j < row.count; ++j) {
      const Vec x = block.get(arrays.slopes[row.terms[j].slope]);
      sums[0] = hn::MulAdd(splat(stage_weights[j]), x, sums[0]);
      sums[1] = hn::MulAdd(splat(row.terms[j].weight), x, sums[1]);
      sums[2] = hn::MulAdd(splat(row.terms[j].error_weight), x, sums[2]);
    }
    const Vec start = block.get(base);
    const Vec solution = hn::MulAdd(splat(h), sums[1], start);
    if (stage != nullptr) block.put(hn::MulAdd(splat(h), sums[0], start), stage);
    block.put(solution, out);
    block.put(hn::MulAdd(splat(h), sums[2], solution * zero()), error);
  });
}

// Traffic: three reads and one write in place; one more of each unless the weight is zero.
GNOMON_KERNEL double end_finish(Extent n, double weight, double error_weight, const double* k,
                                double* out, const double* w, double* error) {
  return reduce(n, 0, [&](auto i, Vec squares) GNOMON_INLINE {
    const Vec estimate = hn::MulAdd(splat(error_weight), i.get(k), i.get(error));
    i.put(estimate, error);
    if (weight != 0) {
      const Vec solution = hn::MulAdd(splat(weight), i.get(k), i.get(out));
      i.put(solution, out);
      squares += solution * zero();
    }
    return add_weighted_square(estimate, i.get(w), squares);
  });
}

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
