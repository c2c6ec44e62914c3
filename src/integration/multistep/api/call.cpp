#include "integration/multistep/api/call.hpp"

#include "integration/linear_entry.hpp"

namespace gnomon::multistep {
namespace {

int set_step_range(const Call& call, double min_step, double inverse_max_step) {
  if (const int flag = call.need_step_range(min_step, inverse_max_step)) return flag;
  call.core.step_range().min_step = min_step;
  call.core.step_range().inverse_max_step = inverse_max_step;
  return 0;
}

}  // namespace

int refuse_null_handle(const Dialect& dialect, const char* function, bool is_linear) {
  const Reporter reporter = {dialect.module};
  return is_linear
             ? reporter.report(kLinearNullHandle, function, "Integrator memory is NULL.")
             : reporter.report(dialect.null_handle, function, "%s = NULL illegal.", dialect.handle);
}

int Call::need_derivative(double t, int k) const {
  const Clock& clock = core.clock;
  const int highest = clock.h != 0 ? core.order() : 0;
  if (k < 0 || k > highest) {
    return reporter.report(core.dialect.bad_k, function,
                           "Illegal value for k. It is %d, and the order allows 0 to %d.", k,
                           highest);
  }
  if (core.covers(t)) return 0;
  // IDA also looks ahead.
  if (core.point().is_dae && std::isfinite(t) && (t - clock.t) * clock.h > 0) return 0;
  return reporter.report(core.dialect.bad_t, function,
                         "Illegal value for t.t = %g is not between tcur - hu = %g and tcur = %g.",
                         t, clock.t - clock.last_h, clock.t);
}

int Call::need_task(int task) const {
  if (task == kNormal || task == kOneStep) return 0;
  return reporter.report(flag::kIllegalInput, function,
                         "Illegal value for itask. Use %s_NORMAL or %s_ONE_STEP.",
                         core.dialect.constant_prefix, core.dialect.constant_prefix);
}

int evolve(const Call& call, double tout, N_Vector y, double* t_reached, int task, bool recorded) {
  if (const int flag = call.need_vector(call.core.point().is_dae ? "yret" : "yout", y)) return flag;
  if (t_reached == nullptr) return call.refuse_input("tret = NULL illegal.");
  if (const int flag = call.need_task(task)) return flag;
  return call.core.evolve(tout, y, t_reached, task == kOneStep, recorded);
}

int get_derivative(const Call& call, double t, int k, N_Vector result) {
  if (const int flag = call.need_vector("dky", result, call.core.dialect.bad_derivative_vector))
    return flag;
  if (const int flag = call.need_derivative(t, k)) return flag;
  call.core.derivative(call.core.history(), t, k, result);
  return 0;
}

int compute_state(const Call& call, N_Vector correction, N_Vector y) {
  if (const int flag = call.need_vector("ycor", correction)) return flag;
  if (const int flag = call.need_vector("y", y)) return flag;
  N_VLinearSum(1, call.core.prediction(call.core.history()), 1, correction, y);
  return 0;
}

int get_weights(const Call& call, N_Vector weights) {
  if (const int flag = call.need_vector("eweight", weights)) return flag;
  N_VScale(1, call.core.history().weights(), weights);
  return 0;
}

int get_local_errors(const Call& call, N_Vector errors) {
  if (const int flag = call.need_vector("ele", errors)) return flag;
  const double factor = call.core.last_error_factor();
  factor != 0 ? N_VScale(factor, call.core.history().correction(), errors) : N_VConst(0, errors);
  return 0;
}

int get_workspace(const Call& call, long* reals, long* integers) {
  const Workspace space = call.core.workspace();
  return call.answer(reals, space.reals, integers, space.integers);
}

int get_statistics(const Call& call, long* steps, long* evaluations, long* set_ups,
                   long* error_failures, int* last_order, int* next_order, double* first_h,
                   double* last_h, double* next_h, double* t) {
  const Core& core = call.core;
  return call.answer(steps, core.clock.steps, evaluations, core.rhs_evaluations(), set_ups,
                     core.corrector.counts.set_ups, error_failures, core.counts.error_failures,
                     last_order, core.last_order(), next_order, core.next_order(), first_h,
                     core.clock.first_h, last_h, core.clock.last_h, next_h, core.next_step(), t,
                     core.clock.t);
}

void print_steps(const Core& core, StatisticsWriter& writer) {
  writer.real(writer.is_table() ? "Current time" : "Time", core.clock.t);
  writer.count("Steps", core.clock.steps);
  writer.count("Error test fails", core.counts.error_failures);
  writer.count("NLS step fails", core.counts.solve_failures);
  writer.real("Initial step size", core.clock.first_h);
  writer.real("Last step size", core.clock.last_h);
  writer.real("Current step size", core.next_step());
  writer.count("Last method order", core.last_order());
  writer.count("Current method order", core.next_order());
}

void print_solves(const Core& core, StatisticsWriter& writer) {
  const ImplicitCounts& solve = core.corrector.counts;
  writer.count("NLS iters", solve.iterations);
  writer.count("NLS fails", solve.failures);
  writer.ratio("NLS iters per step", solve.iterations, core.clock.steps);
  writer.count("LS setups", solve.set_ups);
  if (core.linear_system() != nullptr)
    core.linear_system()->print_statistics(writer, solve.iterations);
  writer.count("Root fn evals", core.roots.evaluations());
}

int set_scalar_tolerances(const Call& call, double relative, double absolute) {
  if (const int flag = call.need_init()) return flag;
  return call.core.tolerances.set(call.reporter, call.function, relative, absolute);
}

int set_vector_tolerances(const Call& call, double relative, N_Vector absolute) {
  if (const int flag = call.need_init()) return flag;
  return call.core.tolerances.set(call.reporter, call.function, relative, absolute,
                                  call.core.history().state());
}

int set_weight_function(const Call& call, Tolerances::WeightFunction function) {
  if (const int flag = call.need_init()) return flag;
  return call.core.tolerances.set(call.reporter, call.function, function);
}

int set_error_handler(const Call& call, Reporter::Handler handler, void* data) {
  call.core.client.reporter.handler = handler;
  call.core.client.reporter.handler_data = data;
  return 0;
}

int set_max_order(const Call& call, int order) {
  Core& core = call.core;
  if (order <= 0) return call.refuse_input("maxord <= 0 illegal.");
  order = std::min(order, core.default_options.max_order);
  if (core.is_initialized() && order > core.history().capacity()) {
    return call.reporter.report(
        flag::kIllegalInput, call.function,
        "Illegal attempt to increase maximum method order. %sInit allocated for order %d.",
        core.dialect.prefix, core.history().capacity());
  }
  core.options.max_order = order;
  return 0;
}

int set_max_steps(const Call& call, long steps) {
  call.core.evolve_options.max_steps = steps != 0 ? steps : kDefaultMaxSteps;
  return 0;
}

int set_first_step(const Call& call, double h) {
  if (!std::isfinite(h)) return call.refuse_input("The first step is not finite.");
  call.core.options.first_step = h;
  return 0;
}

int set_min_step(const Call& call, double h) {
  if (!(h >= 0) || std::isinf(h))
    return call.refuse_input("hmin < 0 illegal. It must be finite and not negative.");
  return set_step_range(call, h, call.core.step_range().inverse_max_step);
}

int set_max_step(const Call& call, double h) {
  if (!(h >= 0))
    return call.refuse_input("hmax < 0 illegal. It must be positive, or 0 for no limit.");
  return set_step_range(call, call.core.step_range().min_step,
                        h > 0 ? 1 / std::max(h, DBL_MIN) : 0);
}

int set_failure_limit(const Call& call, int CoreOptions::*limit, int count) {
  call.core.options.*limit = count > 0 ? count : call.core.default_options.*limit;
  return 0;
}

int set_constraints(const Call& call, N_Vector codes) {
  Core& core = call.core;
  return core.constraints.set(call.reporter, call.function, codes,
                              core.is_initialized() ? core.history().state() : nullptr);
}

int set_nonlinear_solver(const Call& call, SUNNonlinearSolver solver) {
  if (solver == nullptr) return call.refuse_input("NLS must be non-NULL");
  if (const int flag = call.need_init(flag::kIllegalInput)) return flag;
  const char* objection = call.core.corrector.attach(solver);
  return objection == nullptr ? 0 : call.refuse_input(objection);
}

int set_max_iterations(const Call& call, int count) {
  Core& core = call.core;
  if (const int flag = call.need_init(core.dialect.memory_failure)) return flag;
  if (count < 1) return call.refuse_input("At least one iteration must be allowed.");
  if (core.companions != nullptr && core.companions->set_max_iterations_for_states(count)) return 0;
  return core.corrector.set_max_iterations(count);
}

int set_linear_solver(const Call& call, SUNLinearSolver solver, SUNMatrix matrix,
                      SolverShortcuts (*find_shortcuts)(SUNLinearSolver), bool corrects_for_gamma) {
  if (const int flag = call.need_init(linear_flag::kIllegalInput)) return flag;
  Message objection;
  if (LinearSystem::find_objection(objection, solver, matrix, call.core.history().state()))
    return call.reporter.send(linear_flag::kIllegalInput, call.function, objection);
  auto* system =
      new LinearSystem(call.core.point(), solver, matrix, find_shortcuts(solver), kLinearFailures);
  if (system == nullptr) return call.refuse(linear_flag::kMemoryFailure, kOutOfMemory);
  system->corrects_for_gamma = system->is_matrix_based() && corrects_for_gamma;
  call.core.attach(std::unique_ptr<LinearSystem>(system));
  return linear_entry::connect(call, *system);
}

}  // namespace gnomon::multistep
