// The test set's mechanical problems. ANDREWS and CARAXIS have index 3 there. As docs/ida.md
// advises, their constraints are differentiated here, which leaves the solutions as they are.
#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>

#include "sweep/bari_solutions.hpp"
#include "sweep/problem.hpp"

namespace sweep {
namespace {

using std::cos;
using std::sin;
using std::numbers::pi;
using Point = std::complex<double>;  // in the plane

constexpr double square(double x) { return x * x; }
double dot(Point a, Point b) { return a.real() * b.real() + a.imag() * b.imag(); }

// Seven stars in a plane, of masses 1 to 7: the x, the y and their velocities.
Problem plei() {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    std::copy_n(y + 14, 14, f);
    std::fill_n(f + 14, 14, 0);
    for (int i = 0; i < 7; ++i) {
      for (int j = 0; j < i; ++j) {
        const double dx = y[j] - y[i], dy = y[7 + j] - y[7 + i], r2 = dx * dx + dy * dy;
        const double pull = 1 / (r2 * std::sqrt(r2));
        f[14 + i] += (j + 1) * pull * dx, f[21 + i] += (j + 1) * pull * dy;
        f[14 + j] -= (i + 1) * pull * dx, f[21 + j] -= (i + 1) * pull * dy;
      }
    }
    return 0;
  };
  return {.name = "PLEI",
          .rhs = rhs,
          .end = 3,
          .initial = {3, 3, -1, -3, 2, -2,   2,    3, -3, 2, 0,     0, -4, 4,
                      0, 0, 0,  0,  0, 1.75, -1.5, 0, 0,  0, -1.25, 1, 0,  0},
          .published = published::kPlei};
}

// An elastic beam, clamped at one end and pushed at the other until t = pi: the angles of its 40
// segments and their rates. The accelerations are C v + D u, where C u = D v + rates^2, and the
// tridiagonal C and D hold the cosines and sines of the angles between neighbours.
int bend_beam(double t, const double* y, double* f) {
  constexpr int kN = 40;
  using Padded = std::array<double, kN + 2>;  // segment i is at i + 1
  Padded c = {}, s = {}, v = {}, u = {}, diagonal = {};
  const double force = t <= pi ? 1.5 * square(sin(t)) : 0;
  for (int i = 1; i <= kN; ++i) {
    const double angle = y[i - 1], before = i > 1 ? y[i - 2] : -angle,
                 after = i < kN ? y[i] : angle;
    v[i] = square(kN * kN) * (before - 2 * angle + after);
    if (force != 0) v[i] += kN * kN * force * (cos(angle) + sin(angle));
    if (i > 1) c[i] = cos(angle - before), s[i] = sin(angle - before);
    diagonal[i] = i == 1 ? 1 : i == kN ? 3 : 2;
  }
  Padded pivots = diagonal;
  pivots[0] = 1;
  for (int i = 1; i <= kN; ++i) {
    const double multiplier = c[i] / pivots[i - 1];
    pivots[i] -= multiplier * c[i];
    u[i] = s[i + 1] * v[i + 1] - s[i] * v[i - 1] + square(y[kN + i - 1]) + multiplier * u[i - 1];
  }
  for (int i = kN; i >= 1; --i) u[i] = (u[i] + c[i + 1] * u[i + 1]) / pivots[i];
  std::copy_n(y + kN, kN, f);
  for (int i = 1; i <= kN; ++i) {
    f[kN + i - 1] = diagonal[i] * v[i] - c[i] * v[i - 1] - c[i + 1] * v[i + 1] - s[i] * u[i - 1] +
                    s[i + 1] * u[i + 1];
  }
  return 0;
}

Problem beam() {
  return {.name = "BEAM",
          .stiffness = Stiffness::kStiff,
          .rhs = bend_beam,
          .end = 5,
          .initial = Values(80),
          .hidden_jumps = {pi},
          .tightest = 1e-5,
          .stated_conditioning = 25,
          .published = published::kBeam};
}

// Andrews' squeezer is seven bodies in three closed loops: their angles q, rates v and
// accelerations w, and 6 multipliers. This gives M(q) w - forces(q, v).
void unbalanced_torques(const double* q, const double* v, const double* w, double* out) {
  constexpr double kM[] = {0.04325, 0.00365, 0.02373, 0.00706, 0.07050, 0.00706, 0.05498};
  constexpr double kI[] = {2.194e-6, 4.410e-7, 5.255e-6, 5.667e-7, 1.169e-5, 5.667e-7, 1.912e-5};
  // Body `tip` turns about the end of body `base`, whose length is `arm`. Its centre is `offset`
  // from that joint, at `angle` to the arm. `inertia` is that of the base about its own pivot.
  const auto two_links = [&](int base, int tip, double inertia, double arm, double offset,
                             double angle) {
    const double own = kM[tip] * offset * offset + kI[tip];
    const double along = kM[tip] * arm * offset * cos(angle);
    const double across = kM[tip] * arm * offset * sin(angle);
    out[base] = (inertia + kM[tip] * arm * arm + own + 2 * along) * w[base] +
                (own + along) * w[tip] - across * v[tip] * (v[tip] + 2 * v[base]);
    out[tip] = (own + along) * w[base] + own * w[tip] + across * square(v[base]);
  };
  const auto about_pivot = [&](int k, Point centre) { return kM[k] * norm(centre) + kI[k]; };
  two_links(0, 1, about_pivot(0, 92e-5), 7e-3, 115e-4, q[1] + pi);
  two_links(4, 3, about_pivot(4, {2308e-5, 916e-5}), 4e-2, 2e-2 - 1421e-5, q[3] - pi / 2);
  two_links(6, 5, about_pivot(6, {1228e-5, 449e-5}), 4e-2, 2e-2 - 1421e-5, q[5] + pi / 2);
  out[0] -= 33e-3;  // the motor
  const Point lever = Point(2e-2, -18e-3) * std::polar(1.0, q[2]);
  const Point spring = lever + Point(-0.03635, 0.03273) - Point(0.014, 0.072);
  const Point force = -4530 * (1 - 7785e-5 / std::sqrt(norm(spring))) * spring;
  out[2] = about_pivot(2, {1874e-5, 1043e-5}) * w[2] - dot(Point(0, 1) * lever, force);
}

int squeeze(double /*t*/, const double* y, double* f) {
  const double *q = y, *v = y + 7, *w = y + 14, *lambda = y + 21;
  std::copy_n(v, 14, f);
  unbalanced_torques(q, v, w, f + 14);
  std::fill_n(f + 21, 6, 0);
  // The links of a loop add up to a constant. Each is turned by one angle or by the sum of two.
  const auto link = [&](std::initializer_list<int> loops, Point shape,
                        std::initializer_list<int> angles) {
    double angle = 0, rate = 0, acceleration = 0;
    for (const int k : angles) angle += q[k], rate += v[k], acceleration += w[k];
    const Point turned = shape * std::polar(1.0, angle);
    const Point change = turned * Point(-rate * rate, acceleration);
    for (const int loop : loops) {
      f[21 + 2 * loop] += change.real(), f[22 + 2 * loop] += change.imag();
      for (const int k : angles)
        f[14 + k] += dot(Point(0, 1) * turned, {lambda[2 * loop], lambda[2 * loop + 1]});
    }
  };
  link({0, 1, 2}, 7e-3, {0});
  link({0, 1, 2}, -28e-3, {0, 1});
  link({0}, {0, 35e-3}, {2});
  link({1}, {0, 2e-2}, {3, 4});
  link({1}, -4e-2, {4});
  link({2}, -2e-2, {5, 6});
  link({2}, {0, 4e-2}, {6});
  return 0;
}

Problem andrews() {
  Values initial = {-0.06171389001427645, 0,
                    0.4552798191630704,   0.2226683901658859,
                    0.4873649795438426,   -0.2226683901658859,
                    1.230547444549821};
  initial.resize(27);
  initial[14] = 14222.44391995411, initial[15] = -10666.83293996559;
  initial[21] = 98.56687039624109, initial[22] = -6.122688344255663;
  return {.name = "ANDREWS",
          .form = Form::kIndexOne,
          .stiffness = Stiffness::kStiff,
          .rhs = squeeze,
          .mass = diagonal_matrix(runs({{14, 1}, {13, 0}})),
          .end = 0.03,
          .initial = initial,
          .scales = runs({{7, 1}, {7, 1e3}, {7, 1e6}, {6, 1e2}}),
          .published = published::kAndrews,
          .published_error = 1e-6};
}

// A car's axle on a bumpy road: the places and velocities of its two ends, and two multipliers.
Problem caraxis() {
  const auto rhs = [](double t, const double* y, double* f) {
    constexpr double kMass = 5e-4;
    const Point left(y[0], y[1]), right(y[2], y[3]), left_v(y[4], y[5]), right_v(y[6], y[7]);
    // The right wheel moves on the unit circle.
    const double h = 0.1 * sin(10 * t), h_v = cos(10 * t), h_a = -100 * h;
    const double x = std::sqrt(1 - h * h), x_v = -h * h_v / x;
    const Point wheel(x, h), wheel_v(x_v, h_v),
        wheel_a(-(x_v * x_v + h_v * h_v + h * h_a) / x, h_a);
    const auto spring = [](Point length) { return (0.5 / std::sqrt(norm(length)) - 1) * length; };
    const Point axle = left - right, weight(0, -kMass);
    const Point left_a = (spring(left) + y[8] * wheel + 2 * y[9] * axle + weight) / kMass;
    const Point right_a = (spring(right - wheel) - 2 * y[9] * axle + weight) / kMass;
    std::copy_n(y + 4, 4, f);
    f[4] = left_a.real(), f[5] = left_a.imag(), f[6] = right_a.real(), f[7] = right_a.imag();
    f[8] = dot(wheel_a, left) + 2 * dot(wheel_v, left_v) + dot(wheel, left_a);
    f[9] = norm(left_v - right_v) + dot(axle, left_a - right_a);
    return 0;
  };
  return {.name = "CARAXIS",
          .form = Form::kIndexOne,
          .stiffness = Stiffness::kStiff,
          .rhs = rhs,
          .mass = diagonal_matrix(runs({{8, 1}, {2, 0}})),
          .end = 3,
          .initial = {0, 0.5, 1, 0.5, -0.5, 0, -0.5, 0, 0, 0},
          .published = published::kCaraxis};
}

// Twenty points on a sphere repel each other until friction has brought them to rest: their places
// and velocities, and the multipliers of the constraints on each.
Problem fekete() {
  const auto rhs = [](double /*t*/, const double* y, double* f) {
    for (int i = 0; i < 20; ++i) {
      const double *p = y + 3 * i, *v = p + 60;
      f[120 + i] = -1, f[140 + i] = 0;
      for (int k = 0; k < 3; ++k) {
        f[3 * i + k] = v[k] + 2 * y[140 + i] * p[k];
        f[60 + 3 * i + k] = 2 * y[120 + i] * p[k] - 0.5 * v[k];
        f[120 + i] += p[k] * p[k];
        f[140 + i] += 2 * p[k] * v[k];
      }
      for (int j = 0; j < i; ++j) {
        const double d[] = {p[0] - y[3 * j], p[1] - y[3 * j + 1], p[2] - y[3 * j + 2]};
        const double push = 1 / (square(d[0]) + square(d[1]) + square(d[2]));
        for (int k = 0; k < 3; ++k)
          f[60 + 3 * i + k] += push * d[k], f[60 + 3 * j + k] -= push * d[k];
      }
    }
    return 0;
  };
  Values initial;
  const auto circle = [&](int count, int first, double turn, double latitude) {
    for (int k = first; k < first + count; ++k) {
      const Point around = std::polar(cos(latitude), 2 * pi * k / count + turn);
      initial.insert(initial.end(), {around.real(), around.imag(), sin(latitude)});
    }
  };
  circle(3, 1, pi / 13, 3 * pi / 8);
  circle(7, 1, pi / 29, pi / 8);
  circle(6, 1, pi / 7, -2 * pi / 15);
  circle(4, 0, pi / 17, -3 * pi / 10);
  initial.resize(120);
  initial.resize(140, -19.0 / 4);  // each other point pushes outwards with the force 1/2
  initial.resize(160);
  Values end = published::kFekete;
  end.resize(160, kUnknown);
  return {.name = "FEKETE",
          .form = Form::kImplicit,
          .stiffness = Stiffness::kStiff,
          .implicit = semi_explicit(runs({{120, 1}, {40, 0}}), rhs),
          .end = 1000,
          .initial = initial,
          .multipliers = indices(120, 160),
          .tightest = 1e-8,
          .decades = 3,
          .stated_conditioning = 1,
          .published = end};
}

// A crank at 150 rad/s drives a slider through an elastic rod. The 7 coordinates are two angles,
// the slider's place, and two lateral and two axial deformations of the rod. Their rates and
// accelerations and 3 multipliers follow.
int drive_slider(double /*t*/, const double* y, double* f) {
  using Four = std::array<double, 4>;
  constexpr double kPi = 3.1415927;  // as the test set has it
  constexpr double kCrank = 0.15, kRod = 0.3, kRodMass = 0.151104, kSide = 0.008;
  constexpr double kM = 7870 * kSide * kSide * kRod, kK = 0.2e12 * kSide * kSide / kRod;
  const auto inner = [](const Four& a, const double* b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
  };
  const auto mass = [](const double* x) {
    return Four{kM * x[0] / 2, kM * x[1] / 2, kM * (8 * x[2] + x[3]), kM * (x[2] + 2 * x[3])};
  };
  const auto coriolis = [](const double* x) {
    constexpr double kA = -16 * kM / (kPi * kPi * kPi), kB = -kA / 2 - kM / kPi,
                     kC = kM / (2 * kPi);
    return Four{kA * x[2] + kB * x[3], kC * x[3], -kA * x[0], -kB * x[0] - kC * x[1]};
  };
  constexpr Four kC1 = {0, 0, 2 * kM / 3, kM / 6}, kC2 = {2 * kM / kPi, 0, 0, 0};
  constexpr Four kC12 = {0, 0, kRod * kM / 3, kRod * kM / 6};
  constexpr Four kC21 = {kRod * kM / kPi, -kRod * kM / (2 * kPi), 0, 0};
  constexpr double kBending = kK * square(kPi * kPi * kSide / kRod);

  const double *v = y + 7, *w = y + 14, *lambda = y + 21, *q = y + 3, *q_v = v + 3, *q_w = w + 3;
  const double c = cos(y[0] - y[1]), s = sin(y[0] - y[1]);
  const Four elastic = {kBending / 24 * q[0], kBending * 2 / 3 * q[1],
                        kK * (16 * q[2] - 8 * q[3]) / 3, kK * (7 * q[3] - 8 * q[2]) / 3};
  const Four m_q = mass(q), m_w = mass(q_w), b_q = coriolis(q), b_v = coriolis(q_v);
  const double axial = kRod * kRodMass / 2 + inner(kC1, q), lateral = inner(kC2, q);
  const double along = kCrank * (c * axial + s * lateral),
               across = kCrank * (s * axial - c * lateral);
  std::copy_n(v, 14, f);
  double* balance = f + 14;  // M w - forces + G' lambda
  balance[0] = (0.002727 + kRodMass * kCrank * kCrank) * w[0] + along * w[1] +
               across * v[1] * v[1] +
               2 * kCrank * v[1] * (c * inner(kC1, q_v) + s * inner(kC2, q_v));
  balance[1] = along * w[0] + (0.0045339259 + inner(m_q, q) + 2 * inner(kC12, q)) * w[1] -
               across * v[0] * v[0] + 2 * v[1] * (inner(kC12, q_v) + inner(m_q, q_v));
  balance[2] = 0.075552 * w[2];
  for (size_t i = 0; i < 4; ++i) {
    const double with_crank = kCrank * (c * kC2[i] - s * kC1[i]), with_rod = kC21[i] - b_q[i];
    balance[0] += with_crank * q_w[i];
    balance[1] += with_rod * q_w[i];
    balance[3 + i] = with_crank * w[0] + with_rod * w[1] + m_w[i] + elastic[i] -
                     v[1] * v[1] * (m_q[i] + kC12[i]) - 2 * v[1] * b_v[i] -
                     kCrank * v[0] * v[0] * (c * kC1[i] + s * kC2[i]);
  }
  const double rod = kRod + q[3];
  const double g[3][7] = {{kCrank * cos(y[0]), rod * cos(y[1]), 0, 0, 0, 0, sin(y[1])},
                          {kCrank * sin(y[0]), rod * sin(y[1]), 1, 0, 0, 0, -cos(y[1])},
                          {1, 0, 0, 0, 0, 0, 0}};
  for (int k = 0; k < 3; ++k) {
    f[21 + k] = k == 2 ? -150 : 0;
    for (int i = 0; i < 7; ++i) f[21 + k] += g[k][i] * v[i], balance[i] += g[k][i] * lambda[k];
  }
  return 0;
}

Problem crank() {
  Values end = published::kCrank;
  end.resize(24, kUnknown);
  return {.name = "CRANK",
          .form = Form::kImplicit,
          .stiffness = Stiffness::kStiff,
          .implicit = semi_explicit(runs({{14, 1}, {10, 0}}), drive_slider),
          .end = 0.1,
          .initial = {0,
                      0,
                      0.450016933,
                      0,
                      0,
                      0.103339863e-4,
                      0.169327969e-4,
                      150,
                      -74.9957670,
                      -0.268938672e-5,
                      0.444896105,
                      0.463434311e-2,
                      -0.178591076e-5,
                      -0.268938672e-5,
                      0,
                      -1.344541576008661e-3,
                      -5.062194923138079e3,
                      -6.833142732779555e-5,
                      1.449382650173157e-8,
                      -4.268463211410861,
                      2.098334687947376e-1,
                      -6.397251492537153e-8,
                      3.824589508329281e2,
                      -4.376060460948886e-9},
          .scales = runs({{7, 1}, {7, 150}, {10, 1e4}}),
          .multipliers = indices(14, 24),
          .tightest = 1e-8,
          .published = end};
}

// Where a conical wheel of the wheelset touches its round rail. The state is x, y, z, the yaw and
// the roll; their rates; and the wheelset's spin over that of steady rolling.
class Contact {
 public:
  using Triple = std::array<double, 3>;
  static constexpr double kSpeed = 30, kSpin = kSpeed / 0.1;

