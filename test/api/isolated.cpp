#include "api/isolated.hpp"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <sstream>

#include "support/support.hpp"

#ifdef GNOMON_COVERAGE
extern "C" void
__gcov_dump();  // NOLINT(bugprone-reserved-identifier, readability-identifier-naming)
#endif

namespace test {
namespace {

constexpr unsigned kSeconds = 20;
constexpr size_t kBytes = size_t{1} << 27;

// What parent and child share.
struct Board {
  size_t next;
  long count;
  std::array<char, 4096> description;
};

Board& board() {
  static auto* shared = static_cast<Board*>(
      mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  return *shared;
}

int errors_file = memfd_create("errors", 0);
int failures_file = memfd_create("failures", 0);

std::string take_text(int file) {
  std::string text(static_cast<size_t>(lseek(file, 0, SEEK_CUR)), ' ');
  if (pread(file, text.data(), text.size(), 0) < 0 || ftruncate(file, 0) != 0) std::abort();
  lseek(file, 0, SEEK_SET);
  return text;
}

[[noreturn]] void run_child(size_t cases, const std::function<void(size_t)>& run) {
  dup2(errors_file, STDERR_FILENO);
  if (std::freopen("/dev/null", "w", stdout) == nullptr) std::abort();
  for (; board().next < cases; ++board().next) {
    alarm(kSeconds);
    const Allocations limited(0, kBytes);
    run(board().next);
  }
#ifdef GNOMON_COVERAGE
  __gcov_dump();
#endif
  _exit(0);
}

}  // namespace

void Case::describe(const std::string& text) {
  std::snprintf(board().description.data(), board().description.size(), "%s", text.c_str());
  if (has_complained()) take_text(errors_file);
}

void Case::fail(const std::string& reason) {
  dprintf(failures_file, "%s: %s\n", board().description.data(), reason.c_str());
}

void Case::count() { ++board().count; }

bool Case::has_complained() { return lseek(errors_file, 0, SEEK_CUR) > 0; }

void run_isolated(size_t cases, const std::function<void(size_t)>& run, Outcome& outcome) {
  board() = {};
  std::fflush(nullptr);
  for (; board().next < cases; ++board().next) {
    const pid_t child = fork();
    if (child == 0) run_child(cases, run);
    int status = 0;
    waitpid(child, &status, 0);
    const std::string errors = take_text(errors_file);
    if (status == 0) break;
    const bool hangs = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
    outcome.failures.push_back(board().description.data() +
                               std::string(hangs ? ": it hangs. " : ": it crashes. ") +
                               errors.substr(0, 1500));
  }
  std::istringstream lines(take_text(failures_file));
  for (std::string line; std::getline(lines, line);) outcome.failures.push_back(line);
  outcome.count += board().count;
}

}  // namespace test
