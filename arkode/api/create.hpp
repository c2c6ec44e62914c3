// What the Create functions of all steppers share.
#pragma once

#include "arkode/api/call.hpp"

namespace gnomon::arkode {

// What is wrong with these parts for that stepper; null if nothing is.
inline const char* objection_to_parts(const Stepper& stepper, ByPart<RhsFunction> parts) {
  if (stepper.formula == FormulaKind::kRungeKutta || stepper.formula == FormulaKind::kMultirate)
    return parts == ByPart<RhsFunction>{} ? "Must specify at least one of fe, fi (both NULL)."
                                          : nullptr;
  if (stepper.formula == FormulaKind::kSplitting)
    return parts != ByPart<RhsFunction>{} ? "This method takes steppers, not functions." : nullptr;
  if (stepper.formula == FormulaKind::kSymplectic)
    return parts[kExplicit] == nullptr || parts[kImplicit] == nullptr
               ? "Both f1 and f2 must be given."
               : nullptr;
  if (stepper.formula == FormulaKind::kLowStorage || stepper.formula == FormulaKind::kExponential)
    return parts[kExplicit] == nullptr || parts[kImplicit] != nullptr
               ? "The function is NULL, or there is a second one."
               : nullptr;
  if (parts[kImplicit] == nullptr)
    return "The function is NULL. Where there are two, it is the second, fi.";
  return parts[kExplicit] != nullptr && &stepper != &kExtStep
             ? "This method has one function: fe must be NULL."
             : nullptr;
}

// `make` gives the formula for a driver.
template <class Make>
void* create(const char* function, const Stepper& stepper, ByPart<RhsFunction> parts, double t0,
             N_Vector y0, SUNContext context, Make make) {
  const Reporter reporter = {"ARKODE", context};
  const Entry entry = {function, reporter};
  const char* objection = objection_to_parts(stepper, parts);
  if (objection == nullptr && context == nullptr) objection = "sunctx = NULL illegal.";
  if ((objection != nullptr && entry.refuse(ARK_ILL_INPUT, objection) != 0) ||
      entry.need_usable_state(y0, false) != 0 || entry.need_start_time(t0) != 0)
    return nullptr;
  std::unique_ptr<Driver> ark(new Driver(stepper, context));
  if (ark == nullptr || !ark->initialize(std::unique_ptr<Formula>(make(*ark)), t0, y0)) {
    entry.refuse(ARK_MEM_FAIL, kOutOfMemory);
    return nullptr;
  }
  ark->formula().set_functions(parts[kExplicit], parts[kImplicit]);
  return ark.release();
}

}  // namespace gnomon::arkode
