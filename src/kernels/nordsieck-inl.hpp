// The formulas of nordsieck.hpp. Included once for each target, and once for CUDA.
#include "kernels/nordsieck.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// One sweep of Pascal's triangle. After sweeps 0 to k, z[k] is that of the next step.
template <size_t kOrder, size_t kSweep>
HWY_INLINE void sweep(Vec* z) {
  unrolled<kOrder - kSweep>([&](auto i) GNOMON_INLINE { z[kOrder - 1 - i] += z[kOrder - i]; });
}

// Overwrites z.
template <size_t kOrder, class Block>
HWY_INLINE void put_prediction(Block block, Vec* z, double* slope, double* y) {
  sweep<kOrder, 0>(z);
  block.put(z[0], y);
  sweep<kOrder, 1>(z);
  store(z[1], slope + block.at);
}

// Traffic: q + 1 reads, two writes.
template <size_t kOrder>
GNOMON_KERNEL void predict(const CorrectorArrays& arrays, Columns columns, double* y) {
  const CorrectorArrays a = arrays;
  const double* column[kOrder + 1];
  unrolled<kOrder + 1>([&](auto j) GNOMON_INLINE { column[j] = columns[j]; });
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    Vec z[kOrder + 1];
    unrolled<kOrder + 1>([&](auto j) GNOMON_INLINE { z[j] = load(column[j] + block.at); });
    put_prediction<kOrder>(block, z, a.slope, y);
  });
}

// Traffic: q + 2 reads and q + 1 writes; three more writes to look ahead.
template <size_t kOrder>
GNOMON_KERNEL void accept(const CorrectorArrays& arrays, Columns column, const double* l,
                          double* saved, const LookAhead* ahead) {
  const CorrectorArrays a = arrays;
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    const Vec correction = load(a.correction + block.at);
    Vec z[kOrder + 1];
    unrolled<kOrder + 1>([&](auto j) GNOMON_INLINE { z[j] = load(column[j] + block.at); });
    unrolled<kOrder>([&](auto k) GNOMON_INLINE { sweep<kOrder, k>(z); });
    unrolled<kOrder + 1>([&](auto j) GNOMON_INLINE {
      z[j] = hn::MulAdd(splat(l[j]), correction, z[j]);
      store(z[j], column[j] + block.at);
    });
    if (saved != nullptr) store(correction, saved + block.at);
    if (ahead == nullptr) return;

    const Vec state = z[0];
    if (ahead->y != nullptr) put_prediction<kOrder>(block, z, a.slope, ahead->y);
    const Vec absolute = ahead->absolute_tolerances != nullptr
                             ? block.get(ahead->absolute_tolerances)
                             : splat(ahead->absolute_tolerance);
    store(error_weight(block, state, splat(ahead->relative_tolerance), absolute),
          a.weights + block.at);
  });
}

// Traffic: q reads and q writes.
GNOMON_KERNEL void rescale(Extent n, Columns columns, size_t order, double eta) {
  double factor = 1;
  for (size_t j = 1; j <= order; ++j) {
    factor *= eta;
    double* z = columns[j];
    for_padded(n, [&](size_t i) GNOMON_INLINE { store(splat(factor) * load(z + i), z + i); });
  }
}

// Traffic: four reads.
GNOMON_KERNEL SquarePair order_estimates(const CorrectorArrays& a, const double* top, double l_top,
                                         const double* saved, double quotient) {
  Vec lower = zero();
  Vec higher = zero();
  for_padded(a.n, [&](size_t i) GNOMON_INLINE {
    const Vec correction = load(a.correction + i);
    const Vec weights = load(a.weights + i);
    lower =
        add_weighted_square(hn::MulAdd(splat(l_top), correction, load(top + i)), weights, lower);
    higher = add_weighted_square(hn::NegMulAdd(splat(quotient), load(saved + i), correction),
                                 weights, higher);
  });
  return {sum_of_lanes(lower), sum_of_lanes(higher)};
}

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
