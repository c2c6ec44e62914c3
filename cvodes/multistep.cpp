#include "cvodes/multistep.hpp"

#include "core/vector_access.hpp"
#include "integration/first_step.hpp"
#include "integration/give_up.hpp"

namespace gnomon::cvodes {

static_assert(flag::kStopTime == CV_TSTOP_RETURN && flag::kRoot == CV_ROOT_RETURN &&
              flag::kTooMuchWork == CV_TOO_MUCH_WORK &&
              flag::kRootFunctionFailed == CV_RTFUNC_FAIL && flag::kMemoryFailure == CV_MEM_FAIL &&
              flag::kIllegalInput == CV_ILL_INPUT && flag::kTooClose == CV_TOO_CLOSE &&
              kWarningCode == CV_WARNING);

Corrector& Corrector::of(void* handle) { return static_cast<Multistep*>(handle)->corrector; }

Multistep::Multistep(Method method, SUNContext context)
    : Integrator("CVODE", "CVode", context),
      corrector(point_, this),
      method_(method),
      point_{client, constraints} {
  options.max_order = highest_order(method);
}

bool Multistep::initialize(RhsFunction rhs, double t0, N_Vector y0) {
  std::unique_ptr<History> history = History::create(y0, options.max_order);
  decltype(work_) work;
  if (history == nullptr ||
      !std::ranges::all_of(work, [&](Vector& slot) { return clone_into(slot, y0); }))
    return false;

  // What was made for another size cannot stay.
  if (history_ != nullptr && length_if_known(y0) != length_if_known(history_->state())) {
    tolerances = {};
    attach(std::unique_ptr<LinearSystem>());
  }
  if (constraints.codes() != nullptr && length_if_known(y0) != length_if_known(constraints.codes()))
    constraints = {};
  history_ = std::move(history);
  work_ = std::move(work);
  point_.rhs = rhs;
  point_.y = history_->state();
  point_.fy = work_[0].get();
  point_.weights = history_->weights();
  point_.scratch = {work_[2].get(), work_[3].get(), work_[4].get()};
  corrector.bind(*history_, work_[1].get());
  corrector.attach(SUNNonlinearSolver{nullptr});
  restart(t0, y0);
  return true;
}

void Multistep::restart(double t0, N_Vector y0) {
  history_->retract(0);
  N_VScale(1, y0, history_->state());
  restart_clock(t0);
  roots.clear_count();
  accepted_t_ = t0;
  corrector.restart();
  counts = {};
  order_ = next_order_ = 1;
  last_order_ = 0;
  next_h_ = last_error_factor_ = 0;
  tolerance_factor_ = 1;
  has_weights_ = attempting_ = false;
}

void Multistep::attach(std::unique_ptr<LinearSystem> system) {
  linear_system_ = system.get();
  diagonal_matrix_ = nullptr;
  corrector.attach(std::move(system));
}

void Multistep::attach(std::unique_ptr<DiagonalMatrix> matrix) {
  linear_system_ = nullptr;
  diagonal_matrix_ = matrix.get();
  corrector.attach(std::move(matrix));
}

int Multistep::enter(N_Vector y) {
  retract();  // an exception or a longjmp may have left an attempt behind
  point_.y = y;
  has_weights_ = false;
  logs_steps_ = is_logging(client.reporter.context, SUN_LOGLEVEL_INFO);
  if (!tolerances.are_set()) {
    return fail(CV_ILL_INPUT,
                "No integration tolerances have been specified. Call CVodeSStolerances, "
                "CVodeSVtolerances or CVodeWFtolerances.");
  }
  if (!corrector.is_ready()) {
    Message message;
    if (const int flag = corrector.initialize(message)) return fail(flag, message);
  }
  corrector.choose_path();
  return CV_SUCCESS;
}

int Multistep::call_rhs(double t, N_Vector y, N_Vector f) {
  ++counts.rhs_evaluations;
  return point_.rhs(t, y, f, client.user_data);
}

int Multistep::renew_weights() {
  if (!tolerances.compute(history_->state(), history_->weights(), client.user_data))
    return give_up_on_weights();
  has_weights_ = true;
  tolerance_factor_ = 1;
  if (tolerances.are_safe()) return CV_SUCCESS;
  const double digits_needed = kRoundoff * N_VWrmsNorm(history_->state(), history_->weights());
  if (std::isnan(digits_needed)) return give_up_on_weights();
  if (digits_needed <= 1) return CV_SUCCESS;
  tolerance_factor_ = 2 * digits_needed;
  return give_up(CV_TOO_MUCH_ACC);
}

int Multistep::begin(double first_target) {
  N_Vector y0 = history_->state();
  order_ = next_order_ = 1;
  order_wait_ = 2;
  past_ = {};
  equal_steps_ = 0;
  has_steady_coefficients_ = was_clipped_ = false;
  saved_derivative_factor_ = sliver_span_ = clock.h = 0;
  last_projection_step_ = -1;
  setback_.kind = Setback::kNone;
  stability_.restart();

  if (Message message; find_objection_to_start(message, y0, constraints, point_.scratch))
    return fail(CV_ILL_INPUT, message);
  if (const int flag = renew_weights()) return flag;

  copy_state(point_.y);
  if (const int result = call_rhs(clock.t, point_.y, point_.fy))
    return give_up(result < 0 ? CV_RHSFUNC_FAIL : CV_FIRST_RHSFUNC_ERR);
  if (!is_finite(point_.fy, point_.scratch[0])) {
    note_setback(Setback::kNonFinite);
    return give_up(CV_CONV_FAILURE);
  }
  if (const int flag = choose_first_step(first_target)) return flag;
  N_VScale(clock.h, point_.fy, history_->column(1));
  return CV_SUCCESS;
}

int Multistep::choose_first_step(double first_target) {
  double h = options.first_step;
  if (h != 0 && (h > 0) != (first_target > clock.t)) {
    return fail(CV_ILL_INPUT, "h0 and tout - t0 inconsistent. h0 = %g points away from tout.", h);
  }
  if (h == 0) {
    if (std::isinf(first_target))
      return fail(CV_ILL_INPUT,
                  "tout is infinite, and gives no scale for the first step. Set one with "
                  "CVodeSetInitStep.");
    const FirstStepProblem problem = {clock.t,   first_target,        history_->state(),
                                      point_.fy, history_->weights(), point_.scratch};
    const int result = estimate_first_step(
        problem, [&](double t, N_Vector y, N_Vector f) { return call_rhs(t, y, f); }, h);
    if (result != 0) return give_up(result < 0 ? CV_RHSFUNC_FAIL : CV_REPTD_RHSFUNC_ERR);
  }
  h = std::copysign(std::max(std::abs(h), DBL_MIN), first_target - clock.t);
  h *= control.at_least_min_step(control.at_most_max_step(1, h), h);
  next_h_ = h;
  clock.h = clipped(h);
  return CV_SUCCESS;
}

void Multistep::derivative(double t, int k, N_Vector result) const {
  // Before the first call there is only the state.
  const double x = clock.h != 0 ? (t - accepted_t_) / clock.h : 0;
  history_->interpolate(order_, x, k, k == 0 ? 1 : std::pow(clock.h, -k), result);
}

double Multistep::next_step() const {
  if (clock.steps == 0) return 0;
  // At the stop time nothing is left to clip to.
  const double h = clipped(next_h_);
  return std::abs(h) > 100 * kRoundoff * (std::abs(clock.t) + std::abs(clock.h)) ? h : next_h_;
}

Workspace Multistep::workspace() const {
  Workspace total = {static_cast<long>(sizeof(Multistep) / sizeof(double) + 4 * roots.count()),
                     static_cast<long>(3 * roots.count())};
  if (history_ == nullptr) return total;
  const int optional =
      (tolerances.absolute_vector() != nullptr ? 1 : 0) + (constraints.codes() != nullptr ? 1 : 0);
  total.add_vectors(history_->vector_count() + std::ssize(work_) + optional, history_->state());
  return total;
}

}  // namespace gnomon::cvodes
