// The matrix M - gamma J of a Newton iteration, as an integrator sees it. For a DAE F(t, y, y') =
// 0, f stands for F, y' moves with y at the rate cj = 1 / gamma, and the matrix is dF/dy + cj
// dF/dy'.
#pragma once

#include <span>

#include "core/memory.hpp"
#include "integration/client.hpp"
#include "integration/constraints.hpp"
#include "integration/convergence.hpp"

namespace gnomon {

// A mass matrix M other than the identity, already set up for the time of the point.
class MassOperator {
 public:
  // Returns what a SUNATimesFn does.
  virtual int multiply(N_Vector v, N_Vector result) = 0;
  // Null if it is matrix-free.
  virtual SUNMatrix matrix() const = 0;

 protected:
  ~MassOperator() = default;
};

// Where the matrix is taken. The integrator owns this and keeps it up to date.
struct NewtonPoint {
  const Client& client;
  const Constraints& constraints;
  const bool is_dae = false;
  RhsFunction rhs = nullptr;
  double t = 0;
  double h = 0;
  double gamma = 0;
  double gamma_ratio = 1;  // to the gamma of the last set-up
  // A matrix with an old gamma gives stiff components too much or too little, and the others the
  // right amount. This factor splits the difference.
  double gamma_factor = 1;
  N_Vector y = nullptr;
  N_Vector fy = nullptr;
  N_Vector weights = nullptr;
  Scratch scratch{};
  MassOperator* mass = nullptr;
  N_Vector own_residual_weights = nullptr;
  void* rhs_data = nullptr;  // in place of the user's, if `rhs` is the library's own
  // The range of the floor under the increments of differences, in tolerances.
  std::array<double, 2> increment_floor = {0, HUGE_VAL};

  // Of a DAE. Its callbacks are the library's own, and receive `relay`. They pass on yp with the
  // point's y, and moved_yp with any other.
  double cj = 1;
  N_Vector yp = nullptr;
  N_Vector moved_yp = nullptr;
  void* relay = nullptr;

  // The factor is worked out here, where the division does not hold up an iteration.
  void set_gamma_ratio(double ratio) {
    gamma_ratio = ratio;
    gamma_factor = (is_dae ? 2 * ratio : 2) / (1 + ratio);
  }

  // What the callbacks receive.
  void* data() const { return is_dae ? relay : client.user_data; }

  // Has y' follow y from `base` to `moved`, in a DAE.
  void follow(N_Vector base, N_Vector moved) const {
    if (!is_dae) return;
    N_VLinearSum(1, moved, -1, base, moved_yp);
    N_VLinearSum(cj, moved_yp, 1, yp, moved_yp);
  }

  int evaluate(RhsFunction function, double time, N_Vector state, N_Vector f) const {
    return client.call(function, time, state, f,
                       rhs_data == nullptr || function != rhs ? data() : rhs_data);
  }

  // The weights of what has the units of M y.
  N_Vector residual_weights() const {
    return own_residual_weights != nullptr ? own_residual_weights : weights;
  }
};

// Methods that return an int give 0, a positive value for a failure that a new matrix or a shorter
// step may cure, or a negative one. After a failure, explain() says what it was.
class NewtonMatrix : public HeapObject {
 public:
  explicit NewtonMatrix(const NewtonPoint& point) : point_(point) {}
  NewtonMatrix(const NewtonMatrix&) = delete;
  NewtonMatrix& operator=(const NewtonMatrix&) = delete;
  virtual ~NewtonMatrix() = default;

  // Forgets the Jacobian and the counts, for a new run.
  virtual void restart() = 0;
  // Has the next set-up use nothing from the earlier ones.
  virtual void forget_jacobian() {}
  // Has Jacobians by differences checked for entries that rounding has spoilt, from now on.
  virtual void doubt_differences() {}
  // Checks the configuration; called again whenever is_ready() has become false.
  virtual int initialize() = 0;
  // `fresh` tells whether the Jacobian is now current.
  virtual int set_up(SetupReason reason, long step, bool& fresh) = 0;
  // Solves for b, which is overwritten. `solution` is b or a scratch vector, and is still to be
  // multiplied by solution_factor(). `tolerance` is that of the nonlinear iteration.
  virtual int solve(N_Vector b, double tolerance, int iteration, N_Vector& solution) = 0;

  // The same where no iteration follows, so that a solve that only reduces the residual has failed.
  virtual int solve_to_the_end(N_Vector b, double tolerance, N_Vector& solution) {
    return solve(b, tolerance, 0, solution);
  }

  // The same for vectors that have error weights of their own. The solutions are left in them.
  virtual int solve_several(std::span<const N_Vector> b, const N_Vector* weights, double tolerance,
                            int iteration) = 0;

  virtual void explain(Message& message) const {
    if (trouble_ != nullptr) message.add(" %s", trouble_);
  }
  virtual SUNMatrix saved_jacobian() const { return nullptr; }

  // Whether a solve may use y and f(t, y), and not only what the set-up has kept.
  virtual bool solves_read_the_point() const { return false; }

  bool is_ready() const { return ready_; }
  bool needs_set_ups() const { return needs_set_ups_; }
  void forget_trouble() { trouble_ = nullptr; }

  // The explicit inverse, if there is one; only with plain vectors.
  const double* inverse() const { return inverse_; }

  double solution_factor() const { return corrects_for_gamma ? point_.gamma_factor : 1; }

  bool corrects_for_gamma = false;
  long last_flag = 0;

 protected:
  // Records a failure and gives back `result`.
  int note(int result, long flag, const char* trouble) {
    last_flag = flag;
    trouble_ = trouble;
    return result;
  }

  const NewtonPoint& point_;
  const double* inverse_ = nullptr;
  const char* trouble_ = nullptr;
  bool ready_ = false;
  bool needs_set_ups_ = true;
};

}  // namespace gnomon
