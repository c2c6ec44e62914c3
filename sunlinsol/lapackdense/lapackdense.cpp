#include <sunlinsol/sunlinsol_lapackdense.h>

#include "sunlinsol/lapack.hpp"

namespace {

namespace direct = gnomon::direct;
namespace lapack = gnomon::lapack;
using gnomon::dense_content;
using gnomon::DenseContent;

struct Content : _SUNLinearSolverContent_LapackDense {
  bool is_factored;
};

sunindextype factor(Content& c, const DenseContent& a) {
  const auto n = static_cast<lapack::Int>(c.N);
  lapack::Int info = 0;
  lapack::GNOMON_DGETRF(&n, &n, a.data, &n, lapack::pivots_of(c), &info);
  lapack::publish_pivots(c);
  return static_cast<sunindextype>(info);
}

void substitute(const Content& c, const DenseContent& a, double* b) {
  const auto n = static_cast<lapack::Int>(c.N);
  const lapack::Int one = 1;
  lapack::Int info = 0;
  lapack::GNOMON_DGETRS("N", &n, &one, a.data, &n, lapack::pivots_of(c), b, &n, &info, 1);
}

sunindextype factor_by_scales(Content& c, const DenseContent& a,
                              const gnomon::kernels::PivotScales& scales) {
  double* rows = lapack::row_factors(scales, a.N);
  for (sunindextype j = 0; j < a.N; ++j) {
    for (sunindextype i = 0; i < a.N; ++i) a.cols[j][i] *= rows[i];
  }
  if (const sunindextype singular = factor(c, a)) return singular;
  for (sunindextype k = 0; k < a.N; ++k) std::swap(rows[k], rows[c.pivots[k] - 1]);
  for (sunindextype k = 0; k < a.N; ++k) rows[k] = 1 / rows[k];
  for (sunindextype j = 0; j < a.N; ++j) {
    const double own = 1 / rows[j];
    for (sunindextype i = 0; i <= j; ++i) a.cols[j][i] *= rows[i];
    for (sunindextype i = j + 1; i < a.N; ++i) a.cols[j][i] *= own * rows[i];
  }
  return 0;
}

int set_up(SUNLinearSolver solver, SUNMatrix matrix, const gnomon::kernels::PivotScales& scales) {
  constexpr const char* kName = "SUNLinSolSetup_LapackDense";
  return direct::set_up<Content>(
      kName, solver, dense_content(kName, matrix),
      [&](Content& c, const DenseContent& a) { return factor_by_scales(c, a, scales); });
}

gnomon::SolverShortcuts shortcuts(SUNLinearSolver solver) {
  return {.set_up = solver->ops->setup == SUNLinSolSetup_LapackDense ? set_up : nullptr};
}

}  // namespace

SUNLinearSolver SUNLinSol_LapackDense(N_Vector y, SUNMatrix A, SUNContext sunctx) {
  const DenseContent* a = dense_content(__func__, A);
  if (!direct::can_solve({__func__, sunctx}, a, y) || !lapack::fits(__func__, a->N)) return nullptr;
  _generic_SUNLinearSolver_Ops ops = {};
  ops.gettype = SUNLinSolGetType_LapackDense;
  ops.getid = SUNLinSolGetID_LapackDense;
  ops.initialize = SUNLinSolInitialize_LapackDense;
  ops.setup = SUNLinSolSetup_LapackDense;
  ops.solve = SUNLinSolSolve_LapackDense;
  ops.lastflag = SUNLinSolLastFlag_LapackDense;
  ops.space = SUNLinSolSpace_LapackDense;
  ops.free = SUNLinSolFree_LapackDense;
  SUNLinearSolver solver = direct::new_solver<Content>(__func__, a->N, sunctx, ops, a->N);
  if (solver != nullptr)
    gnomon::optional_parts(sunctx).solvers[SUNLINEARSOLVER_LAPACKDENSE] = shortcuts;
  return solver;
}

SUNLinearSolver_Type SUNLinSolGetType_LapackDense(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_DIRECT;
}

SUNLinearSolver_ID SUNLinSolGetID_LapackDense(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_LAPACKDENSE;
}

int SUNLinSolInitialize_LapackDense(SUNLinearSolver S) {
  return direct::initialize<Content>(__func__, S);
}

int SUNLinSolSetup_LapackDense(SUNLinearSolver S, SUNMatrix A) {
  return direct::set_up<Content>(__func__, S, dense_content(__func__, A), factor);
}

int SUNLinSolSolve_LapackDense(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                               sunrealtype /*tol*/) {
  return direct::solve<Content>(__func__, S, dense_content(__func__, A), x, b, substitute);
}

sunindextype SUNLinSolLastFlag_LapackDense(SUNLinearSolver S) {
  return direct::last_flag<Content>(__func__, S);
}

int SUNLinSolSpace_LapackDense(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return direct::space<Content>(__func__, S, lenrwLS, leniwLS);
}

int SUNLinSolFree_LapackDense(SUNLinearSolver S) { return direct::free_solver<Content>(S); }
