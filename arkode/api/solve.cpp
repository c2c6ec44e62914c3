// Creating an integrator, stating the problem, and solving it.
#include <climits>

#include "arkode/api/create.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

Formula* new_runge_kutta(Driver& ark) { return new RungeKutta(ark.frame, ark.solver); }

void destroy(void** memory) {
  if (memory != nullptr) delete static_cast<Driver*>(std::exchange(*memory, nullptr));
}

// The library's other vectors hold nothing that lasts, and are cloned from the new state.
int resize_state(const Call& call, N_Vector y, double step_factor, double t, ARKVecResizeFn resize,
                 void* data) {
  if (const int flag = call.need_usable_state(y, false)) return flag;
  if (const int flag = call.need_start_time(t)) return flag;
  if (!std::isfinite(step_factor)) return call.refuse(ARK_ILL_INPUT, "hscale is not finite.");
  Driver& ark = call.ark;
  for (N_Vector absolute :
       {ark.tolerances.absolute_vector(), ark.residual_tolerances.absolute_vector()}) {
    if (absolute != nullptr && resize != nullptr && resize(absolute, y, data) != 0)
      return call.refuse(ARK_MEM_FAIL, "Error in user-supplied resize() function.");
  }
  return ark.resize(t, y, step_factor > 0 ? step_factor : 1)
             ? ARK_SUCCESS
             : call.refuse(ARK_MEM_FAIL, kOutOfMemory);
}

char* flag_name(long flag) {
  return name_of_flag(flag, {GNOMON_FLAG_NAME(ARK_SUCCESS),
                             GNOMON_FLAG_NAME(ARK_TSTOP_RETURN),
                             GNOMON_FLAG_NAME(ARK_ROOT_RETURN),
                             GNOMON_FLAG_NAME(ARK_WARNING),
                             GNOMON_FLAG_NAME(ARK_TOO_MUCH_WORK),
                             GNOMON_FLAG_NAME(ARK_TOO_MUCH_ACC),
                             GNOMON_FLAG_NAME(ARK_ERR_FAILURE),
                             GNOMON_FLAG_NAME(ARK_CONV_FAILURE),
                             GNOMON_FLAG_NAME(ARK_LINIT_FAIL),
                             GNOMON_FLAG_NAME(ARK_LSETUP_FAIL),
                             GNOMON_FLAG_NAME(ARK_LSOLVE_FAIL),
                             GNOMON_FLAG_NAME(ARK_RHSFUNC_FAIL),
                             GNOMON_FLAG_NAME(ARK_FIRST_RHSFUNC_ERR),
                             GNOMON_FLAG_NAME(ARK_REPTD_RHSFUNC_ERR),
                             GNOMON_FLAG_NAME(ARK_UNREC_RHSFUNC_ERR),
                             GNOMON_FLAG_NAME(ARK_RTFUNC_FAIL),
                             GNOMON_FLAG_NAME(ARK_LFREE_FAIL),
                             GNOMON_FLAG_NAME(ARK_MASSINIT_FAIL),
                             GNOMON_FLAG_NAME(ARK_MASSSETUP_FAIL),
                             GNOMON_FLAG_NAME(ARK_MASSSOLVE_FAIL),
                             GNOMON_FLAG_NAME(ARK_MASSFREE_FAIL),
                             GNOMON_FLAG_NAME(ARK_MASSMULT_FAIL),
                             GNOMON_FLAG_NAME(ARK_CONSTR_FAIL),
                             GNOMON_FLAG_NAME(ARK_MEM_FAIL),
                             GNOMON_FLAG_NAME(ARK_MEM_NULL),
                             GNOMON_FLAG_NAME(ARK_ILL_INPUT),
                             GNOMON_FLAG_NAME(ARK_NO_MALLOC),
                             GNOMON_FLAG_NAME(ARK_BAD_K),
                             GNOMON_FLAG_NAME(ARK_BAD_T),
                             GNOMON_FLAG_NAME(ARK_BAD_DKY),
                             GNOMON_FLAG_NAME(ARK_TOO_CLOSE),
                             GNOMON_FLAG_NAME(ARK_VECTOROP_ERR),
                             GNOMON_FLAG_NAME(ARK_NLS_INIT_FAIL),
                             GNOMON_FLAG_NAME(ARK_NLS_SETUP_FAIL),
                             GNOMON_FLAG_NAME(ARK_NLS_SETUP_RECVR),
                             GNOMON_FLAG_NAME(ARK_NLS_OP_ERR),
                             GNOMON_FLAG_NAME(ARK_INNERSTEP_ATTACH_ERR),
                             GNOMON_FLAG_NAME(ARK_INNERSTEP_FAIL),
                             GNOMON_FLAG_NAME(ARK_OUTERTOINNER_FAIL),
                             GNOMON_FLAG_NAME(ARK_INNERTOOUTER_FAIL),
                             GNOMON_FLAG_NAME(ARK_POSTPROCESS_STEP_FAIL),
                             GNOMON_FLAG_NAME(ARK_POSTPROCESS_STAGE_FAIL),
                             GNOMON_FLAG_NAME(ARK_USER_PREDICT_FAIL),
                             GNOMON_FLAG_NAME(ARK_INTERP_FAIL),
                             GNOMON_FLAG_NAME(ARK_INVALID_TABLE),
                             GNOMON_FLAG_NAME(ARK_CONTEXT_ERR),
                             GNOMON_FLAG_NAME(ARK_RELAX_FAIL),
                             GNOMON_FLAG_NAME(ARK_RELAX_MEM_NULL),
                             GNOMON_FLAG_NAME(ARK_RELAX_FUNC_FAIL),
                             GNOMON_FLAG_NAME(ARK_RELAX_JAC_FAIL),
                             GNOMON_FLAG_NAME(ARK_CONTROLLER_ERR),
                             GNOMON_FLAG_NAME(ARK_STEPPER_UNSUPPORTED),
                             GNOMON_FLAG_NAME(ARK_DOMEIG_FAIL),
                             GNOMON_FLAG_NAME(ARK_MAX_STAGE_LIMIT_FAIL),
                             GNOMON_FLAG_NAME(ARK_SUNSTEPPER_ERR),
                             GNOMON_FLAG_NAME(ARK_STEP_DIRECTION_ERR),
                             GNOMON_FLAG_NAME(ARK_ADJ_CHECKPOINT_FAIL),
                             GNOMON_FLAG_NAME(ARK_ADJ_RECOMPUTE_FAIL),
                             GNOMON_FLAG_NAME(ARK_SUNADJSTEPPER_ERR),
                             GNOMON_FLAG_NAME(ARK_DEE_FAIL),
                             GNOMON_FLAG_NAME(ARK_UNRECOGNIZED_ERROR)});
}

