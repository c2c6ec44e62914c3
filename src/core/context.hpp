// The inside of a SUNContext.
#pragma once

#include <sundials/sundials_context.h>

#include "core/optional_parts.hpp"

namespace gnomon {

// What depends on the generation of the SUNDIALS interface that a program was written for.
struct Generation {
  size_t index;            // for the tables of a family: 0 for SUNDIALS 6, and 1 for 7
  size_t default_methods;  // the same for ARKODE's default tables: 0 for 6.4, 1 for 6.7 and 2 for 7
  // The defaults of a SUNAdaptController's factor on the error, and of what ARKODE adds to the
  // order that it tells the controller.
  double controller_bias;
  int order_adjustment;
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

inline constexpr Generation kGeneration6 = {.index = 0,
                                            .default_methods = 0,
                                            .controller_bias = 1,
                                            .order_adjustment = 0,
                                            .has_long_tables = false,
                                            .has_handler_stack = false,
                                            .gives_communicators = false,
                                            .prefers_stop_time = false,
                                            .ends_on_implicit_stage = false,
                                            .label_width = 28,
                                            .table_format = "%.16g",
                                            .csv_format = "%.16g",
                                            .element_formats = {"%11.8g\n", "%19.16e\n"},
                                            .vector_end = "\n"};

// SUNDIALS 6.5 to 6.7.
inline constexpr Generation kGeneration67 = [] {
  Generation rules = kGeneration6;
  rules.default_methods = 1;
  rules.controller_bias = 1.5;
  rules.order_adjustment = -1;
  rules.has_long_tables = rules.prefers_stop_time = rules.ends_on_implicit_stage = true;
  return rules;
}();

inline constexpr Generation kGeneration7 = {.index = 1,
                                            .default_methods = 2,
                                            .controller_bias = 1,
                                            .order_adjustment = 0,
                                            .has_long_tables = true,
                                            .has_handler_stack = true,
                                            .gives_communicators = true,
                                            .prefers_stop_time = true,
                                            .ends_on_implicit_stage = true,
                                            .label_width = 29,
                                            .table_format = "%.15g",
                                            .csv_format = "% .15e",
                                            .element_formats = {"% .15e\n", "% .15e\n"},
                                            .vector_end = ""};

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

// As the launcher of an MPI job gives it; 0 outside one. The monitors go by this, since they must
// keep the files of the processes apart even if each has a context without a communicator.
long launched_rank();

}  // namespace gnomon
