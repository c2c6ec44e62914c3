// The same names as in old_names.cpp, for backward problems.
#include <idas/idas.h>
#include <idas/idas_direct.h>
#include <idas/idas_spils.h>

int IDADlsSetLinearSolverB(void* ida_mem, int which, SUNLinearSolver LS, SUNMatrix A) {
  return IDASetLinearSolverB(ida_mem, which, LS, A);
}

int IDADlsSetJacFnB(void* ida_mem, int which, IDADlsJacFnB jacB) {
  return IDASetJacFnB(ida_mem, which, jacB);
}

int IDADlsSetJacFnBS(void* ida_mem, int which, IDADlsJacFnBS jacBS) {
  return IDASetJacFnBS(ida_mem, which, jacBS);
}

int IDASpilsSetLinearSolverB(void* ida_mem, int which, SUNLinearSolver LS) {
  return IDASetLinearSolverB(ida_mem, which, LS, nullptr);
}

int IDASpilsSetEpsLinB(void* ida_mem, int which, sunrealtype eplifacB) {
  return IDASetEpsLinB(ida_mem, which, eplifacB);
}

int IDASpilsSetIncrementFactorB(void* ida_mem, int which, sunrealtype dqincfacB) {
  return IDASetIncrementFactorB(ida_mem, which, dqincfacB);
}

int IDASpilsSetPreconditionerB(void* ida_mem, int which, IDASpilsPrecSetupFnB psetB,
                               IDASpilsPrecSolveFnB psolveB) {
  return IDASetPreconditionerB(ida_mem, which, psetB, psolveB);
}

int IDASpilsSetPreconditionerBS(void* ida_mem, int which, IDASpilsPrecSetupFnBS psetBS,
                                IDASpilsPrecSolveFnBS psolveBS) {
  return IDASetPreconditionerBS(ida_mem, which, psetBS, psolveBS);
}

int IDASpilsSetJacTimesB(void* ida_mem, int which, IDASpilsJacTimesSetupFnB jtsetupB,
                         IDASpilsJacTimesVecFnB jtimesB) {
  return IDASetJacTimesB(ida_mem, which, jtsetupB, jtimesB);
}

int IDASpilsSetJacTimesBS(void* ida_mem, int which, IDASpilsJacTimesSetupFnBS jtsetupBS,
                          IDASpilsJacTimesVecFnBS jtimesBS) {
  return IDASetJacTimesBS(ida_mem, which, jtsetupBS, jtimesBS);
}
