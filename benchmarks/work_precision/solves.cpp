// Times solves of the IVP test set by one library: with PETSC defined by PETSc, and otherwise by
// the CVODE whose header CVODE names, and with ROSSTEP also by Gnomon's Rosenbrock methods.
//
// For each line "PROBLEM METHOD TOLERANCE" on stdin it prints the seconds of a solve, which include
// its re-initialisation, and the error; or "inf inf" for a failure.
#include <chrono>
#include <cstdio>
#include <functional>
#include <iostream>
#include <string>

#ifdef PETSC
#include <petscts.h>
#else
#include CVODE
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>

#include "../context.h"
#endif
#ifdef ROSSTEP
#include <gnomon/steppers.h>
#endif

#include "../problems.hpp"

namespace {

constexpr long kMaxSteps = 2000000;

struct Rober : Robertson {
  static constexpr double kEnd = 1e11;
  static constexpr double kScale = 1e-10;
};

template <class Problem>
struct Model {
  static constexpr size_t kN = Problem::kStates;

  Model() {
    Problem::start([] { return 0.5; }, start.data(), p.data());
  }
  [[gnu::flatten]] void slope(const double* y, double* __restrict f) const {
    Problem::slope(0.0, y, p.data(), f);
  }
  // Adds factor J to a matrix by columns.
  [[gnu::flatten]] void add_jacobian(const double* y, double factor,
                                     double* __restrict matrix) const {
    Problem::jacobian(0.0, y, p.data(), [&](size_t i, size_t j, double value) {
      matrix[j * kN + i] += factor * value;
    });
  }

  std::array<double, kN> start{};
  std::array<double, kN> y{};
  std::array<double, Problem::kParameters> p{};
};

// The least time of as many solves as fit into a fiftieth of a second; infinite if one fails.
double least_time(const std::function<bool()>& solve) {
  double least = HUGE_VAL;
  for (double total = 0; total < 0.02;) {
    const auto begin = std::chrono::steady_clock::now();
    if (!solve()) return HUGE_VAL;
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
    least = std::min(least, seconds);
    total += seconds;
  }
  return least;
}

#ifdef PETSC
// In the implicit form y' - f = 0, which is the one that PETSc's Rosenbrock methods take the
// Jacobian of.
template <class Problem>
double time_of(Model<Problem>& model, const std::string& method, double tolerance) {
  constexpr PetscInt kN = Problem::kStates;
  const TSIFunction residual = [](TS, double, Vec state, Vec rate, Vec result,
                                  void* self) -> PetscErrorCode {
    const double* y = nullptr;
    double* f = nullptr;
    VecGetArrayRead(state, &y);
    VecGetArrayWrite(result, &f);
    static_cast<Model<Problem>*>(self)->slope(y, f);
    VecRestoreArrayWrite(result, &f);
    VecRestoreArrayRead(state, &y);
    return VecAYPX(result, -1, rate);
  };
  const TSIJacobian jacobian = [](TS, double, Vec state, Vec, double shift, Mat matrix, Mat,
                                  void* self) -> PetscErrorCode {
    const double* y = nullptr;
    double* a = nullptr;
    VecGetArrayRead(state, &y);
    MatDenseGetArrayWrite(matrix, &a);
    for (int k = 0; k < kN * kN; ++k) a[k] = k % (kN + 1) == 0 ? shift : 0;
    static_cast<Model<Problem>*>(self)->add_jacobian(y, -1, a);
    MatDenseRestoreArrayWrite(matrix, &a);
    MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY);
    MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
    return VecRestoreArrayRead(state, &y);
  };
  TS ts = nullptr;
  Vec y = nullptr;
  Mat matrix = nullptr;
  VecCreateSeqWithArray(PETSC_COMM_SELF, 1, kN, model.y.data(), &y);
  MatCreateSeqDense(PETSC_COMM_SELF, kN, kN, nullptr, &matrix);
  TSCreate(PETSC_COMM_SELF, &ts);
  TSSetType(ts, TSROSW);
  TSRosWSetType(ts, method.c_str());
  TSSetIFunction(ts, nullptr, residual, &model);
  TSSetIJacobian(ts, matrix, matrix, jacobian, &model);
  TSSetTolerances(ts, tolerance * Problem::kScale, nullptr, tolerance, nullptr);
  TSSetMaxTime(ts, Problem::kEnd);
  TSSetMaxSteps(ts, kMaxSteps);
  TSSetExactFinalTime(ts, TS_EXACTFINALTIME_MATCHSTEP);
  TSSetFromOptions(ts);
  const double seconds = least_time([&] {
    double* values = nullptr;
    VecGetArrayWrite(y, &values);
    std::ranges::copy(model.start, values);
    VecRestoreArrayWrite(y, &values);
    TSSetTime(ts, 0);
    TSSetStepNumber(ts, 0);
    TSSetTimeStep(ts, 1e-8);
    TSConvergedReason reason = TS_CONVERGED_ITERATING;
    return TSSolve(ts, y) == 0 && TSGetConvergedReason(ts, &reason) == 0 &&
           reason == TS_CONVERGED_TIME;
  });
  TSDestroy(&ts);
  MatDestroy(&matrix);
  VecDestroy(&y);
  return seconds;
}
#else
template <class Problem>
double time_of(Model<Problem>& model, [[maybe_unused]] const std::string& method,
               double tolerance) {
  constexpr sunindextype kN = Problem::kStates;
  const auto slope = +[](double, N_Vector y, N_Vector f, void* self) {
    return static_cast<Model<Problem>*>(self)->slope(NV_DATA_S(y), NV_DATA_S(f)), 0;
  };
  const auto jacobian =
      +[](double, N_Vector y, N_Vector, SUNMatrix j, void* self, N_Vector, N_Vector, N_Vector) {
        return static_cast<Model<Problem>*>(self)->add_jacobian(NV_DATA_S(y), 1, SM_DATA_D(j)), 0;
      };
  SUNContext context = new_context();
  N_Vector y = N_VMake_Serial(kN, model.y.data(), context);
  SUNMatrix matrix = SUNDenseMatrix(kN, kN, context);
  SUNLinearSolver solver = SUNLinSol_Dense(y, matrix, context);
  const auto run = [&](void* memory, auto set_data, auto set_tolerances, auto set_steps,
                       auto set_solver, auto set_jacobian, auto restart, auto evolve) {
    set_data(memory, &model);
    set_tolerances(memory, tolerance, tolerance * Problem::kScale);
    set_steps(memory, kMaxSteps);
    set_solver(memory, solver, matrix);
    set_jacobian(memory, jacobian);
    return least_time([&] {
      model.y = model.start;
      double t = 0;
      return restart(memory, 0, y) == 0 && evolve(memory, Problem::kEnd, y, &t, CV_NORMAL) >= 0;
    });
  };
#ifdef ROSSTEP
  if (method != "bdf") {
    void* ros = GnRosStepCreate(slope, 0, y, context);
    GnRosStepSetMethod(ros, method.c_str());
    GnRosStepSetAutonomous(ros, SUNTRUE);
    const auto restart = [&](void* memory, double t, N_Vector state) {
      return ARKStepReInit(memory, nullptr, slope, t, state) |
             ARKStepSetStopTime(memory, Problem::kEnd);
    };
    return run(ros, ARKStepSetUserData, ARKStepSStolerances, ARKStepSetMaxNumSteps,
               ARKStepSetLinearSolver, ARKStepSetJacFn, restart, ARKStepEvolve);
  }
#endif
  void* cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, slope, 0, y);
  return run(cvode, CVodeSetUserData, CVodeSStolerances, CVodeSetMaxNumSteps, CVodeSetLinearSolver,
             CVodeSetJacFn, CVodeReInit, CVode);
}
#endif

