// Newton's method and the fixed-point iteration on their own.
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>
#include <sunnonlinsol/sunnonlinsol_newton.h>

#include <cmath>

#include "core/stack.hpp"
#include "support/support.hpp"

namespace {

using test::HasSubstr;
using test::Values;

int small_update(SUNNonlinearSolver /*solver*/, N_Vector /*y*/, N_Vector update, double tolerance,
                 N_Vector /*weights*/, void* /*data*/) {
  return std::sqrt(N_VDotProd(update, update)) <= tolerance ? SUN_NLS_SUCCESS : SUN_NLS_CONTINUE;
}

class Nonlinear : public testing::Test {
 protected:
  SUNNonlinearSolver prepare(SUNNonlinearSolver solver, SUNNonlinSolSysFn system, int iterations) {
    SUNNonlinSolSetSysFn(solver, system);
    SUNNonlinSolSetConvTestFn(solver, small_update, nullptr);
    SUNNonlinSolSetMaxIters(solver, iterations);
    return arena.keep(solver);
  }

  static int solve(SUNNonlinearSolver solver, N_Vector y, void* memory = nullptr) {
    return SUNNonlinSolSolve(solver, y, y, nullptr, 1e-12, SUNFALSE, memory);
  }

  test::Arena arena;
};

// y = cos y in every component.
int cosine(N_Vector y, N_Vector g, void* /*memory*/) {
  for (sunindextype i = 0; i < N_VGetLength(y); ++i) test::data(g)[i] = std::cos(test::data(y)[i]);
  return 0;
}
constexpr double kDottie = 0.7390851332151607;

TEST_F(Nonlinear, NewtonRenewsAStaleJacobianAndTriesAgain) {
  N_Vector y = arena.vector({0});
  const auto residual = [](N_Vector x, N_Vector f, void*) {
    test::data(f)[0] = 4 * test::data(x)[0] - 2;
    return 0;
  };
  SUNNonlinearSolver solver = prepare(SUNNonlinSol_Newton(y, arena.context()), residual, 3);
  EXPECT_THAT(test::complaints([&] { EXPECT_EQ(solve(solver, y), SUN_NLS_MEM_NULL); }),
              HasSubstr("needs a linear solver"));

  SUNNonlinSolSetLSolveFn(solver, [](N_Vector b, void* slope) {
    test::data(b)[0] /= *static_cast<double*>(slope);
    return 0;
  });
  SUNNonlinSolSetLSetupFn(solver, [](sunbooleantype bad, sunbooleantype* fresh, void* slope) {
    if ((*fresh = bad) != 0) *static_cast<double*>(slope) = 4;
    return 0;
  });
  double slope = 40;
  EXPECT_EQ(solve(solver, y, &slope), SUN_NLS_SUCCESS);
  EXPECT_EQ(test::data(y)[0], 0.5);
  long count = 0;
  SUNNonlinSolGetNumConvFails(solver, &count);
  EXPECT_EQ(count, 1);
  SUNNonlinSolGetNumIters(solver, &count);
  EXPECT_EQ(count, 3 + 2);
}

// On a linear map Anderson's method is GMRES, so it ends within the dimension even where the plain
// iteration diverges.
TEST_F(Nonlinear, AndersonSolvesALinearMapInFewSteps) {
  auto rows = test::random_rows(6, 1, 2);
  const auto map = [](N_Vector x, N_Vector g, void* matrix) {
    std::ranges::copy(test::times(*static_cast<std::vector<Values>*>(matrix), test::values(x)),
                      test::data(g));
    N_VAddConst(g, 1, g);
    return 0;
  };
  for (const double damping : {1.0, 0.5}) {
    N_Vector y = arena.vector(Values(6));
    SUNNonlinearSolver solver = prepare(SUNNonlinSol_FixedPoint(y, 6, arena.context()), map, 10);
    SUNNonlinSolSetDamping_FixedPoint(solver, damping);
    EXPECT_EQ(solve(solver, y, &rows), SUN_NLS_SUCCESS);
    N_Vector image = arena.vector(Values(6));
    map(y, image, &rows);
    EXPECT_LT(test::distance(test::values(y), test::values(image)), 1e-10);
  }
}

TEST_F(Nonlinear, AndersonCopesWithAFullOrDependentHistory) {
  for (const auto& [start, depth] :
       {std::pair{Values{0}, 4}, {Values{0, 1, 0.3, 0.5}, 2}, {Values{0, 1}, 0}}) {
    N_Vector y = arena.vector(start);
    EXPECT_EQ(solve(prepare(SUNNonlinSol_FixedPoint(y, depth, arena.context()), cosine,
                            depth > 0 ? 25 : 100),
                    y),
              SUN_NLS_SUCCESS);
    EXPECT_LT(test::distance(test::values(y), Values(start.size(), kDottie)), 1e-11);
  }
}

TEST_F(Nonlinear, ASensitivitySolverIteratesOnAStack) {
  N_Vector pattern = arena.vector({0, 0});
  N_Vector stack = arena.keep(gnomon::new_stack("test", 3, pattern));
  N_VConst(0, stack);
  const auto each = [](N_Vector y, N_Vector g, void*) {
    for (size_t i = 0; i < 3; ++i)
      cosine(gnomon::members_of(y)[i], gnomon::members_of(g)[i], nullptr);
    return 0;
  };
  EXPECT_EQ(
      solve(prepare(SUNNonlinSol_FixedPointSens(3, pattern, 1, arena.context()), each, 20), stack),
      SUN_NLS_SUCCESS);
  EXPECT_NEAR(test::data(gnomon::members_of(stack)[2])[1], kDottie, 1e-11);
}

}  // namespace
