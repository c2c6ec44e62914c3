// What the tools see of CVODE, and the options that it takes at run time.
#include "integration/multistep/run_time_options.hpp"
#include "cvodes/multistep.hpp"

namespace gnomon::cvodes {
namespace {

Multistep& cv(Integrator& it) { return static_cast<Multistep&>(it); }

constexpr auto kOptions = multistep::with_shared_options(std::array{
    Option{"max_growth", Option::kReal, "The most that a step may grow by",
           [](Integrator& it, OptionValue value) { return CVodeSetEtaMax(&cv(it), value.number); },
           [](Integrator& it) { return cv(it).control.limits.growth; }, 1.01, kAnyReal},
    Option{"setup_interval", Option::kInteger, "The steps that a Newton matrix may last",
           [](Integrator& it, OptionValue value) {
             return CVodeSetLSetupFrequency(&cv(it), value.as_long());
           },
           [](Integrator& it) { return static_cast<double>(cv(it).corrector.schedule.interval); },
           1},
    Option{.key = "stability_limit",
           .kind = Option::kSwitch,
           .help = "Lowers the order where BDF is not stable",
           .set = [](Integrator& it,
                     OptionValue value) { return CVodeSetStabLimDet(&cv(it), value.as_int()); },
           .get = [](Integrator& it) -> double { return cv(it).detects_stability_limit; },
           .applies = [](Integrator& it) { return cv(it).method() == Method::kBdf; }}});

}  // namespace

std::span<const Option> Multistep::options_of_family() const { return kOptions; }

Innards Multistep::innards() {
  return innards_as("CVODE", method_ == Method::kBdf ? "BDF" : "Adams",
                    own_counts.projection_failures);
}

}  // namespace gnomon::cvodes
