#include "idas/step_control.hpp"

namespace gnomon::idas {
namespace {

// The next step aims at half the tolerance. This is eta^-(order + 1) for it.
double excess(int order, double derivative) { return 2 * derivative / (order + 1) + 1e-4; }

double eta_for(int order, double derivative) {
  return std::pow(excess(order, derivative), -1.0 / (order + 1));
}

// Most steps end with the comparisons, and take no root.
StepChoice choose_step(const StepLimits& limits, int order, double derivative) {
  double at_high = excess(order, derivative);
  double at_low = at_high;
  for (int k = 0; k <= order; ++k) {
    at_high *= limits.keep_below;
    at_low *= limits.keep_above;
  }
  if (at_high <= 1) {
    const bool is_fixed = limits.growth <= limits.keep_below;
    return {is_fixed ? limits.growth : std::min(eta_for(order, derivative), limits.growth), order};
  }
  if (at_low < 1) return {1, order};
  return {std::max(std::min(eta_for(order, derivative), limits.mildest_cut), limits.shrink), order};
}

}  // namespace

StepChoice after_success(const StepLimits& limits, int order, const Derivatives& d) {
  const bool compares = d.higher >= 0;
  if (are_rising(order, d) || (compares && order > 1 && d.lower <= std::min(d.own, d.higher)))
    return choose_step(limits, order - 1, d.lower);
  if (compares && d.higher < (order == 1 ? d.own / 2 : d.own))
    return choose_step(limits, order + 1, d.higher);
  return choose_step(limits, order, d.own);
}

StepChoice after_error_failure(const StepLimits& limits, int order, const Derivatives& d,
                               int failures) {
  const bool lowers = are_rising(order, d);
  if (lowers) --order;
  if (failures > 1) return {limits.error_shrink, failures > 2 ? 1 : order};
  const double eta = 0.9 * eta_for(order, lowers ? d.lower : d.own);
  // The arguments are in this order so that NaN gives the least.
  return {std::max(limits.error_shrink, std::min(eta, limits.mildest_cut)), order};
}

}  // namespace gnomon::idas
