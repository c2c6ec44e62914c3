// What a C entry point of any family works with: its name for messages, and the checks of its
// arguments. Each check gives 0, or reports and gives a flag.
#pragma once

#include <gnomon/toolbox.h>

#include <cmath>
#include <initializer_list>
#include <span>
#include <type_traits>

#include "integration/integrator.hpp"

namespace gnomon {

struct Entry {
  const char* function;
  const Reporter& reporter;

  int refuse(int code, const char* reason) const {
    return reporter.report(code, function, "%s", reason);
  }

  int need_number(double value, int code = flag::kIllegalInput) const {
    return !std::isnan(value) ? 0 : refuse(code, "The value is NaN.");
  }

  int need_start_time(double t0) const {
    return std::isfinite(t0) ? 0 : refuse(flag::kIllegalInput, "t0 is not finite.");
  }

  int need_step_range(double min_step, double inverse_max_step) const {
    if (min_step * inverse_max_step <= 1 + kRoundoff) return 0;
    return reporter.report(flag::kIllegalInput, function,
                           "Inconsistent step size limits: hmin > hmax. They are %g and %g.",
                           min_step, 1 / inverse_max_step);
  }

  // That v has storage, and the operations that an integrator uses.
  int need_usable(const char* name, N_Vector v, bool needs_product) const;
  // And that y0 has elements.
  int need_usable_state(N_Vector y0, bool needs_product) const;

  int need_output(FILE* file, int format = SUN_OUTPUTFORMAT_TABLE) const {
    if (file == nullptr) return refuse(flag::kIllegalInput, "outfile = NULL illegal.");
    if (format == SUN_OUTPUTFORMAT_TABLE || format == SUN_OUTPUTFORMAT_CSV) return 0;
    return refuse(flag::kIllegalInput, "Invalid formatting option.");
  }

  // Stores each value through the pointer before it.
  template <class T, class... Rest>
  int give(int code, T* destination, std::type_identity_t<T> value, Rest... rest) const {
    if (destination == nullptr) return refuse(code, "An output pointer is NULL.");
    *destination = value;
    if constexpr (sizeof...(rest) > 0) return give(code, rest...);
    return 0;
  }
};

// The calls on root functions.
int watch_roots(const Entry& entry, RootFinder& roots, int count, RootFinder::Function g,
                void* data = nullptr);
int set_root_directions(const Entry& entry, RootFinder& roots, const int* directions);
int get_crossings(const Entry& entry, const RootFinder& roots, int* crossings);

struct FlagName {
  long flag;
  const char* name;
};

#define GNOMON_FLAG_NAME(flag) \
  { flag, #flag }

// For the caller to free.
inline char* name_of_flag(long code, std::initializer_list<FlagName> names,
                          std::span<const FlagName> more = {}) {
  static constexpr FlagName kOfTools[] = {GNOMON_FLAG_NAME(GN_WALL_CLOCK_LIMIT),
                                          GNOMON_FLAG_NAME(GN_EVENT_FAIL),
                                          GNOMON_FLAG_NAME(GN_FILE_FAIL)};
  for (const std::span<const FlagName> list :
       {std::span(names), more, std::span<const FlagName>(kOfTools)}) {
    const auto found = std::ranges::find(list, code, &FlagName::flag);
    if (found != list.end()) return duplicate(found->name);
  }
  return duplicate("NONE");
}

}  // namespace gnomon