  // The point is at the angle psi around the axle, and at the distance xi along it.
  Contact(const double* y, double psi, double xi) : y_(y), psi_(psi), xi_(xi) {
    constexpr double kCone = 0.0262, kGauge = 0.1506, kRail = 0.06;
    radius_ = 0.1 + std::tan(kCone) * (kGauge - std::abs(xi));
    taper_ = -std::copysign(std::tan(kCone), xi);
    const Triple arm = this->arm(y[3]);
    const double x = y[0] + arm[0], off_centre = kGauge + sin(kCone) * kRail - std::abs(x);
    const double height = std::sqrt(kRail * kRail - off_centre * off_centre);
    const double rail_slope = (x < 0 ? -off_centre : off_centre) / height;
    const double st = sin(y[3]), ct = cos(y[3]), sp = sin(y[4]), cp = cos(y[4]);
    const double inwards = taper_ * cp - sp * cos(psi), up = taper_ * sp + cp * cos(psi);
    const double sideways = inwards * ct + sin(psi) * st;
    gradient = {rail_slope, -1, 0, rail_slope * arm[2],
                rail_slope * roll_velocity(y[3])[0] - roll_velocity(y[3])[1]};
    tangency = {rail_slope * up + sideways, inwards * st - sin(psi) * ct};
    angle = -std::atan(sideways / up);
    curvature_ = 0.5 / (radius_ * std::hypot(1, taper_)) + 0.5 / kRail;
  }

