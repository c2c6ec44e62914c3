#include <sunlinsol/sunlinsol_klu.h>

#include <array>
#include <bit>
#include <utility>

#include "sunlinsol/direct.hpp"
#include "sunlinsol/klu/refactor.hpp"
#include "sunlinsol/klu/substitution.hpp"
#include "sunlinsol/options.hpp"
#include "sunmatrix/sparse/structure.hpp"

namespace {

namespace direct = gnomon::direct;
using gnomon::content_of;
using gnomon::refuse;
using gnomon::SparseContent;

// Old pivots may miss the threshold by which new ones are chosen by this factor.
constexpr double kPivotSlack = 10;

constexpr int kAmd = 0;
constexpr int kOurChoice = -1;
constexpr double kLeastSymmetry = 0.5;  // the share of entries whose mirror image is one too
constexpr double kMostFill = 2;         // of the factors, against what the analysis has foreseen

struct Content : _SUNLinearSolverContent_KLU {
  sunindextype size;
  uint64_t pattern;                               // a hash of the one that `symbolic` is for
  gnomon::klu::Refactorisation* refactorisation;  // null if there was no memory for it
  gnomon::klu::Substitution* substitution;        // null where KLU's own solve serves
  bool is_copied;                                 // whether that has the values of the factors
  bool is_lent;  // whether the program has asked for the factors, and so may change them
  bool by_rows;
  bool keeps_ordering;  // whether AMD may not stand in for the default one
  int analysed_for;     // what request() gave for `symbolic`

  int request() const {
    return !keeps_ordering && common.ordering == SUNKLU_ORDERING_DEFAULT ? kOurChoice
                                                                         : common.ordering;
  }

