// The steppers' own names for calls that came after generation 6.
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_mristep.h>
#include <arkode/arkode_sprkstep.h>

int ARKStepSetAdaptController(void* arkode_mem, SUNAdaptController C) {
  return ARKodeSetAdaptController(arkode_mem, C);
}
int ARKStepSetAdaptivityAdjustment(void* arkode_mem, int adjust) {
  return ARKodeSetAdaptivityAdjustment(arkode_mem, adjust);
}
int ARKStepSetInterpolateStopTime(void* arkode_mem, sunbooleantype interp) {
  return ARKodeSetInterpolateStopTime(arkode_mem, interp);
}
int ARKStepClearStopTime(void* arkode_mem) { return ARKodeClearStopTime(arkode_mem); }
int ARKStepGetJac(void* arkode_mem, SUNMatrix* J) { return ARKodeGetJac(arkode_mem, J); }
int ARKStepGetJacTime(void* arkode_mem, sunrealtype* t_J) {
  return ARKodeGetJacTime(arkode_mem, t_J);
}
int ARKStepGetJacNumSteps(void* arkode_mem, long* nst_J) {
  return ARKodeGetJacNumSteps(arkode_mem, nst_J);
}
int ARKStepSetRelaxFn(void* arkode_mem, ARKRelaxFn rfn, ARKRelaxJacFn rjac) {
  return ARKodeSetRelaxFn(arkode_mem, rfn, rjac);
}
int ARKStepSetRelaxEtaFail(void* arkode_mem, sunrealtype eta_rf) {
  return ARKodeSetRelaxEtaFail(arkode_mem, eta_rf);
}
int ARKStepSetRelaxLowerBound(void* arkode_mem, sunrealtype lower) {
  return ARKodeSetRelaxLowerBound(arkode_mem, lower);
}
int ARKStepSetRelaxMaxFails(void* arkode_mem, int max_fails) {
  return ARKodeSetRelaxMaxFails(arkode_mem, max_fails);
}
int ARKStepSetRelaxMaxIters(void* arkode_mem, int max_iters) {
  return ARKodeSetRelaxMaxIters(arkode_mem, max_iters);
}
int ARKStepSetRelaxSolver(void* arkode_mem, ARKRelaxSolver solver) {
  return ARKodeSetRelaxSolver(arkode_mem, solver);
}
int ARKStepSetRelaxResTol(void* arkode_mem, sunrealtype res_tol) {
  return ARKodeSetRelaxResTol(arkode_mem, res_tol);
}
int ARKStepSetRelaxTol(void* arkode_mem, sunrealtype rel_tol, sunrealtype abs_tol) {
  return ARKodeSetRelaxTol(arkode_mem, rel_tol, abs_tol);
}
int ARKStepSetRelaxUpperBound(void* arkode_mem, sunrealtype upper) {
  return ARKodeSetRelaxUpperBound(arkode_mem, upper);
}
int ARKStepGetNumRelaxFnEvals(void* arkode_mem, long* r_evals) {
  return ARKodeGetNumRelaxFnEvals(arkode_mem, r_evals);
}
int ARKStepGetNumRelaxJacEvals(void* arkode_mem, long* J_evals) {
  return ARKodeGetNumRelaxJacEvals(arkode_mem, J_evals);
}
int ARKStepGetNumRelaxFails(void* arkode_mem, long* relax_fails) {
  return ARKodeGetNumRelaxFails(arkode_mem, relax_fails);
}
int ARKStepGetNumRelaxBoundFails(void* arkode_mem, long* fails) {
  return ARKodeGetNumRelaxBoundFails(arkode_mem, fails);
}
int ARKStepGetNumRelaxSolveFails(void* arkode_mem, long* fails) {
  return ARKodeGetNumRelaxSolveFails(arkode_mem, fails);
}
int ARKStepGetNumRelaxSolveIters(void* arkode_mem, long* iters) {
  return ARKodeGetNumRelaxSolveIters(arkode_mem, iters);
}

