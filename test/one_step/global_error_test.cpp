// The step control of the methods that estimate the global error.
#include <cmath>
#include <numbers>

#include "one_step/methods.hpp"

namespace test {
namespace {

// Whole orbits of eccentricity 1/2 end where they start.
Problem kepler(int orbits) {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    const double pull = std::pow(y[0] * y[0] + y[1] * y[1], -1.5);
    f[0] = y[2];
    f[1] = y[3];
    f[2] = -y[0] * pull;
    f[3] = -y[1] * pull;
    return 0;
  };
  const Values start = {0.5, 0, 0, std::numbers::sqrt3};
  return {"Kepler", rhs, start, 2 * std::numbers::pi * orbits, start};
}

TEST(Glee, AdaptiveStepsAreNoWorseThanEqualOnesAndTheEstimateIsTrue) {
  const Problem problem = kepler(3);
  for (const Method& method : methods()) {
    if (method.stepper != Stepper::kGlee) continue;
    Arena arena;
    N_Vector estimate = arena.vector(problem.initial);
    const Outcome adaptive =
        solve(method, problem, {.tolerance = 1e-8, .inspect = [&](void* memory) {
                                  GnGlmStepGetGlobalError(memory, problem.end, estimate);
                                }});
    ASSERT_EQ(adaptive.flag, 0) << method.name << adaptive.message;
    const Outcome equal =
        solve(method, problem, {.prepare = [&](void* memory) {
                ARKStepSetFixedStep(memory, problem.end / static_cast<double>(adaptive.steps));
              }});
    const double error = distance(adaptive.y, problem.reference);
    EXPECT_LT(error, distance(equal.y, problem.reference)) << method.name;

    Values corrected = adaptive.y;
    for (size_t i = 0; i < corrected.size(); ++i) corrected[i] += data(estimate)[i];
    EXPECT_LT(distance(corrected, problem.reference), 0.25 * error) << method.name;
  }
}

// The local error is the same on each orbit, however large the global one has grown.
TEST(Glee, TheGlobalErrorDoesNotShortenTheSteps) {
  for (const Method& method : methods()) {
    if (method.stepper != Stepper::kGlee) continue;
    const auto steps = [&](int orbits) {
      return static_cast<double>(solve(method, kepler(orbits), {.tolerance = 1e-7}).steps);
    };
    EXPECT_NEAR(steps(4) / steps(1), 4, 0.4) << method.name;
  }
}

}  // namespace
}  // namespace test
