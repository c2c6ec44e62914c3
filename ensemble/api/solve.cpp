// The life of an ensemble, and its solves.
#include "ensemble/api/call.hpp"

using namespace gnomon;
using namespace gnomon::ensemble;

namespace {

int check_times(const Entry& entry, const Request& request) {
  if (const int flag = entry.need_start_time(request.t0)) return flag;
  const double direction = request.end() < request.t0 ? -1 : 1;
  double before = request.t0;
  for (const double& time : request.times) {
    if (!std::isfinite(time - request.t0) || direction * (time - before) < 0) {
      return entry.reporter.report(
          GN_ENSEMBLE_ILL_INPUT, entry.function,
          "Time %td is %g, after %g. The times must be finite, and run one way from t0.",
          &time - request.times.data(), time, before);
    }
    before = time;
  }
  return 0;
}

int solve(const Entry& entry, GnEnsemble ensemble, sunindextype members, Request request) {
  const Model& model = ensemble->model;
  const double values = static_cast<double>(members) * static_cast<double>(request.times.size()) *
                        static_cast<double>(std::max(model.states, model.parameters));
  const std::pair<bool, const char*> rules[] = {
      {!model.rhs, "There is no f. Call GnEnsembleSetBlockRhs or GnEnsembleSetMemberRhs first."},
      {members < 0, "The number of members is negative."},
      {values > 0x1p59, "No array can hold so many members."},
      {members > 0 && request.y == nullptr, "y is NULL."},
      {members > 0 && model.parameters > 0 && request.p == nullptr,
       "p is NULL, but the members have parameters."},
      {members > 0 && ensemble->options.start != GN_ENSEMBLE_COLD && request.records == nullptr,
       "records is NULL, but a warm or resumed start reads them."}};
  for (const auto& [is_broken, rule] : rules) {
    if (is_broken) return entry.refuse(GN_ENSEMBLE_ILL_INPUT, rule);
  }
  if (const int flag = check_times(entry, request)) return flag;
  request.members = members;
  return ensemble->solve(entry.function, request);
}

}  // namespace

GnEnsemble GnEnsembleCreate(int method, sunindextype states, sunindextype parameters,
                            SUNContext context) {
  if (context == nullptr) return refuse(nullptr, __func__, "The context is NULL.");
  if (find_method(method) == nullptr) {
    complain(__func__, "%d is not a method. Use GN_ENSEMBLE_RODAS5P or GN_ENSEMBLE_CASH_KARP.",
             method);
    return nullptr;
  }
  if (states < 1 || states > kMaxStates || parameters < 0 || !std::in_range<int32_t>(parameters)) {
    complain(__func__, "A member has 1 to %ld states and 0 to %d parameters, not %ld and %ld.",
             static_cast<long>(kMaxStates), INT32_MAX, static_cast<long>(states),
             static_cast<long>(parameters));
    return nullptr;
  }
  std::unique_ptr<GnEnsembleMem> ensemble(new GnEnsembleMem(context));
  if (ensemble == nullptr || !ensemble->model.absolute.resize(states) ||
      !ensemble->model.floors.resize(states))
    return refuse(nullptr, __func__, kOutOfMemory);
  Model& model = ensemble->model;
  model.method = find_method(method);
  model.states = states;
  model.parameters = parameters;
  std::ranges::fill(model.absolute, 1e-9);
  std::ranges::fill(model.floors, -HUGE_VAL);
  return ensemble.release();
}

void GnEnsembleFree(GnEnsemble* ensemble) {
  if (ensemble != nullptr) delete std::exchange(*ensemble, nullptr);
}

int GnEnsembleSolve(GnEnsemble ensemble, sunindextype members, sunrealtype t0, sunrealtype tend,
                    sunrealtype* y, const sunrealtype* p, GnEnsembleRecord* records) {
  return with(__func__, ensemble, [&](const Entry& entry) {
    return solve(entry, ensemble, members, {0, t0, {&tend, 1}, y, p, nullptr, records});
  });
}

int GnEnsembleSolveAt(GnEnsemble ensemble, sunindextype members, sunrealtype t0, sunindextype count,
                      const sunrealtype* times, sunrealtype* y, const sunrealtype* p,
                      sunrealtype* outputs, GnEnsembleRecord* records) {
  return with(__func__, ensemble, [&](const Entry& entry) {
    if (count < 1 || times == nullptr)
      return entry.refuse(GN_ENSEMBLE_ILL_INPUT, "There must be at least one time.");
    if (members > 0 && outputs == nullptr)
      return entry.refuse(GN_ENSEMBLE_ILL_INPUT, "outputs is NULL.");
    return solve(entry, ensemble, members,
                 {0, t0, {times, static_cast<size_t>(count)}, y, p, outputs, records});
  });
}

char* GnEnsembleGetReturnFlagName(long flag) {
  return name_of_flag(
      flag,
      {GNOMON_FLAG_NAME(GN_ENSEMBLE_SUCCESS), GNOMON_FLAG_NAME(GN_ENSEMBLE_TOO_MUCH_WORK),
       GNOMON_FLAG_NAME(GN_ENSEMBLE_ERR_FAILURE), GNOMON_FLAG_NAME(GN_ENSEMBLE_JACFUNC_FAIL),
       GNOMON_FLAG_NAME(GN_ENSEMBLE_RHSFUNC_FAIL), GNOMON_FLAG_NAME(GN_ENSEMBLE_FIRST_RHSFUNC_ERR),
       GNOMON_FLAG_NAME(GN_ENSEMBLE_REPTD_FUNC_ERR), GNOMON_FLAG_NAME(GN_ENSEMBLE_MEM_FAIL),
       GNOMON_FLAG_NAME(GN_ENSEMBLE_MEM_NULL), GNOMON_FLAG_NAME(GN_ENSEMBLE_ILL_INPUT),
       GNOMON_FLAG_NAME(GN_ENSEMBLE_NOT_FINITE), GNOMON_FLAG_NAME(GN_ENSEMBLE_CANCELLED),
       GNOMON_FLAG_NAME(GN_ENSEMBLE_MEMBERS_FAILED)});
}
