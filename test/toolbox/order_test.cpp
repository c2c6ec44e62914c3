// The order of every added method and of its output, and the estimates of the global error.
#include <numeric>

#include "integration/rosenbrock.hpp"
#include "toolbox/run.hpp"

namespace test {
namespace {

using gnomon::RosenbrockTable;

// A rooted tree, with its term in each stage's series (Hairer and Wanner, section IV.7).
struct Tree {
  int order;
  double density;
  Values u;
};

// Adds the trees whose root has `children` so far, and more of them from `first` on.
void grow(const RosenbrockTable& table, std::vector<Tree>& trees, size_t known, int order,
          std::vector<size_t> children, size_t first, int room) {
  for (size_t next = first; next < known; ++next) {
    if (trees[next].order > room) continue;
    children.push_back(next);
    grow(table, trees, known, order, children, next, room - trees[next].order);
    children.pop_back();
  }
  if (room > 0) return;
  Tree tree = {order, static_cast<double>(order), {}};
  for (const size_t child : children) tree.density *= trees[child].density;
  for (size_t i = 0; i < table.facts.stages; ++i) {
    double sum = 1;
    for (const size_t child : children)
      sum *= std::inner_product(table.a(i), table.a(i) + i, trees[child].u.begin(), 0.0);
    if (children.size() == 1) sum += trees[children[0]].u[i];
    tree.u.push_back(table.gamma() *
                     std::inner_product(table.c(i), table.c(i) + i, tree.u.begin(), sum));
  }
  trees.push_back(tree);
}

TEST(RosenbrockTables, MeetTheirOrderConditionsAndNoMore) {
  for (const RosenbrockTable& table : gnomon::rosenbrock_methods()) {
    std::vector<Tree> trees;
    for (int order = 1; order <= 6; ++order)
      grow(table, trees, trees.size(), order, {}, 0, order - 1);
    ASSERT_EQ(trees.size(), 37);
    const auto order_of = [&](double x, double error_share) {
      for (const Tree& tree : trees) {
        const auto dot = [&](const double* row) {
          return std::inner_product(tree.u.begin(), tree.u.end(), row, 0.0);
        };
        double sum = x * dot(table.m()) - error_share * dot(table.e());
        for (size_t p = 0; p < table.dense_rows; ++p)
          sum += std::pow(x, p + 1) * (1 - x) * dot(table.dense(p));
        if (std::abs(sum - std::pow(x, tree.order) / tree.density) > 1e-12) return tree.order - 1;
      }
      return 6;
    };
    EXPECT_EQ(order_of(1, 0), table.facts.order) << table.facts.name;
    EXPECT_EQ(order_of(1, 1), table.facts.embedding_order) << table.facts.name;
    EXPECT_EQ(order_of(0.3, 0), table.facts.order - 1) << table.facts.name;
    for (size_t i = 0; i < table.facts.stages; ++i) {
      EXPECT_NEAR(table.drift(i), trees[0].u[i], 1e-13);
      EXPECT_NEAR(table.time(i),
                  std::inner_product(table.a(i), table.a(i) + i, trees[0].u.begin(), 0.0), 1e-13);
    }
  }
}

const Kpr kKpr;
Problem kpr() { return {"KPR", kKpr.part(1, 1, 1), kKpr.exact(0), 2, kKpr.exact(2)}; }

// Of the greatest error over outputs between the steps.
double order_of(const std::function<std::unique_ptr<Solve>()>& make, int order) {
  const auto error = [&](int steps) {
    const std::unique_ptr<Solve> solve = make();
    ARKStepSetFixedStep(solve->memory, 2.0 / steps);
    ARKStepSetMaxNonlinIters(solve->memory, 50);
    solve->tolerate(1e-12, 1e-12);
    double worst = 0;
    for (int k = 1; k <= 41; ++k) {
      EXPECT_EQ(solve->to(k / 20.5), 0) << solve->messages;
      worst = std::max(worst, distance(values(solve->y), kKpr.exact(solve->t)));
    }
    return worst;
  };
  return observed_order(error, order > 4 ? 8 : 16, 2e-9);
}

struct Method {
  Family family;
  const char* options;
  int order;
};

constexpr Method kMethods[] = {{Family::kRos, "method=ros2", 2},
                               {Family::kRos, "method=ros3pw", 3},
                               {Family::kRos, "method=ros34pw2", 3},
                               {Family::kRos, "method=rodas3", 3},
                               {Family::kRos, "method=ros3", 3},
                               {Family::kRos, "method=rodas4", 4},
                               {Family::kRos, "method=rodas5p", 5},
                               {Family::kExt, "order=2", 2},
                               {Family::kExt, "order=3", 3},
                               {Family::kExt, "order=4", 4},
                               {Family::kExt, "order=5", 5},
                               {Family::kExt, "order=6", 6},
                               {Family::kGlm, "method=irks1", 1},
                               {Family::kGlm, "method=irks2", 2},
                               {Family::kGlm, "method=irks3", 3},

                               {Family::kGlm, "method=glee23", 2},
                               {Family::kGlm, "method=glee24", 2},
                               {Family::kGlm, "method=glee-exrk2a", 2},
                               {Family::kGlm, "method=glee35", 3},
                               {Family::kGlm, "method=glee-rk32g1", 3},
                               {Family::kAlpha, "spectral_radius=0", 2},
                               {Family::kAlpha, "", 2},
                               {Family::kAlpha, "spectral_radius=1", 2},
                               {Family::kDirk, "theta=1", 1},
                               {Family::kDirk, "theta=0.7", 1},
                               {Family::kDirk, "theta=0.5", 2}};

TEST(AddedMethods, ShowTheirOrderOnBothPathsWithOutputBetweenSteps) {
  for (const auto& [family, options, order] : kMethods) {
    for (const Kind kind : kPaths) {
      const auto make = [&, of = family, chosen = options] {
        // Extrapolation has the relaxation as its implicit part.
        Problem problem = kpr();
        if (of == Family::kExt) problem.rhs = kKpr.part(1, 0, 0);
        return std::make_unique<Solve>(of, problem, chosen, kind,
                                       of == Family::kExt ? kKpr.part(0, 1, 1) : nullptr);
      };
      EXPECT_GT(order_of(make, order), order - 0.3) << options;
    }
  }
}

TEST(AddedMethods, FollowTheirToleranceInBothDirections) {
  for (const auto& [family, options, order] : kMethods) {
    for (const double end : {3.0, -0.5}) {
      Values errors;
      for (const double tolerance : {1e-4, 1e-8}) {
        Solve solve(family, kpr(), options);
        solve.tolerate(tolerance, tolerance);
        // The error may pass through zero at any one time.
        errors.push_back(0);
        for (const double t : {0.4 * end, 0.6 * end, 0.8 * end, end}) {
          ASSERT_EQ(solve.to(t), 0) << options << solve.messages;
          errors.back() = std::max(errors.back(), distance(values(solve.y), kKpr.exact(t)));
        }
        // Without local extrapolation, the errors of all steps add up.
        EXPECT_LT(errors.back(), 3 * tolerance * static_cast<double>(solve.steps())) << options;
        EXPECT_LT(solve.steps(), 20 * std::pow(tolerance, -1.0 / std::max(order, 2))) << options;
      }
      EXPECT_LT(errors[1], errors[0] / 10) << options << " " << end;
    }
  }
}

TEST(AddedMethods, TheOneLegThetaMethod) {
  for (const auto& [theta, order] : {std::pair(0.5, 2), {1.0, 1}}) {
    const auto make = [&, chosen = theta] {
      auto solve = std::make_unique<Solve>(Family::kDirk, kpr());
      EXPECT_EQ(GnARKStepSetTheta(solve->memory, chosen, SUNFALSE), 0);
      return solve;
    };
    EXPECT_NEAR(order_of(make, order), order, 0.2);
  }
}

TEST(AddedMethods, OnlyWMethodsKeepTheirOrderWithAWrongOrOldJacobian) {
  const auto with_wrong = [](const char* options) {
    return [=] {
      auto solve = std::make_unique<Solve>(Family::kRos, kpr(), options);
      solve->jacobian = [](double, const double*, SUNMatrix j) { SM_ELEMENT_D(j, 0, 0) = -1; };
      solve->use_jacobian();
      return solve;
    };
  };
  EXPECT_GT(order_of(with_wrong("method=ros2 autonomous"), 2), 1.8);
  EXPECT_GT(order_of(with_wrong("method=ros34pw2 autonomous"), 3), 2.8);
  EXPECT_LT(order_of(with_wrong("method=rodas4"), 4), 1.5);

  Solve solve(Family::kRos, kpr(), "method=ros34pw2 jacobian_reuse=10");
  ASSERT_EQ(solve.to(2), 0);
  EXPECT_LT(distance(values(solve.y), kKpr.exact(2)), 1e-7);
  long jacobians = 0;
  long set_ups = 0;
  ARKStepGetNumJacEvals(solve.memory, &jacobians);
  ARKStepGetNumLinSolvSetups(solve.memory, &set_ups);
  EXPECT_LT(5 * jacobians, solve.steps());
  EXPECT_LT(4 * set_ups, solve.steps());
  solve.set("method=rodas4");
  EXPECT_EQ(solve.to(3), ARK_ILL_INPUT);
  EXPECT_THAT(solve.messages, HasSubstr("Only a W-method"));
}

// GRK4T of Kaps and Rentrop (1979).
TEST(AddedMethods, ARosenbrockTableOfTheUsers) {
  const double alpha[] = {0,
                          0,
                          0,
                          0,
                          0.462,
                          0,
                          0,
                          0,
                          -0.815668168327e-1,
                          0.961775150166,
                          0,
                          0,
                          -0.815668168327e-1,
                          0.961775150166,
                          0,
                          0};
  Values gamma = {0.231,
                  0,
                  0,
                  0,
                  -0.270629667752,
                  0.231,
                  0,
                  0,
                  0.311254483294,
                  0.852445628482e-2,
                  0.231,
                  0,
                  0.282816832044,
                  -0.457959483281,
                  -0.111208333333,
                  0.231};
  const double b[] = {0.217487371653, 0.486229037990, 0, 0.296283590357};
  const double embedded[] = {-0.717088504499, 1.77617912176, -0.590906172617e-1, 0};
  const auto make = [&] {
    auto solve = std::make_unique<Solve>(Family::kRos, kpr());
    EXPECT_EQ(GnRosStepSetTable(solve->memory, 4, 4, 3, SUNFALSE, alpha, gamma.data(), b, embedded),
              0);
    return solve;
  };
  const auto at_end = [&](int steps) {
    const auto solve = make();
    ARKStepSetFixedStep(solve->memory, 2.0 / steps);
    solve->to(1.99);
    return distance(values(solve->y), kKpr.exact(1.99));
  };
  EXPECT_GT(observed_order(at_end, 16, 1e-9), 3.7);
  const auto solve = make();
  ASSERT_EQ(solve->to(2), 0);
  EXPECT_LT(distance(values(solve->y), kKpr.exact(2)), 1e-7);

  EXPECT_EQ(GnRosStepSetTable(solve->memory, 4, 4, 0, SUNFALSE, alpha, gamma.data(), b, nullptr),
            0);
  EXPECT_EQ(solve->to(3), ARK_ILL_INPUT);
  EXPECT_EQ(GnRosStepSetTable(solve->memory, 4, 4, 3, SUNFALSE, alpha, gamma.data(), alpha, b),
            ARK_ILL_INPUT);
  EXPECT_EQ(GnRosStepSetTable(solve->memory, -1, 4, 3, SUNFALSE, alpha, gamma.data(), b, b),
            ARK_ILL_INPUT);
  gamma[5] = 0.3;
  EXPECT_EQ(GnRosStepSetTable(solve->memory, 4, 4, 3, SUNFALSE, alpha, gamma.data(), b, b),
            ARK_ILL_INPUT);
  EXPECT_THAT(solve->messages,
              test::HasMatch("needs a fixed step.*add up to 0.*1 to 24.*row 1 and column 1"));
}

TEST(GlobalError, IsEstimatedWithinAFactorOfTwo) {
  // An unstable problem, where the global error is far above the local ones (Constantinescu).
  const Problem unstable = {"unstable",
                            [](double t, const double* y, double* f) {
                              return f[0] = y[0] - std::sin(t) + std::cos(t), 0;
                            },
                            {0},
                            6,
                            {std::sin(6)}};
  for (const Problem& problem : {kpr(), oscillator(), decay(3), unstable}) {
    for (const char* method : {"glee23", "glee24", "glee-exrk2a", "glee35", "glee-rk32g1"}) {
      for (const char* control : {" fixed_step=0.0065", " rtol=1e-9 atol=1e-9"}) {
        Solve solve(Family::kGlm, problem, std::string("method=") + method + control,
                    Kind::kOpaque);
        ASSERT_EQ(solve.to(problem.end), 0) << solve.messages;
        N_Vector estimate = solve.arena.vector(problem.initial, Kind::kOpaque);
        ASSERT_EQ(GnGlmStepGetGlobalError(solve.memory, solve.t, estimate), 0);
        Values truth = problem.reference;
        std::ranges::transform(truth, values(solve.y), truth.begin(), std::minus());
        // So it has the right direction too.
        EXPECT_LT(distance(values(estimate), truth), 0.5 * distance(truth, Values(truth.size())))
            << problem.name << " " << method << control;
      }
    }
  }
}

// 2 u'' = -u' - u^3 + forcing, for u = sin t.
struct Duffing {
  explicit Duffing(double radius) {
    const auto f = [](double t, N_Vector x, N_Vector velocity, N_Vector out, void*) {
      data(out)[0] = std::cos(t) - data(velocity)[0] + std::pow(std::sin(t), 3) -
                     std::pow(data(x)[0], 3) - 2 * std::sin(t);
      return 0;
    };
    memory = GnAlphaStepCreateSecondOrder(f, 0, u, v, arena.context());
    SUNMatrix matrix = arena.dense({{0}});
    SUNMatrix mass = arena.dense({{0}});
    ARKStepSetLinearSolver(memory, arena.keep(SUNLinSol_Dense(u, matrix, arena.context())), matrix);
    ARKStepSetMassLinearSolver(memory, arena.keep(SUNLinSol_Dense(u, mass, arena.context())), mass,
                               SUNFALSE);
    ARKStepSetMassFn(memory, [](double, SUNMatrix m, void*, N_Vector, N_Vector, N_Vector) {
      return SM_DATA_D(m)[0] = 2, 0;
    });
    ARKStepSetUserData(memory, this);
    ARKStepSetMaxNumSteps(memory, 100000);
    GnAlphaStepSetSpectralRadius(memory, radius);
  }
  Duffing(const Duffing&) = delete;
  Duffing& operator=(const Duffing&) = delete;
  ~Duffing() { ARKStepFree(&memory); }

