// The codes of errors and the stack of their handlers, in generation 7.
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_nonlinearsolver.h>

#include <utility>

#include "core/context.hpp"
#include "core/handle.hpp"

using namespace gnomon;

namespace {

// In the order of their codes.
constexpr const char* kMeanings[] = {"an argument is NULL or damaged",
                                     "an argument does not suit the others",
                                     "an argument is out of range",
                                     "an argument is of the wrong kind",
                                     "the sizes of the arguments differ",
                                     "something has failed",
                                     "a value is NULL or damaged",
                                     "a value is out of range",
                                     "a file cannot be opened",
                                     "an operation has failed",
                                     "an operation on memory has failed",
                                     "memory has run out",
                                     "another library has failed",
                                     "an object could not be destroyed",
                                     "the object does not implement this operation",
                                     "a function of the program's has failed",
                                     "there is no such node of data",
                                     "the profiler has no room for another region",
                                     "the profiler cannot read a region",
                                     "the profiler cannot add a region",
                                     "the profiler has no such region",
                                     "the profiler cannot sort its regions",
                                     "the stepper of an adjoint has failed",
                                     "the stepper of an adjoint has stopped early",
                                     "there is no such checkpoint",
                                     "a checkpoint is of another time",
                                     "the context is NULL or damaged",
                                     "an MPI call has failed",
                                     "the library has reached a state that it cannot have",
                                     "the error is unknown"};
static_assert(std::size(kMeanings) == SUN_ERR_UNKNOWN - SUN_ERR_MINIMUM);

}  // namespace

int gnomon::code_for(SUNContext context, int code) {
  if (!generation_of(context).has_handler_stack) return code;
  switch (code) {
    case SUNLS_MEM_NULL:
    case SUN_NLS_MEM_NULL: return SUN_ERR_ARG_CORRUPT;
    case SUNMAT_ILL_INPUT: return SUN_ERR_ARG_INCOMPATIBLE;
    case SUNLS_ILL_INPUT:
    case SUN_NLS_ILL_INPUT: return SUN_ERR_ARG_OUTOFRANGE;
    case SUNMAT_MEM_FAIL:
    case SUNLS_MEM_FAIL:
    case SUN_NLS_MEM_FAIL: return SUN_ERR_MEM_FAIL;
    case SUNLS_PACKAGE_FAIL_UNREC:
    case SUN_NLS_EXT_FAIL: return SUN_ERR_EXT_FAIL;
    case SUNMAT_OPERATION_FAIL:
    case SUNMAT_MATVEC_SETUP_REQUIRED:
    case SUNLS_VECTOROP_ERR:
    case SUN_NLS_VECTOROP_ERR: return SUN_ERR_OP_FAIL;
    default: return code;
  }
}

int gnomon::refuse_in(SUNContext context, int code, const char* function, const char* reason) {
  const Reporter reporter = {"GNOMON",
                             generation_of(context).has_handler_stack ? context : nullptr};
  return reporter.report(code_for(context, code), function, "%s", reason);
}

const char* SUNGetErrMsg(SUNErrCode code) {
  if (code == SUN_SUCCESS) return "success";
  return kMeanings[(code > SUN_ERR_MINIMUM && code < SUN_ERR_UNKNOWN ? code : SUN_ERR_UNKNOWN) -
                   SUN_ERR_MINIMUM - 1];
}

void SUNLogErrHandlerFn(int line, const char* func, const char* file, const char* msg,
                        SUNErrCode err_code, void* /*err_user_data*/, SUNContext sunctx) {
  if (!given(__func__, func, file, sunctx) || sunctx->logger == nullptr) return;
  Message place;
  line > 0 ? place.add("%s:%d", file, line) : place.add("%s", file);
  SUNLogger_QueueMsg(sunctx->logger, SUN_LOGLEVEL_ERROR, place.text(), func, "%s",
                     msg != nullptr ? msg : SUNGetErrMsg(err_code));
}

void SUNAbortErrHandlerFn(int line, const char* func, const char* file, const char* msg,
                          SUNErrCode err_code, void* err_user_data, SUNContext sunctx) {
  SUNLogErrHandlerFn(line, func, file, msg, err_code, err_user_data, sunctx);
  std::abort();
}

SUNErrCode SUNContext_PeekLastError(SUNContext sunctx) {
  return given(__func__, sunctx) ? sunctx->last_error : SUN_ERR_SUNCTX_CORRUPT;
}

SUNErrCode SUNContext_GetLastError(SUNContext sunctx) {
  return given(__func__, sunctx) ? std::exchange(sunctx->last_error, SUN_SUCCESS)
                                 : SUN_ERR_SUNCTX_CORRUPT;
}

SUNErrCode SUNContext_PushErrHandler(SUNContext sunctx, SUNErrHandlerFn err_fn,
                                     void* err_user_data) {
  if (!given(__func__, sunctx)) return SUN_ERR_SUNCTX_CORRUPT;
  if (err_fn == nullptr) return refuse_in(sunctx, SUN_ERR_ARG_CORRUPT, __func__, kNullArgument);
  auto* handler = allocate<SUNErrHandler_>();
  if (handler == nullptr) return refuse_in(sunctx, SUN_ERR_MALLOC_FAIL, __func__, kOutOfMemory);
  *handler = {sunctx->handler, err_fn, err_user_data};
  sunctx->handler = handler;
  return SUN_SUCCESS;
}

SUNErrCode SUNContext_PopErrHandler(SUNContext sunctx) {
  if (!given(__func__, sunctx)) return SUN_ERR_SUNCTX_CORRUPT;
  if (sunctx->handler != nullptr)
    std::free(std::exchange(sunctx->handler, sunctx->handler->previous));
  return SUN_SUCCESS;
}

SUNErrCode SUNContext_ClearErrHandlers(SUNContext sunctx) {
  if (!given(__func__, sunctx)) return SUN_ERR_SUNCTX_CORRUPT;
  while (sunctx->handler != nullptr) SUNContext_PopErrHandler(sunctx);
  return SUN_SUCCESS;
}
