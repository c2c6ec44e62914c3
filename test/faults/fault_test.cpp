// Each allocation of a program fails in turn, and so does each early call of each callback.
#include <cmath>

#include "faults/program.hpp"
#include "support/support.hpp"

namespace test {
namespace {

constexpr long kEarly = 16;

class Faults : public testing::TestWithParam<std::tuple<Program, bool>> {
 protected:
  Faults() { injector() = {}; }

  static bool is_right(const test::Run& run) {
    Values exact;
    for (const double rate : kRates) exact.push_back(std::exp(-rate * kEnd));
    return run.flag == 0 && distance(values(run.y), exact) < 3e-4;
  }

  // Gives what is wrong.
  std::string try_fault(const std::string& callback, long call, Way way) const {
    const Allocations allocations;
    std::string wrong;
    {
      test::Run run(is_generic);
      injector() = {callback, call, way, {}};
      program.create(run);
      bool has_thrown = false;
      const std::string said = complaints([&] {
        try {
          program.solve(run);
        } catch (const std::runtime_error&) {
          has_thrown = true;
        }
      });
      const std::string flag = " flag " + std::to_string(run.flag) + ".";
      if (has_thrown != (way == Way::kException)) wrong += " The exception is lost.";
      if (way == Way::kFatal && std::ranges::count(program.flags.at(callback), run.flag) == 0)
        wrong += " It has the wrong" + flag;
      if (run.flag != 0 && said.empty()) wrong += " There is no message for the" + flag;
      if (run.flag == 0 && !has_thrown && !is_right(run))
        wrong += " It succeeds with a wrong result.";
      if (!has_thrown && !std::isfinite(distance(values(run.y), {0, 0, 0})))
        wrong += " The state is spoilt, with the" + flag;
      if (injector().calls[callback] > 10 * usual_calls.at(callback) + 50)
        wrong += " It works too long.";

      injector().failing.clear();
      run.flag = 0;
      const std::string then = complaints([&] { program.restart(run), program.solve(run); });
      if (!is_right(run) || !then.empty()) wrong += " The next solve fails. " + then;
    }
    return allocations.live() == 0 ? wrong : wrong + " It leaks.";
  }

  const Program& program = std::get<0>(GetParam());
  const bool is_generic = std::get<1>(GetParam());
  std::map<std::string, long> usual_calls;
};

TEST_P(Faults, EveryCallbackMayFailInEveryWay) {
  test::Run clean(is_generic);
  program.create(clean);
  program.solve(clean);
  ASSERT_TRUE(is_right(clean));
  usual_calls = injector().calls;
  for (const auto& [callback, count] : usual_calls) {
    for (long call = 1; call <= count; call += call < kEarly ? 1 : 1 + count / 8) {
      for (const Way way : {Way::kRecoverable, Way::kFatal, Way::kNan, Way::kException}) {
        const std::string wrong = try_fault(callback, call, way);
        if (!wrong.empty())
          ADD_FAILURE() << program.name << ", " << callback << ", call " << call << ", way "
                        << int(way) << ":" << wrong;
      }
    }
  }
}

TEST_P(Faults, EveryAllocationMayFail) {
  for (long failing = 1, count = 1; failing <= count; ++failing) {
    const Allocations allocations(failing);
    bool is_done = false;
    const std::string said = complaints([&] {
      test::Run run(is_generic);
      program.create(run);
      if (run.flag == 0) program.solve(run);
      is_done = run.flag == 0;
      EXPECT_TRUE(!is_done || is_right(run)) << failing;
    });
    EXPECT_TRUE(is_done || !said.empty()) << failing;
    EXPECT_EQ(allocations.live(), 0) << failing << " " << said;
    count = allocations.count() >= failing ? failing + 1 : 0;
    EXPECT_TRUE(count > 0 || (is_done && failing > 10));
  }
}

std::vector<Program> programs() {
  std::vector<Program> all;
  for (const auto& family : {cvodes_programs(), arkode_programs(), idas_programs()})
    all.insert(all.end(), family.begin(), family.end());
  return all;
}

INSTANTIATE_TEST_SUITE_P(All, Faults,
                         testing::Combine(testing::ValuesIn(programs()), testing::Bool()),
                         [](const auto& each) {
                           return std::get<0>(each.param).name +
                                  (std::get<1>(each.param) ? "Generic" : "");
                         });

}  // namespace

}  // namespace test
