#include "sweep/problem.hpp"

#include <algorithm>
#include <cmath>

namespace sweep {

bool Problem::is_multiplier(size_t i) const {
  return std::find(multipliers.begin(), multipliers.end(), i) != multipliers.end();
}

int Problem::residual(double t, const double* y, const double* yp, double* out) const {
  if (implicit) return implicit(t, y, yp, out);
  if (const int flag = rhs(t, y, out)) return flag;
  for (size_t i = 0; i < size(); ++i) {
    double product = mass.empty() ? yp[i] : 0;
    for (size_t j = 0; j < mass.size(); ++j) product += mass[i][j] * yp[j];
    out[i] = product - out[i];
  }
  return 0;
}

double Problem::norm(const Values& difference, const Values& y) const {
  double greatest = 0;
  for (size_t i = 0; i < size(); ++i) {
    const double relative = std::abs(difference[i]) / (std::abs(y[i]) + scale(i));
    if (std::isnan(relative)) return kInfinity;
    if (relative > greatest && !is_multiplier(i)) greatest = relative;
  }
  return greatest;
}

double Problem::distance(const Values& computed, const Values& y) const {
  Values difference = computed;
  for (size_t i = 0; i < size(); ++i) difference[i] -= y[i];
  return norm(difference, y);
}

Residual semi_explicit(const Values& diagonal, const Rhs& rhs) {
  return [=](double t, const double* y, const double* yp, double* out) {
    const int flag = rhs(t, y, out);
    for (size_t i = 0; i < diagonal.size(); ++i) out[i] = diagonal[i] * yp[i] - out[i];
    return flag;
  };
}

std::vector<Values> diagonal_matrix(const Values& diagonal) {
  std::vector<Values> rows(diagonal.size(), Values(diagonal.size()));
  for (size_t i = 0; i < diagonal.size(); ++i) rows[i][i] = diagonal[i];
  return rows;
}

Values runs(std::initializer_list<std::pair<size_t, double>> parts) {
  Values values;
  for (const auto& [length, value] : parts) values.insert(values.end(), length, value);
  return values;
}

std::vector<size_t> indices(size_t first, size_t end) {
  std::vector<size_t> all;
  for (size_t i = first; i < end; ++i) all.push_back(i);
  return all;
}

Problems all_problems() {
  Problems all;
  for (const auto group :
       {awkward_problems, bari_chemistry, bari_circuits, bari_gates, bari_mechanics})
    for (Problem& problem : group()) all.push_back(std::move(problem));
  return all;
}

}  // namespace sweep
