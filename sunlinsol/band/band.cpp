#include <sunlinsol/sunlinsol_band.h>

#include "kernels/band.hpp"
#include "sunlinsol/direct.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace {

namespace direct = gnomon::direct;
using gnomon::band_columns;
using gnomon::band_content;
using gnomon::BandContent;
using gnomon::kernels::band_kernels_for;

struct Content : _SUNLinearSolverContent_Band {
  bool is_factored;
  size_t factor_upper;  // the bandwidth of U: no more than that of A unless rows were swapped
};

size_t factor(Content& c, const BandContent& a) {
  const auto result = band_kernels_for(a.ml).factor(band_columns(a).kernel_view(), c.pivots);
  c.factor_upper = result.upper;
  return result.zero_pivot;
}

gnomon::kernels::BandView factors_in(const Content& c, const BandContent& a) {
  gnomon::kernels::BandView factors = band_columns(a).kernel_view();
  factors.upper = std::min(c.factor_upper, factors.stored_upper);
  return factors;
}

void substitute(const Content& c, const BandContent& a, double* b) {
  band_kernels_for(a.ml).solve(factors_in(c, a), c.pivots, b);
}

void solve_several(SUNLinearSolver solver, SUNMatrix matrix, double* const* b, size_t count) {
  const auto& c = *static_cast<Content*>(solver->content);
  band_kernels_for(SM_LBAND_B(matrix))
      .solve_several(factors_in(c, *SM_CONTENT_B(matrix)), c.pivots, b, count);
}

void solve_in_place(SUNLinearSolver solver, SUNMatrix matrix, double* b) {
  solve_several(solver, matrix, &b, 1);
}

}  // namespace

gnomon::SolverShortcuts gnomon::band_shortcuts(SUNLinearSolver solver) {
  if (solver->ops->setup != SUNLinSolSetup_Band || solver->ops->solve != SUNLinSolSolve_Band)
    return {};
  return {solve_in_place, solve_several};
}

SUNLinearSolver SUNLinSol_Band(N_Vector y, SUNMatrix A, SUNContext sunctx) {
  const BandContent* a = band_content(__func__, A);
  if (!direct::can_solve({__func__, sunctx}, a, y) ||
      !band_columns(*a).has_room_for_factors({__func__, sunctx}))
    return nullptr;
  _generic_SUNLinearSolver_Ops ops = {};
  ops.gettype = SUNLinSolGetType_Band;
  ops.getid = SUNLinSolGetID_Band;
  ops.initialize = SUNLinSolInitialize_Band;
  ops.setup = SUNLinSolSetup_Band;
  ops.solve = SUNLinSolSolve_Band;
  ops.lastflag = SUNLinSolLastFlag_Band;
  ops.space = SUNLinSolSpace_Band;
  ops.free = SUNLinSolFree_Band;
  return direct::new_solver<Content>(__func__, a->N, sunctx, ops);
}

SUNLinearSolver_Type SUNLinSolGetType_Band(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_DIRECT; }

SUNLinearSolver_ID SUNLinSolGetID_Band(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_BAND; }

int SUNLinSolInitialize_Band(SUNLinearSolver S) { return direct::initialize<Content>(__func__, S); }

int SUNLinSolSetup_Band(SUNLinearSolver S, SUNMatrix A) {
  return direct::set_up<Content>(__func__, S, band_content(__func__, A), factor);
}

int SUNLinSolSolve_Band(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                        sunrealtype /*tol*/) {
  return direct::solve<Content>(__func__, S, band_content(__func__, A), x, b, substitute);
}

sunindextype SUNLinSolLastFlag_Band(SUNLinearSolver S) {
  return direct::last_flag<Content>(__func__, S);
}

int SUNLinSolSpace_Band(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return direct::space<Content>(__func__, S, lenrwLS, leniwLS);
}

int SUNLinSolFree_Band(SUNLinearSolver S) { return direct::free_solver<Content>(S); }
