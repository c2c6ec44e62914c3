// Solves perturbed members of one problem: as an ensemble, or by a loop over the CVODE whose header
// PEER names.
//
//   members PROBLEM COUNT TOLERANCE dense|sparse METHOD THREADS
//
// It prints JSON: the seconds, the work, and the final states of the first members.

#include <chrono>
#include <cstdio>
#include <random>
#include <string>

#ifdef PEER
#include PEER
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#else
#include <gnomon/ensemble.hpp>
#endif

#include "../context.h"
#include "../problems.hpp"

namespace {

constexpr size_t kPrinted = 200;

struct Job {
  size_t count;
  double tolerance;
  bool is_sparse;
  int method;
  int threads;
  std::vector<double> y{};
  std::vector<double> p{};
  long steps = 0;
  long evaluations = 0;
  long factorizations = 0;
};

// The compressed columns of a Jacobian with its diagonal, or all entries; `places` is by columns.
template <class Problem>
struct Pattern {
  static constexpr size_t kN = Problem::kStates;

  explicit Pattern(bool is_sparse) {
    std::vector<bool> has(kN * kN, !is_sparse);
    const std::vector<double> ones(kN + Problem::kParameters, 1000);
    Problem::jacobian(0.0, ones.data(), ones.data(),
                      [&](size_t i, size_t j, double) { has[j * kN + i] = true; });
    for (size_t k = 0; k < has.size(); ++k) {
      places[k] = static_cast<int>(rows.size());
      if (has[k] || k % (kN + 1) == 0) rows.push_back(static_cast<sunindextype>(k % kN));
      if (k % kN == kN - 1) starts.push_back(static_cast<sunindextype>(rows.size()));
    }
  }

  template <class Real, class Given, class Result>
  [[gnu::flatten]] void operator()(Real t, Given y, Given p, Result values) const {
    Problem::jacobian(t, y, p,
                      [&](size_t i, size_t j, Real value) { values[places[j * kN + i]] += value; });
  }

  std::array<int, kN * kN> places{};
  std::vector<sunindextype> starts = {0};
  std::vector<sunindextype> rows;
};

template <class Problem>
struct Slope {
  template <class Real, class Given, class Result>
  [[gnu::flatten]] void operator()(Real t, Given y, Given p, Result f) const {
    Problem::slope(t, y, p, f);
  }
};

#ifdef PEER
template <class Problem>
struct Member {
  static int slope(double t, N_Vector y, N_Vector f, void* data) {
    double* __restrict out = NV_DATA_S(f);
    Slope<Problem>()(t, static_cast<const double*>(NV_DATA_S(y)), static_cast<Member*>(data)->p,
                     out);
    return 0;
  }
  static int jacobian(double t, N_Vector y, N_Vector, SUNMatrix j, void* data, N_Vector, N_Vector,
                      N_Vector) {
    const auto& [pattern, is_sparse, p] = *static_cast<Member*>(data);
    pattern(t, static_cast<const double*>(NV_DATA_S(y)), p,
            is_sparse ? SM_DATA_S(j) : SM_DATA_D(j));
    if (!is_sparse) return 0;
    std::ranges::copy(pattern.starts, SM_INDEXPTRS_S(j));
    std::ranges::copy(pattern.rows, SM_INDEXVALS_S(j));
    return 0;
  }

  Pattern<Problem> pattern;
  bool is_sparse;
  const double* p;
};

template <class Problem>
bool solve(Job& job) {
  constexpr sunindextype kN = Problem::kStates;
  SUNContext context = new_context();
  Member<Problem> member = {Pattern<Problem>(job.is_sparse), job.is_sparse, nullptr};
  N_Vector y = N_VMake_Serial(kN, job.y.data(), context);
  SUNMatrix matrix = job.is_sparse
                         ? SUNSparseMatrix(kN, kN, member.pattern.starts.back(), CSC_MAT, context)
                         : SUNDenseMatrix(kN, kN, context);
  void* cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, Member<Problem>::slope, 0, y);
  CVodeSetUserData(cvode, &member);
  CVodeSStolerances(cvode, job.tolerance, job.tolerance * Problem::kScale);
  CVodeSetMaxNumSteps(cvode, 100000);
  CVodeSetLinearSolver(cvode, (job.is_sparse ? SUNLinSol_KLU : SUNLinSol_Dense)(y, matrix, context),
                       matrix);
  CVodeSetJacFn(cvode, Member<Problem>::jacobian);
  for (size_t m = 0; m < job.count; ++m) {
    NV_DATA_S(y) = &job.y[m * kN];
    member.p = &job.p[m * Problem::kParameters];
    double t = 0;
    if (CVodeReInit(cvode, 0, y) < 0 || CVode(cvode, Problem::kEnd, y, &t, CV_NORMAL) < 0)
      return false;
    for (const auto& [total, get] : {std::pair(&job.steps, &CVodeGetNumSteps),
                                     {&job.evaluations, CVodeGetNumRhsEvals},
                                     {&job.factorizations, CVodeGetNumLinSolvSetups}}) {
      long count = 0;
      get(cvode, &count);
      *total += count;
    }
  }
  return true;
}
#else
template <class Problem>
bool solve(Job& job) {
  gnomon::Ensemble ensemble(job.method, Problem::kStates, Problem::kParameters, Slope<Problem>());
  const Pattern<Problem> pattern(job.is_sparse);
  ensemble.set_jacobian(pattern).set_autonomous().set_threads(job.threads);
  ensemble.set_tolerances(job.tolerance, job.tolerance * Problem::kScale);
  if (job.is_sparse) ensemble.set_pattern(pattern.starts, pattern.rows);
  std::vector<GnEnsembleRecord> records(job.count);
  const bool ok = ensemble.solve(0, Problem::kEnd, job.y, job.p, records);
  for (const GnEnsembleRecord& record : records) {
    job.steps += record.steps;
    job.evaluations += record.evaluations;
    job.factorizations += record.steps + record.rejections;
  }
  return ok;
}
#endif

template <class Problem>
int run(Job job) {
  job.y.resize(job.count * Problem::kStates);
  job.p.resize(job.count * Problem::kParameters);
  std::mt19937_64 random(1);
  const auto draw = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  for (size_t m = 0; m < job.count; ++m)
    Problem::start(draw, &job.y[m * Problem::kStates], &job.p[m * Problem::kParameters]);

  const auto begin = std::chrono::steady_clock::now();
  if (!solve<Problem>(job)) return 1;
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - begin;

  std::printf(
      R"({"seconds": %g, "steps": %ld, "evaluations": %ld, "factorizations": %ld, "states": %zu, "scale": %g, "y": [)",
      taken.count(), job.steps, job.evaluations, job.factorizations, Problem::kStates,
      Problem::kScale);
  for (size_t i = 0; i < std::min(job.count, kPrinted) * Problem::kStates; ++i)
    std::printf("%s%.17g", i > 0 ? "," : "", job.y[i]);
  std::puts("]}");
  return 0;
}

}  // namespace

int main(int count, char** words) {
  if (count != 7) return 2;
  const std::string problem = words[1];
  const Job job = {std::stoul(words[2]), std::stod(words[3]), words[4][0] == 's',
                   std::stoi(words[5]), std::stoi(words[6])};
  if (problem == "robertson") return run<Robertson>(job);
  if (problem == "hires") return run<Hires>(job);
  return problem == "pollu" ? run<Pollu>(job) : run<Hydrogen>(job);
}
