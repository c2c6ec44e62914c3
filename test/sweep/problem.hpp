// The initial value problems of the sweep.
#pragma once

#include <limits>

#include "support/problem.hpp"

namespace sweep {

using test::Rhs;
using test::Values;
using Residual = std::function<int(double t, const double* y, const double* yp, double* residual)>;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

// Each form is a special case of those after it.
enum class Form {
  kOde,       // y' = f(t, y)
  kMass,      // M y' = f(t, y) with a regular M
  kIndexOne,  // the same with a singular M
  kImplicit,  // F(t, y, y') = 0, or any DAE of index 2
};

enum class Stiffness {
  kNone,
  kDiffusive,  // moderate, with real eigenvalues: stabilised explicit methods suit it too
  kStiff,
};

// The empty initialisers let a problem leave members out without a warning.
// NOLINTBEGIN(readability-redundant-member-init)
struct Problem {
  std::string name;
  Form form = Form::kOde;
  Stiffness stiffness = Stiffness::kNone;
  Rhs rhs = {};
  std::vector<Values> mass = {};  // by rows; empty for the identity
  Residual implicit = {};         // F, in place of f and M
  size_t bandwidth = 0;           // of the Jacobian, on each side of the diagonal; 0 if it is full

  double start = 0;
  double end = 1;
  Values initial = {};
  Values listed_jumps = {};  // of f or its derivatives, which the integrator is told
  Values hidden_jumps = {};  // which only the reference is told
  double pole = kInfinity;   // the solution does not exist from this time on

  // The absolute tolerances over the relative one: one for all components, or one for each.
  Values scales = {1};
  // The variables of index 2. As is usual, they take no part in error tests and are not judged.
  std::vector<size_t> multipliers = {};
  // The range of relative tolerances. A problem that narrows it says why.
  double loosest = 1e-3;
  double tightest = 1e-10;
  // If not 0, the output times are spread over this many decades, and not evenly.
  double decades = 0;
  double max_step = kInfinity;  // for an input whose pulses a method could step over

  // A problem that costs too much for CI to solve by the reference method states the conditioning
  // at its end. CI judges it there by the published values; the full sweep checks the statement.
  double stated_conditioning = 0;

  std::function<Values(double t)> exact = {};
  Values published = {};           // the state at the end; kUnknown where the source has no value
  double published_error = 1e-10;  // relative to |y| plus the scale

  size_t size() const { return initial.size(); }
  double scale(size_t i) const { return scales[scales.size() == 1 ? 0 : i]; }
  bool is_costly() const { return stated_conditioning != 0; }
  bool is_multiplier(size_t i) const;
  // F, or M y' - f.
  int residual(double t, const double* y, const double* yp, double* out) const;
  // The greatest |difference| / (|y| + scale) of a component that is judged; infinite for NaN.
  double norm(const Values& difference, const Values& y) const;
  double distance(const Values& computed, const Values& y) const;
};

// NOLINTEND(readability-redundant-member-init)

// F of the system whose mass matrix has this diagonal.
Residual semi_explicit(const Values& diagonal, const Rhs& rhs);
// The matrix with this diagonal.
std::vector<Values> diagonal_matrix(const Values& diagonal);
// Runs of equal values, each given by its length and its value.
Values runs(std::initializer_list<std::pair<size_t, double>> parts);
// The numbers from `first` to before `end`.
std::vector<size_t> indices(size_t first, size_t end);

using Problems = std::vector<Problem>;

// Problems that each isolate one difficulty: scaling, blow-up, jumps, huge times, singular masses.
Problems awkward_problems();

// The Test Set for Initial Value Problem Solvers of F. Mazzia and C. Magherini, University of Bari,
// release 2.4. The names, constants and values at the end are theirs.
Problems bari_chemistry();
Problems bari_circuits();
Problems bari_gates();
Problems bari_mechanics();

Problems all_problems();

}  // namespace sweep
