#include "core/diagnostics.hpp"

#include "core/context.hpp"

namespace gnomon {

int Reporter::send(int code, const char* function, Message& message) const {
  const bool warning = code == kWarningCode;
  if (context != nullptr && context->logger != nullptr) {
    SUNLogger_QueueMsg(context->logger, warning ? SUN_LOGLEVEL_WARNING : SUN_LOGLEVEL_ERROR, module,
                       function, "%s", message.text());
  }
  if (handler != nullptr) {
    handler(code, module, function, message.text(), handler_data);
  } else if (file != nullptr) {
    print(file, generation_of(context).message_format, module, warning ? "WARNING" : "ERROR",
          function, message.text());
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

void complain(const char* function, const char* format, ...) {
  Message message;
  va_list arguments;
  va_start(arguments, format);
  message.add_list(format, arguments);
  va_end(arguments);
  Reporter{"GNOMON"}.send(-1, function, message);
}

}  // namespace gnomon
