// Newton's method with a line search, for equations whose guess may be far from the solution
// (Brown, Hindmarsh and Petzold, 1998). It keeps a matrix while that makes progress, and halves an
// update until the norm of the next update falls by Armijo's rule. That norm does not depend on how
// the equations are scaled.
//
// A derived class holds the vectors: a base, a direction, and a trial between them. It supplies the
// operations below, and calls solve().
#pragma once

namespace gnomon {

struct DampingOptions {
  double tolerance = 0.01 * 0.33;             // on the norm of the update
  double least_move = 3.666852862501036e-11;  // the round-off to the power 2/3
  int max_jacobians = 4;
  int max_iterations = 10;  // with each
  int max_backtracks = 100;
  bool backtracks = true;
};

class DampedNewton {
 public:
  long backtracks = 0;

 protected:
  // Methods that return an int give 0, a fatal flag of the family (negative) or one of these.
  enum Trouble {
    kSlow = 1,
    kDiverges,
    kFirstCallback,  // at the guess itself
    kCallback,
    kMatrix,
    kConstraint,
    kNoDescent
  };

  ~DampedNewton() = default;

  // Leaves the last accepted iterate in the base, also after a failure.
  int solve(const DampingOptions& options);

  // The residual at the trial.
  virtual int evaluate() = 0;
  // The matrix at the base, which is then also the trial and has been evaluated.
  virtual int set_up() = 0;
  // The update for the last residual, and its norm.
  virtual int measure(double& norm) = 0;
  // Makes the last update, which has this norm, the direction. Gives its length in tolerances.
  virtual double take_direction(double norm) = 0;
  // Puts the trial that share of the direction from the base.
  virtual void move(double share) = 0;
  // The share of the way to the trial that constraints allow.
  virtual double admissible_share() { return 1; }
  // Makes the trial the base.
  virtual void accept() = 0;

  bool has_matrix_ = false;  // a derived class clears this when the matrix no longer serves

 private:
  int iterate(const DampingOptions& options, bool& has_moved);
  int search(const DampingOptions& options, double& norm);
};

inline int DampedNewton::search(const DampingOptions& options, double& norm) {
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
inline int DampedNewton::iterate(const DampingOptions& options, bool& has_moved) {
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
inline int DampedNewton::solve(const DampingOptions& options) {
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