  // Kalker's creep force, saturated by Coulomb's law, under this normal force.
  Triple creep(double normal) const {
    constexpr double kShear = 7.92e10;
    const double size = std::cbrt(3 * std::abs(normal) * 0.72 * 1.3537956 /
                                  (2 * 3.1415926 * curvature_ * kShear * std::sqrt(0.7115218)));
    const double yaw = y_[3] / cos(angle), spin = kSpin + y_[10];
    const Triple arm = this->arm(yaw), roll = roll_velocity(yaw), turn = spin_velocity(yaw);
    const Triple centre = {y_[5], y_[6], y_[7] + kSpeed}, swing = {arm[2], 0, -arm[0]};
    Triple slip;
    double rolling = 0;
    for (size_t k = 0; k < 3; ++k) {
      slip[k] = centre[k] + y_[8] * swing[k] + y_[9] * roll[k] + spin * turn[k];
      rolling += square(slip[k] - 2 * centre[k]);
    }
    const Triple ahead = {sin(yaw), 0, cos(yaw)};
    const Triple aside = {cos(yaw) * cos(angle), sin(angle), -sin(yaw) * cos(angle)};
    const double limit = 0.12 * normal;
    const double stiffness = kShear * size * size / (limit * std::sqrt(rolling) / 2);
    const double twist = cos(angle) * y_[8] - sin(angle) * spin;
    const double forward = std::tanh(stiffness * 4.72772197 * inner(ahead, slip));
    const double lateral =
        std::tanh(stiffness * (4.27526987 * inner(aside, slip) + 1.97203505 * size * twist));
    const double scale = -limit / std::max(1.0, std::hypot(forward, lateral));
    Triple force;
    for (size_t k = 0; k < 3; ++k) force[k] = scale * (forward * ahead[k] + lateral * aside[k]);
    return force;
  }

