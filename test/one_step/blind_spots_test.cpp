// Problems on which an error estimate alone sees nothing, for every method. All references are
// closed forms.
#include <gnomon/multirate.h>
#include <gnomon/toolbox.h>

#include <cmath>
#include <numbers>

#include "one_step/methods.hpp"

namespace test {
namespace {

// The error of each step is within a few tolerances, and in the worst case they all add up.
void expect_right(const Method& method, const Problem& problem, const Settings& settings,
                  const Outcome& outcome) {
  EXPECT_GE(outcome.flag, 0) << method.name << ", " << problem.name << ": " << outcome.message;
  EXPECT_LT(mixed_error(problem, outcome.y),
            settings.tolerance * (20 + static_cast<double>(outcome.steps)))
      << method.name << ", " << problem.name;
}

void expect_solved(const Method& method, const Problem& problem, const Settings& settings) {
  expect_right(method, problem, settings, solve(method, problem, settings));
}

TEST(BlindSpots, NoMethodPassesAPoleOrAnOverflow) {
  const Problem problems[] = {
      scalar(
          "y^2", [](double, double y) { return y * y; }, 1, 2, 1),
      scalar(
          "(y - 3)^2", [](double, double y) { return (y - 3) * (y - 3); }, 4, 2, 1),
      scalar(
          "1 + y^2", [](double, double y) { return 1 + y * y; }, 0, 3, std::numbers::pi / 2),
      scalar(
          "y^3", [](double, double y) { return y * y * y; }, 1, 2, 0.5),
      scalar(
          "exp y", [](double, double y) { return std::exp(y); }, 0, 2, 1),
      scalar(
          "tan t", [](double t, double) { return std::tan(t); }, 0, 3, std::numbers::pi / 2),
      scalar(
          "1 / cos^2 t", [](double t, double) { return std::pow(std::cos(t), -2); }, 0, 3,
          std::numbers::pi / 2),
      scalar(
          "y", [](double, double y) { return y; }, 1e308, 2, std::log(DBL_MAX / 1e308))};
  for (const Method& method : methods()) {
    for (const Problem& problem : problems) {
      // The reference is the time at which the solution ceases to exist.
      const Outcome outcome = solve(method, problem, {.tolerance = 1e-3, .max_steps = 3000});
      EXPECT_LT(outcome.flag, 0) << method.name << ", " << problem.name;
      EXPECT_LT(outcome.t, problem.reference[0] + 0.1) << method.name << ", " << problem.name;
      EXPECT_TRUE(std::isfinite(outcome.y[0])) << method.name << ", " << problem.name;
    }
  }
}

// The slope and the error estimate stay finite here.
TEST(BlindSpots, AStateThatOverflowsIsNotAccepted) {
  const Problem ramp = scalar(
      "", [](double, double) { return 1e305; }, 1.7e308, 1000, 0);
  for (const Method& method : methods()) {
    for (const Kind kind : {Kind::kStock, Kind::kReplaced}) {
      const Outcome outcome = solve(method, ramp, {.max_steps = 200, .kind = kind});
      EXPECT_LT(outcome.flag, 0) << method.name;
      EXPECT_TRUE(std::isfinite(outcome.y[0])) << method.name;
    }
  }
}

// A step that ends just before the jump gets a difference quotient across it. Which tolerances lead
// there is a matter of chance.
TEST(BlindSpots, AJumpOfFInYHoldsNoComponentBack) {
  for (const double rate : {3.0, 0.3}) {
    const Problem growth = scalar(
        "threshold", [=](double, double y) { return y < std::numbers::e ? y : rate * y; }, 1, 1.2,
        std::exp(1 + 0.2 * rate));
    for (const Method& method : methods()) {
      if (!method.uses_jacobian() || method.order < 3) continue;
      for (int i = 0; i < 100; ++i) {
        const double tolerance = 1e-8 * std::pow(1.04, i);
        const Outcome outcome = solve(method, growth, {.tolerance = tolerance});
        EXPECT_GE(outcome.flag, 0) << method.name << " at " << tolerance << outcome.message;
        EXPECT_LT(mixed_error(growth, outcome.y), 300 * tolerance)
            << method.name << " at " << tolerance;
      }
    }
  }
}

TEST(BlindSpots, AFlameIgnites) {
  Problem flame = scalar(
      "flame", [](double, double y) { return y * y * (1 - y); }, 1e-6, 2e6, 1);
  flame.scale = 1e-9;
  for (const Method& method : methods()) {
    if (method.uses_jacobian()) expect_solved(method, flame, {.tolerance = 1e-3});
  }
}

// y' = 1 - sqrt(y) from `level`, which is next to nothing, and from the time `opening` on. Beside
// it is a decay, so that the error estimate is not zero.
Problem tank(double level, double opening = 0) {
  const auto rhs = [=](double t, const double* y, double* f) {
    f[0] = (t >= opening ? 1 : 0) - std::sqrt(std::max(y[0], 0.0));
    f[1] = -y[1];
    return 0;
  };
  const double end = opening + 2 * std::numbers::ln2 - 1;
  return {"tank", rhs, {level, 1}, end, {0.25, std::exp(-end)}};
}

Rhs tank_jacobian(double guard) {
  return [=](double, const double* y, double* j) {
    j[0] = -0.5 / std::sqrt(std::abs(y[0]) + guard);
    j[3] = -1;
    return 0;
  };
}

TEST(BlindSpots, AnInfiniteJacobianIsNamed) {
  for (const Method& method : methods()) {
    for (const double fixed_step : {0.0, 0.01}) {
      if (!method.uses_jacobian()) continue;
      const Outcome outcome =
          solve(method, tank(0), {.jacobian = tank_jacobian(0), .prepare = [&](void* memory) {
                                    ARKStepSetFixedStep(memory, fixed_step);
                                  }});
      EXPECT_LT(outcome.flag, 0) << method.name;
      EXPECT_EQ(outcome.t, 0) << method.name;
      EXPECT_THAT(outcome.message,
                  HasSubstr(method.stepper == Stepper::kEnsemble ? "Jacobian" : "J(0, 0) = -inf"))
          << method.name;
    }
  }
}

TEST(BlindSpots, AHugeJacobianDoesNotHoldATankEmpty) {
  for (const Method& method : methods()) {
    for (const Kind kind : {Kind::kStock, Kind::kReplaced}) {
      expect_solved(method, tank(1e-300), {.kind = kind, .jacobian = tank_jacobian(1e-300)});
      expect_solved(method, tank(0, 1), {.kind = kind, .jacobian = tank_jacobian(1e-200)});
      expect_solved(method, tank(0), {.kind = kind});
    }
  }
}

TEST(BlindSpots, NorDoesOneThatIsKeptForManySteps) {
  for (const Method& method : methods()) {
    if (method.name != "ros2" && method.name != "ros34pw2" &&
        method.stepper != Stepper::kExtrapolation)
      continue;
    for (const long steps : {10, 1000}) {
      const auto reuse = [&](void* memory) { GnRosStepSetJacobianReuse(memory, steps); };
      expect_solved(method, tank(0), {.prepare = reuse});
      expect_solved(method, tank(0, 1), {.jacobian = tank_jacobian(1e-200), .prepare = reuse});
    }
  }
}

// The jump falls into every part of a step as its time varies.
TEST(BlindSpots, AJumpThatIsNotAnnouncedIsSeen) {
  for (const Method& method : methods()) {
    for (int k = 0; k < 12; ++k) {
      const double at = 1 + 0.0617 * k;
      const Settings settings = {.tolerance = method.order > 2 ? 1e-7 : 1e-5};
      expect_solved(method,
                    scalar(
                        "in t", [&](double t, double y) { return (t > at ? 1 : 0) - y; }, 0, 3,
                        1 - std::exp(at - 3)),
                    settings);
      expect_solved(method,
                    scalar(
                        "in y", [&](double, double y) { return y > 1 + at ? 5 : y; }, 1, 2,
                        1 + at + 5 * (2 - std::log(1 + at))),
                    settings);
    }
  }
}

TEST(BlindSpots, AFarEndDoesNotHideAPulseAtTheStart) {
  for (const Method& method : methods()) {
    expect_solved(method,
                  scalar(
                      "pulse", [](double t, double) { return t * std::exp(-t); }, 0, 1e6, 1),
                  {.tolerance = 1e-5});
  }
}

// y = sin t, with an f that refuses any time outside the interval from 0 to `end`.
Problem confined(double end) {
  const auto rhs = [=](double t, const double* y, double* f) {
    f[0] = std::cos(t) - 3 * (y[0] - std::sin(t));
    return t * end < 0 || std::abs(t) > std::abs(end) ? -1 : 0;
  };
  return {"confined", rhs, {0}, end, {std::sin(end)}};
}

TEST(Domain, FIsNotCalledBeforeTheStartOrBeyondTheStopTime) {
  for (const Method& method : methods()) {
    for (const double end : {1e-4, 0.7, -0.3}) {
      for (const Kind kind : {Kind::kStock, Kind::kReplaced}) {
        expect_solved(method, confined(end),
                      {.tolerance = 1e-5, .kind = kind, .prepare = [&](void* memory) {
                         ARKStepSetStopTime(memory, end);
                       }});
      }
    }
  }
}

// Two fixed steps show what the stages outside the interval have been given in place of f.
TEST(Domain, AStageOutsideKeepsTheOrder) {
  for (const Method& method : methods()) {
    if (method.name != "ros3pw" && method.name != "glee35") continue;
    const auto error = [&](double end) {
      const Outcome outcome = solve(method, confined(end), {.prepare = [&](void* memory) {
                                      ARKStepSetFixedStep(memory, end / 2);
                                      ARKStepSetStopTime(memory, end);
                                    }});
      EXPECT_GE(outcome.flag, 0) << outcome.message;
      return std::abs(outcome.y[0] - std::sin(end));
    };
    EXPECT_GT(std::log2(error(0.04) / error(0.02)), 3.7) << method.name;
  }
}

// y' is 1 and then -1, so a step is exact unless a stage looks across the jump.
TEST(Domain, NoStageLooksAcrossAListedJump) {
  const double at = 0.6;
  const Problem problem = scalar(
      "", [&](double t, double) { return t < at ? 1 : -1; }, 0, 1, 0.2);
  for (const Method& method : methods()) {
    if (method.stepper == Stepper::kEnsemble) continue;
    const Outcome outcome = solve(method, problem, {.prepare = [&](void* memory) {
                                    ARKStepSetFixedStep(memory, 0.11);
                                    GnSetDiscontinuities(memory, 1, &at, nullptr);
                                  }});
    EXPECT_EQ(outcome.flag, 0) << method.name << outcome.message;
    EXPECT_NEAR(outcome.y[0], 0.2, 1e-9) << method.name;
  }
}

// Some methods start a step with the f that the step before has ended with.
TEST(Domain, AParameterThatChangesAtAStopTimeTakesEffectAtOnce) {
  for (const Method& method : methods()) {
    if (method.stepper != Stepper::kRosenbrock && method.stepper != Stepper::kExtrapolation)
      continue;
    double rate = 1;
    const Problem problem = scalar(
        "", [&](double, double) { return rate; }, 0, 2, -2);
    const auto go_on = [&](void* memory) {
      Arena arena;
      N_Vector y = arena.vector({0});
      double t = 0;
      rate = -3;
      EXPECT_EQ(ARKStepEvolve(memory, 2, y, &t, ARK_NORMAL), 0);
      EXPECT_NEAR(data(y)[0], -2, 1e-9) << method.name;
    };
    solve(method, problem,
          {.prepare = [](void* memory) { ARKStepSetStopTime(memory, 1); }, .inspect = go_on});
  }
}

struct Slope {
  std::function<double(double t, double y)> f;
  std::function<double(double y)> derivative;
};

// With fixed steps of 1/16 and the end as a stop time.
Outcome solve_exponentially(int order, Slope slope, double initial, double end) {
  Arena arena;
  N_Vector y = arena.vector({initial});
  void* memory = GnMerbStepCreate(
      [](double t, N_Vector state, N_Vector f, void* own) {
        return data(f)[0] = static_cast<Slope*>(own)->f(t, data(state)[0]), 0;
      },
      [](N_Vector v, N_Vector jv, double, N_Vector state, N_Vector, void* own, N_Vector) {
        return data(jv)[0] = static_cast<Slope*>(own)->derivative(data(state)[0]) * data(v)[0], 0;
      },
      0, y, arena.context());
  ARKodeSetUserData(memory, &slope);
  ARKodeSetOrder(memory, order);
  ARKodeSetFixedStep(memory, 0.0625);
  ARKodeSetStopTime(memory, end);
  Outcome outcome;
  outcome.message =
      complaints([&] { outcome.flag = ARKodeEvolve(memory, 2 * end, y, &outcome.t, ARK_NORMAL); });
  outcome.y = values(y);
  ARKodeFree(&memory);
  return outcome;
}

TEST(Exponential, FailsOnAnInfiniteJacobianAndAtAPoleAndKeepsToTheStopTime) {
  const Slope filling = {[](double, double y) { return 1 - std::sqrt(y); },
                         [](double y) { return -0.5 / std::sqrt(y); }};
  const Slope square = {[](double, double y) { return y * y; }, [](double y) { return 2 * y; }};
  const Slope bounded = {
      [](double t, double y) { return t <= 0.7 ? std::cos(t) + std::sin(t) - y : NAN; },
      [](double) { return -1.0; }};
  for (int order = 2; order <= 6; ++order) {
    for (const Outcome& outcome :
         {solve_exponentially(order, filling, 0, 1), solve_exponentially(order, square, 1, 2)}) {
      EXPECT_LT(outcome.flag, 0) << order;
      EXPECT_TRUE(std::isfinite(outcome.y[0])) << order;
    }
    const Outcome outcome = solve_exponentially(order, bounded, 0, 0.7);
    EXPECT_EQ(outcome.flag, ARK_TSTOP_RETURN) << outcome.message;
    EXPECT_NEAR(outcome.y[0], std::sin(0.7), 1e-3) << order;
  }
}

}  // namespace
}  // namespace test
