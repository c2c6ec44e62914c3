// Recording a run, and its adjoint and tangent.
#include "arkode/adjoint/sweep.hpp"
#include "arkode/api/call.hpp"
#include "core/handle.hpp"
#include "core/stepper.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

Sweep& sweep_of(SUNStepper stepper) { return *static_cast<Sweep*>(stepper->content); }

SUNErrCode destroy_sweep(SUNStepper stepper) {
  delete &sweep_of(stepper);
  return SUN_SUCCESS;
}

int set_scheme(const Call& call, SUNAdjointCheckpointScheme scheme) {
  Driver& ark = call.ark;
  if (ark.stepper.formula != FormulaKind::kRungeKutta)
    return call.refuse(ARK_STEPPER_UNSUPPORTED, "Only ARKStep and ERKStep have adjoints.");
  ark.return_trajectory();
  ark.tape.reset(scheme != nullptr ? new Tape(scheme) : nullptr);
  return call.need_room(scheme == nullptr || ark.tape != nullptr);
}

int set_index(const Call& call, long index) {
  if (index < 0) return call.refuse(ARK_ILL_INPUT, "The number of a step cannot be negative.");
  if (call.ark.tape == nullptr)
    return call.refuse(ARK_ILL_INPUT,
                       "No run is being recorded: call ARKodeSetAdjointCheckpointScheme first.");
  call.ark.tape->renumber(index);
  return ARK_SUCCESS;
}

struct Request {
  bool is_adjoint;
  ByPart<SUNAdjRhsFn> functions;
  double end;
  N_Vector sens;
  SUNContext context;
};

// Takes over the sweep.
bool wrap(Driver& ark, Sweep* sweep, const Request& request, SUNAdjointStepper* result) {
  SUNStepper forward = nullptr;
  SUNStepper backward = nullptr;
  if (SUNStepper_Create(request.context, &backward) != 0 ||
      ARKodeCreateSUNStepper(&ark, &forward) != 0 ||
      SUNAdjointStepper_Create(forward, SUNTRUE, backward, SUNTRUE, ark.counts.steps - 1,
                               request.end, request.sens, ark.tape->scheme, request.context,
                               result) != 0) {
    SUNStepper_Destroy(&forward);
    SUNStepper_Destroy(&backward);
    delete sweep;
    return false;
  }
  backward->content = sweep;
  backward->destroy = destroy_sweep;
  backward->evolve = [](SUNStepper self, double tout, N_Vector sens, double* t) {
    return sweep_of(self).advance("SUNAdjointStepper_Evolve", tout, sens, t, false);
  };
  backward->one_step = [](SUNStepper self, double tout, N_Vector sens, double* t) {
    return sweep_of(self).advance("SUNAdjointStepper_OneStep", tout, sens, t, true);
  };
  backward->re_init = [](SUNStepper self, double end, N_Vector sens) {
    return sweep_of(self).restart("SUNAdjointStepper_ReInit", end, sens);
  };
  backward->get_num_steps = [](SUNStepper self, long* steps) -> SUNErrCode {
    *steps = sweep_of(self).steps;
    return SUN_SUCCESS;
  };
  sweep->handle = *result;
  sweep->handle->user_data = ark.client.user_data;
  return true;
}

int create_sweep(const Call& call, RungeKutta& /*formula*/, const Request& request,
                 SUNAdjointStepper* result) {
  if (result == nullptr || request.context == nullptr)
    return call.refuse(ARK_ILL_INPUT, kNullArgument);
  *result = nullptr;
  if (const char* objection = Sweep(call.ark, request.is_adjoint, request.functions)
                                  .objection(request.end, request.sens))
    return call.refuse(ARK_ILL_INPUT, objection);
  auto* sweep = new Sweep(call.ark, request.is_adjoint, request.functions);
  if (const int flag = call.need_room(sweep != nullptr && wrap(call.ark, sweep, request, result)))
    return flag;
  if (sweep->restart(call.function, request.end, request.sens) == SUN_SUCCESS) return ARK_SUCCESS;
  SUNAdjointStepper_Destroy(result);
  return ARK_MEM_FAIL;
}

