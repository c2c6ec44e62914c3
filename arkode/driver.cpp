#include "arkode/driver.hpp"

#include "arkode/consistent_start.hpp"
#include "integration/first_step.hpp"
#include "integration/give_up.hpp"

namespace gnomon::arkode {

static_assert(flag::kStopTime == ARK_TSTOP_RETURN && flag::kRoot == ARK_ROOT_RETURN &&
              flag::kTooMuchWork == ARK_TOO_MUCH_WORK &&
              flag::kErrorTestFailed == ARK_ERR_FAILURE &&
              flag::kLinearInitFailed == ARK_LINIT_FAIL && flag::kRhsFailed == ARK_RHSFUNC_FAIL &&
              flag::kRhsFailedWithoutRemedy == ARK_UNREC_RHSFUNC_ERR &&
              flag::kRootFunctionFailed == ARK_RTFUNC_FAIL &&
              flag::kMemoryFailure == ARK_MEM_FAIL && flag::kIllegalInput == ARK_ILL_INPUT &&
              flag::kTooClose == ARK_TOO_CLOSE && kWarningCode == ARK_WARNING);

StageSolver& StageSolver::of(void* handle) { return static_cast<Driver*>(handle)->solver; }

Driver::Driver(const Stepper& kind, SUNContext context)
    : Integrator("ARKODE", generation_of(context).index == 0 ? kind.evolve_name : "ARKodeEvolve",
                 context),
      stepper(kind),
      frame(client, constraints),
      solver(frame, this) {
  frame.stepper = frame.generation() == 0 ? kind.name : "ARKode";
  uses_lagrange = kind.uses_lagrange;
}

bool Driver::allocate(double t, N_Vector y) {
  Vectors v;
  Trajectory trajectory;
  if (!v.block.fill({&v.weights, &v.stage, &v.error, &v.first, &v.second, &v.third}, y) ||
      !trajectory.allocate(t, y))
    return false;
  vectors_ = std::move(v);
  frame.trajectory = std::move(trajectory);
  frame.stage = frame.point.y = vectors_.stage.get();
  frame.error = vectors_.error.get();
  frame.point.weights = vectors_.weights.get();
  frame.point.scratch = {vectors_.first.get(), vectors_.second.get(), vectors_.third.get()};
  frame.point.own_residual_weights = nullptr;
  residual_weights_.reset();
  solver.discard_vectors();
  has_zero_weights_ = false;
  return true;
}

bool Driver::initialize(std::unique_ptr<Formula> formula, double t0, N_Vector y0) {
  formula_ = std::move(formula);
  if (formula_ == nullptr || !allocate(t0, y0)) return false;
  set_defaults();
  restart(t0, state());
  return true;
}

void Driver::set_defaults() {
  options = {.max_error_failures = stepper.max_error_failures};
  evolve_options = {.interpolates = evolve_options.interpolates, .stop_time = {}};
  tolerances.set(client.reporter, "", 1e-4, 1e-9);
  residual_tolerances = {};
  control.options = stepper.control[frame.generation()];
  // The default adjustment concerns a controller object. The built-in control makes up for it.
  control.options.order_adjustment = frame.rules().order_adjustment;
  control.options.order_offset -= frame.rules().order_adjustment;
  use_controller(nullptr, false);
  frame.compensates = false;
  solver.set_defaults();
  frame.adaptive = true;
  frame.process_stage = frame.process_step = nullptr;
  frame.diagnostics = nullptr;
  formula_->set_defaults();
}

void Driver::take_state(double t, N_Vector y) {
  return_trajectory();
  if (tape != nullptr) tape->interrupt(t);
  time_carry_ = 0;
  formula_->leave(t);
  frame.trajectory.restart(t, y);
  formula_->forget();
  has_weights_ = has_error_ = attempting_ = false;
  setback_.kind = Setback::kNone;
}

void Driver::reset(double t, N_Vector y) {
  restart_clock(t);
  take_state(t, y);
  evolve_options.stop_time.reset();
}

void Driver::jump_to(double t, N_Vector y) {
  take_state(t, y);
  solver.forget_jacobian();
  forget_steps();
  next_h_ = 0;
}

void Driver::restart(double t0, N_Vector y0) {
  if (tape != nullptr) tape->begin_anew();
  reset(t0, y0);
  gathered = {gathered.kind};
  if (relaxation != nullptr) relaxation->counts = {};
  roots.clear_count();
  counts = {};
  formula_->clear_counts();
  solver.restart();
  if (frame.mass != nullptr) frame.mass->restart();
  forget_steps();
  next_h_ = 0;
  tolerance_factor_ = 1;
}

bool Driver::resize(double t, N_Vector y, double step_factor) {
  return_trajectory();
  if (tape != nullptr) tape->begin_anew();
  const sunindextype length = length_if_known(y);
  const bool differs = length != length_if_known(state());
  const std::optional<double> stop_time = evolve_options.stop_time;
  if (!allocate(t, y)) return false;
  if (differs)
    outgrown_ = {linear_system_ != nullptr, frame.mass != nullptr, solver.has_users_solver()};
  constraints = {};
  solver.counts.iterations = solver.counts.failures = 0;  // they belong to the solver of one size
  formula_->reconsider();

  if (linear_system_ != nullptr) linear_system_->restart();
  if (frame.mass != nullptr) frame.mass->restart();
  reset(t, state());
  evolve_options.stop_time = stop_time;
  next_h_ *= step_factor;
  return true;
}

void Driver::set_first_step(double h) {
  options.first_step = h;
  forget_steps();
  // Within a run the step goes on as it is, and a reset brings this one in.
  takes_first_step_ = true;
}

void Driver::set_fixed_step(double h) {
  options.fixed_step = h;
  set_first_step(h);
  if (frame.adaptive != (h == 0)) formula_->reconsider();
  frame.adaptive = h == 0;
}

double Driver::direction() const {
  return !frame.adaptive && clock.steps == 0 ? options.fixed_step
         : next_h_ != 0                      ? next_h_
                                             : options.first_step;
}

// An adaptive step that turns round starts afresh.
void Driver::set_direction(double direction) {
  if (direction * this->direction() >= 0) return;
  options.first_step = options.fixed_step = -options.fixed_step;
  next_h_ = 0;
  forget_steps();
}

void Driver::attach(std::unique_ptr<LinearSystem> system) {
  linear_system_ = system.get();
  outgrown_.linear = false;
  solver.attach(std::move(system));
}

void Driver::attach(std::unique_ptr<MassMatrix> mass) {
  frame.mass = std::move(mass);
  frame.point.mass = frame.mass.get();
  outgrown_.mass = false;
  formula_->reconsider();
  if (linear_system_ != nullptr) linear_system_->reconsider();
}

const char* Driver::attach(SUNNonlinearSolver nonlinear_solver) {
  const int max_iterations = solver.max_iterations();
  if (const char* objection = solver.attach(nonlinear_solver)) return objection;
  solver.set_max_iterations(max_iterations);
  outgrown_.nonlinear = false;
  return nullptr;
}

bool Driver::fits_state(const Tolerances& group) const {
  N_Vector absolute = group.absolute_vector();
  return absolute == nullptr || length_if_known(absolute) == length_if_known(state());
}

bool Driver::find_objection(Message& message) const {
  const auto object = [&](const char* what, const char* call) {
    message.add("The problem has been resized, so it needs %s of the new size: call %s%s.", what,
                frame.stepper, call);
    return true;
  };
  const bool implicit = formula_->has(kImplicit);
  if (outgrown_.linear && implicit) return object("a linear solver", "SetLinearSolver");
  if (outgrown_.nonlinear && implicit) return object("a nonlinear solver", "SetNonlinearSolver");
  if (outgrown_.mass) return object("a mass matrix solver", "SetMassLinearSolver");
  for (const Tolerances* group : {&tolerances, &residual_tolerances}) {
    if (!fits_state(*group))
      return object("absolute tolerances", group == &tolerances ? "SVtolerances" : "ResVtolerance");
  }
  if (frame.mass == nullptr || linear_system_ == nullptr || !implicit) return false;
  SUNMatrix system = linear_system_->matrix();
  SUNMatrix mass = frame.mass->matrix();
  if (system == nullptr || (mass != nullptr && SUNMatGetID(mass) == SUNMatGetID(system)))
    return false;
  message.add(mass == nullptr ? "Cannot combine NULL and non-NULL System and mass matrices"
                              : "System and mass matrices have incompatible types");
  return true;
}

int Driver::prepare_solvers(Message& message) {
  const bool implicit = formula_->has(kImplicit);
  const bool weighs_residual = residual_tolerances.are_set();
  const auto [source, own_degree] = formula_->output();
  const int degree = own_degree > 0 ? own_degree : std::max(formula_->order() - 1, 1);
  const bool is_own = source == Output::kOwn;
  if (!frame.trajectory.configure(source == Output::kStates || (uses_lagrange && !is_own),
                                  is_own ? degree : std::min(max_degree, degree)) ||
      (implicit && !solver.is_allocated() && !solver.allocate()) ||
      (weighs_residual && residual_weights_ == nullptr &&
       !clone_into(residual_weights_, state()))) {
    message.add("%s", kOutOfMemory);
    return ARK_MEM_FAIL;
  }
  N_Vector residual_weights = weighs_residual ? residual_weights_.get() : nullptr;
  if (std::exchange(frame.point.own_residual_weights, residual_weights) != residual_weights &&
      linear_system_ != nullptr)
    linear_system_->reconsider();

  if (MassMatrix* mass = frame.mass.get()) {
    int flag = mass->is_ready() ? 0 : mass->initialize();
    if (flag == 0 && !mass->varies() && mass->set_up(clock.t) != 0) flag = ARK_MASSSETUP_FAIL;
    if (flag != 0) {
      message.add("The mass matrix solver's %s routine failed. %s",
                  flag == ARK_MASSINIT_FAIL ? "init" : "setup", mass->trouble());
      return flag;
    }
  }
  if (!implicit) return 0;
  if (const int flag = solver.is_ready() ? 0 : solver.initialize(message)) return flag;
  solver.choose_path();
  return 0;
}

int Driver::prepare() {
  Message message;
  int flag = find_objection(message) ? ARK_ILL_INPUT : formula_->prepare(message);
  if (flag == 0) flag = prepare_solvers(message);
  if (flag != 0) return fail(flag, message);

  // Nothing is measured in a fixed explicit step; weights of zero show only what is not finite.
  const bool measures =
      frame.estimates_error() || formula_->has(kImplicit) || frame.mass != nullptr;
  if (!measures && !has_zero_weights_) N_VConst(0, frame.point.weights);
  has_zero_weights_ = !measures;
  const bool fused = spread::is_plain(state()) && frame.point.own_residual_weights == nullptr;
  kernels_ = fused ? &kernels::array_kernels_for(serial_length(state())) : nullptr;
  return 0;
}

int Driver::enter(N_Vector /*y*/) {
  // An exception or a longjmp may have left an attempt behind.
  return_trajectory();
  if (std::exchange(attempting_, false)) formula_->abandon();
  is_attached_ = has_attachments();
  frame.watcher = frame.relaxes ? relaxation.get() : nullptr;
  frame.fast.relative = tolerances.relative() > 0 ? tolerances.relative() : 1;
  if (!evolve_options.interpolates && roots.count() > 0)
    return fail(ARK_ILL_INPUT, "Roots cannot be found without an interpolant.");
  has_weights_ = false;
  tolerance_factor_ = 1;
  interpolation_failure_ = 0;
  logs_steps_ =
      frame.diagnostics != nullptr || is_logging(client.reporter.context, SUN_LOGLEVEL_INFO);
  return prepare();
}

int Driver::advance(double tout, N_Vector y, double* t_reached, bool one_step) {
  const int flag = evolve(tout, y, t_reached, one_step);
  if (flag < 0 || interpolation_failure_ == 0) return flag;
  return give_up_on_slope(interpolation_failure_, ARK_UNREC_RHSFUNC_ERR);
}

int Driver::renew_residual_weights() {
  N_Vector weighed = state();
  if (frame.mass != nullptr) {
    int flag = frame.mass->set_up(clock.t);
    if (flag == 0) flag = frame.mass->apply(state(), weighed = frame.stage);
    if (flag != 0) return give_up(flag < 0 ? flag : ARK_MASSSETUP_FAIL);
  }
  residual_tolerances.share_relative(tolerances);
  if (residual_tolerances.compute(weighed, residual_weights_.get(), client.user_data)) return 0;
  Message message;
  explain_weights(message, residual_tolerances, "rwt", counts.steps > 0 ? &clock.t : nullptr,
                  weighed, residual_weights_.get(), frame.point.scratch[0]);
  return fail(ARK_ILL_INPUT, message);
}

int Driver::renew_weights() {
  N_Vector weights = frame.point.weights;
  double digits_needed = 0;
  const bool computed = tolerances.compute(state(), weights, client.user_data);
  if (computed && !tolerances.are_safe()) digits_needed = kRoundoff * N_VWrmsNorm(state(), weights);
  if (!computed || std::isnan(digits_needed)) [[unlikely]] {
    Message message;
    explain_weights(message, tolerances, "ewt", counts.steps > 0 ? &clock.t : nullptr, state(),
                    weights, frame.point.scratch[0]);
    return fail(ARK_ILL_INPUT, message);
  }
  tolerance_factor_ = digits_needed > 1 ? 2 * digits_needed : 1;
  if (digits_needed > 1) return give_up(ARK_TOO_MUCH_ACC);
  if (const int flag = frame.point.own_residual_weights != nullptr ? renew_residual_weights() : 0)
    return flag;
  has_weights_ = true;
  return 0;
}

int Driver::begin(double first_target) {
  if (Message message; find_objection_to_start(message, state(), constraints, frame.point.scratch))
    return fail(ARK_ILL_INPUT, message);
  if (const int flag = has_zero_weights_ ? 0 : renew_weights()) return flag;
  if (next_h_ == 0 || takes_first_step_) {
    if (const int flag = choose_first_step(first_target)) return flag;
  }
  next_h_ = std::copysign(next_h_, first_target - clock.t);
  clock.h = clipped(next_h_);
  if (counts.first_h == 0 || takes_first_step_) counts.first_h = clock.h;
  takes_first_step_ = false;
  return start_formula(clock.h);
}

int Driver::find_algebraic_values(double horizon) {
  if (frame.mass == nullptr) return 0;
  if (const int flag = renew_weights()) return flag;
  return start_formula(0.1 * (horizon - clock.t));
}

int Driver::start_formula(double h) {
  Message message;
  return conclude_start(formula_->start(h, message), message);
}

// The start of a DAE may have moved the state.
int Driver::conclude_start(int flag, Message& message) {
  if (flag != 0) return *message.text() != '\0' ? fail(flag, message) : give_up(flag);
  return frame.mass != nullptr ? renew_weights() : 0;
}

// Where M may be singular there is no slope to go by, and the values must be consistent first.
int Driver::estimate_first_dae_step(double first_target, double& h) {
  LinearlyImplicit::Start start(static_cast<LinearlyImplicit&>(*formula_));
  Message message;
  const int result = start.make_consistent(1e-3 * (first_target - clock.t), message);
  if (const int flag = conclude_start(result, message)) return flag;
  const int flag = start.estimate_first_step(first_target, h);
  return flag == 0 ? 0 : give_up(flag);
}

int Driver::choose_first_step(double first_target) {
  double h = frame.adaptive ? options.first_step : options.fixed_step;
  if (h != 0 && (h > 0) != (first_target > clock.t))
    return fail(ARK_ILL_INPUT, "h0 and tout - t0 inconsistent. h0 = %g points away from tout.", h);
  if (h == 0 && std::isinf(first_target))
    return fail(
        ARK_ILL_INPUT,
        "tout is infinite, and gives no scale for the first step. Set one with %sSetInitStep.",
        frame.stepper);
  const bool is_linearly_implicit = stepper.formula == FormulaKind::kLinearlyImplicit;
  if (h == 0 && is_linearly_implicit && frame.mass != nullptr) {
    if (const int flag = estimate_first_dae_step(first_target, h)) return flag;
  } else if (h == 0) {
    frame.point.h = 0;
    if (const int result = formula_->slope(SlopeSource::Place::kNow, clock.t, state(), frame.error))
      return give_up_on_slope(result, ARK_FIRST_RHSFUNC_ERR);
    if (!is_finite(frame.error, frame.point.scratch[0])) {
      note_setback(Setback::kNonFinite);
      return give_up(ARK_CONV_FAILURE);
    }
    // A mass matrix's callback may overwrite the scratch vectors, so the trial state is elsewhere.
    FirstStepProblem problem = {
        clock.t,     first_target,        state(),
        frame.error, frame.point.weights, {frame.stage, frame.trajectory.next()}};
    if (is_linearly_implicit || stepper.formula == FormulaKind::kGeneralLinear)
      problem.rule = FirstStepRule::kForAnyTarget;
    const int result = estimate_first_step(
        problem,
        [&](double trial, N_Vector y, N_Vector f, double& /*curvature*/) {
          return formula_->slope(SlopeSource::Place::kElsewhere, clock.t + trial, y, f);
        },
        h);
    if (result != 0) return give_up_on_slope(result, ARK_REPTD_RHSFUNC_ERR);
  }
  next_h_ = std::max(std::abs(h), DBL_MIN);
  grows_freely_ = true;
  return 0;
}

int Driver::derivative(double t, int k, N_Vector result) {
  const int flag = frame.trajectory.evaluate(*formula_, t, k, Trajectory::kMaxDegree, result);
  return flag == 0 ? 0 : give_up_on_slope(flag, ARK_UNREC_RHSFUNC_ERR);
}

int Driver::slope(double t, N_Vector y, N_Vector result) {
  if (const int flag = prepare()) return flag;
  if (const int flag = frame.mass != nullptr && !has_weights_ ? renew_weights() : 0) return flag;
  const int flag = formula_->slope(SlopeSource::Place::kElsewhere, t, y, result);
  return flag == 0 ? 0 : give_up_on_slope(flag, ARK_UNREC_RHSFUNC_ERR);
}

void Driver::evaluate(double t, N_Vector y) {
  if (interpolation_failure_ == 0)
    interpolation_failure_ = frame.trajectory.evaluate(*formula_, t, 0, Trajectory::kMaxDegree, y);
  if (interpolation_failure_ != 0) copy_state(y);
}

// A step that was cut for a stop time ends within round-off of it, and no slope need be evaluated.
void Driver::output(double t, N_Vector y) {
  const bool at_end = was_clipped_ && std::abs(t - clock.t) <= resolution() && !roots.is_at_root();
  at_end ? copy_state(y) : evaluate(t, y);
}

double Driver::next_step() const {
  if (next_h_ == 0) return 0;
  const double wanted = wanted_step();
  // At the stop time nothing is left to clip to.
  const double h = clock.steps > 0 ? clipped(wanted) : wanted;
  return std::abs(h) > resolution() ? h : wanted;
}

void Driver::copy_weights(bool of_residual, N_Vector result) const {
  if (has_zero_weights_ || counts.attempts == 0) {
    fits_state(tolerances)
        ? static_cast<void>(tolerances.compute(state(), result, client.user_data))
        : N_VConst(0, result);
    return;
  }
  N_VScale(1, of_residual ? frame.point.residual_weights() : frame.point.weights, result);
}

void Driver::copy_error(N_Vector result) const {
  has_error_ ? N_VScale(1, frame.error, result) : N_VConst(0, result);
}

Workspace Driver::workspace() const {
  Workspace total = {static_cast<long>(sizeof(Driver) / sizeof(double) + 4 * roots.count()),
                     static_cast<long>(3 * roots.count())};
  long count = 6 + frame.trajectory.vector_count() + formula_->vector_count() +
               (solver.is_allocated() ? StageSolver::kVectorCount : 0);
  for (N_Vector optional : {tolerances.absolute_vector(), residual_tolerances.absolute_vector(),
                            residual_weights_.get(), constraints.codes()})
    count += optional != nullptr ? 1 : 0;
  total.add_vectors(count, state());
  return total;
}

}  // namespace gnomon::arkode
