#include "idas/diagnosis.hpp"

#include <numeric>

#include "core/scatter.hpp"
#include "core/vector_access.hpp"

namespace gnomon::idas {
namespace {

// Adds `before` and the first few of name[i] for which holds(i); false if there is none.
template <class Holds, class Detail>
bool list(Message& message, const char* before, const char* name, size_t n, Holds holds,
          Detail detail) {
  constexpr size_t kMost = 4;
  size_t count = 0;
  for (size_t i = 0; i < n; ++i) {
    if (!holds(i) || count++ >= kMost) continue;
    message.add("%s %s[%zu]", count == 1 ? before : ",", name, i);
    detail(i);
  }
  if (count > kMost) message.add(" and %zu more", count - kMost);
  if (count > 0) message.add(".");
  return count > 0;
}

template <class Holds>
bool list(Message& message, const char* before, const char* name, size_t n, Holds holds) {
  return list(message, before, name, n, holds, [](size_t /*i*/) {});
}

void divide(std::span<double> values, double divisor) {
  for (double& value : values) value = divisor > 0 ? value / divisor : value;
}

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

Diagnosis::Diagnosis(const NewtonPoint& point, double t, N_Vector y, N_Vector kinds,
                     List<double>& numbers)
    : point_(point), t_(t), numbers_(numbers) {
  const std::span<const double> values = host_elements(y);
  if (values.empty() || std::ssize(values) != length_if_known(y)) return;
  // A rank that has all the elements must not evaluate without the others.
  if (N_VGetCommunicator(y) != nullptr) return;
  n_ = values.size();
  y_ = values.data();
  rate_ = N_VGetArrayPointer(point.yp);
  weights_ = N_VGetArrayPointer(point.weights);
  kinds_ = kinds != nullptr ? N_VGetArrayPointer(kinds) : nullptr;
}

// Away from zero, so that the signs stay.
double Diagnosis::y_at(size_t j, int moved) const {
  const double size = 1e-4 * std::abs(y_[j]) + 100 / weights_[j];
  return y_[j] + std::copysign(size, y_[j]) * (1 + 2 * moved + scatter(j + moved * n_));
}

double Diagnosis::rate_at(size_t j, int moved) const {
  const double size = moved != 0 ? 1 + std::abs(rate_[j]) : 100 / weights_[j];
  return rate_[j] + std::copysign(size, rate_[j]) * (1 + scatter(j + 2 * n_));
}

template <class Y, class Rate>
bool Diagnosis::evaluate(Y y, Rate rate, N_Vector f) {
  for (size_t j = 0; j < n_; ++j) {
    N_VGetArrayPointer(point_.scratch[0])[j] = y(j);
    N_VGetArrayPointer(point_.moved_yp)[j] = rate(j);
  }
  return n_ > 0 && point_.evaluate(point_.rhs, t_, point_.scratch[0], f) == 0 &&
         std::ranges::all_of(host_elements(f), [](double value) { return std::isfinite(value); });
}

bool Diagnosis::find_inconsistency(Message& message, double h) {
  const auto slack = [&](size_t j) { return std::copysign((1 + scatter(j)) / weights_[j], y_[j]); };
  if (!evaluate([&](size_t j) { return y_[j]; }, [&](size_t j) { return rate_[j]; },
                point_.scratch[1]) ||
      !evaluate([&](size_t j) { return y_[j] + slack(j); },
                [&](size_t j) { return rate_[j] + slack(j) / h; }, point_.scratch[2]))
    return false;
  const double* f = N_VGetArrayPointer(point_.scratch[1]);
  const double* beside = N_VGetArrayPointer(point_.scratch[2]);
  const bool found = list(
      message, " The initial values are inconsistent:", "F", n_,
      [&](size_t i) { return std::abs(f[i]) > 0.3 * std::abs(beside[i] - f[i]); },
      [&](size_t i) { message.add(" = %g", f[i]); });
  if (found) message.add(" Correct y0 and yp0, or call IDACalcIC.");
  return found;
}

// With F at the unmoved point in scratch[1].
template <class Moves>
bool Diagnosis::find_unmoved(Message& message, const char* before, Moves moves_y,
                             bool moves_rates) {
  if (!evaluate([&](size_t j) { return y_at(j, moves_y(j)); },
                [&](size_t j) { return rate_at(j, moves_rates); }, point_.scratch[2]))
    return false;
  const double* f = N_VGetArrayPointer(point_.scratch[1]);
  const double* moved = N_VGetArrayPointer(point_.scratch[2]);
  return list(message, before, "F", n_, [&](size_t i) { return f[i] == moved[i]; });
}

bool Diagnosis::take_derivatives(bool rates_vary) {
  numbers_.shrink(0);
  if (n_ > kMaxDense || !numbers_.resize(3 * n_ * (n_ + 1))) return false;
  for (size_t column = 0; column < (rates_vary ? 2 : 1) * n_; ++column) {
    if (!evaluate([&](size_t j) { return y_at(j, j == column); },
                  [&](size_t j) { return rate_at(j, n_ + j == column); }, point_.scratch[2]))
      return false;
    const double* f = N_VGetArrayPointer(point_.scratch[1]);
    const double* moved = N_VGetArrayPointer(point_.scratch[2]);
    for (size_t i = 0; i < n_; ++i) {
      row(i)[column] = moved[i] - f[i];
      if (moved[i] != f[i]) row(n_)[column] = 1;
    }
  }
  return true;
}

bool Diagnosis::find_wrong_kinds(Message& message) const {
  const std::span<const double> has_rate = row(n_).subspan(n_);
  const auto marked = [&](double kind) {
    return [&, kind](size_t j) { return kinds_[j] == kind && has_rate[j] != kind; };
  };
  const bool some =
      list(message, " F has no derivative of these, but id marks them differential:", "y", n_,
           marked(1));
  return list(message, " F has the derivative of these, but id marks them algebraic:", "y", n_,
              marked(0)) ||
         some;
}

// Gram and Schmidt's method on the rows, once they and the columns have the same scale.
bool Diagnosis::find_dependence(Message& message) {
  const size_t width = 2 * n_;
  const auto normalise = [&](size_t i) {
    const double length = std::sqrt(dot(row(i).first(width), row(i)));
    divide(row(i), length);
    return length;
  };
  for (size_t i = 0; i < n_; ++i) normalise(i);
  for (size_t j = 0; j < width; ++j) {
    double greatest = 1e-6;  // less may be round-off
    for (size_t i = 0; i < n_; ++i) greatest = std::max(greatest, std::abs(row(i)[j]));
    for (size_t i = 0; i < n_; ++i) row(i)[j] /= greatest;
  }
  for (size_t i = 0; i < n_; ++i) {
    normalise(i);
    row(i)[width + i] = 1;
    for (size_t k = 0; k < i; ++k) {
      const double share = dot(row(i).first(width), row(k));
      for (size_t j = 0; j < 3 * n_; ++j) row(i)[j] -= share * row(k)[j];
    }
    if (dot(row(i).first(width), row(i)) > 1e-16) {
      normalise(i);
      continue;
    }
    return list(message, " The matrix is singular because these equations repeat each other:", "F",
                n_, [&](size_t k) { return std::abs(row(i)[width + k]) > 1e-6; });
  }
  return false;
}

bool Diagnosis::find_structure(Message& message, bool rates_vary) {
  if (!evaluate([&](size_t j) { return y_at(j, 0); }, [&](size_t j) { return rate_at(j, 0); },
                point_.scratch[1]))
    return false;
  if (find_unmoved(
          message, " The matrix is singular because these equations involve no unknown:",
          [](size_t /*j*/) { return true; }, rates_vary))
    return true;
  const double* kinds = kinds_;
  if (take_derivatives(rates_vary)) {
    const std::span<const double> is_used = row(n_);
    if (list(message, " The matrix is singular because no equation involves", "y", n_,
             [&](size_t j) { return is_used[j] == 0 && is_used[n_ + j] == 0; }) ||
        find_dependence(message) || (rates_vary && kinds_ != nullptr && find_wrong_kinds(message)))
      return true;
    kinds = &is_used[n_];
  }
  if (!rates_vary || kinds == nullptr ||
      !find_unmoved(
          message,
          " The index is above 1, since these involve neither y' nor an algebraic variable:",
          [&](size_t j) { return kinds[j] == 0; }, true))
    return false;
  message.add(
      " Differentiate them, or for index 2 start from consistent values and call IDASetId and "
      "IDASetSuppressAlg.");
  return true;
}

}  // namespace gnomon::idas
