#include <cmath>

#include "newton/problems.hpp"

namespace test::newton {
namespace {

TEST(Differences, AnAlgebraicVariableAtZeroSurvivesATightTolerance) {
  constexpr double kAt40 = 0.7158270687;  // Hairer and Wanner's value for y0
  for (const Setting& setting : settings({"rodas5p", "ros34pw2", "ext"}, direct_solvers())) {
    for (const double absolute : {1e-12, 1e-14}) {
      Integration run(robertson(true, absolute), setting);
      ASSERT_EQ(run.advance(40), 0) << setting << ", atol " << absolute;
      EXPECT_NEAR(run.y()[0], kAt40, 1e-5) << setting;
      EXPECT_LT(run.steps(), 3000) << setting;
    }
  }
}

// z = y - 1 is a deviation from a large constant, which no term of the Jacobian shows.
TEST(Differences, AnIncrementIsNotLostBesideAConstant) {
  const Problem problem = {.f =
                               [](double, const double* y, double* f) {
                                 f[0] = 1 - y[1];
                                 f[1] = (300 + y[1]) - (299 + y[0]);
                                 return 0;
                               },
                           .y0 = {1, 0},
                           .mass = {{1, 0}, {0, 0}},
                           .absolute = {1e-12}};
  for (const Setting& setting : settings({"rodas4", "ext"}, direct_solvers())) {
    Integration run(problem, setting);
    ASSERT_EQ(run.advance(1), 0) << setting;
    EXPECT_NEAR(run.y()[1], 1 - std::exp(-1.0), 1e-5) << setting;
  }
}

TEST(Differences, IdaTakesLongerIncrementsOnceItsMatrixIsSingular) {
  for (const Setting& setting : settings({"ida"}, {Solver::kDense, Solver::kBand})) {
    Problem problem = robertson(true, 1e-8);
    problem.absolute = {1e-8, 1e-8, 1e-17};
    Integration run(problem, setting);
    ASSERT_EQ(run.make_consistent(1), 0) << setting;
    EXPECT_NEAR(run.yp()[0], -0.04, 1e-5) << setting;
  }
}

// Fractions that start full and empty in turn, so that no one sign suits a group of columns. They
// settle where y / 2 = (1 - y)^1.5, or at its mirror image.
Problem fractions(bool reports_failure) {
  constexpr size_t kCount = 8;
  Problem problem = {.f =
                         [=](double, const double* y, double* f) {
                           for (size_t i = 0; i < kCount; ++i) {
                             if (reports_failure && (y[i] < 0 || y[i] > 1)) return 1;
                             const double x = i % 2 == 0 ? y[i] : 1 - y[i];
                             const double room = i % 2 == 0 ? 1 - y[i] : y[i];
                             f[i] = (i % 2 == 0 ? 1 : -1) * (std::pow(room, 1.5) - x / 2);
                           }
                           return 0;
                         },
                     .y0 = {1, 0, 1, 0, 1, 0, 1, 0},
                     .bandwidth = 1};
  return problem;
}

TEST(Differences, IncrementsStayInTheDomain) {
  const double settled = bisect([](double y) { return std::pow(1 - y, 1.5) - y / 2; }, 0, 1);
  std::vector<Setting> all =
      settings({"cvode", "ida", "dirk", "rodas5p", "ros2", "ext"}, direct_solvers());
  for (const char* method : {"cvode", "dirk"}) all.push_back({method, Solver::kPreconditioned});
  for (const Setting& setting : all) {
    for (const bool reports_failure : {false, true}) {
      Integration run(fractions(reports_failure), setting);
      ASSERT_EQ(run.advance(30), 0) << setting << (reports_failure ? ", by flag" : ", by NaN");
      EXPECT_NEAR(run.y()[6], settled, 1e-5) << setting;
      EXPECT_NEAR(run.y()[7], 1 - settled, 1e-5) << setting;
    }
  }
}

// Nothing moves y[0] from its bound, so every product that has a part along it must go inwards.
TEST(Differences, ProductsTryTheOtherSide) {
  for (const bool reports_failure : {false, true}) {
    const Problem problem = {.f =
                                 [=](double, const double* y, double* f) {
                                   f[0] = -100 * (y[0] - 0.5) + 0 * std::sqrt(1 - y[0]);
                                   return reports_failure && y[0] > 1 ? 1 : 0;
                                 },
                             .y0 = {1}};
    for (const Setting& setting : settings({"cvode", "dirk", "rodas4", "ext"}, {Solver::kGmres})) {
      Integration run(problem, setting);
      ASSERT_EQ(run.advance(0.02), 0) << setting;
      EXPECT_NEAR(run.y()[0], 0.5 + 0.5 * std::exp(-2.0), 1e-4) << setting;
    }
  }
}

TEST(Differences, ADomainOfOnePointIsAFailure) {
  const Problem problem = {.f =
                               [](double, const double* y, double* f) {
                                 f[0] = 1;
                                 return y[0] != 1 ? 1 : 0;
                               },
                           .y0 = {1}};
  for (const Setting& setting : settings({"cvode", "ida", "rodas4"}, direct_solvers())) {
    Integration run(problem, setting);
    EXPECT_NE(complaints([&] { EXPECT_LT(run.advance(1), 0) << setting; }), "");
  }
}

}  // namespace
}  // namespace test::newton