int ERKStepSetAdaptController(void* arkode_mem, SUNAdaptController C) {
  return ARKodeSetAdaptController(arkode_mem, C);
}
int ERKStepSetAdaptivityAdjustment(void* arkode_mem, int adjust) {
  return ARKodeSetAdaptivityAdjustment(arkode_mem, adjust);
}
int ERKStepSetInterpolateStopTime(void* arkode_mem, sunbooleantype interp) {
  return ARKodeSetInterpolateStopTime(arkode_mem, interp);
}
int ERKStepClearStopTime(void* arkode_mem) { return ARKodeClearStopTime(arkode_mem); }
int ERKStepSetRelaxFn(void* arkode_mem, ARKRelaxFn rfn, ARKRelaxJacFn rjac) {
  return ARKodeSetRelaxFn(arkode_mem, rfn, rjac);
}
int ERKStepSetRelaxEtaFail(void* arkode_mem, sunrealtype eta_rf) {
  return ARKodeSetRelaxEtaFail(arkode_mem, eta_rf);
}
int ERKStepSetRelaxLowerBound(void* arkode_mem, sunrealtype lower) {
  return ARKodeSetRelaxLowerBound(arkode_mem, lower);
}
int ERKStepSetRelaxMaxFails(void* arkode_mem, int max_fails) {
  return ARKodeSetRelaxMaxFails(arkode_mem, max_fails);
}
int ERKStepSetRelaxMaxIters(void* arkode_mem, int max_iters) {
  return ARKodeSetRelaxMaxIters(arkode_mem, max_iters);
}
int ERKStepSetRelaxSolver(void* arkode_mem, ARKRelaxSolver solver) {
  return ARKodeSetRelaxSolver(arkode_mem, solver);
}
int ERKStepSetRelaxResTol(void* arkode_mem, sunrealtype res_tol) {
  return ARKodeSetRelaxResTol(arkode_mem, res_tol);
}
int ERKStepSetRelaxTol(void* arkode_mem, sunrealtype rel_tol, sunrealtype abs_tol) {
  return ARKodeSetRelaxTol(arkode_mem, rel_tol, abs_tol);
}
int ERKStepSetRelaxUpperBound(void* arkode_mem, sunrealtype upper) {
  return ARKodeSetRelaxUpperBound(arkode_mem, upper);
}
int ERKStepGetNumRelaxFnEvals(void* arkode_mem, long* r_evals) {
  return ARKodeGetNumRelaxFnEvals(arkode_mem, r_evals);
}
int ERKStepGetNumRelaxJacEvals(void* arkode_mem, long* J_evals) {
  return ARKodeGetNumRelaxJacEvals(arkode_mem, J_evals);
}
int ERKStepGetNumRelaxFails(void* arkode_mem, long* relax_fails) {
  return ARKodeGetNumRelaxFails(arkode_mem, relax_fails);
}
int ERKStepGetNumRelaxBoundFails(void* arkode_mem, long* fails) {
  return ARKodeGetNumRelaxBoundFails(arkode_mem, fails);
}
int ERKStepGetNumRelaxSolveFails(void* arkode_mem, long* fails) {
  return ARKodeGetNumRelaxSolveFails(arkode_mem, fails);
}
int ERKStepGetNumRelaxSolveIters(void* arkode_mem, long* iters) {
  return ARKodeGetNumRelaxSolveIters(arkode_mem, iters);
}

int MRIStepSetInterpolateStopTime(void* arkode_mem, sunbooleantype interp) {
  return ARKodeSetInterpolateStopTime(arkode_mem, interp);
}
int MRIStepClearStopTime(void* arkode_mem) { return ARKodeClearStopTime(arkode_mem); }
int MRIStepGetJac(void* arkode_mem, SUNMatrix* J) { return ARKodeGetJac(arkode_mem, J); }
int MRIStepGetJacTime(void* arkode_mem, sunrealtype* t_J) {
  return ARKodeGetJacTime(arkode_mem, t_J);
}
int MRIStepGetJacNumSteps(void* arkode_mem, long* nst_J) {
  return ARKodeGetJacNumSteps(arkode_mem, nst_J);
}

