// The SUNLinearSolver handle.
#include <sundials/sundials_linearsolver.h>

#include "core/arguments.hpp"
#include "core/handle.hpp"

using gnomon::call_optional;
using gnomon::call_required;
using gnomon::given;
using LinearSolverOps = _generic_SUNLinearSolver_Ops;

namespace {

// For the operations that a solver without them has no need of.
template <auto kSlot, class... Arguments>
int call_if_present(const char* function, SUNLinearSolver solver, Arguments... arguments) {
  return gnomon::coded(
      solver, call_optional<kSlot>(function, SUNLS_MEM_NULL, SUNLS_SUCCESS, solver, arguments...));
}

}  // namespace

SUNLinearSolver SUNLinSolNewEmpty(SUNContext sunctx) {
  return gnomon::new_handle<SUNLinearSolver>(__func__, sunctx);
}

void SUNLinSolFreeEmpty(SUNLinearSolver S) { gnomon::free_empty(S); }

SUNLinearSolver_Type SUNLinSolGetType(SUNLinearSolver S) {
  return call_required<&LinearSolverOps::gettype>(__func__, SUNLINEARSOLVER_DIRECT, S);
}

SUNLinearSolver_ID SUNLinSolGetID(SUNLinearSolver S) {
  return call_optional<&LinearSolverOps::getid>(__func__, SUNLINEARSOLVER_CUSTOM,
                                                SUNLINEARSOLVER_CUSTOM, S);
}

int SUNLinSolSetATimes(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes) {
  return call_if_present<&LinearSolverOps::setatimes>(__func__, S, A_data, ATimes);
}

int SUNLinSolSetPreconditioner(SUNLinearSolver S, void* P_data, SUNPSetupFn Pset,
                               SUNPSolveFn Psol) {
  return call_if_present<&LinearSolverOps::setpreconditioner>(__func__, S, P_data, Pset, Psol);
}

int SUNLinSolSetScalingVectors(SUNLinearSolver S, N_Vector s1, N_Vector s2) {
  return call_if_present<&LinearSolverOps::setscalingvectors>(__func__, S, s1, s2);
}

int SUNLinSolSetZeroGuess(SUNLinearSolver S, sunbooleantype onoff) {
  return call_if_present<&LinearSolverOps::setzeroguess>(__func__, S, onoff);
}

int SUNLinSolInitialize(SUNLinearSolver S) {
  return call_if_present<&LinearSolverOps::initialize>(__func__, S);
}

int SUNLinSolSetup(SUNLinearSolver S, SUNMatrix A) {
  return call_if_present<&LinearSolverOps::setup>(__func__, S, A);
}

int SUNLinSolSolve(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b, sunrealtype tol) {
  return gnomon::coded(S, given(__func__, S, x, b) ? call_required<&LinearSolverOps::solve>(
                                                         __func__, SUNLS_ILL_INPUT, S, A, x, b, tol)
                                                   : SUNLS_MEM_NULL);
}

int SUNLinSolNumIters(SUNLinearSolver S) {
  return call_optional<&LinearSolverOps::numiters>(__func__, 0, 0, S);
}

sunrealtype SUNLinSolResNorm(SUNLinearSolver S) {
  return call_optional<&LinearSolverOps::resnorm>(__func__, 0.0, 0.0, S);
}

N_Vector SUNLinSolResid(SUNLinearSolver S) {
  return call_optional<&LinearSolverOps::resid, N_Vector>(__func__, nullptr, nullptr, S);
}

sunindextype SUNLinSolLastFlag(SUNLinearSolver S) {
  return call_optional<&LinearSolverOps::lastflag, sunindextype>(__func__, SUNLS_MEM_NULL,
                                                                 SUNLS_SUCCESS, S);
}

int SUNLinSolSpace(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  if (!given(__func__, lenrwLS, leniwLS)) return SUNLS_MEM_NULL;
  *lenrwLS = *leniwLS = 0;
  return call_if_present<&LinearSolverOps::space>(__func__, S, lenrwLS, leniwLS);
}

int SUNLinSolFree(SUNLinearSolver S) {
  if (gnomon::implements<&LinearSolverOps::free>(S)) return S->ops->free(S);
  gnomon::free_with_content(S);
  return SUNLS_SUCCESS;
}

SUNErrCode SUNLinSolSetOptions(SUNLinearSolver S, const char* id, const char* file_name, int argc,
                               char* argv[]) {
  static constexpr gnomon::Key kKeys[] = {gnomon::key<SUNLinSolSetZeroGuess>("zero_guess")};
  return gnomon::set_options(__func__, S, kKeys, "sunlinearsolver", {id, file_name, argc, argv});
}
