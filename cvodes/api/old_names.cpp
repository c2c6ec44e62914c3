// CVDls* and CVSpils*: the names from before direct and iterative solvers shared one interface.
#include <cvode/cvode.h>
#include <cvode/cvode_direct.h>
#include <cvode/cvode_spils.h>

int CVDlsSetLinearSolver(void* cvode_mem, SUNLinearSolver LS, SUNMatrix A) {
  return CVodeSetLinearSolver(cvode_mem, LS, A);
}

int CVDlsSetJacFn(void* cvode_mem, CVDlsJacFn jac) { return CVodeSetJacFn(cvode_mem, jac); }

int CVDlsGetWorkSpace(void* cvode_mem, long* lenrwLS, long* leniwLS) {
  return CVodeGetLinWorkSpace(cvode_mem, lenrwLS, leniwLS);
}

int CVDlsGetNumJacEvals(void* cvode_mem, long* njevals) {
  return CVodeGetNumJacEvals(cvode_mem, njevals);
}

int CVDlsGetNumRhsEvals(void* cvode_mem, long* nfevalsLS) {
  return CVodeGetNumLinRhsEvals(cvode_mem, nfevalsLS);
}

int CVDlsGetLastFlag(void* cvode_mem, long* flag) { return CVodeGetLastLinFlag(cvode_mem, flag); }

char* CVDlsGetReturnFlagName(long flag) { return CVodeGetLinReturnFlagName(flag); }

int CVSpilsSetLinearSolver(void* cvode_mem, SUNLinearSolver LS) {
  return CVodeSetLinearSolver(cvode_mem, LS, nullptr);
}

int CVSpilsSetEpsLin(void* cvode_mem, sunrealtype eplifac) {
  return CVodeSetEpsLin(cvode_mem, eplifac);
}

int CVSpilsSetPreconditioner(void* cvode_mem, CVSpilsPrecSetupFn pset, CVSpilsPrecSolveFn psolve) {
  return CVodeSetPreconditioner(cvode_mem, pset, psolve);
}

int CVSpilsSetJacTimes(void* cvode_mem, CVSpilsJacTimesSetupFn jtsetup,
                       CVSpilsJacTimesVecFn jtimes) {
  return CVodeSetJacTimes(cvode_mem, jtsetup, jtimes);
}

int CVSpilsGetWorkSpace(void* cvode_mem, long* lenrwLS, long* leniwLS) {
  return CVodeGetLinWorkSpace(cvode_mem, lenrwLS, leniwLS);
}

int CVSpilsGetNumPrecEvals(void* cvode_mem, long* npevals) {
  return CVodeGetNumPrecEvals(cvode_mem, npevals);
}

int CVSpilsGetNumPrecSolves(void* cvode_mem, long* npsolves) {
  return CVodeGetNumPrecSolves(cvode_mem, npsolves);
}

int CVSpilsGetNumLinIters(void* cvode_mem, long* nliters) {
  return CVodeGetNumLinIters(cvode_mem, nliters);
}

int CVSpilsGetNumConvFails(void* cvode_mem, long* nlcfails) {
  return CVodeGetNumLinConvFails(cvode_mem, nlcfails);
}

int CVSpilsGetNumJTSetupEvals(void* cvode_mem, long* njtsetups) {
  return CVodeGetNumJTSetupEvals(cvode_mem, njtsetups);
}

int CVSpilsGetNumJtimesEvals(void* cvode_mem, long* njvevals) {
  return CVodeGetNumJtimesEvals(cvode_mem, njvevals);
}

int CVSpilsGetNumRhsEvals(void* cvode_mem, long* nfevalsLS) {
  return CVodeGetNumLinRhsEvals(cvode_mem, nfevalsLS);
}

int CVSpilsGetLastFlag(void* cvode_mem, long* flag) { return CVodeGetLastLinFlag(cvode_mem, flag); }

char* CVSpilsGetReturnFlagName(long flag) { return CVodeGetLinReturnFlagName(flag); }
