/* A context without a communicator, in both generations of the interface. */
#pragma once

#include <stddef.h>
#include <sundials/sundials_config.h>
#include <sundials/sundials_context.h>

static inline SUNContext new_context() {
  SUNContext context = NULL;
#if SUNDIALS_VERSION_MAJOR >= 7
  SUNContext_Create(SUN_COMM_NULL, &context);
#else
  SUNContext_Create(NULL, &context);
#endif
  return context;
}
