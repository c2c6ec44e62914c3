// A CVODE solve, set up through the public calls, with its messages kept.
#pragma once

#include <cvode/cvode.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <cmath>

#include "support/test_set.hpp"

namespace test {

class Solve {
 public:
  using RootFunction = std::function<void(double t, const double* y, double* g)>;

  // Has no linear solver yet.
  Solve(Problem stated, Kind kind, int method, double tolerance, double t0 = 0)
      : problem(std::move(stated)),
        y(arena.vector(problem.initial, kind)),
        memory(CVodeCreate(method, arena.context())),
        t(t0) {
    CVodeSetErrHandlerFn(
        memory,
        [](int, const char*, const char*, char* text, void* self) {
          static_cast<Solve*>(self)->messages += std::string(text) + "\n";
        },
        this);
    CVodeSetUserData(memory, this);
    EXPECT_EQ(CVodeInit(memory, rhs, t0, y), CV_SUCCESS);
    EXPECT_EQ(CVodeSStolerances(memory, tolerance, tolerance * problem.scale), CV_SUCCESS);
    CVodeSetMaxNumSteps(memory, 100000);
  }
  Solve(const Solve&) = delete;
  Solve& operator=(const Solve&) = delete;
  ~Solve() { CVodeFree(&memory); }

  static int rhs(double time, N_Vector state, N_Vector f, void* self) {
    return static_cast<Solve*>(self)->problem.rhs(time, data(state), data(f));
  }

  sunindextype size() const { return static_cast<sunindextype>(problem.initial.size()); }

  void attach(SUNLinearSolver solver, SUNMatrix matrix = nullptr) {
    EXPECT_EQ(CVodeSetLinearSolver(memory, arena.keep(solver), matrix), CVLS_SUCCESS);
  }
  void attach(SUNNonlinearSolver solver) {
    EXPECT_EQ(CVodeSetNonlinearSolver(memory, arena.keep(solver)), CV_SUCCESS);
  }

  void use_dense() {
    SUNMatrix matrix = arena.keep(SUNDenseMatrix(size(), size(), arena.context()));
    attach(SUNLinSol_Dense(y, matrix, arena.context()), matrix);
  }

  void watch(int count, RootFunction function) {
    roots = std::move(function);
    const auto g = [](double time, N_Vector state, double* values, void* self) {
      static_cast<Solve*>(self)->roots(time, data(state), values);
      return 0;
    };
    EXPECT_EQ(CVodeRootInit(memory, count, g), CV_SUCCESS);
  }

  int to(double tout, int task = CV_NORMAL) { return CVode(memory, tout, y, &t, task); }

  // Solves to the end, and gives the error there.
  double error_at_end() {
    EXPECT_EQ(to(problem.end), CV_SUCCESS) << messages;
    return mixed_error(problem, values(y));
  }

  void start_again() {
    std::ranges::copy(problem.initial, data(y));
    EXPECT_EQ(CVodeReInit(memory, 0, y), CV_SUCCESS);
  }

  template <class T>
  T get(int (*getter)(void*, T*)) const {
    T value{};
    EXPECT_EQ(getter(memory, &value), 0);
    return value;
  }

  Arena arena;
  Problem problem;
  N_Vector y;
  void* memory;
  double t;
  RootFunction roots;
  std::string messages;
};

// BDF with the dense solver.
struct DenseSolve : Solve {
  DenseSolve(Problem stated, Kind kind, double tolerance = 1e-8, double t0 = 0)
      : Solve(std::move(stated), kind, CV_BDF, tolerance, t0) {
    use_dense();
  }
};

// Runs a test on the fused path and on the generic one.
using BothPaths = testing::TestWithParam<Kind>;
inline auto both_paths() { return testing::Values(Kind::kStock, Kind::kReplaced); }

}  // namespace test
