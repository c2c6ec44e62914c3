#include <sunlinsol/sunlinsol_spfgmr.h>

#include "sunlinsol/gmres.hpp"
#include "sunlinsol/options.hpp"

namespace gmres = gnomon::gmres;
namespace krylov = gnomon::krylov;
using Content = _SUNLinearSolverContent_SPFGMR;

SUNLinearSolver SUNLinSol_SPFGMR(N_Vector y, int pretype, int maxl, SUNContext sunctx) {
  static constexpr gnomon::Key kKeys[] = {
      gnomon::key<SUNLinSol_SPFGMRSetPrecType>("prec_type"),
      gnomon::key<SUNLinSol_SPFGMRSetGSType>("gs_type"),
      gnomon::key<SUNLinSol_SPFGMRSetMaxRestarts>("max_restarts")};
  return krylov::new_solver<Content>(
      __func__, y, pretype, maxl, sunctx,
      {SUNLinSolGetType_SPFGMR, SUNLinSolGetID_SPFGMR, SUNLinSolSetATimes_SPFGMR,
       SUNLinSolSetPreconditioner_SPFGMR, SUNLinSolSetScalingVectors_SPFGMR,
       SUNLinSolSetZeroGuess_SPFGMR, SUNLinSolInitialize_SPFGMR, SUNLinSolSetup_SPFGMR,
       SUNLinSolSolve_SPFGMR, SUNLinSolNumIters_SPFGMR, SUNLinSolResNorm_SPFGMR,
       SUNLinSolLastFlag_SPFGMR, SUNLinSolSpace_SPFGMR, SUNLinSolResid_SPFGMR, SUNLinSolFree_SPFGMR,
       gnomon::set_solver_options<kKeys>},
      [&](Content& c) { return gmres::allocate_work(c, y); });
}

int SUNLinSolSolve_SPFGMR(SUNLinearSolver S, SUNMatrix /*A*/, N_Vector x, N_Vector b,
                          sunrealtype tol) {
  return krylov::solve(__func__, S, &Content::vtemp, x, b, tol,
                       [&](Content& c, krylov::System system) {
                         system.right = system.left || system.right;
                         system.left = false;
                         return gmres::Solve(c, system).run(x, b);
                       });
}

int SUNLinSol_SPFGMRSetPrecType(SUNLinearSolver S, int pretype) {
  return krylov::set_pretype<Content>(__func__, S, pretype);
}

int SUNLinSol_SPFGMRSetGSType(SUNLinearSolver S, int gstype) {
  return gmres::set_gram_schmidt<Content>(__func__, S, gstype);
}

int SUNLinSol_SPFGMRSetMaxRestarts(SUNLinearSolver S, int maxrs) {
  return krylov::set(__func__, S, &Content::max_restarts,
                     maxrs >= 0 ? maxrs : SUNSPFGMR_MAXRS_DEFAULT);
}

int SUNLinSolSetInfoFile_SPFGMR(SUNLinearSolver LS, FILE* info_file) {
  return krylov::set(__func__, LS, &Content::info_file, info_file);
}

int SUNLinSolSetPrintLevel_SPFGMR(SUNLinearSolver LS, int print_level) {
  return krylov::set_print_level<Content>(__func__, LS, print_level);
}

SUNLinearSolver_Type SUNLinSolGetType_SPFGMR(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_ITERATIVE;
}

SUNLinearSolver_ID SUNLinSolGetID_SPFGMR(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_SPFGMR; }

int SUNLinSolInitialize_SPFGMR(SUNLinearSolver S) {
  return krylov::initialize<Content>(__func__, S);
}

int SUNLinSolSetATimes_SPFGMR(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes) {
  return krylov::set_product<Content>(__func__, S, A_data, ATimes);
}

int SUNLinSolSetPreconditioner_SPFGMR(SUNLinearSolver S, void* P_data, SUNPSetupFn Pset,
                                      SUNPSolveFn Psol) {
  return krylov::set_preconditioner<Content>(__func__, S, P_data, Pset, Psol);
}

int SUNLinSolSetScalingVectors_SPFGMR(SUNLinearSolver S, N_Vector s1, N_Vector s2) {
  return krylov::set_scaling<Content>(__func__, S, s1, s2);
}

int SUNLinSolSetZeroGuess_SPFGMR(SUNLinearSolver S, sunbooleantype onoff) {
  return krylov::set(__func__, S, &Content::zeroguess, onoff);
}

int SUNLinSolSetup_SPFGMR(SUNLinearSolver S, SUNMatrix /*A*/) {
  return krylov::set_up<Content>(__func__, S);
}

int SUNLinSolNumIters_SPFGMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::numiters, -1);
}

sunrealtype SUNLinSolResNorm_SPFGMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::resnorm, -1);
}

N_Vector SUNLinSolResid_SPFGMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::vtemp, nullptr);
}

sunindextype SUNLinSolLastFlag_SPFGMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::last_flag, SUNLS_MEM_NULL);
}

int SUNLinSolSpace_SPFGMR(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return krylov::space(__func__, S, lenrwLS, leniwLS, gmres::count_work<Content>);
}

int SUNLinSolFree_SPFGMR(SUNLinearSolver S) {
  return krylov::free_solver<Content>(S, gmres::release_work<Content>);
}
