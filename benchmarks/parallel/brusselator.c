/* A reaction-diffusion problem on a periodic square, through the standard interface.
 *
 *   brusselator erk|bdf|imex openmp|pthreads|mpi SIDE
 *
 * There are 2 SIDE^2 unknowns, on two threads or on the ranks of mpirun. The initial value repeats
 * every kTile points, so the classical Runge-Kutta method on one tile gives a reference. Prints one
 * line of JSON. */
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_openmp.h>
#include <nvector/nvector_parallel.h>
#include <nvector/nvector_pthreads.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include "../context.h"

enum { kTile = 20, kThreads = 2 };
static const double kRelative = 1e-5, kAbsolute = 1e-8;

/* Each row of the grid has all its u, and then all its v. */
typedef struct {
  long side, rows, first_row;
  double diffusion;
  int threads, ranks, rank;
  double *above, *below; /* the neighbours' rows, or NULL without ranks */
} Grid;

static long reductions = 0;

int MPI_Allreduce(const void* sent, void* received, int count, MPI_Datatype type, MPI_Op operation,
                  MPI_Comm comm) {
  ++reductions;
  return PMPI_Allreduce(sent, received, count, type, operation, comm);
}

static inline void point_slope(long n, double d, double reacts, long i, long left, long right,
                               const double* up, const double* y, const double* down,
                               double* restrict f) {
  const double u = y[i], v = y[n + i], made = u * u * v - 3 * u;
  f[i] = d * (y[left] + y[right] + up[i] + down[i] - 4 * u) + reacts * (1 - u + made);
  f[n + i] = d * (y[n + left] + y[n + right] + up[n + i] + down[n + i] - 4 * v) - reacts * made;
}

