// The options that both multistep families take at run time.
#pragma once

#include "integration/multistep/api/call.hpp"
#include "integration/tools/options.hpp"

namespace gnomon::multistep {

inline Core& core_of(Integrator& it) { return static_cast<Core&>(it); }
inline Call call_on(Integrator& it) {
  return {{"GnSetFromOptions", it.client.reporter}, core_of(it)};
}

inline constexpr std::array kSharedOptions = {
    Option{"max_order", Option::kInteger, "The highest order",
           [](Integrator& it, OptionValue value) {
             return set_max_order(call_on(it), value.as_int());
           },
           [](Integrator& it) -> double { return core_of(it).options.max_order; }, 1, kMaxOrder},
    Option{
        "first_step", Option::kReal, "The first step; 0 has it estimated",
        [](Integrator& it, OptionValue value) { return set_first_step(call_on(it), value.number); },
        [](Integrator& it) { return core_of(it).options.first_step; }, -kAnyReal, kAnyReal},
    Option{
        "min_step", Option::kReal, "The least size of a step",
        [](Integrator& it, OptionValue value) { return set_min_step(call_on(it), value.number); },
        [](Integrator& it) { return core_of(it).step_range().min_step; }, 0, kAnyReal},
    Option{
        "max_step", Option::kReal, "The greatest size of a step; 0 for no limit",
        [](Integrator& it, OptionValue value) { return set_max_step(call_on(it), value.number); },
        [](Integrator& it) { return inverse_or_zero(core_of(it).step_range().inverse_max_step); },
        0, kAnyReal},
    Option{"max_error_failures", Option::kInteger, "The failed error tests that end a step",
           [](Integrator& it, OptionValue value) {
             return set_failure_limit(call_on(it), &CoreOptions::max_error_failures,
                                      value.as_int());
           },
           [](Integrator& it) -> double { return core_of(it).options.max_error_failures; }, 1},
    Option{"max_iterations", Option::kInteger, "The iterations of one nonlinear solve",
           [](Integrator& it, OptionValue value) {
             return set_max_iterations(call_on(it), value.as_int());
           },
           [](Integrator& it) -> double { return core_of(it).corrector.max_iterations(); }, 1}};

template <size_t kCount>
constexpr auto with_shared_options(const std::array<Option, kCount>& own) {
  std::array<Option, kSharedOptions.size() + kCount> all{};
  std::ranges::copy(own, std::ranges::copy(kSharedOptions, all.begin()).out);
  return all;
}

}  // namespace gnomon::multistep
