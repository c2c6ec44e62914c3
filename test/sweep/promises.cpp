#include "sweep/promises.hpp"

#include <algorithm>
#include <cmath>

namespace sweep {

double allowed_multiple(const Method& /*method*/, const Task& /*task*/) { return 100; }

bool is_meant_for(const Method& method, const Problem& problem) {
  return method.form >= problem.form && method.stiffness >= problem.stiffness;
}

bool must_succeed(const Method& method, const Task& task) {
  if (!is_meant_for(method, task.problem)) return false;
  return method.role == Role::kRecommended || task.problem.size() <= 3;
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
