// Values for the parameters of any public function: a valid one, and those that are not.
#pragma once

#include <span>
#include <string_view>

#include "api/functions.h"
#include "api/integrators.hpp"

namespace test {

struct Function {
  explicit Function(const ApiFunction& entry)
      : name(entry.result.name),
        result(entry.result),
        parameters(entry.parameters, static_cast<size_t>(entry.count)),
        call(entry.call) {}

  bool mentions(std::string_view word) const { return name.find(word) != std::string::npos; }
  bool releases() const;
  // Whether its first parameter can be that integrator, and whether that is what it is for.
  bool takes(const Subject& subject) const;
  bool is_for(const Subject& subject) const;

  std::string name;
  ApiVariable result;
  std::span<const ApiVariable> parameters;
  ApiValue (*call)(const ApiValue* arguments);
};

const std::vector<Function>& functions();

SUNContext new_context();

// New objects for a call that has every chance to succeed. `integrator` may be null.
std::vector<ApiValue> valid_arguments(const Function& function, void* integrator,
                                      SUNContext context);

struct Oddity {
  size_t place;
  ApiValue value;
  std::string text;
};

// Null pointers, and numbers at and beyond the ends of their ranges. No count is so large that it
// would be a lie about an array.
std::vector<Oddity> oddities(const Function& function);

}  // namespace test
