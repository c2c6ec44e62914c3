/* Fits the three rate constants of Robertson's stiff kinetics to noisy measurements.
 *
 * The misfit is half the sum of squared, scaled residuals. Its gradient comes from one adjoint
 * solve, which jumps at each measurement, and BFGS minimises it over the logarithms of the rates.
 * This is an ordinary CVODES program: it builds against SUNDIALS 6 too. */
#include <cvodes/cvodes.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_dense.h>

enum { kSize = 3, kTimes = 30, kMaxIterations = 200 };
static const double kTrueRates[kSize] = {0.04, 1e4, 3e7};
static const double kFirstGuess[kSize] = {0.1, 3e3, 1e7};
static const double kNoise = 0.01; /* relative, plus this share of the floor: */
static const double kFloor[kSize] = {1e-2, 1e-7, 1e-2}; /* the least that each probe resolves */

typedef struct {
  double rates[kSize];
  double measured[kTimes][kSize];
  double computed[kTimes][kSize];
  void* cvodes;
  int backward;
  N_Vector y, lambda, gradient;
} Fit;

static void check(int flag) {
  if (flag < 0) exit(1); /* the library has said why */
}

static double time_of(int i) { return pow(10, -3 + 6.0 * i / (kTimes - 1)); }

static double deviation(double value, int species) {
  return kNoise * (fabs(value) + kFloor[species]);
}

static int kinetics(sunrealtype t, N_Vector state, N_Vector slope, void* user_data) {
  const double* k = ((const Fit*)user_data)->rates;
  const double* y = NV_DATA_S(state);
  double* f = NV_DATA_S(slope);
  (void)t;
  f[0] = -k[0] * y[0] + k[1] * y[1] * y[2];
  f[2] = k[2] * y[1] * y[1];
  f[1] = -f[0] - f[2];
  return 0;
}

/* lambda' = -(df/dy)^T lambda */
static int adjoint(sunrealtype t, N_Vector state, N_Vector lambda, N_Vector slope,
                   void* user_data) {
  const double* k = ((const Fit*)user_data)->rates;
  const double* y = NV_DATA_S(state);
  const double* l = NV_DATA_S(lambda);
  (void)t;
  NV_Ith_S(slope, 0) = k[0] * (l[0] - l[1]);
  NV_Ith_S(slope, 1) = k[1] * y[2] * (l[1] - l[0]) + 2 * k[2] * y[1] * (l[1] - l[2]);
  NV_Ith_S(slope, 2) = k[1] * y[1] * (l[1] - l[0]);
  return 0;
}

/* -(df/d log k)^T lambda, whose integral from the end back to 0 is the gradient. */
static int integrand(sunrealtype t, N_Vector state, N_Vector lambda, N_Vector slope,
                     void* user_data) {
  const double* k = ((const Fit*)user_data)->rates;
  const double* y = NV_DATA_S(state);
  const double* l = NV_DATA_S(lambda);
  (void)t;
  NV_Ith_S(slope, 0) = k[0] * y[0] * (l[0] - l[1]);
  NV_Ith_S(slope, 1) = k[1] * y[1] * y[2] * (l[1] - l[0]);
  NV_Ith_S(slope, 2) = k[2] * y[1] * y[1] * (l[1] - l[2]);
  return 0;
}

static void simulate(Fit* fit, const double* logarithms) {
  sunrealtype t = 0;
  int checkpoints = 0;
  for (int j = 0; j < kSize; ++j) {
    fit->rates[j] = exp(logarithms[j]);
    NV_Ith_S(fit->y, j) = j == 0;
  }
  check(CVodeReInit(fit->cvodes, 0, fit->y));
  check(CVodeAdjReInit(fit->cvodes));
  for (int i = 0; i < kTimes; ++i) {
    check(CVodeF(fit->cvodes, time_of(i), fit->y, &t, CV_NORMAL, &checkpoints));
    for (int j = 0; j < kSize; ++j) fit->computed[i][j] = NV_Ith_S(fit->y, j);
  }
}

static double misfit(Fit* fit, const double* logarithms) {
  double sum = 0;
  simulate(fit, logarithms);
  for (int i = 0; i < kTimes; ++i) {
    for (int j = 0; j < kSize; ++j)
      sum +=
          pow((fit->computed[i][j] - fit->measured[i][j]) / deviation(fit->measured[i][j], j), 2);
  }
  return sum / 2;
}

/* For the rates of the last simulation. */
static void differentiate(Fit* fit, double* gradient) {
  sunrealtype t = 0;
  N_VConst(0, fit->lambda);
  N_VConst(0, fit->gradient);
  for (int i = kTimes - 1; i >= 0; --i) {
    for (int j = 0; j < kSize; ++j)
      NV_Ith_S(fit->lambda, j) +=
          (fit->computed[i][j] - fit->measured[i][j]) / pow(deviation(fit->measured[i][j], j), 2);
    check(CVodeReInitB(fit->cvodes, fit->backward, time_of(i), fit->lambda));
    check(CVodeQuadReInitB(fit->cvodes, fit->backward, fit->gradient));
    check(CVodeB(fit->cvodes, i > 0 ? time_of(i - 1) : 0, CV_NORMAL));
    check(CVodeGetB(fit->cvodes, fit->backward, &t, fit->lambda));
    check(CVodeGetQuadB(fit->cvodes, fit->backward, &t, fit->gradient));
  }
  for (int j = 0; j < kSize; ++j) gradient[j] = NV_Ith_S(fit->gradient, j);
}

/* Normal, and the same on every machine. */
static double noise(unsigned long long* state) {
  double sum = -6;
  for (int i = 0; i < 12; ++i) {
    *state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
    sum += ldexp((double)(*state >> 11), -53);
  }
  return sum;
}

