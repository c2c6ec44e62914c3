/* A generator that feeds a large grid through two parallel lines, one of which has a short circuit
 * and is then cut off (Kundur, Power System Stability and Control, 1994, example 13.1). It is a
 * DAE: the rotor swings, and the voltage of the bus between follows the network's equations at
 * once.
 *
 * The generator stays in step only if the fault is cleared soon enough. The equal-area criterion
 * gives that time in closed form, and the program finds it by bisection over solves. */
#include <gnomon/steppers.h>
#include <gnomon/toolbox.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <sunlinsol/sunlinsol_dense.h>

enum { kAngle, kSlip, kVoltageReal, kVoltageImaginary, kUnknowns };
enum { kBefore, kDuring, kAfter };

/* Per unit, and seconds. */
static const double kPi = 3.14159265358979324;
static const double kInertia = 3.5;
static const double kPower = 0.9;
static const double kInternalVoltage = 1.1626;
static const double kGridVoltage = 0.90081;
static const double kGeneratorReactance = 0.45;
static const double kLineSusceptance[] = {1 / 0.5 + 1 / 0.93, 1 / 0.5 + 1 / 0.93, 1 / 0.5};
static const double kFaultSusceptance = 1e9;
static const double kFaultTime = 1;

static int swing(sunrealtype t, N_Vector state, N_Vector ydot, void* user_data) {
  (void)t;
  const int phase = *(const int*)user_data;
  const double* y = NV_DATA_S(state);
  double* f = NV_DATA_S(ydot);
  const double real = kInternalVoltage * cos(y[kAngle]) / kGeneratorReactance;
  const double imaginary = kInternalVoltage * sin(y[kAngle]) / kGeneratorReactance;
  const double total = 1 / kGeneratorReactance + kLineSusceptance[phase] +
                       (phase == kDuring ? kFaultSusceptance : 0);
  f[kAngle] = 120 * kPi * y[kSlip];
  f[kSlip] = (kPower - imaginary * y[kVoltageReal] + real * y[kVoltageImaginary]) / (2 * kInertia);
  /* The currents into the bus add up to zero. */
  f[kVoltageReal] = real + kLineSusceptance[phase] * kGridVoltage - total * y[kVoltageReal];
  f[kVoltageImaginary] = imaginary - total * y[kVoltageImaginary];
  return 0;
}

static int switch_network(sunrealtype t, N_Vector y, int index, void* user_data) {
  (void)t, (void)y;
  *(int*)user_data = index == 0 ? kDuring : kAfter;
  return 0;
}

static int slips_a_pole(sunrealtype t, N_Vector y, sunrealtype* g, void* user_data) {
  (void)t, (void)user_data;
  g[0] = NV_Ith_S(y, kAngle) - kPi;
  return 0;
}

static double peak_power(int phase) {
  return kInternalVoltage * kGridVoltage / (kGeneratorReactance + 1 / kLineSusceptance[phase]);
}

/* 1 if the generator stays in step, 0 if not, and -1 after a failure. */
static int is_stable(double duration, SUNContext context) {
  N_Vector y = N_VNew_Serial(kUnknowns, context);
  SUNMatrix mass = SUNDenseMatrix(kUnknowns, kUnknowns, context);
  SUNMatrix matrix = SUNDenseMatrix(kUnknowns, kUnknowns, context);
  SUNLinearSolver solver = SUNLinSol_Dense(y, matrix, context);
  if (solver == NULL || mass == NULL) return -1;
  N_VConst(0, y); /* the voltage is made consistent at the start, and after each switching */
  NV_Ith_S(y, kAngle) = asin(kPower / peak_power(kBefore));
  SM_ELEMENT_D(mass, kAngle, kAngle) = SM_ELEMENT_D(mass, kSlip, kSlip) = 1;

  int phase = kBefore;
  const sunrealtype times[] = {kFaultTime, kFaultTime + duration};
  sunrealtype t = 0;
  void* ros = GnRosStepCreate(swing, 0, y, context);
  const int failed =
      ARKStepSetUserData(ros, &phase) < 0 || ARKStepSetLinearSolver(ros, solver, matrix) < 0 ||
      GnRosStepSetMassMatrix(ros, mass) < 0 ||
      GnSetDiscontinuities(ros, 2, times, switch_network) < 0 ||
      GnSetEvents(ros, 1, slips_a_pole, NULL) < 0 ||
      GnSetEventOptions(ros, 0, 1, 1e-6, SUNTRUE) < 0 ||
      GnSetFromOptions(ros, "autonomous rtol=1e-8 atol=1e-8 names='rotor angle,slip,Re V,Im V'") <
          0;
  const int flag = failed ? -1 : ARKStepEvolve(ros, 5, y, &t, ARK_NORMAL);

  ARKStepFree(&ros);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  SUNMatDestroy(mass);
  N_VDestroy(y);
  return flag < 0 ? -1 : flag != ARK_ROOT_RETURN;
}

static double critical_time_by_equal_areas(void) {
  const double start = asin(kPower / peak_power(kBefore));
  const double furthest = kPi - asin(kPower / peak_power(kAfter));
  const double critical = acos(kPower / peak_power(kAfter) * (furthest - start) + cos(furthest));
  return sqrt(4 * kInertia * (critical - start) / (120 * kPi * kPower));
}

int main(void) {
  SUNContext context = NULL;
  if (SUNContext_Create(NULL, &context) != 0) return 1;
  double safe = 0.01;
  double unsafe = 0.2;
  int outcome = 0;
  while (outcome >= 0 && unsafe - safe > 1e-6) {
    const double duration = (safe + unsafe) / 2;
    outcome = is_stable(duration, context);
    *(outcome == 1 ? &safe : &unsafe) = duration;
  }
  printf("The fault must be cleared within %.3f ms; equal areas give %.3f ms.\n", 1e3 * safe,
         1e3 * critical_time_by_equal_areas());
  if (outcome >= 0) outcome = is_stable(0.07, context);
  printf("Cleared after 70 ms, the generator %s.\n",
         outcome == 1 ? "stays in step" : "does not stay in step");
  SUNContext_Free(&context);
  return outcome != 1 || fabs(safe - critical_time_by_equal_areas()) > 2e-6;
}
