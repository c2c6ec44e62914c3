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

constexpr std::string_view kStandardOneStep = "erk* ark-* dirk* imex-* lsrk-* mri-*";

// Methods and problems for which less is promised.
struct Limit {
  std::string_view methods, problems;
  double multiple;
  bool may_fail = false;
  double tightest = 0, loosest = 1;  // the tolerances to which it applies
};

// SUNDIALS has each of these limits too, where it has the method.
constexpr Limit kLimits[] = {
    // Embeddings that are so close to their methods that they underestimate the error.
    {"erk-ARK3* erk-ARK4* erk-ARK5* dirk-ARK437* dirk-ARK5* dirk-ESDIRK437* imex-ARK4* imex-ARK5* "
     "imex-order*",
     "*", 1e4},
    // Embeddings with the method's own quadrature, which see no error that comes from t.
    {"erk-FEHLBERG_13* erk-SAYFY*", "quadrature blow-up-* jump-hidden*", kInfinity},
    // A jump that is not listed, or a sharp bend, in a step whose estimate gives it little weight.
    {"adams*", "jump-hidden*", 2e4},
    {"ensemble-cash-karp", "jump-*", 1000},
    {kStandardOneStep, "jump-hidden*", 1000, true},
    {"dirk dirk-deduced dirk-SDIRK_5* dirk-BILLINGTON* dirk-KVAERNO* dirk-ARK437* dirk-ARK5* "
     "erk-ARK437* erk-ARK5* erk-VERNER_13* imex-ARK5* imex-order4 imex-order5 lsrk-* mri-*",
     "jump-hidden jump-hidden-in-state", kInfinity},
    // A long step that passes the pole of f just below 0.
    {kStandardOneStep, "enzyme", kInfinity, false, 1e-5},
    {"imex-order4", "enzyme", 1e5},
    // A step over a pole that lies in t, whose slopes are large on both sides of it.
    {kStandardOneStep, "blow-up-in-time", kInfinity},
    // Interpolants through earlier steps, or of a lower order than the step.
    {"lsrk-*", "flame enzyme", kInfinity},
    {"dirk-TRBDF2*", "draining", 1e5},
    {"dirk-ESDIRK547*", "flame", 5000},
    // Estimates that grow with the stiffness make the error test fail.
    {"dirk dirk-deduced dirk-SDIRK_2* dirk-BILLINGTON* dirk-KVAERNO* dirk-ARK5* imex-*",
     "fading-stiffness jump-listed-stiff prothero-robinson ROBER HIRES units-hires OREGO VDPOL "
     "POLLU E5 EMEP RINGMOD",
     0, true},
    // These have stages that lie behind the start, where this f is not defined.
    {"dirk-CASH* glm-glee35", "filling", 0, true},
    // Each slow step adds up the errors of several fast solves.
    {"mri-*", "*", 300},
    // A fast interval of under 100 rounding units of t is not integrated.
    {"mri-*", "late-*", kInfinity, true, 0, 1e-4},
    // BDF above order 2 is unstable near the imaginary axis.
    {"bdf", "BEAM", kInfinity},
    // The errors of the phase add up over thousands of periods of ringing.
    {"*", "RINGMOD", 500},
    {"adams* bdf ida dirk* imex-*", "RINGMOD", 2e4},
    // At a loose tolerance BDF can miss an oscillation, or lose the sign of a tiny concentration.
    {"bdf", "OREGO", kInfinity, false, 1e-4},
    {"bdf", "E5", 0, true, 1e-6},
    // It is not stiffly accurate, so on a DAE its step is no better than its estimate.
    {"ros-ros3", "rober-dae", 500},
    // Its estimate is small where y' grows as y^2.
    {"ros-ros3pw", "blow-up-square blow-up-tangent", 300},
    // A change of y moves this jump, which triples the change. The reference is told the time of
    // the jump, so its conditioning lacks that factor.
    {"*", "jump-hidden-in-state", 3 * kUsualMultiple},
    // A Jacobian by differences can straddle a corner of an algebraic equation.
    {"ext-* ros-ros2* ros-ros3*", "PUMP", 0, true},
    // Round-off in the differences of a matrix that is nearly singular.
    {"ida", "TRANSAMP", 0, true},
    {"ida", "TRANSAMP", kInfinity, true, 0, 1e-6},
};

bool applies(const Limit& limit, const Method& method, const Task& task) {
  return matches(limit.methods, method.name) && matches(limit.problems, task.problem.name) &&
         task.tolerance >= limit.tightest && task.tolerance <= limit.loosest;
}

}  // namespace

double allowed_multiple(const Method& method, const Task& task) {
  double multiple = kUsualMultiple;
  if (matches(kAccumulating, method.name))
    multiple += 20 * std::pow(task.tolerance, -1.0 / (method.order + 1));
  // ARKODE's standard interpolants have the order of the embedding, with a larger constant.
  if (task.interpolates && matches(kStandardOneStep, method.name)) multiple *= 10;
  for (const Limit& limit : kLimits)
    if (applies(limit, method, task)) multiple = std::max(multiple, limit.multiple);
  return multiple;
}

// ARKODE's standard methods interpolate by Hermite's polynomial, whose error nothing checks. Its
// degree is at most 5, it knows nothing of MRIStep's fast scale, and stiffness magnifies the error
// of its slopes.
bool promises_interpolation(const Method& method, const Problem& problem) {
  if (!matches(kStandardOneStep, method.name)) return true;
  return problem.stiffness == Stiffness::kNone && method.order <= 5 &&
         !matches("mri-*", method.name);
}

bool is_meant_for(const Method& method, const Problem& problem) {
  // Stabilised explicit methods refuse eigenvalues that are not on the negative real axis.
  if (method.stiffness == Stiffness::kDiffusive) return problem.stiffness == Stiffness::kDiffusive;
  return method.form >= problem.form && method.stiffness >= problem.stiffness;
}

bool must_succeed(const Method& method, const Task& task, const Outcome& outcome) {
  if (!is_meant_for(method, task.problem)) return false;
  for (const Limit& limit : kLimits)
    if (limit.may_fail && applies(limit, method, task)) return false;
  if (method.role == Role::kRecommended || outcome.evaluations <= task.evaluations) return true;
  // Any other method may use up its evaluations where the problem is large, or on a hard run.
  const bool is_stiff = task.problem.stiffness == Stiffness::kStiff;
  return !task.problem.is_costly() && task.tolerance >= 1e-4 && (method.order > 1 || !is_stiff) &&
         !(is_stiff && matches(kStandardOneStep, method.name));
}

double tightest_tolerance(const Method& method) {
  return method.order == 1 ? 1e-6 : method.order == 2 ? 1e-8 : 1e-10;
}

long allowed_evaluations(const Method& method, const Task& task) {
  if (!is_meant_for(method, task.problem)) return 5000;
  if (task.problem.pole < kInfinity) return 50000;
  return method.role == Role::kRecommended ? (task.problem.is_costly() ? 10000000 : 1000000)
                                           : 200000;
}

}  // namespace sweep