  gnomon::klu::Factors factors() const { return {*symbolic, *numeric}; }
};

// Four chains, because each multiplication waits for the last of its own.
uint64_t hash(const sunindextype* values, sunindextype count, uint64_t seed) {
  constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;
  const auto mix = [](uint64_t state, uint64_t value) {
    return std::rotl((state ^ value) * kOdd, 29);
  };
  std::array<uint64_t, 4> chains = {seed, 1, 2, 3};
  sunindextype i = 0;
  for (; i + 4 <= count; i += 4) {
    for (int k = 0; k < 4; ++k) chains[k] = mix(chains[k], static_cast<uint64_t>(values[i + k]));
  }
  for (; i < count; ++i) chains[0] = mix(chains[0], static_cast<uint64_t>(values[i]));
  return mix(mix(mix(chains[0], chains[1]), chains[2]), chains[3]);
}

uint64_t hash_pattern(const SparseContent& a) {
  const sunindextype entries = std::clamp<sunindextype>(gnomon::entry_count(a), 0, a.NNZ);
  return hash(a.indexvals, entries,
              hash(a.indexptrs, a.NP + 1, static_cast<uint64_t>(a.sparsetype)));
}

// KLU takes columns, so it sees compressed rows as the transpose.
void adopt_format(Content& c, const SparseContent& a) {
  c.by_rows = a.sparsetype == CSR_MAT;
  c.klu_solver = c.by_rows ? GNOMON_KLU(tsolve) : GNOMON_KLU(solve);
}

void discard(Content& c) {
  sun_klu_free_numeric(&c.numeric, &c.common);
  sun_klu_free_symbolic(&c.symbolic, &c.common);
  c.first_factorize = 1;
}

int failure(gnomon::Site function, const Content& c) {
  switch (c.common.status) {
    case KLU_SINGULAR: return SUNLS_PACKAGE_FAIL_REC;
    case KLU_OUT_OF_MEMORY: return refuse(SUNLS_MEM_FAIL, function, gnomon::kOutOfMemory);
    case KLU_TOO_LARGE:
      return refuse(SUNLS_PACKAGE_FAIL_UNREC, function,
                    "The factors are too large for KLU's indices.");
    default:
      return refuse(SUNLS_PACKAGE_FAIL_UNREC, function,
                    "KLU rejects the matrix. Does an entry appear twice?");
  }
}

// COLAMD allows for any pivots, and so leaves much more fill than AMD where they stay on the
// diagonal, as they do in most Newton matrices. So AMD comes first, if the pattern is nearly
// symmetric.
bool analyse(Content& c, const SparseContent& a) {
  discard(c);
  c.analysed_for = c.request();
  if (c.analysed_for == kOurChoice) {
    c.common.ordering = kAmd;
    c.symbolic = sun_klu_analyze(c.size, a.indexptrs, a.indexvals, &c.common);
    c.common.ordering = SUNKLU_ORDERING_DEFAULT;
    if (c.symbolic != nullptr && c.symbolic->symmetry >= kLeastSymmetry) return true;
    discard(c);
  }
  c.symbolic = sun_klu_analyze(c.size, a.indexptrs, a.indexvals, &c.common);
  return c.symbolic != nullptr;
}

bool factor(Content& c, const SparseContent& a) {
  sun_klu_free_numeric(&c.numeric, &c.common);
  c.numeric = sun_klu_factor(a.indexptrs, a.indexvals, a.data, c.symbolic, &c.common);
  if (c.numeric != nullptr && GNOMON_KLU(sort)(c.symbolic, c.numeric, &c.common) == 0)
    sun_klu_free_numeric(&c.numeric, &c.common);

  return c.numeric != nullptr;
}

// Whether pivots off the diagonal have spoiled an ordering that was our choice.
bool is_bad_choice(const Content& c) {
  return c.analysed_for == kOurChoice && c.symbolic->ordering == kAmd &&
         static_cast<double>(c.numeric->lnz + c.numeric->unz) >
             kMostFill * (c.symbolic->lnz + c.symbolic->unz);
}

// Leaves `part` null if it cannot serve.
template <class Part, class... Arguments>
void plan(Part*& part, Arguments... arguments) {
  if (part == nullptr) part = new Part;
  if (part != nullptr && !part->plan(arguments...)) delete std::exchange(part, nullptr);
}

int set_up(const char* function, Content& c, SUNMatrix matrix) {
  const SparseContent* a = gnomon::sparse_content(function, matrix);
  if (!direct::has_size({function, matrix}, a, c.size)) return SUNLS_ILL_INPUT;
  const uint64_t pattern = hash_pattern(*a);
  if (c.symbolic == nullptr || pattern != c.pattern || c.analysed_for != c.request()) {
    discard(c);
    if (gnomon::checked_sparse_content(function, matrix) == nullptr) return SUNLS_ILL_INPUT;
    if (!analyse(c, *a)) return failure({function, matrix}, c);
    c.pattern = pattern;
    adopt_format(c, *a);
  }
  if (c.first_factorize == 0 && c.numeric != nullptr && c.refactorisation != nullptr &&
      c.refactorisation->run(c.factors(), *a, c.common.scale, kPivotSlack / c.common.tol))
    return SUNLS_SUCCESS;

  if (!factor(c, *a)) return failure({function, matrix}, c);
  if (is_bad_choice(c)) {
    c.keeps_ordering = true;
    if (!analyse(c, *a) || !factor(c, *a)) return failure({function, matrix}, c);
  }
  c.first_factorize = 0;
  plan(c.refactorisation, c.factors());
  plan(c.substitution, c.factors(), c.by_rows);
  return SUNLS_SUCCESS;
}

void substitute(Content& c, double* b) {
  if (c.is_copied && !c.is_lent) return c.substitution->solve(b);
  (c.by_rows ? GNOMON_KLU(tsolve) : GNOMON_KLU(solve))(c.symbolic, c.numeric, c.size, 1, b,
                                                       &c.common);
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

int SUNLinSolSetup_KLU(SUNLinearSolver S, SUNMatrix A) {
  auto* c = content_of<Content>(__func__, S);
  if (c == nullptr) return SUNLS_MEM_NULL;
  c->last_flag = set_up(__func__, *c, A);
  c->is_copied = c->last_flag == SUNLS_SUCCESS && c->substitution != nullptr && !c->is_lent &&
                 c->substitution->take(c->factors());
  return c->last_flag;
}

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
  }
  gnomon::free_with_content(S);
  return SUNLS_SUCCESS;
}
