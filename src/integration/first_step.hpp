// The size of the first step: the h at which h^2 |y''| / 2 is 1 in the weighted norm, halved, with
// y'' from differences of f (Brown, Byrne and Hindmarsh, VODE).
#pragma once

#include <algorithm>
#include <cmath>

#include "integration/constraints.hpp"

namespace gnomon {

// The inverse of the step in which no component moves by more than a tenth of itself plus its
// tolerance. The last two vectors are scratch.
inline double fastest_rate(N_Vector y0, N_Vector f0, N_Vector weights, N_Vector allowed,
                           N_Vector rate) {
  N_VAbs(y0, rate);
  N_VInv(weights, allowed);
  N_VLinearSum(0.1, rate, 1, allowed, allowed);
  N_VDiv(f0, allowed, rate);
  return N_VMaxNorm(rate);
}

// The norm of y'', from the slope f at the end of an Euler step of size h. Overwrites f.
inline double curvature_of(double h, N_Vector f0, N_Vector f, N_Vector weights) {
  N_VLinearSum(1 / h, f, -1 / h, f0, f);
  return N_VWrmsNorm(f, weights);
}

// The greater of two norms, or NaN if one is.
inline double greater_norm(double a, double b) { return a < b || std::isnan(b) ? b : a; }

struct FirstStepProblem {
  double t0;
  double target;
  N_Vector y0;
  N_Vector f0;
  N_Vector weights;
  Scratch scratch;
  double other_rate = 0;  // the fastest_rate of any other variables in the error test
};

// rhs(h, y, f, curvature) evaluates f at t0 + h, and returns what the user's function does; it may
// raise `curvature` from zero to that of the other variables. Gives 0 and the step with its sign, a
// negative result of rhs, or a positive one if it keeps failing. Non-finite values shorten the
// trial too.
template <class Rhs>
int estimate_first_step(const FirstStepProblem& p, Rhs rhs, double& step) {
  constexpr int kMaxTrials = 4;
  N_Vector y = p.scratch[0];
  N_Vector f = p.scratch[1];
  const double direction = p.target > p.t0 ? 1 : -1;
  const double shortest = 100 * kRoundoff * std::max(std::abs(p.t0), std::abs(p.target));
  const double fastest = std::max(fastest_rate(p.y0, p.f0, p.weights, y, f), p.other_rate);
  const double limit = 0.1 * std::abs(p.target - p.t0);
  const double longest = limit * fastest > 1 ? 1 / fastest : limit;
  double guess = std::sqrt(shortest) * std::sqrt(longest);
  step = direction * guess;
  if (longest < shortest) return 0;

  double curvature = 0;
  const auto probe = [&](double h) {
    N_VLinearSum(h, p.f0, 1, p.y0, y);
    curvature = 0;
    if (const int result = rhs(h, y, f, curvature)) return result;
    curvature = greater_norm(curvature, curvature_of(h, p.f0, f, p.weights));
    return 0;
  };
  double estimate = guess;
  double last_good = guess;
  for (int trial = 1; trial <= kMaxTrials; ++trial) {
    int result = 0;
    bool usable = false;
    for (int attempt = 0; attempt < kMaxTrials && !usable; ++attempt) {
      if ((result = probe(direction * guess)) < 0) return result;
      usable = result == 0 && std::isfinite(curvature);
      if (!usable) guess *= 0.2;
    }
    if (!usable) {
      if (result > 0 && trial <= 2) return result;
      estimate = trial == 1 ? guess : last_good;
      break;
    }
    last_good = guess;
    estimate = curvature * longest * longest > 2 ? std::sqrt(2 / curvature)
                                                 : std::sqrt(guess) * std::sqrt(longest);
    const double ratio = estimate / guess;
    if (trial == kMaxTrials || (ratio > 0.5 && ratio < 2)) break;
    if (trial > 1 && ratio > 2) {  // cancellation has spoilt the difference
      estimate = guess;
      break;
    }
    guess = estimate;
  }
  step = direction * std::clamp(0.5 * estimate, shortest, longest);
  return 0;
}

}  // namespace gnomon
