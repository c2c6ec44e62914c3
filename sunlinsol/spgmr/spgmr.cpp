#include <sunlinsol/sunlinsol_spgmr.h>

#include "sunlinsol/gmres.hpp"
#include "sunlinsol/options.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace {

namespace gmres = gnomon::gmres;
namespace krylov = gnomon::krylov;
using Content = _SUNLinearSolverContent_SPGMR;

double scale_residual(SUNLinearSolver solver, N_Vector b, N_Vector scaling) {
  const auto& content = *static_cast<Content*>(solver->content);
  if (content.pretype != SUN_PREC_NONE || gnomon::spread::objection_to(b, content.V[0]) != nullptr)
    return -1;
  return gnomon::spread::run(b, [&](const gnomon::spread::Slice& s) {
    return s.krylov().scale_and_square(s.n, s(scaling), s(b), s(content.V[0]));
  });
}

int iterate_in_place(SUNLinearSolver solver, N_Vector b, N_Vector scaling, double tolerance,
                     gnomon::ArnoldiProduct product) {
  auto& content = *static_cast<Content*>(solver->content);
  content.s1 = content.s2 = scaling;
  content.zeroguess = SUNTRUE;
  return krylov::solve("SUNLinSolSolve_SPGMR", solver, &Content::vtemp, b, b, tolerance,
                       [&](Content& c, const krylov::System& system) {
                         return gmres::Solve(c, system, product).run(b, b);
                       });
}

}  // namespace

gnomon::SolverShortcuts gnomon::spgmr_shortcuts(SUNLinearSolver solver) {
  if (solver->ops->solve != SUNLinSolSolve_SPGMR ||
      solver->ops->setatimes != SUNLinSolSetATimes_SPGMR ||
      solver->ops->setscalingvectors != SUNLinSolSetScalingVectors_SPGMR ||
      !spread::is_stock(static_cast<Content*>(solver->content)->vtemp)) {
    return {};
  }
  return {.iterate_in_place = iterate_in_place, .scale_residual = scale_residual};
}

SUNLinearSolver SUNLinSol_SPGMR(N_Vector y, int pretype, int maxl, SUNContext sunctx) {
  static constexpr gnomon::Key kKeys[] = {
      gnomon::key<SUNLinSol_SPGMRSetPrecType>("prec_type"),
      gnomon::key<SUNLinSol_SPGMRSetGSType>("gs_type"),
      gnomon::key<SUNLinSol_SPGMRSetMaxRestarts>("max_restarts")};
  return krylov::new_solver<Content>(
      __func__, y, pretype, maxl, sunctx,
      {SUNLinSolGetType_SPGMR, SUNLinSolGetID_SPGMR, SUNLinSolSetATimes_SPGMR,
       SUNLinSolSetPreconditioner_SPGMR, SUNLinSolSetScalingVectors_SPGMR,
       SUNLinSolSetZeroGuess_SPGMR, SUNLinSolInitialize_SPGMR, SUNLinSolSetup_SPGMR,
       SUNLinSolSolve_SPGMR, SUNLinSolNumIters_SPGMR, SUNLinSolResNorm_SPGMR,
       SUNLinSolLastFlag_SPGMR, SUNLinSolSpace_SPGMR, SUNLinSolResid_SPGMR, SUNLinSolFree_SPGMR,
       gnomon::set_solver_options<kKeys>},
      [&](Content& c) { return gmres::allocate_work(c, y); });
}

int SUNLinSolSolve_SPGMR(SUNLinearSolver S, SUNMatrix /*A*/, N_Vector x, N_Vector b,
                         sunrealtype tol) {
  return krylov::solve(
      __func__, S, &Content::vtemp, x, b, tol,
      [&](Content& c, const krylov::System& system) { return gmres::Solve(c, system).run(x, b); });
}

int SUNLinSol_SPGMRSetPrecType(SUNLinearSolver S, int pretype) {
  return krylov::set_pretype<Content>(__func__, S, pretype);
}

int SUNLinSol_SPGMRSetGSType(SUNLinearSolver S, int gstype) {
  return gmres::set_gram_schmidt<Content>(__func__, S, gstype);
}

int SUNLinSol_SPGMRSetMaxRestarts(SUNLinearSolver S, int maxrs) {
  return krylov::set(__func__, S, &Content::max_restarts,
                     maxrs >= 0 ? maxrs : SUNSPGMR_MAXRS_DEFAULT);
}

int SUNLinSolSetInfoFile_SPGMR(SUNLinearSolver LS, FILE* info_file) {
  return krylov::set(__func__, LS, &Content::info_file, info_file);
}

int SUNLinSolSetPrintLevel_SPGMR(SUNLinearSolver LS, int print_level) {
  return krylov::set_print_level<Content>(__func__, LS, print_level);
}

SUNLinearSolver_Type SUNLinSolGetType_SPGMR(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_ITERATIVE;
}

SUNLinearSolver_ID SUNLinSolGetID_SPGMR(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_SPGMR; }

int SUNLinSolInitialize_SPGMR(SUNLinearSolver S) {
  return krylov::initialize<Content>(__func__, S);
}

int SUNLinSolSetATimes_SPGMR(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes) {
  return krylov::set_product<Content>(__func__, S, A_data, ATimes);
}

int SUNLinSolSetPreconditioner_SPGMR(SUNLinearSolver S, void* P_data, SUNPSetupFn Pset,
                                     SUNPSolveFn Psol) {
  return krylov::set_preconditioner<Content>(__func__, S, P_data, Pset, Psol);
}

int SUNLinSolSetScalingVectors_SPGMR(SUNLinearSolver S, N_Vector s1, N_Vector s2) {
  return krylov::set_scaling<Content>(__func__, S, s1, s2);
}

int SUNLinSolSetZeroGuess_SPGMR(SUNLinearSolver S, sunbooleantype onoff) {
  return krylov::set(__func__, S, &Content::zeroguess, onoff);
}

int SUNLinSolSetup_SPGMR(SUNLinearSolver S, SUNMatrix /*A*/) {
  return krylov::set_up<Content>(__func__, S);
}

int SUNLinSolNumIters_SPGMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::numiters, -1);
}

sunrealtype SUNLinSolResNorm_SPGMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::resnorm, -1);
}

N_Vector SUNLinSolResid_SPGMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::vtemp, nullptr);
}

sunindextype SUNLinSolLastFlag_SPGMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::last_flag, SUNLS_MEM_NULL);
}

int SUNLinSolSpace_SPGMR(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return krylov::space(__func__, S, lenrwLS, leniwLS, gmres::count_work<Content>);
}

int SUNLinSolFree_SPGMR(SUNLinearSolver S) {
  return krylov::free_solver<Content>(S, gmres::release_work<Content>);
}
