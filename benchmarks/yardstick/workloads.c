/* One workload per run, through the standard SUNDIALS calls only (6.x or 7.x headers).
 *
 *   workloads                         lists the workloads
 *   workloads NAME[:SIZE] [TIGHTEN]   solves once with tolerances times TIGHTEN, then times it
 *
 * NAME may end in +own, for a user's own vector. The cell_* workloads, which are not in the list,
 * create and free the integrator around a short solve.
 *
 * Prints one JSON object: the best seconds per solve, the seconds of the callbacks alone, the
 * callback count, and samples of the result. -DNO_ARKODE, -DNO_SENS leave those workloads out. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <string.h>

#include <time.h>

#ifdef NO_SENS
#include <cvode/cvode.h>
#else
#include <cvodes/cvodes.h>
#endif
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunmatrix/sunmatrix_band.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>
#ifndef NO_ARKODE
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_mristep.h>
#endif

#include "own_vector.h"
#include "problems.h"

#define OK(call)                              \
  do {                                        \
    if ((call) < 0) {                         \
      fprintf(stderr, "failed: %s\n", #call); \
      exit(1);                                \
    }                                         \
  } while (0)

static SUNContext ctx;
static double tighten = 1, rtol, atol_;
static N_Vector y, y0_, result; /* result is y unless the workload computes something else */
static void* mem;
static CVRhsFn rhs, rhs2;
static CVLsJacFn jac;
static SUNMatrix matrix;
static double t_end;
static int is_own;

static void problem(CVRhsFn f, sunindextype n, double t, double rt, double at) {
  rhs = f, t_end = t, rtol = rt * tighten, atol_ = at * tighten;
  y0_ = N_VNew_Serial(n, ctx);
  if (is_own) make_own(y0_);
  N_VConst(0, y0_);
  result = y = N_VClone(y0_);
}

static void robertson_problem(void) {
  problem(robertson, 3, 1e5, 1e-6, 1e-10);
  DATA(y0_)[0] = 1;
}
static void hires_problem(void) {
  problem(hires, 8, 321.8122, 1e-6, 1e-10);
  DATA(y0_)[0] = 1, DATA(y0_)[7] = 0.0057;
}
static void arenstorf_problem(void) {
  problem(arenstorf, 4, 12.0, 1e-9, 1e-9);
  DATA(y0_)[0] = 0.994, DATA(y0_)[3] = -2.00158510637908252;
}
static void network_problem(double t) {
  network_init();
  problem(network, size, t, 1e-6, 1e-10);
  memcpy(DATA(y0_), net.y0, size * sizeof(double));
  jac = network_jacobian;
}
static void brusselator_problem(CVRhsFn f) {
  problem(f, 2 * size, 10, 1e-6, 1e-9);
  for (int i = 0; i < size; ++i) {
    DATA(y0_)[2 * i] = 1 + sin(6.283185307179586 * (i + 1) / (size + 1));
    DATA(y0_)[2 * i + 1] = 3;
  }
}
static void gray_scott_problem(double t) {
  const int n = size;
  problem(gray_scott, 2 * n * n, t, 1e-6, 1e-9);
  for (int k = 0; k < n * n; ++k) {
    const long row = k / n;
    const double a = 2.5 * (k % n) / n - 1.25, b = 2.5 * row / n - 1.25;
    const double v = 0.25 * exp(-4 * (a * a + b * b)) * (1 + 0.5 * cos(12 * a) * cos(9 * b));
    DATA(y0_)[k] = 1 - 2 * v, DATA(y0_)[n * n + k] = v;
  }
}

static SUNLinearSolver dense(void) {
  matrix = SUNDenseMatrix(N_VGetLength(y), N_VGetLength(y), ctx);
  return SUNLinSol_Dense(y, matrix, ctx);
}
static SUNLinearSolver band(void) {
  matrix = SUNBandMatrix(N_VGetLength(y), 2, 2, ctx);
  return SUNLinSol_Band(y, matrix, ctx);
}

static void cvode(int method, SUNLinearSolver solver) {
  mem = CVodeCreate(method, ctx);
  OK(CVodeInit(mem, rhs, 0, y0_));
  OK(CVodeSStolerances(mem, rtol, atol_));
  OK(CVodeSetMaxNumSteps(mem, 1000000));
  if (solver)
    OK(CVodeSetLinearSolver(mem, solver, matrix));
  else
    OK(CVodeSetNonlinearSolver(mem, SUNNonlinSol_FixedPoint(y, 0, ctx)));
  if (jac) OK(CVodeSetJacFn(mem, jac));
}
static void cvode_solve(void) {
  double t;
  OK(CVodeReInit(mem, 0, y0_));
  OK(CVode(mem, t_end, y, &t, CV_NORMAL));
}

