// Discrete adjoints against their tangents and against differences of whole runs.
#include <arkode/arkode_arkstep.h>
#include <gnomon/adjoints.h>
#include <nvector/nvector_manyvector.h>
#include <sunadjointcheckpointscheme/sunadjointcheckpointscheme_fixed.h>
#include <sunmemory/sunmemory_system.h>

#include <array>

#include "fixture.hpp"

namespace {

// Lotka and Volterra's u' = p u - u v, v' = -q v + u v, as a linear and a quadratic part.
enum Part { kLinear = 1, kQuadratic = 2, kWhole = 3 };
using Four = std::array<double, 4>;  // u, v, p, q
const Four kStart = {1, 1.25, 1.5, 3};

double& entry(N_Vector many, int i) { return data(N_VGetSubvector_ManyVector(many, i / 2))[i % 2]; }

template <int parts>
int slope(double, N_Vector y, N_Vector f, void* start) {
  const Four& x = *static_cast<Four*>(start);
  const double meetings = (parts & kQuadratic) != 0 ? data(y)[0] * data(y)[1] : 0;
  data(f)[0] = (parts & kLinear) * x[2] * data(y)[0] - meetings;
  data(f)[1] = (parts & kLinear) * -x[3] * data(y)[1] + meetings;
  return 0;
}

template <int parts, bool transposed>
int product(double, N_Vector y, N_Vector in, N_Vector out, void*) {
  const double u = data(y)[0];
  const double v = data(y)[1];
  const double l = parts & kLinear;
  const double q = (parts & kQuadratic) != 0 ? 1 : 0;
  const Four jacobian[] = {{l * kStart[2] - q * v, -q * u, l * u, 0},
                           {q * v, q * u - l * kStart[3], 0, -l * v}};
  N_VConst(0, out);
  for (int i = 0; i < 2; ++i)
    for (int j = 0; j < 4; ++j)
      entry(out, transposed ? j : i) += jacobian[i][j] * entry(in, transposed ? i : j);
  return 0;
}

int integrand(double t, N_Vector y, double* g, N_Vector gradient, void*) {
  *g = t * data(y)[1] * data(y)[1];
  entry(gradient, 1) = 2 * t * data(y)[1];
  return 0;
}

// That of v := u v.
template <bool transposed>
int jump(double, N_Vector before, N_Vector, N_Vector sens, void*) {
  const double u = data(before)[0];
  const double v = data(before)[1];
  if (transposed) entry(sens, 0) += v * entry(sens, 1);
  entry(sens, 1) = u * entry(sens, 1) + (transposed ? 0 : v * entry(sens, 0));
  return 0;
}

template <bool transposed>
int fill(double, N_Vector y, SUNMatrix matrix, void*) {
  SM_ELEMENT_D(matrix, 0, 0) = kStart[2] - data(y)[1];
  SM_ELEMENT_D(matrix, transposed, !transposed) = -data(y)[0];
  SM_ELEMENT_D(matrix, !transposed, transposed) = data(y)[1];
  SM_ELEMENT_D(matrix, 1, 1) = data(y)[0] - kStart[3];
  return 0;
}

struct Method {
  const char* implicit_table;
  const char* explicit_table;
  bool is_implicit() const { return std::string(implicit_table) != "ARKODE_DIRK_NONE"; }
  bool is_explicit() const { return std::string(explicit_table) != "ARKODE_ERK_NONE"; }
  template <class F>
  std::pair<F, F> choose(F whole, F linear, F quadratic) const {
    if (is_explicit() && is_implicit()) return {linear, quadratic};
    return {is_explicit() ? whole : nullptr, is_implicit() ? whole : nullptr};
  }
};

const Method kMethods[] = {{"ARKODE_DIRK_NONE", "ARKODE_DORMAND_PRINCE_7_4_5"},
                           {"ARKODE_SDIRK_5_3_4", "ARKODE_ERK_NONE"},
                           {"ARKODE_BACKWARD_EULER_1_1", "ARKODE_ERK_NONE"},
                           {"ARKODE_IMPLICIT_TRAPEZOIDAL_2_2", "ARKODE_ERK_NONE"},
                           {"ARKODE_ARK324L2SA_DIRK_4_2_3", "ARKODE_ARK324L2SA_ERK_4_2_3"}};

// The objective is u(1) and, where it is asked for, the integral of t v^2.
class Adjoint : public Generation7 {
 protected:
  SUNAdjointCheckpointScheme keep_scheme(SUNAdjointCheckpointScheme scheme) {
    at_end([scheme]() mutable { SUNAdjointCheckpointScheme_Destroy(&scheme); });
    return scheme;
  }
  SUNAdjointCheckpointScheme every(int interval) {
    SUNMemoryHelper helper = SUNMemoryHelper_Sys(context);
    at_end([helper] { SUNMemoryHelper_Destroy(helper); });
    SUNAdjointCheckpointScheme scheme = nullptr;
    EXPECT_EQ(SUNAdjointCheckpointScheme_Create_Fixed(SUNDATAIOMODE_INMEM, helper, interval, 8,
                                                      SUNTRUE, context, &scheme),
              0);
    return keep_scheme(scheme);
  }
  N_Vector unit(int i) {
    N_Vector parts[] = {vector({0, 0}), vector({0, 0})};
    N_Vector many = N_VNew_ManyVector(2, parts, context);
    at_end([many] { N_VDestroy(many); });
    entry(many, i) = 1;
    return many;
  }
  double run(const Four& start, SUNAdjointCheckpointScheme scheme) {
    start_ = start;
    N_Vector y = vector({start[0], start[1]});
    const auto [fe, fi] = method.choose(slope<kWhole>, slope<kLinear>, slope<kQuadratic>);
    integrator = keep(ARKStepCreate(fe, fi, 0, y, context));
    if (fi != nullptr) solve_stages_tightly(integrator, y);
    EXPECT_EQ(ARKStepSetTableName(integrator, method.implicit_table, method.explicit_table), 0);
    ARKodeSetUserData(integrator, &start_);
    ARKodeSetFixedStep(integrator, 1.0 / steps);
    if (scheme != nullptr) ARKodeSetAdjointCheckpointScheme(integrator, scheme);
    if (jumps) {
      evolve(integrator, 0.5, y);
      data(y)[1] *= data(y)[0];
      EXPECT_EQ(ARKodeReset(integrator, 0.5, y), 0);
    }
    evolve(integrator, 1, y);
    return data(y)[0];
  }
  template <bool backward>
  SUNAdjointStepper sweep(N_Vector sens, GnIntegrandFn g) {
    const auto [fe, fi] = method.choose(product<kWhole, backward>, product<kLinear, backward>,
                                        product<kQuadratic, backward>);
    const auto create = backward ? ARKStepCreateAdjointStepper : GnARKStepCreateTangentStepper;
    SUNAdjointStepper stepper = nullptr;
    double t = 0;
    EXPECT_EQ(create(integrator, fe, fi, 1, sens, context, &stepper), 0);
    at_end([stepper]() mutable { SUNAdjointStepper_Destroy(&stepper); });
    EXPECT_EQ(GnAdjointStepperSetIntegrand(stepper, g), 0);
    EXPECT_EQ(GnAdjointStepperSetJump(stepper, jump<backward>), 0);
    if (is_direct) {
      const auto [solver, matrix] = dense_solver(vector({0, 0}));
      EXPECT_EQ(GnAdjointStepperSetLinearSolver(stepper, solver, matrix, fill<backward>), 0);
    }
    EXPECT_EQ(SUNAdjointStepper_Evolve(stepper, backward ? 0 : 1, sens, &t), 0);
    return stepper;
  }

