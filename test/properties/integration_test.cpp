// What must hold for every integrator, on random linear systems with a cubic term.
#include <arkode/arkode_erkstep.h>
#include <cvodes/cvodes.h>
#include <gnomon/steppers.h>
#include <idas/idas.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <cmath>
#include <random>

#include "support/support.hpp"

namespace {

using test::Kind;
using test::Values;

enum class Method { kAdams, kBdf, kErk, kDirk, kRosenbrock, kIda };

// y' = sign (A y - y^3 + cos(sign t)), so that the other sign mirrors it in time.
struct Problem {
  explicit Problem(unsigned seed) {
    std::mt19937 random(seed);
    n = 1 + random() % (seed % 4 == 0 ? 70 : 18);
    width = std::min<size_t>(random() % 6, n - 1);
    a = test::random_rows(n, seed, -3, width, width);
    start = test::random_values(n, seed + 1000);
    solver = random() % 3;
  }

  static int rhs(double t, N_Vector y, N_Vector f, void* data) {
    const auto& self = *static_cast<Problem*>(data);
    const double* x = test::data(y);
    for (size_t i = 0; i < self.n; ++i) {
      double sum = std::cos(self.sign * t) - x[i] * x[i] * x[i];
      for (size_t j = i - std::min(i, self.width); j <= std::min(i + self.width, self.n - 1); ++j)
        sum += self.a[i][j] * x[j];
      test::data(f)[i] = self.sign * sum;
    }
    return 0;
  }
  static int residual(double t, N_Vector y, N_Vector yp, N_Vector f, void* data) {
    rhs(t, y, f, data);
    const double sign = static_cast<Problem*>(data)->sign;
    N_VLinearSum(sign, yp, -sign, f, f);
    return 0;
  }
  static int root(double t, N_Vector /*y*/, double* g, void* /*data*/) {
    return *g = t * t - 0.09, 0;
  }

  size_t n;
  size_t width;
  std::vector<Values> a;
  Values start;
  unsigned solver;
  double sign = 1;
};

// The flag and the time of each return, then the state.
Values solve(Method method, Problem problem, double sign, Kind kind, double tolerance = 1e-7) {
  problem.sign = sign;
  test::Arena arena;
  SUNContext c = arena.context();
  N_Vector y = arena.vector(problem.start, kind);
  N_Vector yp = arena.vector(problem.start, kind);
  Problem::rhs(0, y, yp, &problem);
  const auto n = static_cast<sunindextype>(problem.n);
  const auto width = static_cast<sunindextype>(problem.width);
  const unsigned choice = method >= Method::kRosenbrock ? problem.solver % 2 : problem.solver;
  SUNMatrix a = choice == 2 ? nullptr
                            : arena.keep(choice == 0 ? SUNDenseMatrix(n, n, c)
                                                     : SUNBandMatrix(n, width, width, c));
  SUNLinearSolver solver = arena.keep(choice == 2   ? SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, c)
                                      : choice == 0 ? SUNLinSol_Dense(y, a, c)
                                                    : SUNLinSol_Band(y, a, c));
  Values result;
  double t = 0;
  const auto run = [&](void* m, auto set_data, auto set_tolerances, auto set_stop, auto evolve,
                       auto release) {
    EXPECT_EQ(set_data(m, &problem) | set_tolerances(m, tolerance, tolerance) | set_stop(m, sign),
              0);
    for (const double end : {0.1, 0.7, 0.7, 2.0})
      result.insert(result.end(), {double(evolve(m, sign * end)), sign * t});
    release(&m);
  };
  if (method <= Method::kBdf) {
    void* m = CVodeCreate(method == Method::kBdf ? CV_BDF : CV_ADAMS, c);
    CVodeInit(m, Problem::rhs, 0, y), CVodeSetLinearSolver(m, solver, a),
        CVodeRootInit(m, 1, Problem::root);
    run(
        m, CVodeSetUserData, CVodeSStolerances, CVodeSetStopTime,
        [&](void* own, double end) { return CVode(own, end, y, &t, CV_NORMAL); }, CVodeFree);
  } else if (method == Method::kIda) {
    void* m = IDACreate(c);
    IDAInit(m, Problem::residual, 0, y, yp), IDASetLinearSolver(m, solver, a);
    IDARootInit(m, 1, [](double time, N_Vector x, N_Vector, double* g, void*) {
      return Problem::root(time, x, g, nullptr);
    });
    run(
        m, IDASetUserData, IDASStolerances, IDASetStopTime,
        [&](void* own, double end) { return IDASolve(own, end, &t, y, yp, IDA_NORMAL); }, IDAFree);
  } else {
    void* m = method == Method::kErk    ? ARKStepCreate(Problem::rhs, nullptr, 0, y, c)
              : method == Method::kDirk ? ARKStepCreate(nullptr, Problem::rhs, 0, y, c)
                                        : GnRosStepCreate(Problem::rhs, 0, y, c);
    if (method != Method::kErk) ARKStepSetLinearSolver(m, solver, a);
    ARKStepRootInit(m, 1, Problem::root), ARKStepSetMaxNumSteps(m, 100000);
    run(
        m, ARKStepSetUserData, ARKStepSStolerances, ARKStepSetStopTime,
        [&](void* own, double end) { return ARKStepEvolve(own, end, y, &t, ARK_NORMAL); },
        ARKStepFree);
  }
  const Values state = test::values(y);
  result.insert(result.end(), state.begin(), state.end());
  return result;
}

class Integration : public testing::TestWithParam<Method> {};

TEST_P(Integration, AMirroredRunMirrorsToTheLastBit) {
  for (unsigned seed = 1; seed <= 24; ++seed) {
    const Kind kind = seed % 3 == 0 ? Kind::kReplaced : Kind::kStock;
    const Values forwards = solve(GetParam(), Problem(seed), 1, kind);
    EXPECT_LT(test::distance(Values(forwards.begin(), forwards.begin() + 8),
                             {0, 0.1, 2, 0.3, 0, 0.7, 1, 1}),
              1e-12);
    EXPECT_EQ(test::distance(solve(GetParam(), Problem(seed), -1, kind), forwards), 0) << seed;
  }
}

// Rounding may tip a choice of step, after which two runs differ as much as their errors do.
TEST_P(Integration, TheFusedPathEqualsTheGenericOne) {
  int tipped = 0;
  for (unsigned seed = 1; seed <= 24; ++seed) {
    const Values fused = solve(GetParam(), Problem(seed), 1, Kind::kStock);
    const Values generic = solve(GetParam(), Problem(seed), 1, Kind::kReplaced);
    const Values exact = solve(Method::kErk, Problem(seed), 1, Kind::kReplaced, 1e-11);
    EXPECT_LT(std::max(test::distance(fused, exact), test::distance(generic, exact)), 2e-5) << seed;
    if (test::distance(fused, generic) > 1e-9) ++tipped;
  }
  EXPECT_LE(tipped, 2);
}

INSTANTIATE_TEST_SUITE_P(All, Integration,
                         testing::Values(Method::kAdams, Method::kBdf, Method::kErk, Method::kDirk,
                                         Method::kRosenbrock, Method::kIda));

}  // namespace
