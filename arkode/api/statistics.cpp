// The state and the statistics of the integrator.
#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

template <class T>
int get_count(const Call& call, T* destination, T DriverCounts::*count) {
  return call.answer(destination, call.ark.counts.*count);
}

int get_solver_count(const Call& call, long* destination, long ImplicitCounts::*count) {
  return call.answer(destination, call.ark.solver.counts.*count);
}

int get_weights(const Call& call, bool of_residual, N_Vector result) {
  if (const int flag = call.need_vector("The output vector", result)) return flag;
  call.ark.copy_weights(of_residual, result);
  return ARK_SUCCESS;
}

int get_num_rhs_evals(const Call& call, long* nfe_evals, long* nfi_evals) {
  const Formula& formula = call.ark.formula();
  return call.answer(nfe_evals, formula.evaluations(kExplicit), nfi_evals,
                     formula.evaluations(kImplicit));
}

int get_num_explicit_evals(const Call& call, long* nfevals) {
  return call.answer(nfevals, call.ark.formula().evaluations(kExplicit));
}

int get_nonlin_solv_stats(const Call& call, long* nniters, long* nnfails) {
  return call.answer(nniters, call.ark.solver.counts.iterations, nnfails,
                     call.ark.solver.counts.failures);
}

int get_num_root_evals(const Call& call, long* ngevals) {
  return call.answer(ngevals, call.ark.roots.evaluations());
}

int get_root_info(const Call& call, int* rootsfound) {
  return get_crossings(call, call.ark.roots, rootsfound);
}

int get_current_step(const Call& call, double* hcur) {
  return call.answer(hcur, call.ark.next_step());
}

int get_current_time(const Call& call, double* tcur) {
  return call.answer(tcur, call.ark.current_time());
}

int get_current_state(const Call& call, N_Vector* state) {
  return call.answer(state, call.ark.current_state());
}

int get_tol_scale_factor(const Call& call, double* tolsfac) {
  return call.answer(tolsfac, call.ark.tolerance_factor());
}

int get_est_local_errors(const Call& call, N_Vector ele) {
  if (const int flag = call.need_vector("ele", ele)) return flag;
  call.ark.copy_error(ele);
  const Frame& frame = call.ark.frame;
  if (frame.estimates_error()) return ARK_SUCCESS;
  // SUNDIALS 6 does not fail here, although what it gives is no estimate.
  return call.refuse(frame.generation() == 0 ? ARK_WARNING : ARK_STEPPER_UNSUPPORTED,
                     "A fixed step has no error estimate, unless its method has an embedding and "
                     "ARKodeSetAccumulatedErrorType has asked for one.");
}

int get_user_data(const Call& call, void** user_data) {
  return call.answer(user_data, call.ark.client.user_data);
}

int get_work_space(const Call& call, long* lenrw, long* leniw) {
  const Workspace space = call.ark.workspace();
  return call.answer(lenrw, space.reals, leniw, space.integers);
}

int get_last_inner_step_flag(const Call& call, Multirate& formula, int* flag) {
  return call.answer(flag, formula.last_inner_flag());
}

int get_step_stats(const Call& call, long* nsteps, double* hinused, double* hlast, double* hcur,
                   double* tcur) {
  const Driver& ark = call.ark;
  return call.answer(nsteps, ark.counts.steps, hinused, ark.counts.first_h, hlast,
                     ark.counts.last_h, hcur, ark.next_step(), tcur, ark.current_time());
}

int get_timestepper_stats(const Call& call, long* expsteps, long* accsteps, long* step_attempts,
                          long* nfe_evals, long* nfi_evals, long* nlinsetups, long* netfails) {
  const DriverCounts& counts = call.ark.counts;
  if (const int flag = get_num_rhs_evals(call, nfe_evals, nfi_evals)) return flag;
  return call.answer(expsteps, counts.stability_limited, accsteps, counts.accuracy_limited,
                     step_attempts, counts.attempts, nlinsetups, call.ark.solver.counts.set_ups,
                     netfails, counts.error_failures);
}

}  // namespace

int ARKodeGetNumSteps(void* arkode_mem, long* nsteps) {
  return run(__func__, arkode_mem, get_count<long>, nsteps, &DriverCounts::steps);
}
int ARKStepGetNumSteps(void* arkode_mem, long* nsteps) {
  return run(__func__, arkode_mem, get_count<long>, nsteps, &DriverCounts::steps);
}
int ERKStepGetNumSteps(void* arkode_mem, long* nsteps) {
  return run(__func__, arkode_mem, get_count<long>, nsteps, &DriverCounts::steps);
}
int MRIStepGetNumSteps(void* arkode_mem, long* nsteps) {
  return run(__func__, arkode_mem, get_count<long>, nsteps, &DriverCounts::steps);
}

