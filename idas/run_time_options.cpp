// The options that IDA takes at run time.
#include "integration/multistep/run_time_options.hpp"
#include "idas/bdf.hpp"

namespace gnomon::idas {
namespace {

Bdf& ida(Integrator& it) { return static_cast<Bdf&>(it); }

constexpr auto kOptions = multistep::with_shared_options(std::array{
    Option{"max_growth", Option::kReal, "The most that a step may grow by",
           [](Integrator& it, OptionValue value) { return IDASetEtaMax(&ida(it), value.number); },
           [](Integrator& it) { return ida(it).limits.growth; }, 1.01, kAnyReal},
    Option{"suppress_algebraic", Option::kSwitch,
           "Leaves the variables that IDASetId marks algebraic out of the error test",
           [](Integrator& it, OptionValue value) {
             return IDASetSuppressAlg(&ida(it), value.as_int());
           },
           [](Integrator& it) -> double { return ida(it).tests_only_differential; }}});

}  // namespace

std::span<const Option> Bdf::options_of_family() const { return kOptions; }

}  // namespace gnomon::idas
