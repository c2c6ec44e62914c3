// Units that are powers of two round nothing, so a run in them must agree to the last bit with the
// run in the first units.
#include <cmath>

#include "newton/problems.hpp"

namespace test::newton {
namespace {

// A chain of reversible reactions between near neighbours, with rates over ten decades.
Problem network(size_t n, size_t reach, unsigned seed) {
  const Values rates = random_values(4 * n, seed);
  Problem problem;
  problem.f = [=](double, const double* y, double* f) {
    std::fill_n(f, n, 0);
    for (size_t k = 0; k < 2 * n; ++k) {
      const size_t a = k / 2;
      const size_t b = a + (k % 2 == 0 ? 1 : reach);
      if (b >= n) continue;
      const double flow = std::pow(10, 3 + 5 * rates[2 * k]) * y[a] * (k % 3 == 0 ? y[a] : 1) -
                          std::pow(10, 2 + 3 * rates[2 * k + 1]) * y[b];
      f[a] -= flow;
      f[b] += flow;
    }
    return 0;
  };
  problem.y0.assign(n, 0);
  for (size_t i = 0; i < n; i += 3) problem.y0[i] = 1;
  problem.relative = 1e-4;
  problem.bandwidth = reach;
  return problem;
}

Values powers_of_two(size_t n, unsigned seed) {
  Values units = random_values(n, seed);
  for (double& unit : units) unit = std::ldexp(1.0, static_cast<int>(40 * unit));
  return units;
}

// With y[i] multiplied by units[i], and equation i by factors[i].
Problem rescaled(const Problem& problem, const Values& units, const Values& factors) {
  const size_t n = units.size();
  Problem result = problem;
  result.f = [=](double t, const double* y, double* f) {
    Values plain(n);
    for (size_t i = 0; i < n; ++i) plain[i] = y[i] / units[i];
    const int flag = problem.f(t, plain.data(), f);
    for (size_t i = 0; i < n; ++i) f[i] *= factors[i];
    return flag;
  };
  result.absolute.resize(n, problem.absolute.back());
  for (size_t i = 0; i < n; ++i) {
    result.y0[i] *= units[i];
    result.absolute[i] *= units[i];
    for (size_t j = 0; j < n && !result.mass.empty(); ++j)
      result.mass[i][j] *= factors[i] / units[j];
  }
  return result;
}

void expect_same_run(const Problem& problem, const Setting& setting, bool scales_equations_apart) {
  const size_t n = problem.y0.size();
  const Values units = powers_of_two(n, 5);
  Integration plain(problem, setting);
  Integration other(rescaled(problem, units, scales_equations_apart ? powers_of_two(n, 6) : units),
                    setting);
  ASSERT_EQ(plain.advance(1), 0) << setting << ", n = " << n;
  ASSERT_EQ(other.advance(1), 0) << setting << ", n = " << n;
  EXPECT_EQ(other.steps(), plain.steps()) << setting << ", n = " << n;
  Values y = other.y();
  for (size_t i = 0; i < n; ++i) y[i] /= units[i];
  EXPECT_EQ(distance(y, plain.y()), 0) << setting << ", n = " << n;
}

TEST(Units, NoSolverOrPreconditionerDependsOnThem) {
  std::vector<Solver> solvers = direct_solvers();
  solvers.push_back(Solver::kPreconditioned);
  for (const Setting& setting : settings({"cvode", "ida", "rodas4"}, solvers))
    expect_same_run(network(7, 2, 1), setting, false);
  for (const Setting& setting : settings({"dirk", "ext", "alpha"}, {Solver::kDense}))
    expect_same_run(network(4, 3, 2), setting, false);
}

// The sizes for tiles and for the LU in place, a wide band, and a pattern that is no narrow band.
TEST(Units, NorDoTheFactorisationsOfLargerMatrices) {
  for (const Setting& setting : settings({"cvode", "ida"}, {Solver::kDense, Solver::kBand}))
    expect_same_run(network(26, 11, 3), setting, false);
  for (const Solver solver : direct_solvers())
    expect_same_run(network(26, 11, 4), {"cvode", solver}, false);
  expect_same_run(network(100, 2, 4), {"cvode"}, false);
}

TEST(Units, NorDoesAMassMatrix) {
  Problem problem = network(6, 2, 7);
  problem.mass = random_rows(6, 8, 0, 0, 0);
  for (size_t i = 0; i < 6; ++i) {
    problem.mass[i][i] = 1;
    if (i > 0) problem.mass[i][i - 1] = problem.mass[i - 1][i] = 1e-2;
  }
  problem.y0.assign(6, 1);
  Problem mild = problem;  // ARKStep's default estimate gives up on the stiffest rates
  mild.f = [&](double t, const double* y, double* f) {
    problem.f(t, y, f);
    for (size_t i = 0; i < 6; ++i) f[i] *= 1e-5;
    return 0;
  };
  for (const Setting& setting : settings({"dirk"}, direct_solvers()))
    expect_same_run(mild, setting, false);
  for (const Setting& setting : settings({"ida", "rodas5p"}, direct_solvers())) {
    expect_same_run(problem, setting, true);
    expect_same_run(robertson(true, 1e-10), setting, true);
  }
}

}  // namespace
}  // namespace test::newton
