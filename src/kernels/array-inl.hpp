// The formulas of array.hpp. Included once for each target, and once for CUDA.
#include <cfloat>

#include "kernels/array.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// z = formula(block)
template <class Formula>
HWY_INLINE void assign(size_t n, double* z, Formula formula) {
  for_blocks(0, n, [&](auto block) GNOMON_INLINE { block.put(formula(block), z); });
}

GNOMON_KERNEL void linear_sum(Extent n, double a, const double* x, double b, const double* y,
                              double* z) {
  if (a == -b) {
    // Subtract first: a fused multiply-add would leave a rounding error where x equals y, which
    // difference quotients magnify.
    assign(n, z, [&](auto i) GNOMON_INLINE { return splat(a) * (i.get(x) - i.get(y)); });
  } else {
    assign(n, z, [&](auto i) GNOMON_INLINE {
      return hn::MulAdd(splat(a), i.get(x), splat(b) * i.get(y));
    });
  }
}

// Traffic: count reads and one write.
GNOMON_KERNEL void combine(Extent n, size_t count, const double* c, const double* const* x,
                           double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE {
    Vec sum = splat(c[0]) * i.get(x[0]);
    for (size_t k = 1; k < count; ++k) sum = hn::MulAdd(splat(c[k]), i.get(x[k]), sum);
    return sum;
  });
}

GNOMON_KERNEL void fill(Extent n, double c, double* z) {
  assign(n, z, [&](auto /*i*/) GNOMON_INLINE { return splat(c); });
}

GNOMON_KERNEL void scale(Extent n, double c, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return splat(c) * i.get(x); });
}

GNOMON_KERNEL void add_constant(Extent n, double c, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return splat(c) + i.get(x); });
}

GNOMON_KERNEL void product(Extent n, const double* x, const double* y, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return i.get(x) * i.get(y); });
}

GNOMON_KERNEL void quotient(Extent n, const double* x, const double* y, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return i.get(x) / i.filled(i.get(y), 1); });
}

GNOMON_KERNEL void absolute(Extent n, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return hn::Abs(i.get(x)); });
}

GNOMON_KERNEL void reciprocal(Extent n, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return splat(1) / i.filled(i.get(x), 1); });
}

GNOMON_KERNEL void compare(Extent n, double c, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE {
    return hn::IfThenElseZero(hn::Abs(i.get(x)) >= splat(c), splat(1));
  });
}

GNOMON_KERNEL bool try_reciprocal(Extent n, const double* x, double* z) {
  const double zeros = reduce(n, 0, [&](auto i, Vec count) GNOMON_INLINE {
    const Vec value = i.filled(i.get(x), 1);
    const auto is_zero = value == zero();
    const Vec inverse = splat(1) / hn::IfThenElse(is_zero, splat(1), value);
    i.put(hn::IfThenElse(is_zero, i.get(z), inverse), z);
    return count + hn::IfThenElseZero(is_zero, splat(1));
  });
  return zeros == 0;
}

GNOMON_KERNEL bool check_constraints(Extent n, const double* c, const double* x, double* m) {
  const double broken = reduce(n, 0, [&](auto i, Vec count) GNOMON_INLINE {
    const Vec kind = i.get(c);
    const Vec value = hn::IfThenElse(kind < zero(), hn::Neg(i.get(x)), i.get(x));
    const auto fails = hn::Or(hn::And(hn::Abs(kind) > splat(1.5), value <= zero()),
                              hn::And(hn::Abs(kind) > splat(0.5), value < zero()));
    const Vec mask = hn::IfThenElseZero(fails, splat(1));
    i.put(mask, m);
    return count + mask;
  });
  return broken == 0;
}

GNOMON_KERNEL void error_weights(Extent n, double relative, double uniform, const double* absolute,
                                 const double* y, double* w) {
  assign(n, w, [&](auto i) GNOMON_INLINE {
    return error_weight(i, i.get(y), splat(relative),
                        absolute != nullptr ? i.get(absolute) : splat(uniform));
  });
}

GNOMON_KERNEL double dot(Extent n, const double* x, const double* y) {
  return reduce(n, 0,
                [&](auto i, Vec sum) GNOMON_INLINE { return hn::MulAdd(i.get(x), i.get(y), sum); });
}

GNOMON_KERNEL double max_norm(Extent n, const double* x) {
  return reduce<Greatest>(
      n, 0, [&](auto i, Vec most) GNOMON_INLINE { return Greatest()(most, hn::Abs(i.get(x))); });
}

GNOMON_KERNEL double l1_norm(Extent n, const double* x) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE { return sum + hn::Abs(i.get(x)); });
}

GNOMON_KERNEL double minimum(Extent n, const double* x) {
  const double first = n > 0 ? x[0] : DBL_MAX;
  return reduce<Least>(n, first, [&](auto i, Vec least) GNOMON_INLINE {
    return Least()(least, i.filled(i.get(x), first));
  });
}

GNOMON_KERNEL double min_quotient(Extent n, const double* x, const double* y) {
  return reduce<Least>(n, DBL_MAX, [&](auto i, Vec least) GNOMON_INLINE {
    const auto is_zero = i.get(y) == zero();
    const Vec ratio = i.get(x) / hn::IfThenElse(is_zero, splat(1), i.get(y));
    return Least()(least, hn::IfThenElse(is_zero, least, ratio));
  });
}

GNOMON_KERNEL double weighted_squares(Extent n, const double* x, const double* w) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE {
    return add_weighted_square(i.get(x), i.get(w), sum);
  });
}

GNOMON_KERNEL double masked_squares(Extent n, const double* x, const double* w,
                                    const double* mask) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE {
    const auto counts = i.get(mask) > zero();
    return add_weighted_square(hn::IfThenElseZero(counts, i.get(x)),
                               hn::IfThenElseZero(counts, i.get(w)), sum);
  });
}

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
