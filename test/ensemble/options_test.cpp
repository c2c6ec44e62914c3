#include <cmath>
#include <thread>

#include "ensemble/family.hpp"

namespace test {
namespace {

void add_decays(Members& members, size_t count) {
  for (size_t m = 0; m < count; ++m) members.add({1}, {0.5 + 0.1 * static_cast<double>(m % 23)});
}

TEST(EnsembleOptions, OutputsInBothDirectionsWithRepeatsAndTheStart) {
  for (const int method : kMethods) {
    for (const double sign : {1, -1}) {
      Members members(decays(), method);
      add_decays(members, 11);
      Values times = {0, 0.1, 0.1, std::nextafter(0.1, 1), 0.7, 1.5, 1.5};
      for (double& time : times) time *= sign;
      ASSERT_EQ(members.solve_at(0, times), 0) << members.message;
      for (size_t m = 0; m < 11; ++m) {
        for (size_t k = 0; k < times.size(); ++k)
          EXPECT_NEAR(members.outputs[k * 11 + m] * std::exp(members.p[m] * times[k]), 1, 2e-5);
        EXPECT_EQ(members.y[m], members.outputs[6 * 11 + m]);
      }
    }
  }
}

TEST(EnsembleOptions, TheStepResumesAfterAnOutputAndNeverPassesTheEnd) {
  const auto steps = [](const Values& times) {
    Members members(decays());
    members.family.rhs = [&](double t, const double* y, const double* p, double* f) {
      EXPECT_LE(t, times.back());
      return decays().rhs(t, y, p, f);
    };
    members.add({1}, {1});
    EXPECT_EQ(members.solve_at(0, times), 0);
    return members.records[0].steps;
  };
  EXPECT_LE(steps({2, std::nextafter(2, 3), 4.1}), steps({2, 4.1}) + 1);
}

TEST(EnsembleOptions, ShortStepsFarFromTimeZero) {
  Members members(decays());
  members.add({1}, {1e12});
  ASSERT_EQ(members.solve(-1e9, -1e9 + 1), 0) << members.message;
  EXPECT_NEAR(members.y[0], 0, 1e-9);
  EXPECT_LT(members.records[0].steps, 200);
}

TEST(EnsembleOptions, AnEmptyIntervalOrEnsembleSucceeds) {
  Members members(decays());
  EXPECT_EQ(members.solve(0, 1), 0);
  add_decays(members, 3);
  EXPECT_EQ(members.solve(2, 2), 0);
  EXPECT_EQ(members.y, Values(3, 1));
  EXPECT_EQ(members.records[2].t, 2);
}

TEST(EnsembleOptions, TheLayoutByComponent) {
  Members members({2, 2, [](double /*t*/, const double* y, const double* p, double* f) {
                     f[0] = -p[0] * y[0];
                     f[1] = p[1];
                     return 0;
                   }});
  members.records.resize(3);
  members.y = {1, 2, 3, 10, 20, 30};
  members.p = {1, 2, 3, 4, 5, 6};
  GnEnsembleSetLayout(members.ensemble, GN_ENSEMBLE_BY_COMPONENT);
  ASSERT_EQ(members.solve_at(0, {0, 1}), 0);
  const Values end = {std::exp(-1), 2 * std::exp(-2), 3 * std::exp(-3), 14, 25, 36};
  EXPECT_LT(distance(members.y, end), 1e-6);
  Values both = {1, 2, 3, 10, 20, 30};
  both.insert(both.end(), end.begin(), end.end());
  EXPECT_LT(distance(members.outputs, both), 1e-6);
}

TEST(EnsembleOptions, AToleranceForEachComponent) {
  const auto miss = [](double second_tolerance) {
    Members members({2, 0, [](double /*t*/, const double* y, const double* /*p*/, double* f) {
                       f[0] = 0;
                       f[1] = -3 * y[1];
                       return 0;
                     }});
    members.add({1, 1e-12}, {});
    const Values absolute = {1e-6, second_tolerance};
    GnEnsembleSVtolerances(members.ensemble, 1e-8, absolute.data());
    EXPECT_EQ(members.solve(0, 2), 0);
    return std::abs(members.y[1] / (1e-12 * std::exp(-6)) - 1);
  };
  EXPECT_LT(miss(0), 1e-7);
  EXPECT_GT(miss(1e-6), 1e-4);
}

TEST(EnsembleOptions, AWarmStartSavesStepsInOperatorSplitting) {
  const Problem hires = stiff_test_set()[1];
  const auto attempts = [&](int start, int parts) {
    Members members(at_any_pace(hires));
    members.add(hires.initial, {1});
    GnEnsembleSetStart(members.ensemble, start);
    long total = 0;
    for (int k = 0; k < parts; ++k) {
      EXPECT_EQ(members.solve(hires.end * k / parts, hires.end * (k + 1) / parts), 0);
      total += members.records[0].steps + members.records[0].rejections;
    }
    EXPECT_LT(mixed_error(hires, members.y), 1e-5);
    return total;
  };
  const long warm = attempts(GN_ENSEMBLE_WARM, 100);
  EXPECT_LE(warm, attempts(GN_ENSEMBLE_COLD, 1) + 100);
  EXPECT_GT(attempts(GN_ENSEMBLE_COLD, 100), warm + 80);
}

// The knee problem: without care a solver follows y = 1 - t below zero (Dahlquist et al., 1982).
TEST(EnsembleOptions, NonNegativity) {
  for (const int method : kStiffMethods) {
    Members members({1, 1,
                     [](double t, const double* y, const double* p, double* f) {
                       f[0] = ((1 - t) * y[0] - y[0] * y[0]) / p[0];
                       return 0;
                     }},
                    method);
    for (const double epsilon : {1e-6, 1e-7, 1e-8}) members.add({1}, {epsilon});
    members.add({-1e-7}, {1});
    const int mark = 1;
    GnEnsembleSetNonNegative(members.ensemble, &mark);
    GnEnsembleSStolerances(members.ensemble, 1e-3, 1e-6);
    ASSERT_EQ(members.solve_at(0, {0.5, 1.1, 1.5, 2}), 0) << members.message;
    EXPECT_THAT(members.outputs, testing::Each(testing::Ge(0)));
    EXPECT_NEAR(members.outputs[0], 0.5, 1e-3);
    EXPECT_LT(distance(members.y, Values(4)), 1e-6);
  }
}

int relay(sunindextype done, sunindextype count, void* data) {
  Members& members = *static_cast<Members*>(data);
  EXPECT_EQ(count, members.count());
  return members.progress(done);
}

TEST(EnsembleOptions, ProgressRisesToTheEndOnTheCallingThread) {
  Members members(decays());
  add_decays(members, 300);
  std::vector<sunindextype> reports;
  members.progress = [&, caller = std::this_thread::get_id()](sunindextype done) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    reports.push_back(done);
    return 0;
  };
  GnEnsembleSetNumThreads(members.ensemble, 2);
  GnEnsembleSetProgressFn(members.ensemble, relay, 0);
  ASSERT_EQ(members.solve(0, 1), 0);
  EXPECT_TRUE(std::ranges::is_sorted(reports));
  EXPECT_EQ(reports.back(), 300);
}

TEST(EnsembleOptions, ACancelledSolveKeepsGoodStatesAndResumes) {
  Members members(decays());
  add_decays(members, 100);
  members.progress = [](sunindextype done) { return int{done >= 20}; };
  GnEnsembleSetProgressFn(members.ensemble, relay, 0);
  const Values times = {1, 4};
  ASSERT_EQ(members.solve_at(0, times), GN_ENSEMBLE_CANCELLED);
  EXPECT_THAT(members.message, HasSubstr("has cancelled"));
  int under_way = 0;
  for (size_t m = 0; m < 100; ++m) {
    const GnEnsembleRecord& record = members.records[m];
    EXPECT_NEAR(members.y[m], std::exp(-members.p[m] * record.t), 1e-6);
    EXPECT_EQ(record.status, record.t == 4 ? GN_ENSEMBLE_SUCCESS : GN_ENSEMBLE_CANCELLED);
    EXPECT_EQ(std::isnan(members.outputs[m]), record.t < 1);
    under_way += int{record.t > 0 && record.t < 4};
  }
  EXPECT_GT(under_way, 0);
  EXPECT_EQ(members.records[99].t, 0);

  GnEnsembleSetProgressFn(members.ensemble, nullptr, 0);
  GnEnsembleSetStart(members.ensemble, GN_ENSEMBLE_RESUME);
  ASSERT_EQ(members.solve_at(0, times), 0);
  EXPECT_EQ(members.records[0].steps, 0);
  for (size_t i = 0; i < 200; ++i)
    EXPECT_NEAR(members.outputs[i], std::exp(-members.p[i % 100] * times[i / 100]), 1e-6);
}

TEST(EnsembleOptions, MoreMembersNeedNoMoreMemory) {
  Members members(decays(), GN_ENSEMBLE_RODAS5P, false);
  add_decays(members, 1);
  ASSERT_EQ(members.solve(0, 0.01), 0);
  add_decays(members, 5000);
  const Allocations allocations;
  EXPECT_EQ(members.solve(0, 0.01), 0);
  EXPECT_EQ(allocations.count(), 0);
}

}  // namespace
}  // namespace test
