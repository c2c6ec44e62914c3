// The size of the first step: the h at which h^2 |y''| / 2 is 1 in the weighted norm, halved, with
// y'' from differences of f (Brown, Byrne and Hindmarsh, VODE). FirstStepSearch works on scalars
// alone; estimate_first_step runs it on vectors.
#pragma once

#include <algorithm>
#include <cmath>

#include "integration/constraints.hpp"

namespace gnomon {

// All sizes are positive. No trial reaches beyond a tenth of the way to the target, so a stop time
// or a jump that is given as the target is never passed. `rate` is as fastest_rate gives it.
//
//   auto search = FirstStepSearch::for_any_target(t0, target, rate);
//   while (!search.is_done()) search.report(the norm of y'' over a step of size search.trial());
//   h = search.step();
class FirstStepSearch {
 public:
  // CVODE's and ARKODE's rule, in which the step is no shorter than the round-off in the target.
  static FirstStepSearch standard(double t0, double target, double rate) {
    const double shortest = 100 * kRoundoff * std::max(std::abs(t0), std::abs(target));
    const double limit = 0.1 * std::abs(target - t0);
    const double longest = limit * rate > 1 ? 1 / rate : limit;
    return {shortest, longest, std::sqrt(shortest) * std::sqrt(longest), 4};
  }

  // The same where the target is near. A far one does not lengthen the step. The first trial is at
  // least `least_trial`, if the rate allows.
  static FirstStepSearch for_any_target(double t0, double target, double rate,
                                        double least_trial = 0) {
    const FirstStepSearch usual = standard(t0, target, rate);
    const double longest = std::max(usual.longest_, DBL_MIN);
    return {std::max(100 * kRoundoff * std::abs(t0), DBL_MIN), longest,
            std::min(std::max(usual.trial_, least_trial), longest), 30};
  }

  bool is_done() const { return state_ != State::kSearching; }
  // Whether it has ended early, since no trial gave a finite curvature.
  bool has_failed() const { return state_ == State::kFailed; }
  double trial() const { return trial_; }

  // With NaN if f has failed.
  void report(double curvature) {
    if (!std::isfinite(curvature)) return shorten();
    failures_ = 0;
    last_good_ = trial_;
    estimate_ = curvature * longest_ * longest_ > 2 ? std::sqrt(2 / curvature)
                                                    : std::sqrt(trial_) * std::sqrt(longest_);
    const double ratio = estimate_ / trial_;
    if (++trials_ == max_trials_ || (ratio > 0.5 && ratio < 2)) {
      state_ = State::kFound;
    } else if (trials_ > 1 && ratio > 2) {  // cancellation has spoilt the difference
      estimate_ = trial_;
      state_ = State::kFound;
    }
    trial_ = estimate_;
  }

  double step() const {
    return longest_ < shortest_ ? std::sqrt(shortest_) * std::sqrt(longest_)
                                : std::clamp(wanted(), shortest_, longest_);
  }
  // The step before the round-off in t has raised it.
  double wanted() const { return longest_ < shortest_ ? longest_ : 0.5 * estimate_; }

 private:
  enum class State { kSearching, kFound, kFailed };

  FirstStepSearch(double shortest, double longest, double trial, int max_trials)
      : shortest_(shortest),
        longest_(longest),
        trial_(trial),
        max_trials_(max_trials),
        state_(longest < shortest ? State::kFound : State::kSearching) {}

  void shorten() {
    trial_ *= 0.2;
    if (++failures_ < max_trials_) return;
    estimate_ = trials_ == 0 ? trial_ : last_good_;
    state_ = trials_ < 2 ? State::kFailed : State::kFound;
  }

  double shortest_;
  double longest_;
  double trial_;
  double estimate_ = 0;
  double last_good_ = 0;
  int max_trials_;
  int trials_ = 0;
  int failures_ = 0;  // in a row
  State state_;
};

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

// Whether a far target lengthens the first step as it does in SUNDIALS, as long as the error test
// can make up for that.
enum class FirstStepRule { kStandard, kForAnyTarget };

struct FirstStepProblem {
  double t0;
  double target;
  N_Vector y0;
  N_Vector f0;
  N_Vector weights;
  Scratch scratch;
  double other_rate = 0;  // the fastest_rate of any other variables in the error test
  FirstStepRule rule = FirstStepRule::kStandard;
};

// rhs(h, y, f, curvature) evaluates f at t0 + h, and returns what the user's function does; it may
// raise `curvature` from zero to that of the other variables. Gives 0 and the step with its sign, a
// negative result of rhs, or a positive one if it keeps failing. Non-finite values shorten the
// trial too.
template <class Rhs>
int estimate_first_step(const FirstStepProblem& p, Rhs rhs, double& step) {
  constexpr double kMostRecovery = 1e7;  // by which the failures of one step can shorten it
  N_Vector y = p.scratch[0];
  N_Vector f = p.scratch[1];
  const double direction = p.target > p.t0 ? 1 : -1;
  const double rate = std::max(fastest_rate(p.y0, p.f0, p.weights, y, f), p.other_rate);
  const auto probe = [&](double size, double& curvature) {
    const double h = direction * size;
    N_VLinearSum(h, p.f0, 1, p.y0, y);
    curvature = 0;
    if (const int result = rhs(h, y, f, curvature)) return result;
    curvature = greater_norm(curvature, curvature_of(h, p.f0, f, p.weights));
    return 0;
  };

  const auto run = [&](FirstStepSearch& search) {
    int result = 0;
    while (result >= 0 && !search.is_done()) {
      double curvature = 0;
      result = probe(search.trial(), curvature);
      search.report(result == 0 ? curvature : NAN);
    }
    step = direction * search.step();
    return result < 0 || search.has_failed() ? result : 0;
  };

  if (p.rule == FirstStepRule::kStandard) {
    FirstStepSearch search = FirstStepSearch::standard(p.t0, p.target, rate);
    if (const int result = run(search)) return result;
    const double size = search.step();
    if (size <= kMostRecovery * search.wanted() || size > std::abs(p.target - p.t0)) return 0;
    double curvature = 0;
    const int result = probe(size, curvature);
    if (result < 0 || (result == 0 && size * std::sqrt(curvature) <= kMostRecovery)) return result;
  }
  FirstStepSearch search = FirstStepSearch::for_any_target(p.t0, p.target, rate);
  return run(search);
}

}  // namespace gnomon
