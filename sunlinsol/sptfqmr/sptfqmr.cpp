// Transpose-free QMR, with the weights that Freund (1993) takes from the residuals of CGS. Each
// half step is tested by its residual, which a recurrence gives without a further product.
#include <sunlinsol/sunlinsol_sptfqmr.h>

#include <utility>

#include "sunlinsol/krylov.hpp"
#include "sunlinsol/options.hpp"

namespace {

namespace krylov = gnomon::krylov;
using Content = _SUNLinearSolverContent_SPTFQMR;

class Solve {
 public:
  Solve(Content& c, const krylov::System& system)
      : c_(c),
        system_(system),
        residual_(c.r[0]),
        w_(c.r[1]),
        a_u_(c.q),
        a_d_(c.p),
        correction_(c.vtemp2) {}

  int run(N_Vector x, N_Vector b) {
    if (const int flag = system_.initial_residual(x, b, residual_, c_.vtemp1)) return flag;
    const double initial = tau_ = std::sqrt(N_VDotProd(residual_, residual_));
    krylov::note_residual(c_, initial);
    if (initial <= system_.tolerance) {
      if (system_.zero_guess) N_VConst(0, x);
      return SUNLS_SUCCESS;
    }
    if (const int flag = iterate()) return flag;
    const int result = krylov::verdict(c_.resnorm, initial, system_.tolerance);
    if (result == SUNLS_CONV_FAIL) return result;
    const int flag = system_.finish(correction_, x, c_.vtemp1, c_.v);
    return flag != SUNLS_SUCCESS ? flag : result;
  }

 private:
  int iterate() {
    for (N_Vector copy : {c_.r_star, w_, c_.u}) N_VScale(1, residual_, copy);
    for (N_Vector empty : {c_.v, c_.d, a_d_, correction_}) N_VConst(0, empty);
    double w_norm = tau_;
    for (double rho = tau_ * tau_; krylov::is_usable_divisor(rho);) {
      ++c_.numiters;
      if (const int flag = system_.apply(c_.u, a_u_, c_.vtemp1)) return flag;
      N_VLinearSum(1, c_.v, 1, a_u_, c_.v);
      const double sigma = N_VDotProd(c_.v, c_.r_star);
      if (!krylov::is_usable_divisor(sigma)) break;
      const double alpha = rho / sigma;
      N_VLinearSum(1, w_, -alpha, a_u_, w_);
      turn(alpha);

      N_VLinearSum(1, c_.u, -alpha, c_.v, c_.u);
      if (const int flag = system_.apply(c_.u, a_u_, c_.vtemp1)) return flag;
      N_VLinearSum(1, w_, -alpha, a_u_, w_);
      const double last_norm = std::exchange(w_norm, std::sqrt(N_VDotProd(w_, w_)));
      move(alpha, std::sqrt(last_norm) * std::sqrt(w_norm));
      if (is_over()) break;
      turn(alpha);
      move(alpha, w_norm);
      if (is_over() || c_.numiters >= c_.maxl) break;

      const double next_rho = N_VDotProd(w_, c_.r_star);
      const double beta = next_rho / rho;
      N_VLinearSum(1, w_, beta, c_.u, c_.u);
      N_VLinearSum(beta, a_u_, beta * beta, c_.v, c_.v);
      rho = next_rho;
    }
    return SUNLS_SUCCESS;
  }

  // Turns the direction towards u.
  void turn(double alpha) {
    const double kept = theta_ * theta_ * eta_ / alpha;
    N_VLinearSum(1, c_.u, kept, c_.d, c_.d);
    N_VLinearSum(1, a_u_, kept, a_d_, a_d_);
  }

  // Half a step along it.
  void move(double alpha, double weight) {
    theta_ = weight / tau_;
    const double cosine_square = 1 / (1 + theta_ * theta_);
    tau_ *= theta_ * std::sqrt(cosine_square);
    eta_ = cosine_square * alpha;
    N_VLinearSum(1, correction_, eta_, c_.d, correction_);
    N_VLinearSum(1, residual_, -eta_, a_d_, residual_);
    krylov::note_residual(c_, std::sqrt(N_VDotProd(residual_, residual_)));
  }

  bool is_over() const {
    return c_.resnorm <= system_.tolerance || !krylov::is_usable_divisor(tau_);
  }

  Content& c_;
  const krylov::System& system_;
  N_Vector residual_;
  N_Vector w_;
  N_Vector a_u_;  // the operator times u
  N_Vector a_d_;  // and times the direction
  N_Vector correction_;
  double tau_ = 0;
  double theta_ = 0;
  double eta_ = 0;
};

bool allocate_work(Content& c, N_Vector pattern) {
  c.r = N_VCloneVectorArray(2, pattern);
  return c.r != nullptr && krylov::clone_all(pattern, {&c.r_star, &c.q, &c.d, &c.v, &c.p, &c.u,
                                                       &c.vtemp1, &c.vtemp2});
}

void release_work(Content& c) {
  N_VDestroyVectorArray(c.r, 2);
  for (N_Vector v : {c.r_star, c.q, c.d, c.v, c.p, c.u, c.vtemp1, c.vtemp2}) N_VDestroy(v);
}

gnomon::Workspace count_work(const Content& c) {
  gnomon::Workspace total;
  total.add_vectors(10, c.vtemp1);
  return total;
}

}  // namespace

