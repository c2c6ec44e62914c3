#include "arkode/trajectory.hpp"

#include <cmath>

namespace gnomon::arkode {
namespace {

using Polynomial = std::array<double, Trajectory::kMaxDegree + 1>;  // from the constant term up

// For each degree, the factors of y before, y now and of h times each slope, in
// x = (t - now) / h.
constexpr std::array<Polynomial, 6> kHermite[] = {
    {{{0.5}, {0.5}}},
    {{{0, -1}, {1, 1}}},
    {{{0, 0, 1}, {1, 0, -1}, {0, 1, 1}}},
    {{{0, 0, 3, 2}, {1, 0, -3, -2}, {0, 1, 2, 1}, {0, 0, 1, 1}}},
    {{{0, 0, -6, -16, -9},
      {1, 0, 6, 16, 9},
      {0, 1, 2, 1},
      {0, 0, -1.25, -3.5, -2.25},
      {0, 0, -6.75, -13.5, -6.75}}},
    {{{0, 0, 30, 110, 135, 54},
      {1, 0, -30, -110, -135, -54},
      {0, 1, 6.5, 16.75, 18, 6.75},
      {0, 0, 3.25, 12.25, 15.75, 6.75},
      {0, 0, 6.75, 33.75, 47.25, 20.25},
      {0, 0, 13.5, 47.25, 54, 20.25}}}};

double derivative(const Polynomial& polynomial, int k, double x) {
  double sum = 0;
  for (int j = Trajectory::kMaxDegree; j >= k; --j) {
    double term = polynomial[j];
    for (int i = 0; i < k; ++i) term *= j - i;
    sum = sum * x + term;
  }
  return sum;
}

// The operation is taken from an own vector, which may have a faster one than the caller's.
void combine(int count, double* factors, N_Vector* vectors, N_Vector result) {
  const auto own = vectors[0]->ops->nvlinearcombination;
  (own != nullptr ? own : N_VLinearCombination)(count, factors, vectors, result);
}

}  // namespace

bool Trajectory::allocate(double t, N_Vector y) {
  if (!block_.fill({states_.data(), &states_[1], &next_}, y)) return false;
  restart(t, y);
  return true;
}

bool Trajectory::configure(bool lagrange, int degree) {
  if (extra_count_ > 0 && lagrange == lagrange_ && degree == degree_) return true;
  const size_t depth = lagrange ? std::max(degree + 1, 2) : 2;
  const size_t slopes = lagrange ? 1 : std::max(degree - 1, 2);

  // States move from slot to slot, so with more than two, those that stay need new storage.
  if (depth_ > 2) {
    Trajectory fresh;
    if (!fresh.allocate(times_[0], state())) return false;
    fresh.known_ = std::min<size_t>(known_, 2);
    fresh.times_ = times_;
    if (fresh.has_step()) N_VScale(1, states_[1].get(), fresh.states_[1].get());
    *this = std::move(fresh);
  }
  extra_count_ = degree_ = inner_degree_ = 0;
  bends_ = kNoBends;
  has_slope_ = {};
  slopes_ = {};
  if (!extra_block_.reserve(depth - 2 + slopes, state())) return false;
  for (const std::span<BlockVector> slots :
       {std::span(states_).subspan(2, depth - 2), std::span(slopes_).first(slopes)}) {
    if (!std::ranges::all_of(slots, [&](BlockVector& slot) { return extra_block_.take(slot); }))
      return false;
  }
  depth_ = depth;
  lagrange_ = lagrange;
  degree_ = degree;
  extra_count_ = static_cast<long>(depth - 2 + slopes);
  return true;
}

void Trajectory::restart(double t, N_Vector y) {
  if (y != state()) N_VScale(1, y, state());
  times_[0] = t;
  known_ = 1;
  has_slope_ = {};
  inner_degree_ = 0;
}

int Trajectory::evaluate(SlopeSource& source, double t, int k, int degree, N_Vector result) {
  degree = std::min(degree, degree_);
  if (k == 0 && t == times_[0]) {
    N_VScale(1, state(), result);
  } else if (!has_step()) {
    if (const int flag = fetch_slopes(source, 2, result)) return flag;
    N_VLinearSum(1, state(), t - times_[0], slopes_[0].get(), result);
  } else if (bends_ != kNoBends) {
    bent_line(t, k, result);
  } else if (lagrange_) {
    lagrange(t, k, std::min(degree, static_cast<int>(known_) - 1), result);
  } else {
    if (const int flag = fetch_slopes(source, degree, result)) return flag;
    hermite(t, k, degree, result);
  }
  return 0;
}

int Trajectory::fetch_slopes(SlopeSource& source, int degree, N_Vector scratch) {
  using Place = SlopeSource::Place;
  for (int end = 0; end < std::min(degree - 1, 2); ++end) {
    if (has_slope_[end]) continue;
    if (const int flag = source.slope(end == 0 ? Place::kNow : Place::kBefore, times_[end],
                                      states_[end].get(), slopes_[end].get()))
      return flag;
    has_slope_[end] = true;
  }
  // Each higher degree takes its inner slopes on the polynomial of the degree below. The one at a
  // third comes last, since that polynomial uses it.
  while (degree > std::max(inner_degree_, 3)) {
    const int lower = std::max(std::exchange(inner_degree_, 0), 3);
    for (int thirds = lower - 2; thirds > 0; --thirds) {
      const double t = times_[0] - thirds * last_span() / 3;
      hermite(t, 0, lower, scratch);
      if (const int flag = source.slope(Place::kElsewhere, t, scratch, slopes_[1 + thirds].get()))
        return flag;
    }
    inner_degree_ = lower + 1;
  }
  return 0;
}

void Trajectory::hermite(double t, int k, int degree, N_Vector result) const {
  const double h = last_span();
  const double scale = k == 0 ? 1 : std::pow(h, -k);
  const int count = std::max(degree + 1, 2);
  std::array<double, kMaxDegree + 1> factors{};
  std::array<N_Vector, kMaxDegree + 1> vectors{};
  for (int i = 0; i < count; ++i) {
    factors[i] = derivative(kHermite[degree][i], k, (t - times_[0]) / h) * scale * (i < 2 ? 1 : h);
    vectors[i] = i < 2 ? states_[1 - i].get() : slopes_[i - 2].get();
  }
  combine(count, factors.data(), vectors.data(), result);
}

void Trajectory::bent_line(double t, int k, N_Vector result) const {
  const double h = last_span();
  const double x = h != 0 ? (t - times_[1]) / h : 1;
  const double scale = k == 0 ? 1 : std::pow(h, -k);
  std::array<double, kMaxDegree + 1> factors = {derivative({1, -1}, k, x) * scale,
                                                derivative({0, 1}, k, x) * scale};
  std::array<N_Vector, kMaxDegree + 1> vectors = {states_[1].get(), state()};
  for (size_t p = 0; p < bends_; ++p) {
    Polynomial basis{};
    basis[p + 2] = -(basis[p + 1] = 1);
    factors[p + 2] = derivative(basis, k, x) * scale;
    vectors[p + 2] = bend(p);
  }
  combine(static_cast<int>(bends_) + 2, factors.data(), vectors.data(), result);
}

void Trajectory::lagrange(double t, int k, int degree, N_Vector result) const {
  std::array<double, kMaxDegree + 1> factors{};
  std::array<N_Vector, kMaxDegree + 1> vectors{};
  for (int j = 0; j <= degree; ++j) {
    Polynomial basis = {1};  // in the distance from t
    for (int node = 0; node <= degree; ++node) {
      if (node == j) continue;
      for (int i = degree; i >= 0; --i)
        basis[i] = (basis[i] * (t - times_[node]) + (i > 0 ? basis[i - 1] : 0)) /
                   (times_[j] - times_[node]);
    }
    factors[j] = derivative(basis, k, 0);
    vectors[j] = states_[j].get();
  }
  combine(degree + 1, factors.data(), vectors.data(), result);
}

}  // namespace gnomon::arkode
