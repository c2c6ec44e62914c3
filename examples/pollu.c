/* Solves a stiff air-pollution model and compares the result with its published reference.
 * This is an ordinary CVODE program: it builds against SUNDIALS 6 too. */
#include "pollu.h"

#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <sunlinsol/sunlinsol_dense.h>

static int rhs(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data) {
  (void)t;
  (void)user_data;
  pollu_rates(N_VGetArrayPointer(y), N_VGetArrayPointer(ydot));
  return 0;
}

/* Prints the solution and returns its largest relative error. */
static double compare_with_reference(const double* y) {
  double worst = 0;
  printf("POLLU after %g minutes\n\n%-8s%18s%18s%12s\n", kPolluEnd, "species", "ppm", "reference",
         "rel. error");
  for (int i = 0; i < kPolluSpecies; ++i) {
    const double error = fabs(y[i] / kPollu[i].reference - 1);
    printf("%-8s%18.9e%18.9e%12.1e\n", kPollu[i].name, y[i], kPollu[i].reference, error);
    worst = fmax(worst, error);
  }
  printf("\nLargest relative error: %.1e\n\n", worst);
  return worst;
}

int main(void) {
  SUNContext context = NULL;
  if (SUNContext_Create(NULL, &context) != 0) return 1;
  N_Vector y = N_VNew_Serial(kPolluSpecies, context);
  if (y == NULL) return 1;
  for (int i = 0; i < kPolluSpecies; ++i) NV_Ith_S(y, i) = kPollu[i].initial;
  SUNMatrix matrix = SUNDenseMatrix(kPolluSpecies, kPolluSpecies, context);
  SUNLinearSolver solver = SUNLinSol_Dense(y, matrix, context);
  void* cvode = CVodeCreate(CV_BDF, context);

  /* A call that fails says why on stderr, and returns a negative flag. */
  sunrealtype t = 0;
  int failed = CVodeInit(cvode, rhs, t, y) < 0 || CVodeSStolerances(cvode, 1e-8, 1e-14) < 0 ||
               CVodeSetLinearSolver(cvode, solver, matrix) < 0 ||
               CVodeSetMaxNumSteps(cvode, 10000) < 0 ||
               CVode(cvode, kPolluEnd, y, &t, CV_NORMAL) < 0;
  if (!failed) {
    failed = compare_with_reference(N_VGetArrayPointer(y)) > 1e-6;
    CVodePrintAllStats(cvode, stdout, SUN_OUTPUTFORMAT_TABLE);
  }

  CVodeFree(&cvode);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  SUNContext_Free(&context);
  return failed;
}
