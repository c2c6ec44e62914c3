#include "cvodes/multistep.hpp"

#include "core/vector_access.hpp"
#include "cvodes/package.hpp"
#include "integration/first_step.hpp"
#include "integration/give_up.hpp"

namespace gnomon::cvodes {

static_assert(flag::kStopTime == CV_TSTOP_RETURN && flag::kRoot == CV_ROOT_RETURN &&
              flag::kTooMuchWork == CV_TOO_MUCH_WORK &&
              flag::kRootFunctionFailed == CV_RTFUNC_FAIL && flag::kMemoryFailure == CV_MEM_FAIL &&
              flag::kIllegalInput == CV_ILL_INPUT && flag::kTooClose == CV_TOO_CLOSE &&
              kWarningCode == CV_WARNING);

static_assert(Corrector::kInitFailed == CV_NLS_INIT_FAIL &&
              Corrector::kSetUpFailed == CV_NLS_SETUP_FAIL &&
              Corrector::kSolverFailed == CV_NLS_FAIL &&
              flag::kConstraintsFailed == CV_CONSTR_FAIL);

Multistep::Multistep(Method method, SUNContext context)
    : Core(kPackage.dialect, {},
           {.max_order = highest_order(method), .max_error_failures = kDefaultErrorFailures},
           context),
      method_(method) {}

bool Multistep::initialize(RhsFunction rhs, double t0, N_Vector y0) {
  if (!allocate(rhs, y0)) return false;
  restart(t0, y0);
  return true;
}

void Multistep::restart(double t0, N_Vector y0) {
  restart_run(t0, y0);
  own_counts = {};
}

void Multistep::attach(std::unique_ptr<LinearSystem> system) {
  diagonal_matrix_ = nullptr;
  Core::attach(std::move(system));
}

void Multistep::use_diagonal(std::unique_ptr<DiagonalMatrix> matrix) {
  linear_system_ = nullptr;
  diagonal_matrix_ = matrix.get();
  corrector.attach(std::move(matrix));
}

multistep::FamilyState* Multistep::new_family_state() {
  return new multistep::FamilyStateOf(static_cast<Pace&>(*this), projection, control,
                                      detects_stability_limit);
}

int Multistep::call_rhs(double t, N_Vector y, N_Vector f) {
  ++counts.rhs_evaluations;
  return point_.evaluate(point_.rhs, t, y, f);
}

// Sets each column 1 to the slope at the accepted state, as for a step of size 1.
int Multistep::take_slopes(int flag_if_recoverable) {
  copy_state(point_.y);
  int result = std::min(call_rhs(clock.t, point_.y, point_.fy), 1);
  if (result == 0 && !is_finite(point_.fy, point_.scratch[0])) result = multistep::kNonFiniteValues;
  if (result == 0) {
    N_VScale(1, point_.fy, history_->column(1));
    if (following_ != nullptr) result = following_->take_slopes();
  }
  if (result == 0) return CV_SUCCESS;
  if (result != multistep::kNonFiniteValues)
    return give_up(result < 0 ? CV_RHSFUNC_FAIL : flag_if_recoverable);
  note_setback(Setback::kNonFinite);
  return give_up(CV_CONV_FAILURE);
}

int Multistep::begin(double first_target) {
  order_wait_ = 2;
  was_clipped_ = false;
  saved_derivative_factor_ = 0;
  last_projection_step_ = -1;
  stability_.restart();
  if (const int flag = open_run()) return flag;
  if (const int flag = take_slopes(CV_FIRST_RHSFUNC_ERR)) return flag;
  if (const int flag = check_first_step(first_target)) return flag;
  double h = options.first_step;
  if (const int flag = h == 0 ? choose_first_step(first_target, h) : 0) return flag;
  adopt_first_step(h, first_target);
  return CV_SUCCESS;
}

int Multistep::choose_first_step(double first_target, double& h) {
  const FirstStepProblem problem = {clock.t,
                                    first_target,
                                    history_->state(),
                                    point_.fy,
                                    history_->weights(),
                                    point_.scratch,
                                    following_ != nullptr ? following_->fastest_rate() : 0};
  const auto probe = [&](double trial, N_Vector y, N_Vector f, double& curvature) {
    const int result = call_rhs(clock.t + trial, y, f);
    return result == 0 && following_ != nullptr ? following_->probe(trial, y, f, curvature)
                                                : result;
  };
  const int result = estimate_first_step(problem, probe, h);
  return result == 0 ? 0 : give_up(result < 0 ? CV_RHSFUNC_FAIL : CV_REPTD_RHSFUNC_ERR);
}

}  // namespace gnomon::cvodes
