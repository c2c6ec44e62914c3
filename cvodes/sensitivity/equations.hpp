// The three groups of companions with their right-hand sides.
#pragma once

#include "cvodes/multistep.hpp"
#include "cvodes/sensitivity/differences.hpp"
#include "cvodes/sensitivity/group.hpp"

namespace gnomon::cvodes {

inline constexpr VariableKind kQuadratures = {"quadrature ", "Q", CV_QRHSFUNC_FAIL, 1};
inline constexpr VariableKind kSensitivities = {"sensitivity ", "S", CV_SRHSFUNC_FAIL, 2};
inline constexpr VariableKind kQuadratureSensitivities = {"quadrature sensitivity ", "QS",
                                                          CV_QSRHSFUNC_FAIL, 3};

// Those that are null are replaced by difference quotients.
struct CompanionCallbacks {
  CVQuadRhsFn quadratures = nullptr;
  CVSensRhsFn all_sensitivities = nullptr;
  CVSensRhs1Fn one_sensitivity = nullptr;
  bool takes_one_at_a_time = false;  // whether CVodeSensInit1 stated the sensitivities
  CVQuadSensRhsFn quadrature_sensitivities = nullptr;
};

class Equations {
 public:
  explicit Equations(const Multistep& cv)
      : differences(cv.point(), cv.tolerances), point_(cv.point()) {}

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

  Group quadratures{kQuadratures, false};
  Group sensitivities{kSensitivities, true};
  Group quadrature_sensitivities{kQuadratureSensitivities, true};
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

}  // namespace gnomon::cvodes
