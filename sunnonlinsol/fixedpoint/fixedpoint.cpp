#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include "sunnonlinsol/common.hpp"
#include "sunnonlinsol/fixedpoint/anderson.hpp"

namespace {

namespace nonlinear = gnomon::nonlinear;
using gnomon::Anderson;
using Content = _SUNNonlinearSolverContent_FixedPoint;

struct System : nonlinear::Call<Content> {
  Anderson anderson{c};

  int evaluate() const { return c.Sys(y, c.gy, memory); }

  int advance() {
    N_VLinearSum(1, c.gy, -1, y, c.delta);
    if (c.m == 0) {
      N_VScale(1, c.gy, y);
    } else {
      anderson.accelerate();
      N_VLinearSum(1, y, 1, c.delta, y);
    }
    return test();
  }

  static bool can_set_up() { return false; }
  static int set_up(bool /*bad*/, bool& /*fresh*/) { return 0; }
  static void restart() {}
};

}  // namespace

SUNNonlinearSolver SUNNonlinSol_FixedPoint(N_Vector y, int m, SUNContext sunctx) {
  if (m < 0)
    return gnomon::refuse(nullptr, {__func__, sunctx},
                          "The number of acceleration vectors is negative.");
  SUNNonlinearSolver solver = nonlinear::new_solver<Content>(
      __func__, y, sunctx,
      {SUNNonlinSolGetType_FixedPoint, SUNNonlinSolInitialize_FixedPoint, nullptr,
       SUNNonlinSolSolve_FixedPoint, SUNNonlinSolFree_FixedPoint, SUNNonlinSolSetSysFn_FixedPoint,
       nullptr, nullptr, SUNNonlinSolSetConvTestFn_FixedPoint, SUNNonlinSolSetMaxIters_FixedPoint,
       SUNNonlinSolGetNumIters_FixedPoint, SUNNonlinSolGetCurIter_FixedPoint,
       SUNNonlinSolGetNumConvFails_FixedPoint, nullptr});
  if (solver == nullptr) return nullptr;
  auto& c = *static_cast<Content*>(solver->content);
  c.m = m;
  c.beta = 1;
  c.gy = N_VClone(y);
  if (c.gy != nullptr && (m == 0 || Anderson::allocate_work(c, y))) return solver;
  SUNNonlinSolFree_FixedPoint(solver);
  return gnomon::refuse(nullptr, {__func__, sunctx}, gnomon::kOutOfMemory);
}

SUNNonlinearSolver SUNNonlinSol_FixedPointSens(int count, N_Vector y, int m, SUNContext sunctx) {
  const gnomon::Vector stack(gnomon::new_stack(__func__, count, y));
  return stack != nullptr ? SUNNonlinSol_FixedPoint(stack.get(), m, sunctx) : nullptr;
}

SUNNonlinearSolver_Type SUNNonlinSolGetType_FixedPoint(SUNNonlinearSolver /*NLS*/) {
  return SUNNONLINEARSOLVER_FIXEDPOINT;
}

int SUNNonlinSolFree_FixedPoint(SUNNonlinearSolver NLS) {
  if (NLS != nullptr && NLS->content != nullptr) {
    auto& c = *static_cast<Content*>(NLS->content);
    Anderson::release_work(c);
    N_VDestroy(c.gy);
    N_VDestroy(c.delta);
  }
  gnomon::free_with_content(NLS);
  return SUN_NLS_SUCCESS;
}

int SUNNonlinSolSetDamping_FixedPoint(SUNNonlinearSolver NLS, sunrealtype beta) {
  if (const int flag = nonlinear::set(__func__, NLS, &Content::beta, std::min(beta, 1.0),
                                      beta > 0 ? nullptr : "beta must be positive."))
    return flag;
  return nonlinear::set(__func__, NLS, &Content::damping, beta < 1);
}

int SUNNonlinSolInitialize_FixedPoint(SUNNonlinearSolver NLS) {
  return nonlinear::initialize<Content>(__func__, NLS);
}

int SUNNonlinSolSolve_FixedPoint(SUNNonlinearSolver NLS, N_Vector /*y0*/, N_Vector y, N_Vector w,
                                 sunrealtype tol, sunbooleantype callLSetup, void* mem) {
  return nonlinear::solve<Content, System>(__func__, NLS, y, w, tol, callLSetup != 0, mem);
}

int SUNNonlinSolSetSysFn_FixedPoint(SUNNonlinearSolver NLS, SUNNonlinSolSysFn SysFn) {
  return nonlinear::set_callback(__func__, NLS, &Content::Sys, SysFn);
}

int SUNNonlinSolSetConvTestFn_FixedPoint(SUNNonlinearSolver NLS, SUNNonlinSolConvTestFn CTestFn,
                                         void* ctest_data) {
  return nonlinear::set_test<Content>(__func__, NLS, CTestFn, ctest_data);
}

int SUNNonlinSolSetMaxIters_FixedPoint(SUNNonlinearSolver NLS, int maxiters) {
  return nonlinear::set_max_iterations<Content>(__func__, NLS, maxiters);
}

int SUNNonlinSolSetInfoFile_FixedPoint(SUNNonlinearSolver NLS, FILE* info_file) {
  return nonlinear::set(__func__, NLS, &Content::info_file, info_file);
}

int SUNNonlinSolSetPrintLevel_FixedPoint(SUNNonlinearSolver NLS, int print_level) {
  return nonlinear::set_print_level<Content>(__func__, NLS, print_level);
}

int SUNNonlinSolGetNumIters_FixedPoint(SUNNonlinearSolver NLS, long* niters) {
  return nonlinear::get(__func__, NLS, &Content::niters, niters);
}

int SUNNonlinSolGetCurIter_FixedPoint(SUNNonlinearSolver NLS, int* iter) {
  return nonlinear::get(__func__, NLS, &Content::curiter, iter);
}

int SUNNonlinSolGetNumConvFails_FixedPoint(SUNNonlinearSolver NLS, long* nconvfails) {
  return nonlinear::get(__func__, NLS, &Content::nconvfails, nconvfails);
}

int SUNNonlinSolGetSysFn_FixedPoint(SUNNonlinearSolver NLS, SUNNonlinSolSysFn* SysFn) {
  return nonlinear::get(__func__, NLS, &Content::Sys, SysFn);
}