int SPRKStepSetUseCompensatedSums(void* arkode_mem, sunbooleantype onoff) {
  return ARKodeSetUseCompensatedSums(arkode_mem, onoff);
}
int SPRKStepReset(void* arkode_mem, sunrealtype tR, N_Vector yR) {
  return ARKodeReset(arkode_mem, tR, yR);
}
int SPRKStepRootInit(void* arkode_mem, int nrtfn, ARKRootFn g) {
  return ARKodeRootInit(arkode_mem, nrtfn, g);
}
int SPRKStepSetRootDirection(void* arkode_mem, int* rootdir) {
  return ARKodeSetRootDirection(arkode_mem, rootdir);
}
int SPRKStepSetNoInactiveRootWarn(void* arkode_mem) {
  return ARKodeSetNoInactiveRootWarn(arkode_mem);
}
int SPRKStepSetDefaults(void* arkode_mem) { return ARKodeSetDefaults(arkode_mem); }
int SPRKStepSetOrder(void* arkode_mem, int maxord) { return ARKodeSetOrder(arkode_mem, maxord); }
int SPRKStepSetInterpolantType(void* arkode_mem, int itype) {
  return ARKodeSetInterpolantType(arkode_mem, itype);
}
int SPRKStepSetInterpolantDegree(void* arkode_mem, int degree) {
  return ARKodeSetInterpolantDegree(arkode_mem, degree);
}
int SPRKStepSetMaxNumSteps(void* arkode_mem, long mxsteps) {
  return ARKodeSetMaxNumSteps(arkode_mem, mxsteps);
}
int SPRKStepSetStopTime(void* arkode_mem, sunrealtype tstop) {
  return ARKodeSetStopTime(arkode_mem, tstop);
}
int SPRKStepSetFixedStep(void* arkode_mem, sunrealtype hfixed) {
  return ARKodeSetFixedStep(arkode_mem, hfixed);
}
int SPRKStepSetUserData(void* arkode_mem, void* user_data) {
  return ARKodeSetUserData(arkode_mem, user_data);
}
int SPRKStepSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep) {
  return ARKodeSetPostprocessStepFn(arkode_mem, ProcessStep);
}
int SPRKStepSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage) {
  return ARKodeSetPostprocessStageFn(arkode_mem, ProcessStage);
}
int SPRKStepEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret,
                   int itask) {
  return ARKodeEvolve(arkode_mem, tout, yout, tret, itask);
}
int SPRKStepGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky) {
  return ARKodeGetDky(arkode_mem, t, k, dky);
}
char* SPRKStepGetReturnFlagName(long flag) { return ARKodeGetReturnFlagName(flag); }
int SPRKStepGetCurrentState(void* arkode_mem, N_Vector* state) {
  return ARKodeGetCurrentState(arkode_mem, state);
}
int SPRKStepGetCurrentStep(void* arkode_mem, sunrealtype* hcur) {
  return ARKodeGetCurrentStep(arkode_mem, hcur);
}
int SPRKStepGetCurrentTime(void* arkode_mem, sunrealtype* tcur) {
  return ARKodeGetCurrentTime(arkode_mem, tcur);
}
int SPRKStepGetLastStep(void* arkode_mem, sunrealtype* hlast) {
  return ARKodeGetLastStep(arkode_mem, hlast);
}
int SPRKStepGetNumStepAttempts(void* arkode_mem, long* step_attempts) {
  return ARKodeGetNumStepAttempts(arkode_mem, step_attempts);
}
int SPRKStepGetNumSteps(void* arkode_mem, long* nsteps) {
  return ARKodeGetNumSteps(arkode_mem, nsteps);
}
int SPRKStepGetRootInfo(void* arkode_mem, int* rootsfound) {
  return ARKodeGetRootInfo(arkode_mem, rootsfound);
}
int SPRKStepGetUserData(void* arkode_mem, void** user_data) {
  return ARKodeGetUserData(arkode_mem, user_data);
}
int SPRKStepPrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt) {
  return ARKodePrintAllStats(arkode_mem, outfile, fmt);
}
int SPRKStepWriteParameters(void* arkode_mem, FILE* fp) {
  return ARKodeWriteParameters(arkode_mem, fp);
}
int SPRKStepGetStepStats(void* arkode_mem, long* nsteps, sunrealtype* hinused, sunrealtype* hlast,
                         sunrealtype* hcur, sunrealtype* tcur) {
  return ARKodeGetStepStats(arkode_mem, nsteps, hinused, hlast, hcur, tcur);
}
void SPRKStepFree(void** arkode_mem) { ARKodeFree(arkode_mem); }
