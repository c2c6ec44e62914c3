// The entry points of gnomon/toolbox.h.
#include "integration/blame.hpp"
#include "integration/linear_system.hpp"
#include "integration/tolerances.hpp"
#include "integration/tools/monitors.hpp"
#include "integration/tools/options.hpp"
#include "integration/tools/probes.hpp"

using namespace gnomon;

namespace {

static_assert(GN_MEM_FAIL == flag::kMemoryFailure && GN_ILL_INPUT == flag::kIllegalInput);

struct Call : Entry {
  Integrator& it;

  int need(bool condition, const char* rule) const {
    return condition ? 0 : refuse(GN_ILL_INPUT, rule);
  }
  int out_of_memory() const { return refuse(GN_MEM_FAIL, kOutOfMemory); }
};

// Every family's handle is the address of its Integrator.
template <class Action>
int with(const char* function, void* handle, Action action) {
  if (handle == nullptr) return refuse(GN_MEM_NULL, function, "The integrator is NULL.");
  auto& it = *static_cast<Integrator*>(handle);
  const Call call = {{function, it.client.reporter}, it};
  if (const int flag =
          call.need(it.innards().state != nullptr, "The integrator must be initialised first."))
    return flag;
  return action(call);
}

template <class Action>
int with_tools(const char* function, void* handle, Action action) {
  return with(function, handle, [&](const Call& call) {
    Tools* tools = Tools::of(call.it);
    return tools != nullptr ? action(call, *tools) : call.out_of_memory();
  });
}

// Takes the monitor over. It is gone before a failure is reported, since a handler may not return.
int add(const Call& call, Tools& tools, Monitor* made) {
  const bool is_added = made != nullptr && tools.monitors.append(std::unique_ptr<Monitor>(made));
  return is_added ? GN_SUCCESS : call.out_of_memory();
}

int add(const Call& call, Tools& tools, FileMonitor* made, const char* path) {
  Message message;
  if (made == nullptr || (path != nullptr && made->file.open(path, message)))
    return add(call, tools, made);
  delete made;
  if (path == nullptr) return call.refuse(GN_ILL_INPUT, "The path is NULL.");
  return call.reporter.send(GN_FILE_FAIL, call.function, message);
}

int need_eigenvalues(const Call& call) {
  if (const int flag =
          call.need(!call.it.innards().point->is_dae, "Eigenvalues are estimated only for ODEs."))
    return flag;
  const _generic_N_Vector_Ops& ops = *call.it.innards().state->ops;
  return call.need(ops.nvdotprod != nullptr && ops.nvprod != nullptr,
                   "The vector lacks N_VDotProd or N_VProd.");
}

int need_sparse_system(const Call& call) {
  const LinearSystem* system = call.it.innards().system;
  return call.need(system != nullptr && system->has_matrix() &&
                       SUNMatGetID(system->matrix()) == SUNMATRIX_SPARSE,
                   "Attach a linear solver with a sparse matrix first.");
}

}  // namespace

int GnSetFromOptions(void* integrator, const char* options) {
  return with(__func__, integrator, [&](const Call& call) {
    if (const int flag = call.need(options != nullptr, "The options are NULL.")) return flag;
    return apply_options(call, call.it, options);
  });
}

int GnPrintOptions(void* integrator, FILE* file) {
  return with(__func__, integrator, [&](const Call& call) {
    if (file != nullptr) print_options(call.it, file);
    return call.need_output(file);
  });
}

int GnView(void* integrator, FILE* file) {
  return with(__func__, integrator, [&](const Call& call) {
    if (file != nullptr) print_view(call.it, file);
    return call.need_output(file);
  });
}

int GnSetJacobianPattern(void* integrator, SUNMatrix pattern) {
  return with(__func__, integrator, [&](const Call& call) {
    if (const int flag = need_sparse_system(call)) return flag;
    Message message;
    const int flag = call.it.innards().system->set_pattern(pattern, message);
    return flag == 0 ? flag : call.reporter.send(flag, call.function, message);
  });
}

int GnGetJacobianColours(void* integrator, sunindextype* entries, sunindextype* colours) {
  return with(__func__, integrator, [&](const Call& call) {
    if (const int flag = need_sparse_system(call)) return flag;
    const SparseDifferences& sparse = call.it.innards().system->sparse_differences();
    return call.give(GN_ILL_INPUT, entries,
                     static_cast<sunindextype>(sparse.pattern().indices.size()), colours,
                     static_cast<sunindextype>(sparse.colours()));
  });
}

int GnCheckJacobian(void* integrator, sunrealtype t, N_Vector y, FILE* file, long* wrong) {
  return with(__func__, integrator, [&](const Call& call) {
    if (!matches_pattern(call.reporter, GN_ILL_INPUT, call.function, "y", y,
                         call.it.innards().state))
      return GN_ILL_INPUT;
    if (const int flag =
            call.need(wrong != nullptr && std::isfinite(t), "wrong is NULL, or t is not finite."))
      return flag;
    return check_jacobian(call, call.it, t, y, file, *wrong);
  });
}

int GnEstimateDominantEigenvalue(void* integrator, sunrealtype* real, sunrealtype* imaginary) {
  return with(__func__, integrator, [&](const Call& call) {
    if (const int flag = need_eigenvalues(call)) return flag;
    Eigenvalue value;
    const int flag =
        estimate_dominant_eigenvalue(call.it, call.it.clock.t, call.it.innards().state, value);
    if (flag == 0) return call.give(GN_ILL_INPUT, real, value.real, imaginary, value.imaginary);
    return call.refuse(flag, flag == GN_MEM_FAIL ? kOutOfMemory
                             : flag == GN_ILL_INPUT
                                 ? "The tolerances give no scale for y. Set them first."
                                 : "f has failed or is not finite, at or near y.");
  });
}

