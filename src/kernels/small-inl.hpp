// For the kernels of systems that are small enough to keep an inverse. Included once for each
// target.

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// Calls body(block) for the blocks of n elements, unrolled for a fixed length.
template <size_t kFixed, class Body>
HWY_INLINE void for_each_block(size_t n, Body body) {
  if constexpr (kFixed == 0) {
    for_blocks(0, n, body);
  } else {
    unrolled<kFixed / kLanes>([&](auto i) GNOMON_INLINE { body(FullBlock{i * kLanes}); });
    if (kFixed % kLanes != 0) body(ShortBlock{kFixed / kLanes * kLanes, kFixed % kLanes});
  }
}

// A block of the product with an inverse from DenseKernels::invert. Each element of b fills a
// vector: a callback has just stored them one by one, and a wider load would wait for that.
template <size_t kFixed, class Block>
HWY_INLINE Vec times_inverse(Block block, size_t n, const double* inverse, const Vec* b) {
  const auto column = [&](size_t j)
                          GNOMON_INLINE { return load(inverse + j * padded(n) + block.at); };
  Vec even = column(0) * b[0];
  Vec odd = n > 1 ? column(1) * b[1] : zero();
  repeat<kFixed / 2>((std::max<size_t>(n, 2) - 2) / 2, [&](size_t pair) GNOMON_INLINE {
    even = hn::MulAdd(column(2 * pair + 2), b[2 * pair + 2], even);
    odd = hn::MulAdd(column(2 * pair + 3), b[2 * pair + 3], odd);
  });
  if (n > 1 && n % 2 != 0) even = hn::MulAdd(column(n - 1), b[n - 1], even);
  return even + odd;
}

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
