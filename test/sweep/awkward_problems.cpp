#include <cmath>
#include <numbers>

#include "sweep/problem.hpp"

namespace sweep {
namespace {

using std::cos;
using std::exp;
using std::sin;
using std::numbers::pi;

// y' = f(t, y) for one unknown, from the closed form at the start.
Problem scalar(const char* name, double (*f)(double t, double y), double (*exact)(double t),
               double end, Stiffness stiffness = Stiffness::kNone) {
  return {.name = name,
          .stiffness = stiffness,
          .rhs = [=](double t, const double* y, double* out) { return *out = f(t, *y), 0; },
          .end = end,
          .initial = {exact(0)},
          .exact = [=](double t) { return Values{exact(t)}; }};
}

Problem oscillator() {
  const test::Problem base = test::oscillator(20);
  return {.name = "oscillator",
          .rhs = base.rhs,
          .end = base.end,
          .initial = base.initial,
          .exact = [](double t) {
            return Values{cos(t), -sin(t)};
          }};
}

// Two periods of an orbit with the eccentricity 0.6.
Problem kepler() {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    const double square = y[0] * y[0] + y[1] * y[1], cube = square * std::sqrt(square);
    f[0] = y[2], f[1] = y[3], f[2] = -y[0] / cube, f[3] = -y[1] / cube;
    return 0;
  };
  const auto exact = [](double t) {
    double anomaly = t;
    for (int k = 0; k < 100; ++k) anomaly = t + 0.6 * sin(anomaly);
    const double c = cos(anomaly), s = sin(anomaly), r = 1 - 0.6 * c;
    return Values{c - 0.6, 0.8 * s, -s / r, 0.8 * c / r};
  };
  return {.name = "kepler", .rhs = rhs, .end = 4 * pi, .initial = exact(0), .exact = exact};
}

// The heat equation on 16 points, from its first and its fifth mode.
Problem heat() {
  static constexpr int kPoints = 16;
  static constexpr double kDx = 1.0 / (kPoints + 1);
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    for (int i = 0; i < kPoints; ++i)
      f[i] = ((i > 0 ? y[i - 1] : 0) - 2 * y[i] + (i + 1 < kPoints ? y[i + 1] : 0)) / (kDx * kDx);
    return 0;
  };
  const auto exact = [](double t) {
    Values y(kPoints);
    for (const int k : {1, 5})
      for (int i = 0; i < kPoints; ++i)
        y[i] +=
            exp(-t * std::pow(2 * sin(k * pi * kDx / 2) / kDx, 2)) * sin(k * pi * kDx * (i + 1));
    return y;
  };
  return {.name = "heat",
          .stiffness = Stiffness::kDiffusive,
          .rhs = rhs,
          .bandwidth = 1,
          .end = 0.5,
          .initial = exact(0),
          .exact = exact};
}

// Shampine's ball of flame, which smoulders until t = 1000 and then ignites.
Problem flame() {
  return {.name = "flame",
          .rhs = [](double, const double* y, double* f) { return *f = *y * *y * (1 - *y), 0; },
          .end = 2000,
          .initial = {1e-3},
          .scales = {1e-3}};
}

// Michaelis and Menten's rate law. The substrate runs out at t = 1, and f has a pole just below 0.
Problem enzyme() {
  return {.name = "enzyme",
          .rhs = [](double, const double* y, double* f) { return *f = -*y / (1e-2 + *y), 0; },
          .end = 2,
          .initial = {1},
          .scales = {1e-2}};
}

// The same problem in the variables units[i] y[i] and origin + time_unit t.
Problem transformed(const char* name, const Problem& base, const Values& units, double time_unit,
                    double origin = 0) {
  const auto convert = [=](Values y) {
    for (size_t i = 0; i < y.size(); ++i) y[i] *= units[i];
    return y;
  };
  Problem problem = base;
  problem.name = name;
  problem.rhs = [=, plain = base.initial](double t, const double* y, double* f) mutable {
    for (size_t i = 0; i < plain.size(); ++i) plain[i] = y[i] / units[i];
    const int flag = base.rhs((t - origin) / time_unit, plain.data(), f);
    for (size_t i = 0; i < plain.size(); ++i) f[i] *= units[i] / time_unit;
    return flag;
  };
  problem.start = origin;
  problem.end = origin + time_unit * base.end;
  if (base.max_step < kInfinity) problem.max_step *= time_unit;
  problem.initial = convert(base.initial);
  problem.scales = convert(Values(base.size(), base.scale(0)));
  problem.published = convert(base.published);
  for (double& t : problem.listed_jumps) t = origin + time_unit * t;
  for (size_t i = 0; i < base.mass.size(); ++i)
    for (size_t j = 0; j < base.size(); ++j) problem.mass[i][j] *= units[i] / units[j];
  if (base.exact)
    problem.exact = [=](double t) { return convert(base.exact((t - origin) / time_unit)); };
  return problem;
}

