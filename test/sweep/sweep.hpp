// Draws the runs of the sweep, and judges them. docs/accuracy.md describes it.
#pragma once

#include <cstdint>
#include <optional>

#include "sweep/method.hpp"
#include "sweep/reference.hpp"

namespace sweep {

enum class Breadth {
  kSanitized,  // one run in twenty, at loose tolerances and without the costly problems
  kCi,         // each method on each problem that it takes
  kFull,       // the same many times, and with references for the costly problems
};

struct Settings {
  uint32_t seed = 1;
  Breadth breadth = Breadth::kCi;
  std::string only;  // the start of the names of the runs to make
};

// The output times of a problem, and what is known there.
struct Truth {
  Values times;
  Reference reference;  // with the closed form in place of the computed values, if there is one
  double tightest;      // the least tolerance that it can judge
  std::string doubt;    // why it cannot be trusted, if so
};

Truth find_truth(const Problem& problem, const Settings& settings);

enum class Finding {
  kRight,
  kFlagged,          // it failed, as it may, and was right until then
  kWrongSuccess,     // it returned a state beyond the bound without a flag
  kNeedlessFailure,  // it failed on a problem that it is meant for
};

struct Verdict {
  Finding finding;
  std::string run;  // its name: problem/method/round
  std::string description;
};

// Runs the methods on a problem. Of several with one name, each round draws one.
std::vector<Verdict> sweep_over(const Problem& problem, const Truth& truth, const Methods& methods,
                                const Settings& settings);

}  // namespace sweep
