// Small stiff problems, each written once for doubles and for lanes. A Jacobian goes to set(i, j,
// value).
#pragma once

#include <span>
#include <vector>

#include "../examples/ignition/reactor.hpp"
#include "../examples/pollu.h"

// A member varies its values by up to 20%, or within the ranges given, with draw() in [0, 1).
struct Robertson {
  static constexpr size_t kStates = 3;
  static constexpr size_t kParameters = 3;
  static constexpr double kEnd = 1e5;
  static constexpr double kScale = 1e-6;  // of the absolute tolerance to the relative one

  static void start(auto draw, double* y, double* p) {
    y[0] = 1;
    for (const double rate : {0.04, 1e4, 3e7}) *p++ = rate * (0.8 + 0.4 * draw());
  }
  static void slope(auto /*t*/, auto y, auto p, auto f) {
    const auto first = p[1] * y[1] * y[2] - p[0] * y[0];
    const auto last = p[2] * y[1] * y[1];
    f[0] = first;
    f[1] = -first - last;
    f[2] = last;
  }
  static void jacobian(auto /*t*/, auto y, auto p, auto set) {
    set(0, 0, -p[0]);
    set(1, 0, p[0]);
    set(0, 1, p[1] * y[2]);
    set(1, 1, -p[1] * y[2] - 2 * p[2] * y[1]);
    set(2, 1, 2 * p[2] * y[1]);
    set(0, 2, p[1] * y[1]);
    set(1, 2, -p[1] * y[1]);
  }
};

struct Hires {
  static constexpr size_t kStates = 8;
  static constexpr size_t kParameters = 2;
  static constexpr double kEnd = 321.8122;
  static constexpr double kScale = 1e-4;
  static constexpr struct {
    size_t row, column;
    double rate;
  } kLinear[] = {{0, 0, -1.71},  {0, 1, 0.43},   {0, 2, 8.32},  {1, 0, 1.71}, {1, 1, -8.75},
                 {2, 2, -10.03}, {2, 3, 0.43},   {2, 4, 0.035}, {3, 1, 8.32}, {3, 2, 1.71},
                 {3, 3, -1.12},  {4, 4, -1.745}, {4, 5, 0.43},  {4, 6, 0.43}, {5, 3, 0.69},
                 {5, 4, 1.71},   {5, 6, 0.69},   {6, 6, -1.81}, {7, 6, 1.81}};

  static void start(auto draw, double* y, double* p) {
    y[0] = 0.8 + 0.4 * draw();
    y[7] = 0.0057;
    for (const double rate : {280.0, 0.0007}) *p++ = rate * (0.8 + 0.4 * draw());
  }
  static void slope(auto t, auto y, auto p, auto f) {
    const auto binding = p[0] * y[5] * y[7];
    decltype(t) sums[kStates] = {p[1], 0, 0, 0, 0, -binding - 0.43 * y[5], binding, -binding};
    ignition::unrolled<std::size(kLinear)>(
        [&](auto k) { sums[kLinear[k].row] += kLinear[k].rate * y[kLinear[k].column]; });
    ignition::unrolled<kStates>([&](auto i) { f[i] = sums[i]; });
  }
  static void jacobian(auto /*t*/, auto y, auto p, auto set) {
    ignition::unrolled<std::size(kLinear)>(
        [&](auto k) { set(kLinear[k].row, kLinear[k].column, kLinear[k].rate); });
    set(5, 5, -p[0] * y[7] - 0.43);
    set(6, 5, p[0] * y[7]);
    set(7, 5, -p[0] * y[7]);
    set(5, 7, -p[0] * y[5]);
    set(6, 7, p[0] * y[5]);
    set(7, 7, -p[0] * y[5]);
  }
};

struct Pollu {
  static constexpr size_t kStates = kPolluSpecies;
  static constexpr size_t kParameters = kPolluReactions;
  static constexpr double kEnd = 60;
  static constexpr double kScale = 1e-6;

