// The setters.
#include "ensemble/api/call.hpp"

using namespace gnomon;
using namespace gnomon::ensemble;

namespace {

constexpr const char* kNeedsRhs = "f is NULL.";
constexpr const char* kNeedsSize = "h must not be negative or NaN.";

bool is_size(double value) { return value >= 0 && std::isfinite(value); }

// A stride of zero takes the one absolute tolerance for all.
int set_tolerances(const char* function, GnEnsemble ensemble, double relative,
                   const double* absolute, size_t stride) {
  return with(function, ensemble, [&](const Entry& entry) {
    Model& model = ensemble->model;
    if (absolute == nullptr) return entry.refuse(GN_ENSEMBLE_ILL_INPUT, "absolute is NULL.");
    for (size_t i = 0; i < model.states; ++i) {
      const double value = absolute[i * stride];
      if (is_size(relative) && is_size(value) && (relative > 0 || value > 0)) continue;
      return entry.reporter.report(
          GN_ENSEMBLE_ILL_INPUT, function,
          "The tolerances of y[%zu] are %g relative and %g absolute. They must be finite and not "
          "negative, and one of them positive.",
          i, relative, value);
    }
    model.relative = relative;
    for (size_t i = 0; i < model.states; ++i) model.absolute[i] = absolute[i * stride];
    return GN_ENSEMBLE_SUCCESS;
  });
}

}  // namespace

int GnEnsembleSetBlockRhs(GnEnsemble ensemble, GnEnsembleBlockFn f) {
  return set_if(__func__, ensemble, f != nullptr, kNeedsRhs, [&] { ensemble->model.rhs = {f}; });
}

int GnEnsembleSetMemberRhs(GnEnsemble ensemble, GnEnsembleMemberFn f) {
  return set_if(__func__, ensemble, f != nullptr, kNeedsRhs, [&] {
    ensemble->model.rhs = {nullptr, f};
  });
}

int GnEnsembleSetBlockJacobian(GnEnsemble ensemble, GnEnsembleBlockFn jacobian) {
  return set(__func__, ensemble, [&] { ensemble->model.jacobian = {jacobian}; });
}

int GnEnsembleSetMemberJacobian(GnEnsemble ensemble, GnEnsembleMemberFn jacobian) {
  return set(__func__, ensemble, [&] { ensemble->model.jacobian = {nullptr, jacobian}; });
}

int GnEnsembleSetPattern(GnEnsemble ensemble, const sunindextype* starts,
                         const sunindextype* rows) {
  return with(__func__, ensemble, [&](const Entry& entry) {
    const auto n = static_cast<sunindextype>(ensemble->model.states);
    if (starts == nullptr) {
      ensemble->model.elimination = {};
      return GN_ENSEMBLE_SUCCESS;
    }
    if (rows == nullptr && starts[n] != 0)
      return entry.refuse(GN_ENSEMBLE_ILL_INPUT, "rows is NULL.");
    Message message;
    const int flag = [&] {
      Elimination elimination;
      const Array<sunindextype> scratch(allocate<sunindextype>(n));
      if (scratch != nullptr && find_objection_to_pattern(message, n, starts, rows, scratch.get()))
        return GN_ENSEMBLE_ILL_INPUT;
      if (scratch == nullptr || !elimination.analyse(n, starts, rows)) return GN_ENSEMBLE_MEM_FAIL;
      ensemble->model.elimination = std::move(elimination);
      return GN_ENSEMBLE_SUCCESS;
    }();
    if (flag == GN_ENSEMBLE_MEM_FAIL) return entry.refuse(flag, kOutOfMemory);
    return flag == GN_ENSEMBLE_SUCCESS ? flag : entry.reporter.send(flag, entry.function, message);
  });
}

int GnEnsembleSetAutonomous(GnEnsemble ensemble, sunbooleantype autonomous) {
  return set(__func__, ensemble, [&] { ensemble->model.autonomous = autonomous != 0; });
}

int GnEnsembleSetUserData(GnEnsemble ensemble, void* user_data) {
  return set(__func__, ensemble, [&] { ensemble->model.user_data = user_data; });
}

int GnEnsembleSetErrHandlerFn(GnEnsemble ensemble, GnEnsembleErrHandlerFn handler,
                              void* handler_data) {
  return set(__func__, ensemble, [&] {
    ensemble->reporter.handler = handler;
    ensemble->reporter.handler_data = handler_data;
  });
}

int GnEnsembleSStolerances(GnEnsemble ensemble, sunrealtype relative, sunrealtype absolute) {
  return set_tolerances(__func__, ensemble, relative, &absolute, 0);
}

int GnEnsembleSVtolerances(GnEnsemble ensemble, sunrealtype relative, const sunrealtype* absolute) {
  return set_tolerances(__func__, ensemble, relative, absolute, 1);
}

int GnEnsembleSetNonNegative(GnEnsemble ensemble, const int* marks) {
  return set(__func__, ensemble, [&] {
    for (size_t i = 0; i < ensemble->model.states; ++i)
      ensemble->model.floors[i] = marks != nullptr && marks[i] != 0 ? 0 : -HUGE_VAL;
  });
}

int GnEnsembleSetMaxNumSteps(GnEnsemble ensemble, long count) {
  return set(__func__, ensemble,
             [&] { ensemble->model.max_attempts = count != 0 ? count : kDefaultMaxAttempts; });
}

int GnEnsembleSetInitStep(GnEnsemble ensemble, sunrealtype h) {
  return set_if(__func__, ensemble, h >= 0, kNeedsSize, [&] { ensemble->model.first_step = h; });
}

int GnEnsembleSetMaxStep(GnEnsemble ensemble, sunrealtype h) {
  return set_if(__func__, ensemble, h >= 0, kNeedsSize,
                [&] { ensemble->model.max_step = h > 0 ? h : HUGE_VAL; });
}

int GnEnsembleSetLayout(GnEnsemble ensemble, int layout) {
  return set_if(__func__, ensemble,
                layout == GN_ENSEMBLE_BY_MEMBER || layout == GN_ENSEMBLE_BY_COMPONENT,
                "The layout must be GN_ENSEMBLE_BY_MEMBER or GN_ENSEMBLE_BY_COMPONENT.",
                [&] { ensemble->options.layout = layout; });
}

int GnEnsembleSetStart(GnEnsemble ensemble, int start) {
  return set_if(__func__, ensemble, start >= GN_ENSEMBLE_COLD && start <= GN_ENSEMBLE_RESUME,
                "The start must be GN_ENSEMBLE_COLD, GN_ENSEMBLE_WARM or GN_ENSEMBLE_RESUME.",
                [&] { ensemble->options.start = start; });
}

int GnEnsembleSetNumThreads(GnEnsemble ensemble, int count) {
  return set_if(__func__, ensemble, count >= 0, "The number of threads must not be negative.",
                [&] { ensemble->options.threads = count; });
}

int GnEnsembleSetProgressFn(GnEnsemble ensemble, GnEnsembleProgressFn progress,
                            sunrealtype seconds) {
  return set_if(__func__, ensemble, seconds >= 0, "The interval must not be negative or NaN.", [&] {
    ensemble->options.progress = progress;
    ensemble->options.progress_interval = seconds;
  });
}