/* The diffusion and the reaction, each times 0 or 1. */
static void slopes(const Grid* g, double diffuses, double reacts, const double* y, double* f) {
  const long n = g->side, width = 2 * n;
  const double* last = y + (g->rows - 1) * width;
  if (g->above != NULL) {
    const int next = (g->rank + 1) % g->ranks, before = (g->rank + g->ranks - 1) % g->ranks;
    MPI_Sendrecv(last, (int)width, MPI_DOUBLE, next, 0, g->above, (int)width, MPI_DOUBLE, before, 0,
                 MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    MPI_Sendrecv(y, (int)width, MPI_DOUBLE, before, 1, g->below, (int)width, MPI_DOUBLE, next, 1,
                 MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }
  const double d = diffuses * g->diffusion;
#pragma omp parallel for num_threads(g->threads) schedule(static)
  for (long j = 0; j < g->rows; ++j) {
    const double* row = y + j * width;
    const double* up = j > 0 ? row - width : g->above != NULL ? g->above : last;
    const double* down = j + 1 < g->rows ? row + width : g->below != NULL ? g->below : y;
    double* out = f + j * width;
    point_slope(n, d, reacts, 0, n - 1, 1, up, row, down, out);
#pragma omp simd
    for (long i = 1; i < n - 1; ++i) point_slope(n, d, reacts, i, i - 1, i + 1, up, row, down, out);
    point_slope(n, d, reacts, n - 1, n - 2, 0, up, row, down, out);
  }
}

static int whole(double t, N_Vector y, N_Vector f, void* grid) {
  slopes(grid, 1, 1, N_VGetArrayPointer(y), N_VGetArrayPointer(f));
  return 0;
}

static int diffusion(double t, N_Vector y, N_Vector f, void* grid) {
  slopes(grid, 1, 0, N_VGetArrayPointer(y), N_VGetArrayPointer(f));
  return 0;
}

static int reaction(double t, N_Vector y, N_Vector f, void* grid) {
  slopes(grid, 0, 1, N_VGetArrayPointer(y), N_VGetArrayPointer(f));
  return 0;
}

static void set_initial(const Grid* g, double* y) {
  const double angle = 2 * M_PI / kTile;
  for (long j = 0; j < g->rows; ++j) {
    for (long i = 0; i < g->side; ++i) {
      y[2 * j * g->side + i] = 1 + 0.5 * sin(angle * (double)(i % kTile));
      y[(2 * j + 1) * g->side + i] = 3 + cos(angle * (double)((g->first_row + j) % kTile));
    }
  }
}

static double error_of(const Grid* g, const double* y, double end) {
  enum { kSize = 2 * kTile * kTile, kSteps = 2000 };
  const Grid tile = {kTile, kTile, 0, g->diffusion, 1, 1, 0, NULL, NULL};
  const double h = end / kSteps, nodes[] = {0.5, 0.5, 1, 0}, weights[] = {1, 2, 2, 1};
  double exact[kSize], start[kSize], stage[kSize], k[kSize], worst = 0;
  set_initial(&tile, exact);
  for (int step = 0; step < kSteps; ++step) {
    memcpy(start, exact, sizeof exact);
    for (int s = 0; s < 4; ++s) {
      slopes(&tile, 1, 1, s == 0 ? start : stage, k);
      for (int i = 0; i < kSize; ++i) {
        stage[i] = start[i] + h * nodes[s] * k[i];
        exact[i] += h * weights[s] / 6 * k[i];
      }
    }
  }
  for (long line = 0; line < 2 * g->rows; ++line) {
    const double* reference = exact + (2 * g->first_row + line) % (2 * kTile) * kTile;
    for (long i = 0; i < g->side; ++i) {
      const double gap = fabs(y[line * g->side + i] - reference[i % kTile]);
      worst = isnan(gap) ? HUGE_VAL : fmax(worst, gap);
    }
  }
  PMPI_Allreduce(MPI_IN_PLACE, &worst, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return worst;
}

/* From the creation of the solver to its end. Gives the number of steps, or -1. */
static long solve(const char* method, Grid* g, N_Vector y, double end) {
  SUNContext context = y->sunctx;
  SUNLinearSolver gmres =
      strcmp(method, "erk") != 0 ? SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, context) : NULL;
  double t = 0;
  long steps = 0;
  int flag = -1;
  if (strcmp(method, "erk") == 0) {
    void* memory = ERKStepCreate(whole, 0, y, context);
    ERKStepSetUserData(memory, g);
    /* The defaults of SUNDIALS 6. Those of 7 would end with five times the error. */
    ERKStepSetTableNum(memory, ARKODE_ZONNEVELD_5_3_4);
    ERKStepSetAdaptivityMethod(memory, ARK_ADAPT_PI, SUNTRUE, SUNFALSE, NULL);
    ERKStepSetErrorBias(memory, 1.2);
    ERKStepSetFixedStepBounds(memory, 1, 1.5);
    ERKStepSStolerances(memory, kRelative, kAbsolute);
    flag = ERKStepEvolve(memory, end, y, &t, ARK_NORMAL);
    ERKStepGetNumSteps(memory, &steps);
    ERKStepFree(&memory);
  } else if (strcmp(method, "bdf") == 0) {
    void* memory = CVodeCreate(CV_BDF, context);
    CVodeInit(memory, whole, 0, y);
    CVodeSetUserData(memory, g);
    CVodeSStolerances(memory, kRelative, kAbsolute);
    CVodeSetLinearSolver(memory, gmres, NULL);
    flag = CVode(memory, end, y, &t, CV_NORMAL);
    CVodeGetNumSteps(memory, &steps);
    CVodeFree(&memory);
  } else if (strcmp(method, "imex") == 0) {
    void* memory = ARKStepCreate(reaction, diffusion, 0, y, context);
    ARKStepSetUserData(memory, g);
    ARKStepSStolerances(memory, kRelative, kAbsolute);
    ARKStepSetLinearSolver(memory, gmres, NULL);
    flag = ARKStepEvolve(memory, end, y, &t, ARK_NORMAL);
    ARKStepGetNumSteps(memory, &steps);
    ARKStepFree(&memory);
  }
  if (gmres != NULL) SUNLinSolFree(gmres);
  return flag == 0 ? steps : -1;
}

/* The fused operations are on, since they are the faster setting for SUNDIALS. */
static N_Vector new_vector(const char* kind, Grid* g, SUNContext context) {
  const sunindextype n = (sunindextype)(2 * g->side * g->side);
  N_Vector y = NULL;
  if (strcmp(kind, "mpi") == 0) {
    g->threads = 1;
    g->first_row = g->side * g->rank / g->ranks;
    g->rows = g->side * (g->rank + 1) / g->ranks - g->first_row;
    g->above = malloc(4 * g->side * sizeof(double));
    g->below = g->above + 2 * g->side;
    y = N_VNew_Parallel(MPI_COMM_WORLD, (sunindextype)(2 * g->side * g->rows), n, context);
    N_VEnableFusedOps_Parallel(y, SUNTRUE);
  } else if (strcmp(kind, "openmp") == 0) {
    N_VEnableFusedOps_OpenMP(y = N_VNew_OpenMP(n, kThreads, context), SUNTRUE);
  } else if (strcmp(kind, "pthreads") == 0) {
    N_VEnableFusedOps_Pthreads(y = N_VNew_Pthreads(n, kThreads, context), SUNTRUE);
  }
  return y;
}

int main(int argc, char** argv) {
  const long side = argc == 4 ? strtol(argv[3], NULL, 10) : 0;
  if (side < kTile || side % kTile != 0) {
    fprintf(stderr, "usage: brusselator erk|bdf|imex openmp|pthreads|mpi SIDE, a multiple of %d\n",
            kTile);
    return 2;
  }
  const int stiff = strcmp(argv[1], "erk") != 0;
  const double end = stiff ? 0.5 : 2;
  Grid g = {side, side, 0, stiff ? 30 : 3, kThreads, 1, 0, NULL, NULL};
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_size(MPI_COMM_WORLD, &g.ranks);
  MPI_Comm_rank(MPI_COMM_WORLD, &g.rank);
  SUNContext context = new_context();
  N_Vector y = new_vector(argv[2], &g, context);
  if (y == NULL) MPI_Abort(MPI_COMM_WORLD, 2);
  set_initial(&g, N_VGetArrayPointer(y));

  MPI_Barrier(MPI_COMM_WORLD);
  reductions = 0;
  const double start = MPI_Wtime();
  const long steps = solve(argv[1], &g, y, end);
  MPI_Barrier(MPI_COMM_WORLD);
  const double seconds = MPI_Wtime() - start;
  const double error = error_of(&g, N_VGetArrayPointer(y), end);
  if (g.rank == 0)
    printf("{\"seconds\": %g, \"steps\": %ld, \"reductions\": %ld, \"error\": %g}\n", seconds,
           steps, reductions, fmin(error, 1e300));

  N_VDestroy(y);
  SUNContext_Free(&context);
  free(g.above);
  MPI_Finalize();
  return steps < 0;
}
