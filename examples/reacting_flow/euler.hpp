// The slow part: the divergence of the Euler fluxes, by the fifth-order WENO differences of Jiang
// and Shu with local Lax-Friedrichs splitting.
#pragma once

#include <algorithm>
#include <cmath>

#include "gas.hpp"
#include "grid.hpp"

namespace flow {

// The value at the face between c and d, for a wind from a.
inline double weno(double a, double b, double c, double d, double e) {
  const auto square = [](double x) { return x * x; };
  const auto weight = [&](double ideal, double curvature, double slope) {
    return ideal / square(1e-6 + 13.0 / 12 * square(curvature) + 0.25 * square(slope));
  };
  const double w0 = weight(0.1, a - 2 * b + c, a - 4 * b + 3 * c);
  const double w1 = weight(0.6, b - 2 * c + d, b - d);
  const double w2 = weight(0.3, c - 2 * d + e, 3 * c - 4 * d + e);
  return (w0 * (2 * a - 7 * b + 11 * c) + w1 * (-b + 5 * c + 2 * d) + w2 * (2 * c + 5 * d - e)) /
         (6 * (w0 + w1 + w2));
}

class Transport {
 public:
  explicit Transport(const Grid& grid) : grid_(grid) {}

  // A negative pressure gives NaN, for which the integrator shortens the step on all ranks.
  void evaluate(N_Vector y, N_Vector slope) {
    N_VConst(0, slope);
    for (int axis = 0; axis < 3; ++axis) sweep(axis, Fields(y), Fields(slope));
  }

 private:
  struct Point {
    Cell u;
    Cell flux;
    double speed;
  };

  static Point point(const Cell& u, int axis) {
    const double velocity = u[kMomentum + axis] / u[kDensity];
    const double p = pressure(u);
    Point result = {u, {}, std::abs(velocity) + std::sqrt(kGamma * p / u[kDensity])};
    for (int field = 0; field < kFields; ++field) result.flux[field] = velocity * u[field];
    result.flux[kMomentum + axis] += p;
    result.flux[kEnergy] += velocity * p;
    return result;
  }

  // At the face in the middle of six points.
  static Cell face_flux(const Point* p) {
    double speed = 0;
    for (int i = 0; i < 6; ++i)
      speed = p[i].speed > speed || std::isnan(p[i].speed) ? p[i].speed : speed;
    Cell flux;
    for (int field = 0; field < kFields; ++field) {
      const auto right = [&](int i) { return p[i].flux[field] + speed * p[i].u[field]; };
      const auto left = [&](int i) { return p[i].flux[field] - speed * p[i].u[field]; };
      flux[field] = (weno(right(0), right(1), right(2), right(3), right(4)) +
                     weno(left(5), left(4), left(3), left(2), left(1))) /
                    2;
    }
    return flux;
  }

  // Lists the lines of cells along the axis, and fetches the cells beyond both ends of each.
  void exchange(int axis, const Fields& y) {
    starts_.clear();
    before_.clear();
    after_.clear();
    for (size_t cell = 0; cell < grid_.cells(); ++cell) {
      if (grid_.index(cell, axis) != 0) continue;
      starts_.push_back(cell);
      for (int i = 0; i < kHalo; ++i) {
        for (const double value : y[cell + i * grid_.stride(axis)]) after_.push_back(value);
        for (const double value : y[cell + (grid_.size[axis] - kHalo + i) * grid_.stride(axis)])
          before_.push_back(value);
      }
    }
    grid_.pass_on(axis, -1, after_);
    grid_.pass_on(axis, 1, before_);
  }

  void sweep(int axis, const Fields& y, const Fields& slope) {
    exchange(axis, y);
    const int n = grid_.size[axis];
    const size_t stride = grid_.stride(axis);
    line_.resize(n + 2 * kHalo);
    for (size_t line = 0; line < starts_.size(); ++line) {
      for (int i = -kHalo; i < n + kHalo; ++i) {
        Cell u;
        if (i >= 0 && i < n) {
          u = y[starts_[line] + i * stride];
        } else {
          const size_t place = line * kHalo + (i < 0 ? i + kHalo : i - n);
          std::copy_n(&(i < 0 ? before_ : after_)[place * kFields], kFields, u.begin());
        }
        line_[i + kHalo] = point(u, axis);
      }
      Cell in = face_flux(line_.data());
      for (int i = 0; i < n; ++i) {
        const Cell out = face_flux(&line_[i + 1]);
        for (int field = 0; field < kFields; ++field)
          slope.at(starts_[line] + i * stride, field) += (in[field] - out[field]) / grid_.spacing;
        in = out;
      }
    }
  }

  const Grid& grid_;
  std::vector<size_t> starts_;
  std::vector<double> before_;
  std::vector<double> after_;
  std::vector<Point> line_;
};

}  // namespace flow
