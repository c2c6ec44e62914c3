#include <sundials/sundials_futils.h>
#include <sundials/sundials_logger.h>

#include <array>
#include <cstring>
#include <utility>

#include "core/context.hpp"
#include "core/diagnostics.hpp"
#include "core/memory.hpp"

using gnomon::given;

struct SUNLogger_ {
  // Levels that name the same file share its stream.
  struct Destination {
    FILE* file;
    char* name;
  };
  std::array<Destination, 4> levels;
  int output_rank;
  long rank;  // that its lines show
};

namespace {

struct LevelNames {
  const char* tag;
  const char* variable;
};
constexpr std::array<LevelNames, 4> kLevels = {{{"ERROR", "SUNLOGGER_ERROR_FILENAME"},
                                                {"WARNING", "SUNLOGGER_WARNING_FILENAME"},
                                                {"INFO", "SUNLOGGER_INFO_FILENAME"},
                                                {"DEBUG", "SUNLOGGER_DEBUG_FILENAME"}}};

bool is_single_level(int level) {
  return level >= SUN_LOGLEVEL_ERROR && level <= SUN_LOGLEVEL_DEBUG;
}

FILE* stream_for(SUNLogger logger, SUNLogLevel level) {
  // An error is told wherever it happens.
  const bool speaks = logger->output_rank < 0 || logger->output_rank == logger->rank ||
                      (level == SUN_LOGLEVEL_ERROR && logger->rank > 0);
  return speaks ? logger->levels[level - 1].file : nullptr;
}

void replace(SUNLogger logger, size_t index, SUNLogger_::Destination destination) {
  const SUNLogger_::Destination old = std::exchange(logger->levels[index], destination);
  std::free(old.name);
  if (std::ranges::none_of(logger->levels,
                           [&](const auto& level) { return level.file == old.file; })) {
    SUNDIALSFileClose(old.file);
  }
}

int set_destination(const char* function, SUNLogger logger, int level, const char* name) {
  if (!given(function, logger)) return -1;
  SUNLogger_::Destination destination = {};
  if (name != nullptr && *name != '\0') {
    destination.name = gnomon::duplicate(name);
    if (destination.name == nullptr) return gnomon::refuse(-1, function, gnomon::kOutOfMemory);
    for (const auto& other : logger->levels) {
      if (other.name != nullptr && std::strcmp(other.name, name) == 0)
        destination.file = other.file;
    }
    if (destination.file == nullptr) destination.file = SUNDIALSFileOpen(name, "w");
    if (destination.file == nullptr) {
      std::free(destination.name);
      return -1;
    }
  }
  replace(logger, static_cast<size_t>(level - 1), destination);
  return 0;
}

// Destroys the logger if it fails.
bool follow_environment(SUNLogger* logger) {
  for (int level = SUN_LOGLEVEL_ERROR; level <= SUN_LOGLEVEL_DEBUG; ++level) {
    const char* name = std::getenv(kLevels[level - 1].variable);
    if (name != nullptr && set_destination("SUNLogger_CreateFromEnv", *logger, level, name) != 0) {
      SUNLogger_Destroy(logger);
      return false;
    }
  }
  return true;
}

}  // namespace

bool gnomon::is_logging(SUNContext context, SUNLogLevel level) {
  return context->logger != nullptr && stream_for(context->logger, level) != nullptr;
}

int SUNLogger_Create(void* /*comm*/, int output_rank, SUNLogger* logger) {
  if (!given(__func__, logger)) return -1;
  *logger = gnomon::allocate<SUNLogger_>();
  if (*logger == nullptr) return gnomon::refuse(-1, __func__, gnomon::kOutOfMemory);
  (*logger)->output_rank = output_rank;
  return 0;
}

int SUNLogger_CreateFromEnv(void* comm, SUNLogger* logger) {
  return SUNLogger_Create(comm, 0, logger) == 0 && follow_environment(logger) ? 0 : -1;
}

