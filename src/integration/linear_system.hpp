// The Newton matrix on a SUNLinearSolver of any type. linear_system.cpp has its configuration,
// linear_set_up.cpp its set-ups, and linear_solve.cpp its solves and the products and
// preconditioning that they call for.
#pragma once

#include <sundials/sundials_linearsolver.h>

#include "core/solver_shortcuts.hpp"
#include "core/statistics.hpp"
#include "integration/band_preconditioner.hpp"
#include "integration/newton_matrix.hpp"
#include "integration/pivot_weights.hpp"
#include "integration/sparse_differences.hpp"

namespace gnomon {

// The flags of the calls that configure a linear system: the same in all families.
namespace linear_flag {
inline constexpr int kIllegalInput = -3;
inline constexpr int kMemoryFailure = -4;
inline constexpr int kNoPreconditioner = -5;
}  // namespace linear_flag

struct LinearCallbacks {
  int (*jacobian)(double t, N_Vector y, N_Vector fy, SUNMatrix j, void* user_data, N_Vector,
                  N_Vector, N_Vector) = nullptr;
  int (*whole_matrix)(double t, N_Vector y, N_Vector fy, SUNMatrix a, sunbooleantype reuse,
                      sunbooleantype* fresh, double gamma, void* user_data, N_Vector, N_Vector,
                      N_Vector) = nullptr;
  int (*whole_matrix_with_mass)(double t, N_Vector y, N_Vector fy, SUNMatrix a, SUNMatrix mass,
                                sunbooleantype reuse, sunbooleantype* fresh, double gamma,
                                void* user_data, N_Vector, N_Vector, N_Vector) = nullptr;
  int (*product_set_up)(double t, N_Vector y, N_Vector fy, void* user_data) = nullptr;
  int (*product)(N_Vector v, N_Vector jv, double t, N_Vector y, N_Vector fy, void* user_data,
                 N_Vector) = nullptr;
  RhsFunction product_rhs = nullptr;  // in place of f, for products by differences
  int (*preconditioner_set_up)(double t, N_Vector y, N_Vector fy, sunbooleantype reuse,
                               sunbooleantype* fresh, double gamma, void* user_data) = nullptr;
  int (*preconditioner)(double t, N_Vector y, N_Vector fy, N_Vector r, N_Vector z, double gamma,
                        double tolerance, int side, void* user_data) = nullptr;
};

struct LinearCounts {
  long jacobians = 0;
  long rhs_evaluations = 0;
  long preconditioner_set_ups = 0;
  long preconditioner_solves = 0;
  long iterations = 0;
  long failures = 0;
  long product_set_ups = 0;
  long products = 0;
};

// The factor from the RMS norm to the 2-norm that an option asks for: itself if it is positive, the
// root of the length for 0, and the measured norm of a vector of ones if it is negative.
double norm_factor_for(double option, N_Vector scratch);

// The error weights of a linear equation's two sides.
struct Scaling {
  N_Vector residual;
  N_Vector solution;
};

// Solves with the matrix, if the solver has one, for a guess of zero. `solution` is x or b. The
// solver's norm is weighted by the residual weights. Returns a SUNLS_* flag.
int solve_from_zero(SUNLinearSolver solver, SUNMatrix matrix, Scaling weights, N_Vector b,
                    N_Vector x, double tolerance, N_Vector& solution);

// Whether the matrix is one of the library's, and the weights are a host array of its size.
bool can_weigh_pivots(SUNMatrix matrix, N_Vector weights);

// The storage of a solver and of a matrix, which may be null.
Workspace solver_workspace(SUNLinearSolver solver, SUNMatrix matrix);

class LinearSystem final : public NewtonMatrix {
 public:
  static constexpr double kDefaultToleranceShare = 0.05;

  // The values of last_flag that differ between families.
  struct FamilyFlags {
    int jacobian_fatal;
    int jacobian_recoverable;
    int matrix_failure;
    int solver_failure;
  };

  // What is wrong with using this solver and matrix on vectors like `pattern`; false if nothing is.
  static bool find_objection(Message& message, SUNLinearSolver solver, SUNMatrix matrix,
                             N_Vector pattern);

  static bool find_objection_to_size(Message& message, SUNMatrix matrix, N_Vector pattern);

  // The solver and the matrix stay the caller's, and are not touched at the end.
  LinearSystem(const NewtonPoint& point, SUNLinearSolver solver, SUNMatrix matrix,
               SolverShortcuts shortcuts, FamilyFlags flags);

  // Hands the solver its callbacks, after the constructor and after any change to them. Returns 0
  // or FamilyFlags::solver_failure.
  int connect();
  // Replaces the preconditioner, and clears its callbacks.
  void use_preconditioner(std::unique_ptr<BandPreconditioner> preconditioner);
  // What is wrong with a band preconditioner of local size n; false if nothing is.
  bool find_objection_to_band(Message& message, sunindextype n) const;
  // For differences into a sparse matrix; null has it detected. Returns 0, flag::kIllegalInput or
  // flag::kMemoryFailure, with the reason in `message`.
  int set_pattern(SUNMatrix pattern, Message& message);
  // Has initialize() check the callbacks again.
  void reconsider() { ready_ = false; }
  void set_norm_factor(double option) { norm_factor = norm_factor_for(option, point_.scratch[0]); }

