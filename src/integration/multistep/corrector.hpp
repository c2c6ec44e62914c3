// The nonlinear solve of a step: correction = gamma f(t, prediction + correction) - slope / l[1],
// or for a DAE whatever its history makes of F.
#pragma once

#include "integration/implicit_solve.hpp"
#include "integration/multistep/history.hpp"

namespace gnomon::multistep {

// What the attempt before this one ended with.
enum class Previous { kAccepted, kSolveFailed, kErrorTestFailed, kProjectionFailed };

// What ImplicitSolve asks of this family.
struct CorrectorTraits {
  static constexpr double kLinearShare = 1;
  // These are CVODE's, and IDA translates them.
  static constexpr int kInitFailed = -13;
  static constexpr int kSetUpFailed = -14;
  static constexpr int kSolverFailed = -16;
  const char* matrix_advice = "";
};

class Corrector : public ImplicitSolve<Corrector>, public CorrectorTraits {
 public:
  // What one solve is for.
  struct Attempt {
    int order;
    double slope_factor;
    double error_factor;
    long step;
    Previous previous;
    double strictness;  // divides the tolerance

    SetupReason reason() const {
      return previous == Previous::kSolveFailed || previous == Previous::kProjectionFailed
                 ? SetupReason::kFailedSolve
                 : SetupReason::kRoutine;
    }
    bool needs_set_up() const {
      return previous == Previous::kSolveFailed || previous == Previous::kErrorTestFailed;
    }
  };

  using ImplicitSolve::ImplicitSolve;

  // Takes the group to correct, and a vector of its own.
  void bind(History& history, N_Vector update) {
    history_ = &history;
    update_ = update;
  }

  // With the prediction in y. Gives 0, a recoverable failure (positive) or a flag.
  int solve(const Attempt& attempt);

  // For a solve that corrects the states together with other variables: its start and its end.
  void aim(const Attempt& attempt) {
    order_ = attempt.order;
    point_.gamma = point_.h * attempt.slope_factor;
    terms_ = {point_.gamma, attempt.slope_factor};
    last_update_ = 0;
  }
  void set_correction_norm(double norm) { correction_norm_ = norm; }

  double correction_norm() const { return correction_norm_; }
  CorrectorTerms terms() const { return terms_; }
  History& history() const { return *history_; }
  N_Vector update() const { return update_; }

 private:
  friend ImplicitSolve;

  static Corrector& of(void* handle);
  int equation(N_Vector correction, N_Vector result);
  void follow(N_Vector correction) { history_->follow(correction); }
  int advance(int iteration);
  void restart_iterate() { history_->predict(order_, point_.y); }

  History* history_ = nullptr;
  N_Vector update_ = nullptr;
  int order_ = 1;  // during a solve
  CorrectorTerms terms_{};
  double correction_norm_ = 0;
};

}  // namespace gnomon::multistep
