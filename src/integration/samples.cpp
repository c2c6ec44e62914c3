#include "integration/samples.hpp"

#include <cmath>

namespace gnomon {

bool Samples::reserve(size_t points, int members, N_Vector pattern) {
  if (points_.size() < size_ + points && !points_.resize(size_ + points)) return false;
  while (vectors_.size() < used_vectors_ + points * members * derivatives()) {
    Vector clone;
    if (!clone_into(clone, pattern) || !vectors_.append(std::move(clone))) return false;
  }
  return true;
}

void Samples::append(double t, int order, int members) {
  points_[size_++] = {t, order, used_vectors_};
  used_vectors_ += members * derivatives();
}

// The point at the end of the step that holds t. The times within a stretch are distinct.
size_t Samples::find_step(const Stretch& stretch, double t) {
  const double sign = points_[stretch.end - 1].t > points_[stretch.start].t ? 1 : -1;
  const auto is_before_t = [&](const Point& point) { return sign * point.t < sign * t; };
  for (const size_t i : {last_found_, last_found_ - 1}) {
    if (i > stretch.start && i < stretch.end && is_before_t(points_[i - 1]) &&
        !is_before_t(points_[i]))
      return last_found_ = i;
  }
  const Point* first = points_.data();
  return last_found_ =
             std::partition_point(first + stretch.start + 1, first + stretch.end - 1, is_before_t) -
             first;
}

Samples::Formula Samples::hermite(size_t right, double t, int derivative) const {
  const Point& a = points_[right - 1];
  const Point& b = points_[right];
  const double h = b.t - a.t;
  const double x = (t - a.t) / h;
  const double rest = 1 - x;
  const double share = derivative == 0 ? x * x * (3 - 2 * x) : 6 * x * rest / h;
  Formula formula = {4,
                     {h * x * rest * rest, -h * x * x * rest, 1 - share, share},
                     {a.first_vector + 1, b.first_vector + 1, a.first_vector, b.first_vector}};
  if (derivative != 0) formula.factors = {rest * (1 - 3 * x), x * (3 * x - 2), -share, share};
  return formula;
}

// Lagrange's form, on the points from the end of the step backwards. A point that a stop time has
// put right beside another would only magnify their errors, and is passed over.
Samples::Formula Samples::polynomial(const Stretch& stretch, size_t right, double t,
                                     int derivative) const {
  constexpr double kLeastSpacing = 0.01;
  const double h = points_[right].t - points_[right - 1].t;
  std::array<double, kMaxDegree + 1> nodes;
  Formula formula;
  for (size_t i = right + 1; i-- > stretch.begin && formula.count <= points_[right].order;) {
    const double x = (points_[i].t - t) / h;
    if (formula.count > 0 && nodes[formula.count - 1] - x < kLeastSpacing) continue;
    nodes[formula.count] = x;
    formula.vectors[formula.count++] = points_[i].first_vector;
  }
  for (int j = 0; j < formula.count; ++j) {
    double numerator = 1;
    double slope = 0;
    double denominator = 1;
    for (int k = 0; k < formula.count; ++k) {
      if (k == j) continue;
      slope = slope * nodes[k] - numerator;
      numerator *= nodes[k];
      denominator *= nodes[k] - nodes[j];
    }
    formula.factors[j] = (derivative == 0 ? numerator : slope / h) / denominator;
  }
  return formula;
}

Samples::Formula Samples::formula(const Stretch& stretch, double t, int derivative) {
  Point& start = points_[stretch.start];
  const bool is_kept = derivative < derivatives();
  const auto kept_at = [&](const Point& point) -> Formula {
    return {1, {is_kept ? 1.0 : 0.0}, {point.first_vector + (is_kept ? derivative : 0)}};
  };
  if (stretch.end == stretch.start + 1) return kept_at(start);
  const size_t right = find_step(stretch, t);
  // Beyond a sliver at either end, the nearest value is better than any curve.
  for (const Point* end : {&start, &points_[stretch.end - 1]}) {
    const Point& other = points_[end == &start ? stretch.start + 1 : stretch.end - 2];
    if ((t - end->t) / (end->t - other.t) > 1 && is_kept) return kept_at(*end);
  }
  return kind_ == Interpolation::kHermite ? hermite(right, t, derivative)
                                          : polynomial(stretch, right, t, derivative);
}

void Samples::apply(Formula& formula, int member, N_Vector result) const {
  std::array<N_Vector, kMaxDegree + 1> terms;
  for (int j = 0; j < formula.count; ++j)
    terms[j] = vectors_[formula.vectors[j] + member * derivatives()].get();
  N_VLinearCombination(formula.count, formula.factors.data(), terms.data(), result);
}

}  // namespace gnomon
