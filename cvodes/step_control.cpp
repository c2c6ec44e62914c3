#include "cvodes/step_control.hpp"

namespace gnomon::cvodes {
namespace {

constexpr double kGuard = 1e-6;  // keeps eta finite for an error of zero

// The ratio that would bring an error of this order, already times its safety factor, to 1.
double eta_for(double error, int order) {
  return 1 / (std::exp2(std::log2(error) / (order + 1)) + kGuard);
}

}  // namespace

void StepControl::prepare() {
  const double root = std::max(1 / limits.keep_below - kGuard, 0.0);
  double power = 1;
  for (double& threshold : growth_thresholds_) threshold = power *= root;
}

StepChoice StepControl::choose(int order, double error, NeighbourErrors neighbours, double h,
                               long step) const {
  StepChoice best = {0, order};
  // A tie goes to the earlier candidate.
  const auto consider = [&](double estimate, int candidate, double safety) {
    if (estimate < 0 || (limits.keep_above == 0 && !allows_growth(estimate, candidate, safety)))
      return;
    const double eta = eta_for(safety * estimate, candidate);
    if (eta > best.eta) best = {eta, candidate};
  };
  consider(error, order, kSafety);
  consider(neighbours.lower, order - 1, kSafety);
  consider(neighbours.higher, order + 1, kHigherSafety);

  if (best.eta > limits.keep_above && best.eta < limits.keep_below) return {1, order};
  best.eta = best.eta >= limits.keep_below
                 ? limits.at_most_max_step(std::min(best.eta, greatest_growth(step)), h)
                 : limits.at_least_min_step(std::max(best.eta, limits.shrink), h);
  return best;
}

double StepControl::eta_for_lower_order(int order, double lower_error, double h, long step) const {
  const double eta =
      std::clamp(eta_for(kSafety * lower_error, order - 1), limits.shrink, greatest_growth(step));
  return limits.at_most_max_step(limits.at_least_min_step(eta, h), h);
}

double StepControl::after_error_failure(int order, double error, int failures, double h) const {
  // The arguments are in this order so that an error of NaN gives the least eta.
  double eta = std::max(limits.error_shrink, eta_for(kSafety * error, order));
  if (failures >= limits.repeated_errors) eta = std::min(eta, limits.repeated_error_eta);
  return limits.at_least_min_step(eta, h);
}

}  // namespace gnomon::cvodes