  Method method = kMethods[0];
  int steps = 16;
  bool jumps = false;
  bool is_direct = false;
  void* integrator = nullptr;

 private:
  Four start_{};
};

class AdjointOfRun : public Adjoint, public testing::WithParamInterface<bool> {
 protected:
  AdjointOfRun() { jumps = GetParam(); }
};
INSTANTIATE_TEST_SUITE_P(Jumping, AdjointOfRun, testing::Bool());

TEST_P(AdjointOfRun, MatchesTheTangentToRoundOff) {
  for (const Method& each : kMethods) {
    SCOPED_TRACE(each.implicit_table);
    method = each;
    is_direct = jumps && !each.is_explicit();
    run(kStart, every(3));
    N_Vector gradient = unit(0);
    sweep<true>(gradient, integrand);
    for (int i = 0; i < 4; ++i) {
      N_Vector change = unit(i);
      double integral = 0;
      double its_change = 0;
      GnAdjointStepperGetIntegral(sweep<false>(change, integrand), &integral, &its_change);
      EXPECT_NEAR(entry(gradient, i), entry(change, 0) + its_change, 1e-12);
    }
  }
}

TEST_P(AdjointOfRun, MatchesDifferencesOfRuns) {
  for (const Method& each : kMethods) {
    SCOPED_TRACE(each.implicit_table);
    method = each;
    run(kStart, every(1));
    N_Vector gradient = unit(0);
    sweep<true>(gradient, nullptr);
    for (int i = 0; i < 4; ++i) {
      Four above = kStart;
      Four below = kStart;
      above[i] += 1e-5, below[i] -= 1e-5;
      EXPECT_NEAR(entry(gradient, i), (run(above, nullptr) - run(below, nullptr)) / 2e-5, 1e-7);
    }
  }
}

TEST_F(Adjoint, BadInputIsNamed) {
  using testing::HasSubstr;
  SUNAdjointStepper stepper = nullptr;
  const auto create = [&](double end, N_Vector sens) {
    return ARKStepCreateAdjointStepper(integrator, product<kWhole, true>, nullptr, end, sens,
                                       context, &stepper);
  };
  run(kStart, nullptr);
  listen();
  EXPECT_EQ(create(1, unit(0)), ARK_ILL_INPUT);
  EXPECT_THAT(heard, HasSubstr("No run is being recorded"));
  run(kStart, every(2));
  EXPECT_EQ(create(1, vector({1, 2, 3})), ARK_ILL_INPUT);
  EXPECT_THAT(heard, HasSubstr("a vector like the state"));
  double t = 0;
  ASSERT_EQ(create(2, unit(0)), 0);
  EXPECT_EQ(SUNAdjointStepper_Evolve(stepper, 0, unit(0), &t), SUN_ERR_ARG_OUTOFRANGE);
  EXPECT_THAT(heard, HasSubstr("not within the recorded run"));
  SUNAdjointStepper_Destroy(&stepper);
  SUNAdjointCheckpointScheme scheme = nullptr;
  EXPECT_EQ(GnAdjointCheckpointSchemeCreateBinomial(10, 0, context, &scheme),
            SUN_ERR_ARG_OUTOFRANGE);
}

// The fewest forward steps that reverse n steps with c checkpoints, by trying every split.
long fewest(int n, int c) {
  std::vector<long> row(n + 1);
  for (int k = 0; k <= n; ++k) row[k] = long(k) * (k - 1) / 2;
  for (int more = 1; more < c; ++more) {
    const std::vector<long> fewer = row;
    for (int k = 2; k <= n; ++k)
      for (int m = 1; m < k; ++m) row[k] = std::min(row[k], m + fewer[k - m] + row[m]);
  }
  return row[n];
}

TEST_F(Adjoint, BinomialCheckpointsRecomputeTheLeast) {
  for (const int count : {8, 64}) {
    steps = count;
    run(kStart, every(1));
    N_Vector expected = unit(0);
    sweep<true>(expected, nullptr);
    for (const int checkpoints : {1, 2, 3, 5, 9}) {
      SUNAdjointCheckpointScheme scheme = nullptr;
      ASSERT_EQ(GnAdjointCheckpointSchemeCreateBinomial(steps, checkpoints, context, &scheme), 0);
      run(kStart, keep_scheme(scheme));
      N_Vector gradient = unit(0);
      suncountertype again = 0;
      SUNAdjointStepper_GetNumRecompute(sweep<true>(gradient, nullptr), &again);
      // The first run has taken steps - 1 of them.
      EXPECT_EQ(again, fewest(steps, checkpoints) - (steps - 1)) << steps << " " << checkpoints;
      for (int i = 0; i < 4; ++i) EXPECT_NEAR(entry(gradient, i), entry(expected, i), 1e-13);
    }
  }
}

}  // namespace
