#include <fcntl.h>
#include <io.h>
#include <malloc.h>
#include <share.h>
#include <sys/stat.h>
#include <windows.h>

#include <cerrno>
#include <clocale>
#include <cstdlib>
#include <cstring>

#include "core/system.hpp"
#include "core/text.hpp"

namespace gnomon {

double clock_resolution() {
  LARGE_INTEGER frequency;
  QueryPerformanceFrequency(&frequency);
  return 1 / static_cast<double>(frequency.QuadPart);
}

double seconds_now() {
  LARGE_INTEGER ticks;
  QueryPerformanceCounter(&ticks);
  return static_cast<double>(ticks.QuadPart) * clock_resolution();
}

// Windows gives large pages only to a privileged process.
void prefer_huge_pages(void* /*block*/, size_t /*bytes*/, size_t /*each*/) {}

void* allocate_aligned(size_t alignment, size_t bytes) { return _aligned_malloc(bytes, alignment); }
void free_aligned(void* block) { _aligned_free(block); }

void lock_stream(FILE* file) { _lock_file(file); }
void unlock_stream(FILE* file) { _unlock_file(file); }

const char* trusted_variable(const char* name) { return std::getenv(name); }

bool is_terminal(FILE* file) {
  DWORD mode = 0;
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return GetConsoleMode(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(file))), &mode) != 0;
}

// The full path of a device such as NUL, or of a pipe, starts with two backslashes and a dot.
bool is_regular_file(const char* path) {
  char full[MAX_PATH] = "";
  GetFullPathNameA(path, sizeof(full), full, nullptr);
  return std::strncmp(full, R"(\\.\)", 4) != 0;
}

FILE* open_for_writing(const char* path, bool is_exclusive) {
  const int descriptor = _sopen(path, _O_WRONLY | _O_CREAT | _O_NOINHERIT | _O_BINARY,
                                is_exclusive ? _SH_DENYWR : _SH_DENYNO, _S_IREAD | _S_IWRITE);
  if (descriptor < 0) {
    if (_doserrno == ERROR_SHARING_VIOLATION) errno = EBUSY;
    return nullptr;
  }
  FILE* file = _fdopen(descriptor, "wb");
  if (file == nullptr) {
    _close(descriptor);
    errno = ENOMEM;
  }
  return file;
}

bool truncate_file(FILE* file) { return _chsize(_fileno(file), 0) == 0; }

// The old msvcrt.dll has no locale for each thread, and there the change reaches the whole process.
// It is therefore made only if the program has chosen a decimal comma.
PlainLocale::PlainLocale() {
  if (std::strcmp(std::localeconv()->decimal_point, ".") == 0) return;
  before_ = duplicate(std::setlocale(LC_NUMERIC, nullptr));
  if (before_ == nullptr) return;
  if (_configthreadlocale(_ENABLE_PER_THREAD_LOCALE) == _DISABLE_PER_THREAD_LOCALE) plain_ = this;
  std::setlocale(LC_NUMERIC, "C");
}

PlainLocale::~PlainLocale() {
  if (before_ == nullptr) return;
  std::setlocale(LC_NUMERIC, static_cast<const char*>(before_));
  if (plain_ != nullptr) _configthreadlocale(_DISABLE_PER_THREAD_LOCALE);
  std::free(before_);
}

}  // namespace gnomon
