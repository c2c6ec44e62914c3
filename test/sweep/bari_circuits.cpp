// The test set's electrical circuits, and its network of water tubes.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "sweep/bari_solutions.hpp"
#include "sweep/problem.hpp"
#include "sweep/pulse.hpp"

namespace sweep {
namespace {

using std::numbers::pi;

// A ring of four diodes mixes a signal of 1 kHz with one of 10 kHz: 7 voltages and 8 currents.
Problem ringmod() {
  const auto rhs = [](double t, const double* y, double* f) {
    constexpr double kC = 1.6e-8, kCs = 2e-12, kCp = 1e-8, kR = 25e3, kLs = 5e-4, kRg = 17.3;
    const double carrier = y[6] + 2 * std::sin(2e4 * pi * t);
    double diodes[] = {y[2] - y[4] - carrier, y[5] - y[3] - carrier, y[3] + y[4] + carrier,
                       carrier - y[2] - y[5]};
    for (double& value : diodes) {
      if (17.7493332 * value > 300) return 1;
      value = 40.67286402e-9 * std::expm1(17.7493332 * value);
    }
    f[2] = (y[9] - diodes[0] + diodes[3]) / kCs;
    f[3] = (-y[10] + diodes[1] - diodes[2]) / kCs;
    f[4] = (y[11] + diodes[0] - diodes[2]) / kCs;
    f[5] = (-y[12] - diodes[1] + diodes[3]) / kCs;
    f[6] = (-y[6] / 50 + diodes[0] + diodes[1] - diodes[2] - diodes[3]) / kCp;
    for (const int side : {0, 1}) {
      const int a = 9 + 2 * side, b = a + 1;
      f[side] = (y[7 + side] + (y[b] - y[a]) / 2 + y[13 + side] - y[side] / kR) / kC;
      f[7 + side] = -y[side] / 4.45;
      f[a] = (y[side] / 2 - y[a - 7] - kRg * y[a]) / kLs;
      f[b] = (y[b - 7] - y[side] / 2 - kRg * y[b]) / kLs;
    }
    f[13] = (0.5 * std::sin(2e3 * pi * t) - y[0] - (50 + 36.3) * y[13]) / 2e-3;
    f[14] = (-y[1] - (600 + 36.3) * y[14]) / 2e-3;
    return 0;
  };
  return {.name = "RINGMOD",
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .end = 1e-3,
          .initial = Values(15),
          .scales = runs({{7, 1}, {8, 1e-4}}),  // the ringing circuit has 16 kOhm
          .tightest = 1e-7,
          .stated_conditioning = 1,
          .published = published::kRingmod};
}

// An amplifier of two transistors, by the voltages of its 8 nodes.
Problem transamp() {
  const auto rhs = [](double t, const double* y, double* f) {
    constexpr double kR = 9000;
    f[0] = (0.1 * std::sin(200 * pi * t) - y[0]) / 1000;
    for (const int base : {1, 4}) {
      const double* u = y + base;
      if (u[0] - u[1] > 300 * 0.026) return 1;
      const double diode = 1e-6 * std::expm1((u[0] - u[1]) / 0.026);
      f[base] = (6 - 2 * u[0]) / kR - 0.01 * diode;
      f[base + 1] = diode - u[1] / kR;
      f[base + 2] = (6 - u[2]) / kR - 0.99 * diode;
    }
    f[7] = -y[7] / kR;
    return 0;
  };
  std::vector<Values> mass = diagonal_matrix({1e-6, 1e-6, 2e-6, 3e-6, 3e-6, 4e-6, 5e-6, 5e-6});
  for (const size_t k : {0, 3, 6}) mass[k][k + 1] = mass[k + 1][k] = -mass[k][k];
  return {
      .name = "TRANSAMP",
      .form = Form::kIndexOne,
      .stiffness = Stiffness::kStiff,
      .rhs = rhs,
      .mass = mass,
      .end = 0.2,
      .initial = {0, 3, 3, 6, 3, 3, 6, 0},
      .published = {-0.5562145012262709e-2, 3.006522471903042, 2.849958788608128, 2.926422536206241,
                    2.704617865010554, 2.761837778393145, 4.770927631616772, 1.236995868091548}};
}

// The charges on the gate of the pump's transistor, and on each of its source and drain.
std::array<double, 2> transistor_charges(double gate, double source, double drain) {
  constexpr double kGamma = 0.035, kPhi = 1.01, kOxide = 4e-12;
  const double flat_band = 0.2 - kGamma * std::sqrt(kPhi) - kPhi;
  if (gate <= flat_band) return {kOxide * (gate - flat_band), 0};
  const auto [low, high] = std::minmax(source, drain);
  const double bulk = kGamma * std::sqrt(kPhi + low), threshold = flat_band + kPhi + bulk;
  const double near = gate - low - threshold, far = std::max(gate - high - threshold, 0.0);
  if (near <= 0)
    return {kOxide * kGamma * (std::sqrt(kGamma * kGamma / 4 + gate - flat_band) - kGamma / 2), 0};
  const double channel = (near + far - near * far / (near + far)) / 3;
  return {kOxide * (2 * channel + bulk), -kOxide * channel};
}

// A charge pump of 5 charges and 3 voltages, with the time in nanoseconds. The test set adds the
// current of the source. That is the derivative of the first charge, enters no other equation, and
// jumps, so that IDA's Newton iteration cannot pass the first corner with it.
Problem pump() {
  const auto rhs = [](double t, const double* y, double* f) {
    const auto [gate, terminal] = transistor_charges(y[5], y[6], y[7]);
    f[0] = y[0] - gate;
    f[1] = f[3] = 0;
    f[2] = y[2] - terminal;
    f[4] = y[4] - terminal;
    f[5] = y[5] - Pulse{20, 50, 10, 50, 120}.value(t);
    f[6] = y[1] - 1.6e-12 * y[6];
    f[7] = y[3] - 0.4e-12 * y[7];
    return 0;
  };
  std::vector<Values> mass = diagonal_matrix({0, 1, 0, 1, 0, 0, 0, 0});
  mass[1][2] = mass[3][4] = 1;
  // The input has corners, and so have the charges where it passes the threshold of 0.2 V.
  Values corners;
  for (int period = 0; period < 10; ++period)
    for (const double t : {50.0, 50.1, 60.0, 110.0, 119.9, 120.0})
      corners.push_back(120 * period + t);
  return {.name = "PUMP",
          .form = Form::kIndexOne,
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .mass = mass,
          .end = 1200,
          .initial = runs({{1, transistor_charges(0, 0, 0)[0]}, {7, 0}}),
          .hidden_jumps = corners,
          .scales = runs({{5, 1e-12}, {3, 1}}),
          .tightest = 1e-8,
          .max_step = 10,
          .published = runs({{1, 0.126280042987675933e-12}, {7, 0}})};
}

// 18 tubes join 13 nodes, of which 5 and 8 have buffers. The unknowns are the flows, Colebrook and
// White's resistance coefficients, and the pressures.
Problem water() {
  static constexpr double kArea = pi / 4, kViscosity = 1.31e-6, kDensity = 1e3, kLength = 1e3;
  const auto rhs = [](double t, const double* y, double* f) {
    constexpr int kTubes[][2] = {{1, 2},  {2, 3},  {2, 6},   {3, 4},  {3, 5},  {4, 5},
                                 {5, 10}, {6, 5},  {7, 4},   {7, 8},  {8, 5},  {8, 10},
                                 {9, 8},  {11, 9}, {11, 12}, {12, 7}, {12, 8}, {13, 11}};
    constexpr int kPlace[] = {0, 38, 39, 40, 41, 36, 42, 43, 37, 44, 45, 46, 47, 48};  // of a node
    const double hours = t / 3600, supply = 1 - std::cos(std::expm1(-hours));
    std::fill(f + 36, f + 49, 0);
    f[kPlace[1]] = supply / 200;
    f[kPlace[13]] = supply / 80;
    f[kPlace[10]] = -hours * hours * (3 * hours * hours - 92 * hours + 720) / 1e6;
    for (int k = 0; k < 18; ++k) {
      const int from = kPlace[kTubes[k][0]], to = kPlace[kTubes[k][1]];
      const double speed = y[k] / kArea, reynolds = std::abs(speed) / kViscosity,
                   lambda = y[18 + k];
      if (lambda <= 0) return 1;
      const double friction = reynolds > 2300 ? lambda * speed : 32 * kViscosity;
      f[k] = y[from] - y[to] - kDensity * kLength * friction * speed;
      const double inverse_root = 1 / std::sqrt(lambda);
      f[18 + k] = inverse_root - 1.74 +
                  2 * std::log10(4e-4 + 18.7 * inverse_root / std::max(reynolds, 2300.0));
      f[from] -= y[k];
      f[to] += y[k];
    }
    return 0;
  };
  const Values masses =
      runs({{18, kDensity * kLength / kArea}, {18, 0}, {2, 200 / (kDensity * 9.8)}, {11, 0}});
  return {.name = "WATER",
          .form = Form::kImplicit,
          .stiffness = Stiffness::kStiff,
          .implicit = semi_explicit(masses, rhs),
          .end = 17 * 3600,
          .initial = runs({{18, 0}, {18, 0.47519404529185289807e-1}, {13, 109800}}),
          .scales = runs({{36, 1}, {13, 1e6}}),
          .multipliers = indices(38, 49),
          .tightest = 1e-8,
          .published = published::kWater,
          .published_error = 1e-7};
}

}  // namespace

Problems bari_circuits() { return {ringmod(), transamp(), pump(), water()}; }

}  // namespace sweep
