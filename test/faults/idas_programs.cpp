#include <idas/idas.h>
#include <idas/idas_bbdpre.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include "faults/program.hpp"

namespace test {
namespace {

using V = N_Vector;

int residual(double /*t*/, V y, V yp, V f, void* /*data*/) {
  return combine("F", 0, 1, y, f, 1, yp);
}

void create(Run& r) {
  r.m = r.keep(IDACreate(r.context), IDAFree);
  r.check(IDAInit(r.m, residual, 0, r.y, r.slope()));
  r.check(IDASStolerances(r.m, 1e-6, 1e-6));
  r.check(IDASetId(r.m, r.vector(1)));
}

void create_dense(Run& r) {
  create(r);
  SUNMatrix matrix = r.keep(SUNDenseMatrix(3, 3, r.context));
  r.check(IDASetLinearSolver(r.m, r.keep(SUNLinSol_Dense(r.y, matrix, r.context)), matrix));
}

void create_krylov(Run& r) {
  create(r);
  r.check(
      IDASetLinearSolver(r.m, r.keep(SUNLinSol_SPGMR(r.y, SUN_PREC_LEFT, 0, r.context)), nullptr));
}

void solve(Run& r) { r.check(IDASolve(r.m, kEnd, &r.t, r.y, r.vector(0), IDA_NORMAL)); }
void restart(Run& r) { r.check(IDAReInit(r.m, 0, r.vector(1), r.slope())); }

void solve_from_guess(Run& r) {
  r.check(IDAReInit(r.m, 0, r.vector(1), r.vector(0)));
  r.check(IDACalcIC(r.m, IDA_YA_YDP_INIT, kEnd));
  if (r.flag == 0) solve(r);
}

void with_jacobian(Run& r) {
  create_dense(r);
  r.check(IDASetJacFn(r.m, [](double, double cj, V, V, V, SUNMatrix j, void*, V, V, V) {
    return diagonal("Jacobian", cj, 1, j);
  }));
  r.check(IDAWFtolerances(r.m, weights));
  r.check(IDARootInit(
      r.m, 1, [](double t, V, V, double* g, void*) { return *g = t - 9, injector()("roots", g); }));
}

void with_products(Run& r) {
  create_krylov(r);
  r.check(IDASetPreconditioner(
      r.m, [](double, V, V, V, double, void*) { return injector()("preconditioner set-up"); },
      [](double, V, V, V, V v, V z, double cj, double, void*) {
        return divide("preconditioner", cj, 1, v, z);
      }));
  r.check(IDASetJacTimes(
      r.m, [](double, V, V, V, double, void*) { return injector()("product set-up"); },
      [](double, V, V, V, V v, V result, double cj, void*, V, V) {
        return combine("product", cj, 1, v, result);
      }));
}

void with_blocks(Run& r) {
  create_krylov(r);
  r.check(IDABBDPrecInit(
      r.m, 3, 1, 1, 1, 1, 0,
      [](sunindextype, double, V y, V yp, V g, void*) {
        return combine("local", 0, 1, y, g, 1, yp);
      },
      [](sunindextype, double, V, V, void*) { return injector()("exchange"); }));
}

void with_sensitivities(Run& r) {
  create_dense(r);
  V start = r.vector(1);
  V slope = r.slope();
  r.check(IDAQuadInit(
      r.m, [](double, V y, V, V out, void*) { return combine("quadrature", 1, 0, y, out); },
      start));
  r.check(IDASensInit(
      r.m, 1, IDA_SIMULTANEOUS,
      [](int, double, V, V, V, V* s, V* sp, V* out, void*, V, V, V) {
        return combine("sensitivity", 0, 1, *s, *out, 1, *sp);
      },
      &start, &slope));
  r.check(IDASensEEtolerances(r.m));
  r.check(IDAQuadSensInit(
      r.m,
      [](int, double, V, V, V* s, V*, V, V* out, void*, V, V, V) {
        return combine("quadrature sensitivity", 1, 0, *s, *out);
      },
      &start));
}

void restart_sensitivities(Run& r) {
  V start = r.vector(1);
  V slope = r.slope();
  restart(r);
  r.check(IDAQuadReInit(r.m, start));
  r.check(IDASensReInit(r.m, IDA_SIMULTANEOUS, &start, &slope));
  r.check(IDAQuadSensReInit(r.m, &start));
}

void solve_adjoint(Run& r) {
  int count = 0;
  int which = 0;
  r.check(IDAAdjInit(r.m, 7, IDA_POLYNOMIAL));
  r.check(IDASolveF(r.m, kEnd, &r.t, r.y, r.vector(0), IDA_NORMAL, &count));
  V slope = r.slope();
  if (r.flag != 0) return;
  N_VScale(-1, slope, slope);
  r.check(IDACreateB(r.m, &which));
  r.check(IDAInitB(
      r.m, which,
      [](double, V, V, V b, V bp, V out, void*) {
        return combine("backward", 0, -1, b, out, 1, bp);
      },
      kEnd, r.vector(1), slope));
  r.check(IDASStolerancesB(r.m, which, 1e-6, 1e-6));
  SUNMatrix matrix = r.keep(SUNDenseMatrix(3, 3, r.context));
  r.check(IDASetLinearSolverB(r.m, which, r.keep(SUNLinSol_Dense(r.y, matrix, r.context)), matrix));
  r.check(IDAQuadInitB(
      r.m, which,
      [](double, V y, V, V, V, V out, void*) {
        return combine("backward quadrature", 1, 0, y, out);
      },
      r.vector(0)));
  r.check(IDASolveB(r.m, 0, IDA_NORMAL));
  r.check(IDAGetB(r.m, which, &r.t, r.y, slope));
}

}  // namespace

std::vector<Program> idas_programs() {
  const std::map<std::string, std::vector<int>> flags = {
      {"F", {IDA_RES_FAIL, IDA_LSETUP_FAIL, IDA_LSOLVE_FAIL, IDA_FWD_FAIL}},
      {"Jacobian", {IDA_LSETUP_FAIL}},
      {"weights", {IDA_ILL_INPUT, IDA_BAD_EWT}},
      {"roots", {IDA_RTFUNC_FAIL}},
      {"preconditioner set-up", {IDA_LSETUP_FAIL}},
      {"preconditioner", {IDA_LSOLVE_FAIL}},
      {"product set-up", {IDA_LSOLVE_FAIL}},
      {"product", {IDA_LSOLVE_FAIL}},
      {"local", {IDA_LSETUP_FAIL}},
      {"exchange", {IDA_LSETUP_FAIL}},
      {"quadrature", {IDA_QRHS_FAIL}},
      {"sensitivity", {IDA_SRES_FAIL}},
      {"quadrature sensitivity", {IDA_QSRHS_FAIL}},
      {"backward", {IDA_RES_FAIL, IDA_LSETUP_FAIL}},
      {"backward quadrature", {IDA_QRHS_FAIL}}};
  return {{"IdaJacobian", with_jacobian, solve_from_guess, restart, flags},
          {"IdaProducts", with_products, solve, restart, flags},
          {"IdaBlocks", with_blocks, solve_from_guess, restart, flags},
          {"IdasForward", with_sensitivities, solve, restart_sensitivities, flags},
          {"IdasAdjoint", create_dense, solve_adjoint, [](Run& r) { IDAAdjFree(r.m), restart(r); },
           flags}};
}

}  // namespace test
