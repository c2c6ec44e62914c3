// GNOMON_SWEEP_SEED picks the tolerances and output times, GNOMON_SWEEP_BREADTH is sanitized, ci or
// full, and GNOMON_SWEEP_ONLY makes and prints the runs whose names start with it.
#include "sweep/sweep.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

namespace sweep {

// GoogleTest prints a parameter by this.
static void PrintTo(const Problem& problem, std::ostream* out) { *out << problem.name; }

namespace {

constexpr std::array<std::string_view, 3> kBreadths = {"sanitized", "ci", "full"};

std::string variable(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : otherwise;
}

Methods all_methods() {
  Methods all = methods_of_generation7();
  for (const Method& method : methods_of_generation6()) all.push_back(method);
  return all;
}

class Sweep : public testing::TestWithParam<Problem> {};

TEST_P(Sweep, EachRunIsRightOrFailsWithAFlag) {
  const std::string seed = variable("GNOMON_SWEEP_SEED", "1");
  const std::string breadth = variable("GNOMON_SWEEP_BREADTH", "ci");
  const auto* const place = std::ranges::find(kBreadths.data(), kBreadths.data() + 3, breadth);
  ASSERT_LT(place - kBreadths.data(), 3) << "The breadth is sanitized, ci or full, not " << breadth;
  const Settings settings = {static_cast<uint32_t>(std::stoul(seed)),
                             static_cast<Breadth>(place - kBreadths.data()),
                             variable("GNOMON_SWEEP_ONLY", "")};
  const Problem& problem = GetParam();
  if (!problem.name.starts_with(settings.only) && !settings.only.starts_with(problem.name + "/"))
    return;

  const Truth truth = find_truth(problem, settings);
  ASSERT_EQ(truth.doubt, "");
  const std::vector<Verdict> verdicts = sweep_over(problem, truth, all_methods(), settings);
  EXPECT_TRUE(!verdicts.empty() || settings.breadth == Breadth::kSanitized);
  for (const auto& [finding, run, description] : verdicts) {
    if (finding == Finding::kWrongSuccess || finding == Finding::kNeedlessFailure) {
      ADD_FAILURE() << "GNOMON_SWEEP_SEED=" << seed << " GNOMON_SWEEP_BREADTH=" << breadth
                    << " GNOMON_SWEEP_ONLY=" << run
                    << " build/test/sweep/test_sweep --gtest_brief=1 # "
                    << (finding == Finding::kWrongSuccess ? "wrong success; "
                                                          : "needless failure; ")
                    << description;
    } else if (!settings.only.empty()) {
      std::printf("%s: %s\n", run.c_str(), description.c_str());
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Problems, Sweep, testing::ValuesIn(all_problems()), [](const auto& each) {
  std::string name = each.param.name;
  std::ranges::replace(name, '-', '_');
  return name;
});

Problem named(const std::string& name) {
  const Problems all = all_problems();
  return *std::ranges::find(all, name, &Problem::name);
}

// The finding on a method that returns the closed form, after `spoil` has changed its outcome.
Finding finding_on(const std::string& name, void (*spoil)(const Task&, Outcome&)) {
  const Problem problem = named(name);
  const auto solve = [&](const Task& task) {
    Outcome outcome;
    for (const double t : task.times) outcome.states.push_back(problem.exact(t));
    spoil(task, outcome);
    return outcome;
  };
  const Method method = {"spoilt", Form::kOde, Stiffness::kStiff, 4, Role::kRecommended, solve};
  return sweep_over(problem, find_truth(problem, {}), {method}, {}).at(0).finding;
}

TEST(Judge, FindsWrongSuccessesAndNeedlessFailures) {
  using enum Finding;
  EXPECT_EQ(finding_on("oscillator", [](const Task&, Outcome&) {}), kRight);
  EXPECT_EQ(finding_on("oscillator", [](const Task& task,
                                        Outcome& o) { o.states[3][1] += 500 * task.tolerance; }),
            kWrongSuccess);
  EXPECT_EQ(finding_on("oscillator", [](const Task&, Outcome& o) { o.states[3][1] = kUnknown; }),
            kWrongSuccess);
  EXPECT_EQ(
      finding_on("oscillator", [](const Task&, Outcome& o) { o.states.pop_back(), o.flag = -3; }),
      kNeedlessFailure);
  // The closed form goes on beyond the pole, but the solution does not.
  EXPECT_EQ(finding_on("blow-up-square", [](const Task&, Outcome&) {}), kWrongSuccess);
}

TEST(Reference, IsDoubtedIfItMissesThePublishedValues) {
  Problem problem = named("HIRES");
  problem.published[2] *= 1 + 1e-6;
  EXPECT_NE(find_truth(problem, {}).doubt, "");
}

// A change d of y' = y^2 at t = 0 has become d y^2, and the norm divides by 1 + y.
TEST(Reference, MeasuresTheConditioning) {
  const Reference reference = solve_by_radau(named("blow-up-square"), {0.99}, 1e-12);
  EXPECT_NEAR(reference.samples.at(0).conditioning, 2 * 100.0 * 100 / 101, 1);
}

}  // namespace
}  // namespace sweep
