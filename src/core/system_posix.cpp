#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include <cerrno>
#include <clocale>
#include <cstdint>
#include <cstdlib>
#include <ctime>

#include "core/system.hpp"

namespace gnomon {
namespace {

double in_seconds(const timespec& time) {
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

double seconds_now() {
  timespec now = {};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return in_seconds(now);
}

double clock_resolution() {
  timespec tick = {};
  clock_getres(CLOCK_MONOTONIC, &tick);
  return in_seconds(tick);
}

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] size_t bytes,
                       [[maybe_unused]] size_t each) {
#ifdef MADV_HUGEPAGE
  constexpr size_t kHugePage = size_t{2} << 20;
  if (block == nullptr || each < 2 * kHugePage) return;
  const size_t gap = -reinterpret_cast<uintptr_t>(block) % kHugePage;
  madvise(static_cast<char*>(block) + gap, (bytes - gap) / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

void* allocate_aligned(size_t alignment, size_t bytes) {
  return std::aligned_alloc(alignment, bytes);
}
void free_aligned(void* block) { std::free(block); }

void lock_stream(FILE* file) { flockfile(file); }
void unlock_stream(FILE* file) { funlockfile(file); }

const char* trusted_variable(const char* name) {
#ifdef __linux__
  return secure_getenv(name);
#else
  return issetugid() == 0 ? std::getenv(name) : nullptr;
#endif
}

bool is_terminal(FILE* file) { return isatty(fileno(file)) != 0; }

bool is_regular_file(const char* path) {
  struct stat status = {};
  return stat(path, &status) != 0 || S_ISREG(status.st_mode);
}

FILE* open_for_writing(const char* path, bool is_exclusive) {
  // Without O_NONBLOCK, a pipe that nobody reads would hang.
  const int descriptor = open(path, O_WRONLY | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0666);
  if (descriptor < 0) return nullptr;
  const bool is_taken =
      is_exclusive && flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  fcntl(descriptor, F_SETFL, 0);
  FILE* file = is_taken ? nullptr : fdopen(descriptor, "w");
  if (file == nullptr) {
    close(descriptor);
    errno = is_taken ? EBUSY : ENOMEM;
  }
  return file;
}

bool truncate_file(FILE* file) { return ftruncate(fileno(file), 0) == 0; }

PlainLocale::PlainLocale()
    : plain_(newlocale(LC_ALL_MASK, "C", nullptr)),
      before_(uselocale(static_cast<locale_t>(plain_))) {}

PlainLocale::~PlainLocale() {
  uselocale(static_cast<locale_t>(before_));
  if (plain_ != nullptr) freelocale(static_cast<locale_t>(plain_));
}

}  // namespace gnomon
