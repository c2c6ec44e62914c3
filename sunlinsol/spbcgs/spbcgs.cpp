// BiCGStab (van der Vorst).
#include <sunlinsol/sunlinsol_spbcgs.h>

#include <array>

#include "sunlinsol/krylov.hpp"
#include "sunlinsol/options.hpp"

namespace {

namespace krylov = gnomon::krylov;
using Content = _SUNLinearSolverContent_SPBCGS;

// z = a z + b x + c y
void update(double a, N_Vector z, double b, N_Vector x, double c, N_Vector y) {
  std::array factors = {a, b, c};
  std::array terms = {z, x, y};
  N_VLinearCombination(3, factors.data(), terms.data(), z);
}

int iterate(Content& c, const krylov::System& system, N_Vector x, N_Vector b) {
  N_Vector correction = c.q;
  if (const int flag = system.initial_residual(x, b, c.r, c.vtemp)) return flag;
  double rho = N_VDotProd(c.r, c.r);
  const double initial = std::sqrt(rho);
  krylov::note_residual(c, initial);
  if (initial <= system.tolerance) {
    if (system.zero_guess) N_VConst(0, x);
    return SUNLS_SUCCESS;
  }
  N_VScale(1, c.r, c.r_star);
  N_VScale(1, c.r, c.p);
  N_VConst(0, correction);
  while (krylov::is_usable_divisor(rho)) {
    ++c.numiters;
    if (const int flag = system.apply(c.p, c.Ap, c.vtemp)) return flag;
    const double curvature = N_VDotProd(c.Ap, c.r_star);
    if (!krylov::is_usable_divisor(curvature)) break;
    const double alpha = rho / curvature;
    N_VLinearSum(1, c.r, -alpha, c.Ap, c.r);

    if (const int flag = system.apply(c.r, c.u, c.vtemp)) return flag;
    const double u_square = N_VDotProd(c.u, c.u);
    const double omega = u_square == 0 ? 0 : N_VDotProd(c.u, c.r) / u_square;
    update(1, correction, alpha, c.p, omega, c.r);
    N_VLinearSum(1, c.r, -omega, c.u, c.r);
    krylov::note_residual(c, std::sqrt(N_VDotProd(c.r, c.r)));
    if (c.resnorm <= system.tolerance || c.numiters >= c.maxl || !krylov::is_usable_divisor(omega))
      break;

    const double next_rho = N_VDotProd(c.r, c.r_star);
    const double beta = next_rho / rho * (alpha / omega);
    update(beta, c.p, -beta * omega, c.Ap, 1, c.r);
    rho = next_rho;
  }
  const int result = krylov::verdict(c.resnorm, initial, system.tolerance);
  if (result == SUNLS_CONV_FAIL) return result;
  const int flag = system.finish(correction, x, c.vtemp, c.u);
  return flag != SUNLS_SUCCESS ? flag : result;
}

void release_work(Content& c) {
  for (N_Vector v : {c.r, c.r_star, c.p, c.q, c.u, c.Ap, c.vtemp}) N_VDestroy(v);
}

gnomon::Workspace count_work(const Content& c) {
  gnomon::Workspace total;
  total.add_vectors(7, c.vtemp);
  return total;
}

}  // namespace

