#include "integration/damped_newton.hpp"

namespace gnomon {

int DampedNewton::search(const DampingOptions& options, double& norm) {
  const double length = take_direction(norm);
  move(1);
  double share = admissible_share();
  if (share < 1) {
    if (share * length <= options.least_move) return kConstraint;
    move(share);
  }
  for (int tries = 0;; ++tries, ++backtracks, move(share /= 2)) {
    double trial = 0;
    int result = evaluate();
    if (result == 0) result = measure(trial);
    if (result < 0 || (result > 0 && !options.backtracks)) return result;
    if (result == 0 && (!options.backtracks || trial * trial <= norm * norm * (1 - 2e-4 * share))) {
      norm = trial;
      accept();
      return 0;
    }
    if (tries == options.max_backtracks || share * length < options.least_move)
      return result != 0 ? result : kNoDescent;
  }
}

// With one matrix, from a residual that has been evaluated at the base.
int DampedNewton::iterate(const DampingOptions& options, bool& has_moved) {
  double norm = 0;
  if (const int result = measure(norm)) return result;
  const double first = norm;
  double before = norm;
  for (int i = 0; i < options.max_iterations && norm > options.tolerance; ++i) {
    before = norm;
    if (const int result = search(options, norm)) return result;
    has_moved = true;
  }
  if (norm <= options.tolerance) return 0;
  return norm <= 0.9 * before || norm < 0.1 * first ? kSlow : kDiverges;
}

// A new matrix is worth trying wherever the last one is from another point.
int DampedNewton::solve(const DampingOptions& options) {
  for (int jacobians = 0, round = 0;; ++round) {
    move(0);
    if (const int result = evaluate()) return result > 0 && round == 0 ? kFirstCallback : result;
    bool is_stale = has_matrix_;
    if (!has_matrix_) {
      ++jacobians;
      if (const int result = set_up()) return result;
      has_matrix_ = true;
    }
    const int result = iterate(options, is_stale);
    if (result <= 0 || !is_stale || jacobians >= options.max_jacobians) return result;
    has_matrix_ = false;
  }
}

}  // namespace gnomon
