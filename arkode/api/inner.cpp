// The inner stepper of a multirate method, and an integrator as one.
#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

// Runs action() if none of the pointers is null.
template <class Action, class... Pointers>
int with_stepper(const char* function, MRIStepInnerStepper stepper, Action action,
                 Pointers... pointers) {
  if (stepper == nullptr || ((pointers == nullptr) || ...)) {
    return Reporter{"ARKODE"}.report(
        ARK_ILL_INPUT, function, "%s",
        stepper == nullptr ? "Inner stepper memory is NULL" : kNullArgument);
  }
  action();
  return ARK_SUCCESS;
}

int reset_fast(const Call& call, double t, N_Vector y) {
  if (const int flag = call.need_vector("The multirate state", y)) return flag;
  call.ark.reset(t, y);
  return ARK_SUCCESS;
}

int evolve_fast(const Call& call, const Forcing* forcing, double t0, double tout, N_Vector y) {
  Driver& ark = call.ark;
  Formula& formula = ark.formula();
  if (const int flag = call.need_vector("The multirate state", y)) return flag;
  if (std::abs(ark.clock.t - t0) > 2 * ark.resolution()) ark.reset(t0, y);  // someone has moved it
  if (const int flag = ark.set_stop_time(call.function, tout)) return flag;
  formula.set_forcing(*forcing);
  int flag = ARK_ROOT_RETURN;
  for (double t = t0; flag == ARK_ROOT_RETURN;) flag = ark.advance(tout, y, &t, false);
  formula.set_forcing({});
  return std::min(flag, ARK_SUCCESS);
}

int set_fast_tolerance(const Call& call, double relative) {
  if (!(relative > 0)) return call.refuse(ARK_ILL_INPUT, "The fast tolerance must be positive.");
  call.ark.tolerances.set_relative(relative);
  return ARK_SUCCESS;
}

int create_inner_stepper(const Call& call, MRIStepInnerStepper* stepper) {
  if (!call.ark.formula().takes_forcing())
    return call.reporter.report(ARK_STEPPER_UNSUPPORTED, call.function,
                                "%s cannot take the forcing of a multirate method.",
                                call.ark.stepper.title);
  if (const int flag = MRIStepInnerStepper_Create(call.reporter.context, stepper)) return flag;
  static constexpr const char* kName = "MRIStepInnerStepper";
  _MRIStepInnerStepper& made = **stepper;
  made.content = &call.ark;
  made.evolve = [](MRIStepInnerStepper self, double t0, double tout, N_Vector y) {
    return run(kName, self->content, evolve_fast, &self->forcing, t0, tout, y);
  };
  made.full_rhs = [](MRIStepInnerStepper self, double t, N_Vector y, N_Vector f, int /*mode*/) {
    return run(kName, self->content, evaluate_slope, t, y, f);
  };
  made.reset = [](MRIStepInnerStepper self, double t, N_Vector y) {
    return run(kName, self->content, reset_fast, t, y);
  };
  made.get_error = [](MRIStepInnerStepper self, double* error) {
    return ARKodeGetAccumulatedError(self->content, error) == 0 ? 0 : ARK_ILL_INPUT;
  };
  made.reset_error = [](MRIStepInnerStepper self) {
    // Only a controller that needs the errors asks for this.
    const ARKAccumError kind = static_cast<Driver*>(self->content)->gathered.kind;
    return ARKodeSetAccumulatedErrorType(self->content,
                                         kind != ARK_ACCUMERROR_NONE ? kind : ARK_ACCUMERROR_MAX);
  };
  made.set_tolerance = [](MRIStepInnerStepper self, double relative) {
    return run(kName, self->content, set_fast_tolerance, relative);
  };
  made.follows_forcing = true;
  return ARK_SUCCESS;
}

}  // namespace

int gnomon::arkode::evaluate_slope(const Call& call, double t, N_Vector y, N_Vector f) {
  if (const int flag = call.need_vector("The state", y)) return flag;
  if (const int flag = call.need_vector("The slope", f)) return flag;
  return call.ark.slope(t, y, f);
}

