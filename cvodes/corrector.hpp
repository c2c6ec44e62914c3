// The nonlinear solve of a step: correction = gamma f(t, prediction + correction) - slope / l[1].
#pragma once

#include <cvode/cvode.h>

#include "cvodes/history.hpp"
#include "integration/implicit_solve.hpp"

namespace gnomon::cvodes {

// What the attempt before this one ended with.
enum class Previous { kAccepted, kSolveFailed, kErrorTestFailed, kProjectionFailed };

class Corrector : public ImplicitSolve<Corrector> {
 public:
  // What one solve is for.
  struct Attempt {
    int order;
    double slope_factor;
    double error_factor;
    long step;
    Previous previous;
  };

  using ImplicitSolve::ImplicitSolve;

  // Takes the group to correct, and a vector of its own.
  void bind(History& history, N_Vector update) {
    history_ = &history;
    update_ = update;
  }

  // With the prediction in y. Gives 0, a recoverable failure (positive) or a CV_* flag.
  int solve(const Attempt& attempt);

  double correction_norm() const { return correction_norm_; }
  CorrectorTerms terms() const { return terms_; }
  History& history() const { return *history_; }

 private:
  friend ImplicitSolve;
  static constexpr double kLinearShare = 1;
  static constexpr int kInitFailed = CV_NLS_INIT_FAIL;
  static constexpr int kSetUpFailed = CV_NLS_SETUP_FAIL;
  static constexpr int kSolverFailed = CV_NLS_FAIL;
  static constexpr const char* kMatrixAdvice =
      "call CVodeSetLinearSolver or CVDiag, or attach a fixed-point solver with "
      "CVodeSetNonlinearSolver.";

  static Corrector& of(void* handle);
  int equation(N_Vector correction, N_Vector result);
  int advance(int iteration);
  void restart_iterate() { history_->predict(order_, point_.y); }

  History* history_ = nullptr;
  N_Vector update_ = nullptr;
  int order_ = 1;  // during a solve
  CorrectorTerms terms_{};
  double correction_norm_ = 0;
};

}  // namespace gnomon::cvodes
