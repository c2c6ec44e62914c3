#include "cvodes/stability_limit.hpp"

#include <algorithm>
#include <cmath>

namespace gnomon::cvodes {
namespace {

constexpr double kUndamped = 0.98;   // the |r|^2 from which a mode counts as not decaying
constexpr double kAgreement = 0.02;  // between the estimates of successive steps, for one mode

struct Root {
  double modulus_square;
  double real;
};

// Re(h lambda) for the root r of the BDF of this order.
double true_growth(Root r, int order) {
  const double real = 1 - r.real / r.modulus_square;  // of w = 1 - 1/r
  const double imaginary = std::sqrt(r.modulus_square - r.real * r.real) / r.modulus_square;
  const double modulus = std::hypot(real, imaginary);
  const double angle = std::atan2(imaginary, real);
  double sum = 0;
  for (int j = 1; j <= order; ++j) sum += std::pow(modulus, j) * std::cos(j * angle) / j;
  return sum;
}

}  // namespace

bool StabilityLimit::observe(int order, double difference_norm, double correction_norm) {
  std::shift_right(samples_.begin(), samples_.end(), 1);
  samples_[0] = {difference_norm * difference_norm, correction_norm * correction_norm};
  // The differences are those of equal steps only after `order` of them.
  if (++steady_steps_ < order + kWindow) return false;

  const auto dot = [&](int n) {
    return (samples_[n].square + samples_[n + 1].square - samples_[n].change_square) / 2;
  };
  const auto area_square = [&](int n) {
    return samples_[n].square * samples_[n + 1].square - dot(n) * dot(n);
  };
  std::array<Root, kWindow - 2> roots{};
  Root mean = {0, 0};
  for (int n = 0; n < std::ssize(roots); ++n) {
    if (!(area_square(n) > 0 && area_square(n + 1) > 0)) return false;
    const double modulus_square = std::sqrt(area_square(n) / area_square(n + 1));
    roots[n] = {modulus_square,
                (dot(n) + modulus_square * dot(n + 1)) / (2 * samples_[n + 1].square)};
    mean.modulus_square += roots[n].modulus_square / roots.size();
    mean.real += roots[n].real / roots.size();
  }
  double spread = 0;
  for (const Root& root : roots) {
    spread = std::max({spread, std::abs(root.modulus_square - mean.modulus_square),
                       std::abs(root.real - mean.real)});
  }
  if (spread > kAgreement || mean.modulus_square < kUndamped ||
      mean.real * mean.real >= mean.modulus_square)
    return false;

  const double true_decay = -true_growth(mean, order);
  const double computed_decay = -std::log(mean.modulus_square) / 2;
  return true_decay > spread && computed_decay < true_decay / 2;
}

}  // namespace gnomon::cvodes
