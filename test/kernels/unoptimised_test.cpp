// The kernels of small implicit systems, compiled without optimisation: nothing is then inlined
// unless it says so, and a vector must not pass through code for another target.
#include <arkode/arkode_arkstep.h>
#include <gnomon/steppers.h>
#include <sunlinsol/sunlinsol_dense.h>

#include <cmath>

#include "support/support.hpp"

namespace {

TEST(Unoptimised, NewtonAndRosenbrockSolveAStiffDecay) {
  const auto decay = [](double, N_Vector y, N_Vector f, void*) {
    for (int i = 0; i < 3; ++i) test::data(f)[i] = -std::pow(100, i) * test::data(y)[i];
    return 0;
  };
  for (const bool rosenbrock : {false, true}) {
    test::Arena arena;
    N_Vector y = arena.vector({1, 1, 1});
    SUNMatrix matrix = arena.keep(SUNDenseMatrix(3, 3, arena.context()));
    void* memory = rosenbrock ? GnRosStepCreate(decay, 0, y, arena.context())
                              : ARKStepCreate(nullptr, decay, 0, y, arena.context());
    ARKStepSetLinearSolver(memory, arena.keep(SUNLinSol_Dense(y, matrix, arena.context())), matrix);
    ARKStepSStolerances(memory, 1e-6, 1e-6);
    double t = 0;
    EXPECT_EQ(ARKStepEvolve(memory, 1, y, &t, ARK_NORMAL), ARK_SUCCESS);
    EXPECT_LT(test::distance(test::values(y), {std::exp(-1.0), 0, 0}), 1e-4);
    ARKStepFree(&memory);
  }
}

}  // namespace
