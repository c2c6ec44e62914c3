// Members on which differences or pivots go wrong unless they are guarded.
#include <cmath>

#include "ensemble/family.hpp"

namespace test {
namespace {

// Two coverages, of which one starts full and one empty. With x = sqrt(1 - y0) or sqrt(y1), both
// settle where x^2 + x^3 = 3/8, at x = 1/2. The parameter tells how f refuses a point outside.
Family coverages() {
  return {2, 1, [](double /*t*/, const double* y, const double* p, double* f) {
            f[0] = (1 - y[0]) + std::pow(1 - y[0], 1.5) - 0.375;
            f[1] = 0.375 - y[1] - std::pow(y[1], 1.5);
            return int{p[0] != 0 && (y[0] > 1 || y[1] < 0)};
          }};
}

TEST(EnsembleSoundness, DifferencesStayInTheDomainOfF) {
  const sunindextype starts[] = {0, 1, 2};
  const sunindextype rows[] = {0, 1};
  for (const int method : kStiffMethods) {
    for (const int way : {0, 1, 2, 3}) {
      const auto solved = [&](size_t count) {
        Members members(coverages(), method, way % 2 == 0);
        // Both columns are then in one group.
        if (way > 1) GnEnsembleSetPattern(members.ensemble, starts, rows);
        for (size_t m = 0; m < count; ++m)
          members.add({m % 3 == 2 ? 0.9 : 1, 0}, {static_cast<double>(m % 2)});
        EXPECT_EQ(members.solve(0, 30), 0) << method << " " << way << members.message;
        for (size_t m = 0; m < count; ++m)
          EXPECT_LT(distance(members.state(m), {0.75, 0.25}), 1e-6);
        return std::pair(members.state(0), members.records[0].evaluations);
      };
      EXPECT_EQ(solved(1), solved(11));
    }
  }
}

// y1 follows 1e-5 y0 closely, and f sees it only beside a term of 300.
TEST(EnsembleSoundness, AnIncrementThatRoundingSwallowsIsLengthened) {
  const Family family = {2, 0, [](double /*t*/, const double* y, const double* /*p*/, double* f) {
                           f[0] = -y[0];
                           f[1] = -1e6 * ((300 + y[1]) - 300 - 1e-5 * y[0]);
                           return 0;
                         }};
  for (const int method : kStiffMethods) {
    Members members(family, method);
    members.add({1, 0}, {});
    GnEnsembleSStolerances(members.ensemble, 1e-4, 1e-8);
    GnEnsembleSetMaxNumSteps(members.ensemble, 500);
    ASSERT_EQ(members.solve(0, 5), 0) << method << members.message;
    EXPECT_NEAR(members.y[1], 1e-5 * std::exp(-5), 1e-8);
  }
}

// A chain of fast and slow equilibria, in the units that the parameters give. Powers of two change
// no rounding, so the runs must agree to the last bit.
TEST(EnsembleSoundness, TheUnitsOfTheUnknownsDoNotChangeARun) {
  const auto rhs = [](double /*t*/, const double* y, const double* unit, double* f) {
    const Values x = {y[0] / unit[0], y[1] / unit[1], y[2] / unit[2], y[3] / unit[3]};
    const Values rates = {1e8 * x[3] - 1e6 * x[0], 1e4 * x[1] - 100 * x[2],
                          10 * x[0] * x[0] - 100 * x[2]};
    f[0] = unit[0] * (rates[0] - 2 * rates[2]);
    f[1] = unit[1] * -rates[1];
    f[2] = unit[2] * (rates[1] + rates[2]);
    f[3] = unit[3] * -rates[0];
    return 0;
  };
  for (const int method : kStiffMethods) {
    const auto solved = [&](const Values& unit) {
      Members members({4, 4, rhs}, method);
      members.add({unit[0], unit[1], 0, 0}, unit);
      Values absolute = unit;
      for (double& tolerance : absolute) tolerance *= 1e-9;
      GnEnsembleSVtolerances(members.ensemble, 1e-6, absolute.data());
      EXPECT_EQ(members.solve(0, 1000), 0) << members.message;
      for (size_t i = 0; i < 4; ++i) members.y[i] /= unit[i];
      return std::pair(members.y, members.records[0].steps);
    };
    const auto plain = solved({1, 1, 1, 1});
    EXPECT_EQ(solved({0x1p33, 0x1p66, 1, 0x1p66}), plain) << method;
    EXPECT_EQ(solved({0x1p-70, 1, 0x1p50, 0x1p-20}), plain) << method;
  }
}

TEST(EnsembleSoundness, AnInfiniteJacobianFailsItsMemberAloneWithEitherLu) {
  const sunindextype starts[] = {0, 1};
  const sunindextype rows[] = {0};
  const Family tanks = {1, 0,
                        [](double, const double* y, const double*, double* f) {
                          return f[0] = 1 - std::sqrt(y[0]), 0;
                        },
                        [](double, const double* y, const double*, double* j) {
                          return j[0] = -0.5 / std::sqrt(y[0]), 0;
                        }};
  for (const bool is_sparse : {false, true}) {
    Members members(tanks);
    if (is_sparse) GnEnsembleSetPattern(members.ensemble, starts, rows);
    members.add({0}, {});
    members.add({0.5}, {});
    EXPECT_EQ(members.solve(0, 60), GN_ENSEMBLE_MEMBERS_FAILED);
    EXPECT_EQ(members.records[0].status, GN_ENSEMBLE_NOT_FINITE);
    EXPECT_NEAR(members.y[1], 1, 1e-6);
  }
}

// The steps are a few floating-point times long.
TEST(EnsembleSoundness, FIsNotCalledOutsideAShortIntervalAtAHugeTime) {
  constexpr double kStart = 0x1p40;
  for (const int method : kMethods) {
    for (const double length : {0x1p-12, 0x3p-12, 0x1p-6, -0x1p-6}) {
      Members members({1, 1,
                       [&](double t, const double* y, const double* p, double* f) {
                         const double share = (t - kStart) / length;
                         return share < 0 || share > 1 ? -1 : decays().rhs(t, y, p, f);
                       }},
                      method);
      members.add({1}, {3 / length});
      EXPECT_EQ(members.solve(kStart, kStart + length), 0) << members.message;
      EXPECT_NEAR(members.y[0], std::exp(-3), 1e-6);
    }
  }
}

}  // namespace
}  // namespace test
