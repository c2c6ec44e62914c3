/* Reads "PROBLEM TOLERANCE" lines, and answers each with the seconds of the fastest of several
 * solves, the steps, and the solution. A solve includes making and freeing the integrator. */
#include <ida/ida.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <time.h>

#include "../context.h"

/* dense: the Chemical Akzo Nobel problem of the IVP test set, with a Jacobian by differences. */

static int akzo(double t, N_Vector yy, N_Vector yyp, N_Vector ff, void* data) {
  const double* y = N_VGetArrayPointer(yy);
  const double* yp = N_VGetArrayPointer(yyp);
  double* f = N_VGetArrayPointer(ff);
  if (y[1] < 0) return 1;
  const double root = sqrt(y[1]);
  const double r1 = 18.7 * (y[0] * y[0]) * (y[0] * y[0]) * root;
  const double r2 = 0.58 * y[2] * y[3] - 0.58 / 34.4 * y[0] * y[4];
  const double r4 = 0.09 * y[0] * y[3] * y[3];
  const double r5 = 0.42 * y[5] * y[5] * root;
  f[0] = yp[0] + 2 * r1 - r2 + r4;
  f[1] = yp[1] + 0.5 * r1 + r4 + 0.5 * r5 - 3.3 * (0.9 / 737 - y[1]);
  f[2] = yp[2] - r1 + r2;
  f[3] = yp[3] + r2 + 2 * r4;
  f[4] = yp[4] - r2 - r5;
  f[5] = 115.83 * y[0] * y[3] - y[5];
  return 0;
}

static void start_akzo(double* y, double* id) {
  const double first[] = {0.444, 0.00123, 0, 0.007, 0, 0};
  for (int i = 0; i < 6; ++i) y[i] = first[i], id[i] = i < 5;
}

/* band: a front of u' = 0.2 div grad u + 100 u (1 - u) on the unit square, whose boundary values
 * are algebraic, with a Jacobian by differences. */

enum { kSide = 32, kCells = kSide * kSide };

static int front(double t, N_Vector yy, N_Vector yyp, N_Vector ff, void* data) {
  const double* u = N_VGetArrayPointer(yy);
  const double* up = N_VGetArrayPointer(yyp);
  double* restrict f = N_VGetArrayPointer(ff);
  const double diffusion = 0.2 * (kSide - 1) * (kSide - 1);
  memcpy(f, u, kCells * sizeof(double));
  for (int row = kSide; row < kCells - kSide; row += kSide) {
    for (int i = row + 1; i < row + kSide - 1; ++i)
      f[i] = up[i] - diffusion * (u[i - 1] + u[i + 1] + u[i - kSide] + u[i + kSide] - 4 * u[i]) -
             100 * u[i] * (1 - u[i]);
  }
  return 0;
}

static void start_front(double* u, double* id) {
  for (int i = 0; i < kCells; ++i) {
    const int column = i % kSide;
    const int row = i / kSide;
    id[i] = column % (kSide - 1) != 0 && row % (kSide - 1) != 0;
    u[i] = id[i] * exp(-0.2 * ((column - 9) * (column - 9) + (row - 12) * (row - 12)));
  }
}

/* klu: a power grid after a disturbance. Its buses form a ring with chords, and each has a machine.
 * The unknowns of a bus are the machine's angle and speed, and the bus's angle, which is algebraic.
 * The sine of an angle across a line is taken to third order. */

enum { kBuses = 400, kUnknowns = 3 * kBuses, kChord = 20, kEntries = 11 * kBuses };
static const double kDamping = 0.4;
static const double kMachine = 8;
static const double kLine = 5;
static int neighbours[kBuses][4]; /* the places of their angles */

static double flow(double angle) { return angle * (1 - angle * angle * (1.0 / 6)); }
static double slope(double angle) { return 1 - 0.5 * angle * angle; }

static int grid(double t, N_Vector yy, N_Vector yyp, N_Vector ff, void* data) {
  const double* y = N_VGetArrayPointer(yy);
  const double* yp = N_VGetArrayPointer(yyp);
  double* restrict f = N_VGetArrayPointer(ff);
  for (int bus = 0, i = 0; bus < kBuses; ++bus, i += 3) {
    const double power = kMachine * flow(y[i] - y[i + 2]);
    f[i] = yp[i] - y[i + 1];
    f[i + 1] = yp[i + 1] + kDamping * y[i + 1] + power;
    f[i + 2] = -power;
    for (int k = 0; k < 4; ++k) f[i + 2] += kLine * flow(y[i + 2] - y[neighbours[bus][k]]);
  }
  return 0;
}

