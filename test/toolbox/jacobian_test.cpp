// Jacobians by colours, the check of a Jacobian, and the dominant eigenvalue.
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#ifdef SUNDIALS_SUNLINSOL_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif

#include <numbers>

#include "toolbox/run.hpp"

namespace test {
namespace {

#ifdef SUNDIALS_SUNLINSOL_KLU
void use_klu(Solve& solve, int format) {
  const sunindextype n = N_VGetLength(solve.y);
  SUNMatrix matrix = SUNSparseMatrix(n, n, 1, format, solve.arena.context());
  solve.attach(SUNLinSol_KLU(solve.y, matrix, solve.arena.context()), matrix);
}

std::pair<long, long> entries_and_colours(const Solve& solve) {
  sunindextype entries = 0;
  sunindextype colours = 0;
  EXPECT_EQ(GnGetJacobianColours(solve.memory, &entries, &colours), 0);
  return {entries, colours};
}

TEST(Colouring, KluWithoutAJacobianJustWorks) {
  const Problem problem = chain(301, 1e4);
  for (const Family family : {Family::kCvode, Family::kDirk, Family::kRos}) {
    for (const int format : {CSC_MAT, CSR_MAT}) {
      Solve solve(family, problem, "rtol=1e-5 atol=1e-5");
      use_klu(solve, format);
      ASSERT_EQ(solve.to(problem.end, CV_ONE_STEP), 0) << solve.messages;
      EXPECT_EQ(entries_and_colours(solve), std::pair(3 * 301L - 2, 3L));
      EXPECT_LT(solve.calls, 100);
      ASSERT_EQ(solve.to(problem.end), 0) << solve.messages;
      EXPECT_LT(mixed_error(problem, values(solve.y)), 1e-4);
    }
  }
}

// y0 follows y2 closely, but only from t = 1/2. y1 starts at zero, which hides what y0 does to it.
Problem coupled_later() {
  return {"",
          [](double t, const double* y, double* f) {
            f[0] = t < 0.5 ? 0 : -1e7 * std::pow(t - 0.5, 2) * (y[0] - y[2]);
            f[1] = -y[1] * y[0];
            f[2] = -y[2];
            return 0;
          },
          {1, 0, 1},
          2,
          {std::exp(-2), 0, std::exp(-2)}};
}

TEST(Colouring, DetectionSeesPastZerosAndFindsEntriesThatAppearLater) {
  for (const int format : {CSC_MAT, CSR_MAT}) {
    Solve solve(Family::kRos, coupled_later(), "rtol=1e-6");
    use_klu(solve, format);
    solve.stop_at(0.4);
    solve.to(2);
    EXPECT_EQ(entries_and_colours(solve).first, 4);
    ASSERT_EQ(solve.to(2), 0);
    EXPECT_EQ(entries_and_colours(solve).first, 5);
    EXPECT_LT(distance(values(solve.y), coupled_later().reference), 1e-5);
    EXPECT_LT(solve.steps(), 300);
  }
}

TEST(Colouring, AGivenPatternIsTrustedAndCanBeChecked) {
  for (const int format : {CSC_MAT, CSR_MAT}) {
    Solve solve(Family::kCvode, coupled_later());
    SUNMatrix dense = solve.arena.dense({{0, 0, 1}, {0, 0, 0}, {0, 0, 0}});
    SUNMatrix pattern = solve.arena.keep(SUNSparseFromDenseMatrix(dense, 0, format));
    EXPECT_EQ(GnSetJacobianPattern(solve.memory, pattern), GN_ILL_INPUT);
    use_klu(solve, CSC_MAT);
    EXPECT_EQ(GnSetJacobianPattern(solve.memory, dense), GN_ILL_INPUT);
    ASSERT_EQ(GnSetJacobianPattern(solve.memory, pattern), 0);
    ASSERT_EQ(solve.to(2), 0);
    EXPECT_EQ(entries_and_colours(solve), std::pair(4L, 2L));
    long wrong = 0;
    EXPECT_EQ(GnCheckJacobian(solve.memory, 1, solve.arena.vector({1, 2, 3}), nullptr, &wrong), 0);
    EXPECT_THAT(solve.messages, HasSubstr("1 entries of the Jacobian are missing from the pattern. "
                                          "J(1, 0) is 0, but differences give -2."));
  }
}

TEST(Colouring, EveryAllocationMayFail) {
  for (long failing = 1, count = 1; failing <= count; ++failing) {
    Solve solve(Family::kCvode, chain(5, 1), "rtol=1e-5");
    use_klu(solve, CSC_MAT);
    const Allocations allocations(failing);
    complaints([&] { solve.to(0.01); });
    count = allocations.count() + 1;
    EXPECT_EQ(solve.to(2), 0) << solve.messages;
    EXPECT_LT(mixed_error(chain(5, 1), values(solve.y)), 1e-4);
    if (allocations.count() < failing) break;
  }
}
#endif

void robertson_jacobian(double /*t*/, const double* y, SUNMatrix j) {
  std::ranges::copy(Values{-0.04, 0.04, 0, 1e4 * y[2], -1e4 * y[2] - 6e7 * y[1], 6e7 * y[1],
                           1e4 * y[1], -1e4 * y[1], 0},
                    SM_DATA_D(j));
}

TEST(JacobianCheck, PassesARightOneAtEveryScaleAndNamesTheWrongEntries) {
  for (const Family family : {Family::kCvode, Family::kDirk, Family::kRos}) {
    Solve solve(family, stiff_test_set()[0], "names=A,B,C rtol=1e-4 atol=1e-14");
    solve.jacobian = robertson_jacobian;
    solve.use_jacobian();
    long wrong = -1;
    for (const Values& y : {Values{1, 0, 0}, {0.7, 1e-5, 0.3}, {2e-8, 8e-14, 1}}) {
      EXPECT_EQ(GnCheckJacobian(solve.memory, 0, solve.arena.vector(y), nullptr, &wrong), 0);
      EXPECT_EQ(wrong, 0) << solve.messages;
    }
    solve.jacobian = [](double t, const double* y, SUNMatrix j) {
      robertson_jacobian(t, y, j);
      SM_ELEMENT_D(j, 2, 1) *= 1.001;
      SM_ELEMENT_D(j, 1, 0) = 0;
    };
    N_Vector y = solve.arena.vector({0.7, 1e-5, 0.3});
    EXPECT_EQ(written([&](FILE* file) { GnCheckJacobian(solve.memory, 0, y, file, &wrong); }),
              "J(1, 0), of B' by A, is 0, but differences give 0.04.\n"
              "J(2, 1), of C' by B, is 600.6, but differences give 600.\n");
    EXPECT_EQ(wrong, 2);
    solve.messages.clear();
    solve.set("check_jacobian");
    solve.to(1e-3);
    EXPECT_THAT(solve.messages, HasSubstr("J(1, 0), of B' by A"));
    EXPECT_EQ(solve.set("differences"), 0);
    EXPECT_EQ(GnCheckJacobian(solve.memory, 0, y, nullptr, &wrong), GN_ILL_INPUT);
  }
}

TEST(JacobianCheck, FindsABandThatIsTooNarrowAWrongProductAndNan) {
  Solve solve(Family::kCvode, oscillator());
  SUNContext context = solve.arena.context();
  SUNMatrix band = SUNBandMatrix(2, 1, 0, context);
  solve.attach(SUNLinSol_Band(solve.y, band, context), band);
  solve.jacobian = [](double t, const double* /*y*/, SUNMatrix j) {
    SM_ELEMENT_B(j, 0, 1) = t > 0 ? NAN : 1;
  };
  solve.use_jacobian();
  long wrong = 0;
  for (const double t : {0, 1}) GnCheckJacobian(solve.memory, t, solve.y, nullptr, &wrong);
  solve.attach(SUNLinSol_SPGMR(solve.y, SUN_PREC_NONE, 2, context), nullptr);
  CVodeSetJacTimes(solve.memory, nullptr,
                   [](N_Vector v, N_Vector out, double, N_Vector, N_Vector, void*, N_Vector) {
                     return data(out)[0] = 2 * data(v)[1], data(out)[1] = -data(v)[0], 0;
                   });
  GnCheckJacobian(solve.memory, 0, solve.y, nullptr, &wrong);
  EXPECT_THAT(solve.messages,
              test::HasMatch("J\\(1, 0\\) is 0, but differences give -1.*nan.*J\\(0, 1\\) is 2"));
}

TEST(DominantEigenvalue, OfADiffusionAndOfAComplexPair) {
  const Problem spiral = {"",
                          [](double /*t*/, const double* y, double* f) {
                            return f[0] = -30 * y[0] + 400 * y[1], f[1] = -4 * y[0] - 30 * y[1],
                                   f[2] = -20 * y[2] + y[0], 0;
                          },
                          {1, 0, 1e-6},
                          0,
                          {}};
  for (const Family family : {Family::kCvode, Family::kErk}) {
    for (const Kind kind : {Kind::kStock, Kind::kOpaque}) {
      Values value(2);
      const Solve heat(family, chain(50, 1e4), "", kind);
      ASSERT_EQ(GnEstimateDominantEigenvalue(heat.memory, value.data(), &value[1]), 0)
          << heat.messages;
      EXPECT_LT(distance(value, {-4e4 * std::pow(std::cos(std::numbers::pi / 102), 2), 0}),
                0.03 * 4e4);
      const Solve pair(family, spiral, "", kind);
      ASSERT_EQ(GnEstimateDominantEigenvalue(pair.memory, value.data(), &value[1]), 0);
      EXPECT_LT(distance(value, {-30, 40}), 0.5);
    }
  }
}

}  // namespace
}  // namespace test
