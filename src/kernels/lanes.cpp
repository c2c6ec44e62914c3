#include "kernels/lanes.hpp"

#include <cfloat>

#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/lanes.cpp"
#include <hwy/foreach_target.h>

#include "kernels/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

// Traffic: one read of y and of each stage so far, and one write.
template <size_t kCount>
void explicit_stage(const LaneStep& step, const double* HWY_RESTRICT a, Lanes* point) {
  const size_t n = step.n;
  const Lanes* y = step.y;
  const Lanes* stages = step.stages;
  for_runs([&](Run at) GNOMON_INLINE {
    const Pack scale = at(step.scale);
    for (size_t i = 0; i < n; ++i) {
      Pack sum = all(0);
#pragma GCC unroll 8
      for (size_t j = 0; j != kCount; ++j) sum = fused(all(a[j]), at(stages[j * n + i]), sum);
      at.put(fused(scale, sum, at(y[i])), point[i]);
    }
  });
}

// Traffic: the same, and one more write.
template <size_t kCount>
void implicit_stage(const LaneStep& step, const double* HWY_RESTRICT a,
                    const double* HWY_RESTRICT c, double drift, Lanes* point) {
  const size_t n = step.n;
  const Lanes* y = step.y;
  const Lanes* time_derivative = drift != 0 ? step.time_derivative : nullptr;
  Lanes* stages = step.stages;
  for_runs([&](Run at) GNOMON_INLINE {
    const Pack inverse_h = at(step.inverse_h);
    const Pack drift_h = all(drift) * at(step.h);
    for (size_t i = 0; i < n; ++i) {
      Pack change = all(0);
      Pack known = all(0);
#pragma GCC unroll 8
      for (size_t j = 0; j != kCount; ++j) {
        const Pack u = at(stages[j * n + i]);
        change = fused(all(a[j]), u, change);
        known = fused(all(c[j]), u, known);
      }
      known = known * inverse_h;
      if (time_derivative != nullptr) known = fused(drift_h, at(time_derivative[i]), known);
      if (kCount > 0) at.put(at(y[i]) + change, point[i]);
      at.put(known, stages[kCount * n + i]);
    }
  });
}

HWY_INLINE Pack tolerance(const LaneStep& step, size_t i, Pack size) {
  return fused(all(step.relative), size, all(step.absolute[i] + DBL_MIN));
}

void finish(const LaneStep& step, size_t stages, const double* m, const double* e, Lanes* next,
            Lanes& squares, Lanes& leaps) {
  const size_t n = step.n;
  for_runs([&](Run at) GNOMON_INLINE {
    const Pack scale = at(step.scale);
    Pack errors = all(0);
    Pack shortfalls = all(0);
    Pack greatest_leap = all(0);
    for (size_t i = 0; i < n; ++i) {
      Pack change = all(0);
      Pack error = all(0);
      for (size_t j = 0; j < stages; ++j) {
        const Pack u = at(step.stages[j * n + i]);
        change = fused(all(m[j]), u, change);
        error = fused(all(e[j]), u, error);
      }
      const Pack y = at(step.y[i]);
      const Pack reached = fused(scale, change, y);
      const Pack raised = greater(reached, all(step.floors[i]));
      const Pack weight = all(1) / tolerance(step, i, greater(magnitude(y), magnitude(raised)));
      const Pack shortfall = (raised - reached) * weight;
      error = error * scale * weight;
      errors = fused(error, error, errors);
      shortfalls = fused(shortfall, shortfall, shortfalls);
      greatest_leap =
          greater(greatest_leap, fused(all(-step.leap), magnitude(y), magnitude(raised)));
      at.put(raised, next[i]);
    }
    at.put(greatest_leap, leaps);
    at.put(fused(errors, all(1 / static_cast<double>(n)), shortfalls), squares);
  });
}

void weigh(const LaneStep& step, Lanes* weights) {
  for_runs([&](Run at) GNOMON_INLINE {
    for (size_t i = 0; i < step.n; ++i)
      at.put(all(1) / tolerance(step, i, magnitude(at(step.y[i]))), weights[i]);
  });
}

LaneSet not_finite(size_t n, const Lanes* values) {
  Lanes zeros;
  for_runs([&](Run at) GNOMON_INLINE {
    Pack sum = all(0);
    for (size_t i = 0; i < n; ++i) sum = fused(at(values[i]), all(0), sum);
    at.put(sum, zeros);
  });
  LaneSet lanes = 0;
  for (size_t lane = 0; lane < kBlockLanes; ++lane) lanes |= LaneSet{zeros[lane] != 0} << lane;
  return lanes;
}

// An increment is relative to the component or its tolerance, but so large that round-off in f
// stays a thousandth of a tolerance over the step. That goes only so far, since a stiff component
// moves much less than h f.
void perturb(const LaneStep& step, const Lanes* f, Lanes* moved) {
  constexpr double kRootOfRoundoff = 0x1p-26;
  for_runs([&](Run at) GNOMON_INLINE {
    Pack fastest = all(0);
    for (size_t i = 0; i < step.n; ++i)
      fastest =
          greater(fastest, magnitude(at(f[i])) / tolerance(step, i, magnitude(at(step.y[i]))));
    const Pack visible = all(1000 * DBL_EPSILON) * magnitude(at(step.h)) * fastest;
    const Pack share = greater(all(kRootOfRoundoff), lesser(all(1e-4), visible));
    for (size_t i = 0; i < step.n; ++i) {
      const Pack y = at(step.y[i]);
      const Pack least = greater(share * tolerance(step, i, magnitude(y)), all(1e-150));
      at.put(y + greater(all(kRootOfRoundoff) * magnitude(y), least), moved[i]);
    }
  });
}

void quotients(size_t count, const int32_t* rows, const Lanes* moved_f, const Lanes* f,
               const Lanes& moved, const Lanes& x, Lanes* out) {
  for_runs([&](Run at) GNOMON_INLINE {
    const Pack factor = all(1) / (at(moved) - at(x));
    for (size_t k = 0; k < count; ++k) {
      const size_t i = rows != nullptr ? rows[k] : k;
      at.put((at(moved_f[i]) - at(f[i])) * factor, out[k]);
    }
  });
}

template <size_t... kCount>
constexpr LaneKernels make_table(std::index_sequence<kCount...> /*counts*/) {
  return {{explicit_stage<kCount>...},
          {implicit_stage<kCount>...},
          finish,
          weigh,
          not_finite,
          perturb,
          quotients};
}

constexpr LaneKernels kLaneKernels = make_table(std::make_index_sequence<kMaxLaneStages>());

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const LaneKernels& lane_kernels(Target target) { return GNOMON_FOR_TARGET(kLaneKernels, target); }
}  // namespace gnomon::kernels
#endif
