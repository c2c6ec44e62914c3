#include "generation6.hpp"

#include "observe.hpp"

static_assert(SUNDIALS_VERSION_MAJOR == 6);

Observed observe_generation6() {
  SUNContext context = nullptr;
  SUNContext_Create(nullptr, &context);
  Observed seen = observe(context);
  SUNContext_Free(&context);
  return seen;
}
