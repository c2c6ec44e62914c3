// The formulas of krylov.hpp. Included once for each target, and once for CUDA.
#include "kernels/krylov.hpp"

namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// Traffic: two reads, one write.
GNOMON_KERNEL double scale_and_square(Extent n, const double* s, const double* x, double* z) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE {
    const Vec value = i.get(s) * i.get(x);
    i.put(value, z);
    return hn::MulAdd(value, value, sum);
  });
}

// Traffic: three reads, one write.
GNOMON_KERNEL double subtract_and_dot(Extent n, double a, const double* x, double* y,
                                      const double* next) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE {
    const Vec value = hn::NegMulAdd(splat(a), i.get(x), i.get(y));
    i.put(value, y);
    return hn::MulAdd(value, i.get(next), sum);
  });
}

// Traffic: count + 1 reads, one write.
GNOMON_KERNEL void combine_and_unscale(Extent n, size_t count, const double* c,
                                       const double* const* x, const double* s, double* z) {
  for_blocks(0, n, [&](auto i) GNOMON_INLINE {
    Vec sum = zero();
    for (size_t k = 0; k < count; ++k) sum = hn::MulAdd(splat(c[k]), i.get(x[k]), sum);
    i.put(sum / i.filled(i.get(s), 1), z);
  });
}

// Traffic: three reads, two writes.
GNOMON_KERNEL void perturb(Extent n, double factor, double* v, const double* s, double increment,
                           const double* y, double* probe) {
  for_blocks(0, n, [&](auto i) GNOMON_INLINE {
    const Vec unit = splat(factor) * i.get(v);
    i.put(unit, v);
    i.put(hn::MulAdd(splat(increment), unit / i.filled(i.get(s), 1), i.get(y)), probe);
  });
}

// Traffic: five reads (four if `first` is v), one write.
GNOMON_KERNEL double difference_and_dot(Extent n, double c, const double* v, const double* s,
                                        const double* fy, double* f_probe, const double* first) {
  return reduce(n, 0, [&](auto i, Vec sum) GNOMON_INLINE {
    const Vec value = hn::NegMulAdd(splat(c) * i.get(s), i.get(f_probe) - i.get(fy), i.get(v));
    i.put(value, f_probe);
    return hn::MulAdd(value, i.get(first), sum);
  });
}

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
