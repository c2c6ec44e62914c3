// The Runge-Kutta-Chebyshev method of Sommeijer, Shampine and Verwer (J. Comput. Appl. Math. 88,
// 1998) and the Runge-Kutta-Legendre method of Meyer, Balsara and Aslam (J. Comput. Phys. 257,
// 2014). For the polynomials P of either, stage j has the stability function a_j + b_j P_j(w0 + w1
// z).
#include "arkode/low_storage.hpp"

namespace gnomon::arkode {
namespace {

constexpr double kChebyshevReach = 1 / 1.54;  // of the stability interval, for each stage squared

// The value and two derivatives of a polynomial at w0.
using Jet = std::array<double, 3>;

// P_j = lead(j) x P_(j-1) - lag(j) P_(j-2)
struct Recurrence {
  bool is_legendre;
  double w0;

  double lead(int j) const { return is_legendre ? (2.0 * j - 1) / j : 2; }
  double lag(int j) const { return is_legendre ? (j - 1.0) / j : 1; }
  Jet next(int j, const Jet& last, const Jet& before) const {
    return {lead(j) * w0 * last[0] - lag(j) * before[0],
            lead(j) * (w0 * last[1] + last[0]) - lag(j) * before[1],
            lead(j) * (w0 * last[2] + 2 * last[1]) - lag(j) * before[2]};
  }
};

}  // namespace

int LowStorage::multiply(void* formula, N_Vector v, N_Vector product) {
  auto& self = *static_cast<LowStorage*>(formula);
  Frame& frame = self.frame_;
  N_Vector y = frame.trajectory.state();
  const double increment =
      std::sqrt(kRoundoff) * (1e-6 + std::sqrt(N_VDotProd(y, y))) / std::sqrt(N_VDotProd(v, v));
  N_VLinearSum(1, y, increment, v, frame.stage);
  ++self.counts.products;
  if (const int result =
          frame.point.evaluate(self.functions_[kExplicit], frame.start, frame.stage, product))
    return result;
  self.forcing_.add_to(frame.start, product);
  N_VLinearSum(1 / increment, product, -1 / increment, self.slopes_[self.slot(kExplicit, 0)],
               product);
  return 0;
}

int LowStorage::estimate(double& real, double& imaginary) {
  SUNDomEigEstimator estimator = options.estimator;
  const int warm_ups = radius_step_ >= 0 ? options.warm_ups : options.first_warm_ups;
  long iterations = 0;
  if (SUNDomEigEstimator_SetATimes(estimator, this, multiply) != 0 ||
      (warm_ups >= 0 && SUNDomEigEstimator_SetNumPreprocessIters(estimator, warm_ups) != 0) ||
      (radius_step_ < 0 && SUNDomEigEstimator_Initialize(estimator) != 0) ||
      SUNDomEigEstimator_Estimate(estimator, &real, &imaginary) != 0 ||
      SUNDomEigEstimator_GetNumIters(estimator, &iterations) != 0)
    return ARK_DEE_FAIL;
  counts.iterations += iterations;
  return 0;
}

int LowStorage::renew_radius() {
  if (const int flag = evaluate_first()) return flag;
  const NewtonPoint& point = frame_.point;
  double imaginary = 0;
  real_part_ = 0;
  ++counts.updates;
  if (options.estimator != nullptr) {
    if (const int flag = estimate(real_part_, imaginary)) return flag;
  } else if (point.client.call(options.eigenvalue, frame_.start, frame_.trajectory.state(),
                               slopes_[slot(kExplicit, 0)], &real_part_, &imaginary,
                               point.client.user_data, point.scratch[0], point.scratch[1],
                               point.scratch[2]) != 0) {
    real_part_ = NAN;
  }
  if (!(real_part_ * point.h <= 0) || !std::isfinite(real_part_ + imaginary))
    return ARK_DOMEIG_FAIL;
  radius_ = options.safety * std::hypot(real_part_, imaginary);
  counts.greatest_radius = std::max(counts.greatest_radius, radius_);
  counts.least_radius = counts.updates > 1 ? std::min(counts.least_radius, radius_) : radius_;
  radius_step_ = frame_.step;
  return 0;
}

int LowStorage::limit_step(double& longest) {
  if (!is_super()) return 0;
  const long age = frame_.step - radius_step_;
  const bool is_stale =
      options.interval > 0 &&
      (age >= options.interval || (age > 0 && frame_.previous != Previous::kAccepted));
  if (const int flag = radius_step_ < 0 || is_stale ? renew_radius() : 0) return flag;
  const double s = options.max_stages;
  longest =
      (method_ == ARKODE_LSRK_RKL_2 ? (s * s + s - 2) / 2 : kChebyshevReach * s * s) / radius_;
  return 0;
}

int LowStorage::attempt_super(double& squared_error) {
  const double h = frame_.point.h;
  const bool is_legendre = method_ == ARKODE_LSRK_RKL_2;
  const double reach = std::abs(h) * radius_;
  const double needed = std::ceil(is_legendre ? (std::sqrt(9 + 8 * reach) - 1) / 2
                                              : std::sqrt(reach / kChebyshevReach));
  const int s = static_cast<int>(std::clamp<double>(needed, 2, options.max_stages));
  counts.most_stages = std::max(counts.most_stages, s);
  const Recurrence p = {is_legendre, is_legendre ? 1 : 1 + 2 / (13.0 * s * s)};
  const std::array<Jet, 2> first = {Jet{p.w0, 1, 0}, Jet{1, 0, 0}};  // the latest first
  std::array<Jet, 2> jets = first;
  for (int j = 2; j <= s; ++j) jets = {p.next(j, jets[0], jets[1]), jets[0]};
  const double w1 = jets[0][1] / jets[0][2];
  const auto weight_of = [](const Jet& jet) { return jet[2] / (jet[1] * jet[1]); };

  jets = first;
  std::array<double, 2> b{};
  b.fill(weight_of(p.next(2, jets[0], jets[1])));
  const size_t first_slope = slot(kExplicit, 0);
  sum(slopes_[spare(kNewest)], frame_.trajectory.state(), {{h * w1 * b[0], 0, first_slope}});
  for (int j = 2; j <= s; ++j) {
    if (const int flag =
            take_slope(j - 1, w1 * b[0] * jets[0][1], slopes_[spare(kNewest)], spare(kSlope)))
      return flag;
    const Jet jet = p.next(j, jets[0], jets[1]);
    const double lead = p.lead(j) * weight_of(jet) / b[0];
    const double nu = -p.lag(j) * weight_of(jet) / b[1];
    std::array<Term, 5> terms = {{{1 - lead * p.w0 - nu, 0, state_slot()},
                                  {lead * p.w0, 0, spare(kNewest)},
                                  {h * lead * w1, 0, spare(kSlope)},
                                  {-h * lead * w1 * (1 - b[0] * jets[0][0]), 0, first_slope},
                                  {nu, 0, spare(kOlder)}}};
    if (j == 2) terms[0].weight += nu;
    slopes_.combine({terms.data(), j == 2 ? 4U : 5U}, 1, nullptr,
                    j == s ? frame_.trajectory.next() : slopes_[spare(kOldest)]);
    slopes_.swap(spare(kOldest), spare(kOlder));
    slopes_.swap(spare(kOlder), spare(kNewest));
    b = {weight_of(jet), b[0]};
    jets = {jet, jets[0]};
  }
  if (const int flag = take_slope(s, 1, frame_.trajectory.next(), slot(kExplicit, 1))) return flag;
  const Term estimate[] = {{0.8, 0, state_slot()},
                           {-0.8, 0, next_slot()},
                           {0.4 * h, 0, first_slope},
                           {0.4 * h, 0, slot(kExplicit, 1)}};
  squared_error = slopes_.measure({estimate, std::size(estimate)}, 1, nullptr, frame_.error,
                                  frame_.point.weights);
  return 0;
}

void LowStorage::explain(Message& message, int flag) const {
  if (flag == ARK_DOMEIG_FAIL && std::isfinite(real_part_))
    message.add(" Its real part is %g, but super-time-stepping needs one that decays.", real_part_);
  if (flag == ARK_MAX_STAGE_LIMIT_FAIL)
    message.add(
        " The spectral radius is %g, and %d stages are allowed. Shorten the step, or call "
        "LSRKStepSetMaxNumStages.",
        radius_, options.max_stages);
}

}  // namespace gnomon::arkode
