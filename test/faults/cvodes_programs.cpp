#include <cvodes/cvodes.h>
#include <cvodes/cvodes_bbdpre.h>
#include <gnomon/toolbox.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#ifdef WITH_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif

#include <cmath>

#include "faults/program.hpp"

namespace test {
namespace {

using V = N_Vector;

int f(double /*t*/, V y, V slope, void* /*data*/) { return combine("f", 0, -1, y, slope); }

void create(Run& r) {
  r.m = r.keep(CVodeCreate(CV_BDF, r.context), CVodeFree);
  r.check(CVodeInit(r.m, f, 0, r.y));
  r.check(CVodeSStolerances(r.m, 1e-6, 1e-6));
}

void create_dense(Run& r) {
  create(r);
  SUNMatrix matrix = r.keep(SUNDenseMatrix(3, 3, r.context));
  r.check(CVodeSetLinearSolver(r.m, r.keep(SUNLinSol_Dense(r.y, matrix, r.context)), matrix));
}

void create_krylov(Run& r) {
  create(r);
  r.check(CVodeSetLinearSolver(r.m, r.keep(SUNLinSol_SPGMR(r.y, SUN_PREC_LEFT, 0, r.context)),
                               nullptr));
}

void solve(Run& r) { r.check(CVode(r.m, kEnd, r.y, &r.t, CV_NORMAL)); }
void restart(Run& r) { r.check(CVodeReInit(r.m, 0, r.vector(1))); }

void with_jacobian(Run& r) {
  create_dense(r);
  r.check(CVodeSetJacFn(r.m, [](double, V, V, SUNMatrix j, void*, V, V, V) {
    return diagonal("Jacobian", 0, -1, j);
  }));
  r.check(CVodeWFtolerances(r.m, weights));
  r.check(CVodeRootInit(
      r.m, 1, [](double t, V, double* g, void*) { return *g = t - 9, injector()("roots", g); }));
  r.check(CVodeSetProjFn(r.m, [](double, V, V move, double, V, void*) {
    return injector()("projection", N_VGetArrayPointer(move));
  }));
}

void with_whole_matrix(Run& r) {
  create_dense(r);
  r.check(
      CVodeSetLinSysFn(r.m, [](double, V, V, SUNMatrix a, int, int* fresh, double gamma, void*, V,
                               V, V) { return *fresh = 1, diagonal("Jacobian", 1, gamma, a); }));
  const auto watch = [](double t, V, double* g, void*) {
    return *g = std::sin(90 * t), injector()("roots", g);
  };
  r.check(GnSetEvents(r.m, 1, watch, [](double, V y, const int*, void*) {
    return injector()("handler", N_VGetArrayPointer(y));
  }));
}

void with_products(Run& r) {
  create_krylov(r);
  r.check(CVodeSetPreconditioner(
      r.m,
      [](double, V, V, int, int* fresh, double, void*) {
        return *fresh = 1, injector()("preconditioner set-up");
      },
      [](double, V, V, V v, V z, double gamma, double, int, void*) {
        return divide("preconditioner", 1, gamma, v, z);
      }));
  r.check(CVodeSetJacTimes(
      r.m, [](double, V, V, void*) { return injector()("product set-up"); },
      [](V v, V result, double, V, V, void*, V) { return combine("product", 0, -1, v, result); }));
}

void with_blocks(Run& r) {
  create_krylov(r);
  r.check(CVBBDPrecInit(
      r.m, 3, 1, 1, 1, 1, 0,
      [](sunindextype, double, V y, V g, void*) { return combine("local", 0, -1, y, g); },
      [](sunindextype, double, V, void*) { return injector()("exchange"); }));
}

void with_band(Run& r) {
  create(r);
  SUNMatrix matrix = r.keep(SUNBandMatrix(3, 1, 1, r.context));
  r.check(CVodeSetLinearSolver(r.m, r.keep(SUNLinSol_Band(r.y, matrix, r.context)), matrix));
}

void with_sensitivities(Run& r) {
  create_dense(r);
  V start = r.vector(1);
  r.check(CVodeQuadInit(
      r.m, [](double, V y, V slope, void*) { return combine("quadrature", 1, 0, y, slope); },
      start));
  r.check(CVodeSensInit(
      r.m, 1, CV_STAGGERED,
      [](int, double, V, V, V* s, V* slope, void*, V, V) {
        return combine("sensitivity", 0, -1, *s, *slope);
      },
      &start));
  r.check(CVodeSensEEtolerances(r.m));
  r.check(CVodeQuadSensInit(
      r.m,
      [](int, double, V, V* s, V, V* slope, void*, V, V) {
        return combine("quadrature sensitivity", 1, 0, *s, *slope);
      },
      &start));
}

void restart_sensitivities(Run& r) {
  V start = r.vector(1);
  restart(r);
  r.check(CVodeQuadReInit(r.m, start));
  r.check(CVodeSensReInit(r.m, CV_STAGGERED, &start));
  r.check(CVodeQuadSensReInit(r.m, &start));
}

// The adjoint decays towards the start as y does towards the end.
void solve_adjoint(Run& r) {
  int count = 0;
  int which = 0;
  r.check(CVodeAdjInit(r.m, 7, CV_HERMITE));
  r.check(CVodeF(r.m, kEnd, r.y, &r.t, CV_NORMAL, &count));
  if (r.flag != 0) return;
  r.check(CVodeCreateB(r.m, CV_BDF, &which));
  r.check(CVodeInitB(
      r.m, which,
      [](double, V, V b, V slope, void*) { return combine("backward", 0, 1, b, slope); }, kEnd,
      r.vector(1)));
  r.check(CVodeSStolerancesB(r.m, which, 1e-6, 1e-6));
  r.check(CVodeSetLinearSolverB(
      r.m, which, r.keep(SUNLinSol_SPGMR(r.y, SUN_PREC_NONE, 0, r.context)), nullptr));
  r.check(CVodeQuadInitB(
      r.m, which,
      [](double, V y, V, V slope, void*) { return combine("backward quadrature", 1, 0, y, slope); },
      r.vector(0)));
  r.check(CVodeB(r.m, 0, CV_NORMAL));
  r.check(CVodeGetB(r.m, which, &r.t, r.y));
}

}  // namespace

std::vector<Program> cvodes_programs() {
  const std::map<std::string, std::vector<int>> flags = {
      {"f", {CV_RHSFUNC_FAIL, CV_LSETUP_FAIL, CV_LSOLVE_FAIL, CV_FWD_FAIL}},
      {"Jacobian", {CV_LSETUP_FAIL}},
      {"weights", {CV_ILL_INPUT}},
      {"roots", {CV_RTFUNC_FAIL}},
      {"handler", {GN_EVENT_FAIL}},
      {"projection", {CV_PROJFUNC_FAIL}},
      {"preconditioner set-up", {CV_LSETUP_FAIL}},
      {"preconditioner", {CV_LSOLVE_FAIL}},
      {"product set-up", {CV_LSOLVE_FAIL}},
      {"product", {CV_LSOLVE_FAIL}},
      {"local", {CV_LSETUP_FAIL}},
      {"exchange", {CV_LSETUP_FAIL}},
      {"quadrature", {CV_QRHSFUNC_FAIL}},
      {"sensitivity", {CV_SRHSFUNC_FAIL}},
      {"quadrature sensitivity", {CV_QSRHSFUNC_FAIL}},
      {"backward", {CV_RHSFUNC_FAIL, CV_LSOLVE_FAIL}},
      {"backward quadrature", {CV_QRHSFUNC_FAIL}}};
  std::vector<Program> all = {
      {"CvodeJacobian", with_jacobian, solve, restart, flags},
      {"CvodeEvents", with_whole_matrix, solve, restart, flags},
      {"CvodeProducts", with_products, solve, restart, flags},
      {"CvodeBlocks", with_blocks, solve, restart, flags},
      {"CvodeBand", with_band, solve, restart, flags},
      {"CvodesForward", with_sensitivities, solve, restart_sensitivities, flags},
      {"CvodesAdjoint", create_dense, solve_adjoint, [](Run& r) { CVodeAdjFree(r.m), restart(r); },
       flags}};
#ifdef WITH_KLU
  const auto with_klu = [](Run& r) {
    create(r);
    SUNMatrix matrix = r.keep(SUNSparseMatrix(3, 3, 1, CSC_MAT, r.context));
    r.check(CVodeSetLinearSolver(r.m, r.keep(SUNLinSol_KLU(r.y, matrix, r.context)), matrix));
  };
  all.push_back({"CvodeKlu", with_klu, solve, restart, flags});
  // The search for the pattern starts far from the solution, and gives way if f refuses that.
  all.back().flags["f"].push_back(CV_SUCCESS);
#endif
  return all;
}

}  // namespace test
