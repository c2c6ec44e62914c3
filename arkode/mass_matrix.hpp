// The mass matrix M(t), with a SUNLinearSolver of any type.
#pragma once

#include <arkode/arkode_ls.h>

#include "integration/linear_system.hpp"

namespace gnomon::arkode {

struct MassCallbacks {
  ARKLsMassFn matrix = nullptr;
  ARKLsMassTimesSetupFn product_set_up = nullptr;
  ARKLsMassTimesVecFn product = nullptr;
  void* product_data = nullptr;
  ARKLsMassPrecSetupFn preconditioner_set_up = nullptr;
  ARKLsMassPrecSolveFn preconditioner = nullptr;
};

struct MassCounts {
  long set_ups = 0;
  long solves = 0;
  long preconditioner_set_ups = 0;
  long preconditioner_solves = 0;
  long iterations = 0;
  long failures = 0;
  long product_set_ups = 0;
  long matrix_product_set_ups = 0;
  long products = 0;
};

// Methods that return an int give 0, SUN_NLS_CONV_RECVR for a failure that a shorter step may cure,
// or an ARK_* flag. After a failure, trouble() says what it was.
class MassMatrix final : public HeapObject, public MassOperator {
 public:
  // The solver and the matrix stay the caller's. Without a solver there are only products.
  MassMatrix(const NewtonPoint& point, SUNLinearSolver solver, SUNMatrix matrix, bool varies);

  // Hands the solver its callbacks, after the constructor and after any change to them.
  bool connect();
  // Forgets the matrix and the counts, for a new run.
  void restart();

  bool is_ready() const { return ready_; }
  int initialize();
  // Does nothing if the matrix holds for that time already.
  int set_up(double t);
  // b = M^-1 b
  int solve(N_Vector b, double tolerance);
  // The same as multiply, with this class's results.
  int apply(N_Vector v, N_Vector result);

  int multiply(N_Vector v, N_Vector result) override;
  SUNMatrix matrix() const override { return matrix_; }

  SUNLinearSolver solver() const { return solver_; }
  bool varies() const { return varies_; }
  const char* trouble() const { return trouble_; }
  void set_norm_factor(double option) { norm_factor_ = norm_factor_for(option, point_.scratch[0]); }
  Workspace workspace() const;
  void print_statistics(StatisticsWriter& writer) const;

  MassCallbacks callbacks;
  MassCounts counts;
  double tolerance_share = LinearSystem::kDefaultToleranceShare;
  long last_flag = 0;
  bool is_filled = false;  // whether the matrix has its values without a callback

 private:
  int note(int result, int fatal_flag, long flag, const char* trouble);
  int evaluate_matrix();
  int factor();
  int judge_set_up(int flag);
  SUNMatrix solvers_matrix() const { return factors_ != nullptr ? factors_.get() : matrix_; }

  const NewtonPoint& point_;
  SUNLinearSolver solver_;
  SUNMatrix matrix_;
  SUNLinearSolver_Type type_;
  Matrix factors_;  // the copy that a direct solver overwrites
  Vector solution_;
  SolverShortcuts shortcuts_;      // empty unless they choose the pivots by the error weights
  PivotWeights pivot_weights_{4};  // no iteration mends what its solves lose
  double norm_factor_ = 1;
  double t_ = 0;
  const char* trouble_ = "";
  bool varies_;
  bool ready_ = false;
  bool is_set_up_ = false;
  bool has_weights_ = false;  // the first set-up may precede them, and the first solve does not
};

}  // namespace gnomon::arkode
