#include <sunlinsol/sunlinsol_lapackband.h>

#include "kernels/band.hpp"
#include "sunlinsol/lapack.hpp"

namespace {

namespace direct = gnomon::direct;
namespace lapack = gnomon::lapack;
using gnomon::band_columns;
using gnomon::band_content;
using gnomon::BandContent;
using gnomon::kernels::band_kernels_for;

struct Content : _SUNLinearSolverContent_LapackBand {
  bool is_factored;
};

// LAPACK wants mu + ml diagonals above the main one even if the matrix has fewer. A band that wide
// is stored with N - 1 of them, and goes to the library's own factorisation.
bool suits_lapack(const BandContent& a) { return a.s_mu >= a.mu + a.ml; }

struct Arguments {
  explicit Arguments(const BandContent& a)
      : n(static_cast<lapack::Int>(a.N)),
        lower(static_cast<lapack::Int>(a.ml)),
        upper(static_cast<lapack::Int>(a.mu)),
        stride(static_cast<lapack::Int>(a.ldim)),
        data(a.data + (a.s_mu - a.mu - a.ml)) {}
  lapack::Int n;
  lapack::Int lower;
  lapack::Int upper;
  lapack::Int stride;
  double* data;
};

size_t factor(Content& c, const BandContent& a) {
  if (!suits_lapack(a))
    return band_kernels_for(a.ml).factor(band_columns(a).kernel_view(), c.pivots, {}).zero_pivot;
  const Arguments band(a);
  lapack::Int info = 0;
  lapack::GNOMON_DGBTRF(&band.n, &band.n, &band.lower, &band.upper, band.data, &band.stride,
                        lapack::pivots_of(c), &info);
  lapack::publish_pivots(c);
  return static_cast<size_t>(info);
}

void substitute(const Content& c, const BandContent& a, double* b) {
  if (!suits_lapack(a)) {
    return band_kernels_for(a.ml).solve(
        gnomon::BandColumns{a.cols, a.N, a.s_mu, a.ml, a.s_mu}.kernel_view(), c.pivots, b);
  }
  const Arguments band(a);
  const lapack::Int one = 1;
  lapack::Int info = 0;
  lapack::GNOMON_DGBTRS("N", &band.n, &band.lower, &band.upper, &one, band.data, &band.stride,
                        lapack::pivots_of(c), b, &band.n, &info, 1);
}

size_t factor_by_scales(Content& c, const BandContent& a,
                        const gnomon::kernels::PivotScales& scales) {
  if (!suits_lapack(a))
    return band_kernels_for(a.ml)
        .factor(band_columns(a).kernel_view(), c.pivots, scales)
        .zero_pivot;
  double* rows = lapack::row_factors(scales, a.N);
  const auto entry = [&](sunindextype i, sunindextype j) -> double& {
    return a.cols[j][i - j + a.s_mu];
  };
  for (sunindextype j = 0; j < a.N; ++j) {
    for (sunindextype i = j - std::min(j, a.mu); i <= std::min(j + a.ml, a.N - 1); ++i)
      entry(i, j) *= rows[i];
  }
  if (const size_t singular = factor(c, a)) return singular;
  // Later swaps have not moved the multipliers of a step.
  for (sunindextype j = 0; j < a.N; ++j) {
    std::swap(rows[j], rows[c.pivots[j] - 1]);
    for (sunindextype i = j - std::min(j, a.mu + a.ml); i <= j; ++i) entry(i, j) /= rows[i];
    for (sunindextype i = j + 1; i <= std::min(j + a.ml, a.N - 1); ++i)
      entry(i, j) *= rows[j] / rows[i];
  }
  return 0;
}

int set_up(SUNLinearSolver solver, SUNMatrix matrix, const gnomon::kernels::PivotScales& scales) {
  constexpr const char* kName = "SUNLinSolSetup_LapackBand";
  return direct::set_up<Content>(
      kName, solver, band_content(kName, matrix),
      [&](Content& c, const BandContent& a) { return factor_by_scales(c, a, scales); });
}

gnomon::SolverShortcuts shortcuts(SUNLinearSolver solver) {
  return {.set_up = solver->ops->setup == SUNLinSolSetup_LapackBand ? set_up : nullptr};
}

}  // namespace

SUNLinearSolver SUNLinSol_LapackBand(N_Vector y, SUNMatrix A, SUNContext sunctx) {
  const BandContent* a = band_content(__func__, A);
  if (!direct::can_solve({__func__, sunctx}, a, y) ||
      !band_columns(*a).has_room_for_factors({__func__, sunctx}) ||
      !lapack::fits(__func__, std::max(a->N, a->ldim))) {
    return nullptr;
  }
  _generic_SUNLinearSolver_Ops ops = {};
  ops.gettype = SUNLinSolGetType_LapackBand;
  ops.getid = SUNLinSolGetID_LapackBand;
  ops.initialize = SUNLinSolInitialize_LapackBand;
  ops.setup = SUNLinSolSetup_LapackBand;
  ops.solve = SUNLinSolSolve_LapackBand;
  ops.lastflag = SUNLinSolLastFlag_LapackBand;
  ops.space = SUNLinSolSpace_LapackBand;
  ops.free = SUNLinSolFree_LapackBand;
  SUNLinearSolver solver = direct::new_solver<Content>(__func__, a->N, sunctx, ops, a->N);
  if (solver != nullptr)
    gnomon::optional_parts(sunctx).solvers[SUNLINEARSOLVER_LAPACKBAND] = shortcuts;
  return solver;
}

SUNLinearSolver_Type SUNLinSolGetType_LapackBand(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_DIRECT;
}

SUNLinearSolver_ID SUNLinSolGetID_LapackBand(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_LAPACKBAND;
}

int SUNLinSolInitialize_LapackBand(SUNLinearSolver S) {
  return direct::initialize<Content>(__func__, S);
}

int SUNLinSolSetup_LapackBand(SUNLinearSolver S, SUNMatrix A) {
  return direct::set_up<Content>(__func__, S, band_content(__func__, A), factor);
}

int SUNLinSolSolve_LapackBand(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                              sunrealtype /*tol*/) {
  return direct::solve<Content>(__func__, S, band_content(__func__, A), x, b, substitute);
}

sunindextype SUNLinSolLastFlag_LapackBand(SUNLinearSolver S) {
  return direct::last_flag<Content>(__func__, S);
}

int SUNLinSolSpace_LapackBand(SUNLinearSolver S, long* lenrwLS, long* leniwLS) {
  return direct::space<Content>(__func__, S, lenrwLS, leniwLS);
}

int SUNLinSolFree_LapackBand(SUNLinearSolver S) { return direct::free_solver<Content>(S); }
