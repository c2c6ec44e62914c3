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

Corrector& Corrector::of(void* handle) { return static_cast<Multistep*>(handle)->corrector; }

Multistep::Multistep(Method method, SUNContext context)
    : Integrator(kPackage.name, "CVode", context),
      corrector(point_, this),
      method_(method),
      point_{client, constraints} {
  options.max_order = highest_order(method);
}

bool Multistep::initialize(RhsFunction rhs, double t0, N_Vector y0) {
  VectorBlock block;
  if (!block.reserve(History::vector_count(options.max_order), y0)) return false;
  std::unique_ptr<History> history = History::create(block, options.max_order);
  decltype(work_) work;
  if (history == nullptr ||
      !std::ranges::all_of(work, [&](Vector& slot) { return clone_into(slot, y0); }))
    return false;

  // What was made for another size cannot stay.
  if (recorder != nullptr) recorder->settle();
  if (history_ != nullptr) {
    const bool resized = length_if_known(y0) != length_if_known(history_->state());
    if (resized) {
      tolerances = {};
      attach(std::unique_ptr<LinearSystem>());
    }
    if (resized || options.max_order != history_->capacity() ||
        N_VGetVectorID(y0) != N_VGetVectorID(history_->state()) ||
        spread::is_stock(y0) != spread::is_stock(history_->state())) {
      recorder.reset();
      companions.reset();
      following_ = nullptr;
    }
  }
  if (constraints.codes() != nullptr && length_if_known(y0) != length_if_known(constraints.codes()))
    constraints = {};
  history_ = std::move(history);
  block_ = std::move(block);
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
  restart_clock(t0);
  accepted_t_ = t0;
  retract();
  N_VScale(1, y0, history_->state());
  roots.clear_count();
  corrector.restart();
  counts = {};
  order_ = next_order_ = 1;
  last_order_ = 0;
  next_h_ = last_error_factor_ = 0;
  tolerance_factor_ = 1;
  has_weights_ = false;
}

void Multistep::jump_to(double t, N_Vector y) {
  if (following_ != nullptr) {
    for (const Companions::Follower& follower : following_->followers()) {
      derivative(*follower.history, t, 0, follower.scratch);
      N_VScale(1, follower.scratch, follower.history->state());
    }
  }
  N_VScale(1, y, history_->state());
  accepted_t_ = t;
  has_weights_ = has_prediction_ = false;
  corrector.forget_matrix();
}

void Multistep::return_to(const Clock& then, const Progress& progress) {
  clock = then;
  static_cast<Progress&>(*this) = progress;
  point_.y = history_->state();
  has_weights_ = has_prediction_ = false;
  corrector.forget_matrix();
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
  retract();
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
  following_ = nullptr;
  if (companions == nullptr) return CV_SUCCESS;
  if (const int flag = companions->enter()) return flag;
  if (!companions->followers().empty()) following_ = companions.get();
  return CV_SUCCESS;
}

int Multistep::call_rhs(double t, N_Vector y, N_Vector f) {
  ++counts.rhs_evaluations;
  return point_.evaluate(point_.rhs, t, y, f);
}

// The states' weights may have come with the last step.
int Multistep::renew_weights() {
  double digits_needed = 0;
  if (!has_weights_) {
    if (!tolerances.compute(history_->state(), history_->weights(), client.user_data))
      return give_up_on_weights();
    if (!tolerances.are_safe())
      digits_needed = kRoundoff * N_VWrmsNorm(history_->state(), history_->weights());
    if (std::isnan(digits_needed)) return give_up_on_weights();
  }
  if (following_ != nullptr) {
    if (const int flag = following_->renew_weights(digits_needed)) return flag;
  }
  has_weights_ = true;
  tolerance_factor_ = digits_needed <= 1 ? 1 : 2 * digits_needed;
  return digits_needed <= 1 ? CV_SUCCESS : give_up(CV_TOO_MUCH_ACC);
}

// Sets each column 1 to the slope at the accepted state, as for a step of size 1.
int Multistep::take_slopes(int flag_if_recoverable) {
  copy_state(point_.y);
  int result = std::min(call_rhs(clock.t, point_.y, point_.fy), 1);
  if (result == 0 && !is_finite(point_.fy, point_.scratch[0])) result = kNonFiniteValues;
  if (result == 0) {
    N_VScale(1, point_.fy, history_->column(1));
    if (following_ != nullptr) result = following_->take_slopes();
  }
  if (result == 0) return CV_SUCCESS;
  if (result != kNonFiniteValues)
    return give_up(result < 0 ? CV_RHSFUNC_FAIL : flag_if_recoverable);
  note_setback(Setback::kNonFinite);
  return give_up(CV_CONV_FAILURE);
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

  if (const int flag = take_slopes(CV_FIRST_RHSFUNC_ERR)) return flag;
  if (const int flag = choose_first_step(first_target)) return flag;
  for_each_history([&](History& history) { history.rescale(1, clock.h); });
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
    if (result != 0) return give_up(result < 0 ? CV_RHSFUNC_FAIL : CV_REPTD_RHSFUNC_ERR);
  }
  h = std::copysign(std::max(std::abs(h), DBL_MIN), first_target - clock.t);
  h *= control.at_least_min_step(control.at_most_max_step(1, h), h);
  next_h_ = h;
  clock.h = clipped(h);
  return CV_SUCCESS;
}

void Multistep::derivative(const History& history, double t, int k, N_Vector result) const {
  // Before the first call there is only the state.
  const double x = clock.h != 0 ? (t - accepted_t_) / clock.h : 0;
  history.interpolate(order_, x, k, k == 0 ? 1 : std::pow(clock.h, -k), result);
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
  total.add_vectors(History::vector_count(history_->capacity()) + std::ssize(work_) + optional,
                    history_->state());
  if (companions != nullptr) companions->add_workspace(total);
  return total;
}

}  // namespace gnomon::cvodes
