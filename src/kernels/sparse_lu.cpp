#include "kernels/sparse_lu.hpp"

#include <cfloat>
#include <cmath>

#define GNOMON_AT_MOST_FOUR_LANES
#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/sparse_lu.cpp"
#include <hwy/foreach_target.h>

#include "kernels/quad-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

using Index = sunindextype;

HWY_INLINE double* row_of(double* x, Index i) { return x + ptrdiff_t{4} * i; }

// Forward substitution with kCount columns of L from j.
template <size_t kCount>
HWY_INLINE void subtract(const SparseTriangle& lower, Index j, double* x) {
  const SparseColumn last = lower[j + static_cast<Index>(kCount) - 1];
  const double* values[kCount];  // from the first of the common rows
  Quad u[kCount];
  unrolled<kCount>([&](auto c) GNOMON_INLINE {
    const Index own = j + static_cast<Index>(c);
    values[c] = lower[own].values + (kCount - 1 - c);
    u[c] = Quad::at(row_of(x, own));
    unrolled<c>([&](auto before) GNOMON_INLINE {
      u[c] = u[c].minus(*(values[before] - (kCount - c)), u[before]);
    });
    if (c > 0) u[c].put(row_of(x, own));
  });
  for (Index p = 0; p < last.length; ++p) {
    double* row = row_of(x, last.rows[p]);
    Quad sum = Quad::at(row);
    unrolled<kCount>([&](auto c) GNOMON_INLINE { sum = sum.minus(values[c][p], u[c]); });
    sum.put(row);
  }
}

// Finishes column k, which is in lane kLane, and subtracts it from the lanes after that.
template <size_t kLane>
HWY_INLINE bool finish(const SparseLu& lu, Index k, double limit, double* x) {
  const SparseColumn upper = lu.upper[k];
  for (Index p = 0; p < upper.length; ++p) upper.values[p] = row_of(x, upper.rows[p])[kLane];
  const double pivot = lu.diagonal[k] = row_of(x, k)[kLane];
  if (!(std::abs(pivot) >= DBL_MIN)) return false;
  const double inverse = 1 / pivot;
  const Quad u = Quad::at(row_of(x, k)).only(kLane + 1, 3);
  const SparseColumn lower = lu.lower[k];
  for (Index p = 0; p < lower.length; ++p) {
    double* row = row_of(x, lower.rows[p]);
    const double multiplier = lower.values[p] = inverse * row[kLane];
    if (!(std::abs(multiplier) <= limit)) return false;
    Quad::at(row).without(kLane).minus(multiplier, u).put(row);
  }
  return true;
}

bool eliminate(const SparseLu& factors, Index k, std::span<const Index> sources, double limit,
               double* x) {
  const SparseLu lu = factors;
  for (const Index j : sources) j < 0 ? subtract<4>(lu.lower, ~j, x) : subtract<1>(lu.lower, j, x);
  bool is_sound = true;
  unrolled<4>([&](auto lane) GNOMON_INLINE {
    const Index own = k + static_cast<Index>(lane);
    is_sound = is_sound && (own >= lu.size || finish<lane>(lu, own, limit, x));
  });
  const auto clear = [&](Index j) GNOMON_INLINE { Quad::all(0).put(row_of(x, j)); };
  for (const Index j : sources) {
    clear(j < 0 ? ~j : j);
    if (j < 0) unrolled<3>([&](auto i) GNOMON_INLINE { clear(~j + 1 + static_cast<Index>(i)); });
  }
  for (Index j = k; j < std::min(k + 4, lu.size); ++j) clear(j);
  return is_sound;
}

constexpr SparseLuKernels kSparseLuKernels = {eliminate};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const SparseLuKernels& sparse_lu_kernels(Target target) {
  return GNOMON_FOR_TARGET(kSparseLuKernels, std::min(target, Target::kAvx2));
}
}  // namespace gnomon::kernels
#endif
