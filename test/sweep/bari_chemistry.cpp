// The test set's problems from chemistry, and van der Pol's oscillator.
#include <cmath>

#include "sweep/problem.hpp"

namespace sweep {
namespace {

// Pyrolysis. Of the test set's four species the third is left out, since it is the second less the
// fourth. As an unknown it would keep round-off from the time when all three are 10^12 times
// larger, which is also why the published values miss that relation by 1.3e-25.
Problem e5() {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    const double third = y[1] - y[2], start = 7.89e-10 * y[0], attack = 1.1e7 * y[0] * third;
    f[0] = -start - attack;
    f[1] = start - 1.13e9 * y[1] * third;
    f[2] = attack - 1.13e3 * y[2];
    return 0;
  };
  return {.name = "E5",
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .end = 1e13,
          .initial = {1.76e-3, 0, 0},
          .scales = {1e-22},
          .decades = 13,
          .published = {0, 0.8867655517642120e-22, 0},
          .published_error = 1e-3};
}

// Akzo Nobel's reactor, in which two species are mixed while carbon dioxide is added.
Problem chemakzo() {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    if (y[1] < 0) return 1;
    const double root = std::sqrt(y[1]);
    const double r1 = 18.7 * y[0] * y[0] * y[0] * y[0] * root;
    const double r2 = 0.58 * (y[2] * y[3] - y[0] * y[4] / 34.4);
    const double r4 = 0.09 * y[0] * y[3] * y[3];
    const double r5 = 0.42 * y[5] * y[5] * root;
    f[0] = -2 * r1 + r2 - r4;
    f[1] = -0.5 * r1 - r4 - 0.5 * r5 + 3.3 * (0.9 / 737 - y[1]);
    f[2] = r1 - r2;
    f[3] = -r2 - 2 * r4;
    f[4] = r2 + r5;
    f[5] = 115.83 * y[0] * y[3] - y[5];
    return 0;
  };
  return {.name = "CHEMAKZO",
          .form = Form::kIndexOne,
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .mass = diagonal_matrix({1, 1, 1, 1, 1, 0}),
          .end = 180,
          .initial = {0.444, 0.00123, 0, 0.007, 0, 115.83 * 0.444 * 0.007},
          .scales = {1e-3},
          .published = {0.1150794920661702, 0.1203831471567715e-2, 0.1611562887407974,
                        0.3656156421249283e-3, 0.1708010885264404e-1, 0.4873531310307455e-2}};
}

// Antibodies diffuse into tissue and bind to it. Each of 200 points has the two concentrations.
Problem medakzo() {
  static constexpr int kPoints = 200;
  const auto rhs = [](double t, const double* y, double* f) {
    for (int j = 1; j <= kPoints; ++j, y += 2, f += 2) {
      f[0] = f[1] = -100 * y[0] * y[1];
      if (j == kPoints) break;
      const double z = static_cast<double>(j) / kPoints - 1;
      const double left = j > 1 ? y[-2] : t <= 5 ? 2 : 0, right = y[2];
      f[0] += z * z * z * kPoints / 16 * (right - left + z * kPoints * (left - 2 * y[0] + right));
    }
    return 0;
  };
  Problem problem = {.name = "MEDAKZO",
                     .stiffness = Stiffness::kStiff,
                     .rhs = rhs,
                     .bandwidth = 2,
                     .end = 20,
                     .listed_jumps = {5},
                     .stated_conditioning = 3,
                     .published = Values(2 * kPoints, kUnknown)};
  for (int i = 0; i < 2 * kPoints; ++i) problem.initial.push_back(i % 2);
  problem.published[78] = 0.2339942217046434e-3;
  problem.published[132] = 0.3576835958481664e-3;
  problem.published[170] = 0.3085949832350532e-3;
  problem.published[198] = 0.1173741304462833e-3;
  problem.published[199] = 0.6190822732534586e-5;
  problem.published[79] = problem.published[133] = problem.published[171] = 0;
  return problem;
}

}  // namespace

Problems bari_chemistry() {
  Problems all;
  for (const test::Problem& known : test::stiff_test_set()) {
    all.push_back({.name = known.name,
                   .stiffness = Stiffness::kStiff,
                   .rhs = known.rhs,
                   .end = known.end,
                   .initial = known.initial,
                   .scales = {known.scale},
                   .decades = known.name == "ROBER" ? 14.0 : 0.0,
                   .published = known.reference});
  }
  for (const auto make : {e5, chemakzo, medakzo}) all.push_back(make());
  return all;
}

}  // namespace sweep
