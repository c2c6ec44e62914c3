// The CVDls* and CVSpils* names of the calls on backward problems.
#include <cvodes/cvodes_direct.h>
#include <cvodes/cvodes_spils.h>

int CVDlsSetLinearSolverB(void* cvode_mem, int which, SUNLinearSolver LS, SUNMatrix A) {
  return CVodeSetLinearSolverB(cvode_mem, which, LS, A);
}

int CVDlsSetJacFnB(void* cvode_mem, int which, CVDlsJacFnB jacB) {
  return CVodeSetJacFnB(cvode_mem, which, jacB);
}

int CVDlsSetJacFnBS(void* cvode_mem, int which, CVDlsJacFnBS jacBS) {
  return CVodeSetJacFnBS(cvode_mem, which, jacBS);
}

int CVSpilsSetLinearSolverB(void* cvode_mem, int which, SUNLinearSolver LS) {
  return CVodeSetLinearSolverB(cvode_mem, which, LS, nullptr);
}

int CVSpilsSetEpsLinB(void* cvode_mem, int which, sunrealtype eplifacB) {
  return CVodeSetEpsLinB(cvode_mem, which, eplifacB);
}

int CVSpilsSetPreconditionerB(void* cvode_mem, int which, CVSpilsPrecSetupFnB psetB,
                              CVSpilsPrecSolveFnB psolveB) {
  return CVodeSetPreconditionerB(cvode_mem, which, psetB, psolveB);
}

int CVSpilsSetPreconditionerBS(void* cvode_mem, int which, CVSpilsPrecSetupFnBS psetBS,
                               CVSpilsPrecSolveFnBS psolveBS) {
  return CVodeSetPreconditionerBS(cvode_mem, which, psetBS, psolveBS);
}

int CVSpilsSetJacTimesB(void* cvode_mem, int which, CVSpilsJacTimesSetupFnB jtsetupB,
                        CVSpilsJacTimesVecFnB jtimesB) {
  return CVodeSetJacTimesB(cvode_mem, which, jtsetupB, jtimesB);
}

int CVSpilsSetJacTimesBS(void* cvode_mem, int which, CVSpilsJacTimesSetupFnBS jtsetupBS,
                         CVSpilsJacTimesVecFnBS jtimesBS) {
  return CVodeSetJacTimesBS(cvode_mem, which, jtsetupBS, jtimesBS);
}
