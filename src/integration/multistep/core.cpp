#include "integration/multistep/core.hpp"

#include "core/vector_access.hpp"

namespace gnomon::multistep {

Corrector& Corrector::of(void* handle) { return static_cast<Core*>(handle)->corrector; }

Core::Core(const Dialect& language, HistoryKind kind, const CoreOptions& defaults,
           SUNContext context)
    : Integrator(language.module, language.solve, context),
      point_{client, constraints, kind.has_rates},
      dialect(language),
      history_kind(kind),
      default_options(defaults),
      options(defaults),
      corrector(point_, this) {
  client.reporter.memory_flag = dialect.memory_failure;
  root_failure_flag_ = dialect.root_function_failed;
  too_close_flag_ = dialect.too_close;
  corrector.matrix_advice = dialect.matrix_advice;
}

bool Core::allocate(RhsFunction rhs, N_Vector y0) {
  VectorBlock block;
  if (!block.reserve(history_kind.vector_count(options.max_order) + work_.size(), y0)) return false;
  std::unique_ptr<History> history = history_kind.create(block, options.max_order, point_);
  decltype(work_) work;
  if (history == nullptr ||
      !std::ranges::all_of(work, [&](BlockVector& slot) { return block.take(slot); }))
    return false;

  // What was made for another size cannot stay.
  if (recorder != nullptr) recorder->settle();
  if (history_ != nullptr) {
    const bool resized = length_if_known(y0) != length_if_known(history_->state());
    if (resized) {
      tolerances = {};
      attach(nullptr);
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
  point_.yp = history_->rate();
  point_.fy = work_[0].get();
  point_.weights = history_->weights();
  point_.scratch = {work_[2].get(), work_[3].get(), work_[4].get()};
  corrector.bind(*history_, work_[1].get());
  corrector.attach(SUNNonlinearSolver{nullptr});
  return true;
}

void Core::restart_run(double t0, N_Vector y0) {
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

void Core::retract() {
  history_->retract(order_);
  if (companions != nullptr) companions->retract(order_);
  clock.t = accepted_t_;
  has_prediction_ = attempting_ = false;
}

void Core::jump_to(double t, N_Vector y) {
  for_each_history([&](History& history) {
    if (history.rate() != nullptr && clock.h != 0) derivative(history, t, 1, history.rate());
  });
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

void Core::return_to(const Clock& then, const Progress& progress) {
  clock = then;
  static_cast<Progress&>(*this) = progress;
  point_.y = history_->state();
  has_weights_ = has_prediction_ = false;
  corrector.forget_matrix();
}

void Core::attach(std::unique_ptr<LinearSystem> system) {
  linear_system_ = system.get();
  corrector.attach(std::move(system));
}

int Core::enter(N_Vector y) {
  retract();
  point_.y = y;
  has_weights_ = false;
  logs_steps_ = is_logging(client.reporter.context, SUN_LOGLEVEL_INFO);
  if (!tolerances.are_set()) {
    return fail(flag::kIllegalInput,
                "No integration tolerances have been specified. Call %sSStolerances, "
                "%sSVtolerances or %sWFtolerances.",
                dialect.prefix, dialect.prefix, dialect.prefix);
  }
  if (!corrector.is_ready()) {
    Message message;
    if (const int flag = corrector.initialize(message))
      return fail(flag == Corrector::kInitFailed ? dialect.solver_init_failed : flag, message);
  }
  corrector.choose_path();
  following_ = nullptr;
  if (companions == nullptr) return 0;
  if (const int flag = companions->enter()) return flag;
  if (!companions->followers().empty()) following_ = companions.get();
  return 0;
}

// The states' weights may have come with the last step.
int Core::renew_weights() {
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
  return digits_needed <= 1 ? 0 : give_up(flag::kTooMuchAccuracy);
}

int Core::open_run() {
  order_ = next_order_ = 1;
  past_ = {};
  equal_steps_ = 0;
  has_steady_coefficients_ = false;
  sliver_span_ = clock.h = 0;
  setback_.kind = Setback::kNone;
  if (Message message;
      find_objection_to_start(message, history_->state(), constraints, point_.scratch))
    return fail(flag::kIllegalInput, message);
  return renew_weights();
}

int Core::check_first_step(double first_target) const {
  const double h = options.first_step;
  if (h != 0 && (h > 0) != (first_target > clock.t))
    return fail(flag::kIllegalInput,
                "h0 and tout - t0 inconsistent. h0 = %g points away from tout.", h);
  if (h != 0 || !std::isinf(first_target)) return 0;
  return fail(
      flag::kIllegalInput,
      "tout is infinite, and gives no scale for the first step. Set one with %sSetInitStep.",
      dialect.prefix);
}

// Each column 1 holds the slope itself.
void Core::adopt_first_step(double h, double first_target) {
  const StepRange& range = step_range();
  h = std::copysign(std::max(std::abs(h), DBL_MIN), first_target - clock.t);
  h *= range.at_least_min_step(range.at_most_max_step(1, h), h);
  next_h_ = h;
  clock.h = clipped(h);
  for_each_history([&](History& history) { history.rescale(1, clock.h); });
}

int Core::enforce_constraints() {
  // The sum is formed as acceptance will form it, so that the test is of the very same numbers.
  N_Vector prediction = history_->prediction(order_);
  N_Vector correction = history_->correction();
  N_VLinearSum(1, prediction, 1, correction, point_.y);
  if (constraints.are_met(point_.y, point_.scratch[0])) return 0;
  if (!constraints.repair(point_.y, prediction, correction, history_->weights(),
                          corrector.tolerance(), point_.scratch))
    return kConstraintBroken;
  N_VLinearSum(1, prediction, 1, correction, point_.y);
  history_->follow(correction);
  return 0;
}

void Core::accept_sliver() {
  for_each_history([&](History& history) { history.accept(order_, {1}, {}); });
  past_[0] += clock.h;
  sliver_span_ += clock.h;
  next_h_ = unclipped_h_;
  next_order_ = order_;
  has_weights_ = false;
}

void Core::derivative(const History& history, double t, int k, N_Vector result) const {
  // Before the first call there is only the state.
  const double x = clock.h != 0 ? (t - accepted_t_) / clock.h : 0;
  history.interpolate(order_, x, k,
                      k == 0   ? 1
                      : k == 1 ? 1 / clock.h
                               : std::pow(clock.h, -k),
                      result);
}

double Core::next_step() const {
  if (clock.steps == 0) return 0;
  // At the stop time nothing is left to clip to.
  const double h = clipped(next_h_);
  return std::abs(h) > 100 * kRoundoff * (std::abs(clock.t) + std::abs(clock.h)) ? h : next_h_;
}

Workspace Core::workspace() const {
  Workspace total = {static_cast<long>(sizeof(Core) / sizeof(double) + 4 * roots.count()),
                     static_cast<long>(3 * roots.count())};
  if (history_ == nullptr) return total;
  const int optional =
      (tolerances.absolute_vector() != nullptr ? 1 : 0) + (constraints.codes() != nullptr ? 1 : 0);
  total.add_vectors(history_kind.vector_count(history_->capacity()) + std::ssize(work_) + optional,
                    history_->state());
  if (companions != nullptr) companions->add_workspace(total);
  return total;
}

Innards Core::innards_as(const char* family, const char* method, long more_rejections) {
  return {family,
          method,
          last_order_,
          clock.steps,
          counts.error_failures + counts.solve_failures + more_rejections,
          rhs_evaluations(),
          is_initialized() ? history_->state() : nullptr,
          &point_,
          linear_system_,
          &tolerances,
          companions != nullptr && companions->has_sensitivities()};
}

void Core::log_attempt(const char* outcome, double error) const {
  SUNLogger_QueueMsg(client.reporter.context->logger, SUN_LOGLEVEL_INFO, client.reporter.module,
                     outcome, "step = %ld, t = %.16g, h = %.16g, q = %d, error = %.3g",
                     clock.steps + 1, clock.t, clock.h, order_, error);
}

}  // namespace gnomon::multistep
