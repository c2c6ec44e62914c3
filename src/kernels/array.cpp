#include "kernels/array.hpp"

#include <cfloat>
#include <cmath>

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/array.cpp"
#include <hwy/foreach_target.h>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// z = formula(block)
template <class Formula>
HWY_INLINE void assign(size_t n, double* z, Formula formula) {
  for_blocks(0, n, [&](auto block) GNOMON_INLINE { block.put(formula(block), z); });
}

void linear_sum(size_t n, double a, const double* x, double b, const double* y, double* z) {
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
void combine(size_t n, size_t count, const double* c, const double* const* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE {
    Vec sum = splat(c[0]) * i.get(x[0]);
    for (size_t k = 1; k < count; ++k) sum = hn::MulAdd(splat(c[k]), i.get(x[k]), sum);
    return sum;
  });
}

void fill(size_t n, double c, double* z) {
  assign(n, z, [&](auto /*i*/) GNOMON_INLINE { return splat(c); });
}

void scale(size_t n, double c, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return splat(c) * i.get(x); });
}

void add_constant(size_t n, double c, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return splat(c) + i.get(x); });
}

void product(size_t n, const double* x, const double* y, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return i.get(x) * i.get(y); });
}

void quotient(size_t n, const double* x, const double* y, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return i.get(x) / i.filled(i.get(y), 1); });
}

void absolute(size_t n, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return hn::Abs(i.get(x)); });
}

void reciprocal(size_t n, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE { return splat(1) / i.filled(i.get(x), 1); });
}

void compare(size_t n, double c, const double* x, double* z) {
  assign(n, z, [&](auto i) GNOMON_INLINE {
    return hn::IfThenElseZero(hn::Abs(i.get(x)) >= splat(c), splat(1));
  });
}

bool try_reciprocal(size_t n, const double* x, double* z) {
  const double zeros = reduce(n, 0, [&](auto i, Vec count) GNOMON_INLINE {
    const Vec value = i.filled(i.get(x), 1);
    const auto is_zero = value == zero();
    const Vec inverse = splat(1) / hn::IfThenElse(is_zero, splat(1), value);
    i.put(hn::IfThenElse(is_zero, i.get(z), inverse), z);
    return count + hn::IfThenElseZero(is_zero, splat(1));
  });
  return zeros == 0;
}

bool check_constraints(size_t n, const double* c, const double* x, double* m) {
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

void error_weights(size_t n, double relative, double uniform, const double* absolute,
                   const double* y, double* w) {
  assign(n, w, [&](auto i) GNOMON_INLINE {
    return error_weight(i, i.get(y), splat(relative),
                        absolute != nullptr ? i.get(absolute) : splat(uniform));
  });
}

double dot(size_t n, const double* x, const double* y) {
  return reduce(n, 0,
                [&](auto i, Vec sum) GNOMON_INLINE { return hn::MulAdd(i.get(x), i.get(y), sum); });
}

double max_norm(size_t n, const double* x) {
  return reduce<Greatest>(
      n, 0, [&](auto i, Vec most) GNOMON_INLINE { return Greatest()(most, hn::Abs(i.get(x))); });
}

double l1_norm(size_t n, const double* x) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE { return sum + hn::Abs(i.get(x)); });
}

double minimum(size_t n, const double* x) {
  const double first = n > 0 ? x[0] : DBL_MAX;
  return reduce<Least>(n, first, [&](auto i, Vec least) GNOMON_INLINE {
    return Least()(least, i.filled(i.get(x), first));
  });
}

double min_quotient(size_t n, const double* x, const double* y) {
  return reduce<Least>(n, DBL_MAX, [&](auto i, Vec least) GNOMON_INLINE {
    const auto is_zero = i.get(y) == zero();
    const Vec ratio = i.get(x) / hn::IfThenElse(is_zero, splat(1), i.get(y));
    return Least()(least, hn::IfThenElse(is_zero, least, ratio));
  });
}

double weighted_squares(size_t n, const double* x, const double* w) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE {
    return add_weighted_square(i.get(x), i.get(w), sum);
  });
}

double masked_squares(size_t n, const double* x, const double* w, const double* mask) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE {
    const auto counts = i.get(mask) > zero();
    return add_weighted_square(hn::IfThenElseZero(counts, i.get(x)),
                               hn::IfThenElseZero(counts, i.get(w)), sum);
  });
}

constexpr ArrayKernels kArrayKernels = {
    linear_sum, combine,    fill,    scale,          add_constant,      product,       quotient,
    absolute,   reciprocal, compare, try_reciprocal, check_constraints, error_weights, dot,
    max_norm,   l1_norm,    minimum, min_quotient,   weighted_squares,  masked_squares};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const ArrayKernels& array_kernels(Target target) {
  return GNOMON_FOR_TARGET(kArrayKernels, target);
}
}  // namespace gnomon::kernels
#endif