static double dot(const double* a, const double* b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The BFGS update of an inverse Hessian, for a step s that changed the gradient by d. */
static void update(double inverse[kSize][kSize], const double* s, const double* d) {
  const double product[kSize] = {dot(inverse[0], d), dot(inverse[1], d), dot(inverse[2], d)};
  const double curvature = dot(s, d);
  if (curvature <= 0) return;
  for (int i = 0; i < kSize; ++i) {
    for (int j = 0; j < kSize; ++j)
      inverse[i][j] += ((1 + dot(d, product) / curvature) * s[i] * s[j] - product[i] * s[j] -
                        s[i] * product[j]) /
                       curvature;
  }
}

/* Returns the least misfit, or -1 if the iteration does not settle. */
static double minimise(Fit* fit, double* x) {
  double inverse[kSize][kSize] = {{1e-3, 0, 0}, {0, 1e-3, 0}, {0, 0, 1e-3}};
  double gradient[kSize];
  double value = misfit(fit, x);
  differentiate(fit, gradient);
  for (int iteration = 0; iteration < kMaxIterations; ++iteration) {
    double step[kSize], change[kSize];
    double trial[kSize] = {0};
    for (int j = 0; j < kSize; ++j) step[j] = -dot(inverse[j], gradient);
    printf("%9d%14.6g%12.4g%12.4g%12.4g\n", iteration, value, exp(x[0]), exp(x[1]), exp(x[2]));
    if (-dot(step, gradient) < 1e-3) return value;

    /* The step is halved until the misfit falls. */
    const double before = value;
    for (double share = fmin(1, 1 / sqrt(dot(step, step))); value >= before; share = 0.5) {
      if (dot(step, step) < 1e-20) return -1;
      for (int j = 0; j < kSize; ++j) trial[j] = x[j] + (step[j] *= share);
      value = misfit(fit, trial);
    }
    differentiate(fit, change);
    for (int j = 0; j < kSize; ++j) {
      x[j] = trial[j];
      gradient[j] += change[j] -= gradient[j];
    }
    update(inverse, step, change);
  }
  return -1;
}

static int recover_rates(Fit* fit) {
  double x[kSize];
  unsigned long long seed = 1;
  for (int j = 0; j < kSize; ++j) x[j] = log(kTrueRates[j]);
  simulate(fit, x);
  for (int i = 0; i < kTimes; ++i) {
    for (int j = 0; j < kSize; ++j)
      fit->measured[i][j] = fit->computed[i][j] + deviation(fit->computed[i][j], j) * noise(&seed);
  }

  for (int j = 0; j < kSize; ++j) x[j] = log(kFirstGuess[j]);
  printf("%9s%14s%12s%12s%12s\n", "iteration", "misfit", "k1", "k2", "k3");
  const double least = minimise(fit, x);
  printf("\nThe noise alone gives a misfit of about %d.\n\n%4s%12s%12s%10s\n", kTimes * kSize / 2,
         "", "fitted", "true", "error");
  int failed = least < 0;
  for (int j = 0; j < kSize; ++j) {
    const double error = exp(x[j]) / kTrueRates[j] - 1;
    printf("  k%d%12.4g%12.4g%9.2f%%\n", j + 1, exp(x[j]), kTrueRates[j], 100 * error);
    failed = failed || fabs(error) > 2 * kNoise;
  }
  return failed;
}

int main(void) {
  static Fit fit;
  SUNContext context = NULL;
  check(SUNContext_Create(NULL, &context));
  fit.y = N_VNew_Serial(kSize, context);
  fit.lambda = N_VNew_Serial(kSize, context);
  fit.gradient = N_VNew_Serial(kSize, context);
  SUNMatrix matrices[2] = {SUNDenseMatrix(kSize, kSize, context),
                           SUNDenseMatrix(kSize, kSize, context)};
  SUNLinearSolver solvers[2] = {SUNLinSol_Dense(fit.y, matrices[0], context),
                                SUNLinSol_Dense(fit.y, matrices[1], context)};
  N_VConst(0, fit.y);

  void* cvodes = fit.cvodes = CVodeCreate(CV_BDF, context);
  check(CVodeInit(cvodes, kinetics, 0, fit.y));
  check(CVodeSetUserData(cvodes, &fit));
  check(CVodeSStolerances(cvodes, 1e-9, 1e-15));
  check(CVodeSetLinearSolver(cvodes, solvers[0], matrices[0]));
  check(CVodeSetMaxNumSteps(cvodes, 10000));
  check(CVodeAdjInit(cvodes, 200, CV_POLYNOMIAL));

  check(CVodeCreateB(cvodes, CV_BDF, &fit.backward));
  check(CVodeInitB(cvodes, fit.backward, adjoint, 0, fit.y));
  check(CVodeSetUserDataB(cvodes, fit.backward, &fit));
  check(CVodeSStolerancesB(cvodes, fit.backward, 1e-8, 1e-6));
  check(CVodeSetLinearSolverB(cvodes, fit.backward, solvers[1], matrices[1]));
  check(CVodeSetMaxNumStepsB(cvodes, fit.backward, 10000));
  check(CVodeQuadInitB(cvodes, fit.backward, integrand, fit.y));

  const int failed = recover_rates(&fit);

  CVodeFree(&cvodes);
  for (int i = 0; i < 2; ++i) {
    SUNLinSolFree(solvers[i]);
    SUNMatDestroy(matrices[i]);
  }
  N_VDestroy(fit.y);
  N_VDestroy(fit.lambda);
  N_VDestroy(fit.gradient);
  SUNContext_Free(&context);
  return failed;
}
