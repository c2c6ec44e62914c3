// Robertson's problem through the C++ layer and through the C calls, from creation to the end.
#include <benchmark/benchmark.h>

#include <gnomon/gnomon.hpp>

namespace {

void robertson(const double* y, double* f) {
  f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
  f[2] = 3e7 * y[1] * y[1];
  f[1] = -f[0] - f[2];
}

void through_cxx(benchmark::State& state) {
  while (state.KeepRunning()) {
    gnomon::Solver solver(gnomon::Method::kBdf,
                          [](double, auto y, auto f) { robertson(y.data(), f.data()); }, 0,
                          {1, 0, 0});
    solver.set_tolerances(1e-8, 1e-12).advance(4e5);
    benchmark::DoNotOptimize(solver.state()[0]);
  }
}

void through_c(benchmark::State& state) {
  while (state.KeepRunning()) {
    SUNContext context = nullptr;
    SUNContext_Create(nullptr, &context);
    double values[] = {1, 0, 0};
    N_Vector y = N_VMake_Serial(3, values, context);
    SUNMatrix matrix = SUNDenseMatrix(3, 3, context);
    SUNLinearSolver dense = SUNLinSol_Dense(y, matrix, context);
    void* cvode = CVodeCreate(CV_BDF, context);
    CVodeInit(
        cvode,
        [](double, N_Vector u, N_Vector f, void*) {
          robertson(NV_DATA_S(u), NV_DATA_S(f));
          return 0;
        },
        0, y);
    CVodeSStolerances(cvode, 1e-8, 1e-12);
    CVodeSetMaxNumSteps(cvode, 100000);
    CVodeSetLinearSolver(cvode, dense, matrix);
    double t = 0;
    if (CVode(cvode, 4e5, y, &t, CV_NORMAL) != 0) state.SkipWithError("The solve has failed.");
    CVodeFree(&cvode);
    SUNLinSolFree(dense);
    SUNMatDestroy(matrix);
    N_VDestroy(y);
    SUNContext_Free(&context);
  }
}

BENCHMARK(through_cxx);
BENCHMARK(through_c);

}  // namespace
