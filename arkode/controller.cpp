#include "arkode/controller.hpp"

namespace gnomon::arkode {

void ControlOptions::choose(int new_method) {
  constexpr std::array<double, 3> kGains[] = {
      {0.58, 0.21, 0.1}, {0.8, 0.31}, {1}, {0.367, 0.268}, {0.98, 0.95}, {0.367, 0.268, 0.95}, {}};
  method = new_method;
  for (size_t i = 0; i < gains.size() && kGains[method][i] != 0; ++i) gains[i] = kGains[method][i];
}

// Until the second step is accepted there is no trend to follow.
double Controller::gustafsson(const Sample& now, int order, bool accepted) const {
  if (options.method == kPredictive) {
    constexpr double kLogOfHundredth = -4.6;  // a tiny error tells little
    const double plain = -now.log_error / (order + 1);
    if (!accepted || past_[0].h == 0) return plain;
    const double trend =
        (std::max(past_[0].log_error, kLogOfHundredth) - now.log_error) / (order + 1);
    return trend >= 0 && std::abs(now.h) >= std::abs(past_[0].h)
               ? plain
               : plain + std::min(0.0, std::log(std::abs(now.h / past_[0].h)) + trend);
  }
  if (past_[accepted ? 0 : 1].h == 0) return -now.log_error / order;
  const auto [k1, k2, k3] = options.gains;
  const auto follow = [&](double gain, double trend_gain) {
    return -(gain * now.log_error + trend_gain * (now.log_error - past_[0].log_error)) / order;
  };
  if (options.method == ARK_ADAPT_EXP_GUS) return follow(k1, k2);
  const double log_ratio = std::log(std::abs(now.h / past_[0].h));
  if (options.method == ARK_ADAPT_IMP_GUS) return log_ratio + follow(k1, k2);
  return std::min(follow(k1, k2), log_ratio + follow(k3, k3));
}

double Controller::after_error_failure(double eta, const Sample& now, int order,
                                       int failures) const {
  // A method that looks back can miss that this step must be shorter.
  if (eta >= 1) eta = std::min(options.safety * std::exp(-now.log_error / order), 0.9);
  eta = std::max(options.shrink, eta);
  return failures >= options.repeated_errors ? std::min(eta, options.repeated_error_eta) : eta;
}

}  // namespace gnomon::arkode
