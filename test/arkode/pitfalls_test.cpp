// Faults that users have reported of other integrators, in ARKODE.
#include <sunlinsol/sunlinsol_spgmr.h>

#include "arkode/solve.hpp"

namespace test {
namespace {

int decay(double /*t*/, const double* y, double* f) { return *f = -*y, 0; }

TEST(ArkPitfalls, RootsThatOnlyRoundOffSeparatesAreReportedTogetherOnce) {
  Ark ark([](double, const double*, double* f) { return *f = 1, 0; }, nullptr, {0});
  ark.watch(2, [](double t, N_Vector y, double* g, void*) {
    return g[0] = t - 1000, g[1] = data(y)[0] - 1000, 0;
  });
  ASSERT_EQ(ark.to(2000), ARK_ROOT_RETURN);
  std::vector<int> found(2);
  ARKStepGetRootInfo(ark.memory, found.data());
  EXPECT_EQ(found, (std::vector{1, 1}));
  EXPECT_NEAR(ark.t, 1000, 1e-9);
  EXPECT_EQ(ark.to(2000), ARK_SUCCESS);
}

TEST(ArkPitfalls, APositiveResultOfASolverIsRecoverableAndANegativeOneFatal) {
  static int once = 0;
  for (const int result : {1, -1}) {
    Ark ark(nullptr, decay, {1});
    SUNMatrix matrix = ark.new_matrix();
    SUNLinearSolver solver = ark.arena.keep(SUNLinSol_Dense(ark.y, matrix, ark.arena.context()));
    solver->ops->solve = [](auto... arguments) {
      return once != 0 ? std::exchange(once, 0) : SUNLinSolSolve_Dense(arguments...);
    };
    ARKStepSetLinearSolver(ark.memory, solver, matrix);
    once = result;
    EXPECT_EQ(ark.to(1), result > 0 ? ARK_SUCCESS : ARK_LSOLVE_FAIL);
  }
}

TEST(ArkPitfalls, AReplacedMatrixOperationIsCalledInEachSetUp) {
  static long shifts = 0;
  Ark ark(nullptr, decay, {1});
  SUNMatrix matrix = ark.new_matrix();
  matrix->ops->scaleaddi = [](double c, SUNMatrix a) {
    return ++shifts, SUNMatScaleAddI_Dense(c, a);
  };
  ARKStepSetLinearSolver(
      ark.memory, ark.arena.keep(SUNLinSol_Dense(ark.y, matrix, ark.arena.context())), matrix);
  EXPECT_LT(ark.error_at(1, {std::exp(-1.0)}), 1e-6);
  EXPECT_EQ(shifts, ark.get(ARKStepGetNumLinSolvSetups));
}

TEST(ArkPitfalls, PreconditioningWithoutAPreconditionerIsRefused) {
  Ark ark(nullptr, decay, {1});
  ARKStepSetLinearSolver(
      ark.memory, ark.arena.keep(SUNLinSol_SPGMR(ark.y, SUN_PREC_LEFT, 0, ark.arena.context())),
      nullptr);
  EXPECT_EQ(ark.to(1), ARK_LINIT_FAIL);
  EXPECT_THAT(ark.messages, HasSubstr("no preconditioner"));
}

TEST(ArkPitfalls, HermiteOutputOfAMultirateStepHasTheFastSlope) {
  const Ark fast(decay, nullptr, {1});
  MRIStepInnerStepper inner = nullptr;
  ARKStepCreateMRIStepInnerStepper(fast.memory, &inner);
  {
    Ark slow([](double, const double*, double* f) { return *f = 0, 0; }, nullptr, {1}, Kind::kStock,
             inner);
    MRIStepSetFixedStep(slow.memory, 0.2);
    // The parabola is off by up to h^3 / 40; without the fast slope it would be by h / 8.
    EXPECT_LT(slow.error_at(0.25, {std::exp(-0.25)}, false), 2e-4);
  }
  MRIStepInnerStepper_Free(&inner);
}

}  // namespace
}  // namespace test