int ARKodeGetNumStepAttempts(void* arkode_mem, long* step_attempts) {
  return run(__func__, arkode_mem, get_count<long>, step_attempts, &DriverCounts::attempts);
}
int ARKStepGetNumStepAttempts(void* arkode_mem, long* step_attempts) {
  return run(__func__, arkode_mem, get_count<long>, step_attempts, &DriverCounts::attempts);
}
int ERKStepGetNumStepAttempts(void* arkode_mem, long* step_attempts) {
  return run(__func__, arkode_mem, get_count<long>, step_attempts, &DriverCounts::attempts);
}

int ARKodeGetNumExpSteps(void* arkode_mem, long* expsteps) {
  return run(__func__, arkode_mem, get_count<long>, expsteps, &DriverCounts::stability_limited);
}
int ARKStepGetNumExpSteps(void* arkode_mem, long* expsteps) {
  return run(__func__, arkode_mem, get_count<long>, expsteps, &DriverCounts::stability_limited);
}
int ERKStepGetNumExpSteps(void* arkode_mem, long* expsteps) {
  return run(__func__, arkode_mem, get_count<long>, expsteps, &DriverCounts::stability_limited);
}

int ARKodeGetNumAccSteps(void* arkode_mem, long* accsteps) {
  return run(__func__, arkode_mem, get_count<long>, accsteps, &DriverCounts::accuracy_limited);
}
int ARKStepGetNumAccSteps(void* arkode_mem, long* accsteps) {
  return run(__func__, arkode_mem, get_count<long>, accsteps, &DriverCounts::accuracy_limited);
}
int ERKStepGetNumAccSteps(void* arkode_mem, long* accsteps) {
  return run(__func__, arkode_mem, get_count<long>, accsteps, &DriverCounts::accuracy_limited);
}

int ARKodeGetNumErrTestFails(void* arkode_mem, long* netfails) {
  return run(__func__, arkode_mem, get_count<long>, netfails, &DriverCounts::error_failures);
}
int ARKStepGetNumErrTestFails(void* arkode_mem, long* netfails) {
  return run(__func__, arkode_mem, get_count<long>, netfails, &DriverCounts::error_failures);
}
int ERKStepGetNumErrTestFails(void* arkode_mem, long* netfails) {
  return run(__func__, arkode_mem, get_count<long>, netfails, &DriverCounts::error_failures);
}

int ARKodeGetNumStepSolveFails(void* arkode_mem, long* nncfails) {
  return run(__func__, arkode_mem, get_count<long>, nncfails, &DriverCounts::solve_failures);
}
int ARKStepGetNumStepSolveFails(void* arkode_mem, long* nncfails) {
  return run(__func__, arkode_mem, get_count<long>, nncfails, &DriverCounts::solve_failures);
}
int MRIStepGetNumStepSolveFails(void* arkode_mem, long* nncfails) {
  return run(__func__, arkode_mem, get_count<long>, nncfails, &DriverCounts::solve_failures);
}

int ARKodeGetNumConstrFails(void* arkode_mem, long* nconstrfails) {
  return run(__func__, arkode_mem, get_count<long>, nconstrfails,
             &DriverCounts::constraint_failures);
}
int ARKStepGetNumConstrFails(void* arkode_mem, long* nconstrfails) {
  return run(__func__, arkode_mem, get_count<long>, nconstrfails,
             &DriverCounts::constraint_failures);
}
int ERKStepGetNumConstrFails(void* arkode_mem, long* nconstrfails) {
  return run(__func__, arkode_mem, get_count<long>, nconstrfails,
             &DriverCounts::constraint_failures);
}

int ARKStepGetNumRhsEvals(void* arkode_mem, long* nfe_evals, long* nfi_evals) {
  return run(__func__, arkode_mem, get_num_rhs_evals, nfe_evals, nfi_evals);
}
int MRIStepGetNumRhsEvals(void* arkode_mem, long* nfe_evals, long* nfi_evals) {
  return run(__func__, arkode_mem, get_num_rhs_evals, nfe_evals, nfi_evals);
}

