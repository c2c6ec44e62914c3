// Anderson acceleration (Walker and Ni) on the content of a fixed-point solver.
//
// With f = G(y) - y, the differences of the last m values of f are kept as a QR factorisation and
// those of G as they are. The next iterate is G - dG gamma - (1 - beta) (f - dF gamma), where gamma
// minimises |f - dF gamma|.
#pragma once

#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

namespace gnomon {

class Anderson {
 public:
  using Content = _SUNNonlinearSolverContent_FixedPoint;

  static bool allocate_work(Content& c, N_Vector pattern);
  static void release_work(Content& c);

  explicit Anderson(Content& content) : c_(content) {}

  // With G(y) in gy and f in delta, leaves the change of y in delta.
  void accelerate();

 private:
  double& r(int row, int column) const { return c_.R[static_cast<size_t>(column) * c_.m + row]; }
  void drop_oldest();
  void append_differences();

  Content& c_;
  int depth_ = 0;  // the differences held
};

}  // namespace gnomon
