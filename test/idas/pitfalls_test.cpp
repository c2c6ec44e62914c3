// Faults that users have reported of other integrators, in IDA and IDAS.
#include <sunlinsol/sunlinsol_spgmr.h>

#include "idas/solve.hpp"

namespace test {
namespace {

Dae with_slope(std::function<double(double t)> slope, double at_start) {
  return {[slope = std::move(slope)](double t, const double*, const double* yp, double* f) {
            return *f = *yp - slope(t), 0;
          },
          {0},
          {at_start},
          {1}};
}

TEST(IdaPitfalls, AnOutputAtTheStartIsRefusedWithOrWithoutAFirstStep) {
  for (const double first : {0.0, 0.01}) {
    DaeSolve solve(decay_dae());
    IDASetInitStep(solve.memory, first);
    EXPECT_EQ(solve.to(0), IDA_ILL_INPUT);
    EXPECT_THAT(solve.messages, HasSubstr("too close"));
    EXPECT_LT(solve.error_at(1), 1e-6);
  }
}

TEST(IdaPitfalls, AStepThatUnderflowsIsAnErrorAtTheTimeReached) {
  DaeSolve solve(with_slope([](double t) { return t > 0 ? NAN : 1; }, 1));
  IDASetMaxConvFails(solve.memory, 100000);
  EXPECT_LT(solve.to(1), 0);
  EXPECT_EQ(solve.t, 0);
  EXPECT_EQ(values(solve.y), Values{0});
}

TEST(IdaPitfalls, StepsBelowTheResolutionOfTimeGoOnWithinTheStepLimit) {
  DaeSolve solve(decay_dae());
  IDAReInit(solve.memory, -1e9, solve.y, solve.yp);
  IDASetMaxStep(solve.memory, 1e-12);
  IDASetMaxNumSteps(solve.memory, 50);
  EXPECT_EQ(solve.to(0), IDA_TOO_MUCH_WORK);
  EXPECT_EQ(solve.get(IDAGetNumSteps), 50);
  EXPECT_THAT(solve.messages, HasSubstr("t + h = t"));
}

TEST(IdaPitfalls, TheStepLimitAppliesToARecordedRunBesideASingularity) {
  const double start = 1 + 1e-15;
  DaeSolve solve(with_slope([](double t) { return 1 / (t - 1); }, 1 / (start - 1)));
  IDAReInit(solve.memory, start, solve.y, solve.yp);
  IDASetMaxNumSteps(solve.memory, 40);
  IDAAdjInit(solve.memory, 10, IDA_HERMITE);
  int checkpoints = 0;
  EXPECT_LT(IDASolveF(solve.memory, 2, &solve.t, solve.y, solve.yp, IDA_NORMAL, &checkpoints), 0);
  EXPECT_LE(solve.get(IDAGetNumSteps), 40);
}

TEST(IdaPitfalls, RootsThatOnlyRoundOffSeparatesAreReportedTogetherOnce) {
  DaeSolve solve(with_slope([](double) { return 1; }, 1));
  IDARootInit(solve.memory, 2, [](double t, N_Vector y, N_Vector, double* g, void*) {
    return g[0] = t - 1000, g[1] = data(y)[0] - 1000, 0;
  });
  ASSERT_EQ(solve.to(2000), IDA_ROOT_RETURN);
  std::vector<int> found(2);
  IDAGetRootInfo(solve.memory, found.data());
  EXPECT_EQ(found, (std::vector{1, 1}));
  EXPECT_NEAR(solve.t, 1000, 1e-9);
  EXPECT_EQ(solve.to(2000), IDA_SUCCESS);
}

TEST(IdaPitfalls, APositiveResultOfASolverIsRecoverableAndANegativeOneFatal) {
  static int once = 0;
  for (const int result : {1, -1}) {
    DaeSolve solve(decay_dae());
    SUNMatrix matrix = solve.arena.keep(SUNDenseMatrix(3, 3, solve.arena.context()));
    SUNLinearSolver solver = SUNLinSol_Dense(solve.y, matrix, solve.arena.context());
    solver->ops->solve = [](auto... arguments) {
      return once != 0 ? std::exchange(once, 0) : SUNLinSolSolve_Dense(arguments...);
    };
    solve.attach(solver, matrix);
    once = result;
    EXPECT_EQ(solve.to(1), result > 0 ? IDA_SUCCESS : IDA_LSOLVE_FAIL);
  }
}

TEST(IdaPitfalls, PreconditioningWithoutAPreconditionerIsRefused) {
  DaeSolve solve(decay_dae());
  solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_LEFT, 0, solve.arena.context()));
  EXPECT_EQ(solve.to(1), IDA_LINIT_FAIL);
  EXPECT_THAT(solve.messages, HasSubstr("no preconditioner"));
}

}  // namespace
}  // namespace test
