// The Runge-Kutta-Chebyshev method of Sommeijer, Shampine and Verwer (J. Comput. Appl. Math. 88,
// 1998) and the Runge-Kutta-Legendre method of Meyer, Balsara and Aslam (J. Comput. Phys. 257,
// 2014). For the polynomials P of either, stage j has the stability function a_j + b_j P_j(w0 + w1
// z).
#include "arkode/low_storage.hpp"

namespace gnomon::arkode {
namespace {

// A mode with |h lambda| up to this is resolved by the step, and needs no stability. Without this
// allowance no step would do for an undamped oscillation, which both methods amplify slightly: here
// by a thousandth at most.
constexpr double kResolved = 0.3;
// The factor on a step that no number of stages makes stable for a complex eigenvalue.
constexpr double kShortening = 0.8;
// A real part below this share of the imaginary one is within the error of an estimate.
constexpr double kNeutralShare = 0.01;

// The value and two derivatives of a polynomial at w0.
using Jet = std::array<double, 3>;

// The polynomials of a method with s stages: P_j = lead(j) x P_(j-1) - lag(j) P_(j-2).
struct Recurrence {
  Recurrence(ARKODE_LSRKMethodType method, int count)
      : is_legendre(method == ARKODE_LSRK_RKL_2),
        s(count),
        w0(is_legendre ? 1 : 1 + 2 / (13.0 * s * s)) {}

  double lead(int j) const { return is_legendre ? (2.0 * j - 1) / j : 2; }
  double lag(int j) const { return is_legendre ? (j - 1.0) / j : 1; }
  // P_1 and P_0.
  std::array<Jet, 2> first() const { return {Jet{w0, 1, 0}, Jet{1, 0, 0}}; }
  Jet next(int j, const Jet& last, const Jet& before) const {
    return {lead(j) * w0 * last[0] - lag(j) * before[0],
            lead(j) * (w0 * last[1] + last[0]) - lag(j) * before[1],
            lead(j) * (w0 * last[2] + 2 * last[1]) - lag(j) * before[2]};
  }
  // P_s.
  Jet last() const {
    std::array<Jet, 2> jets = first();
    for (int j = 2; j <= s; ++j) jets = {next(j, jets[0], jets[1]), jets[0]};
    return jets[0];
  }

