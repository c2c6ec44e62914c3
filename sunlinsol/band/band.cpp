#include <sunlinsol/sunlinsol_band.h>

#include "kernels/band_factors.hpp"
#include "sunlinsol/direct.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace {

namespace direct = gnomon::direct;
using gnomon::band_columns;
using gnomon::band_content;
using gnomon::BandContent;
using gnomon::kernels::BandPanels;
using gnomon::kernels::BandView;
using gnomon::kernels::PivotScales;

struct Content : _SUNLinearSolverContent_Band {
  bool is_factored;
  gnomon::kernels::BandFactors factors;
};

// Empty scales leave the entries as they are.
int set_up(SUNLinearSolver solver, SUNMatrix matrix, const PivotScales& scales) {
  constexpr const char* kName = "SUNLinSolSetup_Band";
  return direct::set_up<Content>(
      kName, solver, band_content(kName, matrix), [&](Content& c, const BandContent& a) {
        return c.factors.factor_in_place(band_columns(a).kernel_view(), c.pivots, scales);
      });
}

bool factor_aside(SUNLinearSolver solver, SUNMatrix matrix, double scale, double shift,
                  const PivotScales& scales) {
  auto& c = *static_cast<Content*>(solver->content);
  if (matrix->ops->getid != SUNMatGetID_Band || SM_COLUMNS_B(matrix) != c.N ||
      c.factors.panels.coefficients == nullptr)
    return false;
  const BandView a = band_columns(*SM_CONTENT_B(matrix)).kernel_view();
  const BandPanels wanted(a);
  if (wanted.lower != c.factors.panels.lower || wanted.upper != c.factors.panels.upper ||
      a.columns[a.n - 1] != a.columns[0] + (a.n - 1) * (a.stored_upper + a.lower + 1))
    return false;
  c.last_flag = SUNLS_SUCCESS;
  return c.is_factored = c.factors.factor_aside(a, scale, shift, scales);
}

void substitute_several(const Content& c, const BandContent& a, double* const* b, size_t count) {
  c.factors.solve_several(band_columns(a).kernel_view(), c.pivots, b, count);
}

void substitute(const Content& c, const BandContent& a, double* b) {
  substitute_several(c, a, &b, 1);
}

void solve_several(SUNLinearSolver solver, SUNMatrix matrix, double* const* b, size_t count) {
  substitute_several(*static_cast<Content*>(solver->content), *SM_CONTENT_B(matrix), b, count);
}

void solve_in_place(SUNLinearSolver solver, SUNMatrix matrix, double* b) {
  solve_several(solver, matrix, &b, 1);
}

}  // namespace

gnomon::SolverShortcuts gnomon::band_shortcuts(SUNLinearSolver solver) {
  if (solver->ops->setup != SUNLinSolSetup_Band || solver->ops->solve != SUNLinSolSolve_Band)
    return {};
  return {.solve_in_place = solve_in_place,
          .solve_several = solve_several,
          .factor_aside = factor_aside,
          .set_up = set_up};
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
  SUNLinearSolver solver = direct::new_solver<Content>(__func__, a->N, sunctx, ops);
  if (solver == nullptr) return nullptr;
  BandPanels& panels = static_cast<Content*>(solver->content)->factors.panels;
  panels = BandPanels(band_columns(*a).kernel_view());
  if (!panels.is_worthwhile()) return solver;
  panels.coefficients = gnomon::allocate_reals(static_cast<int64_t>(panels.reals()));
  if (panels.coefficients != nullptr) return solver;
  SUNLinSolFree_Band(solver);
  return gnomon::refuse(nullptr, {__func__, sunctx}, gnomon::kOutOfMemory);
}

SUNLinearSolver_Type SUNLinSolGetType_Band(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_DIRECT; }

SUNLinearSolver_ID SUNLinSolGetID_Band(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_BAND; }

int SUNLinSolInitialize_Band(SUNLinearSolver S) { return direct::initialize<Content>(__func__, S); }

int SUNLinSolSetup_Band(SUNLinearSolver S, SUNMatrix A) { return set_up(S, A, {}); }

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

int SUNLinSolFree_Band(SUNLinearSolver S) {
  if (S != nullptr && S->content != nullptr)
    std::free(static_cast<Content*>(S->content)->factors.panels.coefficients);
  return direct::free_solver<Content>(S);
}
