/* Solves a chain of reactions with objects from several libraries.
 *
 *     solves write FILE                 linked with the libraries: writes the results
 *     solves compare FILE LIBRARY...    opens each with RTLD_LOCAL, and must get the same results
 *
 * The fused path and the solvers' shortcuts round differently from the generic path, so equal
 * digits show that the integrator has recognised objects that another library has made.
 */
#include <arkode/arkode_erkstep.h>
#include <cvodes/cvodes.h>
#include <gnomon/toolbox.h>
#include <idas/idas.h>
#include <nvector/nvector_manyvector.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_sparse.h>
#include <sunnonlinsol/sunnonlinsol_newton.h>
#ifdef WITH_sunlinsolklu
#include <sunlinsol/sunlinsol_klu.h>
#endif
#ifdef WITH_nvecopenmp
#include <nvector/nvector_openmp.h>
#endif
#ifdef WITH_nvecpthreads
#include <nvector/nvector_pthreads.h>
#endif

static void require(int condition, const char* what) {
  if (condition) return;
  fprintf(stderr, "Failed: %s\n", what);
  exit(1);
}
#define OK(call) require((call) == 0, #call)

/* FROM(library, function) is the function as that library gives it. */
#ifdef LINKED
#define FROM(library, function) function
#else
#ifdef _WIN32
#include <windows.h>
#define OPEN(path) ((void*)LoadLibraryA(path))
#define FIND(handle, name) ((void (*)(void))GetProcAddress((HMODULE)(handle), name))
#else
#include <dlfcn.h>
#define OPEN(path) dlopen(path, RTLD_NOW | RTLD_LOCAL)
#define FIND(handle, name) (__extension__(void (*)(void)) dlsym(handle, name))
#endif
#define FROM(library, function) ((__typeof__(&(function)))find("_" #library ".", #function))

static char** paths;
static void* handles[32];

static void (*find(const char* library, const char* name))(void) {
  int i = 0;
  while (paths[i] != NULL && strstr(paths[i], library) == NULL) ++i;
  require(paths[i] != NULL && FIND(handles[i], name) != NULL, name);
  return FIND(handles[i], name);
}
#endif

enum { kSize = 40 };
static SUNContext context;
static char results[8192];

static double* array_of(N_Vector v) {
  if (FROM(generic, N_VGetVectorID)(v) == SUNDIALS_NVEC_MANYVECTOR)
    return FROM(nvecmanyvector, N_VGetSubvectorArrayPointer_ManyVector)(v, 0);
  return FROM(generic, N_VGetArrayPointer)(v);
}

/* Each species turns into the next by a reaction of second order. */
static int rates(sunrealtype t, N_Vector state, N_Vector result, void* data) {
  const double* y = array_of(state);
  double* f = array_of(result);
  (void)t, (void)data;
  for (int i = 0; i < kSize; ++i)
    f[i] = (i > 0 ? i * y[i - 1] * y[i - 1] : 0) - (i + 1) * y[i] * y[i];
  return 0;
}

static int residual(sunrealtype t, N_Vector y, N_Vector slope, N_Vector result, void* data) {
  rates(t, y, result, data);
  FROM(nvecserial, N_VLinearSum)(1, slope, -1, result, result);
  return 0;
}

static N_Vector started(N_Vector y) {
  double* values = array_of(y);
  for (int i = 0; i < kSize; ++i) values[i] = 1.0 / (i + 1);
  return y;
}

static N_Vector serial(void) { return started(FROM(nvecserial, N_VNew_Serial)(kSize, context)); }

/* The first species is 1 / (1 + t), and t is 1. */
static void record(const char* name, void* integrator, N_Vector y) {
  char view[2048] = "";
  FILE* file = tmpfile();
  const double* values = array_of(y);
  OK(FROM(cvodes, GnView)(integrator, file));
  rewind(file);
  require(fread(view, 1, sizeof(view) - 1, file) > 0 && strstr(view, "fused path") != NULL, name);
  fclose(file);
  require(values[0] > 0.5 - 1e-4 && values[0] < 0.5 + 1e-4, name);
  sprintf(results + strlen(results), "%s %.17g %.17g\n", name, values[1], values[kSize - 1]);
}

