// What the formulas of the kernels are put together from. Included inside the namespace of a
// target, after its Vec and the operations on that.

struct Sum {
  template <class V>
  HWY_INLINE V operator()(V a, V b) const {
    return a + b;
  }
};
struct Least {
  template <class V>
  HWY_INLINE V operator()(V a, V b) const {
    return hn::IfThenElse(b < a, b, a);
  }
};
struct Greatest {
  template <class V>
  HWY_INLINE V operator()(V a, V b) const {
    return hn::IfThenElse(b > a, b, a);
  }
};

// total + (x w)^2
HWY_INLINE Vec add_weighted_square(Vec x, Vec w, Vec total) {
  const Vec product = x * w;
  return hn::MulAdd(product, product, total);
}

// 1 / (relative |y| + absolute), and zero in the lanes past the end.
template <class Block>
HWY_INLINE Vec error_weight(Block block, Vec y, Vec relative, Vec absolute) {
  return block.filled(splat(1), 0) / block.filled(hn::MulAdd(relative, hn::Abs(y), absolute), 1);
}

// Calls body(0), ..., body(kCount - 1) with constant arguments, so that arrays stay in registers.
template <class Body, size_t... kIndex>
HWY_INLINE void unrolled([[maybe_unused]] Body body, std::index_sequence<kIndex...> /*indices*/) {
  (body(std::integral_constant<size_t, kIndex>()), ...);
}
template <size_t kCount, class Body>
HWY_INLINE void unrolled(Body body) {
  unrolled(body, std::make_index_sequence<kCount>());
}

// A kernel's length: kFixed, or n if that is zero.
template <size_t kFixed>
HWY_INLINE size_t length(size_t n) {
  return kFixed > 0 ? kFixed : n;
}

// Calls body(0), ..., body(count - 1), unrolled if count is known not to exceed a kFixed above
// zero.
template <size_t kFixed, class Body>
HWY_INLINE void repeat(size_t count, Body body) {
  if constexpr (kFixed > 0) {
    unrolled<kFixed>([&](auto i) GNOMON_INLINE {
      if (i < count) body(i);
    });
  } else {
    for (size_t i = 0; i < count; ++i) body(i);
  }
}