  void restart() override;
  void forget_jacobian() override;
  void doubt_differences() override { rounding_.begin(); }
  int initialize() override;
  int set_up(SetupReason reason, long step, bool& fresh) override;
  int solve(N_Vector b, double tolerance, int iteration, N_Vector& solution) override;
  int solve_to_the_end(N_Vector b, double tolerance, N_Vector& solution) override;
  int solve_several(std::span<const N_Vector> b, const N_Vector* weights, double tolerance,
                    int iteration) override;
  void explain(Message& message) const override;
  bool solves_read_the_point() const override { return type_ != SUNLINEARSOLVER_DIRECT; }
  // That of a DAE is not kept apart from the matrix, which a solver may have factored in place.
  SUNMatrix saved_jacobian() const override { return point_.is_dae ? matrix_ : jacobian_.get(); }
  double jacobian_cj() const { return jacobian_cj_; }
  long jacobian_step() const { return jacobian_step_; }
  double jacobian_time() const { return jacobian_time_; }

  const NewtonPoint& point() const { return point_; }
  SUNLinearSolver solver() const { return solver_; }
  SUNMatrix matrix() const { return matrix_; }
  bool has_matrix() const { return matrix_ != nullptr; }
  bool is_matrix_based() const {
    return type_ == SUNLINEARSOLVER_DIRECT || type_ == SUNLINEARSOLVER_MATRIX_ITERATIVE;
  }
  bool is_formed_by_user() const {
    return callbacks.whole_matrix != nullptr || callbacks.whole_matrix_with_mass != nullptr;
  }
  const SparseDifferences& sparse_differences() const { return sparse_; }
  BandPreconditioner* band_preconditioner() const { return band_.get(); }
  Workspace workspace() const;
  void print_statistics(StatisticsWriter& writer, long nonlinear_iterations) const;

  LinearCallbacks callbacks;
  LinearCounts counts;
  JacobianSchedule schedule;
  double tolerance_share = kDefaultToleranceShare;
  double norm_factor = 1;
  double increment_factor = 1;  // of products by differences

 private:
  bool is_iterative() const {
    return type_ == SUNLINEARSOLVER_ITERATIVE || type_ == SUNLINEARSOLVER_MATRIX_ITERATIVE;
  }

  int ask_for_matrix();
  int judge_matrix(int flag);
  int renew_jacobian();
  int form_matrix();
  kernels::PivotScales pivot_scales(SUNMatrix a, double scale, double shift);
  bool factors_aside(SUNMatrix a, double scale, double shift, const kernels::PivotScales& scales);
  int factor_matrix();
  bool may_be_singular_by_rounding() const;
  int complete_product(N_Vector v, double scale, N_Vector result) const;
  int evaluate_jacobian();
  int judge_jacobian(int result);
  int judge_solver(int flag, bool accept_reduced);
  int solve_scaled(N_Vector b, Scaling weights, double tolerance, int iteration,
                   N_Vector& solution);

  template <class Evaluate>
  int probe(double& increment, N_Vector value, Evaluate evaluate);

  // What the solver calls.
  static int multiply(void* self, N_Vector v, N_Vector result);
  static int multiply_fused(void* self, double factor, N_Vector v, N_Vector result, N_Vector first,
                            double* dot);
  static int set_up_preconditioner(void* self);
  static int precondition(void* self, N_Vector r, N_Vector z, double tolerance, int side);

  SUNLinearSolver solver_;
  SUNMatrix matrix_;
  SUNLinearSolver_Type type_;
  const SolverShortcuts offered_;
  int pause_ = 0;              // the set-ups before SolverShortcuts::factor_aside is tried again
  SolverShortcuts shortcuts_;  // those that the vectors and the matrix allow
  FamilyFlags flags_;
  Matrix jacobian_;
  std::unique_ptr<BandPreconditioner> band_;
  SparseDifferences sparse_;
  RoundingCheck rounding_;
  PivotWeights pivot_weights_;
  long jacobian_step_ = 0;
  double jacobian_time_ = 0;
  double jacobian_cj_ = 0;
  N_Vector first_preconditioned_ = nullptr;  // during a solve for a DAE: where it is to be copied
  // Whether products by differences look for values of f that are not finite. That takes a pass, so
  // they start to only after a solve has failed, and stop if the next finds none.
  enum class Products { kTrusted, kSuspected, kNearBound } products_ = Products::kTrusted;
  bool has_jacobian_ = false;
  bool renew_ = false;  // during a set-up: whether the Jacobian is to be evaluated
  bool fresh_ = false;  // and whether it has been
};

}  // namespace gnomon
