// The options of the evolve loop, of the output and of the callbacks.
#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

int need_no_steps(const Call& call, int flag, const char* reason) {
  return call.ark.clock.steps == 0 ? 0 : call.refuse(flag, reason);
}

void set_defaults(const Call& call) { call.ark.set_defaults(); }

void set_user_data(const Call& call, void* user_data) { call.ark.client.user_data = user_data; }

void set_err_file(const Call& call, FILE* errfp) { call.ark.client.reporter.file = errfp; }

void set_err_handler_fn(const Call& call, ARKErrHandlerFn ehfun, void* eh_data) {
  call.ark.client.reporter.handler = ehfun;
  call.ark.client.reporter.handler_data = eh_data;
}

void set_diagnostics(const Call& call, FILE* diagfp) {
  call.ark.frame.diagnostics = diagfp;
  call.ark.formula().reconsider();
}

void set_max_num_steps(const Call& call, long mxsteps) {
  call.ark.evolve_options.max_steps = mxsteps != 0 ? mxsteps : kDefaultMaxSteps;
}

void set_max_hnil_warns(const Call& call, int mxhnil) {
  call.ark.evolve_options.max_stall_warnings =
      mxhnil != 0 ? mxhnil : EvolveOptions{}.max_stall_warnings;
}

int set_stop_time(const Call& call, double tstop) {
  return call.ark.set_stop_time(call.function, tstop);
}

int set_constraints(const Call& call, N_Vector constraints) {
  if (constraints != nullptr && constraints->ops->nvprod == nullptr)
    return call.refuse(ARK_ILL_INPUT,
                       "A required vector operation is not implemented. Constraints need N_VProd.");
  return call.ark.constraints.set(call.reporter, call.function, constraints, call.ark.state());
}

int set_root_direction(const Call& call, int* rootdir) {
  return set_root_directions(call, call.ark.roots, rootdir);
}

void set_no_inactive_root_warn(const Call& call) {
  call.ark.evolve_options.warn_of_inactive_roots = false;
}

int set_interpolant_type(const Call& call, int itype) {
  if (itype != ARK_INTERP_HERMITE && itype != ARK_INTERP_LAGRANGE &&
      (itype != ARK_INTERP_NONE || call.ark.frame.generation() == 0))
    return call.refuse(ARK_ILL_INPUT, "Illegal interpolation type input.");
  if (const int flag = need_no_steps(call, ARK_INTERP_FAIL,
                                     "Type cannot be specified after module initialization."))
    return flag;
  Driver& ark = call.ark;
  // In SUNDIALS 6 a new type comes with its default degree.
  if (ark.frame.generation() == 0 || !ark.evolve_options.interpolates)
    ark.max_degree = Trajectory::kMaxDegree;
  if (itype == ARK_INTERP_NONE) ark.max_degree = 0;
  ark.uses_lagrange = itype != ARK_INTERP_HERMITE;
  ark.evolve_options.interpolates = itype != ARK_INTERP_NONE;
  return ARK_SUCCESS;
}

int set_interpolant_degree(const Call& call, int degree) {
  if (degree > Trajectory::kMaxDegree)
    return call.refuse(ARK_INTERP_FAIL, "Illegal degree specified. The highest is 5.");
  if (const int flag = need_no_steps(call, ARK_INTERP_FAIL,
                                     "Degree cannot be specified after module initialization."))
    return flag;
  call.ark.max_degree = degree >= 0 ? degree : Trajectory::kMaxDegree;
  return ARK_SUCCESS;
}

void set_postprocess_step_fn(const Call& call, ARKPostProcessFn ProcessStep) {
  call.ark.frame.process_step = ProcessStep;
  call.ark.formula().reconsider();
}

void set_postprocess_stage_fn(const Call& call, ARKPostProcessFn ProcessStage) {
  call.ark.frame.process_stage = ProcessStage;
  call.ark.formula().reconsider();
}

int set_pre_inner_fn(const Call& /*call*/, Multirate& formula, MRIStepPreInnerFn prefn) {
  formula.before_inner = prefn;
  return ARK_SUCCESS;
}

int set_post_inner_fn(const Call& /*call*/, Multirate& formula, MRIStepPostInnerFn postfn) {
  formula.after_inner = postfn;
  return ARK_SUCCESS;
}

}  // namespace

int ARKodeSetDefaults(void* arkode_mem) { return run(__func__, arkode_mem, set_defaults); }
int ARKStepSetDefaults(void* arkode_mem) { return run(__func__, arkode_mem, set_defaults); }
int ERKStepSetDefaults(void* arkode_mem) { return run(__func__, arkode_mem, set_defaults); }
int MRIStepSetDefaults(void* arkode_mem) { return run(__func__, arkode_mem, set_defaults); }

