// Signs that the components of a solution must keep.
#pragma once

#include <array>

#include "core/shared.hpp"
#include "integration/client.hpp"

namespace gnomon {

using Scratch = std::array<N_Vector, 3>;

class Constraints {
 public:
  // Copies the codes, or lifts the constraints if they are null. Returns a flag.
  int set(const Reporter& reporter, const char* function, N_Vector codes, N_Vector pattern);

  // Null if there are none.
  N_Vector codes() const { return codes_ ? (*codes_).get() : nullptr; }
  bool operator==(const Constraints&) const = default;

  // Marks the components that break their constraint with 1, and the others with 0.
  bool are_met(N_Vector y, N_Vector marks) const { return N_VConstrMask(codes(), y, marks) != 0; }

  // In the next three, scratch[0] holds the marks for y = prediction + correction.

  // If the marked components are within `tolerance` of their bounds in the weighted norm, changes
  // the correction to put them there (or a tenth of a tolerance inside a strict one).
  bool repair(N_Vector y, N_Vector prediction, N_Vector correction, N_Vector weights,
              double tolerance, const Scratch& scratch) const;

  // The share of the step from `start` to y that stays inside, were it a straight line.
  static double admissible_share(N_Vector start, N_Vector y, const Scratch& scratch);

  static void explain(Message& message, N_Vector y, const Scratch& scratch);

 private:
  Shared<Vector> codes_;
};

}  // namespace gnomon
