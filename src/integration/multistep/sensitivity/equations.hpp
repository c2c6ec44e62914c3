// The three groups of companions with their right-hand sides.
#pragma once

#include "integration/multistep/core.hpp"
#include "integration/multistep/sensitivity/differences.hpp"
#include "integration/multistep/sensitivity/group.hpp"

namespace gnomon::multistep {

inline constexpr VariableKind kQuadratures = {"quadrature ", "Q", -31, 1};
inline constexpr VariableKind kSensitivities = {"sensitivity ", "S", -41, 2};
inline constexpr VariableKind kQuadratureSensitivities = {"quadrature sensitivity ", "QS", -51, 3};

// The correctors of the sensitivities, by their public numbers.
inline constexpr int kSimultaneous = 1;
inline constexpr int kStaggered = 2;
inline constexpr int kStaggeredSingly = 3;

// In the forms of CVODES. Those that are null are replaced by difference quotients.
struct CompanionCallbacks {
  using QuadratureSensitivities = int (*)(int count, double t, N_Vector y, N_Vector* values,
                                          N_Vector integrand, N_Vector* slopes, void* data,
                                          N_Vector, N_Vector);

  RhsFunction quadratures = nullptr;
  int (*all_sensitivities)(int count, double t, N_Vector y, N_Vector f, N_Vector* values,
                           N_Vector* slopes, void* data, N_Vector, N_Vector) = nullptr;
  int (*one_sensitivity)(int count, double t, N_Vector y, N_Vector f, int member, N_Vector value,
                         N_Vector slope, void* data, N_Vector, N_Vector) = nullptr;
  bool takes_one_at_a_time = false;  // whether CVodeSensInit1 stated the sensitivities
  QuadratureSensitivities quadrature_sensitivities = nullptr;
};

class Equations {
 public:
  explicit Equations(const Core& core)
      : quadratures(kQuadratures, false, {}, core.point()),
        sensitivities(kSensitivities, true, core.history_kind, core.point()),
        quadrature_sensitivities(kQuadratureSensitivities, true, {}, core.point()),
        differences(core.point(), core.tolerances),
        point_(core.point()) {}

  // In the order in which they depend on each other.
  std::array<Group*, 3> groups() {
    return {&quadratures, &sensitivities, &quadrature_sensitivities};
  }
  std::array<const Group*, 3> groups() const {
    return {&quadratures, &sensitivities, &quadrature_sensitivities};
  }

  bool differences_sensitivities() const {
    return callbacks.all_sensitivities == nullptr && callbacks.one_sensitivity == nullptr;
  }
  // Whether the slopes of the sensitivities need that of the states.
  bool sensitivities_read_f() const {
    return !differences_sensitivities() || !differences.options.centred;
  }

  // These fill a group's slopes from y, f(t, y) and the values of the sensitivities. They return 0,
  // or 1 or -1 for a callback's failure, which they put into `blame`.
  int evaluate(Group& group, double t, N_Vector y, N_Vector f);
  // All members, unless the callback takes one at a time.
  int evaluate_sensitivities(int first, int end, double t, N_Vector y, N_Vector f);

  Group quadratures;
  Group sensitivities;
  Group quadrature_sensitivities;
  CompanionCallbacks callbacks;
  Differences differences;
  long evaluations_for_differences = 0;  // of f
  Blame blame;

 private:
  int evaluate_quadrature_sensitivities(double t, N_Vector y);
  int judge(int result, const Group& group, int member);

  const NewtonPoint& point_;
};

using GroupSlot = Group Equations::*;

}  // namespace gnomon::multistep
