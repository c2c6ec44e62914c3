/* The Gray-Scott reaction and diffusion on a periodic square, with the parameters of Hundsdorfer
 * and Verwer (2003). KLU has no Jacobian function here: the pattern is detected, and differences by
 * colours fill it. A second solve, without any matrix, checks the result. */
#include <cvode/cvode.h>
#include <gnomon/toolbox.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunlinsol/sunlinsol_spgmr.h>

enum { kSide = 40, kUnknowns = 2 * kSide * kSide };
static const double kSpacing = 2.5 / kSide;
static const double kFeed = 0.024;
static const double kKill = 0.06;

static int cell(int row, int column) {
  return 2 * ((row + kSide) % kSide * kSide + (column + kSide) % kSide);
}

static int rhs(sunrealtype t, N_Vector state, N_Vector ydot, void* user_data) {
  (void)t, (void)user_data;
  const double* y = NV_DATA_S(state);
  double* f = NV_DATA_S(ydot);
  for (int k = 0; k < kSide * kSide; ++k) {
    const int i = k / kSide;
    const int j = k % kSide;
    for (int s = 0; s < 2; ++s) {
      const double around = y[cell(i - 1, j) + s] + y[cell(i + 1, j) + s] + y[cell(i, j - 1) + s] +
                            y[cell(i, j + 1) + s];
      f[2 * k + s] = (s == 0 ? 8e-5 : 4e-5) * (around - 4 * y[2 * k + s]) / (kSpacing * kSpacing);
    }
    const double reaction = y[2 * k] * y[2 * k + 1] * y[2 * k + 1];
    f[2 * k] += kFeed * (1 - y[2 * k]) - reaction;
    f[2 * k + 1] += reaction - (kFeed + kKill) * y[2 * k + 1];
  }
  return 0;
}

static void seed(N_Vector y) {
  const double four_pi = 16 * atan(1);
  for (int k = 0; k < kSide * kSide; ++k) {
    const div_t place = div(k, kSide);
    const double a = place.quot * kSpacing;
    const double b = place.rem * kSpacing;
    const int is_inside = fmax(fabs(a - 1.25), fabs(b - 1.25)) <= 0.25;
    NV_Ith_S(y, 2 * k + 1) = is_inside ? 0.25 * pow(sin(four_pi * a) * sin(four_pi * b), 2) : 0;
    NV_Ith_S(y, 2 * k) = 1 - 2 * NV_Ith_S(y, 2 * k + 1);
  }
}

/* Takes the solver and its matrix over. */
static int solve(N_Vector y, SUNLinearSolver solver, SUNMatrix matrix, SUNContext context) {
  seed(y);
  void* cvode = CVodeCreate(CV_BDF, context);
  sunrealtype t = 0;
  sunindextype entries = 0;
  sunindextype colours = 0;
  const int failed = CVodeInit(cvode, rhs, 0, y) < 0 || CVodeSStolerances(cvode, 1e-7, 1e-9) < 0 ||
                     CVodeSetLinearSolver(cvode, solver, matrix) < 0 ||
                     CVode(cvode, 500, y, &t, CV_NORMAL) < 0 ||
                     (matrix != NULL && GnGetJacobianColours(cvode, &entries, &colours) < 0);
  if (matrix != NULL)
    printf("%d unknowns, %ld entries: %ld evaluations for each Jacobian.\n", kUnknowns,
           (long)entries, (long)colours);
  CVodeFree(&cvode);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  return failed || (matrix != NULL && entries != 6 * kUnknowns);
}

int main(void) {
  SUNContext context = NULL;
  if (SUNContext_Create(NULL, &context) != 0) return 1;
  N_Vector y = N_VNew_Serial(kUnknowns, context);
  N_Vector check = N_VNew_Serial(kUnknowns, context);
  SUNMatrix matrix = SUNSparseMatrix(kUnknowns, kUnknowns, 0, CSC_MAT, context);
  if (y == NULL || check == NULL || solve(y, SUNLinSol_KLU(y, matrix, context), matrix, context) ||
      solve(check, SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, context), NULL, context))
    return 1;

  for (int i = kSide / 4; i <= 3 * kSide / 4; ++i) {
    for (int j = 0; j < 2 * kSide; ++j)
      putchar(" .:-=+*#%@"[(int)fmin(fmax(25 * NV_Ith_S(y, cell(i, j / 2) + 1), 0), 9)]);
    putchar('\n');
  }
  N_VLinearSum(1, y, -1, check, check);
  const double difference = N_VMaxNorm(check);
  printf("The greatest difference from the solve by GMRES is %.1e.\n", difference);
  N_VDestroy(y);
  N_VDestroy(check);
  SUNContext_Free(&context);
  return !(difference < 1e-3);
}
