/* Work against precision on the Oregonator, for four Rosenbrock methods. The problem and its
 * reference solution are OREGO of F. Mazzia and C. Magherini, Test Set for Initial Value Problem
 * Solvers. It writes the plot to oregonator.svg. */
#include <gnomon/steppers.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <sunlinsol/sunlinsol_dense.h>

static const double kReference[] = {0.1000814870318523e1, 0.1228178521549917e4,
                                    0.1320554942846706e3};

static int rhs(sunrealtype t, N_Vector state, N_Vector ydot, void* calls) {
  (void)t;
  const double* y = NV_DATA_S(state);
  NV_Ith_S(ydot, 0) = 77.27 * (y[1] + y[0] * (1 - 8.375e-6 * y[0] - y[1]));
  NV_Ith_S(ydot, 1) = (y[2] - (1 + y[0]) * y[1]) / 77.27;
  NV_Ith_S(ydot, 2) = 0.161 * (y[0] - y[2]);
  ++*(double*)calls;
  return 0;
}

/* Gives the greatest relative error, or infinity after a failure. */
static double solve(const char* method, double tolerance, double* calls, SUNContext context) {
  double start[] = {1, 2, 3};
  N_Vector y = N_VMake_Serial(3, start, context);
  SUNMatrix matrix = SUNDenseMatrix(3, 3, context);
  SUNLinearSolver solver = SUNLinSol_Dense(y, matrix, context);
  void* ros = GnRosStepCreate(rhs, 0, y, context);
  sunrealtype t = 0;
  const int failed =
      GnRosStepSetMethod(ros, method) < 0 || GnRosStepSetAutonomous(ros, SUNTRUE) < 0 ||
      ARKStepSetUserData(ros, calls) < 0 || ARKStepSetLinearSolver(ros, solver, matrix) < 0 ||
      ARKStepSStolerances(ros, tolerance, 0.01 * tolerance) < 0 ||
      ARKStepSetMaxNumSteps(ros, -1) < 0 || ARKStepEvolve(ros, 360, y, &t, ARK_NORMAL) < 0;
  double error = failed ? HUGE_VAL : 0;
  for (int i = 0; i < 3; ++i) error = fmax(error, fabs(start[i] / kReference[i] - 1));
  ARKStepFree(&ros);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  return error;
}

static double x_of(double error) { return 70 - 50 * log10(error); }
static double y_of(double calls) { return 330 - 100 * (log10(calls) - 3); }

static void draw_axes(FILE* plot) {
  fputs(
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 620 380' font-family='sans-serif' "
      "font-size='12' "
      "text-anchor='middle'><rect width='620' height='380' fill='white'/>\n"
      "<text x='320' y='370'>relative error</text><text x='320' y='18'>Oregonator: evaluations of "
      "f</text>\n",
      plot);
  for (int k = 0; k <= 10; k += 2) {
    const double x = x_of(pow(10, -k));
    fprintf(plot, "<path d='M%.0f 30V330' stroke='#ddd'/><text x='%.0f' y='347'>%g</text>\n", x, x,
            pow(10, -k));
  }
  for (int k = 3; k <= 6; ++k) {
    const double y = y_of(pow(10, k));
    fprintf(plot, "<path d='M70 %.0fH570' stroke='#ddd'/><text x='45' y='%.0f'>1e%d</text>\n", y,
            y + 4, k);
  }
}

int main(void) {
  static const char* const kMethods[] = {"ros34pw2", "rodas3", "rodas4", "rodas5p"};
  static const char* const kColours[] = {"#d55e00", "#cc79a7", "#009e73", "#0072b2"};
  SUNContext context = NULL;
  FILE* plot = fopen("oregonator.svg", "w");
  if (plot == NULL || SUNContext_Create(NULL, &context) != 0) return 1;
  draw_axes(plot);
  printf("%-10s%10s%10s%13s\n", "method", "tolerance", "error", "evaluations");
  int failed = 0;
  for (int m = 0; m < 4; ++m) {
    fprintf(plot,
            "<text x='130' y='%d' fill='%s'>%s</text><polyline fill='none' stroke-width='2' "
            "stroke='%s' points='",
            55 + 16 * m, kColours[m], kMethods[m], kColours[m]);
    for (int digits = 3; digits <= 8; ++digits) {
      const double tolerance = pow(10, -digits);
      double calls = 0;
      const double error = solve(kMethods[m], tolerance, &calls, context);
      printf("%-10s%10.0e%10.1e%13.0f\n", kMethods[m], tolerance, error, calls);
      fprintf(plot, "%.1f,%.1f ", x_of(error), y_of(calls));
      failed |= error > 100 * tolerance;
    }
    fputs("'/>\n", plot);
  }
  fputs("</svg>\n", plot);
  SUNContext_Free(&context);
  return fclose(plot) != 0 || failed;
}
