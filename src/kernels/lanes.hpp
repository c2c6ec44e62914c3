// The passes of a step for eight small systems at once. Each system has one lane of every value,
// and no lane's result depends on another's.
#pragma once

#include <cstdint>

#include "kernels/target.hpp"

namespace gnomon::kernels {

inline constexpr size_t kBlockLanes = 8;
inline constexpr size_t kMaxLaneStages = 8;

struct alignas(64) Lanes {
  double& operator[](size_t lane) { return values[lane]; }
  double operator[](size_t lane) const { return values[lane]; }

  double values[kBlockLanes];
};

// One bit for each lane.
using LaneSet = unsigned;

// An attempt at a step. Stage j has its n values from stages + j n.
struct LaneStep {
  Lanes h;
  Lanes inverse_h;
  Lanes scale;  // of the stages in a sum: h for slopes, 1 for increments
  size_t n;
  const Lanes* y;
  Lanes* stages;
  const Lanes* time_derivative;  // null for zero
  double relative;               // the tolerances
  const double* absolute;
  const double* floors;  // the least value of each component
  double leap;           // a factor of growth
};

struct LaneKernels {
  // For i stages so far: point = y + scale sum a_j stage_j.
  std::array<void (*)(const LaneStep&, const double* a, Lanes* point), kMaxLaneStages>
      explicit_stage;
  // The same without the scale, and stage_i = sum c_j stage_j / h + drift h time_derivative.
  std::array<void (*)(const LaneStep&, const double* a, const double* c, double drift,
                      Lanes* point),
             kMaxLaneStages>
      implicit_stage;
  // next = y + scale sum m_j stage_j, raised to the floors. `squares` is the mean square of
  // scale sum e_j stage_j in tolerances, plus the squares of what was raised; NaN if next is not
  // finite. `leaps` is positive where a component has grown by more than the factor `leap`.
  void (*finish)(const LaneStep&, size_t stages, const double* m, const double* e, Lanes* next,
                 Lanes& squares, Lanes& leaps);
  // The error weights at y.
  void (*weigh)(const LaneStep&, Lanes* weights);
  // The lanes in which some of the n values are not finite.
  LaneSet (*not_finite)(size_t n, const Lanes* values);
  // The perturbed y of each column of a difference Jacobian, for the slope f.
  void (*perturb)(const LaneStep&, const Lanes* f, Lanes* moved);
  // out_k = (moved_f - f) at rows[k], over (moved - x). Null rows are 0, 1, ...
  void (*quotients)(size_t count, const int32_t* rows, const Lanes* moved_f, const Lanes* f,
                    const Lanes& moved, const Lanes& x, Lanes* out);
};

const LaneKernels& lane_kernels(Target target);

}  // namespace gnomon::kernels
