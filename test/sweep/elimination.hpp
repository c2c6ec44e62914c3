// Gaussian elimination with partial pivoting, so that the references owe nothing to the library.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

namespace sweep {

using Complex = std::complex<double>;

// A complex matrix with entries up to `band` places from the diagonal. Fill it, factor it, and
// solve.
class Elimination {
 public:
  Elimination(size_t n, size_t band)
      : n_(n), band_(band), stride_(std::min(n, 3 * band)), entries_(n * stride_ + n), pivots_(n) {}

  Complex& at(size_t row, size_t column) { return entries_[row * stride_ + column]; }
  const Complex& at(size_t row, size_t column) const { return entries_[row * stride_ + column]; }

  // A singular matrix leads to NaN in the solutions.
  void factor() {
    const auto size = [](Complex z) { return std::abs(z.real()) + std::abs(z.imag()); };
    for (size_t k = 0; k < n_; ++k) {
      const size_t rows = rows_end(k), columns = columns_end(k);
      size_t& pivot = pivots_[k] = k;
      for (size_t i = k + 1; i < rows; ++i)
        if (size(at(i, k)) > size(at(pivot, k))) pivot = i;
      for (size_t j = k; j < columns; ++j) std::swap(at(k, j), at(pivot, j));
      at(k, k) = 1.0 / at(k, k);
      for (size_t i = k + 1; i < rows; ++i) {
        if (at(i, k) == 0.0) continue;
        const Complex multiplier = at(i, k) = product(at(i, k), at(k, k));
        for (size_t j = k + 1; j < columns; ++j) at(i, j) -= product(multiplier, at(k, j));
      }
    }
  }

  void solve(std::vector<Complex>& x) const {
    for (size_t k = 0; k < n_; ++k) {
      std::swap(x[k], x[pivots_[k]]);
      const Complex known = x[k];
      for (size_t i = k + 1, end = rows_end(k); i < end; ++i) x[i] -= product(at(i, k), known);
    }
    for (size_t k = n_; k-- > 0;) {
      Complex sum = x[k];
      for (size_t j = k + 1, end = columns_end(k); j < end; ++j) sum -= product(at(k, j), x[j]);
      x[k] = product(sum, at(k, k));
    }
  }

 private:
  // The operator's care for infinities would triple the time.
  static Complex product(Complex a, Complex b) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
  }
  size_t rows_end(size_t k) const { return std::min(n_, k + band_ + 1); }
  size_t columns_end(size_t k) const { return std::min(n_, k + 2 * band_ + 1); }

  size_t n_, band_, stride_;
  std::vector<Complex> entries_;
  std::vector<size_t> pivots_;
};

}  // namespace sweep
