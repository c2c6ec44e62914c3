// Every member against a tight solve of its own by CVODE, or a closed form.
#include <cvode/cvode.h>
#include <sunlinsol/sunlinsol_dense.h>

#include <cmath>
#include <set>
#include <span>

#include "ensemble/family.hpp"

namespace test {
namespace {

Values alone(const Family& family, const Values& start, const Values& p, double end, double scale) {
  Arena arena;
  N_Vector y = arena.vector(start);
  const sunindextype n = N_VGetLength(y);
  SUNMatrix matrix = arena.keep(SUNDenseMatrix(n, n, arena.context()));
  Rhs rhs = [&](double t, const double* state, double* f) {
    return family.rhs(t, state, p.data(), f);
  };
  void* cvode = CVodeCreate(CV_BDF, arena.context());
  CVodeInit(
      cvode,
      [](double t, N_Vector v, N_Vector f, void* own) {
        return (*static_cast<Rhs*>(own))(t, data(v), data(f));
      },
      0, y);
  CVodeSetUserData(cvode, &rhs);
  CVodeSStolerances(cvode, 1e-11, 1e-11 * scale);
  CVodeSetMaxNumSteps(cvode, -1);
  CVodeSetLinearSolver(cvode, arena.keep(SUNLinSol_Dense(y, matrix, arena.context())), matrix);
  double t = 0;
  EXPECT_EQ(CVode(cvode, end, y, &t, CV_NORMAL), CV_SUCCESS);
  CVodeFree(&cvode);
  return values(y);
}

double pace_of(size_t m) { return 1 - 0.03 * static_cast<double>(m % 17); }

TEST(EnsembleAccuracy, EveryMemberOfTheTestSetMatchesItsOwnSolve) {
  for (Problem problem : stiff_test_set()) {
    const Family family = at_any_pace(problem);
    std::vector<Values> references = {problem.reference};  // the first runs at the published pace
    for (size_t m = 1; m < 11; ++m)
      references.push_back(
          alone(family, problem.initial, {pace_of(m)}, problem.end, problem.scale));
    for (const int method : {GN_ENSEMBLE_RODAS5P, GN_ENSEMBLE_RODAS4}) {
      Members members(family, method, method == GN_ENSEMBLE_RODAS5P);
      for (size_t m = 0; m < references.size(); ++m) members.add(problem.initial, {pace_of(m)});
      GnEnsembleSStolerances(members.ensemble, 1e-7, 1e-7 * problem.scale);
      ASSERT_EQ(members.solve(0, problem.end), 0) << problem.name << members.message;
      for (size_t m = 0; m < references.size(); ++m) {
        problem.reference = references[m];
        EXPECT_LT(mixed_error(problem, members.state(m)), 1e-6)
            << problem.name << " " << method << " " << m;
        EXPECT_LT(members.records[m].steps + members.records[m].rejections,
                  method == GN_ENSEMBLE_RODAS4 ? 4000 : 2000)
            << problem.name;
        EXPECT_EQ(members.records[m].t, problem.end);
      }
    }
  }
}

// A forced pendulum.
Family pendulums() {
  return {2, 2,
          [](double t, const double* y, const double* p, double* f) {
            f[0] = y[1];
            f[1] = -p[0] * std::sin(y[0]) - p[1] * y[1] + std::cos(2 * t);
            return 0;
          },
          [](double /*t*/, const double* y, const double* p, double* j) {
            j[1] += -p[0] * std::cos(y[0]);  // it arrives zeroed
            j[2] += 1;
            j[3] += -p[1];
            return 0;
          }};
}

TEST(EnsembleAccuracy, AwkwardCountsWithEveryMethodAndCallback) {
  std::vector<Values> starts = random_rows(67, 1);
  std::vector<Values> references;
  references.reserve(starts.size());
  for (const Values& x : starts)
    references.push_back(alone(pendulums(), {x[0], x[1]}, {2 + x[2], 1 + x[3]}, 3, 1));
  for (const int method : kMethods) {
    for (const size_t count : {1, 7, 8, 9, 17, 67}) {
      Family family = pendulums();
      if (count % 3 == 1) family.jacobian = {};
      Members members(family, method, count % 4 != 3);
      GnEnsembleSetNumThreads(members.ensemble, 3);
      GnEnsembleSStolerances(members.ensemble, 1e-7, 1e-7);
      for (const Values& x : std::span(starts).first(count))
        members.add({x[0], x[1]}, {2 + x[2], 1 + x[3]});
      ASSERT_EQ(members.solve(0, 3), 0) << members.message;
      for (size_t m = 0; m < count; ++m)
        EXPECT_LT(distance(members.state(m), references[m]), 3e-6)
            << method << " " << count << " " << m;
    }
  }
}

TEST(EnsembleAccuracy, EachMethodShowsItsOrder) {
  const Values reference = alone(pendulums(), {1, 0}, {2, 0.1}, 2, 1);
  for (const auto& [method, order] : {std::pair(GN_ENSEMBLE_RODAS5P, 5),
                                      {GN_ENSEMBLE_RODAS4, 4},
                                      {GN_ENSEMBLE_RODAS3, 3},
                                      {GN_ENSEMBLE_CASH_KARP, 5}}) {
    Values errors;
    for (const double h : {0.25, 0.125}) {
      Members members(pendulums(), method);
      members.add({1, 0}, {2, 0.1});
      GnEnsembleSStolerances(members.ensemble, 1e3, 1e3);
      GnEnsembleSetInitStep(members.ensemble, h);
      GnEnsembleSetMaxStep(members.ensemble, h);
      ASSERT_EQ(members.solve(0, 2), 0);
      EXPECT_EQ(members.records[0].steps, 2 / h);
      errors.push_back(distance(members.y, reference));
    }
    EXPECT_NEAR(std::log2(errors[0] / errors[1]), order, 0.5) << method;
  }
}

// Reactions A + B -> C and C -> A + B over eight decades of rates. A few radicals take part in all.
struct Network {
  explicit Network(size_t n) {
    std::vector<std::set<sunindextype>> columns(n);
    for (size_t k = 4; k < n; ++k) {
      reactions.push_back({k % 4, k, 4 + (k * 7 + 3) % (n - 4)});
      for (const size_t j : reactions.back())
        columns[j].insert(reactions.back().begin(), reactions.back().end());
    }
    for (const auto& column : columns) {
      rows.insert(rows.end(), column.rbegin(), column.rend());  // any order will do
      starts.push_back(static_cast<sunindextype>(rows.size()));
    }
  }

