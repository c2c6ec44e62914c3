// The parts of a failure's message that are the same in all families. The first sentence is the one
// that SUNDIALS prints, since programs and people search for it.
#pragma once

#include "integration/constraints.hpp"
#include "integration/tolerances.hpp"

namespace gnomon {

// A format that takes t and h; null for a flag that the families do not share.
const char* shared_first_sentence(int code);

// After Tolerances::compute has failed for y. `name` is "ewt" or "rwt".
void explain_weights(Message& message, const Tolerances& tolerances, const char* name,
                     const double* t_unless_first, N_Vector y, N_Vector weights, N_Vector scratch);

// For a state whose round-off is `factor` / 2 tolerances.
void explain_too_much_accuracy(Message& message, N_Vector y, N_Vector weights, double factor,
                               const char* name = "y");

// Overwrites `scratch`. Unlike a test of the elements, it gives the same answer on all processes.
bool is_finite(N_Vector v, N_Vector scratch);

// What is wrong with starting from y0; false if nothing is.
bool find_objection_to_start(Message& message, N_Vector y0, const Constraints& constraints,
                             const Scratch& scratch);

// Why an attempt at a step failed.
enum class Setback {
  kNone,
  kErrorTest,
  kNoConvergence,
  kNonFinite,
  kRhs,
  kConstraint,
  kProjection
};

// The latest setback. The vectors that show its cause are overwritten by the next attempt, so the
// most specific detail is put into words at once.
class LastSetback {
 public:
  void keep_detail(Message& detail);

  // Whether it is the likely cause of slow progress at that step. Failed error tests are routine.
  bool explains_slow_progress(long now) const;

  // Adds the detail, and the advice unless that depends on the family.
  void explain(Message& message) const;

  Setback kind = Setback::kNone;
  long step = 0;

 private:
  std::array<char, 200> detail_{};
};

inline constexpr const char* kNewtonAdvice =
    "Check the Jacobian or the preconditioner, and that f is smooth there.";

}  // namespace gnomon