int reset(const Call& call, double tR, N_Vector yR) {
  if (const int flag = call.need_vector("yR", yR)) return flag;
  if (const int flag = call.need_start_time(tR)) return flag;
  call.ark.reset(tR, yR);
  call.ark.solver.forget_jacobian();
  if (!call.is_multirate() || static_cast<Multirate&>(call.ark.formula()).reset_inner(tR, yR) == 0)
    return ARK_SUCCESS;
  return call.refuse(ARK_INNERSTEP_FAIL, "The inner stepper's reset function failed.");
}

int evolve(const Call& call, double tout, N_Vector yout, double* tret, int itask) {
  if (const int flag = call.need_vector("yout", yout)) return flag;
  if (tret == nullptr) return call.refuse(ARK_ILL_INPUT, "tret = NULL illegal.");
  if (itask != ARK_NORMAL && itask != ARK_ONE_STEP)
    return call.refuse(ARK_ILL_INPUT, "Illegal value for itask. Use ARK_NORMAL or ARK_ONE_STEP.");
  // An exception may have left a multirate method's forcing behind.
  call.ark.formula().set_forcing({});
  return call.ark.advance(tout, yout, tret, itask == ARK_ONE_STEP);
}

// As in SUNDIALS, a derivative above the degree of Hermite's polynomial is zero, and so is one up
// to the third of Lagrange's.
int highest_derivative(const Driver& ark) {
  const Trajectory& trajectory = ark.frame.trajectory;
  if (!trajectory.has_step()) return 0;
  const Output::Kind kind = ark.formula().output().kind;
  if (kind == Output::kOwn) return trajectory.degree();
  return kind == Output::kStates || ark.uses_lagrange ? std::max(trajectory.degree(), 3) : INT_MAX;
}