SUNLinearSolver SUNLinSol_SPTFQMR(N_Vector y, int pretype, int maxl, SUNContext sunctx) {
  static constexpr gnomon::Key kKeys[] = {gnomon::key<SUNLinSol_SPTFQMRSetPrecType>("prec_type"),
                                          gnomon::key<SUNLinSol_SPTFQMRSetMaxl>("maxl")};
  return krylov::new_solver<Content>(
      __func__, y, pretype, maxl, sunctx,
      {SUNLinSolGetType_SPTFQMR, SUNLinSolGetID_SPTFQMR, SUNLinSolSetATimes_SPTFQMR,
       SUNLinSolSetPreconditioner_SPTFQMR, SUNLinSolSetScalingVectors_SPTFQMR,
       SUNLinSolSetZeroGuess_SPTFQMR, SUNLinSolInitialize_SPTFQMR, SUNLinSolSetup_SPTFQMR,
       SUNLinSolSolve_SPTFQMR, SUNLinSolNumIters_SPTFQMR, SUNLinSolResNorm_SPTFQMR,
       SUNLinSolLastFlag_SPTFQMR, SUNLinSolSpace_SPTFQMR, SUNLinSolResid_SPTFQMR,
       SUNLinSolFree_SPTFQMR, gnomon::set_solver_options<kKeys>},
      [&](Content& c) { return allocate_work(c, y); });
}

int SUNLinSolSolve_SPTFQMR(SUNLinearSolver S, SUNMatrix /*A*/, N_Vector x, N_Vector b,
                           sunrealtype tol) {
  return krylov::solve(
      __func__, S, &Content::vtemp1, x, b, tol,
      [&](Content& c, const krylov::System& system) { return Solve(c, system).run(x, b); });
}

int SUNLinSol_SPTFQMRSetPrecType(SUNLinearSolver S, int pretype) {
  return krylov::set_pretype<Content>(__func__, S, pretype);
}

int SUNLinSol_SPTFQMRSetMaxl(SUNLinearSolver S, int maxl) {
  return krylov::set_max_iterations<Content>(__func__, S, maxl);
}

int SUNLinSolSetInfoFile_SPTFQMR(SUNLinearSolver LS, FILE* info_file) {
  return krylov::set(__func__, LS, &Content::info_file, info_file);
}

int SUNLinSolSetPrintLevel_SPTFQMR(SUNLinearSolver LS, int print_level) {
  return krylov::set_print_level<Content>(__func__, LS, print_level);
}

SUNLinearSolver_Type SUNLinSolGetType_SPTFQMR(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_ITERATIVE;
}

SUNLinearSolver_ID SUNLinSolGetID_SPTFQMR(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_SPTFQMR; }

int SUNLinSolInitialize_SPTFQMR(SUNLinearSolver S) {
  return krylov::initialize<Content>(__func__, S);
}

int SUNLinSolSetATimes_SPTFQMR(SUNLinearSolver S, void* A_data, SUNATimesFn ATimes) {
  return krylov::set_product<Content>(__func__, S, A_data, ATimes);
}

int SUNLinSolSetPreconditioner_SPTFQMR(SUNLinearSolver S, void* P_data, SUNPSetupFn Pset,
                                       SUNPSolveFn Psol) {
  return krylov::set_preconditioner<Content>(__func__, S, P_data, Pset, Psol);
}

int SUNLinSolSetScalingVectors_SPTFQMR(SUNLinearSolver S, N_Vector s1, N_Vector s2) {
  return krylov::set_scaling<Content>(__func__, S, s1, s2);
}

int SUNLinSolSetZeroGuess_SPTFQMR(SUNLinearSolver S, sunbooleantype onoff) {
  return krylov::set(__func__, S, &Content::zeroguess, onoff);
}

int SUNLinSolSetup_SPTFQMR(SUNLinearSolver S, SUNMatrix /*A*/) {
  return krylov::set_up<Content>(__func__, S);
}

int SUNLinSolNumIters_SPTFQMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::numiters, -1);
}

sunrealtype SUNLinSolResNorm_SPTFQMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::resnorm, -1);
}

N_Vector SUNLinSolResid_SPTFQMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::vtemp1, nullptr);
}

sunindextype SUNLinSolLastFlag_SPTFQMR(SUNLinearSolver S) {
  return krylov::get(__func__, S, &Content::last_flag, SUNLS_MEM_NULL);
}

int SUNLinSolSpace_SPTFQMR(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return krylov::space(__func__, S, lenrwLS, leniwLS, count_work);
}

int SUNLinSolFree_SPTFQMR(SUNLinearSolver S) {
  return krylov::free_solver<Content>(S, release_work);
}
