// The method is collocation at five Radau points, solved by a simplified Newton iteration in the
// eigenvectors of the method's matrix (Hairer and Wanner, Solving Ordinary Differential Equations
// II, sections IV.5 and IV.8). Its error is estimated by taking each step again as two halves.
#include "sweep/reference.hpp"

#include <array>
#include <cstdint>
#include <utility>

#include "sweep/elimination.hpp"

namespace sweep {
namespace {

constexpr size_t kStages = 5;
constexpr size_t kModes = 3;  // the other two are complex conjugates
constexpr std::array kNodes = {0.05710419611451768, 0.2768430136381236, 0.5835904323689168,
                               0.8602401356562195, 1.0};
// Of the differentiation matrix: the poles of the (4, 5) Pade approximant of the exponential.
constexpr std::array<Complex, kModes> kEigenvalues = {
    {{6.2867047517293, 0}, {5.7009532986718, 3.2102656003085}, {3.6556943254636, 6.5437368993601}}};

struct Collocation {
  // Gives the slopes at the nodes of the polynomial through 0 and the values at the nodes.
  double slopes[kStages][kStages] = {};
  double first_slope[kStages] = {};  // the same at 0
  // Its right and left eigenvectors. The product of a complex pair is 2, to count the conjugates.
  std::array<std::vector<Complex>, kModes> right, left;

  Collocation() {
    for (size_t j = 0; j < kStages; ++j) {
      first_slope[j] = basis_slope(j, 0);
      for (size_t i = 0; i < kStages; ++i) slopes[i][j] = basis_slope(j, kNodes[i]);
    }
    for (size_t m = 0; m < kModes; ++m) {
      right[m] = eigenvector(kEigenvalues[m], false);
      left[m] = eigenvector(kEigenvalues[m], true);
      Complex product = 0;
      for (size_t i = 0; i < kStages; ++i) product += left[m][i] * right[m][i];
      for (Complex& entry : left[m]) entry *= (m == 0 ? 1.0 : 2.0) / product;
    }
  }

  // Of Lagrange's polynomial that is 1 at node j, and 0 at 0 and at the other nodes.
  static double basis_slope(size_t j, double x) {
    double value = x / kNodes[j], slope = 1 / kNodes[j];
    for (size_t k = 0; k < kStages; ++k) {
      if (k == j) continue;
      slope = (slope * (x - kNodes[k]) + value) / (kNodes[j] - kNodes[k]);
      value *= (x - kNodes[k]) / (kNodes[j] - kNodes[k]);
    }
    return slope;
  }

  // By one inverse iteration, with a shift just beside the eigenvalue.
  std::vector<Complex> eigenvector(Complex eigenvalue, bool is_left) const {
    Elimination shifted(kStages, kStages);
    for (size_t i = 0; i < kStages; ++i) {
      for (size_t j = 0; j < kStages; ++j) shifted.at(i, j) = is_left ? slopes[j][i] : slopes[i][j];
      shifted.at(i, i) -= eigenvalue + 1e-10;
    }
    shifted.factor();
    std::vector<Complex> vector(kStages, 1);
    shifted.solve(vector);
    return vector;
  }
};

const Collocation kMethod;

using Stages = std::array<Values, kStages>;  // the changes of y from the start of a step
using Factors = std::vector<Elimination>;    // one for each mode

class Radau {
 public:
  Radau(const Problem& problem, double tolerance)
      : problem_(problem),
        n_(problem.size()),
        band_(problem.bandwidth == 0 ? n_ : problem.bandwidth),
        tolerance_(tolerance),
        y_(problem.initial),
        slope_(n_),
        h_(1e-6 * (problem.end - problem.start) * std::pow(10, -problem.decades)),
        probes_(2, Values(n_)) {}

  // Goes on to a time, counted from the start so that a huge t costs no digits. False on failure.
  bool advance(double target) {
    for (int attempts = 0; elapsed_ != target; ++attempts) {
      if (attempts > 1000000 || elapsed_ + h_ == elapsed_) return false;
      const bool arrives = std::abs(target - elapsed_) <= 1.01 * std::abs(h_);
      const double next = arrives ? target : elapsed_ + h_;
      const double h = next - elapsed_;
      const double error = attempt(h);
      if (error <= 1) elapsed_ = next;
      if (error > 1 || !arrives) h_ = h * std::clamp(0.8 * std::pow(error, -1.0 / 7), 0.25, 4.0);
    }
    return true;
  }

