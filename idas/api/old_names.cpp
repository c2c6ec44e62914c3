// IDADls* and IDASpils*: the names from before direct and iterative solvers shared one interface.
#include <ida/ida.h>
#include <ida/ida_direct.h>
#include <ida/ida_spils.h>

int IDADlsSetLinearSolver(void* ida_mem, SUNLinearSolver LS, SUNMatrix A) {
  return IDASetLinearSolver(ida_mem, LS, A);
}

int IDADlsSetJacFn(void* ida_mem, IDADlsJacFn jac) { return IDASetJacFn(ida_mem, jac); }

int IDADlsGetWorkSpace(void* ida_mem, long* lenrwLS, long* leniwLS) {
  return IDAGetLinWorkSpace(ida_mem, lenrwLS, leniwLS);
}

int IDADlsGetNumJacEvals(void* ida_mem, long* njevals) {
  return IDAGetNumJacEvals(ida_mem, njevals);
}

int IDADlsGetNumResEvals(void* ida_mem, long* nrevalsLS) {
  return IDAGetNumLinResEvals(ida_mem, nrevalsLS);
}

int IDADlsGetLastFlag(void* ida_mem, long* flag) { return IDAGetLastLinFlag(ida_mem, flag); }

char* IDADlsGetReturnFlagName(long flag) { return IDAGetLinReturnFlagName(flag); }

int IDASpilsSetLinearSolver(void* ida_mem, SUNLinearSolver LS) {
  return IDASetLinearSolver(ida_mem, LS, nullptr);
}

int IDASpilsSetPreconditioner(void* ida_mem, IDASpilsPrecSetupFn pset, IDASpilsPrecSolveFn psolve) {
  return IDASetPreconditioner(ida_mem, pset, psolve);
}

int IDASpilsSetJacTimes(void* ida_mem, IDASpilsJacTimesSetupFn jtsetup,
                        IDASpilsJacTimesVecFn jtimes) {
  return IDASetJacTimes(ida_mem, jtsetup, jtimes);
}

int IDASpilsSetEpsLin(void* ida_mem, sunrealtype eplifac) { return IDASetEpsLin(ida_mem, eplifac); }

int IDASpilsSetIncrementFactor(void* ida_mem, sunrealtype dqincfac) {
  return IDASetIncrementFactor(ida_mem, dqincfac);
}

int IDASpilsGetWorkSpace(void* ida_mem, long* lenrwLS, long* leniwLS) {
  return IDAGetLinWorkSpace(ida_mem, lenrwLS, leniwLS);
}

int IDASpilsGetNumPrecEvals(void* ida_mem, long* npevals) {
  return IDAGetNumPrecEvals(ida_mem, npevals);
}

int IDASpilsGetNumPrecSolves(void* ida_mem, long* npsolves) {
  return IDAGetNumPrecSolves(ida_mem, npsolves);
}

int IDASpilsGetNumLinIters(void* ida_mem, long* nliters) {
  return IDAGetNumLinIters(ida_mem, nliters);
}

int IDASpilsGetNumConvFails(void* ida_mem, long* nlcfails) {
  return IDAGetNumLinConvFails(ida_mem, nlcfails);
}

int IDASpilsGetNumJTSetupEvals(void* ida_mem, long* njtsetups) {
  return IDAGetNumJTSetupEvals(ida_mem, njtsetups);
}

int IDASpilsGetNumJtimesEvals(void* ida_mem, long* njvevals) {
  return IDAGetNumJtimesEvals(ida_mem, njvevals);
}

int IDASpilsGetNumResEvals(void* ida_mem, long* nrevalsLS) {
  return IDAGetNumLinResEvals(ida_mem, nrevalsLS);
}

int IDASpilsGetLastFlag(void* ida_mem, long* flag) { return IDAGetLastLinFlag(ida_mem, flag); }

char* IDASpilsGetReturnFlagName(long flag) { return IDAGetLinReturnFlagName(flag); }
