/* A ball that loses a fifth of its speed in each bounce, until it comes to rest. The handler of an
 * event changes the state, and the integrator starts afresh by itself. The times have a closed
 * form. */
#include <arkode/arkode_erkstep.h>
#include <gnomon/toolbox.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>

static const double kGravity = 9.81;
static const double kHeight = 2;
static const double kRestitution = 0.8;

typedef struct {
  int bounces;
  double worst_error;
} Tally;

static int fall(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data) {
  (void)t, (void)user_data;
  NV_Ith_S(ydot, 0) = NV_Ith_S(y, 1);
  NV_Ith_S(ydot, 1) = -kGravity;
  return 0;
}

static int height(sunrealtype t, N_Vector y, sunrealtype* g, void* user_data) {
  (void)t, (void)user_data;
  g[0] = NV_Ith_S(y, 0);
  return 0;
}

static int bounce(sunrealtype t, N_Vector y, const int* crossings, void* user_data) {
  (void)crossings;
  Tally* tally = user_data;
  const double flights =
      2 * (kRestitution - pow(kRestitution, ++tally->bounces)) / (1 - kRestitution);
  const double error = t - sqrt(2 * kHeight / kGravity) * (1 + flights);
  tally->worst_error = fmax(tally->worst_error, fabs(error));
  printf("%6d%12.6f%12.6f%12.1e\n", tally->bounces, t, -NV_Ith_S(y, 1), error);
  NV_Ith_S(y, 1) *= -kRestitution;
  return NV_Ith_S(y, 1) > 0.2 ? GN_EVENT_RESTART : GN_EVENT_STOP;
}

int main(void) {
  SUNContext context = NULL;
  if (SUNContext_Create(NULL, &context) != 0) return 1;
  N_Vector y = N_VNew_Serial(2, context);
  if (y == NULL) return 1;
  NV_Ith_S(y, 0) = kHeight;
  NV_Ith_S(y, 1) = 0;
  Tally tally = {0, 0};
  void* erk = ERKStepCreate(fall, 0, y, context);

  printf("%6s%12s%12s%12s\n", "bounce", "t", "speed", "error in t");
  sunrealtype t = 0;
  const int failed = ERKStepSetUserData(erk, &tally) < 0 ||
                     GnSetEvents(erk, 1, height, bounce) < 0 ||
                     GnSetEventOptions(erk, 0, -1, 0, SUNFALSE) < 0 ||
                     GnSetFromOptions(erk, "names=height,velocity max_step=0.05") < 0 ||
                     ERKStepEvolve(erk, 10, y, &t, ARK_NORMAL) != ARK_ROOT_RETURN;

  ERKStepFree(&erk);
  N_VDestroy(y);
  SUNContext_Free(&context);
  return failed || tally.bounces != 16 || tally.worst_error > 1e-10;
}
