// Problems that several of these tests use.
#pragma once

#include "newton/families.hpp"

namespace test::newton {

// Robertson's reactions, with the conservation law as the third equation or as an ODE.
inline Problem robertson(bool is_dae, double absolute) {
  return {.f =
              [=](double, const double* y, double* f) {
                f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
                f[1] = -f[0] - 3e7 * y[1] * y[1];
                f[2] = is_dae ? y[0] + y[1] + y[2] - 1 : 3e7 * y[1] * y[1];
                return 0;
              },
          .y0 = {1, 0, 0},
          .mass = is_dae ? Rows{{1, 0, 0}, {0, 1, 0}, {0, 0, 0}} : Rows{},
          .absolute = {absolute}};
}

// The root of a function that falls through zero between two points.
inline double bisect(const std::function<double(double)>& g, double low, double high) {
  for (int i = 0; i < 100; ++i) (g((low + high) / 2) > 0 ? low : high) = (low + high) / 2;
  return low;
}

}  // namespace test::newton