int ERKStepGetNumRhsEvals(void* arkode_mem, long* nfevals) {
  return run(__func__, arkode_mem, get_num_explicit_evals, nfevals);
}

int ARKodeGetNumLinSolvSetups(void* arkode_mem, long* nlinsetups) {
  return run(__func__, arkode_mem, get_solver_count, nlinsetups, &ImplicitCounts::set_ups);
}
int ARKStepGetNumLinSolvSetups(void* arkode_mem, long* nlinsetups) {
  return run(__func__, arkode_mem, get_solver_count, nlinsetups, &ImplicitCounts::set_ups);
}
int MRIStepGetNumLinSolvSetups(void* arkode_mem, long* nlinsetups) {
  return run(__func__, arkode_mem, get_solver_count, nlinsetups, &ImplicitCounts::set_ups);
}

int ARKodeGetNumNonlinSolvIters(void* arkode_mem, long* nniters) {
  return run(__func__, arkode_mem, get_solver_count, nniters, &ImplicitCounts::iterations);
}
int ARKStepGetNumNonlinSolvIters(void* arkode_mem, long* nniters) {
  return run(__func__, arkode_mem, get_solver_count, nniters, &ImplicitCounts::iterations);
}
int MRIStepGetNumNonlinSolvIters(void* arkode_mem, long* nniters) {
  return run(__func__, arkode_mem, get_solver_count, nniters, &ImplicitCounts::iterations);
}

int ARKodeGetNumNonlinSolvConvFails(void* arkode_mem, long* nnfails) {
  return run(__func__, arkode_mem, get_solver_count, nnfails, &ImplicitCounts::failures);
}
int ARKStepGetNumNonlinSolvConvFails(void* arkode_mem, long* nnfails) {
  return run(__func__, arkode_mem, get_solver_count, nnfails, &ImplicitCounts::failures);
}
int MRIStepGetNumNonlinSolvConvFails(void* arkode_mem, long* nnfails) {
  return run(__func__, arkode_mem, get_solver_count, nnfails, &ImplicitCounts::failures);
}

int ARKodeGetNonlinSolvStats(void* arkode_mem, long* nniters, long* nnfails) {
  return run(__func__, arkode_mem, get_nonlin_solv_stats, nniters, nnfails);
}
int ARKStepGetNonlinSolvStats(void* arkode_mem, long* nniters, long* nnfails) {
  return run(__func__, arkode_mem, get_nonlin_solv_stats, nniters, nnfails);
}
int MRIStepGetNonlinSolvStats(void* arkode_mem, long* nniters, long* nnfails) {
  return run(__func__, arkode_mem, get_nonlin_solv_stats, nniters, nnfails);
}

int ARKodeGetNumGEvals(void* arkode_mem, long* ngevals) {
  return run(__func__, arkode_mem, get_num_root_evals, ngevals);
}
int ARKStepGetNumGEvals(void* arkode_mem, long* ngevals) {
  return run(__func__, arkode_mem, get_num_root_evals, ngevals);
}
int ERKStepGetNumGEvals(void* arkode_mem, long* ngevals) {
  return run(__func__, arkode_mem, get_num_root_evals, ngevals);
}
int MRIStepGetNumGEvals(void* arkode_mem, long* ngevals) {
  return run(__func__, arkode_mem, get_num_root_evals, ngevals);
}

int ARKodeGetRootInfo(void* arkode_mem, int* rootsfound) {
  return run(__func__, arkode_mem, get_root_info, rootsfound);
}
int ARKStepGetRootInfo(void* arkode_mem, int* rootsfound) {
  return run(__func__, arkode_mem, get_root_info, rootsfound);
}
int ERKStepGetRootInfo(void* arkode_mem, int* rootsfound) {
  return run(__func__, arkode_mem, get_root_info, rootsfound);
}
int MRIStepGetRootInfo(void* arkode_mem, int* rootsfound) {
  return run(__func__, arkode_mem, get_root_info, rootsfound);
}

int ARKodeGetActualInitStep(void* arkode_mem, sunrealtype* hinused) {
  return run(__func__, arkode_mem, get_count<double>, hinused, &DriverCounts::first_h);
}
int ARKStepGetActualInitStep(void* arkode_mem, sunrealtype* hinused) {
  return run(__func__, arkode_mem, get_count<double>, hinused, &DriverCounts::first_h);
}
int ERKStepGetActualInitStep(void* arkode_mem, sunrealtype* hinused) {
  return run(__func__, arkode_mem, get_count<double>, hinused, &DriverCounts::first_h);
}

