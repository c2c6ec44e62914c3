#include <sunlinsol/sunlinsol_klu.h>

#include "sunlinsol/direct.hpp"
#include "sunlinsol/klu/solver.hpp"
#include "sunlinsol/options.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace {

namespace direct = gnomon::direct;
using gnomon::content_of;
using gnomon::refuse;
using gnomon::SparseContent;
using namespace gnomon::klu;

void solve_in_place(SUNLinearSolver solver, SUNMatrix /*matrix*/, double* b) {
  substitute(content(solver), b);
}

int set_up_by_scales(SUNLinearSolver S, SUNMatrix A, const gnomon::kernels::PivotScales& scales) {
  constexpr const char* kName = "SUNLinSolSetup_KLU";
  auto* c = content_of<Content>(kName, S);
  if (c == nullptr) return SUNLS_MEM_NULL;
  c->is_in_band = false;
  c->last_flag = set_up(kName, *c, A, scales);
  c->is_copied = c->last_flag == SUNLS_SUCCESS && c->substitution != nullptr && !c->is_lent &&
                 c->substitution->take(c->factors());
  return c->last_flag;
}

gnomon::SolverShortcuts shortcuts(SUNLinearSolver solver) {
  if (solver->ops->setup != SUNLinSolSetup_KLU || solver->ops->solve != SUNLinSolSolve_KLU)
    return {};
  return {
      .solve_in_place = solve_in_place, .factor_aside = factor_aside, .set_up = set_up_by_scales};
}

}  // namespace

SUNLinearSolver SUNLinSol_KLU(N_Vector y, SUNMatrix A, SUNContext sunctx) {
  static constexpr gnomon::Key kKeys[] = {gnomon::key<SUNLinSol_KLUSetOrdering>("ordering")};
  const SparseContent* a = gnomon::sparse_content(__func__, A);
  if (!direct::can_solve({__func__, sunctx}, a, y)) return nullptr;
  _generic_SUNLinearSolver_Ops ops = {};
  ops.gettype = SUNLinSolGetType_KLU;
  ops.getid = SUNLinSolGetID_KLU;
  ops.initialize = SUNLinSolInitialize_KLU;
  ops.setup = SUNLinSolSetup_KLU;
  ops.solve = SUNLinSolSolve_KLU;
  ops.lastflag = SUNLinSolLastFlag_KLU;
  ops.space = SUNLinSolSpace_KLU;
  ops.free = SUNLinSolFree_KLU;
  ops.setoptions = gnomon::set_solver_options<kKeys>;
  SUNLinearSolver solver = gnomon::new_handle<SUNLinearSolver, Content>(__func__, sunctx, ops);
  if (solver == nullptr) return nullptr;
  gnomon::optional_parts(sunctx).solvers[SUNLINEARSOLVER_KLU] = shortcuts;
  auto& c = *static_cast<Content*>(solver->content);
  c.size = a->N;
  c.first_factorize = 1;
  adopt_format(c, *a);
  sun_klu_defaults(&c.common);
  c.common.ordering = SUNKLU_ORDERING_DEFAULT;
  return solver;
}

int SUNLinSol_KLUReInit(SUNLinearSolver S, SUNMatrix A, sunindextype nnz, int reinit_type) {
  auto* c = content_of<Content>(__func__, S);
  if (c == nullptr || !gnomon::given(__func__, A)) return SUNLS_MEM_NULL;
  if (gnomon::sparse_content(__func__, A) == nullptr) return SUNLS_ILL_INPUT;
  if (reinit_type != SUNKLU_REINIT_FULL && reinit_type != SUNKLU_REINIT_PARTIAL) {
    return refuse(SUNLS_ILL_INPUT, {__func__, S},
                  "reinit_type must be SUNKLU_REINIT_FULL or SUNKLU_REINIT_PARTIAL.");
  }
  if (reinit_type == SUNKLU_REINIT_FULL && SUNSparseMatrix_Reallocate(A, nnz) != SUNMAT_SUCCESS)
    return SUNLS_MEM_FAIL;
  discard(*c);
  return c->last_flag = SUNLS_SUCCESS;
}

int SUNLinSol_KLUSetOrdering(SUNLinearSolver S, int ordering_choice) {
  auto* c = content_of<Content>(__func__, S);
  if (c == nullptr) return SUNLS_MEM_NULL;
  if (ordering_choice < 0 || ordering_choice > 2) {
    return gnomon::refuse_for(S, SUNLS_ILL_INPUT, __func__,
                              "The ordering must be 0 (AMD), 1 (COLAMD) or 2 (none).");
  }
  c->common.ordering = ordering_choice;
  c->keeps_ordering = true;
  return c->last_flag = SUNLS_SUCCESS;
}

sun_klu_symbolic* SUNLinSol_KLUGetSymbolic(SUNLinearSolver S) {
  auto* c = content_of<Content>(__func__, S);
  return c != nullptr ? c->symbolic : nullptr;
}

sun_klu_numeric* SUNLinSol_KLUGetNumeric(SUNLinearSolver S) {
  auto* c = content_of<Content>(__func__, S);
  if (c == nullptr) return nullptr;
  c->is_lent = true;
  if (c->is_in_band && c->numeric != nullptr && !follow_band(__func__, S)) return nullptr;
  c->is_in_band = false;
  return c->numeric;
}

sun_klu_common* SUNLinSol_KLUGetCommon(SUNLinearSolver S) {
  auto* c = content_of<Content>(__func__, S);
  return c != nullptr ? &c->common : nullptr;
}

SUNLinearSolver_Type SUNLinSolGetType_KLU(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_DIRECT; }

SUNLinearSolver_ID SUNLinSolGetID_KLU(SUNLinearSolver /*S*/) { return SUNLINEARSOLVER_KLU; }

// The analysis depends on the pattern alone, so it can stay without changing any result.
int SUNLinSolInitialize_KLU(SUNLinearSolver S) {
  auto* c = content_of<Content>(__func__, S);
  if (c == nullptr) return SUNLS_MEM_NULL;
  c->first_factorize = 1;
  return c->last_flag = SUNLS_SUCCESS;
}

int SUNLinSolSetup_KLU(SUNLinearSolver S, SUNMatrix A) { return set_up_by_scales(S, A, {}); }

int SUNLinSolSolve_KLU(SUNLinearSolver S, SUNMatrix /*A*/, N_Vector x, N_Vector b,
                       sunrealtype /*tol*/) {
  auto* c = content_of<Content>(__func__, S);
  if (c == nullptr) return SUNLS_MEM_NULL;
  double* solution = direct::start_solve({__func__, S}, c->numeric != nullptr, c->size, x, b);
  if (solution == nullptr) return c->last_flag = SUNLS_ILL_INPUT;
  substitute(*c, solution);
  return c->last_flag = SUNLS_SUCCESS;
}

sunindextype SUNLinSolLastFlag_KLU(SUNLinearSolver S) {
  return direct::last_flag<Content>(__func__, S);
}

int SUNLinSolSpace_KLU(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  if (!gnomon::given(__func__, S, lenrwLS, leniwLS)) return SUNLS_MEM_NULL;
  *lenrwLS = 0;  // what KLU holds is in its own statistics
  *leniwLS = 2;
  return SUNLS_SUCCESS;
}

int SUNLinSolFree_KLU(SUNLinearSolver S) {
  if (auto* c = S != nullptr ? static_cast<Content*>(S->content) : nullptr) {
    discard(*c);
    delete c->refactorisation;
    delete c->substitution;
    delete c->band;
  }
  gnomon::free_with_content(S);
  return SUNLS_SUCCESS;
}
