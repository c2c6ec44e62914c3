// IDA's answers, against closed forms and published values.
#include <idas/idas_bbdpre.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_spbcgs.h>
#include <sunlinsol/sunlinsol_spfgmr.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunlinsol/sunlinsol_sptfqmr.h>
#include <sunnonlinsol/sunnonlinsol_newton.h>
#ifdef WITH_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif

#include <numbers>

#include "idas/solve.hpp"

namespace test {
namespace {

using Accuracy = BothPaths;
INSTANTIATE_TEST_SUITE_P(Ida, Accuracy, both_paths());

// This problem, the next and their reference solutions are from F. Mazzia and C. Magherini, Test
// Set for Initial Value Problem Solvers, University of Bari.
Dae transistor_amplifier() {
  return {[](double t, const double* u, const double* up, double* f) {
            if (std::max(u[1] - u[2], u[4] - u[5]) > 300 * 0.026) return 1;
            constexpr double kR = 9000;
            f[0] =
                1e-6 * (up[0] - up[1]) + (u[0] - 0.1 * std::sin(200 * std::numbers::pi * t)) / 1000;
            for (const int base : {1, 4}) {
              const double* v = u + base;
              const double* vp = up + base;
              const double diode = 1e-6 * std::expm1((v[0] - v[1]) / 0.026);
              f[base] =
                  (base == 1 ? 1e-6 : 3e-6) * (vp[0] - vp[-1]) + (2 * v[0] - 6) / kR + 0.01 * diode;
              f[base + 1] = (base == 1 ? 2e-6 : 4e-6) * vp[1] + v[1] / kR - diode;
              f[base + 2] =
                  (base == 1 ? 3e-6 : 5e-6) * (vp[2] - vp[3]) + (v[2] - 6) / kR + 0.99 * diode;
            }
            f[7] = 5e-6 * (up[7] - up[6]) + u[7] / kR;
            return 0;
          },
          {0, 3, 3, 6, 3, 3, 6, 0},
          {51.338775, 51.338775, -500.0 / 3, -24.9757667, -24.9757667, -250.0 / 3, -10.00564453,
           -10.00564453},
          {}};
}

// Only its differential variables are given.
Dae akzo_nobel() {
  return {[](double /*t*/, const double* y, const double* yp, double* f) {
            if (y[1] < 0) return 1;
            const double r1 = 18.7 * std::pow(y[0], 4) * std::sqrt(y[1]);
            const double r2 = 0.58 * (y[2] * y[3] - y[0] * y[4] / 34.4);
            const double r4 = 0.09 * y[0] * y[3] * y[3];
            const double r5 = 0.42 * y[5] * y[5] * std::sqrt(y[1]);
            f[0] = yp[0] + 2 * r1 - r2 + r4;
            f[1] = yp[1] + 0.5 * r1 + r4 + 0.5 * r5 - 3.3 * (0.9 / 737 - y[1]);
            f[2] = yp[2] - r1 + r2;
            f[3] = yp[3] + r2 + 2 * r4;
            f[4] = yp[4] - r2 - r5;
            f[5] = 115.83 * y[0] * y[3] - y[5];
            return 0;
          },
          {0.444, 0.00123, 0, 0.007, 0, 0},
          Values(6),
          {1, 1, 1, 1, 1, 0}};
}

TEST_P(Accuracy, TheTransistorAmplifierHasItsPublishedValues) {
  for (const double tolerance : {1e-4, 1e-7}) {
    DaeSolve solve(transistor_amplifier(), GetParam(), tolerance);
    ASSERT_EQ(solve.to(0.2), IDA_SUCCESS) << solve.messages;
    EXPECT_LT(distance(values(solve.y), {-0.5562145012262709e-2, 3.006522471903042,
                                         2.849958788608128, 2.926422536206241, 2.704617865010554,
                                         2.761837778393145, 4.770927631616772, 1.236995868091548}),
              30 * tolerance);
  }
}

// SUNDIALS 6.4.1 takes 484 steps on average here. Keeping the order while the quadrature's
// derivatives still fall takes 505.
TEST_P(Accuracy, TheStatesAloneCanLowerTheOrder) {
  long steps = 0;
  for (int percent = 70; percent < 130; percent += 3) {
    Dae dae = akzo_nobel();
    dae.y0[5] = 115.83 * dae.y0[0] * dae.y0[3];
    dae.residual(0, dae.y0.data(), Values(6).data(), dae.yp0.data());
    for (double& rate : dae.yp0) rate = -rate;
    DaeSolve solve(dae, GetParam());
    IDASStolerances(solve.memory, 1e-10 * percent, 1e-10);
    IDAQuadInit(
        solve.memory,
        [](double, N_Vector y, N_Vector, N_Vector q, void*) { return *data(q) = *data(y), 0; },
        solve.vector({0}));
    IDAQuadSStolerances(solve.memory, 1e-10, 1e-12);
    IDASetQuadErrCon(solve.memory, SUNTRUE);
    ASSERT_EQ(solve.to(180), IDA_SUCCESS) << solve.messages;
    steps += solve.get(IDAGetNumSteps);
  }
  EXPECT_NEAR(double(steps) / 20, 484, 10);
}

TEST_P(Accuracy, TheAkzoNobelProblemHasItsPublishedValues) {
  for (const double tolerance : {1e-6, 1e-10}) {
    DaeSolve solve(akzo_nobel(), GetParam(), tolerance);
    ASSERT_EQ(solve.make_consistent(), IDA_SUCCESS) << solve.messages;
    ASSERT_EQ(solve.to(180), IDA_SUCCESS) << solve.messages;
    EXPECT_LT(distance(values(solve.y),
                       {0.1150794920661702, 0.1203831471567715e-2, 0.1611562887407974,
                        0.3656156421249283e-3, 0.1708010885264404e-1, 0.4873531310307455e-2}),
              30 * tolerance);
  }
}

// A method of order q takes steps in proportion to the tolerance to the power 1 / (q + 1).
TEST_P(Accuracy, EachOrderShowsInItsSteps) {
  for (int order = 1; order <= 5; ++order) {
    const auto steps_at = [&](double tolerance) {
      DaeSolve solve(chain_dae(4), GetParam(), tolerance);
      IDASetMaxOrd(solve.memory, order);
      solve.to(10);
      const long before = solve.get(IDAGetNumSteps);
      EXPECT_LT(solve.error_at(order == 1 ? 20 : 50), 1000 * tolerance);
      return static_cast<double>(solve.get(IDAGetNumSteps) - before);
    };
    const double loose = order == 1 ? 1e-3 : 1e-5;
    const double factor = std::pow(4, order + 1);
    EXPECT_NEAR(std::log(steps_at(loose / factor) / steps_at(loose)) / std::log(4), 1, 0.4)
        << order;
  }
}

TEST_P(Accuracy, EverySizeMeetsItsToleranceInBothDirections) {
  for (const size_t n : {1, 2, 3, 4, 7, 8, 9, 16, 17, 33}) {
    DaeSolve solve(chain_dae(n), GetParam());
    EXPECT_LT(solve.error_at(3), 1e-6) << n;
    for (size_t i = 0; i < n; ++i)
      EXPECT_NEAR(data(solve.yp)[i], std::cos(3.0 + static_cast<double>(i)), 1e-4);
  }
  EXPECT_LT(DaeSolve(decay_dae(), GetParam()).error_at(-2), 1e-5);
}

TEST(Ida, TheFusedPathTakesTheStepsOfTheGenericOne) {
  for (const size_t n : {3, 8, 21, 70}) {
    for (const bool suppresses : {false, true}) {
      DaeSolve fused(chain_dae(n), Kind::kStock, 1e-4);
      DaeSolve generic(chain_dae(n), Kind::kReplaced, 1e-4);
      for (DaeSolve* solve : {&fused, &generic}) {
        IDASetSuppressAlg(solve->memory, static_cast<int>(suppresses));
        for (int step = 0; step < 30; ++step) solve->to(10, IDA_ONE_STEP);
      }
      EXPECT_NEAR(fused.t, generic.t, 1e-4 * generic.t) << n;
      EXPECT_EQ(fused.get(IDAGetLastOrder), generic.get(IDAGetLastOrder));
    }
  }
}

TEST_P(Accuracy, AStepEndsWithTheRateThatMakesTheResidualZero) {
  DaeSolve solve(decay_dae(), GetParam(), 1e-5);
  while (solve.t < 1) {
    ASSERT_EQ(solve.to(1, IDA_ONE_STEP), IDA_SUCCESS);
    EXPECT_NEAR(data(solve.yp)[0], -data(solve.y)[0], 1e-4);
  }
  ASSERT_EQ(IDAGetDky(solve.memory, solve.t + 0.01, 0, solve.y), IDA_SUCCESS);
  EXPECT_NEAR(data(solve.y)[0], std::exp(-solve.t - 0.01), 1e-4);
  EXPECT_EQ(IDAGetDky(solve.memory, 0, 0, solve.y), IDA_BAD_T);
}

TEST_P(Accuracy, BandAndSparseSolversTakeTheirMatricesByDifferences) {
  DaeSolve band(chain_dae(40), GetParam(), 1e-8, false);
  SUNMatrix matrix = band.arena.keep(SUNBandMatrix(40, 1, 1, band.arena.context()));
  band.attach(SUNLinSol_Band(band.y, matrix, band.arena.context()), matrix);
  EXPECT_LT(band.error_at(3), 1e-6);
  EXPECT_EQ(band.get(IDAGetNumLinResEvals), 3 * band.get(IDAGetNumJacEvals));
#ifdef WITH_KLU
  DaeSolve sparse(chain_dae(40), GetParam(), 1e-8, false);
  matrix = sparse.arena.keep(SUNSparseMatrix(40, 40, 1, CSC_MAT, sparse.arena.context()));
  sparse.attach(SUNLinSol_KLU(sparse.y, matrix, sparse.arena.context()), matrix);
  EXPECT_LT(sparse.error_at(3), 1e-6);
#endif
}

TEST_P(Accuracy, KrylovSolversWorkWithTheBlockPreconditioner) {
  for (const auto create :
       {SUNLinSol_SPGMR, SUNLinSol_SPFGMR, SUNLinSol_SPBCGS, SUNLinSol_SPTFQMR}) {
    DaeSolve solve(chain_dae(40), GetParam(), 1e-7, false);
    solve.attach(create(solve.y, SUN_PREC_LEFT, 10, solve.arena.context()));
    const auto local = [](sunindextype, double t, N_Vector y, N_Vector yp, N_Vector f, void* self) {
      return DaeSolve::residual(t, y, yp, f, self);
    };
    ASSERT_EQ(IDABBDPrecInit(solve.memory, 40, 1, 1, 1, 1, 0, local, nullptr), IDALS_SUCCESS);
    EXPECT_LT(solve.error_at(3), 1e-5);
    EXPECT_EQ(solve.get(IDABBDPrecGetNumGfnEvals), 4 * solve.get(IDAGetNumPrecEvals));
  }
}

TEST(Ida, AUsersVectorAndNewtonSolverWork) {
  DaeSolve solve(chain_dae(5), Kind::kOpaque, 1e-7, false);
  solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_NONE, 5, solve.arena.context()));
  ASSERT_EQ(IDASetNonlinearSolver(solve.memory, solve.arena.keep(SUNNonlinSol_Newton(
                                                    solve.y, solve.arena.context()))),
            IDA_SUCCESS);
  EXPECT_LT(solve.error_at(3), 1e-5);
}