int ARKodeGetLastStep(void* arkode_mem, sunrealtype* hlast) {
  return run(__func__, arkode_mem, get_count<double>, hlast, &DriverCounts::last_h);
}
int ARKStepGetLastStep(void* arkode_mem, sunrealtype* hlast) {
  return run(__func__, arkode_mem, get_count<double>, hlast, &DriverCounts::last_h);
}
int ERKStepGetLastStep(void* arkode_mem, sunrealtype* hlast) {
  return run(__func__, arkode_mem, get_count<double>, hlast, &DriverCounts::last_h);
}
int MRIStepGetLastStep(void* arkode_mem, sunrealtype* hlast) {
  return run(__func__, arkode_mem, get_count<double>, hlast, &DriverCounts::last_h);
}

int ARKodeGetCurrentStep(void* arkode_mem, sunrealtype* hcur) {
  return run(__func__, arkode_mem, get_current_step, hcur);
}
int ARKStepGetCurrentStep(void* arkode_mem, sunrealtype* hcur) {
  return run(__func__, arkode_mem, get_current_step, hcur);
}
int ERKStepGetCurrentStep(void* arkode_mem, sunrealtype* hcur) {
  return run(__func__, arkode_mem, get_current_step, hcur);
}

int ARKodeGetCurrentTime(void* arkode_mem, sunrealtype* tcur) {
  return run(__func__, arkode_mem, get_current_time, tcur);
}
int ARKStepGetCurrentTime(void* arkode_mem, sunrealtype* tcur) {
  return run(__func__, arkode_mem, get_current_time, tcur);
}
int ERKStepGetCurrentTime(void* arkode_mem, sunrealtype* tcur) {
  return run(__func__, arkode_mem, get_current_time, tcur);
}
int MRIStepGetCurrentTime(void* arkode_mem, sunrealtype* tcur) {
  return run(__func__, arkode_mem, get_current_time, tcur);
}

int ARKodeGetCurrentState(void* arkode_mem, N_Vector* state) {
  return run(__func__, arkode_mem, get_current_state, state);
}
int ARKStepGetCurrentState(void* arkode_mem, N_Vector* state) {
  return run(__func__, arkode_mem, get_current_state, state);
}
int MRIStepGetCurrentState(void* arkode_mem, N_Vector* state) {
  return run(__func__, arkode_mem, get_current_state, state);
}

int ARKodeGetTolScaleFactor(void* arkode_mem, sunrealtype* tolsfac) {
  return run(__func__, arkode_mem, get_tol_scale_factor, tolsfac);
}
int ARKStepGetTolScaleFactor(void* arkode_mem, sunrealtype* tolsfac) {
  return run(__func__, arkode_mem, get_tol_scale_factor, tolsfac);
}
int ERKStepGetTolScaleFactor(void* arkode_mem, sunrealtype* tolsfac) {
  return run(__func__, arkode_mem, get_tol_scale_factor, tolsfac);
}
int MRIStepGetTolScaleFactor(void* arkode_mem, sunrealtype* tolsfac) {
  return run(__func__, arkode_mem, get_tol_scale_factor, tolsfac);
}

int ARKodeGetErrWeights(void* arkode_mem, N_Vector eweight) {
  return run(__func__, arkode_mem, get_weights, false, eweight);
}
int ARKStepGetErrWeights(void* arkode_mem, N_Vector eweight) {
  return run(__func__, arkode_mem, get_weights, false, eweight);
}
int ERKStepGetErrWeights(void* arkode_mem, N_Vector eweight) {
  return run(__func__, arkode_mem, get_weights, false, eweight);
}
int MRIStepGetErrWeights(void* arkode_mem, N_Vector eweight) {
  return run(__func__, arkode_mem, get_weights, false, eweight);
}

int ARKodeGetResWeights(void* arkode_mem, N_Vector rweight) {
  return run(__func__, arkode_mem, get_weights, true, rweight);
}
int ARKStepGetResWeights(void* arkode_mem, N_Vector rweight) {
  return run(__func__, arkode_mem, get_weights, true, rweight);
}

int ARKodeGetEstLocalErrors(void* arkode_mem, N_Vector ele) {
  return run(__func__, arkode_mem, get_est_local_errors, ele);
}
int ARKStepGetEstLocalErrors(void* arkode_mem, N_Vector ele) {
  return run(__func__, arkode_mem, get_est_local_errors, ele);
}
int ERKStepGetEstLocalErrors(void* arkode_mem, N_Vector ele) {
  return run(__func__, arkode_mem, get_est_local_errors, ele);
}