  double error_at(double end) {
    double t = 0;
    EXPECT_GE(ARKStepEvolve(memory, end, u, &t, ARK_NORMAL), 0);
    EXPECT_EQ(GnAlphaStepGetVelocity(memory, t, v), 0);
    return std::hypot(data(u)[0] - std::sin(t), data(v)[0] - std::cos(t));
  }

  Arena arena;
  N_Vector u = arena.vector({0});
  N_Vector v = arena.vector({1});
  void* memory;
};

TEST(SecondOrderAlpha, ShowsItsOrderInPositionAndVelocity) {
  for (const double radius : {0.0, 0.5, 1.0}) {
    const auto error = [&](int steps) {
      Duffing problem(radius);
      ARKStepSetFixedStep(problem.memory, 2.0 / steps);
      ARKStepSStolerances(problem.memory, 1e-11, 1e-11);
      return problem.error_at(2 - 0.7 / steps);
    };
    EXPECT_NEAR(observed_order(error, 16, 1e-9), 2, 0.1) << radius;
  }
}

TEST(SecondOrderAlpha, KeepsItsVelocityOverSliversAndResets) {
  Duffing problem(0.5);
  ARKStepSStolerances(problem.memory, 1e-9, 1e-9);
  ARKStepSetJacFn(problem.memory, [](double t, N_Vector u, N_Vector, SUNMatrix j, void* self,
                                     N_Vector, N_Vector, N_Vector) {
    double shift = 0;
    N_Vector v = nullptr;
    GnAlphaStepGetStage(static_cast<Duffing*>(self)->memory, &shift, &v);
    EXPECT_NEAR(data(v)[0], std::cos(t), 0.01);
    SM_DATA_D(j)[0] = -3 * std::pow(data(u)[0], 2) - shift;
    return 0;
  });
  for (const double stop : {1.0, 1 + 1e-12, 2.0}) {
    ARKStepSetStopTime(problem.memory, stop);
    EXPECT_LT(problem.error_at(3), 3e-5);
  }
  problem.error_at(2.5);
  ARKStepReset(problem.memory, 2.5, problem.u);
  EXPECT_LT(problem.error_at(4), 3e-5);
  EXPECT_THAT(complaints([&] { ARKStepReInit(problem.memory, nullptr, nullptr, 0, problem.u); }),
              HasSubstr("ARKStepReset"));
}

TEST(GeneralisedAlpha, DampsTheHighestFrequenciesAsAsked) {
  for (const double radius : {0.3, 0.8}) {
    const Problem stiff = {
        "", [](double, const double* y, double* f) { return f[0] = -1e9 * y[0], 0; }, {1}, 0, {}};
    Solve solve(Family::kAlpha, stiff,
                "fixed_step=1 atol=1e-200 spectral_radius=" + std::to_string(radius));
    solve.to(100);
    const double before = data(solve.y)[0];
    solve.to(101);
    EXPECT_NEAR(data(solve.y)[0] / before, -radius, 0.02);
  }
}

}  // namespace
}  // namespace test
