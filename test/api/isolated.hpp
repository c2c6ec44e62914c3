// Runs cases in child processes, so that one that crashes or hangs is named and the rest go on.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace test {

// What a case may do. Its memory is limited, and need not be released.
class Case {
 public:
  // Says what comes next, for the report if that does not return.
  static void describe(const std::string& text);
  static void fail(const std::string& reason);
  // Adds to a count that outlasts the process.
  static void count();
  // Whether anything has gone to stderr since describe().
  static bool has_complained();
};

struct Outcome {
  std::vector<std::string> failures;
  long count = 0;
};

// Calls run(0) to run(cases - 1).
void run_isolated(size_t cases, const std::function<void(size_t)>& run, Outcome& outcome);

}  // namespace test