int get_dky(const Call& call, double t, int k, N_Vector dky) {
  Driver& ark = call.ark;
  if (const int flag = call.need_vector("dky", dky, ARK_BAD_DKY)) return flag;
  if (!ark.evolve_options.interpolates)
    return call.refuse(ARK_ILL_INPUT, "There is no interpolant: the type is ARK_INTERP_NONE.");
  ark.return_trajectory();
  const int highest = highest_derivative(ark);
  if (k < 0 || k > highest) {
    return call.reporter.report(
        ARK_BAD_K, call.function,
        "Requested illegal derivative. k is %d, and the interpolant allows 0 to %d.", k, highest);
  }
  if (!ark.covers(t)) {
    return call.reporter.report(
        ARK_BAD_T, call.function,
        "Illegal value for t. t = %g is not between tcur - hold = %g and tcur = %g.", t,
        ark.clock.t - ark.clock.last_h, ark.clock.t);
  }
  if (k > ark.frame.trajectory.degree()) {
    N_VConst(0, dky);
    return ARK_SUCCESS;
  }
  return ark.derivative(ark.clock.steps > 0 ? t : ark.clock.t, k, dky);
}

int set_scalar_tolerances(const Call& call, double reltol, double abstol) {
  return call.ark.tolerances.set(call.reporter, call.function, reltol, abstol);
}

int set_vector_tolerances(const Call& call, double reltol, N_Vector abstol) {
  return call.ark.tolerances.set(call.reporter, call.function, reltol, abstol, call.ark.state());
}

int set_weight_function(const Call& call, ARKEwtFn efun) {
  return call.ark.tolerances.set(call.reporter, call.function, efun);
}

int set_scalar_residual_tolerance(const Call& call, double rabstol) {
  return call.ark.residual_tolerances.set(call.reporter, call.function, 0, rabstol);
}

int set_vector_residual_tolerance(const Call& call, N_Vector rabstol) {
  return call.ark.residual_tolerances.set(call.reporter, call.function, 0, rabstol,
                                          call.ark.state());
}

int set_residual_weight_function(const Call& call, ARKRwtFn rfun) {
  return call.ark.residual_tolerances.set(call.reporter, call.function, rfun);
}

int root_init(const Call& call, int nrtfn, ARKRootFn g) {
  return watch_roots(call, call.ark.roots, nrtfn, g);
}

}  // namespace

int gnomon::arkode::reinitialize(const Call& call, RhsFunction fe, RhsFunction fi, double t0,
                                 N_Vector y0) {
  if (call.ark.frame.point.rhs_data != nullptr)
    return call.refuse(
        ARK_ILL_INPUT,
        "A system of second order starts again by ARKStepReset and GnAlphaStepSetVelocity.");
  if (const char* objection = objection_to_parts(call.ark.stepper, {fe, fi}))
    return call.refuse(ARK_ILL_INPUT, objection);
  if (const int flag = call.need_vector("y0", y0)) return flag;
  if (const int flag = call.need_start_time(t0)) return flag;
  call.ark.formula().set_functions(fe, fi);
  call.ark.restart(t0, y0);
  return ARK_SUCCESS;
}

void* ARKStepCreate(ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0, SUNContext sunctx) {
  return create(__func__, kArkStep, {fe, fi}, t0, y0, sunctx, new_runge_kutta);
}

void* ERKStepCreate(ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext sunctx) {
  return create(__func__, kErkStep, {f, nullptr}, t0, y0, sunctx, new_runge_kutta);
}

void* MRIStepCreate(ARKRhsFn fse, ARKRhsFn fsi, sunrealtype t0, N_Vector y0,
                    MRIStepInnerStepper stepper, SUNContext sunctx) {
  if (stepper == nullptr || stepper->evolve == nullptr ||
      (stepper->full_rhs == nullptr && generation_of(sunctx).index == 0)) {
    Reporter{"ARKODE", sunctx}.report(
        ARK_ILL_INPUT, __func__,
        stepper == nullptr ? "The inner stepper memory is NULL"
                           : "A required inner stepper function is NULL. It needs "
                             "an evolve function, and in generation 6 a full right-hand side.");
    return nullptr;
  }
  return create(__func__, kMriStep, {fse, fsi}, t0, y0, sunctx,
                [&](Driver& ark) { return new Multirate(ark.frame, ark.solver, stepper); });
}