  double first_step() const { return h_; }
  const Values& state() const { return y_; }
  const Values& initial_slope() const { return initial_slope_; }
  double conditioning() const {
    double greatest = 1;
    for (const Values& probe : probes_) greatest = std::max(greatest, problem_.norm(probe, y_));
    return greatest;
  }

 private:
  // Returns the error over the tolerance, and takes the step if that is at most 1.
  double attempt(double h) {
    // After a failure the Jacobian is taken further on, in case a kink of F is just ahead.
    const double node = std::exchange(has_failed_, true) ? 0.5 : 1e-3;
    differentiate(time(elapsed_, h, node), sum(y_, slope_, node * h));
    const Factors whole = factor(h), half = factor(h / 2);
    Stages one = along_slope(h), first = along_slope(h / 2);
    if (!iterate(whole, elapsed_, h, y_, one) || !iterate(half, elapsed_, h / 2, y_, first))
      return kInfinity;
    const Values middle = sum(y_, first.back());
    Stages second = first;
    if (!iterate(half, elapsed_ + h / 2, h / 2, middle, second)) return kInfinity;
    const Values end = sum(middle, second.back());
    const double error = problem_.distance(sum(y_, one.back()), end) / tolerance_;
    if (error > 1) return error;

    for (Values& probe : probes_) carry(probe, whole, h, one);
    if (initial_slope_.empty()) initial_slope_ = combine(kMethod.first_slope, first, h / 2);
    slope_ = combine(kMethod.slopes[kStages - 1], second, h / 2);
    y_ = end;
    has_failed_ = false;
    return error;
  }

  // A probe is a small change of the state that is carried along with the solution. Whenever it has
  // shrunk below the norm 1 it is topped up at random, so its norm is the growth since the time
  // from which changes have grown most.
  void carry(Values& probe, const Factors& factors, double h, const Stages& unchanged) {
    const double lack = 1 - problem_.norm(probe, y_);
    for (size_t i = 0; i < n_ && lack > 0; ++i) {
      random_ = random_ * 1664525 + 1013904223;
      const double sign = probe[i] == 0 ? (random_ >> 31 ? 1 : -1) : std::copysign(1, probe[i]);
      if (!problem_.is_multiplier(i)) probe[i] += sign * lack * weight(i);
    }
    const double size = 1e-6 / problem_.norm(probe, y_);
    const Values changed = sum(y_, probe, size);
    Stages stages = unchanged;
    if (!iterate(factors, elapsed_, h, changed, stages)) return;
    for (size_t i = 0; i < n_; ++i) probe[i] += (stages.back()[i] - unchanged.back()[i]) / size;
  }

  // Solves the collocation equations, from the guess in `stages`.
  bool iterate(const Factors& factors, double from, double h, const Values& y, Stages& stages) {
    Stages residuals = stages;
    std::vector<Complex> mode(n_);
    double last = kInfinity;
    for (int iteration = 0; iteration < 20; ++iteration) {
      for (size_t s = 0; s < kStages; ++s) {
        if (problem_.residual(time(from, h, kNodes[s]), sum(y, stages[s]).data(),
                              combine(kMethod.slopes[s], stages, h).data(), residuals[s].data()))
          return false;
      }
      const Stages before = stages;
      for (size_t m = 0; m < kModes; ++m) {
        for (size_t i = 0; i < n_; ++i) {
          mode[i] = 0;
          for (size_t s = 0; s < kStages; ++s) mode[i] += kMethod.left[m][s] * residuals[s][i];
        }
        factors[m].solve(mode);
        for (size_t s = 0; s < kStages; ++s) {
          const Complex r = kMethod.right[m][s];
          for (size_t i = 0; i < n_; ++i)
            stages[s][i] -= r.real() * mode[i].real() - r.imag() * mode[i].imag();
        }
      }
      double change = 0;
      for (size_t s = 0; s < kStages; ++s)
        change = std::max(change, problem_.norm(sum(stages[s], before[s], -1), y));
      if (change <= std::min(0.01 * tolerance_, 1e-11)) return true;
      // The iteration has come down to round-off, or it diverges.
      if (iteration > 1 && change >= last) return change <= tolerance_;
      last = change;
    }
    return false;
  }

