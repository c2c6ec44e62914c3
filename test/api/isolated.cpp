#include "api/isolated.hpp"

#ifndef _WIN32
#include <sys/mman.h>
#include <sys/wait.h>
#endif
#include <fcntl.h>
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

constexpr size_t kBytes = size_t{1} << 27;

// What parent and child share.
struct Board {
  size_t next;
  long count;
  std::array<char, 4096> description;
};

int errors_file = fileno(std::tmpfile());
int failures_file = fileno(std::tmpfile());

std::string take_text(int file) {
  std::string text(static_cast<size_t>(lseek(file, 0, SEEK_CUR)), ' ');
  lseek(file, 0, SEEK_SET);
  if (read(file, text.data(), text.size()) < 0 || ftruncate(file, 0) != 0) std::abort();
  lseek(file, 0, SEEK_SET);
  return text;
}

Board& board();

// Runs the cases that are left, with stdout discarded. Calls `before` ahead of each.
void run_rest(size_t cases, const std::function<void(size_t)>& run, const char* null_device,
              void (*before)()) {
  dup2(errors_file, STDERR_FILENO);
  dup2(open(null_device, O_WRONLY), STDOUT_FILENO);
  for (; board().next < cases; ++board().next) {
    before();
    const Allocations limited(0, kBytes);
    run(board().next);
  }
}

#ifdef _WIN32
// There is no fork, so a case that crashes or hangs takes the whole test with it.
Board& board() {
  static Board own;
  return own;
}

const char* run_apart(size_t cases, const std::function<void(size_t)>& run) {
  const int out = dup(STDOUT_FILENO);
  const int errors = dup(STDERR_FILENO);
  std::setvbuf(stderr, nullptr, _IONBF, 0);
  run_rest(cases, run, "NUL", [] {});
  std::fflush(nullptr);
  dup2(out, STDOUT_FILENO);
  dup2(errors, STDERR_FILENO);
  return nullptr;
}
#else
Board& board() {
  static auto* shared = static_cast<Board*>(
      mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  return *shared;
}

// Null if all the cases that are left return, and otherwise what has become of the current one.
const char* run_apart(size_t cases, const std::function<void(size_t)>& run) {
  const pid_t child = fork();
  if (child == 0) {
    constexpr unsigned kSeconds = 20;
    run_rest(cases, run, "/dev/null", [] { alarm(kSeconds); });
#ifdef GNOMON_COVERAGE
    __gcov_dump();
#endif
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  if (status == 0) return nullptr;
  return WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM ? ": it hangs. " : ": it crashes. ";
}
#endif

}  // namespace

void Case::describe(const std::string& text) {
  std::snprintf(board().description.data(), board().description.size(), "%s", text.c_str());
  if (has_complained()) take_text(errors_file);
}

void Case::fail(const std::string& reason) {
  const std::string line = board().description.data() + (": " + reason) + "\n";
  if (write(failures_file, line.data(), line.size()) < 0) std::abort();
}

void Case::count() { ++board().count; }

bool Case::has_complained() { return lseek(errors_file, 0, SEEK_CUR) > 0; }

void run_isolated(size_t cases, const std::function<void(size_t)>& run, Outcome& outcome) {
  board() = {};
  std::fflush(nullptr);
  for (; board().next < cases; ++board().next) {
    const char* fate = run_apart(cases, run);
    const std::string errors = take_text(errors_file);
    if (fate == nullptr) break;
    outcome.failures.push_back(board().description.data() + std::string(fate) +
                               errors.substr(0, 1500));
  }
  std::istringstream lines(take_text(failures_file));
  for (std::string line; std::getline(lines, line);) outcome.failures.push_back(line);
  outcome.count += board().count;
}

}  // namespace test
