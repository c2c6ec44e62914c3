// Adjoint gradients and Hessian-vector products, against closed forms, forward sensitivities and
// finite differences.
#include <cvodes/cvodes_bandpre.h>
#include <cvodes/cvodes_bbdpre.h>
#include <cvodes/cvodes_diag.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include "cvodes/study.hpp"

namespace {

using test::BackwardProblem;
using test::DenseStudy;
using test::distance;
using test::exact_gradient;
using test::Kind;
using test::kParameters;
using test::Model;
using test::Study;
using test::Values;
using test::values;

class Adjoint : public test::BothPaths {};

TEST_P(Adjoint, GradientsMatchTheClosedFormAtAnySpacingOfCheckpoints) {
  for (const int method : {CV_BDF, CV_ADAMS}) {
    for (const int interpolation : {CV_HERMITE, CV_POLYNOMIAL}) {
      for (const long steps : {1L, 2L, 7L, 50L, LONG_MAX}) {
        Study study(Model(Model::kChain), GetParam(), method, 1e-9);
        study.use_dense();
        ASSERT_EQ(CVodeAdjInit(study.memory, steps, interpolation), CV_SUCCESS);
        ASSERT_EQ(study.record_to(3), CV_SUCCESS);
        EXPECT_EQ(study.checkpoints, (study.get(CVodeGetNumSteps) - 1) / steps);
        BackwardProblem backward(study, 3, method);
        backward.use_dense();
        EXPECT_LT(distance(backward.solve(), exact_gradient(study.model, 3)), 2e-7)
            << method << " " << interpolation << " " << steps;
        EXPECT_EQ(backward.t, 0);
      }
    }
  }
}

Values forward_gradient(const Values& p, double& objective) {
  DenseStudy study(Kind::kStock, Model::kRobertson, 1e-11);
  study.model.p = p;
  study.use_sensitivities(CV_STAGGERED);
  EXPECT_EQ(study.to(40), CV_SUCCESS);
  objective = Model::objective(values(study.y));
  CVodeGetSens(study.memory, &study.t, study.s.data());
  Values gradient;
  for (N_Vector s : study.s) gradient.push_back(Model::objective(values(s)));
  return gradient;
}

TEST(AdjointSolve, ForwardAdjointAndFiniteDifferencesAgreeOnAStiffProblem) {
  DenseStudy study(Kind::kStock, Model::kRobertson, 1e-10);
  const Values p = study.model.p;
  study.use_sensitivities(CV_STAGGERED);
  CVodeAdjInit(study.memory, 100, CV_POLYNOMIAL);
  ASSERT_EQ(study.record_to(40), CV_SUCCESS);
  BackwardProblem first(study, 40);
  BackwardProblem second(study, 40, CV_BDF, 0);
  first.use_dense();
  second.use_dense();
  const Values gradient = first.solve();
  const Values product = second.integrals();

  double objective = 0;
  const Values forward = forward_gradient(p, objective);
  for (int i = 0; i < kParameters; ++i) {
    std::array<double, 2> objectives{};
    std::array<Values, 2> gradients;
    const double step = 1e-3 * p[i];
    for (const int side : {0, 1}) {
      Values moved = p;
      moved[i] += side == 0 ? step : -step;
      gradients[side] = forward_gradient(moved, objectives[side]);
    }
    EXPECT_NEAR(gradient[i] / forward[i], 1, 1e-6) << i;
    EXPECT_NEAR((objectives[0] - objectives[1]) / (2 * step) / forward[i], 1, 1e-5) << i;
    EXPECT_NEAR((gradients[0][0] - gradients[1][0]) / (2 * step) / product[kParameters + i], 1,
                1e-4)
        << i;
  }
}

TEST_P(Adjoint, HessianVectorProductsMatchTheClosedForm) {
  for (const int interpolation : {CV_HERMITE, CV_POLYNOMIAL}) {
    DenseStudy study(GetParam());
    study.use_sensitivities(interpolation == CV_HERMITE ? CV_SIMULTANEOUS : CV_STAGGERED1);
    CVodeAdjInit(study.memory, 20, interpolation);
    ASSERT_EQ(study.record_to(3), CV_SUCCESS);
    std::vector<std::unique_ptr<BackwardProblem>> columns;
    for (int j = 0; j < kParameters; ++j) {
      columns.push_back(std::make_unique<BackwardProblem>(study, 3, CV_BDF, j));
      columns.back()->use_dense();
    }
    ASSERT_EQ(CVodeB(study.memory, 0, CV_NORMAL), CV_SUCCESS) << study.messages;
    for (int j = 0; j < kParameters; ++j) {
      const Values both = columns[j]->integrals();
      for (int i = 0; i < kParameters; ++i) {
        const auto exact = Model::objective(study.model.solution(
            3, moving(study.model.along(j), test::unit<test::Dual<double>>(kParameters, i))));
        EXPECT_NEAR(both[i], exact.slope.value, 3e-7);
        EXPECT_NEAR(both[kParameters + i], exact.slope.slope, 1e-6);
      }
    }
  }
}

TEST_P(Adjoint, ProblemsWithDifferentFinalTimesShareThePass) {
  for (const int task : {CV_NORMAL, CV_ONE_STEP}) {
    DenseStudy study(GetParam());
    CVodeAdjInit(study.memory, 15, CV_HERMITE);
    ASSERT_EQ(study.record_to(3), CV_SUCCESS);
    BackwardProblem early(study, 1);
    BackwardProblem late(study, 3);
    early.use_dense();
    late.use_dense();
    ASSERT_EQ(CVodeB(study.memory, 2, CV_NORMAL), CV_SUCCESS);
    EXPECT_EQ(early.integrals(), Values(3));
    late.integrals();
    EXPECT_EQ(early.t, 1);
    EXPECT_EQ(late.t, 2);
    ASSERT_EQ(CVodeGetAdjY(study.memory, 2, study.y), CV_SUCCESS);
    EXPECT_LT(distance(values(study.y), study.model.solution(2, study.model.p)), 1e-7);
    for (int calls = 0; early.t > 0 || late.t > 0; ++calls) {
      ASSERT_LT(calls, 1000);
      ASSERT_GE(CVodeB(study.memory, 0, task), CV_SUCCESS) << study.messages;
      early.integrals();
      late.integrals();
    }
    EXPECT_LT(distance(early.integrals(), exact_gradient(study.model, 1)), 2e-7);
    EXPECT_LT(distance(late.integrals(), exact_gradient(study.model, 3)), 2e-7);
  }
}

TEST_P(Adjoint, ARunInNegativeTimeIsRetracedForwards) {
  DenseStudy study(GetParam());
  CVodeAdjInit(study.memory, 9, CV_POLYNOMIAL);
  CVodeSetStopTime(study.memory, -1);
  ASSERT_GE(study.record_to(-1), CV_SUCCESS);
  BackwardProblem backward(study, -1);
  backward.use_dense();
  EXPECT_LT(distance(backward.solve(), exact_gradient(study.model, -1)), 1e-6);
}

TEST_P(Adjoint, ReinitialisingGivesWhatAFreshObjectDoes) {
  DenseStudy study(GetParam());
  CVodeAdjInit(study.memory, 30, CV_HERMITE);
  BackwardProblem backward(study, 3);
  backward.use_dense();
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  const Values first = backward.solve();
  // A run from the same start replaces the record with or without CVodeAdjReInit.
  for (const bool says_so : {true, false}) {
    study.start_again();
    if (says_so) CVodeAdjReInit(study.memory);
    ASSERT_EQ(study.record_to(3), CV_SUCCESS);
    test::put(study.model.objective_gradient(), backward.lambda);
    N_VConst(0, backward.gradient);
    ASSERT_EQ(CVodeReInitB(study.memory, 0, 3, backward.lambda), CV_SUCCESS);
    ASSERT_EQ(CVodeQuadReInitB(study.memory, 0, backward.gradient), CV_SUCCESS);
    EXPECT_EQ(backward.solve(), first);
  }
  CVodeAdjFree(study.memory);
  ASSERT_EQ(CVodeAdjInit(study.memory, 30, CV_HERMITE), CV_SUCCESS);
  study.start_again();
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  BackwardProblem again(study, 3);
  again.use_dense();
  EXPECT_EQ(again.solve(), first);
}

// The callbacks of the backward linear solvers. `More` is empty, or the sensitivities.
template <class... More>
struct Linear {
  static inline long calls = 0;