  // Forms dF/dy and dF/dy' by differences. Columns that share no row are changed together.
  void differentiate(double t, const Values& state) {
    const size_t groups = std::min(n_, 2 * band_ + 1);
    Values base(n_), moved(n_);
    problem_.residual(t, state.data(), slope_.data(), base.data());
    for (const bool by_slope : {false, true}) {
      Values& derivative = by_slope ? by_slope_ : by_state_;
      if (by_slope && !derivative.empty() && !problem_.implicit) break;
      derivative.resize(n_ * n_);
      for (size_t group = 0; group < groups; ++group) {
        Values y = state, slope = slope_;
        // F is linear in y'.
        const auto increment = [&](size_t j) { return weight(j) * (by_slope ? 1 / h_ : 1e-8); };
        for (size_t j = group; j < n_; j += groups) (by_slope ? slope : y)[j] += increment(j);
        problem_.residual(t, y.data(), slope.data(), moved.data());
        for (size_t j = group; j < n_; j += groups)
          for (size_t i = j - std::min(j, band_); i < std::min(n_, j + band_ + 1); ++i)
            derivative[i * n_ + j] = (moved[i] - base[i]) / increment(j);
      }
    }
  }

  Factors factor(double h) const {
    Factors factors(kModes, Elimination(n_, band_));
    for (size_t m = 0; m < kModes; ++m) {
      const Complex shift = kEigenvalues[m] / h;
      for (size_t i = 0; i < n_; ++i)
        for (size_t j = i - std::min(i, band_); j < std::min(n_, i + band_ + 1); ++j)
          factors[m].at(i, j) = by_state_[i * n_ + j] + shift * by_slope_[i * n_ + j];
      factors[m].factor();
    }
    return factors;
  }

  // The end of a step is moved in by one rounding unit, to stay on its side of a jump.
  double time(double from, double h, double node) const {
    const double t = problem_.start + (from + node * h);
    return node == 1 ? std::nextafter(t, t - h) : t;
  }
  double weight(size_t i) const { return std::abs(y_[i]) + problem_.scale(i); }

  Stages along_slope(double h) const {
    Stages stages;
    for (size_t s = 0; s < kStages; ++s) stages[s] = sum(Values(n_), slope_, kNodes[s] * h);
    return stages;
  }
  Values combine(const double* weights, const Stages& stages, double h) const {
    Values slope(n_);
    for (size_t s = 0; s < kStages; ++s) slope = sum(std::move(slope), stages[s], weights[s] / h);
    return slope;
  }
  static Values sum(Values a, const Values& b, double factor = 1) {
    for (size_t i = 0; i < a.size(); ++i) a[i] += factor * b[i];
    return a;
  }

  const Problem& problem_;
  size_t n_, band_;
  double tolerance_;
  double elapsed_ = 0;
  Values y_, slope_, initial_slope_;
  double h_;
  Values by_state_, by_slope_;
  std::vector<Values> probes_;
  bool has_failed_ = false;
  uint32_t random_ = 1;
};

}  // namespace

Reference solve_by_radau(const Problem& problem, const Values& times, double tolerance) {
  Values jumps = problem.listed_jumps;
  jumps.insert(jumps.end(), problem.hidden_jumps.begin(), problem.hidden_jumps.end());
  std::sort(jumps.begin(), jumps.end());
  Radau radau(problem, tolerance);
  Reference reference;
  auto jump = jumps.begin();
  radau.advance(radau.first_step());
  for (const double t : times) {
    while (jump != jumps.end() && *jump < t && radau.advance(*jump - problem.start)) ++jump;
    if (t >= problem.pole || !radau.advance(t - problem.start)) break;
    reference.samples.push_back({t, radau.state(), radau.conditioning()});
  }
  reference.initial_slope = radau.initial_slope();
  return reference;
}

}  // namespace sweep
