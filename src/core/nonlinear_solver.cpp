// The SUNNonlinearSolver handle.
#include <sundials/sundials_nonlinearsolver.h>

#include "core/arguments.hpp"
#include "core/handle.hpp"

using gnomon::call_required;
using gnomon::given;
using NonlinearSolverOps = _generic_SUNNonlinearSolver_Ops;

namespace {

// For the operations that a solver without them has no need of.
template <auto kSlot, class... Arguments>
int call_if_present(const char* function, SUNNonlinearSolver solver, Arguments... arguments) {
  return gnomon::coded(solver, gnomon::call_optional<kSlot>(function, SUN_NLS_MEM_NULL,
                                                            SUN_NLS_SUCCESS, solver, arguments...));
}

// Reads a counter; a solver that does not keep it gives `absent`.
template <auto kSlot, class Count>
int read_counter(const char* function, SUNNonlinearSolver solver, Count* count, int absent) {
  if (!given(function, count)) return SUN_NLS_MEM_NULL;
  *count = absent;
  return call_if_present<kSlot>(function, solver, count);
}

}  // namespace

SUNNonlinearSolver SUNNonlinSolNewEmpty(SUNContext sunctx) {
  return gnomon::new_handle<SUNNonlinearSolver>(__func__, sunctx);
}

void SUNNonlinSolFreeEmpty(SUNNonlinearSolver NLS) { gnomon::free_empty(NLS); }

SUNNonlinearSolver_Type SUNNonlinSolGetType(SUNNonlinearSolver NLS) {
  return call_required<&NonlinearSolverOps::gettype>(__func__, SUNNONLINEARSOLVER_ROOTFIND, NLS);
}

int SUNNonlinSolInitialize(SUNNonlinearSolver NLS) {
  return call_if_present<&NonlinearSolverOps::initialize>(__func__, NLS);
}

int SUNNonlinSolSetup(SUNNonlinearSolver NLS, N_Vector y, void* mem) {
  return call_if_present<&NonlinearSolverOps::setup>(__func__, NLS, y, mem);
}

int SUNNonlinSolSolve(SUNNonlinearSolver NLS, N_Vector y0, N_Vector y, N_Vector w, sunrealtype tol,
                      sunbooleantype callLSetup, void* mem) {
  if (!given(__func__, NLS, y)) return SUN_NLS_MEM_NULL;
  return gnomon::coded(NLS, call_required<&NonlinearSolverOps::solve>(
                                __func__, SUN_NLS_ILL_INPUT, NLS, y0, y, w, tol, callLSetup, mem));
}

int SUNNonlinSolFree(SUNNonlinearSolver NLS) {
  if (gnomon::implements<&NonlinearSolverOps::free>(NLS)) return NLS->ops->free(NLS);
  gnomon::free_with_content(NLS);
  return SUN_NLS_SUCCESS;
}

int SUNNonlinSolSetSysFn(SUNNonlinearSolver NLS, SUNNonlinSolSysFn SysFn) {
  return given(__func__, NLS)
             ? call_required<&NonlinearSolverOps::setsysfn>(__func__, SUN_NLS_ILL_INPUT, NLS, SysFn)
             : SUN_NLS_MEM_NULL;
}

int SUNNonlinSolSetLSetupFn(SUNNonlinearSolver NLS, SUNNonlinSolLSetupFn SetupFn) {
  return call_if_present<&NonlinearSolverOps::setlsetupfn>(__func__, NLS, SetupFn);
}

int SUNNonlinSolSetLSolveFn(SUNNonlinearSolver NLS, SUNNonlinSolLSolveFn SolveFn) {
  return call_if_present<&NonlinearSolverOps::setlsolvefn>(__func__, NLS, SolveFn);
}

int SUNNonlinSolSetConvTestFn(SUNNonlinearSolver NLS, SUNNonlinSolConvTestFn CTestFn,
                              void* ctest_data) {
  return call_if_present<&NonlinearSolverOps::setctestfn>(__func__, NLS, CTestFn, ctest_data);
}

int SUNNonlinSolSetMaxIters(SUNNonlinearSolver NLS, int maxiters) {
  return call_if_present<&NonlinearSolverOps::setmaxiters>(__func__, NLS, maxiters);
}

int SUNNonlinSolGetNumIters(SUNNonlinearSolver NLS, long* niters) {
  return read_counter<&NonlinearSolverOps::getnumiters>(__func__, NLS, niters, 0);
}

int SUNNonlinSolGetCurIter(SUNNonlinearSolver NLS, int* iter) {
  return read_counter<&NonlinearSolverOps::getcuriter>(__func__, NLS, iter, -1);
}

int SUNNonlinSolGetNumConvFails(SUNNonlinearSolver NLS, long* nconvfails) {
  return read_counter<&NonlinearSolverOps::getnumconvfails>(__func__, NLS, nconvfails, 0);
}

SUNErrCode SUNNonlinSolSetOptions(SUNNonlinearSolver NLS, const char* id, const char* file_name,
                                  int argc, char* argv[]) {
  static constexpr gnomon::Key kKeys[] = {gnomon::key<SUNNonlinSolSetMaxIters>("max_iters")};
  return gnomon::set_options(__func__, NLS, kKeys, "sunnonlinearsolver",
                             {id, file_name, argc, argv});
}
