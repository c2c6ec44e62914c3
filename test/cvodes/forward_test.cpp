// Quadratures and forward sensitivities, against closed forms.
#include <cvodes/cvodes_diag.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_spbcgs.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunnonlinsol/sunnonlinsol_newton.h>

#include "cvodes/study.hpp"

namespace {

using test::DenseStudy;
using test::distance;
using test::Kind;
using test::kParameters;
using test::Model;
using test::Study;
using test::Values;
using test::values;

constexpr std::array kMethods = {CV_SIMULTANEOUS, CV_STAGGERED, CV_STAGGERED1};

class Forward : public test::BothPaths {};

TEST_P(Forward, EveryCorrectorMatchesTheClosedForm) {
  for (const int method : kMethods) {
    for (const bool exact : {true, false}) {
      for (const bool tested : {true, false}) {
        DenseStudy study(GetParam());
        study.use_sensitivities(method, exact, tested);
        for (const double tout : {0.7, 3.0}) {
          ASSERT_EQ(study.to(tout), CV_SUCCESS) << study.messages;
          EXPECT_LT(study.sensitivity_error(), tested ? 1e-7 : 1e-6) << method << exact << tested;
        }
        EXPECT_LT(study.get(CVodeGetNumSteps), 300);
        EXPECT_EQ(study.get(CVodeGetNumRhsEvalsSens) > 0, !exact);
        EXPECT_EQ(study.model.p, Model(Model::kChain).p);
      }
    }
  }
}

TEST_P(Forward, DifferenceQuotientsOfEachKindAgree) {
  // Calls of f for each sensitivity: forward or centred, together or apart.
  for (const auto& [kind, ratio, least, most] : {std::tuple{CV_FORWARD, 0.0, 1.0, 1.0},
                                                 {CV_CENTERED, 0.0, 2.0, 2.0},
                                                 {CV_FORWARD, 1.0, 1.5, 2.0},
                                                 {CV_CENTERED, 1.0, 3.0, 4.0}}) {
    DenseStudy study(GetParam(), Model::kChain, 1e-7);
    study.use_sensitivities(CV_STAGGERED1, false, false);
    ASSERT_EQ(CVodeSetSensDQMethod(study.memory, kind, ratio), CV_SUCCESS);
    ASSERT_EQ(study.to(3), CV_SUCCESS) << study.messages;
    EXPECT_LT(study.sensitivity_error(), 1e-4) << kind << ratio;
    const double calls = static_cast<double>(study.get(CVodeGetNumRhsEvalsSens)) /
                         static_cast<double>(study.get(CVodeGetSensNumRhsEvals));
    EXPECT_THAT(calls, testing::AllOf(testing::Ge(least), testing::Le(most)));
  }
}

TEST_P(Forward, AListPicksTheParameters) {
  DenseStudy study(GetParam());
  std::array list = {2, 0};
  ASSERT_EQ(CVodeSensInit(study.memory, 2, CV_STAGGERED, nullptr, study.s.data()), CV_SUCCESS);
  CVodeSetSensParams(study.memory, study.model.p.data(), nullptr, list.data());
  CVodeSensEEtolerances(study.memory);
  ASSERT_EQ(study.to(3), CV_SUCCESS);
  for (int i = 0; i < 2; ++i) {
    ASSERT_EQ(CVodeGetSens1(study.memory, &study.t, i, study.s[2]), CV_SUCCESS);
    EXPECT_LT(distance(values(study.s[2]), study.model.sensitivity(3, list[i])), 1e-6);
  }
}

TEST_P(Forward, EveryLinearSolverServesTheSensitivities) {
  for (const int method : kMethods) {
    for (const std::string name : {"dense", "band", "wide band", "gmres", "bicgstab"}) {
      Study study(Model(Model::kHeat), GetParam(), CV_BDF, 1e-8);
      SUNContext context = study.arena.context();
      if (name == "dense") study.use_dense();
      if (name.ends_with("band")) {
        const sunindextype width = name == "band" ? 1 : 11;
        SUNMatrix matrix = study.arena.keep(SUNBandMatrix(study.size(), width, width, context));
        study.attach(SUNLinSol_Band(study.y, matrix, context), matrix);
      }
      if (name == "gmres") study.attach(SUNLinSol_SPGMR(study.y, SUN_PREC_NONE, 21, context));
      if (name == "bicgstab") study.attach(SUNLinSol_SPBCGS(study.y, SUN_PREC_NONE, 21, context));
      study.use_sensitivities(method);
      ASSERT_EQ(study.to(3), CV_SUCCESS) << study.messages;
      EXPECT_LT(study.sensitivity_error(), 1e-6) << name << method;
      EXPECT_LT(study.get(CVodeGetNumSteps), 200) << name << method;
    }
    Study study(Model(Model::kChain), GetParam(), CV_ADAMS, 1e-8);
    ASSERT_EQ(CVDiag(study.memory), CVDIAG_SUCCESS);
    study.use_sensitivities(method);
    ASSERT_EQ(study.to(3), CV_SUCCESS) << study.messages;
    EXPECT_LT(study.sensitivity_error(), 1e-5) << method;
  }
}

// Wraps the solve of a stock solver, so that the integrator has to go through its table.
SUNNonlinearSolver disguised(SUNNonlinearSolver newton) {
  newton->ops->solve = [](SUNNonlinearSolver self, N_Vector y0, N_Vector y, N_Vector w,
                          double tolerance, sunbooleantype set_up, void* memory) {
    return SUNNonlinSolSolve_Newton(self, y0, y, w, tolerance, set_up, memory);
  };
  return newton;
}

// `depth` is that of a fixed-point solver, or -1 for Newton's method.
void attach_solver(Study& study, int method, int depth) {
  SUNContext context = study.arena.context();
  const int count = kParameters + (method == CV_SIMULTANEOUS ? 1 : 0);
  SUNNonlinearSolver solver = nullptr;
  if (method == CV_STAGGERED1) {
    solver = depth < 0 ? SUNNonlinSol_Newton(study.y, context)
                       : SUNNonlinSol_FixedPoint(study.y, depth, context);
  } else {
    solver = depth < 0 ? SUNNonlinSol_NewtonSens(count, study.y, context)
                       : SUNNonlinSol_FixedPointSens(count, study.y, depth, context);
  }
  const auto attach = std::array{CVodeSetNonlinearSolverSensSim, CVodeSetNonlinearSolverSensStg,
                                 CVodeSetNonlinearSolverSensStg1}[method - 1];
  ASSERT_EQ(attach(study.memory, study.arena.keep(depth < 0 ? disguised(solver) : solver)),
            CV_SUCCESS);
}

TEST_P(Forward, AttachedNonlinearSolversWork) {
  for (const int method : kMethods) {
    for (const int depth : {-2, -1, 0, 2}) {
      Study study(Model(Model::kChain), GetParam(), CV_ADAMS, 1e-9);
      depth == -1 ? study.use_dense()
                  : study.attach(SUNNonlinSol_FixedPoint(study.y, 0, study.arena.context()));
      study.use_sensitivities(method);
      if (depth > -2)
        attach_solver(study, method, depth);  // else the built-in iteration follows the states'
      ASSERT_EQ(study.to(3), CV_SUCCESS) << study.messages;
      EXPECT_LT(study.sensitivity_error(), 1e-7) << method << " " << depth;
      EXPECT_LT(study.get(CVodeGetNumSteps), 200);
      EXPECT_EQ(study.get(CVodeGetSensNumNonlinSolvIters) > 0, method != CV_SIMULTANEOUS);
    }
  }
}

TEST(ForwardSolve, VectorsWithoutAnArrayWork) {
  Study study(Model(Model::kChain), Kind::kOpaque, CV_BDF, 1e-9);
  study.attach(SUNNonlinSol_FixedPoint(study.y, 0, study.arena.context()));
  study.use_sensitivities(CV_STAGGERED, false);
  study.use_quadrature();
  study.use_derived(false);
  ASSERT_EQ(study.to(3), CV_SUCCESS) << study.messages;
  EXPECT_LT(study.sensitivity_error(), 1e-6);
}

TEST_P(Forward, QuadraturesAndTheirSensitivitiesMatchTheClosedForm) {
  for (const int method : kMethods) {
    for (const bool exact : {true, false}) {
      for (const bool tested : {true, false}) {
        DenseStudy study(GetParam());
        study.use_sensitivities(method);
        study.use_quadrature(tested);
        study.use_derived(exact, tested);
        ASSERT_EQ(study.to(3), CV_SUCCESS) << study.messages;
        ASSERT_EQ(CVodeGetQuad(study.memory, &study.t, study.q), CV_SUCCESS);
        EXPECT_NEAR(values(study.q)[0], study.model.integral(3, study.model.p), 1e-7);
        ASSERT_EQ(CVodeGetQuadSens(study.memory, &study.t, study.qs.data()), CV_SUCCESS);
        for (int i = 0; i < kParameters; ++i)
          EXPECT_NEAR(values(study.qs[i])[0], study.model.integral(3, study.model.along(i)).slope,
                      3e-7);

        ASSERT_EQ(CVodeGetQuadDky(study.memory, 3, 1, study.q), CV_SUCCESS);
        EXPECT_NEAR(values(study.q)[0], Model::integrand(values(study.y), study.model.p), 1e-6);
        ASSERT_EQ(CVodeGetQuadSensDky1(study.memory, 3, 1, 1, study.q), CV_SUCCESS);
        EXPECT_NEAR(values(study.q)[0], study.model.p[0] * study.model.sensitivity(3, 1)[1], 1e-6);
      }
    }
  }
}

TEST_P(Forward, OnlyAQuadratureInTheErrorTestChangesTheSteps) {
  DenseStudy plain(GetParam(), Model::kChain, 1e-6);
  ASSERT_EQ(plain.to(3), CV_SUCCESS);
  for (const bool tested : {false, true}) {
    DenseStudy study(GetParam(), Model::kChain, 1e-6);
    study.quadrature_fault = [](double t, double& value) {
      value = 40 * std::cos(40 * t);
      return 0;
    };
    study.use_quadrature(tested);
    ASSERT_EQ(study.to(3), CV_SUCCESS);
    CVodeGetQuad(study.memory, &study.t, study.q);
    EXPECT_EQ(std::abs(values(study.q)[0] - std::sin(120)) < 1e-3, tested);
    EXPECT_EQ(values(study.y) == values(plain.y), !tested);
    EXPECT_EQ(study.get(CVodeGetQuadNumErrTestFails) > 0, tested);
  }
}

TEST_P(Forward, TolerancesOfEachKindGiveTheirWeights) {
  const Values scales = Model(Model::kChain).p;
  for (const std::string kind :
       {"estimated", "from a vector", "from a function", "scalar", "vector"}) {
    DenseStudy study(GetParam(), Model::kChain, 1e-6);
    study.use_sensitivities(CV_STAGGERED);
    Values absolute;
    std::vector<N_Vector> vectors;
    for (const double scale : scales) {
      absolute.push_back(1e-6 / scale);
      vectors.push_back(study.arena.vector(Values(3, absolute.back()), GetParam()));
    }
    if (kind == "scalar") CVodeSensSStolerances(study.memory, 1e-6, absolute.data());
    if (kind == "vector") CVodeSensSVtolerances(study.memory, 1e-6, vectors.data());
    if (kind == "from a vector")
      CVodeSVtolerances(study.memory, 1e-6, study.arena.vector(Values(3, 1e-6), GetParam()));
    if (kind == "from a function") {
      CVodeWFtolerances(study.memory, [](N_Vector y, N_Vector weights, void*) {
        for (int j = 0; j < 3; ++j) test::data(weights)[j] = 1e6 / (std::abs(test::data(y)[j]) + 1);
        return 0;
      });
    }
    ASSERT_EQ(study.to(1), CV_SUCCESS) << study.messages;
    const double start = study.get(CVodeGetCurrentTime) - study.get(CVodeGetLastStep);
    ASSERT_EQ(CVodeGetSensErrWeights(study.memory, study.s.data()), CV_SUCCESS);
    for (int i = 0; i < kParameters; ++i) {
      for (int j = 0; j < 3; ++j)
        EXPECT_NEAR(values(study.s[i])[j] *
                        (1e-6 * std::abs(study.model.sensitivity(start, i)[j]) + absolute[i]),
                    1, 1e-4)
            << kind;
    }
  }
}

TEST_P(Forward, TogglingAndReinitialisingGiveWhatFreshObjectsDo) {
  DenseStudy plain(GetParam());
  ASSERT_EQ(plain.to(3), CV_SUCCESS);
  DenseStudy study(GetParam());
  study.use_sensitivities(CV_STAGGERED1);
  ASSERT_EQ(study.to(2), CV_SUCCESS);

  ASSERT_EQ(CVodeSensToggleOff(study.memory), CV_SUCCESS);
  study.start_again();
  ASSERT_EQ(study.to(3), CV_SUCCESS);
  EXPECT_EQ(values(study.y), values(plain.y));
  EXPECT_EQ(CVodeGetSens(study.memory, &study.t, study.s.data()), CV_NO_SENS);

  for (const int method : kMethods) {
    DenseStudy fresh(GetParam());
    fresh.use_sensitivities(method);
    study.start_again();
    ASSERT_EQ(CVodeSensReInit(study.memory, method, fresh.s.data()), CV_SUCCESS);
    ASSERT_EQ(fresh.to(3), CV_SUCCESS);
    ASSERT_EQ(study.to(3), CV_SUCCESS);
    EXPECT_EQ(study.sensitivity_error(), fresh.sensitivity_error());
    EXPECT_EQ(study.get(CVodeGetSensNumNonlinSolvIters), fresh.get(CVodeGetSensNumNonlinSolvIters));
  }
}

TEST_P(Forward, AQuadratureIsResetAtTheTimeLastReturned) {
  DenseStudy study(GetParam());
  study.use_quadrature();
  ASSERT_EQ(study.to(1), CV_SUCCESS);
  ASSERT_GT(study.get(CVodeGetCurrentTime), 1.001);
  ASSERT_EQ(CVodeQuadReInit(study.memory, study.q), CV_SUCCESS);
  ASSERT_EQ(study.to(3), CV_SUCCESS);
  CVodeGetQuad(study.memory, &study.t, study.q);
  const Model& model = study.model;
  EXPECT_NEAR(values(study.q)[0], model.integral(3, model.p) - model.integral(1, model.p), 1e-7);
}

TEST_P(Forward, StopTimesAndABackwardDirectionKeepTheAccuracy) {
  for (const double sign : {1.0, -1.0}) {
    DenseStudy study(GetParam());
    study.use_sensitivities(CV_STAGGERED);
    study.use_quadrature(false);
    for (int i = 1; i <= 10; ++i) {
      for (const double stop : {0.1 * i * sign, 0.1 * i * sign * (1 + 1e-12)}) {
        CVodeSetStopTime(study.memory, stop);
        ASSERT_EQ(study.to(2 * sign), CV_TSTOP_RETURN) << study.messages;
      }
    }
    EXPECT_LT(study.sensitivity_error(), 1e-6);
    CVodeGetQuad(study.memory, &study.t, study.q);
    EXPECT_NEAR(values(study.q)[0], study.model.integral(study.t, study.model.p), 1e-6);
  }
}

TEST(ForwardSolve, TheTermsOfTheEquationsAreOnShow) {
  DenseStudy study;
  study.use_sensitivities(CV_STAGGERED1);
  int checked = 0;
  study.sensitivity_fault = [&](double t, double&) {
    if (t < 1 || study.get(CVodeGetNumSteps) == 0) return 0;
    double now = 0;
    double gamma = 0;
    double factor = 0;
    N_Vector* predictions = nullptr;
    N_Vector* iterates = nullptr;
    N_Vector* slopes = nullptr;
    void* user_data = nullptr;
    EXPECT_EQ(CVodeGetNonlinearSystemDataSens(study.memory, &now, &predictions, &iterates, &gamma,
                                              &factor, &slopes, &user_data),
              CV_SUCCESS);
    EXPECT_EQ(study.get(CVodeGetCurrentSensSolveIndex), 1);
    EXPECT_EQ(study.get(CVodeGetCurrentStateSens), iterates);
    const Values exact = study.model.sensitivity(now, 1);
    EXPECT_LT(distance(values(predictions[1]), exact), 1e-6);
    EXPECT_NEAR(values(slopes[1])[1] * factor / gamma,
                (study.model.sensitivity(now + 1e-6, 1)[1] - exact[1]) * 1e6, 1e-4);
    EXPECT_EQ(CVodeComputeStateSens1(study.memory, 1, study.s[0], study.s[1]), CV_SUCCESS);
    EXPECT_EQ(values(study.s[1]), values(predictions[1]));
    ++checked;
    return 0;
  };
  ASSERT_EQ(study.to(1.2), CV_SUCCESS);
  EXPECT_GT(checked, 0);
}

TEST_P(Forward, StepsAllocateNothing) {
  for (const int method : kMethods) {
    DenseStudy study(GetParam());
    study.use_sensitivities(method, false);
    study.use_quadrature();
    study.use_derived(false);
    ASSERT_EQ(study.to(0.1), CV_SUCCESS);
    const test::Allocations allocations;
    ASSERT_EQ(study.to(3), CV_SUCCESS);
    EXPECT_EQ(allocations.count(), 0);
  }
}

TEST(ForwardSolve, StatisticsListEachSensitivity) {
  DenseStudy study;
  study.use_sensitivities(CV_STAGGERED1);
  ASSERT_EQ(study.to(3), CV_SUCCESS);
  std::array<long, kParameters> each{};
  ASSERT_EQ(CVodeGetStgrSensNumNonlinSolvIters(study.memory, each.data()), CV_SUCCESS);
  EXPECT_EQ(each[0] + each[1] + each[2], study.get(CVodeGetSensNumNonlinSolvIters));
  const auto printed = [&](SUNOutputFormat format) {
    return test::written([&](FILE* file) { CVodePrintAllStats(study.memory, file, format); });
  };
  EXPECT_THAT(printed(SUN_OUTPUTFORMAT_TABLE),
              test::HasSubstr("Sens stgr1 NLS iters         = " + std::to_string(each[0]) + ", " +
                              std::to_string(each[1]) + ", " + std::to_string(each[2]) + "\n"));
  EXPECT_THAT(printed(SUN_OUTPUTFORMAT_CSV),
              test::HasSubstr(",Sens stgr1[2] NLS iters," + std::to_string(each[2]) + ","));
}

INSTANTIATE_TEST_SUITE_P(Paths, Forward, test::both_paths());

}  // namespace
