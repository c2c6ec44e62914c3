/* A program for SUNDIALS 6.7. It uses names that came after 6.4, and checks the rules that changed.
 */
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_sprkstep.h>
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <string.h>
#include <sundials/sundials_version.h>
#include <sunmemory/sunmemory_system.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

/* Programs for 6 declare this themselves, so the headers must not. */
enum { SUN_SUCCESS = 0 };

static int failures = 0;
#define CHECK(condition) ((condition) ? 0 : (++failures, printf("Failed: %s\n", #condition)))

static int decay(realtype t, N_Vector y, N_Vector f, void* data) {
  (void)t, (void)data;
  N_VScale(-1, y, f);
  return 0;
}

/* The two halves of p' = -q, q' = p. */
static int force(realtype t, N_Vector y, N_Vector f, void* data) {
  (void)t, (void)data;
  NV_Ith_S(f, 0) = -NV_Ith_S(y, 1);
  return 0;
}

static int velocity(realtype t, N_Vector y, N_Vector f, void* data) {
  (void)t, (void)data;
  NV_Ith_S(f, 1) = NV_Ith_S(y, 0);
  return 0;
}

static void check_stop_time(N_Vector y, SUNContext context) {
  realtype t = 0;
  void* cvode = CVodeCreate(CV_ADAMS, context);
  N_VConst(1, y);
  CVodeInit(cvode, decay, 0, y);
  CVodeSStolerances(cvode, 1e-8, 1e-10);
  CVodeSetNonlinearSolver(cvode, SUNNonlinSol_FixedPoint(y, 0, context));
  CVodeSetStopTime(cvode, 1);
  CHECK(CVode(cvode, 1, y, &t, CV_NORMAL) == CV_TSTOP_RETURN);
  CVodeSetStopTime(cvode, 1.5);
  CHECK(CVodeClearStopTime(cvode) == CV_SUCCESS);
  CHECK(CVode(cvode, 2, y, &t, CV_NORMAL) == CV_SUCCESS);
  CHECK(fabs(NV_Ith_S(y, 0) - exp(-2)) < 1e-6);
}

static void check_arkstep(N_Vector y, SUNContext context) {
  realtype t = 0;
  ARKodeButcherTable implicit_table = NULL;
  ARKodeButcherTable explicit_table = NULL;
  SUNAdaptController controller = SUNAdaptController_PI(context);
  void* ark = NULL;
  N_VConst(1, y);
  ark = ARKStepCreate(decay, NULL, 0, y, context);
  ARKStepSStolerances(ark, 1e-10, 1e-12);
  ARKStepSetOrder(ark, 9);
  CHECK(((SUNAdaptControllerContent_Soderlind)controller->content)->bias == 1.5);
  CHECK(ARKStepSetAdaptController(ark, controller) == SUNADAPTCONTROLLER_SUCCESS);
  CHECK(ARKStepEvolve(ark, 1, y, &t, ARK_NORMAL) == ARK_SUCCESS);
  ARKStepGetCurrentButcherTables(ark, &implicit_table, &explicit_table);
  CHECK(explicit_table->stages == 16 && explicit_table->q == 9);
  CHECK(fabs(NV_Ith_S(y, 0) - exp(-1)) < 1e-6);
  CHECK(ARKODE_MAX_ERK_NUM == 21 && ARKODE_MAX_DIRK_NUM == 123);
}

static void check_sprkstep(N_Vector y, SUNContext context) {
  realtype t = 0;
  void* sprk = NULL;
  NV_Ith_S(y, 0) = 1;
  NV_Ith_S(y, 1) = 0;
  sprk = SPRKStepCreate(force, velocity, 0, y, context);
  CHECK(SPRKStepSetErrFile(sprk, NULL) == ARK_SUCCESS);
  SPRKStepSetFixedStep(sprk, 0.01);
  CHECK(SPRKStepEvolve(sprk, 1, y, &t, ARK_NORMAL) == ARK_SUCCESS);
  CHECK(fabs(NV_Ith_S(y, 1) - sin(1)) < 1e-8);
}

static void check_memory(SUNContext context) {
  unsigned long allocations = 0;
  unsigned long releases = 0;
  size_t bytes = 0;
  size_t most = 0;
  SUNMemory memory = NULL;
  SUNMemoryHelper helper = SUNMemoryHelper_Sys(context);
  SUNMemoryHelper_Alloc(helper, &memory, 80, SUNMEMTYPE_HOST, NULL);
  SUNMemoryHelper_GetAllocStats(helper, SUNMEMTYPE_HOST, &allocations, &releases, &bytes, &most);
  CHECK(memory->bytes == 80 && allocations == 1 && bytes == 80);
}

int main(void) {
  char version[16] = "";
  SUNContext context = NULL;
  N_Vector y = NULL;
  SUNDIALSGetVersion(version, sizeof(version));
  CHECK(strcmp(version, "6.7.0") == 0 && strcmp(SUNDIALS_VERSION, "6.7.0") == 0);
  SUNContext_Create(NULL, &context);
  y = N_VNew_Serial(2, context);
  check_stop_time(y, context);
  check_arkstep(y, context);
  check_sprkstep(y, context);
  check_memory(context);
  return failures;
}