  static void start(auto draw, double* y, double* p) {
    for (const auto& species : kPollu) *y++ = species.initial * (0.8 + 0.4 * draw());
    for (const auto& reaction : kPolluMechanism) *p++ = reaction.rate * (0.8 + 0.4 * draw());
  }
  // Calls add(i, change) for what a reaction at that rate does.
  static void for_changes(size_t k, auto rate, auto add) {
    ignition::unrolled<3>([&](auto j) {
      if (j < 2 && kPolluMechanism[k].reactants[j % 2] != NONE)
        add(kPolluMechanism[k].reactants[j % 2] - 1, -rate);
      if (kPolluMechanism[k].products[j] != NONE) add(kPolluMechanism[k].products[j] - 1, rate);
    });
  }
  static void slope(auto t, auto y, auto p, auto f) {
    decltype(t) sums[kStates] = {};
    ignition::unrolled<kPolluReactions>([&](auto k) {
      const int* from = kPolluMechanism[k].reactants;
      const auto rate = p[k] * y[from[0] - 1];
      for_changes(k, from[1] != NONE ? rate * y[from[1] - 1] : rate,
                  [&](size_t i, auto change) { sums[i] += change; });
    });
    ignition::unrolled<kStates>([&](auto i) { f[i] = sums[i]; });
  }
  static void jacobian(auto /*t*/, auto y, auto p, auto set) {
    ignition::unrolled<kPolluReactions>([&](auto k) {
      const int* from = kPolluMechanism[k].reactants;
      ignition::unrolled<2>([&](auto j) {
        if (from[j] == NONE) return;
        for_changes(k, from[1] != NONE ? p[k] * y[from[1 - j] - 1] : p[k],
                    [&](size_t i, auto change) { set(i, from[j] - 1, change); });
      });
    });
  }
};

struct Orego {
  static constexpr size_t kStates = 3;
  static constexpr size_t kParameters = 0;
  static constexpr double kEnd = 360;
  static constexpr double kScale = 1e-2;

  static void start(auto /*draw*/, double* y, double* /*p*/) {
    std::ranges::copy(std::array{1, 2, 3}, y);
  }
  static void slope(auto /*t*/, auto y, auto /*p*/, auto f) {
    f[0] = 77.27 * (y[1] + y[0] * (1 - 8.375e-6 * y[0] - y[1]));
    f[1] = (y[2] - (1 + y[0]) * y[1]) * (1 / 77.27);
    f[2] = 0.161 * (y[0] - y[2]);
  }
  static void jacobian(auto /*t*/, auto y, auto /*p*/, auto set) {
    set(0, 0, 77.27 * (1 - 2 * 8.375e-6 * y[0] - y[1]));
    set(1, 0, y[1] * (-1 / 77.27));
    set(2, 0, 0.161);
    set(0, 1, 77.27 * (1 - y[0]));
    set(1, 1, (1 + y[0]) * (-1 / 77.27));
    set(1, 2, 1 / 77.27);
    set(2, 2, -0.161);
  }
};

struct Vdpol {
  static constexpr size_t kStates = 2;
  static constexpr size_t kParameters = 0;
  static constexpr double kEnd = 2;
  static constexpr double kScale = 1e-2;

  static void start(auto /*draw*/, double* y, double* /*p*/) { y[0] = 2; }
  static void slope(auto /*t*/, auto y, auto /*p*/, auto f) {
    f[0] = y[1];
    f[1] = 1e6 * ((1 - y[0] * y[0]) * y[1] - y[0]);
  }
  static void jacobian(auto /*t*/, auto y, auto /*p*/, auto set) {
    set(1, 0, -1e6 * (2 * y[0] * y[1] + 1));
    set(0, 1, 1);
    set(1, 1, 1e6 * (1 - y[0] * y[0]));
  }
};

// Through the ignition of every member, and into its approach to equilibrium.
struct Hydrogen {
  static constexpr size_t kStates = ignition::kStates;
  static constexpr size_t kParameters = 1;
  static constexpr double kEnd = 2e-4;
  static constexpr double kScale = 1e-8;

  static void start(auto draw, double* y, double* p) {
    const double temperature = 1100 + 300 * draw();
    std::ranges::copy(ignition::hydrogen_in_air(temperature, 0.5 + draw()), y);
    p[0] = 1 + draw();
  }
  static void slope(auto t, auto y, auto p, auto f) { ignition::Slope()(t, y, p, f); }
  static void jacobian(auto t, auto y, auto p, auto set) {
    ignition::Reactor<decltype(t), ignition::Derivatives::kExact>(y, p[0]).jacobian(set);
  }
};
