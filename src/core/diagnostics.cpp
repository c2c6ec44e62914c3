#include "core/diagnostics.hpp"

#include <cstring>

#include "core/context.hpp"

namespace gnomon {
namespace {

// A handler may push and pop, so each is looked up anew.
void send_to_context(SUNContext context, int code, const char* module, const char* function,
                     const char* text) {
  if (code == kWarningCode) {
    if (context->logger != nullptr)
      SUNLogger_QueueMsg(context->logger, SUN_LOGLEVEL_WARNING, module, function, "%s", text);
    return;
  }
  context->last_error = code;
  long left = 0;
  for (SUNErrHandler each = context->handler; each != nullptr; each = each->previous) ++left;
  for (long called = 0; called < left; ++called) {
    SUNErrHandler next = context->handler;
    for (long i = 0; i < called && next != nullptr; ++i) next = next->previous;
    if (next != nullptr) next->call(0, function, module, text, code, next->data, context);
  }
}

}  // namespace

int Reporter::send(int code, const char* function, Message& message) const {
  const bool warning = code == kWarningCode;

  if (generation_of(context).has_handler_stack) {
    if (handler != nullptr) {
      handler(code, module, function, message.text(), handler_data);
    } else if (file != nullptr) {
      send_to_context(context, code, module, function, message.text());
    }
    return code;
  }
  if (context != nullptr && context->logger != nullptr) {
    SUNLogger_QueueMsg(context->logger, warning ? SUN_LOGLEVEL_WARNING : SUN_LOGLEVEL_ERROR, module,
                       function, "%s", message.text());
  }
  if (handler != nullptr) {
    handler(code, module, function, message.text(), handler_data);
  } else if (file != nullptr) {
    print(file, "\n[%s %s]  %s\n  %s\n\n", module, warning ? "WARNING" : "ERROR", function,
          message.text());
    std::fflush(file);
  }
  return code;
}

int Reporter::report(int code, const char* function, const char* format, ...) const {
  Message message;
  va_list arguments;
  va_start(arguments, format);
  message.add_list(format, arguments);
  va_end(arguments);
  return send(code, function, message);
}

void complain_of(Site site, int code, const char* reason) {
  if (code >= -1 && generation_of(site.context).has_handler_stack)
    code = std::strcmp(reason, kOutOfMemory) == 0      ? SUN_ERR_MALLOC_FAIL
           : std::strcmp(reason, kNullArgument) == 0   ? SUN_ERR_ARG_CORRUPT
           : std::strcmp(reason, kNotImplemented) == 0 ? SUN_ERR_NOT_IMPLEMENTED
                                                       : SUN_ERR_ARG_INCOMPATIBLE;
  refuse_in(site.context, code, site, reason);
}

void complain(Site site, const char* format, ...) {
  Message message;
  va_list arguments;
  va_start(arguments, format);
  message.add_list(format, arguments);
  va_end(arguments);
  complain_of(site, -1, message.text());
}

}  // namespace gnomon