// The references are those of Mazzia and Magherini.
template <class Problem>
void measure(const std::string& method, double tolerance, const std::vector<double>& reference) {
  Model<Problem> model;
  const double seconds = time_of(model, method, tolerance);
  double error = std::isinf(seconds) ? HUGE_VAL : 0;
  for (size_t i = 0; i < reference.size(); ++i)
    error = std::max(
        error, std::abs(model.y[i] - reference[i]) / (std::abs(reference[i]) + Problem::kScale));
  std::printf("%g %g\n", seconds, error);
  std::fflush(stdout);
}

}  // namespace

int main() {
#ifdef PETSC
  PetscInitializeNoArguments();
  PetscOptionsInsertString(nullptr,
                           "-ksp_type preonly -pc_type lu -ts_max_reject 100 "
                           "-ts_error_if_step_fails 0 -ts_max_snes_failures -1");
#endif
  std::vector<double> pollu;
  for (const auto& species : kPollu) pollu.push_back(species.reference);
  std::string problem;
  std::string method;
  for (double tolerance = 0; std::cin >> problem >> method >> tolerance;) {
    if (problem == "ROBER")
      measure<Rober>(method, tolerance,
                     {0.2083340149701255e-07, 0.8333360770334713e-13, 0.9999999791665050});
    if (problem == "OREGO")
      measure<Orego>(method, tolerance,
                     {0.1000814870318523e1, 0.1228178521549917e4, 0.1320554942846706e3});
    if (problem == "VDPOL")
      measure<Vdpol>(method, tolerance, {0.1706167732170483e1, -0.8928097010247975});
    if (problem == "POLLU") measure<Pollu>(method, tolerance, pollu);
    if (problem == "HIRES") {
      measure<Hires>(method, tolerance,
                     {0.7371312573325668e-3, 0.1442485726316185e-3, 0.5888729740967575e-4,
                      0.1175651343283149e-2, 0.2386356198831331e-2, 0.6238968252742796e-2,
                      0.2849998395185769e-2, 0.2850001604814231e-2});
    }
  }
#ifdef PETSC
  PetscFinalize();
#endif
}