// t has a rounding unit of 1.2e-7 here. Each step can lose half of that, which for the 10^4 steps
// of a method of low order comes to 60 times the tightest tolerance.
Problem late(const char* name, const Problem& base) {
  Problem problem = transformed(name, base, Values(base.size(), 1), 1, 1e9);
  problem.tightest = 1e-5;
  return problem;
}

Problem with_pole(Problem problem, double pole) {
  problem.pole = pole;
  return problem;
}

Problem over_decades(Problem problem, double decades, double scale) {
  problem.decades = decades;
  problem.scales = {scale};
  return problem;
}

// The level of a tank follows an inflow that jumps up at t = 1 and down at t = 3. A wave on top of
// it keeps the steps short, since no method can see a pulse that falls between its stages.
Problem tank(const char* name, double rate, Values Problem::*jumps) {
  const auto rhs = [=](double t, const double* y, double* f) {
    const double inflow = t >= 1 && t < 3 ? 1 : 0;
    *f = rate * (inflow + sin(3 * t) - *y) + 3 * cos(3 * t);
    return 0;
  };
  const auto rise = [=](double t) { return t > 0 ? -std::expm1(-rate * t) : 0; };
  Problem problem = {
      .name = name,
      .stiffness = rate > 1 ? Stiffness::kStiff : Stiffness::kNone,
      .rhs = rhs,
      .end = 5,
      .initial = {0},
      .exact = [=](double t) { return Values{sin(3 * t) + rise(t - 1) - rise(t - 3)}; }};
  problem.*jumps = {1, 3};
  return problem;
}

// The rate of growth triples when y passes e.
Problem tripling() {
  Problem problem = scalar(
      "jump-hidden-in-state", [](double, double y) { return y < std::numbers::e ? y : 3 * y; },
      [](double t) { return exp(t < 1 ? t : 3 * t - 2); }, 2);
  problem.hidden_jumps = {1};
  return problem;
}

// A capacitor is charged through a resistor from a source that jumps, and with it the current.
Problem switched_circuit() {
  const auto source = [](double t) { return t < 1 ? 1.0 : 3.0; };
  const auto rhs = [=](double t, const double* y, double* f) {
    f[0] = y[1];
    f[1] = source(t) - y[0] - y[1];
    return 0;
  };
  const auto exact = [=](double t) {
    const double voltage = 1 - exp(-t) + (t < 1 ? 0 : 2 - 2 * exp(1 - t));
    return Values{voltage, source(t) - voltage};
  };
  return {.name = "switched-circuit",
          .form = Form::kIndexOne,
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .mass = {{1, 0}, {0, 0}},
          .end = 3,
          .initial = exact(0),
          .listed_jumps = {1},
          .exact = exact};
}

// M y' = M u' - (y - u) - (y - u)^3, which has the solution u = (cos t, sin 2t, 1 / (1 + t)).
Problem with_mass(const char* name, Form form, const std::vector<Values>& mass) {
  const auto exact = [](double t) { return Values{cos(t), sin(2 * t), 1 / (1 + t)}; };
  const auto rhs = [=](double t, const double* y, double* f) {
    const double c = cos(t), s = sin(t), r = 1 / (1 + t);
    const double u[] = {c, 2 * s * c, r}, slope[] = {-s, 2 * (c * c - s * s), -r * r};
    for (size_t i = 0; i < 3; ++i) {
      const double miss = y[i] - u[i];
      f[i] = -miss * (1 + miss * miss);
      for (size_t j = 0; j < 3; ++j) f[i] += mass[i][j] * slope[j];
    }
    return 0;
  };
  return {.name = name,
          .form = form,
          .stiffness = form == Form::kMass ? Stiffness::kNone : Stiffness::kStiff,
          .rhs = rhs,
          .mass = mass,
          .end = 5,
          .initial = exact(0),
          .exact = exact};
}

// y' = z and 0 = z^2 + t - 1. The two solutions for z meet at t = 1, and there are none after that.
Problem impasse() {
  const auto rhs = [](double t, const double* y, double* f) {
    f[0] = y[1];
    f[1] = y[1] * y[1] + t - 1;
    return 0;
  };
  const auto exact = [](double t) {
    return Values{-2 * std::pow(1 - t, 1.5) / 3, std::sqrt(1 - t)};
  };
  return {.name = "impasse",
          .form = Form::kIndexOne,
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .mass = diagonal_matrix({1, 0}),
          .end = 2,
          .initial = exact(0),
          .pole = 1,
          .exact = exact};
}