  static Values times_jacobian(double t, N_Vector y, const Values& v, void* self, More... s) {
    const Model& model = static_cast<BackwardProblem*>(self)->study.model;
    ++calls;
    EXPECT_LT(distance(values(y), model.solution(t, model.p)), 1e-5);
    ((void)[&] { EXPECT_LT(distance(values(s[1]), model.sensitivity(t, 1)), 1e-5); }(), ...);
    return model.pull_back(values(y), model.p, v, false);
  }
  static int jacobian(double t, N_Vector y, More... s, N_Vector /*yb*/, N_Vector /*fb*/,
                      SUNMatrix j, void* self, N_Vector /*a*/, N_Vector /*b*/, N_Vector /*c*/) {
    for (int k = 0; k < 3; ++k)
      std::ranges::copy(times_jacobian(t, y, test::unit(3, k), self, s...), SM_COLUMN_D(j, k));
    return 0;
  }
  static int whole(double t, N_Vector y, More... s, N_Vector yb, N_Vector fb, SUNMatrix m,
                   sunbooleantype /*reuse*/, sunbooleantype* fresh, double gamma, void* self,
                   N_Vector a, N_Vector b, N_Vector c) {
    *fresh = SUNTRUE;
    jacobian(t, y, s..., yb, fb, m, self, a, b, c);
    return SUNMatScaleAddI(-gamma, m);
  }
  static int product_set_up(double t, N_Vector y, More... s, N_Vector yb, N_Vector fb, void* self) {
    EXPECT_LT(distance(times_jacobian(t, y, values(yb), self, s...), values(fb)), 1e-12);
    return 0;
  }
  static int product(N_Vector v, N_Vector jv, double t, N_Vector y, More... s, N_Vector /*yb*/,
                     N_Vector /*fb*/, void* self, N_Vector /*scratch*/) {
    test::put(times_jacobian(t, y, values(v), self, s...), jv);
    return 0;
  }
  static int set_up(double t, N_Vector y, More... s, N_Vector yb, N_Vector fb,
                    sunbooleantype /*reuse*/, sunbooleantype* fresh, double /*gamma*/, void* self) {
    *fresh = SUNTRUE;
    return product_set_up(t, y, s..., yb, fb, self);
  }
  // z = (I + gamma J) r, the start of the series for the inverse.
  static int precondition(double t, N_Vector y, More... s, N_Vector yb, N_Vector fb, N_Vector r,
                          N_Vector z, double gamma, double /*tolerance*/, int /*side*/,
                          void* self) {
    product(r, z, t, y, s..., yb, fb, self, nullptr);
    N_VLinearSum(1, r, gamma, z, z);
    return 0;
  }
};
using Plain = Linear<>;
using Full = Linear<N_Vector*>;

struct LinearCase {
  const char* name;
  int side;  // of the preconditioner; -1 for the dense solver
  int (*configure)(void* memory);
  long* calls = nullptr;
};

const std::array<LinearCase, 12> kLinearCases = {{
    {"jacobian", -1, [](void* m) { return CVodeSetJacFnB(m, 0, Plain::jacobian); }, &Plain::calls},
    {"jacobian S", -1, [](void* m) { return CVodeSetJacFnBS(m, 0, Full::jacobian); }, &Full::calls},
    {"matrix", -1, [](void* m) { return CVodeSetLinSysFnB(m, 0, Plain::whole); }, &Plain::calls},
    {"matrix S", -1, [](void* m) { return CVodeSetLinSysFnBS(m, 0, Full::whole); }, &Full::calls},
    {"unscaled", -1, [](void* m) { return CVodeSetLinearSolutionScalingB(m, 0, SUNFALSE); }},
    {"diagonal", -1, [](void* m) { return CVDiagB(m, 0); }},
    {"product", SUN_PREC_NONE,
     [](void* m) { return CVodeSetJacTimesB(m, 0, Plain::product_set_up, Plain::product); },
     &Plain::calls},
    {"product S", SUN_PREC_NONE,
     [](void* m) { return CVodeSetJacTimesBS(m, 0, Full::product_set_up, Full::product); },
     &Full::calls},
    {"preconditioner", SUN_PREC_LEFT,
     [](void* m) { return CVodeSetPreconditionerB(m, 0, Plain::set_up, Plain::precondition); },
     &Plain::calls},
    {"preconditioner S", SUN_PREC_RIGHT,
     [](void* m) { return CVodeSetPreconditionerBS(m, 0, Full::set_up, Full::precondition); },
     &Full::calls},
    {"band", SUN_PREC_LEFT,
     [](void* m) {
       return CVBandPrecInitB(m, 0, 3, 1, 1) + CVodeSetEpsLinB(m, 0, 0.01) +
              CVodeSetLSNormFactorB(m, 0, -1);
     }},
    {"blocks", SUN_PREC_LEFT,
     [](void* m) {
       const auto local = [](sunindextype, double t, N_Vector y, N_Vector yb, N_Vector g,
                             void* self) {
         return Plain::product(yb, g, t, y, yb, g, self, nullptr);
       };
       const auto exchange = [](sunindextype n, double, N_Vector, N_Vector, void*) {
         return n == 3 ? 0 : -1;
       };
       return CVBBDPrecInitB(m, 0, 3, 0, 0, 1, 1, 0, local, exchange) +
              CVBBDPrecReInitB(m, 0, 1, 1, 0);
     },
     &Plain::calls},
}};

TEST_P(Adjoint, EveryBackwardLinearInterfaceSeesTheForwardSolution) {
  for (const LinearCase& each : kLinearCases) {
    SCOPED_TRACE(each.name);
    DenseStudy study(GetParam(), Model::kChain, 1e-8);
    study.use_sensitivities(CV_STAGGERED);
    CVodeAdjInit(study.memory, 40, CV_HERMITE);
    ASSERT_EQ(study.record_to(3), CV_SUCCESS);
    BackwardProblem backward(study, 3);
    each.side < 0
        ? backward.use_dense()
        : backward.attach(SUNLinSol_SPGMR(backward.lambda, each.side, 0, study.arena.context()));
    ASSERT_EQ(each.configure(study.memory), 0) << study.messages;
    Plain::calls = Full::calls = 0;
    EXPECT_LT(distance(backward.solve(), exact_gradient(study.model, 3)), 1e-5);
    EXPECT_TRUE(each.calls == nullptr || *each.calls > 0);
  }
}

INSTANTIATE_TEST_SUITE_P(Paths, Adjoint, test::both_paths());

}  // namespace
