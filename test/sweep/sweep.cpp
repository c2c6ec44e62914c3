#include "sweep/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>

#include "sweep/promises.hpp"

namespace sweep {
namespace {

constexpr int kOutputs = 12;
constexpr int kFullRounds = 8;

// Random numbers that depend on the seed and a name alone, so that any run can be made by itself.
// They are the same on every platform: an FNV-1a hash starts Vigna's SplitMix64.
class Draws {
 public:
  Draws(uint32_t seed, const std::string& name) : state_(seed) {
    for (const char c : name) state_ = (state_ ^ static_cast<uint8_t>(c)) * 0x100000001b3;
  }
  // In [0, 1).
  double uniform() {
    uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return std::ldexp(static_cast<double>((z ^ (z >> 31)) >> 11), -53);
  }

 private:
  uint64_t state_;
};

template <class... Arguments>
std::string text(const char* format, Arguments... arguments) {
  char line[512];
  std::snprintf(line, sizeof line, format, arguments...);
  return line;
}

// One time in each of equal parts of the interval, or of its decades; and the end.
Values output_times(const Problem& problem, uint32_t seed) {
  Draws draws(seed, problem.name);
  const double span = problem.end - problem.start;
  Values times;
  for (int k = 0; k + 1 < kOutputs; ++k) {
    const double share = (k + 0.02 + 0.96 * draws.uniform()) / (kOutputs - 1);
    const double t =
        problem.start +
        span * (problem.decades == 0 ? share : std::pow(10, problem.decades * (share - 1)));
    // A run within its tolerance moves a pole a little, to either side.
    if (std::abs(t - problem.pole) > 0.04 * std::abs(span)) times.push_back(t);
  }
  times.push_back(problem.end);
  return times;
}

// Components that the source leaves out count as right.
double distance_to_known(const Problem& problem, const Values& y, Values known) {
  for (size_t i = 0; i < y.size(); ++i)
    if (std::isnan(known[i])) known[i] = y[i];
  return problem.distance(y, known);
}

Truth published_truth(const Problem& problem) {
  Reference reference = solve_by_radau(problem, {}, 1e-9);
  reference.samples = {{problem.end, problem.published, problem.stated_conditioning}};
  return {{problem.end}, reference, std::max(problem.tightest, 1e-6), ""};
}

// What is wrong with a sample of the reference method, by a closed form or by published values.
std::string doubt_about(const Sample& sample, const Problem& problem, double tightest) {
  const bool is_published = sample.t == problem.end && !problem.published.empty();
  if (!problem.exact && !is_published) return "";
  const double error = distance_to_known(
      problem, sample.y, problem.exact ? problem.exact(sample.t) : problem.published);
  if (error > std::max(tightest * sample.conditioning, problem.published_error))
    return text("the reference is off by %.1e at t = %.17g", error, sample.t);
  if (is_published && problem.stated_conditioning > 2 * sample.conditioning)
    return text("the conditioning is only %.3g", sample.conditioning);
  return "";
}

struct Miss {
  double multiple = 0;  // of the tolerance times the conditioning
  double t = 0;
  double conditioning = 1;
};

Miss worst_miss(const Task& task, const Truth& truth, const Outcome& outcome) {
  const std::vector<Sample>& samples = truth.reference.samples;
  if (outcome.states.size() > samples.size()) return {kInfinity, task.times[samples.size()], 1};
  Miss worst;
  for (size_t k = 0; k < outcome.states.size(); ++k) {
    const auto& [t, y, conditioning] = samples[k];
    const double multiple =
        distance_to_known(task.problem, outcome.states[k], y) / (task.tolerance * conditioning);
    if (multiple > worst.multiple) worst = {multiple, t, conditioning};
  }
  return worst;
}

Verdict judge(const std::string& run, const Method& method, const Task& task, const Truth& truth) {
  const Outcome outcome = method.solve(task);
  const Miss miss = worst_miss(task, truth, outcome);
  const double allowed = allowed_multiple(method, task);
  Finding finding = Finding::kRight;
  if (miss.multiple > allowed) {
    finding = Finding::kWrongSuccess;
  } else if (outcome.states.size() < truth.reference.samples.size()) {
    const bool may_fail = outcome.flag < 0 && !must_succeed(method, task, outcome);
    finding = may_fail ? Finding::kFlagged : Finding::kNeedlessFailure;
  }
  return {finding, run,
          text("generation %d, tolerance %.2e, %s: error %.3g of %g allowed at t = %.6g, "
               "conditioning %.3g; %zu outputs, %ld evaluations, flag %d %s",
               method.generation, task.tolerance, task.interpolates ? "interpolated" : "stopped",
               miss.multiple, allowed, miss.t, miss.conditioning, outcome.states.size(),
               outcome.evaluations, outcome.flag, outcome.flag < 0 ? outcome.message.c_str() : "")};
}

// The rounds take their tolerances from equal parts of the range, on a logarithmic scale.
double draw_tolerance(Draws& draws, double loosest, double tightest, int round, int rounds) {
  return loosest * std::pow(tightest / loosest, (round + draws.uniform()) / rounds);
}

int count_rounds(const Problem& problem, const Method& method, Breadth breadth) {
  if (method.form < problem.form || (problem.is_costly() && breadth == Breadth::kSanitized))
    return 0;
  const bool is_first_choice = method.role == Role::kRecommended && is_meant_for(method, problem);
  if (problem.is_costly() && !is_first_choice) return breadth == Breadth::kFull ? 1 : 0;
  if (breadth == Breadth::kFull) return problem.is_costly() ? 3 : kFullRounds;
  return breadth == Breadth::kCi && is_first_choice && !problem.is_costly() ? 4 : 1;
}

}  // namespace

Truth find_truth(const Problem& problem, const Settings& settings) {
  if (problem.is_costly() && settings.breadth != Breadth::kFull) return published_truth(problem);
  Truth truth = {output_times(problem, settings.seed), {}, problem.tightest, ""};
  if (settings.breadth == Breadth::kSanitized) truth.tightest = std::max(truth.tightest, 1e-5);
  truth.reference = solve_by_radau(problem, truth.times, truth.tightest / 100);
  const auto before_pole = [&](double t) { return t < problem.pole; };
  if (std::ssize(truth.reference.samples) < std::ranges::count_if(truth.times, before_pole))
    truth.doubt = "the reference method has failed";
  for (Sample& sample : truth.reference.samples) {
    if (truth.doubt.empty()) truth.doubt = doubt_about(sample, problem, truth.tightest);
    if (problem.exact) sample.y = problem.exact(sample.t);
  }
  return truth;
}

std::vector<Verdict> sweep_over(const Problem& problem, const Truth& truth, const Methods& methods,
                                const Settings& settings) {
  std::map<std::string, std::vector<const Method*>> by_name;
  for (const Method& method : methods) by_name[method.name].push_back(&method);
  std::vector<Verdict> verdicts;
  for (const auto& [name, namesakes] : by_name) {
    const int rounds = count_rounds(problem, *namesakes[0], settings.breadth);
    for (int round = 0; round < rounds; ++round) {
      const std::string run = problem.name + "/" + name + "/" + std::to_string(round);
      Draws draws(settings.seed, run);
      if (!run.starts_with(settings.only)) continue;
      if (settings.breadth == Breadth::kSanitized && draws.uniform() > 0.05) continue;
      const Method& method = *namesakes[static_cast<size_t>(draws.uniform() * namesakes.size())];
      const double tightest = std::max(truth.tightest, tightest_tolerance(method));
      Task task = {
          .problem = problem,
          .initial_slope = truth.reference.initial_slope,
          .times = truth.times,
          .tolerance = draw_tolerance(draws, problem.loosest, tightest, round, rounds),
          .interpolates = draws.uniform() < 0.75 && promises_interpolation(method, problem),
          .evaluations = 0};
      task.evaluations = allowed_evaluations(method, task);
      verdicts.push_back(judge(run, method, task, truth));
    }
  }
  return verdicts;
}

}  // namespace sweep
