#include "sweep/promises.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>

namespace sweep {
namespace {

constexpr double kUsualMultiple = 100;

// The patterns are between blanks, and one that ends in * stands for any name that starts so.
bool matches(std::string_view patterns, std::string_view name) {
  for (size_t at = 0, end = 0; at < patterns.size(); at = end + 1) {
    end = std::min(patterns.find(' ', at), patterns.size());
    const std::string_view pattern = patterns.substr(at, end - at);
    if (pattern.ends_with('*') ? name.starts_with(pattern.substr(0, pattern.size() - 1))
                               : name == pattern)
      return true;
  }
  return false;
}

// These keep the solution whose local error they estimate, and not one of higher order. Each step
// may then add a whole tolerance, and the number of steps grows as tolerance^(-1 / (order + 1)).
constexpr std::string_view kAccumulating =
    "adams* bdf ida lsrk-RK* glm-* dirk-TRBDF2* dirk-BILLINGTON*";

// A standard method that SUNDIALS 7.5.0 shows to be as far off on the same runs.
struct Limit {
  std::string_view methods, problems;
  double multiple;
};

constexpr Limit kLimits[] = {
    {"none", "none", 1},
};

}  // namespace

double allowed_multiple(const Method& method, const Task& task) {
  double multiple = kUsualMultiple;
  if (matches(kAccumulating, method.name))
    multiple = std::max(multiple, 20 * std::pow(task.tolerance, -1.0 / (method.order + 1)));
  for (const Limit& limit : kLimits)
    if (matches(limit.methods, method.name) && matches(limit.problems, task.problem.name))
      multiple = std::max(multiple, limit.multiple);
  return multiple;
}

// ARKODE's standard methods interpolate by Hermite's polynomial, whose error nothing checks. Its
// degree is at most 5, it knows nothing of MRIStep's fast scale, and stiffness magnifies the error
// of its slopes.
bool promises_interpolation(const Method& method, const Problem& problem) {
  if (!matches("erk* ark-* dirk* imex-* lsrk-* mri-*", method.name)) return true;
  return problem.stiffness == Stiffness::kNone && method.order <= 5 &&
         !matches("mri-*", method.name);
}

bool is_meant_for(const Method& method, const Problem& problem) {
  // Stabilised explicit methods refuse eigenvalues that are not on the negative real axis.
  if (method.stiffness == Stiffness::kDiffusive) return problem.stiffness == Stiffness::kDiffusive;
  return method.form >= problem.form && method.stiffness >= problem.stiffness;
}

bool must_succeed(const Method& method, const Task& task, const Outcome& outcome) {
  const Problem& problem = task.problem;
  if (!is_meant_for(method, problem)) return false;
  if (method.role == Role::kRecommended) return true;
  const bool is_stiff = problem.stiffness == Stiffness::kStiff;
  if (outcome.evaluations > task.evaluations) return !is_stiff && problem.size() <= 16;
  return true;
}

double tightest_tolerance(const Method& method) {
  return method.order == 1 ? 1e-6 : method.order == 2 ? 1e-8 : 1e-10;
}

long allowed_evaluations(const Method& method, const Task& task) {
  if (!is_meant_for(method, task.problem)) return 5000;
  if (task.problem.pole < kInfinity) return 50000;
  return method.role == Role::kRecommended ? 5000000 : 200000;
}

}  // namespace sweep
