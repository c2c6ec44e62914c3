// Preconditioned conjugate gradients (Hestenes and Stiefel). The scaling enters only the norm of
// the residual, which is taken before the preconditioner.
#include <sunlinsol/sunlinsol_pcg.h>

#include "sunlinsol/krylov.hpp"
#include "sunlinsol/options.hpp"

namespace {

namespace krylov = gnomon::krylov;
using Content = _SUNLinearSolverContent_PCG;

double residual_norm(const Content& c) {
  if (c.s == nullptr) return std::sqrt(N_VDotProd(c.r, c.r));
  N_VProd(c.r, c.s, c.Ap);
  return std::sqrt(N_VDotProd(c.Ap, c.Ap));
}

int iterate(Content& c, const krylov::System& system, N_Vector x, N_Vector b) {
  if (system.zero_guess) {
    N_VScale(1, b, c.r);
    N_VConst(0, x);
  } else {
    if (const int flag = system.multiply(x, c.r)) return flag;
    N_VLinearSum(1, b, -1, c.r, c.r);
  }
  const double initial = residual_norm(c);
  krylov::note_residual(c, initial);
  const bool preconditioned = c.pretype != SUN_PREC_NONE;
  N_Vector z = preconditioned ? c.z : c.r;
  double last_rho = 0;
  while (c.resnorm > system.tolerance && c.numiters < c.maxl) {
    if (preconditioned) {
      if (const int flag = system.solve_preconditioner(c.r, z, SUN_PREC_LEFT)) return flag;
    }
    const double rho = N_VDotProd(c.r, z);
    if (!krylov::is_usable_divisor(rho)) break;
    c.numiters++ == 0 ? N_VScale(1, z, c.p) : N_VLinearSum(1, z, rho / last_rho, c.p, c.p);
    last_rho = rho;

    if (const int flag = system.multiply(c.p, c.Ap)) return flag;
    const double curvature = N_VDotProd(c.Ap, c.p);
    if (!krylov::is_usable_divisor(curvature)) break;
    N_VLinearSum(1, x, rho / curvature, c.p, x);
    N_VLinearSum(1, c.r, -rho / curvature, c.Ap, c.r);
    krylov::note_residual(c, residual_norm(c));
  }
  return krylov::verdict(c.resnorm, initial, system.tolerance);
}

void release_work(Content& c) {
  for (N_Vector v : {c.r, c.p, c.z, c.Ap}) N_VDestroy(v);
}

gnomon::Workspace count_work(const Content& c) {
  gnomon::Workspace total;
  total.add_vectors(4, c.r);
  return total;
}

}  // namespace

SUNLinearSolver SUNLinSol_PCG(N_Vector y, int pretype, int maxl, SUNContext sunctx) {
  static constexpr gnomon::Key kKeys[] = {gnomon::key<SUNLinSol_PCGSetPrecType>("prec_type"),
                                          gnomon::key<SUNLinSol_PCGSetMaxl>("maxl")};
  return krylov::new_solver<Content>(
      __func__, y, pretype, maxl, sunctx,
      {SUNLinSolGetType_PCG, SUNLinSolGetID_PCG, SUNLinSolSetATimes_PCG,
       SUNLinSolSetPreconditioner_PCG, SUNLinSolSetScalingVectors_PCG, SUNLinSolSetZeroGuess_PCG,
       SUNLinSolInitialize_PCG, SUNLinSolSetup_PCG, SUNLinSolSolve_PCG, SUNLinSolNumIters_PCG,
       SUNLinSolResNorm_PCG, SUNLinSolLastFlag_PCG, SUNLinSolSpace_PCG, SUNLinSolResid_PCG,
       SUNLinSolFree_PCG, gnomon::set_solver_options<kKeys>},
      [&](Content& c) {
        return krylov::clone_all(y, {&c.r, &c.p, &c.z, &c.Ap});
      });
}

int SUNLinSolSolve_PCG(SUNLinearSolver S, SUNMatrix /*A*/, N_Vector x, N_Vector b,
                       sunrealtype tol) {
  return krylov::solve(
      __func__, S, &Content::r, x, b, tol,
      [&](Content& c, const krylov::System& system) { return iterate(c, system, x, b); });
}

int SUNLinSol_PCGSetPrecType(SUNLinearSolver S, int pretype) {
  return krylov::set_pretype<Content>(__func__, S, pretype);
}

int SUNLinSol_PCGSetMaxl(SUNLinearSolver S, int maxl) {
  return krylov::set_max_iterations<Content>(__func__, S, maxl);
}

int SUNLinSolSetInfoFile_PCG(SUNLinearSolver LS, FILE* info_file) {
  return krylov::set(__func__, LS, &Content::info_file, info_file);
}

int SUNLinSolSetPrintLevel_PCG(SUNLinearSolver LS, int print_level) {
  return krylov::set_print_level<Content>(__func__, LS, print_level);
}

SUNLinearSolver_Type SUNLinSolGetType_PCG(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_ITERATIVE;
}

SUNLinearSolver_ID SUNLinSolGetID_PCG(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_PCG; }

int SUNLinSolInitialize_PCG(SUNLinearSolver S) { return krylov::initialize<Content>(__func__, S); }

int SUNLinSolSetATimes_PCG(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes) {
  return krylov::set_product<Content>(__func__, S, A_data, ATimes);
}

int SUNLinSolSetPreconditioner_PCG(SUNLinearSolver S, void* P_data, SUNPSetupFn Pset,
                                   SUNPSolveFn Psol) {
  return krylov::set_preconditioner<Content>(__func__, S, P_data, Pset, Psol);
}

int SUNLinSolSetScalingVectors_PCG(SUNLinearSolver S, N_Vector s1, N_Vector /*s2*/) {
  return krylov::set(__func__, S, &Content::s, s1);
}

int SUNLinSolSetZeroGuess_PCG(SUNLinearSolver S, sunbooleantype onoff) {
  return krylov::set(__func__, S, &Content::zeroguess, onoff);
}

int SUNLinSolSetup_PCG(SUNLinearSolver S, SUNMatrix /*A*/) {
  return krylov::set_up<Content>(__func__, S);
}

int SUNLinSolNumIters_PCG(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::numiters, -1);
}

sunrealtype SUNLinSolResNorm_PCG(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::resnorm, -1);
}

N_Vector SUNLinSolResid_PCG(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::r, nullptr);
}

sunindextype SUNLinSolLastFlag_PCG(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::last_flag, SUNLS_MEM_NULL);
}

int SUNLinSolSpace_PCG(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return krylov::space(__func__, S, lenrwLS, leniwLS, count_work);
}

int SUNLinSolFree_PCG(SUNLinearSolver S) { return krylov::free_solver<Content>(S, release_work); }
