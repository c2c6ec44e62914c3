// The C++ layer, through its public header alone.
#include <gmock/gmock.h>

#include <gnomon/gnomon.hpp>
#include <numbers>

namespace {

using gnomon::Method;
using gnomon::Reached;
using testing::HasSubstr;
using In = std::span<const double>;
using Out = std::span<double>;

// y = (cos t, -sin t)
void rotate(double /*t*/, In y, Out f) {
  f[0] = y[1];
  f[1] = -y[0];
}

template <class Action>
gnomon::Error error_of(Action action) {
  try {
    action();
  } catch (const gnomon::Error& error) {
    return error;
  }
  return {0, ""};
}

class EveryMethod : public testing::TestWithParam<Method> {
 protected:
  template <class Rhs>
  auto start(const Rhs& rhs) {
    gnomon::Solver solver(GetParam(), rhs, 0, {1, 0});
    solver.set_tolerances(1e-9, 1e-10);
    return solver;
  }
  static void expect_on_circle(const auto& solver) {
    EXPECT_NEAR(solver.state()[0], std::cos(solver.time()), 1e-6);
    EXPECT_NEAR(solver.state()[1], -std::sin(solver.time()), 1e-6);
  }
};

TEST_P(EveryMethod, ReachesTimesStopTimesAndRoots) {
  auto solver = start(rotate);
  solver.set_stop_time(1).set_roots(2, [](double t, In y, Out g) {
    g[0] = t - 100;
    g[1] = y[0];
  });
  EXPECT_EQ(solver.advance(0.5), Reached::kTime);
  EXPECT_EQ(solver.advance(2), Reached::kStopTime);
  EXPECT_EQ(solver.time(), 1);
  EXPECT_EQ(solver.advance(2), Reached::kRoot);
  EXPECT_NEAR(solver.time(), std::numbers::pi / 2, 1e-6);
  EXPECT_EQ(std::vector(solver.crossings().begin(), solver.crossings().end()),
            (std::vector{0, -1}));
  EXPECT_EQ(solver.advance(2), Reached::kTime);
  expect_on_circle(solver);
}

TEST_P(EveryMethod, StepsRestartsAndSurvivesAMove) {
  auto first = start([calls = std::make_shared<int>()](double t, In y, Out f) { rotate(t, y, f); });
  EXPECT_EQ(first.step(1), Reached::kTime);
  EXPECT_EQ(first.steps(), 1);
  auto solver = std::move(first);
  solver.restart(std::numbers::pi, std::vector{-1.0, 0.0});
  solver.set_tolerances(1e-9, std::vector{1e-10, 1e-11}).advance(4);
  expect_on_circle(solver);
  solver.restart(solver.time(), solver.state());
  solver.advance(5);
  expect_on_circle(solver);
}

TEST_P(EveryMethod, NeverCallsFBeyondTheStopTime) {
  double latest = 0;
  auto solver = start([&](double t, In y, Out f) {
    latest = std::max(latest, t);
    rotate(t, y, f);
  });
  solver.set_stop_time(1).advance(2);
  EXPECT_NEAR(latest, 1, 1e-12);
}

TEST_P(EveryMethod, ARestartClearsTheStopTime) {
  for (const double first : {0.5, 1.0, 2.0}) {
    auto solver = start(rotate);
    solver.set_stop_time(1).advance(first);
    solver.restart(solver.time(), solver.state());
    EXPECT_EQ(solver.advance(3), Reached::kTime);
    EXPECT_EQ(solver.time(), 3);
    expect_on_circle(solver);
  }
}

// The steps have grown without bound at rest, and do not suit the new state.
TEST_P(EveryMethod, ARestartChoosesItsOwnFirstStep) {
  gnomon::Solver solver(GetParam(), rotate, 0, {0, 0});
  solver.set_tolerances(1e-9, 1e-10).advance(1e15);
  solver.restart(0, std::vector{1.0, 0.0});
  solver.advance(1);
  expect_on_circle(solver);
}

TEST_P(EveryMethod, AnExceptionFromACallbackLeavesTheLastGoodState) {
  bool throws = true;
  auto solver = start([&](double t, In y, Out f) {
    if (throws && t > 0.5) throw std::domain_error("too late");
    rotate(t, y, f);
  });
  EXPECT_THROW(solver.advance(1), std::domain_error);
  EXPECT_GT(solver.time(), 0.2);
  expect_on_circle(solver);
  throws = false;
  solver.advance(1);
  expect_on_circle(solver);
}

TEST_P(EveryMethod, AFailureHasTheFlagAndTheMessage) {
  auto solver = start([](double t, In y, Out f) {
    rotate(t, y, f);
    return t > 50 ? -1 : 0;
  });
  const gnomon::Error tired = error_of([&] { solver.set_max_steps(3).advance(10); });
  EXPECT_EQ(tired.flag(), CV_TOO_MUCH_WORK);
  EXPECT_THAT(tired.what(), HasSubstr("That is 3 steps"));
  EXPECT_EQ(error_of([&] { solver.set_max_steps(-1).advance(60); }).flag(), CV_RHSFUNC_FAIL);
  EXPECT_THAT(error_of([&] { solver.set_tolerances(-1, 1); }).what(), HasSubstr("reltol"));
  EXPECT_THAT(error_of([&] { solver.restart(0, std::vector{1.0}); }).what(),
              HasSubstr("has length 1"));
  EXPECT_THAT(error_of([&] { gnomon::Solver(GetParam(), rotate, 0, In()); }).what(),
              HasSubstr("elements"));
}

INSTANTIATE_TEST_SUITE_P(All, EveryMethod,
                         testing::Values(Method::kBdf, Method::kAdams, Method::kErk,
                                         Method::kDirk));

// y0' = -y0 and y1' = 1000 (y0 - y1), from (1, 0).
TEST(Stiff, EveryLinearSolverWithAndWithoutAJacobian) {
  for (const Method method : {Method::kBdf, Method::kDirk}) {
    for (const int choice : {0, 1, 2, 3, 4}) {
      gnomon::Solver solver(method,
                            [](double, In y, Out f) {
                              f[0] = -y[0];
                              f[1] = 1000 * (y[0] - y[1]);
                            },
                            0, {1, 0});
      int jacobians = 0;
      if (choice < 2) {
        solver.set_jacobian([&](double, In, gnomon::Jacobian j) {
          ++jacobians;
          j(0, 0) = -1;
          j(1, 1) = -(j(1, 0) = 1000);
        });
      }
      if (choice % 2 == 1) solver.use_band(0, 1);
      if (choice == 4) solver.use_gmres();
      solver.advance(1);
      EXPECT_NEAR(solver.state()[1], 1000 / 999.0 * std::exp(-1), 2e-5) << choice;
      EXPECT_EQ(jacobians > 0, choice < 2);
    }
  }
}

// The references at the ends are those of Mazzia and Magherini's Test Set for IVP Solvers.
TEST(Stiff, TheDefaultsSolveRobertsonAndTheOregonator) {
  for (const Method method : {Method::kBdf, Method::kDirk}) {
    gnomon::Solver robertson(method,
                             [](double, In y, Out f) {
                               f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
                               f[2] = 3e7 * y[1] * y[1];
                               f[1] = -f[0] - f[2];
                             },
                             0, {1, 0, 0});
    robertson.advance(40);
    EXPECT_NEAR(robertson.state()[0], 0.7158271, 1e-5);
    robertson.advance(4e5);
    // From here on y[1] sinks to 1e-13, and y[0] is no better than the tolerance for that.
    robertson.set_tolerances(1e-6, 1e-16).advance(1e11);
    EXPECT_NEAR(robertson.state()[0], 0.2083340149701255e-7, 1e-11);
    gnomon::Solver oregonator(method,
                              [](double, In y, Out f) {
                                f[0] = 77.27 * (y[1] + y[0] * (1 - 8.375e-6 * y[0] - y[1]));
                                f[1] = (y[2] - (1 + y[0]) * y[1]) / 77.27;
                                f[2] = 0.161 * (y[0] - y[2]);
                              },
                              0, {1, 2, 3});
    oregonator.advance(360);
    EXPECT_NEAR(oregonator.state()[2], 132.0554942846706, 0.1);
  }
}

TEST(Stiff, MisuseIsNamed) {
  gnomon::Solver banded(Method::kBdf, rotate, 0, {1, 0});
  banded.use_band(0, 1).set_jacobian([](double, In, gnomon::Jacobian j) { j(0, 1) = 1; });
  EXPECT_THROW(banded.advance(1), std::out_of_range);
  EXPECT_THAT(error_of([&] { banded.check(CVodeSetMaxOrd(banded.handle(), -1)); }).what(),
              HasSubstr("maxord"));
  gnomon::Solver explicit_solver(Method::kErk, rotate, 0, {1, 0});
  EXPECT_THAT(error_of([&] { explicit_solver.use_gmres(); }).what(), HasSubstr("stiff method"));
}

TEST(Handles, OwnWhatTheyAreGiven) {
  const gnomon::Context context;
  gnomon::Vector first(N_VNew_Serial(3, context));
  const gnomon::Vector v = std::move(first);
  N_VConst(2, v);
  EXPECT_EQ(gnomon::elements(v).size(), 3U);
  EXPECT_EQ(gnomon::elements(v)[2], 2);
  EXPECT_THROW(gnomon::elements(gnomon::Vector(N_VCloneEmpty(v))), gnomon::Error);
  EXPECT_THROW(gnomon::Vector(nullptr).get(), gnomon::Error);
}

}  // namespace
