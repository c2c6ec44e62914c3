#include "support/test_set.hpp"

#include <cmath>

#include "examples/pollu.h"

namespace test {
namespace {

int rober(double /*t*/, const double* y, double* f) {
  f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
  f[2] = 3e7 * y[1] * y[1];
  f[1] = -f[0] - f[2];
  return 0;
}

int hires(double /*t*/, const double* y, double* f) {
  const double binding = 280 * y[5] * y[7];
  f[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
  f[1] = 1.71 * y[0] - 8.75 * y[1];
  f[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
  f[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
  f[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
  f[5] = -binding + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
  f[6] = binding - 1.81 * y[6];
  f[7] = -f[6];
  return 0;
}

int orego(double /*t*/, const double* y, double* f) {
  f[0] = 77.27 * (y[1] + y[0] * (1 - 8.375e-6 * y[0] - y[1]));
  f[1] = (y[2] - (1 + y[0]) * y[1]) / 77.27;
  f[2] = 0.161 * (y[0] - y[2]);
  return 0;
}

int vdpol(double /*t*/, const double* y, double* f) {
  f[0] = y[1];
  f[1] = ((1 - y[0] * y[0]) * y[1] - y[0]) / 1e-6;
  return 0;
}

Problem pollu() {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    pollu_rates(y, f);
    return 0;
  };
  Problem problem = {"POLLU", rhs, {}, kPolluEnd, {}, 1e-6};
  for (const auto& species : kPollu) {
    problem.initial.push_back(species.initial);
    problem.reference.push_back(species.reference);
  }
  return problem;
}

}  // namespace

std::vector<Problem> stiff_test_set() {
  return {
      {"ROBER",
       rober,
       {1, 0, 0},
       1e11,
       {0.2083340149701255e-07, 0.8333360770334713e-13, 0.9999999791665050},
       1e-10},
      {"HIRES",
       hires,
       {1, 0, 0, 0, 0, 0, 0, 0.0057},
       321.8122,
       {0.7371312573325668e-3, 0.1442485726316185e-3, 0.5888729740967575e-4, 0.1175651343283149e-2,
        0.2386356198831331e-2, 0.6238968252742796e-2, 0.2849998395185769e-2, 0.2850001604814231e-2},
       1e-4},
      {"OREGO",
       orego,
       {1, 2, 3},
       360,
       {0.1000814870318523e1, 0.1228178521549917e4, 0.1320554942846706e3},
       1e-2},
      {"VDPOL", vdpol, {2, 0}, 2, {0.1706167732170483e1, -0.8928097010247975}, 1e-2},
      pollu()};
}

Problem decay(double end) {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    f[0] = -y[0];
    return 0;
  };
  return {"decay", rhs, {1}, end, {std::exp(-end)}};
}

Problem oscillator(double end) {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    f[0] = y[1];
    f[1] = -y[0];
    return 0;
  };
  return {"oscillator", rhs, {1, 0}, end, {std::cos(end), -std::sin(end)}};
}

Problem chain(size_t n, double coupling) {
  const auto exact = [](double t, size_t i) { return 2 + std::sin(t + static_cast<double>(i)); };
  const auto rhs = [=](double t, const double* y, double* f) {
    const auto miss = [&](size_t i) { return i < n ? y[i] - exact(t, i) : 0; };
    for (size_t i = 0; i < n; ++i) {
      f[i] = coupling * (miss(i - 1) - 2 * miss(i) + miss(i + 1)) - y[i] * y[i] +
             std::pow(exact(t, i), 2) + std::cos(t + static_cast<double>(i));
    }
    return 0;
  };
  Problem problem = {"chain", rhs, {}, 2, {}};
  for (size_t i = 0; i < n; ++i) {
    problem.initial.push_back(exact(0, i));
    problem.reference.push_back(exact(problem.end, i));
  }
  return problem;
}

double mixed_error(const Problem& problem, const Values& y) {
  Values errors;
  for (size_t i = 0; i < y.size(); ++i)
    errors.push_back((y[i] - problem.reference[i]) /
                     (std::abs(problem.reference[i]) + problem.scale));
  return distance(errors, Values(y.size()));
}

}  // namespace test
