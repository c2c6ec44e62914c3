// What the tools see of ARKODE, and the options that it takes at run time.
#include <gnomon/steppers.h>

#include "arkode/driver.hpp"
#include "arkode/general_linear.hpp"
#include "arkode/linearly_implicit.hpp"
#include "integration/tools/options.hpp"

namespace gnomon::arkode {
namespace {

Driver& ark(Integrator& it) { return static_cast<Driver&>(it); }
ControlOptions& control(Integrator& it) { return ark(it).control.options; }
LinearlyImplicit& rosenbrock(Integrator& it) {
  return static_cast<LinearlyImplicit&>(ark(it).formula());
}

template <const auto& kNames>
const char* listed(Integrator& /*it*/, size_t i) {
  return i < std::size(kNames) ? kNames[i] : nullptr;
}

constexpr const char* kControllers[] = {
    "pid",       "pi", "i", "explicit_gustafsson", "implicit_gustafsson", "imex_gustafsson",
    "predictive"};
constexpr const char* kInterpolants[] = {"hermite", "lagrange"};
constexpr const char* kPredictors[] = {"trivial", "maximum_order", "variable_order",
                                       "cutoff",  "bootstrap",     "minimum_correction"};
static_assert(std::size(kControllers) == kPredictive + 1);

bool adapts(Integrator& it) {
  return (ark(it).stepper.abilities & kAdapts) != 0 &&
         (&ark(it).stepper != &kMriStep || ark(it).frame.generation() > 0);
}
bool is_linearly_implicit(Integrator& it) {
  return ark(it).stepper.formula == FormulaKind::kLinearlyImplicit;
}
bool iterates(Integrator& it) {
  return (ark(it).stepper.abilities & kSolves) != 0 && ark(it).formula().has_function(kImplicit) &&
         !is_linearly_implicit(it);
}
bool has_tables(Integrator& it) {
  return !is_linearly_implicit(it) && ark(it).stepper.formula != FormulaKind::kGeneralLinear;
}
bool predicts(Integrator& it) { return iterates(it) && has_tables(it); }

int set_method(Integrator& it, OptionValue value) {
  if (ark(it).formula().choose_method(value.as_int())) return 0;
  return it.client.reporter.report(ARK_MEM_FAIL, "GnSetFromOptions", "%s", kOutOfMemory);
}

int set_controller(Integrator& it, OptionValue value) {
  control(it).choose(value.as_int());

  ark(it).use_controller(nullptr, false);
  return 0;
}

constexpr Option kOptions[] = {
    {.key = "method",
     .kind = Option::kChoice,
     .help = "The method; an ImEx pair goes by its implicit table",
     .set = set_method,
     .choice = [](Integrator& it, size_t i) { return ark(it).formula().method_choice(i); },
     .applies = [](Integrator& it) { return ark(it).formula().method_choice(0) != nullptr; }},
    {.key = "order",
     .kind = Option::kInteger,
     .help = "The default method of that order, or of the nearest",
     .set = [](Integrator& it,
               OptionValue value) { return ARKStepSetOrder(&ark(it), value.as_int()); },
     .get = [](Integrator& it) -> double { return ark(it).formula().order(); },
     .least = 1,
     .greatest = 10,
     .applies = [](Integrator& it) { return &ark(it).stepper != &kAlphaStep; }},
    {.key = "theta",
     .kind = Option::kReal,
     .help = "The theta method: 1 for backward Euler, 0.5 for Crank-Nicolson",
     .set = [](Integrator& it,
               OptionValue value) { return GnARKStepSetTheta(&ark(it), value.number, SUNTRUE); },
     .least = 0.01,
     .greatest = 1,
     .applies =
         [](Integrator& it) {
           return &ark(it).stepper == &kArkStep && !ark(it).formula().has(kExplicit);
         }},
    {.key = "spectral_radius",
     .kind = Option::kReal,
     .help = "The share of the highest frequencies that a step leaves",
     .set = [](Integrator& it,
               OptionValue value) { return GnAlphaStepSetSpectralRadius(&ark(it), value.number); },
     .get =
         [](Integrator& it) {
           return static_cast<GeneralLinear&>(ark(it).formula()).spectral_radius();
         },
     .greatest = 1,
     .applies = [](Integrator& it) { return &ark(it).stepper == &kAlphaStep; }},
    {.key = "autonomous",
     .kind = Option::kSwitch,
     .help = "Takes it that f does not depend on t",
     .set = [](Integrator& it,
               OptionValue value) { return GnRosStepSetAutonomous(&ark(it), value.as_int()); },
     .get = [](Integrator& it) -> double { return rosenbrock(it).options.autonomous; },
     .applies = is_linearly_implicit},
    {.key = "jacobian_reuse",
     .kind = Option::kInteger,
     .help = "The steps that a W-method keeps a Jacobian for",
     .set = [](Integrator& it,
               OptionValue value) { return GnRosStepSetJacobianReuse(&ark(it), value.as_long()); },
     .get =
         [](Integrator& it) { return static_cast<double>(rosenbrock(it).options.jacobian_reuse); },
     .least = 1,
     .applies = is_linearly_implicit},
    {"fixed_step", Option::kReal, "A fixed step; 0 for error control",
     [](Integrator& it, OptionValue value) { return ARKStepSetFixedStep(&ark(it), value.number); },
     [](Integrator& it) { return ark(it).options.fixed_step; }, -kAnyReal, kAnyReal},
    {"first_step", Option::kReal, "The first step; 0 has it estimated",
     [](Integrator& it, OptionValue value) { return ARKStepSetInitStep(&ark(it), value.number); },
     [](Integrator& it) { return ark(it).options.first_step; }, -kAnyReal, kAnyReal, nullptr,
     adapts},
    {"min_step", Option::kReal, "The least size of a step",
     [](Integrator& it, OptionValue value) { return ARKStepSetMinStep(&ark(it), value.number); },
     [](Integrator& it) { return control(it).min_step; }, 0, kAnyReal, nullptr, adapts},
    {"max_step", Option::kReal, "The greatest size of a step; 0 for no limit",
     [](Integrator& it, OptionValue value) { return ARKStepSetMaxStep(&ark(it), value.number); },
     [](Integrator& it) { return inverse_or_zero(control(it).inverse_max_step); }, 0, kAnyReal,
     nullptr, adapts},
    {"controller", Option::kChoice, "The control of the step size", set_controller,
     [](Integrator& it) {
       return ark(it).options.adapt == nullptr && ark(it).options.controller == nullptr
                  ? control(it).method
                  : double{NAN};
     },
     0, 0, listed<kControllers>, adapts},
    {"safety", Option::kReal, "The factor on the step that the controller asks for",
     [](Integrator& it, OptionValue value) {
       return ARKStepSetSafetyFactor(&ark(it), value.number);
     },
     [](Integrator& it) { return control(it).safety; }, 0.01, 0.999, nullptr, adapts},
    {"max_growth", Option::kReal, "The most that a step may grow by",
     [](Integrator& it, OptionValue value) { return ARKStepSetMaxGrowth(&ark(it), value.number); },
     [](Integrator& it) { return control(it).growth; }, 1.01, kAnyReal, nullptr, adapts},
    {"max_error_failures", Option::kInteger, "The failed error tests that end a step",
     [](Integrator& it, OptionValue value) {
       return ARKStepSetMaxErrTestFails(&ark(it), value.as_int());
     },
     [](Integrator& it) -> double { return ark(it).options.max_error_failures; }, 1, 1e9, nullptr,
     adapts},
    {"interpolant", Option::kChoice, "The polynomial for output between steps",
     [](Integrator& it, OptionValue value) {
       return ARKStepSetInterpolantType(&ark(it), value.as_int());
     },
     [](Integrator& it) -> double { return ark(it).uses_lagrange; }, 0, 0, listed<kInterpolants>,
     has_tables},
    {"predictor", Option::kChoice, "The first guess of an implicit stage",
     [](Integrator& it, OptionValue value) {
       return ARKStepSetPredictorMethod(&ark(it), value.as_int());
     },
     [](Integrator& it) -> double { return static_cast<int>(ark(it).solver.options.predictor); }, 0,
     0, listed<kPredictors>, predicts},
    {"deduce_slopes", Option::kSwitch,
     "Takes the slope of an implicit stage from its equation, not from f",
     [](Integrator& it, OptionValue value) {
       return ARKStepSetDeduceImplicitRhs(&ark(it), value.as_int());
     },
     [](Integrator& it) -> double { return ark(it).solver.options.deduces_slope; }, 0, 0, nullptr,
     predicts},
    {"max_iterations", Option::kInteger, "The iterations of one nonlinear solve",
     [](Integrator& it, OptionValue value) {
       return ARKStepSetMaxNonlinIters(&ark(it), value.as_int());
     },
     [](Integrator& it) -> double { return ark(it).solver.max_iterations(); }, 1, 1e9, nullptr,
     iterates},
    {"setup_interval", Option::kInteger, "The steps that a Newton matrix may last",
     [](Integrator& it, OptionValue value) {
       return ARKStepSetLSetupFrequency(&ark(it), value.as_int());
     },
     [](Integrator& it) { return static_cast<double>(ark(it).solver.schedule.interval); }, 1, 1e9,
     nullptr, iterates}};

}  // namespace

std::span<const Option> Driver::options_of_family() const { return kOptions; }

Innards Driver::innards() {
  return {stepper.title,
          formula_->method_name(),
          formula_->order(),
          counts.steps,
          counts.error_failures + counts.solve_failures + counts.constraint_failures,
          formula_->evaluations(kExplicit) + formula_->evaluations(kImplicit),
          state(),
          &frame.point,
          linear_system_,
          &tolerances,
          false};
}

}  // namespace gnomon::arkode
