// Problems with three parameters, whose derivatives of any order come from dual numbers.
#pragma once

#include <cmath>
#include <numbers>

#include "support/support.hpp"

namespace test {

// value + slope e, where e^2 = 0
template <class T>
struct Dual {
  Dual(double constant = 0) : value(constant), slope(0) {}
  Dual(T at, T along) : value(at), slope(along) {}

  friend Dual operator+(Dual a, Dual b) { return {a.value + b.value, a.slope + b.slope}; }
  friend Dual operator-(Dual a, Dual b) { return {a.value - b.value, a.slope - b.slope}; }
  friend Dual operator*(Dual a, Dual b) {
    return {a.value * b.value, a.value * b.slope + a.slope * b.value};
  }
  friend Dual operator/(Dual a, Dual b) {
    return {a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
  }
  friend Dual exp(Dual a) {
    using std::exp;
    return {exp(a.value), exp(a.value) * a.slope};
  }

  T value;
  T slope;
};

template <class T>
using Of = std::vector<T>;

template <class T>
Of<Dual<T>> moving(const Of<T>& at, const Of<T>& along) {
  Of<Dual<T>> result;
  for (size_t i = 0; i < at.size(); ++i) result.emplace_back(at[i], along[i]);
  return result;
}

template <class T>
Of<T> slopes_of(const Of<Dual<T>>& duals) {
  Of<T> result;
  for (const Dual<T>& dual : duals) result.push_back(dual.slope);
  return result;
}

template <class T = double>
Of<T> unit(size_t n, size_t i) {
  Of<T> result(n, T(0));
  if (i < n) result[i] = T(1);
  return result;
}

inline constexpr int kParameters = 3;

struct Model {
  enum Kind {
    kChain,      // two reactions in a row, beside logistic growth
    kRobertson,  // stiff, and without a closed form
    kHeat,       // a decaying sine mode on 21 points; its Jacobian is tridiagonal
  };

  explicit Model(Kind which) : kind(which) {
    if (kind == kRobertson) *this = {kind, {0.04, 1e4, 3e7}, {1, 0, 0}, 40};
    if (kind != kHeat) return;
    p = {20, 0.3, 0.5};
    initial.resize(21);
    for (size_t i = 0; i < initial.size(); ++i)
      initial[i] = std::sin(kAngle * static_cast<double>(i + 1));
  }
  Model(Kind which, Values parameters, Values y0, double t_end)
      : kind(which), p(std::move(parameters)), initial(std::move(y0)), end(t_end) {}

  size_t size() const { return initial.size(); }

  template <class T>
  Of<T> f(const Of<T>& y, const Of<T>& k) const {
    if (kind == kChain)
      return {0 - k[0] * y[0], k[0] * y[0] - k[1] * y[1], k[2] * y[2] * (1 - y[2])};
    if (kind == kRobertson) {
      const T first = k[1] * y[1] * y[2] - k[0] * y[0];
      const T third = k[2] * y[1] * y[1];
      return {first, 0 - first - third, third};
    }
    Of<T> result;
    for (size_t i = 0; i < y.size(); ++i) {
      const T sides = (i > 0 ? y[i - 1] : T(0)) + (i + 1 < y.size() ? y[i + 1] : T(0));
      result.push_back(k[0] * (sides - 2 * y[i]) - (k[1] + k[2] * k[2]) * y[i]);
    }
    return result;
  }

  template <class T>
  Of<T> solution(double t, const Of<T>& k) const {
    using std::exp;
    if (kind == kChain) {
      const T first = exp(0 - k[0] * t);
      return {first, k[0] / (k[1] - k[0]) * (first - exp(0 - k[1] * t)),
              1 / (1 + 9 * exp(0 - k[2] * t))};
    }
    Of<T> result;
    for (const double y0 : initial)
      result.push_back(y0 * exp((k[0] * (2 * std::cos(kAngle) - 2) - k[1] - k[2] * k[2]) * t));
    return result;
  }

  // The chain's quadrature: its integrand, and its value.
  template <class T>
  static T integrand(const Of<T>& y, const Of<T>& k) {
    return k[0] * y[1];
  }
  template <class T>
  T integral(double t, const Of<T>& k) const {
    const Of<T> y = solution(t, k);
    return k[0] / k[1] * (1 - y[0] - y[1]);
  }

  // The adjoints are for the objective y[1] + y[2].
  template <class T>
  static T objective(const Of<T>& y) {
    return y[1] + y[2];
  }
  Values objective_gradient() const {
    Values gradient(size());
    gradient[1] = gradient[2] = 1;
    return gradient;
  }

  // -lambda . df/dy, or -lambda . df/dp
  template <class T>
  Of<T> pull_back(const Of<T>& y, const Of<T>& k, const Of<T>& lambda, bool by_parameters) const {
    Of<T> result(by_parameters ? k.size() : y.size(), T(0));
    for (size_t j = 0; j < result.size(); ++j) {
      const Of<T> column = slopes_of(f(moving(y, unit<T>(y.size(), by_parameters ? SIZE_MAX : j)),
                                       moving(k, unit<T>(k.size(), by_parameters ? j : SIZE_MAX))));
      for (size_t i = 0; i < y.size(); ++i) result[j] = result[j] - lambda[i] * column[i];
    }
    return result;
  }

  Of<Dual<double>> along(size_t parameter) const { return moving(p, unit(kParameters, parameter)); }
  Values sensitivity(double t, size_t parameter) const {
    return slopes_of(solution(t, along(parameter)));
  }

  static constexpr double kAngle = std::numbers::pi / 22;

  Kind kind;
  Values p = {1.3, 0.4, 0.9};
  Values initial = {1, 0, 0.1};
  double end = 3;
};

}  // namespace test