static void bdf_robertson(void) {
  robertson_problem();
  cvode(CV_BDF, dense());
}
static void bdf_hires(void) {
  hires_problem();
  cvode(CV_BDF, dense());
}
static void bdf_network(void) {
  network_problem(1);
  cvode(CV_BDF, dense());
}
static void bdf_band(void) {
  brusselator_problem(brusselator);
  cvode(CV_BDF, band());
}
static void bdf_klu(void) {
  brusselator_problem(brusselator);
  jac = brusselator_sparse_jacobian;
  matrix = SUNSparseMatrix(2 * size, 2 * size, 8 * size, CSR_MAT, ctx);
  cvode(CV_BDF, SUNLinSol_KLU(y, matrix, ctx));
}
static void bdf_gmres(void) {
  gray_scott_problem(40);
  cvode(CV_BDF, SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, ctx));
}
static void adams_orbit(void) {
  arenstorf_problem();
  cvode(CV_ADAMS, NULL);
}

static void cell_robertson(void) { robertson_problem(), t_end = 1e-3; }
static void cell_hires(void) { hires_problem(), t_end = 1e-2; }
static void cell_bdf_solve(void) {
  double t;
  SUNLinearSolver solver = dense();
  cvode(CV_BDF, solver);
  OK(CVode(mem, t_end, y, &t, CV_NORMAL));
  CVodeFree(&mem), SUNLinSolFree(solver), SUNMatDestroy(matrix);
}

#ifndef NO_SENS
enum { kParameters = 10 };
static N_Vector* sens;
static N_Vector lambda;
static int backward = -1;

static void sens_forward(void) {
  network_problem(1e-2);
  cvode(CV_BDF, dense());
  sens = N_VCloneVectorArray(kParameters, y);
  for (int i = 0; i < kParameters; ++i) N_VConst(0, sens[i]);
  OK(CVodeSensInit(mem, kParameters, CV_STAGGERED, NULL, sens));
  OK(CVodeSensEEtolerances(mem));
  OK(CVodeSetSensErrCon(mem, SUNTRUE));
  OK(CVodeSetSensParams(mem, net.forward, net.forward, NULL));
  result = sens[0];
}
static void sens_forward_solve(void) {
  double t;
  for (int i = 0; i < kParameters; ++i) N_VConst(0, sens[i]);
  OK(CVodeReInit(mem, 0, y0_));
  OK(CVodeSensReInit(mem, CV_STAGGERED, sens));
  OK(CVode(mem, t_end, y, &t, CV_NORMAL));
  OK(CVodeGetSens(mem, &t, sens));
}

static void sens_adjoint(void) {
  network_problem(1e-2);
  cvode(CV_BDF, dense());
  OK(CVodeAdjInit(mem, 150, CV_HERMITE));
  lambda = N_VClone(y);
  result = N_VNew_Serial(net.count, ctx);
}
static void sens_adjoint_solve(void) {
  double t;
  int checkpoints;
  OK(CVodeReInit(mem, 0, y0_));
  OK(CVodeAdjReInit(mem));
  OK(CVodeF(mem, t_end, y, &t, CV_NORMAL, &checkpoints));
  N_VConst(0, lambda), DATA(lambda)[0] = 1, N_VConst(0, result);
  if (backward < 0) {
    SUNMatrix A = SUNDenseMatrix(size, size, ctx);
    OK(CVodeCreateB(mem, CV_BDF, &backward));
    OK(CVodeInitB(mem, backward, network_adjoint, t_end, lambda));
    OK(CVodeSStolerancesB(mem, backward, rtol, 100 * atol_));
    OK(CVodeSetMaxNumStepsB(mem, backward, 1000000));
    OK(CVodeSetLinearSolverB(mem, backward, SUNLinSol_Dense(lambda, A, ctx), A));
    OK(CVodeQuadInitB(mem, backward, network_gradient, result));
  } else {
    OK(CVodeReInitB(mem, backward, t_end, lambda));
    OK(CVodeQuadReInitB(mem, backward, result));
  }
  OK(CVodeB(mem, 0, CV_NORMAL));
  OK(CVodeGetQuadB(mem, backward, &t, result));
}
#endif

#ifndef NO_ARKODE
static void* fast;