// y0' = y1 and y0 = sin t.
TEST_P(Accuracy, IndexTwoIsSolvedWithItsAlgebraicVariableOutOfTheErrorTest) {
  DaeSolve solve({[](double t, const double* y, const double* yp, double* f) {
                    return f[0] = yp[0] - y[1], f[1] = y[0] - std::sin(t), 0;
                  },
                  {0, 1},
                  {1, 0},
                  {1, 0},
                  [](double t) {
                    return Values{std::sin(t), std::cos(t)};
                  }},
                 GetParam());
  IDASetSuppressAlg(solve.memory, SUNTRUE);
  EXPECT_LT(solve.error_at(5), 1e-5);
}

TEST_P(Accuracy, ConsistentValuesAreFoundInBothModes) {
  Dae guess = decay_dae();
  guess.y0[1] = 7;
  guess.yp0 = {0, 0, 0};
  DaeSolve rates(guess, GetParam());
  ASSERT_EQ(rates.make_consistent(), IDA_SUCCESS);
  EXPECT_LT(distance(values(rates.y), {1, 2, 0}), 1e-9);
  EXPECT_LT(distance(values(rates.yp), {-1, 0, 2}), 1e-6);
  EXPECT_LT(rates.error_at(1), 1e-6);

  guess = chain_dae(7);
  guess.y0.assign(7, 3);
  DaeSolve states(guess, GetParam());
  ASSERT_EQ(states.make_consistent(IDA_Y_INIT), IDA_SUCCESS) << states.messages;
  EXPECT_LT(states.error(), 1e-8);
  EXPECT_EQ(values(states.yp), guess.yp0);
}

// Newton's method alone diverges on atan y from 3.
TEST_P(Accuracy, TheLineSearchRescuesAFarGuess) {
  const Dae dae = {
      [](double, const double* y, const double*, double* f) { return f[0] = std::atan(y[0]), 0; },
      {3},
      {0},
      {0}};
  DaeSolve searching(dae, GetParam());
  ASSERT_EQ(searching.make_consistent(), IDA_SUCCESS) << searching.messages;
  EXPECT_NEAR(data(searching.y)[0], 0, 1e-9);
  EXPECT_GT(searching.get(IDAGetNumBacktrackOps), 0);
  DaeSolve plain(dae, GetParam());
  IDASetLineSearchOffIC(plain.memory, SUNTRUE);
  EXPECT_LT(plain.make_consistent(), 0);
}

}  // namespace
}  // namespace test