  // Of a force at the point, in the equations of the yaw, the roll and the spin.
  Triple moments(const Triple& force) const {
    const double st = sin(y_[3]), ct = cos(y_[3]), cp = cos(y_[4]), lead = radius_ * sin(psi_);
    return {
        inner(force, {-xi_ * st - lead * ct * cp, -lead * sin(y_[4]), lead * st * cp - xi_ * ct}),
        inner(force, roll_velocity(y_[3])), inner(force, spin_velocity(y_[3]))};
  }

  std::array<double, 5> gradient;  // of the gap between wheel and rail
  std::array<double, 2> tangency;  // zero where their surfaces are parallel
  double angle;                    // of the plane of contact

 private:
  static double inner(const Triple& a, const Triple& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
  static Triple yawed(double yaw, double x, double y, double z) {
    return {cos(yaw) * x + sin(yaw) * z, y, cos(yaw) * z - sin(yaw) * x};
  }
  // The vector from the centre of the wheelset to the point, and its derivatives by two angles.
  Triple arm(double yaw) const {
    return rotated(yaw, xi_, -radius_ * cos(psi_), -radius_ * sin(psi_));
  }
  Triple roll_velocity(double yaw) const { return rotated(yaw, radius_ * cos(psi_), xi_, 0); }
  Triple spin_velocity(double yaw) const {
    return rotated(yaw, 0, radius_ * sin(psi_), -radius_ * cos(psi_));
  }
  Triple rotated(double yaw, double x, double y, double z) const {
    return yawed(yaw, cos(y_[4]) * x - sin(y_[4]) * y, sin(y_[4]) * x + cos(y_[4]) * y, z);
  }

  const double* y_;
  double psi_, xi_, radius_, taper_, curvature_;
};

// A railway wheelset hunts on a straight track. The last unknowns are the right and the left point
// of contact, and the two multipliers in units of 10 kN.
int roll_wheelset(double /*t*/, const double* y, const double* yp, double* out) {
  constexpr double kMass = 16.08, kAxial = 0.0605, kLateral = 0.366, kSpring = 2 * 6400;
  const Contact contacts[] = {{y, y[13], y[14]}, {y, y[11], y[12]}};
  const double sp = sin(y[4]), cp = cos(y[4]), yaw_rate = y[8], roll_rate = y[9];
  const double momentum = kAxial * (Contact::kSpin + y[10]) + (kAxial - kLateral) * yaw_rate * sp;
  const double restoring = kSpring * square(0.19) * y[3];
  for (int i = 0; i < 5; ++i) out[i] = yp[i] - y[5 + i];
  out[5] = kMass * yp[5] + kSpring * y[0];
  out[6] = kMass * (yp[6] + 9.81);
  out[7] = kMass * yp[7] + kSpring * y[2];
  out[8] =
      kLateral * (cp * yp[8] - yaw_rate * roll_rate * sp) + momentum * roll_rate + cp * restoring;
  out[9] = kLateral * yp[9] - momentum * yaw_rate * cp;
  out[10] = kAxial * (sp * yp[8] + yp[10] + yaw_rate * roll_rate * cp) + sp * restoring;

  double reaction[5] = {};
  for (int side = 0; side < 2; ++side) {
    out[15 + side] = 0;
    for (size_t i = 0; i < 5; ++i) {
      reaction[i] += 1e4 * y[15 + side] * contacts[side].gradient[i];
      out[15 + side] += contacts[side].gradient[i] * y[5 + i];
    }
    std::copy_n(contacts[side].tangency.begin(), 2, out + 13 - 2 * side);
  }
  for (int i = 0; i < 5; ++i) out[5 + i] -= reaction[i];
  for (int side = 0; side < 2; ++side) {
    const double own = contacts[side].angle, other = contacts[1 - side].angle;
    const Contact::Triple force = contacts[side].creep(
        (cos(other) * reaction[0] + sin(other) * reaction[1]) / sin(other - own));
    const Contact::Triple moments = contacts[side].moments(force);
    for (size_t k = 0; k < 3; ++k) out[5 + k] -= force[k], out[8 + k] -= moments[k];
  }
  return std::isnan(out[5]) ? 1 : 0;  // it has left the rails
}

Problem wheel() {
  return {.name = "WHEEL",
          .form = Form::kImplicit,
          .stiffness = Stiffness::kStiff,
          .implicit = roll_wheelset,
          .end = 10,
          .initial = {0.14941e-2, 0.40089e-6, 0.11241e-5, -0.28573e-3, 0.26459e-3, 0, 0, 0, 0, 0, 0,
                      -7.4122380357667139e-6, -0.1521364296121248, 7.5634406395172940e-6,
                      0.1490635714733819, -8.3593e-3, -7.4144e-3},
          .multipliers = {15, 16},
          .tightest = 1e-7,
          .stated_conditioning = 900,
          .published = published::kWheel};
}

}  // namespace

Problems bari_mechanics() {
  return {plei(), beam(), andrews(), caraxis(), fekete(), crank(), wheel()};
}

}  // namespace sweep