// A sine wave charges a loaded capacitor through a resistor and a diode: the voltages of the
// capacitor and across the diode.
Problem rectifier() {
  const auto rhs = [](double t, const double* y, double* f) {
    const double current = (5 * sin(2 * pi * t) - y[0] - y[1]) / 100;
    f[0] = current - y[0] / 1000;
    f[1] = current - 1e-12 * std::expm1(y[1] / 0.026);
    return 0;
  };
  return {.name = "rectifier",
          .form = Form::kIndexOne,
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .mass = diagonal_matrix({1e-3, 0}),
          .end = 3,
          .initial = {0, 0},
          .max_step = 0.1};
}

// A tank fills from empty, where the derivative of its outflow is infinite.
Problem filling() {
  return {.name = "filling",
          .rhs = [](double, const double* y, double* f) { return *f = 1 - std::sqrt(*y), 0; },
          .end = 10,
          .initial = {0}};
}

// ROBER with its third equation replaced by the conservation of mass.
Problem conserving(Problem rober) {
  rober.name = "rober-dae";
  rober.form = Form::kIndexOne;
  rober.mass = {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}};
  rober.rhs = [rates = rober.rhs](double t, const double* y, double* f) {
    rates(t, y, f);
    f[2] = y[0] + y[1] + y[2] - 1;
    return 0;
  };
  rober.scales = {rober.scale(0), rober.scale(0), 1};  // the sum fixes y[2] to 1e-16 at best
  return rober;
}

}  // namespace

Problems awkward_problems() {
  const Problems chemistry = bari_chemistry();
  const Problem &rober = chemistry[0], &hires = chemistry[1];
  const Problem wave = scalar(
      "forced-decay", [](double t, double y) { return cos(t) + sin(t) - y; },
      [](double t) { return sin(t) + exp(-t); }, 10);
  return {
      oscillator(),
      kepler(),
      wave,
      heat(),
      flame(),
      enzyme(),
      scalar(
          "quadrature", [](double t, double) { return cos(t) * exp(sin(t)); },
          [](double t) { return exp(sin(t)); }, 10),
      scalar(
          "prothero-robinson", [](double t, double y) { return -1e6 * (y - sin(t)) + cos(t); },
          [](double t) { return sin(t); }, 10, Stiffness::kStiff),
      // The stiffness falls by eight decades, so an old Jacobian is far too large.
      scalar(
          "fading-stiffness",
          [](double t, double y) { return -1e6 * exp(-2 * t) * (y - sin(t)) + cos(t); },
          [](double t) { return sin(t); }, 10, Stiffness::kStiff),
      scalar(
          "growth", [](double, double y) { return y; }, [](double t) { return exp(t); }, 20),
      filling(),
      // Torricelli's tank is empty at t = 2, and f is NaN below that level.
      scalar(
          "draining", [](double, double y) { return -std::sqrt(y); },
          [](double t) { return std::pow(1 - t / 2, 2); }, 1.8),

      with_pole(scalar(
                    "blow-up-square", [](double, double y) { return y * y; },
                    [](double t) { return 1 / (1 - t); }, 2),
                1),
      with_pole(scalar(
                    "blow-up-tangent", [](double, double y) { return 1 + y * y; },
                    [](double t) { return std::tan(t); }, 3),
                pi / 2),
      with_pole(scalar(
                    "blow-up-runaway", [](double, double y) { return exp(y); },
                    [](double t) { return -std::log1p(-t); }, 2),
                1),

      with_pole(scalar(
                    "blow-up-in-time", [](double t, double) { return 1 / ((1 - t) * (1 - t)); },
                    [](double t) { return 1 / (1 - t); }, 2),
                1),
      impasse(),

      tank("jump-listed", 1, &Problem::listed_jumps),
      tank("jump-hidden", 1, &Problem::hidden_jumps),
      tank("jump-listed-stiff", 1e4, &Problem::listed_jumps),
      tank("jump-hidden-stiff", 1e4, &Problem::hidden_jumps),
      tripling(),
      switched_circuit(),

      transformed("units-oscillator", oscillator(), {1e-20, 1e20}, 1e-15),
      transformed("units-hires", hires, {1e12, 1e-12, 1, 1e6, 1e-6, 1e-15, 1e15, 1e3}, 1e9),
      transformed("units-rectifier", rectifier(), {1e9, 1e-9}, 1e-9),
      transformed("backwards", wave, {1}, -1),
      late("late-oscillator", oscillator()),
      late("late-forced-decay", wave),
      late("late-switched-circuit", switched_circuit()),
      over_decades(scalar(
                       "long-decay", [](double, double y) { return -y * y; },
                       [](double t) { return 1 / (1 + t); }, 1e18),
                   18, 1e-20),

      with_mass("mass-regular", Form::kMass, {{2, 1, 0}, {1, 3, 1}, {0, 1, 2}}),
      with_mass("mass-singular", Form::kIndexOne, {{1, -1, 0}, {-1, 2, -1}, {0, -1, 1}}),
      rectifier(),
      conserving(rober),
  };
}

}  // namespace sweep
