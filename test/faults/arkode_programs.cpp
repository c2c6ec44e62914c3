#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_mristep.h>
#include <gnomon/steppers.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <cmath>

#include "faults/program.hpp"

namespace test {
namespace {

using V = N_Vector;

int whole(double /*t*/, V y, V slope, void* /*data*/) { return combine("f", 0, -1, y, slope); }
int slow(double /*t*/, V y, V slope, void* /*data*/) {
  return combine("explicit", 0, -0.25, y, slope);
}
int stiff(double /*t*/, V y, V slope, void* /*data*/) { return combine("f", 0, -0.75, y, slope); }
int fast(double /*t*/, V y, V slope, void* /*data*/) { return combine("fast", 0, -0.75, y, slope); }

void attach_dense(Run& r) {
  SUNMatrix matrix = r.keep(SUNDenseMatrix(3, 3, r.context));
  r.check(ARKStepSetLinearSolver(r.m, r.keep(SUNLinSol_Dense(r.y, matrix, r.context)), matrix));
}

void create(Run& r, void* integrator) {
  r.m = r.keep(integrator, ARKStepFree);
  r.check(ARKStepSStolerances(r.m, 1e-6, 1e-6));
}

void solve(Run& r) { r.check(ARKStepEvolve(r.m, kEnd, r.y, &r.t, ARK_NORMAL)); }
void restart(Run& r) { r.check(ARKStepReInit(r.m, slow, stiff, 0, r.vector(1))); }
void reset(Run& r) { r.check(ARKStepReset(r.m, 0, r.vector(1))); }

void with_matrices(Run& r) {
  create(r, ARKStepCreate(slow, stiff, 0, r.y, r.context));
  attach_dense(r);
  r.check(ARKStepSetJacFn(r.m, [](double, V, V, SUNMatrix j, void*, V, V, V) {
    return diagonal("Jacobian", 0, -0.75, j);
  }));
  SUNMatrix mass = r.keep(SUNDenseMatrix(3, 3, r.context));
  r.check(ARKStepSetMassLinearSolver(r.m, r.keep(SUNLinSol_Dense(r.y, mass, r.context)), mass,
                                     SUNTRUE));
  r.check(ARKStepSetMassFn(
      r.m, [](double, SUNMatrix m, void*, V, V, V) { return diagonal("mass", 1, 0, m); }));
  r.check(ARKStepWFtolerances(r.m, weights));
  r.check(ARKStepResFtolerance(r.m, weights));
}

void with_hooks(Run& r) {
  create(r, ARKStepCreate(slow, stiff, 0, r.y, r.context));
  attach_dense(r);
  r.check(ARKStepRootInit(
      r.m, 1, [](double t, V, double* g, void*) { return *g = t - 9, injector()("roots", g); }));
  r.check(ARKStepSetStagePredictFn(
      r.m, [](double, V y, void*) { return injector()("predictor", N_VGetArrayPointer(y)); }));
  r.check(ARKStepSetPostprocessStageFn(
      r.m, [](double, V y, void*) { return injector()("stage", N_VGetArrayPointer(y)); }));
  r.check(ARKStepSetPostprocessStepFn(
      r.m, [](double, V y, void*) { return injector()("step", N_VGetArrayPointer(y)); }));
  r.check(ARKStepSetStabilityFn(
      r.m, [](V, double, double* h, void*) { return *h = 1, injector()("stability", h); },
      nullptr));
}

void with_products(Run& r) {
  create(r, ARKStepCreate(slow, stiff, 0, r.y, r.context));
  const auto krylov = [&] { return r.keep(SUNLinSol_SPGMR(r.y, SUN_PREC_LEFT, 0, r.context)); };
  r.check(ARKStepSetLinearSolver(r.m, krylov(), nullptr));
  r.check(ARKStepSetPreconditioner(
      r.m,
      [](double, V, V, int, int* fresh, double, void*) {
        return *fresh = 1, injector()("preconditioner set-up");
      },
      [](double, V, V, V v, V z, double gamma, double, int, void*) {
        return divide("preconditioner", 1, gamma, v, z);
      }));
  r.check(ARKStepSetJacTimes(
      r.m, [](double, V, V, void*) { return injector()("product set-up"); },
      [](V v, V result, double, V, V, void*, V) {
        return combine("product", 0, -0.75, v, result);
      }));
  r.check(ARKStepSetMassLinearSolver(r.m, krylov(), nullptr, SUNFALSE));
  r.check(ARKStepSetMassTimes(
      r.m, [](double, void*) { return injector()("mass"); },
      [](V v, V result, double, void*) { return combine("mass product", 1, 0, v, result); },
      nullptr));
  r.check(ARKStepSetMassPreconditioner(
      r.m, [](double, void*) { return injector()("mass preconditioner set-up"); },
      [](double, V v, V z, double, int, void*) {
        return divide("mass preconditioner", 1, 0, v, z);
      }));
}

void create_explicit(Run& r) {
  r.m = r.keep(ERKStepCreate(whole, 0, r.y, r.context), ERKStepFree);
  r.check(ERKStepSStolerances(r.m, 1e-6, 1e-6));
  const auto adapt = [](V, double, double h, double, double, double error, double, double, int, int,
                        double* next, void*) {
    *next = h * std::pow(error + 1e-9, -0.25);
    return injector()("adaptivity", next);
  };
  r.check(ERKStepSetAdaptivityFn(r.m, adapt, nullptr));
}

void create_multirate(Run& r) {
  MRIStepInnerStepper stepper = nullptr;
  r.inner = r.keep(ARKStepCreate(fast, nullptr, 0, r.y, r.context), ARKStepFree);
  r.check(ARKStepSStolerances(r.inner, 1e-6, 1e-6));
  r.check(ARKStepCreateMRIStepInnerStepper(r.inner, &stepper));
  r.at_end([stepper]() mutable { MRIStepInnerStepper_Free(&stepper); });
  r.m = r.keep(MRIStepCreate(slow, nullptr, 0, r.y, stepper, r.context), MRIStepFree);
  r.check(MRIStepSetFixedStep(r.m, kEnd / 8));
  r.check(MRIStepSetPreInnerFn(r.m, [](double, V* forcing, int, void*) {
    return injector()("before inner", N_VGetArrayPointer(*forcing));
  }));
  r.check(MRIStepSetPostInnerFn(
      r.m, [](double, V y, void*) { return injector()("after inner", N_VGetArrayPointer(y)); }));
}

void create_rosenbrock(Run& r) {
  create(r, GnRosStepCreate(whole, 0, r.y, r.context));
  attach_dense(r);
  r.check(GnRosStepSetTimeDerivative(
      r.m, [](double, V y, V slope, void*) { return combine("df/dt", 0, 0, y, slope); }));
}

template <auto kCreate>
void create_added(Run& r) {
  create(r, kCreate(whole, 0, r.y, r.context));
  attach_dense(r);
  r.check(ARKStepSetMaxNumSteps(r.m, 5000));
}

}  // namespace

std::vector<Program> arkode_programs() {
  const std::map<std::string, std::vector<int>> flags = {
      {"f", {ARK_RHSFUNC_FAIL, ARK_LSETUP_FAIL}},
      {"explicit", {ARK_RHSFUNC_FAIL}},
      {"fast", {ARK_INNERSTEP_FAIL, ARK_RHSFUNC_FAIL}},
      {"df/dt", {ARK_RHSFUNC_FAIL}},
      {"Jacobian", {ARK_LSETUP_FAIL}},
      {"weights", {ARK_ILL_INPUT}},
      {"roots", {ARK_RTFUNC_FAIL}},
      {"predictor", {ARK_USER_PREDICT_FAIL}},
      {"stage", {ARK_POSTPROCESS_STAGE_FAIL}},
      {"step", {ARK_POSTPROCESS_STEP_FAIL}},
      {"stability", {ARK_ILL_INPUT}},
      {"adaptivity", {ARK_ILL_INPUT}},
      {"preconditioner set-up", {ARK_LSETUP_FAIL}},
      {"preconditioner", {ARK_LSOLVE_FAIL}},
      {"product set-up", {ARK_LSOLVE_FAIL}},
      {"product", {ARK_LSOLVE_FAIL}},
      {"mass", {ARK_MASSSETUP_FAIL}},
      {"mass product", {ARK_MASSMULT_FAIL, ARK_MASSSOLVE_FAIL, ARK_LSOLVE_FAIL}},
      {"mass preconditioner set-up", {ARK_MASSSETUP_FAIL}},
      {"mass preconditioner", {ARK_MASSSOLVE_FAIL}},
      {"before inner", {ARK_OUTERTOINNER_FAIL}},
      {"after inner", {ARK_INNERTOOUTER_FAIL}}};
  return {{"ArkMatrices", with_matrices, solve, restart, flags},
          {"ArkHooks", with_hooks, solve, restart, flags},
          {"ArkProducts", with_products, solve, restart, flags},
          {"Erk", create_explicit,
           [](Run& r) { r.check(ERKStepEvolve(r.m, kEnd, r.y, &r.t, ARK_NORMAL)); },
           [](Run& r) { r.check(ERKStepReInit(r.m, whole, 0, r.vector(1))); }, flags},
          {"Mri", create_multirate,
           [](Run& r) { r.check(MRIStepEvolve(r.m, kEnd, r.y, &r.t, ARK_NORMAL)); },
           [](Run& r) {
             r.check(ARKStepReInit(r.inner, fast, nullptr, 0, r.vector(1)));
             r.check(MRIStepReInit(r.m, slow, nullptr, 0, r.vector(1)));
           },
           flags},
          {"Rosenbrock", create_rosenbrock, solve, reset, flags},
          {"GeneralLinear", create_added<GnGlmStepCreate>, solve, reset, flags},
          {"Alpha", create_added<GnAlphaStepCreate>, solve, reset, flags}};
}

}  // namespace test