  // Calls add(i, rate) for f, and add(i, j, derivative) for J.
  void react(const double* y, double pace, auto add_rate, auto add_derivative) const {
    for (const auto& [a, b, c] : reactions) {
      const double k = pace * std::pow(10, b % 9) * 1e-2;
      for (const auto& [i, sign] : {std::pair(a, -1), {b, -1}, {c, 1}}) {
        add_rate(i, sign * k * (y[a] * y[b] - 0.1 * y[c]));
        add_derivative(i, a, sign * k * y[b]);
        add_derivative(i, b, sign * k * y[a]);
        add_derivative(i, c, sign * k * -0.1);
      }
    }
  }

  Family family() const {
    const size_t n = starts.size() - 1;
    return {
        n, 1,
        [=, this](double /*t*/, const double* y, const double* p, double* f) {
          std::fill_n(f, n, 0);
          react(
              y, p[0], [&](size_t i, double rate) { f[i] += rate; }, [](size_t, size_t, double) {});
          return 0;
        },
        [this](double /*t*/, const double* y, const double* p, double* out) {
          react(
              y, p[0], [](size_t, double) {},
              [&](size_t i, size_t j, double value) {
                out[std::find(rows.begin() + starts[j], rows.end(), static_cast<sunindextype>(i)) -
                    rows.begin()] += value;
              });
          return 0;
        },
        rows.size()};
  }

