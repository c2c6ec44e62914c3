// The step size of one member. Sizes are magnitudes.
#pragma once

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "integration/rosenbrock.hpp"

namespace gnomon::ensemble {

class StepControl {
 public:
  StepControl() = default;
  // A first step that is a mere guess may be followed by a much longer one.
  StepControl(const RosenbrockTable& method, double h, bool is_guess)
      : h_(h),
        greatest_(is_guess ? 1e3 : kGrowth),
        exponent_(-0.5F / static_cast<float>(method.facts.embedding_order + 1)),
        is_stiff_(method.gamma() != 0) {}

  double wanted() const { return h_; }

  // After a step of size h, which may have been cut short, with this squared error.
  void accept(double h, double squares) {
    const double plain = factor_for(squares);
    double eta = plain;
    if (last_h_ > 0) {
      // Gustafsson's controllers: the predictive one, and a damped one for the limit of stability.
      eta *= is_stiff_ ? std::min(1.0, h * plain / (last_h_ * last_plain_))
                       : std::sqrt(std::sqrt(kSafety / last_plain_));
    }
    const double next = h * std::clamp(eta, kShrinkage, greatest_);
    const bool is_sliver = h < 0.1 * h_;
    h_ = h < h_ && (eta >= 1 || is_sliver) ? std::max(h_, next) : next;
    greatest_ = kGrowth;
    if (is_sliver) return;
    last_h_ = h;
    last_plain_ = std::min(plain, 2.5);  // a tiny error tells little
  }

  // After a failed error test, or with NaN after any other setback.
  void reject(double h, double squares) {
    h_ = h * (std::isnan(squares) ? 0.25
                                  : std::max(factor_for(squares), last_h_ > 0 ? kShrinkage : 0.05));
    greatest_ = 1;
  }

 private:
  static constexpr double kSafety = 0.9;
  static constexpr double kGrowth = 6;
  static constexpr double kShrinkage = 0.2;

  double factor_for(double squares) const {
    return kSafety * std::pow(static_cast<float>(std::clamp(squares, 1e-35, 1e35)), exponent_);
  }

  double h_ = 0;
  double greatest_ = 0;
  double last_h_ = 0;
  double last_plain_ = 0;
  float exponent_ = 0;
  bool is_stiff_ = false;
};

}  // namespace gnomon::ensemble
