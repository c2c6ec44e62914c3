#include <sunnonlinsol/sunnonlinsol_newton.h>

#include "sunnonlinsol/common.hpp"

namespace {

namespace nonlinear = gnomon::nonlinear;
using Content = _SUNNonlinearSolverContent_Newton;

struct System : nonlinear::Call<Content> {
  int evaluate() const { return c.Sys(y, c.delta, memory); }

  bool can_set_up() const { return c.LSetup != nullptr; }

  int set_up(bool bad, bool& fresh) const {
    c.jcur = SUNFALSE;
    const int flag = c.LSetup(bad, &c.jcur, memory);
    fresh = c.jcur != 0;
    return flag;
  }

  int advance() const {
    N_VScale(-1, c.delta, c.delta);
    if (const int flag = c.LSolve(c.delta, memory)) return flag;
    N_VLinearSum(1, y, 1, c.delta, y);
    return test();
  }

  // y is a correction to the prediction.
  void restart() const { N_VConst(0, y); }
};

}  // namespace

SUNNonlinearSolver SUNNonlinSol_Newton(N_Vector y, SUNContext sunctx) {
  return nonlinear::new_solver<Content>(
      __func__, y, sunctx,
      {SUNNonlinSolGetType_Newton, SUNNonlinSolInitialize_Newton, nullptr, SUNNonlinSolSolve_Newton,
       SUNNonlinSolFree_Newton, SUNNonlinSolSetSysFn_Newton, SUNNonlinSolSetLSetupFn_Newton,
       SUNNonlinSolSetLSolveFn_Newton, SUNNonlinSolSetConvTestFn_Newton,
       SUNNonlinSolSetMaxIters_Newton, SUNNonlinSolGetNumIters_Newton,
       SUNNonlinSolGetCurIter_Newton, SUNNonlinSolGetNumConvFails_Newton, nullptr});
}

SUNNonlinearSolver SUNNonlinSol_NewtonSens(int count, N_Vector y, SUNContext sunctx) {
  const gnomon::Vector stack(gnomon::new_stack(__func__, count, y));
  return stack != nullptr ? SUNNonlinSol_Newton(stack.get(), sunctx) : nullptr;
}

SUNNonlinearSolver_Type SUNNonlinSolGetType_Newton(SUNNonlinearSolver /*NLS*/) {
  return SUNNONLINEARSOLVER_ROOTFIND;
}

int SUNNonlinSolFree_Newton(SUNNonlinearSolver NLS) {
  if (NLS != nullptr && NLS->content != nullptr)
    N_VDestroy(static_cast<Content*>(NLS->content)->delta);
  gnomon::free_with_content(NLS);
  return SUN_NLS_SUCCESS;
}

int SUNNonlinSolSetLSetupFn_Newton(SUNNonlinearSolver NLS, SUNNonlinSolLSetupFn SetupFn) {
  return nonlinear::set(__func__, NLS, &Content::LSetup, SetupFn);
}

int SUNNonlinSolSetLSolveFn_Newton(SUNNonlinearSolver NLS, SUNNonlinSolLSolveFn SolveFn) {
  return nonlinear::set(__func__, NLS, &Content::LSolve, SolveFn);
}

int SUNNonlinSolInitialize_Newton(SUNNonlinearSolver NLS) {
  return nonlinear::initialize<Content>(__func__, NLS);
}

int SUNNonlinSolSolve_Newton(SUNNonlinearSolver NLS, N_Vector /*y0*/, N_Vector y, N_Vector w,
                             sunrealtype tol, sunbooleantype callLSetup, void* mem) {
  return nonlinear::solve<Content, System>(__func__, NLS, y, w, tol, callLSetup != 0, mem);
}

int SUNNonlinSolSetSysFn_Newton(SUNNonlinearSolver NLS, SUNNonlinSolSysFn SysFn) {
  return nonlinear::set_callback(__func__, NLS, &Content::Sys, SysFn);
}

int SUNNonlinSolSetConvTestFn_Newton(SUNNonlinearSolver NLS, SUNNonlinSolConvTestFn CTestFn,
                                     void* ctest_data) {
  return nonlinear::set_test<Content>(__func__, NLS, CTestFn, ctest_data);
}

int SUNNonlinSolSetMaxIters_Newton(SUNNonlinearSolver NLS, int maxiters) {
  return nonlinear::set_max_iterations<Content>(__func__, NLS, maxiters);
}

int SUNNonlinSolSetInfoFile_Newton(SUNNonlinearSolver NLS, FILE* info_file) {
  return nonlinear::set(__func__, NLS, &Content::info_file, info_file);
}

int SUNNonlinSolSetPrintLevel_Newton(SUNNonlinearSolver NLS, int print_level) {
  return nonlinear::set_print_level<Content>(__func__, NLS, print_level);
}

int SUNNonlinSolGetNumIters_Newton(SUNNonlinearSolver NLS, long* niters) {
  return nonlinear::get(__func__, NLS, &Content::niters, niters);
}

int SUNNonlinSolGetCurIter_Newton(SUNNonlinearSolver NLS, int* iter) {
  return nonlinear::get(__func__, NLS, &Content::curiter, iter);
}

int SUNNonlinSolGetNumConvFails_Newton(SUNNonlinearSolver NLS, long* nconvfails) {
  return nonlinear::get(__func__, NLS, &Content::nconvfails, nconvfails);
}

int SUNNonlinSolGetSysFn_Newton(SUNNonlinearSolver NLS, SUNNonlinSolSysFn* SysFn) {
  return nonlinear::get(__func__, NLS, &Content::Sys, SysFn);
}