// Runs action(sweep), which gives a reason for refusing or null.
template <class Action>
SUNErrCode with_sweep(const char* function, SUNAdjointStepper stepper, Action action) {
  if (!given(function, stepper)) return SUN_ERR_ARG_CORRUPT;
  if (stepper->backward->destroy != destroy_sweep)
    return refuse_for(stepper, SUN_ERR_ARG_WRONGTYPE, function,
                      "The stepper is not one of ARKODE's.");
  const char* objection = action(sweep_of(stepper->backward));
  return objection == nullptr ? SUN_SUCCESS
                              : refuse_for(stepper, SUN_ERR_ARG_INCOMPATIBLE, function, objection);
}

}  // namespace

int ARKodeSetAdjointCheckpointScheme(void* arkode_mem,
                                     SUNAdjointCheckpointScheme checkpoint_scheme) {
  return run(__func__, arkode_mem, set_scheme, checkpoint_scheme);
}

int ARKodeSetAdjointCheckpointIndex(void* arkode_mem, suncountertype step_index) {
  return run(__func__, arkode_mem, set_index, step_index);
}

int ARKStepCreateAdjointStepper(void* arkode_mem, SUNAdjRhsFn adj_fe, SUNAdjRhsFn adj_fi,
                                sunrealtype tf, N_Vector sf, SUNContext sunctx,
                                SUNAdjointStepper* adj_stepper_ptr) {
  return run_on<RungeKutta>(__func__, arkode_mem, create_sweep,
                            Request{true, {adj_fe, adj_fi}, tf, sf, sunctx}, adj_stepper_ptr);
}

int ERKStepCreateAdjointStepper(void* arkode_mem, SUNAdjRhsFn adj_f, sunrealtype tf, N_Vector sf,
                                SUNContext sunctx, SUNAdjointStepper* adj_stepper_ptr) {
  return run_on<RungeKutta>(__func__, arkode_mem, create_sweep,
                            Request{true, {adj_f, nullptr}, tf, sf, sunctx}, adj_stepper_ptr);
}

int GnARKStepCreateTangentStepper(void* arkode_mem, SUNAdjRhsFn fe, SUNAdjRhsFn fi, sunrealtype tf,
                                  N_Vector s0, SUNContext context, SUNAdjointStepper* stepper) {
  return run_on<RungeKutta>(__func__, arkode_mem, create_sweep,
                            Request{false, {fe, fi}, tf, s0, context}, stepper);
}

SUNErrCode GnAdjointStepperSetIntegrand(SUNAdjointStepper stepper, GnIntegrandFn integrand) {
  return with_sweep(__func__, stepper,
                    [&](Sweep& sweep) { return sweep.integrand = integrand, nullptr; });
}

SUNErrCode GnAdjointStepperSetJump(SUNAdjointStepper stepper, GnJumpFn jump) {
  return with_sweep(__func__, stepper, [&](Sweep& sweep) { return sweep.jump = jump, nullptr; });
}

SUNErrCode GnAdjointStepperGetIntegral(SUNAdjointStepper stepper, sunrealtype* value,
                                       sunrealtype* change) {
  return with_sweep(__func__, stepper, [&](const Sweep& sweep) -> const char* {
    if (value == nullptr || change == nullptr) return kNullArgument;
    *value = sweep.integral;
    *change = sweep.integral_change;
    return nullptr;
  });
}

SUNErrCode GnAdjointStepperSetLinearSolver(SUNAdjointStepper stepper, SUNLinearSolver solver,
                                           SUNMatrix matrix, GnStageMatrixFn fill) {
  return with_sweep(__func__, stepper, [&](Sweep& sweep) -> const char* {
    const bool needs_matrix =
        solver != nullptr && SUNLinSolGetType(solver) != SUNLINEARSOLVER_ITERATIVE;
    if (needs_matrix != (matrix != nullptr) || needs_matrix != (fill != nullptr))
      return "A solver with a matrix needs both that and its function, and any other needs "
             "neither.";
    sweep.solver.attach(solver, matrix, fill);
    return nullptr;
  });
}
