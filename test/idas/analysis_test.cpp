// Quadratures, forward sensitivities and adjoints of the decay with rate k, at k = 1. There
// y0 = exp(-k t), and G is the integral of y1 = 2 y0 from 0 to T.
#include "idas/solve.hpp"

namespace test {
namespace {

using Analysis = BothPaths;
INSTANTIATE_TEST_SUITE_P(Idas, Analysis, both_paths());

constexpr double kEnd = 2;
double integral() { return 2 - 2 * std::exp(-kEnd); }
double gradient() { return 2 * kEnd * std::exp(-kEnd) - integral(); }

int integrand(double /*t*/, N_Vector y, N_Vector /*yp*/, N_Vector q, void* /*self*/) {
  data(q)[0] = data(y)[1];
  return 0;
}

int sensitivity_residual(int /*count*/, double t, N_Vector y, N_Vector /*yp*/, N_Vector /*f*/,
                         N_Vector* s, N_Vector* sp, N_Vector* result, void* self,
                         N_Vector /*work1*/, N_Vector /*work2*/, N_Vector /*work3*/) {
  DaeSolve::residual(t, s[0], sp[0], result[0], self);
  data(result[0])[0] += data(y)[0];
  return 0;
}

// The algebraic variable and the rates are left for IDACalcIC.
Dae rough_decay(const double* k) {
  Dae dae = decay_dae(k);
  dae.y0[1] = 0;
  dae.yp0 = {0, 0, 0};
  return dae;
}

TEST_P(Analysis, ForwardSensitivitiesMatchTheClosedForm) {
  for (const int corrector : {IDA_SIMULTANEOUS, IDA_STAGGERED}) {
    for (const IDASensResFn function : {IDASensResFn{sensitivity_residual}, IDASensResFn{}}) {
      double k = 1;
      DaeSolve solve(rough_decay(&k), GetParam());
      void* m = solve.memory;
      N_Vector s = solve.vector({0, 5, 0});
      N_Vector sp = solve.vector({0, 0, 0});
      N_Vector q = solve.vector({0});
      ASSERT_EQ(IDAQuadInit(m, integrand, q), 0);
      ASSERT_EQ(IDASensInit(m, 1, corrector, function, &s, &sp), 0);
      ASSERT_EQ(IDAQuadSensInit(m, nullptr, &q), 0);
      IDASetSensParams(m, &k, nullptr, nullptr);
      IDASensEEtolerances(m);
      IDASetSensErrCon(m, SUNTRUE);
      ASSERT_EQ(solve.make_consistent(), 0) << solve.messages;
      IDAGetSensConsistentIC(m, &s, &sp);
      EXPECT_LT(distance(values(s), {0, 0, 0}), 1e-8);
      EXPECT_NEAR(data(sp)[0], -1, 1e-5);

      EXPECT_LT(solve.error_at(kEnd), 1e-6);
      IDAGetSens(m, &solve.t, &s);
      const double first = -kEnd * std::exp(-kEnd);
      EXPECT_LT(distance(values(s), {first, 2 * first, gradient()}), 1e-6);
      IDAGetQuad(m, &solve.t, q);
      EXPECT_NEAR(data(q)[0], integral(), 1e-6);
      IDAGetQuadSens(m, &solve.t, &q);
      EXPECT_NEAR(data(q)[0], gradient(), 1e-6);
    }
  }
}

// With l0' = l0 - 2 l1 and l1 = 1 from l0(T) = 0, dG/dk is the integral of l0 y0 from T to 0.
double adjoint_gradient(DaeSolve& solve) {
  void* m = solve.memory;
  int which = 0;
  N_Vector l = solve.vector({0, 0});
  N_Vector lp = solve.vector({0, 0});
  N_Vector q = solve.vector({0});
  SUNMatrix matrix = solve.arena.keep(SUNDenseMatrix(2, 2, solve.arena.context()));
  IDACreateB(m, &which);
  IDAInitB(
      m, which,
      [](double, N_Vector, N_Vector, N_Vector x, N_Vector xp, N_Vector f, void*) {
        data(f)[0] = data(xp)[0] - data(x)[0] + 2 * data(x)[1];
        data(f)[1] = data(x)[1] - 1;
        return 0;
      },
      kEnd, l, lp);
  IDASStolerancesB(m, which, 1e-8, 1e-8);
  IDASetLinearSolverB(m, which, solve.arena.keep(SUNLinSol_Dense(l, matrix, solve.arena.context())),
                      matrix);
  IDAQuadInitB(
      m, which,
      [](double, N_Vector y, N_Vector yp, N_Vector x, N_Vector, N_Vector rate, void*) {
        return data(rate)[0] = data(x)[0] * (data(y)[0] - data(yp)[0]) / 2, 0;  // y0' = -y0
      },
      q);
  IDASetIdB(m, which, solve.vector({1, 0}));
  EXPECT_EQ(IDACalcICB(m, which, 0, solve.y, solve.yp), 0) << solve.messages;
  EXPECT_EQ(IDASolveB(m, 0, IDA_NORMAL), 0) << solve.messages;
  double t = NAN;
  IDAGetB(m, which, &t, l, lp);
  EXPECT_NEAR(data(l)[0], integral(), 1e-6);
  IDAGetQuadB(m, which, &t, q);
  return data(q)[0];
}

// The replays start from what IDACalcIC has found, and have quadratures in their error test.
TEST_P(Analysis, TheAdjointIsTheSameWhateverTheCheckpoints) {
  for (const int interpolation : {IDA_HERMITE, IDA_POLYNOMIAL}) {
    for (const long steps : {1000, 10, 2}) {
      DaeSolve solve(rough_decay(nullptr), GetParam(), 1e-9);
      std::vector<Values> calls;
      solve.dae.residual = [&calls, own = solve.dae.residual](double t, const double* y,
                                                              const double* yp, double* f) {
        calls.push_back({t, y[0], y[1], yp[0]});
        return own(t, y, yp, f);
      };
      IDAQuadInit(solve.memory, integrand, solve.vector({0}));
      IDAQuadSStolerances(solve.memory, 1e-10, 1e-10);
      IDASetQuadErrCon(solve.memory, SUNTRUE);
      ASSERT_EQ(IDAAdjInit(solve.memory, steps, interpolation), 0);
      ASSERT_EQ(solve.make_consistent(), 0);
      int checkpoints = 0;
      for (const double tout : {0.5, kEnd}) {
        ASSERT_EQ(
            IDASolveF(solve.memory, tout, &solve.t, solve.y, solve.yp, IDA_NORMAL, &checkpoints),
            0);
        IDASetMaxOrd(solve.memory, 4);
      }
      const std::vector<Values> first_pass = std::exchange(calls, {});
      EXPECT_NEAR(adjoint_gradient(solve), gradient(), 1e-5) << steps;
      EXPECT_EQ(calls.empty(), solve.get(IDAGetNumSteps) < steps);
      EXPECT_TRUE(std::ranges::all_of(
          calls, [&](const Values& call) { return std::ranges::count(first_pass, call) > 0; }));
    }
  }
}

TEST_P(Analysis, TheCallbackThatFailsIsNamed) {
  DaeSolve solve(decay_dae(), GetParam());
  IDAQuadInit(
      solve.memory,
      [](double t, N_Vector, N_Vector, N_Vector q, void*) {
        return data(q)[0] = 1, t > 0.5 ? -1 : 0;
      },
      solve.vector({0}));
  EXPECT_EQ(solve.to(1), IDA_QRHS_FAIL);
  EXPECT_THAT(solve.messages, HasSubstr("quadrature right-hand side"));
  EXPECT_EQ(IDAGetSens(solve.memory, &solve.t, &solve.y), IDA_NO_SENS);
  EXPECT_EQ(IDASolveB(solve.memory, 0, IDA_NORMAL), IDA_NO_ADJ);
}

}  // namespace
}  // namespace test
