// Objects of the 7.x interface that live as long as a test.
#pragma once

#include <arkode/arkode.h>
#include <gmock/gmock.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>

#include <functional>
#include <vector>

inline double* data(N_Vector v) { return N_VGetArrayPointer(v); }

inline int decay(double, N_Vector y, N_Vector slope, void*) { return N_VScale(-1, y, slope), 0; }

class Generation7 : public testing::Test {
 protected:
  Generation7() { SUNContext_Create(SUN_COMM_NULL, &context); }
  ~Generation7() override {
    for (; !releases_.empty(); releases_.pop_back()) releases_.back()();
    SUNContext_Free(&context);
  }

  void at_end(std::function<void()> release) { releases_.push_back(std::move(release)); }
  N_Vector vector(const std::vector<double>& values) {
    N_Vector v = N_VNew_Serial(sunindextype(values.size()), context);
    std::copy(values.begin(), values.end(), data(v));
    at_end([v] { N_VDestroy(v); });
    return v;
  }
  void* keep(void* memory) {
    EXPECT_NE(memory, nullptr);
    at_end([memory]() mutable { ARKodeFree(&memory); });
    ARKodeSetMaxNumSteps(memory, 100000);
    return memory;
  }
  std::pair<SUNLinearSolver, SUNMatrix> dense_solver(N_Vector y) {
    SUNMatrix matrix = SUNDenseMatrix(N_VGetLength(y), N_VGetLength(y), context);
    SUNLinearSolver solver = SUNLinSol_Dense(y, matrix, context);
    releases_.insert(releases_.begin(), [=] {
      SUNLinSolFree(solver);
      SUNMatDestroy(matrix);
    });
    return {solver, matrix};
  }
  void solve_stages_tightly(void* memory, N_Vector y) {
    const auto [solver, matrix] = dense_solver(y);
    EXPECT_EQ(ARKodeSStolerances(memory, 1e-13, 1e-13), 0);
    EXPECT_EQ(ARKodeSetLinearSolver(memory, solver, matrix), 0);
    EXPECT_EQ(ARKodeSetMaxNonlinIters(memory, 50), 0);
  }
  static void evolve(void* memory, double end, N_Vector y) {
    double t = 0;
    EXPECT_EQ(ARKodeSetStopTime(memory, end), 0);
    EXPECT_GE(ARKodeEvolve(memory, end, y, &t, ARK_NORMAL), 0);
    EXPECT_EQ(t, end);
  }

  // Has the messages go into `heard`.
  void listen() {
    SUNContext_ClearErrHandlers(context);
    const auto hear = [](int, const char* function, const char*, const char* message, SUNErrCode,
                         void* text, SUNContext) {
      *static_cast<std::string*>(text) += std::string(function) + ": " + message + "\n";
    };
    SUNContext_PushErrHandler(context, hear, &heard);
  }

  SUNContext context = nullptr;
  std::string heard;

 private:
  std::vector<std::function<void()>> releases_;
};
