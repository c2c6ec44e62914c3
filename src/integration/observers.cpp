// The part of the evolve loop that serves the tools: the monitors and the limit on wall-clock time.
#include "core/vector_access.hpp"
#include "integration/linear_system.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {

void ReleaseTools::operator()(Tools* tools) const { delete tools; }

int Integrator::open_tools(const Request& request) {
  client.ledger = nullptr;
  events.open_call();
  if (tools->monitors.empty() && tools->time_limit == 0 && !roots.are_events() &&
      tools->discontinuities.times.empty())
    return 0;
  const bool handles = (roots.are_events() && tools->event_list.handler != nullptr) ||
                       tools->discontinuities.handler != nullptr;
  if (request.recorded && (handles || !tools->discontinuities.times.empty())) {
    return fail(
        flag::kIllegalInput,
        "A run for an adjoint cannot have event handlers or a list of discontinuities. Use a "
        "stop time, and re-initialise there.");
  }
  if (handles && innards().has_sensitivities) {
    return fail(
        flag::kIllegalInput,
        "A handler cannot give the sensitivities their jump. Make the event terminal and leave "
        "out the handler, or use a stop time; then re-initialise both.");
  }
  if (!tools->provide(1, innards().state))
    return fail(client.reporter.memory_flag, "%s", kOutOfMemory);
  observers_ = Observers::kTools;
  tools->ledger.open();
  if (tools->is_timed) client.ledger = &tools->ledger;
  return 0;
}

void Integrator::close_tools(int result) {
  tools->ledger.switch_to(Account::kOutside);
  client.ledger = nullptr;
  observers_ = Observers::kCaller;
  for (const auto& monitor : tools->monitors) monitor->pause(result);
}

// The state is in the tools' first vector.
void Integrator::show(double t, double h, const Request& request) {
  const Innards own = innards();
  const long differences = own.system != nullptr ? own.system->counts.rhs_evaluations : 0;
  const GnStepInfo step = {t,        h, own.steps, own.rejections, own.evaluations + differences,
                           own.order};
  Ledger* ledger = std::exchange(client.ledger, nullptr);  // all that they call is theirs
  tools->ledger.switch_to(Account::kOutside);
  for (const auto& monitor : tools->monitors)
    monitor->observe(step, tools->vectors[0].get(), request.tout);
  tools->ledger.switch_to(Account::kIntegrator);
  client.ledger = ledger;
}

void Integrator::show_state(double h, const Request& request) {
  unshown_from_.reset();
  if (!serves_tools() || tools->monitors.empty()) return;
  copy_state(tools->vectors[0].get());
  show(clock.t, h, request);
}

// For a step that a jump cuts short at t. The state there is in the tools' first vector.
void Integrator::show_step_until(double t, const Request& request) {
  if (unshown_from_) show(t, t - *unshown_from_, request);
  unshown_from_.reset();
}

Exit Integrator::check_wall_clock(const Request& request) {
  if (tools->time_limit == 0 ||
      greatest_over_ranks(seconds_now() >= tools->deadline ? 1 : 0, tools->vectors[0].get()) == 0)
    return {};
  deliver_state(GN_WALL_CLOCK_LIMIT, request);
  return fail(
      GN_WALL_CLOCK_LIMIT,
      "At t = %g, the limit of %g seconds of wall-clock time is reached; tout = %g. To go on, "
      "set another with GnSetWallClockLimit.",
      clock.t, tools->time_limit, request.tout);
}

// What the tools do once the last step has been searched for roots as far as the call reaches.
Exit Integrator::leave_step(const Request& request) {
  const bool is_passed = request.one_step || !is_before(request.tout, clock.t);
  // An event may yet cut the step short.
  if (unshown_from_ && (is_passed || !roots.are_events()))
    show_state(clock.t - *unshown_from_, request);
  return is_passed ? events.pass_discontinuities(request) : Exit();
}

}  // namespace gnomon
