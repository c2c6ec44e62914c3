// What the tools see of CVODE, and the options that it takes at run time.
#include "cvodes/multistep.hpp"
#include "integration/tools/options.hpp"

namespace gnomon::cvodes {
namespace {

Multistep& cv(Integrator& it) { return static_cast<Multistep&>(it); }

constexpr Option kOptions[] = {
    {"max_order", Option::kInteger, "The highest order",
     [](Integrator& it, OptionValue value) { return CVodeSetMaxOrd(&cv(it), value.as_int()); },
     [](Integrator& it) -> double { return cv(it).options.max_order; }, 1, kMaxOrder},
    {"first_step", Option::kReal, "The first step; 0 has it estimated",
     [](Integrator& it, OptionValue value) { return CVodeSetInitStep(&cv(it), value.number); },
     [](Integrator& it) { return cv(it).options.first_step; }, -kAnyReal, kAnyReal},
    {"min_step", Option::kReal, "The least size of a step",
     [](Integrator& it, OptionValue value) { return CVodeSetMinStep(&cv(it), value.number); },
     [](Integrator& it) { return cv(it).control.limits.min_step; }, 0, kAnyReal},
    {"max_step", Option::kReal, "The greatest size of a step; 0 for no limit",
     [](Integrator& it, OptionValue value) { return CVodeSetMaxStep(&cv(it), value.number); },
     [](Integrator& it) { return inverse_or_zero(cv(it).control.limits.inverse_max_step); }, 0,
     kAnyReal},
    {"max_growth", Option::kReal, "The most that a step may grow by",
     [](Integrator& it, OptionValue value) { return CVodeSetEtaMax(&cv(it), value.number); },
     [](Integrator& it) { return cv(it).control.limits.growth; }, 1.01, kAnyReal},
    {"max_error_failures", Option::kInteger, "The failed error tests that end a step",
     [](Integrator& it, OptionValue value) {
       return CVodeSetMaxErrTestFails(&cv(it), value.as_int());
     },
     [](Integrator& it) -> double { return cv(it).options.max_error_failures; }, 1},
    {"max_iterations", Option::kInteger, "The iterations of one nonlinear solve",
     [](Integrator& it, OptionValue value) {
       return CVodeSetMaxNonlinIters(&cv(it), value.as_int());
     },
     [](Integrator& it) -> double { return cv(it).corrector.max_iterations(); }, 1},
    {"setup_interval", Option::kInteger, "The steps that a Newton matrix may last",
     [](Integrator& it, OptionValue value) {
       return CVodeSetLSetupFrequency(&cv(it), value.as_long());
     },
     [](Integrator& it) { return static_cast<double>(cv(it).corrector.schedule.interval); }, 1},
    {.key = "stability_limit",
     .kind = Option::kSwitch,
     .help = "Lowers the order where BDF is not stable",
     .set = [](Integrator& it,
               OptionValue value) { return CVodeSetStabLimDet(&cv(it), value.as_int()); },
     .get = [](Integrator& it) -> double { return cv(it).options.detect_stability_limit; },
     .applies = [](Integrator& it) { return cv(it).method() == Method::kBdf; }}};

}  // namespace

std::span<const Option> Multistep::options_of_family() const { return kOptions; }

Innards Multistep::innards() {
  return {"CVODE",
          method_ == Method::kBdf ? "BDF" : "Adams",
          last_order_,
          clock.steps,
          counts.error_failures + counts.solve_failures + counts.projection_failures,
          rhs_evaluations(),
          is_initialized() ? history_->state() : nullptr,
          &point_,
          linear_system_,
          &tolerances,
          companions != nullptr && companions->has_sensitivities()};
}

}  // namespace gnomon::cvodes