int ARKodeSetUserData(void* arkode_mem, void* user_data) {
  return run(__func__, arkode_mem, set_user_data, user_data);
}
int ARKStepSetUserData(void* arkode_mem, void* user_data) {
  return run(__func__, arkode_mem, set_user_data, user_data);
}
int ERKStepSetUserData(void* arkode_mem, void* user_data) {
  return run(__func__, arkode_mem, set_user_data, user_data);
}
int MRIStepSetUserData(void* arkode_mem, void* user_data) {
  return run(__func__, arkode_mem, set_user_data, user_data);
}

int ARKStepSetErrFile(void* arkode_mem, FILE* errfp) {
  return run(__func__, arkode_mem, set_err_file, errfp);
}
int ERKStepSetErrFile(void* arkode_mem, FILE* errfp) {
  return run(__func__, arkode_mem, set_err_file, errfp);
}
int MRIStepSetErrFile(void* arkode_mem, FILE* errfp) {
  return run(__func__, arkode_mem, set_err_file, errfp);
}

int ARKStepSetErrHandlerFn(void* arkode_mem, ARKErrHandlerFn ehfun, void* eh_data) {
  return run(__func__, arkode_mem, set_err_handler_fn, ehfun, eh_data);
}
int ERKStepSetErrHandlerFn(void* arkode_mem, ARKErrHandlerFn ehfun, void* eh_data) {
  return run(__func__, arkode_mem, set_err_handler_fn, ehfun, eh_data);
}
int MRIStepSetErrHandlerFn(void* arkode_mem, ARKErrHandlerFn ehfun, void* eh_data) {
  return run(__func__, arkode_mem, set_err_handler_fn, ehfun, eh_data);
}

int ARKStepSetDiagnostics(void* arkode_mem, FILE* diagfp) {
  return run(__func__, arkode_mem, set_diagnostics, diagfp);
}
int ERKStepSetDiagnostics(void* arkode_mem, FILE* diagfp) {
  return run(__func__, arkode_mem, set_diagnostics, diagfp);
}
int MRIStepSetDiagnostics(void* arkode_mem, FILE* diagfp) {
  return run(__func__, arkode_mem, set_diagnostics, diagfp);
}

int ARKodeSetMaxNumSteps(void* arkode_mem, long mxsteps) {
  return run(__func__, arkode_mem, set_max_num_steps, mxsteps);
}
int ARKStepSetMaxNumSteps(void* arkode_mem, long mxsteps) {
  return run(__func__, arkode_mem, set_max_num_steps, mxsteps);
}
int ERKStepSetMaxNumSteps(void* arkode_mem, long mxsteps) {
  return run(__func__, arkode_mem, set_max_num_steps, mxsteps);
}
int MRIStepSetMaxNumSteps(void* arkode_mem, long mxsteps) {
  return run(__func__, arkode_mem, set_max_num_steps, mxsteps);
}

int ARKodeSetMaxHnilWarns(void* arkode_mem, int mxhnil) {
  return run(__func__, arkode_mem, set_max_hnil_warns, mxhnil);
}
int ARKStepSetMaxHnilWarns(void* arkode_mem, int mxhnil) {
  return run(__func__, arkode_mem, set_max_hnil_warns, mxhnil);
}
int ERKStepSetMaxHnilWarns(void* arkode_mem, int mxhnil) {
  return run(__func__, arkode_mem, set_max_hnil_warns, mxhnil);
}
int MRIStepSetMaxHnilWarns(void* arkode_mem, int mxhnil) {
  return run(__func__, arkode_mem, set_max_hnil_warns, mxhnil);
}

int ARKodeSetStopTime(void* arkode_mem, sunrealtype tstop) {
  return run(__func__, arkode_mem, set_stop_time, tstop);
}
int ARKStepSetStopTime(void* arkode_mem, sunrealtype tstop) {
  return run(__func__, arkode_mem, set_stop_time, tstop);
}
int ERKStepSetStopTime(void* arkode_mem, sunrealtype tstop) {
  return run(__func__, arkode_mem, set_stop_time, tstop);
}
int MRIStepSetStopTime(void* arkode_mem, sunrealtype tstop) {
  return run(__func__, arkode_mem, set_stop_time, tstop);
}

int ARKodeSetConstraints(void* arkode_mem, N_Vector constraints) {
  if (const int flag = need_ability(__func__, arkode_mem, kAdapts)) return flag;
  return run(__func__, arkode_mem, set_constraints, constraints);
}
int ARKStepSetConstraints(void* arkode_mem, N_Vector constraints) {
  return run(__func__, arkode_mem, set_constraints, constraints);
}
int ERKStepSetConstraints(void* arkode_mem, N_Vector constraints) {
  return run(__func__, arkode_mem, set_constraints, constraints);
}

