#include <arkode/arkode_arkstep.h>
#include <cvodes/cvodes.h>
#include <sunlinsol/sunlinsol_sptfqmr.h>

#include <cmath>

#include "newton/families.hpp"

namespace test::newton {
namespace {

TEST(Preconditioner, ASetUpThatLeavesJcurAloneCountsWhenItsDataAreNew) {
  static long renewals;
  const auto set_up = [](double, N_Vector, N_Vector, sunbooleantype reuse, sunbooleantype* fresh,
                         double, void*) {
    EXPECT_EQ(*fresh != 0, reuse == 0);
    renewals += reuse == 0 ? 1 : 0;
    return 0;
  };
  const auto solve = [](double, N_Vector, N_Vector, N_Vector r, N_Vector z, double gamma, double,
                        int, void*) {
    N_VScale(1 / (1 + 1000 * gamma), r, z);
    return 0;
  };
  const Problem problem = {.f =
                               [](double t, const double* y, double* f) {
                                 f[0] = -1000 * (y[0] - std::cos(t));
                                 return 0;
                               },
                           .y0 = {1},
                           .relative = 1e-4};
  for (const Setting& setting :
       settings({"cvode", "dirk", "alpha", "rodas4"}, {Solver::kPreconditioned})) {
    Integration run(problem, setting);
    const bool is_cvode = setting.method == "cvode";
    (is_cvode ? CVodeSetPreconditioner : ARKStepSetPreconditioner)(run.memory(), set_up, solve);
    long counted = renewals = 0;
    ASSERT_EQ(run.advance(20), 0) << setting;
    (is_cvode ? CVodeGetNumPrecEvals : ARKStepGetNumPrecEvals)(run.memory(), &counted);
    EXPECT_GT(renewals, 1) << setting;
    EXPECT_EQ(counted, renewals) << setting;
  }
}

TEST(Tfqmr, AnIterationTakesTwoProducts) {
  constexpr size_t kSize = 30;
  struct Operator {
    Rows rows = random_rows(kSize, 1, 8);
    int products = 0;
  } a;
  Arena arena;
  const Values expected = random_values(kSize, 2);
  N_Vector b = arena.vector(times(a.rows, expected));
  N_Vector x = arena.vector(Values(kSize, 0));
  SUNLinearSolver solver = arena.keep(SUNLinSol_SPTFQMR(x, SUN_PREC_NONE, 50, arena.context()));
  SUNLinSolSetATimes(solver, &a, [](void* self, N_Vector v, N_Vector result) {
    auto& own = *static_cast<Operator*>(self);
    ++own.products;
    std::ranges::copy(times(own.rows, values(v)), data(result));
    return 0;
  });
  SUNLinSolInitialize(solver);
  SUNLinSolSetZeroGuess(solver, SUNTRUE);
  ASSERT_EQ(SUNLinSolSolve(solver, nullptr, x, b, 1e-10), 0);
  EXPECT_LT(distance(values(x), expected), 1e-10);
  EXPECT_EQ(a.products, 2 * SUNLinSolNumIters(solver));
}

}  // namespace
}  // namespace test::newton