SUNLinearSolver SUNLinSol_SPBCGS(N_Vector y, int pretype, int maxl, SUNContext sunctx) {
  static constexpr gnomon::Key kKeys[] = {gnomon::key<SUNLinSol_SPBCGSSetPrecType>("prec_type"),
                                          gnomon::key<SUNLinSol_SPBCGSSetMaxl>("maxl")};
  return krylov::new_solver<Content>(
      __func__, y, pretype, maxl, sunctx,
      {SUNLinSolGetType_SPBCGS, SUNLinSolGetID_SPBCGS, SUNLinSolSetATimes_SPBCGS,
       SUNLinSolSetPreconditioner_SPBCGS, SUNLinSolSetScalingVectors_SPBCGS,
       SUNLinSolSetZeroGuess_SPBCGS, SUNLinSolInitialize_SPBCGS, SUNLinSolSetup_SPBCGS,
       SUNLinSolSolve_SPBCGS, SUNLinSolNumIters_SPBCGS, SUNLinSolResNorm_SPBCGS,
       SUNLinSolLastFlag_SPBCGS, SUNLinSolSpace_SPBCGS, SUNLinSolResid_SPBCGS, SUNLinSolFree_SPBCGS,
       gnomon::set_solver_options<kKeys>},
      [&](Content& c) {
        return krylov::clone_all(y, {&c.r, &c.r_star, &c.p, &c.q, &c.u, &c.Ap, &c.vtemp});
      });
}

int SUNLinSolSolve_SPBCGS(SUNLinearSolver S, SUNMatrix /*A*/, N_Vector x, N_Vector b,
                          sunrealtype tol) {
  return krylov::solve(
      __func__, S, &Content::vtemp, x, b, tol,
      [&](Content& c, const krylov::System& system) { return iterate(c, system, x, b); });
}

int SUNLinSol_SPBCGSSetPrecType(SUNLinearSolver S, int pretype) {
  return krylov::set_pretype<Content>(__func__, S, pretype);
}

int SUNLinSol_SPBCGSSetMaxl(SUNLinearSolver S, int maxl) {
  return krylov::set_max_iterations<Content>(__func__, S, maxl);
}

int SUNLinSolSetInfoFile_SPBCGS(SUNLinearSolver LS, FILE* info_file) {
  return krylov::set(__func__, LS, &Content::info_file, info_file);
}

int SUNLinSolSetPrintLevel_SPBCGS(SUNLinearSolver LS, int print_level) {
  return krylov::set_print_level<Content>(__func__, LS, print_level);
}

SUNLinearSolver_Type SUNLinSolGetType_SPBCGS(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_ITERATIVE;
}

SUNLinearSolver_ID SUNLinSolGetID_SPBCGS(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_SPBCGS; }

int SUNLinSolInitialize_SPBCGS(SUNLinearSolver S) {
  return krylov::initialize<Content>(__func__, S);
}

int SUNLinSolSetATimes_SPBCGS(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes) {
  return krylov::set_product<Content>(__func__, S, A_data, ATimes);
}

int SUNLinSolSetPreconditioner_SPBCGS(SUNLinearSolver S, void* P_data, SUNPSetupFn Pset,
                                      SUNPSolveFn Psol) {
  return krylov::set_preconditioner<Content>(__func__, S, P_data, Pset, Psol);
}

int SUNLinSolSetScalingVectors_SPBCGS(SUNLinearSolver S, N_Vector s1, N_Vector s2) {
  return krylov::set_scaling<Content>(__func__, S, s1, s2);
}

int SUNLinSolSetZeroGuess_SPBCGS(SUNLinearSolver S, sunbooleantype onoff) {
  return krylov::set(__func__, S, &Content::zeroguess, onoff);
}

int SUNLinSolSetup_SPBCGS(SUNLinearSolver S, SUNMatrix /*A*/) {
  return krylov::set_up<Content>(__func__, S);
}

int SUNLinSolNumIters_SPBCGS(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::numiters, -1);
}

sunrealtype SUNLinSolResNorm_SPBCGS(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::resnorm, -1);
}

N_Vector SUNLinSolResid_SPBCGS(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::vtemp, nullptr);
}

sunindextype SUNLinSolLastFlag_SPBCGS(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::last_flag, SUNLS_MEM_NULL);
}

int SUNLinSolSpace_SPBCGS(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return krylov::space(__func__, S, lenrwLS, leniwLS, count_work);
}

int SUNLinSolFree_SPBCGS(SUNLinearSolver S) {
  return krylov::free_solver<Content>(S, release_work);
}