static void by_cvodes(const char* name, N_Vector y, SUNMatrix matrix, SUNLinearSolver solver) {
  sunrealtype t = 0;
  void* cvode = FROM(cvodes, CVodeCreate)(CV_BDF, context);
  OK(FROM(cvodes, CVodeInit)(cvode, rates, 0, y));
  OK(FROM(cvodes, CVodeSStolerances)(cvode, 1e-7, 1e-9));
  OK(FROM(cvodes, CVodeSetNonlinearSolver)(
      cvode, FROM(sunnonlinsolnewton, SUNNonlinSol_Newton)(y, context)));
  OK(FROM(cvodes, CVodeSetLinearSolver)(cvode, solver, matrix));
  OK(FROM(cvodes, CVode)(cvode, 1, y, &t, CV_NORMAL));
  record(name, cvode, y);
}

static void by_idas(const char* name, N_Vector y, SUNMatrix matrix, SUNLinearSolver solver) {
  sunrealtype t = 0;
  N_Vector slope = serial();
  void* ida = FROM(idas, IDACreate)(context);
  rates(0, y, slope, NULL);
  OK(FROM(idas, IDAInit)(ida, residual, 0, y, slope));
  OK(FROM(idas, IDASStolerances)(ida, 1e-7, 1e-9));
  OK(FROM(idas, IDASetLinearSolver)(ida, solver, matrix));
  OK(FROM(idas, IDASolve)(ida, 1, &t, y, slope, IDA_NORMAL));
  record(name, ida, y);
}

static void by_erkstep(const char* name, N_Vector y) {
  sunrealtype t = 0;
  void* erk = FROM(arkode, ERKStepCreate)(rates, 0, started(y), context);
  OK(FROM(arkode, ERKStepSStolerances)(erk, 1e-7, 1e-9));
  OK(FROM(arkode, ERKStepEvolve)(erk, 1, y, &t, ARK_NORMAL));
  record(name, erk, y);
}

static void solve_all(void) {
  N_Vector part = NULL;
  OK(FROM(generic, SUNContext_Create)(NULL, &context));
  for (int i = 0; i < 2; ++i) {
    void (*const solve)(const char*, N_Vector, SUNMatrix, SUNLinearSolver) =
        i == 0 ? by_cvodes : by_idas;
    N_Vector y = serial();
    SUNMatrix matrix = FROM(sunmatrixdense, SUNDenseMatrix)(kSize, kSize, context);
    solve("dense", y, matrix, FROM(sunlinsoldense, SUNLinSol_Dense)(y, matrix, context));
#ifdef WITH_sunlinsolklu
    /* Without a Jacobian function. */
    matrix = FROM(sunmatrixsparse, SUNSparseMatrix)(kSize, kSize, 3 * kSize, CSC_MAT, context);
    solve("klu", started(y), matrix, FROM(sunlinsolklu, SUNLinSol_KLU)(y, matrix, context));
#endif
  }
  by_erkstep("serial", serial());
  part = serial();
  by_erkstep("many", FROM(nvecmanyvector, N_VNew_ManyVector)(1, &part, context));
#ifdef WITH_nvecopenmp
  by_erkstep("openmp", FROM(nvecopenmp, N_VNew_OpenMP)(kSize, 2, context));
#endif
#ifdef WITH_nvecpthreads
  by_erkstep("pthreads", FROM(nvecpthreads, N_VNew_Pthreads)(kSize, 2, context));
#endif
}

int main(int argc, char** argv) {
  char expected[sizeof(results)] = "";
  FILE* file = NULL;
  require(argc >= 3 && argc < 32, "the arguments");
#ifndef LINKED
  paths = argv + 3;
  for (int i = 0; paths[i] != NULL; ++i) require((handles[i] = OPEN(paths[i])) != NULL, paths[i]);
#endif
  solve_all();
  fputs(results, stdout);
  if (strcmp(argv[1], "write") == 0) {
    file = fopen(argv[2], "wb");
    return file == NULL || fputs(results, file) < 0 || fclose(file) != 0;
  }
  file = fopen(argv[2], "rb");
  require(file != NULL && fread(expected, 1, sizeof(expected) - 1, file) > 0, argv[2]);
  require(strcmp(results, expected) == 0, expected);
  return 0;
}