void ARKodeFree(void** arkode_mem) { destroy(arkode_mem); }
void ARKStepFree(void** arkode_mem) { destroy(arkode_mem); }
void ERKStepFree(void** arkode_mem) { destroy(arkode_mem); }
void MRIStepFree(void** arkode_mem) { destroy(arkode_mem); }

int ARKStepReInit(void* arkode_mem, ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0) {
  return run(__func__, arkode_mem, reinitialize, fe, fi, t0, y0);
}

int ERKStepReInit(void* arkode_mem, ARKRhsFn f, sunrealtype t0, N_Vector y0) {
  return run(__func__, arkode_mem, reinitialize, f, nullptr, t0, y0);
}

int MRIStepReInit(void* arkode_mem, ARKRhsFn fse, ARKRhsFn fsi, sunrealtype t0, N_Vector y0) {
  return run(__func__, arkode_mem, reinitialize, fse, fsi, t0, y0);
}

int ARKodeReset(void* arkode_mem, sunrealtype tR, N_Vector yR) {
  return run(__func__, arkode_mem, reset, tR, yR);
}
int ARKStepReset(void* arkode_mem, sunrealtype tR, N_Vector yR) {
  return run(__func__, arkode_mem, reset, tR, yR);
}
int ERKStepReset(void* arkode_mem, sunrealtype tR, N_Vector yR) {
  return run(__func__, arkode_mem, reset, tR, yR);
}
int MRIStepReset(void* arkode_mem, sunrealtype tR, N_Vector yR) {
  return run(__func__, arkode_mem, reset, tR, yR);
}

int ARKodeResize(void* arkode_mem, N_Vector ynew, sunrealtype hscale, sunrealtype t0,
                 ARKVecResizeFn resize, void* resize_data) {
  return run(__func__, arkode_mem, resize_state, ynew, hscale, t0, resize, resize_data);
}
int ARKStepResize(void* arkode_mem, N_Vector ynew, sunrealtype hscale, sunrealtype t0,
                  ARKVecResizeFn resize, void* resize_data) {
  return run(__func__, arkode_mem, resize_state, ynew, hscale, t0, resize, resize_data);
}
int ERKStepResize(void* arkode_mem, N_Vector ynew, sunrealtype hscale, sunrealtype t0,
                  ARKVecResizeFn resize, void* resize_data) {
  return run(__func__, arkode_mem, resize_state, ynew, hscale, t0, resize, resize_data);
}

int MRIStepResize(void* arkode_mem, N_Vector ynew, sunrealtype t0, ARKVecResizeFn resize,
                  void* resize_data) {
  return run(__func__, arkode_mem, resize_state, ynew, 1.0, t0, resize, resize_data);
}

int ARKodeEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int itask) {
  return run(__func__, arkode_mem, evolve, tout, yout, tret, itask);
}
int ARKStepEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int itask) {
  return run(__func__, arkode_mem, evolve, tout, yout, tret, itask);
}
int ERKStepEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int itask) {
  return run(__func__, arkode_mem, evolve, tout, yout, tret, itask);
}
int MRIStepEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int itask) {
  return run(__func__, arkode_mem, evolve, tout, yout, tret, itask);
}

int ARKodeGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky) {
  return run(__func__, arkode_mem, get_dky, t, k, dky);
}
int ARKStepGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky) {
  return run(__func__, arkode_mem, get_dky, t, k, dky);
}
int ERKStepGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky) {
  return run(__func__, arkode_mem, get_dky, t, k, dky);
}
int MRIStepGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky) {
  return run(__func__, arkode_mem, get_dky, t, k, dky);
}

