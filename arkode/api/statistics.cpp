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
  return ARK_SUCCESS;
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

int ARKStepGetNumSteps(void* arkode_mem, long* nsteps) {
  return run(__func__, arkode_mem, get_count<long>, nsteps, &DriverCounts::steps);
}
int ERKStepGetNumSteps(void* arkode_mem, long* nsteps) {
  return run(__func__, arkode_mem, get_count<long>, nsteps, &DriverCounts::steps);
}
int MRIStepGetNumSteps(void* arkode_mem, long* nsteps) {
  return run(__func__, arkode_mem, get_count<long>, nsteps, &DriverCounts::steps);
}

int ARKStepGetNumStepAttempts(void* arkode_mem, long* step_attempts) {
  return run(__func__, arkode_mem, get_count<long>, step_attempts, &DriverCounts::attempts);
}
int ERKStepGetNumStepAttempts(void* arkode_mem, long* step_attempts) {
  return run(__func__, arkode_mem, get_count<long>, step_attempts, &DriverCounts::attempts);
}

int ARKStepGetNumExpSteps(void* arkode_mem, long* expsteps) {
  return run(__func__, arkode_mem, get_count<long>, expsteps, &DriverCounts::stability_limited);
}
int ERKStepGetNumExpSteps(void* arkode_mem, long* expsteps) {
  return run(__func__, arkode_mem, get_count<long>, expsteps, &DriverCounts::stability_limited);
}

int ARKStepGetNumAccSteps(void* arkode_mem, long* accsteps) {
  return run(__func__, arkode_mem, get_count<long>, accsteps, &DriverCounts::accuracy_limited);
}
int ERKStepGetNumAccSteps(void* arkode_mem, long* accsteps) {
  return run(__func__, arkode_mem, get_count<long>, accsteps, &DriverCounts::accuracy_limited);
}

int ARKStepGetNumErrTestFails(void* arkode_mem, long* netfails) {
  return run(__func__, arkode_mem, get_count<long>, netfails, &DriverCounts::error_failures);
}
int ERKStepGetNumErrTestFails(void* arkode_mem, long* netfails) {
  return run(__func__, arkode_mem, get_count<long>, netfails, &DriverCounts::error_failures);
}

int ARKStepGetNumStepSolveFails(void* arkode_mem, long* nncfails) {
  return run(__func__, arkode_mem, get_count<long>, nncfails, &DriverCounts::solve_failures);
}
int MRIStepGetNumStepSolveFails(void* arkode_mem, long* nncfails) {
  return run(__func__, arkode_mem, get_count<long>, nncfails, &DriverCounts::solve_failures);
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

int ARKStepGetNumLinSolvSetups(void* arkode_mem, long* nlinsetups) {
  return run(__func__, arkode_mem, get_solver_count, nlinsetups, &ImplicitCounts::set_ups);
}
int MRIStepGetNumLinSolvSetups(void* arkode_mem, long* nlinsetups) {
  return run(__func__, arkode_mem, get_solver_count, nlinsetups, &ImplicitCounts::set_ups);
}

int ARKStepGetNumNonlinSolvIters(void* arkode_mem, long* nniters) {
  return run(__func__, arkode_mem, get_solver_count, nniters, &ImplicitCounts::iterations);
}
int MRIStepGetNumNonlinSolvIters(void* arkode_mem, long* nniters) {
  return run(__func__, arkode_mem, get_solver_count, nniters, &ImplicitCounts::iterations);
}

int ARKStepGetNumNonlinSolvConvFails(void* arkode_mem, long* nnfails) {
  return run(__func__, arkode_mem, get_solver_count, nnfails, &ImplicitCounts::failures);
}
int MRIStepGetNumNonlinSolvConvFails(void* arkode_mem, long* nnfails) {
  return run(__func__, arkode_mem, get_solver_count, nnfails, &ImplicitCounts::failures);
}

int ARKStepGetNonlinSolvStats(void* arkode_mem, long* nniters, long* nnfails) {
  return run(__func__, arkode_mem, get_nonlin_solv_stats, nniters, nnfails);
}
int MRIStepGetNonlinSolvStats(void* arkode_mem, long* nniters, long* nnfails) {
  return run(__func__, arkode_mem, get_nonlin_solv_stats, nniters, nnfails);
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

int ARKStepGetRootInfo(void* arkode_mem, int* rootsfound) {
  return run(__func__, arkode_mem, get_root_info, rootsfound);
}
int ERKStepGetRootInfo(void* arkode_mem, int* rootsfound) {
  return run(__func__, arkode_mem, get_root_info, rootsfound);
}
int MRIStepGetRootInfo(void* arkode_mem, int* rootsfound) {
  return run(__func__, arkode_mem, get_root_info, rootsfound);
}

int ARKStepGetActualInitStep(void* arkode_mem, sunrealtype* hinused) {
  return run(__func__, arkode_mem, get_count<double>, hinused, &DriverCounts::first_h);
}
int ERKStepGetActualInitStep(void* arkode_mem, sunrealtype* hinused) {
  return run(__func__, arkode_mem, get_count<double>, hinused, &DriverCounts::first_h);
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

int ARKStepGetCurrentStep(void* arkode_mem, sunrealtype* hcur) {
  return run(__func__, arkode_mem, get_current_step, hcur);
}
int ERKStepGetCurrentStep(void* arkode_mem, sunrealtype* hcur) {
  return run(__func__, arkode_mem, get_current_step, hcur);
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

int ARKStepGetCurrentState(void* arkode_mem, N_Vector* state) {
  return run(__func__, arkode_mem, get_current_state, state);
}
int MRIStepGetCurrentState(void* arkode_mem, N_Vector* state) {
  return run(__func__, arkode_mem, get_current_state, state);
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

int ARKStepGetErrWeights(void* arkode_mem, N_Vector eweight) {
  return run(__func__, arkode_mem, get_weights, false, eweight);
}
int ERKStepGetErrWeights(void* arkode_mem, N_Vector eweight) {
  return run(__func__, arkode_mem, get_weights, false, eweight);
}
int MRIStepGetErrWeights(void* arkode_mem, N_Vector eweight) {
  return run(__func__, arkode_mem, get_weights, false, eweight);
}

int ARKStepGetResWeights(void* arkode_mem, N_Vector rweight) {
  return run(__func__, arkode_mem, get_weights, true, rweight);
}

int ARKStepGetEstLocalErrors(void* arkode_mem, N_Vector ele) {
  return run(__func__, arkode_mem, get_est_local_errors, ele);
}
int ERKStepGetEstLocalErrors(void* arkode_mem, N_Vector ele) {
  return run(__func__, arkode_mem, get_est_local_errors, ele);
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
