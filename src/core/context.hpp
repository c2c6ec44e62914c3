// The inside of a SUNContext.
#pragma once

#include <sundials/sundials_context.h>

#include "core/optional_parts.hpp"

namespace gnomon {

// What depends on the generation of the SUNDIALS interface that a program was written for.
struct Generation {
  size_t index;  // for the tables of a family
  // Whether the program knows the members that have been added to tables and handles.
  bool has_long_tables;
  // Whether errors go to the context's handlers, and those of objects have the SUN_ERR_* codes.
  bool has_handler_stack;
  // Whether a vector gives its communicator, and not the address of that.
  bool gives_communicators;
  // Whether a step that reaches both tout and the stop time returns for the stop time, with its own
  // solution.
  bool prefers_stop_time;
  // Whether a stiffly accurate method takes its last stage as the step, and not the sum of slopes.
  bool ends_on_implicit_stage;
  int label_width;
  const char* table_format;  // of a real number among statistics and parameters
  const char* csv_format;
  const char* element_formats[2];  // of a vector: the OpenMP and Pthreads ones, and the others
  const char* vector_end;
};

inline constexpr Generation kGeneration6 = {
    0, false, false, false, false, false, 28, "%.16g", "%.16g", {"%11.8g\n", "%19.16e\n"}, "\n"};
inline constexpr Generation kGeneration7 = {
    1, true, true, true, true, true, 29, "%.15g", "% .15e", {"% .15e\n", "% .15e\n"}, ""};

}  // namespace gnomon

struct SUNErrHandler_ {
  SUNErrHandler previous;
  SUNErrHandlerFn call;
  void* data;
};

// The first four members have SUNDIALS' layout, so that a context can be handed to one of its
// libraries that Gnomon does not replace.
struct _SUNContext {
  SUNProfiler profiler;
  sunbooleantype owns_profiler;
  SUNLogger logger;
  sunbooleantype owns_logger;
  const gnomon::Generation* generation;
  SUNErrCode last_error;
  SUNErrHandler handler;  // the newest
  gnomon::OptionalParts optional_parts;
};

namespace gnomon {

inline const Generation& generation_of(SUNContext context) {
  return context != nullptr ? *context->generation : kGeneration6;
}

// Whether messages of this level go anywhere.
bool is_logging(SUNContext context, SUNLogLevel level);

// As the launcher of an MPI job gives it; 0 outside one.
long launched_rank();

}  // namespace gnomon
