#include "core/context.hpp"

#include <sundials/sundials_futils.h>

#include <cstring>

#include "core/diagnostics.hpp"
#include "core/memory.hpp"

using gnomon::given;

namespace {

// Where SUNPROFILER_PRINT asks for the profile to be printed, or null.
const char* profile_destination() {
  const char* value = std::getenv("SUNPROFILER_PRINT");
  if (value == nullptr || *value == '\0' || std::strcmp(value, "0") == 0) return nullptr;
  for (const char* yes : {"1", "TRUE", "true"}) {
    if (std::strcmp(value, yes) == 0) return "stdout";
  }
  return value;
}

bool wants_profiler() {
#ifdef SUNDIALS_BUILD_WITH_PROFILING
  return true;
#else
  return profile_destination() != nullptr;
#endif
}

void print_profile(SUNProfiler profiler) {
  const char* destination = profile_destination();
  if (profiler == nullptr || destination == nullptr) return;
  if (FILE* file = SUNDIALSFileOpen(destination, "a")) {
    SUNProfiler_Print(profiler, file);
    SUNDIALSFileClose(file);
  }
}

// Takes over the logger.
int create(const char* function, const gnomon::Generation& generation, SUNLogger logger,
           SUNContext* ctx) {
  auto* context = *ctx = gnomon::allocate<_SUNContext>();
  if (context == nullptr) {
    SUNLogger_Destroy(&logger);
    return gnomon::refuse(-1, function, gnomon::kOutOfMemory);
  }
  context->owns_profiler = context->owns_logger = SUNTRUE;
  context->logger = logger;
  context->generation = &generation;
  if ((wants_profiler() &&
       SUNProfiler_Create(nullptr, "SUNContext Default", &context->profiler) != 0) ||
      (generation.has_handler_stack &&
       SUNContext_PushErrHandler(context, SUNLogErrHandlerFn, nullptr) != 0)) {
    SUNContext_Free(ctx);
    return -1;
  }
  return 0;
}

int create_for_6(const gnomon::Generation& generation, void* comm, SUNContext* ctx) {
  constexpr const char* kName = "SUNContext_Create";
  if (!given(kName, ctx)) return -1;
  *ctx = nullptr;
  SUNLogger logger = nullptr;
  return SUNLogger_CreateFromEnv(comm, &logger) == 0 ? create(kName, generation, logger, ctx) : -1;
}

}  // namespace

gnomon::OptionalParts& gnomon::optional_parts(SUNContext context) {
  return context->optional_parts;
}

long gnomon::launched_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "SLURM_PROCID"}) {
    if (const char* value = std::getenv(name)) return std::strtol(value, nullptr, 10);
  }
  return 0;
}

int SUNContext_Create(void* comm, SUNContext* ctx) {
  return create_for_6(gnomon::kGeneration6, comm, ctx);
}

int GnV67_SUNContext_Create(void* comm, SUNContext* ctx) {
  return create_for_6(gnomon::kGeneration67, comm, ctx);
}

SUNErrCode GnV7_SUNContext_Create(SUNComm comm, SUNContext* sunctx_out) {
  constexpr const char* kName = "SUNContext_Create";
  if (!given(kName, sunctx_out)) return SUN_ERR_ARG_CORRUPT;
  *sunctx_out = nullptr;
  SUNLogger logger = nullptr;
  if (const SUNErrCode code = GnV7_SUNLogger_CreateFromEnv(comm, &logger)) return code;
  return create(kName, gnomon::kGeneration7, logger, sunctx_out) == 0 ? SUN_SUCCESS
                                                                      : SUN_ERR_MALLOC_FAIL;
}

int SUNContext_GetProfiler(SUNContext sunctx, SUNProfiler* profiler) {
  if (!given(__func__, sunctx, profiler)) return -1;
  *profiler = sunctx->profiler;
  return 0;
}

int SUNContext_SetProfiler(SUNContext sunctx, SUNProfiler profiler) {
  if (!given(__func__, sunctx)) return -1;
  if (profiler == sunctx->profiler) return 0;
  if (sunctx->owns_profiler) SUNProfiler_Free(&sunctx->profiler);
  sunctx->profiler = profiler;
  sunctx->owns_profiler = SUNFALSE;
  return 0;
}

int SUNContext_GetLogger(SUNContext sunctx, SUNLogger* logger) {
  if (!given(__func__, sunctx, logger)) return -1;
  *logger = sunctx->logger;
  return 0;
}

int SUNContext_SetLogger(SUNContext sunctx, SUNLogger logger) {
  if (!given(__func__, sunctx)) return -1;
  if (logger == sunctx->logger) return 0;
  if (sunctx->owns_logger) SUNLogger_Destroy(&sunctx->logger);
  sunctx->logger = logger;
  sunctx->owns_logger = SUNFALSE;
  return 0;
}

int SUNContext_Free(SUNContext* ctx) {
  if (ctx == nullptr || *ctx == nullptr) return 0;
  SUNContext context = *ctx;
  // A logger or profiler of the caller's may be gone already.
  if (context->owns_profiler) {
    print_profile(context->profiler);
    SUNProfiler_Free(&context->profiler);
  }
  if (context->owns_logger) SUNLogger_Destroy(&context->logger);
  SUNContext_ClearErrHandlers(context);
  std::free(context);
  *ctx = nullptr;
  return 0;
}