int ARKodeSStolerances(void* arkode_mem, sunrealtype reltol, sunrealtype abstol) {
  return run(__func__, arkode_mem, set_scalar_tolerances, reltol, abstol);
}
int ARKStepSStolerances(void* arkode_mem, sunrealtype reltol, sunrealtype abstol) {
  return run(__func__, arkode_mem, set_scalar_tolerances, reltol, abstol);
}
int ERKStepSStolerances(void* arkode_mem, sunrealtype reltol, sunrealtype abstol) {
  return run(__func__, arkode_mem, set_scalar_tolerances, reltol, abstol);
}
int MRIStepSStolerances(void* arkode_mem, sunrealtype reltol, sunrealtype abstol) {
  return run(__func__, arkode_mem, set_scalar_tolerances, reltol, abstol);
}

int ARKodeSVtolerances(void* arkode_mem, sunrealtype reltol, N_Vector abstol) {
  return run(__func__, arkode_mem, set_vector_tolerances, reltol, abstol);
}
int ARKStepSVtolerances(void* arkode_mem, sunrealtype reltol, N_Vector abstol) {
  return run(__func__, arkode_mem, set_vector_tolerances, reltol, abstol);
}
int ERKStepSVtolerances(void* arkode_mem, sunrealtype reltol, N_Vector abstol) {
  return run(__func__, arkode_mem, set_vector_tolerances, reltol, abstol);
}
int MRIStepSVtolerances(void* arkode_mem, sunrealtype reltol, N_Vector abstol) {
  return run(__func__, arkode_mem, set_vector_tolerances, reltol, abstol);
}

int ARKodeWFtolerances(void* arkode_mem, ARKEwtFn efun) {
  return run(__func__, arkode_mem, set_weight_function, efun);
}
int ARKStepWFtolerances(void* arkode_mem, ARKEwtFn efun) {
  return run(__func__, arkode_mem, set_weight_function, efun);
}
int ERKStepWFtolerances(void* arkode_mem, ARKEwtFn efun) {
  return run(__func__, arkode_mem, set_weight_function, efun);
}
int MRIStepWFtolerances(void* arkode_mem, ARKEwtFn efun) {
  return run(__func__, arkode_mem, set_weight_function, efun);
}

int ARKodeResStolerance(void* arkode_mem, sunrealtype rabstol) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run(__func__, arkode_mem, set_scalar_residual_tolerance, rabstol);
}
int ARKStepResStolerance(void* arkode_mem, sunrealtype rabstol) {
  return run(__func__, arkode_mem, set_scalar_residual_tolerance, rabstol);
}

int ARKodeResVtolerance(void* arkode_mem, N_Vector rabstol) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run(__func__, arkode_mem, set_vector_residual_tolerance, rabstol);
}
int ARKStepResVtolerance(void* arkode_mem, N_Vector rabstol) {
  return run(__func__, arkode_mem, set_vector_residual_tolerance, rabstol);
}

int ARKodeResFtolerance(void* arkode_mem, ARKRwtFn rfun) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run(__func__, arkode_mem, set_residual_weight_function, rfun);
}
int ARKStepResFtolerance(void* arkode_mem, ARKRwtFn rfun) {
  return run(__func__, arkode_mem, set_residual_weight_function, rfun);
}

int ARKodeRootInit(void* arkode_mem, int nrtfn, ARKRootFn g) {
  return run(__func__, arkode_mem, root_init, nrtfn, g);
}
int ARKStepRootInit(void* arkode_mem, int nrtfn, ARKRootFn g) {
  return run(__func__, arkode_mem, root_init, nrtfn, g);
}
int ERKStepRootInit(void* arkode_mem, int nrtfn, ARKRootFn g) {
  return run(__func__, arkode_mem, root_init, nrtfn, g);
}
int MRIStepRootInit(void* arkode_mem, int nrtfn, ARKRootFn g) {
  return run(__func__, arkode_mem, root_init, nrtfn, g);
}

char* ARKodeGetReturnFlagName(long flag) { return flag_name(flag); }
char* ARKStepGetReturnFlagName(long flag) { return flag_name(flag); }
char* ERKStepGetReturnFlagName(long flag) { return flag_name(flag); }
char* MRIStepGetReturnFlagName(long flag) { return flag_name(flag); }
