// Every public function, with each of its arguments in turn null or out of range.
#include <cmath>

#include "api/isolated.hpp"
#include "api/supply.hpp"
#include "support/support.hpp"

namespace test {
namespace {

struct Call {
  const Subject* subject;  // null unless the function takes an integrator
  const Oddity* oddity;    // null for valid arguments
};

bool mentions_any(const Function& function, std::initializer_list<const char*> words) {
  return std::ranges::any_of(words, [&](const char* word) { return function.mentions(word); });
}

bool gives_flag(const Function& function) {
  return function.result.pointers == 0 && std::string_view(function.result.type) == "int" &&
         !mentions_any(function, {"SUNIpowerI", "ImplementsRequiredOps"});
}

// A program without profiling has a null profiler, and an adjoint looks for checkpoints by trying.
bool may_be_silent(const Function& function) {
  return mentions_any(function, {"SUNProfiler_", "LoadVector", "SetErrFile", "SetErrHandlerFn"});
}

// Whether the call cannot be right.
bool must_be_refused(const Function& function, const Call& call) {
  if (call.oddity == nullptr || !gives_flag(function) || function.releases()) return false;
  const ApiVariable& p = function.parameters[call.oddity->place];
  if (call.oddity->text.ends_with("nan"))
    return function.mentions("Set") || function.mentions("olerance") || function.mentions("Init");
  const std::string_view name = p.name;
  const bool is_optional = name == "comm" || name == "v_data" || function.name.ends_with("_Sys");
  return call.oddity->place == 0 && p.pointers > 0 && !is_optional;
}

void try_call(const Function& function, const Call& call) {
  const std::string text = function.name +
                           (call.subject != nullptr ? " on " + call.subject->name : "") +
                           (call.oddity != nullptr ? " with " + call.oddity->text : "");
  Case::describe("Before " + text);
  SUNContext context = new_context();
  void* integrator = call.subject != nullptr ? call.subject->make(context) : nullptr;
  std::vector<ApiValue> arguments = valid_arguments(function, integrator, context);
  if (call.oddity != nullptr) arguments[call.oddity->place] = call.oddity->value;

  Case::describe(text);
  const int64_t result = function.call(arguments.data()).integer;
  if (must_be_refused(function, call) && result == 0 && !Case::has_complained())
    Case::fail("it is accepted");
  const auto is_silent = [&] { return !Case::has_complained() && !may_be_silent(function); };
  if (gives_flag(function) && result < 0 && call.oddity != nullptr && is_silent())
    Case::fail("it is refused without a message");
  if (call.subject == nullptr || function.parameters[0].pointers > 1) return;

  Case::describe("A solve after " + text);
  if (solve_on(*call.subject, integrator, context) < 0 && is_silent())
    Case::fail("it fails without a message");
  release(*call.subject, integrator);
}

TEST(Api, EveryFunctionSurvivesEveryOddArgument) {
  Outcome outcome;
  for (const Function& function : functions()) {
    if (function.mentions("AbortErrHandlerFn")) continue;  // whose job is to end the program
    const std::vector<Oddity> odd = oddities(function);
    std::vector<Call> calls;
    const auto add = [&](const Subject* subject, bool with_oddities) {
      calls.push_back({subject, nullptr});
      for (size_t i = 0; with_oddities && i < odd.size(); ++i) calls.push_back({subject, &odd[i]});
    };
    for (const Subject& subject : subjects()) {
      if (function.takes(subject)) add(&subject, function.is_for(subject));
    }
    if (calls.size() <= odd.size()) add(nullptr, true);
    run_isolated(
        calls.size(), [&](size_t i) { try_call(function, calls[i]); }, outcome);
  }
  for (const std::string& failure : outcome.failures) ADD_FAILURE() << failure;
}

TEST(Api, TheIntegratorsOfTheSweepCanSolve) {
  Outcome outcome;
  const auto solve = [](size_t i) {
    const Subject& subject = subjects()[i];
    Case::describe(subject.name);
    SUNContext context = new_context();
    const int flag = solve_on(subject, subject.make(context), context);
    if ((flag != 0 || Case::has_complained()) != subject.name.starts_with("an empty"))
      Case::fail("flag " + std::to_string(flag));
  };
  run_isolated(subjects().size(), solve, outcome);
  EXPECT_THAT(outcome.failures, testing::IsEmpty());
}

TEST(Api, TheSweepSeesACrash) {
#ifdef _WIN32
  GTEST_SKIP() << "Without fork, a crash ends the whole test.";
#endif
  Outcome outcome;
  run_isolated(
      3, [](size_t i) { i == 1 ? std::abort() : Case::count(); }, outcome);
  EXPECT_THAT(outcome.failures, testing::ElementsAre(HasSubstr("it crashes")));
  EXPECT_EQ(outcome.count, 2);
}

}  // namespace
}  // namespace test