static int grid_jacobian(double t, double cj, N_Vector yy, N_Vector yyp, N_Vector ff,
                         SUNMatrix matrix, void* data, N_Vector work1, N_Vector work2,
                         N_Vector work3) {
  const double* y = N_VGetArrayPointer(yy);
  sunindextype* starts = SUNSparseMatrix_IndexPointers(matrix);
  sunindextype* places = SUNSparseMatrix_IndexValues(matrix);
  double* values = SUNSparseMatrix_Data(matrix);
  for (int bus = 0, i = 0, first = 0; bus < kBuses; ++bus, i += 3, first += 11) {
    const double machine = kMachine * slope(y[i] - y[i + 2]);
    const int* near = neighbours[bus];
    const int columns[] = {i, i + 1, i, i + 1, i + 2, i, i + 2, near[0], near[1], near[2], near[3]};
    double own[11] = {cj, -1, machine, cj + kDamping, -machine, -machine, machine};
    for (int k = 0; k < 4; ++k) {
      own[7 + k] = -kLine * slope(y[i + 2] - y[near[k]]);
      own[6] -= own[7 + k];
    }
    for (int k = 0; k < 11; ++k) places[first + k] = columns[k], values[first + k] = own[k];
    starts[i] = first, starts[i + 1] = first + 2, starts[i + 2] = first + 5;
  }
  starts[kUnknowns] = kEntries;
  return 0;
}

static void start_grid(double* y, double* id) {
  const int offsets[] = {1, kBuses - 1, kChord, kBuses - kChord};
  for (int bus = 0, i = 0; bus < kBuses; ++bus, i += 3) {
    for (int k = 0; k < 4; ++k) neighbours[bus][k] = 3 * ((bus + offsets[k]) % kBuses) + 2;
    y[i] = 0.4 * sin(0.7 * bus * bus), y[i + 1] = y[i + 2] = 0;
    id[i] = id[i + 1] = 1, id[i + 2] = 0;
  }
}

typedef struct {
  const char* name;
  int size;
  double end;
  IDAResFn residual;
  void (*start)(double* y, double* id);
} Problem;

static const Problem kProblems[] = {{"dense", 6, 180, akzo, start_akzo},
                                    {"band", kCells, 0.1, front, start_front},
                                    {"klu", kUnknowns, 5, grid, start_grid}};

/* Takes y from its initial values to the end. Gives the steps, or -1. */
static long solve(const Problem* problem, double tolerance, N_Vector y, N_Vector id,
                  SUNContext context) {
  const int n = problem->size;
  N_Vector yp = N_VClone(y);
  N_VConst(0, yp);
  SUNMatrix matrix = problem->residual == akzo ? SUNDenseMatrix(n, n, context)
                     : problem->residual == front
                         ? SUNBandMatrix(n, kSide, kSide, context)
                         : SUNSparseMatrix(n, n, kEntries, CSR_MAT, context);
  SUNLinearSolver solver = (problem->residual == akzo    ? SUNLinSol_Dense
                            : problem->residual == front ? SUNLinSol_Band
                                                         : SUNLinSol_KLU)(y, matrix, context);
  void* ida = IDACreate(context);
  double t = 0;
  long steps = -1;
  if (!(IDAInit(ida, problem->residual, 0, y, yp) ||
        IDASStolerances(ida, tolerance, 0.01 * tolerance) ||
        IDASetLinearSolver(ida, solver, matrix) || IDASetId(ida, id) ||
        IDASetMaxNumSteps(ida, 100000) ||
        IDASetJacFn(ida, problem->residual == grid ? grid_jacobian : NULL) ||
        IDACalcIC(ida, IDA_YA_YDP_INIT, problem->end) ||
        IDASolve(ida, problem->end, &t, y, yp, IDA_NORMAL)))
    IDAGetNumSteps(ida, &steps);
  IDAFree(&ida);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(yp);
  return steps;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(void) {
  SUNContext context = new_context();
  for (char line[64]; fgets(line, sizeof line, stdin) != NULL;) {
    const Problem* problem = kProblems + (line[0] == 'd' ? 0 : line[0] == 'b' ? 1 : 2);
    const double tolerance = strtod(line + strlen(problem->name), NULL);
    N_Vector y = N_VNew_Serial(problem->size, context);
    N_Vector id = N_VClone(y);
    double best = INFINITY;
    long steps = 0;
    for (int round = 0, is_done = 0; !is_done; ++round) {
      problem->start(N_VGetArrayPointer(y), N_VGetArrayPointer(id));
      const double start = now();
      steps = solve(problem, tolerance, y, id, context);
      best = fmin(best, now() - start);
      is_done = (round + 1) * best > 0.02;
    }
    printf("%g %ld", best, steps);
    for (int i = 0; i < problem->size; ++i) printf(" %.17g", N_VGetArrayPointer(y)[i]);
    printf("\n");
    fflush(stdout);
    N_VDestroy(y);
    N_VDestroy(id);
  }
  SUNContext_Free(&context);
  return 0;
}
