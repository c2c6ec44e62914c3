// The test set's problems from chemistry, and van der Pol's oscillator.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>

#include "sweep/bari_emep_mechanism.hpp"
#include "sweep/bari_solutions.hpp"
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

// A reaction by the numbers of its species.
struct Stoichiometry {
  std::vector<size_t> reactants;
  std::vector<std::pair<size_t, double>> changes;

  explicit Stoichiometry(const std::string& equation) {
    bool is_product = false;
    double count = 1;
    for (size_t at = 0, end = 0; at < equation.size(); at = end + 1) {
      end = std::min(equation.find(' ', at), equation.size());
      const std::string word = equation.substr(at, end - at);
      const size_t species = std::ranges::find(emep::kSpecies, word) - emep::kSpecies;
      if (species < std::size(emep::kSpecies)) {
        if (!is_product) reactants.push_back(species);
        changes.emplace_back(species, is_product ? count : -count);
      } else if (word == "->") {
        is_product = true;
      } else {
        count = word == "+" ? 1 : std::strtod(word.c_str(), nullptr);
      }
    }
  }
};

// Five days of summer at 50 degrees north. The sun shines from 4:00 to 20:00, and the formula for
// the humidity starts again at midnight.
Problem ozone() {
  std::vector<Stoichiometry> reactions;
  for (const emep::Reaction& reaction : emep::kReactions) reactions.emplace_back(reaction.equation);
  const auto rhs = [=](double t, const double* y, double* f) {
    constexpr double kDegree = std::numbers::pi / 180, kKelvin = 298;
    const double hour = std::fmod(t, 86400) / 3600;
    const bool is_day = hour >= 4 && hour < 20;
    const double sun =
        std::sin(50 * kDegree) * std::sin(23.5 * kDegree) -
        std::cos(50 * kDegree) * std::cos(23.5 * kDegree) * std::cos(15 * kDegree * hour);
    const double heat = (597.3 - 0.57 * (kKelvin - 273.16)) * 18 / 1.986;
    const double water = 61.078 * std::exp(heat * (1 / 273.16 - 1 / kKelvin)) /
                         (1.38e-16 * kKelvin) *
                         (66.5 + 23 * std::sin(2.43 - 7.93e-5 * 3600 * hour));
    std::fill_n(f, std::size(emep::kSpecies), 0);
    for (size_t k = 0; k < reactions.size(); ++k) {
      const emep::Reaction& reaction = emep::kReactions[k];
      double rate = reaction.constant;
      if (reaction.factor == emep::kLight)
        rate *= is_day ? std::exp(-reaction.extinction / sun) : 0;
      if (reaction.factor == emep::kWater) rate *= water;
      if (reaction.factor == emep::kDeposition && !is_day) rate /= 4;
      for (const size_t species : reactions[k].reactants) rate *= y[species];
      for (const auto& [species, count] : reactions[k].changes) f[species] += count * rate;
    }
    return 0;
  };
  Values jumps;
  for (int hour = 5; hour < 116; ++hour)
    if (hour % 24 == 0 || hour % 24 == 4 || hour % 24 == 20) jumps.push_back(3600 * hour);
  return {.name = "EMEP",
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .start = 4 * 3600,
          .end = 116 * 3600,
          .initial = runs({{1, 1e9},
                           {2, 5e9},
                           {1, 3.8e12},
                           {1, 3.5e13},
                           {8, 1e7},
                           {1, 5e11},
                           {23, 100},
                           {1, 1e-3},
                           {28, 100}}),
          .listed_jumps = jumps,
          .scales = {1e6},
          .tightest = 1e-8,
          .stated_conditioning = 1,
          .published = published::kEmep};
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
  for (const auto make : {e5, chemakzo, medakzo, ozone}) all.push_back(make());
  return all;
}

}  // namespace sweep
