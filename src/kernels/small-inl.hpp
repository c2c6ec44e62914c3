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
  Vec sum = zero();
  Vec other = zero();  // the chains take turns
  repeat<kFixed>(n, [&](size_t j) GNOMON_INLINE {
    const Vec column = load(inverse + j * padded(n) + block.at);
    // Not std::exchange: it is compiled for another target, and returns a vector in another way.
    const Vec next = j < 2 ? column * b[j] : hn::MulAdd(column, b[j], sum);
    sum = other;
    other = next;
  });
  return sum + other;
}

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
