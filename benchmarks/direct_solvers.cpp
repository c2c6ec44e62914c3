// The library's dense and band solvers beside LAPACK's, through the same calls.
#include <benchmark/benchmark.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_lapackband.h>
#include <sunlinsol/sunlinsol_lapackdense.h>

#include <random>
#include <sundials/sundials_linearsolver.hpp>
#include <sundials/sundials_matrix.hpp>
#include <sundials/sundials_nvector.hpp>

namespace {

namespace views = sundials::experimental;
using Constructor = SUNLinearSolver (*)(N_Vector, SUNMatrix, SUNContext);

// A random dense matrix, or for a half-bandwidth above zero a band matrix like I - gamma J.
SUNMatrix random_matrix(sunindextype n, sunindextype width, SUNContext context) {
  std::mt19937 generator(1);  // NOLINT(cert-msc*): every solver gets the same matrix
  std::uniform_real_distribution<double> uniform(-1, 1);
  SUNMatrix a = width > 0 ? SUNBandMatrix(n, width, width, context) : SUNDenseMatrix(n, n, context);
  for (sunindextype j = 0; j < n; ++j) {
    if (width == 0) {
      for (sunindextype i = 0; i < n; ++i) SM_ELEMENT_D(a, i, j) = uniform(generator);
      continue;
    }
    for (sunindextype i = std::max(j, width) - width; i <= std::min(n - 1, j + width); ++i) {
      SM_ELEMENT_B(a, i, j) = uniform(generator) + (i == j ? 2.0 * static_cast<double>(width) : 0);
    }
  }
  return a;
}

// A factorisation includes the copy that it overwrites.
void direct(benchmark::State& state, Constructor make, bool factors) {
  const sundials::Context context;
  const auto n = static_cast<sunindextype>(state.range(0));
  const views::SUNMatrixView original(
      random_matrix(n, static_cast<sunindextype>(state.range(1)), context));
  const views::SUNMatrixView a(SUNMatClone(original));
  const views::NVectorView b(N_VNew_Serial(n, context));
  const views::NVectorView x(N_VClone(b));
  const views::SUNLinearSolverView solver(make(x, a, context));
  N_VConst(1, b);
  const auto factor = [&] { return SUNMatCopy(original, a) + SUNLinSolSetup(solver, a); };
  if (factor() != 0) state.SkipWithError("the factorisation failed");
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(factors ? factor() : SUNLinSolSolve(solver, a, x, b, 0));
  }
}

void dense_sizes(benchmark::internal::Benchmark* b) {
  b->ArgsProduct({{3, 8, 20, 53, 128, 400, 2000}, {0}});
}
void band_sizes(benchmark::internal::Benchmark* b) { b->ArgsProduct({{4000}, {1, 2, 8, 50}}); }

BENCHMARK_CAPTURE(direct, dense_factor, SUNLinSol_Dense, true)->Apply(dense_sizes);
BENCHMARK_CAPTURE(direct, dense_factor_lapack, SUNLinSol_LapackDense, true)->Apply(dense_sizes);
BENCHMARK_CAPTURE(direct, dense_solve, SUNLinSol_Dense, false)->Apply(dense_sizes);
BENCHMARK_CAPTURE(direct, dense_solve_lapack, SUNLinSol_LapackDense, false)->Apply(dense_sizes);
BENCHMARK_CAPTURE(direct, band_factor, SUNLinSol_Band, true)->Apply(band_sizes);
BENCHMARK_CAPTURE(direct, band_factor_lapack, SUNLinSol_LapackBand, true)->Apply(band_sizes);
BENCHMARK_CAPTURE(direct, band_solve, SUNLinSol_Band, false)->Apply(band_sizes);
BENCHMARK_CAPTURE(direct, band_solve_lapack, SUNLinSol_LapackBand, false)->Apply(band_sizes);

}  // namespace