int GnSetEvents(void* integrator, int count, GnEventFn g, GnEventHandlerFn handler) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    if (const int flag = call.need(count == 0 || (count > 0 && g != nullptr),
                                   "The count is negative, or g is NULL."))
      return flag;
    EventList list = {handler, {}};
    if (!list.events.resize(count) || !call.it.roots.watch_events(count, g)) {
      list = {};
      return call.out_of_memory();
    }
    tools.event_list = std::move(list);
    return GN_SUCCESS;
  });
}

int GnSetEventOptions(void* integrator, int index, int direction, sunrealtype tolerance,
                      sunbooleantype terminal) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    RootFinder& roots = call.it.roots;
    const size_t count = roots.are_events() ? roots.count() : 0;
    if (index < 0 || static_cast<size_t>(index) >= count)
      return call.reporter.report(GN_ILL_INPUT, call.function,
                                  "There is no event %d: GnSetEvents has set %zu.", index, count);
    if (const int flag =
            call.need(direction >= -1 && direction <= 1, "The direction must be -1, 0 or 1."))
      return flag;
    if (const int flag = call.need(tolerance >= 0, "The tolerance must not be negative or NaN."))
      return flag;
    roots.directions()[index] = direction;
    roots.set_tolerance(index, tolerance);
    tools.event_list.events[index].is_terminal = terminal != 0;
    return GN_SUCCESS;
  });
}

int GnSetDiscontinuities(void* integrator, int count, const sunrealtype* times,
                         GnDiscontinuityFn handler) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    if (const int flag = call.need(count == 0 || (count > 0 && times != nullptr),
                                   "The count is negative, or times is NULL."))
      return flag;
    Integrator& it = call.it;
    for (int i = 0; i < count; ++i) {
      const bool is_in_order = std::isfinite(times[i]) && (i == 0 || times[i] > times[i - 1]);
      if (is_in_order && !it.events.has_stepped_over(times[i])) continue;
      return call.reporter.report(
          GN_ILL_INPUT, call.function, "Time %d is %g. %s", i, times[i],
          is_in_order
              ? "The last step has passed it already; set it earlier, or reset the integrator."
              : "The times must be finite and rise.");
    }
    if (!tools.discontinuities.times.resize(count)) return call.out_of_memory();
    std::copy_n(times, count, tools.discontinuities.times.begin());
    tools.discontinuities.handler = count > 0 ? handler : nullptr;
    it.events.adopt_list();
    return GN_SUCCESS;
  });
}

int GnSetWallClockLimit(void* integrator, sunrealtype seconds) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    if (const int flag = call.need(seconds >= 0, "The limit must not be negative or NaN."))
      return flag;
    tools.time_limit = seconds;
    tools.deadline = seconds_now() + seconds;
    return GN_SUCCESS;
  });
}

int GnSetVariableName(void* integrator, sunindextype index, const char* name) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    if (const int flag = call.need(name != nullptr, "The name is NULL.")) return flag;
    const sunindextype length = length_if_known(call.it.innards().state);
    if (index < 0 || (length >= 0 && index >= length))
      return call.reporter.report(GN_ILL_INPUT, call.function,
                                  "There is no component %ld: the state has %ld.",
                                  static_cast<long>(index), static_cast<long>(length));
    return tools.set_name(index, name) ? GN_SUCCESS : call.out_of_memory();
  });
}

int GnAddMonitor(void* integrator, GnMonitorFn monitor, void* monitor_data) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    if (const int flag = call.need(monitor != nullptr, "The monitor is NULL.")) return flag;
    return add(call, tools, new_user_monitor(monitor, monitor_data));
  });
}

int GnAddProgressMonitor(void* integrator, FILE* file, sunrealtype seconds) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    if (const int flag = call.need_output(file)) return flag;
    if (const int flag = call.need(seconds >= 0, "The interval must not be negative or NaN."))
      return flag;
    return add(call, tools, new_progress_line(file, seconds));
  });
}

int GnAddStepHistory(void* integrator, const char* path) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    return add(call, tools, new_step_history(), path);
  });
}

int GnAddSolutionHistory(void* integrator, const char* path) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    if (const int flag = call.need(for_each_element(call.it.innards().state, [](size_t, double) {}),
                                   "The components of this vector are not in the host's memory."))
      return flag;
    return add(call, tools, new_solution_history(tools), path);
  });
}

int GnAddEigenvalueHistory(void* integrator, const char* path, long steps) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    if (const int flag = need_eigenvalues(call)) return flag;
    if (const int flag = call.need(steps > 0, "The number of steps must be positive.")) return flag;
    return add(call, tools, new_eigenvalue_history(call.it, steps), path);
  });
}

int GnAddReport(void* integrator, const char* path) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    const int flag = add(call, tools, new_report(call.it), path);
    if (flag == 0 && !std::exchange(tools.is_timed, true)) tools.ledger = {};
    return flag;
  });
}

int GnClearMonitors(void* integrator) {
  return with_tools(__func__, integrator, [&](const Call& call, Tools& tools) {
    return tools.clear_monitors()
               ? GN_SUCCESS
               : call.refuse(GN_FILE_FAIL, "The file of a monitor could not be written.");
  });
}
