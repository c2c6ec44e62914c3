// Calls to an integrator in random order, with solves between them.
#include <random>

#include "api/isolated.hpp"
#include "api/supply.hpp"
#include "support/support.hpp"

namespace test {
namespace {

constexpr size_t kCalls = 30;

void run_sequence(const Subject& subject, const std::vector<const Function*>& choices,
                  size_t seed) {
  std::mt19937 random(seed);
  SUNContext context = new_context();
  void* integrator = subject.make(context);
  std::string text = subject.name + ", seed " + std::to_string(seed) + ":";
  for (size_t i = 0; i < kCalls; ++i) {
    if (random() % 5 == 0) {
      Case::describe(text += " solve;");
      if (solve_on(subject, integrator, context) >= 0) Case::count();
    }
    const Function& function = *choices[random() % choices.size()];
    std::vector<ApiValue> arguments = valid_arguments(function, integrator, context);
    text += " " + function.name;
    const std::vector<Oddity> odd = oddities(function);
    const Oddity& oddity = odd[random() % odd.size()];
    // Later calls would take arrays as long as the number of root functions, and without a step
    // limit a solve may rightly go on for ever.
    const auto concerns = [&](const char* name) { return oddity.text.starts_with(name); };
    if (random() % 3 == 0 && !concerns("nrtfn") && !concerns("count") && !concerns("mxsteps")) {
      arguments[oddity.place] = oddity.value;
      text += " with " + oddity.text;
    }
    Case::describe(text += ";");
    function.call(arguments.data());
  }
  Case::describe(text + " free");
  release(subject, integrator);
}

TEST(Api, RandomSequencesOfCallsNeitherCrashNorHang) {
  const char* wanted = std::getenv("GNOMON_TEST_SEQUENCES");
  const size_t count = wanted != nullptr ? std::stoul(wanted) : 100;
  for (const Subject& subject : subjects()) {
    std::vector<const Function*> choices;
    for (const Function& function : functions()) {
      const bool is_for_all = function.takes(subject) && function.name.starts_with("ARKode");
      if ((!function.is_for(subject) && !is_for_all) || function.parameters[0].pointers > 1)
        continue;
      // What changes the integrator is the more interesting.
      choices.insert(choices.end(),
                     function.mentions("Get")   ? 1
                     : function.mentions("Set") ? 3
                                                : 6,
                     &function);
    }
    Outcome outcome;
    for (size_t first = 0; first < count; first += 100)
      run_isolated(
          100, [&](size_t i) { run_sequence(subject, choices, first + i); }, outcome);
    for (const std::string& failure : outcome.failures) ADD_FAILURE() << failure;
    if (!subject.name.starts_with("an empty")) {
      EXPECT_GT(outcome.count, 50) << subject.name << " seldom gets through a solve";
    }
  }
}

}  // namespace
}  // namespace test
