// An integrator as a SUNStepper, and a SUNStepper as the inner stepper of a multirate method.
#include "arkode/api/call.hpp"
#include "arkode/splitting.hpp"
#include "core/stepper.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

constexpr const char* kName = "SUNStepper";

SUNErrCode keep(SUNStepper stepper, int flag) {
  stepper->last_flag = flag;
  return flag >= 0 ? SUN_SUCCESS : SUN_ERR_OP_FAIL;
}

// Unlike ARKodeEvolve, it leaves a forcing in place.
template <bool kOneStep>
SUNErrCode evolve_stepper(SUNStepper stepper, double tout, N_Vector y, double* t) {
  return keep(stepper, run(kName, stepper->content, [&](const Call& call) {
                const int flag = call.need_vector("The state", y);
                return flag != 0 ? flag : call.ark.advance(tout, y, t, kOneStep);
              }));
}

SUNErrCode evaluate(SUNStepper stepper, double t, N_Vector y, N_Vector f, SUNFullRhsMode /*mode*/) {
  return keep(stepper, run(kName, stepper->content, evaluate_slope, t, y, f));
}

SUNErrCode restart_stepper(SUNStepper stepper, double t0, N_Vector y0) {
  return keep(stepper, run(kName, stepper->content, [&](const Call& call) {
                const ByPart<RhsFunction> functions = call.ark.formula().functions();
                return reinitialize(call, functions[kExplicit], functions[kImplicit], t0, y0);
              }));
}

SUNErrCode set_forcing(SUNStepper stepper, double shift, double scale, N_Vector* vectors,
                       int count) {
  return keep(stepper, run(kName, stepper->content, [&](const Call& call) {
                for (N_Vector v : std::span(vectors, count)) {
                  if (const int flag = call.need_vector("A vector of the forcing", v)) return flag;
                }
                call.ark.formula().set_forcing({shift, scale, vectors, count});
                return ARK_SUCCESS;
              }));
}

int create_stepper(const Call& call, SUNStepper* stepper) {
  if (const SUNErrCode code = SUNStepper_Create(call.reporter.context, stepper))
    return code == SUN_ERR_ARG_CORRUPT ? ARK_ILL_INPUT : ARK_MEM_FAIL;
  SUNStepper_& made = **stepper;
  made.content = &call.ark;
  made.evolve = evolve_stepper<false>;
  made.one_step = evolve_stepper<true>;
  made.full_rhs = evaluate;
  made.re_init = restart_stepper;
  made.reset = [](SUNStepper self, double t, N_Vector y) {
    return keep(self, ARKodeReset(self->content, t, y));
  };
  made.reset_checkpoint_index = [](SUNStepper self, long index) {
    return keep(self, ARKodeSetAdjointCheckpointIndex(self->content, index));
  };
  made.set_stop_time = [](SUNStepper self, double t) {
    return keep(self, ARKodeSetStopTime(self->content, t));
  };
  made.set_step_direction = [](SUNStepper self, double sign) {
    return keep(self, ARKodeSetStepDirection(self->content, sign));
  };
  made.get_num_steps = [](SUNStepper self, long* steps) {
    return keep(self, ARKodeGetNumSteps(self->content, steps));
  };
  if (call.ark.formula().takes_forcing()) made.set_forcing = set_forcing;
  return ARK_SUCCESS;
}

SUNStepper wrapped(MRIStepInnerStepper inner) { return static_cast<SUNStepper>(inner->content); }

int evolve_inner(MRIStepInnerStepper inner, double t0, double tout, N_Vector y) {
  SUNStepper stepper = wrapped(inner);
  const Forcing& forcing = inner->forcing;
  SUNErrCode code =
      SUNStepper_SetForcing(stepper, forcing.shift, forcing.scale, forcing.vectors, forcing.count);
  if (code != SUN_SUCCESS) return code;
  code = evolve_to_end(stepper, t0, tout, y);
  SUNStepper_SetForcing(stepper, 0, 1, nullptr, 0);
  return code;
}

}  // namespace

int ARKodeCreateSUNStepper(void* arkode_mem, SUNStepper* stepper) {
  return run(__func__, arkode_mem, create_stepper, stepper);
}

int MRIStepInnerStepper_CreateFromSUNStepper(SUNStepper sunstepper, MRIStepInnerStepper* stepper) {
  if (sunstepper == nullptr)
    return Reporter{"ARKODE"}.report(ARK_ILL_INPUT, __func__, "%s", kNullArgument);
  if (const int flag = MRIStepInnerStepper_Create(sunstepper->sunctx, stepper)) return flag;
  _MRIStepInnerStepper& made = **stepper;
  made.content = sunstepper;
  made.evolve = evolve_inner;
  made.reset = [](MRIStepInnerStepper self, double t, N_Vector y) {
    return SUNStepper_Reset(wrapped(self), t, y);
  };
  if (sunstepper->full_rhs == nullptr) return ARK_SUCCESS;
  made.full_rhs = [](MRIStepInnerStepper self, double t, N_Vector y, N_Vector f, int mode) {
    return SUNStepper_FullRhs(wrapped(self), t, y, f, static_cast<SUNFullRhsMode>(mode));
  };
  return ARK_SUCCESS;
}
