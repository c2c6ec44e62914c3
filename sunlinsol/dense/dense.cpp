#include <sunlinsol/sunlinsol_dense.h>

#include "kernels/dense_tiles.hpp"
#include "kernels/inverse.hpp"
#include "sunlinsol/direct.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace {

namespace direct = gnomon::direct;
namespace kernels = gnomon::kernels;
using gnomon::dense_content;
using gnomon::DenseContent;

// Where the last set-up has left its result.
enum class Form { kInMatrix, kInverse, kTiles };

// The extra storage is for the inverse or the tiles, by the size.
struct Content : _SUNLinearSolverContent_Dense {
  bool is_factored;
  Form form;
  const kernels::DenseKernels* lu;
  const kernels::InverseKernels* small;
  const kernels::DenseTileKernels* middling;
  kernels::DenseTiles tiles;

  size_t size() const { return static_cast<size_t>(N); }
  double* extra() const { return gnomon::aligned_to_line<double>(direct::extra_of(*this)); }
};

Content& content(SUNLinearSolver solver) { return *static_cast<Content*>(solver->content); }

Form form_aside(size_t n) {
  if (n <= kernels::kMaxInverted) return Form::kInverse;
  return n <= kernels::DenseTiles::kMaxSize ? Form::kTiles : Form::kInMatrix;
}

size_t extra_reals(size_t n) {
  if (form_aside(n) == Form::kInMatrix) return 0;
  return kernels::kMaxLanes + (form_aside(n) == Form::kInverse ? kernels::padded(n) * n
                                                               : kernels::DenseTiles{n}.reals());
}

// Empty scales leave the entries as they are.
int set_up(SUNLinearSolver solver, SUNMatrix matrix, const kernels::PivotScales& scales) {
  constexpr const char* kName = "SUNLinSolSetup_Dense";
  return direct::set_up<Content>(
      kName, solver, dense_content(kName, matrix), [&](Content& c, const DenseContent& a) {
        c.form = Form::kInMatrix;
        return c.lu->factor(a.cols, c.size(), c.size(), c.pivots, scales);
      });
}

bool factor_aside(SUNLinearSolver solver, SUNMatrix matrix, double scale, double shift,
                  const kernels::PivotScales& scales) {
  Content& c = content(solver);
  if (matrix->ops->getid != SUNMatGetID_Dense || SM_COLUMNS_D(matrix) != c.N) return false;
  c.last_flag = SUNLS_SUCCESS;
  c.form = form_aside(c.size());
  return c.is_factored =
             c.form == Form::kInverse
                 ? c.small->invert(SM_COLS_D(matrix), c.size(), scale, shift, scales, c.extra())
                 : c.middling->factor(SM_COLS_D(matrix), scale, shift, scales, c.tiles);
}

void substitute(const Content& c, const DenseContent& a, double* b) {
  switch (c.form) {
    case Form::kInMatrix: return c.lu->solve(a.cols, c.size(), c.pivots, b);
    case Form::kInverse: return c.small->apply(c.extra(), c.size(), b);
    case Form::kTiles: return c.middling->solve_several(c.tiles, &b, 1);
  }
}

void solve_in_place(SUNLinearSolver solver, SUNMatrix matrix, double* b) {
  substitute(content(solver), *SM_CONTENT_D(matrix), b);
}

void solve_several(SUNLinearSolver solver, SUNMatrix matrix, double* const* b, size_t count) {
  const Content& c = content(solver);
  if (c.form == Form::kTiles) return c.middling->solve_several(c.tiles, b, count);
  if (c.form == Form::kInMatrix)
    return c.lu->solve_several(SM_COLS_D(matrix), c.size(), c.pivots, b, count);
  for (size_t i = 0; i < count; ++i) c.small->apply(c.extra(), c.size(), b[i]);
}

const double* invert(SUNLinearSolver solver, SUNMatrix matrix) {
  const Content& c = content(solver);
  if (c.form == Form::kInMatrix) c.lu->invert(SM_COLS_D(matrix), c.size(), c.pivots, c.extra());
  return c.extra();
}

}  // namespace

gnomon::SolverShortcuts gnomon::dense_shortcuts(SUNLinearSolver solver) {
  if (solver->ops->setup != SUNLinSolSetup_Dense || solver->ops->solve != SUNLinSolSolve_Dense)
    return {};
  const Form form = form_aside(content(solver).size());
  return {solve_in_place, solve_several, form == Form::kInverse ? invert : nullptr,
          form != Form::kInMatrix ? factor_aside : nullptr, set_up};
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
  SUNLinearSolver solver = direct::new_solver<Content>(__func__, a->N, sunctx, ops,
                                                       static_cast<int64_t>(extra_reals(n)));
  if (solver == nullptr) return nullptr;
  Content& c = content(solver);
  const kernels::Target target = kernels::target_for_side(n);
  c.lu = &kernels::dense_kernels(target);
  c.small = &kernels::inverse_kernels(target);
  c.middling = &kernels::dense_tile_kernels(target);
  c.tiles = {n, c.extra(), c.pivots};
  return solver;
}

SUNLinearSolver_Type SUNLinSolGetType_Dense(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_DIRECT;
}

SUNLinearSolver_ID SUNLinSolGetID_Dense(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_DENSE; }

int SUNLinSolInitialize_Dense(SUNLinearSolver S) {
  return direct::initialize<Content>(__func__, S);
}

int SUNLinSolSetup_Dense(SUNLinearSolver S, SUNMatrix A) { return set_up(S, A, {}); }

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
