#include "sunlinsol/klu/solver.hpp"

#include <array>
#include <bit>
#include <utility>

#include "kernels/array.hpp"
#include "sunlinsol/direct.hpp"

namespace gnomon::klu {
namespace {

// Old pivots may miss the threshold by which new ones are chosen by this factor.
constexpr double kPivotSlack = 10;

constexpr int kAmd = 0;
constexpr double kLeastSymmetry = 0.5;  // the share of entries whose mirror image is one too
constexpr double kMostFill = 2;         // of the factors, against what the analysis has foreseen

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
  const sunindextype entries = std::clamp<sunindextype>(entry_count(a), 0, a.NNZ);
  return hash(a.indexvals, entries,
              hash(a.indexptrs, a.NP + 1, static_cast<uint64_t>(a.sparsetype)));
}

int failure(Site function, const Content& c) {
  switch (c.common.status) {
    case KLU_SINGULAR: return SUNLS_PACKAGE_FAIL_REC;
    case KLU_OUT_OF_MEMORY: return refuse(SUNLS_MEM_FAIL, function, kOutOfMemory);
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

// KLU divides each of its rows by the greatest entry, so it is the scale of its columns that
// decides the pivots. Null if there are no scales, or if the program has turned KLU's scaling off.
const double* column_scales(const Content& c, const kernels::PivotScales& scales) {
  if (scales.rows == nullptr || c.common.scale <= 0) return nullptr;
  if (c.by_rows) return scales.rows;
  kernels::array_kernels_for(c.size).reciprocal(c.size, scales.weights, scales.work);
  return scales.work;
}

// Takes the factors of A C to those of A, for a diagonal C.
void remove_scales(const Factors& factors, const double* scales) {
  auto* above = static_cast<double*>(factors.numeric.Offx);
  for (Index index = 0; index < factors.symbolic.nblocks; ++index) {
    const Block block(factors, index);
    for (Index k = 0; k < block.size; ++k) {
      const Index place = block.first + k;
      const double scale = scales[factors.symbolic.Q[place]];
      block.diagonal[k] /= scale;
      for (Index p = factors.numeric.Offp[place]; p < factors.numeric.Offp[place + 1]; ++p)
        above[p] /= scale;
      if (block.size == 1) continue;
      const Column upper = block.upper[k];
      for (Index p = 0; p < upper.length; ++p) upper.values[p] /= scale;
    }
  }
}

bool factor(Content& c, const SparseContent& a, const double* scales) {
  sun_klu_free_numeric(&c.numeric, &c.common);
  List<double> scaled;
  if (scales != nullptr && !scaled.resize(entry_count(a) + 1)) {
    c.common.status = KLU_OUT_OF_MEMORY;
    return false;
  }
  for (Index j = 0; scales != nullptr && j < a.NP; ++j) {
    for (Index p = a.indexptrs[j]; p < a.indexptrs[j + 1]; ++p) scaled[p] = a.data[p] * scales[j];
  }
  c.numeric = sun_klu_factor(a.indexptrs, a.indexvals, scales != nullptr ? scaled.data() : a.data,
                             c.symbolic, &c.common);
  if (c.numeric != nullptr && scales != nullptr) remove_scales(c.factors(), scales);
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

}  // namespace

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

int set_up(const char* function, Content& c, SUNMatrix matrix, const kernels::PivotScales& scales) {
  const SparseContent* a = sparse_content(function, matrix);
  if (!direct::has_size({function, matrix}, a, c.size)) return SUNLS_ILL_INPUT;
  const uint64_t pattern = hash_pattern(*a);
  if (c.symbolic == nullptr || pattern != c.pattern || c.analysed_for != c.request()) {
    discard(c);
    if (checked_sparse_content(function, matrix) == nullptr) return SUNLS_ILL_INPUT;
    if (!analyse(c, *a)) return failure({function, matrix}, c);
    c.pattern = pattern;
    adopt_format(c, *a);
  }
  const double* columns = column_scales(c, scales);
  if (c.first_factorize == 0 && c.numeric != nullptr && c.refactorisation != nullptr &&
      c.refactorisation->run(c.factors(), *a, c.common.scale, columns, kPivotSlack / c.common.tol))
    return SUNLS_SUCCESS;

  if (!factor(c, *a, columns)) return failure({function, matrix}, c);
  if (is_bad_choice(c)) {
    c.keeps_ordering = true;
    if (!analyse(c, *a) || !factor(c, *a, columns)) return failure({function, matrix}, c);
  }
  if (c.is_in_band) return SUNLS_SUCCESS;  // and the next set-up starts afresh
  c.first_factorize = 0;
  plan(c.refactorisation, c.factors());
  plan(c.substitution, c.factors(), c.by_rows);
  return SUNLS_SUCCESS;
}

bool follow_band(const char* function, SUNLinearSolver solver) {
  Content& c = content(solver);
  const Matrix matrix = c.band->factored_matrix(solver->sunctx);
  c.is_copied = false;
  return matrix != nullptr && set_up(function, c, matrix.get(), {}) == SUNLS_SUCCESS;
}

// KLU still sees each pattern once, so that a program finds its objects and their statistics.
bool factor_aside(SUNLinearSolver solver, SUNMatrix matrix, double scale, double shift,
                  const kernels::PivotScales& scales) {
  Content& c = content(solver);
  c.is_in_band = false;
  if (c.is_lent || !is_stock_sparse(matrix)) return false;
  const SparseContent& a = *SM_CONTENT_S(matrix);
  if (c.band == nullptr) c.band = new NarrowBand;
  if (c.band == nullptr || a.M != c.size || a.N != c.size) return false;
  const bool is_new = !c.band->has_pattern_of(a);
  if ((is_new && !c.band->plan(a)) || !c.band->factor(a.data, scale, shift, scales)) return false;
  c.is_in_band = true;
  c.first_factorize = 1;
  c.last_flag = SUNLS_SUCCESS;
  if (is_new || c.numeric == nullptr) c.is_in_band = follow_band("SUNLinSolSetup_KLU", solver);
  return c.is_in_band;
}

void substitute(Content& c, double* b) {
  if (c.is_in_band) return c.band->solve_several(&b, 1);
  if (c.is_copied && !c.is_lent) return c.substitution->solve(b);
  (c.by_rows ? GNOMON_KLU(tsolve) : GNOMON_KLU(solve))(c.symbolic, c.numeric, c.size, 1, b,
                                                       &c.common);
}

}  // namespace gnomon::klu