int ARKodeSetRootDirection(void* arkode_mem, int* rootdir) {
  return run(__func__, arkode_mem, set_root_direction, rootdir);
}
int ARKStepSetRootDirection(void* arkode_mem, int* rootdir) {
  return run(__func__, arkode_mem, set_root_direction, rootdir);
}
int ERKStepSetRootDirection(void* arkode_mem, int* rootdir) {
  return run(__func__, arkode_mem, set_root_direction, rootdir);
}
int MRIStepSetRootDirection(void* arkode_mem, int* rootdir) {
  return run(__func__, arkode_mem, set_root_direction, rootdir);
}

int ARKodeSetNoInactiveRootWarn(void* arkode_mem) {
  return run(__func__, arkode_mem, set_no_inactive_root_warn);
}
int ARKStepSetNoInactiveRootWarn(void* arkode_mem) {
  return run(__func__, arkode_mem, set_no_inactive_root_warn);
}
int ERKStepSetNoInactiveRootWarn(void* arkode_mem) {
  return run(__func__, arkode_mem, set_no_inactive_root_warn);
}
int MRIStepSetNoInactiveRootWarn(void* arkode_mem) {
  return run(__func__, arkode_mem, set_no_inactive_root_warn);
}

int ARKodeSetInterpolantType(void* arkode_mem, int itype) {
  return run(__func__, arkode_mem, set_interpolant_type, itype);
}
int ARKStepSetInterpolantType(void* arkode_mem, int itype) {
  return run(__func__, arkode_mem, set_interpolant_type, itype);
}
int ERKStepSetInterpolantType(void* arkode_mem, int itype) {
  return run(__func__, arkode_mem, set_interpolant_type, itype);
}
int MRIStepSetInterpolantType(void* arkode_mem, int itype) {
  return run(__func__, arkode_mem, set_interpolant_type, itype);
}

int ARKodeSetInterpolantDegree(void* arkode_mem, int degree) {
  return run(__func__, arkode_mem, set_interpolant_degree, degree);
}
int ARKStepSetInterpolantDegree(void* arkode_mem, int degree) {
  return run(__func__, arkode_mem, set_interpolant_degree, degree);
}
int ERKStepSetInterpolantDegree(void* arkode_mem, int degree) {
  return run(__func__, arkode_mem, set_interpolant_degree, degree);
}
int MRIStepSetInterpolantDegree(void* arkode_mem, int degree) {
  return run(__func__, arkode_mem, set_interpolant_degree, degree);
}

int ARKStepSetDenseOrder(void* arkode_mem, int dord) {
  return run(__func__, arkode_mem, set_interpolant_degree, dord);
}
int ERKStepSetDenseOrder(void* arkode_mem, int dord) {
  return run(__func__, arkode_mem, set_interpolant_degree, dord);
}
int MRIStepSetDenseOrder(void* arkode_mem, int dord) {
  return run(__func__, arkode_mem, set_interpolant_degree, dord);
}

int ARKodeSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep) {
  return run(__func__, arkode_mem, set_postprocess_step_fn, ProcessStep);
}
int ARKStepSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep) {
  return run(__func__, arkode_mem, set_postprocess_step_fn, ProcessStep);
}
int ERKStepSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep) {
  return run(__func__, arkode_mem, set_postprocess_step_fn, ProcessStep);
}
int MRIStepSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep) {
  return run(__func__, arkode_mem, set_postprocess_step_fn, ProcessStep);
}

int ARKodeSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage) {
  return run(__func__, arkode_mem, set_postprocess_stage_fn, ProcessStage);
}
int ARKStepSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage) {
  return run(__func__, arkode_mem, set_postprocess_stage_fn, ProcessStage);
}
int ERKStepSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage) {
  return run(__func__, arkode_mem, set_postprocess_stage_fn, ProcessStage);
}
int MRIStepSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage) {
  return run(__func__, arkode_mem, set_postprocess_stage_fn, ProcessStage);
}

int MRIStepSetPreInnerFn(void* arkode_mem, MRIStepPreInnerFn prefn) {
  return run_on<Multirate>(__func__, arkode_mem, set_pre_inner_fn, prefn);
}

int MRIStepSetPostInnerFn(void* arkode_mem, MRIStepPostInnerFn postfn) {
  return run_on<Multirate>(__func__, arkode_mem, set_post_inner_fn, postfn);
}

int ARKodeClearStopTime(void* arkode_mem) {
  return run(__func__, arkode_mem,
             [](const Call& call) { call.ark.evolve_options.stop_time.reset(); });
}

int ARKodeSetInterpolateStopTime(void* arkode_mem, sunbooleantype interp) {
  return run(__func__, arkode_mem, [&](const Call& call) {
    call.ark.evolve_options.interpolates_stop_time = interp != 0;
  });
}

int ARKodeSetUseCompensatedSums(void* arkode_mem, sunbooleantype onoff) {
  return run(__func__, arkode_mem, [&](const Call& call) {
    call.ark.frame.compensates = onoff != 0;
    call.ark.formula().reconsider();
  });
}
