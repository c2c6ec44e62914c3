// The nonlinear solve of an implicit stage z = prediction + correction. With `known` for the rest:
//   correction = known + gamma f(t, z)           without a mass matrix;
//   M correction = known + gamma f(t, z)         with a fixed one;
//   M (correction - known) = gamma f(t, z)       with one that varies.
#pragma once

#include "arkode/frame.hpp"
#include "integration/corrector_passes.hpp"
#include "integration/implicit_solve.hpp"

namespace gnomon::arkode {

enum class Predictor {
  kTrivial,
  kMaximumOrder,
  kVariableOrder,
  kCutoff,
  kBootstrap,
  kMinimumCorrection
};

struct StageOptions {
  Predictor predictor = Predictor::kTrivial;
  ARKStagePredictFn adjust_prediction = nullptr;
  bool linear = false;
  bool jacobian_varies = false;  // of a linear problem
  bool sets_up_every_stage = false;
  bool deduces_slope = false;
  bool autonomous = false;
};

class StageSolver : public ImplicitSolve<StageSolver> {
 public:
  static constexpr double kDefaultDivergence = 2.3;
  static constexpr double kDefaultGammaChange = 0.2;
  static constexpr long kVectorCount = 7;

  StageSolver(Frame& frame, void* handle) : ImplicitSolve(frame.point, handle), frame_(frame) {}

  // Restores the default of every option.
  void set_defaults();
  void set_linear(bool linear, bool jacobian_varies);
  // Has the next solve start with a new Jacobian.
  void forget_jacobian() { needs_jacobian_ = true; }

  bool is_allocated() const { return guess_ != nullptr; }
  bool allocate();
  void discard_vectors() { guess_.reset(); }

  // Where a prediction may be put, and where the caller of solve() puts the known terms.
  N_Vector guess() const { return guess_.get(); }
  N_Vector known() const { return known_.get(); }
  N_Vector prediction() const { return predicted_; }
  N_Vector correction() const { return correction_.get(); }

  // Solves at the point's t for its y. The equation is z = base + known + gamma f(t, z) on entry,
  // with the mass matrix as above.
  int solve(double gamma, N_Vector base, N_Vector prediction);

  // The slope that the last stage implies, as a formula stores it.
  int deduce_slope(N_Vector slope);

  StageOptions options;
  N_Vector f_at_base = nullptr;  // for the next solve, if it is known
  double strictness = 1;         // divides the tolerance
  bool always_renews = false;    // whether every set-up evaluates the Jacobian

 private:
  friend ImplicitSolve;
  static constexpr double kLinearShare = 0.1;
  static constexpr int kInitFailed = ARK_NLS_INIT_FAIL;
  static constexpr int kSetUpFailed = ARK_NLS_SETUP_FAIL;
  static constexpr int kSolverFailed = ARK_NLS_OP_ERR;
  const char* const matrix_advice =
      "attach one with SetLinearSolver, or a fixed-point solver with SetNonlinearSolver.";

  static StageSolver& of(void* handle);
  int equation(N_Vector correction, N_Vector result);
  void follow(N_Vector correction);
  bool may_take_differences(bool set_up_first) const;
  void allow_for_lagged_gamma();
  [[gnu::noinline]] int check_for_stall();
  int evaluate();
  int advance(int iteration);
  template <bool kPlain>
  int advance_fused(const CorrectorPasses<kPlain>& passes, int iteration);
  void restart_iterate();
  int residual(N_Vector correction, N_Vector result);
  int fixed_point_map(N_Vector result);
  int account_for_prediction(N_Vector base);

  Frame& frame_;
  VectorBlock block_;
  BlockVector guess_;
  BlockVector known_;
  BlockVector correction_;
  BlockVector update_;
  BlockVector f_;
  BlockVector probe_;  // these two serve check_for_stall()
  BlockVector probe_correction_;
  N_Vector predicted_ = nullptr;
  bool needs_jacobian_ = false;

  // The multistep corrector's kernels solve this equation too.
  enum class Path { kGeneric, kSpread, kPlain } path_ = Path::kGeneric;
  CorrectorPasses<true> plain_;
  CorrectorPasses<false> spread_;
};

}  // namespace gnomon::arkode
