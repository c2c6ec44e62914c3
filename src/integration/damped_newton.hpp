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

}  // namespace gnomon
