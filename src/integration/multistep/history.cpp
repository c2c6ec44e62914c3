#include "integration/multistep/history.hpp"

#include <cmath>

#include "core/unchecked.hpp"

namespace gnomon::multistep {

bool History::take_vectors(VectorBlock& block, int capacity) {
  capacity_ = capacity;
  if (!block.take(weights_) || !block.take(correction_)) return false;
  for (int j = 0; j <= capacity; ++j) {
    if (!block.take(columns_[j])) return false;
  }
  return block.take(prediction_);
}

void History::predict(int order, N_Vector y) {
  for (int sweep = 0; sweep < order && !shifted_; ++sweep) {
    for (int j = order - 1; j >= sweep; --j)
      unchecked::linear_sum(1, column(j), 1, column(j + 1), j == 0 ? prediction_.get() : column(j));
  }
  shifted_ = true;
  unchecked::scale(1, prediction_.get(), y);
}

void History::retract(int order) {
  if (!std::exchange(shifted_, false)) return;
  for (int sweep = 0; sweep < order; ++sweep) {
    for (int j = order - 1; j >= std::max(sweep, 1); --j)
      unchecked::linear_sum(1, column(j), -1, column(j + 1), column(j));
  }
}

N_Vector History::prediction(int /*order*/) { return shifted_column(0); }

void History::residual(CorrectorTerms terms, bool first, N_Vector f, N_Vector b) {
  std::array factors = {terms.gamma, -terms.slope_factor, -1.0};
  std::array vectors = {f, slope(), correction()};
  unchecked::combine(first ? 2 : 3, factors.data(), vectors.data(), b);
}

void History::equation(CorrectorTerms terms, bool fixed_point, N_Vector tried, N_Vector f,
                       N_Vector result) {
  if (rate_ != nullptr) return unchecked::scale(1, f, result);
  residual(terms, true, f, result);
  if (!fixed_point) unchecked::linear_sum(1, tried, -1, result, result);
}

CorrectionNorms History::correct(bool first, double factor, N_Vector x, N_Vector y) {
  first ? unchecked::scale(factor, x, correction())
        : unchecked::linear_sum(factor, x, 1, correction(), correction());
  unchecked::linear_sum(1, prediction_.get(), 1, correction(), y);
  const double total = N_VWrmsNorm(correction(), weights());
  return {first ? total : factor * N_VWrmsNorm(x, weights()), total};
}

CorrectionNorms History::iterate(CorrectorTerms terms, bool first, N_Vector f, N_Vector y,
                                 N_Vector scratch) {
  residual(terms, first, f, scratch);
  return correct(first, 1, scratch, y);
}

void History::integrate(CorrectorTerms terms, N_Vector f, N_Vector y) {
  residual(terms, true, f, correction());
  unchecked::linear_sum(1, y, 1, correction(), y);
}

NeighbourNorms History::neighbour_norms(int order, double l_top, double quotient,
                                        N_Vector scratch) {
  unchecked::linear_sum(l_top, correction(), 1, column(order), scratch);
  const double top = N_VWrmsNorm(scratch, weights());
  if (quotient == 0) return {top, 0};
  unchecked::linear_sum(-quotient, saved_correction(), 1, correction(), scratch);
  return {top, N_VWrmsNorm(scratch, weights())};
}

bool History::accept(int order, const Polynomial& l, const Acceptance& extras) {
  unchecked::linear_sum(1, prediction_.get(), 1, correction(), state());
  shifted_ = false;
  add_multiples(1, order, 1, l, correction());
  if (extras.save_correction) unchecked::scale(1, correction(), saved_correction());
  return false;
}

void History::add_multiples(int first, int last, double factor, const Polynomial& p, N_Vector v) {
  if (first > last) return;
  Polynomial factors;
  std::array<N_Vector, kMaxOrder + 1> targets{};
  for (int j = first; j <= last; ++j) {
    factors[j - first] = factor * p[j];
    targets[j - first] = shifted_column(j);
  }
  unchecked::add_multiples(last - first + 1, factors.data(), v, targets.data());
}

void History::add_to_attempt(int order, Polynomial p, N_Vector v) {
  // Columns that are still about the start of the step take p(x - 1).
  for (int sweep = 0; sweep < order && !shifted_; ++sweep) {
    for (int j = order - 1; j >= sweep; --j) p[j] -= p[j + 1];
  }
  add_multiples(0, order, 1, p, v);
}

void History::rescale(int order, double eta) {
  Polynomial factors;
  std::array<N_Vector, kMaxOrder> targets{};
  for (int j = 0; j < order; ++j) {
    factors[j] = j == 0 ? eta : eta * factors[j - 1];
    targets[j] = column(j + 1);
  }
  N_VScaleVectorArray(order, factors.data(), targets.data(), targets.data());
}

void History::raise_order(int order, const Polynomial& p) {
  unchecked::scale(p[order + 1], correction(), column(order + 1));
  if (p[order + 1] != 0) add_multiples(p[1] != 0 ? 1 : 2, order, 1, p, correction());
}

void History::lower_order(int order, const Polynomial& p) {
  add_multiples(p[1] != 0 ? 1 : 2, order - 1, -1, p, column(order));
}

// The terms go from the highest, which is the smallest, down.
void History::interpolate(int order, double x, int k, double scale, N_Vector result) const {
  if (shifted_) x -= 1;
  if (x == 0) order = k;
  Polynomial factors;
  std::array<N_Vector, kMaxOrder + 1> terms{};
  double power = scale;
  for (int j = k; j <= order; ++j, power *= x) {
    factors[order - j] = power;
    for (int i = j; i > j - k; --i) factors[order - j] *= i;
    terms[order - j] = shifted_column(j);
  }
  N_VLinearCombination(order - k + 1, factors.data(), terms.data(), result);
}

}  // namespace gnomon::multistep
