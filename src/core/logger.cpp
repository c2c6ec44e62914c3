#include <sundials/sundials_futils.h>
#include <sundials/sundials_logger.h>

#include <array>
#include <cstring>
#include <utility>

#include "core/communicator.hpp"
#include "core/context.hpp"
#include "core/diagnostics.hpp"
#include "core/memory.hpp"
#include "core/system.hpp"

using gnomon::given;

struct SUNLogger_ {
  // Levels that name the same file share its stream.
  struct Destination {
    FILE* file;
    char* name;
  };
  std::array<Destination, 4> levels;
  int output_rank;  // negative for all
  // Generation 6 took any pointer for a communicator and never used it. So there MPI is asked for
  // the rank only when a level gets a destination.
  gnomon::Communicator unasked;
  int rank;
  bool has_other_ranks;

  void ask_mpi() {
    const gnomon::Communicator communicator = std::exchange(unasked, {});
    if (communicator.handle() == 0) return;
    rank = communicator.rank();
    has_other_ranks = communicator.size() > 1;
  }
  bool is_output_rank() const { return output_rank < 0 || output_rank == rank; }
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
  // An error is told on whichever rank it happens.
  const bool speaks =
      logger->is_output_rank() || (level == SUN_LOGLEVEL_ERROR && logger->has_other_ranks);
  return speaks ? logger->levels[level - 1].file : nullptr;
}

// Null, with a message, if the file cannot be opened.
FILE* open_destination(SUNLogger logger, const char* name) {
  if (!logger->is_output_rank()) return std::strcmp(name, "stdout") == 0 ? stdout : stderr;
  if (logger->output_rank >= 0 || !logger->has_other_ranks) return SUNDIALSFileOpen(name, "w");
  // All ranks write here, and none may erase what another has written already.
  return SUNDIALSFileOpen(name, "a");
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
    logger->ask_mpi();
    destination.name = gnomon::duplicate(name);
    if (destination.name == nullptr) return gnomon::refuse(-1, function, gnomon::kOutOfMemory);
    for (const auto& other : logger->levels) {
      if (other.name != nullptr && std::strcmp(other.name, name) == 0)
        destination.file = other.file;
    }
    if (destination.file == nullptr) destination.file = open_destination(logger, name);
    if (destination.file == nullptr) {
      std::free(destination.name);
      return -1;
    }
  }
  replace(logger, static_cast<size_t>(level - 1), destination);
  return 0;
}

// The value of SUNLOGGER_OUTPUT_RANK, or 0.
int output_rank_from_environment() {
  const char* text = std::getenv("SUNLOGGER_OUTPUT_RANK");
  if (text == nullptr || *text == '\0') return 0;
  char* end = nullptr;
  const long rank = std::strtol(text, &end, 10);
  if (*end == '\0' && rank >= -1 && std::in_range<int>(rank)) return static_cast<int>(rank);
  gnomon::complain("SUNLogger_CreateFromEnv",
                   "SUNLOGGER_OUTPUT_RANK=%.40s is ignored: use a rank, or -1 for all ranks.",
                   text);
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

int SUNLogger_Create(void* comm, int output_rank, SUNLogger* logger) {
  if (!given(__func__, logger)) return -1;
  *logger = gnomon::allocate<SUNLogger_>();
  if (*logger == nullptr) return gnomon::refuse(-1, __func__, gnomon::kOutOfMemory);
  (*logger)->output_rank = output_rank;
  (*logger)->unasked = gnomon::Communicator::at(comm);
  return 0;
}

int SUNLogger_CreateFromEnv(void* comm, SUNLogger* logger) {
  return SUNLogger_Create(comm, output_rank_from_environment(), logger) == 0 &&
                 follow_environment(logger)
             ? 0
             : -1;
}

// The standard streams need no names, since they are never closed.
SUNErrCode GnV7_SUNLogger_Create(SUNComm comm, int output_rank, SUNLogger* logger) {
  if (SUNLogger_Create(nullptr, output_rank, logger) != 0)
    return logger == nullptr ? SUN_ERR_ARG_CORRUPT : SUN_ERR_MALLOC_FAIL;
  (*logger)->levels = {{{stderr, nullptr}, {stdout, nullptr}}};
  (*logger)->unasked = gnomon::Communicator::of(comm);
  (*logger)->ask_mpi();
  return SUN_SUCCESS;
}

SUNErrCode GnV7_SUNLogger_CreateFromEnv(SUNComm comm, SUNLogger* logger) {
  if (const SUNErrCode code = GnV7_SUNLogger_Create(comm, output_rank_from_environment(), logger))
    return code;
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
  gnomon::lock_stream(file);
  gnomon::print(file, "[%s][rank %d][%s][%s] ", kLevels[lvl - 1].tag, logger->rank, scope, label);
  gnomon::print_list(file, msg_txt, arguments);
  std::fputc('\n', file);
  gnomon::unlock_stream(file);
  // The program may not live to close the file, and the lines of several ranks must stay whole.
  if (lvl <= SUN_LOGLEVEL_WARNING || (logger->output_rank < 0 && logger->has_other_ranks))
    std::fflush(file);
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
