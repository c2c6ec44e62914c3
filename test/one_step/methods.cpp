#include "one_step/methods.hpp"

#include <gnomon/ensemble.h>
#include <sunlinsol/sunlinsol_dense.h>

namespace test {
namespace {

struct Callbacks {
  const Rhs& rhs;
  const Rhs& jacobian;
};

const Callbacks& callbacks_in(void* user_data) { return *static_cast<Callbacks*>(user_data); }

void keep(int /*flag*/, const char* /*module*/, const char* /*function*/, char* text, void* kept) {
  *static_cast<std::string*>(kept) = text;
}

Outcome solve_member(const Method& method, const Problem& problem, const Settings& settings) {
  const Arena arena;
  Callbacks callbacks = {problem.rhs, settings.jacobian};
  Outcome outcome;
  outcome.y = problem.initial;
  GnEnsemble ensemble =
      GnEnsembleCreate(method.id, static_cast<sunindextype>(outcome.y.size()), 0, arena.context());
  GnEnsembleSetUserData(ensemble, &callbacks);
  GnEnsembleSetErrHandlerFn(ensemble, keep, &outcome.message);
  GnEnsembleSetMemberRhs(
      ensemble, [](sunindextype, double t, const double* y, const double*, double* f, void* own) {
        return callbacks_in(own).rhs(t, y, f);
      });
  if (settings.jacobian) {
    GnEnsembleSetMemberJacobian(
        ensemble, [](sunindextype, double t, const double* y, const double*, double* j, void* own) {
          return callbacks_in(own).jacobian(t, y, j);
        });
  }
  GnEnsembleSStolerances(ensemble, settings.tolerance, settings.tolerance * problem.scale);
  GnEnsembleSetMaxNumSteps(ensemble, settings.max_steps);
  GnEnsembleRecord record{};
  GnEnsembleSolve(ensemble, 1, 0, problem.end, outcome.y.data(), nullptr, &record);
  GnEnsembleFree(&ensemble);
  outcome.flag = record.status;
  outcome.t = record.t;
  outcome.steps = record.steps;
  return outcome;
}

void* create(const Method& method, N_Vector y, SUNContext context) {
  const ARKRhsFn f = [](double t, N_Vector state, N_Vector slope, void* own) {
    return callbacks_in(own).rhs(t, data(state), data(slope));
  };
  if (method.stepper == Stepper::kAlpha) return GnAlphaStepCreate(f, 0, y, context);
  void* memory = nullptr;
  int flag = 0;
  if (method.stepper == Stepper::kRosenbrock) {
    flag = GnRosStepSetMethod(memory = GnRosStepCreate(f, 0, y, context), method.name.c_str());
  } else if (method.stepper == Stepper::kExtrapolation) {
    flag = ARKStepSetOrder(memory = GnExtStepCreate(nullptr, f, 0, y, context), method.order);
  } else {
    flag = GnGlmStepSetMethod(memory = GnGlmStepCreate(f, 0, y, context), method.name.c_str());
  }
  EXPECT_EQ(flag, 0);
  return memory;
}

}  // namespace

const std::vector<Method>& methods() {
  static const std::vector<Method> all = {
      {Stepper::kRosenbrock, "ros2", 2},
      {Stepper::kRosenbrock, "ros3pw", 3},
      {Stepper::kRosenbrock, "ros34pw2", 3},
      {Stepper::kRosenbrock, "rodas3", 3},
      {Stepper::kRosenbrock, "ros3", 3},
      {Stepper::kRosenbrock, "rodas4", 4},
      {Stepper::kRosenbrock, "rodas5p", 5},
      {Stepper::kExtrapolation, "extrapolation 2", 2},
      {Stepper::kExtrapolation, "extrapolation 3", 3},
      {Stepper::kExtrapolation, "extrapolation 4", 4},
      {Stepper::kExtrapolation, "extrapolation 5", 5},
      {Stepper::kExtrapolation, "extrapolation 6", 6},
      {Stepper::kIrks, "irks1", 1},
      {Stepper::kIrks, "irks2", 2},
      {Stepper::kIrks, "irks3", 3},
      {Stepper::kGlee, "glee23", 2},
      {Stepper::kGlee, "glee24", 2},
      {Stepper::kGlee, "glee-exrk2a", 2},
      {Stepper::kGlee, "glee35", 3},
      {Stepper::kGlee, "glee-rk32g1", 3},
      {Stepper::kAlpha, "alpha", 2},
      {Stepper::kEnsemble, "ensemble rodas5p", 5, GN_ENSEMBLE_RODAS5P},
      {Stepper::kEnsemble, "ensemble rodas4", 4, GN_ENSEMBLE_RODAS4},
      {Stepper::kEnsemble, "ensemble rodas3", 3, GN_ENSEMBLE_RODAS3},
      {Stepper::kEnsemble, "ensemble cash-karp", 5, GN_ENSEMBLE_CASH_KARP}};
  return all;
}

Outcome solve(const Method& method, const Problem& problem, const Settings& settings) {
  if (method.stepper == Stepper::kEnsemble) return solve_member(method, problem, settings);
  Arena arena;
  Callbacks callbacks = {problem.rhs, settings.jacobian};
  Outcome outcome;
  N_Vector y = arena.vector(problem.initial, settings.kind);
  SUNMatrix matrix = arena.keep(SUNDenseMatrix(N_VGetLength(y), N_VGetLength(y), arena.context()));
  void* memory = create(method, y, arena.context());
  ARKStepSetUserData(memory, &callbacks);
  ARKStepSetErrHandlerFn(memory, keep, &outcome.message);
  ARKStepSStolerances(memory, settings.tolerance, settings.tolerance * problem.scale);
  ARKStepSetMaxNumSteps(memory, settings.max_steps);
  ARKStepSetLinearSolver(memory, arena.keep(SUNLinSol_Dense(y, matrix, arena.context())), matrix);
  if (settings.jacobian) {
    ARKStepSetJacFn(
        memory, [](double t, N_Vector state, N_Vector, SUNMatrix j, void* own, N_Vector, N_Vector,
                   N_Vector) { return callbacks_in(own).jacobian(t, data(state), SM_DATA_D(j)); });
  }
  if (settings.prepare) settings.prepare(memory);
  outcome.flag = ARKStepEvolve(memory, problem.end, y, &outcome.t, ARK_NORMAL);
  outcome.y = values(y);
  ARKStepGetNumSteps(memory, &outcome.steps);
  if (settings.inspect) settings.inspect(memory);
  ARKStepFree(&memory);
  return outcome;
}

Problem scalar(const std::string& name, const std::function<double(double t, double y)>& f,
               double initial, double end, double reference) {
  const auto rhs = [f](double t, const double* y, double* slope) {
    slope[0] = f(t, y[0]);
    return 0;
  };
  return {name, rhs, {initial}, end, {reference}};
}

}  // namespace test
