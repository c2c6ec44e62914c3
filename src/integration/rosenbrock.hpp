// Rosenbrock methods as data, in the form that needs no product with the Jacobian J (Hairer and
// Wanner, section IV.7). For M y' = f(t, y), stage i solves
//
//   (M / (gamma h) - J) u_i = f(t + time_i h, y + sum a_ij u_j) + M sum c_ij u_j / h + drift_i h
//   f_t
//
// The step is sum m_j u_j, and its error sum e_j u_j. At the share x of the step, the solution is
// y + x step + x (1 - x) sum over p of x^p sum dense_pj u_j.
#pragma once

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <span>

namespace gnomon {

struct RosenbrockTable {
  struct Facts {
    const char* name;
    int order;
    int embedding_order;  // zero if there is no estimate
    size_t stages;
    bool is_w;  // whether it has its order with any matrix in place of J
    const char* source;
  };

  // The times, the drifts, the rows of a and of c below the diagonal, m, e, and any dense rows.
  static constexpr RosenbrockTable over(std::span<const double> coefficients, Facts facts) {
    return {facts, coefficients.data(), coefficients.size() / facts.stages - facts.stages - 3};
  }

  double gamma() const { return drift(0); }
  double time(size_t i) const { return values[i]; }
  double drift(size_t i) const { return values[facts.stages + i]; }
  const double* a(size_t i) const { return values + 2 * facts.stages + before_row(i); }
  const double* c(size_t i) const { return a(i) + before_row(facts.stages); }
  const double* m() const { return c(facts.stages); }
  const double* e() const { return m() + facts.stages; }
  const double* dense(size_t p) const { return e() + (p + 1) * facts.stages; }

  // Whether stage i > 0 takes f at the same point as the one before.
  bool repeats_point(size_t i) const {
    return a(i)[i - 1] == 0 && std::equal(a(i - 1), a(i), a(i));
  }

  // Whether the last stage takes f at the new state.
  bool ends_on_state() const {
    const size_t last = facts.stages - 1;
    return time(last) == 1 && m()[last] == 0 && std::equal(m(), m() + last, a(last));
  }

  static size_t before_row(size_t i) { return i * (i - 1) / 2; }

  Facts facts;
  const double* values;
  size_t dense_rows;
};

// The increment for f_t by a difference, within the step h. It balances truncation and round-off
// for an f that changes over some thirty steps.
inline double time_increment(double t, double h) {
  const double scale = 32 * std::abs(h);
  const double balanced = std::sqrt(DBL_EPSILON * scale) * std::sqrt(std::max(std::abs(t), scale));
  return std::copysign(std::min(balanced, std::abs(h) / 2), h);
}

// A step below this share of |t| has too few floating-point times for its stages.
inline constexpr double kFewRoundoffs = 16 * DBL_EPSILON;

// The places in rosenbrock_methods().
enum class Rosenbrock { kRos2, kRos3Pw, kRos34Pw2, kRodas3, kRos3, kRodas4, kRodas5P };

std::span<const RosenbrockTable> rosenbrock_methods();

inline const RosenbrockTable& table_of(Rosenbrock method) {
  return rosenbrock_methods()[static_cast<size_t>(method)];
}

}  // namespace gnomon