static void erk(void) {
  mem = ERKStepCreate(rhs, 0, y0_, ctx);
  OK(ERKStepSetTableNum(mem, ARKODE_DORMAND_PRINCE_7_4_5));
  OK(ERKStepSStolerances(mem, rtol, atol_));
  OK(ERKStepSetMaxNumSteps(mem, 1000000));
}
static void erk_solve(void) {
  double t;
  OK(ERKStepReInit(mem, rhs, 0, y0_));
  OK(ERKStepSetStopTime(mem, t_end));
  OK(ERKStepEvolve(mem, t_end, y, &t, ARK_NORMAL));
}
static void erk_orbit(void) {
  arenstorf_problem();
  erk();
}
static void erk_grid(void) {
  gray_scott_problem(2);
  erk();
}

static void ark(SUNLinearSolver solver) {
  mem = ARKStepCreate(rhs2, rhs, 0, y0_, ctx);
  OK(ARKStepSetTableNum(mem, ARKODE_ARK436L2SA_DIRK_6_3_4,
                        rhs2 ? ARKODE_ARK436L2SA_ERK_6_3_4 : ARKODE_ERK_NONE));
  OK(ARKStepSStolerances(mem, rtol, atol_));
  OK(ARKStepSetMaxNumSteps(mem, 1000000));
  OK(ARKStepSetLinearSolver(mem, solver, matrix));
}
static void ark_solve(void) {
  double t;
  OK(ARKStepReInit(mem, rhs2, rhs, 0, y0_));
  OK(ARKStepSetStopTime(mem, t_end));
  OK(ARKStepEvolve(mem, t_end, y, &t, ARK_NORMAL));
}
static void dirk_hires(void) {
  hires_problem();
  ark(dense());
}
static void cell_orbit(void) { arenstorf_problem(), t_end = 1e-2; }
static void cell_erk_solve(void) {
  double t;
  erk();
  OK(ERKStepEvolve(mem, t_end, y, &t, ARK_NORMAL));
  ERKStepFree(&mem);
}
static void cell_dirk_solve(void) {
  double t;
  SUNLinearSolver solver = dense();
  ark(solver);
  OK(ARKStepEvolve(mem, t_end, y, &t, ARK_NORMAL));
  ARKStepFree(&mem), SUNLinSolFree(solver), SUNMatDestroy(matrix);
}
static void imex_band(void) {
  brusselator_problem(brusselator_diffusion);
  rhs2 = brusselator_reaction;
  ark(band());
  OK(ARKStepSetLinear(mem, 0));
}

/* Slow reaction, fast diffusion, both explicit with fixed steps. */
static void mri_grid(void) {
  MRIStepInnerStepper inner = NULL;
  brusselator_problem(brusselator_diffusion);
  rhs2 = brusselator_reaction, t_end = 2;
  const double refine = tighten < 1 ? 0.125 : 1;
  fast = ARKStepCreate(rhs, NULL, 0, y0_, ctx);
  OK(ARKStepSetTableNum(fast, ARKODE_DIRK_NONE, ARKODE_KNOTH_WOLKE_3_3));
  OK(ARKStepSetFixedStep(fast, refine * 20.0 / (size * size)));
  OK(ARKStepSetMaxNumSteps(fast, 1000000));
  OK(ARKStepCreateMRIStepInnerStepper(fast, &inner));
  mem = MRIStepCreate(rhs2, NULL, 0, y0_, inner, ctx);
  OK(MRIStepSetFixedStep(mem, refine * 0.02));
  OK(MRIStepSetMaxNumSteps(mem, 1000000));
}
static void mri_solve(void) {
  double t;
  OK(ARKStepReset(fast, 0, y0_));
  OK(MRIStepReset(mem, 0, y0_));
  OK(MRIStepSetStopTime(mem, t_end));
  OK(MRIStepEvolve(mem, t_end, y, &t, ARK_NORMAL));
}
#endif

