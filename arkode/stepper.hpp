// What tells the steppers apart, beside their formulas.
#pragma once

#include "arkode/controller.hpp"
#include "arkode/formula.hpp"

namespace gnomon::arkode {

struct Stepper {
  const char* title;
  const char* name;  // the prefix of its calls
  const char* evolve_name;
  FormulaKind formula;
  ControlOptions control;
  int max_error_failures = 7;
};

inline constexpr Stepper kArkStep = {
    "ARKStep", "ARKStep", "ARKStepEvolve", FormulaKind::kRungeKutta, {}};
inline constexpr Stepper kErkStep = {"ERKStep", "ERKStep", "ERKStepEvolve",
                                     FormulaKind::kRungeKutta, kExplicitControl};
inline constexpr Stepper kMriStep = {
    "MRIStep", "MRIStep", "MRIStepEvolve", FormulaKind::kMultirate, {}};

// These go by ARKStep's calls. A stiff error may not fall until the step has shrunk by decades.
constexpr Stepper added_stepper(const char* title, FormulaKind formula, ControlOptions control) {
  return {title, "ARKStep", "ARKStepEvolve", formula, control, 30};
}
inline constexpr Stepper kRosStep =
    added_stepper("RosStep", FormulaKind::kLinearlyImplicit, predictive_control(6, 1));
inline constexpr Stepper kExtStep =
    added_stepper("ExtStep", FormulaKind::kLinearlyImplicit, predictive_control(6, 1));
inline constexpr Stepper kGlmStep =
    added_stepper("GlmStep", FormulaKind::kGeneralLinear, predictive_control(2, 1.2));
inline constexpr Stepper kAlphaStep =
    added_stepper("AlphaStep", FormulaKind::kGeneralLinear, predictive_control(2, 1.2));

}  // namespace gnomon::arkode
