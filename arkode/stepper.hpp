// What tells the steppers apart, beside their formulas.
#pragma once

#include "arkode/controller.hpp"
#include "arkode/formula.hpp"

namespace gnomon::arkode {

enum Ability : unsigned { kAdapts = 1, kSolves = 2, kTakesMass = 4 };

struct Stepper {
  const char* title;
  const char* name;  // the prefix of its calls in generation 6
  const char* evolve_name;
  FormulaKind formula;
  unsigned abilities;
  ByGeneration<ControlOptions> control = kGeneralControl;
  int max_error_failures = 7;
  bool uses_lagrange = false;
};

inline constexpr unsigned kAllAbilities = kAdapts | kSolves | kTakesMass;
inline constexpr Stepper kArkStep = {"ARKStep", "ARKStep", "ARKStepEvolve",
                                     FormulaKind::kRungeKutta, kAllAbilities};
inline constexpr Stepper kErkStep = {"ERKStep",       "ERKStep",
                                     "ERKStepEvolve", FormulaKind::kRungeKutta,
                                     kAdapts,         {kExplicitControl, plain_control(0.99, 25)}};
inline constexpr Stepper kMriStep = {"MRIStep", "MRIStep", "MRIStepEvolve", FormulaKind::kMultirate,
                                     kAdapts | kSolves};

// These have only the ARKode calls.
constexpr Stepper later_stepper(const char* title, FormulaKind formula, unsigned abilities,
                                bool uses_lagrange) {
  return {title,   "ARKode",     "ARKodeEvolve",
          formula, abilities,    {kGeneralControl[1], kGeneralControl[1]},
          7,       uses_lagrange};
}
inline constexpr Stepper kLsrkStep =
    later_stepper("LSRKStep", FormulaKind::kLowStorage, kAdapts, true);
inline constexpr Stepper kSprkStep = later_stepper("SPRKStep", FormulaKind::kSymplectic, 0, true);
inline constexpr Stepper kSplittingStep =
    later_stepper("SplittingStep", FormulaKind::kSplitting, 0, true);
inline constexpr Stepper kForcingStep =
    later_stepper("ForcingStep", FormulaKind::kSplitting, 0, true);
inline constexpr Stepper kMerbStep = later_stepper("MerbStep", FormulaKind::kExponential, 0, false);

// These go by ARKStep's calls. A stiff error may not fall until the step has shrunk by decades.
constexpr Stepper added_stepper(const char* title, FormulaKind formula, ControlOptions control) {
  return {title, "ARKStep", "ARKStepEvolve", formula, kAllAbilities, {control, control}, 30};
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