int ARKodeCreateMRIStepInnerStepper(void* arkode_mem, MRIStepInnerStepper* stepper) {
  return run(__func__, arkode_mem, create_inner_stepper, stepper);
}
int ARKStepCreateMRIStepInnerStepper(void* arkode_mem, MRIStepInnerStepper* stepper) {
  return run_on<RungeKutta>(__func__, arkode_mem, [&](const Call& call, RungeKutta&) {
    return create_inner_stepper(call, stepper);
  });
}

int MRIStepInnerStepper_Create(SUNContext sunctx, MRIStepInnerStepper* stepper) {
  const Reporter reporter = {"ARKODE", sunctx};
  if (sunctx == nullptr || stepper == nullptr)
    return reporter.report(ARK_ILL_INPUT, __func__, "%s", kNullArgument);
  *stepper = allocate<_MRIStepInnerStepper>();
  return *stepper != nullptr ? ARK_SUCCESS
                             : reporter.report(ARK_MEM_FAIL, __func__, "%s", kOutOfMemory);
}

int MRIStepInnerStepper_Free(MRIStepInnerStepper* stepper) {
  if (stepper != nullptr) std::free(std::exchange(*stepper, nullptr));
  return ARK_SUCCESS;
}

int MRIStepInnerStepper_SetContent(MRIStepInnerStepper stepper, void* content) {
  return with_stepper(__func__, stepper, [&] { stepper->content = content; });
}

int MRIStepInnerStepper_GetContent(MRIStepInnerStepper stepper, void** content) {
  return with_stepper(
      __func__, stepper, [&] { *content = stepper->content; }, content);
}

int MRIStepInnerStepper_SetEvolveFn(MRIStepInnerStepper stepper, MRIStepInnerEvolveFn fn) {
  return with_stepper(
      __func__, stepper, [&] { stepper->evolve = fn; }, fn);
}

int MRIStepInnerStepper_SetFullRhsFn(MRIStepInnerStepper stepper, MRIStepInnerFullRhsFn fn) {
  return with_stepper(
      __func__, stepper, [&] { stepper->full_rhs = fn; }, fn);
}

int MRIStepInnerStepper_SetResetFn(MRIStepInnerStepper stepper, MRIStepInnerResetFn fn) {
  return with_stepper(__func__, stepper, [&] { stepper->reset = fn; });
}

int MRIStepInnerStepper_SetAccumulatedErrorGetFn(MRIStepInnerStepper stepper,
                                                 MRIStepInnerGetAccumulatedError fn) {
  return with_stepper(__func__, stepper, [&] { stepper->get_error = fn; });
}

int MRIStepInnerStepper_SetAccumulatedErrorResetFn(MRIStepInnerStepper stepper,
                                                   MRIStepInnerResetAccumulatedError fn) {
  return with_stepper(__func__, stepper, [&] { stepper->reset_error = fn; });
}

int MRIStepInnerStepper_SetRTolFn(MRIStepInnerStepper stepper, MRIStepInnerSetRTol fn) {
  return with_stepper(__func__, stepper, [&] { stepper->set_tolerance = fn; });
}

int MRIStepInnerStepper_AddForcing(MRIStepInnerStepper stepper, sunrealtype t, N_Vector f) {
  return with_stepper(
      __func__, stepper, [&] { stepper->forcing.add_to(t, f); }, f);
}

int MRIStepInnerStepper_GetForcingData(MRIStepInnerStepper stepper, sunrealtype* tshift,
                                       sunrealtype* tscale, N_Vector** forcing, int* nforcing) {
  const auto copy = [&] {
    *tshift = stepper->forcing.shift;
    *tscale = stepper->forcing.scale;
    *forcing = stepper->forcing.vectors;
    *nforcing = stepper->forcing.count;
  };
  return with_stepper(__func__, stepper, copy, tshift, tscale, forcing, nforcing);
}
