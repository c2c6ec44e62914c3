// The choice of the step size of a one-step method, on scalars alone. eta is the ratio of a step to
// the one before.
#pragma once

#include <arkode/arkode.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace gnomon::arkode {

// After the ARK_ADAPT_* methods: the shorter of the plain step and Gustafsson's predictive one, as
// in Hairer and Wanner's RODAS.
inline constexpr int kPredictive = ARK_ADAPT_IMEX_GUS + 1;

struct ControlOptions {
  int method = ARK_ADAPT_PID;
  std::array<double, 3> gains = {0.58, 0.21, 0.1};
  double safety = 0.96;
  double bias = 1.5;
  double growth = 20;
  double repeated_error_eta = 0.3;  // the most, from so many failed error tests on:
  int repeated_errors = 2;
  double first_growth = 1e4;
  double shrink = 0.1;
  double keep_above = 1;  // an eta between these two is not worth a change
  double keep_below = 1.5;
  double convergence_eta = 0.25;
  double stable_share = 0.5;
  bool uses_method_order = false;  // in place of the embedding's
  double min_step = 0;
  double inverse_max_step = 0;
  int order_offset = 0;      // of what divides the gains
  int order_adjustment = 0;  // the program's
  double least_error = 1e-10;

  // Takes one of the ARK_ADAPT_* methods with its default gains.
  void choose(int new_method);
};

template <class T>
using ByGeneration = std::array<T, 2>;

// That of generation 7: the step follows the last error alone.
constexpr ControlOptions plain_control(double safety, double growth) {
  return {.method = ARK_ADAPT_I,
          .gains = {1},
          .safety = safety,
          .bias = 1,
          .growth = growth,
          .keep_below = 1,
          .order_offset = 1,
          .least_error = 1e-100};
}
inline constexpr ByGeneration<ControlOptions> kGeneralControl = {ControlOptions{},
                                                                 plain_control(0.9, 20)};

// The setting for explicit methods.
inline constexpr ControlOptions kExplicitControl = {ARK_ADAPT_PI, {0.8, 0.31, 0.1}, 0.99, 1.2, 25};

constexpr ControlOptions predictive_control(double growth, double keep_below) {
  return {.method = kPredictive,
          .safety = 0.9,
          .bias = 1,
          .growth = growth,
          .shrink = 0.2,
          .keep_below = keep_below};
}

// e^x. Most steps change little, and then a Pade approximant gives twelve digits in half the time.
inline double exp_near_zero(double x) {
  if (!(std::abs(x) < 0.5)) return std::exp(x);
  const double square = x * x;
  const double even = (30240 + 3360 * square) + 30 * (square * square);
  const double odd = x * ((15120 + 420 * square) + square * square);
  return (even + odd) / (even - odd);
}

class Controller {
 public:
  // An accepted step or an attempt. The error includes the bias.
  struct Sample {
    double h = 0;
    double squared_error = 1;
    double log_error = 0;

    double error() const { return std::sqrt(squared_error); }
  };

  // From the square of the norm of the error estimate.
  Sample sample(double h, double squared_norm) const {
    const double squared = options.bias * options.bias * squared_norm;
    return {h, squared,
            0.5 * std::log(std::max(squared, options.least_error * options.least_error))};
  }

  // The logarithm of the eta that the method asks for. `order` divides the gains.
  double log_eta(const Sample& now, int order, bool accepted) const {
    if (options.method > ARK_ADAPT_I) return gustafsson(now, order, accepted);
    const auto [k1, k2, k3] = options.gains;
    const double inverse = 1.0 / order;
    double memory = 0;
    if (options.method != ARK_ADAPT_I) memory += k2 * past_[0].log_error;
    if (options.method == ARK_ADAPT_PID) memory -= k3 * past_[1].log_error;
    return memory * inverse - k1 * inverse * now.log_error;
  }

  // What is left of an eta, which includes the safety factor, within the limits on change.
  double limited(double eta, double greatest) const {
    // The arguments are in this order so that NaN gives the least.
    eta = std::max(options.shrink, std::min(eta, greatest));
    return eta > options.keep_above * 0.999999 && eta < options.keep_below * 1.000001 ? 1 : eta;
  }

  // After the `failures`-th failed error test of a step, for which the method proposes `eta`.
  double after_error_failure(double eta, const Sample& now, int order, int failures) const;

  double within_range(double h) const {
    const double size = std::max(std::abs(h), options.min_step);
    return std::copysign(size * options.inverse_max_step > 1 ? 1 / options.inverse_max_step : size,
                         h);
  }
  bool is_min_step(double h) const { return std::abs(h) <= options.min_step * 1.000001; }

  void remember(const Sample& accepted) { past_ = {accepted, past_[0]}; }
  void forget() { past_ = {}; }
  const std::array<Sample, 2>& past() const { return past_; }

  ControlOptions options;

 private:
  double gustafsson(const Sample& now, int order, bool accepted) const;

  std::array<Sample, 2> past_{};  // the latest first
};

}  // namespace gnomon::arkode
