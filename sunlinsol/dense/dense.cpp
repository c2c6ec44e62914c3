#include <sunlinsol/sunlinsol_dense.h>

#include "kernels/inverse.hpp"
#include "sunlinsol/direct.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace {

namespace direct = gnomon::direct;
namespace kernels = gnomon::kernels;
using gnomon::dense_content;
using gnomon::DenseContent;

// The extra storage of a small solver is for the inverse.
struct Content : _SUNLinearSolverContent_Dense {
  bool is_factored;
  bool is_inverted;  // with no factors in the matrix
  const kernels::DenseKernels* lu;
  const kernels::InverseKernels* small;

  size_t size() const { return static_cast<size_t>(N); }
  double* inverse() const {
    void* start = direct::extra_of(*this);
    size_t room = SIZE_MAX;
    return static_cast<double*>(std::align(kernels::kMaxLanes * sizeof(double), 0, start, room));
  }
};

Content& content(SUNLinearSolver solver) { return *static_cast<Content*>(solver->content); }

size_t factor(Content& c, const DenseContent& a) {
  c.is_inverted = false;
  return c.lu->factor(a.cols, c.size(), c.size(), c.pivots);
}

bool invert_aside(SUNLinearSolver solver, SUNMatrix matrix, double scale, double shift) {
  Content& c = content(solver);
  if (matrix->ops->getid != SUNMatGetID_Dense || SM_COLUMNS_D(matrix) != c.N) return false;
  c.last_flag = SUNLS_SUCCESS;
  return c.is_factored = c.is_inverted =
             c.small->invert(SM_COLS_D(matrix), c.size(), scale, shift, c.inverse());
}

void substitute(const Content& c, const DenseContent& a, double* b) {
  c.is_inverted ? c.small->apply(c.inverse(), c.size(), b)
                : c.lu->solve(a.cols, c.size(), c.pivots, b);
}

void solve_in_place(SUNLinearSolver solver, SUNMatrix matrix, double* b) {
  substitute(content(solver), *SM_CONTENT_D(matrix), b);
}

void solve_several(SUNLinearSolver solver, SUNMatrix matrix, double* const* b, size_t count) {
  const Content& c = content(solver);
  if (!c.is_inverted) return c.lu->solve_several(SM_COLS_D(matrix), c.size(), c.pivots, b, count);
  for (size_t i = 0; i < count; ++i) c.small->apply(c.inverse(), c.size(), b[i]);
}

const double* invert(SUNLinearSolver solver, SUNMatrix matrix) {
  const Content& c = content(solver);
  if (!c.is_inverted) c.lu->invert(SM_COLS_D(matrix), c.size(), c.pivots, c.inverse());
  return c.inverse();
}

}  // namespace

gnomon::SolverShortcuts gnomon::dense_shortcuts(SUNLinearSolver solver) {
  if (solver->ops->setup != SUNLinSolSetup_Dense || solver->ops->solve != SUNLinSolSolve_Dense)
    return {};
  if (content(solver).size() > kernels::kMaxInverted) return {solve_in_place, solve_several};
  return {solve_in_place, solve_several, invert, invert_aside};
}

SUNLinearSolver SUNLinSol_Dense(N_Vector y, SUNMatrix A, SUNContext sunctx) {
  const DenseContent* a = dense_content(__func__, A);
  if (!direct::can_solve({__func__, sunctx}, a, y)) return nullptr;
  _generic_SUNLinearSolver_Ops ops = {};
  ops.gettype = SUNLinSolGetType_Dense;
  ops.getid = SUNLinSolGetID_Dense;
  ops.initialize = SUNLinSolInitialize_Dense;
  ops.setup = SUNLinSolSetup_Dense;
  ops.solve = SUNLinSolSolve_Dense;
  ops.lastflag = SUNLinSolLastFlag_Dense;
  ops.space = SUNLinSolSpace_Dense;
  ops.free = SUNLinSolFree_Dense;
  const auto n = static_cast<size_t>(a->N);
  const size_t inverse =
      n <= kernels::kMaxInverted ? kernels::padded(n) * n + kernels::kMaxLanes : 0;
  SUNLinearSolver solver =
      direct::new_solver<Content>(__func__, a->N, sunctx, ops, static_cast<int64_t>(inverse));
  if (solver == nullptr) return nullptr;
  content(solver).lu = &kernels::dense_kernels(kernels::target_for_side(n));
  content(solver).small = &kernels::inverse_kernels(kernels::target_for_side(n));
  return solver;
}

SUNLinearSolver_Type SUNLinSolGetType_Dense(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_DIRECT;
}

SUNLinearSolver_ID SUNLinSolGetID_Dense(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_DENSE; }

int SUNLinSolInitialize_Dense(SUNLinearSolver S) {
  return direct::initialize<Content>(__func__, S);
}

int SUNLinSolSetup_Dense(SUNLinearSolver S, SUNMatrix A) {
  return direct::set_up<Content>(__func__, S, dense_content(__func__, A), factor);
}

int SUNLinSolSolve_Dense(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                         sunrealtype /*tol*/) {
  return direct::solve<Content>(__func__, S, dense_content(__func__, A), x, b, substitute);
}

sunindextype SUNLinSolLastFlag_Dense(SUNLinearSolver S) {
  return direct::last_flag<Content>(__func__, S);
}

int SUNLinSolSpace_Dense(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return direct::space<Content>(__func__, S, lenrwLS, leniwLS);
}

int SUNLinSolFree_Dense(SUNLinearSolver S) { return direct::free_solver<Content>(S); }