  bool is_legendre;
  int s;
  double w0;
};

// b_j, from P_j.
double weight_of(const Jet& jet) { return jet[2] / (jet[1] * jet[1]); }

// The length of the negative real axis on which s stages are stable. For RKC it is a lower bound,
// within 1% for every s; Sommeijer, Shampine and Verwer choose s by it.
double stable_interval(ARKODE_LSRKMethodType method, double s) {
  return method == ARKODE_LSRK_RKL_2 ? (s * s + s - 2) / 2 : (s * s - 1) / 1.54;
}

// The least s with a stable interval of that length.
double stages_for_interval(ARKODE_LSRKMethodType method, double length) {
  return std::ceil(method == ARKODE_LSRK_RKL_2 ? (std::sqrt(9 + 8 * length) - 1) / 2
                                               : std::sqrt(1 + 1.54 * length));
}

// Whether the stability function of a whole step is at most 1 in size at z = x + i y.
bool is_stable_at(const Recurrence& p, double x, double y) {
  const Jet jet = p.last();
  const double w1 = jet[1] / jet[2];
  const double u = p.w0 + w1 * x;
  const double v = w1 * y;
  std::array<double, 2> real = {u, 1};  // of P_j(u + i v), the latest first
  std::array<double, 2> imaginary = {v, 0};
  for (int j = 2; j <= p.s; ++j) {
    const double next_real = p.lead(j) * (u * real[0] - v * imaginary[0]) - p.lag(j) * real[1];
    imaginary = {p.lead(j) * (u * imaginary[0] + v * real[0]) - p.lag(j) * imaginary[1],
                 imaginary[0]};
    real = {next_real, real[0]};
  }
  const double b = weight_of(jet);
  return std::hypot(1 + b * (real[0] - jet[0]), b * imaginary[0]) <= 1;
}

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

bool LowStorage::use_estimator(SUNDomEigEstimator estimator) {
  if (estimator != nullptr && SUNDomEigEstimator_SetATimes(estimator, this, multiply) != 0)
    return false;
  has_set_warm_ups_ = has_set_warm_ups_ && estimator == options.estimator;
  options.estimator = estimator;
  forget_eigenvalue();
  reconsider();
  return true;
}

// A negative number of warm-ups gives the estimator its default back.
int LowStorage::estimate(double& real, double& imaginary) {
  SUNDomEigEstimator estimator = options.estimator;
  const int warm_ups = radius_step_ >= 0 ? options.warm_ups : options.first_warm_ups;
  has_set_warm_ups_ = has_set_warm_ups_ || warm_ups >= 0;
  long iterations = 0;
  if ((has_set_warm_ups_ && SUNDomEigEstimator_SetNumPreprocessIters(estimator, warm_ups) != 0) ||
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
  real_part_ = imaginary_part_ = 0;
  ++counts.updates;
  if (options.estimator != nullptr) {
    if (const int flag = estimate(real_part_, imaginary_part_)) return flag;
  } else if (point.client.call(options.eigenvalue, frame_.start, frame_.trajectory.state(),
                               slopes_[slot(kExplicit, 0)], &real_part_, &imaginary_part_,
                               point.client.user_data, point.scratch[0], point.scratch[1],
                               point.scratch[2]) != 0) {
    real_part_ = NAN;
  }
  if (!std::isfinite(real_part_ + imaginary_part_)) return ARK_DOMEIG_FAIL;
  if (real_part_ * point.h > 0) {
    if (std::abs(real_part_) > kNeutralShare * std::abs(imaginary_part_)) return ARK_DOMEIG_FAIL;
    real_part_ = 0;
  }
  radius_ = options.safety * std::hypot(real_part_, imaginary_part_);
  counts.greatest_radius = std::max(counts.greatest_radius, radius_);
  counts.least_radius = counts.updates > 1 ? std::min(counts.least_radius, radius_) : radius_;
  radius_step_ = frame_.step;
  return 0;
}

// The stable interval must cover the whole radius, since the other eigenvalues may be real. Off the
// real axis the stable region is a chain of lobes, which more stages move but hardly widen.
int LowStorage::stable_stages(double h) const {
  const double reach = std::abs(h) * radius_;
  const int least = static_cast<int>(
      std::clamp<double>(stages_for_interval(method_, reach), 2, options.max_stages));
  if (imaginary_part_ == 0 || reach <= kResolved) return least;
  const double x = -std::abs(h * real_part_);
  const double y = h * imaginary_part_;
  for (int s = least; s <= std::min(4 * least, options.max_stages); s += 1 + s / 32) {
    const Recurrence p(method_, s);
    if (is_stable_at(p, x, y) && is_stable_at(p, options.safety * x, options.safety * y)) return s;
  }
  return 0;
}

int LowStorage::limit_step(double& longest) {
  if (!is_super()) return 0;
  const long age = frame_.step - radius_step_;
  const bool is_stale =
      options.interval > 0 &&
      (age >= options.interval || (age > 0 && frame_.previous != Previous::kAccepted));
  if (const int flag = radius_step_ < 0 || is_stale ? renew_radius() : 0) return flag;
  const double h = std::abs(frame_.point.h);
  longest = stable_interval(method_, options.max_stages) / radius_;
  super_stages_ = h <= longest ? stable_stages(h) : options.max_stages;
  if (super_stages_ == 0) longest = kShortening * h;
  return 0;
}

int LowStorage::attempt_super(double& squared_error) {
  const double h = frame_.point.h;
  const int s = super_stages_;
  counts.most_stages = std::max(counts.most_stages, s);
  const Recurrence p(method_, s);
  const Jet last = p.last();
  const double w1 = last[1] / last[2];

  std::array<Jet, 2> jets = p.first();  // the latest first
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
  if (flag == ARK_MAX_STAGE_LIMIT_FAIL && super_stages_ == 0)
    message.add(
        " The dominant eigenvalue is %g%+gi, which is too far from the real axis for this step. "
        "Shorten the step, or use a method that is meant for oscillations.",
        real_part_, imaginary_part_);
  else if (flag == ARK_MAX_STAGE_LIMIT_FAIL)
    message.add(
        " The spectral radius is %g, and %d stages are allowed. Shorten the step, or call "
        "LSRKStepSetMaxNumStages.",
        radius_, options.max_stages);
}

}  // namespace gnomon::arkode