static const struct {
  const char* name;
  int size;
  void (*setup)(void), (*solve)(void);
} kWorkloads[] = {
    {"bdf_robertson", 3, bdf_robertson, cvode_solve},
    {"bdf_hires", 8, bdf_hires, cvode_solve},
    {"bdf_network_small", 20, bdf_network, cvode_solve},
    {"bdf_network_medium", 53, bdf_network, cvode_solve},
    {"bdf_network_large", 400, bdf_network, cvode_solve},
    {"bdf_band", 2000, bdf_band, cvode_solve},
    {"bdf_klu", 2000, bdf_klu, cvode_solve},
    {"bdf_gmres", 256, bdf_gmres, cvode_solve},
    {"adams_orbit", 4, adams_orbit, cvode_solve},
#ifndef NO_SENS
    {"sens_forward", 30, sens_forward, sens_forward_solve},
    {"sens_adjoint", 30, sens_adjoint, sens_adjoint_solve},
#endif
#ifndef NO_ARKODE
    {"erk_orbit", 4, erk_orbit, erk_solve},
    {"erk_grid", 512, erk_grid, erk_solve},
    {"dirk_hires", 8, dirk_hires, ark_solve},
    {"imex_band", 2000, imex_band, ark_solve},
    {"mri_grid", 200, mri_grid, mri_solve},
    {"cell_erk", 4, cell_orbit, cell_erk_solve},
    {"cell_dirk", 8, cell_hires, cell_dirk_solve},
#endif
    {"cell_robertson", 3, cell_robertson, cell_bdf_solve},
    {"cell_hires", 8, cell_hires, cell_bdf_solve},
};

static double now(void) {
  struct timespec ts;
  clock_gettime(CLOCK_MONOTONIC, &ts);
  return ts.tv_sec + 1e-9 * ts.tv_nsec;
}

/* The best time per call over batches of at least 10 ms, for about `budget` seconds. */
static double best_time(void (*work)(void), double budget) {
  double best = 1e300;
  long batch = 1;
  const double stop = now() + budget;
  do {
    const double start = now();
    for (long i = 0; i < batch; ++i) work();
    const double spent = now() - start;
    if (spent < 0.01)
      batch *= 2;
    else
      best = fmin(best, spent / batch);
  } while (now() < stop || best == 1e300);
  return best;
}

/* getrusage would count the process that started this one. */
static long peak_kilobytes(void) {
  long peak = 0;
  FILE* status = fopen("/proc/self/status", "r");
  for (char line[256]; status && fgets(line, sizeof line, status);) {
    if (strncmp(line, "VmHWM:", 6) == 0) peak = atol(line + 6);
  }
  if (status) fclose(status);
  return peak;
}

static N_Vector scratch;
static volatile CVRhsFn probed; /* volatile: the call stays indirect, as it is from a library */
static void probe_rhs(void) { probed(0, y0_, scratch, NULL); }
static void probe_jac(void) { jac(0, y0_, scratch, matrix, NULL, NULL, NULL, NULL); }

static double callback_seconds(long n_rhs, long n_rhs2, long n_jac) {
  scratch = N_VClone(y0_);
  probed = rhs;
  double seconds = n_rhs * best_time(probe_rhs, 0.03);
  if ((probed = rhs2)) seconds += n_rhs2 * best_time(probe_rhs, 0.03);
  if (jac) seconds += n_jac * best_time(probe_jac, 0.03);
  return seconds;
}

int main(int argc, char** argv) {
  const int count = sizeof kWorkloads / sizeof *kWorkloads;
  if (argc < 2) {
    for (int i = 0; strncmp(kWorkloads[i].name, "cell_", 5) != 0; ++i) puts(kWorkloads[i].name);
    return 0;
  }
  char* colon = strchr(argv[1], ':');
  if (colon) *colon = 0;
  char* plus = strstr(argv[1], "+own");
  if (plus) *plus = 0, is_own = 1;
  int w = 0;
  while (w < count && strcmp(kWorkloads[w].name, argv[1]) != 0) ++w;
  if (w == count) return fprintf(stderr, "no workload named %s\n", argv[1]), 2;
  size = colon ? atoi(colon + 1) : kWorkloads[w].size;
  if (argc > 2) tighten = atof(argv[2]);

  OK(SUNContext_Create(0, &ctx));
  kWorkloads[w].setup();
  kWorkloads[w].solve();
  const long n_rhs = rhs_calls, n_rhs2 = rhs2_calls, n_jac = jac_calls;
  const sunindextype n = N_VGetLength(result), stride = n > 64 ? n / 61 + 1 : 1;
  printf("{\"rtol\": %g, \"calls\": %ld, \"result\": [", rtol, n_rhs + n_rhs2);
  for (sunindextype i = 0; i < n; i += stride) printf("%s%.17g", i ? ", " : "", DATA(result)[i]);

  printf("], \"kilobytes\": %ld", peak_kilobytes());
  if (tighten == 1) {
    const double seconds = best_time(kWorkloads[w].solve, 0.25);
    printf(", \"seconds\": %g, \"floor\": %g", seconds, callback_seconds(n_rhs, n_rhs2, n_jac));
  }
  puts("}");
  return 0;
}