int ARKodeGetUserData(void* arkode_mem, void** user_data) {
  return run(__func__, arkode_mem, get_user_data, user_data);
}
int ARKStepGetUserData(void* arkode_mem, void** user_data) {
  return run(__func__, arkode_mem, get_user_data, user_data);
}
int ERKStepGetUserData(void* arkode_mem, void** user_data) {
  return run(__func__, arkode_mem, get_user_data, user_data);
}
int MRIStepGetUserData(void* arkode_mem, void** user_data) {
  return run(__func__, arkode_mem, get_user_data, user_data);
}

int ARKodeGetWorkSpace(void* arkode_mem, long* lenrw, long* leniw) {
  return run(__func__, arkode_mem, get_work_space, lenrw, leniw);
}
int ARKStepGetWorkSpace(void* arkode_mem, long* lenrw, long* leniw) {
  return run(__func__, arkode_mem, get_work_space, lenrw, leniw);
}
int ERKStepGetWorkSpace(void* arkode_mem, long* lenrw, long* leniw) {
  return run(__func__, arkode_mem, get_work_space, lenrw, leniw);
}
int MRIStepGetWorkSpace(void* arkode_mem, long* lenrw, long* leniw) {
  return run(__func__, arkode_mem, get_work_space, lenrw, leniw);
}

int MRIStepGetLastInnerStepFlag(void* arkode_mem, int* flag) {
  return run_on<Multirate>(__func__, arkode_mem, get_last_inner_step_flag, flag);
}

int ARKodeGetStepStats(void* arkode_mem, long* nsteps, sunrealtype* hinused, sunrealtype* hlast,
                       sunrealtype* hcur, sunrealtype* tcur) {
  return run(__func__, arkode_mem, get_step_stats, nsteps, hinused, hlast, hcur, tcur);
}
int ARKStepGetStepStats(void* arkode_mem, long* nsteps, sunrealtype* hinused, sunrealtype* hlast,
                        sunrealtype* hcur, sunrealtype* tcur) {
  return run(__func__, arkode_mem, get_step_stats, nsteps, hinused, hlast, hcur, tcur);
}
int ERKStepGetStepStats(void* arkode_mem, long* nsteps, sunrealtype* hinused, sunrealtype* hlast,
                        sunrealtype* hcur, sunrealtype* tcur) {
  return run(__func__, arkode_mem, get_step_stats, nsteps, hinused, hlast, hcur, tcur);
}

int ARKStepGetTimestepperStats(void* arkode_mem, long* expsteps, long* accsteps,
                               long* step_attempts, long* nfe_evals, long* nfi_evals,
                               long* nlinsetups, long* netfails) {
  return run(__func__, arkode_mem, get_timestepper_stats, expsteps, accsteps, step_attempts,
             nfe_evals, nfi_evals, nlinsetups, netfails);
}

int ERKStepGetTimestepperStats(void* arkode_mem, long* expsteps, long* accsteps,
                               long* step_attempts, long* nfevals, long* netfails) {
  long none = 0;
  return run(__func__, arkode_mem, get_timestepper_stats, expsteps, accsteps, step_attempts,
             nfevals, &none, &none, netfails);
}

int ARKodeGetNumRhsEvals(void* arkode_mem, int partition_index, long* num_rhs_evals) {
  return run(__func__, arkode_mem, [&](const Call& call) {
    const Formula& formula = call.ark.formula();
    const int parts =
        (call.ark.stepper.abilities & kSolves) != 0 || formula.has_function(kImplicit) ? 2 : 1;
    if (partition_index >= parts)
      return call.reporter.report(ARK_ILL_INPUT, call.function,
                                  "There is no part %d among %d, which count from 0.",
                                  partition_index, parts);
    return call.answer(num_rhs_evals,
                       (partition_index != 1 ? formula.evaluations(kExplicit) : 0) +
                           (partition_index != 0 ? formula.evaluations(kImplicit) : 0));
  });
}

int MRIStepGetNumInnerStepperFails(void* arkode_mem, long* inner_fails) {
  return run_on<Multirate>(__func__, arkode_mem, [&](const Call& call, const Multirate& formula) {
    return call.answer(inner_fails, formula.inner_failures());
  });
}