  std::vector<std::array<size_t, 3>> reactions;
  std::vector<sunindextype> starts = {0};
  std::vector<sunindextype> rows;
};

TEST(EnsembleAccuracy, AMechanismOfHundredsOfSpeciesBySparseLu) {
  constexpr size_t kSpecies = 203;
  const Network network(kSpecies);
  const Values start(kSpecies, 0.5);
  Members members(network.family());
  ASSERT_EQ(GnEnsembleSetPattern(members.ensemble, network.starts.data(), network.rows.data()), 0);
  GnEnsembleSetAutonomous(members.ensemble, SUNTRUE);
  for (size_t m = 0; m < 3; ++m) members.add(start, {pace_of(5 * m)});
  ASSERT_EQ(members.solve(0, 1), 0) << members.message;
  for (size_t m = 0; m < 3; ++m) {
    EXPECT_LT(distance(members.state(m), alone(members.family, start, {members.p[m]}, 1, 1)), 1e-5);
    EXPECT_LT(members.records[m].steps + members.records[m].rejections, 300);
  }
}

TEST(EnsembleAccuracy, DifferencesTakeOneEvaluationForEachGroupOfColumns) {
  constexpr sunindextype kN = 20;
  const Problem problem = chain(kN, 1e4);
  std::vector<sunindextype> starts = {0};
  std::vector<sunindextype> rows;
  for (sunindextype j = 0; j < kN; ++j) {
    for (sunindextype i = std::max<sunindextype>(j - 1, 0); i < std::min(j + 2, kN); ++i)
      rows.push_back(i);
    starts.push_back(static_cast<sunindextype>(rows.size()));
  }
  for (const bool is_sparse : {true, false}) {
    Members members(at_any_pace(problem), GN_ENSEMBLE_RODAS5P, false);
    GnEnsembleSetPattern(members.ensemble, starts.data(), rows.data());
    if (!is_sparse) GnEnsembleSetPattern(members.ensemble, nullptr, nullptr);
    GnEnsembleSetInitStep(members.ensemble, 1e-3);  // whose search would take evaluations too
    long calls = 0;
    members.family.rhs = [&, rhs = members.family.rhs](auto... arguments) {
      return ++calls, rhs(arguments...);
    };
    members.add(problem.initial, {1});
    ASSERT_EQ(members.solve(0, problem.end), 0);
    EXPECT_LT(mixed_error(problem, members.y), 1e-6);
    const GnEnsembleRecord& record = members.records[0];
    EXPECT_EQ(record.evaluations, calls);
    EXPECT_EQ(calls, (record.steps + record.rejections) * (8 + 1 + (is_sparse ? 3 : kN)));
  }
}

TEST(EnsembleAccuracy, AResultDependsOnNeitherLaneNorNeighboursNorThreads) {
  const Problem hires = stiff_test_set()[1];
  for (const int method : kMethods) {
    const double end = method == GN_ENSEMBLE_CASH_KARP ? 5 : hires.end;
    const auto solved = [&](const std::vector<size_t>& which, int threads) {
      Members members(at_any_pace(hires), method);
      GnEnsembleSetNumThreads(members.ensemble, threads);
      GnEnsembleSStolerances(members.ensemble, 1e-3, 1e-6);
      for (const size_t m : which) members.add(hires.initial, {std::pow(0.8, m)});
      EXPECT_EQ(members.solve(0, end), 0);
      std::vector<Values> results;
      for (size_t k = 0; k < which.size(); ++k) {
        const GnEnsembleRecord& record = members.records[k];
        results.push_back(members.state(k));
        results.back().insert(results.back().end(),
                              {record.h, static_cast<double>(record.evaluations)});
      }
      return results;
    };
    std::vector<size_t> shuffled;
    std::vector<Values> one_by_one;
    for (size_t k = 0; k < 29; ++k) {
      shuffled.push_back(k * 12 % 29);
      one_by_one.push_back(solved({shuffled.back()}, 1)[0]);
    }
    for (const int threads : {1, 2, 4}) EXPECT_EQ(solved(shuffled, threads), one_by_one) << method;
  }
}

}  // namespace
}  // namespace test
