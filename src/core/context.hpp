// The inside of a SUNContext.
#pragma once

#include <sundials/sundials_context.h>

namespace gnomon {

// What depends on the generation of the SUNDIALS interface that a program was written for.
struct Generation {
  const char* message_format;  // of the module, the severity, the function and the text
  int statistics_digits;
};

inline constexpr Generation kGeneration6 = {"\n[%s %s]  %s\n  %s\n\n", 16};

}  // namespace gnomon

// The first four members have SUNDIALS' layout, so that a context can be handed to one of its
// libraries that Gnomon does not replace.
struct _SUNContext {
  SUNProfiler profiler;
  sunbooleantype owns_profiler;
  SUNLogger logger;
  sunbooleantype owns_logger;
  const gnomon::Generation* generation;
};

namespace gnomon {

inline const Generation& generation_of(SUNContext context) {
  return context != nullptr ? *context->generation : kGeneration6;
}

// Whether messages of this level go anywhere.
bool is_logging(SUNContext context, SUNLogLevel level);

}  // namespace gnomon