// The standard streams need no names, since they are never closed.
SUNErrCode GnV7_SUNLogger_Create(SUNComm /*comm*/, int output_rank, SUNLogger* logger) {
  if (SUNLogger_Create(nullptr, output_rank, logger) != 0)
    return logger == nullptr ? SUN_ERR_ARG_CORRUPT : SUN_ERR_MALLOC_FAIL;
  (*logger)->levels = {{{stderr, nullptr}, {stdout, nullptr}}};
  (*logger)->rank = gnomon::launched_rank();
  return SUN_SUCCESS;
}

SUNErrCode GnV7_SUNLogger_CreateFromEnv(SUNComm comm, SUNLogger* logger) {
  if (const SUNErrCode code = GnV7_SUNLogger_Create(comm, 0, logger)) return code;
  return follow_environment(logger) ? SUN_SUCCESS : SUN_ERR_FILE_OPEN;
}

int SUNLogger_SetErrorFilename(SUNLogger logger, const char* error_filename) {
  return set_destination(__func__, logger, SUN_LOGLEVEL_ERROR, error_filename);
}

int SUNLogger_SetWarningFilename(SUNLogger logger, const char* warning_filename) {
  return set_destination(__func__, logger, SUN_LOGLEVEL_WARNING, warning_filename);
}

int SUNLogger_SetInfoFilename(SUNLogger logger, const char* info_filename) {
  return set_destination(__func__, logger, SUN_LOGLEVEL_INFO, info_filename);
}

int SUNLogger_SetDebugFilename(SUNLogger logger, const char* debug_filename) {
  return set_destination(__func__, logger, SUN_LOGLEVEL_DEBUG, debug_filename);
}

// SUNLogger_QueueMsg with its arguments in a list, which a forwarder can pass on.
extern "C" int gnomon_list_SUNLogger_QueueMsg(SUNLogger logger, SUNLogLevel lvl, const char* scope,
                                              const char* label, const char* msg_txt,
                                              va_list arguments) {
  constexpr const char* kName = "SUNLogger_QueueMsg";
  if (!given(kName, logger, scope, label, msg_txt)) return -1;
  if (!is_single_level(lvl))
    return gnomon::refuse(-1, kName, "A message needs one of the four levels.");
  FILE* file = stream_for(logger, lvl);
  if (file == nullptr) return 0;
  flockfile(file);
  gnomon::print(file, "[%s][rank %ld][%s][%s] ", kLevels[lvl - 1].tag, logger->rank, scope, label);
  gnomon::print_list(file, msg_txt, arguments);
  std::fputc('\n', file);
  funlockfile(file);
  // The program may not live to close the file.
  if (lvl <= SUN_LOGLEVEL_WARNING) std::fflush(file);
  return 0;
}

int SUNLogger_QueueMsg(SUNLogger logger, SUNLogLevel lvl, const char* scope, const char* label,
                       const char* msg_txt, ...) {
  va_list arguments;
  va_start(arguments, msg_txt);
  const int result = gnomon_list_SUNLogger_QueueMsg(logger, lvl, scope, label, msg_txt, arguments);
  va_end(arguments);
  return result;
}

int SUNLogger_Flush(SUNLogger logger, SUNLogLevel lvl) {
  if (!given(__func__, logger)) return -1;
  int result = 0;
  for (int level = SUN_LOGLEVEL_ERROR; level <= SUN_LOGLEVEL_DEBUG; ++level) {
    FILE* file = logger->levels[level - 1].file;
    if (file != nullptr && (lvl == SUN_LOGLEVEL_ALL || lvl == level) && std::fflush(file) != 0)
      result = -1;
  }
  return result;
}

int SUNLogger_GetOutputRank(SUNLogger logger, int* output_rank) {
  if (!given(__func__, logger, output_rank)) return -1;
  *output_rank = logger->output_rank;
  return 0;
}

int SUNLogger_Destroy(SUNLogger* logger) {
  if (logger == nullptr || *logger == nullptr) return 0;
  for (size_t i = 0; i < kLevels.size(); ++i) replace(*logger, i, {});
  std::free(*logger);
  *logger = nullptr;
  return 0;
}
