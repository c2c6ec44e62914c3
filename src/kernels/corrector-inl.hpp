// The formulas of corrector.hpp. Included once for each target, and once for CUDA.
#include "kernels/corrector.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

template <class Block>
HWY_INLINE Vec residual_of(Block block, const CorrectorArrays& a, CorrectorTerms terms, bool first,
                           const double* f) {
  Vec known = splat(terms.slope_factor) * load(a.slope + block.at);
  if (!first) known += load(a.correction + block.at);
  return hn::MulSub(splat(terms.gamma), block.get(f), known);
}

// Traffic: two or three reads, one write.
GNOMON_KERNEL void residual(const CorrectorArrays& arrays, CorrectorTerms terms, bool first,
                            const double* f, double* b) {
  const CorrectorArrays a = arrays;
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    block.put(residual_of(block, a, terms, first, f), b);
  });
}

// Adds change_of(block) to the correction and to y. Traffic: two or three reads, two writes.
template <class Change>
HWY_INLINE SquarePair add_change(const CorrectorArrays& a, bool first, double* y,
                                 Change change_of) {
  Vec change_squares = zero();
  Vec total_squares = zero();
  for_blocks(0, a.n, [&](auto block) GNOMON_INLINE {
    const Vec change = change_of(block);
    const Vec weights = load(a.weights + block.at);
    Vec total = change;
    if (!first) {
      total += load(a.correction + block.at);
      total_squares = add_weighted_square(total, weights, total_squares);
    }
    store(total, a.correction + block.at);
    block.put(block.get(y) + change, y);
    change_squares = add_weighted_square(change, weights, change_squares);
  });
  const double change = sum_of_lanes(change_squares);
  return {change, first ? change : sum_of_lanes(total_squares)};
}

GNOMON_KERNEL SquarePair correct(const CorrectorArrays& arrays, bool first, double factor,
                                 const double* x, double* y) {
  const CorrectorArrays a = arrays;
  return add_change(a, first, y,
                    [&](auto block) GNOMON_INLINE { return splat(factor) * block.get(x); });
}

template <size_t kFixed>
GNOMON_KERNEL SquarePair iterate(const CorrectorArrays& arrays, CorrectorTerms terms, bool first,
                                 const double* f, double* y) {
  CorrectorArrays a = arrays;
  a.n = length<kFixed>(a.n);
  return add_change(a, first, y, [&](auto block) GNOMON_INLINE {
    return residual_of(block, a, terms, first, f);
  });
}

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
